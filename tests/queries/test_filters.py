"""Invoices and events by what they concern, and the lines that are due as one table."""

import json
from datetime import UTC, datetime
from decimal import Decimal

import pytest
from kapacita import InputError, Ledger, events
from park import Park
from stories import ROOT


@pytest.fixture
def park(ledger, tmp_path):
    park = Park(ledger, tmp_path)
    park.registers("Foundry", "Volt")
    park.lets("HALL", "Foundry")
    park.lets("SHED", "Mill", supplier="Volt", payer="supplier")
    for month in ("2026-01", "2026-02"):
        park.bills(month)
    return park


def test_invoices_are_found_by_number_buyer_point_and_month(park, url, cli):
    ledger, every = park.ledger, park.ledger.invoices()
    volts = [each for each in every if each.buyer.party == "Volt"]
    assert ledger.invoice("2026000003") == every[2]
    assert ledger.invoices(buyer="Volt") == ledger.invoices(point="SHED") == volts
    assert ledger.invoices(month="2026-02") == every[2:]
    assert ledger.invoices(buyer="Volt", limit=1) == volts[:1]
    assert list(ledger.iter_invoices(buyer="Volt", after=1)) == volts[1:]
    assert ledger.invoices(buyer="Mill") == ledger.invoices(buyer="Volt", point="HALL") == []
    run = cli("--db", url, "invoices", "--month", "2/2026", "--buyer", "Volt", "--format", "json")
    assert [each["number"] for each in json.loads(run.out)] == [volts[1].number]


def test_the_pages_of_a_filtered_feed_miss_nothing(park, url, cli):
    ledger, paged, after = park.ledger, [], 0
    while page := ledger.events(kind="point.reading-recorded", after=after, limit=1):
        paged, after = paged + page, page[-1].position
    assert [each.point for each in paged] == ["HALL", "SHED"] * 2
    assert ledger.events(point="SHED", kind=events.ReadingRecorded) == paged[1::2]
    assert ledger.events(point="SHED", kind=events.ReadingRecorded, known_at=after - 1) == [
        paged[1]
    ]
    run = cli("--db", url, "events", "--kind", "point.reading-recorded", "--limit", 3)
    assert [json.loads(x)["position"] for x in run.out.splitlines()] == [
        e.position for e in paged[:3]
    ]
    with pytest.raises(InputError, match="no kind of event"):
        ledger.events(kind="reading")


def test_an_auditor_finds_who_dated_a_request_back_by_the_day_in_slovakia(tmp_path):
    past_midnight = datetime(2026, 1, 10, 23, 30, tzinfo=UTC)
    park = Park(Ledger.in_memory(clock=lambda: past_midnight), tmp_path)
    park.day = "2026-01-08"
    park.registers("Mill", by="eva")
    assert [each.party for each in park.ledger.events(by="eva", dated_back=3)] == ["Mill"]
    assert park.ledger.events(by="eva", dated_back=4) == []
    assert {each.received.day for each in park.ledger.events(dated_back=4)} == {1}


def test_the_lines_due_are_exact_and_have_what_was_mended_since_the_closing(park):
    park.reads("2026-01", "11000.123", point="SHED")
    lines = park.ledger.lines("2026-01").filter(point="SHED")
    assert lines.select("customer", "supplier", "level", "month").unique().rows() == [
        ("Mill", "Volt", "VN", "2026-01")
    ]
    assert lines["amount"].sum() == Decimal("927.42")  # (600 + 110 + 44) € × 1.23
    (fresh,) = park.ledger.statements("2026-01", point="SHED", fresh=True)
    assert lines.select("quantity", "price").rows() == [(x.quantity, x.price) for x in fresh.lines]
    assert park.ledger.lines("2025-01").schema == lines.schema


def test_the_lines_due_have_what_a_failed_yearly_test_adds():
    ledger = Ledger.in_memory()
    ledger.restore(ROOT / "tests/stored/version-1.jsonl")
    failed = [each for each in ledger.year_tests() if each.passed is False]
    added = ledger.lines([str(each.year) for each in failed]).drop_nulls("tested_year")
    assert added["amount"].sum() == sum(each.difference for each in failed) != 0
