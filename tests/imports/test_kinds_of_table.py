"""Books of states, lists of charges, folders, and what a sheet shows beside its cells."""

import gzip
import io
import itertools
import zipfile
from decimal import Decimal

import openpyxl
import psutil
import pytest
from exports import FEBRUARY, MONDAY, figures, local, objection, read, said, saved
from kapacita import FileContent, InputError, Ledger
from kapacita.adapters.tables.workbooks import quick
from workbooks import FORMATS, WORKBOOKS, Sheet, Struck, save

POINTS = """OM | Účinnosť | Napätie | Meranie | Istič | Odberateľ | Sadzba
OM1 | 1.1.2018 | NN | C | 3x25 | Shop | C2"""
BOOK = "OM | Elektromer | Dátum odpočtu | Stav elektromera | Násobiteľ"


@pytest.fixture
def park(tmp_path):
    with Ledger.in_memory() as ledger:
        ledger.submit({"command": "adopt-rulebook", "rulebook": "0101/2017/E"})
        ledger.load(save(tmp_path / "points.csv", POINTS))
        yield ledger


def billed(park, kind, of, months):
    statements = park.statements(months)
    return [sum(getattr(line, of) for line in s.lines if line.kind == kind) for s in statements]


def quarters(header, row):
    return "\n".join([header, *(row.format(local(at)) for at in MONDAY)])


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_book_of_states_goes_on_from_the_state_before_even_in_the_store(park, tmp_path, suffix):
    rows = "OM1 | E1 | 31.1.2018 | 130 | 4", "OM1 | E1 | 31.12.2017 | 100 | 4"
    park.load(save(tmp_path / f"a.{suffix}", "\n".join([BOOK, *rows])))
    park.load(save(tmp_path / f"b.{suffix}", f"{BOOK}\nOM1 | E1 | 28.2.2018 | 180 | 4"))
    park.load(save(tmp_path / f"c.{suffix}", "OM | Dátum odpočtu | Stav\nOM1 | 31.3.2018 | 200"))
    assert billed(park, "energy", "quantity", "2018-01..2018-03") == [30 * 4, 50 * 4, 20 * 4]


@pytest.mark.parametrize("order", list(itertools.permutations(range(3)))[::2])
def test_the_sheets_of_a_workbook_may_stand_in_any_order(tmp_path, order):
    sheets = [
        Sheet("OM | Účinnosť | Názov | Cena za kWh\nOM1 | 1.1.2018 | Elektrina | 0,15 €", "Platby"),
        Sheet("Príkaz | rulebook\nadopt-rulebook | 0101/2017/E", "História"),
        Sheet(POINTS, "Miesta"),
    ]
    readings = Sheet("OM | Mesiac | kWh\nOM1 | 1/2018 | 200", "Odpočty")
    with Ledger.in_memory() as ledger:
        result = ledger.load(save(tmp_path / "t.xlsx", readings, *(sheets[n] for n in order)))
        assert result.refusals == []
        assert billed(ledger, "agreed-charge", "amount", "2018-01") == [Decimal("30.00")]


def test_a_folder_and_a_wildcard_give_their_files(park, tmp_path):
    (folder := tmp_path / "odpočty [2018]").mkdir()
    for month in (1, 2):
        save(folder / f"{month}.csv", f"OM | Mesiac | kWh\nOM1 | {month}/2018 | {month}0")
    (folder / "~$1.xlsx").write_bytes(b"Excel's lock")
    assert park.load(folder, dry_run=True).accepted == 2
    assert park.load(tmp_path / "odp*" / "2.*").accepted == 1
    with pytest.raises(InputError, match=r"\*\.ods"):
        park.load(folder / "*.ods")


@pytest.mark.parametrize("comment", ["v MWh", "násobiť 40"])
@pytest.mark.parametrize(
    "table",
    ["OM | Mesiac | kWh\nOM1 | 1/2018 | 5", quarters("point | start | kWh", "OM1 | {} | 5")],
    ids=["list", "quarter-hours"],
)
def test_a_comment_that_would_change_a_figure_is_refused(park, tmp_path, table, comment):
    book = openpyxl.load_workbook(path := save(tmp_path / "t.xlsx", table))
    book.active["C2"].comment = openpyxl.comments.Comment(comment, "clerk")
    book.save(path)
    with pytest.raises(InputError, match=f"row 2.*{comment}"):
        park.load(path)


@pytest.mark.parametrize("suffix", WORKBOOKS)
def test_a_hidden_or_struck_row_is_refused_in_every_kind_of_table(park, tmp_path, suffix):
    meter, bills = quarters("start | kWh", "{} | 5"), "OM | Mesiac | Suma\nOM1 | 1/2018 | 7"
    assert "hidden" in objection(save(tmp_path / f"m.{suffix}", Sheet(meter, hidden_rows=(3,))))
    with pytest.raises(InputError, match="struck"):
        park.audit(save(tmp_path / f"b.{suffix}", Sheet(bills, cells={"OM1": Struck("OM1")})))


@pytest.mark.parametrize("suffix", WORKBOOKS)
def test_a_text_that_may_be_thousands_is_refused_among_a_workbooks_quarter_hours(tmp_path, suffix):
    table = quarters("start | kWh", "{} | 5").removesuffix("5") + "1.250"
    path = save(tmp_path / f"m.{suffix}", table)
    assert "1.250 may be 1250" in objection(path)
    assert figures(path, decimal=".", of="kwh") == (95 * 5 + 1.25,)


@pytest.mark.parametrize(("other", "is_named"), [("70", True), ("70,5", False)])
def test_a_comma_that_nothing_proves_decimal_is_named(park, tmp_path, other, is_named):
    table = f"OM | Mesiac | kWh\nOM1 | 1/2018 | 6,500\nOM1 | 2/2018 | {other}"
    warnings = park.load(save(tmp_path / "t.csv", table)).warnings
    assert any("6,500 is read as a decimal" in str(each) for each in warnings) == is_named


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
@pytest.mark.parametrize(("other", "is_named"), [("70", True), ("70,5", False)])
@pytest.mark.parametrize("row", [0, 2500])
def test_so_is_one_among_quarter_hours(tmp_path, kind, other, is_named, row):
    rows = [[local(at), "0"] for at in FEBRUARY]
    rows[row][1], rows[row + 1][1] = "6,500", other
    path = saved(tmp_path, kind, [["start", "kW"], *rows])
    assert ("6,500 is read as a decimal" in said(read(path))) == is_named
    assert "decimal" not in said(read(path, decimal=","))


def test_a_large_sheet_reads_as_a_small_one_and_hides_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr(quick, "LARGE", 0)
    table = quarters("start | kWh", "{} | 2,5")
    assert figures(save(tmp_path / "a.xlsx", table)) == (240, 10)
    assert "hidden" in objection(save(tmp_path / "b.xlsx", Sheet(table, hidden_rows=(70,))))
    assert "1.250 may be" in objection(
        save(tmp_path / "c.xlsx", table.removesuffix("2,5") + "1.250")
    )


def test_a_row_for_each_direction_gives_both_series(tmp_path):
    rows = [[local(at), *its] for at in MONDAY for its in (("odber", 25), ("dodávka", 5))]
    path = saved(tmp_path, "csv", [["start", "Smer", "kWh"], *rows])
    assert figures(path, of="kwh kwh_delivered") == (96 * 25, 96 * 5)


def test_a_binary_workbook_is_to_be_saved_otherwise(park):
    with zipfile.ZipFile(content := io.BytesIO(), "w") as book:
        book.writestr("[Content_Types].xml", "<Types/>")
        book.writestr("xl/workbook.bin", b"\x83\x01\x00")
    with pytest.raises(InputError, match="save it as XLSX"):
        park.load(FileContent("t.xlsb", content.getvalue()))


@pytest.mark.parametrize(
    "content", [b"<MSCONS><a>" + b"<b/>" * 9999 + b"</c>", b"start;kw\nx;y\n"], ids=["xml", "csv"]
)
def test_a_refused_file_is_closed_so_that_windows_can_delete_it(tmp_path, content):
    (path := tmp_path / "m.gz").write_bytes(gzip.compress(content))
    before = psutil.Process().num_fds() if psutil.POSIX else psutil.Process().num_handles()
    with pytest.raises(InputError) as held:
        figures(path)
    after = psutil.Process().num_fds() if psutil.POSIX else psutil.Process().num_handles()
    assert (after, "m.gz" in str(held.value)) == (before, True)


def test_the_template_is_split_at_a_hand_over_and_names_each_tenant(park):
    at = {"point": "OM1", "received": "2017-12-01"}
    party = {
        "party": "cafe",
        "name": "Café, s.r.o.",
        "street": "A 1",
        "city": "B",
        "postcode": "02001",
    }
    outcomes = park.submit_all(
        [
            {"command": "register-party", **party},
            {"command": "change-customer", **at, "effective": "2018-01-11", "customer": "cafe"},
            {"command": "end-contract", **at, "effective": "2018-01-21"},
        ]
    )
    assert all(outcomes)
    sheet = openpyxl.load_workbook(io.BytesIO(park.template("2018-01"))).active
    rows = [(row[1], row[4].day, row[5].day) for row in sheet.iter_rows(2, values_only=True)]
    assert rows == [("Shop", 1, 10), ("Café, s.r.o.", 11, 20)]
    assert (sheet.page_setup.paperSize, sheet.print_title_rows) == (9, "$1:$1")  # 9 is A4
