"""A small file that claims a vast sheet, and a vast file. `benchmarks/` measures their cost."""

import fastexcel
import pytest
import xlsxwriter
from kapacita import FileOptions, InputError, read_meter
from kapacita.adapters.imports import histories
from stories import METSA, Point


def with_a_far_cell(path, *rows):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for number, cells in enumerate(rows):
            sheet.write_row(number, 0, cells)
        sheet.write("AX1000000", 7)
    return path


@pytest.fixture
def no_dense_reader(monkeypatch):
    """It would lay out all 50 million cells."""
    monkeypatch.setattr(fastexcel, "read_excel", lambda *_: pytest.fail("laid out"))


@pytest.mark.usefixtures("no_dense_reader")
def test_a_cell_far_from_a_list_is_named(story, tmp_path):
    Point(story, METSA, rk_kw=600)
    path = with_a_far_cell(tmp_path / "t.xlsx", ["point", "month", "kwh"], ["P1", "2018-01", 5])
    with pytest.raises(InputError, match="row 1000000, column AX"):
        story.ledger.load(path)


@pytest.mark.usefixtures("no_dense_reader")
def test_a_cell_far_from_quarter_hours_is_named(tmp_path):
    path = with_a_far_cell(tmp_path / "t.xlsx", ["start", "kw"], ["2018-01-01T00:00", 5])
    with pytest.raises(InputError, match="row 1000000, column AX"):
        read_meter(path, options=FileOptions(point="P1"))


@pytest.mark.parametrize(
    ("name", "first", "row"),
    [("h.jsonl", "", '{"command": "nonsense"}\n'), ("h.csv", "command,month\n", "nonsense,\n")],
)
def test_a_history_past_the_limit_is_refused_unread(story, tmp_path, monkeypatch, name, first, row):
    monkeypatch.setattr(histories, "MOST_COMMANDS", 100)
    (tmp_path / name).write_text(first + row * 101)
    with pytest.raises(InputError) as raised:
        story.ledger.load(tmp_path / name)
    (problem,) = raised.value.problems
    assert problem.endswith("more than the limit of 100 rows")
