"""A host keeps a read model of its own."""

import importlib
import json
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from decimal import Decimal

import pytest
from eventsourcing.system import NotificationLogReader
from kapacita import InputError, Ledger, StoreError, events
from kapacita.domain.events import EVENTS
from stories import ROOT, close, closing_under_way, execute, fleet, reading


def test_the_feed_gives_typed_events_page_by_page(ledger):
    ledger.submit_all([*fleet(1), close("2018-01")])
    first, second = ledger.events(limit=3), ledger.events(after=3)
    assert [event.position for event in first + second] == [1, 2, 3, 4, 5, 6]
    started, issued = first[2], second[1]
    assert isinstance(started, events.ContractStarted)
    assert (started.effective, started.rk_kw, started.by) == (date(2018, 1, 1), 600, "clerk")
    assert started.timestamp == ledger.history("P0")[1].recorded
    assert issued.document.total == Decimal("2920.13")
    assert ledger.events(after=6) == ledger.events(after=4, known_at=3) == []


def test_every_kind_of_event_is_public_and_prints_as_a_line(cli, tmp_path):
    assert all(getattr(events, kind.__name__) is kind for kind in EVENTS.values())
    assert {kind.__name__ for kind in EVENTS.values()} <= set(events.__all__)
    store, stored = ("--db", tmp_path / "k.db"), ROOT / "tests/stored/version-1.jsonl"
    cli(*store, "restore", stored)
    lines = [json.loads(line) for line in cli(*store, "events").out.splitlines()]
    rows = [json.loads(line) for line in stored.read_text().splitlines()[1:]]
    for line, row in zip(lines, rows, strict=True):
        assert f"{line['topic']}/1" == row["topic"]
        assert all(line[key] == row[key] for key in ("position", "stream", "version", "hash"))
        assert line["data"]["received"] == row["state"]["received"]


def test_the_command_line_pages_through_a_long_log(ledger, url, cli):
    awkward = reading() | {"note": "one\u2028line\x85"}
    ledger.submit_all([*fleet(400), awkward])
    lines = [json.loads(line) for line in cli("--db", url, "events", "--after", 2).out.splitlines()]
    assert [line["position"] for line in lines] == list(range(3, 1203))
    assert (lines[0]["data"]["rk_kw"], lines[0]["data"]["rk_type"]) == ("600", None)
    assert lines[-1]["data"]["note"] == awkward["note"]
    assert cli("--db", url, "events", "--limit", 1001).out.count("\n") == 1001
    assert cli("--db", url, "events", "--after", 1202) == (0, "", "")


def test_none_is_skipped_while_writers_race(ledger):
    ledger.submit_all(fleet(1))
    seen = []
    with ThreadPoolExecutor(4) as threads:
        writes = [threads.submit(ledger.submit, reading(), dry_run=n % 3 == 0) for n in range(30)]
        while not all(write.done() for write in writes) or len(seen) < ledger.head().position:
            seen += ledger.events(after=seen[-1].position if seen else 0, limit=3)
    assert [event.position for event in seen] == list(range(1, 4 + 20 + 1))


def test_an_open_write_is_not_in_the_feed(ledger, url):
    ledger.submit_all(fleet(1))
    with closing_under_way(url):
        assert ledger.events(after=4) == []
    assert [type(e) for e in ledger.events(after=4)] == [events.StatementIssued, events.MonthClosed]


def test_a_missing_event_or_a_bookmark_past_the_head_is_an_error(ledger, url):
    ledger.submit_all(fleet(1))
    for ask in (lambda: ledger.events(after=5), lambda: ledger.notification_log().select(6, 1)):
        with pytest.raises(InputError, match="restored from a backup"):
            ask()
    execute(url, "DELETE FROM kapacita_events WHERE position = 3")
    with pytest.raises(StoreError, match="is missing"):
        ledger.events()


def test_the_librarys_reader_reads_by_section_and_by_topic(ledger):
    ledger.submit_all(fleet(8))
    reader = NotificationLogReader(ledger.notification_log(), section_size=3)
    assert [notification.id for notification in reader.read(start=2)] == list(range(2, 26))
    pages = reader.select(start=5, stop=21, topics=[events.Connected.TOPIC])
    assert [[notification.id for notification in page] for page in pages] == [
        [5, 8, 11],
        [14, 17, 20],
    ]
    with pytest.raises(InputError, match="no topic"):
        next(reader.select(start=1, topics=["kapacita.events:Connected"]))


def test_the_example_follower_counts_each_document_once(ledger, url, capsys, monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "examples")
    follower = importlib.import_module("follower")
    ledger.submit_all([*fleet(2), close("2018-01")])
    with Ledger.open(url) as followed:
        accounts = follower.following(followed)
        accounts.pull_and_process("kapacita")
        ledger.submit_all([reading("2018-01", max_kw=610), close("2018-01")])
        for _ in range(2):
            accounts.pull_and_process("kapacita")
    assert accounts.account_of("C0").billed == Decimal("2920.13") + Decimal("242.27")
    follower.main(url)
    assert capsys.readouterr().out == "C0: 3162.40 €\nC1: 2920.13 €\n"
