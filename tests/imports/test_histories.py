import contextlib
import gzip
import io
import json
import zipfile
from datetime import date

import openpyxl
import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st
from kapacita import FileOptions, InputError, Ledger
from kapacita.adapters.imports.fields import fields_of
from kapacita.adapters.imports.names import column_named, columns
from kapacita.adapters.tables.vocabulary import folded
from kapacita.domain.register import COMMANDS
from stories import fleet, meter_csv, write_history

JSON_LINES = """\
{"command": "adopt-rulebook", "rulebook": "0209/2015/E"}
{"command": "connect", "point": "P1", "effective": "2015-03-01", "voltage": "NN", "metering": "A", "breaker": "3x63"}
{"command": "start-contract", "point": "P1", "effective": "2015-03-01", "customer": "Ľubomír Šťastný", "rate": "C2", "rk_a": 50}
{"command": "reading", "point": "P1", "month": "2015-03", "kwh": 4000.5, "max_kw": "32.95"}
"""
SLOVAK = """\
Zmeny za marec;;;;;;;;;;;;

Príkaz;Rozhodnutie;ODBERNÉ MIESTO;Účinnosť od;Napätie;Meranie;Istič;Odberateľ;Sadzba;RK (A);Mesiac;Spotreba (kWh);Nameraný výkon
ADOPT-RULEBOOK;0209/2015/e;;;;;;;;;;;
Pripojenie;;P1;1. 3. 2015;nn;a;3×63 A;;;;;;
;;;;;;;;;;;;
start contract;; P1 ;42064;;;;Ľubomír Šťastný;c2;50;;;
odpočet;;P1;;;;;;;;3/2015;4\u00a0000,5;32,95
"""


def billed(*paths, **options):
    with Ledger.in_memory() as ledger:
        assert ledger.load(*paths, options=FileOptions(**options)).refusals == []
        return [(s.customer, s.month, str(s.total)) for s in ledger.statements()]


# 12.47 + 264.31 + 31.43 + 62.35
RIGHT = [("Ľubomír Šťastný", "2015-03", "370.56")]


def problems(path, content):
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    with Ledger.in_memory() as ledger:
        with pytest.raises(InputError) as raised:
            ledger.load(path)
        assert ledger.head().position == 0
    return [problem.removeprefix(str(path)) for problem in raised.value.problems]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1250"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "text", [JSON_LINES, SLOVAK, SLOVAK.replace(";", "\t")], ids=["json", "csv", "tabs"]
)
def test_a_history_reads_alike_however_it_was_saved(tmp_path, text, encoding, newline):
    (tmp_path / "h").write_bytes(text.replace("\n", newline).encode(encoding))
    assert billed(tmp_path / "h") == RIGHT


def test_a_workbook_with_real_dates_and_numbers(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "h.xlsx", {"default_date_format": "d.m.yyyy"}) as book:
        sheet = book.add_worksheet()
        typed = {
            "1. 3. 2015": date(2015, 3, 1),
            "3/2015": date(2015, 3, 1),
            "50": 50,
            "32,95": 32.95,
        }
        for number, row in enumerate(SLOVAK.splitlines()):
            sheet.write_row(number + 2, 1, [typed.get(cell, cell) for cell in row.split(";")])
    assert billed(tmp_path / "h.xlsx") == RIGHT


def test_master_data_and_readings_need_no_command_column(tmp_path):
    (tmp_path / "a.jsonl").write_text(JSON_LINES.splitlines()[0])
    (tmp_path / "b.csv").write_text(
        "EIC;Platí od;Úroveň;Meranie;Istič;Odberateľ;Sadzba;RK (A)\nP1;1.3.2015;NN;A;3x63;Ľubomír Šťastný;C2;50"
    )
    (tmp_path / "c.csv").write_text("point,month,kwh,max_kw\nP1,2015-03,4000.5,32.95")
    assert billed(*sorted(tmp_path.iterdir())) == RIGHT


@pytest.mark.parametrize("lang", ["en", "sk"])
def test_the_template_has_drop_downs_and_reads_back(cli, tmp_path, lang):
    path = tmp_path / "t.xlsx"
    cli("template", path, "--lang", lang)
    book = openpyxl.load_workbook(path)
    history = book.worksheets[-2]
    assert len(history.data_validations.dataValidation) > 5
    titles = [column_named()[folded(cell.value)] for cell in history[1]]
    for line in JSON_LINES.splitlines():
        history.append([json.loads(line).get(title) for title in titles])
    book.save(path)
    assert billed(path) == RIGHT


def test_every_field_has_a_column():
    assert {name for model in COMMANDS.values() for name in fields_of(model)} == set(columns())
    assert all(
        column_named()[folded(n)] == own
        for own, names in columns().items()
        for n in names.split(",")
    )


def test_all_errors_come_in_one_run_with_row_and_column(tmp_path):
    text = (
        SLOVAK.replace("1. 3. 2015", "1/3/2015")
        .replace("3×63 A", "63")
        .replace("4\u00a0000,5", "4.000")
        .replace("start contract", "start-contrct")
    )
    assert problems(tmp_path / "h.csv", text) == [
        ", row 5, column D (Účinnosť od): 1/3/2015 may have the day or the month first; write it as 1. 3. 2018",
        ", row 5, column G (Istič): '63' is not a breaker; write it as 3x63 or 1x25",
        ", row 7, column A (Príkaz): 'start-contrct' is not a command; did you mean start-contract?",
        ", row 8, column L (Spotreba (kWh)): 4.000 may be 4000 or a decimal fraction; write 4000 or 4, or give --decimal with a file",
    ]


@pytest.mark.parametrize(
    ("line", "problem"),
    [
        ('{"command": "reading",', "line 5, column 23: not JSON"),
        ("[1]", "each line must be one JSON object"),
        (
            '{"command": "close-month", "month": "2015-13"}',
            "line 5, month: '2015-13' is not a month",
        ),
        (
            '{"command": "close-month", "month": "2015-01", "month": "2015-02"}',
            "month: is given twice",
        ),
        ('{"command": "reading", "point": "P1", "point": "P2"},', "point: is given twice"),
        ('{"command": "reading", "note": "at 8:00", "note": "late"}', "note: is given twice"),
        (
            '{"command": "end-contract", "point": "P1", "efective": "2015-05-01"}',
            "did you mean effective?",
        ),
        ('{"command": "end-contract", "point": "P1", "effective": 1430438400}', "is not a date"),
        (
            '{"command": "reading", "point": "P1", "month": "2015-04", "kwh": NaN}',
            "'NaN' is not a number",
        ),
        (
            '{"command": "reading", "point": "P1", "month": "2015-04", "kwh": -1}',
            "greater than or equal to 0",
        ),
        (
            '{"command": "reading", "point": "P1", "month": "2015-04", "kwh": 1e999}',
            "less than or equal",
        ),
        (
            '{"command": "reading", "point": "24ZZS0000000001A", "month": "2015-04", "kwh": 1}',
            "wrong check character",
        ),
        (
            '{"command": "change-rk", "point": "P1", "effective": "2015-05-01"}',
            "give rk_kw or rk_a",
        ),
        (
            '{"command": "adopt-rulebook", "rulebook": "1/2/E"}',
            "line 5: 1/2/E is neither a file nor a bundled",
        ),
        ("[" * 5000, "nested too deeply"),
        ("x" * 70_000, "row 5: longer than 65536"),
    ],
    ids=lambda value: value[:30],
)
def test_a_malformed_line_stores_nothing(tmp_path, line, problem):
    assert problem in "\n".join(problems(tmp_path / "h.jsonl", JSON_LINES + line))


def test_the_other_slovak_code_page_reads_alike(tmp_path):
    (tmp_path / "h").write_bytes(JSON_LINES.encode("iso-8859-2"))
    assert billed(tmp_path / "h") == billed(tmp_path / "h", encoding="iso-8859-2") == RIGHT


def test_input_past_a_limit_is_refused(tmp_path):
    assert (
        "unpacks to more than the limit"
        in problems(tmp_path / "a.gz", gzip.compress(b" " * 2**25))[0]
    )
    assert (
        "an archive within an archive"
        in problems(tmp_path / "b.gz", gzip.compress(gzip.compress(b"x")))[0]
    )
    assert "nested deeper" in problems(tmp_path / "c.xml", "<a>" * 100)[0]
    assert (
        "not XML that can be read"
        in problems(tmp_path / "d.xml", '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>')[0]
    )
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("[Content_Types].xml", b" " * 2**25)
    assert "unpacks to more than the limit" in problems(tmp_path / "e.xlsx", packed.getvalue())[0]
    far = io.BytesIO()
    with xlsxwriter.Workbook(far) as book:
        book.add_worksheet().write("XFD1048576", "x")
    assert "the limit is 700 columns" in problems(tmp_path / "f.xlsx", far.getvalue())[0]


def test_a_file_is_imported_once_unless_the_user_insists(ledger, tmp_path):
    path = write_history(tmp_path / "h.jsonl", fleet(1))
    assert ledger.load(path, path).skipped == [str(path)]
    assert ledger.load(path).accepted == 0
    assert [r.code for r in ledger.load(path, force=True).refusals] == [
        "already-connected",
        "contract-running",
    ]


def test_an_error_in_the_last_file_undoes_the_first(ledger, tmp_path):
    good = write_history(tmp_path / "a.jsonl", fleet(800))
    with pytest.raises(InputError, match=r"absent\.csv: cannot be read"):
        ledger.load(good, tmp_path / "absent.csv")
    assert ledger.head().position == 0


@pytest.fixture(scope="module")
def samples(tmp_path_factory):
    folder = tmp_path_factory.mktemp("samples")
    with xlsxwriter.Workbook(folder / "h.xlsx") as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(SLOVAK.splitlines()):
            sheet.write_row(number, 0, row.split(";"))
    meter = meter_csv(folder / "m.csv", "2015-03-29", "2015-03-30").read_bytes()[:400]
    return folder, [
        JSON_LINES.encode(),
        SLOVAK.encode("cp1250"),
        SLOVAK.encode("utf-16"),
        meter,
        gzip.compress(meter),
        (folder / "h.xlsx").read_bytes(),
    ]


PIECES = st.binary(max_size=4) | st.sampled_from(
    [b'"', b";", b",", b"\n", b"-", b"9999999999", b"\\ud800", b"e99", b"{", b"null"]
)


@given(data=st.data())
def test_no_damage_gives_a_traceback_or_a_half_import(samples, data):
    folder, contents = samples
    for original in contents:
        content = bytearray(original)
        for _ in range(data.draw(st.integers(1, 3))):
            at = data.draw(st.integers(0, len(content)))
            content[at : at + data.draw(st.integers(0, 6))] = data.draw(PIECES)
        (folder / "damaged").write_bytes(content)
        with Ledger.in_memory() as ledger:
            stored = False
            with contextlib.suppress(InputError):
                ledger.load(folder / "damaged")
                stored = True
            assert bool(ledger.head().position) == stored
            ledger.statements()


def readings_workbook(path, kwh, hidden=()):
    with xlsxwriter.Workbook(path) as book:
        for number, value in enumerate((kwh, *hidden)):
            sheet = book.add_worksheet()
            sheet.write_row(0, 0, ["point", "month", "kwh", "Ulica"])
            sheet.write_row(1, 0, ["P0", "2018-01", value, "Hlavná 1"])
            if number:
                sheet.hide()
    return path


@pytest.mark.parametrize(
    ("cell", "kwh"), [(1.234, "1.234"), ("1,234", None), ("1.234", None), ("1.25", "1.25")]
)
def test_only_a_number_typed_as_text_can_be_ambiguous_in_a_sheet(story, tmp_path, cell, kwh):
    path = readings_workbook(tmp_path / "r.xlsx", cell, hidden=[7])
    story.given(*fleet(1, months=0))
    if kwh is None:
        with pytest.raises(InputError, match="may be 1234"):
            story.ledger.load(path)
        return
    warnings = [warning.key for warning in story.ledger.load(path).warnings]
    assert warnings == ["sheet-skipped", "columns-skipped"]
    assert story.ledger.history("P0")[-1].data["kwh"] == kwh


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("point;month;kwh;max_kv\nP1;2018-01;1;2", "ROLE may be max_kw;"),
        ("point;month;kwh\n1,23457E+11;2018-01;1", "a spreadsheet cut short"),
        (
            "command;point;effective;heating_percent\nupdate-point;P1;1.1.2018;0,6",
            "write 60 for 60 %",
        ),
        ('{"format": "kapacita-log"}', "`kapacita restore` reads it"),
        ("<html><table></table></html>", "save it as XLSX"),
    ],
)
def test_a_spreadsheets_slips_are_named(tmp_path, text, problem):
    assert problem in problems(tmp_path / "h", text)[0]


def test_a_file_that_was_wholly_refused_may_come_again(story, tmp_path):
    path = meter_csv(tmp_path / "m.csv", "2018-01-01", "2018-01-02", point="P0")
    assert story.ledger.load(path).refusals[0].code == "unknown-point"
    assert story.given(*fleet(1, months=0)).ledger.load(path).accepted == 1
