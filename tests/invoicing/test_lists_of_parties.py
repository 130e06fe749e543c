"""Parties from a table, and a clerk's own columns that bear the same headings."""

import pytest
from kapacita import InputError
from workbooks import FORMATS, save

HEADER = "Strana | Názov | Ulica | Obec | PSČ | IČO | DIČ | Splatnosť (dni) | Telefón\n"
KOVO = "kovo | Kovo & syn | Nová 1 | Žilina | 1001 | 151866 | 2199027677 | 30 | 0900\n"


@pytest.fixture(params=FORMATS)
def imports(request, park, tmp_path):
    def load(table):
        path = tmp_path / f"{park.ledger.head().position}.{request.param}"
        result = park.ledger.load(save(path, table))
        park.said = "\n".join(map(str, result.warnings))
        return result.accepted, result.repeated

    return load


def test_a_list_of_parties_grows(park, imports):
    assert imports(HEADER + KOVO) == (1, 0)
    kovo = park.ledger.parties()[-1]
    assert (kovo.name, kovo.postcode, kovo.ico, kovo.due_days) == (
        "Kovo & syn",
        "01001",
        "00151866",
        30,
    )
    park.registers("kovo", name="Kovo Plus")
    assert imports(HEADER + "drevo | Drevo | Nová 2 | Žilina | 010 01\n" + KOVO) == (1, 1)
    assert "kovo was registered so before" in park.said
    assert [each.name for each in park.ledger.parties()[1:]] == ["Kovo Plus", "Drevo"]


def test_an_old_list_does_not_bring_a_forgotten_party_back(park, imports):
    imports(HEADER + (row := KOVO.replace("kovo", "gone")))
    park.does("forget-party", party="gone", reason="asked")
    assert imports(HEADER + KOVO + row) == (1, 1)
    assert [each.party for each in park.ledger.parties()] == ["default", "kovo"]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (KOVO.replace("151866", "151867"), r"row 2, column F \(IČO\): '151867' is not an IČO"),
        (KOVO + KOVO.replace("Nová 1", "Nová 2"), "row 3: it disagrees with row 2: street"),
        (KOVO.replace("Žilina", ""), r"row 2, column D \(Obec\): is missing"),
    ],
)
def test_a_faulty_party_names_its_row(imports, rows, cause):
    with pytest.raises(InputError, match=cause):
        imports(HEADER + rows)


def test_a_history_agrees_charges_beside_the_clerks_own_columns(park, imports):
    assert imports("""
        Príkaz           | OM | Účinnosť | Mesiac | kWh   | Maximum | Názov | Cena za kWh | Sadzba DPH (%) | IČO
        dohodnutá platba | H1 | 1.1.2026 |        |       |         | Prúd  | 0,12        | 19             |
        odpočet          | H1 |          | 1/2026 | 10000 | 90      | Hala  | dohodou     |                | 123
    """) == (2, 0)  # fmt: skip
    power = park.ledger.statements("2026-01")[0].lines[3]
    assert (power.name, power.amount, power.vat_percent) == ("Prúd", 1200, 19)


@pytest.mark.parametrize(("cell", "buyer"), [("dodávateľ", "svetlo"), ("pani Nová", "drevo")])
def test_a_list_of_points_may_name_the_payer(park, imports, cell, buyer):
    park.registers("svetlo", "drevo")
    imports(f"""
        OM | Účinnosť | Napätie | Meranie | MRK (kW) | Odberateľ | RK (kW) | Dodávateľ | Platiteľ | Názov | IČO
        H2 | 1.1.2026 | VN      | A       | 200      | drevo     | 100     | svetlo    | {cell}   | Hala  | 123
    """)  # fmt: skip
    assert park.bills("2026-01")[1].buyer.party == buyer
