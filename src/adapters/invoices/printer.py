"""Making an invoice's files in each format, with one language and template for all of them."""

import os
from collections.abc import Callable
from datetime import datetime
from typing import Literal

from ...application.invoicing.mailing import Addressed
from ...domain.errors import InputError
from ...domain.invoices import Invoice
from ...locales import Language, tell
from .annex import annex_name, has_an_annex, invoice_annex
from .folder import Files
from .logo import Picture
from .message import Envelope, mailbox, message_for
from .pdf import PdfWriter
from .ubl import invoice_ubl

InvoiceFormat = Literal["pdf", "ubl", "eml"]


class Printer:
    def __init__(
        self,
        logo_of: Callable[[str], Picture | None],
        *,
        lang: Language,
        template: str | os.PathLike[str] | None = None,
        logo: Picture | None = None,
    ) -> None:
        """`logo` takes the place of each operator's own, which `logo_of` gives."""
        self._logo_of, self._lang, self._template = logo_of, lang, template
        self._writers: dict[str, PdfWriter] = {}
        # An unusable template or logo is refused here, and not once for each invoice.
        given = PdfWriter(lang=lang, template=template, logo=logo) if template or logo else None
        self._for_all = given if logo else None

    def _writer(self, operator: str) -> PdfWriter:
        if operator not in self._writers:
            logo = None if self._for_all else self._logo_of(operator)
            self._writers[operator] = self._for_all or PdfWriter(
                lang=self._lang, template=self._template, logo=logo
            )
        return self._writers[operator]

    def pdf(self, invoice: Invoice) -> Files:
        files = {f"{invoice.number}.pdf": self._writer(invoice.seller.party).write(invoice)}
        if has_an_annex(invoice):
            files[annex_name(invoice)] = invoice_annex(invoice, lang=self._lang)
        return files

    def ubl(self, invoice: Invoice, *, with_pdf: bool = False) -> Files:
        if not invoice.buyer.dic:
            return {}
        pdf = self._writer(invoice.seller.party).write(invoice) if with_pdf else None
        return {f"{invoice.number}.xml": invoice_ubl(invoice, pdf=pdf, lang=self._lang)}

    def eml(self, invoice: Invoice, envelope: Envelope | None, at: datetime | None = None) -> Files:
        if not envelope:
            return {}
        message = message_for(invoice, envelope, self.pdf(invoice), self._lang, at)
        return {f"{invoice.number}.eml": message}


def envelope_for(parties: Addressed, sender: str | None) -> Envelope | None:
    """Return None if the buyer has no address. By default the sender is the seller."""
    if not parties.buyer.email:
        return None
    if not (sender := sender or parties.seller.email):
        raise InputError(tell("mail.no-sender", operator=parties.seller.party))
    return Envelope(mailbox(sender), mailbox(parties.buyer.email))
