"""A point's quarter-hours in several parts: by meter, by series, and in corrected versions."""

import json
from itertools import permutations

import pytest
from exports import (
    FEBRUARY,
    MONDAY,
    TABLES,
    end_of,
    figures,
    local,
    objection,
    okte,
    read,
    said,
    saved,
    workbook,
)
from kapacita import Ledger, read_meter
from kapacita.adapters.imports.meter import feeds, repeats
from kapacita.testing import Story
from stories import METSA, Point, close, execute, meter_csv, quarter_hours

HEADER = ["point", "start", "kw", "meter"]
WEEK = quarter_hours("2018-02-05", "2018-02-12")


def rows_of(meter, kw, stamps=MONDAY):
    return [["P1", local(at), kw(at) if callable(kw) else kw, meter] for at in stamps]


def forge(at):
    """100 kW, and 500 kW from 8:00 to 9:00: 2,800 kWh a day."""
    return 500 if at.hour == 8 else 100


def office(at):
    """50 kW, and 300 kW from 14:00 to 15:00: 1,450 kWh a day."""
    return 300 if at.hour == 14 else 50


# Several meters


@pytest.mark.parametrize("kind", TABLES)
def test_meters_are_summed_before_the_peak_is_found(tmp_path, kind):
    path = saved(tmp_path, kind, [HEADER, *rows_of("A", forge), *rows_of("B", office)])
    assert figures(path, of="kwh max_kw intervals") == (4250, 550, 96)


def test_two_meters_with_the_same_values_are_no_repeat(tmp_path, monkeypatch):
    monkeypatch.setattr(feeds, "BLOCK_BYTES", 1000)
    autumn = quarter_hours("2018-10-28", "2018-10-29")
    pairs = zip(rows_of("A", 10, autumn), rows_of("B", 10, autumn), strict=True)
    path = saved(tmp_path, "csv", [HEADER, *(row for pair in pairs for row in pair)])
    assert figures(path, of="kwh max_kw intervals") == (500, 20, 100)


def test_a_serial_number_without_its_leading_zeros_is_the_same_meter(tmp_path):
    path = saved(tmp_path, "csv", [HEADER, *rows_of("0071", 100), *rows_of("71", 100)])
    assert figures(path) == (2400, 100)


@pytest.mark.parametrize("stamps", [MONDAY, WEEK], ids=["day", "week"])
@pytest.mark.parametrize("last", [0, 40])
def test_an_exchange_of_the_meter_is_no_gap(tmp_path, stamps, last):
    cut = len(stamps) - 96 + last
    rows = [HEADER, *rows_of("old", 100, stamps[:cut]), *rows_of("new", 100, stamps[cut:])]
    found = read(saved(tmp_path, "csv", rows))
    assert (found.months[0].kwh, found.months[0].intervals) == (25 * len(stamps), len(stamps))
    assert "one of the meters" not in said(found)


@pytest.mark.parametrize(
    "second",
    [
        rows_of("B", lambda at: None if at.hour == 3 else 50),
        rows_of("B", 50, [at for at in MONDAY if at.hour != 3]),
        rows_of("B", 50, MONDAY[4:]),
        rows_of("B", 50, MONDAY[:-4]),
        [*rows_of("B", 50), *rows_of("B", 51, MONDAY[12:16])],
    ],
    ids=["empty", "absent", "late", "cut short", "contradicted"],
)
def test_an_hour_that_one_meter_lacks_is_a_gap_and_keeps_the_others_energy(tmp_path, second):
    path = saved(tmp_path, "csv", [HEADER, *rows_of("A", 100), *second])
    assert figures(path, of="kwh intervals") == (2400 + 23 * 50, 92)
    assert "one of the meters A, B lacks values on 1 day, first on 2018-02-05" in said(read(path))


def test_a_day_that_one_meter_lacks_holds_the_month_back(story, tmp_path):
    point = Point(story, METSA, rk_kw=600)
    rows = rows_of("A", 100, FEBRUARY) + rows_of("B", 50, FEBRUARY[:-96])
    story.ledger.load(saved(tmp_path, "csv", [HEADER, *rows]))
    assert "missing on 1 day, first on 2018-02-28" in str(point.statement("2018-02").missing[0])
    point.accepts("accept-gaps", "2018-03-02", month="2018-02", reason="meter B was removed")
    # (28 × 2,400 + 27 × 1,200) kWh × 0.0104
    assert (point.statement("2018-02").complete, point.pays("2018-02", "energy")) == (
        True,
        "1035.84",
    )


def test_a_second_meter_of_a_single_day_is_not_taken_for_an_exchange(tmp_path):
    path = saved(tmp_path, "csv", [HEADER, *rows_of("A", 100, WEEK), *rows_of("B", 50)])
    assert "lacks values on 6 days, first on 2018-02-06" in said(read(path))


def test_a_row_that_names_no_meter_beside_one_that_does(tmp_path):
    path = saved(tmp_path, "csv", [HEADER, *rows_of("A", 100), *rows_of(None, 150)])
    assert "only some rows of P1 name their meter" in objection(path)
    assert figures(saved(tmp_path, "csv", [HEADER, *rows_of(None, 100)])) == (2400, 100)


def test_only_one_meter_measures_reactive_power_or_is_estimated(tmp_path):
    first = ([*row, 60, "OK"] for row in rows_of("A", 100))
    second = ([*row, None, "odhad" if n < 3 else "OK"] for n, row in enumerate(rows_of("B", 50)))
    path = saved(tmp_path, "csv", [[*HEADER, "kvar", "status"], *first, *second])
    assert figures(path, of="kwh kvarh intervals estimated_intervals") == (3600, 1440, 96, 3)


def test_registers_of_an_exchanged_meter_with_its_own_ratio(tmp_path):
    moments = [*MONDAY, end_of(MONDAY[-1])]
    old = (["P1", local(at), 7000 + n, "old", 20] for n, at in enumerate(moments[:49]))
    new = (["P1", local(at), n, "new", 40] for n, at in enumerate(moments[48:]))
    path = saved(tmp_path, "csv", [["point", "time", "kwh", "meter", "prevod"], *old, *new])
    found = figures(path, of="kwh max_kw intervals", cumulative=True, column=["multiplier=prevod"])
    assert found == (48 * 20 + 48 * 40, 160, 96)


def test_each_meter_may_have_a_file_or_a_sheet_of_its_own(tmp_path):
    sheets = {"A": [HEADER, *rows_of("A", forge)], "B": [HEADER, *rows_of("B", office)]}
    files = [saved(tmp_path, "csv", rows, name) for name, rows in sheets.items()]
    for found in (
        read(*files),
        read_meter(*files, workers=2),
        read(workbook(tmp_path / "both.xlsx", sheets)),
    ):
        assert [(m.kwh, m.max_kw) for m in found.months] == [(4250, 550)]
        assert "replaces" not in said(found)
    corrected = saved(tmp_path, "csv", [HEADER, *rows_of("A", 100)], "A again")
    assert figures(*files, corrected) == (2400 + 1450, 400)


def test_a_meter_that_is_no_longer_in_memory_is_not_replaced(tmp_path, monkeypatch):
    monkeypatch.setattr(repeats, "MOST_KEPT", 10)
    files = [saved(tmp_path, "csv", [HEADER, *rows_of(name, 100)], name) for name in "AB"]
    assert "would replace those of meter A" in objection(*files)


def test_one_meters_file_never_replaces_anothers_in_a_store(story, tmp_path):
    point = Point(story, METSA, rk_kw=600)
    files = [saved(tmp_path, "csv", [HEADER, *rows_of(n, 310, FEBRUARY)], n) for n in "AB"]
    story.ledger.load(files[0])
    assert story.ledger.load(files[1]).refusals[0].code == "meter-left-out"
    story.ledger.load(*files, force=True)
    assert point.pays("2018-02", "rk-overrun") == "484.53"  # 20 kW × 5 × 4.8453
    assert set(story.ledger.history("P1")[-1].data["files"]) == {"A.csv", "B.csv"}
    assert not story.ledger.load(*files, force=True).refusals


# OKTE's versions


def versions(folder, stamps=MONDAY):
    """The names say nothing. The last, with 400 kW, is right."""
    made = {"c": "201803010900CET", "a": "201803050916CET", "b": "201804020800CEST"}
    return [
        okte(folder / f"{name}.xml", stamps, at, PS15=kw)
        for (name, at), kw in zip(made.items(), (700, 650, 400), strict=True)
    ]


def test_the_newest_version_stands_in_any_order(tmp_path):
    files = versions(tmp_path)
    assert {figures(*order) for order in permutations(files)} == {(9600, 400)}
    assert "an older version of the message was passed over" in said(read(*reversed(files)))
    assert "replaces" not in said(read(*reversed(files)))


@pytest.mark.parametrize("made", [None, "201802060900CET"])
def test_the_name_tells_the_version_where_the_message_does_not(tmp_path, made):
    files = [okte(tmp_path / f"P1_D_V{n}.xml", MONDAY, made, PS15=n) for n in (10, 9)]
    assert figures(*files) == (240, 10)


def test_an_older_version_in_a_later_import_changes_nothing(url, tmp_path):
    first, second, newest = versions(tmp_path, FEBRUARY)
    with Ledger.open(url) as ledger:
        Point(Story(ledger), METSA, rk_kw=600)
        ledger.load(newest)
        ledger.submit(close("2018-02"))
    with Ledger.open(url) as ledger:
        assert not ledger.load(second, first).refusals
        ledger.submit(close("2018-03"))
        assert (ledger.corrections(), ledger.verify().ok) == ([], True)
        assert list(ledger.history("P1")[-1].data["files"]) == ["b.xml"]


def test_the_clerk_is_told_of_an_older_version(story, tmp_path):
    Point(story, METSA, rk_kw=600)
    older, _, newest = versions(tmp_path)
    story.ledger.load(newest)
    assert [w.key for w in story.ledger.load(older).warnings] == ["meter.older-version"]


def test_the_clerk_is_told_of_a_month_without_offtake(story, tmp_path):
    Point(story, METSA, rk_kw=600)
    result = story.ledger.load(okte(tmp_path / "p.xml", MONDAY, PM15=40))
    assert [warning.key for warning in result.warnings] == ["meter.no-offtake"]


def test_a_corrected_day_outlasts_the_older_message_for_its_month(story, tmp_path):
    point = Point(story, METSA, rk_kw=600)
    story.ledger.load(okte(tmp_path / "day.xml", MONDAY, "201803100900CET", PS15=610))
    story.ledger.load(okte(tmp_path / "month.xml", FEBRUARY, "201803010900CET", PS15=100))
    # (27 × 2,400 + 14,640) kWh × 0.0104, and 10 kW × 5 × 4.8453
    paid = [point.pays("2018-02", kind) for kind in ("energy", "rk-overrun")]
    assert paid == ["826.18", "242.27"]


def test_a_clerks_correction_is_not_undone_by_an_outdated_message(tmp_path):
    oldest, _, newest = versions(tmp_path)
    by_hand = meter_csv(tmp_path / "mended.csv", "2018-02-05", "2018-02-06", lambda at: 300)
    assert figures(newest, by_hand, oldest) == (7200, 300)


def test_a_traction_groups_peak_follows_its_members_newest_versions(story, tmp_path):
    group = Point(story, METSA, name="RAIL", mrk_kw=2000, traction_group="RAIL")
    new, old = [], []
    for name in ("P1", "P2"):
        Point(story, METSA, name=name, traction_group="RAIL")
        new.append(okte(tmp_path / f"{name}_V2.xml", FEBRUARY, point=name, PS15=450))
        old.append(okte(tmp_path / f"{name}_V1.xml", FEBRUARY, point=name, PS15=900))
    story.ledger.load(*new, *old)
    assert group.rk("2018-02") == 900
    story.ledger.load(*old, force=True)
    assert group.rk("2018-02") == 900


def test_a_cancellation_is_not_data(tmp_path):
    path = okte(tmp_path / "m.xml", MONDAY, PS15=100)
    cancelled = "<MSCONS><BGM><DOCUMENTFUNC>1</DOCUMENTFUNC></BGM>"
    path.write_text(path.read_text().replace("<MSCONS>", cancelled))
    assert "cancels an earlier message" in objection(path)


# A producer


def test_a_producers_message_has_no_offtake(tmp_path):
    path = okte(tmp_path / "m.xml", MONDAY, PM15=20, SHA15=5, XY15=1)
    assert figures(path, of="kwh kwh_delivered max_kw_delivered intervals") == (0, 480, 20, 96)
    assert "offtake counts as zero" in said(read(path))
    assert "were not read: XY15." in said(read(path))


@pytest.mark.parametrize(
    ("series", "shared"),
    [
        ({"CPS15": 70, "SHA15": 30}, 720),  # 30 kW for 24 hours
        ({"SHA15": 30}, 720),
        ({"CPS15": 90, "PM15": 50, "CPM15": 10, "SHA15": 40}, 240),
        ({"PM15": 50, "SHA15": 40}, None),  # it is the delivery that was shared
    ],
)
def test_sharing_is_kept_beside_the_metered_offtake(tmp_path, series, shared):
    path = okte(tmp_path / "m.xml", MONDAY, PS15=100, **series)
    assert figures(path, of="kwh kwh_shared intervals") == (2400, shared, 96)


def test_offtake_and_delivery_in_messages_of_their_own(tmp_path):
    files = [
        okte(tmp_path / "drawn.xml", MONDAY, "201802060900CET", PS15=700),
        okte(tmp_path / "delivered.xml", MONDAY, "201802090900CET", PM15=20),
        okte(tmp_path / "drawn again.xml", MONDAY, "201802070900CET", PS15=100),
        okte(tmp_path / "both.xml", MONDAY, "201802060800CET", PS15=1, PM15=1),
    ]
    for order in permutations(files):
        assert figures(*order, of="kwh kwh_delivered") == (2400, 480)
    assert not {"meter.replaced", "meter.no-offtake"} & {w.key for w in read(*files[:2]).warnings}


def test_a_day_with_only_delivery_among_days_with_offtake_is_a_gap(story, tmp_path):
    point = Point(story, METSA, rk_kw=600, generation_kw=50)
    story.ledger.load(okte(tmp_path / "delivered.xml", FEBRUARY, PM15=20))
    assert [doubt.code for doubt in point.statement("2018-02").doubts] == ["no-offtake"]
    story.ledger.load(okte(tmp_path / "most.xml", FEBRUARY[96:], PS15=100))
    assert "missing on 1 day, first on 2018-02-01" in str(point.statement("2018-02").missing[0])
    story.ledger.load(okte(tmp_path / "first.xml", FEBRUARY[:96], PS15=100))
    assert (point.statement("2018-02").complete, point.pays("2018-02", "energy")) == (
        True,
        "698.88",
    )


def test_a_message_for_a_consumer_and_a_producer(tmp_path):
    path = okte(tmp_path / "m.xml", MONDAY, PS15=100)
    producer = okte(tmp_path / "other.xml", MONDAY, point="P2", PM15=20).read_text()
    path.write_text(path.read_text().replace("</MSCONS>", producer.removeprefix("<MSCONS>")))
    found = [(m.point, m.kwh, m.kwh_delivered) for m in read_meter(path).months]
    assert found == [("P1", 2400, None), ("P2", 0, 480)]
    assert figures(path, of="kwh_delivered", point="P2") == (480,)
    assert "not of P3" in objection(path, point="P3")


# What is stored


def test_a_measured_day_takes_the_place_of_its_estimates(tmp_path):
    rows = [["start", "kw", "status"], *([local(at), 100, "odhad"] for at in WEEK)]
    estimated = saved(tmp_path, "csv", rows)
    measured = meter_csv(tmp_path / "measured.csv", "2018-02-05", "2018-02-07")
    assert figures(estimated, measured, of="estimated_intervals") == (5 * 96,)


def test_plain_quarter_hours_are_stored_as_earlier_releases_store_them(ledger, url, tmp_path):
    Point(Story(ledger), METSA, rk_kw=600)
    ledger.load(meter_csv(tmp_path / "m.csv", "2018-02-01", "2018-03-01"))
    ((state,),) = execute(
        url, "SELECT state FROM kapacita_events WHERE topic LIKE 'point.reading%'"
    )
    assert list(json.loads(state)["profile"]) == ["month", "days", "power", "peak", "peak_slot"]
