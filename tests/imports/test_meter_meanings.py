"""What a meter file's figures mean: their ratio, unit, series, clock and status.

Unless a test says otherwise, a point draws for one day of 96 quarter-hours, so that a steady
100 kW is 2,400 kWh.
"""

from contextlib import nullcontext
from datetime import datetime, timedelta, timezone
from decimal import Decimal

import polars as pl
import pytest
import xlsxwriter
from exports import (
    FEBRUARY,
    MONDAY,
    SHEETS,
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
from freezegun import freeze_time
from kapacita import FileOptions, read_meter
from stories import KMF, METSA, Point, fleet, quarter_hours, write_history

CLOCK_TIMES = [f"{at:%H:%M}" for at in MONDAY]


def day(headings, *cells, title=(), under=(), stamps=MONDAY):
    """A cell may be a function of the time."""
    rows = ([local(at), *(c(at) if callable(c) else c for c in cells)] for at in stamps)
    return [*title, ["Čas od", *headings], *under, *rows]


# Transformer ratios


@pytest.mark.parametrize("kind", SHEETS)
def test_a_ratio_in_the_title_must_be_answered(tmp_path, kind):
    title = [["Hala 1", "Koeficient U=1", "Koeficient I=4"]]
    path = saved(tmp_path, kind, day(["1-1:1.5 kW"], 100, title=title))
    assert "'Koeficient I=4'" in objection(path)
    assert "--multiplier 4 to multiply" in objection(path)
    assert figures(path, multiplier=4) == (9600, 400)
    assert figures(path, multiplier=1) == (2400, 100)
    assert "a ratio of 4, which contradicts --multiplier 40" in objection(path, multiplier=40)


@pytest.mark.parametrize(
    ("title", "ratio"),
    [
        ([["Násobiteľ:", 40]], 40),
        ([["Násobiteľ: 2,5"]], 2.5),
        ([["Elektromer", "Násobiteľ"], ["A17", 40]], 40),
        ([["Prevod MTP", "200/5 A"], ["Prevod MTN", "22 kV/100 V"]], 8800),
        ([["MTP 200/5", "MTN 22000/100", "Celkový násobiteľ 8 800"]], 8800),
        ([["Koeficient U=60, I=60"]], 3600),
        ([["Hala 1, meranie cez 300/5 A"]], 60),
        ([["CT ratio", "100:5"]], 20),
        ([["Hodnoty ×40"]], 40),
        ([["Koeficient", "=", 4]], 4),
        ([["Hala 1", "k = 40"]], 40),
        ([["Meranie", "200/5"]], 40),
        ([["Transformačný pomer", None, 30]], 30),
    ],
    ids=str,
)
def test_a_ratio_is_found_however_it_is_written(tmp_path, title, ratio):
    path = saved(tmp_path, "csv", day(["kW"], 2, title=title))
    assert f"--multiplier {ratio} to multiply" in objection(path)
    assert figures(path, multiplier=ratio) == (48 * ratio, 2 * ratio)


@pytest.mark.parametrize(
    "remark",
    [
        "Násobiteľ 1",
        "Istič 3 x 63 A",
        "Číslo MTP 40512",
        "Power factor 0,95",
        "RK 600 kW",
        "Maximum v kW: 100",
        "Obdobie 1/5 a ďalej",
    ],
)
def test_a_title_may_hold_other_figures(tmp_path, remark):
    assert figures(saved(tmp_path, "csv", day(["kWh"], 25, title=[[remark]]))) == (2400, 100)


@pytest.mark.parametrize("remark", ["Prevod 22000/√3/100", "Hodnoty nie sú vynásobené prevodom"])
def test_a_ratio_that_cannot_be_made_out_is_asked_for(tmp_path, remark):
    path = saved(tmp_path, "csv", day(["kW"], 1, title=[[remark]]))
    assert remark in objection(path)
    assert figures(path, multiplier="22000/100") == (5280, 220)


def test_a_ratio_counts_wherever_the_file_has_it(tmp_path):
    sheets = {"Údaje": [["Násobiteľ", 4]], "Profil": day(["kW"], 100)}
    long = [["point", "start", "kw"], *(["P1", local(at), 100] for at in MONDAY)]
    for path in (
        workbook(tmp_path / "cover.xlsx", sheets),
        saved(tmp_path, "csv", day(["1.5.0 kW (×4)"], 100), "heading"),
        saved(tmp_path, "csv", day(["kW", "Násobiteľ", "4"], 100), "beside"),
        saved(tmp_path, "csv", [*long, ["Násobiteľ 4"]], "under"),
    ):
        assert "--multiplier 4" in objection(path)
        assert figures(path, multiplier=4) == (9600, 400)


@pytest.mark.parametrize("kind", TABLES)
def test_a_column_of_ratios_is_used_or_refused(tmp_path, kind):
    """The current transformers are exchanged at noon."""
    rows = day(["kW", "Násobiteľ"], 10, lambda at: 20 if at.hour < 12 else 40)
    path = saved(tmp_path, kind, rows)
    assert "--column multiplier=HEADING" in objection(path)
    assert "'Násobiteľ 40', a ratio of 40" in objection(path, multiplier=20)
    assert figures(path, column={"multiplier": "Násobiteľ"}) == (12 * 200 + 12 * 400, 400)
    assert figures(path, multiplier=1) == (240, 10)
    assert "not both" in objection(path, multiplier=2, column={"multiplier": "Násobiteľ"})


def test_a_row_without_its_multiplier_is_an_error(tmp_path):
    path = saved(tmp_path, "csv", day(["kW", "K"], 10, lambda at: None if at.hour == 1 else 40))
    assert "row 6, column C: '' is not a multiplier" in objection(path, column=["multiplier=K"])


def test_the_multiplier_applies_to_every_series_and_format(tmp_path):
    path = saved(tmp_path, "parquet", day(["kw", "kvar", "kw_delivered"], 0.1, 0.2, 0.3))
    of = "kwh kvarh kwh_delivered"
    assert figures(path, of=of, multiplier=Decimal("1.125")) == (2.7, 5.4, 8.1)
    message = okte(tmp_path / "m.xml", MONDAY, PS15=100, PM15=1)
    assert figures(message, of=of, multiplier=3) == (7200, None, 72)


@pytest.mark.parametrize("multiplier", [0, -4, "many", "1,000", "5/0", float("nan"), True])
def test_a_multiplier_is_a_positive_number(tmp_path, multiplier):
    assert "is not a ratio" in objection(
        saved(tmp_path, "csv", day(["kW"], 1)), multiplier=multiplier
    )


def test_the_bill_of_a_point_behind_a_current_transformer(cli, tmp_path):
    history = write_history(tmp_path / "h.jsonl", fleet(1, months=0))
    path = saved(tmp_path, "xls", day(["kW"], 100, title=[["Koeficient I=4"]], stamps=FEBRUARY))
    replay = ("replay", history, path, "--point", "P0", "--months", "2018-02", "--format", "json")
    assert cli(*replay).status == 2
    # 600 kW × 4.8453, and 268,800 kWh × 0.0104 and × 0.0025489: 2907.18 + 2795.52 + 685.14
    assert cli(*replay, "--multiplier", "4").json()["statements"][0]["total"] == "6387.84"


# Units


@pytest.mark.parametrize("kind", SHEETS)
@pytest.mark.parametrize(
    "rows",
    [
        day(["Odber (MWh)"], 0.025),
        day(["Spotreba [Wh]"], 25000),
        day(["Odber (tis. kWh)"], 0.025),
        day(["Odber"], 0.025, title=[["Jednotka:", "MWh"]]),
        day(["Odber"], 0.025, title=[["Profil odberu za 2/2018 v MWh"]]),
        day(["Odber"], 0.025, title=[[None, "[MWh]"]]),
        day(["Odber"], 0.025, under=[[None, "MWh"]]),
        day(["Odber", "MJ"], 0.1, "MW"),
        day(["Odber"], "0,025 MWh"),
    ],
    ids=[
        "heading",
        "Wh",
        "thousands",
        "label",
        "title",
        "row above",
        "row below",
        "column",
        "cell",
    ],
)
def test_a_unit_is_honoured_wherever_it_stands(tmp_path, kind, rows):
    path = saved(tmp_path, kind, rows)
    assert figures(path) == (2400, 100)
    assert "kW" in objection(path, unit="kW")


def test_a_unit_in_the_format_of_a_cell(tmp_path):
    def formatted(heading, code):
        with xlsxwriter.Workbook(tmp_path / "m.xlsx") as book:
            sheet, shape = book.add_worksheet(), book.add_format({"num_format": code})
            for number, row in enumerate(day([heading], 0.025)):
                sheet.write_row(number, 0, row, shape)
        return tmp_path / "m.xlsx"

    assert figures(formatted("Odber", '0.000 "MWh"')) == (2400, 100)
    assert "both kWh and MWh" in objection(formatted("kWh", '0.000 "MWh"'))
    assert "formatted to show thousands" in objection(formatted("MWh", "0.0,"))


@pytest.mark.parametrize("kind", TABLES)
def test_each_row_may_have_its_own_unit(tmp_path, kind):
    rows = day(
        ["value", "unit"],
        lambda at: 0.025 if at.hour < 12 else 25000.0,
        lambda at: "MWh" if at.hour < 12 else "Wh",
    )
    assert figures(saved(tmp_path, kind, rows)) == (2400, 100)


@pytest.mark.parametrize(
    ("rows", "options", "problem"),
    [
        (day(["kWh"], 1, title=[["Hodnoty v MWh"]]), {}, "both kWh and MWh"),
        (day(["kW"], 1, under=[[None, "MW"]]), {}, "both kW and MW"),
        (day(["Odber (MWh)"], 1), {"unit": "kW"}, "MWh, which contradicts --unit kW"),
        (day(["A (kWh)"], 1), {"column": ["kw=A (kWh)"]}, "contradicts the role kw"),
        (day(["A", "unit"], 1, "kWh"), {"column": ["kw=A"]}, "contradicts the role kw"),
        (day(["Q (kvar)"], 1), {"column": ["kw=Q (kvar)"]}, "are in kvar"),
        (day(["S (kVA)"], 1), {"value_column": "S (kVA)", "unit": "kW"}, "are in kVA"),
        (day(["Odber"], 1, title=[["Jednotka", "imp."]]), {"unit": "kW"}, "are in imp."),
        (day(["Odber", "unit"], 1, "kvar"), {}, "'kvar' is not known"),
        (day(["Odber", "unit"], 1, None), {}, "row 2, column C: the unit '' is not known"),
        (day(["kWh"], 1, title=[["Hala 1", "MWh"]]), {}, "both MWh and kWh"),
        (day(["Odber"], 1, title=[["RK (kW)", "dohodnutá", 600]]), {}, "give --unit"),
        (day(["1-1:1.29.0"], 1), {"unit": "kW"}, "contradicts the unit kW"),
        ([["Dátum", *CLOCK_TIMES]], {"unit": "kW", "stamps": "end"}, "contradicts --stamps end"),
        ([["Dátum", *CLOCK_TIMES[24:], *CLOCK_TIMES[:24]]], {"unit": "kW"}, "not at midnight"),
        (day(["kW"], 1), {"stamps": "end"}, "'Čas od' contradicts --stamps end"),
        (day(["1-1:2.5 kW"], 1), {"column": ["kw=1-1:2.5 kW"]}, "another series"),
        (day(["kW", "OBIS"], 1, "1-1:2.5.0"), {}, "not the series that is read"),
        (day(["kW"], 1, title=[["Veličina", "Činná dodávka"]]), {}, "not active offtake"),
        (
            day(["kW"], 1, title=[["Typ profilu", "Činný výkon so stratami"]]),
            {"includes_losses": False},
            "says the opposite",
        ),
        (day(["kW"], 1), {"column": ["watts=kW"]}, "the roles are kw, kwh"),
        (day(["kW"], 1), {"column": ["kw=kW", "kvar=kW"]}, "one column of its own"),
        (day(["kW"], 1), {"column": ["kw=P"]}, "no column 'P'; it has Čas od, kW"),
        (day(["kW"], 1), {"clock": "summer"}, "choose from local, winter, utc"),
        (day(["kW"], 1), {"clock": "UTC"}, "choose from local, winter, utc"),
        ([["Čas", "kW"], *day(["kW"], 1)[1:]], {"stamps": "Start"}, "choose from start, end"),
        (
            [*day(["kW"], 1), ["Čas od", "MW"]],
            {},
            "row 98: 'Čas od MW' does not fit the values above it",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_contradicts_the_file_is_refused(tmp_path, rows, options, problem):
    assert problem in objection(saved(tmp_path, "csv", rows), **options)


def test_an_option_cannot_overrule_oktes_unit(tmp_path):
    path = okte(tmp_path / "m.xml", MONDAY, unit="MWH", PS15="0.025")
    assert figures(path) == figures(path, unit="MWh") == (2400, 100)
    assert "MWh, which contradicts --unit kW" in objection(path, unit="kW")
    assert "contradicts --cumulative" in objection(path, cumulative=True)


def test_a_role_says_power_or_energy_and_the_heading_says_how_much(tmp_path):
    path = saved(tmp_path, "csv", day(["P [MW]", "Q", "X"], 0.1, 60, 5))
    roles = {"kw": "P [MW]", "kvar": "Q", "kwh_delivered": "X"}
    assert figures(path, of="kwh kvarh kwh_delivered", column=roles) == (2400, 1440, 480)


def test_two_exports_pasted_under_each_other_are_one(tmp_path):
    rows = [["Dátum", "Čas od", "kW"], *([*local(at).split(), 100] for at in MONDAY)]
    assert figures(saved(tmp_path, "csv", [*rows[:50], rows[0], *rows[50:]])) == (2400, 100)


def test_a_row_for_each_day_keeps_its_unit_its_status_and_its_meter(tmp_path):
    rows = [
        ["Dátum", "Elektromer", "Jednotka", "Status", "Násobiteľ", *map(str, range(1, 97))],
        ["5.2.2018", "A", "MW", "nameraná", 2, *[0.1] * 96],
        ["5.2.2018", "B", "kWh", "odhad", 2, *[5] * 96],
    ]
    path = saved(tmp_path, "csv", rows)
    found = figures(path, of="kwh max_kw estimated_intervals", multiplier=2)
    assert found == (2 * (2400 + 480), 240, 96)


# Series


@pytest.mark.parametrize("kind", TABLES)
@pytest.mark.parametrize(
    "headings",
    [
        ["1-1:1.5 kW", "1-1:2.5 kW", "1-1:5.5 kvar", "1-1:8.5 kvar"],
        ["1-0:1.5.0 [kW]", "1-0:2.5.0 [kW]", "1-0:3.5.0 [kvar]", "1-0:4.5.0 [kvar]"],
        ["+A/1 [kW]", "-A/1 [kW]", "+Ri/1 [kVAr]", "-Rc/1 [kVAr]"],
        ["Odber (kW)", "Dodávka (kW)", "Q ind. (kvar)", "Q kap. (kvar)"],
    ],
    ids=lambda headings: headings[2],
)
def test_each_series_is_known_by_its_code_or_sign(tmp_path, kind, headings):
    path = saved(tmp_path, kind, day(headings, 100, 2, 60, 3))
    assert figures(path, of="kwh kwh_delivered kvarh kvarh_supplied") == (2400, 48, 1440, 72)


def test_a_profile_goes_before_the_register_beside_it(tmp_path):
    headings = ["1.8.0 (kWh)", "1.29.0 (kWh)", "3.29.0 (kvarh)", "5.29.0 (kvarh)"]
    path = saved(tmp_path, "csv", day(headings, lambda at: at.hour, 25, 10, 9))
    assert figures(path, of="kwh kvarh") == (2400, 960)
    assert "were not read: 1.8.0 (kWh), 5.29.0 (kvarh)" in said(read(path))


def test_a_reactive_column_of_unclear_direction_is_not_passed_over(tmp_path):
    path = saved(tmp_path, "csv", day(["kW", "Kanál 3 [kvar]"], 100, 60))
    assert "ROLE may be kvar, kvar_supplied" in objection(path)
    assert figures(path, of="kvarh", column={"kvar": "Kanál 3 [kvar]"}) == (1440,)
    assert figures(path, of="kvarh", ignore_column="Kanál 3 [kvar]") == (None,)


def test_a_table_has_only_delivery_at_the_users_word(tmp_path):
    path, roles = saved(tmp_path, "csv", day(["Dodávka (kW)"], 20)), ["kw_delivered=Dodávka (kW)"]
    assert "it has no known column of offtake" in objection(path)
    assert figures(path, of="kwh kwh_delivered", column=roles) == (0, 480)
    path = saved(tmp_path, "csv", day(["Dodávka (kW)", "Kanál 1"], 20, 100))
    assert "(Kanál 1): not a known column" in objection(path, column=roles)


def test_a_header_in_two_rows(tmp_path):
    rows = day(["kW", "kW"], 2, 100, title=[[None, "Dodávka", "Odber"]])
    assert figures(saved(tmp_path, "xlsx", rows), of="kwh kwh_delivered") == (2400, 48)


def test_a_reactive_column_under_its_obis_code_is_billed(story, tmp_path):
    point, may = (
        Point(story, KMF, breaker="3x200", rate="C2-X3"),
        quarter_hours("2022-05-01", "2022-06-01"),
    )
    path = saved(tmp_path, "csv", day(["1-1:1.5 kW", "1-1:5.5 kvar"], 80, 60, stamps=may))
    story.ledger.load(path, options=FileOptions(point="P1"))
    (line,) = [x for x in point.statement("2022-05").lines if x.kind == "power-factor"]
    assert "44640 kvarh ÷ 59520 kWh = 0.75" in " ".join(map(str, line.why))


def side_by_side(delivery_at=lambda at: at, status=lambda at: "OK"):
    rows = [["Datum", "+A/1 [kW]", "Status", "Datum", "-A/1 [kW]", "Status"]]
    for at in MONDAY:
        other = delivery_at(at)
        delivery = [local(end_of(other)), other.hour, status(other)] if other else []
        rows.append([local(end_of(at)), 100, "naměřená data OK", *delivery])
    return rows


@pytest.mark.parametrize("kind", SHEETS)
def test_each_series_has_its_own_date_and_status(tmp_path, kind):
    """Delivery is its hour's number in kW, listed backwards, and unknown from 23:00."""
    rows = side_by_side(
        lambda at: MONDAY[-1 - MONDAY.index(at)],
        lambda at: "neznámá hodnota" if at.hour == 23 else "OK",
    )
    path = saved(tmp_path, kind, rows)
    found = figures(path, of="kwh intervals kwh_delivered max_kw_delivered", stamps="end")
    assert found == (2400, 96, sum(range(23)), 22)


def test_one_of_two_equal_headings_is_chosen_by_its_number(tmp_path):
    path = saved(tmp_path, "csv", day(["kW", "kW"], 2, 100))
    assert "HEADING#1 or #2" in objection(path)
    roles = {"kw": "kW#2", "kw_delivered": "kW#1"}
    assert figures(path, of="kwh kwh_delivered", column=roles) == (2400, 48)


def test_a_frame_with_repeated_headings_as_polars_numbers_them(tmp_path):
    path = saved(tmp_path, "csv", side_by_side(status=lambda at: "odhad" if at.hour else "OK"))
    frame = pl.read_csv(path, separator=";")
    of = "kwh kwh_delivered estimated_intervals"
    assert figures(frame, of=of, stamps="end") == (2400, sum(range(24)), 92)


# Registers


def register(first=52000, rise=lambda n: 2, heading="kWh", stamp="end"):
    """States from midnight to midnight."""
    rows, state = [[stamp, heading]], Decimal(first)
    for n, at in enumerate([*MONDAY, end_of(MONDAY[-1])]):
        rows.append([local(at), float(state)])
        state += Decimal(rise(n))
    return rows


@pytest.mark.parametrize("kind", TABLES)
def test_a_register_that_only_rises_is_not_consumption(tmp_path, kind):
    path = saved(tmp_path, kind, register())
    assert "(52000 to 52192)" in objection(path)
    assert figures(path, of="kwh max_kw intervals", cumulative=True) == (192, 8, 96)
    assert figures(path, cumulative=True, multiplier=40) == (7680, 320)


@pytest.mark.parametrize(
    "rows",
    [
        register(first=0),
        register(first=9_000_000),
        register(rise=lambda n: 1 if n in (40, 41, 60) else 0),
        register(rise=lambda n: -50000 if n == 50 else 2),
        register()[:5],
        [register()[0], *reversed(register()[1:])],
        register(rise=lambda n: 0, heading="1-1:1.8.0 kWh"),
        register(rise=lambda n: 0, heading="Stav elektromera (kWh)"),
    ],
    ids=["new", "high", "idle", "exchanged", "short", "newest first", "OBIS", "titled"],
)
def test_a_register_is_noticed(tmp_path, rows):
    assert "give --cumulative" in objection(saved(tmp_path, "csv", rows))


def test_a_register_is_noticed_under_a_mistaken_unit(tmp_path):
    path = saved(tmp_path, "csv", register(heading="Hodnota"))
    assert "row 2, column B: from here on" in objection(path, unit="kW")


def test_a_load_that_does_climb_is_declared(tmp_path):
    path = saved(tmp_path, "csv", day(["kWh"], MONDAY.index))
    assert figures(path, cumulative=False) == (sum(range(96)), 380)


@pytest.mark.parametrize("stamp", ["start", "end", "time"])
def test_a_state_belongs_to_the_moment_of_its_stamp(tmp_path, stamp):
    rows = register("98765432.101", lambda n: "9.001" if n == 40 else "0.001", stamp=stamp)
    (month,) = read(saved(tmp_path, "csv", rows), cumulative=True).months
    assert (month.kwh, month.max_kw) == (Decimal("9.096"), Decimal("36.004"))
    assert (f"{month.max_at:%H:%M}", month.intervals) == ("10:00", 96)


def test_a_missing_state_makes_no_peak(tmp_path):
    rows = register()
    del rows[20:24]
    path = saved(tmp_path, "csv", rows)
    assert figures(path, of="kwh max_kw intervals", cumulative=True) == (182, 8, 91)
    assert "the energy in between is not counted (rows 21)" in said(read(path, cumulative=True))


@pytest.mark.parametrize(
    ("rows", "problem"),
    [
        (register(rise=lambda n: -9 if n == 3 else 2), "row 6, column B: the register falls"),
        (register(heading="kW"), "a register holds energy"),
        (register(heading="1.29.0 kWh"), "each quarter-hour's own value"),
    ],
    ids=["falls", "power", "profile"],
)
def test_what_is_no_register_cannot_be_declared_one(tmp_path, rows, problem):
    assert problem in objection(saved(tmp_path, "csv", rows), cumulative=True)


def test_a_register_that_stands_still_is_mentioned(tmp_path):
    path = saved(tmp_path, "csv", register(rise=lambda n: 0))
    assert "never rises" in said(read(path, cumulative=True))


@pytest.mark.parametrize(
    ("first", "after", "count"), [("03-25", "03-26", 92), ("10-28", "10-29", 100)]
)
def test_a_register_runs_through_a_change_of_the_clocks(tmp_path, first, after, count):
    stamps = quarter_hours(f"2018-{first}", f"2018-{after}")
    states = ([local(at), 500 + n] for n, at in enumerate([*stamps, end_of(stamps[-1])]))
    path = saved(tmp_path, "csv", [["time", "kWh"], *states])
    assert figures(path, of="kwh max_kw intervals", cumulative=True) == (count, 4, count)


# Clocks


def by_the_clock(first, value, heading="start"):
    """96 stamps with no zone, whatever the day."""
    stamps = (datetime.fromisoformat(first) + timedelta(minutes=15 * n) for n in range(96))
    return [[heading, "kw"], *([local(at), value(at)] for at in stamps)]


@pytest.mark.parametrize("kind", TABLES)
def test_a_meter_that_keeps_winter_time(tmp_path, kind):
    path = saved(tmp_path, kind, by_the_clock("2018-03-25", lambda at: 100 + (at.hour == 10)))
    assert "give --clock" in objection(path)
    (month,) = read(path, clock="winter").months
    assert (month.kwh, month.intervals, f"{month.max_at:%H:%M}") == (2401, 96, "11:00")


@pytest.mark.parametrize(("clock", "hours_in_july"), [("winter", 1), ("utc", 2)])
def test_the_clock_decides_the_month(tmp_path, clock, hours_in_july):
    wide = [["Dátum", *map(str, range(1, 97))], ["30.6.2018", *[100] * 96]]
    for rows in (by_the_clock("2018-06-30", lambda at: 100), wide):
        june, july = read(saved(tmp_path, "csv", rows), clock=clock, unit="kW").months
        assert (june.kwh, july.kwh) == (2400 - 100 * hours_in_july, 100 * hours_in_july)


def test_the_end_of_a_span_is_not_a_zone(tmp_path):
    rows = (["5.2.2018", f"{at:%H:%M}-{end_of(at):%H:%M}", at.hour] for at in MONDAY)
    path = saved(tmp_path, "csv", [["Dátum", "Čas", "kW"], *rows])
    (month,) = read(path, stamps="start").months
    assert (month.kwh, f"{month.max_at:%d %H:%M}") == (sum(range(24)), "05 23:00")


def test_a_file_may_name_its_clock(tmp_path):
    rows = by_the_clock("2018-06-30", lambda at: 100, "start (UTC)")
    path = saved(tmp_path, "csv", rows)
    assert [month.kwh for month in read(path).months] == [2200, 200]
    assert "contradicts --clock winter" in objection(path, clock="winter")
    rows = [["Časy sú celý rok v zimnom čase"], *by_the_clock("2018-06-30", lambda at: 100)]
    assert [month.kwh for month in read(saved(tmp_path, "xlsx", rows)).months] == [2300, 100]


def test_a_stamps_own_zone_cannot_be_overruled(tmp_path):
    july = quarter_hours("2018-07-02", "2018-07-03")
    zoned = pl.DataFrame({"start": july, "kw": 100})
    for given in (
        saved(tmp_path, "csv", [["start", "kw"], *([at.isoformat(), 100] for at in july)]),
        okte(tmp_path / "m.xml", july, PS15=100),
        zoned,
    ):
        assert "its own zone contradicts --clock winter" in objection(given, clock="winter")
        assert figures(given, clock="local") == (2400, 100)


@pytest.mark.parametrize("kind", TABLES)
@pytest.mark.parametrize("nothing", [0, None])
def test_zeros_in_the_hour_that_does_not_exist(tmp_path, kind, nothing):
    rows = by_the_clock("2018-03-25", lambda at: nothing if at.hour == 2 else 100)
    assert figures(saved(tmp_path, kind, rows), of="kwh intervals") == (2300, 92)


@pytest.mark.parametrize("first_zero", ["02:00", "02:15"])
def test_zeros_in_that_hour_where_stamps_are_ends(tmp_path, first_zero):
    """The quarter-hour before the change is stamped 03:00 by some, and 02:00 by others."""
    start = datetime.fromisoformat(f"2018-03-25 {first_zero}")
    rows = by_the_clock(
        "2018-03-25 00:15", lambda at: 0 if start <= at < start + timedelta(hours=1) else 100, "end"
    )
    assert figures(saved(tmp_path, "csv", rows), of="kwh intervals") == (2300, 92)


def test_zeros_in_that_hour_in_oktes_message(tmp_path):
    winter = timezone(timedelta(hours=1), "CET")
    padding = [datetime(2018, 3, 25, 2, minute, tzinfo=winter) for minute in (0, 15, 30, 45)]
    stamps = [*padding, *quarter_hours("2018-03-25", "2018-03-26")]
    path = okte(tmp_path / "m.xml", stamps, PS15=lambda at: 0 if at.hour == 2 else 100)
    assert figures(path, of="kwh intervals") == (2300, 92)


@pytest.mark.parametrize(
    "values", [[100] * 8 + [0] * 4 + [100] * 84, [100] * 92 + [0] * 4], ids=["within", "after"]
)
def test_zeros_in_that_hour_in_a_row_for_each_day(tmp_path, values):
    path = saved(tmp_path, "csv", [["Dátum", *map(str, range(1, 97))], ["25.3.2018", *values]])
    assert figures(path, of="kwh intervals", unit="kW") == (2300, 92)


# Statuses and estimates


@pytest.mark.parametrize("kind", TABLES)
def test_an_unknown_status_is_named(tmp_path, kind):
    path = saved(
        tmp_path, kind, day(["kW", "status"], 100, lambda at: "IU012" if at.hour else "E+")
    )
    assert "'E+', 'IU012'; if one marks a valid value" in objection(path)
    assert figures(path, of="kwh intervals", valid_status="iu012") == (2300, 92)
    assert "count as missing: 'E+'" in said(read(path, valid_status=["IU012", "E-"]))
    assert figures(path, valid_status=["IU012", "E+"]) == (2400, 100)


@pytest.mark.parametrize("status", ["not valid", "nie je platná", "not measured", "?", "neplatná"])
def test_a_status_that_denies_a_value_leaves_a_gap(tmp_path, status):
    path = saved(tmp_path, "csv", day(["kW", "status"], 100, lambda at: "" if at.hour else status))
    assert figures(path, of="intervals") == (92,)


def test_a_missing_value_cannot_be_declared_valid(tmp_path):
    path = saved(tmp_path, "csv", day(["kW", "status"], 0, "neznáma hodnota"))
    assert "contradicts --valid-status" in objection(path, valid_status=["neznáma hodnota"])


def test_oktes_qualifiers(tmp_path):
    codes = {0: 99, 1: "Z7"}
    path = okte(tmp_path / "m.xml", MONDAY, code=lambda at: codes.get(at.hour, 136), PS15=100)
    assert "not known, so their values count as missing: 'Z7'" in said(read(path))
    assert figures(path, of="intervals estimated_intervals") == (92, 4)
    assert figures(path, of="intervals estimated_intervals", valid_status=["Z7"]) == (96, 4)


@pytest.mark.parametrize("kind", TABLES)
@pytest.mark.parametrize(
    ("heading", "yes", "no"),
    [
        ("status", "Odhadnutá", "Nameraná"),
        ("kvalita", "náhradná hodnota", "opravená"),
        ("odhad", "áno", "nie"),
    ],
)
def test_estimates_are_counted(tmp_path, kind, heading, yes, no):
    path = saved(tmp_path, kind, day(["kW", heading], 100, lambda at: yes if at.hour == 20 else no))
    assert figures(path, of="kwh estimated_intervals") == (2400, 4)


def overrun(story, tmp_path, estimated_hour):
    point = Point(story, METSA, rk_kw=600)
    rows = day(
        ["kW", "status"],
        lambda at: 700 if local(at) == "05.02.2018 10:15" else 400,
        lambda at: "odhad" if at.hour == estimated_hour else "OK",
        stamps=FEBRUARY,
    )
    story.ledger.load(saved(tmp_path, "csv", rows), options=FileOptions(point="P1"))
    statement = point.statement("2018-02")
    (line,) = [line for line in statement.lines if line.kind == "rk-overrun"]
    assert line.amount == Decimal("2422.65")  # 100 kW × 5 × 4.8453
    return " ".join(map(str, line.why)), " ".join(map(str, statement.notes))


def test_an_overrun_gives_the_moment_of_its_peak(story, tmp_path):
    why, notes = overrun(story, tmp_path, estimated_hour=11)
    assert "began on 2018-02-05 at 10:15." in why
    assert "estimate" not in why + notes


def test_an_overrun_that_rests_on_an_estimate_says_so(story, tmp_path):
    why, notes = overrun(story, tmp_path, estimated_hour=10)
    assert "That peak is an estimate" in why
    assert notes == "An overrun rests on an estimated peak."


def test_so_does_one_from_an_estimated_reading(story):
    point = Point(story, METSA, rk_kw=600)
    point.read("2018-02", 1000, max_kw=700, estimated=True)
    assert "An overrun rests on an estimated peak." in map(str, point.statement("2018-02").notes)


@pytest.mark.parametrize("clock", [nullcontext, lambda: freeze_time("2018-11-05")])
def test_the_moment_of_a_peak_in_the_autumn_hour_has_its_offset(story, tmp_path, clock):
    point, october = Point(story, METSA, rk_kw=600), quarter_hours("2018-10-01", "2018-11-01")
    rows = [["start", "kw"], *([at.isoformat(), 1100 if at.fold else 400] for at in october)]
    with clock():
        story.ledger.load(saved(tmp_path, "csv", rows), options=FileOptions(point="P1"))
        overruns = [x for x in point.statement("2018-10").lines if x.kind.endswith("overrun")]
    moments = [str(why) for line in overruns for why in line.why if why.key == "peak.at"]
    assert moments == ["The highest quarter-hour began on 2018-10-28 at 02:00 (UTC+01:00)."] * 2


# What cannot be read


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("UNA:+.? 'UNB+UNOC:3+1:500+2:500'" + "QTY+220:100'" * 96, "EDIFACT"),
        ("UNB+UNOC:3+1:500'\nUNH+1+MSCONS:D:04B:UN'\n", "EDIFACT"),
        ("/ABC5METER\r\n\x020.0.0(123)\r\n1.8.0(001234.5*kWh)\r\n!\r\n\x03", "IEC 62056-21"),
        ("P.01(1802050015)(00)(15)(1)(1.5)(kW)\n(0.100)\n(0.120)\n", "IEC 62056-21"),
    ],
    ids=["one line", "lines", "readout", "load profile"],
)
def test_a_format_that_is_not_read_is_named(cli, tmp_path, text, name):
    (tmp_path / "m.txt").write_text(text)
    for command in ("meter", "replay"):
        run = cli(command, tmp_path / "m.txt")
        assert (run.status, f"the format {name}," in run.err) == (2, True)


@pytest.mark.parametrize("kind", ["csv", "xlsx", "parquet", "frame"])
@pytest.mark.parametrize("control", ["\x1b[31m", "\x9b31m", "\u202e"], ids=ascii)
def test_a_name_holds_no_control_characters(tmp_path, kind, control):
    path = saved(tmp_path, kind, day(["kW", "point"], 100, f"{control}P1"))
    problem = objection(path, point=None)
    assert ("is not a name" in problem, problem.isprintable()) == (True, True)


@pytest.mark.parametrize(
    "rows",
    [
        day(["kW"], 1, title=[["EIC", "\x1b[2JP"]]),
        day(["kW"], 1, title=[["EIC", "P1"], ["Násobiteľ 4 \x1b[2J"]]),
        day(["kW", "point", "\x1b[2J"], 1, "P1", 1),
        day(["kW", "point", "status"], 1, "P1", lambda at: "" if at.hour else "\x1b[2J"),
        day(["kW", "point", "smer"], 1, "P1", "\x1b[2J"),
        day(["kW", "point", "meter"], 1, "P1", "\x1b[2J"),
        day(["kW", "point"], "\x1b[2J", "P1"),
    ],
    ids=["title", "ratio", "heading", "status", "direction", "meter", "value"],
)
def test_no_control_character_is_echoed(cli, tmp_path, rows):
    run = cli("meter", saved(tmp_path, "csv", rows))
    assert "\\x1b[2J" in run.err
    assert "\x1b" not in run.out + run.err


def test_a_name_is_the_same_however_its_accents_are_encoded(tmp_path):
    rows = day(
        ["kW", "point"], 100, lambda at: "Hala Žilina" if at.hour else "Hala\xa0Z\u030cilina"
    )
    (month,) = read_meter(saved(tmp_path, "csv", rows)).months
    assert (month.point, month.kwh) == ("Hala Žilina", 2400)


def test_the_options_at_the_command_line(cli, tmp_path):
    rows = [
        ["t", "A", "Q", "S"],
        *([at, kwh, kwh, "XY"[n % 2]] for n, (at, kwh) in enumerate(register()[1:])),
    ]
    run = cli(
        *("meter", saved(tmp_path, "csv", rows), "--point", "P1", "--time-column", "t"),
        *("--column", "kwh=A", "--column", "kvarh=Q", "--column", "status=S", "--cumulative"),
        *("--valid-status", "X", "--valid-status", "Y", "--clock", "utc", "--multiplier", "10/5"),
        *("--format", "json"),
    )
    (month,) = run.json()
    assert (month["kwh"], month["kvarh"], month["estimated_intervals"]) == ("384", "384", 0)
    assert month["max_at"] == "2018-02-05T01:00:00+01:00"


@pytest.mark.parametrize("workers", [1, 2])
def test_errors_speak_slovak(cli, tmp_path, workers):
    run = cli("--lang", "sk", "--workers", workers, "meter", saved(tmp_path, "csv", day(["kW"], 1)))
    assert "neuvádza odberné miesto; zadajte --point" in run.err
