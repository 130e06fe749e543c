"""Who gets which invoice or note, and when."""

from datetime import date

import pytest
from kapacita import IssueInvoices
from park import BUSINESS, SELLER, VAT, Park, briefly, vat_of
from stories import ROOT

MONTH = "910.20"  # 740 € and 23 %


def test_a_month_ends_with_an_invoice(park):
    park.does("update-point", point="H1", effective="2026-01-01", eic_code="24ZSS0000000001B")
    park.does(
        "reading",
        point="H1",
        month="2026-01",
        max_kw=90,
        state_from=0,
        state_until=250,
        multiplier=40,
    )
    park.closes("2026-01")
    (invoice,) = park.invoices("2026-01")
    assert (invoice.number, invoice.documents, str(invoice.total)) == ("2026000001", (1,), MONTH)
    days = [str(day) for day in (invoice.supplied, invoice.issued, invoice.due)]
    assert days == ["2026-01-31", "2026-02-05", "2026-02-19"]
    (supply,) = invoice.supplies
    assert (supply.eic, supply.billable_rk, supply.max_kw) == ("24ZSS0000000001B", 100, 90)
    assert (supply.meters[0].states.multiplier, park.said) == (40, "")
    assert park.invoices("2026-01") == []


def test_a_supplier_gets_one_invoice_with_vat_on_its_sum(park):
    park.registers("svetlo", due_days=21)
    for point in ("H2", "H3"):
        park.lets(point, f"at {point}", supplier="svetlo", payer="supplier")
    park.reads("2026-01", 10_005)  # 600 + 100.05 + 40.02 = 740.07, whose VAT is 170.2161
    park.closes("2026-01")
    _, invoice = park.invoices("2026-01")
    assert (invoice.documents, str(invoice.due)) == ((2, 3), "2026-02-26")
    assert vat_of(invoice) == [(23, "1480.14", "340.43")]  # a cent less than 2 × 170.22


def test_a_supplier_that_is_not_there_cannot_pay(park):
    asked = {"point": "H1", "effective": "2026-02-01", "customer": "drevo", "payer": "supplier"}
    assert park.asks("change-customer", **asked).refusal.code == "no-supplier-to-pay"


def test_an_unregistered_payer_holds_back_only_its_own(park):
    park.lets("H2", "bufet")
    assert briefly(park.bills("2026-01")) == [("invoice", "kovo", MONTH)]
    assert "bufet" in park.said
    park.reads("2026-01", 20_000, "H2")
    assert briefly(park.bills("2026-02")) == [("invoice", "kovo", MONTH)]
    park.registers("bufet")
    january, february, note = park.invoices("2026-07")
    assert [each.number[-1] for each in (january, february, note)] == ["3", "4", "5"]
    assert (note.corrects, str(note.total)) == ((january.number,), "172.20")  # 140 € and 23 %
    assert "late, since they were due by 2026-02-15" in park.said


def test_a_statement_that_comes_late_gets_a_further_invoice(park):
    park.lets("H2", "kovo")
    park.reads("2026-01", point="H1")
    park.closes("2026-01")
    park.invoices("2026-01")
    park.reads("2026-01", point="H2")
    late, february = sorted(park.bills("2026-02"), key=lambda invoice: invoice.supplied)
    assert (str(late.total), str(late.supplied), len(february.documents)) == (
        MONTH,
        "2026-01-31",
        2,
    )


def test_each_correction_gets_a_note_that_cites_all_before_it(park):
    (invoice,) = park.bills("2026-01")
    for kwh in (9000, 12_000):
        park.reads("2026-01", kwh)
        park.closes("2026-01")
    credit, debit = park.invoices("2026-01")
    # 1 MWh less and then 3 more, at 14 € and 23 %
    assert briefly([credit, debit]) == [
        ("credit-note", "kovo", "17.22"),
        ("debit-note", "kovo", "51.66"),
    ]
    assert (credit.corrects, debit.corrects) == ((invoice.number,), (invoice.number, credit.number))
    energy = credit.lines[0]
    assert (energy.quantity, energy.unit, energy.amount) == (1000, "kWh", 10)
    assert (energy.billed, energy.becomes) == (100, 90)


def test_a_note_goes_to_the_buyer_of_what_it_corrects(park):
    park.registers("svetlo")
    (january,) = park.bills("2026-01")
    switch = {"point": "H1", "supplier": "svetlo", "payer": "supplier"}
    park.does("switch-supplier", effective="2026-02-01", **switch)
    (february,) = park.bills("2026-02")
    park.does("switch-supplier", effective="2026-01-02", **switch)
    park.does("agree-charge", point="H1", effective="2026-01-01", name="Upkeep", per_month=100)
    park.closes("2026-02")
    notes = park.invoices("2026-02")
    assert briefly(notes) == [("debit-note", "kovo", "123.00"), ("debit-note", "svetlo", "123.00")]
    assert [note.corrects for note in notes] == [(january.number,), (february.number,)]


def test_a_notes_line_has_the_rate_of_its_own_month(park):
    park.adopts(VAT.replace("= 23", "= 20"), first="2026-02-01")
    for month in ("2026-01", "2026-02"):
        park.bills(month)
    for month in ("2026-01", "2026-02"):
        park.reads(month, 9750)
    park.closes("2026-02")
    (note,) = park.invoices("2026-02")
    assert vat_of(note) == [(20, "3.50", "0.70"), (23, "3.50", "0.81")]  # 0.805 rounds up
    assert (note.type, str(note.supplied)) == ("credit-note", "2026-02-28")


def test_a_mistaken_rate_moves_the_base(park):
    park.bills("2026-01")
    park.adopts(VAT.replace("= 23", "= 19"))
    park.closes("2026-01")
    (note,) = park.invoices("2026-01")
    assert vat_of(note) == [(19, "-740.00", "-140.60"), (23, "740.00", "170.20")]
    assert (note.type, str(note.net), str(note.total)) == ("credit-note", "0.00", "29.60")


def test_a_correction_of_a_month_invoiced_elsewhere_is_named_once(park):
    park.reads("2026-01")
    park.closes("2026-01")
    park.reads("2026-01", 11_000)
    assert briefly(park.bills("2026-02")) == [("invoice", "kovo", MONTH)]
    assert (
        "Correction 3 (H1, kovo) changes months that have not been invoiced here by +17.22 €"
        in park.said
    )
    assert (park.invoices("2026-02"), park.said) == ([], "")
    assert [total for *_, total in briefly(park.invoices("2026-01"))] == [MONTH, "17.22"]


def test_a_yearly_tests_note_keeps_its_due_day(story, tmp_path):
    park = Park(story.ledger, tmp_path, vat_id=None)
    story.ledger.load(ROOT / "src/adapters/demo/history.jsonl")
    (test,) = story.ledger.corrections(point="SKI-LIFT")
    park.registers("ARJ", **SELLER | {"vat_id": None}, confirmed=True)
    park.registers(test.customer)
    park.day = "2015-01-25"
    for month in sorted({line.month for line in test.lines}):
        park.does("close-month", month=month)
    *_, invoice, note = park.invoices(month)
    assert "that gets no note: 2014-01, 2014-02" in park.said
    assert (note.due, note.corrects) == (date(2015, 2, 28), (invoice.number,))
    assert note.total == sum(line.amount for line in test.lines if line.month == month)


def test_an_operator_that_is_no_vat_payer(story, tmp_path):
    park = Park(story.ledger, tmp_path, "", vat_id=None)
    park.registers("kovo")
    park.lets("H1", "kovo")
    park.does(
        "agree-charge", point="H1", effective="2026-01-01", name="Power", once=60, vat_percent=19
    )
    (invoice,) = park.bills("2026-01")
    assert (invoice.vat, invoice.net, invoice.total) == ((), 800, 800)
    assert {line.vat_percent for line in invoice.lines} == {None}


@pytest.mark.parametrize(
    ("prices", "vat_id", "total"), [("", SELLER["vat_id"], MONTH), (VAT, None, "740.00")]
)
def test_vat_in_the_rulebook_and_a_vat_id_must_agree(story, tmp_path, prices, vat_id, total):
    park = Park(story.ledger, tmp_path, prices, vat_id=vat_id)
    park.registers("kovo")
    park.lets("H1", "kovo")
    assert (park.bills("2026-01"), "vat_id" in park.said) == ([], True)
    park.adopts("" if prices else VAT)
    park.closes("2026-01")
    assert briefly(park.invoices("2026-01")) == [("invoice", "kovo", total)]
    park.reads("2026-01", 11_000)
    park.closes("2026-01")
    assert briefly(park.invoices("2026-01")) == [
        ("debit-note", "kovo", "17.22" if vat_id else "14.00")
    ]


def test_a_rate_of_zero_has_its_reason(park):
    exempt = {"vat_percent": 0, "vat_exemption": "§ 38 ods. 3"}
    park.does(
        "agree-charge", point="H1", effective="2026-01-01", name="Rent", per_month=60, **exempt
    )
    (invoice,) = park.bills("2026-01")
    assert (vat_of(invoice)[0], invoice.exemptions) == ((0, "60.00", "0.00"), ("§ 38 ods. 3",))


def test_what_a_party_lacks_is_named(park):
    park.registers("drevo", **BUSINESS)
    park.registers("kovo", ico="99900017")
    park.lets("H2", "drevo")
    park.registers("default", **SELLER | {"iban": None}, clear="iban")
    assert (park.bills("2026-01"), "iban" in park.said) == ([], True)
    park.registers("default", **SELLER | {"dic": None}, clear="dic")
    assert briefly(park.invoices("2026-01")) == [("invoice", "kovo", MONTH)]
    assert "kovo is a business with no dic" in park.said
    assert "The invoices to drevo wait" in park.said


def test_a_vat_payer_abroad_is_charged_slovak_vat_only_on_confirmation(park):
    park.registers("kovo", country="AT", postcode="1010", vat_id="ATU13585627")
    assert (park.bills("2026-01"), "kovo wait" in park.said) == ([], True)
    assert tasks(park, "2026-02-06") == [("2026-02-15", "invoice-held-back")]
    park.does("issue-invoices", month="2026-01", confirmed=True)
    assert briefly(park.ledger.invoices()) == [("invoice", "kovo", MONTH)]


def test_a_statement_for_a_mistyped_customer_is_never_invoiced(park):
    park.lets("H2", "kvoo")
    park.bills("2026-01")
    park.does("mend-point", point="H2", customer="kovo")
    park.closes("2026-01")
    assert (briefly(park.invoices("2026-01")), park.said) == ([("invoice", "kovo", MONTH)], "")


def test_a_mistyped_customer_gets_no_invoice_while_the_closing_is_still_to_come(park):
    park.registers("drevo")
    park.reads("2026-01")
    park.closes("2026-01")
    park.does("mend-point", point="H1", customer="drevo")
    assert (park.invoices("2026-01"), "close the month again" in park.said) == ([], True)
    park.closes("2026-01")
    assert briefly(park.invoices("2026-01")) == [("invoice", "drevo", MONTH)]


def test_each_operator_has_a_series_that_starts_anew_each_year(park):
    park.adopts(VAT, operator="other")
    park.registers("other", **SELLER, confirmed=True)
    park.lets("H2", "kovo", operator="other")
    numbers = [each.number for month in ("2026-10", "2026-11") for each in park.bills(month)]
    park.reads("2026-12")
    park.day = "2027-01-01"
    park.does("close-month", month="2026-12", confirmed=True)
    park.does("issue-invoices", month="2026-12", confirmed=True)
    numbers += [each.number for each in park.ledger.invoices(after=len(numbers))]
    assert numbers == [
        "2026000001",
        "2126000001",
        "2026000002",
        "2126000002",
        "2027000001",
        "2127000001",
    ]


def test_a_preview_is_exactly_what_goes_out(park):
    park.bills("2026-01")
    park.reads("2026-01", 5)
    park.reads("2026-02")
    park.closes("2026-02")
    head = park.ledger.head()
    outcome, previewed = park.ledger.preview_invoices(
        IssueInvoices(month="2026-02", received=park.day)
    )
    assert (outcome.documents, park.ledger.head()) == (2, head)
    assert previewed == park.invoices("2026-02")
    assert len(park.ledger.invoices(known_at=head.position)) == 1


def tasks(park, on):
    found = park.ledger.agenda(on=on)
    return [
        (str(task.due), task.kind)
        for task in found
        if "invoice" in task.kind or "note" in task.kind
    ]


def test_the_agenda_has_the_deadline_and_what_is_held_back(park):
    park.lets("H2", "bufet")
    park.reads("2026-01")
    park.closes("2026-01")
    held = ("2026-02-15", "invoice-held-back")
    assert tasks(park, "2026-02-06") == [held, ("2026-02-15", "issue-invoices")]
    park.invoices("2026-01")
    assert tasks(park, "2026-02-06") == [held]
    park.registers("bufet")
    park.invoices("2026-01")
    assert tasks(park, "2026-02-06") == []
    park.day = "2026-02-22"  # the note's cause arises in February, and is corrected in March
    park.reads("2026-01", 5, "H1")
    park.day = "2026-03-03"
    park.closes("2026-01")
    assert tasks(park, "2026-03-04") == [
        ("2026-03-15", "issue-invoices"),
        ("2026-03-15", "issue-notes"),
    ]


def test_an_invoice_is_not_dated_before_its_month_ends(park):
    park.reads("2026-01")
    park.closes("2026-01")
    park.day = "2026-01-30"
    assert park.asks("issue-invoices", month="2026-01").refusal.code == "period-not-over"


def mended_twice(park):
    for month in ("2026-01", "2026-02"):
        park.reads(month, 5000)
    park.closes("2026-02")


def test_a_note_waits_for_a_month_whose_turn_is_still_to_come(park):
    for month in ("2026-01", "2026-02"):
        park.reads(month)
        park.closes(month)
    mended_twice(park)
    (january,) = park.invoices("2026-01")
    february, note = park.invoices("2026-02")
    assert (note.corrects, str(note.total)) == ((january.number, february.number), "172.20")


def test_a_month_that_is_invoiced_out_of_turn_gets_its_share_of_a_correction(park):
    park.bills("2026-01")
    park.reads("2026-02")
    park.closes("2026-02")
    mended_twice(park)
    assert [total for *_, total in briefly(park.bills("2026-03"))] == [MONTH, "86.10"]
    assert [total for *_, total in briefly(park.invoices("2026-02"))] == [MONTH, "86.10"]


def test_each_seller_credits_its_own_invoice(park):
    park.bills("2026-01")
    park.adopts(VAT, operator="other")
    park.registers("other", **SELLER, confirmed=True)
    park.does("mend-point", point="H1", operator="other")
    assert "has changed for months whose invoices have been run: 2026-01" in park.said
    park.bills("2026-02")
    mended_twice(park)
    notes = [(n.seller.party, n.corrects, str(n.total)) for n in park.invoices("2026-02")]
    assert notes == [("default", ("2026000001",), "86.10"), ("other", ("2126000001",), "86.10")]


def test_a_payer_that_changes_for_an_invoiced_month_gets_a_warning(park):
    park.bills("2026-01")
    switch = {
        "command": "switch-supplier",
        "point": "H1",
        "supplier": "svetlo",
        "payer": "supplier",
    }
    park.does(**switch, effective="2026-02-01")
    assert park.said == ""
    park.does(**switch, effective="2026-01-31")
    assert "One that was issued keeps its parties" in park.said


def test_an_invoice_shows_the_days_that_its_statement_billed(park):
    park.reads("2026-01")
    park.closes("2026-01")
    park.does("change-customer", point="H1", effective="2026-01-15", customer="drevo")
    (invoice,) = park.invoices("2026-01")
    assert (str(invoice.supplies[0].last), str(invoice.total)) == ("2026-01-31", MONTH)


def test_a_note_is_never_dated_before_its_invoice(park):
    park.bills("2026-01")
    park.reads("2026-01", 9000)
    park.closes("2026-01")
    park.day = "2026-02-04"
    assert (park.invoices("2026-06"), "dated before 2026-02-05" in park.said) == ([], True)


def test_vat_that_was_printed_is_credited_under_its_vat_id(park):
    park.bills("2026-01")
    park.adopts("")
    park.registers("default", **SELLER | {"vat_id": None}, clear="vat_id")
    park.closes("2026-01")
    assert (park.invoices("2026-01"), "under which that was charged" in park.said) == ([], True)
    park.registers("default", **SELLER)
    assert briefly(park.invoices("2026-01")) == [("credit-note", "kovo", "170.20")]
