"""What holds for every form: errors, previews, doubts, and doing a thing once."""

import threading
from decimal import Decimal

import pytest
from desk import Desk, enter, month_end, read
from kapacita import Ledger
from kapacita.adapters.web.console import flow, long_work

UPKEEP = {"Name": "Upkeep", "From": "1. 2. 2026", "Price for each month, €": "10"}


def charges(books):
    return books.events(kind="contract.charge-agreed")


def test_a_faulty_form_names_each_fault_beside_its_field_and_keeps_what_was_typed(eva):
    eva.open("/do/agree-charge?point=P1")
    eva.preview({"Name": "<b>Upkeep</b>", "From": "31. 2. 2026", "Price for each month, €": "ten"})
    assert "31. 2. 2026" in eva.error_at("From")
    assert "ten" in eva.error_at("Price for each month, €")
    assert eva.page.xpath("//*[@role='alert']//a/@href") == ["#f-effective", "#f-per_month"]
    assert eva.field("Name").value == "<b>Upkeep</b>"
    assert charges(eva.ledger) == []


def test_the_preview_shows_the_change_in_money_and_stores_nothing(eva):
    before = eva.ledger.head()
    eva.open("/do/agree-charge?point=P1").preview(UPKEEP)
    assert "From 2026-02-01" in eva.text
    assert "for 2026-02 to 2027-01 changes by 147.60 €" in eva.text  # 12 × 10 × 1.23
    assert eva.ledger.head() == before


def test_a_double_click_a_reload_and_back_do_a_thing_once(eva):
    form = eva.open("/do/agree-charge?point=P1").url
    answers = eva.fill(UPKEEP).sent_by("Continue to the preview")
    address, confirmation = eva.preview().sent_by("Confirm and save")
    clicks = [
        threading.Thread(target=eva.client.post, args=[address], kwargs={"data": confirmation})
        for _ in range(2)
    ]
    for step in ("start", "join"):
        for click in clicks:
            getattr(click, step)()
    assert "Saved" in eva.reload().text
    assert "Saved" in eva.open(form).text
    eva.client.post(answers[0], data=answers[1])
    eva.client.post(address, data=confirmation)
    assert [each.by for each in charges(eva.ledger)] == ["Eva"]


def test_a_preview_holds_only_while_the_store_stands_still(eva):
    enter(eva.ledger, read("P1", kwh=1000), read("P2", kwh=0))
    assert "In all 110.70 €" in eva.open("/do/close-month?month=2026-01").text  # (30 + 60) × 1.23
    enter(eva.ledger, read("P2", kwh=500))
    eva.press("Close the month")
    assert "nothing was stored" in eva.text
    assert eva.ledger.documents() == []
    assert "In all 147.60 €" in eva.text  # (30 + 90) × 1.23
    eva.press("Close the month")
    assert sum(each.total for each in eva.ledger.documents()) == Decimal("147.60")


def test_a_confirmation_is_only_for_the_preview_that_was_seen(eva):
    address, confirmation = (
        eva.open("/do/agree-charge?point=P1").preview(UPKEEP).sent_by("Confirm and save")
    )
    eva.click("Change").preview({"Price for each month, €": "99"})
    eva.client.post(address, data=confirmation)
    assert charges(eva.ledger) == []


def test_a_doubt_is_entered_only_by_one_who_stands_by_it(eva):
    eva.open("/do/agree-charge?point=P1")
    eva.save({"Name": "Power", "From": "2026-02-01", "Price for each kWh, €": "118"})
    assert "118 € is very much for one kWh" in eva.text
    assert "or stand by it with “I stand by it”" in eva.text
    assert charges(eva.ledger) == []
    eva.fill({"I stand by it": True}).press("Confirm and save")
    assert [each.confirmed for each in charges(eva.ledger)] == [("doubt-price",)]


def test_a_refusal_has_its_clause_and_one_click_takes_the_earliest_day(books, calendar):
    calendar.go_to("2018-02-21")
    day = {"point": "P1", "effective": "2018-01-01"}
    enter(
        books,
        {"command": "adopt-rulebook", "rulebook": "0101/2017/E"},
        {"command": "connect", **day, "voltage": "VN", "metering": "A", "mrk_kw": 1000},
        {"command": "start-contract", **day, "customer": "Foundry", "rk_kw": 600},
    )
    eva = (
        Desk(books)
        .open("/do/change-rk?point=P1")
        .preview({"From": "2018-03-01", "RK in kW": "700"})
    )
    assert "(0101/2017/E III.10)" in eva.text
    eva.press("Take the earliest day, 2018-04-01").press("Confirm and save")
    assert [books.point("P1", on=day).rk for day in ("2018-03-31", "2018-04-01")] == [600, 700]


def test_slovak_is_read_and_written_with_a_decimal_comma(eva):
    eva.open("/do/agree-charge?point=P1&lang=sk")
    eva.client.cookies["kapacita_lang"] = "sk"
    eva.client.cookies.clear("localhost.local")
    eva.fill({"Názov": "Nájom", "Platí od": "1.2.2026", "Cena za mesiac, €": "1 250,500"})
    eva.press("Pokračovať na kontrolu")
    assert "Platí od 1. 2. 2026 Cena za mesiac, € 1 250,5" in eva.text
    eva.press("Potvrdiť a uložiť")
    assert charges(eva.ledger)[0].price == Decimal("1250.5")


def test_a_form_takes_only_its_own_fields(eva):
    address, fields = (
        eva.open("/do/agree-charge?point=P1&by=Director")
        .fill(UPKEEP)
        .sent_by("Continue to the preview")
    )
    eva.open(str(eva.client.post(address, data=fields | {"by": "Director", "id": "X"}).url))
    eva.press("Confirm and save")
    assert [(each.by, each.id) for each in charges(eva.ledger)] == [("Eva", None)]


def test_a_draft_is_its_own_clerks(eva):
    address, confirmation = (
        eva.open("/do/agree-charge?point=P1").preview(UPKEEP).sent_by("Confirm and save")
    )
    peter = eva.colleague("Peter")
    peter.client.post(address, data=confirmation)
    assert peter.open(address).field("Name").value == ""
    assert charges(eva.ledger) == []


@pytest.mark.parametrize("back", ["//example.com", "https://example.com", "/\\example.com"])
def test_a_form_leads_back_only_to_the_console(eva, back):
    assert eva.open(f"/do/set-price?back={back}").links("Leave without saving") == ["/"]


def test_long_work_shows_progress_survives_its_tab_and_blocks_no_reader(eva, monkeypatch):
    enter(eva.ledger, read("P1", kwh=1000), read("P2", kwh=0))
    eva.open("/do/close-month?month=2026-01")
    counted, goes_on, acting_as = threading.Event(), threading.Event(), Ledger.acting_as

    def slow(ledger, by, *, progress=None):
        def pause(what, count, total):
            progress(what, count, total)
            if what == "points":
                counted.set()
                assert goes_on.wait(60)

        return acting_as(ledger, by, progress=progress and pause)

    with monkeypatch.context() as patch:
        patch.setattr(Ledger, "acting_as", slow)
        for module in (flow, long_work):
            patch.setattr(module, "PATIENCE", 0)
        eva.press("Close the month", waits=False)
        assert counted.wait(60)
        assert "Points: 2 / 2" in eva.open(eva.url, waits=False).text
        assert "Bakery s.r.o." in eva.colleague("Peter", "viewer").open("/points").text
        assert "Still running: Close the month" in eva.open("/invoices").text
    goes_on.set()
    assert "are issued" in eva.colleague("Eva").open("/work").click("Close the month").text
    assert len(eva.ledger.documents()) == 2


def test_a_page_as_it_was_known_is_marked_read_only_and_tells_what_changed(eva, calendar):
    enter(eva.ledger, read("P1", kwh=1000), read("P2", kwh=0), *month_end())
    calendar.go_to("2026-02-20")
    enter(eva.ledger, read("P1", kwh=800))
    eva.open("/point?point=P1&known=10. 2. 2026").click("Readings")
    assert "As it was known on 2026-02-10." in eva.text
    assert "2026-01-01 – 2026-01-31 1000" in eva.text
    assert eva.page.xpath("//a[contains(@href, '/do/')]") == []
    eva.click("What has changed since")
    assert "P1 2026-01 energy 50.00 40.00 -10.00" in eva.text
    assert "800 kWh" in eva.text
    assert eva.client.post("/do/reading?known=3&draft=x", data={}).status_code == 403
    assert (
        "800" in eva.open("/point?point=P1&tab=readings&known=3").click("Back to the present").text
    )


def test_a_viewer_is_offered_no_form(eva):
    auditor = eva.colleague("Auditor", "viewer")
    for address in (
        "/",
        "/readings",
        "/points",
        "/point?point=P1",
        "/customer?party=Bakery",
        "/settings",
    ):
        assert auditor.open(address).response.status_code == 200
        assert auditor.page.xpath("//a[contains(@href, '/do/')] | //main//input[@inputmode]") == []
