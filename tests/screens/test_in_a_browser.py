"""What only a browser shows: the keyboard, the script, a phone's width and the printed page."""

from decimal import Decimal

import pytest
from desk import SELLER, enter, month_end, read, small_park, tenant
from mail_server import mail_server
from playwright.sync_api import expect

LONG = "Západoslovenská-strojárska-a-zlievarenská-spoločnosť-závod-Nové-Mesto-nad-Váhom"
ADDRESS = {"Ulica a číslo": "Lipová 8", "PSČ": "960 01", "Obec": "Zvolen"}
DECISION = {
    **{"number": "0123/2026/E", "title": "Park", "valid_from": "1. 1. 2026", "vat.percent": "23"},
    **{"levels.NN.losses.price": "0,01", "levels.NN.losses.price_unit": "kWh"},
    **{"rates.0._name": "C2", "rates.0.per_ampere": "0,20", "rates.0.ampere_phases": "1"},
    **{"rates.0.energy": "0,05", "rates.0.energy_unit": "kWh"},
}


def click(page, words):
    found = page.locator("main").locator("a, button").filter(visible=True)
    found.get_by_text(words, exact=True).first.click()


def fill(page, answers):
    page.wait_for_selector("form[method=post] .primary")
    for label, answer in answers.items():
        named = page.get_by_role("textbox", name=label, exact=True)
        field = named.or_(page.get_by_role("combobox", name=label, exact=True))
        if field.evaluate("field => field.tagName") == "SELECT":
            field.select_option(label=answer)
        else:
            field.fill(answer)


def save(page, answers):
    fill(page, answers)
    click(page, "Pokračovať na kontrolu")
    click(page, "Potvrdiť a uložiť")
    expect(page.locator(".notice.good")).to_be_visible()


def test_from_an_empty_store_to_a_sent_invoice_a_mended_reading_and_its_credit_note(visit, books):
    """All of it under a prefix."""
    with mail_server() as box:
        page, _ = visit("/park", smtp=box.url)
        click(page, "Zadať údaje")
        numbers = {"IČO": "ico", "IČ DPH": "vat_id", "IBAN": "iban", "E-mail": "email"}
        save(
            page,
            {
                "Obchodné meno": "Park",
                **ADDRESS,
                **{it: SELLER[name] for it, name in numbers.items()},
            },
        )
        for words in ("Pokračovať", "Zadať cenník", "Zadať cenník"):
            click(page, words)
        for name, typed in DECISION.items():
            page.locator(f'[name="{name}"]').evaluate("(field, it) => field.value = it", typed)
        click(page, "Pokračovať na kontrolu")
        page.locator("button.primary", has_not_text="Pokračovať na kontrolu").click()
        page.locator("a.primary").click()
        click(page, "Pripojiť odberné miesto")
        point = {"Názov alebo EIC odberného miesta": "Hala 1/A", "Účtuje sa tu od": "1. 1. 2026"}
        meter = {"Meranie": "C (bežný elektromer)", "Ako často sa odčítava": "Každý mesiac"}
        terms = {"Napäťová úroveň": "NN (nízke napätie)", "Hlavný istič": "3x25", "Sadzba": "C2"}
        save(page, {**point, **meter, **terms, "Odberateľ": "1017"})
        click(page, "Zadať údaje: 1017")
        save(
            page,
            {
                "Obchodné meno, alebo meno a priezvisko": "Pekáreň",
                **ADDRESS,
                "E-mail": "p@example.com",
            },
        )
        for words in ("Pokračovať", "Prejsť na prvý mesiac", "Zapísať odpočty"):
            click(page, words)
        save(page, {"Hala 1/A, Počiatočný stav": "200,5", "Hala 1/A, Konečný stav": "1200,5"})
        for words in ("Prejsť na mesiac", "Uzavrieť mesiac"):
            click(page, words)
        page.get_by_role("button", name="Uzavrieť mesiac").click()
        for words in (
            "Vystaviť faktúry",
            "Vystaviť",
            "Prejsť na mesiac",
            "Odoslať e-mailom",
            "Odoslať",
            "2026000001",
        ):
            click(page, words)
        assert box.recipients() == ["p@example.com"]
    expect(page.locator(".sums")).to_contain_text("92,25")  # (15 + 1000 × 0.06) × 1.23
    page.get_by_text("Stiahnuť").click()
    with page.expect_download() as saved:
        click(page, "PDF")
    assert saved.value.path().read_bytes().startswith(b"%PDF")

    for words in ("Hala 1/A", "Odpočty", "Opraviť"):
        click(page, words)
    save(page, {"Konečný stav": "1000,5"})
    click(page, "Vystaviť opravy")
    page.get_by_role("button", name="Vystaviť opravy").click()
    for words in ("Vystaviť faktúry", "Vystaviť", "2026000002"):
        click(page, words)
    expect(page.locator("h1")).to_have_text("Dobropis 2026000002")
    assert books.invoice("2026000002").total == Decimal("14.76")  # 200 × 0.06 × 1.23


def test_the_round_is_typed_with_the_keyboard_alone_and_shows_the_use(visit, books):
    small_park(books)
    dial = {"state_from": 0, "state_until": 9990, "digits": 4}
    first = read("P1", meter="E1", state_from=0, state_until=100, multiplier=40)
    enter(books, first, read("P2", meter="E2", **dial))
    page, root = visit()
    page.goto(f"{root}/readings?month=2026-02")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")  # the link that skips the menu
    while page.evaluate("document.activeElement.dataset.part") != "state_until":
        page.keyboard.press("Tab")
    page.keyboard.type("130,5\n15\n")
    expect(page.locator("output")).to_have_text(["1 220", "25"])  # 30.5 × 40, and a roll-over
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Potvrdiť a uložiť").press("Enter")
    expect(page.locator(".notice.good")).to_be_visible()
    assert [books.readings(point, "2026-02")[0].kwh for point in ("P1", "P2")] == [1220, 25]


def test_a_double_click_back_and_a_reload_agree_a_charge_once_with_no_script(visit, books):
    small_park(books)
    page, root = visit(java_script_enabled=False)
    page.goto(f"{root}/do/agree-charge?point=P1")
    fill(page, {"Názov": "Údržba", "Platí od": "1. 2. 2026", "Cena za mesiac, €": "10"})
    click(page, "Pokračovať na kontrolu")
    page.get_by_role("button", name="Potvrdiť a uložiť").dblclick()
    for step in (page.reload, page.go_back, page.reload):
        expect(page.locator(".notice.good")).to_be_visible()
        step()
    expect(page.locator(".notice.good")).to_be_visible()
    assert len(books.events(kind="contract.charge-agreed")) == 1


def test_a_file_is_dropped_in(visit, books):
    small_park(books)
    page, root = visit()
    page.goto(f"{root}/do/import")
    dragged = page.evaluate_handle(
        """rows => { const it = new DataTransfer(); it.items.add(new File([rows], "január.csv")); return it }""",
        "OM;Mesiac;Spotreba (kWh)\nP1;1/2026;1200,5\n",
    )
    page.dispatch_event(".drop", "drop", {"dataTransfer": dragged})
    for words in ("Pokračovať na kontrolu", "Načítať"):
        click(page, words)
    expect(page.locator(".notice.good")).to_be_visible()
    assert books.readings("P1")[0].kwh == Decimal("1200.5")


@pytest.mark.parametrize(("lang", "width"), [("sk", 360), ("en", 1280)])
def test_long_names_widen_no_screen_and_every_field_has_a_label(visit, books, lang, width):
    small_park(books)
    enter(books, *tenant(LONG, LONG), read(LONG, kwh=10), *month_end())
    page, root = visit(viewport={"width": width, "height": 800})
    tabs = (
        f"/point?point={LONG}&tab={tab}" for tab in ("overview", "bills", "readings", "timeline")
    )
    lists = (
        "/?month=2026-02",
        "/start?",
        "/agenda?",
        "/readings?",
        "/points?",
        "/customers?",
        "/invoices?",
        "/settings?",
    )
    cards = f"/customer?party={LONG}", "/invoice?number=2026000001", "/changes?known=3"
    forms = (
        "/do/connect?",
        f"/do/reading?point={LONG}",
        "/do/import?",
        "/do/close-month?month=2026-01",
    )
    others = (
        *("/requests?", f"/request?point={LONG}", "/prices?", "/do/price-list?", "/access?"),
        *("/reports?", "/reports/quantities?", f"/reports/plan?point={LONG}", "/do/audit?"),
        *("/reports/tests?", "/reports/evidence?", "/help/trouble.md?"),
    )
    token = books.grant_access("Ján", "customer", customer=LONG)
    customers = f"/sign-in?token={token}", "/my?", f"/my/point?point={LONG}", "/my/invoices?"
    for address in (*lists, *tabs, *cards, *forms, *others, *customers):
        page.goto(f"{root}{address}&lang={lang}")
        page.wait_for_selector("main:not(:has(progress))")
        assert page.evaluate("document.documentElement.scrollWidth") <= width, address
        unlabelled = (
            """all => all.filter(it => !it.labels.length && !it.ariaLabel).map(it => it.name)"""
        )
        assert (
            page.eval_on_selector_all("input:not([type=hidden]), select, textarea", unlabelled)
            == []
        )


def test_a_printed_page_has_no_controls_and_stays_marked_as_the_past(visit, books):
    small_park(books)
    page, root = visit()
    page.goto(f"{root}/point?point=P1&known={books.head().position}")
    assert page.locator("img.chart").evaluate("picture => picture.naturalWidth") > 0
    page.emulate_media(media="print")
    assert page.locator("nav, button, .button, input").filter(visible=True).count() == 0
    expect(page.get_by_text("Stav, ako bol známy 5. 2. 2026.")).to_be_visible()
