"""Which point may have which rate, and when a rate may change."""

from decimal import Decimal

from ..documents import Breach
from ..rulebook.rate import Rate
from ..subject import Subject
from ..timeline.rules import (
    Case,
    ContractChecks,
    PointCase,
    fields_suit_the_level,
    running_regime_allows,
    there_is_a_rulebook,
)
from ..timeline.site import Site
from ..values.calendar import DAY, add_months, ends_term
from ..values.phrases import Phrase, say
from .customer import ContractStarted, CustomerChanged
from .rate import A_CHANGE, RateChanged, RateRebilled
from .supplier import not_with_a_switch

# The rules for any rate, a new contract's or a new customer's too

RateChoice = PointCase[ContractStarted | CustomerChanged | RateChanged | RateRebilled]


def _chosen(case: RateChoice) -> tuple[str, Rate] | None:
    name = case.request.rate and case.book.rate_named(case.request.rate)
    if name and (rate := case.book.rates[name]).level == case.state.voltage:
        return name, rate
    return None


def _breach_among_rates(case: RateChoice, code: str) -> Breach | None:
    """A rulebook with no rates on the point's level takes any name, or none."""
    level = case.state.voltage
    if not (rates := case.book.rates_on(level)):
        return None
    return case.breach(code, None, rate=case.request.rate, name=", ".join(rates))


def is_named(case: PointCase[ContractStarted]) -> Breach | None:
    """Above NN, a contract without a rate has the prices of its level, if there are any."""
    level = case.book.levels.get(case.state.voltage)
    if case.request.rate or (case.state.voltage != "NN" and level and level.capacity):
        return None
    return _breach_among_rates(case, "rate-required")


def exists(case: RateChoice) -> Breach | None:
    unknown = case.request.rate and not _chosen(case)
    return _breach_among_rates(case, "unknown-rate") if unknown else None


def misfit(name: str, rate: Rate, site: Site) -> Phrase | None:
    """Why a point may not have a rate. Statements ask too, since a point's facts can change."""
    if rate.unmetered != (site.metering == "none"):
        code = "rate-for-unmetered" if rate.unmetered else "rate-needs-meter"
        return say(f"refused.{code}", rate=name)
    strict = site.installed_w and not rate.limit_only_warns
    if strict and (too_large := _load_above_its_limit(rate, site)):
        return too_large
    least = rate.min_heating_percent
    if least and (share := _most_heating(rate, site)) is not None and share < least:
        return say("refused.too-little-heating", rate=name, least=least, share=share)
    if site.use and rate.household != (site.use != "business") and not rate.unmetered:
        code = "rate-for-households" if rate.household else "rate-not-for-households"
        return say(f"refused.{code}", rate=name)
    return None


def doubt(name: str, rate: Rate, site: Site) -> Phrase | None:
    """Why a rate that the point may have deserves a look."""
    if rate.limit_only_warns and (too_large := _load_above_its_limit(rate, site)):
        return too_large
    least, share = rate.min_heating_percent, site.heating_percent
    if least and share is not None and share < least and site.heat_pump_percent is None:
        return say("heat-pump-unknown", rate=name, least=least, share=share)
    return None


def _load_above_its_limit(rate: Rate, site: Site) -> Phrase | None:
    railway = site.unmetered_use == "railway" and rate.railway_unlimited
    limit = None if railway or site.unmetered_use == "alarm" else rate.max_installed_w
    if limit and (site.installed_w or 0) > limit:
        return say("refused.load-too-large", watts=site.installed_w, limit=limit)
    return None


def _most_heating(rate: Rate, site: Site) -> Decimal | None:
    """Heating's share as the rate counts it. A heat pump whose part is not stated may be all."""
    if (share := site.heating_percent) is None:
        return None
    pump = share if site.heat_pump_percent is None else site.heat_pump_percent
    return max(share, pump) + (rate.heat_pump_times - 1) * pump


def suits_the_point(case: RateChoice) -> Breach | None:
    if (chosen := _chosen(case)) and (why := misfit(*chosen, case.state.site)):
        return case.breach(why.key.removeprefix("refused."), chosen[1].clause, **why.values)
    return None


def rate_needs_no_grant(case: RateChoice) -> Breach | None:
    """Adapt shares its rate's name with short connections, and cannot be had by naming it."""
    rules, chosen = case.book.adapt, case.book.rate_named(case.request.rate or "")
    if rules and chosen == rules.rate and not case.state.site.short_connection:
        return case.breach("adapt-needs-grant", rules.clause, rate=rules.rate)
    return None


def first_rate_needs_no_grant(case: PointCase[ContractStarted]) -> Breach | None:
    """At a point whose meter rules Adapt out, a new contract can only mean a short connection."""
    return rate_needs_no_grant(case) if case.state.site.quarter_hourly else None


def is_not_a_short_connection(case: Case[RateChanged | RateRebilled]) -> Breach | None:
    if (chosen := _chosen(case)) and chosen[1].max_days and not rate_needs_no_grant(case):
        return case.breach("rate-for-short-connections", chosen[1].clause, rate=chosen[0])
    return None


def short_connections_within_limit(case: PointCase[ContractStarted]) -> Breach | None:
    if not (chosen := _chosen(case)) or not (limit := chosen[1].max_connections_a_year):
        return None
    earlier = {
        state.terms.contract
        for state in case.timeline.states
        if state.terms and state.terms.rate.name == chosen[0]
        if state.terms.contract.start.year == case.day.year
    }
    if len(earlier) >= limit:
        return case.breach("too-many-connections", chosen[1].clause, limit=limit)
    return None


# The rules for a change of rate


def _new_breaker(case: Case[RateChanged]) -> bool:
    rules, state = case.book.rate_changes, case.state
    return bool(rules and rules.freed_by_breaker and state.connected < state.mrk.since == case.day)


def _household_with_changed_use(case: Case[RateChanged]) -> bool:
    rules, now = case.book.rate_changes, case.book.rates.get(case.terms.rate.name or "")
    offered = rules and rules.household_changed_use and now and now.household
    return bool(offered and case.request.changed_use)


def _may_no_longer_be_held(case: Case[RateChanged]) -> bool:
    """A rate can be left at once if it no longer suits the point, or the rulebook lacks it."""
    name = case.terms.rate.name
    held = case.book.rates.get(name or "")
    return bool(name) and (not held or misfit(name or "", held, case.state.site) is not None)


def starts_on_a_first(case: Case[RateChanged]) -> Breach | None:
    rule = case.book.rate_changes or case.book.rk.deadline
    any_day = _new_breaker(case) or _may_no_longer_be_held(case)
    return None if any_day else case.breach_unless_on_a_first(rule.clause)


def is_asked_in_time(case: Case[RateChanged]) -> Breach | None:
    rules = case.book.rate_changes
    if _may_no_longer_be_held(case):
        return None
    if rules and rules.household_changed_use and _household_with_changed_use(case):
        return case.breach_if_late(rules.household_changed_use)
    if rules and rules.notice_days is not None:
        return case.breach_if_after(case.day - DAY * rules.notice_days, rules.clause)
    return case.breach_if_late(case.book.rk.deadline)


def has_waited(case: Case[RateChanged]) -> Breach | None:
    rules, rate = case.book.rate_changes, case.terms.rate
    unchanged = rate.name == case.book.rate_following(case.request.rate)
    if not rules or unchanged or not rate.name or _may_no_longer_be_held(case):
        return None
    agreed = rules.unless_agreed and case.request.by_agreement
    if agreed or _new_breaker(case) or _household_with_changed_use(case):
        return None
    if rules.limit == "calendar-year":
        if earlier := case.terms.used(A_CHANGE, case.day.year):
            return case.breach("rate-once-a-year", rules.clause, since=earlier[-1])
    elif rules.limit == "end-of-term":
        if not ends_term(rate.since, rules.months, case.day):
            return case.breach("rate-in-term", rules.clause, months=rules.months, since=rate.since)
    elif case.day < add_months(rate.since, rules.months):
        return case.breach("rate-too-soon", rules.clause, months=rules.months, since=rate.since)
    return None


def may_be_rebilled(case: Case[RateRebilled]) -> Breach | None:
    return None if case.book.rebilling else case.not_offered("rebilling")


FOR_ANY_RATE = (exists, suits_the_point)


_FOR_ANOTHER_RATE = (
    running_regime_allows("rate"),
    *FOR_ANY_RATE,
    rate_needs_no_grant,
    is_not_a_short_connection,
)


SUBJECT = Subject(
    rules={
        RateChanged: ContractChecks(
            preconditions=(fields_suit_the_level,),
            rules=(
                *_FOR_ANOTHER_RATE,
                starts_on_a_first,
                is_asked_in_time,
                has_waited,
                not_with_a_switch,
            ),
        ),
        RateRebilled: ContractChecks(
            preconditions=(there_is_a_rulebook, fields_suit_the_level),
            rules=(may_be_rebilled, *_FOR_ANOTHER_RATE),
        ),
    },
)
