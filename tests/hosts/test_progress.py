"""A host draws a bar for long work."""

from collections import Counter

import pytest
from kapacita import Ledger
from sqlalchemy import create_engine
from stories import close, fleet, reading


class Bars:
    def __init__(self):
        self.done, self.totals = Counter(), {}

    def __call__(self, what, count, total):
        self.done[what] += count
        assert self.totals.setdefault(what, total) == total

    def taken(self):
        shown = {what: (count, self.totals[what]) for what, count in self.done.items()}
        self.__init__()
        return shown


@pytest.fixture
def bars():
    return Bars()


@pytest.fixture
def ledger(bars):
    ledger = Ledger.in_memory(progress=bars)
    ledger.submit_all(commands := list(fleet(3)))
    assert bars.taken() == {"commands": (len(commands), len(commands))}
    return ledger


@pytest.mark.parametrize("in_parts", [False, True])
def test_a_closing_counts_all_points_and_then_only_those_with_new_facts(ledger, bars, in_parts):
    ledger.submit(close("2018-01"), in_parts=in_parts)
    assert bars.taken()["points"] == (3, 3)
    ledger.submit(reading("2018-01", "P2", max_kw=610))
    bars.taken()
    ledger.submit(close("2018-01"), in_parts=in_parts)
    assert bars.taken()["points"] == (1, 1)


def test_queries_count_their_points(ledger, bars):
    ledger.statements("2018-01")
    assert bars.taken() == {"statements": (3, None), "points": (3, 3)}
    ledger.statements("2018-01", point="P1")
    assert bars.taken()["points"] == (1, 1)
    ledger.checklist("2018-01")
    assert bars.taken() == {"points": (3, 3)}


def test_work_on_the_whole_log_counts_its_events(ledger, bars, tmp_path):
    whole = (ledger.head().position,) * 2
    ledger.verify()
    shown = bars.taken()
    assert (shown["events"], shown["points"]) == (whole, (3, 3))
    ledger.rebuild()
    assert bars.taken()["events"] == whole
    ledger.export(tmp_path / "log.jsonl")
    assert bars.taken() == {"events": whole}
    Ledger.in_memory(progress=bars).restore(tmp_path / "log.jsonl")
    assert bars.taken()["events"] == whole


def test_a_run_of_invoices_counts_them():
    told = []
    ledger = Ledger.in_memory(progress=lambda what, n, total: told.append((what, n, total)))
    ledger.load("src/adapters/demo/park.jsonl")
    assert [each for each in told if each[0] == "invoices"] == [("invoices", 1, 1)]


def test_a_joined_ledger_tells_its_progress(bars):
    engine = create_engine("sqlite://")
    with engine.begin() as connection:
        Ledger.join(connection, progress=bars).submit_all([*fleet(3), close("2018-01")])
    engine.dispose()
    assert bars.taken()["points"] == (3, 3)


def test_a_callback_that_can_do_with_two_arguments_gets_two():
    told = []
    ledger = Ledger.in_memory(progress=lambda what, count, to=told: to.append((what, count)))
    ledger.submit_all(fleet(3))
    told.clear()
    ledger.statements("2018-01")
    assert told == [("statements", 3)]
