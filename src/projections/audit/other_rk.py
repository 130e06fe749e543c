"""Was it billed with another RK that the point has held, or has asked for?"""

from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from decimal import Decimal
from functools import cached_property, partial
from typing import Any, NamedTuple

from ...domain.events import Change, RequestRefused
from ...domain.lifecycle.connection import Connected
from ...domain.lifecycle.customer import ContractStarted
from ...domain.lifecycle.mrk import MrkChanged
from ...domain.lifecycle.retraction import Retracted
from ...domain.lifecycle.rk import RkAgreed
from ...domain.timeline.state import Contracted, Mrk, State, has_contract
from ...domain.values.calendar import DAY, Month
from ...domain.values.fields import breaker_rating
from ...domain.values.phrases import Phrase, say
from ..billing.billable import Billable, Repricing
from ..history import History
from ..subjects.registry import billable_of, billing_of
from .altered import Candidate, as_it_is, with_states, without_regimes

_ASKING = ("start-contract", "change-rk", "change-mrk")


class _OtherRk(NamedTuple):
    value: Decimal
    type: int | None
    phases: int | None = None
    """Set if it is a whole breaker, which then takes the place of the real one."""


class _KnownRk(NamedTuple):
    """An RK with the days on which it held, or the day that it was asked for."""

    rk: _OtherRk
    first: date
    last: date
    fate: str

    def distance_from(self, month: Month) -> int:
        return max((self.first - month.start).days, (month.start - self.last).days, 0)


class OtherRks:
    def __init__(self, history: History, refusals: list[RequestRefused]) -> None:
        self._history, self._point, self._refusals = history, history.point, refusals

    def candidates(self, month: Month, state: Contracted) -> Iterator[Candidate]:
        """The nearest in time first. `state` is the month's last."""
        point, agreed = self._point, state.terms.rk
        billable = billable_of(point, month, state)
        is_even = len(point.timeline.contracted(month.start, month.end)) == 1
        # Where the agreed RK is the one that is billed, trying it would change nothing.
        tried = {_OtherRk(agreed.value, agreed.type)} if is_even and not billable.by_peak else set()
        for known in sorted(self._known, key=lambda each: each.distance_from(month)):
            for rk in _forms(known.rk, state):
                if rk not in tried:
                    tried.add(rk)
                    why = partial(self._why, known, rk, month, state, billable)
                    yield from self._with(rk, known, why, state, billable)

    def _with(
        self,
        rk: _OtherRk,
        known: _KnownRk,
        why: partial[Phrase],
        state: Contracted,
        billable: Billable,
    ) -> Iterator[Candidate]:
        point = self._point
        if billable.by_peak and not rk.phases:
            instead = billable._replace(value=rk.value, missing=())
            yield as_it_is(point, why, Repricing("", instead))
        regime = state.special_regime
        # A trial may have been overlooked. To overlook Adapt is to bill at other prices.
        is_a_trial = bool(regime) and not billing_of(regime).REPLACES_THE_RATE
        if not regime or (is_a_trial and known.fate != "by-peak"):
            alter = partial(_holding, rk, plainly=is_a_trial)
            yield Candidate((rk, is_a_trial), partial(with_states, point, alter), why)

    @cached_property
    def _known(self) -> list[_KnownRk]:
        return [*self._asked_in_vain(), *self._held(), *self._billed_by_peak(), *self._accepted()]

    def _held(self) -> Iterator[_KnownRk]:
        for first, end, state in self._point.timeline.contracted(date.min, date.max):
            rk = state.terms.rk
            phases = state.mrk.phases if rk.follows_breaker else None
            yield _KnownRk(_OtherRk(rk.value, rk.type, phases), first, end - DAY, "held")

    def _billed_by_peak(self) -> Iterator[_KnownRk]:
        """Yield the RKs that were billed in the months of a trial or of Adapt."""
        point = self._point
        for regime in point.timeline.all_regimes():
            for month in Month.of(regime.start).through(Month.of(regime.end - DAY)):
                if has_contract(state := point.timeline.on(month.last_day)):
                    found = billable_of(point, month, state)
                    if found.by_peak and found.value and not found.missing:
                        rk = _OtherRk(found.value, found.price_type)
                        yield _KnownRk(rk, month.start, month.last_day, "by-peak")

    def _asked_in_vain(self) -> Iterator[_KnownRk]:
        for refused in self._refusals:
            if refused.refusal.command in _ASKING and (day := refused.refusal.effective):
                yield from self._asked(refused.request, day, "refused")
        retracted = {event.target for event in self._history.events if type(event) is Retracted}
        standing = {
            e.position for e in (self._point.connection, *self._point.changes.values()) if e
        }
        lapsed = self._point.lapsed()
        for request in _requests(self._history.events):
            if (position := request.position) not in standing:
                fate = "lapsed" if position in lapsed else "replaced"
                fate = "retracted" if position in retracted else fate
                yield from self._asked(vars(request), request.effective, fate)

    def _accepted(self) -> Iterator[_KnownRk]:
        """Yield the RKs that were accepted, but cut or lifted from their first day."""
        for request in _requests(self._point.changes.values()):
            for known in self._asked(vars(request), request.effective, "adjusted"):
                state = self._point.timeline.on(request.effective)
                held = has_contract(state) and state.terms.rk.value == known.rk.value
                if not held and not known.rk.phases:
                    yield known

    def _asked(self, request: Mapping[str, Any], day: date, fate: str) -> Iterator[_KnownRk]:
        timeline = self._point.timeline
        mrk = (timeline.on(day) or timeline.states[0]).mrk
        if rk := _rk_asked(request, mrk):
            yield _KnownRk(rk, day, day, fate)

    def _why(
        self, known: _KnownRk, rk: _OtherRk, month: Month, state: Contracted, billable: Billable
    ) -> Phrase:
        """The types are named only if they differ. 0 stands for one that is not named."""
        real_type = billable.price_type
        are_named = rk.type != real_type and state.voltage != "NN" and not billable.by_peak
        values: dict[str, object] = {
            "rk": rk.value,
            "type": (are_named and rk.type) or 0,
            "actual": billable.value or Decimal(0),
            "old": (are_named and real_type) or 0,
            "unit": state.mrk.unit,
        }
        if known.fate == "by-peak":
            return say("audit.rk-of-month", month=Month.of(known.first), **values)
        if known.fate != "held":
            return say("audit.rk-asked", day=known.first, fate=f"@audit.{known.fate}", **values)
        if billable.by_peak:
            return say("audit.rk-not-by-peak", **values)
        if known.first > state.since:
            return say("audit.rk-later", day=known.first, **values)
        return say("audit.rk-earlier", day=self._held_since(state), **values)

    def _held_since(self, state: Contracted) -> date:
        rk, since = state.terms.rk, state.since
        while has_contract(before := self._point.timeline.before(since)):
            if (before.terms.rk.value, before.terms.rk.type) != (rk.value, rk.type):
                break
            since = before.since
        return since


def _requests(events: Iterable[object]) -> Iterator[Change | Connected]:
    return (e for e in events if isinstance(e, Connected | ContractStarted | RkAgreed | MrkChanged))


def _rk_asked(request: Mapping[str, Any], mrk: Mrk) -> _OtherRk | None:
    """A refused request is stored as text. To ask for a breaker is to ask for its RK."""
    if mrk.phases and (breaker := request.get("breaker")):
        phases, amperes = breaker_rating(breaker)
        return _OtherRk(amperes, None, phases)
    kw, amperes_asked = (
        None if (given := request.get(name)) is None else Decimal(given)
        for name in ("rk_kw", "rk_a")
    )
    value = mrk.asked(kw, amperes_asked if mrk.phases else None)
    return None if value is None else _OtherRk(value, request.get("rk_type"))


def _forms(rk: _OtherRk, state: Contracted) -> Iterator[_OtherRk]:
    """The other system may have had the whole of it wrong, or only its value."""
    real, mrk = state.terms.rk, state.mrk
    if mrk.phases:  # on NN the type has no price
        if rk.phases and (rk.phases, rk.value) != (mrk.phases, mrk.value):
            yield rk._replace(type=real.type)
        if rk.phases in (None, mrk.phases):
            yield _OtherRk(rk.value, real.type)
    elif not rk.value:
        yield rk
    else:
        yield rk._replace(type=rk.type or real.type or 12)
        yield rk._replace(type=real.type or 12)


def _holding(rk: _OtherRk, state: Contracted, *, plainly: bool) -> State:
    terms = state.terms.with_rk(value=rk.value, type=rk.type, lacking=None)
    mrk = state.mrk._replace(value=rk.value, phases=rk.phases) if rk.phases else state.mrk
    altered = state._replace(terms=terms, mrk=mrk)
    return without_regimes(altered) if plainly else altered
