"""The one stored projection: where each event is filed, so that no query reads the whole log."""

from collections.abc import Iterable
from datetime import date

from ..domain import events as ev
from ..domain.calendar import DAY, Month
from .ports import ALWAYS, Card

OFFICE, REFUSALS, CORRECTIONS = "office", "refusals", "corrections"

# A reading is billed in its last month under a contract, which may be the month before these.
_CONTRACT_EDGES = (ev.ContractStarted, ev.ContractEnded, ev.CustomerChanged)


def file_shelf(sha256: str, only: str | None) -> str:
    return f"file:{sha256}:{only or ''}"


def first_day_moved(event: ev.Event) -> date | None:
    if type(event) is ev.ReadingRecorded or type(event) is ev.RulebookAdopted:
        return event.first
    if isinstance(event, ev.Change):
        return event.effective - DAY if isinstance(event, _CONTRACT_EDGES) else event.effective
    if type(event) is ev.GapsAccepted:
        return event.month.start
    return event.since if type(event) is ev.Retracted else None


def card_for(event: ev.Event) -> Card:
    position = event.position
    if type(event) is ev.StatementIssued:
        issued = event.document
        return Card(position, issued.point, None, issued.month.ordinal, None, None, issued.number)
    if type(event) is ev.CorrectionIssued:
        point, number = event.document.point, event.document.number
        return Card(position, point, None, ALWAYS, CORRECTIONS, None, number)
    if type(event) is ev.RequestRefused:
        return Card(position, event.refusal.point, None, 0, REFUSALS, None, None)
    if type(event) is ev.FileImported:
        return Card(position, None, None, 0, file_shelf(event.sha256, event.only), None, None)
    day, of = first_day_moved(event), event.__dict__.get("point")
    through = Month.of(event.last).ordinal if type(event) is ev.ReadingRecorded else ALWAYS
    since = Month.of(day).ordinal if day else None
    return Card(position, of, since, through, None if of else OFFICE, event.id, None)


def new_points(events: Iterable[ev.Event]) -> list[tuple[str, int]]:
    return [
        (event.point, event.position)
        for event in events
        if type(event) is ev.Connected and event.originator_version == 1
    ]
