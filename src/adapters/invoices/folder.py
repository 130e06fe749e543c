"""Invoices as files in a folder, each under its number."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

from ...domain.invoices import Invoice
from ..files.targets import as_unwritable, refuse_to_overwrite, replacing
from .pdf import UnprintableError


class FilesWritten(NamedTuple):
    files: int
    without_dic: int
    forgotten: list[str]
    """The numbers of those whose party's details are gone."""
    unprintable: list[str]
    """Why each of those that would print wrongly was left out."""
    kept: list[Path]
    """The files that were there with another content, and stay as they were."""


def write_each(
    invoices: Iterable[Invoice],
    folder: Path,
    ending: str,
    content_of: Callable[[Invoice], bytes],
    advance: Callable[[], object],
    *,
    force: bool = False,
) -> FilesWritten:
    """Write each invoice that can be written. Only a buyer with a DIČ has an XML file."""
    files, without_dic, forgotten, unprintable, kept = 0, 0, [], [], []
    with as_unwritable(folder):
        folder.mkdir(parents=True, exist_ok=True)
    for invoice in invoices:
        advance()
        if invoice.buyer.is_forgotten or invoice.seller.is_forgotten:
            forgotten.append(invoice.number)
            continue
        if ending == "xml" and not invoice.buyer.dic:
            without_dic += 1
            continue
        try:
            content = content_of(invoice)
        except UnprintableError as error:
            unprintable.append(str(error))
            continue
        path = folder / f"{int(invoice.number)}.{ending}"
        if not force and _holds_other_than(content, path):
            kept.append(path)
            continue
        with replacing(path) as file:
            file.write(content)
        files += 1
    return FilesWritten(files, without_dic, forgotten, unprintable, kept)


def _holds_other_than(content: bytes, path: Path) -> bool:
    """Such a file may be the one that was sent, or another store's invoice of the same number."""
    refuse_to_overwrite(path)  # a database must not even be read
    with as_unwritable(path):
        return path.is_file() and path.read_bytes() not in (content, b"")
