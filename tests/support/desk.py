"""A clerk at the console, in a browser that runs no scripts, and the small park that she bills."""

import time
from datetime import UTC, datetime, timedelta

import lxml.html
from fastapi.testclient import TestClient
from kapacita import Ledger
from kapacita.web import Visitor, create_app

EVA = Visitor("Eva", "clerk")
# A 3x25 breaker costs 75 × 0.20 = 15 € a month, and a kWh 0.05 + 0.01 = 0.06 €.
PRICE_LIST = {
    "command": "adopt-rulebook",
    "rulebook": "park.toml",
    "content": """extends = "154/2024"
number = "0123/2026/E"
title = "Park"
valid_from = 2026-01-01
levels.NN.losses = { clause = "A.3", price = "0.01 EUR/kWh" }
rates.C2 = { clause = "A.1", per_ampere = "0.20 EUR/A", ampere_phases = 1, energy = "0.05 EUR/kWh" }
vat = { clause = "222/2004 § 27(1)", percent = 23 }
""",
}
ADDRESS = {"street": "Lipová 8", "city": "Zvolen", "postcode": "960 01"}
SELLER = {
    "ico": "99700018",
    "dic": "2199700008",
    "vat_id": "SK2199700008",
    "iban": "SK6599990000001234567899",
    "email": "park@example.com",
}


class Calendar:
    """A clock that stands on the day that a story sets, and ticks a second for each look."""

    def __init__(self, day="2026-02-05"):
        self.go_to(day)

    def go_to(self, day):
        self.now = datetime.fromisoformat(f"{day}T09:00").replace(tzinfo=UTC)

    def __call__(self):
        self.now += timedelta(seconds=1)
        return self.now


def tenant(point, customer, **details):
    day = {"point": point, "effective": "2026-01-01"}
    facts = {"voltage": "NN", "metering": "C", "read_every": "month", "breaker": "3x25"}
    party = {"party": customer, "name": f"{customer} s.r.o.", **ADDRESS, **details}
    return [
        {"command": "connect", **day, **facts},
        {"command": "start-contract", **day, "customer": customer, "rate": "C2"},
        {"command": "register-party", **party},
    ]


def read(point, month="2026-01", **figures):
    return {"command": "reading", "point": point, "month": month, **figures}


def month_end(month="2026-01"):
    return [{"command": name, "month": month} for name in ("close-month", "issue-invoices")]


def enter(ledger, *commands):
    assert [each.refusal for each in ledger.submit_all(commands) if not each] == []


def small_park(ledger):
    """The bakery has an e-mail address, and the joinery none."""
    enter(
        ledger,
        PRICE_LIST,
        {"command": "register-party", "party": "default", "name": "Park", **ADDRESS, **SELLER},
        *tenant("P1", "Bakery", email="bakery@example.com"),
        *tenant("P2", "Joinery"),
    )


def squeezed(text):
    return " ".join(text.split())


class Desk:
    """It finds links, fields and buttons by what they say."""

    def __init__(self, ledger: Ledger, visitor=EVA, *, app=None, **options):
        self.ledger, self.visitor = ledger, visitor
        self.app = app or create_app(ledger, authenticate=self._visitor_of, **options)
        self.client = TestClient(
            self.app, base_url="http://localhost", cookies={"kapacita_lang": "en"}
        )
        self.client.headers["who"] = f"{visitor.name} {visitor.role}"

    @staticmethod
    def _visitor_of(request):
        return Visitor(*request.headers["who"].split())

    def colleague(self, name, role="clerk"):
        return Desk(self.ledger, Visitor(name, role), app=self.app)

    def _arrive(self, response, *, waits=True):
        self.response, self.url, self._files = response, str(response.url), []
        if "text/html" in response.headers["content-type"]:
            self.page = lxml.html.fromstring(response.text)
            if waits and self.page.xpath("//progress"):
                time.sleep(0.05)
                return self.reload()
        return self

    def open(self, url, *, waits=True):
        return self._arrive(self.client.get(url), waits=waits)

    def reload(self):
        return self.open(self.url)

    @property
    def text(self):
        return squeezed(" ".join(self.page.xpath("//div[@class='sheet']//text()")))

    @property
    def next_step(self):
        return squeezed(self.page.xpath("//*[contains(@class, 'next')]//h2")[0].text_content())

    def links(self, words):
        found = self.page.xpath("//div[@class='sheet']//a") + self.page.xpath("//header//a")
        return [each.get("href") for each in found if squeezed(each.text_content()) == words]

    def click(self, words, place=0):
        assert self.links(words), f"no link {words!r} in: {self.text}"
        return self.open(self.links(words)[place])

    def field(self, label):
        for each in self.page.xpath("//main//*[@aria-label=$label]", label=label):
            return each
        for each in self.page.xpath("//main//label[@for]"):
            if squeezed(each.text_content()).removesuffix(" *") == label:
                return self.page.get_element_by_id(each.get("for"))
        raise AssertionError(f"no field {label!r} in: {self.text}")

    def error_at(self, label):
        return " ".join(self.field(label).getparent().xpath(".//*[@class='error']/text()"))

    def fill(self, answers):
        for label, answer in answers.items():
            field = self.field(label)
            if field.tag == "select":
                (option,) = field.xpath("option[normalize-space()=$answer]", answer=answer)
                field.value = option.get("value")
            elif field.get("type") == "checkbox":
                field.checked = answer
            elif field.get("type") == "file":
                self._files.append((field.name, answer))
            else:
                field.value = answer
        return self

    def sent_by(self, words):
        """Return the address and the fields that pressing a button would send."""
        buttons = self.page.xpath("//main//button[normalize-space()=$words]", words=words)
        assert buttons, f"no button {words!r} in: {self.text}"
        form, own = next(buttons[0].iterancestors("form")), buttons[0].attrib
        fields = dict(form.form_values()) | ({own["name"]: own["value"]} if "name" in own else {})
        return form.get("action"), fields

    def press(self, words, *, waits=True):
        action, fields = self.sent_by(words)
        return self._arrive(self.client.post(action, data=fields, files=self._files), waits=waits)

    def preview(self, answers=None):
        return self.fill(answers or {}).press("Continue to the preview")

    def save(self, answers=None):
        return self.preview(answers).press("Confirm and save")
