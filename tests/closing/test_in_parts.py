"""Closing and settling in parts. Each point of the fleet owes 2920.13 € a month."""

import json
import signal
import threading
from contextlib import ExitStack
from decimal import Decimal

import pytest
from kapacita import InputError, Ledger, StoreBusyError, events
from kapacita.application.store import snapshot
from processes import PAUSING, start
from stories import METSA, ROOT, close, engine_of, fleet, reading, rewrite_history

JANUARY = close("2018-01") | {"received": "2018-02-05"}
USUAL, WITH_OVERRUN = Decimal("2920.13"), Decimal("3162.40")  # 10 kW × 5 × 4.8453 € more


class Interrupted(Exception):
    pass


@pytest.fixture
def parts_of_two(monkeypatch):
    monkeypatch.setattr(snapshot, "BATCH", 2)


def in_parts(url, command, *between, **options):
    """After each part, the next of `between` is done: some requests, or a function."""
    steps = list(between)
    with Ledger.open(url) as other:

        def go_on(what, _):
            if what == "points" and steps:
                step = steps.pop(0)
                assert step() if callable(step) else all(o.accepted for o in other.submit_all(step))

        with Ledger.open(url, progress=go_on, by="clerk", **options) as ledger:
            return ledger.submit(command, in_parts=True)


def interrupt():
    raise Interrupted


def totals(ledger):
    documents = ledger.documents()
    assert [d.number for d in documents] == list(range(1, len(documents) + 1))
    assert ledger.verify().fault is None
    return [(d.point, d.total) for d in documents]


def test_it_issues_what_one_transaction_issues(ledger, url, parts_of_two):
    history = [*fleet(5, months=2), JANUARY, reading("2018-01", "P3", max_kw=610)]
    february = close("2018-02") | {"received": "2018-03-05"}
    ledger.submit_all(history)
    assert in_parts(url, february).documents == 6
    with Ledger.in_memory() as whole:
        whole.submit_all([*history, february])

        def content(documents):
            return [(d.number, d.point, d.issued, [x.amount for x in d.lines]) for d in documents]

        assert content(ledger.documents()) == content(whole.documents())
    assert totals(ledger)[9] == ("P3", Decimal("242.27"))
    assert not [w for w in ledger.warnings() if w.key == "partly-closed"]


def test_a_reading_that_comes_before_its_part_is_stored_is_billed(ledger, url, parts_of_two):
    ledger.submit_all(fleet(4))
    in_parts(url, JANUARY, [reading("2018-01", "P2", max_kw=610)])
    assert totals(ledger) == [("P0", USUAL), ("P1", USUAL), ("P3", USUAL), ("P2", WITH_OVERRUN)]
    assert ledger.submit(JANUARY).documents == 0


def test_one_that_comes_after_its_part_is_corrected_by_the_next_closing(ledger, url, parts_of_two):
    ledger.submit_all(fleet(4))
    in_parts(url, JANUARY, [reading("2018-01", "P0", max_kw=610)])
    assert ledger.submit(close("2018-02")).documents == 1
    assert totals(ledger)[4:] == [("P0", Decimal("242.27"))]


def test_a_point_that_is_connected_meanwhile_gets_its_statement_later(ledger, url, parts_of_two):
    *first_three, connect, contract, read = fleet(4)
    ledger.submit_all(first_three)
    assert in_parts(url, JANUARY, [connect, contract, read]).documents == 3
    assert ledger.submit(close("2018-02")).documents == 1
    assert totals(ledger)[3] == ("P3", USUAL)


def test_a_rulebook_that_is_adopted_meanwhile_prices_the_later_parts(
    ledger, url, parts_of_two, tmp_path
):
    ledger.submit_all(fleet(6))
    text = (ROOT / "src/rulebooks/0101-2017-E.toml").read_text()
    (tmp_path / "dearer.toml").write_text(text.replace("4845.3", "4945.3"))
    in_parts(
        url,
        JANUARY,
        [
            {
                "command": "adopt-rulebook",
                "rulebook": str(tmp_path / "dearer.toml"),
                "confirmed": True,
            }
        ],
    )
    assert [total for _, total in totals(ledger)] == [USUAL] * 2 + [USUAL + 60] * 4  # 600 × 0.10 €
    ledger.submit(JANUARY)
    assert totals(ledger)[6:] == [("P0", 60), ("P1", 60)]


def test_a_point_whose_facts_never_rest_is_billed_under_the_lock(
    ledger, url, parts_of_two, monkeypatch
):
    ledger.submit_all(fleet(1))
    peaks, results = iter(range(607, 611)), snapshot.Snapshot.results

    def with_a_new_reading(self, *arguments):
        for drafts in results(self, *arguments):
            ledger.submit(reading("2018-01", max_kw=next(peaks) + 1))
            yield drafts

    monkeypatch.setattr(snapshot.Snapshot, "results", with_a_new_reading)
    assert in_parts(url, JANUARY).documents == 1
    assert totals(ledger) == [("P0", WITH_OVERRUN)]


def test_an_interrupted_closing_shows_until_it_is_run_again(ledger, url, parts_of_two, cli):
    ledger.submit_all(fleet(5))
    with pytest.raises(Interrupted):
        in_parts(url, JANUARY, interrupt)
    assert totals(ledger) == [("P0", USUAL), ("P1", USUAL)]
    checklist = ledger.checklist("2018-01")
    assert (checklist.partly_closed, checklist.issued_before) == (True, 2)
    assert (checklist.summary.statements, checklist.summary.held_back) == (3, 0)
    for command in (["bill"], ["agenda"], ["verify"], ["close-month", "2018-01", "--dry-run"]):
        run = cli("--db", url, *command)
        assert "2018-01 is partly closed" in run.out + run.err
    invoicing = ledger.submit({"command": "issue-invoices", "month": "2018-01"})
    assert invoicing.refusal.code == "partly-closed"

    outcome = in_parts(url, JANUARY)
    assert (outcome.documents, [w.key for w in outcome.warnings]) == (3, [])
    assert totals(ledger) == [(f"P{n}", USUAL) for n in range(5)]
    assert "partly" not in cli("--db", url, "agenda").out


def test_one_that_gives_up_waiting_says_what_stands(ledger, url, parts_of_two):
    ledger.submit_all(fleet(5))
    with ExitStack() as other_writer, pytest.raises(StoreBusyError, match=r"so far stand \(2\)"):
        in_parts(url, JANUARY, lambda: other_writer.enter_context(ledger._store.writing()), wait=0)
    assert len(ledger.documents()) == 2
    february = ledger.submit(close("2018-02"))
    assert any("2018-01 is partly closed" in warning.text() for warning in february.warnings)


def test_an_ordinary_closing_finishes_it_too_and_corrects_what_has_moved(ledger, url, parts_of_two):
    ledger.submit_all(fleet(3))
    with pytest.raises(Interrupted):
        in_parts(url, JANUARY, interrupt)
    ledger.submit_all([reading("2018-01", "P1", max_kw=610), JANUARY])
    assert totals(ledger)[2:] == [("P1", Decimal("242.27")), ("P2", USUAL)]


def test_a_fact_between_two_closings_that_overlap_is_not_lost(ledger, url, parts_of_two):
    """February's closing begins last and ends first, and January is not closed when it begins."""
    ledger.submit_all(fleet(4, months=2))
    in_parts(url, JANUARY, [reading("2018-01", "P0", max_kw=610), close("2018-02")])
    assert ledger.submit(close("2018-03")).documents == 1
    assert totals(ledger)[8:] == [("P0", Decimal("242.27"))]


def test_what_is_held_back_is_counted_once(ledger, url, parts_of_two):
    ledger.submit_all(fleet(5))

    def held_back(outcome):
        return ledger.events(after=outcome.position - 1)[0].held_back

    assert held_back(in_parts(url, close("2018-02"), [reading("2018-02", "P4")])) == 4
    ledger.submit(reading("2018-02", "P0"))
    dry = ledger.submit(close("2018-02"), in_parts=True, dry_run=True)
    assert [w.values["count"] for w in dry.warnings if w.key == "held-back"] == ["3"]
    assert held_back(in_parts(url, close("2018-02"))) == 3
    assert held_back(ledger.submit(close("2018-02"))) == 3


def test_a_dry_run_prints_the_same_checklist_and_stores_nothing(ledger, url, cli):
    ledger.submit_all([*fleet(3), JANUARY, reading("2018-01", max_kw=610), reading("2018-02")])
    before, dry_run = ledger.head(), ("--db", url, "close-month", "2018-02", "--dry-run")
    whole, parts = (
        cli(*dry_run, *more, "--format", "json").json() for more in ([], ["--in-parts"])
    )
    assert (parts["checklist"], parts["documents"]) == (whole["checklist"], 2)
    assert ledger.head() == before


def test_it_is_judged_as_any_closing_is(ledger):
    ledger.submit_all(fleet(1))
    early = ledger.submit(close("2018-01") | {"received": "2018-01-30"}, in_parts=True)
    assert early.refusal.code == "period-not-over"
    assert ledger.submit(JANUARY | {"id": "january"}, in_parts=True).documents == 1
    assert ledger.submit(JANUARY | {"id": "january"}, in_parts=True).repeated
    kinds = [type(event) for event in ledger.events(after=5)]
    assert kinds == [events.RunBegun, events.StatementIssued, events.MonthClosed]


def test_only_a_run_of_its_own_can_be_in_parts(ledger, url, cli):
    with pytest.raises(InputError, match="only close-month and settle-year"):
        ledger.submit(reading(), in_parts=True)
    assert cli("--db", url, "adopt-rulebook", METSA, "--in-parts").status == 2
    with engine_of(url).begin() as host, pytest.raises(InputError, match="host's transaction"):
        Ledger.join(host).submit(JANUARY, in_parts=True)


def test_a_ledger_in_memory_closes_in_parts(parts_of_two):
    with Ledger.in_memory() as ledger:
        ledger.submit_all(fleet(3))
        assert ledger.submit(JANUARY, in_parts=True).documents == 3
        assert totals(ledger) == [(f"P{n}", USUAL) for n in range(3)]


def test_a_year_is_settled_in_parts_once(ledger, url):
    lines = (ROOT / "tests/acceptance/lifecycle/adapt-failed.jsonl").read_text().splitlines()
    settle = next(json.loads(line) for line in lines if "settle-year" in line)
    with Ledger.in_memory() as whole:
        whole.load(ROOT / "tests/acceptance/lifecycle/adapt-failed.jsonl")
        expected = [c.total for c in whole.corrections()]
    ledger.submit_all(json.loads(x) for x in lines if x.startswith("{") and "settle-year" not in x)
    with pytest.raises(Interrupted):
        in_parts(url, settle, interrupt)
    assert "partly-settled" in [w.key for w in ledger.warnings()]
    assert in_parts(url, settle).documents == 0
    assert [c.total for c in ledger.corrections()] == expected != []
    assert "partly-settled" not in [w.key for w in ledger.warnings()]
    assert ledger.verify().ok


@pytest.mark.parametrize(
    ("position", "old", "new", "fault"),
    [
        (15, '"run":14', '"run":13', "document 1 of point P0 belongs to no closing"),
        (19, '"basis":18', '"basis":14', "document 4 of point P2 belongs to no closing"),
        (20, '"documents":4', '"documents":3', "4 documents"),
    ],
)
def test_verify_knows_each_document_of_a_part(ledger, url, parts_of_two, position, old, new, fault):
    ledger.submit_all(fleet(4))
    in_parts(url, JANUARY, [reading("2018-01", "P2", max_kw=610)])
    rewrite_history(url, position, old, new)
    assert fault in ledger.verify().fault


@pytest.mark.parametrize("sent", [signal.SIGKILL, signal.SIGINT], ids=["killed", "ctrl-c"])
def test_a_killed_closing_is_finished_by_running_it_again(ledger, url, cli, sent):
    ledger.submit_all(fleet(1100))
    command = "--db", url, "close-month", "2018-01", "--in-parts"
    process = start(PAUSING, *command)
    while process.stderr.readline() == "paused\n" and not ledger.documents():
        process.stdin.write("\n")
        process.stdin.flush()
    process.send_signal(sent)
    errors = process.communicate(timeout=60)[1]
    assert ("issued so far stand" in errors) == (sent == signal.SIGINT)
    assert len(totals(ledger)) == 500
    assert "Documents issued: 600." in cli(*command).out
    assert totals(ledger) == [(f"P{n}", USUAL) for n in range(1100)]


def test_racing_closings_and_requests_double_and_lose_nothing(ledger, url, parts_of_two):
    ledger.submit_all(fleet(30))
    errors = []

    def attempt(work):
        try:
            with Ledger.open(url, wait=120) as own:
                work(own)
        except Exception as error:
            errors.append(error)

    def closing(own):
        own.submit(JANUARY, in_parts=True)

    def mending(own):
        for n in range(29, -1, -2):
            own.submit(reading("2018-01", f"P{n}", max_kw=610))

    racers = [threading.Thread(target=attempt, args=[w]) for w in (closing, mending, closing)]
    for racer in racers:
        racer.start()
    for racer in racers:
        racer.join()
    assert errors == []
    ledger.submit(close("2018-02"))
    owed = dict.fromkeys(ledger.points(), 0)
    for point, total in totals(ledger):
        owed[point] += total
    assert list(owed.values()) == [USUAL, WITH_OVERRUN] * 15
    assert len(ledger.documents()) - len(ledger.corrections()) == 30
