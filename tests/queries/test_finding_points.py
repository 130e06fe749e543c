"""A back-office's lists: points, their contracts and their readings."""

import json
import shutil
from datetime import date

import pytest
from kapacita import InputError, Ledger, NotFoundError
from kapacita.application.queries import names
from park import Park
from stories import ROOT, execute


@pytest.fixture
def park(ledger, tmp_path):
    park = Park(ledger, tmp_path)
    park.lets("Hall-2", "Mill", supplier="Volt", payer="supplier")
    park.lets("Čistiareň", "Mill")
    park.lets("hall_1", "Foundry")
    park.lets("Hall-10", "Foundry", supplier="Volt")
    park.does(
        "connect", point="Kiosk", effective="2026-05-01", voltage="NN", metering="C", breaker="3x25"
    )
    return park


def found(ledger, **asked):
    return [each.point for each in ledger.find_points(**{"on": "2026-02-01"} | asked)]


def test_a_point_is_shown_as_it_stands_on_a_day(park):
    hall = park.ledger.point("Hall-2", on="2026-12-31")
    assert (hall.customer, hall.payer, hall.rk, hall.mrk_kw) == ("Mill", "Volt", 100, 200)
    assert hall.term_ends == date(2027, 1, 1)
    assert park.ledger.point("Hall-2", on="2027-01-01").term_ends == date(2028, 1, 1)
    kiosk = park.ledger.point("Kiosk", on="2026-02-01")
    assert (kiosk.connected, kiosk.mrk, kiosk.unit) == (date(2026, 5, 1), 25, "A")
    assert (kiosk.customer, kiosk.rk, kiosk.term_ends) == (None, None, None)


@pytest.mark.parametrize("batch", [500, 1])
def test_points_are_found_in_one_order_on_every_database(park, monkeypatch, batch):
    monkeypatch.setattr(names, "BATCH", batch)  # with 1, the index of endings is asked
    ledger = park.ledger
    assert found(ledger) == ["Hall-10", "Hall-2", "Kiosk", "hall_1", "Čistiareň"]
    assert found(ledger, after="Hall-2", limit=2) == ["Kiosk", "hall_1"]
    assert found(ledger, text="ALL") == ["Hall-10", "Hall-2", "hall_1"]
    assert found(ledger, text="tiaren") == ["Čistiareň"]
    assert (found(ledger, text="_"), found(ledger, text="%")) == (["hall_1"], [])
    assert found(ledger, text="hall", customer="Foundry") == ["Hall-10", "hall_1"]
    assert found(ledger, supplier="Volt", customer="Mill", voltage="VN") == ["Hall-2"]
    assert found(ledger, voltage="NN") == ["Kiosk"]


def test_a_point_is_found_by_the_customer_of_that_day_as_it_was_known(park):
    ledger, before = park.ledger, park.ledger.head().position
    park.does("change-customer", point="Hall-10", effective="2026-02-01", customer="Mill")
    assert found(ledger, customer="Foundry", limit=1) == ["hall_1"]
    assert found(ledger, customer="Foundry", on="2026-01-31") == ["Hall-10", "hall_1"]
    assert found(ledger, customer="Mill") == ["Hall-10", "Hall-2", "Čistiareň"]
    assert found(ledger, customer="Mill", known_at=before) == ["Hall-2", "Čistiareň"]
    assert [(c.customer, c.end) for c in ledger.contracts(point="Hall-10")] == [
        ("Foundry", date(2026, 2, 1)),
        ("Mill", None),
    ]
    assert [c.point for c in ledger.contracts(customer="Foundry")] == ["Hall-10", "hall_1"]


def test_a_mended_name_is_found_and_a_retracted_point_is_not(park):
    park.does("mend-point", point="hall_1", customer="Bakery")
    assert found(park.ledger, customer="Bakery") == ["hall_1"]
    assert found(park.ledger, customer="Foundry") == ["Hall-10"]
    (connected,) = park.ledger.events(point="Kiosk")
    park.does("retract", target=f"#{connected.position}", reason="never built")
    assert "Kiosk" not in found(park.ledger)
    with pytest.raises(NotFoundError):
        park.ledger.point("Kiosk")


def test_only_the_readings_that_stand_are_listed(park):
    park.reads("2026-02", point="Hall-2")
    park.reads("2026-01", point="Hall-2")
    park.reads("2026-01", 9000, point="Hall-2")
    assert [each.kwh for each in park.ledger.readings("Hall-2")] == [9000, 10_000]
    (january,) = park.ledger.readings("Hall-2", months="2026-01")
    assert (january.last, january.position) == (date(2026, 1, 31), park.ledger.head().position)


def test_verify_finds_a_lost_label_and_rebuild_and_restore_make_it(park, url, tmp_path):
    ledger = park.ledger
    execute(url, "DELETE FROM kapacita_labels WHERE label = 'customer:Mill' AND point = 'Hall-2'")
    assert "the catalogue differs" in ledger.verify().fault
    ledger.export(tmp_path / "log.jsonl")
    copy = Ledger.in_memory()
    copy.restore(tmp_path / "log.jsonl")
    ledger.rebuild()
    for each in (ledger, copy):
        assert (each.verify().ok, found(each, customer="Mill")) == (True, ["Hall-2", "Čistiareň"])


def test_a_store_without_labels_answers_as_it_is_and_its_first_write_adds_them(park, url):
    execute(url, "DROP TABLE kapacita_labels")
    execute(url, "UPDATE kapacita_head SET schema_version = 3")
    with Ledger.open(url, create=False) as older:
        assert found(older, customer="Mill", text="hall") == ["Hall-2"]
        assert execute(url, "SELECT schema_version FROM kapacita_head") == [(3,)]
        older.submit({"command": "reading", "point": "Hall-2", "month": "2026-01", "kwh": 1})
        assert execute(url, "SELECT schema_version FROM kapacita_head") == [(4,)]
        assert (older.verify().ok, found(older, supplier="Volt")) == (True, ["Hall-10", "Hall-2"])


def test_a_released_store_finds_its_points_and_invoices_before_and_after_a_write(tmp_path):
    with Ledger.open(shutil.copy(ROOT / "tests/stored/schema-3.sqlite", tmp_path)) as ledger:
        to_a = [each for each in ledger.invoices() if each.buyer.party == "A"]
        for _ in range(2):
            assert found(ledger) == sorted(ledger.points())
            assert ledger.invoices(buyer="A") == to_a != []
            assert ledger.verify().ok
            ledger.submit({"command": "reading", "point": "HALL", "month": "2026-06", "kwh": 1})


def test_a_name_that_the_store_lacks_is_not_found_by_any_query(park):
    ledger = park.ledger
    by_customer = ledger.find_points, ledger.contracts, ledger.statements, ledger.documents
    by_point = ledger.contracts, ledger.documents, ledger.invoices, ledger.events, ledger.refusals
    for query, asked in (
        *((query, {"customer": "Nobody"}) for query in (*by_customer, ledger.corrections)),
        *((query, {"point": "P9"}) for query in (*by_point, ledger.corrections, ledger.readings)),
        (ledger.find_points, {"supplier": "Nobody"}),
        (ledger.invoices, {"buyer": "Nobody"}),
        (ledger.invoice, {"number": "2026000001"}),
        (ledger.options, {"point": "Hall-2", "customer": "Foundry"}),
        (ledger.explain, {"point": "Hall-2", "month": "2025-01"}),
    ):
        with pytest.raises(NotFoundError):
            query(**asked)
    park.registers("Newcomer")
    assert ledger.documents(customer="Newcomer") == ledger.invoices(buyer="Newcomer") == []


def test_every_page_is_checked_alike(ledger):
    for query in (ledger.find_points, ledger.documents, ledger.invoices, ledger.events):
        assert query(limit=None) == []
        for page in ({"limit": 0}, {"after": -1}):
            with pytest.raises(InputError, match="limit 1 or more"):
                query(**page)
    with pytest.raises(InputError, match="VVN, VN or NN"):
        ledger.find_points(voltage="HV")


def test_the_command_line_lists_points(park, url, cli):
    asked = "--db", url, "points", "--search", "hall", "--on", "1.2.2026"
    listed = json.loads(cli(*asked, "--customer", "Mill", "--format", "json").out)
    assert [(each["point"], each["rk"]) for each in listed] == [("Hall-2", "100")]
    first = cli(*asked, "--limit", 1)
    assert "Foundry" in first.out
    assert "--after Hall-10" in first.err
