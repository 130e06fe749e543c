"""A month's statements, as now known.

Many statements are computed in stages: each step for all of them, and then the next step. A step's
code then stays in the processor's caches, which saves about a quarter of the time.
"""

from collections.abc import Iterable
from itertools import starmap
from operator import attrgetter

from ..domain.calendar import DAY, Month
from ..domain.delivery_point import DeliveryPoint
from ..domain.documents import ContractKey, Statement
from ..domain.metering import highest
from ..domain.phrases import Phrase, say
from ..domain.quantities import NO_MONEY, shown
from ..domain.state import Contracted, Piece, is_priced
from ..domain.unchecked import unchecked
from .billable import Repricing
from .charges import write_all
from .charges.sharing import SharedWork
from .charges.sheet import Sheet
from .history import History
from .registry import billable_of
from .unread_months import UnreadMonth
from .usage import Usage, usage_of

_IN_A_STAGE = 100
_ContractMonth = tuple[DeliveryPoint, Month, ContractKey, list[Piece[Contracted]]]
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
    if shared and not repricing and (ready := shared.ahead.pop((point, month), None)):
        return ready
    return _statements(_contract_months([(point, month)]), repricing, shared or SharedWork())


def compute_ahead(months: Iterable[tuple[DeliveryPoint, Month]], shared: SharedWork) -> None:
    """For many points or months at once. `statements` then finds each in `shared`, once."""
    shared.ahead.clear()
    wanted, found = _contract_months(months), list[Statement]()
    for start in range(0, len(wanted), _IN_A_STAGE):
        found += _copied_or_computed(wanted[start : start + _IN_A_STAGE], shared)
    for (point, month, _, _), statement in zip(wanted, found, strict=True):
        shared.ahead.setdefault((point, month), []).append(statement)


def _contract_months(months: Iterable[tuple[DeliveryPoint, Month]]) -> list[_ContractMonth]:
    return [
        (point, month, contract, pieces)
        for point, month in months
        for contract, pieces in contracts_in(point, month).items()
    ]


def _copied_or_computed(wanted: list[_ContractMonth], shared: SharedWork) -> list[Statement]:
    unread = [UnreadMonth.of(point, month, pieces, shared) for point, month, _, pieces in wanted]
    copies = [each.copied() if each else None for each in unread]
    others = [each for each, copy in zip(wanted, copies, strict=True) if not copy]
    computed = iter(_statements(others, None, shared))
    found = [copy or next(computed) for copy in copies]
    for each, copy, statement in zip(unread, copies, found, strict=True):
        if each and not copy:
            each.keep(statement)
    return found


def _statements(
    wanted: list[_ContractMonth], repricing: Repricing | None, shared: SharedWork
) -> list[Statement]:
    usages = list(starmap(usage_of, wanted))
    sheets = [
        _sheet(each, usage, repricing, shared) for each, usage in zip(wanted, usages, strict=True)
    ]
    write_all(list(filter(None, sheets)))
    return list(map(_statement, wanted, usages, sheets))


def _sheet(
    wanted: _ContractMonth, usage: Usage, repricing: Repricing | None, shared: SharedWork
) -> Sheet | None:
    """None if no rulebook covers any of its days."""
    point, month, _, pieces = wanted
    if not (priced := list(filter(is_priced, pieces))):
        return None
    last = priced[-1].state
    sheet = Sheet(point, month, priced, last, last.book, usage, repricing)
    sheet.shared = shared.for_sheet(sheet)
    return sheet


def _statement(wanted: _ContractMonth, usage: Usage, sheet: Sheet | None) -> Statement:
    point, month, contract, pieces = wanted
    state = pieces[-1].state
    missing: list[Phrase] = []
    for start, end, its in pieces:
        if its.book is None:
            missing.append(say("missing.rulebook", first=start, last=end - DAY))
    missing += usage.missing
    missing += sheet.missing if sheet else ()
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
        if not (known := issued.get(month)):
            found += statements(point, month, None, shared)
            continue
        unissued = [each for each in _contract_months([(point, month)]) if each[2] not in known]
        fresh = _statements(unissued, None, shared) if unissued else []
        found += sorted([*known.values(), *fresh], key=_contract_start)
    return found
