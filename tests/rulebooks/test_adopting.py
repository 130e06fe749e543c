"""Adopting a rulebook says what it overrides, and a store says when a bundled one has changed."""

import re
import shlex

import pytest
from kapacita import Ledger
from kapacita.adapters.rulebooks import files as rulebook_files
from stories import DECREE, METSA, ROOT, VN_PRICES, Point, own_rulebook

JULY = 'extends = "own.toml"\nnumber = "10/2026/E"\ntitle = "Ours"\nvalid_from = 2026-07-01\n'


@pytest.fixture
def amended(story, tmp_path):
    """500 kW cost 6 € each, and from July 6.50 €. June and July are read."""
    point = Point(story, own_rulebook(tmp_path, VN_PRICES), rk_kw=500)
    (tmp_path / "july.toml").write_text(JULY + '[levels.VN.capacity]\ntwelve_month = "6.5 EUR/kW"')
    story.accepts("adopt-rulebook", rulebook=str(tmp_path / "july.toml"), id="july")
    point.read_year(2026, [0, 0], 100, first=6)
    return point


def said(outcome):
    return [warning.text() for warning in outcome.warnings]


def test_a_mended_base_overrides_its_amendment_only_once_somebody_stands_by_that(amended, tmp_path):
    mended = own_rulebook(tmp_path, VN_PRICES.replace('"6 EUR', '"6.1 EUR'))
    adopting = {"command": "adopt-rulebook", "rulebook": str(mended)}
    doubted = amended.story.refuses(adopting, code="doubt-rulebook")
    assert "From 2026-07-01 until further notice, this would undo 10/2026/E (#4)" in doubted.message
    adopting, head = adopting | {"confirmed": True}, amended.ledger.head()
    overrides = [
        "From 2026-01-01 until 2026-06-30, this overrides the earlier adoption of 9/2026/E (#1).",
        "From 2026-07-01 until further notice, this overrides the earlier adoption of 10/2026/E (#4).",
    ]
    # Six months cost 50 € more, and July 200 € less.
    assert said(amended.ledger.submit(adopting, dry_run=True)) == [
        *overrides,
        "P1, C1: what is due for 2026-01 to 2026-07 would change by +100.00 €.",
        "In all, what is due from 1 customer would change by +100.00 €. The next closing would correct the months that are closed.",
    ]
    assert amended.ledger.head() == head
    assert said(amended.ledger.submit(adopting)) == overrides
    assert said(amended.ledger.submit(adopting, dry_run=True))[-1].startswith("It would change no")


def test_retracting_an_adoption_says_what_applies_instead(amended):
    def retracting(target):
        return said(
            amended.ledger.submit(
                {"command": "retract", "target": target, "reason": "a slip"}, dry_run=True
            )
        )

    assert retracting("july")[:2] == [
        "From 2026-07-01 until further notice, 9/2026/E (#1) applies again.",
        "P1, C1: what is due for 2026-07 to 2026-07 would change by -250.00 €.",
    ]
    uncovered, blocked, cause, in_all = retracting("#1")
    assert uncovered.startswith("From 2026-01-01 until 2026-06-30, no rulebook applies")
    assert blocked.startswith("P1: its months from 2026-01 to 2026-06 could not be billed")
    assert "rulebook" in cause
    assert "€" not in in_all


def test_adopting_an_amendment_does_not_advise_adopting_its_base_again(amended, tmp_path):
    (path := tmp_path / "august.toml").write_text(
        JULY.replace("07-01", "08-01").replace("10/", "11/")
    )
    assert said(amended.story.accepts("adopt-rulebook", rulebook=str(path))) == [
        "From 2026-08-01 until further notice, this overrides the earlier adoption of 10/2026/E (#4)."
    ]


def test_a_levy_that_names_an_unknown_point_gets_a_warning(amended, tmp_path):
    levy = '[levies.fund]\nclause = "VI"\nper_month = "1 EUR/month"\nexempt_points = ["P1", "Pl"]'
    adopted = amended.story.accepts(
        "adopt-rulebook", rulebook=str(own_rulebook(tmp_path, levy)), until="2026-06-30"
    )
    assert [w.values["point"] for w in adopted.warnings if "point" in w.values] == ["Pl"]


def notices(ledger):
    listed = [
        task.what for task in ledger.agenda(on="2026-01-05") if task.kind == "rulebook-changed"
    ]
    assert listed == list(ledger.verify().warnings)
    return [notice.text() for notice in listed]


def test_a_changed_base_is_told_for_each_periods_own_days(amended, monkeypatch):
    texts = rulebook_files._bundled_texts()
    monkeypatch.setitem(texts, DECREE, f"# Only a comment is new.\n{texts[DECREE]}")
    assert notices(amended.ledger) == []
    monkeypatch.setitem(
        texts, DECREE, texts[DECREE].replace("energy_percent = 80", "energy_percent = 85")
    )
    base, amendment = notices(amended.ledger)
    assert "since 9/2026/E, which extends it" in base
    assert "YOUR-FILE --from 2026-01-01 --until 2026-06-30 --dry-run" in base
    assert "YOUR-FILE --from 2026-07-01 --dry-run" in amendment


def test_a_store_of_the_first_release_says_how_to_adopt_again(cli, tmp_path):
    db = tmp_path / "ledger.db"
    cli("--db", db, "restore", ROOT / "tests/stored/version-1.jsonl")
    verified = cli("--db", db, "verify")
    assert (verified.status, f"The bundled {METSA} has changed" in verified.out) == (0, True)
    for command in re.findall(r"`(adopt-rulebook .*) --dry-run`", verified.out):
        assert cli("--db", db, *shlex.split(command)).status == 0
    with Ledger.open(db) as ledger:
        assert notices(ledger) == []


@pytest.mark.parametrize("typed", ["65.0", "0.65"])
def test_next_years_price_with_its_decimal_mark_moved_is_doubted(story, tmp_path, typed):
    story.accepts("adopt-rulebook", rulebook=str(own_rulebook(tmp_path, VN_PRICES)))

    def next_year(price):
        prices = VN_PRICES.replace('"6 EUR', f'"{price} EUR')
        path = own_rulebook(tmp_path, prices, name="next.toml", first="2027-01-01")
        return {"command": "adopt-rulebook", "rulebook": str(path)}

    doubted = story.refuses(next_year(typed), code="doubt-rulebook")
    assert f"twelve_month is {typed} EUR/kW, and was 6 EUR/kW until then" in doubted.message
    story.accepts(next_year("6.5"))


def test_a_rulebook_may_be_valid_from_the_first_day_of_the_calendar_to_its_last(story, tmp_path):
    path = own_rulebook(tmp_path, f"valid_until = 9999-12-31\n{VN_PRICES}", first="0001-01-01")
    story.accepts("adopt-rulebook", rulebook=str(path))
    at = {"point": "P1", "effective": "2026-01-01"}
    story.on("2026-01-01").accepts("connect", **at, voltage="VN", metering="A", mrk_kw=1000)
    story.accepts("start-contract", **at, customer="C1", rk_kw=500)
    assert story.statement("P1", "2026-01").lines[0].amount == 500 * 6
    assert story.ledger.verify()
