"""A ledger's present comes from its clock alone."""

from datetime import UTC, date, datetime

import pytest
from freezegun import freeze_time
from kapacita import ChangeRk, InputError, Ledger
from kapacita.domain.values.calendar import SLOVAKIA
from kapacita.testing import Story
from stories import close, engine_of, fleet, reading

HIGHER = ChangeRk(point="P0", effective="2018-03-01", rk_kw=700)


class Watch:
    def __init__(self):
        self.time = datetime(2018, 1, 1, 9, tzinfo=UTC)

    def __call__(self):
        return self.time


@pytest.fixture
def watch():
    return Watch()


@pytest.fixture(params=["open", "join", "in_memory"])
def ledger(request, watch, tmp_path):
    url = f"sqlite:///{tmp_path / 'ledger.db'}"
    with engine_of(url).connect() as connection:
        where = {"open": [url], "join": [connection], "in_memory": []}[request.param]
        with getattr(Ledger, request.param)(*where, clock=watch) as made:
            made.submit_all(fleet(1, months=0))
            yield made


def test_a_request_is_received_and_recorded_by_the_clock(ledger, watch):
    watch.time = datetime(2018, 2, 20, 23, 30, tzinfo=SLOVAKIA)
    assert ledger.submit(HIGHER).accepted
    event = ledger.events()[-1]
    assert (event.received, event.timestamp) == (date(2018, 2, 20), watch.time)
    assert ledger.head(known_at="2018-02-19").position == event.position - 1
    assert ledger.verify().ok


def test_the_clocks_day_is_that_in_slovakia(ledger, watch):
    watch.time = datetime(2018, 2, 20, 23, 30, tzinfo=UTC)
    assert ledger.submit(HIGHER).refusal.code == "late"


def test_the_agenda_and_the_options_go_by_the_clock(ledger, watch):
    watch.time = datetime(2018, 11, 10, tzinfo=UTC)
    assert [str(task.due) for task in ledger.agenda()] == ["2018-11-01", "2018-12-20"]
    assert str(ledger.options("P0")[0].earliest) == "2018-12-01"


def test_what_is_ahead_of_the_clock_is_doubted(ledger):
    early = close("2018-01") | {"received": "2018-02-10"}
    assert ledger.submit(early).refusal.code == "doubt-future"


@pytest.mark.parametrize("time", [datetime(2018, 2, 1), date(2018, 2, 1), None])
def test_a_clock_without_a_zone_is_an_error_and_nothing_is_stored(ledger, watch, time):
    before = ledger.head()
    watch.time = time
    with pytest.raises(InputError, match="with a time zone"):
        ledger.submit(HIGHER)
    watch.time = datetime(2018, 2, 1, tzinfo=UTC)
    assert ledger.head() == before


def test_a_ledger_without_a_clock_can_be_frozen(kapacita_ledger):
    with freeze_time("2018-02-20 10:00"):
        kapacita_ledger.submit_all([*fleet(1), HIGHER])
    event = kapacita_ledger.events()[-1]
    assert event.timestamp == datetime(2018, 2, 20, 10, tzinfo=UTC)
    assert event.received == date(2018, 2, 20)


def test_a_hosts_service_is_walked_through_a_year_by_a_story(story):
    def enter_the_month(ledger, month):
        assert ledger.submit(reading(month)).accepted

    story.on("2018-01-01").given(*fleet(1, months=0))
    for month in range(1, 12):
        enter_the_month(story.on(date(2018, month + 1, 3)).ledger, f"2018-{month:02}")
    days = [event.timestamp.date() for event in story.ledger.events()[-11:]]
    assert days == [date(2018, month, 3) for month in range(2, 13)]


def test_a_story_over_a_hosts_ledger_follows_its_clock_until_it_sets_a_day(ledger, watch):
    watch.time = datetime(2018, 2, 21, 9, tzinfo=UTC)
    story = Story(ledger)
    story.refuses(HIGHER, code="late", earliest="2018-04-01")
    story.on("2018-03-21").refuses(HIGHER, code="late", earliest="2018-05-01")
