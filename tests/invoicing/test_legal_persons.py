"""A note goes to the legal person that got the invoice, whoever its `party` stands for by now."""

import pytest
from park import BUSINESS, SELLER

OTHER = {"ico": "99900017", "dic": "2199900010"}


def note_for(park, *months):
    for month in months:
        park.reads(month, 9000)
    park.closes(months[-1])
    return park.invoices(months[-1])


def test_a_note_has_the_last_address_of_the_firm_that_got_the_invoice(park):
    park.registers("kovo", **BUSINESS)
    park.bills("2026-01")
    park.registers("kovo", **BUSINESS, city="Martin", due_days=30)
    park.registers("kovo", **OTHER, city="Nitra", confirmed=True)
    (note,) = note_for(park, "2026-01")
    assert (note.buyer.ico, note.buyer.city) == (BUSINESS["ico"], "Martin")
    assert (note.due - note.issued).days == 30


def test_a_note_comes_from_the_seller_that_issued_the_invoice(park):
    park.bills("2026-01")
    park.registers("default", **SELLER | OTHER | {"vat_id": "SK2199900010"}, confirmed=True)
    (note,) = note_for(park, "2026-01")
    assert (note.seller.ico, note.seller.vat_id) == (SELLER["ico"], SELLER["vat_id"])


@pytest.mark.parametrize(("name", "ico"), [("Kovo", BUSINESS["ico"]), ("Iná, a.s.", None)])
def test_a_party_that_gets_its_first_ico_is_the_same_person_if_it_keeps_its_name(park, name, ico):
    park.bills("2026-01")
    park.registers("kovo", **BUSINESS, name=name)
    (note,) = note_for(park, "2026-01")
    assert (note.buyer.name, note.buyer.ico) == ("Kovo", ico)


def three_months_to_two_firms(park):
    park.registers("kovo", **BUSINESS)
    park.bills("2026-01")
    park.registers("kovo", **BUSINESS, city="Martin")
    park.bills("2026-02")
    park.registers("kovo", **OTHER, confirmed=True)
    park.bills("2026-03")
    return note_for(park, "2026-01", "2026-02", "2026-03")


def test_two_firms_under_one_party_get_a_note_each(park):
    notes = three_months_to_two_firms(park)
    assert [(note.buyer.ico, note.net, note.corrects) for note in notes] == [
        (BUSINESS["ico"], 28, ("2026000001", "2026000002")),
        (OTHER["ico"], 14, ("2026000003",)),
    ]


def test_a_forgotten_partys_notes_verify_and_its_successor_gets_none(park):
    three_months_to_two_firms(park)
    park.does("end-contract", point="H1", effective="2026-06-30")
    park.day = "2037-01-01"
    park.does("forget-party", party="kovo", reason="ten years have passed", confirmed=True)
    park.registers("kovo", name="Niekto iný")
    park.reads("2026-01", 8000)
    park.does("close-month", month="2026-01", confirmed=True)
    assert park.does("issue-invoices", month="2026-01", confirmed=True).documents == 0
    assert "under which kovo was invoiced are forgotten" in park.said
    assert park.ledger.verify(strict=True).ok
