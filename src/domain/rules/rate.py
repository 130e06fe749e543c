"""Who may have a rate on NN, and when it may change."""

from ..calendar import DAY, add_months, ends_term
from ..documents import Breach
from ..lifecycle.customer import ContractStarted, CustomerChanged
from ..lifecycle.rate import RateChanged, RateRebilled
from ..phrases import Phrase, say
from ..rulebook.rate import Rate
from ..site import Site
from .case import Case

Choice = Case[ContractStarted | CustomerChanged | RateChanged | RateRebilled]


def _chosen(case: Choice) -> tuple[str, Rate] | None:
    name = case.book.rate_named(case.request.rate or "")
    return (name, case.book.rates[name]) if name else None


def exists(case: Choice) -> Breach | None:
    book, asked = case.book, case.request.rate
    if case.state.voltage != "NN" or not book.rates or _chosen(case):
        return None
    if not asked and isinstance(case.request, CustomerChanged):
        return None
    clause = next(iter(book.rates.values())).clause
    code = "unknown-rate" if asked else "rate-required"
    return case.breach(code, clause, rate=asked, name=", ".join(book.rates))


def misfit(name: str, rate: Rate, site: Site) -> Phrase | None:
    """Why a point may not have a rate. Statements ask too, since a point's facts can change."""
    if rate.unmetered != (site.metering == "none"):
        code = "rate-for-unmetered" if rate.unmetered else "rate-needs-meter"
        return say(f"refused.{code}", rate=name)
    railway = site.unmetered_use == "railway" and rate.railway_unlimited
    limit = None if railway or site.unmetered_use == "alarm" else rate.max_installed_w
    if limit and (site.installed_w or 0) > limit:
        return say("refused.load-too-large", watts=site.installed_w, limit=limit)
    least, share = rate.min_heating_percent, site.heating_percent
    if least and share is not None and share < least:
        return say("refused.too-little-heating", rate=name, least=least, share=share)
    if site.use and rate.household != (site.use != "business") and not rate.unmetered:
        code = "rate-for-households" if rate.household else "rate-not-for-households"
        return say(f"refused.{code}", rate=name)
    return None


def suits_the_point(case: Choice) -> Breach | None:
    if (chosen := _chosen(case)) and (why := misfit(*chosen, case.state.site)):
        return case.breach(why.key.removeprefix("refused."), chosen[1].clause, **why.values)
    return None


def is_not_a_short_connection(case: Case[RateChanged | RateRebilled]) -> Breach | None:
    if (chosen := _chosen(case)) and chosen[1].max_days and not is_not_adapt(case):
        return case.breach("rate-for-short-connections", chosen[1].clause, rate=chosen[0])
    return None


def is_not_adapt(case: Choice) -> Breach | None:
    """Adapt shares its name with short connections; a point that could have it must say which."""
    adapt, chosen, site = case.book.adapt, _chosen(case), case.state.site
    if not adapt or not chosen or chosen[0] != adapt.rate or site.short_connection:
        return None
    if site.quarter_hourly or not isinstance(case.request, ContractStarted):
        return case.breach("adapt-needs-grant", adapt.clause, rate=adapt.rate)
    return None


def short_connections_within_limit(case: Case[ContractStarted]) -> Breach | None:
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


def _new_breaker(case: Case[RateChanged]) -> bool:
    rules, state = case.book.rate_changes, case.state
    return bool(rules and rules.freed_by_breaker and state.connected < state.mrk.since == case.day)


def _household_with_changed_use(case: Case[RateChanged]) -> bool:
    rules, now = case.book.rate_changes, case.book.rates.get(case.terms.rate.name or "")
    offered = rules and rules.household_changed_use and now and now.household
    return bool(offered and case.request.changed_use)


def on_a_first(case: Case[RateChanged]) -> Breach | None:
    rule = case.book.rate_changes or case.book.rk.deadline
    return None if _new_breaker(case) else case.not_on_a_first(rule.clause)


def in_time(case: Case[RateChanged]) -> Breach | None:
    rules = case.book.rate_changes
    if rules and rules.household_changed_use and _household_with_changed_use(case):
        return case.misses(rules.household_changed_use)
    if rules and rules.notice_days is not None:
        return case.later_than(case.day - DAY * rules.notice_days, rules.clause)
    return case.misses(case.book.rk.deadline)


def has_waited(case: Case[RateChanged]) -> Breach | None:
    rules, rate = case.book.rate_changes, case.terms.rate
    unchanged = rate.name == case.book.rate_following(case.request.rate)
    # A rate that the rulebook does not price binds nobody.
    if not rules or unchanged or rate.name not in case.book.rates:
        return None
    agreed = rules.unless_agreed and case.request.by_agreement
    if agreed or _new_breaker(case) or _household_with_changed_use(case):
        return None
    if rules.limit == "calendar-year":
        if rate.changed and rate.changed.year == case.day.year:
            return case.breach("rate-once-a-year", rules.clause, since=rate.changed)
    elif rules.limit == "end-of-term":
        if not ends_term(rate.since, rules.months, case.day):
            return case.breach("rate-in-term", rules.clause, months=rules.months, since=rate.since)
    elif case.day < add_months(rate.since, rules.months):
        return case.breach("rate-too-soon", rules.clause, months=rules.months, since=rate.since)
    return None


def may_be_rebilled(case: Case[RateRebilled]) -> Breach | None:
    return None if case.book.rebilling else case.not_offered("rebilling")
