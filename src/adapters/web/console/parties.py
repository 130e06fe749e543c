"""Looking up the parties that a page names."""

from collections.abc import Iterable

from .... import NotFoundError, Party
from .page import Page

FIRST_OPERATOR = "default"
_SUGGESTED = 200


def party_or_none(page: Page, name: str) -> Party | None:
    try:
        return page.ledger.party(name, known_at=page.known_at)
    except NotFoundError:
        return None


def party_like(page: Page, name: str) -> Party | None:
    """Return the party that an unknown name may stand for, by its code or its registered name."""
    found = [] if party_or_none(page, name) else page.ledger.find_parties(name, limit=1)
    return next(iter(found), None)


def operators_of(page: Page) -> tuple[str, ...]:
    return page.ledger.office(known_at=page.known_at).operators or (FIRST_OPERATOR,)


def full_names(page: Page, names: Iterable[str | None]) -> dict[str, str]:
    """Return the registered names of those that have one, by the text that stands for each."""
    found = {name: party_or_none(page, name) for name in set(names) if name}
    return {name: party.name for name, party in found.items() if party and party.name}


def suggested_parties(page: Page) -> dict[str, str]:
    """Return the first customers and suppliers, each with its registered name."""
    operators, found = operators_of(page), page.ledger.find_parties(limit=_SUGGESTED)
    return {each.party: each.name or "" for each in found if each.party not in operators}


def without_details(page: Page, points: int) -> list[str]:
    """Return the customers of the first so many points that cannot be invoiced yet."""
    first = page.ledger.find_points(on=page.today, limit=points, known_at=page.known_at)
    customers = [each.customer for each in first if each.customer]
    for each in (each for each in first if not each.customer):  # its contract may lie ahead
        contracts = page.ledger.contracts(point=each.point, known_at=page.known_at)
        customers += [contract.customer for contract in contracts[-1:]]
    return [name for name in dict.fromkeys(customers) if not party_or_none(page, name)]
