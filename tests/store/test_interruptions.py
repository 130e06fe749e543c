"""A signal comes at a moment when a library cannot pass its exception on."""

import sys
from decimal import Decimal

import pytest
from kapacita import Ledger, load_rulebook
from kapacita.application.store import mapper, snapshot
from kapacita.application.store.mapper import encode
from kapacita.domain.rulebook import Rulebook
from kapacita.domain.values import quantities
from pydantic import TypeAdapter
from pydantic_core import PydanticSerializationError
from sqlalchemy.engine.default import DefaultDialect
from stories import METSA, close, engine_of, fleet, reading

pytestmark = pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")


class TimeIsUp(Exception):
    """As a job queue raises it from a signal's handler."""


def unprintable(error):
    """Python looks for signals whenever it makes text of a number. This one comes once."""
    signals = [error]

    class Number(Decimal):
        def __str__(self):
            if signals:
                raise signals.pop()
            return super().__str__()

    return Number(1)


@pytest.fixture
def while_a_rulebook_is_written(monkeypatch):
    dump, cut = Rulebook.model_dump, unprintable(KeyboardInterrupt())

    def cut_short(book, **options):
        number = TypeAdapter(Decimal).dump_python(cut, mode="json")
        return dump(book, **options) | {"vat_percent": number}

    monkeypatch.setattr(Rulebook, "model_dump", cut_short)


@pytest.fixture
def while_kwh_are_written(monkeypatch):
    def arrange(error):
        def cut_short(event):
            return encode(event.model_copy(update={"kwh": unprintable(error)}))

        monkeypatch.setattr(mapper, "encode", cut_short)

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
    with pytest.raises(KeyboardInterrupt):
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


def test_a_user_may_write_the_words_of_a_garbled_number(ledger):
    ledger.submit_all(fleet(1))
    assert ledger.submit(reading() | {"note": "<unprintable Decimal object>"}).accepted


def test_a_write_leaves_the_hosts_hook_alone(ledger):
    usual, seen = sys.unraisablehook, []
    ledger.submit_all(seen.append(sys.unraisablehook) or command for command in fleet(1))
    assert seen == [usual] * 4
