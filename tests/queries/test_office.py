"""The queries behind the console's lists."""

import shutil

import pytest
from desk import ADDRESS, Calendar, enter, month_end, read, small_park, tenant
from kapacita import Ledger, NotFoundError, events
from stories import ROOT


@pytest.fixture
def books():
    ledger = Ledger.in_memory(clock=Calendar())
    small_park(ledger)
    return ledger


def test_the_office_says_how_far_the_work_has_come(books):
    before = books.head().position
    enter(books, read("P1", kwh=1), read("P2", kwh=1), *month_end())
    now, then = books.office(), books.office(known_at=before)
    assert (now.first_month, now.rates, now.closed, now.invoiced) == (
        "2026-01",
        ("C2",),
        ("2026-01",),
        ("2026-01",),
    )
    assert (then.closed, then.has_points, books.office(known_at=0).has_points) == ((), True, False)


def test_parties_are_found_as_they_are_registered_now_and_a_forgotten_one_is_not(books):
    party = {"command": "register-party", **ADDRESS}
    enter(
        books,
        party | {"party": "Bakery", "name": "Pekáreň"},
        party | {"party": "Gone", "name": "Pekár"},
    )
    assert [each.party for each in books.find_parties("PEKAR")] == ["Bakery", "Gone"]
    enter(books, {"command": "forget-party", "party": "Gone", "reason": "It asked."})
    assert [each.party for each in books.find_parties(after=1, limit=5)] == ["Bakery", "Joinery"]
    with pytest.raises(NotFoundError):
        books.party("Gone")


def test_an_invoice_is_unsent_until_it_has_gone_in_any_way_or_is_cancelled(books):
    enter(
        books,
        *tenant("P3", "Mill"),
        *(read(point, kwh=1) for point in ("P1", "P2", "P3")),
        *month_end(),
    )
    enter(
        books,
        {"command": "mark-sent", "number": "2026000001", "channel": "post"},
        {"command": "cancel-invoice", "number": "2026000002", "reason": "A wrong town."},
    )
    assert books.unsent_invoices() == ["2026000003"]
    assert books.unsent_invoices(buyer="Bakery") == []
    (sending,) = books.events(kind=events.InvoiceSent)
    assert len(books.unsent_invoices(known_at=sending.position - 1)) == 3


def test_an_older_releases_invoices_count_as_sent_but_the_note_that_cancels_one_does_not(tmp_path):
    with Ledger.open(shutil.copy(ROOT / "tests/stored/schema-3.sqlite", tmp_path)) as books:
        assert (books.count_invoices(), books.unsent_invoices()) == (18, [])
        cancelling = {"command": "cancel-invoice", "reason": "A wrong town."}
        enter(books, cancelling | {"number": books.invoices()[-1].number})
        assert books.unsent_invoices() == [books.invoices()[18].number]


def test_a_page_of_the_reading_sheet_keeps_a_points_meters_together(books):
    enter(books, read("P1", meter="A", kwh=1), read("P1", meter="B", kwh=2))
    first, rest = (
        books.reading_sheet("2026-02", limit=1),
        books.reading_sheet("2026-02", after="P1"),
    )
    assert [(each.point, each.meter) for each in first.due] == [("P1", "A"), ("P1", "B")]
    assert [each.point for each in rest.due] == ["P2"]


def test_a_point_that_was_not_known_yet_is_told_with_the_slovak_time_of_the_next_event(books):
    with pytest.raises(NotFoundError, match=r"was recorded at 2026-02-05 10:00$"):  # 09:00 UTC
        books.history("P1", known_at=0)
