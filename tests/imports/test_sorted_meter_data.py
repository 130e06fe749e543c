"""Sorted, whole quarter-hours take a short way, and come out as any others do."""

from collections import defaultdict
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from random import Random
from zoneinfo import ZoneInfo

import polars as pl
import pytest
from kapacita import InputError, Ledger, read_meter
from kapacita.adapters.imports.meter import feeds, one_pass, timetable
from kapacita.domain.metering.reading import ReadingRecorded
from stories import METSA

QUARTER, SLOVAKIA = timedelta(minutes=15), ZoneInfo("Europe/Bratislava")
MARCH, OCTOBER = datetime(2018, 2, 28, 23, tzinfo=UTC), datetime(2018, 9, 30, 22, tzinfo=UTC)


def frame_of(rows):
    schema = {"point": pl.String, "start": pl.Datetime("us", "UTC"), "kw": pl.Float64}
    return pl.DataFrame(rows, schema, orient="row")


def stretches(seed):
    """Each point's data begins at any quarter-hour, and may have a gap. Peaks are often equal."""
    random = Random(seed)
    for point in "ABC":
        at = random.choice((MARCH, OCTOBER)) + QUARTER * random.choice((0, random.randrange(2900)))
        for _ in range(random.randint(1, 2)):
            for _ in range(random.randrange(2000, 5000)):
                yield point, at, random.randrange(200) / 8
                at += QUARTER
            at += QUARTER * random.randrange(1, 200)


def october(**changed):
    rows = [[point, OCTOBER + QUARTER * n, 100.0 + n % 7] for point in "AB" for n in range(2980)]
    for column, value in changed.items():
        rows[4000][["point", "start", "kw"].index(column)] = value
    return frame_of(rows)


def stored(data):
    with Ledger.in_memory() as ledger:
        site = {"voltage": "VN", "metering": "A", "mrk_kw": 1000, "effective": "2018-01-01"}
        points = [{"command": "connect", "point": point, **site} for point in "ABC"]
        ledger.submit_all([{"command": "adopt-rulebook", "rulebook": METSA}, *points])
        ledger.load(data)
        return [event.profile for event in ledger.events() if isinstance(event, ReadingRecorded)]


@pytest.mark.parametrize("seed", range(8))
def test_each_month_has_its_energy_and_the_first_of_its_peaks(seed, monkeypatch):
    rows, months = list(stretches(seed)), defaultdict(list)
    for point, at, kw in rows:
        months[point, f"{at.astimezone(SLOVAKIA):%Y-%m}"].append((Decimal(kw), at))
    monkeypatch.setattr(feeds, "BLOCK_ROWS", 7001)  # so that a day lies in two blocks
    found = read_meter(frame_of(rows)).months
    assert {
        (m.point, m.month): (m.kwh, m.intervals, m.max_kw, m.max_at.astimezone(UTC)) for m in found
    } == {
        key: (sum(kw for kw, _ in its) / 4, len(its), *max(its, key=lambda each: each[0]))
        for key, its in months.items()
    }


@pytest.mark.parametrize("seed", range(8))
def test_the_stored_days_are_those_of_the_general_path(seed, monkeypatch):
    data = frame_of(list(stretches(seed)))
    data = data.with_columns(kvar=pl.col("kw").reverse(), kw_delivered=pl.col("kw") % 3)
    with monkeypatch.context() as patched:
        patched.delattr(timetable.Timetable, "with_slots")  # the general path cannot run without it
        short = stored(data)
    monkeypatch.setattr(one_pass, "SHORTEST", 10**9)
    assert len(short) >= 3
    assert short == stored(data)


@pytest.mark.parametrize(
    "fault",
    [
        {"kw": 2e6},
        {"kw": float("inf")},
        {"point": ""},
        {"point": "B\x1b[2J"},
        {"point": None},
        {"start": None},
        {"start": OCTOBER + timedelta(minutes=7)},
        {"start": datetime(1970, 1, 1, tzinfo=UTC)},
    ],
    ids=str,
)
def test_one_wrong_cell_among_them_is_refused_with_its_row(fault):
    with pytest.raises(InputError, match="row 4001"):
        read_meter(october(**fault))


@pytest.mark.parametrize("kw", [-1.0, float("nan"), None])
def test_a_negative_or_unknown_value_among_them_is_a_gap(kw):
    found = read_meter(october(kw=kw))
    assert [month.intervals for month in found.months] == [2980, 2979]
    assert "4001" in str(found.warnings[0])


def test_a_stretch_that_comes_twice_counts_once():
    once = october()
    assert read_meter(pl.concat([once, once[4000:]])).months == read_meter(once).months


def test_a_register_among_them_is_noticed():
    rising = pl.when(pl.col("point") == "B").then(pl.int_range(pl.len()) + 50_000).otherwise("kw")
    with pytest.raises(InputError, match="row 2981"):
        read_meter(october().with_columns(kw=rising))


def test_a_month_of_nothing_but_whole_days():
    may = datetime(2018, 4, 30, 22, tzinfo=UTC)
    (month,) = read_meter(frame_of([("A", may + QUARTER * n, 100.0) for n in range(2976)])).months
    assert (month.kwh, month.intervals) == (100 * 24 * 31, 2976)


@pytest.mark.parametrize("count", [96, 2000])
@pytest.mark.parametrize("zone", ["Europe/Bratislava", None])
@pytest.mark.parametrize("unit", ["ms", "us", "ns"])
def test_stamps_may_be_in_any_unit_of_time(unit, zone, count):
    start = pl.col("start").dt.convert_time_zone("Europe/Bratislava").dt.cast_time_unit(unit)
    rows = frame_of([("A", OCTOBER + QUARTER * n, 100.0) for n in range(count)])
    (month,) = read_meter(rows.with_columns(start.dt.replace_time_zone(zone))).months
    assert (month.month, month.kwh) == ("2018-10", 25 * count)
