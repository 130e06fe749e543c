"""A month's statements, as now known."""

from collections.abc import Iterable

from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import ContractKey, Statement
from ...domain.metering.periods import highest
from ...domain.timeline.state import Contracted, Piece
from ...domain.values.calendar import DAY, Month
from ...domain.values.phrases import once, say
from ...domain.values.quantities import NO_MONEY, shown
from ..subjects.registry import billable_of
from .billable import Repricing
from .charges import CHARGES
from .charges.sheet import Sheet
from .doubts import BilledMonth, doubts_about
from .usage import usage_of


def contracts_in(point: DeliveryPoint, month: Month) -> dict[ContractKey, list[Piece[Contracted]]]:
    found: dict[ContractKey, list[Piece[Contracted]]] = {}
    for piece in point.timeline.contracted(month.start, month.end):
        found.setdefault(piece.state.terms.contract, []).append(piece)
    return found


def contracts_to_bill(point: DeliveryPoint, month: Month) -> set[ContractKey]:
    """Return the month's contracts but a boundary point's, which the operator upstream bills."""
    found = contracts_in(point, month)
    return {contract for contract, days in found.items() if not days[-1].state.site.boundary}


def ours(point: DeliveryPoint, found: Iterable[Statement]) -> list[Statement]:
    """Return the statements that we have issued or are to issue."""
    return [s for s in found if s.closed or s.contract in contracts_to_bill(point, s.month)]


def statements(
    point: DeliveryPoint, month: Month, repricing: Repricing | None = None
) -> list[Statement]:
    """Return one statement for each contract of the month."""
    return [
        _statement(point, month, days, repricing) for days in contracts_in(point, month).values()
    ]


def _statement(
    point: DeliveryPoint,
    month: Month,
    days: list[Piece[Contracted]],
    repricing: Repricing | None = None,
) -> Statement:
    state = days[-1].state
    contract = state.terms.contract
    usage = usage_of(point, month, contract, days)
    missing = [
        say("missing.rulebook", first=piece.start, last=piece.end - DAY)
        for piece in days
        if piece.state.book is None
    ]
    missing += usage.missing
    sheet = Sheet.for_days(point, month, days, usage, repricing)
    if sheet:
        for charge in CHARGES:
            charge(sheet)
        missing += sheet.missing
    if usage.missing:
        # A month with no reading has no peak either; once is enough to say so.
        missing = [each for each in missing if each != say("missing.peak", month=month)]
    rk = sheet.rk(state) if sheet else billable_of(point, month, state)
    lines = sheet.lines if sheet else []
    doubts = doubts_about(BilledMonth(point, usage.overlapping, days, lines, not missing), month)
    return Statement(
        point=point.name,
        customer=contract.customer,
        contract_start=contract.start,
        month=month,
        rate=state.rate_name,
        regime=state.regime,
        billable_rk=None if rk.value is None or state.site.metering == "none" else shown(rk.value),
        unit=state.mrk.unit,
        rk_type=state.terms.rk.type or (None if state.voltage == "NN" else 12),
        complete=not missing and not doubts,
        total=sum((line.amount for line in lines), NO_MONEY),
        lines=tuple(lines),
        missing=once(missing),
        doubts=doubts,
        notes=once(usage.notes + (sheet.notes if sheet else [])),
        meters=usage.meters(),
        max_kw=highest(usage.overlapping if rk.by_peak else usage.owned),
    )


def as_billed(
    point: DeliveryPoint, months: Iterable[Month], standing: Iterable[Statement]
) -> list[Statement]:
    """Return the months' statements. Those `standing` stay as they are, whatever is known since."""
    issued: dict[Month, dict[ContractKey, Statement]] = {}
    for statement in standing:
        issued.setdefault(statement.month, {})[statement.contract] = statement
    found: list[Statement] = []
    for month in months:
        known = issued.get(month, {})
        fresh = [
            _statement(point, month, days)
            for contract, days in contracts_in(point, month).items()
            if contract not in known
        ]
        found += sorted([*known.values(), *fresh], key=lambda each: each.contract_start)
    return found
