"""Meter files of which a part would go unbilled, or be billed a thousandfold, if it were read.

A point draws for one day of 96 quarter-hours, so that a steady 25 kWh is 2,400 kWh and 100 kW.
"""

from datetime import datetime, timedelta
from decimal import localcontext

import pytest
from exports import MONDAY, SHEETS, end_of, figures, local, objection, okte, read, saved, workbook
from kapacita import FileOptions, InputError, read_meter
from stories import METSA, Point, fleet

BOOKS = ("xlsx", "xls")


def day(headings, *cells):
    """A cell may be a function of the time."""
    rows = ([local(at), *(c(at) if callable(c) else c for c in cells)] for at in MONDAY)
    return [["Čas od", *headings], *rows]


@pytest.mark.parametrize("kind", SHEETS)
@pytest.mark.parametrize(
    ("heading", "cell"), [("Odber T2 (kWh)", 5), ("Odber hala", 5), ("Kanál 2", "5 kWh")]
)
def test_an_unknown_column_of_energy_is_refused_until_it_is_mapped_or_ignored(
    tmp_path, kind, heading, cell
):
    path = saved(tmp_path, kind, day(["Odber (kWh)", heading], 25, cell))
    assert f"--column ROLE='{heading}'" in objection(path)
    assert f"--column ROLE='{heading}'" in objection(path, value_column="Odber (kWh)")
    assert figures(path, ignore_column=heading) == (2400, 100)
    assert figures(path, column={"kwh_nt": heading}) == (96 * 30, 120)


def test_columns_that_add_nothing_to_offtake_refuse_nothing(tmp_path):
    beside = {"RK (kW)": 600, "Výkon L1 (kW)": 30, "Cena (€/MWh)": 90, "Teplota": 4}
    beside |= {"Druh odberu": "výroba", "Produkt": "Dodávka", "VT (kWh)": 20, "NT (kWh)": 5}
    path = saved(tmp_path, "csv", day(["Odber (kWh)", *beside], 25, *beside.values()))
    assert figures(path) == (2400, 100)


def test_an_unknown_reactive_column_beside_a_known_one_is_refused(tmp_path):
    path = saved(tmp_path, "csv", day(["kW", "kvar", "Q2 (kvar)"], 100, 10, 4))
    assert "column D (Q2 (kvar)): not a known column" in objection(path)


def test_rows_marked_as_delivery_under_an_unknown_heading_are_not_offtake(tmp_path):
    rows = day(["Kanál", "Hodnota (kWh)"], lambda at: "-A" if at.hour == 20 else "+A", 25)
    path = saved(tmp_path, "csv", rows)
    assert "ROLE may be direction" in objection(path)
    assert figures(path, column={"direction": "Kanál"}) == (92 * 25, 100)


def test_units_under_an_unknown_heading_are_heeded(tmp_path):
    path = saved(tmp_path, "csv", day(["Hodnota", "Rozmer"], 0.025, "MWh"))
    assert "the unit is MWh" in objection(path, unit="kWh")
    assert figures(path) == (2400, 100)


def test_the_advice_on_a_file_of_delivery_does_not_make_it_offtake(tmp_path):
    path = saved(tmp_path, "csv", day(["-A [kW]"], 100))
    assert "name it with --column kw_delivered=" in objection(path)
    assert figures(path, column=["kw_delivered=-A [kW]"], of="kwh kwh_delivered") == (0, 2400)


@pytest.mark.parametrize(
    "rows", [day(["kW"], -100), day(["kW", "kvar_supplied"], 100, -4)], ids=["offtake", "reactive"]
)
def test_a_series_with_a_minus_sign_is_not_taken_as_unmeasured(tmp_path, rows):
    assert "its values are negative" in objection(saved(tmp_path, "csv", rows))


def test_a_series_with_only_unknown_statuses_is_not_taken_as_unmeasured(tmp_path):
    path = saved(tmp_path, "csv", day(["kW", "kvar", "Status kvar"], 100, 10, "Q7"))
    assert "'Q7'; if one marks a valid value" in objection(path)
    assert figures(path, valid_status=["Q7"], of="kvarh") == (240,)


@pytest.mark.parametrize("kind", BOOKS)
@pytest.mark.parametrize("text", ["1.250", "1,250"])
def test_text_among_a_workbooks_numbers_may_mean_two_things(tmp_path, kind, text):
    path = saved(tmp_path, kind, day(["kW"], lambda at: text if at == MONDAY[70] else 1.125))
    assert f"row 72, column B (kW): {text} may be 1250" in objection(path)
    # (95 × 1.125 + 1.25) ÷ 4
    assert figures(path, decimal=text[1]) == (27.03125, 1.25)


@pytest.mark.parametrize("kind", BOOKS)
def test_a_workbook_that_is_all_text_has_a_decimal_comma_unless_it_shows_a_point(tmp_path, kind):
    assert figures(saved(tmp_path, kind, day(["kW"], "1,250"))) == (30, 1.25)
    assert "1.250 may be 1250" in objection(saved(tmp_path, kind, day(["kW"], "1.250")))
    rows = day(["kW"], lambda at: "0.750" if at.hour < 12 else "1.250")
    assert figures(saved(tmp_path, kind, rows)) == (24, 1.25)


def test_a_ratio_in_a_sheets_name_must_be_answered(tmp_path):
    path = workbook(tmp_path / "m.xlsx", {"Koeficient 40": day(["kW"], 2.5)})
    assert "--multiplier 40 to multiply" in objection(path)
    assert figures(path, multiplier=40) == (2400, 100)


def test_a_sheet_of_quarter_hours_is_not_skipped_but_one_of_daily_peaks_is(tmp_path):
    sheets = {"Odber": day(["kW"], 100), "Jalovina": day(["kvar"], 40)}
    assert "sheet Jalovina: this sheet has quarter-hours" in objection(
        workbook(tmp_path / "m.xlsx", sheets)
    )
    peaks = [["Kedy", "Špička"], *([local(at), 100] for at in MONDAY[::7])]
    sheets = {"Odber": day(["kW"], 100), "Špičky": peaks}
    assert figures(workbook(tmp_path / "m.xlsx", sheets)) == (2400, 100)


def test_a_second_meters_file_does_not_replace_the_first_of_the_same_import(story, tmp_path):
    ledger, options = story.given(*fleet(1, months=0)).ledger, FileOptions(point="P0")
    hall = saved(tmp_path, "csv", day(["kW"], 100), "hall")
    yard = saved(tmp_path, "csv", day(["kW"], 8), "yard")
    with pytest.raises(InputError, match=r"yard.csv: it gives other values than .*hall.csv for P0"):
        ledger.load(hall, yard, options=options)
    ledger.load(hall, saved(tmp_path, "xlsx", day(["kW"], 100), "hall"), options=options)
    assert ledger.history("P0")[-1].data["kwh"] == "2400"


@pytest.mark.parametrize("role", ["point", "meter"])
@pytest.mark.parametrize(("name", "cause"), [("3,1E+17", "cut short"), ("#N/A", "Excel error")])
def test_a_name_that_a_spreadsheet_has_spoilt_is_refused_in_csv_too(tmp_path, role, name, cause):
    path = saved(tmp_path, "csv", day(["kW", role], 100, name))
    assert cause in objection(path, point=None if role == "point" else "P1")


def test_a_longer_interval_is_refused_wherever_it_stands(tmp_path):
    rows = day(["Čas do", "kWh"], lambda at: local(end_of(at)), 25)
    rows[-4:] = [["05.02.2018 23:00", "06.02.2018 00:00", 100]]
    assert "row 94, column B: it ends at 06.02.2018 00:00" in objection(
        saved(tmp_path, "csv", rows)
    )


def test_a_ratio_in_a_note_beside_a_total_must_be_answered(tmp_path):
    rows = [*day(["kWh", "Poznámka"], 25, None), ["Spolu", 2400, "násobiť 40"]]
    assert "--multiplier 40 to multiply" in objection(saved(tmp_path, "csv", rows))


def test_a_remark_that_begins_like_a_total_is_heeded(tmp_path):
    rows = [*day(["kW"], 0.1), ["Celkovo sú hodnoty v MW"]]
    assert "Celkovo sú hodnoty v MW" in objection(saved(tmp_path, "csv", rows))


def test_a_quarter_hour_that_spills_into_last_month_does_not_replace_its_reading(story, tmp_path):
    point = Point(story, METSA, rk_kw=600)
    point.read("2018-01", 71_424, max_kw=500)
    (path := tmp_path / "february.csv").write_text(
        "Čas;Odber (kW)\n1.2.2018 00:00;50\n1.2.2018 00:15;50\n"
    )
    as_ends = FileOptions(point="P1", stamps="end")
    (refusal,) = story.ledger.load(path, options=as_ends).refusals
    assert (refusal.code, story.ledger.readings("P1", "2018-01")[0].kwh) == ("doubt-stray", 71_424)
    story.ledger.load(path, options=as_ends, confirmed=True)
    assert story.ledger.readings("P1", "2018-01")[0].kwh == 12.5  # 50 kW for a quarter-hour


def test_the_low_band_in_the_hour_that_spring_skips_is_no_padding(tmp_path):
    clock = (datetime(2018, 3, 25) + timedelta(minutes=15 * n) for n in range(96))
    rows = ([local(at), *((0, 25) if at.hour < 6 else (25, 0))] for at in clock)
    path = saved(tmp_path, "csv", [["start", "kwh", "Noc"], *rows])
    assert "the clocks went forward" in objection(path, column={"kwh_nt": "Noc"})


def test_a_messages_values_do_not_depend_on_the_hosts_decimal_context(tmp_path):
    path = okte(tmp_path / "m.xml", MONDAY, PS15="123.456", CPS15="0.125")
    with localcontext(prec=3):
        found = figures(path, of="max_kw kwh_shared")
    assert found == (123.456, 2959.944)  # (123.456 − 0.125) × 24


def test_a_negative_offtake_after_sharing_adds_nothing_to_what_was_shared(tmp_path):
    path = okte(tmp_path / "m.xml", MONDAY, PS15=100, CPS15=lambda at: -20 if at.hour else 60)
    assert figures(path, of="kwh_shared") == (40,)  # only the first hour counts
    assert "negative" in str(read(path).warnings[0])


def test_a_series_in_two_units_is_refused(tmp_path):
    path = okte(tmp_path / "m.xml", MONDAY, PS15=100)
    unit = "<MEA><MEASURMENT_UNIT_QUALIFIER>MAW</MEASURMENT_UNIT_QUALIFIER></MEA>"
    path.write_text(path.read_text().replace("<QTY>", f"<QTY>{unit}"))
    assert "its unit is given both as KWT and as MAW" in objection(path)


def test_a_message_that_names_no_point_does_not_take_that_of_the_one_before(tmp_path):
    path = okte(tmp_path / "m.xml", MONDAY, PS15=100)
    named = path.read_text()
    nameless = named.replace("<PLACE_ID>P1</PLACE_ID>", "")
    path.write_text(f"<ALL>{named}{nameless}</ALL>")
    assert "no point" in objection(path, point=None)
    path.write_text(nameless)
    assert figures(path, point="P7") == (2400, 100)


def test_a_point_that_only_delivers_among_others_is_not_lost(tmp_path):
    marked = (("A", 100, "+A"), ("B", 50, "-A"))
    rows = ([point, local(at), kw, way] for point, kw, way in marked for at in MONDAY)
    path = saved(tmp_path, "csv", [["point", "start", "kw", "direction"], *rows])
    assert "row 98, column D: this point has no row of offtake" in objection(path, point=None)


def test_a_meters_file_of_delivery_does_not_stand_for_its_offtake(tmp_path):
    def file(meter, heading, kw):
        rows = day([heading, "meter"], kw, meter)
        return saved(tmp_path, "csv", rows, name=f"{meter}{kw}")

    files = file("A", "kW", 100), file("A", "Do siete", 5), file("B", "kW", 50)
    assert figures(*files, column={"kw_delivered": "Do siete"}) == (3600, 150)


def test_a_group_sums_what_stands_for_each_member(tmp_path):
    other = okte(tmp_path / "p2.xml", MONDAY, "201802080900CET", point="P2", PS15=10)
    table = saved(tmp_path, "csv", day(["kW", "point"], 900, "P1"))
    later = okte(tmp_path / "p1.xml", MONDAY, "201802070900CET", PS15=100)
    months = read_meter(other, table, later, group="G").months
    assert {month.point: month.max_kw for month in months} == {"G": 110, "P1": 100, "P2": 10}


def test_a_group_is_not_named_as_one_of_its_points(tmp_path):
    with pytest.raises(InputError, match="give the group another name"):
        read_meter(saved(tmp_path, "csv", day(["kW", "point"], 900, "P1")), group="P1")


def test_a_value_that_its_note_cancels_is_refused(tmp_path):
    rows = day(["kW", "Poznámka"], 100, lambda at: "neplatné" if at.hour == 1 else "")
    assert "row 6: 'neplatné' says that its row" in objection(saved(tmp_path, "csv", rows))


@pytest.mark.parametrize("empty", [0, 1, 7])
def test_a_figure_beyond_the_last_heading_is_refused_however_far_off(tmp_path, empty):
    rows = day(["kWh"], 25)
    rows[70] += [""] * (empty + 1)
    assert figures(saved(tmp_path, "csv", rows)) == (96 * 25, 100)
    rows[70][-1] = 5
    assert "row 71: more fields" in objection(saved(tmp_path, "csv", rows))


@pytest.mark.parametrize(("step", "cause"), [(4, "an hour"), (2, "a half-hour")])
@pytest.mark.parametrize("hours", [range(1, 24), range(14, 24), [*range(5), *range(6, 24)]])
def test_longer_intervals_are_refused_though_some_are_missing(tmp_path, step, cause, hours):
    rows = [[local(at), 25 * step] for at in MONDAY[::step] if at.hour in hours]
    assert f"one value {cause}" in objection(saved(tmp_path, "csv", [["Čas od", "kWh"], *rows]))


@pytest.mark.parametrize(("empty", "lost"), [(0, 1), (9, 2)])
def test_a_missing_state_of_one_band_leaves_a_gap_and_no_peak(tmp_path, empty, lost):
    rows = day(
        ["VT", "NT"], lambda at: 1000 + 2 * MONDAY.index(at), lambda at: MONDAY.index(at) + 500
    )
    rows[1 + empty][2] = None
    path, bands = saved(tmp_path, "csv", rows), {"kwh": "VT", "kwh_nt": "NT"}
    assert figures(path, column=bands, cumulative=True) == ((95 - lost) * 3, 4 * 3)


@pytest.mark.parametrize(
    "minutes",
    [range(0, 960, 10), [*range(0, 600, 15), *range(615, 1441, 15)], [0, *range(0, 1425, 15)]],
)
def test_a_days_columns_must_be_a_quarter_hour_apart(tmp_path, minutes):
    rows = [["Dátum", *(f"{n // 60}:{n % 60:02}" for n in minutes)], ["5.2.2018", *[25] * 96]]
    assert "not a quarter-hour apart" in objection(saved(tmp_path, "csv", rows), unit="kWh")
    rows[0][1:] = [*(f"{at:%H:%M}" for at in MONDAY[1:]), "23:59"]
    assert figures(saved(tmp_path, "csv", rows), unit="kWh") == (96 * 25, 100)


def test_numbered_quarter_hours_may_be_sorted_by_their_number(tmp_path):
    rows = [[f"{date}.2.2018", n + 1, 25] for n in range(96) for date in range(1, 7)]
    path = saved(tmp_path, "csv", [["Dátum", "Perióda", "kWh"], *rows])
    assert figures(path) == (6 * 96 * 25, 100)


def test_a_frame_with_a_row_for_each_day_needs_no_column_of_text(tmp_path):
    rows = [[datetime(2018, 2, n).date(), *[25] * 96] for n in (5, 6)]
    frame = saved(tmp_path, "frame", [["Dátum", *(f"{at:%H:%M}" for at in MONDAY)], *rows])
    assert figures(frame, unit="kWh") == (2 * 96 * 25, 100)


@pytest.mark.parametrize("kind", SHEETS)
def test_a_row_for_each_day_may_have_a_repeated_header_and_a_footer(tmp_path, kind):
    header = ["Dátum", *(f"{at:%H:%M}" for at in MONDAY)]
    rows = [header, ["5.2.2018", *[25] * 96], header, ["6.2.2018", *[50] * 96]]
    path = saved(tmp_path, kind, [*rows, ["Spolu", *[75] * 96], ["Vytvoril: Novák"]])
    assert figures(path, unit="kWh") == (96 * 75, 200)
    wrong = [
        ["Koeficient: 40"],
        ["Hodnoty sú v MWh"],
        ["utorok", "-", 5],
        [None, None, 5],
        ["31.2.2018", 5],
    ]
    for last in wrong:
        assert "row 5" in objection(saved(tmp_path, kind, [*rows, last]), unit="kWh")


@pytest.mark.parametrize(
    "rows", [day(["kWh", "Pásmo času"], 25, "UTC"), [*day(["kWh"], 25), ["Časy sú v UTC"]]]
)
def test_utc_beside_or_below_the_values_is_not_passed_over(tmp_path, rows):
    path = saved(tmp_path, "csv", rows)
    assert "--clock utc" in objection(path)
    assert figures(path, of="max_at", clock="utc") == (MONDAY[0] + timedelta(hours=1),)
    assert figures(path, of="max_at", clock="local") == (MONDAY[0],)


def test_utc_in_a_note_says_nothing_of_stamps_with_a_zone_or_of_others_than_its_own(tmp_path):
    zoned = [["Čas od", "kWh"], *([at.isoformat(), 25] for at in MONDAY), ["Časy sú v UTC"]]
    for rows in (zoned, [*day(["kWh"], 25), ["Vytvorené 1.3.2018 10:00 UTC"]]):
        assert figures(saved(tmp_path, "csv", rows), of="max_at") == (MONDAY[0],)


@pytest.mark.parametrize("zone", ["UTC+1", "GMT+01:00"])
def test_an_offset_in_the_title_may_be_winter_time_all_year(tmp_path, zone):
    path = saved(tmp_path, "csv", [[f"Časové pásmo {zone}"], *day(["kWh"], 25)])
    assert "--clock winter" in objection(path)
    assert figures(path, clock="winter") == (2400, 100)
    path = saved(tmp_path, "csv", [[f"({zone}) Belehrad, Bratislava"], *day(["kWh"], 25)])
    assert figures(path) == (2400, 100)


@pytest.mark.parametrize(("heading", "cell"), [("Platnosť", "nie"), ("valid", "false")])
def test_a_column_that_says_a_value_is_not_valid_is_refused(tmp_path, heading, cell):
    path = saved(tmp_path, "csv", day(["kWh", heading], 25, cell))
    assert f"column C ({heading}): not a known column" in objection(path)


def test_a_further_series_that_its_status_rules_out_is_named(tmp_path):
    path = saved(tmp_path, "csv", day(["kW", "kvar", "status kvar"], 100, 60, "neplatné"))
    assert "96 values are unknown" in str(read(path).warnings[0])


def test_a_further_column_of_times_in_utc_says_nothing_of_the_stamps(tmp_path):
    rows = day(["Čas UTC", "kWh"], lambda at: local(at - timedelta(hours=1)), 25)
    assert figures(saved(tmp_path, "csv", rows), of="max_at") == (MONDAY[0],)


def test_a_note_may_cancel_a_value_that_is_missing_anyway(tmp_path):
    rows = day(["kW", "Poznámka"], 100, "")
    rows[5][1:] = None, "neplatné"
    assert figures(saved(tmp_path, "csv", rows)) == (95 * 25, 100)


@pytest.mark.parametrize(
    "line",
    [
        ["Europe/Bratislava (UTC+01:00)"],
        ["CET/CEST (UTC+1/UTC+2)"],
        ["Časy sú v miestnom čase, nie v UTC"],
        ["Spolu", 2400, None, "kWh"],
    ],
)
def test_an_ordinary_footer_refuses_nothing(tmp_path, line):
    assert figures(saved(tmp_path, "csv", [*day(["kWh"], 25), line])) == (2400, 100)


def test_a_ratio_beyond_the_last_heading_is_refused_in_a_footer_too(tmp_path):
    rows = [*day(["kWh"], 25), ["Koeficient", None, None, 40]]
    assert "row 98: more fields" in objection(saved(tmp_path, "csv", rows))


def test_patchy_hours_among_quarter_hours_are_gaps(tmp_path):
    rows = day(["kWh"], lambda at: None if at.hour < 7 and at.minute % 30 else 25)
    assert figures(saved(tmp_path, "csv", rows)) == ((96 - 14) * 25, 100)
