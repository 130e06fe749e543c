"""Typing in a price decision."""

from decimal import Decimal

import pytest
from kapacita import bundled_rulebooks, load_rulebook, rulebook_text
from kapacita.adapters.rulebooks.writing import as_inherited
from kapacita.adapters.web.console.price_list.sections import (
    parts_for,
    rulebook_from,
    typed_for,
    ways_in,
)
from kapacita.adapters.web.console.words import Words
from stories import VN_PRICES

DECISION = {
    **{
        "number": "0123/2026/E",
        "title": "Our park",
        "valid_from": "1. 1. 2026",
        "vat.percent": "23 %",
    },
    **{
        f"levels.VN.capacity.{key}": "6 000,00"
        for key in ("twelve_month", "three_month", "monthly")
    },
    **{
        f"levels.VN.capacity.{key}_unit": "MW" for key in ("twelve_month", "three_month", "monthly")
    },
    **{"levels.VN.capacity.clause": "A.II.1", "levels.VN.energy.price": "10,00 €/MWh"},
    **{"levels.NN.losses.price": "0,012", "levels.NN.losses.price_unit": "kWh"},
    **{"rates.0._name": "C2", "rates.0.per_ampere": "0,25", "rates.0.ampere_phases": "1"},
    **{"rates.0.energy": "0,03", "rates.0.energy_unit": "kWh"},
}


def a_new_form(office):
    return office.browser("owner").opens("/prices").follows("Type in a price list")


@pytest.mark.parametrize("book", bundled_rulebooks(), ids=lambda book: book.number)
def test_the_form_and_the_file_can_state_each_real_decision(book):
    assert load_rulebook(rulebook_text(book).encode()) == book
    for words in (Words("en"), Words("sk")):
        typed = typed_for(as_inherited(book), words)
        assert rulebook_from(typed, book, words) == as_inherited(book)


@pytest.mark.parametrize("lang", ["en", "sk"])
def test_every_field_and_choice_is_worded(lang):
    for way in ways_in(parts_for({}, Words(lang))):
        labels = [label for each in way[-1].inputs for label in (each.label, *each.labels.values())]
        for said in (way[-1].title, *labels):
            assert not said.islower() or said.startswith(("kvarh", "tg φ")), way[-1].path


def test_a_decision_is_typed_as_printed_and_sample_bills_come_before_it_is_adopted(empty_office):
    stations = {
        "ev_charging.prices.energy.price": "20",
        "ev_charging.prices.energy.price_unit": "MWh",
    }
    clerk = a_new_form(empty_office).sends(DECISION | stations)
    assert "Sample bills" in clerk.text
    assert "VN has no price of losses." in clerk.text
    assert empty_office.ledger.adoptions() == []
    clerk.confirms()
    book = empty_office.ledger.rulebook("0123/2026/E")
    level = book.levels["VN"]
    assert (level.capacity.twelve_month.eur, level.energy.price.eur) == (6, Decimal("0.01"))
    assert (level.capacity.clause, level.energy.clause) == ("A.II.1", "0123/2026/E")
    assert book.rates["C2"].payment(3, Decimal(25)).amount == Decimal("18.75")  # 3 × 25 A × 0.25 €
    assert book.ev_charging.prices.energy.price.eur == Decimal("0.02")
    assert book.rk.deadline.clause == "154/2024 § 23(5), (7)"
    assert "12-month RK 6000.00 €/MW a month" in clerk.opens("/prices").follows("Prices").text


def test_each_fault_stands_at_its_field_and_what_was_typed_is_kept(empty_office):
    slips = {
        "levels.NN.losses.price_unit": "",
        "rates.0.ampere_phases": "",
        "levels.VN.capacity.monthly": "",
    }
    clerk = a_new_form(empty_office).sends(DECISION | slips)
    assert "Losses on low voltage (NN) › Price: choose the unit" in clerk.text
    assert "Rates › C2: say how many phases" in clerk.text
    assert "Reserved capacity › Monthly RK: is missing" in clerk.text
    assert "Sample bills" in clerk.sends({name: DECISION[name] for name in slips}).text


def test_a_price_in_the_wrong_unit_is_doubted_under_its_title(empty_office):
    clerk = a_new_form(empty_office).sends(DECISION | {"rates.0.energy_unit": "MWh"})
    assert (
        "Rates › C2 › Distribution (high or only band) is 0.03 EUR/MWh, which is very low"
        in clerk.text
    )
    clerk.confirms()
    assert empty_office.ledger.adoptions() == []


def test_there_is_always_room_for_another_rate(empty_office):
    clerk = a_new_form(empty_office).sends(DECISION, more_rows="rates")
    assert "needs mending" not in clerk.text
    assert (
        "another row has this name"
        in clerk.sends({"rates.1._name": "C2", "rates.1.monthly_fee": "1"}).text
    )


def test_new_prices_begin_as_the_old_and_show_what_they_would_change(office):
    clerk = office.browser("clerk").opens("/prices").follows("Enter new prices")
    clerk.sends(
        {
            "number": "10/2026/E",
            "valid_from": "2026-03-01",
            "levels.VN.capacity.twelve_month": "6.5",
        }
    )
    assert "Figures that differ: 1 " in clerk.text
    assert "12-month RK 6 €/kW a month 6.5 €/kW a month" in clerk.text
    assert (
        "OVEN, Bakery: what is due for 2026-03 to 2026-03 would change by +61.50 €" in clerk.text
    )  # 100 × 0.5 × 1.23
    clerk.confirms()
    assert [each.number for each in office.ledger.adoptions()] == ["9/2026/E", "10/2026/E"]


def test_a_file_is_uploaded_but_may_not_name_another_on_the_server(empty_office, tmp_path):
    head = 'number = "9/2026/E"\ntitle = "Ours"\nvalid_from = 2026-01-01\n'
    (tmp_path / "base.toml").write_text(f'extends = "154/2024"\n{head}')
    clerk = empty_office.browser("owner").opens("/do/price-file")
    clerk.sends(
        files={"price_file": ("ours.toml", f'extends = "{tmp_path / "base.toml"}"\n{head}')}
    )
    assert "may not name a file" in clerk.text
    clerk.sends(
        files={"price_file": ("ours.toml", f'extends = "154/2024"\n{head}{VN_PRICES}')}
    ).confirms()
    file = clerk.opens("/prices").follows("Prices").follows("Download as a file").page.content
    assert load_rulebook(file) == empty_office.ledger.rulebook("9/2026/E")


def test_a_bundled_decision_is_chosen_from_a_list_and_never_by_a_path(empty_office, tmp_path):
    (tmp_path / "secret.toml").write_text("number = 'SECRET'")
    clerk = empty_office.browser("owner").opens("/do/bundled-prices")
    assert "may not name a file" in clerk.sends(rulebook=str(tmp_path / "secret.toml")).text
    clerk.sends(rulebook="0244/2022/E").confirms()
    assert empty_office.ledger.adoptions()[0].equals_bundled


def test_the_form_marks_what_no_price_list_can_do_without():
    inputs = (each for way in ways_in(parts_for({}, Words("en"))) for each in way[-1].inputs)
    assert [each.name for each in inputs if each.required] == ["number", "title", "valid_from"]
