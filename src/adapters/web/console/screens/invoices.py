"""The journal of invoices, each one's page, and their files."""

import zipfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Literal

from fastapi import APIRouter, Response

from ..... import Invoice, Month, NotFoundError
from .....locales import tell
from ... import downloads
from ...roles import STAFF, allow
from ..long_work import counted, long_download, long_read
from ..page import Page, ThePage, month_typed

ROWS = 50
LINES = 300
FILTERS = ("month", "buyer", "point", "number", "unsent")
_ENDINGS = {"pohoda": "xml", "xlsx": "xlsx"}

Format = Literal["pdf", "ubl", "eml", "pohoda", "xlsx"]

router = APIRouter()


class Selection:
    """The invoices that a page's filters, or a form's, stand for."""

    def __init__(self, page: Page, asked: Mapping[str, str]) -> None:
        self.filters = {
            name: asked[name].strip() for name in FILTERS if asked.get(name, "").strip()
        }
        self._ledger, self._then = page.ledger, page.ledger.head(known_at=page.known_at).position
        self._buyer, self._point = self.filters.get("buyer"), self.filters.get("point")
        self.month: Month | None = month_typed(asked["month"]) if "month" in self.filters else None

    def _each(self, after: int = 0, limit: int | None = None) -> Iterator[Invoice]:
        buyer, point, month, then = self._buyer, self._point, self.month, self._then
        if limit:
            yield from self._ledger.invoices(
                buyer=buyer, point=point, month=month, after=after, limit=limit, known_at=then
            )
        else:
            yield from self._ledger.iter_invoices(
                buyer=buyer, point=point, month=month, known_at=then
            )

    def unsent(self) -> list[str]:
        found = self._ledger.unsent_invoices(
            buyer=self._buyer, month=self.month, known_at=self._then
        )
        own = {each.number for each in self._each()} if self._point else None
        return [number for number in found if own is None or number in own]

    def _numbers(self) -> list[str] | None:
        """Return them if they are picked one by one, and not by the journal's own filters."""
        if "number" in self.filters:
            return [self._ledger.invoice(self.filters["number"], known_at=self._then).number]
        return self.unsent() if "unsent" in self.filters else None

    def _named(self, numbers: Iterable[str]) -> Iterator[Invoice]:
        return (self._ledger.invoice(number, known_at=self._then) for number in numbers)

    def _count(self) -> int:
        return self._ledger.count_invoices(
            buyer=self._buyer, point=self._point, month=self.month, known_at=self._then
        )

    def all(self) -> tuple[Iterator[Invoice], int]:
        """Return them in the order of their issue, and how many they are."""
        numbers = self._numbers()
        return (
            (self._each(), self._count())
            if numbers is None
            else (self._named(numbers), len(numbers))
        )

    def latest(self, skipped: int, most: int) -> tuple[list[Invoice], int]:
        """Return a page of them with the latest first, and how many they are in all."""
        numbers = self._numbers()
        count = self._count() if numbers is None else len(numbers)
        end = max(count - max(skipped, 0), 0)
        start = max(end - most, 0)
        if numbers is not None:
            return list(self._named(reversed(numbers[start:end]))), count
        return list(self._each(start, end - start))[::-1] if end else [], count


@router.get("/invoices")
@allow(*STAFF)
def journal(page: ThePage, after: int = 0) -> Response:
    selection = Selection(page, page.query)

    def find(_: Page) -> tuple[list[Invoice], int]:
        try:
            return selection.latest(after, ROWS)
        except NotFoundError:
            return [], 0

    def show(found: tuple[list[Invoice], int]) -> Response:
        invoices, count = found
        return page.render(
            "invoices.html",
            invoices=invoices,
            count=count,
            filters=selection.filters,
            next=after + ROWS if count > after + ROWS else None,
            can_mail=bool(page.request.app.state.smtp),
        )

    if "unsent" in selection.filters:  # that goes through every invoice's number
        return long_read(page, "nav-invoices", find, show)
    return show(find(page))


@router.get("/invoice")
@allow(*STAFF)
def invoice(page: ThePage, number: str) -> Response:
    found = page.ledger.invoice(number, known_at=page.known_at)
    return page.render(
        "invoice.html",
        it=found,
        lines=found.lines[:LINES],
        left_out=len(found.lines[LINES:]),
        can_mail=bool(page.request.app.state.smtp),
    )


@router.get("/invoices/download")
@allow(*STAFF)
def download(page: ThePage, format: Format) -> Response:
    selection = Selection(page, page.query)
    number = selection.filters.get("number")
    if number and format != "pohoda" and format != "xlsx":
        files = page.ledger.invoice_files(number, format, known_at=page.known_at)
        if len(files) == 1:
            ((name, content),) = files.items()
            return downloads.download(name, content)

    def write(working: Page, path: Path) -> Sequence[object]:
        found, count = Selection(working, page.query).all()
        return _written(working, counted(working, "invoices", found, count), format, path)

    stem = number if number and number.isdecimal() else selection.month or page.today
    name = f"{page.words.message(f'file-{format}')}-{stem}.{_ENDINGS.get(format, 'zip')}"
    return long_download(page, f"as-{format}", name, write)


def _written(page: Page, invoices: Iterator[Invoice], format: Format, path: Path) -> list[str]:
    """Write them to one file, and return sentences on those that it lacks."""
    if format == "pohoda":
        page.ledger.write_pohoda(invoices, path)
        return []
    if format == "xlsx":
        page.ledger.write_journal(invoices, path, lang=page.lang)
        return []
    folder = path.with_name("files")
    written = page.ledger.write_invoices(invoices, folder, format)
    if written.files:
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as packed:
            for file in sorted(folder.iterdir()):
                packed.write(file, file.name)
                file.unlink()
    lacking = {f"ui-left-out-{format}": written.without_address, "ui-left-out": written.forgotten}
    said = [tell(key, id=", ".join(numbers)) for key, numbers in lacking.items() if numbers]
    return [*said, *written.failed.values()]
