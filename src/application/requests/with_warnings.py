"""Carrying out a command within a unit of work, and finding the warnings that go with it."""

from collections.abc import Sequence

from ...domain.commands import PointCommand
from ...domain.entry import Entry
from ...domain.events import Event
from ...domain.lifecycle.adoption import AdoptRulebook, RulebookAdopted
from ...domain.lifecycle.mending import MendPoint
from ...domain.lifecycle.party import RegisterParty
from ...domain.lifecycle.retraction import Retract
from ...domain.lifecycle.set_price import SetPrice
from ...domain.metering.reading import Reading, ReadingRecorded
from ...domain.values.phrases import Phrase, say
from ...projections.requests import mending, reading_warnings
from ...projections.requests.side_effects import Before
from ..invoicing import parties
from ..store.unit_of_work import UnitOfWork
from . import adopting, lists
from .outcomes import Origin
from .rulebooks import LoadedRulebook
from .submitting import at_a_point
from .use_cases import carry_out

Answer = tuple[Event, Sequence[Phrase]]
"""The event that a command has recorded, and any warnings."""


def at_its_point(
    command: PointCommand,
    entry: Entry,
    origin: Origin,
    work: UnitOfWork,
    in_place_of: ReadingRecorded | None,
) -> Answer:
    point = work.point(command.point)
    if isinstance(command, MendPoint):
        before = Before(point)
        mended = carry_out(command, point, entry)
        return mended, [*mending.effects(work.history(point.name)), *before.warnings()]
    replaced = point.readings.of(command.period()) if isinstance(command, Reading) else []
    event, found = at_a_point(command, point, entry, in_place_of)
    if origin.listed and isinstance(command, Reading) and isinstance(event, ReadingRecorded):
        return event, [*lists.changed_reading(event, replaced, point, origin), *found]
    return event, list(found)


def adopt(
    command: AdoptRulebook, loaded: LoadedRulebook, entry: Entry, work: UnitOfWork, *, dry_run: bool
) -> Answer:
    adopted = work.operator.adopt(
        loaded.book,
        name=command.operator,
        first=command.from_,
        last=command.until,
        based_on=loaded.based_on,
        extends=loaded.extends,
        entry=entry,
    )
    return adopted, list(adopting.warnings_for(adopted, adopted, work, dry_run=dry_run))


def set_price(command: SetPrice, entry: Entry, work: UnitOfWork) -> Answer:
    event = work.operator.set_price(
        command.name,
        *command.price(),
        on=command.effective,
        operator=command.operator,
        vat_percent=command.vat_percent,
        vat_exemption=command.vat_exemption,
        entry=entry,
    )
    closed = [month for month in work.operator.closed if month.end > command.effective]
    return event, [say("price-moves-closed-months", month=min(closed))] if closed else []


def retract(
    command: Retract, target: Event, entry: Entry, work: UnitOfWork, *, dry_run: bool
) -> Answer:
    name, reason = command.target, command.reason
    if not vars(target).get("point"):
        retracted = work.operator.retract(target, known_as=name, reason=reason, entry=entry)
        if not isinstance(target, RulebookAdopted):
            return retracted, []
        return retracted, list(adopting.warnings_for(retracted, target, work, dry_run=dry_run))
    point = work.point(vars(target)["point"])
    before = Before(point)
    retracted = point.retract(target, known_as=name, reason=reason, entry=entry)
    if isinstance(target, ReadingRecorded):
        return retracted, list(reading_warnings.moved_by(retracted, point))
    return retracted, list(before.warnings(retracted=target.position))


def register_party(
    command: RegisterParty, entry: Entry, origin: Origin, work: UnitOfWork
) -> Answer:
    is_changed = origin.listed and bool(work.party(command.party).registrations)
    warning = say("list.party-changed", file=origin.file, row=origin.line, name=command.party)
    return parties.register(command, work, entry), [warning] if is_changed else []
