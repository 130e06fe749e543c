"""What submitting one request would do, found without the write lock."""

from ...domain.commands import Command, PointCommand
from ...domain.lifecycle.lodging import ApproveRequest, LodgeRequest, RejectRequest
from ...domain.lifecycle.retraction import Retract
from ...domain.values.calendar import Month
from ...projections.corrections.movements import Movement, months_on_record, movements
from ..store.moments import KnownAt
from ..store.unit_of_work import TrialWork
from .handler import CommandHandler, Desk
from .outcomes import Origin, Outcome

OfOnePoint = PointCommand | LodgeRequest | ApproveRequest | RejectRequest | Retract
MONTHS_AHEAD = 12


def check(command: Command, desk: Desk, known_at: KnownAt) -> Outcome:
    with desk.access.reading(known_at) as reader:
        work = TrialWork(reader.log, reader.cache, reader.position)
        handler = CommandHandler(desk, work, dry_run=False, replay=False, force=False)
        (outcome,) = handler.handle([(command, Origin())])
        return outcome._replace(movements=_in_money(work))


def _in_money(work: TrialWork) -> tuple[Movement, ...]:
    """Look at all that is on record from its first month on, and at a year at the least."""
    moved = [(day, vars(e).get("point")) for e in work.recorded if (day := e.first_day_moved())]
    if not moved or not (point := moved[0][1]):
        return ()
    history, first = work.history(point), Month.of(min(day for day, _ in moved))
    last = max([first.plus(MONTHS_AHEAD - 1), *months_on_record(history, work.started_at)])
    return tuple(movements(history, work.started_at, work.position, first.through(last)))
