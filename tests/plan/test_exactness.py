"""A plan is what importing it gives, and no lawful sequence of requests is better."""

import os
from datetime import date
from operator import sub

import pytest
from kapacita import InputError
from kapacita.domain.lifecycle.rk import RkAgreed
from kapacita.domain.register import RULES
from kapacita.domain.timeline.state import Rk
from kapacita.domain.values.calendar import DAY
from kapacita.projections.plan import search, values, ways
from kapacita.projections.plan.graph import Layer
from made_up import KINDS, by_brute_force, made_up, single_by_brute_force

SEEDS = range(40 if os.environ.get("HYPOTHESIS_PROFILE") == "deep" else 2)
for_each_kind = pytest.mark.parametrize(
    ("kind", "seed"), [(kind, seed) for kind in KINDS for seed in SEEDS]
)


def best_of(case):
    """The plan with its amount and its count of requests, or None if overruns cannot be avoided."""
    try:
        plan = case.plan()
    except InputError as error:
        if "no lawful plan avoids" not in str(error):
            raise
        return None, None
    return plan, (plan.planned, len(plan.requests))


@for_each_kind
def test_no_sequence_of_real_requests_is_cheaper_or_as_cheap_and_shorter(kind, seed, tmp_path):
    case = made_up(kind, seed, tmp_path, size=5, length=3)
    plan, found = best_of(case)
    case.read_the_peaks()
    assert found == by_brute_force(case)
    if plan and plan.single:
        assert plan.single.planned == single_by_brute_force(case)


def test_a_trial_that_begins_within_a_month_keeps_the_rk_of_the_month_before(tmp_path):
    """There a fall on the month's first day must not be taken for the RK of the month before."""
    case = made_up("RAVEN VN", 38, tmp_path, size=5, length=3)
    trials = [period.start for period in case.ledger.timeline("P") if period.regime == "trial"]
    assert trials[0] == date(2025, 3, 24)
    _, found = best_of(case)
    case.read_the_peaks()
    assert found == by_brute_force(case)


@for_each_kind
def test_importing_the_requests_gives_the_planned_amount(kind, seed, tmp_path):
    case = made_up(kind, seed + 100, tmp_path, size=80, length=7)._replace(overruns=True)
    plan = case.plan()
    case.read_the_peaks()
    assert case.billed() == plan.unchanged
    accepted = case.ledger.history("P")  # each with its status, which a replacement would alter
    for request in plan.requests:
        a_day_later = request.model_copy(update={"received": request.received + DAY})
        assert case.ledger.submit(a_day_later, dry_run=True).refusal.code == "late"
        assert request.received >= case.on
        assert case.ledger.submit(request).accepted
    assert case.billed() == plan.planned
    assert [entry for entry in case.ledger.history("P") if entry in accepted] == accepted


@for_each_kind
def test_trying_every_whole_value_finds_nothing_better(kind, seed, tmp_path, monkeypatch):
    case = made_up(kind, seed + 200, tmp_path, size=60, length=5)
    plan, found = best_of(case)
    no_dips = values.Dips(0, set())
    monkeypatch.setattr(values, "marks_above_nn", lambda *given: list(values.span_of(*given)))
    monkeypatch.setattr(values, "dips_of_rounding", lambda *given: no_dips)
    monkeypatch.setattr(
        values, "marks_on_nn", lambda *given: (list(values.span_of(*given)), no_dips)
    )
    monkeypatch.setattr(search, "without_terms", lambda *given: None)
    monkeypatch.setattr(ways, "_ABOVE_THE_FLOORS", ())
    again, found_again = best_of(case)
    assert found == found_again
    assert (plan and plan.single) == (again and again.single)


@pytest.mark.parametrize("kind", [kind for kind in KINDS if "NN" in kind])
@pytest.mark.parametrize("seed", SEEDS)
def test_above_the_last_band_pricing_every_ampere_finds_nothing_better(
    kind, seed, tmp_path, monkeypatch
):
    size = 100 if kind == "ARJ NN" else 400  # one seed is searched value by value, which is slow
    case = made_up(kind, seed + 400, tmp_path, size=size, length=5)
    _, found = best_of(case)
    monkeypatch.setattr(values, "_straight_part", lambda *given: None)
    assert found == best_of(case)[1]


@for_each_kind
def test_no_stage_of_any_way_costs_less_than_its_floor(kind, seed, tmp_path, monkeypatch):
    """The search is run without its floors, so that it meets every start that can be had."""
    floors_of, use, floors, spare = search.floors_of, Layer.use, {}, []

    def noting_them(steps, *given, **options):
        found = floors_of(steps, *given, **options)
        floors.update(zip(steps, map(sub, found.least_from, found.least_from[1:]), strict=True))
        return found

    def comparing(layer, steps, start, **options):
        use(layer, steps, start, **options)
        if start in layer.runs:
            spare.append(layer.costs[start].cents - floors.get(steps, 0))

    monkeypatch.setattr(search, "floors_of", noting_them)
    monkeypatch.setattr(ways, "_ABOVE_THE_FLOORS", ())
    monkeypatch.setattr(Layer, "use", comparing)
    best_of(made_up(kind, seed + 300, tmp_path, size=60, length=6))
    assert min(spare, default=0) >= 0


def test_the_argument_has_been_made_for_just_these_rules_and_this_state():
    """Whoever adds to either must check the argument in projections/plan against it."""
    assert " ".join(Rk._fields) == (
        "value type follows_breaker type_since term_start set_on changed lowered free_from "
        "adjusted before_lift lacking events"
    )
    assert " ".join(rule.__name__ for rule in RULES[RkAgreed].rules) == (
        "rule is_within_bounds is_metered_on_nn type_is_offered starts_on_a_first is_asked_in_time "
        "not_frozen_by_a_switch type_has_waited to_twelve_within_limit value_keeps_its_term "
        "decrease_has_waited"
    )
