"""The table of billed amounts, as people and their spreadsheets write it."""

from datetime import date

import openpyxl
import pytest
import xlwt
from audits import warnings
from kapacita import FileOptions, InputError
from kapacita.adapters.imports.billed.file import read_billed


@pytest.fixture
def read(tmp_path):
    def run(text, encoding="utf-8", **options):
        (tmp_path / "b.csv").write_text(text, encoding)
        return read_billed(tmp_path / "b.csv", FileOptions(**options))

    return run


@pytest.fixture
def workbook(tmp_path):
    def run(sheets, change=lambda book: None):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        change(book)
        book.save(tmp_path / "b.xlsx")
        return read_billed(tmp_path / "b.xlsx", FileOptions())

    return run


def amounts(file):
    return [
        (point, month, row.kind, str(row.amount))
        for point, months in file.points.items()
        for month, rows in months.items()
        for row in rows
    ]


@pytest.mark.parametrize(
    "text",
    [
        "point,month,amount\nP1,2018-04,2907.18",
        "Faktúry za distribúciu\n\nOdberné miesto;Mesiac;Suma\nP1;4/2018;2 907,18 €",
        "OM;Rok;Mesiac;Suma bez DPH (€);DPH;Suma s DPH\nP1;2018;apríl;2.907,18;581,44;3488,62",
        "Rok 2018\nEIC;Obdobie;Základ dane;Spolu\nP1;IV;2907,18 EUR;3488,62",
        "OM;Od;Do;Fakturované\nP1;1. 4. 2018;30. 4. 2018;2907,18",
        "OM;Obdobie;Čiastka\nP1;1.4.2018 - 30.4.2018;2907,18",
        "Odberné miesto:;P1\nMesiac;Suma\n30.4.2018;2907,18",
        "Fakturácia za apríl 2018\nOM;Spolu bez DPH\nP1;2907,18",
        "OM;Mesiac;Suma;\n;;s DPH;bez DPH\nP1;4/2018;3488,62;2907,18",
        "OM;Mesiac;Suma\n;;€\nP1;4/2018;2907,18",
        "OM;3/2018;4/2018;Spolu\nP1;;2907,18;2907,18",
        'point,month,price,quantity,amount\nP1,2018-04,4.8453,600,"2,907.18"',
        "OM;Mesiac;Položka;Suma\nP1;4/2018;Spolu;2907,18",
        "OM;Mesiac;Suma\nP1;4/2018;2907,18\n\nVypracoval:;Nováková",
    ],
)
def test_one_amount_in_many_layouts(read, text):
    assert amounts(read(text, "cp1250")) == [("P1", "2018-04", None, "2907.18")]


@pytest.mark.parametrize("cell", ["-12,5", "−12,50 €", "(12,50)", "12,50-", "-€12.50", "– 12,50"])
def test_a_negative_amount(read, cell):
    assert amounts(read(f"OM;Mesiac;Suma\nP1;4/2018;{cell}"))[0][3] == "-12.50"


def test_kinds_by_their_codes_and_their_names(read):
    names = "rk-overrun", "RK overrun", "Prekročenie RK", "PREKROCENIE REZERVOVANEJ KAPACITY"
    file = read("OM;Mesiac;Položka;Suma" + "".join(f"\nP1;4/2018;{name};5,-" for name in names))
    assert amounts(file) == [("P1", "2018-04", "rk-overrun", "5.00")] * 4


def test_a_dash_or_an_empty_cell_bills_nothing_and_its_month_is_audited(read):
    file = read("OM;Mesiac;Suma\nP1;1/2018;–\nP1;2/2018;5\nP2;3/2018;")
    assert (amounts(file), list(file.points)) == ([("P1", "2018-02", None, "5.00")], ["P1", "P2"])
    assert file.months == ["2018-01", "2018-02", "2018-03"]
    assert "2 rows have no amount, and count as nothing billed (rows 2, 4)" in warnings(file)


def test_a_third_decimal_is_rounded_and_warned_of(read):
    file = read("point,month,amount\nP1,2018-01,2.545")
    assert (amounts(file)[0][3], "rounded to cents (row 2)" in warnings(file)) == ("2.55", True)


def test_the_decimal_mark_can_be_given(read):
    text = "OM\tMesiac\tSuma\nP1\t1/2018\t2,907"
    with pytest.raises(InputError, match="may be 2907 or a decimal fraction"):
        read(text)
    assert amounts(read(text, decimal=","))[0][3] == "2.91"


def test_rows_of_totals_are_checked_and_not_billed(read):
    text = """OM;Mesiac;Položka;Suma
P1;1/2018;straty;1,00
P1;1/2018;distribúcia;2,00
P1;1/2018;Spolu;3,00
P1;2/2018;straty;4,00
P1 spolu;;;7,00
Spolu s. r. o.;1/2018;straty;10,00
Spolu;1/2018;;13,00
;;;17,00
Celkom bez DPH;;;{}
DPH 20 %;;;3,40
Spolu s DPH;;;20,40
"""
    file = read(text.format("17,00"))
    assert [amount for *_, amount in amounts(file)] == ["1.00", "2.00", "4.00", "10.00"]
    assert warnings(file).endswith("2 rows of totals were passed over unchecked (rows 11, 12).")
    assert "add up" not in warnings(file)
    wrong = warnings(read(text.format("18,00")))
    assert "row 10: the total of Suma is 18, but its figures add up to 17" in wrong


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("OM;Mesiac;Suma s DPH\nP1;1/2018;5", r"row 1, column C \(Suma s DPH\): .* with VAT"),
        ("point,month,amount incl. VAT\nP1,2018-01,5", "with VAT"),
        ("OM;Mesiac;Suma vrátane 20 % DPH\nP1;1/2018;5", "with VAT"),
        ("OM;Mesiac;Suma\n;;€ s DPH\nP1;1/2018;5", "with VAT"),
        ("Sumy sú s DPH\nOM;Mesiac;Suma\nP1;1/2018;5", "row 1: .* with VAT"),
        ("OM;Mesiac;Suma\nP1;1/2018;5\nCeny sú uvedené vrátane DPH", "row 3: .* with VAT"),
        ("OM;Mesiac;DPH;Spolu\nP1;1/2018;1;6", "may include it"),
        ("OM;Mesiac;Množstvo;Cena\nP1;1/2018;600;4,85", "price of one unit"),
        ("OM;Mesiac;Suma (tis. €)\nP1;1/2018;5", "other money"),
        ("OM;Mesiac;Suma\nP1;1/2018;5 Kč", "other money"),
        ("OM;Mesiac;Suma;Mena\nP1;1/2018;5;CZK", "holds 'CZK'"),
        ("OM;Mesiac;Suma;Doklad\nP1;1/2018;5;dobropis", "take an amount back"),
        ("OM;Mesiac;Suma;Doklad\nP1;1/2018;5;Dobropis č. 2018/7", "take an amount back"),
        ("OM;Mesiac;Suma;Typ\nP1;1/2018;5;Opravná faktúra - dobropis", "take an amount back"),
        ("Dobropisy 2018\nOM;Mesiac;Suma\nP1;1/2018;5", "row 3: the rows under 'Dobropisy 2018'"),
        ("OM;Mesiac;Suma\nP1;1/2018;9\nDobropisy\nP1;1/2018;5", "row 4: .*take amounts back"),
        ("OM;Mesiac;Suma\nDobropisy\nP1;1/2018;5\nOpravy\nP1;2/2018;-1", "row 3: .*amounts back"),
        ("OM;Mesiac;Suma;Čiastka\nP1;1/2018;5;6", "a second column for amount"),
        ("OM;Mesiac;kWh\nP1;1/2018;5", "the header has no column for: amount"),
        ("a;b\n1;2", "no header"),
        ('{"point": "P1"}', "must be a table"),
        ("OM;Mesiac;Suma\n", "no billed amounts"),
        ("OM;Mesiac;Suma\nP1;1/2018;#REF!", r"row 2, column C \(Suma\): holds an Excel error"),
        ("OM;Mesiac;Suma\n#N/A;1/2018;5", "column A .*Excel error"),
        ("OM;Mesiac;Suma\nP1;1/2018;asi 5", "'asi 5' is not a number"),
        ("OM;Mesiac;Suma\nP1;1/2018;1e40", "too large"),
        ("OM;Mesiac;Suma\nP1;13/2018;5", r"column B \(Mesiac\): '13/2018' is not a month"),
        ("OM;Mesiac;Suma\nP1;apríl;5", "has no year"),
        ("OM;Mesiac;Suma\nP1;;5", "column B .*is missing"),
        ("OM;Od;Do;Suma\nP1;1.1.2018;;5", r"column C \(Do\): is missing"),
        ("OM;Mesiac;Suma\nP1;1/2018;5\n;2/2018;5", "row 3, column A .*is missing"),
        ("OM;Mesiac;Suma\nP1;1.1.2018 - 31.12.2018;5", "not within one month"),
        ("OM;Mesiac;Suma\nP1;1/2018;5\nP1;1/2181;5", "check the years"),
        ("OM;Mesiac;Suma\n1,23457E+15;1/2018;5", "cut short"),
        ("point,month,amount\nP1,2018-01,2907,18", "'18' stands under no heading"),
        ("OM;Mesiac;Položka;Suma\nP1;1/2018;straty;5\nP1;1/2018;;5", "row 3: P1 has amounts"),
        ("Január 2018\nOM;Suma\nP1;5\nFebruár 2018\nP1;6", "row 4: .*change the meaning"),
    ],
)
def test_what_is_wrong_or_ambiguous_is_refused_with_its_place(read, text, cause):
    with pytest.raises(InputError, match=rf"b\.csv.*{cause}"):
        read(text)


def test_all_the_errors_come_at_once(read):
    with pytest.raises(InputError) as raised:
        read("OM;Mesiac;Suma\nP1;x;5\nP1;1/2018;y")
    assert len(raised.value.problems) == 2


def test_a_workbook_with_dates_merged_cells_and_leading_zeros(workbook):
    def change(book):
        book.active.merge_cells("A2:A3")
        book.active["A2"].number_format = "0000"
        book.active["C2"].number_format = '#,##0.00 "€"'

    rows = [["OM", "Mesiac", "Suma"], [7, date(2018, 1, 1), 0.1 + 0.2], [None, "2/2018", -1.5]]
    file = workbook({"Faktúry": rows}, change)
    assert amounts(file) == [("0007", "2018-01", None, "0.30"), ("0007", "2018-02", None, "-1.50")]
    assert file.warnings == []


def test_a_sheet_for_each_month_beside_a_copy_and_notes(workbook):
    rows = [["OM", "Suma"], ["P1", 5]]
    sheets = {"január 2018": rows, "február 2018": rows, "február 2018 (2)": rows, "Info": [["x"]]}
    file = workbook(sheets)
    assert [month for _, month, *_ in amounts(file)] == ["2018-01", "2018-02"]
    assert "is a copy of the sheet február 2018" in warnings(file)
    assert "sheet Info is hidden or has no header" in warnings(file)


BY_KIND = [
    ["OM", "Mesiac", "Položka", "Suma"],
    ["P1", "1/2018", "kapacita", 100],
    ["P1", "1/2018", "straty", 20.5],
]


def test_a_sheet_that_sums_up_the_kinds_is_not_billed_again(workbook):
    file = workbook({"Súhrn": [["OM", "Mesiac", "Suma"], ["P1", "1/2018", 120.5]], "A": BY_KIND})
    assert [row[2:] for row in amounts(file)] == [("capacity", "100.00"), ("losses", "20.50")]
    assert "sheet Súhrn only sums up other sheets" in warnings(file)


def test_a_sheet_without_kinds_that_has_other_sums_is_not_guessed_at(workbook):
    with pytest.raises(InputError, match="P1"):
        workbook({"Súhrn": [["OM", "Mesiac", "Suma"], ["P1", "1/2018", 120.51]], "A": BY_KIND})


@pytest.mark.parametrize("more", [["P1", "2/2018", "Spolu", 500], ["P1", "2/2018", None, 0]])
def test_a_sheet_of_sums_with_a_month_of_its_own_is_not_dropped(workbook, more):
    sums = [BY_KIND[0], ["P1", "1/2018", None, 120.5], more]
    with pytest.raises(InputError, match="both with a kind and without one"):
        workbook({"A": BY_KIND, "Súhrn": sums})


def test_a_formula_with_no_result_is_refused(workbook):
    with pytest.raises(InputError, match=r"row 2, column C .*no saved result"):
        workbook({"A": [["OM", "Mesiac", "Suma"], ["P1", "1/2018", "=1+1"]]})


def test_an_old_workbook(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Faktúry")
    for row, cells in enumerate([["OM", "Mesiac", "Suma"], ["P1", "1/2018", 2907.18]]):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell)
    book.save(tmp_path / "b.xls")
    file = read_billed(tmp_path / "b.xls", FileOptions())
    assert amounts(file) == [("P1", "2018-01", None, "2907.18")]


def test_a_sheet_of_credit_notes_must_have_its_signs(workbook):
    def with_credit(amount, name="Dobropisy"):
        header = ["OM", "Mesiac", "Suma"]
        return workbook({"Faktúry": [header, ["P1", "1/2018", 9]], name: [header, ["P1", "1/2018", amount]]})  # fmt: skip

    with pytest.raises(InputError, match=r"row 2: the rows under 'Dobropisy'"):
        with_credit(5)
    assert [amount for *_, amount in amounts(with_credit(-5))] == ["9.00", "-5.00"]
    assert len(amounts(with_credit(5, "Faktúry a dobropisy"))) == 2


@pytest.mark.parametrize(
    "text",
    [
        "OM;Mesiac;Rezervovaná kapacita;Straty;Prekročenie RK\nP1;4/2018;2907,18;2,55;",
        "OM;Mesiac;RK (€);Straty bez DPH;Spolu\nP1;4/2018;2907,18;2,55;2909,73\nSpolu;;2907,18;2,55;2909,73",
        "OM;Mesiac;RK (kW);Platba za RK;Straty v €\nP1;4/2018;600;2907,18;2,55",
    ],
)
def test_an_old_spreadsheet_has_a_column_for_each_kind(read, text):
    file = read(text)
    assert amounts(file) == [
        ("P1", "2018-04", "capacity", "2907.18"),
        ("P1", "2018-04", "losses", "2.55"),
    ]


def test_columns_that_do_not_add_up_to_the_total_are_no_amounts(read):
    file = read("OM;Mesiac;RK;Distribúcia;Suma\nP1;4/2018;600;1000;2920,13")
    assert amounts(file) == [("P1", "2018-04", None, "2920.13")]
    assert "RK, Distribúcia" in warnings(file)


@pytest.mark.parametrize("name", ["Total Nitra", "Spolu s. r. o."])
def test_a_point_with_the_fee_of_the_one_before_is_no_total(read, name):
    file = read(f"OM;Mesiac;Suma\nP1;4/2018;10\n{name};4/2018;10")
    assert list(file.points) == ["P1", name]


def test_an_amount_that_its_note_cancels_has_to_be_negative(read):
    table = "OM;Mesiac;Suma;Poznámka\nP1;4/2018;{};Storno"
    with pytest.raises(InputError, match="says that its row is not to count"):
        read(table.format(10))
    assert amounts(read(table.format(-10))) == [("P1", "2018-04", None, "-10.00")]


def test_a_copied_sheet_of_totals_counts_once(workbook):
    rows = [["OM", "Mesiac", "Položka", "Suma"], ["P1", "4/2018", "Spolu", 100]]
    assert amounts(workbook({"A": rows, "B": rows})) == [("P1", "2018-04", None, "100.00")]


def test_a_point_with_a_dash_under_every_month_is_no_error(read):
    file = read("OM;3/2018;4/2018\nP1;5;6\nP2;-;-")
    assert amounts(file) == [("P1", "2018-03", None, "5.00"), ("P1", "2018-04", None, "6.00")]


def test_a_copy_counts_once_under_a_title_and_in_another_order(workbook):
    file = workbook({"A": BY_KIND, "B": [["Na tlač"], BY_KIND[0], BY_KIND[2], BY_KIND[1]]})
    assert [amount for *_, amount in amounts(file)] == ["100.00", "20.50"]
    assert "is a copy of the sheet A" in warnings(file)


def test_a_sheet_that_sums_up_others_without_kinds_is_not_billed_again(workbook):
    header = ["OM", "Mesiac", "Suma"]
    sheets = {
        "Súhrn": [header, ["P1", "1/2018", 5 + 2], ["P1", "2/2018", 6]],
        "A": [header, ["P1", "1/2018", 5], ["P1", "1/2018", 2]],
        "B": [header, ["P1", "2/2018", 6]],
    }
    file = workbook(sheets)
    assert [amount for *_, amount in amounts(file)] == ["5.00", "2.00", "6.00"]
    assert "sheet Súhrn only sums up other sheets" in warnings(file)


def test_two_customers_sheets_with_equal_amounts_both_count(workbook):
    header = ["OM", "Mesiac", "Odberateľ", "Suma"]
    file = workbook({name: [header, ["P1", "1/2018", name, 5]] for name in ("Kovo", "Drevo")})
    assert [amount for *_, amount in amounts(file)] == ["5.00", "5.00"]


def test_a_months_total_in_other_words_only_checks_the_first(read):
    rows = "Spolu bez DPH;10", "DPH;2", "Spolu;12", "Spolu bez DPH;-3"
    file = read("OM;Mesiac;Položka;Suma" + "".join(f"\nP1;1/2018;{row}" for row in rows))
    assert [amount for *_, amount in amounts(file)] == ["10.00", "-3.00"]
    assert "row 4: the total of P1 is 12, but its figures add up to 7" in warnings(file)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Rok 2018\nOM;november;december;január\nP1;1;2;3", "column D .*run into another year"),
        ("OM;1/2018;1/2018;3/2018\nP1;5;5;5", "row 1, column C .*a second column"),
    ],
)
def test_billed_columns_of_months_are_judged_as_those_of_readings_are(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_a_total_that_is_said_to_be_net_goes_before_another(read):
    file = read("OM;Mesiac;Položka;Suma\nP1;1/2018;Spolu;12\nP1;1/2018;Spolu bez DPH;10")
    assert [amount for *_, amount in amounts(file)] == ["10.00"]


def test_a_total_beside_the_months_checks_them(read):
    table = "OM;3/2018;4/2018;Spolu\nP1;5;6;{}\nP2;1;;1\nSpolu;6;6;{}"
    assert warnings(read(table.format(11, 12))) == ""
    assert "is 13, but its figures add up to 11" in warnings(read(table.format(13, 14)))
    with pytest.raises(InputError, match=r"row 2, column D \(Spolu\): .*does not name its month"):
        read("OM;3/2018;4/2018;Spolu\nP1;;;11")


@pytest.mark.parametrize(("whole", "billed"), [("", ["50.00"] * 2), ("Spolu;100", ["100.00"])])
def test_the_totals_of_a_months_parts_add_up(read, whole, billed):
    rows = filter(None, ("Spolu VT;50", "Spolu NT;50", whole))
    file = read("OM;Mesiac;Položka;Suma" + "".join(f"\nP1;1/2018;{row}" for row in rows))
    assert [amount for *_, amount in amounts(file)] == billed


@pytest.mark.parametrize(
    "text",
    [
        "OM;1/2018;Spolu;2/2018;Spolu\nP1;5;5;6;6",
        "OM;Cena;1/2018;2/2018\nP1;0,15;5;6",
        "OM;Položka;1/2018;2/2018;Spolu\nP1;straty;5;6;11\nP1;DPH;1;1,2;2,2\nSpolu;;5;6;11",
    ],
)
def test_other_sums_beside_the_months_are_no_obstacle(read, text):
    file = read(text)
    assert [amount for *_, amount in amounts(file)] == ["5.00", "6.00"]
    assert "add up" not in warnings(file)


def test_a_cancelled_amount_may_stand_beside_its_reversal(read):
    rows = "100;stornovaná", "-100;storno", "90;"
    file = read("OM;Mesiac;Suma;Poznámka" + "".join(f"\nP1;1/2018;{row}" for row in rows))
    assert [amount for *_, amount in amounts(file)] == ["100.00", "-100.00", "90.00"]


def test_two_totals_of_a_month_that_differ_and_are_equally_sure_are_refused(read):
    with pytest.raises(InputError, match="row 2: the total is 12"):
        read("OM;Mesiac;Položka;Suma\nP1;1/2018;Spolu;12\nP1;1/2018;Celkom;10")
