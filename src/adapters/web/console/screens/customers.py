"""Customers, suppliers and the operator as parties: their list, their cards and their details."""

from collections.abc import Mapping

from fastapi import APIRouter, Response

from ..... import ConfirmInvoices, ForgetParty, Party, RegisterParty
from ...roles import STAFF, allow
from ..command_form import CommandForm
from ..flow import add_form
from ..forms import Answers, fault
from ..long_work import long_read
from ..page import Page, ThePage
from ..parties import FIRST_OPERATOR, operators_of, party_or_none, without_details

ROWS = 50
INVOICES = 24
_ADDRESS = "name street postcode city ico dic vat_id email"
_NEEDED = {"party", "name", "street", "postcode", "city"}

router = APIRouter()


@router.get("/customers")
@allow(*STAFF)
def customers(page: ThePage, q: str = "", after: int = 0) -> Response:
    def find(working: Page) -> list[Party]:
        return working.ledger.find_parties(q, after=after, limit=ROWS + 1, known_at=page.known_at)

    def show(found: list[Party]) -> Response:
        operators = operators_of(page)
        return page.render(
            "customers.html",
            found=[each for each in found[:ROWS] if each.party not in operators],
            next=after + ROWS if found[ROWS:] else None,
            lacking=[] if q or after else without_details(page, ROWS),
        )

    # Names are in no index, since they can be forgotten; so a search may read every party.
    return long_read(page, "nav-customers", find, show) if q else show(find(page))


@router.get("/customer")
@allow(*STAFF)
def card(page: ThePage, party: str) -> Response:
    ledger, then = page.ledger, page.known_at
    count = ledger.count_invoices(buyer=party, known_at=then)
    contracts = ledger.contracts(customer=party, known_at=then)
    return page.render(
        "customer.html",
        known_as=party,
        party=party_or_none(page, party),
        contracts=contracts[:ROWS],
        left_out=len(contracts[ROWS:]),
        supplied=ledger.find_points(supplier=party, on=page.today, limit=ROWS, known_at=then),
        invoices=ledger.invoices(buyer=party, after=max(count - INVOICES, 0), known_at=then),
        count=count,
    )


class Details(CommandForm):
    """It begins with what is registered, and what is then emptied is cleared."""

    def party(self, answers: Answers) -> str:
        return answers["party"]

    def initial(self, page: Page, answers: Answers) -> Mapping[str, object]:
        party = party_or_none(page, self.party(answers)) if self.party(answers) else None
        if not party:
            return {}
        usual = {"country": "SK", "due_days": 14}  # left empty, they keep "More" folded
        had = party.model_dump(exclude={"party"}) | {"register": party.register_entry}
        return {name: value for name, value in had.items() if value != usual.get(name)}

    def stated(self, page: Page, answers: Answers) -> dict[str, object]:
        stated = super().stated(page, answers) | {"party": self.party(answers)}
        asked = {each.name for group in self.groups(page, answers) for each in group.fields}
        had = {name for name, value in self.initial(page, answers).items() if value is not None}
        if had and not answers.given.get("party"):  # the form has not shown what it would replace
            raise fault("party", "already-registered")
        return stated | {"clear": ",".join(sorted(had & asked - stated.keys() - _NEEDED))}


class OperatorsDetails(Details):
    def party(self, answers: Answers) -> str:
        return answers.given.get("party") or FIRST_OPERATOR


for form in (
    Details(
        RegisterParty,
        _ADDRESS,
        about="party",
        more="due_days order_reference country",
        section="customers",
    ),
    OperatorsDetails(
        RegisterParty,
        f"{_ADDRESS} iban register footer",
        more="bic country",
        name="operator",
        section="settings",
    ),
    CommandForm(ForgetParty, "reason", about="party", section="customers"),
    CommandForm(ConfirmInvoices, "reason", about="party", section="customers"),
):
    add_form(router, form)
