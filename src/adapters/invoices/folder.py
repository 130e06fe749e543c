"""Invoices as files in a folder, each under its number."""

import logging
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from ...domain.errors import InputError
from ...domain.invoices import Invoice
from ...locales import tell
from ..files.targets import as_unwritable, refuse_to_overwrite, replacing

logger = logging.getLogger("kapacita")

Files = Mapping[str, bytes]
"""An invoice's files by their names. It has none in a format that its buyer cannot take."""


@dataclass
class FilesWritten:
    """What became of some invoices. It is false if any failed, or if a file was in the way."""

    files: int = 0
    without_address: list[str] = field(default_factory=list)
    """The numbers of those whose buyer has no DIČ for an e-invoice, or no address for an e-mail."""
    forgotten: list[str] = field(default_factory=list)
    """The numbers of those whose party's details are gone."""
    failed: dict[str, str] = field(default_factory=dict)
    """Each that could not be made, with the cause."""
    kept: list[str] = field(default_factory=list)
    """The files that were there with another content, and stay as they were."""

    def __bool__(self) -> bool:
        return not self.failed and not self.kept


def made_safely(invoice: Invoice, files_of: Callable[[Invoice], Files]) -> Files | str:
    """Return an invoice's files, or else why they could not be made. One failure stops no other."""
    try:
        return files_of(invoice)
    except InputError as error:
        return str(error)
    except Exception as error:
        logger.error("invoice %s failed", invoice.number, exc_info=error)
        cause = f"{type(error).__name__}: {error}"[:500]
        return tell("invoices.failed", number=invoice.number, cause=cause)


def each_made(
    invoices: Iterable[Invoice], files_of: Callable[[Invoice], Files], written: FilesWritten
) -> Iterator[tuple[str, bytes]]:
    """Yield each file's name and content, and note in `written` the invoices that have none."""
    for invoice in invoices:
        if invoice.buyer.is_forgotten or invoice.seller.is_forgotten:
            written.forgotten.append(invoice.number)
        elif isinstance(files := made_safely(invoice, files_of), str):
            written.failed[invoice.number] = files
        elif not files:
            written.without_address.append(invoice.number)
        else:
            yield from files.items()


def write_each(
    invoices: Iterable[Invoice], folder: Path, files_of: Callable[[Invoice], Files], *, force: bool
) -> FilesWritten:
    written = FilesWritten()
    with as_unwritable(folder):
        folder.mkdir(parents=True, exist_ok=True)
    for name, content in each_made(invoices, files_of, written):
        path = folder / Path(name).name
        if not force and _holds_other_than(content, path):
            written.kept.append(str(path))
            continue
        with replacing(path) as file:
            file.write(content)
        written.files += 1
    return written


def _holds_other_than(content: bytes, path: Path) -> bool:
    """Such a file may be the one that was sent, or another store's invoice of the same number."""
    refuse_to_overwrite(path)  # a database must not even be read
    with as_unwritable(path):
        return path.is_file() and path.read_bytes() not in (content, b"")
