"""What an operator bills beside the tariff."""

import pytest
from kapacita import InputError
from park import VAT, Park

FUND = '[levies.fund]\nclause = "VI"\nper_energy = "3 EUR/MWh"\n'


def agrees(park, name, on="2026-01-01", **price):
    return park.does("agree-charge", point="H1", effective=on, name=name, **price)


def lines(park, month, kind="agreed-charge"):
    found = park.ledger.statements(month, point="H1", fresh=True)
    return [(x.name, str(x.amount)) for each in found for x in each.lines if x.kind == kind]


def test_each_basis_is_billed_and_explained(park):
    agreed = agrees(park, "Power", per_kwh="0.1185", vat_percent=19, id="Z-7")
    agrees(park, "Upkeep", "2026-01-12", per_month=45)
    agrees(park, "Seal", "2026-01-31", once=12)
    park.does("reading", point="H1", month="2026-01", kwh=6000, kwh_nt=4000, max_kw=90)
    # 10,000 × 0.1185, and 45 × 20 ÷ 31
    assert lines(park, "2026-01") == [("Power", "1185.00"), ("Upkeep", "29.03"), ("Seal", "12.00")]
    # (740 + 29.03 + 12) × 23 %, and 1185 × 19 %
    assert lines(park, "2026-01", "levy") == [("VAT", "179.64"), ("VAT", "225.15")]
    assert lines(park, "2026-02") == [("Upkeep", "45.00")]
    explained = park.ledger.explain("H1", "2026-01")
    power = next(line for line in explained.statements[0].lines if line.name == "Power")
    assert (power.clause, agreed.position in power.events) == ("Z-7", True)
    assert "0.1185 € a kWh" in str(explained.events[agreed.position].summary)


def test_a_new_price_takes_over_and_a_last_day_ends_it(park):
    agrees(park, "Power", per_kwh="0.10")
    agrees(park, "power", "2026-04-11", per_kwh="0.20", until="2026-04-20")
    park.reads("2026-04", 3000)
    assert lines(park, "2026-04") == [("Power", "100.00"), ("Power", "200.00")]  # 1,000 kWh each


def test_a_charge_made_once_neither_replaces_nor_repeats(park):
    agrees(park, "Upkeep", per_month=45)
    for day in ("2026-01-01", "2026-01-20"):
        agrees(park, "Upkeep", day, once=10)
    assert [amount for _, amount in lines(park, "2026-01")] == ["45.00", "10.00", "10.00"]
    assert lines(park, "2026-02") == [("Upkeep", "45.00")]


def test_a_yearly_reading_pays_for_a_charge_that_has_ended_since(park):
    park.does("update-point", point="H1", effective="2026-01-01", metering="C")
    agrees(park, "Power", per_kwh="0.10", until="2026-01-31")
    park.does("reading", point="H1", kwh=36_500, until="2026-12-31", **{"from": "2026-01-01"})
    assert lines(park, "2026-12") == [("Power", "310.00")]  # 31 days of 100 kWh


@pytest.mark.parametrize("agreed_from", ["2026-01-01", "2026-06-01"])
def test_a_charge_never_passes_to_the_next_customer(park, agreed_from):
    agrees(park, "Upkeep", agreed_from, per_month=45)
    park.does(
        "change-customer", point="H1", effective="2026-03-01", customer="drevo", keep_charges=False
    )
    assert lines(park, "2026-06") == []
    assert ("Upkeep, agreed from 2026-06-01, is no longer billed" in park.said) == (
        agreed_from > "2026-03"
    )


def test_a_charge_outlives_a_mended_name(park):
    park.does("change-customer", point="H1", effective="2026-03-01", customer="drveo")
    agrees(park, "Upkeep", "2026-03-01", per_month=45)
    park.does("mend-point", point="H1", contract="2026-03-01", customer="drevo")
    assert lines(park, "2026-06") == [("Upkeep", "45.00")]


def test_a_charge_named_as_a_levy_is_its_price(story, tmp_path):
    park = Park(story.ledger, tmp_path, FUND + "vat_percent = 0\n" + VAT)
    park.lets("H1", "kovo")
    agrees(park, "fund", "2026-02-01", per_kwh="0.001")
    for month in ("2026-01", "2026-02"):
        park.reads(month)
    assert lines(park, "2026-01", "levy")[0] == ("fund", "30.00")
    assert lines(park, "2026-02", "levy") == [("fund", "10.00"), ("VAT", "170.20"), ("VAT", "0.00")]
    assert lines(park, "2026-02") == []


def test_charges_are_corrected_apart_and_each_at_its_rate(park):
    agrees(park, "Power", per_month=100, vat_percent=19)
    agrees(park, "Upkeep", per_month=50, id="U")
    park.reads("2026-01")
    park.closes("2026-01")
    agrees(park, "Power", per_month=150, vat_percent=19)
    park.does("retract", target="U", reason="not theirs")
    park.closes("2026-01")
    (correction,) = park.ledger.corrections()
    assert [(x.name, x.vat_percent, str(x.amount)) for x in correction.lines] == [
        ("VAT", 19, "9.50"),
        ("VAT", 23, "-11.50"),
        ("Power", 19, "50.00"),
        ("Upkeep", 23, "-50.00"),
    ]
    assert park.ledger.verify().ok


def test_a_charge_needs_a_contract(park):
    asked = {"point": "H1", "name": "Upkeep", "per_month": 1}
    park.does("end-contract", point="H1", effective="2026-02-01")
    assert park.asks("agree-charge", effective="2026-02-01", **asked).refusal.code == "no-contract"


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"per_kwh": 1, "once": 1}, "at most one of"),
        ({"once": 1, "vat_percent": "0.19"}, "vat_percent"),
        ({"per_month": 1, "until": "2025-12-31"}, "2025-12-31"),
        ({"once": 1, "vat_exemption": "§ 38"}, "vat_percent of 0"),
    ],
)
def test_a_charge_that_makes_no_sense_is_an_error(park, fields, cause):
    with pytest.raises(InputError, match=cause):
        agrees(park, "Upkeep", **fields)
