"""A customer may always leave. The changes that were accepted for later days then lapse.

A lapsed change stays in the log and counts for nothing: it blocks no request, and passes to no
later contract. Nothing records the lapse, so retracting the end revives the change.
"""

from __future__ import annotations

from collections.abc import Collection
from datetime import date
from typing import TYPE_CHECKING

from ..events import Change
from .customer import ContractEnded, ContractStarted

if TYPE_CHECKING:
    from ..contract import Contract


def lapsed_in(contracts: Collection[Contract]) -> set[int]:
    """The positions of those changes of a point's contracts that have lapsed."""
    ends = [c for contract in contracts for c in contract.changes if type(c) is ContractEnded]
    if not ends:
        return set()
    starts = [c for contract in contracts for c in contract.changes if type(c) is ContractStarted]
    return {
        change.position
        for contract in contracts
        for change in contract.changes
        if any(_lapses(change, contract.key.start, end, starts) for end in ends)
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
