"""The ledger's methods that let invoices leave the office: as files, by e-mail, or to be booked."""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import BinaryIO, Literal

from ...application.invoicing import mailing
from ...application.invoicing.settings import logo_of
from ...application.ledger.core import CoreLedger
from ...application.queries.billing import Months
from ...application.queries.invoices import fitting, known_invoice, positions_of
from ...application.store.moments import KnownAt
from ...domain.errors import InputError
from ...domain.invoices import Invoice
from ...domain.lifecycle.settings import Settings
from ...domain.values.quantities import exact
from ...locales import Language, tell
from ..files.targets import replacing
from ..reports.spreadsheets import csv_pieces, write_workbook
from .folder import Files, FilesWritten, write_each
from .journal import Journal, journal_sheets
from .logo import Picture
from .message import Envelope
from .pohoda import data_pack
from .printer import InvoiceFormat, Printer, envelope_for
from .sending import Mailing, MailRun
from .smtp import WAIT_SECONDS, MailServer

Out = str | os.PathLike[str] | BinaryIO
Template = str | os.PathLike[str] | None


@contextmanager
def writing_to(out: Out) -> Iterator[BinaryIO]:
    if isinstance(out, str | os.PathLike):
        with replacing(Path(out)) as file:
            yield file
    else:
        yield out


class InvoiceOutputs(CoreLedger):
    def invoice_files(
        self,
        number: str | int,
        format: InvoiceFormat = "pdf",
        *,
        lang: Language = "sk",
        known_at: KnownAt = None,
    ) -> dict[str, bytes]:
        """Return one invoice's files by their names. A PDF has the operator's logo."""
        invoice = self.invoice(number, known_at=known_at)
        return dict(self._maker(format, self._printer(lang))(invoice))

    def write_invoices(
        self,
        invoices: Iterable[Invoice],
        folder: str | os.PathLike[str],
        format: InvoiceFormat = "pdf",
        *,
        lang: Language = "sk",
        template: Template = None,
        logo: Picture | None = None,
        attach_pdf: bool = False,
        sender: str | None = None,
        force: bool = False,
    ) -> FilesWritten:
        """Write each invoice's files. One with another content stays there, unless `force`."""
        maker = self._maker(format, self._printer(lang, template, logo), attach_pdf, sender)
        return write_each(invoices, Path(folder), maker, force=force)

    def _printer(
        self, lang: Language, template: Template = None, logo: Picture | None = None
    ) -> Printer:
        def kept(operator: str) -> bytes | None:
            with self._access.reading() as reader:
                return logo_of(reader, operator)

        return Printer(kept, lang=lang, template=template, logo=logo)

    def _maker(
        self,
        format: InvoiceFormat,
        printer: Printer,
        attach_pdf: bool = False,
        sender: str | None = None,
    ) -> Callable[[Invoice], Files]:
        makers: dict[str, Callable[[Invoice], Files]] = {
            "pdf": printer.pdf,
            "ubl": partial(printer.ubl, with_pdf=attach_pdf),
            "eml": lambda invoice: printer.eml(invoice, self._envelope(invoice.number, sender)),
        }
        if format not in makers:
            raise InputError(tell("option.not-a-format", value=format))
        return makers[format]

    def _envelope(self, number: str, sender: str | None) -> Envelope | None:
        with self._access.reading() as reader:
            return envelope_for(mailing.addressed(reader, known_invoice(reader, number)), sender)

    @exact
    def write_journal(
        self,
        invoices: Iterable[Invoice],
        out: Out,
        format: Literal["xlsx", "csv", "csv-sk"] = "xlsx",
        *,
        lang: Language = "en",
    ) -> None:
        """Write the accountant's journal of these invoices."""
        table = Journal(invoices, lang, lines=format == "xlsx")
        with writing_to(out) as file:
            if format == "xlsx":
                write_workbook(journal_sheets(table), lang, file)
            else:
                file.writelines(csv_pieces(table.in_full(), lang, slovak_excel=format == "csv-sk"))

    def write_pohoda(
        self,
        invoices: Iterable[Invoice],
        out: Out,
        *,
        accounting: str | None = None,
        vat_class: str | None = None,
    ) -> None:
        """Write one seller's invoices for Pohoda. By default the codes are those it has chosen."""
        given = {"pohoda_accounting": accounting, "pohoda_vat_class": vat_class}

        def codes_of(operator: str) -> Settings:
            with self._access.reading() as reader:
                chosen = reader.operator.settings_of(operator)
            return chosen.model_copy(update={name: code for name, code in given.items() if code})

        with writing_to(out) as file:
            file.writelines(data_pack(invoices, codes_of))

    def send_invoices(
        self,
        smtp: str,
        *,
        month: Months = None,
        buyer: str | None = None,
        numbers: Iterable[str] | None = None,
        sender: str | None = None,
        lang: Language = "sk",
        template: Template = None,
        wait: float = WAIT_SECONDS,
        dry_run: bool = False,
    ) -> Mailing:
        """E-mail each invoice that has not gone so yet. Those in `numbers` go even if they have.

        `smtp` is the server's URL. Each message is recorded as soon as the server has taken it.
        """
        with self._access.reading() as reader:
            if numbers is not None:
                due = dict.fromkeys(known_invoice(reader, each).number for each in numbers)
            else:
                asked = fitting(reader, positions_of(reader, buyer, None, month), 0, None)
                due = dict(mailing.not_yet_mailed(reader, asked, older_too=month is not None))
        run = MailRun(
            MailServer(smtp, wait),
            self._printer(lang, template),
            self._desk,
            sender=sender,
            again=numbers is not None,
            dry_run=dry_run,
        )
        return run.send(due)
