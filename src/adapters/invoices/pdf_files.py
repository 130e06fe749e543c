"""An operator's own template or logo as a file, read within limits."""

import os
import re
from pathlib import Path

from ...domain.errors import InputError
from ...locales import cause_of, tell
from ..files.databases import belongs_to_a_database
from ..tables.problems import printable, unusable

_MB = 2**20
_MOST_TEMPLATE_MB = 1
# Typst would download a package, and an invoice would come to depend on that.
_PACKAGE = re.compile(r'^(?!\s*//).*\b(?:import|include)\s*"@', re.MULTILINE)


def name_of(path: str | os.PathLike[str]) -> str:
    return printable(os.fspath(path).encode(errors="replace").decode())


def read_template(path: str | os.PathLike[str]) -> str:
    try:
        template = read_at_most(path, _MOST_TEMPLATE_MB).decode("utf-8-sig")
    except UnicodeDecodeError:
        raise unusable(name_of(path), "pdf-template-not-text") from None
    if found := _PACKAGE.search(template):
        line = template.count("\n", 0, found.end()) + 1
        raise InputError(tell("pdf-template-package", file=name_of(path), line=line))
    return template


def read_at_most(path: str | os.PathLike[str], most_mb: int) -> bytes:
    name = name_of(path)
    try:
        if belongs_to_a_database(Path(path)):
            raise InputError(tell("file-is-database", file=name))
        with open(path, "rb") as file:
            content = file.read(most_mb * _MB + 1)
    except (OSError, ValueError) as error:
        cause = cause_of(error)
        raise unusable(name, "file-unreadable", cause=cause) from None
    return within_limits(name, content, most_mb)


def within_limits(name: str, content: bytes, most_mb: int) -> bytes:
    if len(content) > most_mb * _MB:
        raise unusable(name, "pdf-file-too-large", most=most_mb)
    if not content:
        raise unusable(name, "file-empty")
    return content
