"""RK, the capacity that a customer reserves: how it is agreed, and kept within its bounds.

An RK has a value and a type. The type is the length of its term, 12, 3 or 1 months, and the term
renews by itself. A value may rise within a term, and falls only at its end or with a new type.
The rules that say so are many, and have a module of their own, `rk_rules`.
"""

from __future__ import annotations

from datetime import date
from decimal import Decimal
from typing import Literal, Self

from pydantic import Field, model_validator

from ..commands import CustomersRequest, DatedCommand
from ..entry import Entry
from ..events import ContractChange, Step
from ..point_view import PointView
from ..rulebook import Rulebook
from ..subject import Subject
from ..timeline.law import Law
from ..timeline.state import Contracted, Mrk, Rk, State, Terms, has_contract
from ..timeline.view import LowerMinimum, TimelineView
from ..values.fields import RkType
from ..values.inputs import MaybeAmount, optional
from ..values.quantities import ZERO, shown
from . import free_return

# What a contract counts among its uses
A_CHANGE_TO_TWELVE = "change to 12-month RK"
A_NEW_VALUE = "new value of 12-month RK"


class ChangeRk(CustomersRequest, DatedCommand):
    """Change the value or the type of RK."""

    command: Literal["change-rk"] = "change-rk"
    rk_kw: MaybeAmount = optional()
    rk_a: MaybeAmount = optional()
    rk_type: RkType | None = Field(default=None, description="unchanged if absent")

    @model_validator(mode="after")
    def _one_rk(self) -> Self:
        self._one_of("rk_kw", "rk_a")
        return self


class ImposeRk(CustomersRequest, DatedCommand):
    """Set the RK of a customer who left the operator's call unanswered."""

    command: Literal["impose-rk"] = "impose-rk"


class RkAgreed(ContractChange):
    TOPIC = "contract.rk-agreed"
    STEP = Step.RK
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
    STEP = Step.RK_TYPE


class RkImposed(ContractChange):
    TOPIC = "contract.rk-imposed"
    STEP = Step.IMPOSED_RK
    SLOT = "rk"

    def new_terms(self, state: Contracted, law: Law) -> Terms:
        book = law.judging(self.effective)
        if not book or not book.rk.unanswered_call:
            return state.terms
        value = book.share_of(book.rk.unanswered_call.percent, state.mrk.value)
        rk = new_rk(state, value, 1, self.position)
        return state.terms._replace(rk=rk._replace(adjusted="imposed"))


def change_request(
    point: PointView,
    *,
    kw: Decimal | None,
    amperes: Decimal | None,
    rk_type: int | None,
    on: date,
    entry: Entry,
) -> RkAgreed:
    """The event for a new RK. Its kind, and what it says of fees, follow from the RK before."""
    kind, free_until, free = RkAgreed, None, False
    timeline = point.timeline.without(RkAgreed.slot_on(on))
    if has_contract(state := timeline.on(on)):
        old, new = state.terms.rk, state.mrk.to_kw(state.mrk.asked(kw, amperes) or ZERO)
        if old.type and rk_type not in (None, old.type):
            kind = RkTypeChanged
        if lowers_rk(timeline, on, new):
            free_until = free_return.last_day(state, point.law.judging(on), "rk", on)
        elif new > min(state.rk_kw, (timeline.before(on) or state).rk_kw):
            earlier = point.timeline.changes_of(RkAgreed)
            free = free_return.applies(point, earlier, "rk", new, on, entry)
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
    return Rk(
        value=value,
        type=rk_type,
        follows_breaker=state.voltage == "NN" and value == state.mrk.value,
        type_since=day if retyped else old.type_since,
        term_start=day if retyped else old.term_start,
        set_on=day,
        changed=old.changed,
        lowered=old.lowered,
        free_from=old.free_from if old.free_from and day < old.free_from else None,
        events=(event,),
    )


def as_one_step(before: State, state: State) -> State:
    """Note what all of a day's changes together have done to RK, for later waits and counts."""
    day = state.since
    if not has_contract(state) or day not in (state.terms.rk.set_on, state.mrk.since):
        return state
    if not has_contract(before) or state.terms.began == day:
        return state
    terms, old, new = state.terms, before.terms.rk, state.terms.rk
    rise, was_set = shown(state.rk_kw - before.rk_kw), new.set_on == day
    # An RK that is lifted to a new minimum was not changed by the customer.
    moved = rise and (was_set or new.follows_breaker or rise < 0)
    if moved or (was_set and new.type != old.type):
        terms = terms.with_rk(
            changed=day,
            lowered=day if rise < 0 else old.lowered,
            free_from=new.free_from if new.free_from and day < new.free_from else None,
        )
    if was_set and new.type == 12 and old.type not in (None, 12):
        terms = terms.with_use(A_CHANGE_TO_TWELVE, day)
    elif was_set and new.type == 12 == old.type and rise:
        terms = terms.with_use(A_NEW_VALUE, day)
    return state.with_terms(terms)


def lowers_rk(timeline: TimelineView, day: date, kw: Decimal) -> bool:
    """Whether an RK is below both that of the day before and what the day would hold anyway.

    So a new breaker with an RK above the old RK is no fall, and nor is a contract's first RK.
    """
    before, state = timeline.before(day), timeline.on(day)
    if not before or not has_contract(state) or state.terms.began == day:
        return False
    return shown(kw) < shown(min(before.rk_kw, state.rk_kw))


def minimum_rk(
    book: Rulebook, mrk: Mrk, season: LowerMinimum | None, day: date
) -> tuple[Decimal, str]:
    """The least RK for a day, and the clause that says so."""
    if season and (lower := season.minimum_rk(book, mrk, day)):
        return lower
    bounds = book.rk.bounds
    on_nn = bounds.minimum_percent_on_nn if mrk.phases else None
    share = bounds.minimum_percent if on_nn is None else on_nn
    return book.share_of(share, mrk.value), bounds.clause


def kept_within_bounds(state: State, season: LowerMinimum | None) -> State:
    """RK follows the breaker, is cut to a lower MRK, or is lifted to a higher minimum."""
    if not (terms := state.terms):
        return state
    rk, mrk, book = terms.rk, state.mrk, state.book
    # Without a meter that records the peak, no other RK can hold (0244/2022/E A.I.f.1, A.I.g.1).
    if rk.follows_breaker or (state.voltage == "NN" and not state.site.quarter_hourly):
        if rk.value == mrk.value:
            return state
        followed = terms.with_rk(value=mrk.value, follows_breaker=True, events=(mrk.event,))
        return state.with_terms(followed)
    if rk.before_lift is not None and book and not book.interpretations.lifted_rk_stays:
        terms = terms.with_rk(value=rk.before_lift, before_lift=None, adjusted=None)
        state, rk = state.with_terms(terms), terms.rk
    if rk.value > mrk.value:
        events = (*rk.events, mrk.event)
        return state.with_terms(terms.with_rk(value=mrk.value, adjusted="cut", events=events))
    if rk.type and book and book.interpretations.lift_to_minimum:
        least, _ = minimum_rk(book, mrk, season, state.since)
        if rk.value < least:
            events = (*rk.events, mrk.event, *([season.position] if season else []))
            agreed = rk.value if rk.before_lift is None else rk.before_lift
            lifted = terms.with_rk(
                value=least, before_lift=agreed, adjusted="lifted", events=events
            )
            return state.with_terms(lifted)
    return state


SUBJECT = Subject(commands=(ChangeRk, ImposeRk))
