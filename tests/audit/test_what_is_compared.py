"""Which amounts an audit sets against which."""

from decimal import Decimal

import pytest
from audits import TOTALS, WITH_CUSTOMERS, bill, foundry, messages, told, warnings
from kapacita import InputError, Ledger
from kapacita.projections.audit import causes, review
from stories import METSA, Point, close, closing_under_way, fleet, own_rulebook

LEVIES = """
[levies."Jadrový fond"]
clause = "L.1"
per_energy = "3 EUR/MWh"
[levies."System services"]
clause = "L.2"
per_energy = "7 EUR/MWh"
[vat]
clause = "L.3"
percent = 20
"""


def test_rows_for_the_same_thing_add_up(story, audit):
    foundry(story)
    rows = *bill("2018-01", "3000.00"), "P1,2018-01,capacity,-92.82"
    assert audit(*rows).differences == []


def test_every_point_is_audited_from_the_files_first_month_to_its_last(story, audit):
    foundry(story)
    foundry(story, name="P2")
    found = audit("P1,2018-01,2920.13", "P2,2018-02,2920.13", header=TOTALS)
    assert [(d.point, d.month, d.kind, str(d.billed)) for d in found.differences] == [
        ("P1", "2018-02", None, "0.00"),
        ("P2", "2018-01", None, "0.00"),
    ]


def test_a_closed_month_is_judged_as_now_known_or_as_known_then(story, audit):
    point = foundry(story)
    story.accepts(close("2018-01"))
    then = story.ledger.head()
    point.read("2018-01", 2000, max_kw=400)
    assert len(audit(*bill("2018-01")).differences) == 2
    found = audit(*bill("2018-01"), known_at=then.position)
    assert (found.differences, found.position, found.hash) == ([], *then)


def test_a_time_before_the_import_knows_no_point_and_says_why(story, audit):
    foundry(story)
    assert "A time goes by when events were recorded" in warnings(audit(*bill("2018-01"), known_at="2017-06-01"))  # fmt: skip


def test_a_mistyped_year_widens_the_audit_with_a_warning(story, audit):
    foundry(story)
    found = audit(*bill("2018-01"), *bill("2019-02"))
    assert "no row at all for 2018-02..2019-01" in warnings(found)


def test_a_later_refusal_is_no_cause_as_known_before_it(story, audit):
    point = foundry(story)
    then = story.ledger.head().position
    point.refuses("change-rk", "2018-02-10", "2018-03-01", rk_kw=500)
    assert told(audit(*bill("2018-03", "2422.65"), known_at=then)) == [("capacity", "-484.53")]


def test_an_unknown_point_and_an_unread_month_are_listed_apart(story, audit):
    foundry(story, months=1)
    foundry(story, name="P2")
    found = audit(*bill("2018-01"), *bill("2018-02"), "p2,2018-01,energy,5")
    assert found.differences == []
    assert [(u.point, u.month, u.reason, str(u.billed)) for u in found.unchecked] == [
        ("p2", None, "unknown-point", "5.00"),
        ("P1", "2018-02", "incomplete", "2920.13"),
    ]
    assert "it has P2, which differs only in case" in found.unchecked[0].why[0].text()
    assert warnings(found) == "1 point of the store is not in the file, and was not audited."


def test_a_name_that_is_encoded_otherwise_is_the_same_point(story, audit):
    foundry(story, name="Hala č. 1")
    rows = bill("2018-01", point="Hala\xa0c\u030c. 1")[:2] + bill("2018-01", point="Hala č. 1")[2:]
    found = audit(*rows)
    assert (found.differences, found.unchecked, found.compared.amounts) == ([], [], 3)


def test_one_points_failure_stops_no_other(story, audit, monkeypatch):
    foundry(story)
    foundry(story, name="P2")
    real = review.StoredNames
    monkeypatch.setattr(
        review, "StoredNames", lambda point: 1 / 0 if point.name == "P1" else real(point)
    )
    found = audit(*bill("2018-01"), *bill("2018-01", "1.00", point="P2"))
    assert [(u.point, u.reason) for u in found.unchecked] == [("P1", "failed")]
    assert [d.point for d in found.differences] == ["P2"]


def test_a_difference_is_reported_even_if_the_search_for_its_cause_fails(story, audit, monkeypatch):
    foundry(story)
    monkeypatch.setattr(causes, "OtherRks", lambda *_: 1 / 0)
    found = audit(*bill("2018-01", "2907.19"))
    assert told(found) == [("capacity", "0.01", "rounding")]
    assert "The search for causes failed at P1" in warnings(found)


def test_a_month_after_the_contracts_end_owes_nothing(story, audit):
    foundry(story).accepts("end-contract", "2018-01-10", "2018-02-01")
    found = audit("P1,2018-02,2920.13", header=TOTALS)
    assert messages(found) == ["It was billed, and the point had no contract in that month."]
    assert list(found.by_customer) == [None]


def test_each_month_is_compared_as_finely_as_its_rows_allow(story, audit):
    foundry(story)
    found = audit("P1,2018-01,,2920.00", *bill("2018-02", "2907.00"))
    assert told(found) == [(None, "-0.13"), ("capacity", "-0.18")]


# Customers


@pytest.fixture
def handed_over(story):
    """In April each customer owes half: 1453.59 + 5.20 + 1.27 €."""
    foundry(story).accepts("change-customer", "2018-04-01", "2018-04-16", customer="Nový, a.s.")


def half(customer, capacity="1453.59"):
    return bill(f'2018-04,"{customer}"', capacity, "5.20", "1.27")


@pytest.mark.usefixtures("handed_over")
def test_two_contracts_of_a_month_are_compared_together_if_the_file_names_no_customer(audit):
    assert audit("P1,2018-04,2920.12", header=TOTALS).differences == []
    (difference,) = audit("P1,2018-04,3000", header=TOTALS).differences
    assert (difference.customer, str(difference.difference)) == ("C1 + Nový, a.s.", "79.88")


@pytest.mark.usefixtures("handed_over")
def test_each_customer_is_compared_apart_if_the_file_names_them(audit):
    found = audit(*half("C1", "1553.59"), *half("NOVY a. s", "1353.59"), header=WITH_CUSTOMERS)
    assert found.by_customer == {"C1": (1, 100, 0), "Nový, a.s.": (1, 0, 100)}
    assert found.total == (2, 100, 100)


@pytest.mark.usefixtures("handed_over")
def test_the_old_customer_is_billed_after_it_has_left(audit):
    found = audit("P1,2018-05,C1,,2920.13", header=WITH_CUSTOMERS)
    assert told(found) == [(None, "2920.13", "not-due"), (None, "-2920.13", "not-billed")]
    assert (
        messages(found)[0]
        == "It was billed to C1, though Nový, a.s. held the contract in that month."
    )


@pytest.mark.usefixtures("handed_over")
def test_a_row_with_no_customer_is_nobodys_where_there_were_two(audit):
    found = audit(*half("C1"), *half(""), header=WITH_CUSTOMERS)
    assert found.differences == []
    assert "P1 had several customers in 2018-04" in warnings(found)


def test_a_name_that_was_never_a_customers_is_not_taken_for_one(story, audit):
    foundry(story)
    found = audit("P1,2018-01,C 1 Ltd,,2920.13", header=WITH_CUSTOMERS)
    assert len(found.differences) == 2
    assert "C 1 Ltd has never been a customer at P1" in warnings(found)


# Levies, agreed charges and VAT


@pytest.fixture
def park(story, tmp_path):
    """It also owes 3 + 7 € of levies, and 50 € of rent."""
    point = foundry(story, book=own_rulebook(tmp_path, LEVIES, extends=METSA, first="2018-01-01"))
    point.accepts("agree-charge", "2018-01-01", "2018-01-01", name="Nájom", per_month=50)


@pytest.mark.usefixtures("park")
def test_vat_is_neither_due_nor_billed(audit):
    assert audit("P1,2018-01,2980.13", header=TOTALS).differences == []
    found = audit(*bill("2018-01", levy="10.00", DPH="596.03", **{"agreed-charge": "50"}))
    assert found.differences == []
    assert "1 row is VAT, and was left out (row 6)" in warnings(found)


@pytest.mark.usefixtures("park")
def test_levies_and_agreed_charges_go_by_their_own_names_too(audit):
    found = audit(*bill("2018-01", najom="55", **{"jadrovy fond": "3"}))
    assert [(d.kind, d.name, str(d.difference)) for d in found.differences] == [
        ("levy", "System services", "-7.00"),
        ("agreed-charge", "Nájom", "5.00"),
    ]
    others = {"Jadrový fond": "3", "poplatok": "7", "Nájom": "50"}
    assert audit(*bill("2018-01", **others)).differences == []


@pytest.mark.usefixtures("park")
def test_another_points_charge_is_not_due_and_an_unknown_one_is_refused(story, audit):
    foundry(story, name="P2")
    rows = *bill("2018-01", levy=10, Nájom=50), *bill("2018-01", point="P2", levy=10, Nájom=50)
    assert told(audit(*rows)) == [("Nájom", "50.00", "not-due")]
    with pytest.raises(
        InputError, match=r"row 2, column C \(kind\): 'capacty' is not a kind.*mean"
    ):
        audit("P1,2018-01,capacty,1")


def test_an_agreed_charge_may_have_the_name_of_a_kind(story, audit):
    point = foundry(story)
    point.accepts("agree-charge", "2018-01-01", "2018-01-01", name="Transformátor", per_month=50)
    assert audit(*bill("2018-01", Transformátor=50)).differences == []


# Yearly tests


@pytest.fixture
def failed_season(story):
    """Outside its season it is priced again with 500 kW × 6.7834 = 3391.70 € a month."""
    point = Point(story, METSA, start="2019-01-01", rk_kw=600)
    point.accepts("grant-season", "2018-12-01", year=2019, season=[5, 6, 7])
    point.read_year(2019, [1000] * 12, 500)
    return point


def test_a_yearly_test_is_due_once_its_year_is_settled(audit, failed_season):
    assert audit(*bill("2019-02")).differences == []
    failed_season.settle(2019)
    (difference,) = audit(*bill("2019-02")).differences
    assert (difference.kind, difference.due) == ("capacity", Decimal("3391.70"))
    assert [note.text() for note in difference.notes] == [
        "The billed amount leaves out the yearly test, which adds 484.52 €."
    ]
    assert "leave out a settled yearly test: 1." in warnings(audit(*bill("2019-02")))
    assert audit(*bill("2019-02"), "P1,2019-02,capacity,484.52").differences == []


def test_a_fault_is_found_in_a_bill_from_before_the_test(audit, failed_season):
    failed_season.settle(2019)
    failed_season.refuses("change-rk", "2019-01-25", "2019-02-01", rk_kw=550)
    found = audit(*bill("2019-02", "2664.92"))  # 550 × 4.8453
    assert told(found) == [("capacity", "-726.78", "other-rk")]
    assert "leaves out the yearly test" in found.differences[0].notes[0].text()


def test_a_test_that_rested_on_a_replaced_peak(audit, failed_season):
    failed_season.read("2019-06", 1000, max_kw=550)
    failed_season.settle(2019)
    found = audit(*bill("2019-02", "3391.70"))  # in place of 550 × 6.7834 = 3730.87
    assert told(found) == [("capacity", "-339.17", "replaced-reading", "other-interpretation")]
    assert "season_peak were repriced-months" in messages(found)[1]


def test_a_blocked_test_is_warned_of(story, audit):
    point = foundry(story)
    point.accepts("grant-season", "2017-12-01", year=2018, season=[5, 6, 7])
    point.settle(2018)
    found = audit(*bill("2018-02"))
    assert found.differences == []
    assert "The yearly test of P1 for 2018 lacks a reading" in warnings(found)


# The store


def test_it_stores_nothing_and_waits_for_no_writer(url, tmp_path):
    path = tmp_path / "billed.csv"
    path.write_text("point,month,amount\nP0,2018-01,2920.13\nP1,2018-01,2422.65\n")
    with Ledger.open(url, wait=0) as ledger:
        ledger.submit_all(fleet(2))
        before = ledger.head()
        with closing_under_way(url):
            assert told(ledger.audit(path)) == [(None, "-497.48")]
            assert ledger.head() == before


def test_workers_find_the_same(tmp_path, monkeypatch):
    monkeypatch.setattr("kapacita.application.queries.audit.BATCH", 2)
    path = tmp_path / "billed.csv"
    path.write_text(TOTALS + "".join(f"\nP{n},2018-01,3501.59" for n in range(5)))
    with Ledger.open(tmp_path / "k.db") as alone, Ledger.open(tmp_path / "k.db", workers=2) as two:
        alone.submit_all(fleet(5))
        found = two.audit(path)
        assert found == alone.audit(path)
        assert found.by_cause == {("other-price",): (5, Decimal("2907.30"), 0)}  # 600 × 0.9691
