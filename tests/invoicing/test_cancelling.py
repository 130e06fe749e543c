"""An invoice that went to a wrong party, address or payer is cancelled, and issued again."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from kapacita import Ledger, invoice_ubl
from park import BUSINESS, Park, briefly, party
from stories import rewrite_history
from ubl_rules import texts, valid

FIRST, SECOND, THIRD, FOURTH = (f"202600000{serial}" for serial in (1, 2, 3, 4))


def cancels(park, number, reason="Chybný odberateľ"):
    park.does("cancel-invoice", number=number, reason=reason)
    return park.ledger.invoices()[-1]


def mends(park, kwh, month="2026-01"):
    park.reads(month, kwh, point="H1")
    park.closes(month)
    return park.invoices(month)


def owed(park):
    sums = {}
    for each in park.ledger.invoices():
        sign = -1 if each.type == "credit-note" else 1
        sums[each.buyer.party] = sums.get(each.buyer.party, 0) + sign * each.net
    return {buyer: int(net) for buyer, net in sums.items() if net}


def tasks(park, *kinds, on=None):
    return [each for each in park.ledger.agenda(on=on or park.day) if each.kind in kinds]


def test_a_wrong_address_is_credited_as_printed_and_invoiced_again_to_the_right_one(park):
    (wrong,) = park.bills("2026-01")
    park.registers("kovo", street="Hlavná 2")
    note = cancels(park, FIRST, "Chybná adresa")
    assert (note.number, note.type, note.buyer, note.vat) == (
        SECOND,
        "credit-note",
        wrong.buyer,
        wrong.vat,
    )
    assert (note.cancels, note.corrects, note.reason) == (FIRST, (FIRST,), "Chybná adresa")
    assert [(x.quantity, x.amount) for x in note.lines] == [
        (x.quantity, x.amount) for x in wrong.lines
    ]
    assert [str(each.what) for each in tasks(park, "issue-invoices")] == [
        "Issue the invoices for 2026-01."
    ]
    (right,) = park.invoices("2026-01")
    assert (right.number, right.buyer.street, str(right.total)) == (THIRD, "Hlavná 2", "910.20")
    assert (right.documents, right.supplied) == (wrong.documents, wrong.supplied)
    assert park.ledger.invoice(FIRST).cancelled_by == SECOND
    assert park.invoices("2026-01") == []
    assert [each.number for each in park.ledger.invoices(point="H1")] == [FIRST, SECOND, THIRD]


def test_the_next_months_run_issues_it_again_too(park):
    park.bills("2026-01")
    park.bills("2026-02")
    cancels(park, FIRST)
    assert sorted(str(each.supplied) for each in park.bills("2026-03")) == [
        "2026-01-31",
        "2026-03-31",
    ]
    assert owed(park) == {"kovo": 3 * 740}


def test_as_it_was_known_an_invoice_is_not_yet_cancelled(park):
    park.bills("2026-01")
    before = park.ledger.head().position
    cancels(park, FIRST)
    assert park.ledger.invoice(FIRST, known_at=before).cancelled_by is None


@pytest.mark.parametrize(
    ("number", "fields", "code"),
    [
        (FIRST, {}, "already-cancelled"),
        (SECOND, {}, "cancels-another"),
        ("2026000009", {}, "unknown-invoice"),
        (THIRD, {"received": "2026-02-04"}, "before-its-invoice"),
        (THIRD, {"received": "2099-01-01"}, "doubt-future"),
    ],
)
def test_what_cannot_be_cancelled_uses_no_number(park, number, fields, code):
    park.bills("2026-01")
    cancels(park, FIRST)
    park.invoices("2026-01")
    assert park.asks("cancel-invoice", number=number, reason="x", **fields).refusal.code == code
    assert park.ledger.count_invoices() == 3


def test_notes_are_cancelled_first_and_follow_the_new_invoice(park):
    park.bills("2026-01")
    mends(park, 5000)  # 70 € less
    mends(park, 20_000)  # 210 € more
    refused = park.asks("cancel-invoice", number=FIRST, reason="x").refusal
    assert refused.message.endswith(f"in this order: {THIRD}, {SECOND}.")
    assert park.asks("cancel-invoice", number=SECOND, reason="x").refusal.code == "has-notes"
    taken_back = [cancels(park, number) for number in (THIRD, SECOND, FIRST)]
    assert [(each.type, str(each.net)) for each in taken_back] == [
        ("credit-note", "210.00"),
        ("debit-note", "70.00"),
        ("credit-note", "740.00"),
    ]
    assert owed(park) == {}
    invoice, credit, debit = park.invoices("2026-01")
    assert (credit.corrects, debit.corrects) == ((invoice.number,), (invoice.number, credit.number))
    assert owed(park) == {"kovo": 880}


def test_a_note_alone_is_cancelled_and_issued_again(park):
    park.bills("2026-01")
    mends(park, 5000)
    cancels(park, SECOND)
    (again,) = park.invoices("2026-01")
    assert (again.type, str(again.net), again.corrects) == ("credit-note", "70.00", (FIRST,))


def test_one_payers_part_of_a_divided_month_is_invoiced_again_and_the_other_stays(park):
    park.registers("zse", "spp")
    switch = {"point": "H1", "effective": "2026-04-16", "payer": "supplier"}
    park.does("switch-supplier", **switch, supplier="zse")
    park.bills("2026-04")
    assert owed(park) == {"kovo": 370, "zse": 370}
    park.does("switch-supplier", **switch, supplier="spp")
    (task,) = tasks(park, "payer-changed")
    assert f"The invoice {SECOND} went to zse" in str(task.what)
    cancels(park, SECOND)
    assert briefly(park.invoices("2026-04")) == [("invoice", "spp", "455.10")]
    assert park.invoices("2026-04") == tasks(park, "payer-changed") == []
    mends(park, 20_000, "2026-04")
    assert owed(park) == {"kovo": 440, "spp": 440}


def test_an_invoice_to_a_mistyped_customer_that_is_cancelled_is_not_credited_twice(park):
    park.registers("drevo")
    park.bills("2026-01")
    cancels(park, FIRST)
    park.does("mend-point", point="H1", contract="2026-01-01", customer="drevo")
    park.closes("2026-01")
    assert briefly(park.invoices("2026-01")) == [("invoice", "drevo", "910.20")]
    assert owed(park) == {"drevo": 740}


def test_an_invoice_that_a_discount_made_negative_is_cancelled_by_a_debit_note(park):
    park.registers("kovo", **BUSINESS)
    park.does("agree-charge", point="H1", name="Náhrada", effective="2026-01-01", once=-840)
    (invoice,) = park.bills("2026-01")
    note = cancels(park, FIRST)
    assert briefly([invoice, note]) == [
        ("invoice", "kovo", "-123.00"),
        ("debit-note", "kovo", "123.00"),
    ]
    assert all(valid(invoice_ubl(each)) is not None for each in (invoice, note))


def test_each_cancelling_note_is_a_valid_e_invoice_that_cites_what_it_cancels(park):
    park.registers("kovo", **BUSINESS)
    park.bills("2026-01")
    mends(park, 5000)
    for number in (SECOND, FIRST):
        root = valid(invoice_ubl(cancels(park, number, "Zlé IČO & adresa")))
        assert texts(root, "a:BillingReference//b:ID") == [number]
        assert texts(root, "b:Note") == ["Zlé IČO & adresa"]


def test_the_agenda_names_the_invoices_of_a_mended_buyer_until_they_are_cancelled_or_stood_by(park):
    park.bills("2026-01")
    park.bills("2026-02")
    park.registers("kovo", email="new@kovo.example", due_days=30)
    assert tasks(park, "buyer-changed") == []
    park.registers("kovo", street="Hlavná 2")
    (task,) = tasks(park, "buyer-changed")
    assert f"{SECOND}, {FIRST}. If they were wrong, cancel them" in str(task.what)
    cancels(park, SECOND)
    assert SECOND not in str(tasks(park, "buyer-changed")[0].what)
    park.does("confirm-invoices", party="kovo", reason="moved in February")
    assert tasks(park, "buyer-changed") == []
    park.registers("kovo", street="Hlavná 3")
    assert len(tasks(park, "buyer-changed")) == 1


def test_a_late_dic_is_owed_its_e_invoice_within_15_days(story, park):
    story.on("2027-03-01")
    park.bills("2027-01")
    park.day = "2027-02-20"
    park.registers("kovo", **BUSINESS)
    (task,) = tasks(park, "late-dic")
    assert (str(task.due), task.clause) == ("2027-03-07", "222/2004 § 85o(8)")
    cancels(park, "2027000001")
    park.invoices("2027-01")
    assert "late" not in park.said
    assert [str(each.due) for each in tasks(park, "late-dic", "send-e-invoice")] == ["2027-03-07"]


@pytest.mark.parametrize(
    ("topic", "old", "new"),
    [
        ("invoice-issued", '"net":"740.00"', '"net":"741.00"'),
        ("invoice-issued", "Chybný", "Iný"),
        ("part-cancelled", '"document":1', '"document":2'),
        ("office.invoice-cancelled", f'"number":"{FIRST}"', '"number":"2026000007"'),
    ],
)
def test_verify_finds_a_forged_cancellation(tmp_path, topic, old, new):
    url = f"sqlite:///{tmp_path / 'park.db'}"
    with Ledger.open(url) as ledger:
        park = Park(ledger, tmp_path)
        park.registers("kovo")
        park.lets("H1", "kovo")
        park.bills("2026-01")
        cancels(park, FIRST)
        assert ledger.verify().ok
        rewrite_history(url, ledger.events(kind=topic)[-1].position, old, new)
        assert not ledger.verify().ok


STEPS = st.one_of(
    st.tuples(st.just("cancel"), st.integers(0, 3)),
    st.tuples(st.just("read"), st.integers(1, 20)),
    st.tuples(st.just("pay"), st.sampled_from(["zse", "spp"])),
    st.tuples(st.just("invoice"), st.none()),
)


@settings(max_examples=12, suppress_health_check=list(HealthCheck))
@given(steps=st.lists(STEPS, min_size=4, max_size=8))
def test_whatever_is_cancelled_the_month_is_in_the_end_invoiced_once(tmp_path, steps):
    with Ledger.in_memory() as ledger:
        park, mwh = Park(ledger, tmp_path), 10
        ledger.submit_all(party(name) for name in ("kovo", "zse", "spp"))
        park.lets("H1", "kovo")
        park.bills("2026-04")
        for step, what in steps:
            if step == "cancel":
                standing = [x for x in ledger.invoices() if not x.cancels and not x.cancelled_by]
                for each in standing[::-1][what : what + 1]:
                    park.asks("cancel-invoice", number=each.number, reason="x")
            elif step == "read":
                park.reads("2026-04", 1000 * (mwh := what))
                park.closes("2026-04")
            elif step == "pay":
                switch = {"supplier": what, "payer": "supplier", "effective": "2026-04-16"}
                park.does("switch-supplier", point="H1", **switch)
            else:
                park.does("issue-invoices", month="2026-04")
        park.invoices("2026-04")
        assert sum(owed(park).values()) == 600 + 14 * mwh
        numbers = [int(each.number) for each in ledger.invoices()]
        assert numbers == list(range(int(FIRST), int(FIRST) + len(numbers)))
