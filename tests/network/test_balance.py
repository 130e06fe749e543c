"""What came in against what went out, and what the checklist makes of the losses."""

import json
from decimal import Decimal

import pytest

SITE = {"effective": "2026-01-01", "voltage": "VN", "metering": "A", "mrk_kw": 1000}


@pytest.fixture
def network(park):
    park.does("connect", point="GATE", boundary=True, **SITE)
    return park


def read(park, month, gate, hall):
    park.reads(month, gate, point="GATE")
    park.reads(month, hall, point="H1")


def test_losses_are_of_inflow_and_production(network):
    network.does("connect", point="ROOF", generation_kw=100, **SITE)
    network.reads("2026-01", 10_000, point="H1")
    month = {"month": "2026-01", "max_kw": 50}
    network.does("reading", point="ROOF", kwh=20, kwh_delivered=4000, **month)
    network.does("reading", point="GATE", kwh=7000, kwh_delivered=650, **month)
    (january,) = network.ledger.balance("2026-01")
    # 7000 + 4000 − 650 − 10 020 = 330, and 330 ÷ 11 000 = 3 %
    assert (january.losses_kwh, january.losses_percent, january.complete) == (330, 3, True)


def test_a_reading_is_spread_only_over_the_days_since_the_connection(network):
    site = SITE | {"effective": "2026-01-22", "metering": "C", "voltage": "NN"}
    network.does("connect", point="KIOSK", **site | {"mrk_kw": None, "breaker": "3x25"})
    network.does("reading", point="KIOSK", kwh=380, until="2026-02-28", **{"from": "2026-01-01"})
    # Ten days of January and 28 of February.
    assert [each.drawn_kwh for each in network.ledger.balance("2026-01..2026-02")] == [100, 280]


def test_a_month_with_an_unread_point_names_it_and_raises_no_alarm(network):
    network.reads("2026-01", point="H1")
    (january,) = network.ledger.balance("2026-01")
    assert (january.complete, january.unread, january.losses_percent) == (False, ("GATE",), None)
    assert network.ledger.checklist("2026-01").losses is None


@pytest.mark.parametrize(
    ("gate", "hall", "key"),
    [
        (10_000, 9600, None),  # 4 %
        (10_000, 9500, None),  # 5 % is just two points above the usual 3 %
        (10_000, 9400, "balance.unusual"),
        (10_000, 9950, "balance.unusual"),
        (10_000, 10_001, "balance.negative"),
    ],
)
def test_losses_far_from_the_usual_are_in_the_checklist(network, gate, hall, key):
    for month in "2026-01", "2026-02":
        read(network, month, 10_000, 9700)
    read(network, "2026-03", gate, hall)
    odd = network.ledger.checklist("2026-03").losses
    assert (odd and odd.why.key) == key


def test_with_no_past_only_a_fifth_is_too_much(network):
    read(network, "2026-01", 10_000, 8000)
    assert network.ledger.checklist("2026-01").losses is None
    read(network, "2026-01", 10_000, 7990)
    odd = network.ledger.checklist("2026-01").losses
    assert (odd.why.key, odd.movers) == ("balance.high", ())  # nothing has a past to move from


def test_the_checklist_begins_with_the_losses_and_the_point_that_moved(network, cli, tmp_path):
    read(network, "2026-07", 10_000, 9700)
    read(network, "2026-08", 10_100, 7900)  # two digits changed places
    movers = network.ledger.checklist("2026-08").losses.movers
    assert list(map(tuple, movers)) == [("H1", 7900, 9700), ("GATE", 10_100, 10_000)]
    network.ledger.export(log := tmp_path / "log.jsonl")
    cli(*(db := ("--db", tmp_path / "copy.db")), "restore", log)
    said = cli(*db, "close-month", "2026-08", "--dry-run").out
    assert (
        "are 2200 kWh, or 21.78 %, and they are usually 3 %"
        in said.partition("closing 2026-08\n\n")[2].splitlines()[0]
    )
    assert "21,78 %" in network.ledger.report(months="2026-08", lang="sk")

    (july,) = json.loads(cli(*db, "balance", "--months", "7/2026", "--format", "json").out)
    assert Decimal(july["losses_percent"]) == 3
    cli(*db, "balance", "--months", "2026", "-o", page := tmp_path / "balance.html")
    assert "<svg" in page.read_text("utf-8")
    assert "2026-09..2026-12 is not complete" in page.read_text("utf-8")


def test_a_network_with_no_boundary_is_told_so_and_its_checklist_is_quiet(park):
    park.reads("2026-01")
    assert "No point is marked as the boundary" in park.ledger.balance_report("2026-01")
    assert park.ledger.checklist("2026-01").losses is None


def test_the_first_month_of_the_calendar_has_no_year_before_it(network):
    assert network.ledger.checklist("1900-01").losses is None
