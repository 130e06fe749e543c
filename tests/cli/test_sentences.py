import re
from decimal import Decimal

import pytest
from fluent.syntax import ast, parse
from kapacita import Ledger, Line, locales
from kapacita.adapters.reports import grids
from kapacita.domain.values.phrases import Phrase, say
from kapacita.testing import Story
from stories import ARJ, ROOT, Point


def messages(lang):
    found = (ROOT / "src/locales" / lang).glob("*.ftl")
    files = [path for path in found if path.stem != "grammar"]
    entries = [entry for path in files for entry in parse(path.read_text()).body]
    assert [entry.content for entry in entries if isinstance(entry, ast.Junk)] == []
    names = (entry.id.name for entry in entries if isinstance(entry, ast.Message))
    return sorted(name for name in names if not name.startswith(("help-", "slovak-")))


def test_both_languages_say_the_same_things_once():
    names = messages("en")
    assert names == messages("sk") == sorted(set(names))
    for name in names:
        english, slovak = (set(locales.values_of(name, lang)) for lang in ("en", "sk"))
        assert slovak == english, name


@pytest.mark.parametrize("lang", ["en", "sk"])
def test_every_sentence_is_whole(lang):
    for name in messages(lang):
        text = Phrase(name, dict.fromkeys(locales.values_of(name), "3")).text(lang)
        assert not re.search(r"[{}…\n]|\(s\)|\w\(\)| mes\.", text), (name, text)


@pytest.mark.parametrize(
    ("months", "english", "slovak"),
    [(1, "1 month", "1 mesiac"), (3, "3 months", "3 mesiace"), (5, "5 months", "5 mesiacov")],
)
def test_a_count_takes_its_plural_form(months, english, slovak):
    extended = say("log.contract.trial-extended", effective="2018-04-01", months=months)
    assert extended.text().endswith(f"by {english}.")
    assert extended.text("sk").endswith(f"o {slovak}.")


def test_slovak_names_the_types_of_rk_and_declines_the_months():
    refused = say("refused.type-too-soon", old=1, new=3, months=1, since="2018-04-01")
    assert refused.text("sk").startswith(
        "Mesačnú RK možno zmeniť na trojmesačnú až po uplynutí 1 mesiaca;"
    )


def test_users_text_stays_text_in_a_sentence():
    odd = "{ $day } @what.trial 2018-01"
    assert say("refused.same-customer", customer=odd).text("sk").startswith(odd)
    assert (
        say("refused.same-customer", customer="x" * 9000)
        .text()
        .endswith("is the customer already.")
    )


def test_every_sentence_that_the_code_names_has_its_wording():
    source = "".join(path.read_text() for path in (ROOT / "src").rglob("*.py"))
    for call, prefix in (
        ("say", ""),
        ("tell", ""),
        ("breach", "refused."),
        ("refuse", "refused."),
        ("lack", "missing."),
    ):
        keys = re.findall(rf'\b{call}\(\s*"([\w.-]+)"', source)
        assert keys
        assert [key for key in keys if not locales.has_wording(prefix + key)] == []
    at_places = re.findall(r'\bunusable\([^"\n]*, "([\w.-]+)"', source)
    at_places += re.findall(r'\bheader\.(?:error|refuse)\([^"\n]*"([\w.-]+)"', source)
    assert at_places
    assert [key for key in at_places if not locales.has_wording(key)] == []


def test_a_stored_sentence_prints_after_its_wording_has_gained_a_value():
    stored = Phrase("rk.agreed", {"rk": "600", "unit": "kW"})
    assert stored.text() == "RK is 600 kW, agreed as …-month."
    assert stored.text("sk") == "Dohodnutá je …-mesačná RK 600 kW."
    assert all(Phrase(key, {}).text(lang) for key in messages("en") for lang in ("en", "sk"))


def test_a_sentence_that_a_later_release_stored_prints_its_values():
    assert Phrase("new", {"what": "@newer", "kw": "5"}).text() == "new what=@newer kw=5"


@pytest.mark.parametrize(
    ("rk", "shown"),
    [("183.8404804525", "183.84"), ("63.0012345678", "63.001"), ("70.125", "70.125")],
)
def test_a_sentence_rounds_a_long_figure_but_never_onto_its_limit(rk, shown):
    refused = say("refused.rk-above-mrk", rk=Decimal(rk), mrk=63, unit="A")
    assert refused.text() == f"An RK of {shown} A is above the MRK of 63 A."


def test_a_sentence_keeps_a_price_and_a_tiny_figure():
    said = say("base.peak", capacity=Decimal("0.0000412345"), kwh=5, price=Decimal("0.0025489"))
    assert "0.00004 €, plus 5 kWh × 0.0025489 €" in said.text()


def test_people_see_few_decimals_and_programs_all(cli, tmp_path):
    """121 kW is 183.8404804525 A, and costs 282.67 € under Adapt."""
    store = "--db", tmp_path / "k.db"
    with Ledger.open(store[1]) as ledger:
        lift = Point(Story(ledger), ARJ, breaker="3x200", rate="X3-C2")
        lift.accepts("grant-adapt", "2013-12-10", "2014-01-01")
        lift.read("2014-01", max_kw=121)
    explained = cli(*store, "explain", "P1", "2014-01").out
    assert "capacity: 183.84 A × 1.5376 € = 282.67 €" in explained
    cli(*store, "report", "--point", "P1", "-o", tmp_path / "r.html")
    for shown in (explained, cli(*store, "bill").out, (tmp_path / "r.html").read_text()):
        assert ("183.84" in shown, "183.840" in shown) == (True, False)
    assert "183.8404804525" in cli(*store, "bill", "--format", "csv").out
    (statement,) = cli(*store, "bill", "--format", "json").json()["statements"]
    assert statement["billable_rk"] == "183.8404804525"


def test_a_quantity_has_the_decimals_that_its_amount_needs():
    # 38.46 × 101.751 = 3913.34 and 38.462 × 101.751 = 3913.55, but 38.4615 × 101.751 = 3913.50.
    figures = {"quantity": "38.4615384615", "price": "101.751", "amount": "3913.50"}
    line = Line(kind="mrk-overrun", unit="kW", clause="I", rulebook="R", **figures)
    assert grids.text(grids.quantity(line), "en") == "38.4615"
