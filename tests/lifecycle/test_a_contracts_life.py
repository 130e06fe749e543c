"""The aggregates by themselves: no ledger, no store and no clock."""

from datetime import date
from decimal import Decimal

import pytest
from kapacita import load_rulebook
from kapacita.domain.delivery_point import DeliveryPoint
from kapacita.domain.entry import Entry
from kapacita.domain.operator import Operator
from kapacita.domain.timeline.rules import Refused
from kapacita.domain.timeline.site import Site
from stories import ARJ, METSA

day = date.fromisoformat


def asked(received):
    return Entry(received=day(received), by="clerk")


def refusal(request, *arguments, **fields):
    with pytest.raises(Refused) as refused:
        request(*arguments, **fields)
    return [(breach.code, breach.clause) for breach in refused.value.breaches]


@pytest.fixture
def point():
    """On VN with an MRK of 1,000 kW, under METSA's decision with ARJ's Adapt added."""
    adapt = load_rulebook(ARJ).adapt.model_copy(update={"prices": {}})
    book = load_rulebook(METSA).model_copy(update={"adapt": adapt})
    operator, entry = Operator(), asked("2017-12-01")
    operator.adopt(book, entry=entry)
    point = DeliveryPoint("P1", operator)
    point.connect(
        on=day("2018-01-01"),
        voltage="VN",
        site=Site(metering="A"),
        mrk_kw=Decimal(1000),
        entry=entry,
    )
    return point


@pytest.fixture
def contract(point):
    return point.start_contract(
        "Foundry", kw=Decimal(600), on=day("2018-01-01"), entry=asked("2017-12-01")
    )


def rk(contract, on):
    held = contract.terms_on(day(on)).rk
    return held.value, held.type


def test_a_contracts_whole_life(point, contract):
    assert rk(contract, "2018-01-01") == (600, 12)

    # 12 → 3 → 1, each after three months (III.9).
    assert refusal(
        contract.change_rk,
        kw=Decimal(500),
        rk_type=3,
        on=day("2018-03-01"),
        entry=asked("2018-02-10"),
    ) == [("type-too-soon", "III.9")]
    contract.change_rk(kw=Decimal(500), rk_type=3, on=day("2018-04-01"), entry=asked("2018-03-20"))
    assert refusal(
        contract.change_rk, kw=Decimal(400), on=day("2018-05-01"), entry=asked("2018-04-21")
    ) == [
        ("late", "III.10"),
        ("decrease-in-term", "III.10"),
    ]
    contract.change_rk(kw=Decimal(400), rk_type=1, on=day("2018-07-01"), entry=asked("2018-06-15"))
    assert [rk(contract, f"2018-{m:02}-01") for m in (3, 4, 7)] == [(600, 12), (500, 3), (400, 1)]

    # A trial of two months and then one more, during which RK stays, and after which any may follow.
    contract.start_trial(months=2, on=day("2018-09-01"), entry=asked("2018-08-20"))
    contract.extend_trial(months=1, entry=asked("2018-10-31"))
    assert refusal(
        contract.change_rk, kw=Decimal(700), on=day("2018-11-01"), entry=asked("2018-10-10")
    ) == [("in-trial", "V.7")]
    contract.change_rk(kw=Decimal(700), rk_type=12, on=day("2018-12-01"), entry=asked("2018-11-30"))
    assert rk(contract, "2018-12-01") == (700, 12)

    # Adapt from November, which lapses to a monthly RK of its highest peak.
    contract.grant_adapt(on=day("2019-11-01"), entry=asked("2019-10-31"))
    for first, last, peak in ("2019-11-01", "2019-11-30", 820), ("2019-12-01", "2019-12-31", 90):
        point.record_reading(
            first=day(first), last=day(last), kwh=Decimal(9000), max_kw=peak, entry=asked(last)
        )
    assert rk(contract, "2020-01-01") == (820, 1)
    assert [
        point.timeline.on(day(on)).regime
        for on in ("2018-08-31", "2018-11-30", "2018-12-01", "2019-12-31", "2020-01-01")
    ] == ["standard", "trial", "standard", "adapt", "standard"]

    # A lower MRK cuts RK, and the type stays (III.12).
    point.change_mrk(kw=Decimal(450), on=day("2020-03-15"), entry=asked("2020-03-01"))
    assert (rk(contract, "2020-03-14"), rk(contract, "2020-03-15")) == ((820, 1), (450, 1))

    contract.end(on=day("2020-07-01"), entry=asked("2020-06-01"))
    assert contract.terms_on(day("2020-07-01")) is None
    assert [event.TOPIC.removeprefix("contract.") for event in contract.stream] == [
        "started",
        "rk-type-changed",
        "rk-type-changed",
        "trial-started",
        "trial-extended",
        "rk-type-changed",
        "adapt-granted",
        "rk-cut",
        "ended",
    ]
    assert point.stream[-1].TOPIC == "point.mrk-reduced"


def test_a_refused_request_records_nothing(point, contract):
    point.collect_events()
    assert refusal(
        contract.change_rk, kw=Decimal(1200), on=day("2018-03-01"), entry=asked("2018-02-01")
    ) == [("rk-above-mrk", "I.2.d")]
    assert point.collect_events() == []
    assert rk(contract, "2018-03-01") == (600, 12)


def test_a_new_customer_inherits_the_term_and_the_old_contract_is_over(contract):
    successor = contract.hand_over("Mill", on=day("2018-06-01"), entry=asked("2018-05-01"))
    lower = {"kw": Decimal(300), "on": day("2018-08-01"), "entry": asked("2018-07-01")}
    assert refusal(successor.change_rk, **lower) == [("decrease-in-term", "III.10")]
    assert refusal(contract.change_rk, **lower) == [("no-contract", None)]


def test_a_change_is_folded_from_its_own_day_on(point, contract):
    for month, kw in enumerate((610, 620, 630), 2):
        contract.change_rk(kw=Decimal(kw), on=date(2018, month, 1), entry=asked("2018-01-10"))
    before = list(point.timeline.states)
    contract.switch_supplier("S2", on=day("2018-03-15"), entry=asked("2018-03-01"))
    kept = [old.since for old in before if any(old is new for new in point.timeline.states)]
    assert kept == [day("2018-01-01"), day("2018-02-01"), day("2018-03-01")]
    assert contract.terms_on(day("2018-04-01")).supplier == "S2"
