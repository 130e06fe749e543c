"""A customer's statements, documents and options, which tell nothing of another."""

from datetime import date
from decimal import Decimal

import pytest
from kapacita import Ledger, Option
from park import Park
from stories import ARJ, METSA


@pytest.fixture
def park(tmp_path):
    park = Park(Ledger.in_memory(), tmp_path)
    park.lets("HALL", "Foundry")
    park.lets("SHED", "Mill")
    return park


def hands_over(park, day):
    park.does("end-contract", point="HALL", effective=day)
    park.does("start-contract", point="HALL", effective=day, customer="Bakery", rk_kw=177)


def test_a_customers_documents_are_paged_by_number_with_its_corrections(park):
    hands_over(park, "2026-03-01")
    for month in ("2026-01", "2026-02", "2026-03"):
        park.reads(month)
        park.closes(month)
    park.reads("2026-01", 11_000)
    park.closes("2026-03")
    ledger = park.ledger

    def numbers(**asked):
        return [each.number for each in ledger.documents(**asked)]

    assert (numbers(point="HALL"), numbers(customer="Foundry")) == ([1, 3, 5, 7], [1, 3, 7])
    assert numbers(customer="Foundry", after=3, limit=1) == [7]
    assert numbers(customer="Foundry", point="SHED") == []
    (correction,) = ledger.corrections(customer="Foundry")
    assert correction.total == Decimal("17.22")  # 1 MWh × 14 € × 1.23
    assert ledger.corrections(customer="Bakery") == []
    assert ledger.statements("2026", customer="Foundry") == ledger.documents(customer="Foundry")[:2]
    assert ledger.statements("2026-01", customer="Mill")[0].max_kw == 90


def test_a_reading_across_a_hand_over_shows_neither_its_peak_nor_its_states(park):
    hands_over(park, "2026-01-16")
    states = {"meter": "M1", "state_from": 54_321, "state_until": 65_432}
    park.does("reading", point="HALL", month="2026-01", max_kw="87.65", **states)
    park.closes("2026-01")
    for customer in ("Foundry", "Bakery"):
        (own,) = park.ledger.documents(customer=customer)
        assert park.ledger.statements("2026-01", customer=customer) == [own]
        assert not any(figure in repr(own) for figure in ("87.65", "54321", "65432"))


def test_a_hand_over_that_was_entered_late_blanks_the_statement_of_the_others_days(park):
    park.reads("2026-01")
    park.closes("2026-01")
    hands_over(park, "2026-01-16")
    (own,) = park.ledger.documents(customer="Foundry")
    assert (own.total, own.lines, own.max_kw) == (Decimal("910.20"), (), None)  # 740 € × 1.23


def test_a_customer_who_was_billed_by_a_typo_sees_its_total_and_nothing_else(park):
    park.reads("2026-01")
    park.closes("2026-01")
    park.does("mend-point", point="HALL", customer="Bakery")
    (own,) = park.ledger.documents(customer="Foundry")
    assert (own.total, own.lines, own.max_kw) == (Decimal("910.20"), (), None)


def test_a_customers_options_end_with_its_contract(park):
    hands_over(park, "2026-06-01")
    in_march = park.ledger.options("HALL", on="2026-03-10", customer="Foundry")
    higher = next(each for each in in_march if each.change == "raise-rk")
    assert (higher.least, higher.most, higher.unit) == (100, 200, "kW")
    assert (higher.command.customer, higher.command.received) == ("Foundry", date(2026, 3, 10))
    assert all(each.earliest < date(2026, 6, 1) for each in in_march if each.earliest)
    assert not any(theirs in repr(in_march) for theirs in ("Bakery", "177", "2027, 6"))
    assert park.ledger.options("HALL", on="2026-05-25", customer="Foundry") == []
    coming = park.ledger.options("HALL", on="2026-03-10", customer="Bakery")
    assert min(each.earliest for each in coming if each.earliest) >= date(2026, 6, 1)


def test_an_option_for_today_leaves_its_command_to_be_dated_when_it_is_submitted(park):
    assert {o.command.received for o in park.ledger.options("HALL") if o.command} == {None}


@pytest.mark.parametrize(("book", "year"), [(METSA, 2018), (ARJ, 2014)])
@pytest.mark.parametrize(
    ("site", "terms"),
    [
        ({"voltage": "VN", "metering": "A", "mrk_kw": 1000}, {"rk_kw": 600, "rk_type": 3}),
        ({"voltage": "NN", "metering": "A", "breaker": "3x63"}, {"rk_kw": 30}),
        ({"voltage": "NN", "metering": "C", "breaker": "3x25"}, {}),
    ],
)
def test_each_options_command_is_accepted_after_a_trip_through_json(book, year, site, terms):
    ledger, at = Ledger.in_memory(), {"point": "P", "effective": f"{year}-03-01"}
    rate = {"rate": {ARJ: "X3-C2"}.get(book, "C2")} if site["voltage"] == "NN" else {}
    for command in (
        {"command": "adopt-rulebook", "rulebook": book},
        {"command": "connect", **at, **site},
        {"command": "start-contract", **at, "customer": "Mill", **terms, **rate},
    ):
        assert ledger.submit(command | {"received": f"{year}-02-01"}).refusal is None
    open_ = [each for each in ledger.options("P", on=f"{year}-03-05") if each.earliest]
    assert open_
    for option in open_:
        command = Option.model_validate_json(option.model_dump_json()).command
        assert (command.effective, ledger.check(command).refusal) == (option.earliest, None)
