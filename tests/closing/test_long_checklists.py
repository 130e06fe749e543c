"""A screen or a page keeps only the rows that it shows, and still counts and ranks them all."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from kapacita import Ledger
from kapacita.adapters.reports import html
from kapacita.projections.agenda.shortlist import Shortlist
from stories import close, fleet, reading


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    """Of 1,100 points, P0 to P899 are read for February. Two have overruns, and P1099's January too."""
    path = tmp_path_factory.mktemp("fleet") / "fleet.db"
    peaks = {3: 610, 890: 620}
    february = [reading(point=f"P{n}", max_kw=peaks.get(n, 500)) for n in range(900)]
    with Ledger.open(path) as ledger:
        ledger.submit_all([*fleet(1100), close("2018-01"), *february])
        ledger.submit(reading("2018-01", "P1099", max_kw=610))
    return "--db", path


def test_a_dry_run_lists_the_largest_statements_first_wherever_they_stand(cli, db):
    said = cli(*db, "close-month", "2018-02", "--dry-run").out
    # 2920.13 €, and 20 or 10 kW × 5 × 4.8453 €
    assert re.findall(r"(P\d+) +C\d+ +2018-02 +([\d.]+)\n", said) == [
        ("P890", "3404.66"),
        ("P3", "3162.40"),
        *((f"P{n}", "2920.13") for n in range(19) if n != 3),
    ]
    assert "And 880 more, 900 in all." in said
    assert "And 150 more, 200 in all." in said


def test_the_overview_counts_what_it_does_not_list(cli, db, tmp_path, monkeypatch):
    monkeypatch.setattr(html, "MOST_ROWS", 2)
    cli(*db, "report", "--month", "2018-02", "-o", tmp_path / "r.html")
    page = (tmp_path / "r.html").read_text()
    sections = dict(re.findall(r'<section id="(\w+)">(.*?)</section>', page, re.DOTALL))
    listed = {name: re.findall(r">(P\d+)<", section) for name, section in sections.items()}
    assert listed["missing"] == ["P900", "P901"]
    assert listed["statements_out"] == ["P890", "P3"]
    assert listed["corrections_out"] == ["P1099"]
    assert "And 198 more, 200 in all." in sections["missing"]
    assert "And 898 more, 900 in all." in sections["statements_out"]
    assert re.findall(r"<dd>(\d+)</dd>", page) == ["200", "0"]


def test_python_gets_every_row_in_the_order_of_the_points(db):
    with Ledger.open(db[1]) as ledger:
        checklist = ledger.checklist("2018-02")
        assert ledger.checklist("2018-01").issued_before == 1100
    assert [row.point for row in checklist.statements] == [f"P{n}" for n in range(900)]
    assert [row.point for row in checklist.missing] == [f"P{n}" for n in range(900, 1100)]


@given(st.lists(st.integers(0, 5), max_size=40), st.integers(1, 6))
def test_a_shortlist_is_the_top_of_the_whole_list(sizes, most):
    rows, shortlist = list(enumerate(sizes)), Shortlist(most, size=lambda row: row[1])
    for row in rows:
        shortlist.add(row)
    assert shortlist.kept() == sorted(rows, key=lambda row: -row[1])[:most]
    assert shortlist.count == len(rows)
