"""A tenant who leaves within a month gets its last invoice at once."""

import pytest
from kapacita import CloseMonth, Ledger, invoice_ubl
from park import BUSINESS, Park, briefly
from stories import rewrite_history
from ubl_rules import text, valid

APRIL = {"month": "2026-04", "point": "H1"}


def reads(park, first, last, kwh):
    park.does("reading", point="H1", **{"from": first}, until=last, kwh=kwh, max_kw=90)


@pytest.fixture
def leaving(park):
    """Its last day is 15 April. It owes half of 600 €, and 5 MWh at 14 €."""
    park.registers("drevo", **BUSINESS)
    park.lets("H2", "drevo")
    park.does("change-customer", point="H1", effective="2026-04-16", customer="drevo")
    park.day = "2026-04-17"
    reads(park, "2026-04-01", "2026-04-15", 5000)
    return park


def final(park):
    before = park.ledger.count_invoices()
    park.does("close-month", **APRIL)
    park.does("issue-invoices", **APRIL)
    assert park.ledger.verify(strict=True).ok
    return park.ledger.invoices(after=before)


def test_the_leaver_alone_is_invoiced_and_the_others_at_the_months_end(leaving):
    (invoice,) = final(leaving)
    assert (invoice.buyer.party, str(invoice.supplied), str(invoice.net)) == (
        "kovo",
        "2026-04-15",
        "370.00",
    )
    assert final(leaving) == []
    assert "has no uninvoiced last statement" in leaving.said
    reads(leaving, "2026-04-16", "2026-04-30", 5000)
    leaving.reads("2026-04", point="H2")
    assert leaving.ledger.checklist("2026-04").issued_before == 1
    assert leaving.closes("2026-04").documents == 2
    (others,) = leaving.invoices("2026-04")
    assert (others.buyer.party, str(others.supplied), str(others.net)) == (
        "drevo",
        "2026-04-30",
        "1110.00",
    )


def test_a_mended_last_reading_gets_its_note_before_the_month_is_over(leaving):
    leaving.registers("kovo", ico="99003031", dic="2199031417", confirmed=True)
    (invoice,) = final(leaving)
    reads(leaving, "2026-04-01", "2026-04-15", 4000)
    (note,) = final(leaving)
    assert (note.type, str(note.net), note.corrects) == ("credit-note", "14.00", (invoice.number,))
    for each in (invoice, note):
        assert text(valid(invoice_ubl(each)), "b:TaxPointDate") == "2026-04-15"


def test_a_cancelled_last_invoice_is_issued_again_with_the_same_day_of_supply(leaving):
    (invoice,) = final(leaving)
    leaving.does("cancel-invoice", number=invoice.number, reason="Nová adresa")
    assert [str(each.supplied) for each in leaving.invoices("2026-04")] == ["2026-04-15"]


def test_the_agenda_gives_15_days_from_the_leavers_last_day(leaving):
    leaving.does("close-month", **APRIL)
    (task,) = (t for t in leaving.ledger.agenda(on=leaving.day) if t.kind == "issue-invoices")
    assert (str(task.due), str(task.what)) == (
        "2026-04-30",
        "Issue the last invoice of H1 for 2026-04.",
    )


@pytest.mark.parametrize("command", ["close-month", "issue-invoices"])
@pytest.mark.parametrize(
    ("fields", "code"),
    [
        ({"point": "H2"}, "no-leaver"),
        ({"point": "H9"}, "unknown-point"),
        ({"month": "2026-03"}, "no-leaver"),
        ({"received": "2026-04-14"}, "period-not-over"),
    ],
)
def test_it_takes_a_contract_that_has_ended(leaving, command, fields, code):
    assert leaving.asks(command, **APRIL | fields).refusal.code == code


def test_without_its_last_reading_the_leaver_gets_nothing_and_the_clerk_is_told_why(park):
    park.does("end-contract", point="H1", effective="2026-04-16")
    park.day = "2026-04-17"
    assert park.does("close-month", **APRIL).documents == 0
    assert "No reading for 2026-04-01 to 2026-04-15" in park.said


def test_a_dry_run_tells_what_it_would_issue_and_stores_nothing(leaving):
    head = leaving.ledger.head()
    result = leaving.ledger.submit_run(CloseMonth(**APRIL, received=leaving.day), dry_run=True)
    assert (result.summary.statements, leaving.ledger.head()) == (1, head)


def test_it_does_not_hide_another_points_late_reading_from_the_next_closing(leaving):
    for month in ("2026-01", "2026-02", "2026-03"):
        leaving.bills(month)
    leaving.reads("2026-03", 5000, point="H2")
    final(leaving)
    leaving.closes("2026-03")
    assert briefly(leaving.invoices("2026-03")) == [("credit-note", "drevo", "86.10")]


def test_verify_finds_a_last_statement_that_was_issued_before_its_contract_ended(tmp_path):
    url = f"sqlite:///{tmp_path / 'park.db'}"
    with Ledger.open(url) as ledger:
        park = Park(ledger, tmp_path)
        park.lets("H1", "kovo")
        park.does("end-contract", point="H1", effective="2026-04-16")
        park.day = "2026-04-17"
        reads(park, "2026-04-01", "2026-04-15", 5000)
        end = park.does("close-month", **APRIL).position
        assert ledger.verify().ok
        for position in (end - 1, end):
            rewrite_history(url, position, "2026-04-17", "2026-04-10")
        assert "does not come out again" in ledger.verify().fault
