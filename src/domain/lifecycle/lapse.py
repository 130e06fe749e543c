"""A customer may always leave. The changes that were accepted for later days then lapse.

A lapsed change stays in the log and counts for nothing: it blocks no request, and passes to no
later contract. Nothing records the lapse, so retracting the end revives the change.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from datetime import date

from ..documents import ContractKey
from ..events import Change
from .customer import ContractEnded, ContractStarted


def lapsed_in(contracts: Mapping[ContractKey, Sequence[Change]]) -> set[int]:
    """Return the positions of those changes of a point's contracts that have lapsed."""
    changes = [(key, change) for key, its in contracts.items() for change in its]
    ends = [change for _, change in changes if isinstance(change, ContractEnded)]
    starts = [change for _, change in changes if isinstance(change, ContractStarted)]
    return {
        change.position
        for end in ends
        for key, change in changes
        if _lapses(change, key.start, end, starts)
    }


def _lapses(
    change: Change, its_contracts_start: date, end: ContractEnded, starts: list[ContractStarted]
) -> bool:
    if end.position <= change.position or end.effective > change.effective:
        return False
    if change.slot == end.slot:
        return False  # it is replaced
    # A season takes effect on 1 January, which may be before its contract has begun.
    day = max(change.effective, its_contracts_start)
    of_a_later_contract = (
        start.first_entered <= change.position and end.effective <= start.effective <= day
        for start in starts
    )
    return not any(of_a_later_contract)
