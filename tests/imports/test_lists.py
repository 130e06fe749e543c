"""A clerk keeps one workbook, and imports it again each month."""

import shlex
import unicodedata

import openpyxl
import pytest
from kapacita import COMMANDS, Ledger
from kapacita.adapters.imports.fields import fields_of
from stories import METSA, close

POINTS = "point,effective,voltage,metering,breaker,customer,rate"
SHOP, CAFE = "OM1,2018-01-01,NN,C,3x25,Shop,C2", "OM2,2018-01-01,NN,C,3x25,Cafe,C2"


class Clerk:
    def __init__(self, ledger, folder):
        self.ledger, self.folder, self.files = ledger, folder, 0
        ledger.submit({"command": "adopt-rulebook", "rulebook": METSA})

    def imports(self, *lines, **how):
        self.files += 1
        path = self.folder / f"list-{self.files}.csv"
        path.write_text("\n".join(lines) + "\n" * self.files)
        result = self.ledger.load(path, **how)
        self.said = "\n".join(map(str, result.warnings))
        self.refusals = result.refusals
        return result.accepted, len(result.refusals), result.repeated

    def enters(self, command, **fields):
        outcome = self.ledger.submit({"command": command, **fields})
        assert outcome.accepted, outcome.refusal.message
        return outcome

    def kwh(self, month, point="OM1"):
        (statement,) = self.ledger.statements(month, point=point)
        return sum(line.quantity for line in statement.lines if line.kind == "energy")


@pytest.fixture
def clerk(tmp_path):
    with Ledger.open(tmp_path / "k.db") as ledger:
        clerk = Clerk(ledger, tmp_path)
        assert clerk.imports(POINTS, SHOP) == (2, 0, 0)
        yield clerk


def test_old_rows_are_passed_over_however_the_list_is_sorted_and_saved(clerk):
    clerk.imports("point,month,kwh", "OM1,2018-01,100.5", "OM1,2018-02,200")
    again = (
        "Mesiac;OM;Spotreba (kWh);Poznámka",
        "3/2018;OM1;300;",
        "2/2018;OM1;200,0;x",
        "1/2018;OM1;100,50;",
    )
    assert (clerk.imports(*again), clerk.said) == ((1, 0, 2), "")


def test_an_old_row_undoes_no_correction_unless_it_is_forced(clerk):
    rows = "point,month,kwh", "OM1,2018-01,1000"
    clerk.imports(*rows)
    clerk.enters("reading", point="OM1", month="2018-01", kwh=123)
    assert (clerk.imports(*rows), clerk.kwh("2018-01")) == ((0, 0, 1), 123)
    assert "row 2: OM1" in clerk.said
    assert "as 1000, and 123 stands now" in clerk.said
    assert (clerk.imports(*rows, force=True), clerk.kwh("2018-01")) == ((1, 0, 0), 1000)
    assert "changes from 123 to 1000" in clerk.said


def test_a_retracted_row_stays_retracted(clerk):
    rows = "point,month,kwh", "OM1,2018-01,1000"
    clerk.imports(*rows)
    clerk.enters("retract", target=f"#{clerk.ledger.history('OM1')[-1].position}", reason="OM2's")
    assert (clerk.imports(*rows), clerk.kwh("2018-01")) == ((0, 0, 1), 0)
    assert "has been retracted" in clerk.said


def test_a_changed_reading_is_applied_with_both_values(clerk):
    clerk.imports("point,month,kwh", "OM1,2018-01,1000")
    assert (clerk.imports("point,month,kwh", "OM1,2018-01,100"), clerk.kwh("2018-01")) == (
        (1, 0, 0),
        100,
    )
    assert "the energy (kWh) changes from 1000 to 100" in clerk.said


def test_a_list_of_states_may_be_sorted_newest_first_and_mended_in_place(clerk):
    head, february = "point,month,meter,state_from,state_until,multiplier", "OM1,2018-02,007,,30,"
    assert clerk.imports(head, february, "OM1,2018-01,007,10,20,4") == (2, 0, 0)
    assert clerk.imports(head, february.replace("007", "7"), "OM1,2018-01,7,10,25,4") == (1, 0, 1)
    assert (clerk.kwh("2018-01"), clerk.kwh("2018-02")) == (60, 20)
    assert clerk.imports(head, february, "OM1,2018-01,007,10,26,") == (1, 0, 1)
    assert (clerk.kwh("2018-01"), clerk.kwh("2018-02")) == (64, 16)  # it keeps its multiplier
    assert clerk.imports(head, "OM1,2018-01,007,10,26,") == (0, 0, 1)


def test_a_historys_row_does_not_undo_a_mend(clerk):
    rows = "command,point,month,kwh", "reading,OM1,2018-01,1000"
    clerk.imports(*rows)
    clerk.enters("reading", point="OM1", month="2018-01", kwh=123)
    assert (clerk.imports(*rows), clerk.kwh("2018-01")) == ((0, 0, 1), 123)


def test_a_list_of_points_grows(clerk):
    assert (clerk.imports(POINTS, CAFE, SHOP), clerk.said) == ((2, 0, 2), "")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("3x25", "3x32"),
        ("Shop", "Shop & Son"),
        ("2018-01-01", "2018-02-01"),
        ("C2", "C3"),
        ("2018-01-01", "2017-06-01"),
    ],
)
def test_a_changed_point_is_refused_with_the_command_that_mends_it(clerk, cli, old, new):
    changed, before = SHOP.replace(old, new), clerk.ledger.timeline("OM1")
    assert clerk.imports(POINTS, changed)[:2] == (0, 1)
    assert clerk.ledger.timeline("OM1") == before
    command = shlex.split(clerk.refusals[0].message.split("`")[1])
    assert cli("--db", clerk.folder / "k.db", *command).status == 0
    assert (clerk.imports(POINTS, changed), clerk.said) == ((0, 0, 2), "")
    assert clerk.imports(POINTS, SHOP) == (0, 0, 2)
    assert "has since been mended" in clerk.said


def test_a_row_may_show_a_change_that_was_duly_entered(clerk):
    when = {"point": "OM1", "received": "2018-01-10", "effective": "2018-03-01"}
    clerk.enters("change-mrk", breaker="3x32", **when)
    clerk.enters("change-customer", customer="Barber", **when)
    assert clerk.imports(POINTS, SHOP) == (0, 0, 2)
    assert clerk.imports(POINTS, "OM1,2018-03-01,NN,C,3x32,Barber,C2") == (0, 0, 2)


def test_a_point_that_gains_its_first_customer_gets_its_contract(clerk):
    clerk.imports(POINTS, "OM2,2018-01-01,NN,C,3x25,,")
    assert clerk.imports(POINTS, CAFE) == (1, 0, 1)


NFD = unicodedata.normalize("NFD", "Hala Žilina")


@pytest.mark.parametrize("stored", ["Hala Žilina", NFD, "Hala\N{NO-BREAK SPACE}Žilina"])
@pytest.mark.parametrize("given", ["Hala Žilina", NFD, "Hala\N{NO-BREAK SPACE}Žilina"])
def test_names_that_look_the_same_are_one_point(clerk, stored, given):
    site = {"effective": "2018-01-01", "voltage": "NN", "metering": "C", "breaker": "3x25"}
    clerk.enters("connect", point=stored, **site)
    clerk.enters("start-contract", point=given, effective="2018-01-01", customer="C", rate="C2")
    clerk.imports("point,month,kwh", f"{given},2018-01,70")
    assert not clerk.ledger.submit({"command": "connect", "point": given, **site}).accepted
    assert (clerk.kwh("2018-01", given), clerk.ledger.points()) == (70, ["OM1", stored])
    assert len(clerk.ledger.history(given)) == 4


def test_a_name_in_another_case_is_never_taken_for_the_point(clerk):
    clerk.imports("point,month,kwh", "om1,2018-01,70")
    assert "did you mean OM1?" in clerk.refusals[0].message
    assert clerk.imports(POINTS, SHOP.replace("OM1", "om1")) == (0, 1, 0)
    assert "OM1 differs from it only in upper and lower case" in clerk.refusals[0].message


def rows_of(sheet):
    titles, *rows = sheet.iter_rows(values_only=True)
    return [
        {t: cell for t, cell in zip(titles, row, strict=True) if cell is not None} for row in rows
    ]


def test_next_months_sheet_has_the_last_states_and_reads_back(clerk, cli, tmp_path):
    clerk.imports(POINTS, CAFE, "=OM3,2018-01-01,NN,C,3x25,Bar,C2")
    dial = {"meter": "0071", "state_from": 10, "state_until": "20.5", "multiplier": 40}
    clerk.enters("reading", point="OM1", month="2018-02", **dial)
    clerk.enters("reading", point="OM2", month="2018-01", state_from=0, state_until=90)
    clerk.enters(**close("2018-02"))
    path = tmp_path / "march.xlsx"
    assert "for 2018-03: 3" in cli("--db", tmp_path / "k.db", "template", path).out
    book = openpyxl.load_workbook(path)
    shop, cafe, bar = rows_of(book.active)
    assert shop == {
        "point": "OM1",
        "customer": "Shop",
        "month": "2018-03",
        "meter": "0071",
        "state_from": 20.5,
        "multiplier": 40,
    }
    assert (f"{cafe['from']:%F}", f"{cafe['until']:%F}", cafe["state_from"]) == (
        "2018-02-01",
        "2018-03-31",
        90,
    )
    assert (bar, book.active["A4"].data_type) == (
        {"point": "=OM3", "customer": "Bar", "month": "2018-03"},
        "s",
    )
    book.active["H2"], book.active["H3"] = 22, 300
    book.save(path)
    assert clerk.ledger.load(path).accepted == 2
    assert (clerk.kwh("2018-03"), clerk.kwh("2018-03", "OM2")) == (60, 210)
    cli("--db", tmp_path / "k.db", "template", tmp_path / "rest.xlsx", "--month", "3/2018")
    assert rows_of(openpyxl.load_workbook(tmp_path / "rest.xlsx").active) == [bar]


def test_a_meter_that_was_taken_out_gets_no_row(clerk, cli, tmp_path):
    for meter, first, last in (("OLD", "01", "14"), ("NEW", "15", "31")):
        days = {"from": f"2018-01-{first}", "until": f"2018-01-{last}"}
        clerk.enters("reading", point="OM1", meter=meter, state_from=0, state_until=5, **days)
    cli("--db", tmp_path / "k.db", "template", tmp_path / "t.xlsx")
    assert [
        row["meter"] for row in rows_of(openpyxl.load_workbook(tmp_path / "t.xlsx").active)
    ] == ["NEW"]


def test_a_slovak_template_is_filled_in_from_its_own_drop_downs(clerk, cli, tmp_path):
    cli("template", path := tmp_path / "t.xlsx", "--lang", "sk")
    book = openpyxl.load_workbook(path)
    offered = {cell.value for row in book["Pomoc"].iter_rows(min_col=11) for cell in row}
    assert {"zmena RK", "mesiac", "domácnosť", "áno"} <= offered
    assert not offered & {"change-rk", "month", "household", "steady", "hydro", "yes"}
    english = {
        c for model in COMMANDS.values() for f in fields_of(model).values() for c in f.choices
    }
    assert [each for each in offered & {*english, "yes"} if str(each).islower()] == []
    book["Miesta"].append(
        ["OM2", "1. 1. 2018", "NN", "C", "mesiac", None, "3x25", "Cafe", None, "C2"]
    )
    book["Odpočty"].append(["OM2", None, "E1", "1/2018", None, None, 5, 55])
    book.save(path)
    result = clerk.ledger.load(path)
    assert (result.accepted, result.warnings, clerk.kwh("2018-01", "OM2")) == (3, [], 50)


def test_a_multiplier_may_be_given_as_the_transformers_ratio(clerk):
    clerk.imports("point,month,state_from,state_until,multiplier", "OM1,2018-01,10,13,200/5 A")
    clerk.enters("reading", point="OM1", month="2018-02", state_until=15, multiplier="100/5")
    assert (clerk.kwh("2018-01"), clerk.kwh("2018-02")) == (120, 40)
