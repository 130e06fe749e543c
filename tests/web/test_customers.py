"""The Mill sees nothing of the Bakery next door, or of the Foundry that had its hall before."""

import re

import pytest
from kapacita import CustomerView
from kapacita.adapters.web.console.screens.requests import ASKED_FOR
from served import (
    API,
    BAKERYS_INVOICE,
    FOUNDRYS_INVOICE,
    MILLS_INVOICE,
    SUPPLIERS_INVOICE,
    Browser,
    lodging,
    more_rk,
    today,
)

OF_THE_OTHERS = re.compile(r"Foundry|founder|Bakery|baker|OVEN|11[., ]?111|22[., ]?222")


def test_nothing_that_the_mill_can_open_tells_of_the_others(office):
    office.client("Mill").post(f"{API}/commands", json=lodging(more_rk()))
    of_a_point = (
        "",
        "?on=2026-01-15",
        "/contracts",
        "/options",
        "/statements",
        "/statements?months=2026&fresh=true",
    )
    paths = [f"{API}/points/HALL{rest}" for rest in of_a_point]
    paths += [
        f"{API}/{name}{query}"
        for name in ("documents", "invoices", "requests")
        for query in ("", "?point=HALL")
    ]
    paths += [
        f"{API}/points",
        f"{API}/points?on=2026-01-15",
        f"{API}/invoices/{MILLS_INVOICE}",
        f"{API}/invoices/{MILLS_INVOICE}/ubl",
    ]
    paths += [
        "/my",
        "/my/invoices",
        "/my/point?point=HALL",
        "/my/plan?point=HALL",
        "/do/ask-change-rk?point=HALL",
    ]
    paths += [f"/do/ask-{kind}{query}" for kind in ASKED_FOR for query in ("", "?point=HALL")]
    mill = office.browser("Mill")
    for path in [*paths, "/", "/work"]:
        page = mill.opens(path).page
        assert page.status_code == 200, path
        assert not OF_THE_OTHERS.search(page.text), path


def test_what_is_anothers_is_answered_as_what_does_not_exist(office):
    mill = office.client("Mill")
    foundrys, bakerys = (each.position for each in office.ledger.requests())
    of_a_point = [
        f"{API}/points/%s{rest}" for rest in ("", "/contracts", "/options", "/statements")
    ]
    of_a_point += [
        f"{path}?point=%s"
        for path in (
            f"{API}/documents",
            f"{API}/invoices",
            f"{API}/requests",
            "/my/point",
            "/my/plan",
            "/do/ask-change-rk",
        )
    ]
    of_an_invoice = [f"{API}/invoices/%s{rest}" for rest in ("", "/pdf", "/ubl")] + [
        "/my/invoice?number=%s"
    ]
    of_a_party = [
        f"{API}/{path}=%s"
        for path in ("points?customer", "documents?customer", "requests?customer", "invoices?buyer")
    ]
    for paths, others, absent in (
        (of_a_point, ["OVEN"], "NOWHERE"),
        (of_an_invoice, [FOUNDRYS_INVOICE, BAKERYS_INVOICE, SUPPLIERS_INVOICE], "2026009999"),
        (of_a_party, ["Foundry", "Bakery"], "Nobody"),
        ([f"{API}/requests/%s/letter", "/my/letter?request=%s"], [foundrys, bakerys], 9999),
    ):
        for path in paths:
            answers = {name: mill.get(path % name) for name in (*others, absent)}
            assert {each.status_code for each in answers.values()} == {404}, path
            said = {
                each.text.rpartition("<main")[2].replace(str(name), "")
                for name, each in answers.items()
            }
            assert len(said) == 1, path


def test_the_foundry_keeps_its_past_and_learns_nothing_of_its_successor(office):
    foundry = office.client("Foundry")
    office.ledger.submit(more_rk(rk_kw=177))
    hall = foundry.get(f"{API}/points/HALL", params={"on": "2026-07-01"}).json()
    assert (hall["customer"], hall["rk"]) == ("Foundry", "100")
    statements = foundry.get(f"{API}/points/HALL/statements?months=2026").json()["items"]
    assert [each["month"] for each in statements] == ["2026-01", "2026-02"]
    assert foundry.get(f"{API}/points/HALL/options").json()["items"] == []
    assert (
        "Not for the founder."
        in foundry.get(f"{API}/requests/{office.ledger.requests()[0].position}/letter").text
    )
    for path in ("/my", "/my/point?point=HALL", "/my/plan?point=HALL"):
        assert not re.search("Mill|177", office.browser("Foundry").opens(path).text)


def test_a_customer_cannot_look_at_the_past_state_of_the_store(office):
    mill = office.client("Mill")
    assert mill.get(f"{API}/points/HALL?known_at=9").status_code == 403
    assert mill.get("/my?known=9").status_code == 403


def test_a_supplier_that_signs_in_as_a_customer_does_not_see_its_customers(office):
    elektra = office.client(
        token=office.ledger.grant_access("trader", "customer", customer="Elektra")
    )
    assert elektra.get(f"{API}/invoices").json()["items"] == []
    assert elektra.get(f"{API}/invoices/{SUPPLIERS_INVOICE}").status_code == 404


@pytest.mark.parametrize(
    ("who", "asked"),
    [
        ("Mill", more_rk("OVEN", customer="Bakery")),
        ("Mill", more_rk(effective="2026-02-01", customer="Foundry")),
        ("Foundry", more_rk()),
    ],
)
def test_a_request_for_anothers_contract_leaves_no_trace(office, who, asked):
    head = office.ledger.head()
    assert office.client(who).post(f"{API}/commands", json=lodging(asked)).status_code == 404
    assert office.ledger.head() == head


def test_a_customers_key_makes_a_retry_safe_and_takes_no_clerks_key(office):
    key, mill = {"Idempotency-Key": "form-7"}, office.client("Mill")
    sent = [mill.post(f"{API}/commands", json=lodging(more_rk()), headers=key) for _ in range(2)]
    assert [each.status_code for each in sent] == [201, 200]
    assert (
        office.client("clerk")
        .post(f"{API}/commands", json=more_rk("OVEN"), headers=key)
        .status_code
        == 201
    )


def test_the_mill_asks_too_late_takes_the_earliest_day_and_gets_its_letter(office):
    mill = office.browser("Mill").opens("/my").follows("HALL").follows("A request for another RK")
    mill.sends(effective="2026-04-01", rk_kw="120")
    assert "§ 23(5)" in mill.text
    assert "Take the earliest day, 2026-05-01" in mill.text
    assert "changes by 1771.20 €" in mill.sends(take_day="2026-05-01").text  # 20 × 6 × 12 × 1.23
    assert office.ledger.requests(status="waiting") == []
    mill.confirms()
    (waiting,) = office.ledger.requests(status="waiting")
    assert (str(waiting.received), waiting.by, waiting.customer) == ("2026-04-10", "miller", "Mill")

    clerk = office.browser("clerk").opens("/requests").follows("Approve")
    assert "An RK of 120 kW from 2026-05-01." in clerk.text
    clerk.confirms()
    assert office.ledger.point("HALL", on="2026-05-01").rk == 120
    letter = mill.opens("/my").follows("Letter").page
    assert "120 kW" in letter.text
    assert "script-src" not in letter.headers["content-security-policy"]


def test_the_cheapest_rk_rests_only_on_the_customers_own_peaks(office):
    ledger = office.ledger
    months = [f"2026-{number:02}" for number in range(4, 13)]
    ledger.submit_all(
        {"command": "reading", "point": point, "month": month, "kwh": 1000, "max_kw": 120}
        for point in ("HALL", "OVEN")
        for month in months
    )
    ledger.clock = type(ledger.clock)(lambda: today().replace(month=12))
    assert CustomerView(ledger, "Mill").plan("HALL") is None  # January's peak is the Foundry's
    plan = CustomerView(ledger, "Bakery").plan("OVEN")
    # Nine months of 20 kW over the RK, at five times 6 €
    assert plan.unchanged == 12 * 600 + 9 * 20 * 30
    assert plan.planned <= 12 * 120 * 6
    baker = Browser(
        office.client(token=ledger.grant_access("baker", "customer", customer="Bakery"))
    )
    assert f"You would save {plan.saving} €" in baker.opens("/my/plan", point="OVEN").text
    assert "The rules allow it." in baker.follows("Ask for it").sends().text
