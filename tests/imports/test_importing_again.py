"""Importing a file again, grown or not, undoes nothing."""

import json
from pathlib import Path

import pytest
from exports import MONDAY, local
from kapacita import FileContent, FileOptions, InputError, Ledger
from stories import METSA

AT = {"point": "OM1", "effective": "2018-01-01", "received": "2017-12-01"}
OPENING = [
    {"command": "adopt-rulebook", "rulebook": METSA},
    {"command": "connect", **AT, "voltage": "VN", "metering": "A", "mrk_kw": 1000},
    {"command": "start-contract", **AT, "customer": "Kovo, a.s.", "rk_kw": 600},
]
JANUARY = {"command": "reading", "point": "OM1", "month": "2018-01", "kwh": 9000, "max_kw": 400}
LOWER = {
    "command": "change-rk",
    "point": "OM1",
    "received": "2018-12-01",
    "effective": "2019-01-01",
}


def history(*commands):
    return FileContent("h.jsonl", "\n".join(map(json.dumps, commands)).encode())


def table(*lines, name="t.csv"):
    return FileContent(name, "\n".join(lines).encode())


def listed(kwh, name="t.csv"):
    return table("point;month;kwh;max_kw", f"OM1;2018-01;{kwh};400", name=name)


def counts(result):
    return result.accepted, [refusal.code for refusal in result.refusals], result.repeated


def energy(ledger, month="2018-01"):
    (statement,) = ledger.statements(month, fresh=True)
    return sum(line.quantity for line in statement.lines if line.kind == "energy")


@pytest.fixture
def park():
    with Ledger.in_memory() as ledger:
        ledger.load(history(*OPENING))
        yield ledger


def test_a_grown_history_enters_only_its_new_rows(park):
    first = [*OPENING, JANUARY, LOWER | {"rk_kw": 500}]
    assert counts(park.load(history(*first))) == (2, [], 3)
    park.submit_all([JANUARY | {"kwh": 900}, LOWER | {"rk_kw": 550}])
    assert counts(park.load(history(*first, JANUARY | {"month": "2018-02"}))) == (1, [], 5)
    assert (energy(park), park.statements("2019-01")[0].billable_rk) == (900, 550)


def test_a_request_is_lodged_and_a_reading_retracted_only_once(park):
    lodging = {"command": "lodge-request", "request": LOWER | {"rk_kw": 500}}
    rows = [JANUARY | {"id": "r"}, lodging, {"command": "retract", "target": "r", "reason": "typo"}]
    assert counts(park.load(history(*rows))) == (3, [], 0)
    assert counts(park.load(history(*rows, JANUARY | {"month": "2018-02"}))) == (1, [], 3)


def test_an_operators_choices_are_not_put_back(park):
    price = {"command": "set-price", "name": "Energy", "effective": "2018-01-01", "per_kwh": "0.2"}
    rows = [{"command": "configure", "number_prefix": 11}, price]
    assert counts(park.load(history(*rows))) == (2, [], 0)
    assert all(park.submit_all([rows[0] | {"number_prefix": 22}, price | {"per_kwh": "0.15"}]))
    assert counts(park.load(history(*rows, JANUARY))) == (1, [], 2)


def test_a_closing_with_no_date_is_always_carried_out(park):
    file = history(JANUARY, {"command": "close-month", "month": "2018-01"})
    assert park.load(file).documents == 1
    park.submit(JANUARY | {"kwh": 900})
    assert (
        park.load(
            history(*OPENING, JANUARY, {"command": "close-month", "month": "2018-01"})
        ).documents
        == 1
    )
    assert energy(park) == 900


def test_a_list_that_goes_back_to_an_earlier_value_is_doubted(park):
    park.load(listed(1000))
    park.load(listed(1200))
    back = table("point;month;kwh;max_kw;note", "OM1;2018-01;1000;400;checked")
    assert (counts(park.load(back)), energy(park)) == ((0, ["doubt-earlier-value"], 0), 1200)
    assert (counts(park.load(back, confirmed=True)), energy(park)) == ((1, [], 0), 1000)


def test_two_lists_that_disagree_store_nothing(park):
    before = park.head()
    with pytest.raises(InputError, match=r"b\.csv.*a\.csv"):
        park.load(listed(1000, "a.csv"), listed(1200, "b.csv"))
    assert park.head() == before


def test_a_meter_file_comes_again_with_its_multiplier(park):
    file = table("start;kwh", *(f"{local(at)};25" for at in MONDAY))
    park.load(file, options=FileOptions(point="OM1"))
    assert park.load(file, options=FileOptions(point="OM1")).skipped == ["t.csv"]
    assert park.load(file, options=FileOptions(point="OM1", multiplier=4)).accepted == 1
    park.submit({"command": "accept-gaps", "point": "OM1", "month": "2018-02", "reason": "a day"})
    assert energy(park, "2018-02") == 96 * 25 * 4


@pytest.mark.parametrize(
    ("heading", "right", "wrong"), [("Odberateľ", "Kovo", "Drevo"), ("RK (kW)", 600, 500)]
)
def test_a_customer_or_an_rk_beside_a_reading_must_be_what_stands(park, heading, right, wrong):
    header = f"OM;Mesiac;Spotreba;Maximum;{heading}"
    result = park.load(table(header, f"OM1;1/2018;70;4;{right}", f"OM1;2/2018;70;4;{wrong}"))
    assert counts(result) == (1, ["doubt-other-terms"], 0)


def test_what_an_earlier_release_imported_is_known_again():
    """Its events have no fingerprint. It imported the opening, January and the lower RK."""
    with Ledger.from_export(Path(__file__).parents[1] / "stored" / "imports-1.jsonl") as ledger:
        ledger.submit(JANUARY | {"kwh": 900})
        grown = history(*OPENING, JANUARY, LOWER | {"rk_kw": 500}, JANUARY | {"month": "2018-02"})
        assert (counts(ledger.load(grown)), energy(ledger)) == ((1, [], 5), 900)
