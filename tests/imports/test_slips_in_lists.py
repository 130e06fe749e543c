"""Lists in which a name, a title or a note could be taken for what it is not."""

import pytest
from kapacita import InputError, Ledger
from workbooks import Sheet, save

POINTS = """
OM      | Účinnosť | Napätie | Meranie | MRK (kW) | Odberateľ | RK (kW)
OM1     | 1.1.2018 | VN      | A       | 1000     | Kovo      | 600
Max Bar | 1.1.2018 | VN      | A       | 800      | Drevo     | 450
"""


@pytest.fixture
def imports(tmp_path):
    """It gives the point, the month and the kWh of each reading that a table enters."""
    with Ledger.in_memory() as ledger:
        ledger.submit({"command": "adopt-rulebook", "rulebook": "0101/2017/E"})
        ledger.load(save(tmp_path / "points.csv", POINTS))

        def run(table, suffix="csv"):
            assert ledger.load(save(tmp_path / f"t.{suffix}", table)).refusals == []
            entries = (
                (point, e.data) for point in ("OM1", "Max Bar") for e in ledger.history(point)
            )
            return [(point, its["first"][:7], its["kwh"]) for point, its in entries if "kwh" in its]

        yield run


def test_a_point_whose_name_begins_like_a_total_is_no_total(imports):
    table = (
        "OM | Mesiac | kWh\nOM1 | 4/2018 | 100\nMax Bar | 4/2018 | 100\nSpolu areál | 4/2018 | 200"
    )
    assert imports(table) == [("OM1", "2018-04", "100"), ("Max Bar", "2018-04", "100")]


@pytest.mark.parametrize("line", ["Vypracoval: Ján Novák", "Novák Ján", "Nám. 1. mája 5"])
def test_a_name_in_the_title_is_no_month(imports, line):
    with pytest.raises(InputError, match="needs columns for the point, the month"):
        imports(f"Spotreba 2018\n{line}\nOM | Spotreba\nOM1 | 12000")
    table = f"Spotreba apr. 2018\n{line}\nOM | Spotreba\nOM1 | 100"
    assert imports(table) == [("OM1", "2018-04", "100")]


STATES = "OM | Mesiac | Počiatočný stav | Konečný stav{}\nOM1 | 4/2018 | 10 | 20{}"


@pytest.mark.parametrize(
    ("title", "column", "cell"),
    [
        ("Násobiteľ: x40", "", ""),
        ("Násobiteľ: 40\nPrevod MTP 200/5 A", "", ""),
        ("Prevod MTP 200/5 A", " | Násobiteľ", " | 40"),
        ("Násobiteľ: 40", " | Poznámka", " | prevod 200/5"),
    ],
)
def test_a_ratio_may_repeat_the_multiplier(imports, title, column, cell):
    assert imports(f"{title}\n{STATES.format(column, cell)}") == [("OM1", "2018-04", "400")]


@pytest.mark.parametrize(
    ("title", "column", "cause"),
    [
        ("Násobiteľ: 1.200", "", "row 1: 1.200 may be 1200"),
        ("Hodnoty treba vynásobiť 40", " | Násobiteľ", "row 1: .* are to be multiplied"),
        ("Násobiteľ: 40\nHodnoty treba vynásobiť 220", "", "row 2: .*220' seems to tell"),
    ],
)
def test_a_titles_ratio_that_would_not_be_used_is_refused(imports, title, column, cause):
    with pytest.raises(InputError, match=cause):
        imports(f"{title}\n{STATES.format(column, '')}")


def test_a_row_that_its_note_cancels_is_refused(imports):
    with pytest.raises(InputError, match="'Storno' says that its row is not to count"):
        imports("OM | Mesiac | kWh | Poznámka\nOM1 | 4/2018 | 100 | Storno")
    table = "OM | Mesiac | kWh | Poznámka\nOM1 | 4/2018 | 100 | nahrádza storno z marca"
    assert imports(table) == [("OM1", "2018-04", "100")]


BOOK = "OM | Dátum odpočtu | Stav | Násobiteľ\nOM1 | 31.3.2018 | 10 | 1\nOM1 | 30.4.2018 | 20 | 1"


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (BOOK + "\nOM1 | 30.4.2018 | 20 | 40", "row 4: .*multiplier"),
        (
            "Príkaz | OM | Mesiac | kWh | Pásmo | NT\nodpočet | OM1 | 4/2018 | 50 | NT |",
            r"\(Pásmo\)",
        ),
        ("OM | Rok | Obdobie | kWh\nOM1 | 2019 | 1.4.2018 - 30.4.2018 | 50", "2019"),
    ],
)
def test_a_row_that_contradicts_itself_or_another_is_refused(imports, table, cause):
    with pytest.raises(InputError, match=cause):
        imports(table)


def test_odd_figures_and_headings_give_a_message(imports):
    with pytest.raises(InputError, match="'1e99' is too large"):
        imports("OM | Mesiac | kWh\nOM1 | 4/2018 | 1e99\nPočet | | 7")
    with pytest.raises(InputError) as raised:
        imports("OM | Mesiac | kWh | Straty A | Straty A | Straty  A\nOM1 | 4/2018 | 1 | 2 | 3 | 4")
    asked = [column.heading for column in raised.value.open_columns]
    assert asked == ["Straty A#1", "Straty A#2", "Straty  A"]


def test_a_text_that_an_empty_merged_cell_hides_is_not_read(imports):
    table = "OM | Mesiac | kWh | Poznámka\nOM1 | 4/2018 | 100 |\n| | | skryté"
    assert imports(Sheet(table, merged=[(3, 2, 3)]), "xlsx") == [("OM1", "2018-04", "100")]


@pytest.mark.parametrize(("title", "kwh"), [("PKS Nitra", "5"), ("[MWh]", "5000")])
def test_a_title_may_begin_as_another_format_does(imports, title, kwh):
    assert imports(f"{title}\nOM | Mesiac | Spotreba\nOM1 | 4/2018 | 5") == [
        ("OM1", "2018-04", kwh)
    ]


def test_a_peak_on_a_books_second_row_for_a_day_is_not_lost(imports):
    table = "OM | Dátum odpočtu | Stav | Max kW\nOM1 | 31.3.2018 | 10 |"
    with pytest.raises(InputError, match=r"row 4: .*max_kw is 700 here and 500 there"):
        imports(f"{table}\nOM1 | 30.4.2018 | 20 | 500\nOM1 | 30.4.2018 | 20 | 700")


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("carried_over", ["", "\nOM1 | 31.3.2018 | 10 | 40"])
def test_a_book_goes_on_from_sheet_to_sheet(tmp_path, order, carried_over):
    header = "OM | Dátum odpočtu | Stav | Násobiteľ"
    sheets = [
        Sheet(f"{header}\nOM1 | 28.2.2018 | 5 | 40\nOM1 | 31.3.2018 | 10 |", "A"),
        Sheet(f"{header}{carried_over}\nOM1 | 30.4.2018 | 20 |\nOM1 | 31.5.2018 | 35 |", "B"),
    ]
    with Ledger.in_memory() as ledger:
        ledger.submit({"command": "adopt-rulebook", "rulebook": "0101/2017/E"})
        ledger.load(save(tmp_path / "points.csv", POINTS))
        for suffix in ("xlsx", "ods"):
            assert ledger.load(save(tmp_path / f"t.{suffix}", *sheets[::order])).refusals == []
            entered = [int(e.data["kwh"]) for e in ledger.history("OM1") if "kwh" in e.data]
            assert entered == [(10 - 5) * 40, (20 - 10) * 40, (35 - 20) * 40]


def test_a_state_headed_by_the_last_of_all_days_gives_a_message(imports):
    with pytest.raises(InputError, match="no header was recognised"):
        imports("OM | Stav k 30. 4. 2018 | Stav k 31. 12. 9999\nOM1 | 1 | 2")


def test_a_books_state_needs_its_point(imports):
    with pytest.raises(InputError, match=r"row 4, column A \(OM\): is missing"):
        imports(f"{BOOK}\n | 31.5.2018 | 30 | 1")


@pytest.mark.parametrize("title", ["Počet", "Množstvo"])
def test_a_count_beside_a_charges_price_is_refused_unless_it_is_one(imports, title):
    table = f"OM | Účinnosť | Názov | once | {title}\nOM1 | 1.4.2018 | Výjazd | 30 | "
    with pytest.raises(InputError, match=r"column E .*may bear on an amount"):
        imports(table + "4")
    assert imports(table + "1,00") == []


def test_a_total_on_a_row_of_the_low_band_is_not_billed_as_the_high_band(imports):
    with pytest.raises(InputError, match=r"\(Spotreba spolu\): its row is marked as 'NT'"):
        imports("OM | Mesiac | Pásmo | Spotreba spolu\nOM1 | 4/2018 | NT | 50")


@pytest.mark.parametrize(
    "title", ["Spotreba od marca 2018", "Spotreba 2018\nVypracované: | december 2018"]
)
def test_a_month_that_is_not_the_tables_period_is_not_taken_for_it(imports, title):
    with pytest.raises(InputError, match="needs columns for the point, the month"):
        imports(f"{title}\nOM | Spotreba\nOM1 | 12000")


def test_the_month_in_which_a_table_was_made_does_not_hide_its_own(imports):
    table = "Spotreba za apríl 2018\nVytlačené: máj 2018\nOM | Spotreba\nOM1 | 100"
    assert imports(table) == [("OM1", "2018-04", "100")]


@pytest.mark.parametrize(
    ("sheet", "title"),
    [
        ("Odpočty jan", "Spotreba 2018"),
        ("2018_jan", "Spotreba"),
        ("EE jan 18", "Spotreba 2018"),
        ("Hárok1", "Spotreba jan. r. 2018"),
        ("Hárok1", "Obdobie od: január 2018 | do: január 2018"),
    ],
)
def test_a_short_name_in_a_months_place_is_a_month(imports, sheet, title):
    table = Sheet(f"{title}\nOM | Spotreba\nOM1 | 100", sheet)
    assert imports(table, "xlsx") == [("OM1", "2018-01", "100")]


@pytest.mark.parametrize("sheet", ["Odpočty apr", "Odpočty jan"])
def test_a_sheets_short_name_may_contradict_its_title(imports, sheet):
    with pytest.raises(InputError, match="different months"):
        imports(Sheet("Spotreba za marec 2018\nOM | Spotreba\nOM1 | 100", sheet), "xlsx")


@pytest.mark.parametrize("label", ["Spolu Kovo s.r.o.", "Suma spotreby", "Sumár areálu"])
def test_a_total_may_say_what_it_sums(imports, label):
    table = f"Spotreba za apríl 2018\nOM | kWh\nOM1 | 100\n{label} | 100"
    assert imports(table) == [("OM1", "2018-04", "100")]


@pytest.mark.parametrize(
    "table",
    [
        "Vytlačené | 2.5.2018 | 10:15\nOM | Mesiac | kWh\nOM1 | 4/2018 | 400",
        "Park s.r.o. | 949 01 Nitra | 037/6512345\nOM | Mesiac | kWh\nOM1 | 4/2018 | 400",
        "Stavy nie sú vynásobené\n" + STATES.format(" | Násobiteľ", " | 40"),
        "Násobiteľ: pozri stĺpec\n" + STATES.format(" | Násobiteľ", " | 40"),
        "OM | Dátum odpočtu | Stav | Násobiteľ\nOM1 | 31.3.2018 | 10 | 40\nOM1 | 31.3.2018 | 10 |\nOM1 | 30.4.2018 | 20 |",
        Sheet("OM | Mesiac | kWh\nOM1 | 4/2018 | 400", hidden_rows=(1,)),
        Sheet("v kWh\nOM | Mesiac | kWh | MJ\nOM1 | 4/2018 | 400 | kWh", hidden_rows=(1,), hidden_columns=(3,)),
    ],
)  # fmt: skip
def test_what_changes_no_figure_refuses_nothing(imports, table):
    assert imports(table, "xlsx") == [("OM1", "2018-04", "400")]


def test_a_point_whose_validity_has_ended_is_refused(imports):
    table = (
        "OM | Účinnosť | Napätie | Meranie | MRK (kW) | Platnosť\nOM9 | 1.1.2018 | VN | A | 9 | "
    )
    with pytest.raises(InputError, match=r"\(Platnosť\): not a known column"):
        imports(table + "ukončená")
