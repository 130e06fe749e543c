"""Recording that an invoice has left the office, and how. The log holds no address."""

from typing import Literal

from pydantic import Field

from ..commands import Command
from ..events import Event
from ..invoices import Channel
from ..subject import Subject
from ..values.identifiers import InvoiceNumber


class MarkSent(Command):
    """Record that an invoice or a note was sent, on the day of `received`."""

    FIRST_FIELD = "number"

    command: Literal["mark-sent"] = "mark-sent"
    number: InvoiceNumber
    channel: Channel = Field(description="e-invoice means that the XML file was handed over")


class InvoiceSent(Event):
    TOPIC = "invoice-sent"

    number: str
    channel: Channel


SUBJECT = Subject(commands=(MarkSent,))
