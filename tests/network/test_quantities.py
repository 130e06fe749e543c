"""Corrected quantities, the workbook of returns, and their deadlines."""

import io
from collections import Counter
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from kapacita import InputError, Ledger
from park import VAT, Park

LEVY = '[levies.fund]\nclause = "VI"\nper_energy = "3 EUR/MWh"\n'
MONTHS = "2026-01", "2026-02", "2026-03"


def issued_by_item(documents):
    sums = Counter()
    for document in documents:
        for line in document.lines:
            if line.name != "VAT":
                sums[str(getattr(line, "month", None) or document.month), line.kind] += line.amount
    return {key: amount for key, amount in sums.items() if amount}


def due_by_item(ledger, months):
    sums = Counter()
    for row in ledger.quantities(months, by="month,level,rate,supplier,use"):
        assert row.net == sum(each.net for each in row.by_kind)
        for each in row.by_kind:
            sums[str(row.month), each.kind] += each.net
    return {key: amount for key, amount in sums.items() if amount}


def test_a_month_with_a_switch_is_divided_by_days(park):
    park.lets("MILL", "kovo", supplier="S1")
    park.does("switch-supplier", point="MILL", effective="2026-04-11", supplier="S2")
    park.reads("2026-04", 9000, point="MILL")
    rows = {each.supplier: each for each in park.ledger.quantities("2026-04", by="supplier")}
    # A third and two thirds of 600 + 9 × 14 €.
    assert [(rows[s].points, rows[s].kwh, rows[s].net) for s in ("S1", "S2")] == [
        (1, 3000, 242),
        (1, 6000, 484),
    ]
    assert [rows[each].complete for each in (None, "S1")] == [False, True]
    assert [each.points for each in park.ledger.quantities("2026-04")] == [2]


@settings(max_examples=12)
@given(
    readings=st.lists(
        st.tuples(st.sampled_from(MONTHS), st.integers(1000, 40_000), st.integers(70, 190)),
        max_size=4,
    ),
    switches=st.sets(st.integers(2, 28), max_size=2),
    household_from=st.integers(2, 28),
)
def test_quantities_add_up_to_the_statements_and_corrections(readings, switches, household_from):
    with TemporaryDirectory() as folder, Ledger.in_memory() as ledger:
        park = Park(ledger, Path(folder), LEVY + VAT)
        park.lets("MILL", "kovo", supplier="S0")
        for day in sorted(switches):
            on = f"2026-02-{day:02}"
            park.does("switch-supplier", point="MILL", effective=on, supplier=f"S{day}")
        on = f"2026-03-{household_from:02}"
        park.does("update-point", point="MILL", effective=on, use="household")
        for month in MONTHS:
            park.reads(month, 10_007)
            park.closes(month)
        for month, kwh, peak in readings:
            park.does("reading", point="MILL", month=month, kwh=kwh, max_kw=peak)
        due = due_by_item(ledger, "2026-01..2026-03")
        park.closes("2026-03")
        assert due == issued_by_item(ledger.documents())


def test_a_failed_yearly_test_is_in_them_and_is_divided_at_a_switch(ledger, tmp_path):
    ledger.load("src/adapters/demo/history.jsonl")
    (correction,) = ledger.corrections(point="SKI-LIFT")
    month = correction.lines[0].month
    switch = {"command": "switch-supplier", "point": "SKI-LIFT", "supplier": "S2"}
    assert ledger.submit(switch | {"effective": f"{month}-15", "received": f"{month}-01"}).accepted
    year = str(month.year)
    assert correction.total
    assert due_by_item(ledger, year) == issued_by_item([*ledger.statements(year), correction])
    # The old supplier's fourteen days bear their share of the month as the test prices it.
    capacity = [
        next(each.net for each in row.by_kind if each.kind == "capacity")
        for row in ledger.quantities(month, by="supplier")
    ]
    assert abs(capacity[0] - sum(capacity) * 14 / month.days) < Decimal("0.01")


def test_an_unknown_key_is_refused_with_the_known_ones(park):
    with pytest.raises(InputError, match=r'grouped by "colour"; choose among year, month'):
        park.ledger.quantities("2026", by="month,colour")


def test_the_workbook_has_a_sheet_for_each_return_under_its_law_and_deadline(park):
    park.adopts(LEVY + VAT)
    park.lets("=FLAT", "jana", supplier="S1")
    park.does("update-point", point="=FLAT", effective="2026-01-01", use="household")
    park.reads("2026-01")
    park.ledger.write_returns("2026-01", out := io.BytesIO())
    sheets = {each.title: list(each.values) for each in openpyxl.load_workbook(out)}

    def heading(name):
        return " ".join(row[0] for row in sheets[name] if isinstance(row[0], str) and not row[1])

    def table(name, first, last):
        return [row[first:last] for row in sheets[name] if row[2] or row[1]][1:]

    assert list(sheets)[2:] == ["Regulator", "Ministry", "Suppliers", "Levies", "Excise"]
    for name, *said in [
        ("Regulator", "154/2024 § 27(8)", "2027-04-30", "not a whole year"),
        ("Ministry", "193/2014 § 3(d)–(h)", "2027-03-31"),
        ("Suppliers", "207/2023 § 9(4)", "2026-02-06"),
        ("Levies", "207/2023 § 40(6)", "2026-02-06", "21/2019 § 1(11)", "2026-02-07"),
        ("Excise", "609/2007 § 12(2)", "2026-02-25"),
    ]:
        assert [each for each in said if each not in heading(name)] == []
    assert table("Ministry", 4, 7)[:2] == [(2, 2, 20_000), (1, 1, 10_000)]
    assert table("Levies", 1, 6)[1] == ("fund", 20_000, "kWh", 0.003, 60)
    assert table("Excise", 1, 6) == [
        ("no other supplier", "business", 1, 10_000, 10),
        ("S1", "household", 1, 10_000, 10),
    ]
    assert {row[:2] for row in table("Suppliers", 0, 2)} == {("S1", "=FLAT")}
    assert sum(Decimal(net) for (net,) in table("Suppliers", 12, 13)) == 770  # 740 + 10 × 3


def test_deadlines_are_on_the_agenda_once_they_are_switched_on(park):
    def deadlines():
        tasks = park.ledger.agenda(on="2026-03-08", days=53)
        return [(str(t.due), t.kind[7:]) for t in tasks if t.kind.startswith("return-")]

    assert deadlines() == []
    park.does("configure", deadlines="ministry, nuclear-fund")
    assert deadlines() == [("2026-03-31", "ministry"), ("2026-04-07", "nuclear-fund")]
    park.does("configure", deadlines="all")
    assert deadlines() == [
        ("2026-03-25", "excise"),
        ("2026-03-31", "ministry"),
        ("2026-04-07", "nuclear-fund"),
        ("2026-04-09", "levies"),  # 3 and 6 April are Easter
        ("2026-04-09", "suppliers"),
        ("2026-04-25", "excise"),
        ("2026-04-30", "regulator"),
    ]
    with pytest.raises(InputError, match='no return is called "vat"'):
        park.asks("configure", deadlines="vat")
