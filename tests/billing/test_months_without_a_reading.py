"""A month of a yearly-read point has only its monthly payments, which are its own."""

import pytest
from stories import ARJ, KMF, METSA, Point, close, own_rulebook

LEVY_AND_VAT = """
[levies.fund]
clause = "VI.2"
per_month = "2 EUR/month"
points = { SMELTER = { per_month = "5 EUR/month" } }
exempt_points = ["PUMPS"]
[vat]
clause = "222/2004 § 27"
percent = 20
"""
COTTAGE = {"breaker": "3x25", "metering": "C", "rate": "C2"}
USUAL = "9.88"  # 6.23 for the breaker, 2.00 of levy and 1.65 of VAT


@pytest.fixture
def cottage(story, tmp_path):
    book = own_rulebook(tmp_path, LEVY_AND_VAT, METSA, first="2018-01-01")
    return lambda name, start="2018-01-01", **facts: Point(
        story, book, start, name, "2018-12-31", **COTTAGE | facts
    )


def totals(story, month="2018-03"):
    """Each is also as it is alone, in all its words and events."""
    together = story.ledger.statements(month)
    assert together == [story.statement(each.point, month) for each in together]
    return [str(each.total) for each in together]


def test_neighbours_with_the_same_terms_each_cite_their_own_contract_and_events(story, cottage):
    cottage("P1")
    cottage("P2", "2018-01-10").accepts(
        "change-customer", "2018-01-20", "2018-02-01", customer="C2"
    )
    cottage("P3", "2018-02-05")
    assert totals(story) == [USUAL] * 3
    first, _, third = story.ledger.statements("2018-03")
    assert (third.point, str(third.contract_start)) == ("P3", "2018-02-05")
    assert (first.lines[0].events, third.lines[0].events) == ((1, 2, 3), (1, 8, 9))
    story.on("2018-04-05").ledger.submit(close("2018-03"))
    assert [each.customer for each in story.ledger.documents()] == ["C1", "C2", "C1"]
    assert story.ledger.verify().ok


@pytest.mark.parametrize(
    ("name", "total"),
    [("SMELTER", "13.48"), ("PUMPS", "7.48")],  # 6.23 + 5.00 + 2.25, and 6.23 + 1.25
)
def test_a_point_that_a_levy_names_pays_its_own(story, cottage, name, total):
    for each in ("P1", name, "P3"):
        cottage(each)
    assert totals(story) == [USUAL, total, USUAL]


def test_an_agreed_charge_is_paid_only_by_its_contract(story, cottage):
    _, renting, _ = map(cottage, ("P1", "P2", "P3"))
    renting.accepts("agree-charge", "2018-01-20", "2018-02-01", name="Rent", per_month=10)
    assert totals(story) == [USUAL, "21.88", USUAL]  # 6.23 + 2.00 + 10.00 + 3.65


def test_a_point_that_was_read_pays_for_its_energy(story, cottage):
    _, read, _ = map(cottage, ("P1", "P2", "P3"))
    read.read("2018-03", 100)
    assert totals(story) == [USUAL, "18.41", USUAL]  # 6.23 + 6.60 + 0.51 + 2.00 + 3.07


def test_a_part_of_the_month_is_not_paid_as_the_whole(story, cottage):
    _, leaving, _, _ = cottage("P1"), cottage("P2"), cottage("P3", "2018-03-17"), cottage("P4")
    leaving.accepts("end-contract", "2018-02-01", "2018-03-16")
    # Fifteen days are 15 × 12 / 365 of a month: 3.07 + 0.99 + 0.81.
    assert totals(story) == [USUAL, "4.87", "4.87", USUAL]


def test_each_short_connection_is_told_its_own_last_day(story):
    for name, start in (("P1", "2022-03-02"), ("P2", "2022-03-20")):
        Point(story, KMF, start, name, breaker="3x63", metering="C", rate="C11")
    last_days = [each.notes[0].values["day"] for each in story.ledger.statements("2022-04")]
    assert last_days == ["2022-03-31", "2022-04-18"]


def test_where_a_month_is_paid_by_its_days_february_costs_less_than_january(story):
    for name in ("P1", "P2"):
        Point(story, ARJ, name=name, breaker="3x25", metering="C", rate="X3-C2")
    billed = story.ledger.statements("2014-01..2014-02")
    shares = [(each.month, each.lines[0].share) for each in billed]
    assert shares == [("2014-01", (31 * 12, 365)), ("2014-02", (28 * 12, 365))] * 2
