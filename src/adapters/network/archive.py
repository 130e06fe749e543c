"""A year's archive is one ZIP file, with all that an auditor needs to check that year."""

import json
import re
from collections.abc import Callable, Iterable
from typing import IO, NamedTuple
from zipfile import ZipFile

from more_itertools import countable

from ...application.ledger.log import Mark
from ...application.queries.adoptions import AdoptedRulebook
from ...domain.invoices import Invoice
from ...domain.values.named_fields import named_fields
from ...domain.values.phrases import say
from ...domain.values.writing import as_data
from ...locales import Language
from ..invoices.folder import Files, FilesWritten, each_made
from ..reports import html
from ..reports.grids import of_records


@named_fields
class Archived(NamedTuple):
    """The head of the archive's log, and what became of the invoices. It is false if one failed."""

    position: int
    hash: str
    invoices: int
    failed: dict[str, str]
    forgotten: list[str]
    """The numbers of those that have no files, since a party's details are gone."""

    def __bool__(self) -> bool:
        return not self.failed


def member(archive: ZipFile, name: str) -> IO[bytes]:
    return archive.open(name, "w", force_zip64=True)


def _file_of(adopted: AdoptedRulebook) -> str:
    number = re.sub(r"[^A-Za-z0-9]+", "-", adopted.number)[:40]
    return f"rulebooks/{adopted.position}-{number}.json"


def add_rulebooks(archive: ZipFile, adoptions: Iterable[AdoptedRulebook]) -> None:
    for each in adoptions:
        content = as_data(each.rulebook, exclude_none=True)
        archive.writestr(_file_of(each), json.dumps(content, ensure_ascii=False, indent=2))


def add_invoices(
    archive: ZipFile, invoices: Iterable[Invoice], files_of: Callable[[Invoice], Files], mark: Mark
) -> Archived:
    written, counted = FilesWritten(), countable(invoices)
    for name, content in each_made(counted, files_of, written):
        archive.writestr(f"invoices/{name}", content)
    return Archived(mark.position, mark.hash, counted.items_seen, written.failed, written.forgotten)


def cover_page(
    year: int, archived: Archived, adoptions: Iterable[AdoptedRulebook], lang: Language
) -> str:
    lacking = sorted([*archived.failed, *archived.forgotten])
    return html.page(
        "archive.html",
        lang,
        year=year,
        months=[],
        mark=archived,
        say=say,
        lacking=lacking,
        rulebooks=of_records(
            "archived_rulebooks",
            "rulebook operator start until file",
            adoptions,
            rulebook=lambda each: each.number,
            start=lambda each: each.first,
            until=lambda each: each.last,
            file=_file_of,
        ),
    )
