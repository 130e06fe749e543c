"""Commands that are not about one point: adopting a rulebook, and retracting."""

from datetime import date
from typing import Any

from ..domain.documents import Breach
from ..domain.events import Change, Event
from ..domain.judging import later_changes_undone
from ..domain.lifecycle.adoption import AdoptRulebook, RulebookAdopted
from ..domain.lifecycle.closing import CloseMonth, SettleYear
from ..domain.lifecycle.connection import Connected
from ..domain.lifecycle.reading import ReadingRecorded
from ..domain.lifecycle.retraction import Retract, Retracted
from ..domain.rulebook import Rulebook
from ..domain.rules import breach
from ..projections.history import History
from ..projections.office import OfficeView
from .catalogue import first_day_moved
from .journal import Journal
from .mapper import decode

DEFAULT_OPERATOR = "default"


def operator_named(office: OfficeView, name: str | None) -> str | Breach:
    if name is None and len(office.laws) > 1:
        return breach("which-operator", name=", ".join(office.laws))
    return name or next(iter(office.laws), DEFAULT_OPERATOR)


def adopt(
    journal: Journal, command: AdoptRulebook, book: Rulebook, common: dict[str, Any]
) -> Event | list[Breach]:
    operator = operator_named(journal.office, command.operator)
    if isinstance(operator, Breach):
        return [operator]
    first, last = command.from_ or book.valid_from, command.until or book.valid_until
    if last and last < first:
        return [breach("empty-period", first=first, last=last)]
    # Defaults are stored too, so that a later release's defaults move no old bill.
    content = book.model_dump(mode="json")
    return journal.record_for_office(
        RulebookAdopted(operator=operator, first=first, last=last, content=content, **common)
    )


def too_early(command: CloseMonth | SettleYear, received: date) -> Breach | None:
    last = command.month.last_day if isinstance(command, CloseMonth) else date(command.year, 12, 31)
    return breach("period-not-over", day=last) if received < last else None


def retract(
    journal: Journal, command: Retract, target: Event | None, common: dict[str, Any]
) -> Event | list[Breach]:
    target = target or _at_position(journal, command.target)
    if target is None:
        return [breach("unknown-target", id=command.target)]
    if not (since := first_day_moved(target)) or isinstance(target, Retracted):
        return [breach("not-retractable", id=command.target)]
    point = getattr(target, "point", None)
    event = Retracted(
        point=point, target=target.position, since=since, reason=command.reason, **common
    )
    dossier = journal.dossier(point) if point else None
    if target.position in (dossier.history if dossier else journal.office).retracted:
        return [breach("already-retracted", id=command.target)]
    if dossier is None:
        return journal.record_for_office(event)
    if breaches := _would_break(dossier.history, target, event):
        return breaches
    return journal.record_for(dossier, dossier.stream(target.originator_id), event)


def _at_position(journal: Journal, target: str) -> Event | None:
    if not (target.startswith("#") and target[1:].isdecimal() and len(target) < 19):
        return None
    journal.save()
    return next(map(decode, journal.log.rows_at([int(target[1:])])), None)


def _would_break(history: History, target: Event, retraction: Retracted) -> list[Breach]:
    after = History(history.point, [*history.events, retraction], history.office)
    if isinstance(target, Connected):
        in_use = after.changes or after.readings
        return [breach("point-in-use", point=history.point)] if in_use else []
    if isinstance(target, ReadingRecorded):
        # Later quarter-hours of the month were added to these, and would keep them.
        latest = after.readings.get((target.first, target.last))
        later = latest and latest.position > target.position
        if (
            latest
            and later
            and target.files
            and target.files.items() <= (latest.files or {}).items()
        ):
            return [breach("built-upon", position=latest.position)]
    if isinstance(target, Change):
        return later_changes_undone(history.timeline, after.changes, since=target.effective)
    return []
