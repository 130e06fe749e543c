import gzip
from datetime import date, datetime, timedelta
from decimal import Decimal
from itertools import pairwise

import polars as pl
import pytest
import xlsxwriter
import xlwt
from hypothesis import given
from hypothesis import strategies as st
from kapacita import FileOptions, InputError, read_meter
from kapacita.adapters.imports.meter import feeds
from stories import METSA, RAVEN, Point, close, meter_csv, quarter_hours

OCTOBER, MARCH = (
    quarter_hours("2025-10-01", "2025-11-01"),
    quarter_hours("2025-03-01", "2025-04-01"),
)
QUARTER = timedelta(minutes=15)
P1 = FileOptions(point="P1")


def power(at):
    """The peak hides in the second run of the autumn hour, and in March's last quarter-hour."""
    return 123.5 if (at.fold and at.minute == 15) or f"{at:%m%d%H%M}" == "03312345" else 40


def totals(*inputs, **options):
    return [
        (m.month, m.max_kw, m.kwh, m.intervals, m.expected_intervals)
        for m in read_meter(*inputs, **options).months
    ]


# (2979 × 40 + 123.5) ÷ 4, and likewise with 2971
RIGHT = {
    10: [("2025-10", Decimal("123.5"), Decimal("29820.875"), 2980, 2980)],
    3: [("2025-03", Decimal("123.5"), Decimal("29740.875"), 2972, 2972)],
}


def true_end(at):
    return datetime.fromtimestamp(at.timestamp() + 900, at.tzinfo)


def comma(value):
    return str(value).replace(".", ",")


LAYOUTS = {
    "plain": ("point,start,kw", lambda at: f"P1,{at.isoformat()},{power(at)}"),
    "energy": ("Od;kWh", lambda at: f"{at.day}. {at.month}. {at:%Y %H:%M};{comma(power(at) / 4)}"),
    "ssd": (
        "Dátum a čas merania;Perióda;1.5.0 - Činný odber (kW);1.5.0 - Činný odber (kvalita);3.5.0 - Jalový odber (kVAR)",
        lambda at: f"{true_end(at):%d.%m.%Y %H:%M};15;{comma(power(at))};;",
    ),
    "ends by the clock, 24:00": (
        "Dátum;Čas do;Výkon [kW]",
        lambda at: (
            f"{at:%d.%m.%Y};{at.hour + (at.minute == 45):02}:{(at.minute + 15) % 60:02};{comma(power(at))}"
        ),
    ),
}


@pytest.mark.parametrize("stamps", [OCTOBER, MARCH], ids=["autumn", "spring"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_gives_the_same_month(tmp_path, layout, stamps, monkeypatch):
    monkeypatch.setattr(feeds, "BLOCK_BYTES", 20_000)
    header, row = LAYOUTS[layout]
    (tmp_path / "m.csv").write_text("\r\n".join([header, *map(row, stamps), ""]), encoding="cp1250")
    assert totals(tmp_path / "m.csv", options=P1) == RIGHT[stamps[0].month]


def test_zsds_workbook_marks_the_repeated_hour_and_has_losses_in_it(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "zsd.xlsx") as book:
        sheet = book.add_worksheet()
        for row, cells in enumerate(
            [("EIC:", "P1"), ("Typ profilu:", "Činný výkon so stratami"), ("Jednotka:", "kW")], 12
        ):
            sheet.write_row(row, 1, cells)
        sheet.write_row(17, 1, ["Dátum", "Čas od", "Hodnota profilu", "Status"])
        for row, at in enumerate(
            sorted(OCTOBER, key=lambda at: (at.replace(tzinfo=None), at.fold)), 18
        ):
            sheet.write_row(
                row, 1, [f"{at:%d.%m.%Y}", f"{at:%H:%M}:0{at.fold}", power(at), "Nameraná"]
            )
        book.add_worksheet().write_row(0, 0, ["Dátum", "Čas od", "kWh"])
    (month,) = read_meter(tmp_path / "zsd.xlsx").months
    assert (month.max_at.isoformat(), month.includes_losses) == ("2025-10-26T02:15:00+01:00", True)
    assert totals(tmp_path / "zsd.xlsx") == RIGHT[10]


@pytest.mark.parametrize("formatted", [True, False])
def test_a_workbook_with_excel_times(tmp_path, formatted):
    with xlsxwriter.Workbook(tmp_path / "ssd.xlsx") as book:
        sheet, shape = (
            book.add_worksheet(),
            book.add_format({"num_format": "d.m.yyyy h:mm" if formatted else "0.0"}),
        )
        sheet.write_row(0, 0, ["Dátum a čas merania", "1.5.0 - Činný odber (kW)"])
        for row, at in enumerate(MARCH, 1):
            sheet.write_datetime(row, 0, true_end(at).replace(tzinfo=None), shape)
            sheet.write(row, 1, power(at))
    assert totals(tmp_path / "ssd.xlsx", options=P1) == RIGHT[3]


@pytest.mark.parametrize("stamps", [OCTOBER, MARCH], ids=["autumn", "spring"])
def test_one_row_a_day(tmp_path, stamps):
    days = {}
    for at in stamps:
        days.setdefault(f"{at:%d.%m.%Y}", []).append(comma(power(at)))
    rows = [["Dátum", *map(str, range(1, 101))], *([day, *values] for day, values in days.items())]
    (tmp_path / "m.csv").write_text("\n".join(map(";".join, rows)))
    assert (
        totals(tmp_path / "m.csv", options=FileOptions(point="P1", unit="kW"))
        == RIGHT[stamps[0].month]
    )


def mscons(stamps, **series):
    def quantity(at, value):
        times = "".join(
            f"<DTM><DATUMQUALIFIER>{code}</DATUMQUALIFIER><DATUM>{when:%Y%m%d%H%M%Z}</DATUM></DTM>"
            for code, when in ((158, at), (159, true_end(at)))
        )
        return f"<QTY><QUANTITY_QUALIFIER>136</QUANTITY_QUALIFIER><QUANTITY>{value}</QUANTITY>{times}</QTY>"

    unit = "<MEA><MEASURMENT_UNIT_QUALIFIER>KWT</MEASURMENT_UNIT_QUALIFIER></MEA>"
    lines = (
        f"<LIN><ITEM_NUMBER>{name}</ITEM_NUMBER>{unit}{''.join(quantity(at, of(at)) for at in stamps)}</LIN>"
        for name, of in series.items()
    )
    return f"<MSCONS><LOC><PLACE_ID>P1</PLACE_ID>{''.join(lines)}</LOC></MSCONS>".encode()


def test_mscons_takes_offtake_and_delivery_as_they_were_metered(tmp_path):
    xml = mscons(OCTOBER, PS15=power, SHA15=lambda at: 7, PM15=lambda at: "0.000004")
    (tmp_path / "m.xml.gz").write_bytes(gzip.compress(xml))
    assert totals(tmp_path / "m.xml.gz") == RIGHT[10]
    assert read_meter(tmp_path / "m.xml.gz").months[0].kwh_delivered == Decimal("0.00298")


def test_parquet_and_frames(tmp_path):
    start = pl.Series([int(at.timestamp()) * 10**6 for at in OCTOBER]).cast(
        pl.Datetime("us", "UTC")
    )
    frame = pl.DataFrame(
        {"point": "P1", "start": start, "kw": [float(power(at)) for at in OCTOBER]}
    )
    frame.write_parquet(tmp_path / "m.parquet")
    local = frame.with_columns(
        pl.col("start").dt.convert_time_zone("Europe/Bratislava").dt.replace_time_zone(None)
    )
    for given_as in (
        tmp_path / "m.parquet",
        frame,
        frame.to_arrow(),
        frame.lazy(),
        local,
        frame.reverse(),
        frame.cast({"kw": pl.Decimal(12, 6)}),
    ):
        assert totals(given_as) == RIGHT[10]


def test_an_unknown_layout_is_named_by_the_user(tmp_path):
    path = tmp_path / "m.csv"
    path.write_text(
        "when,load\n"
        + "".join(f"{true_end(at):%Y-%m-%d %H:%M},{power(at) * 1000}\n" for at in MARCH)
    )
    named = {
        "point": "P1",
        "time_column": "when",
        "value_column": "load",
        "unit": "W",
        "stamps": "end",
    }
    for left_out, hint in (("point", "--point"), ("unit", "--unit"), ("stamps", "--stamps")):
        with pytest.raises(InputError, match=hint):
            read_meter(path, options=FileOptions(**named | {left_out: None}))
    with pytest.raises(InputError, match="--time-column"):
        read_meter(path)
    assert totals(path, options=FileOptions(**named)) == RIGHT[3]


def test_bad_values_are_reported_and_never_taken_as_zero(tmp_path):
    rows = [
        "00:00;8;",
        "00:00;8;",
        "00:15;8;opravená",
        "00:30;;",
        "00:45;0;neznáma hodnota",
        "01:00;-1;",
        "01:15;5;",
        "01:15;99;",
        "01:30;0;výpadok",
    ]
    (tmp_path / "m.csv").write_text("od;kw;status\n" + "".join(f"1.5.2025 {row}\n" for row in rows))
    found = read_meter(tmp_path / "m.csv", options=P1)
    assert [(m.kwh, m.max_kw, m.intervals) for m in found.months] == [(4, 8, 3)]
    assert {w.key: w.values.get("name") for w in found.warnings} == {
        "meter.unknown": "5, 6",
        "meter.negative": "7",
        "meter.conflict": "8, 9",
        "meter.gaps": None,
    }


@pytest.mark.parametrize(
    ("row", "problem"),
    [
        ("P1,2025-05-01T00:15:00+02:00,1,234,567", "row 3: more fields than the header has"),
        (
            'P1,2025-05-01T00:15:00+02:00,"1,234,567"',
            "row 3, column C: 1234567.0 is above the limit",
        ),
        ('P1,2025-05-01T00:15:00+02:00,"1,234"', "1,234 may be 1234 or a decimal fraction"),
        ("P1,2025-05-01T00:15:00+02:00,twelve", "row 3, column C: 'twelve' is not a number"),
        (
            "P1,2025-05-01T00:20:00+02:00,1",
            "row 3, column B: the time '2025-05-01T00:20:00+02:00': it is not on a quarter-hour",
        ),
        ("P1,2025-03-30 02:15,1", "the clocks went forward"),
        (",2025-05-01T00:15:00+02:00,1", "row 3, column A: no point"),
        ("P1,########,1", "row 3, column B: a value with no time"),
        ("P1,-,1", "row 3, column B: a value with no time"),
        ("\n\nP1,,1", "row 5, column B: a value with no time"),
    ],
)
def test_an_unreadable_row_is_an_error(tmp_path, row, problem):
    (tmp_path / "m.csv").write_text(f"point,start,kw\nP1,2025-05-01T00:00:00+02:00,1.5\n{row}\n")
    with pytest.raises(InputError) as raised:
        read_meter(tmp_path / "m.csv")
    assert problem in str(raised.value)


def test_hourly_values_are_refused(tmp_path):
    with pytest.raises(InputError, match="one value an hour"):
        read_meter(
            meter_csv(
                tmp_path / "m.csv", "2025-05-01", "2025-05-02", lambda at: None if at.minute else 5
            )
        )


@given(
    st.lists(st.none() | st.integers(0, 10**12), min_size=100, max_size=100).filter(any),
    st.randoms(),
)
def test_sums_are_exact_in_any_order_of_rows(micro, random):
    rows = [
        (at.isoformat(), v and f"{Decimal(v) / 10**6:f}")
        for at, v in zip(quarter_hours("2025-10-26", "2025-10-27"), micro, strict=True)
    ]
    rows = [(at, None if v is None else str(v)) for at, v in rows]
    random.shuffle(rows)
    known = [Decimal(value) / 10**6 for value in micro if value is not None]
    frame = pl.DataFrame(rows + rows[:3], schema=["start", "kw"], orient="row")
    assert totals(frame, options=P1) == [("2025-10", max(known), sum(known) / 4, len(known), 2980)]


def test_a_month_arrives_as_daily_files_and_a_corrected_day_replaces_the_old(story, tmp_path):
    point = Point(story, METSA, rk_kw=600)
    days = [str(date(2018, 2, 1) + timedelta(n)) for n in range(29)]
    for first, after in pairwise(days[:-1]):
        story.ledger.load(meter_csv(tmp_path / f"{first}.csv", first, after))
    story.ledger.load(
        meter_csv(tmp_path / "morning.csv", *days[-2:], lambda at: 100 if at.hour < 12 else None)
    )
    assert "missing on 1 day, first on 2018-02-28" in str(point.statement("2018-02").missing[0])
    overlapping = meter_csv(
        tmp_path / "noon.csv", *days[-2:], lambda at: 100 if 11 <= at.hour < 13 else None
    )
    assert story.ledger.load(overlapping).refusals[0].code == "day-overlaps"
    story.ledger.load(
        meter_csv(tmp_path / "evening.csv", *days[-2:], lambda at: 100 if at.hour >= 12 else None)
    )
    assert (point.statement("2018-02").complete, point.pays("2018-02", "energy")) == (
        True,
        "698.88",
    )
    story.ledger.load(meter_csv(tmp_path / "V2.csv", *days[:2], lambda at: 610))
    assert (point.pays("2018-02", "energy"), point.pays("2018-02", "rk-overrun")) == (
        "826.18",
        "242.27",
    )
    assert len(story.ledger.history("P1")[-1].data["files"]["V2.csv"]) == 64


def test_a_clerk_accepts_gaps_on_the_record(story, tmp_path):
    point = Point(story, METSA, rk_kw=600)
    story.ledger.load(meter_csv(tmp_path / "m.csv", "2018-01-01", "2018-01-31"))
    assert story.accepts(close("2018-01")).documents == 0
    assert "gaps" in [task.kind for task in story.ledger.agenda(on=date(2018, 2, 5))]
    point.accepts(
        "accept-gaps", "2018-02-06", month="2018-01", reason="the meter was out", by="Eva"
    )
    assert story.accepts(close("2018-01")).documents == 1
    assert "Eva accepted that: the meter was out" in str(point.statement("2018-01").notes[0])


def test_quarter_hours_measure_a_change_of_customer(story, tmp_path):
    point = Point(story, METSA, "2018-01-10", rk_kw=600)
    point.accepts("change-customer", "2018-01-15", "2018-01-20", customer="C2")
    story.ledger.load(
        meter_csv(
            tmp_path / "m.csv", "2018-01-10", "2018-02-01", lambda at: 610 if at.day < 20 else 100
        )
    )
    paid = [
        (point.pays("2018-01", "energy", who), point.pays("2018-01", "rk-overrun", who))
        for who in ("C1", "C2")
    ]
    assert paid == [("1522.56", "242.27"), ("299.52", "0.00")]
    assert all(s.complete for s in story.ledger.statements("2018-01"))


def test_bands_follow_the_local_clock(story, tmp_path):
    point = Point(story, RAVEN, breaker="3x100", rate="C5")
    path = meter_csv(tmp_path / "m.csv", "2012-10-01", "2012-11-01", lambda at: 10)
    story.ledger.load(path)
    assert "low_band_hours is needed" in str(point.statement("2012-10").missing[0])
    point.accepts("update-point", "2012-11-05", "2012-01-01", low_band_hours="22:00-06:00")
    story.ledger.load(path, force=True)
    # The night of the change has nine hours.
    assert [x.quantity for x in point.statement("2012-10").lines if x.kind == "energy"] == [
        4960,
        2490,
    ]


@pytest.mark.parametrize("day", ["2025-03-30", "2025-10-26", "2025-10-27"])
def test_the_peak_within_blocked_hours(tmp_path, day):
    after = str(date.fromisoformat(day) + timedelta(1))
    path = meter_csv(tmp_path / "m.csv", day, after, lambda at: at.hour * 100 + at.minute)
    (month,) = read_meter(path, blocked_hours="03:00-04:15").months
    assert (month.max_kw, month.max_kw_blocked) == (2345, 400)


def test_a_traction_groups_peak_needs_all_its_members(story, tmp_path):
    group = Point(story, METSA, name="RAIL", mrk_kw=2000, traction_group="RAIL")
    files = []
    for name, busy in (("P1", 8), ("P2", 17)):
        Point(story, METSA, name=name, traction_group="RAIL")
        files.append(
            meter_csv(
                tmp_path / f"{name}.csv",
                "2018-01-01",
                "2018-02-01",
                lambda at, busy=busy: 800 if at.hour == busy else 100,
                name,
            )
        )
    story.ledger.load(files[0])
    assert not group.statement("2018-01").complete
    story.ledger.load(*files, force=True)
    assert (group.rk("2018-01"), str(group.statement("2018-01").total)) == (900, "4360.77")
    assert read_meter(*files, group="RAIL").months[-1].max_kw == 900


def test_reactive_energy_with_gaps_holds_the_month_back(story, tmp_path):
    point = Point(story, RAVEN, rk_kw=600)
    stamps = quarter_hours("2012-01-01", "2012-02-01")
    frame = pl.DataFrame(
        {"start": [at.isoformat() for at in stamps], "kw": 100, "kvar": 50, "kvar_supplied": 4}
    )
    story.ledger.load(
        frame.with_columns(kvar=pl.when(pl.int_range(pl.len()) > 0).then("kvar")), options=P1
    )
    assert not point.statement("2012-01").complete
    story.ledger.load(frame, options=P1)
    # 7.10 % of 478.98 + 74.4 × 69.3311; and 2.976 Mvarh
    assert [point.pays("2012-01", kind) for kind in ("power-factor", "reactive-supply")] == [
        "400.24",
        "117.55",
    ]


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        (
            "od;kwh\n" + "".join(f"1.5.2025 {n // 2}:{n % 2 * 30:02};5\n" for n in range(48)),
            "a half-hour",
        ),
        ("od;kwh\n1.5.2025;5\n2.5.2025;5\n3.5.2025;5", "one value a day"),
        ("start;end;kwh\n1.5.2025 0:00;1.5.2025 1:00;5", "not a quarter-hour after its start"),
        ("od;kw;unit\n1.5.2025 0:00;5;MW", "the unit is MW"),
        ("od;perióda;kw\n1.5.2025 0:00;60;5", "a period of 60 minutes"),
    ],
    ids=lambda value: value[:20],
)
def test_values_that_mean_something_else_are_refused(tmp_path, text, problem):
    (tmp_path / "m.csv").write_text(text)
    with pytest.raises(InputError, match=problem):
        read_meter(tmp_path / "m.csv", options=P1)


def test_what_is_not_read_or_is_replaced_is_said(story, tmp_path):
    Point(story, METSA, rk_kw=600)
    for name, kw in (("a", 5), ("b", 6)):
        (tmp_path / name).write_text(
            f"od;do;kw;teplota\n1.5.2018 23:45;2.5.2018 0:00;{kw};1\nSpolu;;{kw};1"
        )
    for found in (
        read_meter(tmp_path / "a", tmp_path / "b", options=P1),
        story.ledger.load(tmp_path / "a", tmp_path / "b", options=P1),
    ):
        assert {"columns-skipped", "meter.replaced"} <= {warning.key for warning in found.warnings}


def test_an_old_excel_workbook(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Profil")
    rows = [
        ("Dátum", "Čas od", "kW"),
        *((f"{at:%d.%m.%Y}", f"{at:%H:%M}", power(at)) for at in MARCH),
    ]
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell)
    book.save(str(tmp_path / "m.xls"))
    assert totals(tmp_path / "m.xls", options=P1) == RIGHT[3]
