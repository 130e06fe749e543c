"""The rules. Each is a small pure function that gives nothing, or a breach."""

from collections.abc import Callable
from typing import Any

from ..documents import Breach
from ..events import Change
from ..lifecycle.adapt import AdaptGranted
from ..lifecycle.customer import ContractStarted, CustomerChanged
from ..lifecycle.mrk import MrkIncreased, MrkReduced
from ..lifecycle.rate import RateChanged, RateRebilled
from ..lifecycle.relief import ReliefGranted
from ..lifecycle.rk import RkAgreed, RkImposed, RkTypeChanged
from ..lifecycle.season import SeasonGranted
from ..lifecycle.trial import TrialExtended, TrialStarted
from ..state import Timeline
from . import mrk, rate, relief, rk, seasonal, trial
from .case import Case, breach, not_in_a_trial, not_under_adapt, not_with_a_switch
from .facts import check_facts, day_concerned

Rule = Callable[[Case[Any]], Breach | None]

_ANY_RK: tuple[Rule, ...] = (rk.within_bounds, rk.metered_on_nn, rk.type_is_offered)
_ANY_RATE: tuple[Rule, ...] = (rate.exists, rate.suits_the_point, rate.is_not_adapt)
_CHANGE_OF_RK: tuple[Rule, ...] = (
    not_in_a_trial,
    not_under_adapt,
    *_ANY_RK,
    rk.on_a_first,
    rk.in_time,
    rk.not_frozen,
    rk.type_has_waited,
    rk.to_twelve_within_limit,
    rk.value_keeps_its_term,
    rk.decrease_has_waited,
)
_CHANGE_OF_MRK: tuple[Rule, ...] = (
    mrk.not_below_rk,
    mrk.breaker_was_inspected,
    mrk.lower_breaker_has_waited,
    mrk.second_reduction_was_announced,
    mrk.adapt_keeps_three_phases,
    not_with_a_switch,
)

RULES: dict[type[Change], tuple[Rule, ...]] = {
    ContractStarted: (*_ANY_RK, *_ANY_RATE, rate.short_connections_within_limit),
    RkAgreed: _CHANGE_OF_RK,
    RkTypeChanged: _CHANGE_OF_RK,
    RkImposed: (rk.may_be_imposed, rk.on_a_first, not_in_a_trial, not_under_adapt),
    MrkIncreased: _CHANGE_OF_MRK,
    MrkReduced: _CHANGE_OF_MRK,
    RateChanged: (
        not_under_adapt,
        *_ANY_RATE,
        rate.is_not_a_short_connection,
        rate.on_a_first,
        rate.in_time,
        rate.has_waited,
        not_with_a_switch,
    ),
    RateRebilled: (
        rate.may_be_rebilled,
        not_under_adapt,
        *_ANY_RATE,
        rate.is_not_a_short_connection,
    ),
    CustomerChanged: _ANY_RATE,
    TrialStarted: (
        trial.is_open_to_the_point,
        not_in_a_trial,
        not_under_adapt,
        trial.on_a_first,
        trial.in_time,
        trial.short_enough,
        trial.first_of_its_year,
    ),
    TrialExtended: (trial.may_be_extended,),
    AdaptGranted: (
        seasonal.adapt_is_open_to_the_point,
        not_in_a_trial,
        seasonal.adapt_on_a_first,
        seasonal.adapt_in_time,
        seasonal.adapt_once_a_year,
        not_with_a_switch,
    ),
    SeasonGranted: (seasonal.season_is_open_to_the_point, seasonal.season_has_a_lawful_length),
    ReliefGranted: (relief.has_a_ground, relief.in_time, relief.within_its_limit),
}


def judge(request: Change, timeline: Timeline) -> list[Breach]:
    """Every rule that a request breaks, given the timeline without it."""
    day = day_concerned(request, timeline)
    state, book = timeline.on(day), timeline.law.judging(day)
    if state is None:
        return [breach("not-connected", point=request.point, day=day)]
    if found := check_facts(request, timeline, state, lawless=book is None):
        return [found]
    if book is None:
        return []
    case = Case(request, timeline, state, book)
    return [found for rule in RULES.get(type(request), ()) if (found := rule(case))]
