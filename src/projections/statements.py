"""A month's statements, as now known."""

from collections.abc import Iterable
from operator import attrgetter

from ..domain.calendar import DAY, Month
from ..domain.delivery_point import DeliveryPoint
from ..domain.documents import ContractKey, Statement
from ..domain.metering import highest
from ..domain.phrases import Phrase, say
from ..domain.quantities import NO_MONEY, shown
from ..domain.state import Contracted, Piece, Priced, is_priced
from ..domain.unchecked import unchecked
from .billable import Repricing
from .charges import write_all
from .charges.sharing import SharedWork
from .charges.sheet import Sheet
from .history import History
from .registry import billable_of
from .usage import usage_of

_new_statement = unchecked(Statement)
_amount, _contract_start = attrgetter("amount"), attrgetter("contract_start")


def contracts_in(point: DeliveryPoint, month: Month) -> dict[ContractKey, list[Piece[Contracted]]]:
    found: dict[ContractKey, list[Piece[Contracted]]] = {}
    for piece in point.timeline.contracted(month.start, month.end):
        found.setdefault(piece.state.terms.contract, []).append(piece)
    return found


def statements(
    point: DeliveryPoint,
    month: Month,
    repricing: Repricing | None = None,
    shared: SharedWork | None = None,
) -> list[Statement]:
    """One for each contract. Whoever asks for many saves work by passing the same `shared`."""
    return [
        _statement(point, month, contract, pieces, repricing, shared or SharedWork())
        for contract, pieces in contracts_in(point, month).items()
    ]


def _statement(
    point: DeliveryPoint,
    month: Month,
    contract: ContractKey,
    pieces: list[Piece[Contracted]],
    repricing: Repricing | None,
    shared: SharedWork,
) -> Statement:
    state = pieces[-1].state
    usage = usage_of(point, month, contract, pieces)
    priced: list[Piece[Priced]] = []
    missing: list[Phrase] = []
    sheet = None
    for piece in pieces:
        if is_priced(piece):
            priced.append(piece)
        else:
            missing.append(say("missing.rulebook", first=piece.start, last=piece.end - DAY))
    missing += usage.missing
    if priced:
        last = priced[-1].state
        sheet = Sheet(point, month, priced, last, last.book, usage, repricing)
        sheet.shared = shared.for_sheet(sheet)
        write_all(sheet)
        missing += sheet.missing
    rk = (sheet.rk(state) if sheet else billable_of(point, month, state)).value
    if usage.missing:
        # A month with no reading has no peak either; once is enough to say so.
        missing = [m for m in missing if m != say("missing.peak", month=month)]
    lines = sheet.lines if sheet else []
    return _new_statement(
        point=point.name,
        customer=contract.customer,
        contract_start=contract.start,
        month=month,
        rate=state.rate_name,
        regime=state.regime,
        billable_rk=None if rk is None or state.site.metering == "none" else shown(rk),
        unit=state.mrk.unit,
        rk_type=state.terms.rk.type or (None if state.voltage == "NN" else 12),
        complete=not missing,
        total=sum(map(_amount, lines), NO_MONEY),
        lines=tuple(lines),
        missing=_once(missing),
        notes=_once(usage.notes + (sheet.notes if sheet else [])),
        meters=usage.meters(),
        max_kw=highest(usage.overlapping),
    )


def _once(phrases: list[Phrase]) -> tuple[Phrase, ...]:
    if len(phrases) < 2:
        return tuple(phrases)
    return tuple(phrase for n, phrase in enumerate(phrases) if phrase not in phrases[:n])


def as_billed(
    history: History, months: Iterable[Month], shared: SharedWork | None = None
) -> list[Statement]:
    """A closed month shows what was issued, whatever has been learnt since."""
    issued: dict[Month, dict[ContractKey, Statement]] = {}
    for statement in history.statements:
        issued.setdefault(statement.month, {})[statement.contract] = statement
    found: list[Statement] = []
    point, shared = history.point, shared or SharedWork()
    for month in months:
        known = dict(issued.get(month, {}))
        for contract, pieces in contracts_in(point, month).items():
            if contract not in known:
                known[contract] = _statement(point, month, contract, pieces, None, shared)
        found += sorted(known.values(), key=_contract_start)
    return found
