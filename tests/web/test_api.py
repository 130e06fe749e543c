"""A host that is not written in Python."""

import json
import threading

import jsonschema
import pytest
from kapacita import Ledger
from kapacita.web import Visitor, create_app
from served import API, MILLS_INVOICE, fill, more_rk, today
from starlette.testclient import TestClient


def pages(client, path, **query):
    while True:
        page = client.get(API + path, params=query).json()
        yield page["items"]
        if page["next"] is None:
            return
        query["after"] = page["next"]


def test_each_query_answers_as_the_openapi_says(office):
    ledger, viewer = office.ledger, office.client("viewer")
    ledger.submit(
        {"command": "reading", "point": "OVEN", "month": "2026-03", "kwh": 20_000, "max_kw": 90}
    )
    ledger.submit({"command": "close-month", "month": "2026-03"})
    ledger.submit(
        {"command": "reading", "point": "OVEN", "month": "2026-04", "kwh": 20_000, "max_kw": 5000}
    )
    ledger.submit(more_rk(effective="2026-01-01"))
    described = viewer.get(f"{API}/openapi.json").json()
    known = {"point": "OVEN", "number": MILLS_INVOICE, "position": ledger.requests()[0].position}
    known |= {"months": "2026-03..2026-04", "month": "2026-04", "since": 20, "year": 2025}
    for path, operations in described["paths"].items():
        if not (operation := operations.get("get")):
            continue
        needed = (
            each["name"]
            for each in operation.get("parameters", ())
            if each["required"] and each["in"] == "query"
        )
        query = {name: known[name] for name in needed}
        query |= {"months": "2027-01"} if path.endswith("/plan") else {}
        answer = viewer.get(API + path.format(**known), params=query)
        assert answer.status_code == 200, (path, answer.text)
        ((kind, content),) = operation["responses"]["200"]["content"].items()
        assert answer.headers["content-type"].startswith(kind)
        if kind == "application/json":
            schema = content["schema"] | {"components": described["components"]}
            jsonschema.Draft202012Validator(schema).validate(answer.json())


def test_a_dry_run_shows_the_change_in_money_and_a_write_can_insist_on_that_preview(office):
    clerk, head = office.client("clerk"), office.ledger.head().position
    moved = clerk.post(f"{API}/commands?dry_run=true", json=more_rk()).json()["movements"]
    assert (moved[0]["month"], moved[0]["before"], moved[0]["after"]) == (
        "2026-06",
        "600.00",
        "720.00",
    )
    assert clerk.post(f"{API}/commands?if_head={head}", json=more_rk("OVEN")).status_code == 201
    late = clerk.post(f"{API}/commands?if_head={head}", json=more_rk())
    assert (late.status_code, late.json()["code"]) == (412, "log-moved")


def test_a_refusal_is_worded_in_the_language_asked_for(office):
    slovak = {"accept-language": "sk-SK,sk;q=0.9"}
    refusal = (
        office.client("clerk")
        .post(f"{API}/commands", json=more_rk(effective="2026-04-01"), headers=slovak)
        .json()
    )
    assert (refusal["status"], refusal["code"], refusal["earliest"]) == (409, "late", "2026-05-01")
    assert refusal["detail"] == office.ledger.refusals()[0].why.text("sk")


def test_an_amount_is_not_rounded_by_a_float(office):
    body = '{"command": "set-price", "name": "Power", "effective": "2026-05-01", "per_month": 1234567890.1234567891}'
    office.client("clerk").post(
        f"{API}/commands", content=body, headers={"content-type": "application/json"}
    )
    assert str(office.ledger.set_prices()[0].price).startswith("1234567890.123456789")


@pytest.mark.parametrize(
    "body", ["", "[]", "{", '{"command": "\\ud800"}', "[" * 50_000, '{"command": []}']
)
def test_a_body_that_is_no_command_is_bad_input(office, body):
    sent = office.client("clerk").post(
        f"{API}/commands", content=body, headers={"content-type": "application/json"}
    )
    assert (sent.status_code, len(sent.json()["errors"])) == (422, 1)


def test_a_number_is_no_day(office):
    (error,) = office.client("viewer").get(f"{API}/points?on=0").json()["errors"]
    assert (error["code"], error["field"]) == ("parameter-unusable", "on")


def test_no_command_can_name_a_file_of_the_server(office, tmp_path):
    (tmp_path / "logo.svg").write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'
    )
    for command, field, name in (
        ("set-logo", "logo", "logo.svg"),
        ("adopt-rulebook", "rulebook", "park.db"),
    ):
        sent = office.client("clerk").post(
            f"{API}/commands", json={"command": command, field: str(tmp_path / name)}
        )
        assert (sent.status_code, sent.json()["errors"][0]["field"]) == (422, field)


def test_pages_miss_nothing(office):
    viewer = office.client("viewer")
    for path, query, count in (
        ("/points", {}, 3),
        ("/statements", {"months": "2026-01"}, 3),
        ("/documents", {}, 9),
        ("/invoices", {}, 9),
        ("/requests", {}, 2),
        ("/parties", {}, 5),
        ("/events", {"kind": "access-granted"}, 4),
    ):
        found = [
            json.dumps(each) for page in pages(viewer, path, limit=2, **query) for each in page
        ]
        assert len(found) == len(set(found)) == count, path
    assert [len(page) for page in pages(office.client("Foundry"), "/invoices", limit=1)] == [1, 1]


def test_a_busy_store_asks_for_a_retry_and_still_answers_readers(office, tmp_path):
    began, may_end = threading.Event(), threading.Event()

    def slowly():
        began.set()
        may_end.wait()
        yield more_rk()

    with Ledger.open(tmp_path / "park.db", wait=0, clock=today) as impatient:
        client = TestClient(
            create_app(impatient, authenticate=lambda _: Visitor("Eva", "clerk")),
            "http://localhost",
        )
        writer = threading.Thread(target=office.ledger.submit_all, args=(slowly(),))
        writer.start()
        began.wait()
        try:
            busy, read = client.post(f"{API}/commands", json=more_rk()), client.get(f"{API}/points")
        finally:
            may_end.set()
            writer.join()
    assert (busy.status_code, busy.json()["code"], busy.headers["retry-after"]) == (
        503,
        "store-busy",
        "5",
    )
    assert str(tmp_path) not in busy.text
    assert len(read.json()["items"]) == 3


def test_a_late_page_of_invoices_is_the_same_wherever_the_log_is_cut(office):
    ledger = office.ledger
    ledger.submit(
        {"command": "cancel-invoice", "number": MILLS_INVOICE, "reason": "Wrong address."}
    )
    issued = [each.position for each in ledger.events(kind="invoice-issued")]
    assert len(issued) == 10
    for position in (*issued[5:], None):
        numbers = [each.number for each in ledger.invoices(known_at=position)]
        for after in (4, 6, 9, 10):
            assert [
                each.number for each in ledger.invoices(after=after, known_at=position)
            ] == numbers[after:]


def test_a_months_invoices_are_paged_and_counted_as_the_whole_journal_has_them(ledger, tmp_path):
    fill(ledger, tmp_path)
    whole = [each.number for each in ledger.invoices() if each.supplied.month == 2]
    assert len(whole) == ledger.count_invoices(month="2026-02") == 3
    assert [each.number for each in ledger.invoices(month="2026-02", after=1)] == whole[1:]
    assert [each.number for each in ledger.invoices(month="2026-02", limit=2)] == whole[:2]
    assert ledger.count_invoices(month="2026-02", known_at=20) == 0
