"""Whose a season is. It passes with a hand-over, and never to another customer's later contract.

The fold needs the answer for the minimum RK, so it is found from the changes, and not from states.
"""

from collections.abc import Collection
from datetime import date
from typing import NamedTuple

from ..events import Change
from ..timeline.state import Terms
from ..values.calendar import DAY
from ..values.names import canonical
from .customer import ContractEnded, ContractStarted, CustomerChanged
from .season import SeasonGranted


class HeldSeason(NamedTuple):
    grant: SeasonGranted
    grantee: str | None
    """None while no customer has come since it was received."""


def held_seasons(changes: Collection[Change]) -> list[HeldSeason]:
    """Return the seasons that stand. A grantee's later one for a year replaces its earlier."""
    grants = [change for change in changes if isinstance(change, SeasonGranted)]
    held = {}
    for grant in sorted(grants, key=lambda each: each.position):
        grantee = grant.customer or _customer_meant(grant, changes)
        held[grant.effective, grantee and canonical(grantee)] = HeldSeason(grant, grantee)
    return list(held.values())


def _customer_meant(grant: SeasonGranted, changes: Collection[Change]) -> str | None:
    """Return the customer on the day it was received, or else the next one.

    A season that is entered after its year is the year's last customer's.
    """
    day = min(grant.received, grant.end - DAY)
    starts = sorted(
        (each for each in changes if isinstance(each, ContractStarted | CustomerChanged)),
        key=lambda each: each.effective,
    )
    begun = [start for start in starts if start.effective <= day]
    ends = (each.effective for each in changes if isinstance(each, ContractEnded))
    has_left = begun and any(begun[-1].effective < end <= day for end in ends)
    if begun and (not has_left or grant.received >= grant.end):
        return begun[-1].customer
    return next((start.customer for start in starts if start.effective > day), None)


def season_of(terms: Terms, day: date, seasons: list[HeldSeason]) -> SeasonGranted | None:
    """Return the contract's season for that day's year: its customer's own, or an inherited one."""
    holders = [terms.contract.customer, *(each.customer for each in reversed(terms.predecessors))]
    for holder in map(canonical, holders):
        for grant, grantee in seasons:
            if grant.effective.year != day.year or not grantee or canonical(grantee) != holder:
                continue
            if terms.descends_from(grantee, since=min(grant.received, grant.effective)):
                return grant
    return None
