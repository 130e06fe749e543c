"""Every route against every role. The routes come from the application's own table."""

import re

import pytest
from fastapi import HTTPException, Request
from fastapi.routing import iter_route_contexts
from kapacita.adapters.web.roles import enforce
from kapacita.web import Visitor
from served import API

ANYBODYS = {"GET /sign-in", "POST /sign-out", "GET /static/{name}"}
CUSTOMERS = {
    *("GET /", "GET /work", "GET /my", "GET /my/point", "GET /my/plan", "GET /my/letter"),
    *("GET /my/invoice", "GET /my/invoices", f"POST {API}/commands"),
    *(
        f"GET {API}{path}"
        for path in (
            *("/points", "/points/{point}", "/points/{point}/contracts", "/points/{point}/options"),
            *("/points/{point}/statements", "/documents", "/invoices", "/invoices/{number}"),
            *("/invoices/{number}/pdf", "/invoices/{number}/ubl", "/requests"),
            *("/requests/{position}/letter", "/openapi.json"),
        )
    ),
}


def should_admit(method, path):
    """Return who belongs at a route, by the rules as the manual states them."""
    if f"{method} {path}" in ANYBODYS:
        return {None, "owner", "clerk", "viewer", "Mill"}
    if re.fullmatch("/my(/.*)?|/do/ask-.*", path):
        return {"Mill"}
    if path in ("/access", "/do/grant-access", "/do/revoke-access"):
        return {"owner"}
    writes = method != "GET" or path.startswith("/do/")
    staff = {"owner", "clerk"} if writes else {"owner", "clerk", "viewer"}
    return staff | ({"Mill"} if f"{method} {path}" in CUSTOMERS else set())


def test_each_route_admits_those_who_belong_there_and_nobody_else(office):
    # The real check runs. What follows it is stopped, so that nothing is computed or stored.
    async def enforce_and_stop(request: Request):
        await enforce(request)
        raise HTTPException(418)

    office.app.dependency_overrides[enforce] = enforce_and_stop
    routes = [(m, it.path) for it in iter_route_contexts(office.app.routes) for m in it.methods]
    assert len(routes) > 100
    assert {" ".join(route) for route in routes} >= ANYBODYS | CUSTOMERS
    wrong = []
    for who in (None, "owner", "clerk", "viewer", "Mill"):
        with office.client(who) as client:
            for method, path in routes:
                status = client.request(method, re.sub("{.*?}", "1", path)).status_code
                if status != (418 if who in should_admit(method, path) else 403 if who else 401):
                    wrong.append((who, method, path, status))
    assert wrong == []


def test_a_route_that_declares_nothing_is_denied_even_to_the_owner(office):
    office.app.get(f"{API}/forgotten")(lambda: "secret")
    assert office.client("owner").get(f"{API}/forgotten").status_code == 403
    assert office.client().get(f"{API}/forgotten").status_code == 401


@pytest.mark.parametrize(
    "given",
    [
        ("Eva", "customer"),
        ("Eva", "customer", " "),
        ("Eva", "clerk", "Mill"),
        ("Eva", "admin"),
        ("", "clerk"),
    ],
)
def test_a_host_cannot_name_a_visitor_whose_rights_are_unclear(given):
    with pytest.raises(ValueError, match=r"customer|visitor"):
        Visitor(*given)
