"""A correction names the events that caused it."""

from pathlib import Path

import pytest
from forgeries import forged, last
from park import VAT, Park


@pytest.fixture
def park(story, tmp_path):
    park = Park(story.ledger, tmp_path)
    park.lets("H1", "kovo")
    park.reads("2026-01")
    park.closes("2026-01")
    return park


def reads(park, month, kwh):
    return park.does("reading", point="H1", month=month, kwh=kwh, max_kw=90).position


def causes(park):
    park.closes("2026-02")
    assert park.ledger.verify()
    return [int(each.values["position"]) for each in park.ledger.corrections()[-1].why]


def test_a_mended_reading_is_named_in_both_languages_and_the_next_months_is_not(park):
    mended = reads(park, "2026-01", 9000)
    reads(park, "2026-02", 8000)
    assert causes(park) == [mended]
    (why,) = park.ledger.corrections()[0].why
    assert why.text() == f"Caused by event {mended}: reading, received 2026-02-05."
    assert why.text("sk").startswith(f"Príčinou je udalosť {mended}: odpočet")


def test_an_event_that_moved_nothing_is_not_named(park):
    reads(park, "2026-01", 10_000)
    mended = reads(park, "2026-01", 9000)
    park.adopts(VAT.replace("23", "20"))
    assert causes(park) == [mended, park.ledger.adoptions()[-1].position]


def test_a_second_correction_names_only_what_came_after_the_first(park):
    mended = reads(park, "2026-01", 9000)
    assert causes(park) == [mended]
    retracted = park.does("retract", target=f"#{mended}", reason="The first was right.").position
    assert causes(park) == [retracted]


def test_a_corrected_calculation_is_named_where_no_event_is_the_cause(story):
    story.ledger.restore(Path(__file__).parent.parent / "stored/edge-cases-1.jsonl")
    story.ledger.submit({"command": "close-month", "month": "2025-01", "received": "2026-01-01"})
    (correction,) = story.ledger.corrections(point="LOWER-MRK")
    assert [each.key for each in correction.why] == ["cause.calculation"]


def test_a_customer_is_shown_its_own_causes_and_not_the_next_customers(park):
    mended = reads(park, "2026-01", 9000)
    at = {"point": "H1", "effective": "2026-01-20", "received": "2026-01-01"}
    handed = park.does("change-customer", customer="drevo", confirmed=True, **at).position
    assert causes(park) == [mended, handed]
    page = park.ledger.report(customer="kovo", months="2026-01")
    assert (f"event {mended}:" in page, f"event {handed}:" in page) == (True, False)


def test_a_cause_that_was_forged_is_a_fault(park, tmp_path):
    def forge(events):
        (cause,) = last(events, "correction-issued")["state"]["document"]["why"]
        cause[1]["position"] = "1"

    reads(park, "2026-01", 9000)
    park.closes("2026-02")
    assert "document 2" in forged(park.ledger, tmp_path / "log.jsonl", forge).fault
