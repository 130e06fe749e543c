"""A command that is likelier a slip than not is refused, until it is mended or stood by."""

from datetime import UTC, date, datetime

import pytest
from kapacita import ChangeRk
from stories import METSA, ROOT, VN_PRICES, Point, close, own_rulebook, write_history

FIRM, OTHER_FIRM = {"ico": "99800012", "dic": "2199800009"}, {"ico": "99900017"}


@pytest.fixture
def hall(story):
    return Point(story, METSA, rk_kw=600, supplier="S", payer="supplier")


def party(name, **more):
    address = {"name": name, "street": "Hlavná 1", "city": "Púchov", "postcode": "020 01"}
    return {"command": "register-party", "party": name, **address, **more}


def opening(point, **terms):
    where = {"point": point, "effective": "2018-01-01", "received": "2018-01-01"}
    return [
        {"command": "connect", "voltage": "VN", "metering": "A", "mrk_kw": 1000, **where},
        {"command": "start-contract", "customer": f"of {point}", **where, **terms},
    ]


def test_the_event_says_which_doubts_were_stood_by_and_its_id_does_not_mind(hall, story):
    connect, start = opening("P2", id="s")
    story.given(connect)
    assert story.refuses(start, code="doubt-no-rk").earliest is None
    story.accepts(start | {"confirmed": True})
    assert story.ledger.events()[-1].confirmed == ("doubt-no-rk",)
    assert story.accepts(start).repeated
    story.accepts(opening("P3")[0] | {"confirmed": True})
    assert story.ledger.events()[-1].confirmed == ()


def test_nobody_is_asked_to_stand_by_what_the_rules_refuse(hall, story):
    for confirmed in False, True:
        story.refuses(opening("P1", confirmed=confirmed)[1], code="contract-running")


def test_a_producer_that_draws_nothing_needs_no_rk(hall, story):
    connect, start = opening("P2")
    story.given(connect | {"delivery_only": True, "generation_kw": 900}, start)
    assert story.ledger.timeline("P2")[0].rk == 0


@pytest.mark.parametrize(
    "command", [close("2018-01"), {"command": "issue-invoices", "month": "2018-01"}]
)
def test_a_date_ahead_only_warns_where_nothing_goes_out(hall, story, tmp_path, command):
    ahead = command | {"received": "2150-02-03"}
    story.refuses(ahead, code="doubt-future")
    assert "in the future" in story.ledger.submit(ahead, dry_run=True).warnings[0].text()
    history = write_history(tmp_path / "h.jsonl", [ahead])
    assert story.ledger.load(history, replay=True).accepted == 1


def test_a_file_with_a_bundled_number_must_be_that_decision(story, tmp_path):
    text = (ROOT / "src/rulebooks/0101-2017-E.toml").read_text()
    (book := tmp_path / "copy.toml").write_text(f"# our copy\n{text}")
    story.accepts("adopt-rulebook", rulebook=str(book))
    book.write_text(text.replace("4845.3", "4945.3"))
    story.refuses("adopt-rulebook", rulebook=str(book), code="doubt-rulebook")


def test_last_years_decision_is_not_adopted_over_this_years(story, tmp_path):
    old = own_rulebook(tmp_path, VN_PRICES, first="2025-01-01")
    new = tmp_path / "new.toml"
    new.write_text(old.read_text().replace("2025-01-01", "2026-01-01").replace("9/2026", "1/2026"))
    story.accepts("adopt-rulebook", rulebook=str(new))
    story.refuses("adopt-rulebook", rulebook=str(old), code="doubt-rulebook")
    story.accepts("adopt-rulebook", rulebook=str(old), until="2025-12-31")


def test_a_levy_that_misspells_a_point_is_doubted(story, tmp_path):
    Point(story, METSA, name="SMELTER", rk_kw=600)
    levy = '[levies.fund]\nclause = "VI"\nper_month = "1 EUR/month"\nexempt_points = ["{}"]'
    story.refuses(
        "adopt-rulebook",
        rulebook=str(own_rulebook(tmp_path, levy.format("Smeltr"))),
        code="doubt-rulebook",
    )
    story.accepts("adopt-rulebook", rulebook=str(own_rulebook(tmp_path, levy.format("SMELTER"))))


def test_one_firm_is_one_party_and_one_party_is_one_firm(story):
    story.given(party("A", **FIRM), party("A", **FIRM, street="Nová 3"))
    story.refuses(party("B", dic=FIRM["dic"]), code="doubt-twin")
    story.given(party("A", clear="ico"))
    refusal = story.refuses(party("A", **OTHER_FIRM), code="doubt-other-party")
    assert FIRM["ico"] not in refusal.message
    outcomes = story.ledger.submit_all(
        [party("B", **FIRM | {"dic": None}), party("C", ico=FIRM["ico"])]
    )
    assert [each.refusal and each.refusal.code for each in outcomes] == [None, "doubt-twin"]


def test_a_party_keeps_what_a_registration_leaves_out(story):
    story.given(party("A", **FIRM, due_days=30, email="a@example.sk"), party("A", clear="email"))
    (kept,) = story.ledger.parties()
    assert (kept.dic, kept.due_days, kept.email) == (FIRM["dic"], 30, None)


@pytest.mark.parametrize(
    "request_",
    [
        {"command": "change-rk", "effective": "2018-05-01", "rk_kw": 900},
        {"command": "end-contract", "effective": "2018-05-01"},
        {"command": "start-trial", "effective": "2018-05-01", "months": 1},
    ],
    ids=lambda request: request["command"],
)
def test_the_leavers_request_does_not_change_the_newcomers_contract(hall, story, request_):
    hall.accepts("change-customer", "2018-02-12", "2018-03-01", customer="New")
    asked = request_ | {"point": "P1", "received": "2018-02-10"}
    story.refuses(asked, code="doubt-other-customer")
    story.refuses(asked | {"customer": "C1", "confirmed": True}, code="other-customer")
    story.accepts(asked | {"customer": "New"})


def test_a_season_that_would_be_nobodys_is_doubted(hall):
    hall.accepts("end-contract", "2018-11-01", "2019-01-01")
    hall.accepts("start-contract", "2018-11-01", "2019-01-01", customer="New", rk_kw=600)
    hall.refuses("grant-season", "2018-12-01", year=2019, season=[1], code="doubt-other-customer")
    hall.accepts("grant-season", "2018-12-01", year=2019, season=[1], customer="New")


@pytest.fixture
def with_charges(hall):
    """Electricity is to be dearer from April."""
    hall.accepts("agree-charge", "2018-01-01", "2018-01-01", name="Upkeep", per_month=30)
    for day, price in ("2018-01-01", "0.1"), ("2018-04-01", "0.2"):
        hall.accepts("agree-charge", "2018-01-01", day, name="Electricity", per_kwh=price)
    hall.read_year(2018, [1000] * 4, 500)
    return hall


@pytest.mark.parametrize(
    ("command", "answer", "march_and_april"),
    [
        ("switch-supplier", {"keep_charges": True}, ["130.00", "230.00"]),
        ("switch-supplier", {"confirmed": True}, ["130.00", "230.00"]),
        ("switch-supplier", {"keep_charges": False}, ["30.00", "30.00"]),
        ("change-customer", {"keep_charges": True}, ["130.00", "230.00"]),
        ("change-customer", {"confirmed": True}, ["0.00", "0.00"]),
        ("change-customer", {"keep_charges": False}, ["0.00", "0.00"]),
    ],
)
def test_somebody_must_say_what_becomes_of_agreed_charges(
    with_charges, command, answer, march_and_april
):
    whom = {"supplier" if command == "switch-supplier" else "customer": "New"}
    with_charges.refuses(command, "2018-02-10", "2018-03-01", code="doubt-charges", **whom)
    with_charges.accepts(command, "2018-02-10", "2018-03-01", **whom, **answer)
    paid = [
        with_charges.pays(month, "agreed-charge") for month in ("2018-02", "2018-03", "2018-04")
    ]
    assert paid == ["130.00", *march_and_april]


def test_only_changing_the_payer_leaves_the_charges_in_no_doubt(with_charges):
    with_charges.accepts(
        "switch-supplier", "2018-02-10", "2018-03-01", supplier="S", payer="customer"
    )
    assert with_charges.pays("2018-03", "agreed-charge") == "130.00"


def test_a_file_that_is_imported_again_has_only_its_doubted_rows_entered(hall, story, tmp_path):
    reading = {"command": "reading", "point": "P1", "month": "2018-01", "kwh": 1, "max_kw": 1}
    late = {
        "command": "change-rk",
        "point": "P1",
        "effective": "2018-02-01",
        "received": "2018-03-01",
        "rk_kw": 700,
    }
    history = write_history(tmp_path / "h.jsonl", [reading, late, *opening("p1", rk_kw=500)])
    first = story.ledger.load(history)
    assert [each.code for each in first.refusals] == ["late", "doubt-twin", "unknown-point"]
    story.given(reading | {"kwh": 2000})
    again = story.ledger.load(history, confirmed=True)
    assert (again.accepted, again.refusals) == (2, [])
    assert hall.pays("2018-01", "energy") == "20.80"  # the mended 2 MWh × 10.40 €
    assert story.ledger.load(history, confirmed=True).skipped == [str(history)]


@pytest.mark.parametrize(
    "received",
    ["2018-03-31T22:30:00Z", "2018-03-31T17:30-05:00", datetime(2018, 3, 31, 22, 30, tzinfo=UTC)],
)
def test_a_time_with_a_zone_means_its_day_in_slovakia(received):
    request = ChangeRk(point="P1", effective="2018-04-01", received=received, rk_kw=700)
    assert request.received == date(2018, 4, 1)


@pytest.mark.parametrize(
    ("slip", "code"),
    [
        ({"name": "Silová", "per_kwh": 125, "vat_percent": 19}, "doubt-price"),
        ({"name": "Silová", "per_kwh": "0.13", "vat_percent": 91}, "doubt-price"),
        ({"name": "Silová", "per_kwh": "0.13"}, "doubt-price"),
        ({"name": "Silova", "per_kwh": "0.13", "vat_percent": 19}, "doubt-twin"),
    ],
)
def test_a_slip_in_a_charges_new_price_is_doubted(hall, slip, code):
    right = {"name": "Silová", "per_kwh": "0.12", "vat_percent": 19}
    hall.accepts("agree-charge", "2018-01-01", "2018-01-01", **right)
    hall.refuses("agree-charge", "2018-02-10", "2018-03-01", code=code, **slip)
    hall.accepts("agree-charge", "2018-02-10", "2018-03-01", **right | {"per_kwh": "0.13"})
