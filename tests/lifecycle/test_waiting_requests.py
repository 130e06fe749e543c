"""A customer asks today, and the operator decides next week. METSA wants RK asked for by the 20th."""

from datetime import date
from decimal import Decimal

import pytest
from forgeries import forged
from kapacita import InputError, Ledger, LogMovedError, NotFoundError, StoreBusyError
from stories import METSA, Point, close, engine_of, fleet, reading, write_history

RAISE = {"command": "change-rk", "point": "P1", "effective": "2018-03-01", "rk_kw": 700}


@pytest.fixture
def hall(story):
    return Point(story, METSA, rk_kw=600)


def lodge(story, request=RAISE, on="2018-02-20", **more):
    return story.on(on).accepts("lodge-request", request=request, by="portal", **more)


def test_the_deadline_counts_from_the_asking(hall, story):
    asked = lodge(story).position
    assert (hall.rk("2018-03"), story.ledger.requests()[0].customer) == (600, "C1")
    (task,) = [t for t in story.ledger.agenda(on="2018-02-26") if t.kind == "waiting-request"]
    assert task.what.text() == f"Request #{asked} of C1 waits for a decision: a change of RK."
    story.on("2018-02-27").refuses(
        "approve-request", request=asked, by="Portal", code="same-person"
    )
    story.accepts("approve-request", request=asked, by="Eva", id="yes")
    assert story.accepts("approve-request", request=asked, by="Eva", id="yes").repeated
    story.refuses("reject-request", request=asked, reason="no", code="already-decided")
    (request,) = story.ledger.requests(status="approved", customer="C1")
    assert (hall.rk("2018-03"), request.decided, request.decided_by) == (
        700,
        date(2018, 2, 27),
        "Eva",
    )
    assert "waiting-request" not in [task.kind for task in story.ledger.agenda(on="2018-02-28")]
    assert story.ledger.requests(known_at=asked)[0].status == "waiting"
    story.accepts("retract", target="yes", reason="the wrong request")
    assert (hall.rk("2018-03"), story.ledger.verify().ok) == (600, True)


def test_whoever_lodges_a_request_cannot_date_it_back(hall, story):
    late = lodge(story, RAISE | {"received": "2018-02-01"}, on="2018-02-21")
    assert [each.key for each in late.warnings] == ["warn.lodged-unlawful", "refused.late"]
    refusal = story.refuses(
        "approve-request", request=late.position, code="late", earliest="2018-04-01"
    )
    assert (refusal.point, story.ledger.requests()[0].status) == ("P1", "waiting")


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"point": "P9"}, "unknown-point"),
        ({"effective": "2017-12-01"}, "no-contract"),
        ({"customer": "C2"}, "other-customer"),
    ],
)
def test_a_request_that_is_nobodys_is_not_lodged(hall, story, change, code):
    story.refuses("lodge-request", request=RAISE | change, code=code)


def test_only_what_a_customer_may_ask_for_can_be_lodged(hall, story):
    with pytest.raises(InputError, match="request: is no command that a customer may ask for"):
        lodge(story, close("2018-01"))
    story.refuses("approve-request", request=2, code="unknown-request")


def test_the_leaver_cannot_stand_by_the_doubts_of_its_own_request(hall, story):
    hall.accepts("agree-charge", "2018-01-01", "2018-01-01", name="Power", per_kwh="0.1")
    switch = {"command": "switch-supplier", "point": "P1", "effective": "2018-03-01"}
    asked = lodge(story, switch | {"supplier": "S2", "confirmed": True}).position
    story.refuses("approve-request", request=asked, code="doubt-charges")
    story.accepts("approve-request", request=asked, confirmed=True)
    assert story.ledger.events()[-2].confirmed == ("doubt-charges",)


def test_a_letter_gives_the_decision_with_its_clause(hall, story):
    address = {"street": "Hlavná 1", "city": "Púchov", "postcode": "020 01"}
    story.accepts("register-party", party="C1", name="<b>Zlieváreň</b>", **address)
    in_time, late = lodge(story).position, lodge(story, on="2018-02-21").position
    with pytest.raises(InputError, match="still waits"):
        story.ledger.letter(late)
    story.accepts("reject-request", request=late, reason="Prišla neskoro.")
    story.accepts("approve-request", request=in_time)
    clause = "0101/2017/E " + story.ledger.history("P1")[-3].data["breaches"][0]["clause"]
    approved, rejected = story.ledger.letter(in_time, lang="en"), story.ledger.letter(late)
    assert all(
        said in approved
        for said in ("An RK of 700 kW from 2018-03-01.", "We have approved", clause)
    )
    assert all(said in rejected for said in ("Žiadosť sme zamietli.", "Prišla neskoro.", clause))
    assert "&lt;b&gt;Zlieváreň" in approved
    with pytest.raises(NotFoundError):
        story.ledger.letter(1)


def test_a_clerk_lodges_and_decides_at_the_command_line_or_in_a_table(cli, tmp_path):
    db = "--db", tmp_path / "park.db"
    cli(*db, "import", write_history(tmp_path / "park.jsonl", fleet(2, months=0)))
    asked = "--received", "10.2.2018", "--effective", "1.3.2018", "--rk-kw", 700
    assert cli(*db, "--by", "Jano", "change-rk", "P0", *asked, "--lodge").status == 0
    (tmp_path / "requests.csv").write_text(
        "príkaz;podaná žiadosť;odberné miesto;doručené;účinnosť;RK (kW);zadal\n"
        "podanie žiadosti;zmena RK;P1;11.2.2018;1.3.2018;650,5;Jano\n"
    )
    assert cli(*db, "import", tmp_path / "requests.csv").status == 0
    first, second = cli(*db, "requests", "--status", "waiting", "--format", "json").json()
    assert (first["request"]["rk_kw"], second["request"]["rk_kw"]) == ("700", "650.5")
    tried = cli(*db, "--by", "Eva", "approve-request", first["position"], "--dry-run")
    assert "3391.71" in tried.out  # 700 kW × 4.8453 €
    assert cli(*db, "--by", "Eva", "approve-request", first["position"]).status == 0
    assert "schválená" in cli(*db, "requests", "--lang", "sk").out
    assert cli(*db, "letter", first["position"], "-o", tmp_path / "letter.html").status == 0


def test_check_says_what_a_request_would_change_in_money(hall, story):
    before = story.ledger.head()
    outcome = story.ledger.check(RAISE | {"received": "2018-02-20"})
    changes = {(each.kind, each.after - each.before) for each in outcome.movements}
    assert changes == {("capacity", Decimal("484.53"))}  # 100 kW × 4.8453 €
    months = [each.month for each in outcome.movements]
    assert (months[0], len(months), story.ledger.head()) == ("2018-03", 12, before)


@pytest.mark.parametrize(
    "command",
    [
        reading("2018-01", max_kw=610),
        {"command": "mend-point", "point": "P0", "rk_kw": 400},
        list(fleet(1))[1] | {"point": "P7"},
        {"command": "retract", "target": "#4", "reason": "mistyped"},
        RAISE | {"point": "P0", "received": "2018-02-21", "id": "late"},
    ],
    ids=lambda command: command["command"],
)
def test_check_answers_as_submit_does_while_a_write_is_open(ledger, url, command):
    ledger.submit_all([*fleet(1), close("2018-01")])
    with engine_of(url).connect() as host, Ledger.open(url, wait=0.1) as impatient:
        Ledger.join(host).submit(reading())
        with pytest.raises(StoreBusyError):
            impatient.submit(command)
        checked = impatient.check(command)
    before = ledger.head().position
    assert checked._replace(movements=()) == ledger.submit(command)
    january = [each for each in checked.movements if each.month == "2018-01"]
    assert january == ledger.diff(before, months="2018-01")
    assert ledger.check(command, known_at=before) == checked


def test_of_commands_that_stand_together_only_the_refusal_is_stored(ledger):
    ledger.submit_all(fleet(1))
    late = RAISE | {"point": "P0", "received": "2018-02-21", "id": "form-7", "note": "by post"}
    for _ in range(2):
        outcomes = ledger.submit_all([reading(), late, reading("2018-03")], atomic=True)
        codes = [each.refusal.code for each in outcomes]
        assert codes == ["with-a-refused-one", "late", "with-a-refused-one"]
    (event,) = ledger.events(after=4)
    assert (event.refusal.code, event.id, event.note, ledger.verify().ok) == (
        "late",
        "form-7",
        "by post",
        True,
    )


def test_doubted_rows_with_ids_can_be_stood_by_after_any_number_of_imports(story, tmp_path):
    adopt, connect, start = fleet(1, months=0)
    file = write_history(
        tmp_path / "park.jsonl", [adopt, connect, start | {"rk_kw": None, "id": "s"}]
    )
    assert [len(story.ledger.load(file).refusals) for _ in range(2)] == [1, 1]
    assert (story.ledger.load(file, confirmed=True).accepted, len(story.ledger.refusals())) == (
        1,
        1,
    )


@pytest.mark.parametrize("in_parts", [False, True])
def test_a_closing_can_depend_on_the_log_being_as_it_was_previewed(ledger, in_parts):
    ledger.submit_all(fleet(1))
    seen = ledger.head().position
    ledger.submit(reading("2018-01", max_kw=610))
    with pytest.raises(LogMovedError, match="ended at 4 when you looked, and now ends at 5"):
        ledger.submit(close("2018-01"), in_parts=in_parts, if_head=seen)
    assert ledger.submit(close("2018-01"), in_parts=in_parts, if_head=5).documents == 1


def test_a_repeat_stands_though_its_batch_is_refused(ledger):
    ledger.submit_all(fleet(1))
    sent = reading() | {"id": "r1"}
    stored = ledger.submit(sent).position
    late = RAISE | {"point": "P0", "received": "2018-02-21"}
    before, _, after = ledger.submit_all([sent, late, sent], atomic=True)
    assert {(each.accepted, each.repeated, each.position) for each in (before, after)} == {
        (True, True, stored)
    }


def test_a_wrapped_request_keeps_its_reference_and_who_entered_it(hall, story):
    sent = {"request": RAISE | {"id": "form-7", "by": "Jana"}}
    asked = story.on("2018-02-20").accepts("lodge-request", **sent).position
    assert story.accepts("lodge-request", **sent).repeated
    story.refuses("approve-request", request=asked, by="Jana", code="same-person")


def test_a_request_follows_its_customer_whose_name_is_mended(hall, story):
    asked = lodge(story).position
    story.accepts("mend-point", point="P1", customer="Foundry")
    assert [each.position for each in story.ledger.requests(customer="Foundry")] == [asked]
    story.accepts("approve-request", request=asked, by="Eva")
    assert (hall.rk("2018-03"), story.ledger.verify().ok) == (700, True)
    assert "Foundry" in story.ledger.letter(asked)


def test_its_refusal_still_has_the_earliest_day_after_that_name_is_mended(hall, story):
    asked = lodge(story, RAISE | {"effective": "2018-04-01"}).position
    story.accepts("mend-point", point="P1", customer="Foundry")
    story.accepts("change-rk", point="P1", effective="2018-03-01", rk_kw=800)
    refusal = story.refuses("approve-request", request=asked, by="Eva", code="decrease-in-term")
    assert str(refusal.earliest) == "2019-01-01"  # the rise has left the term as it was


def test_a_letter_is_written_though_its_point_was_taken_back(hall, story):
    asked = lodge(story).position
    for target in ("#3", "#2"):
        story.accepts("retract", target=target, reason="another operator's point")
    story.accepts("reject-request", request=asked, reason="Not in our network.")
    assert "Not in our network." in story.ledger.letter(asked)


@pytest.mark.parametrize(
    ("topic", "forgery"),
    [
        ("contract.rk-agreed", {"rk_kw": "900"}),
        ("request-lodged", {"customer": "C2"}),
        ("request-lodged", {"request": RAISE | {"rk_kw": "610"}}),
        ("request-lodged", {"request": {"command": "nothing"}}),
    ],
)
def test_an_approval_must_have_made_the_change_that_was_lodged(
    hall, story, tmp_path, topic, forgery
):
    story.accepts("approve-request", request=lodge(story).position, by="Eva")

    def change(events):
        [event for event in events if topic in event["topic"]][-1]["state"].update(forgery)

    assert story.ledger.verify().ok
    assert not forged(story.ledger, tmp_path / "log.jsonl", change).ok


@pytest.mark.parametrize(
    "asked",
    [
        {"command": "change-mrk", "effective": "2018-03-01", "mrk_kw": 1200},
        {"command": "start-trial", "effective": "2018-03-01", "months": 3},
        {"command": "grant-season", "year": 2018, "season": [6, 7, 8]},
        {"command": "switch-supplier", "effective": "2018-03-01", "supplier": "S2"},
        {"command": "end-contract", "effective": "2018-03-01"},
    ],
    ids=lambda asked: asked["command"],
)
def test_an_honest_approval_verifies(hall, story, asked):
    lodged = lodge(story, asked | {"point": "P1"}, on="2018-01-02")
    story.accepts("approve-request", request=lodged.position, by="Eva")
    assert story.ledger.verify().ok


@pytest.mark.parametrize(
    "asked",
    [
        {"command": "change-mrk", "effective": "2018-03-01", "mrk_kw": 700},
        {"command": "end-contract", "effective": "2018-04-01"},
    ],
    ids=lambda asked: asked["command"],
)
def test_a_leavers_request_does_not_reach_its_successor(hall, story, asked):
    lodged = lodge(story, asked | {"point": "P1"}).position
    story.accepts("change-customer", point="P1", effective="2018-04-01", customer="Bakery")
    story.accepts("change-rk", point="P1", effective="2018-04-01", rk_kw=777, customer="Bakery")
    story.refuses("approve-request", request=lodged, by="Eva", code="other-customer")
    assert hall.rk("2018-04") == 777


def test_a_query_out_of_range_gets_one_of_our_errors(hall, story):
    ledger = story.ledger
    for query in (
        lambda: ledger.options("P1", on="9999-01-01"),
        lambda: ledger.documents(after=2**70),
        lambda: ledger.find_points(limit=2**70),
    ):
        with pytest.raises(InputError):
            query()
    with pytest.raises(NotFoundError):
        ledger.year_tests(point="P9")
