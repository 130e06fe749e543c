from collections import Counter
from datetime import date, datetime
from decimal import Decimal

import pytest
from freezegun import freeze_time
from histories import years_of_work
from hypothesis import given
from kapacita import InputError, Ledger, Statement
from kapacita.testing import Story
from stories import (
    METSA,
    VN_PRICES,
    Point,
    by_month,
    close,
    engine_of,
    fleet,
    own_rulebook,
)


@pytest.fixture
def story(ledger):
    return Story(ledger)


@pytest.fixture
def foundry(story):
    point = Point(story, METSA, rk_kw=600)
    point.read("2018-01", 200_000, max_kw=580, id="january")
    story.accepts(close("2018-01"))
    return point


def test_an_issued_statement_never_changes_and_the_difference_follows_once(story, foundry):
    issued = foundry.statement("2018-01")
    foundry.read("2018-01", 210_000, max_kw=640)
    assert story.accepts(close("2018-01")).documents == 1
    assert story.accepts(close("2018-01")).documents == 0
    assert foundry.statement("2018-01") == issued
    (correction,) = story.ledger.documents(after=1)
    assert (correction.number, correction.corrects, str(correction.total)) == (2, (1,), "1098.55")


def test_a_back_dated_mrk_and_an_amended_rulebook_make_one_correction(story, foundry, tmp_path):
    foundry.accepts("change-mrk", "2018-03-01", "2018-01-01", mrk_kw=590)
    story.accepts(
        "adopt-rulebook",
        rulebook=str(own_rulebook(tmp_path, VN_PRICES, METSA, first="2018-01-01")),
        id="amendment",
    )
    story.accepts(close("2018-01"))
    story.accepts("retract", target="amendment", reason="not ours")
    story.accepts(close("2018-01"))
    first, second = story.ledger.corrections()
    # 590 × 6 + 2000 + 800, less 5496.96; and then back to 590 × 4.8453 + 2589.78
    assert (str(first.total), str(second.total), second.corrects) == ("843.04", "-891.49", (1, 2))


def test_a_held_back_statement_is_issued_by_a_later_closing(story, foundry):
    assert "1 statement of 2018-02 is incomplete or in doubt" in str(
        story.accepts(close("2018-02")).warnings[-1]
    )
    foundry.read("2018-02", max_kw=1)
    story.accepts(close("2018-03"))
    assert [(d.number, d.month) for d in story.ledger.documents()] == [
        (1, "2018-01"),
        (2, "2018-02"),
    ]


def test_a_retracted_reading_revives_the_one_that_it_replaced(story, foundry):
    foundry.read("2018-01", 1, max_kw=1, id="slip")
    story.accepts("retract", target="slip", reason="another point's")
    assert story.accepts(close("2018-01")).documents == 0
    assert [e.status for e in story.ledger.history("P1") if e.id] == ["stands", "retracted"]


def test_a_contract_that_ended_earlier_is_paid_back(story, foundry):
    foundry.read("2018-02", max_kw=1)
    story.accepts(close("2018-02"))
    foundry.accepts("end-contract", "2018-04-10", "2018-02-01")
    story.accepts(close("2018-03"))
    assert by_month(story.ledger.corrections()[0]) == {"2018-02": "-2907.18"}


def test_what_cannot_be_retracted(story, foundry):
    foundry.accepts("change-rk", "2018-02-05", "2018-04-01", rk_kw=600, rk_type=1, id="monthly")
    foundry.accepts("change-rk", "2018-04-05", "2018-05-01", rk_kw=500)
    reason = {"reason": "a slip"}
    story.refuses("retract", target="monthly", code="undoes-later-change", **reason)
    story.refuses("retract", target="nothing", code="unknown-target", **reason)
    story.refuses("retract", target="#2", code="point-in-use", **reason)
    story.refuses("retract", target="#5", code="not-retractable", **reason)
    story.accepts("retract", target="january", **reason)
    story.refuses("retract", target="january", code="already-retracted", **reason)


def test_a_revived_rk_is_cut_by_a_later_mrk(story, foundry):
    foundry.accepts("change-rk", "2018-02-05", "2018-06-01", rk_kw=900)
    foundry.accepts("change-rk", "2018-02-06", "2018-06-01", rk_kw=650, id="second")
    foundry.accepts("change-mrk", "2018-03-05", "2018-04-01", mrk_kw=700)
    story.accepts("retract", target="second", reason="a slip")
    assert foundry.rk("2018-06") == 700


def test_an_id_stands_for_one_accepted_command(foundry):
    foundry.refuses("change-rk", "2018-02-25", "2018-03-01", rk_kw=700, id="R-1")
    first = foundry.accepts("change-rk", "2018-02-25", "2018-04-01", rk_kw=700, id="R-1")
    again = foundry.accepts("change-rk", "2018-05-25", "2018-04-01", rk_kw="700.0", id="R-1")
    assert (again.repeated, again.position) == (True, first.position)
    foundry.refuses("change-rk", "2018-02-25", "2018-04-01", rk_kw=701, id="R-1", code="id-taken")


def test_a_period_is_not_closed_before_its_end(story, foundry):
    story.on("2018-02-27").refuses(close("2018-02"), code="period-not-over")
    story.on("2018-12-30").refuses("settle-year", year=2018, code="period-not-over")


def test_a_dry_run_answers_alike_and_stores_nothing(ledger, foundry):
    foundry.read("2018-02", max_kw=1)
    head = ledger.head()
    dry = ledger.submit(close("2018-02"), dry_run=True)
    assert ledger.head() == head
    assert dry == ledger.submit(close("2018-02"))


def test_every_query_can_be_asked_as_known_at_a_position_or_a_time(ledger):
    with freeze_time("2018-02-02 09:00+00:00"):
        point = Point(Story(ledger), METSA, rk_kw=600)
        point.read("2018-01", 1000, max_kw=1)
    with freeze_time("2018-02-09 09:00+00:00"):
        point.read("2018-01", 2000, max_kw=1)
    moments = [4, "4", date(2018, 2, 8), "2018-02-09T09:59", datetime(2018, 2, 2, 10)]
    assert {ledger.statements("2018-01", known_at=at)[0].total for at in moments} == {
        Decimal("2920.13")
    }
    assert ledger.statements("2018-01", known_at="2018-02-09T10:00")[0].total == Decimal("2933.08")
    assert ledger.statements("2018-01", known_at="2018-02-01") == ledger.points(known_at=1) == []
    assert len(ledger.history("P1", known_at=3)) == 2
    with pytest.raises(InputError, match="the log ends at 5"):
        ledger.statements("2018-01", known_at=6)


def test_recorded_times_never_go_back(ledger):
    story = Story(ledger)
    point = Point(story.on("2018-05-05"), METSA, rk_kw=600)
    point.accepts("change-rk", "2018-02-10", "2018-03-01", rk_kw=700)
    last = ledger.history("P1")[-1]
    assert (last.received, last.recorded.date(), last.by) == (
        date(2018, 2, 10),
        date(2018, 5, 5),
        "clerk",
    )


def test_a_diff_names_the_events_that_moved_each_amount(ledger, foundry):
    start = ledger.head().position
    foundry.accepts("switch-supplier", "2018-02-01", "2018-01-15", supplier="S2")
    foundry.read("2018-01", 200_000, max_kw=610)
    foundry.accepts("change-mrk", "2018-03-01", "2018-01-01", mrk_kw=605)
    assert [(m.kind, str(m.before), str(m.after), m.events) for m in ledger.diff(start)] == [
        ("mrk-overrun", "0.00", "508.76", (start + 3,)),
        ("rk-overrun", "0.00", "242.27", (start + 2,)),
    ]
    assert ledger.diff(start, start + 1) == []


@given(years_of_work())
def test_all_documents_add_up_to_a_fresh_calculation_in_any_order_of_entry(case):
    world, work = case
    with Ledger.in_memory() as ledger, Ledger.in_memory() as once:
        ledger.submit_all([*world.opening(), *work, close(world.months[-1])])
        assert ledger.submit(close(world.months[0]) | {"recheck": True}).documents == 0
        assert ledger.verify().ok
        # The same facts, closed and settled only after the last of them.
        facts = [c for c in work if c.command not in ("close-month", "settle-year")]
        once.submit_all(
            [
                *world.opening(),
                *facts,
                *map(close, world.months),
                {"command": "settle-year", "year": world.year},
            ]
        )
        # What is not known now stays as it was issued.
        unknown = {s.month for s in once.statements(world.months) if not s.complete}
        blocked = any(result.passed is None for result in once.year_tests())
        assert sums(ledger, unknown, blocked) == sums(once, unknown, blocked)


def sums(ledger, unknown, blocked):
    found = Counter()
    for document in ledger.documents():
        for line in document.lines:
            month, tested = (
                (document.month, None)
                if isinstance(document, Statement)
                else (line.month, line.tested_year)
            )
            if month not in unknown and not (tested and blocked):
                found[document.contract, month, line.kind] += line.amount
    return {key: amount for key, amount in found.items() if amount}


def test_a_name_of_several_lines_is_not_taken_for_several_points(ledger):
    ledger.submit_all(fleet(2))
    with pytest.raises(InputError):
        ledger.statements("2018-01", point="P0\nP1")


def test_a_first_closing_on_postgresql_does_not_read_back_the_numbers_it_has_issued(
    postgres_url, monkeypatch
):
    monkeypatch.setattr("kapacita.application.store.reader.BATCH", 20)
    with Ledger.open(postgres_url) as ledger:
        ledger.submit_all(fleet(200))
    engine = engine_of(postgres_url)
    with engine.begin() as connection:
        connection.exec_driver_sql("ANALYZE")  # the statistics now know of no document
        connection.exec_driver_sql("SET enable_seqscan = off")  # as in a large store
        assert Ledger.join(connection).submit(close("2018-01")).documents == 200
        numbers_read = connection.exec_driver_sql(
            "SELECT pg_stat_get_xact_tuples_returned('kapacita_catalogue_document'::regclass)"
        ).scalar()
    engine.dispose()
    assert numbers_read <= 20  # one or two for each of ten parts; all so far would be 900
