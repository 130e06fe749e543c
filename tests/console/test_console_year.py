"""A clerk's work, screen by screen."""

import io
import zipfile
from decimal import Decimal

import openpyxl
import pytest
from desk import PRICE_LIST, SELLER, Desk, enter, month_end, read, small_park, tenant
from mail_server import mail_server

AN_ADDRESS = {"Street and number": "Lipová 8", "Postcode": "960 01", "Town": "Zvolen"}
SVG = b'<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30"><rect width="90" height="30"/></svg>'


def totals(books):
    return [(each.type, each.buyer.party, str(each.total)) for each in books.invoices()]


def billed(eva):
    enter(eva.ledger, read("P1", kwh=1000), read("P2", kwh=0), *month_end())


def test_from_an_empty_store_to_a_sent_invoice_a_mended_reading_and_its_credit_note(books):
    with mail_server() as box:
        eva = Desk(books, smtp=box.url).open("/")
        assert eva.next_step == "1. Your company"
        numbers = {
            "IČO": "ico",
            "DIČ": "dic",
            "VAT id": "vat_id",
            "IBAN": "iban",
            "E-mail": "email",
        }
        seller = {label: SELLER[name] for label, name in numbers.items()}
        eva.click("Enter the details").save({"Business name": "Park", **AN_ADDRESS, **seller})
        assert eva.click("Continue").next_step == "2. Your price list"
        enter(books, PRICE_LIST)
        eva.reload().click("Connect a point").save(
            {
                "The point's name or EIC": "Hala 1/A",
                "Billed here from": "1. 1. 2026",
                "Voltage level": "NN (low)",
                "Main breaker": "3x25",
                "Metering": "C (an ordinary meter)",
                "How often it is read": "Every month",
                "Customer": "1017",
                "Rate": "C2",
            }
        )
        eva.click("Enter the details of 1017")
        eva.save({"Business name, or full name": "Bakery", **AN_ADDRESS, "E-mail": "b@example.com"})
        assert (
            eva.click("Continue").click("Go to the first month").next_step == "Enter the readings"
        )

        states = {
            "Meter's number": "E1",
            "Start state": "200",
            "End state": "300",
            "Multiplier": "10",
        }
        eva.click("Enter readings").save({f"Hala 1/A, {part}": it for part, it in states.items()})
        eva.click("Go to the month").click("Close the month").press("Close the month")
        eva.click("Issue the invoices").press("Issue them")
        assert totals(books) == [("invoice", "1017", "92.25")]  # (15 + 1000 × 0.06) × 1.23
        eva.click("Go to the month").click("Send by e-mail").press("Send them")
        assert box.recipients() == ["b@example.com"]
        assert eva.click("Continue").next_step == "Book the invoices"
        eva.click("File for Pohoda").click("Download pohoda-2026-01.xml")
        assert b"2026000001" in eva.response.content

        eva.open("/points").click("Hala 1/A").click("Readings").click("Mend")
        assert eva.field("Start state").value == "200"
        assert "changes by -14.76 €" in eva.preview({"End state": "280"}).text  # 200 × 0.06 × 1.23
        eva.press("Confirm and save").click("Issue the corrections").press("Issue the corrections")
        eva.click("Issue the invoices").press("Issue them")
        assert totals(books)[1] == ("credit-note", "1017", "14.76")
        assert eva.open("/").next_step == "Send the invoices"
    assert books.verify()


def test_the_round_has_last_states_leaves_empty_rows_and_keeps_a_faulty_one(eva, calendar):
    dials = {"state_from": 0, "state_until": 100, "multiplier": 10}
    enter(eva.ledger, read("P1", meter="E1", **dials), read("P2", kwh=50, max_kw=3), *month_end())
    calendar.go_to("2026-03-03")
    start = eva.open("/readings").url
    assert "P1 Bakery s.r.o. Meter's number E1 Start state 100" in eva.text
    eva.preview({"P1, End state": "130", "P2, Use, kWh": "6o"})
    assert "6o" in eva.error_at("P2, Use, kWh")
    assert eva.open(start).field("P1, End state").value == "130"  # as after Back
    assert "130 300" in eva.preview({"P2, Use, kWh": ""}).text  # (130 − 100) × 10
    eva.press("Confirm and save")
    assert [each.kwh for each in eva.ledger.readings("P1", "2026-02")] == [300]
    eva.click("Go on with the round")
    assert eva.page.xpath("//tbody/tr/th/text()[1]") == ["P2"]
    assert "beside" not in eva.preview({"P2, Use, kWh": "60", "P2, Peak, kW": "4"}).text
    eva.press("Confirm and save")
    assert [(each.kwh, each.max_kw) for each in eva.ledger.readings("P2", "2026-02")] == [(60, 4)]


def test_a_state_that_fell_is_refused_in_its_own_row_and_nothing_is_stored(eva):
    eva.open("/readings").preview(
        {"P1, Use, kWh": "5", "P2, Start state": "90", "P2, End state": "10"}
    )
    assert eva.page.xpath("//tr[.//*[@class='error']]/th/text()[1]") == ["P2"]
    assert eva.ledger.readings("P1") == []


def test_a_mended_reading_still_follows_the_state_before_it(eva):
    first = read("P1", meter="E1", state_from=0, state_until=100)
    enter(eva.ledger, first, read("P1", "2026-02", meter="E1", state_until=250))
    eva.open("/do/mend-reading?point=P1&month=2026-02").save({"End state": "260"})
    enter(eva.ledger, first | {"state_until": 110})
    assert [each.kwh for each in eva.ledger.readings("P1")] == [110, 150]


def test_a_hold_is_stood_by_where_it_is_shown(eva):
    enter(eva.ledger, read("P1", kwh=1000, max_kw=400), read("P2", kwh=0))
    assert eva.open("/").next_step == "Look at what is held back"
    assert "or stand by it with “Stand by the readings”" in eva.text
    eva.click("Stand by the readings").save({"Reason": "The meter's log shows it."})
    assert eva.click("Continue").next_step == "Close the month"


def test_an_invoice_that_waits_for_its_buyers_details_leads_to_them(eva):
    enter(eva.ledger, *tenant("P3", "Mill")[:2], read("P3", kwh=0))
    billed(eva)
    eva.open("/").click("Mark as sent").save({"How it was sent": "By post or by hand"})
    assert eva.click("Continue").next_step == "Release the invoices that wait"
    eva.click("Details for invoices").save({"Business name, or full name": "Mill", **AN_ADDRESS})
    eva.click("Continue").click("Issue the invoices").press("Issue them")
    assert totals(eva.ledger)[2] == ("invoice", "Mill", "18.45")


def test_the_home_page_goes_on_to_the_next_month_once_that_is_over(eva, calendar):
    billed(eva)
    eva.open("/").click("Mark as sent").save({"How it was sent": "By post or by hand"})
    assert eva.open("/").page.xpath("//h1/text()") == ["January 2026"]
    calendar.go_to("2026-03-02")
    assert eva.open("/").page.xpath("//h1/text()") == ["February 2026"]
    enter(eva.ledger, read("P1", kwh=900))
    eva.reload().click("Issue the corrections").press("Issue the corrections")
    assert [each.total for each in eva.ledger.corrections()] == [
        Decimal("-7.38")
    ]  # 100 × 0.06 × 1.23


def test_a_leaver_is_billed_at_once(eva):
    billed(eva)
    eva.open("/point?point=P1").click("End the contract").save(
        {"First day without the contract": "4. 2. 2026"}
    )
    eva.click("Continue").click("Enter a reading")
    eva.save({"First day": "1. 2. 2026", "Last day": "3. 2. 2026", "Use, kWh": "100"})
    eva.click("Continue").click("Bill the leaver now").press("Issue its last statement")
    eva.click("Issue the invoices").press("Issue them")
    assert str(eva.ledger.invoices()[2].supplied) == "2026-02-03"
    assert eva.ledger.office().closed == ("2026-01",)


def test_a_typo_is_mended_and_an_entry_retracted_on_the_card(eva):
    eva.open("/point?point=P1").click("Mend a typo").save({"Main breaker": "3x32"})
    assert "MRK 32 A" in eva.click("Continue").text
    enter(eva.ledger, read("P1", kwh=1000))
    eva.click("Timeline").click("Retract")
    assert "1000 kWh" in eva.text
    eva.save({"Reason": "It was the neighbour's."})
    assert eva.ledger.readings("P1") == []
    assert "retracted" in eva.click("Continue").text


def test_the_card_explains_each_line_with_its_clause(eva):
    billed(eva)
    assert (
        "energy 1000 kWh × 0.05 € 0123/2026/E A.1 50.00"
        in eva.open("/point?point=P1&tab=bills").text
    )


def test_an_agreed_charge_follows_a_set_price(eva):
    eva.open("/settings").click("Set a price")
    eva.save({"Name": "Power", "From": "2026-01-01", "Price for each kWh, €": "0.1"})
    assert "Power 2026-01-01 0.1 € for each kWh" in eva.click("Continue").text
    eva.open("/point?point=P1").click("Agree a charge").save(
        {"Name": "Power", "From": "2026-01-01"}
    )
    billed(eva)
    assert totals(eva.ledger)[0] == ("invoice", "Bakery", "215.25")  # (75 + 100) × 1.23


def test_a_wrong_address_is_mended_cancelled_and_invoiced_again(eva):
    billed(eva)
    eva.open("/customers").click("Bakery s.r.o.").click("Change the details")
    eva.save({"Town": "Detva", "E-mail": ""})
    assert (eva.ledger.party("Bakery").street, eva.ledger.party("Bakery").email) == (
        "Lipová 8",
        None,
    )
    eva.click("Continue").click("2026000001").click("Cancel the invoice")
    eva.preview({"Reason": "A wrong town."}).press("Cancel it")
    eva.click("Go to the month").click("Issue the invoices").press("Issue them")
    assert [(it.type, it.buyer.city) for it in eva.ledger.invoices(buyer="Bakery")] == [
        ("invoice", "Zvolen"),
        ("credit-note", "Zvolen"),
        ("invoice", "Detva"),
    ]


def test_choices_and_the_logo_are_kept_and_dropped(eva):
    eva.open("/do/configure").save({"First two digits of the numbers": "77", "Excise duty": True})
    assert (eva.ledger.settings().number_prefix, eva.ledger.settings().returns()) == (
        77,
        ["excise"],
    )
    eva.open("/do/configure").save({"First two digits of the numbers": ""})
    assert (eva.ledger.settings().number_prefix, eva.ledger.settings().returns()) == (
        None,
        ["excise"],
    )
    eva.open("/do/set-logo").save({"Picture": ("/etc/logo.svg", SVG)})
    assert eva.ledger.logo() == SVG
    eva.open("/do/set-logo").save({"Have no logo": True})
    assert eva.ledger.logo() is None


def test_mail_goes_only_to_those_not_sent_and_names_those_with_no_address(books):
    small_park(books)
    with mail_server() as box:
        eva = Desk(books, smtp=box.url)
        billed(eva)
        assert "With no e-mail address: 1." in eva.open("/invoices").click("Send by e-mail").text
        assert box.recipients() == []
        eva.press("Send them")
        assert "There is nothing to do." in eva.open("/do/send").text
        assert box.recipients() == ["bakery@example.com"]
    assert eva.open("/invoices?unsent=1").page.xpath("//tbody//td[1]/a/text()") == ["2026000002"]


def test_the_journal_is_filtered_and_downloaded(eva):
    billed(eva)

    def listed(query):
        return eva.open(f"/invoices?{query}").page.xpath("//tbody//td[1]/a/text()")

    assert listed("month=1/2026") == ["2026000002", "2026000001"]
    assert (listed("point=P2"), listed("buyer=Nobody")) == (["2026000002"], [])
    eva.open("/invoices").click("E-invoices")
    assert "their buyers have no DIČ: 2026000001, 2026000002" in eva.text
    eva.open("/invoices?buyer=Bakery").click("PDF").click("Download invoices-2026-02-05.zip")
    assert zipfile.ZipFile(io.BytesIO(eva.response.content)).namelist() == ["2026000001.pdf"]


def test_lists_lead_to_their_end_and_miss_nothing(eva):
    enter(eva.ledger, *(each for n in range(3, 108) for each in tenant(f"P{n}", f"C{n}")))
    for address, path in (("/points", "td[1]//a"), ("/customers", "td[1]//a"), ("/readings", "th")):
        found = eva.open(address).page.xpath(f"//tbody/tr/{path}/text()[1]")
        while eva.links("Next page"):
            found += eva.click("Next page").page.xpath(f"//tbody/tr/{path}/text()[1]")
        assert len(found) == len(set(found)) == 107
    assert found == [f"P{n}" for n in range(1, 108)]  # the round goes as they were connected


def test_a_new_layout_is_mapped_once(eva):
    def table(month, kwh):
        return (
            f"{month}.csv",
            f"OM;Mesiac;Hala;Podružne (kWh)\nP1;{month}/2026;{kwh};300\n".encode(),
        )

    eva.open("/readings").click("Upload files").preview({"Files": table(1, 1200)})
    assert "--" not in eva.text
    eva.preview(
        {
            "Column “Hala” (1200)": "Use, kWh",
            "Column “Podružne (kWh)” (300)": "Not read; it bears on no amount",
        }
    )
    assert "New entries 1" in eva.text
    assert eva.ledger.readings("P1") == []
    eva.press("Import them")
    eva.open("/do/import").preview({"Files": table(2, 1100)}).press("Import them")
    assert [each.kwh for each in eva.ledger.readings("P1")] == [1200, 1100]
    eva.open("/do/import").click("Forget").press("Confirm and save")
    assert eva.ledger.layouts() == []


def test_a_files_doubted_row_is_entered_only_if_it_is_stood_by(eva):
    rows = b"point,effective,name,per_kwh\nP1,2026-01-01,Power,118\n"
    eva.open("/do/import").preview({"Files": ("charges.csv", rows)}).press("Import them")
    assert eva.ledger.events(kind="contract.charge-agreed") == []
    eva.fill({"I stand by it": True}).press("Import them")
    assert [each.price for each in eva.ledger.events(kind="contract.charge-agreed")] == [118]


def test_nobody_stands_by_a_doubt_that_was_not_shown(eva):
    rows = "".join(f"P1,2026-01-01,Hall {n},{100 + n}\n" for n in range(60))
    file = "charges.csv", f"point,effective,name,per_kwh\n{rows}".encode()
    eva.open("/do/import").preview({"Files": file})
    assert [n for n in range(60) if f" {100 + n} " not in eva.text] == []


def test_a_month_with_no_contract_is_not_offered_for_closing(eva):
    assert eva.open("/?month=2025-12").next_step == "There is nothing to bill in this month"
    assert eva.links("Close the month") == []


def test_a_new_customer_does_not_replace_one_of_the_same_number(eva):
    eva.open("/customers").click("Add a customer or supplier")
    eva.preview(
        {
            "Short name or customer number": "Bakery",
            "Business name, or full name": "Mill",
            **AN_ADDRESS,
        }
    )
    assert "has its details already" in eva.error_at("Short name or customer number")


def test_a_hold_is_stood_by_on_the_agenda_too(eva):
    enter(eva.ledger, read("P1", kwh=1000, max_kw=400))
    eva.open("/agenda").click("Stand by the readings").save({"Reason": "The meter's log shows it."})
    assert eva.ledger.statements("2026-01", point="P1")[0].complete


def test_the_template_is_filled_in_and_uploaded(eva):
    eva.open("/readings").click("Template for Excel").click("Download template-2026-01.xlsx")
    book, filled = openpyxl.load_workbook(io.BytesIO(eva.response.content)), io.BytesIO()
    (sheet,) = (
        each
        for each in book
        if "P1" in (cell.value for cell in each["A"]) and each.sheet_state == "visible"
    )
    column = next(cell.column for cell in sheet[1] if "kwh" in str(cell.value).lower())
    sheet.cell(2, column, 1000)
    book.save(filled)
    eva.open("/do/import").preview({"Files": ("filled.xlsx", filled.getvalue())}).press(
        "Import them"
    )
    assert [each.kwh for each in eva.ledger.readings("P1")] == [1000]


def test_a_file_of_quarter_hours_is_kept_while_its_point_is_named(eva):
    rows = "".join(f"2026-01-01 {n // 4:02}:{n % 4 * 15:02};2\n" for n in range(96))
    eva.open("/do/import").preview({"Files": ("hall.csv", f"Od;Odber (kW)\n{rows}".encode())})
    assert "--" not in eva.text
    eva.preview({"Point": "P1"}).press("Import them")
    assert [each.kwh for each in eva.ledger.readings("P1")] == [48]  # 2 kW for 24 hours


def test_a_supplier_pays_after_a_switch_and_a_point_is_handed_over(eva):
    eva.open("/point?point=P1").click("Switch the supplier or payer")
    eva.save({"From": "1. 3. 2026", "Supplier": "Power", "Who gets the invoices": "The supplier"})
    assert eva.links("Enter the details of Power")
    eva.open("/point?point=P1").click("Hand over to another customer")
    eva.save({"From": "1. 4. 2026", "New customer": "Joinery"})
    state = eva.ledger.point("P1", on="2026-04-01")
    assert (state.customer, state.payer) == ("Joinery", "Power")


def test_a_year_is_settled_from_the_agenda(eva, calendar):
    calendar.go_to("2027-01-10")
    eva.open("/agenda").click("Settle the year").preview({"Year": "2026"}).press("Settle the year")
    assert eva.ledger.office().settled == (2026,)


def test_two_clerks_who_confirm_the_same_mailing_send_it_once(books):
    small_park(books)
    with mail_server() as box:
        eva = Desk(books, smtp=box.url)
        billed(eva)
        peter = eva.colleague("Peter").open("/do/send")
        eva.open("/do/send").press("Send them")
        assert "nothing was stored" in peter.press("Send them").text
        assert box.recipients() == ["bakery@example.com"]


def test_an_answer_about_one_files_column_is_not_taken_for_anothers(eva):
    def table(heading):
        return "hall.csv", f"OM;Mesiac;Spotreba (kWh);{heading} (kWh)\nP1;1/2026;900;300\n".encode()

    eva.open("/do/import").preview({"Files": table("Kuchyňa")})
    eva.preview(
        {"Column “Kuchyňa (kWh)” (300)": "Not read; it bears on no amount", "Files": table("Sklad")}
    )
    assert not eva.field("Column “Sklad (kWh)” (300)").value


def test_a_single_reading_goes_on_from_its_meters_last_state_and_multiplier(eva):
    enter(eva.ledger, read("P1", meter="E1", state_from=0, state_until=10, multiplier=40))
    eva.open("/do/reading?point=P1").save({"Last day": "14. 2. 2026", "End state": "15"})
    assert [(str(it.first), it.kwh) for it in eva.ledger.readings("P1")][1] == ("2026-02-01", 200)


def test_an_invoice_with_no_address_is_not_marked_as_mailed_with_the_others(eva):
    billed(eva)
    eva.open("/").click("Mark as sent").save({"How it was sent": "By e-mail"})
    assert [eva.ledger.invoice(n).buyer.party for n in eva.ledger.unsent_invoices()] == ["Joinery"]
    eva.open("/").click("Mark as sent").preview({"How it was sent": "By e-mail"})
    assert "has an e-mail address" in eva.error_at("How it was sent")
    assert "nothing to download" in eva.open("/invoices/download?format=eml&unsent=1").text


def test_a_warning_that_holds_nothing_back_is_not_said_to(eva):
    enter(eva.ledger, read("P1", kwh=1000), read("P2", kwh=0), month_end()[0])
    said = eva.open("/do/issue-invoices?month=2026-01").text
    assert "The operator is registered without its entry" in said
    assert "Invoices that wait" not in said


@pytest.mark.parametrize(
    ("read_as", "typed"),
    [
        (
            {"kwh": 3000},
            {"Use, kWh, before the change": "1000", "Use, kWh, after the change": "2000"},
        ),
        (
            {"meter": "E1", "state_from": 10, "state_until": 85, "multiplier": 40},
            {"End state, before the change": "35"},
        ),
    ],
)
def test_a_reading_across_a_hand_over_is_split_where_it_is_held(park, read_as, typed):
    park.does("change-customer", point="H1", effective="2026-01-11", customer="drevo")
    park.does("reading", point="H1", month="2026-01", max_kw=120, **read_as)
    eva = Desk(park.ledger).open("/?month=2026-01").click("Split the reading")
    assert eva.field("First day after the change").value == "2026-01-11"
    eva.save({**typed, "Peak, kW, before the change": "120", "Peak, kW, after the change": "90"})
    assert [(it.kwh, it.max_kw) for it in park.ledger.readings("H1")] == [(1000, 120), (2000, 90)]
    assert [it.complete for it in park.ledger.statements("2026-01")] == [True, True]


def test_a_part_month_cites_no_clause_where_the_price_list_has_none(eva):
    late = [each | {"effective": "2026-01-22"} for each in tenant("P3", "Florist")[:2]]
    enter(eva.ledger, *late, read("P3", kwh=0))
    assert "10 of the month's 31 days. " in eva.open("/point?point=P3&tab=bills").text + " "


def test_vat_is_called_vat_and_no_levy(eva):
    billed(eva)
    assert "10.00 VAT 75 € × 0.23" in eva.open("/point?point=P1&tab=bills").text


def test_a_files_preview_shows_the_energy_that_its_states_come_to(eva):
    rows = b"point,month,state_from,state_until,multiplier\nP1,2026-01,100,130,40\n"
    eva.open("/do/import").preview({"Files": ("round.csv", rows)})
    assert "P1 Reading for 2026-01-01 to 2026-01-31: 1200 kWh." in eva.text
    assert eva.ledger.readings("P1") == []


def test_a_smaller_breaker_needs_a_real_inspection_report_which_its_approver_sees(eva, calendar):
    calendar.go_to("2027-02-05")
    (asking,) = [it for it in eva.open("/request?point=P1").links("Lodge it") if "breaker" in it]
    assert "This cannot be done" in eva.open(asking).preview().text
    eva.preview({"Number of the inspection report": "RS-7/2027"}).press("Lodge the request")
    assert "report: RS-7/2027" in eva.colleague("Jana").open("/requests").click("Approve").text


def test_a_preview_says_when_a_change_reaches_into_closed_months(eva):
    billed(eva)
    eva.open("/do/end-contract?point=P2")
    ending = eva.page.xpath("//label[@for='f-effective']")[0].text
    assert "Closed months" not in eva.preview({ending: "2026-03-01"}).text
    eva.click("Change").preview({ending: "2026-01-15"})
    assert "This reaches back to 2026-01. Closed months that it corrects: 1." in eva.text


@pytest.mark.parametrize(("typed", "is_told"), [("Bakery s.r.o.", True), ("Bakery", False)])
def test_a_hand_over_to_a_tenants_full_name_says_that_it_makes_another(eva, typed, is_told):
    eva.open("/do/change-customer?point=P2").preview({"From": "2026-03-01", "New customer": typed})
    assert "Check before you confirm" in eva.text
    assert ("If you mean “Bakery”" in eva.text) == is_told


def test_a_leavers_invoice_does_not_send_the_clerk_back_to_a_finished_month(eva, calendar):
    billed(eva)
    sent = ({"number": each.number, "channel": "post"} for each in eva.ledger.invoices())
    enter(eva.ledger, *({"command": "mark-sent", **each} for each in sent))
    calendar.go_to("2026-03-02")
    leaving = {"command": "end-contract", "point": "P2", "effective": "2026-02-15"}
    final = (each | {"point": "P2"} for each in month_end("2026-02"))
    enter(eva.ledger, leaving, read("P2", "2026-02", kwh=10), *final)
    assert len(eva.ledger.unsent_invoices()) == 1
    assert "February 2026" in eva.open("/").page.xpath("//h1")[0].text_content()
