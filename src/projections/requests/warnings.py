"""What the rules allow, but a clerk should know of. A warning refuses nothing."""

from collections.abc import Iterator
from datetime import date

from ...domain.commands import PointCommand
from ...domain.delivery_point import DeliveryPoint
from ...domain.events import Change, Changes, Event
from ...domain.lifecycle.closing import MonthClosed, Run, RunBegun
from ...domain.lifecycle.connection import Connected, PointUpdated
from ...domain.lifecycle.customer import ContractEnded, ContractStarted
from ...domain.lifecycle.rate_rules import doubt, misfit
from ...domain.metering.month_data import doubts, passed_over
from ...domain.metering.profile import Profile
from ...domain.metering.quarter_hours import MeterData, stored_data
from ...domain.operator import Operator
from ...domain.timeline.state import has_contract
from ...domain.values.phrases import Phrase, say

WARNING_DAYS = 60


def ending_rulebooks(operator: Operator, today: date) -> list[Phrase]:
    """For each company whose last rulebook ends within 60 days, or has ended."""
    return [
        say("rulebook-ends" if last >= today else "rulebook-ended", operator=name, day=last)
        for name, law in operator.laws.items()
        if (last := law.last_day) and (last - today).days <= WARNING_DAYS
    ]


def partly_done(run: RunBegun) -> Phrase:
    if run.month:
        return say("partly-closed", month=run.month)
    return say("partly-settled", year=run.year)


def unfinished_runs(operator: Operator) -> list[Phrase]:
    return list(map(partly_done, operator.partly_done.values()))


def about_meter_data(command: PointCommand, point: DeliveryPoint) -> Iterator[Phrase]:
    """Ask before the point records the quarter-hours."""
    if type(command) is not MeterData:
        return
    new = command.profile
    if earlier := stored_data(point, new.month):
        if days := earlier.profile.contradicted_by(new):
            yield say("meter.replaced", point=point.name, days=len(days), day=days[0])
        yield from passed_over(point.name, earlier.profile, new)
    if new.no_offtake or new.meters:
        merged = earlier.profile.merged(new) if earlier else new
        if isinstance(merged, Profile):
            yield from doubts(point.name, merged)


def outside_the_rulebooks(event: Event, point: DeliveryPoint) -> tuple[Phrase, ...]:
    """A warning if a change was accepted for a day that no rulebook covers."""
    if not isinstance(event, Change) or type(event) is Connected or point.law.on(event.effective):
        return ()
    if book := point.law.judging(event.effective):
        return (
            say("judged-by-ended", point=point.name, day=event.effective, rulebook=book.number),
        )
    if type(event) is ContractStarted:
        return ()
    return (say("not-judged", point=point.name, day=event.effective),)


def about_the_rate(event: Event, point: DeliveryPoint) -> tuple[Phrase, ...]:
    """A warning if a new rate, or a new fact, leaves it doubtful that the rate suits the point."""
    if not isinstance(event, Change) or not (
        vars(event).get("rate") or type(event) is PointUpdated
    ):
        return ()
    state = point.timeline.on(event.effective)
    if not has_contract(state) or not (rate := state.rate):
        return ()
    name = state.terms.rate.name or ""
    why = misfit(name, rate, state.site) or doubt(name, rate, state.site)
    return (
        (say("doubtful-rate", point=point.name, rate=name, day=event.effective), why) if why else ()
    )


def displaced_by(event: Event, before: Changes, point: DeliveryPoint) -> tuple[Phrase, ...]:
    """Warnings of changes that have lapsed, and of one that arrived later and is replaced."""
    if not isinstance(event, Change):
        return ()
    found = []
    if (old := before.get(event.slot)) and old.received > event.received:
        days = {"received": event.received, "later": old.received}
        found.append(say("replaces-later-request", point=point.name, **old.named(), **days))
    if type(event) is ContractEnded:
        gone = (change for slot, change in before.items() if slot not in point.changes)
        found += [say("lapsed", point=point.name, **change.named()) for change in gone]
    return tuple(found)


def after_a_run(run: Run, operator: Operator) -> tuple[Phrase, ...]:
    """The warnings of a closing or a settlement."""
    found = ending_rulebooks(operator, run.received) + unfinished_runs(operator)
    if isinstance(run, MonthClosed) and run.held_back:
        found.append(say("held-back", count=run.held_back, month=run.month))
    return tuple(found)
