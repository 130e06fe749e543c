"""Tables as clerks keep them. Each is read rightly in every format, or refused by name."""

import pytest
from kapacita import InputError, Ledger
from kapacita.adapters.tables.values import number
from kapacita.locales import speaking
from workbooks import FORMATS, WORKBOOKS, Sheet, Shown, Struck, save

RULEBOOK = {"command": "adopt-rulebook", "rulebook": "0101/2017/E"}
POINTS = """
Odberné miesto | Účinnosť | Napätie | Meranie | MRK (kW) | Odberateľ | RK (kW)
OM1            | 1.1.2018 | VN      | A       | 1000     | Kovo      | 600
OM2            | 1.1.2018 | VN      | A       | 800      | Drevo     | 450
"""
MEASURED = ("kwh", "kwh_nt", "max_kw", "kvarh", "kwh_delivered")


class Office:
    """A ledger with a rulebook, and a folder whose tables are saved in one format."""

    def __init__(self, ledger, folder, suffix):
        self.ledger, self.folder, self.suffix = ledger, folder, suffix
        self.warnings = []
        ledger.submit(RULEBOOK)

    def imports(self, *sheets, **options):
        path = save(self.folder / f"t{self.ledger.head().position}.{self.suffix}", *sheets)
        result = self.ledger.load(path, **options)
        assert result.refusals == []
        self.warnings = [
            str(w).replace(str(path), "") for w in result.warnings if str(path) in str(w)
        ]
        return self

    def with_points(self):
        self.ledger.load(save(self.folder / "points.csv", POINTS))
        return self

    def refuses(self, *sheets):
        path, before = save(self.folder / f"bad.{self.suffix}", *sheets), self.ledger.head()
        with pytest.raises(InputError) as raised:
            self.ledger.load(path)
        assert self.ledger.head() == before
        return str(raised.value).replace(str(path), "")

    def events(self, point, having):
        return [entry.data for entry in self.ledger.history(point) if having in entry.data]

    def readings(self, point="OM1"):
        """In the order in which they were entered."""
        return [
            (data["first"][:7], {name: data[name] for name in MEASURED if data.get(name)})
            for data in self.events(point, "kwh")
        ]


def offices(formats):
    @pytest.fixture(params=formats)
    def fixture(request, tmp_path):
        with Ledger.in_memory() as ledger:
            yield Office(ledger, tmp_path, request.param)

    return fixture


new_office, new_workbooks = offices(FORMATS), offices(WORKBOOKS)


@pytest.fixture
def office(new_office):
    return new_office.with_points()


@pytest.fixture
def workbooks(new_workbooks):
    return new_workbooks.with_points()


def stories(**tables):
    return pytest.mark.parametrize("table", tables.values(), ids=tables.keys())


def refusals(**tables):
    return pytest.mark.parametrize(("table", "cause"), tables.values(), ids=tables.keys())


# 158.5 MWh is 158,500 kWh, and 0.471 MW is 471 kW.
APRIL = [("2018-04", {"kwh": "158500", "max_kw": "471"})]


@stories(
    in_the_heading="OM | Mesiac | Spotreba (MWh) | Nameraný výkon [MW]\nOM1 | 4/2018 | 158,5 | 0,471",
    in_words="OM | Mesiac | Spotreba elektriny v tis. kWh | Pmax v kW\nOM1 | 4/2018 | 158,5 | 471",
    in_english="point | month | mwh | max_mw\nOM1 | 2018-04 | 158,5 | 0,471",
    in_the_title="Odpočty za rok 2018, údaje v MWh a MW\nOM | Mesiac | Spotreba | Maximum\nOM1 | 4/2018 | 158,5 | 0,471",
    in_a_title_in_full="Hodnoty sú v megawatthodinách\nOM | Mesiac | Spotreba | Maximum\nOM1 | 4/2018 | 158,5 | 471",
    in_a_title_of_thousands="Spotreba v 1000 kWh\nOM | Mesiac | Spotreba | Maximum\nOM1 | 4/2018 | 158,5 | 471",
    after_a_number_in_the_title="Hala 2 (MWh)\nOM | Mesiac | Spotreba | Maximum\nOM1 | 4/2018 | 158,5 | 471",
    after_a_month_in_the_title="Odpočty 04 MWh\nOM | Mesiac | Spotreba | Maximum\nOM1 | 4/2018 | 158,5 | 471",
    after_a_day_in_the_title="Odpočet k 30.4.18 MWh\nOM | Mesiac | Spotreba | Maximum\nOM1 | 4/2018 | 158,5 | 471",
    labelled_in_the_title="Jednotka: | MWh\n|\nOM | Mesiac | Spotreba | Maximum\nOM1 | 4/2018 | 158,5 | 471",
    in_a_row_above="| | kWh | kW\nOM | Mesiac | Spotreba | Maximum\nOM1 | 4/2018 | 158500 | 471",
    in_a_row_below="OM | Mesiac | Spotreba | Maximum | Cena\n- | MM/RRRR | [MWh] | [kW] | €\nOM1 | 4/2018 | 158,5 | 471",
    in_a_column="OM | Mesiac | Spotreba | Jednotka | Maximum\nOM1 | 4/2018 | 158,5 | MWh | 471",
    in_a_column_each="OM | Mesiac | Spotreba | MJ | Maximum | MJ\nOM1 | 4/2018 | 158,5 | MWh | 0,471 | MW",
    in_a_column_with_no_heading="OM | Mesiac | Spotreba | | Maximum\nOM1 | 4/2018 | 158,5 | MWh | 471",
    in_the_cell="OM | Mesiac | Spotreba | Maximum\nOM1 | 4/2018 | 158,5 MWh | 471kW",
    in_the_format=Sheet(
        "OM | Mesiac | Spotreba | Maximum\nOM1 | 4/2018 | e | 471",
        cells={"e": Shown(158.5, '0.0" MWh"', "158,5 MWh")},
    ),
    in_a_format_that_shows_thousands=Sheet(
        "OM | Mesiac | Spotreba | Maximum\nOM1 | 4/2018 | e | 471",
        cells={"e": Shown(158500, r"#,##0.0,\ \M\W\h", "158,5 MWh")},
    ),
    in_a_row_for_each_quantity="OM | Mesiac | Veličina | Hodnota | Jednotka\nOM1 | 4/2018 | Spotreba | 158,5 | MWh\nOM1 | 4/2018 | Nameraný výkon | 471 | kW",
    in_merged_rows_of_quantities=Sheet(
        "OM | Mesiac | Veličina | Hodnota\nOM1 | 4/2018 | Spotreba (MWh) | 158,5\n| | Maximum | 471",
        merged=((0, 2, 3), (1, 2, 3)),
    ),
    not_in_a_breaker_or_a_ratio_of_one="Istič 3 x 63, sadzba X2\nKoeficient 1,0, rok 2018\nOM | Mesiac | Spotreba | Maximum\nOM1 | 4/2018 | 158500 | 471",
    not_in_a_figure_of_the_title="RK (MW) | 0,6\nOM | Mesiac | Spotreba | Maximum (kW)\nOM1 | 4/2018 | 158500 | 471",
    not_in_a_price="Odbery nad 100 MWh, cena 9 €/MWh\nOM | Mesiac | Spotreba | Maximum\nOM1 | 4/2018 | 158500 | 471",
)
def test_a_unit_is_used_wherever_it_stands(office, table):
    assert office.imports(table).readings() == APRIL


@refusals(
    title_and_heading=("Spotreba v MWh\nOM | Mesiac | Spotreba (kWh)\nOM1 | 4/2018 | 158", "row 3, column C (Spotreba (kWh)): its unit is given both as kWh and as MWh"),
    heading_and_cell=("OM | Mesiac | Spotreba (kWh)\nOM1 | 4/2018 | 158 MWh", "both as kWh and as MWh"),
    heading_and_column=("OM | Mesiac | kWh | Jednotka\nOM1 | 4/2018 | 158 | MWh", "both as kWh and as MWh"),
    alone_above_the_header=("| | MWh\nOM | Mesiac | VT | NT\nOM1 | 4/2018 | 100 | 58", "column C (MWh VT): MWh stands alone above the header"),
    power_for_energy=("OM | Mesiac | Spotreba (kW)\nOM1 | 4/2018 | 158", "given in kW, but this quantity is measured in kWh"),
    of_heat_in_the_heading=("OM | Mesiac | Spotreba (GJ)\nOM1 | 4/2018 | 158", "column C (Spotreba (GJ)): not a known column"),
    of_states=("Stavy elektromerov\nOM | Mesiac | kWh\nOM1 | 4/2018 | 158", "(kWh): the title speaks of another quantity"),
    of_gas_in_the_title=("Spotreba zemného plynu\nOM | Mesiac | Spotreba\nOM1 | 4/2018 | 158", "speaks of water, gas or heat"),
    of_delivery=("Dodávka do siete\nOM | Mesiac | kWh\nOM1 | 4/2018 | 158", "(kWh): the title speaks of another quantity"),
    of_gas=("OM | Mesiac | Spotreba | Jednotka\nOM1 | 4/2018 | 158 | m3", "'m3' is not a unit"),
    of_heat_in_a_row=("OM | Mesiac | Spotreba | Maximum\n| | GJ | kW\nOM1 | 4/2018 | 158 | 4", "'GJ' is not a unit"),
    on_some_rows_only=("OM | Mesiac | Spotreba | Jednotka\nOM1 | 4/2018 | 158 | MWh\nOM2 | 4/2018 | 61 |", "row 3, column C (Spotreba): it has no unit, while other figures of the table are in MWh"),
    on_one_band_only=("OM | Mesiac | VT (MWh) | NT\nOM1 | 4/2018 | 100 | 58", "column D (NT): it has no unit"),
    of_a_figure_in_the_title=("Vlani spolu (MWh): 1,9\nOM | Mesiac | Spotreba\nOM1 | 4/2018 | 158", "(Spotreba): it has no unit, while other figures of the table are in MWh"),
    in_the_label_of_a_total=("OM | Mesiac | Spotreba\nOM1 | 4/2018 | 158\nSpolu v MWh | | 158", "row 3: 'Spolu v MWh' names another unit"),
    in_a_footnote=("OM | Mesiac | Spotreba\nOM1 | 4/2018 | 158\nÚdaje sú v MWh", "row 3: 'Údaje sú v MWh' names another unit"),
    in_a_labelled_footnote=("OM | Mesiac | Spotreba\nOM1 | 4/2018 | 158\nPozn.: | údaje sú v MWh", "row 3: 'Pozn.: údaje sú v MWh' names another unit"),
    a_ratio_below_the_table=("OM | Mesiac | Spotreba\nOM1 | 4/2018 | 158\nNásobiteľ: | 40", "row 3: 'Násobiteľ: 40' seems to give a multiplier"),
    a_total_ratio_below_it=("OM | Mesiac | Spotreba\nOM1 | 4/2018 | 158\nCelkový násobiteľ: 40", "row 3: 'Celkový násobiteľ: 40' seems to give a multiplier"),
    a_ratio_in_the_title=("Hodnoty treba vynásobiť 40\nOM | Mesiac | Spotreba\nOM1 | 4/2018 | 158", "row 1: 'Hodnoty treba vynásobiť 40' seems to tell"),
    a_sign_in_the_title=("Hodnoty × 40\nOM | Mesiac | Spotreba\nOM1 | 4/2018 | 158", "row 1: 'Hodnoty × 40' seems to tell"),
    a_ratio_before_a_page_number=("Koeficient 40, strana 1\nOM | Mesiac | Spotreba\nOM1 | 4/2018 | 158", "seems to tell"),
    a_ratio_of_a_thousand=("Koeficient 1 000\nOM | Mesiac | Spotreba\nOM1 | 4/2018 | 158", "seems to tell"),
    a_multiplier_in_the_title=("Násobiteľ: 40\nOM | Mesiac | Spotreba\nOM1 | 4/2018 | 158", "row 3: a multiplier needs the meter's states"),
)  # fmt: skip
def test_a_unit_in_doubt_is_refused(office, table, cause):
    assert cause in office.refuses(table)


@pytest.mark.parametrize(
    ("held", "kwh"),
    [
        (Shown(158500, '0.000," MWh"', "158,500 MWh"), "158500"),
        (Shown(5, '0.000," MWh"', "0,005 MWh"), "5"),
        (Shown(5, '0.0," MWh"', "0,0 MWh"), "5"),
        (Shown(1500, '#,##0" MWh"', "1,500 MWh"), "1500000"),
        (Shown(1500.5, '#,##0" kWh"', "1,501 kWh"), "1500.5"),
        (Shown(1585000, '0.00E+00" kWh"', "1,59E+06 kWh"), "1585000"),
    ],
)
def test_a_format_that_divides_is_told_from_one_that_groups(workbooks, held, kwh):
    workbooks.imports(Sheet("OM | Mesiac | Spotreba\nOM1 | 4/2018 | e", cells={"e": held}))
    assert workbooks.readings() == [("2018-04", {"kwh": kwh})]


TWO_POINTS = "Č. | OM | Mesiac | Spotreba\n1 | OM1 | 4/2018 | 158000\n2 | OM2 | 4/2018 | 61250\n"


@stories(
    named=TWO_POINTS + "| Spolu | | 219250",
    with_its_month=TWO_POINTS + "| Spolu za apríl | 4/2018 | 219250",
    in_the_first_column=TWO_POINTS + "CELKOM: | | | 219250",
    unnamed=TWO_POINTS + "| | | 219250",
    on_top="OM | Mesiac | Spotreba\nSúčet | | 219250\nOM1 | 4/2018 | 158000\nOM2 | 4/2018 | 61250",
    for_each_point="OM | Mesiac | Spotreba\nOM1 | 4/2018 | 158000\nOM1 spolu | | 158000\nOM2 | 4/2018 | 61250\nOM2 | spolu | 61250\nCelkový súčet | | 219250",
    rounded="OM | Mesiac | Spotreba (MWh)\nOM1 | 4/2018 | 158\nOM2 | 4/2018 | 61,25\nTotal | | 219",
)  # fmt: skip
def test_a_total_that_adds_up_is_no_point(office, table):
    office.imports(table)
    assert office.readings("OM2") == [("2018-04", {"kwh": "61250"})]
    assert [warning for warning in office.warnings if "total" in warning] == []


@stories(
    readings="Hala | 4/2018 | 7\nOM | Mesiac | Spotreba\nOM1 | 4/2018 | 5",
    months="Hala | 7 | 8\nOM | Spotreba 3/2018 | Spotreba 4/2018\nOM1 | 5 | 6",
    points="Hala | 1.1.2018 | VN | A | 800 | Drevo | 450" + POINTS,
)
def test_a_row_that_was_sorted_above_the_header_is_not_lost(office, table):
    assert office.refuses(table).startswith(", row 1: 'Hala ")


def test_the_total_of_two_meters_is_not_a_third(office):
    office.imports("""
        OM  | Mesiac | Elektromer | Spotreba
        OM1 | 4/2018 | E1         | 100
        OM1 | 4/2018 | E2         | 50
        OM1 | 4/2018 | spolu      | 150""")
    assert [quantities["kwh"] for _, quantities in office.readings()] == ["100", "50"]


def test_a_list_of_points_has_no_point_named_total_but_may_have_such_a_customer(new_office):
    new_office.imports(POINTS.replace("Drevo", "Total") + "Spolu | | | | 1800 | | 1050")
    assert new_office.warnings == [": 1 row of totals was passed over unchecked (row 4)."]
    assert new_office.events("OM2", "customer")[0]["customer"] == "Total"
    assert "is the label of a row of totals" in new_office.refuses(POINTS.replace("OM2", "Spolu"))


@pytest.mark.parametrize(
    "foot", ["Vypracoval: | Novák", "V Nitre 3. 5. 2018 | | Schválila: Nová", "Dátum: | | 3.5.2018"]
)
def test_a_signature_may_take_several_cells(new_office, foot):
    new_office.imports(POINTS + foot).imports(f"OM | Mesiac | kWh\nOM1 | 4/2018 | 5\n{foot}")
    assert new_office.readings() == [("2018-04", {"kwh": "5"})]
    assert new_office.warnings == [": 1 row holds only a text, and was passed over (row 3)."]


def test_a_signature_and_a_repeated_header_are_no_readings(office):
    office.imports(TWO_POINTS + "Č. | OM | Mesiac | Spotreba\nVypracovala: Nováková")
    assert office.warnings[-1] == ": 1 row holds only a text, and was passed over (row 5)."


@stories(
    in_rows="OM | Mesiac | Pásmo | Spotreba | Maximum\nOM1 | 4/2018 | VT | 100000 | 471\nOM1 | 4/2018 | NT | 58000 | 390",
    in_rows_far_apart="OM | Mesiac | Tarifa | Spotreba | Maximum\nOM1 | 4/2018 | NT | 58000 |\nOM2 | 4/2018 | JT | 5 |\nOM1 | 4/2018 | VT | 100000 | 471",
    in_merged_rows=Sheet(
        "OM | Mesiac | Pásmo | Spotreba | Maximum\nOM1 | 4/2018 | vysoká tarifa | 100000 | 471\n| | nízka tarifa | 58000 |\nOM1 | | Spolu | 158000",
        merged=((0, 2, 3), (1, 2, 3), (4, 2, 3)),
    ),
    as_tariffs="OM | Mesiac | Tarifa | Spotreba | Maximum\nOM1 | 4/2018 | T1 | 100000 | 471\nOM1 | 4/2018 | T2 | 58000 |",
    as_registers="OM | Mesiac | Register | Spotreba | Maximum\nOM1 | 4/2018 | 1.8.1 | 100000 | 471\nOM1 | 4/2018 | 1.8.2 | 58000 |",
    under_one_heading="OM | Mesiac | Spotreba (MWh) | | Maximum\n| | VT | NT |\nOM1 | 4/2018 | 100 | 58 | 471",
    beside_their_sum="OM | Mesiac | Spotreba | VT | NT | Maximum\nOM1 | 4/2018 | 158000 | 100000 | 58000 | 471",
    as_a_sum_and_a_part="OM | Mesiac | Spotreba spolu | NT | Maximum\nOM1 | 4/2018 | 158000 | 58000 | 471",
)  # fmt: skip
def test_two_bands_make_one_reading(office, table):
    expected = {"kwh": "100000", "kwh_nt": "58000", "max_kw": "471"}
    assert (office.imports(table).readings(), office.warnings) == ([("2018-04", expected)], [])


def test_the_reactive_energy_of_two_bands_adds_up(office):
    table = (
        "OM | Mesiac | Pásmo | kWh | kvarh\nOM1 | 4/2018 | VT | 100 | 30\nOM1 | 4/2018 | NT | 50 | "
    )
    assert "may be the sum of both bands" in office.refuses(table + "30")
    assert office.imports(table + "12").readings()[0][1]["kvarh"] == "42"


@refusals(
    twice=("OM | Mesiac | Pásmo | kWh\nOM1 | 4/2018 | VT | 100\nOM1 | 4/2018 | VT | 50", "row 3: it disagrees with row 2: kwh is 50 here and 100 there"),
    only_the_low=("OM | Mesiac | Pásmo | kWh\nOM1 | 4/2018 | NT | 100", "row 2: kwh is missing"),
    a_third=("OM | Mesiac | Pásmo | kWh\nOM1 | 4/2018 | špička | 100", "column C (Pásmo): 'špička' is not a band"),
    of_delivery=("OM | Mesiac | Spotreba | Dodávka |\n| | | VT | NT\nOM1 | 4/2018 | 9 | 100 | 58", "(Dodávka VT): not a known column"),
    in_a_history=("Príkaz | OM | Mesiac | Pásmo | kWh\nodpočet | OM1 | 4/2018 | VT | 9\nodpočet | OM1 | 4/2018 | NT | 5", "row 3, column D (Pásmo): a history has both bands on one row"),
)  # fmt: skip
def test_bands_that_make_no_reading_are_refused(office, table, cause):
    assert cause in office.refuses(table)


@stories(
    in_columns="Spotreba (kWh)\nOM | 3/2018 | 4/2018 | 5/2018 | Spolu\nOM1 | 12300 | 158000 | - | 170300\nSpolu | 12300 | 158000 | | 170300",
    as_of_a_day="Spotreba, stav k 5. 5. 2018\nOM | 3/2018 | 4/2018 | Spolu za rok\nOM1 | 12300 | 158000 | 170300",
    in_columns_of_dates="Spotreba v MWh\nOM | 1.3.2018 | 1.4.2018\nOM1 | 12,3 | 158",
    in_named_columns="Spotreba elektriny v roku 2018\nOM | Odberateľ | marec | apríl\nOM1 | Kovo | 12300 | 158000",
    in_numbered_columns="Spotreba\nOM | Rok | 2 | 3 | 4\nOM1 | 2018 | | 12300 | 158000",
    in_headings="OM | Spotreba 3/2018 (kWh) | Spotreba apríl 2018 (MWh)\nOM1 | 12300 | 158",
    as_a_spreadsheet_shows_them="OM | Mesiac | Spotreba\nOM1 | III.18 | 12300\nOM1 | apr-18 | 158000",
    in_columns_as_it_shows_them="Spotreba\nOM | mar.18 | IV/2018\nOM1 | 12300 | 158000",
    in_roman_columns="Spotreba 2018\nOM | III. | IV.\nOM1 | 12300 | 158000",
    in_roman_numerals="OM | Rok | Mesiac | Spotreba\nOM1 | 2018 | III. | 12300\nOM1 | 2018 | IV | 158000",
    by_their_last_days="OM | Obdobie | Spotreba\nOM1 | 31.3.2018 | 12300\nOM1 | 1.4.-30.4.2018 | 158000",
    apart_from_the_year="OM | Rok | Mesiac | Spotreba\nOM1 | 2018 | apríl | 158000\nOM1 | 2018 | 3 | 12300",
    under_the_year="Odpočty 2018\nOM | Mesiac | Spotreba\nOM1 | 03 | 12300\nOM1 | Apríl | 158000",
    as_periods="OM | Obdobie | Spotreba\nOM1 | 1.3.2018 - 31.3.2018 | 12300\nOM1 | 1. 4. 2018 – 30. 4. 2018 | 158000",
    on_the_card_of_a_point="Odberné miesto: | OM1\nMesiac | Spotreba\n3/2018 | 12300\n4/2018 | 158000",
    in_a_history="Príkaz | OM | Rok | Mesiac | Spotreba\nodpočet | OM1 | 2018 | 3 | 12300\nodpočet | OM1 | 2018 | 4 | 158000",
)  # fmt: skip
def test_months_are_read_wherever_they_stand(office, table):
    expected = [("2018-03", {"kwh": "12300"}), ("2018-04", {"kwh": "158000"})]
    assert office.imports(table).readings() == expected
    assert [warning for warning in office.warnings if "total" in warning] == []


@stories(
    in_columns="| 3/2018 | | 4/2018 |\nOM | VT | NT | VT | NT\nOM1 | 1 | 2 | 3 | 4",
    in_rows="Spotreba\nOM | Pásmo | 3/2018 | 4/2018\nOM1 | VT | 1 | 3\nOM1 | NT | 2 | 4",
)
def test_each_month_may_have_two_bands(office, table):
    assert office.imports(table).readings() == [
        ("2018-03", {"kwh": "1", "kwh_nt": "2"}),
        ("2018-04", {"kwh": "3", "kwh_nt": "4"}),
    ]


@pytest.mark.parametrize("name", ["Apríl 2018", "apr 18", "042018", "IV.2018"])
def test_a_sheet_for_each_month(workbooks, name):
    april = Sheet("OM | Spotreba\nOM1 | 158000", name)
    march = Sheet("Odpočty za 3/2018, vytlačené 2. 4. 2018\nOM | Spotreba\nOM1 | 12300", "Hárok2")
    assert workbooks.imports(april, march).readings() == [
        ("2018-03", {"kwh": "12300"}),
        ("2018-04", {"kwh": "158000"}),
    ]


@refusals(
    of_what=("OM | 3/2018 | 4/2018\nOM1 | 1 | 2", "nothing says surely what the columns of the months hold"),
    states_or_energy=("Odpočty v kWh\nOM | 3/2018 | 4/2018\nOM1 | 1 | 2", "nothing says surely"),
    misspelt=("Spotreba 2018\nOM | august | setember\nOM1 | 1 | 2", "column C (setember): not a known column"),
    by_a_day_within=("OM | Mesiac | Spotreba\nOM1 | 29.4.2018 | 2", "is not a month"),
    or_quarters=("Spotreba\nOM | I/2018 | II/2018 | III/2018 | IV/2018\nOM1 | 1 | 2 | 3 | 4", "no header was recognised"),
    crossed_out=("OM | Rok | Mesiac | Spotreba\nOM1 | 2018 | x | 2", "'x' is not a month"),
    of_which_year=("OM | Mesiac | Spotreba\nOM1 | 4 | 2", "column B (Mesiac): the month '4' has no year"),
    of_two_years=("OM | Rok | Mesiac | Spotreba\nOM1 | 2019 | 4/2018 | 2", "is not in the year 2019"),
    over_a_new_year=("Spotreba 2018\nOM | december | január\nOM1 | 1 | 2", "(január): the months run into another year"),
    under_a_second_title=("Odpočty za marec 2018\nOM | Spotreba\nOM1 | 1\nApríl\nOM2 | 2", "row 4: 'Apríl' seems to change the meaning"),
    on_a_second_card=("Odberné miesto: OM1\nMesiac | Spotreba\n3/2018 | 1\nOdberné miesto: OM2\n4/2018 | 2", "row 4: 'Odberné miesto: OM2' seems to change"),
    one_peak_for_all=("Spotreba\nOM | 3/2018 | 4/2018 | Maximum\nOM1 | 1 | 2 | 471", "(Maximum): the table has a column for each month"),
)  # fmt: skip
def test_months_in_doubt_are_refused(office, table, cause):
    assert cause in office.refuses(table)


@stories(
    a_span="Spotreba za 1/2018 - 3/2018\nOM | Spotreba\nOM1 | 5",
    a_span_in_words="Spotreba 2018-01 až 2018-03\nOM | Spotreba\nOM1 | 5",
    a_quarter="Odpočty 2018, 1. štvrťrok\nOM | Spotreba\nOM1 | 5",
    a_sheet_of_a_quarter=Sheet("OM | Spotreba\nOM1 | 5", "Odpočty 2018 1.Q"),
    a_copy_of_a_years_sheet=Sheet("OM | Spotreba\nOM1 | 5", "2018 (2)"),
)
def test_a_longer_period_is_not_taken_for_one_month(workbooks, table):
    assert "needs columns for the point, the month" in workbooks.refuses(table)


@pytest.mark.parametrize("nothing", ["-", "–", "---", "nie", "No"])
def test_a_dash_is_nothing(new_office, nothing):
    header, *rows = POINTS.strip().splitlines()
    more = [f"{row} | {nothing} | {nothing} | {nothing}" for row in rows]
    new_office.imports("\n".join([header + "| Trakčná skupina | Dodávateľ | Výroba (kW)", *more]))
    new_office.imports(f"OM | Mesiac | VT | NT\nOM1 | 4/2018 | 100 | {nothing}")
    assert new_office.events("OM1", "site")[0]["site"] == {"metering": "A"}
    assert new_office.events("OM1", "customer")[0].get("supplier") is None
    assert new_office.readings() == [("2018-04", {"kwh": "100"})]


@stories(
    short="Č. OM | Rok | Mes. | Odobraté množstvo (MWh) | Max. 1/4 hod. výkon (kW)\nOM1 | 2018 | 4 | 158,5 | 471",
    beside_a_surer_one="Názov OM | OM | Rok/mesiac | kWh | Najvyšší výkon\nHala | OM1 | 2018/04 | 158500 | 471",
)  # fmt: skip
def test_a_looser_heading_stands_in_for_a_known_one(office, table):
    assert office.imports(table).readings() == APRIL


def test_a_list_of_points_in_the_words_of_a_contract(new_office):
    table = """
        Odb. miesto | {}        | Začiatok zmluvy | Napätie | Meranie | MRK  | Odberateľ | RK  | Druh RK
        OM1         | 1.1.2017 | 1.3.2018        | 22 kV   | typ A   | 1000 | Kovo      | 600 | štvrťročná"""
    assert "(Začiatok zmluvy): a second column" in new_office.refuses(table.format("Účinnosť"))
    (start,) = new_office.imports(table.format("Dátum pripojenia")).events("OM1", "customer")
    assert (start["effective"], start["rk_kw"], start["rk_type"]) == ("2018-03-01", "600", 3)


@pytest.mark.parametrize("nothing", ["/", "N/A", "bez"])
def test_what_does_not_apply_names_no_traction_group(new_office, nothing):
    header, first, _ = POINTS.strip().splitlines()
    new_office.imports(f"{header} | Trakčná skupina\n{first} | {nothing}")
    assert new_office.events("OM1", "site")[0]["site"] == {"metering": "A"}


@pytest.mark.parametrize(
    ("heading", "out", "kept"), [("Storno", "áno", "nie"), ("Fakturovať", "nie", "áno")]
)
def test_a_row_that_is_marked_as_not_to_be_billed_is_not_billed_in_silence(
    office, heading, out, kept
):
    table = f"OM | Mesiac | kWh | {heading}\nOM1 | 4/2018 | 5 | "
    assert f"column D ({heading})" in office.refuses(table + out)
    assert office.imports(table + kept).readings() == [("2018-04", {"kwh": "5"})]


def test_words_that_only_resemble_a_warning_sign_refuse_nothing(office):
    office.imports(
        "Spotreba 2018\nOM | apríl | Marža | Stav zmluvy | Aktívne\nOM1 | 5 | 3 | ukončená | nie"
    )
    assert office.readings() == [("2018-04", {"kwh": "5"})]


def test_the_clerks_own_columns_are_named_in_a_warning(office):
    office.imports("""
        P. č. | OM  | Mesto | Odberateľ | Mesiac | Spotreba | Spotreba vlani (kWh) | Cena (€/MWh) | Poznámka k odberu
        1     | OM1 | Nitra | Kovo      | 4/2018 | 158000   | #DIV/0!              | 9            | 2 stroje""")
    assert office.readings() == [("2018-04", {"kwh": "158000"})]
    assert [warning.rpartition(": ")[2] for warning in office.warnings] == [
        "P. č., Mesto, Spotreba vlani (kWh), Cena (€/MWh), Poznámka k odberu.",
    ]


@pytest.mark.parametrize("heading", ["Korekcia", "Straty (kWh)", "z toho NT", "Prevod MTP", "Stav"])
def test_an_unknown_column_that_may_bear_on_an_amount_is_refused(office, heading):
    table = f"OM | Mesiac | Spotreba | {heading}\nOM1 | 4/2018 | 158000 | 40"
    assert f"row 1, column D ({heading}): not a known column" in office.refuses(table)
    assert office.imports(table.replace(heading, f"Poznámka: {heading}")).readings()


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Násobiteľ", "40"),
        ("Koniec zmluvy", "1.6.2018"),
        ("Odpojené", "áno"),
        ("Aktívne", "nie"),
        ("Stav", "zrušené"),
        ("Zľava", "10 %"),
    ],
)
def test_a_list_of_points_passes_over_nothing_that_would_change_a_bill(new_office, heading, cell):
    header, first, _ = POINTS.strip().splitlines()
    assert f"column H ({heading})" in new_office.refuses(f"{header} | {heading}\n{first} | {cell}")


@pytest.mark.parametrize(
    ("table", "place"),
    [
        ("OM | Mesiac | VT | NT\nOM1 | 4/2018 | 100 | #DIV/0!", "column D (NT)"),
        ("OM | Mesiac | VT | Elektromer\nOM1 | 4/2018 | 100 | #DIV/0!", "column D (Elektromer)"),
    ],
)
def test_an_error_cell_is_not_an_empty_one(office, table, place):
    assert office.refuses(table) == f", row 2, {place}: holds an Excel error (#DIV/0!)"


def test_a_number_typed_as_text_may_be_ambiguous_beside_a_true_one(workbooks):
    table = Sheet("OM | Mesiac | kWh\nOM1 | 4/2018 | 1.234\nOM2 | 4/2018 | 1,234")
    assert workbooks.refuses(table).startswith(", row 2, column C (kWh): 1.234 may be 1234")
    assert "row 3" not in workbooks.refuses(table)


def test_a_merged_cell_holds_for_all_its_rows_unless_it_is_a_quantity(workbooks):
    table = "OM | Mesiac | Spotreba | Jednotka\nOM1 | 3/2018 | 1 | MWh\n| 4/2018 | {} |"
    merged = ((0, 2, 3), (3, 2, 3))
    assert "row 2, column C (Spotreba): it is merged down to row 3" in workbooks.refuses(
        Sheet(table.format(""), merged=(*merged, (2, 2, 3)))
    )
    assert workbooks.imports(Sheet(table.format(2), merged=merged)).readings() == [
        ("2018-03", {"kwh": "1000"}),
        ("2018-04", {"kwh": "2000"}),
    ]


def test_a_copied_list_counts_once_and_a_changed_copy_is_refused(workbooks):
    table = "OM | Mesiac | kWh\nOM1 | 4/2018 | 158000"
    changed = Sheet(table.replace("158000", "150000"), "Odpočty (2)")
    assert workbooks.refuses(Sheet(table, "Odpočty"), changed) == (
        ", sheet Odpočty (2), row 2: it disagrees with , sheet Odpočty, row 2: "
        "kwh is 150000 here and 158000 there; keep one of them"
    )
    changed.hidden = True
    workbooks.imports(Sheet(table, "Odpočty"), Sheet(table, "Záloha"), changed)
    assert workbooks.readings() == [("2018-04", {"kwh": "158000"})]
    assert ["is hidden" in workbooks.warnings[0], "repeats" in workbooks.warnings[1]] == [True] * 2


def test_a_copied_history_is_not_entered_twice(workbooks):
    old = "Príkaz | OM | Mesiac | kWh\nodpočet | OM1 | 4/2018 | 158000"
    mended = old + "\nodpočet | OM1 | 4/2018 | 15800"
    cause = workbooks.refuses(Sheet(mended, "História"), Sheet(old, "História (2)"))
    assert "sheet História (2): it begins like the sheet História" in cause
    workbooks.imports(Sheet(mended, "História"), Sheet(mended, "Záloha"))
    assert [quantities["kwh"] for _, quantities in workbooks.readings()] == ["158000", "15800"]


def test_a_sheet_of_water_adds_nothing_to_the_electricity(workbooks):
    table = (
        "Vodárne a teplo, s. r. o.\nOM | Mesiac | Výrobné číslo | Spotreba\nOM1 | 4/2018 | {} | {}"
    )
    workbooks.imports(
        Sheet(table.format("E1", 900), "Elektrina"), Sheet(table.format("V1", 40), "Voda")
    )
    assert workbooks.readings() == [("2018-04", {"kwh": "900"})]
    assert "sheet Voda seems to be of water" in workbooks.warnings[0]


@pytest.mark.parametrize("title", ["Odpočty 3/2018", "Obdobie: | 3/2018", "Mesiac: | 1.3.2018"])
def test_a_copied_sheet_that_kept_last_months_title_is_refused(workbooks, title):
    table = f"{title}\nOM | Spotreba\nOM1 | 158000"
    assert "its title give different months" in workbooks.refuses(Sheet(table, "apríl 2018"))
    assert workbooks.imports(Sheet(table, "marec 2018")).readings()[0][0] == "2018-03"


def test_an_overview_beside_the_readings_changes_nothing(workbooks):
    workbooks.imports(
        Sheet("Spotreba\nOM | 3/2018 | 4/2018\nOM1 | | 158500", "Prehľad"),
        Sheet("OM | Mesiac | Spotreba | Maximum\nOM1 | 4/2018 | 158500 | 471", "Odpočty"),
        Sheet("OM | 3/2018 | 4/2018\nOM1 | | 4959,58", "Faktúry"),
    )
    assert workbooks.readings() == APRIL
    assert "sheet Faktúry is hidden or has no header" in workbooks.warnings[0]


@refusals(
    readings=("OM | Mesiac | kWh\nOM1 | 4/2018 | 1\nOM2 | 4/2018 | 1\nOM1 | 2018-04 | 2", "row 4: it disagrees with row 2: kwh is 2 here and 1 there"),
    a_forgotten_peak=("OM | Mesiac | kWh | Maximum\nOM1 | 4/2018 | 1 | 5\nOM1 | 4/2018 | 1 |", "max_kw is – here and 5 there"),
    a_month_and_its_days=("OM | Mesiac | Od | Do | kWh\nOM1 | 4/2018 | | | 1\nOM1 | | 1.4.2018 | 30.4.2018 | 2", "row 3: it disagrees with row 2"),
    a_meter_and_none=("OM | Mesiac | Elektromer | kWh\nOM1 | 4/2018 | E1 | 1\nOM1 | 4/2018 | | 1", "meter is – here and E1 there"),
    one_meter_spelt_twice=("OM | Mesiac | Elektromer | kWh\nOM1 | 4/2018 | 007 | 1\nOM1 | 4/2018 | 7 | 2", "row 3: it disagrees with row 2"),
    points=(POINTS + "OM1 | 1.1.2018 | VN | A | 1000 | Kovo | 650", "row 4: it disagrees with row 2: rk_kw is 650 here and 600 there"),
    one_name_encoded_twice=("OM | Mesiac | kWh\nHala Ž | 4/2018 | 1\nHala\xa0Z\u030c | 4/2018 | 2", "row 3: it disagrees with row 2"),
)  # fmt: skip
def test_two_rows_that_disagree_are_both_named(office, table, cause):
    assert cause in office.refuses(table)


def test_a_history_keeps_its_order_and_may_correct_itself(office):
    rows = [f"odpočet | OM1 | {month}/2018 | {kwh}" for month, kwh in ((4, 9), (3, 7), (4, 8))]
    office.imports("\n".join(["Príkaz | OM | Mesiac | kWh", *rows]))
    assert [quantities["kwh"] for _, quantities in office.readings()] == ["9", "7", "8"]


STATES = """
OM  | Mesiac | Číslo elektromera | Počiatočný stav | Konečný stav | Násobiteľ | Počet číslic | Odhad
OM1 | 4/2018 | 0042              |                 | 28,75        |           |              | áno
OM1 | 5/2018 | 0042              | 28,75           |              | 40        | 4            |
OM2 | 5/2018 | 0043              | 100             | -            | 1         |              |
OM1 | 3/2018 | 0042              | 9950,5          | 9990,25      | 40        | 4            | nie
"""


def test_states_are_entered_by_period_after_their_points_and_prepared_rows_wait(new_workbooks):
    office = new_workbooks.imports(Sheet(STATES, "Odpočty"), Sheet(POINTS, "Miesta"))
    # (9990.25 - 9950.5) × 40 = 1590, and (10000 + 28.75 - 9990.25) × 40 = 1540.
    assert office.readings() == [("2018-03", {"kwh": "1590"}), ("2018-04", {"kwh": "1540"})]
    read = [(data["meter"], data.get("estimated", False)) for data in office.events("OM1", "kwh")]
    assert read == [("0042", False), ("0042", True)]
    assert office.warnings == [
        ", sheet Odpočty: 2 rows have nothing measured, and were passed over (rows 3, 4)."
    ]


@stories(
    in_columns="OM | Mesiac | Poč. stav VT | Konečný stav VT | Počiatočný stav NT | Nový stav NT | Koeficient\nOM1 | 4/2018 | 10 | 13 | 50 | 59 | 20",
    under_two_rows="OM | Mesiac | Počiatočný stav | | Konečný stav | | Násobiteľ\n| | VT | NT | VT | NT\nOM1 | 4/2018 | 10 | 50 | 13 | 59 | 20",
    under_their_days="OM | Stav VT k 31.3.2018 | Stav NT k 1. 4. 2018 | Stav k 30.4.2018 VT | Stav NT k 1.5.2018 (kWh) | Násobiteľ\nOM1 | 10 | 50 | 13 | 59 | 20",
    in_rows="OM | Mesiac | Pásmo | Stav od | Stav do | Násobiteľ\nOM1 | 4/2018 | VT | 10 | 13 | 20\nOM1 | 4/2018 | NT | 50 | 59 |",
    in_mwh_rolling_over="Údaje v MWh\nOM | Mesiac | Stav od VT | Stav do VT | Stav od NT | Stav do NT | Počet číslic\nOM1 | 4/2018 | 99,99 | 0,05 | 5 | 5,18 | 2",
)  # fmt: skip
def test_the_states_of_two_bands(office, table):
    # (13 - 10) × 20 = 60, and (59 - 50) × 20 = 180.
    assert office.imports(table).readings() == [("2018-04", {"kwh": "60", "kwh_nt": "180"})]


RATIO = "OM | Mesiac | Stav od | Stav do | {}\nOM1 | 4/2018 | 100 | 130 | {}"


@pytest.mark.parametrize("ratio", [("Konšt.", "40"), ("Nás.", "x40"), ("Násobiteľ", "40 ×")])
def test_a_multiplier_may_be_written_short(office, ratio):
    # (130 - 100) × 40 = 1200.
    assert office.imports(RATIO.format(*ratio)).readings() == [("2018-04", {"kwh": "1200"})]


@pytest.mark.parametrize(
    "ratio", [("k", "40"), ("PTP", "40"), ("Faktor", "40"), ("Trafo", "200/5")]
)
def test_what_may_be_a_multiplier_is_not_passed_over(office, ratio):
    assert f"column E ({ratio[0]}): not a known column" in office.refuses(RATIO.format(*ratio))


def test_the_days_of_two_states_give_the_period(office):
    office.imports("OM | Stav k 31.12.2018 | Stav k 31.12.2017\nOM1 | 130 | 100")
    (data,) = office.events("OM1", "kwh")
    assert (data["first"], data["last"], data["kwh"]) == ("2018-01-01", "2018-12-31", "30")


def test_states_in_a_column_for_each_month(office):
    office.imports("Stavy elektromerov 2018\nOM | Násobiteľ | Počiatočný stav | marec | apríl\nOM1 | 10 | 100 | 130 | 175")  # fmt: skip
    assert office.readings() == [("2018-03", {"kwh": "300"}), ("2018-04", {"kwh": "450"})]


def test_a_sheet_with_only_its_header_says_nothing(workbooks):
    empty = Sheet(STATES.strip().splitlines()[0], "Odpočty")
    assert workbooks.imports(empty, Sheet(POINTS.strip().splitlines()[0], "Miesta")).warnings == []


def test_a_serial_number_keeps_the_zeros_that_its_format_shows(office):
    cells = {"n": Shown(42, "000000", "000042")}
    office.imports(Sheet("OM | Mesiac | Elektromer | kWh\nOM1 | 4/2018 | n | 1", cells=cells))
    assert office.events("OM1", "kwh")[0]["meter"] == "000042"


@pytest.mark.parametrize("serial", ["310001234567890000", "3,10001E+17"])
def test_a_long_number_that_a_spreadsheet_has_rounded_is_refused(office, serial):
    cause = office.refuses(f"OM | Mesiac | Elektromer | kWh\nOM1 | 4/2018 | {serial} | 1")
    assert cause.startswith(f", row 2, column C (Elektromer): {serial} ")
    assert "as text" in cause


def test_a_long_number_that_is_kept_as_text_is_whole(office):
    serials = {"310001234567890000": "310001234567890000", "310001234567890123": "310001234567890123"}  # fmt: skip
    rows = [f"OM1 | 4/2018 | {serial} | 1" for serial in serials]
    office.imports(Sheet("\n".join(["OM | Mesiac | Elektromer | kWh", *rows]), cells=serials))
    assert [data["meter"] for data in office.events("OM1", "kwh")] == list(serials)


def test_a_name_that_became_a_date_is_refused(new_workbooks):
    assert "turned this name into the date 2018-02-01" in new_workbooks.refuses(
        POINTS.replace("OM2", "1.2.2018")
    )


def test_names_that_differ_only_in_case_are_both_named(new_office):
    (warning,) = new_office.imports(POINTS.replace("OM2", "om1"), confirmed=True).warnings
    assert warning.startswith(': "om1" in row 3 and "OM1" in row 2 differ only in case')


def test_a_long_files_names_are_compared_with_its_first_ones_only(new_office, monkeypatch):
    monkeypatch.setattr("kapacita.adapters.tables.identifiers.MOST_REMEMBERED", 2)
    more = "OM3 | 1.1.2018 | VN | A | 800 | DREVO | 450\nOM4 | 1.1.2018 | VN | A | 800 | KOVO | 450"
    (warning,) = new_office.imports(POINTS + more).warnings
    assert warning.startswith(': "KOVO" in row 5 and "Kovo" in row 2 differ only in case')


@pytest.mark.parametrize(("heading", "rk"), [("RK", "600"), ("RK (MW)", "0,6"), ("RK", "600 kW")])
def test_rk_above_nn_is_in_kilowatts(new_office, heading, rk):
    new_office.imports(POINTS.replace("RK (kW)\n", f"{heading}\n").replace("600", rk).replace("450", rk))  # fmt: skip
    assert new_office.events("OM1", "customer")[0]["rk_kw"] == "600"


def test_rk_on_nn_needs_its_unit(new_office):
    table = "OM | Účinnosť | Napätie | Meranie | Istič (A) | Odberateľ | Sadzba | RK\nOM1 | 1.1.2018 | NN | A | 3x63 | Kovo | C2 | 50"
    assert "(RK): RK may be in kW or A; head the column RK (kW) or RK (A)" in new_office.refuses(
        table
    )
    assert new_office.imports(table + " A").events("OM1", "customer")[0]["rk_a"] == "50"


def test_a_share_may_be_formatted_as_per_cent(office):
    table = (
        "Príkaz | OM | Účinnosť | Podiel vykurovania (%)\nzmena údajov miesta | OM1 | 1.2.2018 | p"
    )
    office.imports(Sheet(table, cells={"p": Shown(0.6, "0%", "60%")}))
    assert office.events("OM1", "site")[-1]["site"] == {"heating_percent": "60"}


@refusals(
    a_wrong_total=(TWO_POINTS + "| Spolu | | 220000", "row 4, column D (Spotreba): the total is 220000, but its figures add up to 219250"),
    a_wrong_sum_of_bands=("OM | Mesiac | VT | NT | Spolu\nOM1 | 4/2018 | 1000 | 50 | 150", "row 2, column E (Spolu): the total is 150, but its figures add up to 1050"),
    a_band_left_out=("OM | Mesiac | VT | Spotreba spolu\nOM1 | 4/2018 | 1600 | 2400", "add any figure that is missing, such as the low band's"),
    a_unit_in_a_note=("OM | Mesiac | Spotreba | Poznámka\nOM1 | 4/2018 | 5 | v MWh", "(Poznámka): 'v MWh' names another unit"),
    a_unit_in_a_note_of_a_history=("Príkaz | OM | Mesiac | Spotreba | Poznámka\nodpočet | OM1 | 4/2018 | 5 | v MWh", "(Poznámka): 'v MWh' names another unit"),
    a_ratio_in_a_note=("OM | Mesiac | kWh | Poznámka k odberu\nOM1 | 4/2018 | 5 | násobiť 40", "row 2, column D (Poznámka k odberu): 'násobiť 40' seems to give a multiplier"),
    a_ratio_beside_a_total=("OM | Mesiac | kWh | Poznámka\nOM1 | 4/2018 | 5 |\nSpolu | | 5 | násobiť 40", "row 3, column D (Poznámka): 'násobiť 40' seems to give a multiplier"),
    a_sign_in_a_note=("OM | Mesiac | kWh | Poznámka\nOM1 | 4/2018 | 5 | ×40", "seems to give a multiplier"),
    energy_under_an_unknown_heading=("OM | Mesiac | kWh | Navyše\nOM1 | 4/2018 | 5 | 40 kWh", "column D (Navyše): not a known column"),
    losses_in_the_title=("So stratami: áno\nOM | Mesiac | kWh\nOM1 | 4/2018 | 5", "row 1: the title gives includes_losses as áno"),
    a_type_of_rk_in_the_title=("Typ RK: mesačná" + POINTS, "row 1: the title gives rk_type as mesačná"),
    a_monthly_rk=(POINTS.replace("| RK", "| Mesačná RK"), "(Mesačná RK (kW)): the type of RK is not read from a heading"),
    a_quarterly_rk=(POINTS.replace("| RK", "| Štvrťročná RK"), "(Štvrťročná RK (kW)): not a known column"),
    a_bare_mrk_on_nn=("OM | Účinnosť | Napätie | Meranie | MRK\nOM3 | 1.1.2018 | NN | C | 63", "row 2, column E (MRK): on NN, an MRK with no unit"),
)  # fmt: skip
def test_what_would_be_billed_otherwise_than_it_was_meant_is_refused(office, table, cause):
    assert cause in office.refuses(table)


@stories(
    notes="OM | Mesiac | kWh | Poznámka | Pozn. 2\nOM1 | 4/2018 | 100 | prevod na MW Trade od 1. 5. 2018, limit 100 MWh | výmena MTP 3.4.2018",
    numbered_columns="1 | 2 | 3\nOM | Mesiac | kWh\nOM1 | 4/2018 | 100",
    a_letterhead="IČO: 12345678\nOM | Mesiac | kWh\nOM1 | 4/2018 | 100",
    a_total_of_rounded_figures="OM | Mesiac | kWh\nOM1 | 4/2018 | 100\nOM2 | 4/2018 | 50\nSpolu | | 151",
    a_count="OM | Mesiac | kWh\nOM1 | 4/2018 | 100\nPočet miest | | 7",
    a_total_of_money="OM | Mesiac | kWh | Cena | Spolu\nOM1 | 4/2018 | 100 | 0,2 | 20",
)  # fmt: skip
def test_a_clerks_ordinary_remarks_and_totals_refuse_nothing(office, table):
    assert office.imports(table).readings() == [("2018-04", {"kwh": "100"})]


def test_an_mrk_needs_its_unit_only_on_nn(new_office):
    new_office.imports("""
        OM  | Účinnosť | Napätie | Meranie | MRK
        OM1 | 1.1.2018 | VN      | A       | 1000
        OM2 | 1.1.2018 | NN      | C       | 63 kW""")
    assert new_office.events("OM2", "mrk_kw")[0]["mrk_kw"] == "63"


TWO_METERS = (
    "OM | Mesiac | Elektromer | VT | NT\nOM1 | 4/2018 | E1 | 1 | 2\nOM1 | 4/2018 | E0 | 3 | 4"
)


def test_a_hidden_row_or_column_is_not_billed(workbooks):
    assert "hidden or filtered rows count (row 3)" in workbooks.refuses(
        Sheet(TWO_METERS, hidden_rows=(3,))
    )
    assert "column E (NT): the column is hidden" in workbooks.refuses(
        Sheet(TWO_METERS, hidden_columns=(4,))
    )


def test_a_hidden_note_and_a_hidden_row_that_waits_for_its_reading_do_no_harm(workbooks):
    table = "OM | Mesiac | kWh | Poznámka\nOM1 | 4/2018 | 5 | odpísal Novák\nOM2 | 4/2018 | |"
    workbooks.imports(Sheet(table, hidden_rows=(3,), hidden_columns=(3,)))
    assert workbooks.readings() == [("2018-04", {"kwh": "5"})]


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_a_struck_through_row_is_not_billed(tmp_path, suffix):
    with Ledger.in_memory() as ledger:
        office = Office(ledger, tmp_path, suffix).with_points()
        cause = office.refuses(Sheet(TWO_METERS, cells={"E0": Struck("E0")}))
    assert "what is struck through counts (row 3)" in cause


def test_a_unit_in_a_title_that_is_hidden_or_struck_through_multiplies_nothing(workbooks):
    table = "v MWh\nOM | Mesiac | Spotreba\nOM1 | 4/2018 | 5"
    assert "rows count (row 1)" in workbooks.refuses(Sheet(table, hidden_rows=(1,)))
    assert "counts (row 1)" in workbooks.refuses(Sheet(table, cells={"v MWh": Struck("v MWh")}))


def test_a_ratio_in_a_sheets_name_is_not_passed_over(workbooks):
    table = "OM | Mesiac | Stav od | Stav do\nOM1 | 4/2018 | 100 | 130"
    assert "'Násobiteľ 40' seems to tell" in workbooks.refuses(Sheet(table, "Násobiteľ 40"))


@stories(
    with_no_month="OM | Elektromer | Spotreba\nOM1 | E2 | 900",
    of_changes="OM | Účinnosť | RK (kW)\nOM1 | 1.4.2018 | 500",
)
def test_a_visible_sheet_with_figures_for_points_is_not_skipped(workbooks, table):
    readings = Sheet("OM | Mesiac | Elektromer | kWh\nOM1 | 4/2018 | E1 | 5", "Odpočty")
    cause = workbooks.refuses(readings, Sheet(table, "Ďalšie"))
    assert "sheet Ďalšie, row 1: this sheet has figures for points" in cause
    workbooks.imports(readings, Sheet(table, "Ďalšie", hidden=True))
    assert workbooks.readings() == [("2018-04", {"kwh": "5"})]


def test_a_time_with_a_zone_means_its_day_in_slovakia(office):
    office.imports("OM | Od | Do | kWh\nOM1 | 2018-03-31T22:30:00Z | 2018-04-30T01:00:00+04:00 | 5")
    (data,) = office.events("OM1", "kwh")
    assert (data["first"], data["last"]) == ("2018-04-01", "2018-04-29")


def test_a_control_character_never_reaches_a_message(tmp_path):
    table = "OM;Mesiac;Spotreba;\x1b[2JStraty kWh;Obec\x9b\nOM\x1b[31m;\x074/2018;\x1b1;5;x"
    (tmp_path / "t.csv").write_text(table)
    (tmp_path / "t.jsonl").write_text(
        '{"command": "close-month", "month": "2018-01", "\\u001b": 1}'
    )
    with Ledger.in_memory() as ledger, pytest.raises(InputError) as raised:
        ledger.load(tmp_path / "t.csv", tmp_path / "t.jsonl")
    assert [(p.isprintable(), "\\x" in p or "control" in p) for p in raised.value.problems] == [(True, True)] * 5  # fmt: skip


def test_errors_are_slovak_for_a_slovak_clerk(office):
    with speaking("sk"):
        assert office.refuses("OM | Mesiac | kWh\nOM1 | 13/2018 | veľa\nOM2 | 4/2018 | -5").splitlines() == [
            ", riadok 2, stĺpec C (kWh): 'veľa' nie je číslo",
            ", riadok 2, stĺpec B (Mesiac): '13/2018' nie je mesiac; napíšte ho v tvare 1/2018 alebo 2018-01",
            ", riadok 3, stĺpec C (kWh): musí byť aspoň 0, nie '-5'",
        ]  # fmt: skip


@pytest.mark.parametrize(
    ("typed", "mark", "whole", "fraction"),
    [("12.500", ",", "12500", "12,5"), ("1.234", ",", "1234", "1,234"), ("1,234", None, "1234", "1,2340")],
)  # fmt: skip
def test_both_ways_out_of_a_number_in_doubt_are_read_as_advised(typed, mark, whole, fraction):
    with pytest.raises(ValueError, match=f"write {whole} or {fraction},"):
        number(typed, mark)
    assert number(whole, mark) == 1000 * number(fraction, mark) == int(whole)


def test_a_struck_heading_or_a_hidden_column_of_units_is_refused(workbooks):
    months = "Spotreba (kWh)\nOM | 3/2018 | apríl 2018\nOM1 | 5 | 6"
    struck = Sheet(months, cells={"apríl 2018": Struck("apríl 2018")})
    assert "struck through counts (row 2)" in workbooks.refuses(struck)
    units = Sheet("OM | Mesiac | Spotreba | MJ\nOM1 | 4/2018 | 5 | MWh", hidden_columns=(3,))
    assert "(MJ): the column is hidden" in workbooks.refuses(units)
