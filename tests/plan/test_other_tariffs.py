"""What Adapt, a season or another rate would cost beside the plan."""

from decimal import Decimal

from stories import ARJ, METSA, Point


def year(number, peaks, energies):
    loads = zip(range(1, 13), peaks, energies, strict=True)
    return {f"{number}-{month:02}": {"max_kw": kw, "kwh": kwh} for month, kw, kwh in loads}


def of_kind(plan, kind):
    return next(each for each in plan.alternatives if each.kind == kind)


def test_without_energy_nothing_is_compared(story):
    Point(story, METSA, rk_kw=600)
    assert not story.ledger.plan("P1", "2019-01", peaks={"2019-01": 400}).alternatives


def test_adapt_with_even_use_fails_its_test_and_is_priced_again(story):
    """130 kW is 197.51 A. Adapt: 303.70 + 11 × 2.34 + 12 × (35 + 24.70) = 1045.84 €.

    Priced again: 12 × (108.97 + 38.30) = 1767.24 €. Unchanged: 12 × (110.34 + 38.30) = 1783.68 €.
    """
    Point(story, ARJ, breaker="3x200", rate="X3-C2")
    peaks = year(2015, [130] + [1] * 11, [1000] * 12)
    plan = story.ledger.plan("P1", "2015", on="2014-11-01", peaks=peaks)
    adapt, unchanged = of_kind(plan, "adapt"), of_kind(plan, "unchanged")
    assert (adapt.test, adapt.after_test) == ("failed", Decimal("721.40"))
    assert unchanged.total - adapt.charges == Decimal("1783.68") - Decimal("1045.84")
    assert unchanged.total - of_kind(plan, "plan").total == plan.saving
    assert [(str(r.received), str(r.effective)) for r in adapt.requests] == [
        ("2014-12-31", "2015-01-01")
    ]


def test_a_test_that_lacks_months_gives_no_total(story):
    Point(story, ARJ, breaker="3x200", rate="X3-C2")
    peaks = {"2015-01": {"max_kw": 130, "kwh": 1000}}
    adapt = of_kind(story.ledger.plan("P1", "2015-01", on="2014-11-01", peaks=peaks), "adapt")
    assert (adapt.test, adapt.total) == ("blocked", None)


def test_a_season_is_the_fewest_months_that_pass_and_has_its_own_best_rk(story):
    """Nine months at 50 kW, not 200 kW, and then three at 900 kW, all at 4.8453 €."""
    Point(story, METSA, rk_kw=600)
    peaks = year(2019, [20] * 9 + [900] * 3, [1000] * 9 + [300_000] * 3)
    plan = story.ledger.plan("P1", "2019", on="2018-12-01", peaks=peaks)
    season = of_kind(plan, "season")
    assert (season.requests[0].season, season.test) == ((10, 11, 12), "passed")
    saved = of_kind(plan, "plan").total - season.total
    assert saved == 9 * (Decimal("969.06") - Decimal("242.27"))
    assert all(outcome.accepted for outcome in story.ledger.submit_all(season.requests))


def test_another_rate_is_priced_from_the_first_month_that_it_can_be_had(story):
    """At 50 A and 100 kWh, C2 costs 12.47 + 6.60 € and C1 costs 7.85 + 7.46 €."""
    Point(story, METSA, "2018-04-01", breaker="3x50", rate="C2")
    plan = story.ledger.plan("P1", "2019", on="2018-12-01", peaks=year(2019, [30] * 12, [100] * 12))
    rate = next(each for each in plan.alternatives if each.what.values.get("rate") == "C1")
    assert rate.what.text() == "Rate C1 from 2019-04-01, with the plan's RK"
    assert str(rate.requests[0].received) == "2019-03-20"
    assert of_kind(plan, "plan").total - rate.total == 9 * Decimal("3.76")


def test_a_granted_season_that_will_fail_its_test_is_the_first_thing_said(story):
    """Nine months at 50 kW cost 242.27 €, and are priced again at 900 × 6.7834 = 6105.06 €."""
    Point(story, METSA, rk_kw=600).accepts("grant-season", "2018-11-01", year=2019, season=[10, 11, 12])  # fmt: skip
    peaks = [20] * 9 + [900] * 3
    plan = story.ledger.plan("P1", "2019", on="2018-12-01", peaks=year(2019, peaks, [1000] * 12))
    assert of_kind(plan, "plan").after_test == 9 * (Decimal("6105.06") - Decimal("242.27"))
    assert "the yearly test fails, and adds 52765.11 €" in plan.notes[0].text()
    blind = story.ledger.plan("P1", "2019", on="2018-12-01", peaks=year(2019, peaks, [None] * 12))
    assert "A yearly test may price these months again" in blind.notes[0].text()
    later = story.ledger.plan("P1", "2020-01", on="2019-12-01", peaks={"2020-01": 400})
    assert not any("yearly test" in note.text() for note in later.notes)
