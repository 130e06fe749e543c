"""Invoices are gapless, never doubled, and reproduced."""

import pytest
from kapacita import Ledger
from park import SELLER, Park, party, vat_of
from processes import PAUSING, race, start
from stories import ROOT, close, execute, fleet, rewrite_history

INVOICING = {"command": "issue-invoices", "month": "2018-01"}


def closed_fleet(ledger, size):
    parties = (party(f"C{number}") for number in range(size))
    seller = party("default", **SELLER | {"vat_id": None})
    ledger.submit_all([*fleet(size), seller, *parties, close("2018-01")])


def counts(ledger):
    return [int(invoice.number[4:]) for invoice in ledger.invoices()]


def test_two_runs_at_once_issue_each_invoice_once(ledger, url):
    closed_fleet(ledger, 210)
    assert sorted(documents for *_, documents in race(url, [[INVOICING]] * 2)) == [0, 210]
    assert counts(ledger) == list(range(1, 211))
    assert [each.number[4:] for each in ledger.invoices(after=199, limit=2)] == ["000200", "000201"]


def test_a_killed_run_has_issued_nothing_and_workers_finish_it(ledger, url):
    closed_fleet(ledger, 520)
    before = ledger.head()
    with start(PAUSING, "--db", url, "issue-invoices", "2018-01") as run:
        assert run.stderr.readline() == "paused\n"
        run.kill()
    assert ledger.head() == before
    with Ledger.open(url, workers=2) as shared:
        assert shared.submit(INVOICING).documents == 520
        assert (counts(shared), shared.verify().ok) == (list(range(1, 521)), True)


@pytest.mark.parametrize(
    ("topic", "old", "new", "fault"),
    [
        ("document-invoiced", '"amount":"600.00"', '"amount":"60.00"', "does not follow"),
        ("document-invoiced", '"vat_percent":"23"', '"vat_percent":"5"', "does not follow"),
        ("document-invoiced", '"buyer":"kovo"', '"buyer":"default"', "does not follow"),
        ("invoice-issued", '"total":"910.20"', '"total":"910.21"', "come out otherwise"),
        ("invoice-issued", '"due":"2026-02-19"', '"due":"2026-03-19"', "come out otherwise"),
        ("invoice-issued", '"registrations":[2,3]', '"registrations":[3,3]', "come out otherwise"),
        ("invoice-issued", "2026000001", "2026000002", "not the next of its series"),
        ("office.invoicing-done", '"invoices":1', '"invoices":2', "their runs counted"),
    ],
)
def test_an_invoice_that_was_forged_with_its_hashes_is_found(tmp_path, topic, old, new, fault):
    url = f"sqlite:///{tmp_path / 'k.db'}"
    with Ledger.open(url) as ledger:
        park = Park(ledger, tmp_path)
        park.registers("kovo")
        park.lets("H1", "kovo")
        park.bills("2026-01")
        ((position,),) = execute(
            url, f"SELECT position FROM kapacita_events WHERE topic = '{topic}/1'"
        )
        rewrite_history(url, position, old, new)
        ledger.rebuild()
        assert fault in ledger.verify().fault


def test_a_rebuilt_catalogue_finds_the_same_invoices(park):
    invoices = park.bills("2026-01")
    park.ledger.rebuild()
    assert (park.ledger.invoices(), park.invoices("2026-01")) == (invoices, [])


def test_documents_from_before_lines_had_rates_are_invoiced_and_corrected(story, tmp_path):
    """Commit 9695975 billed 740 € at 20 %, corrected that to 23 %, and then added 1 MWh."""
    story.ledger.restore(ROOT / "tests/stored/vat-1.jsonl")
    park = Park(story.ledger, tmp_path)
    park.registers("kovo")
    park.day = "2026-02-10"
    assert park.does("close-month", month="2026-01", recheck=True).documents == 0
    park.reads("2026-01", 13_000)
    park.closes("2026-01")
    park.does("issue-invoices", month="2026-01")
    assert [vat_of(invoice) for invoice in story.ledger.invoices()] == [
        [(20, "740.00", "148.00")],
        [(20, "-740.00", "-148.00"), (23, "740.00", "170.20")],
        [(23, "14.00", "3.22")],
        [(23, "28.00", "6.44")],
    ]
    assert story.ledger.verify(strict=True).ok
