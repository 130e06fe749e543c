"""A column that is not known is asked about once, and the answer is kept as a layout."""

import pickle

import pytest
from exports import MONDAY, local
from kapacita import FileContent, FileOptions, InputError, Ledger, read_meter
from workbooks import FORMATS, save

POINTS = (
    b"point,effective,voltage,metering,breaker,customer,rate\nOM1,2018-01-01,NN,C,3x25,Shop,C2\n"
)
HALL = FileOptions(column={"kwh": "Hala"}, ignore_column="Podružne (kWh)")


@pytest.fixture
def park():
    with Ledger.in_memory() as ledger:
        ledger.submit({"command": "adopt-rulebook", "rulebook": "0101/2017/E"})
        ledger.load(POINTS)
        yield ledger


def text(*lines):
    return FileContent("t.csv", "\n".join(lines).encode())


def hall(month, kwh):
    return f"OM | Mesiac | Hala | Podružne (kWh)\nOM1 | {month}/2018 | {kwh} | 300"


def billed(park):
    return [entry.data["kwh"] for entry in park.history("OM1") if "kwh" in entry.data]


def refusal(read, *inputs, **how):
    with pytest.raises(InputError) as raised:
        read(*inputs, **how)
    return raised.value


@pytest.mark.parametrize("suffix", FORMATS)
def test_next_months_file_needs_no_options_in_any_format(park, tmp_path, suffix):
    park.load(save(tmp_path / "march.csv", hall(3, 1200)), options=HALL, save_layout="hala")
    result = park.load(save(tmp_path / f"april.{suffix}", hall(4, 1100)))
    assert billed(park) == ["1200", "1100"]
    assert "hala" in str(result.warnings[0])


def test_a_screen_learns_which_columns_are_open_and_what_they_could_be(park):
    file = text(
        "OM;Mesiac;Spotreba;Odber T2 hala (kWh);Telefón", "OM1;3/2018;1600;800;0905 111 222"
    )
    error = pickle.loads(pickle.dumps(refusal(park.load, file, dry_run=True)))
    ((table, heading, roles, examples),) = error.open_columns
    assert (table, heading, examples) == ("t.csv", "Odber T2 hala (kWh)", ("800",))
    assert "kwh_nt" in roles
    assert "max_kw" not in roles
    preview = park.load(file, options=FileOptions(column={"kwh_nt": heading}), dry_run=True)
    assert [role for _, role in preview.tables[0].columns] == [
        "point",
        "month",
        "kwh",
        "kwh_nt",
        None,
    ]
    assert billed(park) == []


def test_a_table_with_no_known_heading_is_asked_about_whole(park):
    file = text("Kde;Kedy;Koľko", "OM1;3/2018;70")
    assert [each.heading for each in refusal(park.load, file).open_columns] == [
        "Kde",
        "Kedy",
        "Koľko",
    ]
    park.load(file, options=FileOptions(column={"point": "Kde", "month": "Kedy", "kwh": "Koľko"}))
    assert billed(park) == ["70"]


def test_a_layout_answers_for_no_further_column_unless_it_is_named(park, tmp_path):
    park.load(save(tmp_path / "a.csv", hall(3, 1200)), options=HALL, save_layout="hala")
    wider = text("OM;Mesiac;Hala;Podružne (kWh);Adresa", "OM1;4/2018;900;300;Hlavná 1")
    assert "Hala" in [each.heading for each in refusal(park.load, wider).open_columns]
    park.load(wider, options=FileOptions(layout="hala"))
    assert billed(park) == ["1200", "900"]


def test_a_dry_run_saves_no_layout_and_a_saved_one_can_be_forgotten(park, tmp_path):
    path = save(tmp_path / "a.csv", hall(3, 1200))
    park.load(path, options=HALL, save_layout="hala", dry_run=True)
    assert park.layouts() == []
    park.load(path, options=HALL, save_layout="hala")
    assert [layout.name for layout in park.layouts()] == ["hala"]
    park.forget_layout("hala")
    with pytest.raises(InputError, match="no saved layout"):
        park.load(path, options=FileOptions(layout="hala"))


def test_a_layout_keeps_neither_the_point_nor_the_multiplier(park):
    file = text("Čas;Kanál", *(f"{local(at)};25" for at in MONDAY))
    options = {"value_column": "Kanál", "unit": "kWh", "stamps": "start"}
    park.load(file, options=FileOptions(point="OM1", multiplier=40, **options), save_layout="m")
    assert park.layouts()[0].options == options
    (month,) = read_meter(file, options=FileOptions(point="P2"), layouts=park.layouts()).months
    assert (month.point, month.kwh) == ("P2", 96 * 25)


def test_following_the_advice_does_not_bill_delivery_as_offtake(park):
    file = text("OM;Mesiac;Smer;Spotreba", "OM1;3/2018;odber;70", "OM1;4/2018;dodávka;30")
    (asked,) = refusal(park.load, file).open_columns
    advised = FileOptions(column={asked.roles[0]: asked.heading})
    assert "row 3, column D" in str(refusal(park.load, file, options=advised))


@pytest.mark.parametrize("heading", ["RK 3M (kW)", "Štvrťročná RK (kW)"])
def test_following_the_advice_does_not_make_a_quarterly_rk_yearly(park, heading):
    file = text(f"OM;Účinnosť;Napätie;Meranie;MRK;Odberateľ;{heading}", "OM2;1.1.2018;VN;A;90;K;60")
    advised = FileOptions(column={"rk_kw": heading})
    assert "type of RK" in str(refusal(park.load, file, options=advised))


def test_an_option_that_fits_no_column_is_a_slip(park):
    file = text("OM;Mesiac;Spotreba", "OM1;3/2018;70")
    assert "no column 'Hala'" in str(refusal(park.load, file, options=HALL))
    assert billed(park) == []


def test_an_audit_learns_the_kinds_of_an_invoices_own_lines(park):
    park.load(text("OM;Mesiac;Spotreba", "OM1;3/2018;1000", "OM1;4/2018;1000"))

    def invoice(month, kinds=""):
        lines = [(f"Riadok {n}", line) for n, line in enumerate(park.statements(month)[0].lines)]
        rows = (f"OM1;{month};{name};{its.amount};{kinds and its.kind}" for name, its in lines)
        return text(f"OM;Mesiac;Položka;Suma;{kinds}", *rows)

    assert "Riadok 0" in str(refusal(park.audit, invoice("2018-04")))
    assert park.audit(invoice("2018-03", "kind"), save_layout="zsd").differences == []
    assert park.audit(invoice("2018-04"), options=FileOptions(layout="zsd")).differences == []


def test_the_command_line_lists_layouts_and_uses_them_without_storing(cli, tmp_path):
    db, path = tmp_path / "k.db", save(tmp_path / "a.csv", hall(3, 1200))
    mapping = "--column", "kwh=Hala", "--ignore-column", "Podružne (kWh)"
    cli("--db", db, "import", path, *mapping, "--save-layout", "hala")
    assert '--column "kwh=Hala"' in cli("--db", db, "layouts").out
    assert "unknown-point" in cli("--db", db, "replay", path).out
    assert "hala" not in cli("--db", db, "layouts", "--forget", "hala").out
    assert cli("--db", db, "replay", path).status == 2
