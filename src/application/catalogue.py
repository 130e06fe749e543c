"""The catalogue is an index of the log: for each event, its point and the months that it concerns.

With it, a query loads the few events that it needs. It can always be rebuilt from the log.
"""

from collections.abc import Iterable
from datetime import date

from ..domain.calendar import DAY, Month
from ..domain.events import Change, Event, FileImported, RequestRefused
from ..domain.lifecycle.adoption import RulebookAdopted
from ..domain.lifecycle.closing import CorrectionIssued, StatementIssued
from ..domain.lifecycle.connection import Connected
from ..domain.lifecycle.customer import ContractEnded, ContractStarted, CustomerChanged
from ..domain.lifecycle.reading import GapsAccepted, ReadingRecorded
from ..domain.lifecycle.retraction import Retracted
from .ports import ALWAYS, IndexRow

OPERATOR, REFUSALS, CORRECTIONS = "office", "refusals", "corrections"

# A reading is billed in its last month under a contract, which may be the month before these.
_CONTRACT_EDGES = (ContractStarted, ContractEnded, CustomerChanged)


def file_category(sha256: str, only: str | None) -> str:
    return f"file:{sha256}:{only or ''}"


def first_day_moved(event: Event) -> date | None:
    if type(event) is ReadingRecorded or type(event) is RulebookAdopted:
        return event.first
    if isinstance(event, Change):
        return event.effective - DAY if isinstance(event, _CONTRACT_EDGES) else event.effective
    if type(event) is GapsAccepted:
        return event.month.start
    return event.since if type(event) is Retracted else None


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
        return IndexRow(position, event.refusal.point, None, 0, REFUSALS, None, None)
    if type(event) is FileImported:
        return IndexRow(
            position, None, None, 0, file_category(event.sha256, event.only), None, None
        )
    day, of = first_day_moved(event), event.__dict__.get("point")
    through = Month.of(event.last).ordinal if type(event) is ReadingRecorded else ALWAYS
    since = Month.of(day).ordinal if day else None
    return IndexRow(position, of, since, through, None if of else OPERATOR, event.id, None)


def new_points(events: Iterable[Event]) -> list[tuple[str, int]]:
    return [
        (event.point, event.position)
        for event in events
        if type(event) is Connected and event.originator_version == 1
    ]
