"""An invoice as an e-mail: a few lines of text, with its files attached."""

from collections.abc import Mapping
from datetime import datetime
from email import policy
from email.charset import Charset
from email.errors import MessageError
from email.header import Header
from email.headerregistry import Address
from email.message import EmailMessage
from email.utils import format_datetime
from typing import NamedTuple

from ...domain.errors import InputError
from ...domain.invoices import Invoice
from ...locales import Language, tell, wording
from ..reports.grids import text
from ..tables.problems import printable
from .annex import WORKBOOK_TYPE
from .payment_code import is_payable

_TYPES = {"pdf": "application/pdf", "xlsx": WORKBOOK_TYPE}
_LONGEST_NAME = 120
# We encode each header with a name ourselves, and the library must not read and fold it again.
_POLICY = policy.SMTP.clone(refold_source="none", cte_type="7bit")


class Envelope(NamedTuple):
    sender: str
    recipient: str


def mailbox(address: str) -> str:
    """Return one address as a mail server takes it, or raise `InputError`."""
    local, _, domain = address.rpartition("@")
    try:
        return Address(addr_spec=f"{local}@{domain.encode('idna').decode()}").addr_spec
    except (MessageError, ValueError, IndexError):
        raise InputError(tell("mail.bad-address", given=printable(address))) from None


def message_for(
    invoice: Invoice,
    envelope: Envelope,
    files: Mapping[str, bytes],
    lang: Language,
    sent_at: datetime | None = None,
) -> bytes:
    """Return the message. Without `sent_at` it is a draft, and always has the same bytes."""
    title = f"{wording(f'pdf-title-{invoice.type}', {}, lang)} {invoice.number}"
    subject = Header(f"{title} – {_one_line(invoice.seller.name)}", "utf-8", header_name="Subject")
    message = EmailMessage(_POLICY)
    message.set_raw("From", _named(invoice.seller.name, envelope.sender))
    message.set_raw("To", _named(invoice.buyer.name, envelope.recipient))
    message.set_raw("Subject", subject.encode())
    if sent_at:
        domain = envelope.sender.rpartition("@")[2]
        message["Date"] = format_datetime(sent_at)
        message["Message-ID"] = f"<{invoice.number}.{sent_at:%Y%m%d%H%M%S%f}@{domain}>"
    else:
        message["X-Unsent"] = "1"  # Outlook then opens it ready to be sent
    message.set_content(_body(invoice, title, lang))
    for name, content in files.items():
        maintype, subtype = _TYPES[name.rpartition(".")[2]].split("/")
        message.add_attachment(content, maintype=maintype, subtype=subtype, filename=name)
    message.set_boundary(f"=_kapacita_{invoice.number}")
    return message.as_bytes()


def _one_line(name: str | None) -> str:
    return " ".join((name or "").split())[:_LONGEST_NAME]


def _named(name: str | None, address: str) -> str:
    """The name is always encoded, so that nothing in it is read as an address or a header."""
    return f"{Charset('utf-8').header_encode(_one_line(name))} <{address}>"


def _body(invoice: Invoice, title: str, lang: Language) -> str:
    def said(key: str, **values: object) -> str:
        return wording(key, {name: text(value, lang) for name, value in values.items()}, lang)

    paragraphs = [said("mail.greeting"), said("mail.attached", name=title)]
    if invoice.reason:
        paragraphs.append(f"{said('pdf-word-reason')}: {invoice.reason_in(lang)}")
    if is_payable(invoice):
        payment = {"total": invoice.total, "day": invoice.due, "id": invoice.seller.iban}
        paragraphs.append(said("mail.to-pay", number=invoice.number, **payment))
    return "\n\n".join([*paragraphs, invoice.seller.name or ""])
