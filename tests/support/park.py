"""An industrial park that invoices its tenants. All parties are made up.

A hall with an RK of 100 kW that draws 10 MWh owes 600 + 100 + 40 = 740 € a month, without VAT.
"""

from stories import VN_PRICES, own_rulebook

VAT = '[vat]\nclause = "222/2004 § 27"\npercent = 23\n'
ADDRESS = {"street": "Továrenská 1", "city": "Žilina", "postcode": "010 01"}
SELLER = {"ico": "99001012", "dic": "2199013839", "iban": "SK3199990000002600007926"}
SELLER |= {"register": "Obchodný register, vložka 1", "vat_id": "SK2199013839"}
BUSINESS = {"ico": "99002027", "dic": "2199027677"}


def party(party, **details):
    given = {"command": "register-party", "party": party, "name": party.title(), **ADDRESS}
    return given | details


class Park:
    def __init__(self, ledger, folder, prices=VAT, **seller):
        self.ledger, self.folder, self.day = ledger, folder, "2026-01-01"
        self.adopts(prices)
        self.does(**party("default", **SELLER | seller))

    def adopts(self, prices, first="2026-01-01", **fields):
        book = own_rulebook(self.folder, VN_PRICES + prices, first=first)
        self.does("adopt-rulebook", rulebook=str(book), **fields)

    def asks(self, command, **fields):
        return self.ledger.submit({"command": command, "received": self.day, **fields})

    def does(self, command, **fields):
        outcome = self.asks(command, **fields)
        assert outcome.accepted, outcome.refusal.message
        assert not outcome.failed
        self.said = "\n".join(map(str, outcome.warnings))
        return outcome

    def registers(self, *names, **details):
        for name in names:
            self.does(**party(name, **details))

    def lets(self, point, customer, on="2026-01-01", operator=None, **terms):
        site = {"voltage": "VN", "metering": "A", "mrk_kw": 200, "operator": operator}
        self.does("connect", point=point, effective=on, **site)
        self.does(
            "start-contract", point=point, effective=on, customer=customer, rk_kw=100, **terms
        )

    def reads(self, month, kwh=10_000, point=None):
        for each in [point] if point else self.ledger.points():
            self.does("reading", point=each, month=month, kwh=kwh, max_kw=90)

    def closes(self, month):
        year, number = map(int, month.split("-"))
        self.day = max(self.day, f"{year + number // 12}-{number % 12 + 1:02}-05")
        return self.does("close-month", month=month)

    def invoices(self, month):
        """Those that this run issues. The store must then still verify."""
        before = len(self.ledger.invoices())
        self.does("issue-invoices", month=month)
        found = self.ledger.verify()
        assert (found.fault, found.not_reproduced) == (None, ())
        return self.ledger.invoices(after=before)

    def bills(self, month):
        self.reads(month)
        self.closes(month)
        return self.invoices(month)


def briefly(invoices):
    return [(each.type, each.buyer.party, str(each.total)) for each in invoices]


def vat_of(invoice):
    return [(int(each.percent), str(each.base), str(each.amount)) for each in invoice.vat]
