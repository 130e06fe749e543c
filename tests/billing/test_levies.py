"""Levies by the point and by band of yearly consumption, and a rate of VAT for each."""

import pytest
from kapacita import InputError, load_rulebook
from stories import VN_PRICES, Point, close, own_rulebook

OPERATION = """
[levies.operation]
clause = "VI.1"
bands = [
    { up_to_kwh = 1_000_000, per_energy = "15 EUR/MWh" },
    { up_to_kwh = 100_000_000, per_energy = "12 EUR/MWh" },
    { per_energy = "2 EUR/MWh" },
]
points = { SMELTER = { per_energy = "1 EUR/MWh", per_month = "7 EUR/month" } }
exempt_points = ["PUMPS"]
"""
FUND_AND_VAT = """
[levies.fund]
clause = "VI.2"
per_energy = "3.27 EUR/MWh"
vat_percent = 0
[levies.excise]
clause = "VI.3"
per_energy = "1.32 EUR/MWh"
vat_percent = 19
[vat]
clause = "222/2004 § 27"
percent = 23
"""


def levies(point):
    lines = point.statement("2026-01").lines
    return [(line.name, str(line.amount)) for line in lines if line.kind == "levy"]


def drawing_ten_mwh(story, tmp_path, text, **facts):
    point = Point(story, own_rulebook(tmp_path, VN_PRICES + text), rk_kw=500, **facts)
    point.read("2026-01", 10_000, max_kw=100)
    return point


@pytest.mark.parametrize(
    ("facts", "amounts"),
    [
        ({"yearly_kwh": 1_000_000}, ["150.00"]),
        ({"yearly_kwh": 1_000_001}, ["120.00"]),
        ({"yearly_kwh": 100_000_001}, ["20.00"]),
        ({"name": "SMELTER"}, ["10.00", "7.00"]),
        ({"name": "PUMPS"}, []),
    ],
)
def test_a_levy_goes_by_the_band_unless_the_point_is_named(story, tmp_path, facts, amounts):
    point = drawing_ten_mwh(story, tmp_path, OPERATION, **facts)
    assert levies(point) == [("operation", amount) for amount in amounts]
    assert point.statement("2026-01").complete


def test_a_band_is_never_guessed(story, tmp_path):
    (missing,) = drawing_ten_mwh(story, tmp_path, OPERATION).statement("2026-01").missing
    assert missing.text() == "yearly_kwh is needed, and is not known."


def test_the_levys_own_price_serves_where_no_consumption_is_stated(story, tmp_path):
    point = drawing_ten_mwh(story, tmp_path, f'{OPERATION}per_energy = "15 EUR/MWh"')
    assert levies(point) == [("operation", "150.00")]


@pytest.mark.parametrize(("monthly", "listed"), [(83_333, False), (83_334, True)])
def test_the_agenda_says_when_last_years_readings_give_another_band(
    story, tmp_path, monthly, listed
):
    point = Point(
        story, own_rulebook(tmp_path, VN_PRICES + OPERATION), rk_kw=500, yearly_kwh=900_000
    )
    point.read_year(2026, [monthly] * 12, 100)
    assert ("levy-band" in [task.kind for task in point.ledger.agenda(on="2027-01-10")]) is listed


def test_vat_is_billed_and_corrected_in_a_line_for_each_rate(story, tmp_path):
    point = drawing_ten_mwh(story, tmp_path, FUND_AND_VAT)
    # 23 % of 3,140 €, nothing on the fund, and 19 % of 13.20 €
    assert levies(point) == [
        ("fund", "32.70"),
        ("excise", "13.20"),
        ("VAT", "722.20"),
        ("VAT", "0.00"),
        ("VAT", "2.51"),
    ]
    story.accepts(close("2026-01") | {"received": "2026-02-05"})
    point.read("2026-01", 20_000, max_kw=100)
    story.accepts(close("2026-01") | {"received": "2026-02-06"})
    (correction,) = point.ledger.corrections()
    # 19 % of 13.20 € more, and 23 % of 140 € more
    assert [str(x.amount) for x in correction.lines if x.name == "VAT"] == ["2.51", "32.20"]
    assert point.ledger.verify().ok


def test_an_operator_that_is_no_vat_payer_charges_none_on_a_levy(story, tmp_path):
    point = drawing_ten_mwh(story, tmp_path, FUND_AND_VAT.partition("[vat]")[0])
    assert levies(point) == [("fund", "32.70"), ("excise", "13.20")]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("100_000_000", "1_000", "band 1 needs an up_to_kwh below"),
        (
            '{ per_energy = "2',
            '{ up_to_kwh = 1e12, per_energy = "2',
            "leave up_to_kwh out of the last",
        ),
        ('["PUMPS"]', '["SMELTER"]', "SMELTER is exempt, and has a price too"),
    ],
)
def test_bands_and_points_leave_no_doubt(tmp_path, old, new, cause):
    with pytest.raises(InputError, match=cause):
        load_rulebook(own_rulebook(tmp_path, OPERATION.replace(old, new)))
