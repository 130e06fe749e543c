"""The catalogue is an index of the log: for each event, its point and the months that it concerns.

With it, a query loads the few events that it needs. It can always be rebuilt from the log.
"""

from collections.abc import Iterable
from typing import TypeGuard

from ...domain.access import AccessGranted, AccessRevoked
from ...domain.events import Event, FileImported, RequestRefused
from ...domain.layouts import LayoutEvent
from ...domain.lifecycle.cancellation import PartCancelled
from ...domain.lifecycle.closing import CorrectionIssued, StatementIssued
from ...domain.lifecycle.connection import Connected
from ...domain.lifecycle.invoicing import DocumentInvoiced, InvoiceIssued
from ...domain.lifecycle.lodging import RequestEvent
from ...domain.lifecycle.party import PartyForgotten, PartyRegistered
from ...domain.lifecycle.sending import InvoiceSent
from ...domain.lifecycle.settings import LogoSet
from ...domain.metering.dials import ReadingRestated
from ...domain.metering.reading import ReadingRecorded
from ...domain.values.calendar import Month
from .rows import ALWAYS, IndexRow

OPERATOR, REFUSALS, CORRECTIONS = "office", "refusals", "corrections"
PARTIES, INVOICES, REQUESTS = "parties", "invoices", "requests"
LAYOUTS = "layouts"
CANCELLED, ACCESS = "cancelled", "access"


def file_category(sha256: str, only: str | None) -> str:
    return f"file:{sha256}:{only or ''}"


def invoice_category(number: str) -> str:
    """Of an invoice's parts."""
    return f"invoice:{number}"


def sending_category(number: str) -> str:
    return f"sent:{number}"


def logo_category(operator: str) -> str:
    return f"logo:{operator}"


def refusal_reference(id: str, fingerprint: str | None) -> str:
    """A refused command leaves its `id` free. No id has a tab, so this is nobody's."""
    return f"{id}\t{fingerprint}"


def index_row_for(event: Event) -> IndexRow:
    position = event.position
    if type(event) is StatementIssued:
        issued = event.document
        return IndexRow(
            position, issued.point, None, issued.month.ordinal, None, None, issued.number
        )
    if type(event) is CorrectionIssued:
        point, number = event.document.point, event.document.number
        return IndexRow(position, point, None, ALWAYS, CORRECTIONS, None, number)
    if type(event) is RequestRefused:
        reference = refusal_reference(event.id, event.fingerprint) if event.id else None
        return IndexRow(position, event.refusal.point, None, 0, REFUSALS, reference, None)
    if isinstance(event, RequestEvent):
        return IndexRow(position, event.point, None, 0, REQUESTS, event.id, None)
    if isinstance(event, LayoutEvent):
        return IndexRow(position, None, None, 0, LAYOUTS, None, None)
    if type(event) is FileImported:
        return IndexRow(
            position, None, None, 0, file_category(event.sha256, event.only), None, None
        )
    if type(event) is DocumentInvoiced:  # it is loaded whenever its document is
        through = ALWAYS if event.part.is_note else event.part.month.ordinal
        category = invoice_category(event.invoice)
        return IndexRow(position, event.point, None, through, category, None, None)
    if type(event) is PartCancelled:  # it is loaded whenever its part is
        through = ALWAYS if event.is_note else event.months[0].ordinal
        return IndexRow(position, event.point, None, through, CANCELLED, None, None)
    if type(event) is InvoiceSent:
        return IndexRow(position, None, None, 0, sending_category(event.number), event.id, None)
    if type(event) is LogoSet:
        return IndexRow(position, None, None, 0, logo_category(event.operator), event.id, None)
    if type(event) is InvoiceIssued:
        return IndexRow(position, None, None, 0, INVOICES, None, None)
    if type(event) is PartyRegistered or type(event) is PartyForgotten:
        return IndexRow(position, None, None, 0, PARTIES, event.id, None)
    if type(event) is AccessGranted or type(event) is AccessRevoked:
        return IndexRow(position, None, None, 0, ACCESS, None, None)
    day, of = event.first_day_moved(), event.__dict__.get("point")
    through = ALWAYS
    if type(event) is ReadingRecorded or type(event) is ReadingRestated:
        through = Month.of(event.last).ordinal
    since = Month.of(day).ordinal if day else None
    return IndexRow(position, of, since, through, None if of else OPERATOR, event.id, None)


def is_a_new_point(event: Event) -> TypeGuard[Connected]:
    return type(event) is Connected and event.originator_version == 1


def new_points(events: Iterable[Event]) -> list[tuple[str, int]]:
    return [(event.point, event.position) for event in events if is_a_new_point(event)]
