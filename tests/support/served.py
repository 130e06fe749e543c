"""A served park, and its visitors. All parties are made up.

The Foundry had HALL in January and February, and the Mill has had it since March. The Bakery is its
neighbour at OVEN. The Mill's STORE is invoiced to its supplier. Each point has an RK of 100 kW at
6 €/kW, and energy costs 14 €/MWh with its losses. Today is 10 April 2026.
"""

import html
import re
import subprocess
import sys
from contextlib import contextmanager
from datetime import datetime
from html.parser import HTMLParser

from kapacita import Ledger
from kapacita.web import create_app
from park import BUSINESS, Park
from starlette.testclient import TestClient
from stories import SLOVAKIA

OWNERS_TOKEN = "the-owners-token"
API = "/api/v1"
KWH = {"Foundry": 11_111, "Bakery": 22_222, "Mill": 10_000}
FOUNDRYS_INVOICE, BAKERYS_INVOICE, SUPPLIERS_INVOICE = "2026000001", "2026000002", "2026000003"
MILLS_INVOICE = "2026000007"


def today():
    return datetime(2026, 4, 10, 9, tzinfo=SLOVAKIA)


def more_rk(point="HALL", **fields):
    asked = {"command": "change-rk", "point": point, "effective": "2026-06-01", "rk_kw": 120}
    return asked | fields


def lodging(request):
    return {"command": "lodge-request", "request": request}


def fill(ledger, folder):
    """Enter the park's history, and return each visitor's token."""
    park = Park(ledger, folder)
    park.registers("Foundry", "Bakery", "Elektra")
    park.registers("Mill", **BUSINESS)
    park.lets("HALL", "Foundry")
    park.lets("OVEN", "Bakery")
    park.lets("STORE", "Mill", supplier="Elektra", payer="supplier")
    for point, by in (("HALL", "founder"), ("OVEN", "baker")):
        lodged = park.does(**lodging(more_rk(point, effective="2026-02-01")), by=by)
        park.does("reject-request", request=lodged.position, reason=f"Not for the {by}.")
    park.does("change-customer", point="HALL", effective="2026-03-01", customer="Mill")
    for month, holder in (("2026-01", "Foundry"), ("2026-02", "Foundry"), ("2026-03", "Mill")):
        for point, customer in (("HALL", holder), ("OVEN", "Bakery"), ("STORE", "Mill")):
            park.reads(month, KWH[customer], point)
        park.closes(month)
        park.does("issue-invoices", month=month)
    tokens = {role: ledger.grant_access(f"a {role}", role) for role in ("clerk", "viewer")}
    for name, customer in (("miller", "Mill"), ("founder", "Foundry")):
        tokens[customer] = ledger.grant_access(name, "customer", customer=customer)
    return tokens | {"owner": OWNERS_TOKEN}


class Office:
    def __init__(self, store, tokens=None):
        self.ledger = Ledger.open(store, by="the owner", clock=today)
        self.app = create_app(self.ledger, owner_token=OWNERS_TOKEN)
        self.tokens = tokens or {"owner": OWNERS_TOKEN}

    def client(self, who=None, token=None):
        token = token or self.tokens.get(who)
        headers = {"Authorization": f"Bearer {token}"} if token else {}
        return TestClient(
            self.app, "http://localhost", headers=headers, cookies={"kapacita_lang": "en"}
        )

    def browser(self, who):
        return Browser(self.client(who))


class _Controls(HTMLParser):
    """The links of a page's content, and what its form would send."""

    def __init__(self, text):
        super().__init__()
        self.action, self.sent, self.names, self._select = None, {}, set(), None
        self.feed(text.partition("<main")[2])

    def handle_starttag(self, tag, attributes):
        it = dict(attributes)
        if tag == "form" and it.get("method") == "post":
            self.action = it["action"]
        if name := it.get("name"):
            self.names.add(name)
        if tag == "select":
            self._select = name
        elif tag == "option" and "selected" in it:
            self.sent[self._select] = it["value"]
        elif tag == "input" and (it.get("type") not in ("checkbox", "file") or "checked" in it):
            self.sent[name] = it.get("value") or ""


class Browser:
    """Somebody at a browser that runs no scripts."""

    def __init__(self, client):
        self.client = client

    def _arrives(self, response):
        while 'http-equiv="refresh"' in response.text:  # the work goes on
            response = self.client.get(response.url)
        self.page = response
        return self

    @property
    def text(self):
        content = re.sub("<[^>]*>", " ", self.page.text.partition("<main")[2].partition(">")[2])
        return " ".join(html.unescape(content).split())

    def opens(self, path, **query):
        return self._arrives(self.client.get(path, params=query or None))

    def follows(self, label):
        link = re.search(
            rf'href="([^"]*)"[^>]*>(<b>)?{re.escape(label)}<', self.page.text.partition("<main")[2]
        )
        assert link, f"no link {label} in: {self.text}"
        return self.opens(html.unescape(link[1]))

    def sends(self, typed=None, files=None, **more):
        """Fill in some of the form's fields, and leave the others as they are."""
        form, typed = _Controls(self.page.text), (typed or {}) | more
        assert form.action, self.text
        assert set(typed) <= form.names, set(typed) - form.names
        return self._arrives(self.client.post(form.action, data=form.sent | typed, files=files))

    def confirms(self, **typed):
        assert 'name="seen"' in self.page.text, self.text
        return self.sends(**typed)


@contextmanager
def serving(folder, *arguments):
    """Run the command until the block ends. It gives the process, and the link that it printed."""
    line = [sys.executable, "-m", "kapacita", *map(str, arguments), "--port", "0"]
    output = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    with subprocess.Popen(line, cwd=folder, stdin=subprocess.DEVNULL, **output) as server:
        try:
            said = []
            for each in server.stdout:
                said.append(each.strip())
                if "/sign-in?" in each:
                    break
            assert "/sign-in?" in said[-1], said
            yield server, said[-1]
        finally:
            server.terminate()
