"""RK, the capacity that a customer reserves: its bounds, its terms, and when it may change.

An RK has a value and a type. The type is the length of its term, 12, 3 or 1 months, and the term
renews by itself. A value may rise within a term, and falls only at its end or with a new type.
"""

from __future__ import annotations

from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING, Literal, Self, TypeAlias

from pydantic import Field, model_validator

from ..calendar import add_months, calendar_months, ends_term
from ..commands import DatedCommand
from ..documents import Breach
from ..entry import Entry
from ..events import Change, ContractChange
from ..fields import RkType
from ..inputs import MaybeAmount, optional
from ..law import Law
from ..quantities import ZERO
from ..rulebook import Rulebook
from ..rulebook.rk import DecreaseWait
from ..rules import (
    Case,
    ContractChecks,
    PointCase,
    Situation,
    breach,
    fields_suit_the_level,
    running_regime_allows,
    there_is_a_rulebook,
)
from ..state import Contracted, Mrk, Rk, State, Terms, has_contract
from . import free_return
from .season import SeasonGranted
from .supplier import not_with_a_switch

if TYPE_CHECKING:
    from ..delivery_point import DeliveryPoint
    from .customer import ContractStarted


class ChangeRk(DatedCommand):
    """Change the value or the type of RK."""

    command: Literal["change-rk"] = "change-rk"
    rk_kw: MaybeAmount = optional()
    rk_a: MaybeAmount = optional()
    rk_type: RkType | None = Field(default=None, description="unchanged if absent")

    @model_validator(mode="after")
    def _one_rk(self) -> Self:
        self._one_of("rk_kw", "rk_a")
        return self


class ImposeRk(DatedCommand):
    """Set the RK of a customer who left the operator's call unanswered."""

    command: Literal["impose-rk"] = "impose-rk"


class RkAgreed(ContractChange):
    TOPIC = "contract.rk-agreed"
    SLOT = "rk"
    rk_kw: Decimal | None = None
    rk_a: Decimal | None = None
    rk_type: int | None = None
    free_return_until: date | None = None
    free_of_connection_fee: bool = False

    def new_terms(self, state: Contracted, law: Law) -> Terms:
        value = state.mrk.asked(self.rk_kw, self.rk_a) or ZERO
        rk_type = self.rk_type or state.terms.rk.type or 12
        return state.terms._replace(rk=new_rk(state, value, rk_type, self.position))


class RkTypeChanged(RkAgreed):
    TOPIC = "contract.rk-type-changed"


class RkImposed(ContractChange):
    TOPIC = "contract.rk-imposed"
    SLOT = "rk"

    def new_terms(self, state: Contracted, law: Law) -> Terms:
        book = law.judging(self.effective)
        if not book or not book.rk.unanswered_call:
            return state.terms
        value = book.share_of(book.rk.unanswered_call.percent, state.mrk.value)
        rk = new_rk(state, value, 1, self.position)
        return state.terms._replace(rk=rk._replace(adjusted="imposed"))


def change_request(
    point: DeliveryPoint,
    *,
    kw: Decimal | None,
    amperes: Decimal | None,
    rk_type: int | None,
    on: date,
    entry: Entry,
) -> RkAgreed:
    """The event for a new RK. Its kind, and what it says of fees, follow from the RK before."""
    kind, free_until, free = RkAgreed, None, False
    state = point.timeline.without(RkAgreed.slot_on(on)).on(on)
    if has_contract(state):
        old, new = state.terms.rk, state.mrk.asked(kw, amperes) or ZERO
        if old.type and rk_type not in (None, old.type):
            kind = RkTypeChanged
        if new < old.value:
            free_until = free_return.last_day(state, point.law.judging(on), "rk", on)
        elif new > old.value:
            earlier = (c for c in point.changes.values() if isinstance(c, RkAgreed))
            free = free_return.applies(point, earlier, "rk", state.mrk.to_kw(new), on, entry)
    return kind(
        point=point.name,
        effective=on,
        rk_kw=kw,
        rk_a=amperes,
        rk_type=rk_type,
        free_return_until=free_until,
        free_of_connection_fee=free,
        **entry.fields(),
    )


def new_rk(state: Contracted, value: Decimal, rk_type: int, event: int) -> Rk:
    """An RK from the state's day. A new type starts a new term, and a new value does not."""
    old, day = state.terms.rk, state.since
    retyped = rk_type != old.type
    changed = retyped or value != old.value
    to_twelve = retyped and rk_type == 12 and old.type is not None
    return Rk(
        value=value,
        type=rk_type,
        follows_breaker=state.voltage == "NN" and value == state.mrk.value,
        type_since=day if retyped else old.type_since,
        term_start=day if retyped else old.term_start,
        changed=day if changed else old.changed,
        lowered=day if value < old.value else old.lowered,
        to_twelve=(*old.to_twelve, day) if to_twelve else old.to_twelve,
        free_from=old.free_from if old.free_from and day < old.free_from else None,
        events=(event,),
    )


def minimum_rk(
    book: Rulebook, mrk: Mrk, season: SeasonGranted | None, day: date
) -> tuple[Decimal, str]:
    """The least RK for a day, and the clause that says so."""
    if season and (lower := season.minimum_rk(book, mrk, day)):
        return lower
    return book.share_of(book.rk.bounds.minimum_percent, mrk.value), book.rk.bounds.clause


def kept_within_bounds(state: State, season: SeasonGranted | None) -> State:
    """RK follows the breaker, is cut to a lower MRK, or is lifted to a higher minimum."""
    if not (terms := state.terms):
        return state
    rk, mrk, book = terms.rk, state.mrk, state.book
    if rk.follows_breaker:
        if rk.value == mrk.value:
            return state
        return state.with_terms(terms.with_rk(value=mrk.value, events=(mrk.event,)))
    if rk.value > mrk.value:
        events = (*rk.events, mrk.event)
        return state.with_terms(terms.with_rk(value=mrk.value, adjusted="cut", events=events))
    if rk.type and book and book.interpretations.lift_to_minimum:
        least, _ = minimum_rk(book, mrk, season, state.since)
        if rk.value < least:
            events = (*rk.events, mrk.event, *([season.position] if season else []))
            return state.with_terms(terms.with_rk(value=least, adjusted="lifted", events=events))
    return state


# The rules for any RK, a new contract's too

Agreement: TypeAlias = "PointCase[ContractStarted | RkAgreed]"


def opening_rk_is_within_mrk(situation: Situation[ContractStarted | RkAgreed]) -> Breach | None:
    """All that is checked of an RK before the first rulebook."""
    mrk, request = situation.state.mrk, situation.request
    asked = mrk.asked(request.rk_kw, request.rk_a)
    if not situation.book and asked is not None and asked > mrk.value:
        return breach("rk-above-mrk", rk=asked, mrk=mrk.value, unit=mrk.unit)
    return None


def _asked(case: Agreement) -> Decimal | None:
    return case.state.mrk.asked(case.request.rk_kw, case.request.rk_a)


def _minimum(case: Agreement) -> tuple[Decimal, str]:
    season = case.timeline.seasons.get(case.day.year)
    return minimum_rk(case.book, case.state.mrk, season, case.day)


def is_within_bounds(case: Agreement) -> Breach | None:
    asked, mrk = _asked(case), case.state.mrk
    if asked is None:
        return None
    if asked > mrk.value:
        clause = case.book.rk.bounds.clause
        return case.breach("rk-above-mrk", clause, rk=asked, mrk=mrk.value, unit=mrk.unit)
    least, clause = _minimum(case)
    if asked < least:
        return case.breach("rk-below-minimum", clause, rk=asked, least=least, unit=mrk.unit)
    return None


def is_metered_on_nn(case: Agreement) -> Breach | None:
    """On NN, an RK below the breaker needs a meter that records the peak."""
    asked = _asked(case)
    if case.state.voltage == "NN" and asked is not None and asked < case.state.mrk.value:
        return case.breach_unless_quarter_hourly(case.book.rk.on_nn.clause)
    return None


def type_is_offered(case: Agreement) -> Breach | None:
    terms, asked = case.book.rk.terms, case.request.rk_type
    if asked and asked not in terms.types:
        return case.breach("type-not-offered", terms.clause, type=asked)
    return None


# The rules for a change of RK


def starts_on_a_first(case: Case[RkAgreed | RkImposed]) -> Breach | None:
    return case.breach_unless_on_a_first(case.book.rk.deadline.clause)


def is_asked_in_time(case: Case[RkAgreed]) -> Breach | None:
    for regime in case.terms.regimes:
        if regime.end == case.day and (deadline := regime.deadline_for_next_rk(case)):
            return case.breach_if_late(deadline)
    with_switch = case.book.rk.deadline_with_switch
    if with_switch and case.terms.switched == case.day:
        return case.breach_if_late(with_switch)
    return case.breach_if_late(case.book.rk.deadline)


def not_frozen_by_a_switch(case: Case[RkAgreed]) -> Breach | None:
    """A new value of a monthly RK is allowed even on the day of a switch of supplier."""
    monthly_value = case.terms.rk.type == 1 and not _new_type(case)
    return None if monthly_value else not_with_a_switch(case)


def _exempt(case: Case[RkAgreed]) -> bool:
    """The RK after some special regimes, and a new customer's first, wait for nothing."""
    free_from = case.terms.rk.free_from
    follows = (regime for regime in case.terms.regimes if regime.end == case.day)
    freed = any(regime.FREES_THE_NEXT_RK for regime in follows)
    return freed or bool(free_from and case.day >= free_from)


def _new_type(case: Case[RkAgreed]) -> int | None:
    old, new = case.terms.rk.type, case.request.rk_type
    return new if old and new != old else None


def _direction(case: Case[RkAgreed]) -> int:
    # A value that a later change of MRK has cut or lifted counts as what it became.
    asked = min(max(_asked(case) or Decimal(0), _minimum(case)[0]), case.state.mrk.value)
    return int(asked.compare(case.terms.rk.value))


def _term_ends(case: Case[RkAgreed]) -> bool:
    rk = case.terms.rk
    return rk.type is None or ends_term(rk.term_start, rk.type, case.day)


def _next_renewal(case: Case[RkAgreed]) -> date:
    rk = case.terms.rk
    length = rk.type or 1
    terms_run = calendar_months(rk.term_start, case.day) // length
    return add_months(rk.term_start.replace(day=1), (terms_run + 1) * length)


def type_has_waited(case: Case[RkAgreed]) -> Breach | None:
    rules, rk, new = case.book.rk.type_changes, case.terms.rk, _new_type(case)
    if not rules or not new or _exempt(case):
        return None
    wait = next((w for change, w in rules.waits.items() if change == f"{rk.type}-{new}"), 0)
    if wait == "end-of-term":
        if _term_ends(case):
            return None
        end = _next_renewal(case)
        return case.breach("type-in-term", rules.clause, old=rk.type, new=new, end=end)
    if case.day < add_months(rk.type_since, wait):
        return case.breach(
            "type-too-soon", rules.clause, old=rk.type, new=new, months=wait, since=rk.type_since
        )
    return None


def to_twelve_within_limit(case: Case[RkAgreed]) -> Breach | None:
    rules, year = case.book.rk.type_changes, case.day.year
    if not rules or _new_type(case) != 12 or _exempt(case):
        return None
    seasonal = year in case.timeline.seasons
    limit = rules.to_twelve_a_year_seasonal if seasonal else rules.to_twelve_a_year
    if sum(day.year == year for day in case.terms.rk.to_twelve) >= limit:
        return case.breach("to-twelve-too-often", rules.clause, limit=limit, year=year)
    return None


def value_keeps_its_term(case: Case[RkAgreed]) -> Breach | None:
    terms = case.book.rk.terms
    if _new_type(case) or _exempt(case) or _term_ends(case):
        return None
    direction = _direction(case)
    if direction < 0 and terms.binding:
        return case.breach("decrease-in-term", terms.clause, end=_next_renewal(case))
    first_month = calendar_months(case.terms.rk.term_start, case.day) == 0
    if direction > 0 and first_month and not terms.raise_in_first_month:
        return case.breach("increase-in-first-month", terms.clause)
    return None


def decrease_has_waited(case: Case[RkAgreed]) -> Breach | None:
    wait = case.book.rk.nn_decrease
    if wait and case.state.voltage == "NN" and _direction(case) < 0 and not _exempt(case):
        return breach_if_lowered_too_soon(case, case.terms.rk, wait)
    return None


def may_be_imposed(case: Case[RkImposed]) -> Breach | None:
    return None if case.book.rk.unanswered_call else case.not_offered("imposed-rk")


def breach_if_lowered_too_soon(
    case: PointCase[Change], rk: Rk, wait: DecreaseWait
) -> Breach | None:
    last = rk.changed if wait.after == "change" else rk.lowered
    if last and case.day < add_months(last, wait.months):
        what = f"@what.rk-{wait.after}"
        return case.breach(
            "decrease-too-soon", wait.clause, months=wait.months, what=what, since=last
        )
    return None


FOR_ANY_RK = (is_within_bounds, is_metered_on_nn, type_is_offered)
_FOR_A_CHANGE = ContractChecks(
    preconditions=(fields_suit_the_level, opening_rk_is_within_mrk),
    rules=(
        running_regime_allows("rk"),
        *FOR_ANY_RK,
        starts_on_a_first,
        is_asked_in_time,
        not_frozen_by_a_switch,
        type_has_waited,
        to_twelve_within_limit,
        value_keeps_its_term,
        decrease_has_waited,
    ),
)
RULES = {
    RkAgreed: _FOR_A_CHANGE,
    RkTypeChanged: _FOR_A_CHANGE,
    RkImposed: ContractChecks(
        preconditions=(there_is_a_rulebook,),
        rules=(may_be_imposed, starts_on_a_first, running_regime_allows("rk")),
    ),
}
