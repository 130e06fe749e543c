"""Each payer pays for its own days. The hall owes 20 € a day in April, and 14 € for each MWh."""

import random
from collections import Counter
from datetime import date

import pytest
from kapacita.application.store import unit_of_work
from kapacita.projections.invoicing import allotments
from park import VAT, Park
from stories import meter_csv

APRIL = "2026-04"
SEASON = """[season]
clause = "I.2"
min_months = 1
max_months = 7
minimum_percent = 5
energy_percent = 90
failure = [{ clause = "I.3", floor_percent = 20 }]
"""


@pytest.fixture
def park(park):
    park.registers("svetlo", "prud")
    return park


def switches(park, day, supplier, point="H1"):
    terms = {"supplier": supplier, "payer": "supplier", "keep_charges": True}
    park.does("switch-supplier", point=point, effective=day, **terms)


def reads(park, first, last, kwh, max_kw=90, point="H1", **more):
    days = {"from": first, "until": last}
    park.does("reading", point=point, kwh=kwh, max_kw=max_kw, **days, **more)


def closed_and_invoiced(park, month=APRIL):
    park.closes(month)
    return park.invoices(month)


def nets(invoices):
    """A credit note's is negative."""
    return [(x.buyer.party, str(-x.net if x.type == "credit-note" else x.net)) for x in invoices]


def lines_of(invoice):
    return [(x.name or x.kind, x.quantity, x.share, str(x.amount)) for x in invoice.lines]


def days_of(invoice):
    (supply,) = invoice.supplies
    return [
        (first.day, last.day) for first, last in supply.periods or [(supply.first, supply.last)]
    ]


def test_a_month_with_one_reading_is_divided_by_days(park):
    switches(park, "2026-04-21", "svetlo")
    reads(park, "2026-04-01", "2026-04-30", 9000, meter="M1")
    first, second = closed_and_invoiced(park)
    assert nets([first, second]) == [("kovo", "484.00"), ("svetlo", "242.00")]
    assert lines_of(first) == [
        ("capacity", 100, (20, 30), "400.00"),
        ("energy", 6000, None, "60.00"),
        ("losses", 6000, None, "24.00"),
    ]
    assert (days_of(first), days_of(second)) == ([(1, 20)], [(21, 30)])
    assert [(x.supplies[0].max_kw, x.supplies[0].meters) for x in (first, second)] == [
        (None, ())
    ] * 2
    assert park.invoices(APRIL) == []


def test_readings_at_the_switch_give_each_its_own_energy_peak_and_meter(park):
    switches(park, "2026-04-21", "svetlo")
    reads(park, "2026-04-01", "2026-04-20", 1000, max_kw=110, meter="M1")
    reads(park, "2026-04-21", "2026-04-30", 8000, max_kw=70, meter="M1")
    both = closed_and_invoiced(park)
    assert nets(both) == [("kovo", "714.00"), ("svetlo", "312.00")]  # 10 kW over cost 300 €
    shown = [(x.supplies[0].max_kw, [meter.kwh for meter in x.supplies[0].meters]) for x in both]
    assert shown == [(110, [1000]), (70, [8000])]


def test_readings_that_are_mended_before_the_invoices_count_though_they_need_no_correction(park):
    switches(park, "2026-04-21", "svetlo")
    reads(park, "2026-04-01", "2026-04-20", 8000)
    reads(park, "2026-04-21", "2026-04-30", 1000, max_kw=110)
    park.closes(APRIL)
    reads(park, "2026-04-01", "2026-04-20", 1000, max_kw=110)
    reads(park, "2026-04-21", "2026-04-30", 8000)
    assert nets(closed_and_invoiced(park)) == [("kovo", "714.00"), ("svetlo", "312.00")]


@pytest.mark.parametrize("switch_comes_late", [False, True])
def test_quarter_hours_tell_whose_energy_and_peak_it_was(park, story, tmp_path, switch_comes_late):
    """2,640 kWh on the 5th, 240 kWh on each other day."""
    kw = lambda at: 110 if at.day == 5 else 10  # noqa: E731
    story.given(meter_csv(tmp_path / "m.csv", "2026-04-01", "2026-05-01", kw, point="H1"))
    if switch_comes_late:
        park.closes(APRIL)
    switches(park, "2026-04-21", "svetlo")
    both = closed_and_invoiced(park)
    assert nets(both) == [("kovo", "800.80"), ("svetlo", "233.60")]
    assert [each.supplies[0].max_kw for each in both] == [110, 10]


def test_a_payer_that_comes_back_has_one_invoice_and_the_leftover_cent(park):
    switches(park, "2026-04-01", "svetlo")
    switches(park, "2026-04-11", "prud")
    switches(park, "2026-04-21", "svetlo")
    park.does("agree-charge", point="H1", effective="2026-04-15", name="Call-out", once=50)
    reads(park, "2026-04-01", "2026-04-30", 1000)
    prud, svetlo = closed_and_invoiced(park)
    assert nets([prud, svetlo]) == [("prud", "204.66"), ("svetlo", "459.34")]
    assert (days_of(prud), days_of(svetlo)) == ([(11, 20)], [(1, 10), (21, 30)])


def test_a_line_for_some_days_goes_to_the_payers_of_those_days(park):
    """RK is cut to 50 kW from the 11th, and power is sold until the 10th."""
    park.does("change-mrk", point="H1", effective="2026-04-11", mrk_kw=50)
    charge = {"command": "agree-charge", "point": "H1"}
    park.does(**charge, effective="2026-04-01", until="2026-04-10", name="Power", per_kwh="0.1")
    park.does(**charge, effective="2026-04-16", name="Upkeep", per_month=30)
    switches(park, "2026-04-21", "svetlo")
    reads(park, "2026-04-01", "2026-04-30", 3000, max_kw=40)
    first, second = closed_and_invoiced(park)
    assert [line for line in lines_of(first) if line[0] not in ("energy", "losses")] == [
        ("capacity", 100, (10, 30), "200.00"),
        ("capacity", 50, (10, 30), "100.00"),
        ("Power", 1000, None, "100.00"),
        ("Upkeep", 1, (5, 30), "5.00"),
    ]
    assert nets([second]) == [("svetlo", "124.00")]  # 100 + 14 + 10


def test_a_part_of_a_month_keeps_the_rule_of_365_days(story, tmp_path):
    rule = '[part_month]\nabove_nn = { clause = "I.5", days_a_year = 365 }\n'
    park = Park(story.ledger, tmp_path, VAT + rule)
    park.registers("kovo", "svetlo")
    park.lets("H1", "kovo", on="2026-04-11")
    switches(park, "2026-04-16", "svetlo")
    reads(park, "2026-04-11", "2026-04-30", 0)
    assert [lines_of(each)[0] for each in closed_and_invoiced(park)] == [
        ("capacity", 100, (60, 365), "98.63"),
        ("capacity", 100, (180, 365), "295.89"),
    ]


def test_a_reading_of_several_months_is_divided_among_the_payers_of_all_its_days(park):
    park.does("connect", point="H2", effective="2026-01-01", voltage="VN", metering="C", mrk_kw=200)
    park.does("start-contract", point="H2", effective="2026-01-01", customer="kovo", rk_kw=100)
    switches(park, "2026-02-01", "svetlo", "H2")
    reads(park, "2026-01-01", "2026-04-30", 12_000, point="H2")
    kovo, svetlo = closed_and_invoiced(park)
    assert nets([kovo, svetlo]) == [("kovo", "43.40"), ("svetlo", "724.60")]  # 31 days and 89
    assert (kovo.supplies[0].first, kovo.supplies[0].last) == (date(2026, 1, 1), date(2026, 1, 31))


def test_a_mended_reading_corrects_only_the_payer_of_its_days(park):
    switches(park, "2026-04-21", "svetlo")
    reads(park, "2026-04-01", "2026-04-20", 1000)
    reads(park, "2026-04-21", "2026-04-30", 8000)
    first, _ = closed_and_invoiced(park)
    reads(park, "2026-04-01", "2026-04-20", 2000, max_kw=110)
    (note,) = closed_and_invoiced(park)
    assert (nets([note]), note.corrects) == ([("kovo", "314.00")], (first.number,))
    assert (note.lines[0].billed, note.lines[0].becomes, days_of(note)) == (10, 20, [(1, 20)])


def test_a_correction_is_divided_as_its_statement_was_invoiced(park):
    switches(park, "2026-04-21", "svetlo")
    reads(park, "2026-04-01", "2026-04-30", 9000)
    closed_and_invoiced(park)
    switches(park, "2026-04-11", "prud")
    reads(park, "2026-04-01", "2026-04-30", 6000)
    assert nets(closed_and_invoiced(park)) == [("kovo", "-28.00"), ("svetlo", "-14.00")]


def test_what_an_older_release_invoiced_whole_stays_whole(request, monkeypatch):
    with monkeypatch.context() as then:
        then.setattr(unit_of_work, "REVISION", 3)
        park = request.getfixturevalue("park")
        switches(park, "2026-04-21", "svetlo")
        reads(park, "2026-04-01", "2026-04-30", 9000)
        then.setattr(allotments, "_pieces_of", lambda point, contract, billed: billed.pieces[-1:])
        park.closes(APRIL)
        park.does("issue-invoices", month=APRIL)
    reads(park, "2026-04-01", "2026-04-30", 6000)
    park.closes(APRIL)
    park.does("issue-invoices", month=APRIL)
    assert nets(park.ledger.invoices()) == [("svetlo", "726.00"), ("svetlo", "-42.00")]
    found = park.ledger.verify()
    assert (found.fault, [(x.issued, x.now) for x in found.not_reproduced]) == (None, [(726, 242)])


def test_an_unregistered_payer_holds_back_only_its_own_part_and_its_own_note(park):
    switches(park, "2026-04-21", "novy")
    reads(park, "2026-04-01", "2026-04-30", 9000)
    assert nets(closed_and_invoiced(park)) == [("kovo", "484.00")]
    reads(park, "2026-04-01", "2026-04-30", 6000)
    assert nets(closed_and_invoiced(park)) == [("kovo", "-28.00")]
    assert (park.invoices("2026-05"), "novy" in park.said) == ([], True)
    park.registers("novy")
    assert nets(park.invoices("2026-05")) == [("novy", "242.00"), ("novy", "-14.00")]
    assert park.invoices("2026-05") == []


def test_days_that_waited_go_to_their_payers_as_mended_since(park):
    switches(park, "2026-04-21", "svelto")
    reads(park, "2026-04-01", "2026-04-30", 9000)
    closed_and_invoiced(park)
    switches(park, "2026-04-21", "svetlo")
    switches(park, "2026-04-26", "prud")
    assert nets(park.invoices(APRIL)) == [("svetlo", "121.00"), ("prud", "121.00")]


def test_a_mistyped_customers_part_is_dropped_and_the_suppliers_is_credited(park):
    park.lets("H2", "kvoo")
    switches(park, "2026-04-21", "svetlo", "H2")
    reads(park, "2026-04-01", "2026-04-30", 9000, point="H2")
    closed_and_invoiced(park)
    park.does("mend-point", point="H2", customer="kovo")
    mended = [("kovo", "484.00"), ("svetlo", "242.00"), ("svetlo", "-242.00")]
    assert nets(closed_and_invoiced(park)) == mended
    assert (park.invoices(APRIL), park.said) == ([], "")


def test_a_failed_season_is_paid_by_the_days_of_each_payer(story, tmp_path):
    """RK of 100 kW at 6 € becomes one of the peak, 105 kW, at 8 €, and 150 € of overrun go."""
    park = Park(story.ledger, tmp_path, VAT + SEASON)
    park.adopts(VAT + SEASON, first="2025-01-01")
    park.registers("kovo", "svetlo")
    park.lets("H1", "kovo", on="2025-11-01")
    park.does("grant-season", point="H1", year=2025, season=[12])
    switches(park, "2025-11-21", "svetlo")
    reads(park, "2025-11-01", "2025-11-20", 5000, max_kw=105)
    reads(park, "2025-11-21", "2025-11-30", 5000)
    reads(park, "2025-12-01", "2025-12-31", 10)
    closed_and_invoiced(park, "2025-11")
    closed_and_invoiced(park, "2025-12")
    park.does("settle-year", year=2025)
    assert nets(park.invoices("2025-12")) == [("kovo", "10.00"), ("svetlo", "80.00")]
    reads(
        park, "2025-12-01", "2025-12-31", 90_010
    )  # the season passes after all, with 1,260 € more energy
    assert nets(closed_and_invoiced(park, "2025-12")) == [("kovo", "-10.00"), ("svetlo", "1180.00")]


@pytest.mark.parametrize("seed", range(8))
def test_the_parts_add_up_to_each_statement_and_correction(park, seed):
    dice = random.Random(seed)

    def day():
        return f"2026-04-{dice.randint(2, 30):02}"

    def something_changes():
        charge = {"name": dice.choice("AB"), "vat_percent": dice.choice([19, 23])}
        charge[dice.choice(["per_kwh", "per_month", "once"])] = f"{dice.random():.4f}"
        park.asks("agree-charge", point="H1", effective=day(), **charge)
        park.asks("change-mrk", point="H1", effective=day(), mrk_kw=dice.randint(91, 200))
        for first, last in periods:
            reads(park, f"2026-04-{first:02}", f"2026-04-{last:02}", dice.randint(0, 9999), peak())
        if dice.random() < 0.5:
            switches(park, day(), dice.choice(["svetlo", "prud", "novy"]))

    def peak():
        return dice.randint(80, 120)

    cut = dice.randint(1, 29)
    periods = dice.choice([[(1, 30)], [(1, cut), (cut + 1, 30)]])
    for supplier in dice.sample(["svetlo", "prud", "novy"], 2):
        switches(park, day(), supplier)
    for _ in range(3):
        something_changes()
        park.closes(APRIL)
        park.asks("confirm-reading", point="H1", month=APRIL, reason="checked")
        closed_and_invoiced(park)
    park.registers("novy")
    park.invoices(APRIL)

    owed, invoiced = Counter(), Counter()
    for document in park.ledger.documents():
        for x in (line for line in document.lines if line.name != "VAT"):
            owed[document.number, x.kind, x.vat_percent] += x.amount
    for invoice in park.ledger.invoices():
        sign = -1 if invoice.type == "credit-note" else 1
        for x in invoice.lines:
            invoiced[x.document, x.kind, x.vat_percent] += sign * x.amount
            times, of = x.share or (1, 1)
            assert abs(x.quantity * x.price * times / of - x.amount) <= 0.02
    assert len(park.ledger.documents()) == 3
    assert invoiced == owed
