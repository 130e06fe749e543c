import re

import pytest
from fluent.syntax import ast, parse
from kapacita import locales
from kapacita.domain.phrases import Phrase, say
from stories import ROOT


def messages(lang):
    files = [path for path in (ROOT / "src/locales" / lang).glob("*.ftl") if path.stem != "grammar"]
    entries = [entry for path in files for entry in parse(path.read_text()).body]
    assert [entry.content for entry in entries if isinstance(entry, ast.Junk)] == []
    return sorted(entry.id.name for entry in entries if isinstance(entry, ast.Message))


def test_both_languages_say_the_same_things_once():
    names = messages("en")
    assert names == messages("sk") == sorted(set(names))
    for name in names:
        assert set(locales.values_of(name, "en")) == set(locales.values_of(name, "sk")), name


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
        ("breach", "refused."),
        ("refuse", "refused."),
        ("lack", "missing."),
    ):
        keys = re.findall(rf'\b{call}\(\s*"([\w.-]+)"', source)
        assert keys
        assert [key for key in keys if not locales.has_wording(prefix + key)] == []


def test_a_stored_sentence_prints_after_its_wording_has_gained_a_value():
    stored = Phrase("rk.agreed", {"rk": "600", "unit": "kW"})
    assert stored.text() == "RK is 600 kW, agreed as …-month."
    assert stored.text("sk") == "Dohodnutá je …-mesačná RK 600 kW."
    assert all(Phrase(key, {}).text(lang) for key in messages("en") for lang in ("en", "sk"))


def test_a_sentence_that_a_later_release_stored_prints_its_values():
    assert Phrase("new", {"what": "@newer", "kw": "5"}).text() == "new what=@newer kw=5"
