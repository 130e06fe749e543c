"""A clerk never sees a command, an option or a field's code, and a user's text stays text."""

import re
from urllib.parse import parse_qs, urlsplit

import pytest
from desk import Desk, enter, month_end, read, tenant
from fluent.syntax import ast, parse
from kapacita import Ledger, Phrase, bundled_rulebooks, events, locales
from kapacita.adapters.imports.billed import columns as billed
from kapacita.adapters.imports.lists.columns import HELPERS
from kapacita.adapters.imports.lists.kinds import roles_of_any_list
from kapacita.adapters.imports.meter import columns as meter_columns
from kapacita.adapters.imports.meter.headings import ROLES
from kapacita.adapters.web.console.words import Words
from kapacita.domain.register import COMMANDS
from stories import ROOT

NASTY = '<i>x</i> & "y" {{ 7 }} /?#%'
A_CODE = re.compile(
    rf"--[a-z]|\b[a-z]+_[a-z]|`|=[A-Z]|\b({'|'.join(name for name in COMMANDS if '-' in name)})\b"
)
SHOWN = re.compile(
    "(refused|held|doubt|agenda|missing|warn|log|meter|column|list|reading|value|field|charge|mend)-"
)


@pytest.mark.parametrize("lang", ["en", "sk"])
def test_no_sentence_that_the_console_shows_has_a_code(lang):
    files = (ROOT / "src/locales/en").glob("*.ftl")
    names = [
        it.id.name
        for path in files
        for it in parse(path.read_text()).body
        if isinstance(it, ast.Message)
    ]
    said = (
        Words(lang).text(Phrase(name, dict.fromkeys(locales.values_of(name), "3")))
        for name in names
        if SHOWN.match(name) or name.startswith("ui-")
    )
    assert [sentence for sentence in said if A_CODE.search(sentence)] == []


def test_a_name_that_looks_like_a_code_stays_as_it_was_typed():
    said = Phrase("refused.same-customer", {"customer": "close-month"})
    assert Words("en").text(said) == "close-month is the customer already."


def test_a_changed_fact_is_told_by_its_label(eva):
    eva.open("/do/update-point?point=P1").save(
        {"From": "2026-03-01", "How often it is read": "Once a year"}
    )
    assert "How often it is read: Once a year" in eva.open("/point?point=P1&tab=timeline").text


def test_every_event_has_a_sentence():
    topics = {each.TOPIC for each in vars(events).values() if hasattr(each, "TOPIC")}
    assert [topic for topic in topics if not locales.has_wording(f"log.{topic}")] == []


def walk(desk, first):
    """Yield a page of each kind that links lead to."""
    waiting, seen = [first], set()
    while waiting:
        address = urlsplit(waiting.pop(0))
        query = parse_qs(address.query)
        kind = address.path, *query.get("tab", ()), "known" in query
        if (
            kind not in seen
            and "lang" not in query
            and not re.search("download|template|workbook|backup|help", address.path)
        ):
            seen.add(kind)
            yield desk.open(address.geturl())
            waiting += desk.page.xpath("//a/@href[starts-with(., '/')]")


def test_every_page_opens_and_keeps_a_users_text_as_text(eva):
    enter(
        eva.ledger, *tenant(NASTY, NASTY), read(NASTY, kwh=5, meter=NASTY, note=NASTY), *month_end()
    )
    eva.ledger.submit(
        {"command": "change-rk", "point": NASTY, "effective": "2026-01-02", "rk_a": 9}
    )
    shown = 0
    for desk in walk(eva, "/points?q=x"):
        assert desk.response.status_code == 200, desk.url
        assert desk.page.xpath("//i | //*[@style] | //script[not(@src)]") == [], desk.url
        assert not A_CODE.search(desk.text), desk.url
        shown += NASTY in desk.text
    assert shown > 25


def test_every_page_of_an_empty_store_opens():
    assert {desk.response.status_code for desk in walk(Desk(Ledger.in_memory()), "/")} == {200}


def test_every_role_of_a_column_and_every_ground_of_a_relief_has_a_slovak_label():
    words = Words("sk")
    roles = *roles_of_any_list(), *HELPERS, *ROLES, *meter_columns.OWN_ROLES, *billed.ROLES
    assert [role for role in roles if words.role(role) == role] == []
    grounds = {ground for book in bundled_rulebooks() for ground in book.reliefs}
    assert [ground for ground in grounds if not words.first(f"c-ground-{ground}")] == []


def test_the_log_tells_a_grant_and_a_refusal_without_their_codes(eva):
    before = eva.ledger.head().position
    eva.ledger.grant_access("Ján", "viewer")
    eva.ledger.submit({"command": "change-rk", "point": "P9", "effective": "2026-03-01", "rk_a": 9})
    told = eva.open(f"/changes?known={before}&lang=sk").text
    assert ("Ján dostáva prístup (čitateľ)" in told, "Zamietnuté: „" in told) == (True, True)
    assert "unknown-point" not in told
