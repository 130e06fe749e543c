"""Long results are written as they come. Each point of the fleet owes 2920.13 € a month."""

import csv
import io
import json
import os
from decimal import Decimal, getcontext, localcontext

import openpyxl
import pytest
from kapacita import BillingError, InputError, Ledger, StoreError
from kapacita.adapters.reports import spool, spreadsheets
from kapacita.adapters.reports.plain import json_pieces
from stories import close, execute, fleet, reading


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    """2,100 statements, and a correction of 242.27 €."""
    path = tmp_path_factory.mktemp("fleet") / "fleet.db"
    mended = reading("2018-01", max_kw=610)
    with Ledger.open(path) as ledger:
        ledger.submit_all([*fleet(1050, months=2), close("2018-01"), mended, close("2018-02")])
    return path


def test_the_iterator_computes_only_as_far_as_it_is_asked(db):
    counts = []
    with Ledger.open(db, progress=lambda _, count: counts.append(count)) as ledger:
        statements = ledger.iter_statements("2018-01")
        assert (next(statements).point, counts) == ("P0", [500])
        assert [s.point for s in statements] == [f"P{n}" for n in range(1, 1050)]


def test_its_caller_may_write_between_two_statements_and_keeps_its_own_precision(ledger):
    ledger.submit_all(fleet(3))
    with localcontext(prec=3):
        for statement in ledger.iter_statements("2018-01..2117-12"):  # one point at a time
            if statement.month == "2018-01":
                assert ledger.submit(reading("2018-01", "P2", max_kw=610)).accepted
                assert (str(statement.total), getcontext().prec) == ("2920.13", 3)


def test_a_wrong_question_is_refused_at_the_call(ledger):
    ledger.submit_all(fleet(1))
    with pytest.raises(InputError, match="P9"):
        ledger.iter_statements("2018-01", point="P9")


def test_a_failure_comes_after_the_other_points(ledger, url):
    ledger.submit_all(fleet(3))
    execute(url, "UPDATE kapacita_events SET state = '{}' WHERE position = 7")
    statements = ledger.iter_statements("2018-01")
    assert [next(statements).point, next(statements).point] == ["P0", "P2"]
    with pytest.raises(BillingError, match="point P1 failed"):
        next(statements)


def test_a_store_that_is_replaced_meanwhile_is_not_mixed_in(tmp_path):
    with Ledger.open(tmp_path / "a.db") as ledger, Ledger.open(tmp_path / "b.db") as other:
        ledger.submit_all(fleet(2))
        other.submit_all(fleet(2, months=2))
        statements = ledger.iter_statements("2018-01")
        os.replace(tmp_path / "b.db", tmp_path / "a.db")
        with pytest.raises(StoreError, match="no longer the one that was being read"):
            next(statements)


def test_every_format_of_a_long_bill_adds_up(db, cli, tmp_path):
    owed = 2100 * Decimal("2920.13") + Decimal("242.27")
    bill = "--db", db, "bill", "--months", "2018-01..2018-02"
    found = cli(*bill, "--format", "json").json()
    assert sum(Decimal(d["total"]) for d in found["statements"] + found["corrections"]) == owed
    rows = csv.DictReader(io.StringIO(cli(*bill, "--format", "csv").out))
    assert sum(Decimal(row["amount"]) for row in rows) == owed
    assert cli(*bill, "--format", "csv-sk").out.count("\N{ZERO WIDTH NO-BREAK SPACE}") == 1
    assert cli(*bill).out.count("\t2920.13\t") == 2100
    cli(*bill, "--output", tmp_path / "bill.xlsx")
    book = openpyxl.load_workbook(tmp_path / "bill.xlsx")
    assert [sheet.max_row - 1 for sheet in book] == [2100, 6300, 1, 1, 0]


def test_an_earlier_file_stays_if_the_new_one_cannot_be_finished(db, cli, tmp_path, monkeypatch):
    monkeypatch.setattr(spreadsheets, "MOST_ROWS", 2000)
    (earlier := tmp_path / "bill.xlsx").write_text("last month's")
    run = cli("--db", db, "bill", "--output", earlier)
    assert (run.status, "a sheet holds only 2000 rows" in run.err) == (2, True)
    assert [(file, file.read_text()) for file in tmp_path.iterdir()] == [(earlier, "last month's")]


def test_a_name_that_looks_like_a_workbooks_own_markup_stays_text(cli, tmp_path):
    adopt, connect, contract, _ = fleet(1)
    with Ledger.open(tmp_path / "a.db") as ledger:
        ledger.submit_all([adopt, connect, contract | {"customer": "<r>R & D</r>"}])
    cli("--db", tmp_path / "a.db", "bill", "--months", "2018-01", "--output", tmp_path / "a.xlsx")
    assert openpyxl.load_workbook(tmp_path / "a.xlsx").active["C2"].value == "<r>R & D</r>"


@pytest.mark.parametrize("count", [0, 1, 250])
def test_json_in_pieces_is_the_text_of_the_whole(count):
    items = [{"n": n, "name": 'Ľubo "\\\n\x01', "none": [], "more": [{}]} for n in range(count)]
    for whole, lazy in (
        (items, iter(items)),
        ({"a": items, "b": {"c": [1]}}, {"a": iter(items), "b": {"c": [1]}}),
    ):
        assert "".join(json_pieces(lazy, "en")) == json.dumps(whole, ensure_ascii=False, indent=2)


def test_a_spool_gives_back_all_that_it_took_as_often_as_asked():
    kept = spool.Spool()
    for start in range(0, 1300, 100):
        kept.extend(range(start, start + 100))
    assert list(kept) == list(kept) == list(range(1300))
