"""Links, cookies and tokens, and what the guard turns away."""

import pytest
from kapacita import InputError, Ledger, NotFoundError
from kapacita.web import Visitor, create_app
from served import API, more_rk
from starlette.applications import Starlette
from starlette.routing import Mount
from starlette.testclient import TestClient
from stories import ROOT


def code_of(response, status):
    assert (response.status_code, response.headers["content-type"]) == (
        status,
        "application/problem+json",
    )
    return response.json()["code"]


def test_a_link_signs_in_until_the_access_is_revoked(office):
    browser = office.client()
    assert browser.get("/requests").status_code == 401
    opened = browser.get(
        "/sign-in", params={"token": office.tokens["clerk"]}, follow_redirects=False
    )
    assert opened.headers["location"] == "/"
    assert {"HttpOnly", "SameSite=lax"} <= set(opened.headers["set-cookie"].split("; "))
    assert "a clerk" in browser.get("/requests").text
    office.ledger.revoke_access("A Clerk")
    assert browser.get("/requests").status_code == 401
    assert browser.get("/sign-in", params={"token": office.tokens["clerk"]}).status_code == 401


def test_signing_out_drops_the_cookie(office):
    browser = office.client()
    assert browser.get("/sign-in", params={"token": office.tokens["Mill"]}).url.path == "/my"
    browser.post("/sign-out")
    assert browser.get("/my").status_code == 401


def test_behind_a_proxy_with_tls_the_cookie_is_secure_and_kept_to_the_prefix(office):
    app = create_app(office.ledger, url="https://billing.example/park")
    client = TestClient(Starlette(routes=[Mount("/park", app)]), "http://billing.example")
    opened = client.get(
        "/park/sign-in", params={"token": office.tokens["clerk"]}, follow_redirects=False
    )
    assert opened.headers["location"] == "/park/"
    assert {"Secure", "Path=/park"} <= set(opened.headers["set-cookie"].split("; "))


def test_a_host_says_itself_who_is_asking_and_our_tokens_then_count_for_nothing(office):
    async def authenticate(request):
        return Visitor("Eva", "clerk") if request.headers.get("x-user") == "eva" else None

    app = create_app(office.ledger, authenticate=authenticate, hosts=["erp.example"])
    client = TestClient(Starlette(routes=[Mount("/billing", app)]), "http://erp.example")
    done = client.post(f"/billing{API}/commands", json=more_rk(by="Ján"), headers={"x-user": "eva"})
    assert office.ledger.events(after=done.json()["position"] - 1)[0].by == "Eva"
    token = office.tokens["clerk"]
    assert (
        client.get(
            f"/billing{API}/points", headers={"Authorization": f"Bearer {token}"}
        ).status_code
        == 401
    )
    assert client.get("/billing/sign-in", params={"token": token}).status_code == 404


def test_it_answers_only_under_its_own_names(office):
    client = office.client("owner")
    for host in ("evil.example", "localhost.evil.example", "evil.example@localhost", "[", ""):
        assert code_of(client.get(f"{API}/head", headers={"host": host}), 400) == "unknown-host"
    for host in ("localhost:8470", "127.0.0.1", "[::1]:8470"):
        assert client.get(f"{API}/head", headers={"host": host}).status_code == 200


def test_a_write_from_another_site_is_refused(office):
    client, head = office.client("owner"), office.ledger.head()
    for foreign in (
        {"sec-fetch-site": "cross-site"},
        {"sec-fetch-site": "same-site", "origin": "http://localhost:9000"},
        {"origin": "http://evil.example"},
        {"origin": "null"},
    ):
        assert (
            code_of(client.post(f"{API}/commands", json=more_rk(), headers=foreign), 403)
            == "cross-site"
        )
        assert client.post("/do/grant-access", headers=foreign).status_code == 403
    assert office.ledger.head() == head
    own = {"origin": "http://localhost"}
    assert client.post(f"{API}/commands", json=more_rk(), headers=own).status_code == 201


def test_every_answer_forbids_foreign_scripts_and_frames(office):
    for who, path in (
        ("clerk", "/requests"),
        (None, "/requests"),
        ("clerk", "/nowhere"),
        ("clerk", f"{API}/head"),
    ):
        policy = office.client(who).get(path).headers["content-security-policy"]
        assert {"default-src 'none'", "script-src 'self'", "frame-ancestors 'none'"} <= set(
            policy.split("; ")
        )
        assert "unsafe" not in policy


def test_too_large_a_body_is_refused_whatever_length_it_declares(office):
    as_json = {"content-type": "application/json"}
    for who, size in (("Mill", 65 * 2**10), ("clerk", 5 * 2**20)):
        for body in (b" " * size, iter([b" " * size])):
            sent = office.client(who).post(f"{API}/commands", content=body, headers=as_json)
            assert code_of(sent, 413) == "too-large"


def test_no_token_is_in_the_store_or_its_export_and_a_restored_store_needs_new_grants(
    office, tmp_path
):
    token = office.tokens["clerk"]
    office.ledger.export(tmp_path / "log.jsonl")
    assert all(token.encode() not in file.read_bytes() for file in tmp_path.glob("*.jsonl"))
    restored = Ledger.from_export(tmp_path / "log.jsonl")
    assert restored.verify()
    assert restored.grant_of(token) is None
    assert [each.usable for each in restored.grants()] == [False] * 4
    assert restored.grant_of(restored.grant_access("a clerk", "viewer")).role == "viewer"
    assert len(restored.grants()) == 4


def test_a_grant_is_an_event_and_a_name_has_one_at_a_time(ledger):
    token = ledger.grant_access("Eva", "clerk")
    with pytest.raises(InputError, match="Eva has access already"):
        ledger.grant_access("eva", "viewer")
    with pytest.raises(InputError, match="which customer"):
        ledger.grant_access("Ján", "customer")
    with pytest.raises(NotFoundError):
        ledger.grant_access("Ján", "customer", customer="Nobody")
    with pytest.raises(InputError, match="Choose a viewer"):
        ledger.grant_access("Ján", "owner")
    ledger.rebuild()
    assert ledger.grant_of(token).name == "Eva"
    ledger.revoke_access("Eva")
    assert (ledger.grant_of(token), ledger.grants()) == (None, [])
    assert [(each.TOPIC, each.by) for each in ledger.events()] == [
        ("access-granted", "clerk"),
        ("access-revoked", "clerk"),
    ]


def test_a_clerk_can_neither_grant_by_a_command_nor_retract_a_grant_or_a_revocation(office):
    clerk = office.client("clerk")
    office.ledger.revoke_access("miller")
    granting = {"command": "grant-access", "name": "Ján", "role": "clerk"}
    assert clerk.post(f"{API}/commands", json=granting).status_code == 422
    for event in office.ledger.events(kind=["access-granted", "access-revoked"])[-2:]:
        retraction = {"command": "retract", "target": f"#{event.position}", "reason": "A slip."}
        assert clerk.post(f"{API}/commands", json=retraction).status_code == 409


@pytest.mark.parametrize("name", ["schema-1.sqlite", "schema-3.sqlite"])
def test_an_older_store_admits_nobody_until_its_first_grant(name, tmp_path):
    (tmp_path / name).write_bytes((ROOT / "tests/stored" / name).read_bytes())
    with Ledger.open(tmp_path / name) as ledger:
        assert (ledger.grant_of("guess"), ledger.grants()) == (None, [])
        assert ledger.grant_of(ledger.grant_access("Eva", "viewer")).name == "Eva"


def test_the_owner_grants_and_revokes_in_the_console(office):
    owner = office.browser("owner").opens("/access").follows("Grant access")
    assert "which customer" in owner.sends(name="<b>Pekár</b>", role="customer").text
    owner.sends(customer="Bakery").confirms()
    (link,) = [
        word for word in owner.text.split() if word.startswith("http://localhost/sign-in?token=")
    ]
    baker = office.client()
    assert "OVEN" in baker.get(link).text
    assert "&lt;b&gt;Pekár" in owner.opens("/access").page.text
    owner.follows("Revoke").confirms()  # the first by name
    assert baker.get("/my").status_code == 401
