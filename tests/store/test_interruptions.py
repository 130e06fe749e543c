"""A signal comes at a moment when a library cannot pass its exception on."""

import asyncio
import sys
import threading
import weakref
from contextlib import suppress
from decimal import Decimal

import pytest
from kapacita import Ledger, load_rulebook
from kapacita.adapters.workers.pools import Workers, in_order
from kapacita.application.store import aggregates, snapshot
from kapacita.application.store.mapper import encode
from kapacita.domain.rulebook import Rulebook
from kapacita.domain.values import quantities
from pydantic import TypeAdapter
from pydantic_core import PydanticSerializationError
from sqlalchemy.engine.default import DefaultDialect
from sqlalchemy.util import await_only, greenlet_spawn
from stories import METSA, close, engine_of, fleet, reading


class TimeIsUp(Exception):
    """As a job queue raises it from a signal's handler."""


def throw(error):
    raise error


def in_a_finalizer(error):
    weakref.finalize(set(), throw, error)


def unprintable(error):
    """Python looks for signals whenever it makes text of a number."""

    class Number(Decimal):
        def __str__(self):
            raise error

    return Number(1)


@pytest.fixture
def while_a_rulebook_is_written(monkeypatch):
    dump = Rulebook.model_dump

    def cut_short(book, **options):
        number = TypeAdapter(Decimal).dump_python(unprintable(KeyboardInterrupt()), mode="json")
        return dump(book, **options) | {"vat_percent": number}

    monkeypatch.setattr(Rulebook, "model_dump", cut_short)


@pytest.fixture
def while_kwh_are_written(monkeypatch):
    def arrange(error):
        def cut_short(event):
            return encode(event.model_copy(update={"kwh": unprintable(error)}))

        monkeypatch.setattr(aggregates, "encode", cut_short)

    return arrange


@pytest.fixture
def while_an_amount_is_written(monkeypatch):
    """Of the statements' totals, the one with that ordinal is cut short."""

    def arrange(error, ordinal):
        text, turns = quantities._text, iter(range(1, 1000))

        def cut_short(value):
            written = sys._getframe(1).f_code is quantities.without_exponent.__code__
            if written and value == Decimal("2920.13") and next(turns) == ordinal:
                raise error
            return text(value)

        monkeypatch.setattr(quantities, "_text", cut_short)

    return arrange


@pytest.mark.parametrize("error", [KeyboardInterrupt(), SystemExit(3), TimeIsUp()], ids=repr)
def test_a_reading_is_not_stored_with_its_kwh_garbled(ledger, while_kwh_are_written, error):
    ledger.submit_all(fleet(1))
    while_kwh_are_written(error)
    with pytest.raises(type(error)):
        ledger.submit(reading())
    assert ledger.head().position == 4


def test_nor_is_it_left_in_a_hosts_transaction(ledger, url, while_kwh_are_written):
    ledger.submit_all(fleet(1))
    while_kwh_are_written(KeyboardInterrupt())
    with engine_of(url).begin() as host, pytest.raises(KeyboardInterrupt):
        Ledger.join(host).submit(reading())
    assert ledger.head().position == 4


@pytest.mark.parametrize(
    "error",
    [KeyboardInterrupt(), SystemExit(), SystemExit(3), SystemExit(-15), SystemExit("stop: now")],
    ids=repr,
)
def test_a_closing_is_undone_and_blames_no_point(ledger, while_an_amount_is_written, error):
    ledger.submit_all(fleet(3))
    while_an_amount_is_written(error, 2)
    with pytest.raises(type(error)) as raised:
        ledger.submit(close("2018-01"))
    assert (raised.value.args, ledger.head().position) == (error.args, 10)


def test_nor_does_a_time_limit_that_pydantic_has_renamed(ledger, while_an_amount_is_written):
    ledger.submit_all(fleet(3))
    while_an_amount_is_written(TimeIsUp(), 2)
    with pytest.raises(PydanticSerializationError, match="TimeIsUp"):
        ledger.submit(close("2018-01"))
    assert ledger.head().position == 10


def test_a_closing_in_parts_keeps_only_its_whole_parts(
    ledger, url, cli, while_an_amount_is_written, monkeypatch
):
    monkeypatch.setattr(snapshot, "BATCH", 2)
    ledger.submit_all(fleet(6))
    while_an_amount_is_written(KeyboardInterrupt(), 4)
    run = cli("--db", url, "close-month", "2018-01", "--in-parts")
    assert (run.status, "issued so far stand" in run.err) == (130, True)
    assert [document.point for document in ledger.documents()] == ["P0", "P1"]


def test_a_query_is_stopped_too(ledger, while_an_amount_is_written):
    ledger.submit_all([*fleet(1), close("2018-01")])
    while_an_amount_is_written(KeyboardInterrupt(), 1)
    with pytest.raises(KeyboardInterrupt):
        ledger.history("P0")


def test_a_good_file_is_not_replaced_by_a_garbled_one(cli, tmp_path, while_a_rulebook_is_written):
    (file := tmp_path / "book.json").write_text("{}")
    assert (cli("rulebook", "show", METSA, "-o", file).status, file.read_text()) == (130, "{}")


def test_a_rulebook_is_not_blamed_for_the_one_it_extends(tmp_path, while_a_rulebook_is_written):
    (file := tmp_path / "ours.toml").write_text(f'extends = "{METSA}"')
    with pytest.raises(KeyboardInterrupt):
        load_rulebook(file)


def test_a_long_import_stops_after_the_batch_that_it_is_on(ledger, monkeypatch):
    monkeypatch.setattr("kapacita.application.requests.handler.CHUNK", 5)
    commands = fleet(100)

    def interrupted():
        in_a_finalizer(KeyboardInterrupt())
        yield from commands

    with pytest.raises(KeyboardInterrupt):
        ledger.submit_all(interrupted())
    assert (len(list(commands)) > 280, ledger.head().position) == (True, 0)


def test_a_command_that_was_stopped_before_its_write_stores_nothing(ledger, url, cli, monkeypatch):
    ledger.submit_all(fleet(1))
    monkeypatch.setattr("getpass.getuser", lambda: in_a_finalizer(KeyboardInterrupt()) or "clerk")
    assert cli("--db", url, "close-month", "2018-01") == (130, "", "")
    assert ledger.documents() == []


@pytest.mark.parametrize("restoring", [False, True], ids=["submit", "restore"])
def test_one_that_comes_as_the_store_is_opened_stops_the_write(
    ledger, tmp_path, monkeypatch, restoring
):
    with Ledger.in_memory() as other:
        other.submit_all(fleet(1))
        other.export(backup := tmp_path / "backup.jsonl")
    with monkeypatch.context() as then:
        then.setattr(ledger._store, "_whereabouts", lambda: in_a_finalizer(KeyboardInterrupt()))
        with pytest.raises(KeyboardInterrupt):
            ledger.restore(backup) if restoring else ledger.submit_all(fleet(1))
    assert ledger.head().position == 0


@pytest.mark.parametrize("in_memory", [False, True], ids=["file", "memory"])
def test_a_host_may_try_again_after_one_within_a_query(tmp_path, monkeypatch, in_memory):
    def cut_short(dialect, cursor, statement, parameters, context):
        cursor.execute(statement, parameters)
        if "FROM kapacita_points" in statement:
            raise KeyboardInterrupt

    with Ledger.open("sqlite://" if in_memory else tmp_path / "k.db", wait=0) as ledger:
        ledger.submit_all(fleet(3))
        with monkeypatch.context() as then:
            then.setattr(DefaultDialect, "do_execute", cut_short)
            with pytest.raises(KeyboardInterrupt) as _kept:  # as a notebook keeps the last error
                ledger.submit(close("2018-01"))
        assert ledger.submit(close("2018-01")).documents == 3


def test_a_worker_hands_back_the_interruption_and_no_result():
    part = "import weakref; weakref.finalize(set(), exec, 'raise KeyboardInterrupt', {})"
    with pytest.raises(KeyboardInterrupt):
        list(in_order(Workers(2), exec, [part]))


def test_another_threads_write_goes_on(url):
    outcomes = []

    def interrupted():
        in_a_finalizer(KeyboardInterrupt())
        other = threading.Thread(target=lambda: outcomes.extend(theirs.submit_all(fleet(1))))
        other.start()
        other.join()
        yield from fleet(1)

    with Ledger.in_memory() as ours, Ledger.open(url) as theirs, pytest.raises(KeyboardInterrupt):
        ours.submit_all(interrupted())
    assert [outcome.accepted for outcome in outcomes] == [True] * 4


@pytest.mark.parametrize("turns", [(1, 3), (3, 1)], ids=["ends last", "ends first"])
def test_of_an_async_hosts_overlapping_calls_only_the_interrupted_one_stops(turns):
    def submit(pauses, error=None):
        def commands():
            for _ in range(pauses):
                await_only(asyncio.sleep(0))  # as each query of `run_sync` does
            if error:
                in_a_finalizer(error)
            yield from fleet(1)

        with Ledger.in_memory() as ledger:
            with suppress(SystemExit):
                ledger.submit_all(commands())
            return ledger.head().position

    async def host():
        calls = greenlet_spawn(submit, turns[0]), greenlet_spawn(submit, turns[1], SystemExit())
        return await asyncio.gather(*calls)

    usual = sys.unraisablehook
    assert (asyncio.run(host()), sys.unraisablehook) == ([4, 0], usual)


def test_the_hosts_hook_gets_all_other_errors_and_is_put_back(ledger, monkeypatch):
    seen = []
    monkeypatch.setattr(sys, "unraisablehook", hook := lambda lost: seen.append(lost.exc_type))

    def careless():
        in_a_finalizer(ValueError())
        yield from fleet(1)

    assert len(ledger.submit_all(careless())) == 4
    assert (seen, sys.unraisablehook) == ([ValueError], hook)
