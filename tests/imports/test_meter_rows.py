"""The rows and headings of meter files as they are really written.

A steady 100 kW is 2,400 kWh in a day of 96 quarter-hours.
"""

from datetime import timedelta

import pytest
from exports import (
    MONDAY,
    SHEETS,
    end_of,
    figures,
    local,
    objection,
    okte,
    read,
    said,
    saved,
)
from kapacita.adapters.imports.meter import feeds
from stories import quarter_hours

SPRING = quarter_hours("2018-03-25", "2018-03-26")
AUTUMN = quarter_hours("2018-10-28", "2018-10-29")


def steady(*cells, stamps=MONDAY):
    return [[local(at), *cells] for at in stamps]


def test_points_need_not_go_through_the_same_stamps(tmp_path, monkeypatch):
    monkeypatch.setattr(feeds, "BLOCK_BYTES", 1500)
    orders = {"A": MONDAY, "B": MONDAY, "C": MONDAY[::-1], "D": MONDAY[:9] + MONDAY[10:]}
    rows = [
        [name, local(at), 500 if at.hour == 7 else 100] for name in orders for at in orders[name]
    ]
    months = read(saved(tmp_path, "csv", [["point", "start", "kw"], *rows]), point=None).months
    assert [(m.kwh, m.max_at.hour) for m in months] == [(2800, 7)] * 3 + [(2775, 7)]


# Headings and titles


@pytest.mark.parametrize(
    ("unit", "kwh"), [("K W", 2400), ("k Wh", 9600), ("M W", 2_400_000), ("W h", 9.6)]
)
def test_a_unit_with_a_space_in_it(tmp_path, unit, kwh):
    path = saved(tmp_path, "csv", [["start", f"1-1:1.29.0 Odber ({unit})"], *steady(100)])
    assert figures(path, of="kwh") == (kwh,)


@pytest.mark.parametrize("made", [None, "201802060900CET"])
def test_a_message_with_no_number_in_its_name_is_the_first_version(tmp_path, made):
    first = okte(tmp_path / "day.xml", MONDAY, made, PS15=900)
    second = okte(tmp_path / "day_V2.xml", MONDAY, made, PS15=100)
    assert figures(first, second) == figures(second, first) == (2400, 100)


@pytest.mark.parametrize("title", ["Hodnoty treba vynásobiť 40", "CT: 40", "Násobenie 40x"])
def test_further_words_for_a_ratio(tmp_path, title):
    path = saved(tmp_path, "csv", [[title], ["start", "kW"], *steady(100)])
    assert "--multiplier 40" in objection(path)
    assert figures(path, multiplier=40) == (96_000, 4000)


@pytest.mark.parametrize("title", ["Time zone: CET (no DST)", "SEČ, bez prechodu na letný čas"])
def test_further_words_for_winter_time(tmp_path, title):
    path = saved(tmp_path, "csv", [[title], ["start", "kW"], ["5.7.2018 10:00", 100]])
    assert local(*figures(path, of="max_at")) == "05.07.2018 11:00"


# Time stamps


def test_the_autumn_hour_in_a_file_with_the_newest_row_first(tmp_path):
    rows = [[local(at), 900 if n == 13 else 100] for n, at in enumerate(AUTUMN)]
    (at,) = figures(saved(tmp_path, "csv", [["start", "kW"], *rows[::-1]]), of="max_at")
    assert at.isoformat() == "2018-10-28T02:15:00+01:00"
    states = [[local(at), 5000 + 8 * n] for n, at in enumerate([*AUTUMN, end_of(AUTUMN[-1])])]
    path = saved(tmp_path, "csv", [["end", "kWh"], *states[::-1]])
    assert figures(path, cumulative=True) == (800, 32)


@pytest.mark.parametrize("block", [14_000, 2**24])
@pytest.mark.parametrize(("month", "count"), [(2, 2688), (3, 2972), (10, 2980)])
def test_a_day_that_ends_at_midnight_under_its_own_date(tmp_path, monkeypatch, month, count, block):
    monkeypatch.setattr(feeds, "BLOCK_BYTES", block)
    stamps = quarter_hours(f"2018-{month:02}-01", f"2018-{month + 1:02}-01")
    rows = [[p, f"{at:%d.%m.%Y}", f"{end_of(at):%H:%M}", 100] for at in stamps for p in "AB"]
    found = read(saved(tmp_path, "csv", [["point", "Dátum", "Čas do", "kW"], *rows]), point=None)
    assert [(m.intervals, m.kwh) for m in found.months] == [(count, count * 25)] * 2
    assert "end of that day" in said(found)


def test_a_day_of_ends_that_is_listed_twice_gains_no_quarter_hour(tmp_path):
    path = saved(tmp_path, "csv", [["end", "kW"], *steady(100), *steady(100)])
    assert figures(path, of="kwh intervals") == (2400, 96)


@pytest.mark.parametrize("titles", [["Čas do"], ["Čas od", "Čas do"]])
def test_an_end_that_is_the_last_second_of_its_quarter_hour(tmp_path, titles):
    times = ([local(at), f"{at + timedelta(seconds=899):%d.%m.%Y %H:%M:%S}"] for at in AUTUMN)
    path = saved(tmp_path, "csv", [[*titles, "kW"], *([*t[-len(titles) :], 100] for t in times)])
    assert figures(path, of="kwh intervals max_at") == (2500, 100, AUTUMN[0])


# Rows that are no quarter-hour

NUMBERED = [["Č.", "start", "kW"], *([n, local(at), 100] for n, at in enumerate(MONDAY))]


@pytest.mark.parametrize("kind", SHEETS)
@pytest.mark.parametrize(
    "remark",
    [
        ["Násobiteľ: 40"],
        ["Násobiteľ", 40],
        [None, "Násobiteľ", 40],
        ["MTP 200/5 A"],
        [None, "Celkový násobiteľ", 40],
    ],
)
def test_a_ratio_under_the_values(tmp_path, kind, remark):
    path = saved(tmp_path, kind, [*NUMBERED, [], remark])
    assert "--multiplier 40" in objection(path)
    assert figures(path, multiplier=40) == (96_000, 4000)


@pytest.mark.parametrize("line", ["EIC: P2", "Jednotka: MW", "Typ profilu: Činná dodávka"])
def test_a_second_title_that_says_otherwise(tmp_path, line):
    path = saved(tmp_path, "csv", [["EIC: P1"], *NUMBERED[:50], [line], *NUMBERED[50:]])
    assert "row 52" in objection(path)


@pytest.mark.parametrize("kind", SHEETS)
def test_pages_with_their_title_totals_and_a_footer(tmp_path, kind):
    top = [["Profil záťaže"], ["EIC", "P1"], ["Dátum", "Čas od", "Odber"], [None, None, "kW"]]
    rows = [[*local(at).split(), 100] for at in MONDAY]
    totals = [["05.02.2018", "Spolu", 9600], ["Celkovo", None, 9600], ["Max.", None, 100]]
    footer = [[None, None, "-"], ["Vytlačil", "Ján Malý"], ["Strana 2 z 2"]]
    path = saved(tmp_path, kind, [*top, *rows[:50], *top, *rows[50:], *totals, *footer])
    assert figures(path, of="kwh intervals") == (2400, 96)


def test_other_words_amid_the_values_may_head_another_series(tmp_path):
    rows = steady(100)
    path = saved(tmp_path, "csv", [["start", "kW"], *rows[:50], ["Hala 2"], *rows[50:]])
    assert "row 52" in objection(path)


@pytest.mark.parametrize("kind", SHEETS)
@pytest.mark.parametrize("other", ["Dodávka (kW)", "Odber (MW)", "1-1:2.5 kW"])
def test_a_header_that_is_repeated_with_another_series_is_refused(tmp_path, kind, other):
    rows = [["start", "Odber (kW)"], *steady(100)]
    assert "row 51" in objection(saved(tmp_path, kind, [*rows[:50], ["start", other], *rows[50:]]))


# A row for each day


@pytest.mark.parametrize("order", [sorted, reversed, list])
@pytest.mark.parametrize(
    "titles", [[f"{at.hour}:{at:%M}" for at in MONDAY], [f"Q{n}" for n in range(1, 97)]]
)
def test_the_columns_of_a_day_in_any_order_and_a_row_of_totals(tmp_path, titles, order):
    kw = [900 if title == titles[8] else 100 for title in order(titles)]
    rows = [["Dátum", *order(titles)], [None, *"-" * 96], ["5.2.2018", *kw], ["Spolu", *kw]]
    kwh, at = figures(saved(tmp_path, "csv", rows), of="kwh max_at", unit="kW")
    assert (kwh, local(at)) == (2600, "05.02.2018 02:00")


# Less usual headings


@pytest.mark.parametrize(
    "title", ["P [kW]", "Činný odber zo siete (kW)", "Active power (kW)", "power_kw"]
)
def test_a_less_usual_heading_of_offtake_yields_to_a_usual_one(tmp_path, title):
    assert figures(saved(tmp_path, "csv", [["start", title], *steady(100)])) == (2400, 100)
    both = saved(tmp_path, "csv", [["start", title, "Odber (kW)"], *steady(7, 100)])
    assert figures(both) == (2400, 100)


@pytest.mark.parametrize("title", ["Elektromer č.", "ID elektromera", "Číslo merača", "SN"])
def test_a_less_usual_heading_of_meters(tmp_path, title):
    rows = [["start", "kW", title], *steady(100, "A"), *steady(100, "B")]
    assert figures(saved(tmp_path, "csv", rows)) == (4800, 200)


def test_less_usual_headings_of_the_point_the_day_and_the_status(tmp_path):
    rows = [["Číslo OM", "Dátum od", "Čas od", "kW", "Kvalita údajov"]]
    rows += [["17", *local(at).split(), 100, "odhad" if at.hour else "neplatná"] for at in MONDAY]
    path, wanted = saved(tmp_path, "csv", rows), "point kwh estimated_intervals"
    assert figures(path, of=wanted, point=None) == ("17", 2300, 92)
    assert figures(path, of=wanted) == ("P1", 2300, 92)


@pytest.mark.parametrize(("drawn", "sent"), [("+A", "-A"), ("Odber", "Dodávka")])
def test_a_role_that_contradicts_the_direction_of_its_column(tmp_path, drawn, sent):
    drawn, sent = f"{drawn} (kW)", f"{sent} (kW)"
    path = saved(tmp_path, "csv", [["start", drawn, sent], *steady(100, 3)])
    assert "other direction" in objection(path, column=[f"kw={sent}"])
    assert figures(path, column=[f"kw={sent}", f"kw_delivered={drawn}"]) == (72, 3)


def test_reactive_supply_cannot_be_named_as_reactive_offtake(tmp_path):
    path = saved(tmp_path, "csv", [["start", "kW", "Jalová dodávka (kvar)"], *steady(100, 3)])
    assert "other direction" in objection(path, column=["kvar=Jalová dodávka (kvar)"])


@pytest.mark.parametrize("titles", [("kwh", "kwh_nt"), ("Spotreba (kWh)", "Spotreba NT (kWh)")])
def test_a_column_for_the_low_band_is_not_left_out(tmp_path, titles):
    path = saved(tmp_path, "csv", [["start", *titles], *steady(25, 5)])
    assert titles[1] in objection(path)
    assert figures(path, column={"kwh_nt": titles[1]}) == (96 * 30, 120)


# Periods in place of times


@pytest.mark.parametrize("kind", SHEETS)
@pytest.mark.parametrize("stamps", [MONDAY, SPRING, AUTUMN])
def test_quarter_hours_that_are_numbered(tmp_path, kind, stamps):
    rows = [[f"{at:%d.%m.%Y}", n, 900 if n == 14 else 100] for n, at in enumerate(stamps, 1)]
    path = saved(tmp_path, kind, [["Dátum", "Perióda", "kW"], *rows])
    kwh, at = figures(path, of="kwh max_at")
    assert (kwh, at.isoformat()) == (25 * len(stamps) + 200, stamps[13].isoformat())


@pytest.mark.parametrize(("count", "cause"), [(24, "one value an hour"), (97, "from 1 to 96")])
def test_periods_that_are_not_a_days_quarter_hours(tmp_path, count, cause):
    rows = [["5.2.2018", n + 1, 100] for n in range(count)]
    assert cause in objection(saved(tmp_path, "csv", [["Dátum", "Perióda", "kWh"], *rows]))


@pytest.mark.parametrize("title", ["Čas", "Interval"])
def test_a_span_needs_no_word_on_its_stamps(tmp_path, title):
    rows = [["5.2.2018", f"{at:%H:%M} - {end_of(at):%H:%M}", 100] for at in MONDAY]
    path = saved(tmp_path, "csv", [["Dátum", title, "kW"], *rows])
    assert figures(path, of="kwh max_at") == (2400, MONDAY[0])


def test_the_place_of_a_signature_is_not_another_point(tmp_path):
    path = saved(tmp_path, "csv", [*NUMBERED, ["Miesto: Žilina"]])
    assert figures(path) == (2400, 100)


# Statuses


@pytest.mark.parametrize(
    ("status", "intervals"),
    [("výpadok napájania", 96), ("skutočná", 96), ("bez odhadu", 96), ("výpadok merania", 92)],
)
def test_only_a_power_outage_makes_a_zero_valid(tmp_path, status, intervals):
    rows = [[local(at), *((100, "OK") if at.hour else (0, status))] for at in MONDAY]
    path = saved(tmp_path, "csv", [["start", "kW", "status"], *rows])
    assert figures(path, of="kwh intervals estimated_intervals") == (2300, intervals, 0)
