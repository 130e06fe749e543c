"""The event that a command would record, were it accepted."""

from datetime import date
from decimal import Decimal
from typing import Any, Literal

from ..domain.calendar import DAY, Month, add_months
from ..domain.commands import Command, PointCommand
from ..domain.documents import Breach
from ..domain.events import Change
from ..domain.lifecycle.adapt import AdaptGranted, GrantAdapt
from ..domain.lifecycle.connection import PointUpdated, UpdatePoint
from ..domain.lifecycle.customer import (
    ChangeCustomer,
    ContractEnded,
    ContractStarted,
    CustomerChanged,
    EndContract,
    StartContract,
)
from ..domain.lifecycle.mrk import ChangeMrk, MrkIncreased, MrkReduced
from ..domain.lifecycle.rate import ChangeRate, RateChanged, RateRebilled, RebillRate
from ..domain.lifecycle.reading import MeterData, Reading, ReadingRecorded
from ..domain.lifecycle.relief import GrantRelief, ReliefGranted
from ..domain.lifecycle.rk import ChangeRk, ImposeRk, RkAgreed, RkImposed, RkTypeChanged
from ..domain.lifecycle.season import GrantSeason, SeasonGranted
from ..domain.lifecycle.supplier import SupplierSwitched, SwitchSupplier
from ..domain.lifecycle.trial import ExtendTrial, StartTrial, Trial, TrialExtended, TrialStarted
from ..domain.lifecycle.unused_mrk import ReduceUnusedMrk
from ..domain.rules import breach
from ..domain.site import Site
from ..domain.state import State
from ..projections.history import History
from ..projections.unused import unused_mrk

Common = dict[str, Any]

# These events hold their command's fields as they are.
_PLAIN: dict[type[Command], type[Change]] = {
    StartContract: ContractStarted,
    ImposeRk: RkImposed,
    ChangeRate: RateChanged,
    RebillRate: RateRebilled,
    StartTrial: TrialStarted,
    GrantAdapt: AdaptGranted,
    SwitchSupplier: SupplierSwitched,
    ChangeCustomer: CustomerChanged,
    EndContract: ContractEnded,
}


def fields_of(command: Command, common: Common, *but: str) -> dict[str, Any]:
    fields = command.__dict__ | common
    for name in ("command", *but):
        del fields[name]
    return fields


def propose(command: PointCommand, history: History, common: Common) -> Change | Breach:
    if kind := _PLAIN.get(type(command)):
        return kind(**fields_of(command, common))
    point = command.point
    match command:
        case ChangeRk():
            return _rk(command, history, common)
        case ChangeMrk():
            return _mrk(command, history, common)
        case ReduceUnusedMrk():
            return _unused_mrk(command, history, common)
        case ExtendTrial():
            return _extension(command, history, common)
        case UpdatePoint():
            site = Site.model_validate(command.stated())
            return PointUpdated(point=point, effective=command.effective, site=site, **common)
        case GrantSeason():
            fields = fields_of(command, common, "year")
            return SeasonGranted(effective=date(command.year, 1, 1), **fields)
        case GrantRelief():
            fields = fields_of(command, common, "from_", "until")
            return ReliefGranted(effective=command.from_, last=command.until, **fields)
    raise TypeError(f"{type(command).__name__} is not a command")


def _rk(command: ChangeRk, history: History, common: Common) -> Change:
    fields, day = fields_of(command, common), command.effective
    state = history.timeline.without(("rk", day)).on(day)
    if not state or not state.terms:
        return RkAgreed(**fields)
    old, new = state.terms.rk, state.mrk.asked(command.rk_kw, command.rk_a) or Decimal(0)
    if new < old.value:
        fields["free_return_until"] = _free_until(history, state, "rk", day)
    elif new > old.value:
        free = _is_free_return(history, RkAgreed, state.mrk.to_kw(new), day, common["received"])
        fields["free_of_connection_fee"] = free
    retyped = old.type and command.rk_type not in (None, old.type)
    return RkTypeChanged(**fields) if retyped else RkAgreed(**fields)


def _mrk(command: ChangeMrk, history: History, common: Common) -> Change:
    fields, day = fields_of(command, common), command.effective
    if not (state := history.timeline.without(("mrk", day)).on(day)):
        return MrkIncreased(**fields)
    new = state.mrk.changed(command.mrk_kw, command.breaker, day, 0)
    if new.kw < state.mrk.kw:
        return MrkReduced(free_return_until=_free_until(history, state, "mrk", day), **fields)
    free = _is_free_return(history, MrkReduced, new.kw, day, common["received"])
    return MrkIncreased(free_of_connection_fee=free, **fields)


def _free_until(
    history: History, state: State, what: Literal["rk", "mrk"], day: date
) -> date | None:
    book = history.law.judging(day)
    rule = book.mrk.free_return if book else None
    if not rule or what not in (rule.on_nn if state.voltage == "NN" else rule.above_nn):
        return None
    if rule.connected_after and state.connected <= rule.connected_after:
        return None
    return add_months(day, rule.months)


def _is_free_return(
    history: History,
    kind: type[RkAgreed | MrkReduced],
    kw: Decimal,
    day: date,
    received: date,
) -> bool:
    for change in history.changes.values():
        if not isinstance(change, kind) or change.effective >= day:
            continue
        old = history.timeline.before(change.effective)
        if old and change.free_return_until and received <= change.free_return_until:
            had = old.terms.rk.value if kind is RkAgreed and old.terms else old.mrk.value
            if kw <= old.mrk.to_kw(had):
                return True
    return False


def _unused_mrk(command: ReduceUnusedMrk, history: History, common: Common) -> Change | Breach:
    day = command.effective
    found = unused_mrk(history, history.timeline.without(("mrk", day)), day)
    if isinstance(found, Breach):
        return found
    kw, until = found
    return MrkReduced(mrk_kw=kw, unused=True, free_return_until=until, **fields_of(command, common))


def _extension(command: ExtendTrial, history: History, common: Common) -> Change | Breach:
    """It extends the trial that is running or next to come; failing that, the last one."""
    trials = history.timeline.regimes(Trial)
    if not trials:
        return breach("no-trial", point=command.point)
    trial = next((t for t in trials if t.end > common["received"]), trials[-1])
    return TrialExtended(effective=trial.end, **fields_of(command, common))


def reading(
    command: Reading | MeterData, history: History, common: Common
) -> ReadingRecorded | Breach:
    if isinstance(command, Reading):
        month = command.month
        first, last = (month.start, month.last_day) if month else (command.from_, command.until)
        fields = fields_of(command, common, "month", "from_", "until")
    else:
        month = command.profile.month
        first, last, fields = month.start, month.last_day, fields_of(command, common)
        if found := _merge(command, history.readings.get((first, last)), fields):
            return found
    assert first
    assert last
    assert history.connection
    if last < history.connection.effective:
        return breach("not-connected", point=command.point, day=last)
    if (first, last) not in history.readings:
        for other in history.readings_over(first, last + DAY):
            return breach("reading-overlaps", first=other.first, last=other.last)
    if history.connection.site.metering == "none":
        state = history.timeline.on(last)
        if state and state.site.metering == "none":
            return breach("unmetered", point=command.point)
    return ReadingRecorded(first=first, last=last, **fields)


def _merge(
    command: MeterData, earlier: ReadingRecorded | None, fields: dict[str, Any]
) -> Breach | None:
    """Quarter-hours join those of the same month that came before."""
    profile = command.profile
    if earlier and earlier.profile and profile.intervals < profile.expected_intervals:
        if earlier.includes_losses != command.includes_losses:
            return breach("losses-mixed", month=Month.of(earlier.first))
        merged = earlier.profile.merged(profile)
        if isinstance(merged, date):
            return breach("day-overlaps", day=merged)
        profile = merged
        fields |= {"profile": profile, "files": (earlier.files or {}) | command.files}
    fields |= profile.totals()
    return None
