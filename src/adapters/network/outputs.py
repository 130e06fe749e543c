"""The ledger's methods that write the balance, the returns and a year's archive."""

import os
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import BinaryIO, cast
from zipfile import ZIP_DEFLATED, ZipFile

from ...application.queries.billing import Months, months_in
from ...application.queries.network import By, keys_in
from ...application.store.moments import KnownAt
from ...domain.errors import InputError
from ...domain.invoices import Invoice
from ...domain.values.calendar import FIRST_YEAR, LAST_YEAR
from ...domain.values.quantities import exact
from ...locales import Language, tell
from ..files import backup
from ..files.targets import refuse_to_overwrite, replacing
from ..invoices.folder import Files
from ..invoices.outputs import InvoiceOutputs, Out, writing_to
from ..reports.spreadsheets import write_workbook
from .archive import Archived, add_invoices, add_rulebooks, cover_page, member
from .balance import balance_notes, balance_page
from .returns import Returns


class NetworkOutputs(InvoiceOutputs):
    def balance_report(
        self, months: Months, *, lang: Language = "en", known_at: KnownAt = None
    ) -> str:
        """Return the balance as one page of HTML, with a chart of the months' losses."""
        mark = self.head(known_at=known_at)
        found = self.balance(months, known_at=mark.position)
        boundary = self.boundary_points(known_at=mark.position)
        notes = list(balance_notes(found, has_a_boundary=bool(boundary)))
        return balance_page(found, notes, mark, lang)

    @exact
    def write_returns(
        self,
        months: Months,
        out: Out,
        *,
        by: By = "month",
        operator: str | None = None,
        lang: Language = "en",
        known_at: KnownAt = None,
    ) -> None:
        """Write the quantities as a workbook, with a sheet for each return."""
        wanted = months_in(months or ()) or []
        sheets = Returns(wanted, keys_in(by)).sheets(self._shares(wanted, operator, known_at))
        with writing_to(out) as file:
            write_workbook(sheets, lang, file)

    def archive(
        self,
        year: int,
        out: Out,
        *,
        lang: Language = "sk",
        force: bool = False,
        known_at: KnownAt = None,
    ) -> Archived:
        """Write what an auditor is handed for a year. It replaces no file, unless `force`."""
        if not FIRST_YEAR <= year <= LAST_YEAR:
            raise InputError(tell("error.query-year", given=year))
        mark, printer = self.head(known_at=known_at), self._printer(lang)
        adoptions = self.adoptions(known_at=mark.position)

        def issued() -> Iterator[Invoice]:
            invoices = self.iter_invoices(known_at=mark.position)
            return (each for each in invoices if each.issued.year == year)

        def files_of(invoice: Invoice) -> Files:
            return {**printer.pdf(invoice), **printer.ubl(invoice, with_pdf=False)}

        with _private(out, force=force) as file, ZipFile(file, "w", ZIP_DEFLATED) as archive:
            with (
                self._access.reading(mark.position) as reader,
                member(archive, backup.IN_AN_ARCHIVE) as log,
            ):
                backup.write_log(reader, log, self._access.progress)
            add_rulebooks(archive, adoptions)
            with member(archive, "journal.xlsx") as journal:
                self.write_journal(issued(), cast(BinaryIO, journal), lang=lang)
            archived = add_invoices(archive, issued(), files_of, mark)
            archive.writestr("README.html", cover_page(year, archived, adoptions, lang))
        return archived


def _private(out: Out, *, force: bool) -> AbstractContextManager[BinaryIO]:
    """An archive has the whole log, so it is kept as an export is."""
    if not isinstance(out, str | os.PathLike):
        return nullcontext(out)
    refuse_to_overwrite(path := Path(out))
    if path.is_file() and path.stat().st_size and not force:
        raise InputError(tell("archive.exists", file=path))
    return replacing(path, export=True)
