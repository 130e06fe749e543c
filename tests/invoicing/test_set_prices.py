"""A price that many tenants follow, discounts, and electricity after sharing."""

import pytest
from exports import okte
from park import briefly, vat_of
from stories import quarter_hours


def sets(park, day, **price):
    return park.does("set-price", name="Elektrina", effective=day, **price)


def agrees(park, point="H1", name="Elektrina", day="2026-01-01", **price):
    return park.does("agree-charge", point=point, name=name, effective=day, **price)


def charged(park, month, point="H1"):
    (statement,) = park.ledger.statements(month, point=point, fresh=True)
    lines = (line for line in statement.lines if line.kind == "agreed-charge")
    return [(str(line.quantity), str(line.price), str(line.amount)) for line in lines]


@pytest.fixture
def following(park):
    sets(park, "2026-01-01", per_kwh="0.10", vat_percent=19)
    agrees(park, name="elektrina")
    return park


def test_a_tenant_follows_the_set_price_and_one_with_its_own_does_not(following):
    following.registers("drevo")
    following.lets("H2", "drevo")
    agrees(following, "H2", per_kwh="0.08", vat_percent=19)
    sets(following, "2026-02-01", per_kwh="0.12", vat_percent=19)
    january, february = following.bills("2026-01"), following.bills("2026-02")
    assert [vat_of(each)[0] for each in (*january, *february)] == [
        (19, "1000.00", "190.00"),
        (19, "800.00", "152.00"),
        (19, "1200.00", "228.00"),
        (19, "800.00", "152.00"),
    ]


def test_a_price_set_within_a_month_divides_its_reading_by_days(following):
    following.reads("2026-04", kwh=3000)
    sets(following, "2026-04-11", per_kwh="0.20", vat_percent=19)
    assert charged(following, "2026-04") == [("1000", "0.1", "100.00"), ("2000", "0.2", "400.00")]


def test_a_back_dated_price_gives_a_note_and_its_retraction_another(following):
    following.bills("2026-01")
    sets(following, "2026-01-01", per_kwh="0.09", vat_percent=19, id="cheaper")
    assert "closed months, from 2026-01" in following.said
    following.closes("2026-01")
    assert briefly(following.invoices("2026-01")) == [("credit-note", "kovo", "119.00")]
    following.does("retract", target="cheaper", reason="meant for February")
    following.closes("2026-01")
    assert briefly(following.invoices("2026-01")) == [("debit-note", "kovo", "119.00")]


def test_a_charge_with_no_price_is_refused_unless_one_is_set_under_its_name(following):
    refused = following.asks("agree-charge", point="H1", name="Elekrina", effective="2026-01-01")
    assert refused.refusal.code == "no-set-price"


def test_a_month_before_the_first_set_price_is_not_billed_without_it(park):
    sets(park, "2026-02-01", per_kwh="0.10")
    agrees(park)
    park.reads("2026-01")
    (january,) = park.ledger.statements("2026-01")
    assert list(map(str, january.missing)) == ["No price of Elektrina is set for 2026-01-01."]


@pytest.mark.parametrize(
    ("name", "price", "code"),
    [
        ("Elektrina", {"per_kwh": 120, "vat_percent": 19}, "doubt-price"),
        ("Elektrina", {"per_kwh": "0.12"}, "doubt-price"),
        ("Elektrína", {"per_kwh": "0.12", "vat_percent": 19}, "doubt-twin"),
    ],
)
def test_a_likely_slip_in_a_set_price_is_doubted(following, name, price, code):
    asked = following.asks("set-price", name=name, effective="2026-02-01", **price)
    assert asked.refusal.code == code


def test_a_switch_of_supplier_can_end_a_charge_that_follows_a_price(following):
    switch = {"point": "H1", "effective": "2026-02-01", "supplier": "S"}
    assert following.asks("switch-supplier", **switch).refusal.code == "doubt-charges"
    following.does("switch-supplier", **switch, keep_charges=False)
    sets(following, "2026-02-10", per_kwh="0.11", vat_percent=19)
    following.reads("2026-02")
    assert charged(following, "2026-02") == []


def test_the_customers_report_shows_the_price_that_its_bill_rests_on(following):
    following.bills("2026-01")
    assert "The price of Elektrina from 2026-01-01 is 0.1" in following.ledger.report(
        customer="kovo"
    )


def test_a_discount_lowers_the_base_and_one_above_the_bill_leaves_a_negative_invoice(park):
    agrees(park, name="Zľava", once=-40)
    agrees(park, name="Náhrada", day="2026-02-01", once=-840)
    assert vat_of(*park.bills("2026-01")) == [(23, "700.00", "161.00")]
    assert briefly(park.bills("2026-02")) == [("invoice", "kovo", "-123.00")]


def test_a_discount_on_no_energy_is_no_negative_zero(park):
    agrees(park, name="Zľava", per_kwh="-0.01")
    park.reads("2026-01", kwh=0)
    assert charged(park, "2026-01") == [("0", "-0.01", "0.00")]


def test_electricity_is_billed_after_sharing_and_all_else_as_metered(following):
    agrees(following, name="Údržba", per_kwh="0.01", as_metered=True)
    following.does("reading", point="H1", month="2026-01", kwh=10_000, kwh_shared=1500, max_kw=90)
    assert charged(following, "2026-01") == [("8500", "0.1", "850.00"), ("10000", "0.01", "100.00")]
    (statement,) = following.ledger.statements("2026-01")
    assert [line.quantity for line in statement.lines if line.kind == "energy"] == [10_000]


def test_the_market_operators_messages_tell_what_was_shared(following, tmp_path):
    january = quarter_hours("2026-01-01", "2026-02-01")
    files = [
        okte(tmp_path / "a.xml", january[:96], point="H1", PS15=10, CPS15=6, SHA15=4),
        okte(tmp_path / "b.xml", january[96:], point="H1", PS15=10),
    ]
    for each in files:
        following.ledger.load(each)
    # 10 kW for 744 hours, of which sharing has covered 4 kW for a day.
    assert charged(following, "2026-01") == [("7344", "0.1", "734.40")]
    assert following.ledger.statements("2026-01")[0].complete


def test_more_shared_than_drawn_is_not_billed(following):
    following.does("reading", point="H1", month="2026-01", kwh=1000, kwh_shared=1500, max_kw=90)
    assert not following.ledger.statements("2026-01")[0].complete
