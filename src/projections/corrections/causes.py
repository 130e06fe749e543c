"""The events that caused a correction, which it names in its `why`.

A corrected month was right when its last document was drafted, so the cause is among the events
since then. Where there are several, each is applied in turn, and only those that move it are named.
"""

from collections import defaultdict
from datetime import date

from ...domain.documents import ContractKey, Correction
from ...domain.events import Event
from ...domain.lifecycle.closing import DocumentIssued, Run, YearSettled
from ...domain.values.calendar import Month
from ...domain.values.phrases import Phrase, say
from ..billing.statements import statements
from ..history import History, Replay
from .amounts_due import Account, due_after_tests
from .revision import REVISION

Corrected = Month | int
"""A month, or a tested year."""
_REVISED = say("cause.calculation")


def is_a_cause(phrase: Phrase) -> bool:
    return phrase.key.startswith("cause.")


def with_causes(correction: Correction, history: History) -> Correction:
    """`history` does not have the correction yet."""
    causes: dict[int, Event] = {}
    to_try: dict[Corrected, list[Event]] = {}
    older: set[Corrected] = set()
    for period, last in _last_computed(correction, history).items():
        suspects = _suspects(history, period, last.basis)
        if last.revision < REVISION:
            older.add(period)
        if len(suspects) == 1 and period not in older:
            causes[suspects[0].position] = suspects[0]
        else:
            to_try[period] = suspects
    for period, event in _movers(history, correction.contract, to_try):
        causes[event.position] = event
        older.discard(period)
    why = [_naming(causes[position]) for position in sorted(causes)] + [_REVISED] * bool(older)
    return correction.model_copy(update={"why": (*correction.why, *why)})


def has_possible_causes(correction: Correction, history: History) -> bool:
    """Tell whether each event that it names is in the log as named, and can bear on it."""
    possible = [
        _naming(event)
        for period, last in _last_computed(correction, history).items()
        for event in _suspects(history, period, last.basis)
    ]
    return all(each in possible or each == _REVISED for each in filter(is_a_cause, correction.why))


def _naming(event: Event) -> Phrase:
    what = f"@event.{event.TOPIC}"
    return say("cause.event", position=event.position, what=what, day=event.received)


def _last_computed(
    correction: Correction, history: History
) -> dict[Corrected, DocumentIssued | Run]:
    """Return what last computed each corrected period. A year's first test has nothing before."""
    last: dict[Corrected, DocumentIssued | Run] = {
        run.year: run for run in history.point.operator.runs if isinstance(run, YearSettled)
    }
    for event in history.issuing.values():
        document = event.document
        if document.contract != correction.contract:
            continue
        for period in _periods(document) if isinstance(document, Correction) else [document.month]:
            if period not in last or last[period].basis <= event.basis:
                last[period] = event
    return {period: last[period] for period in _periods(correction) if period in last}


def _periods(correction: Correction) -> set[Corrected]:
    return {line.tested_year or line.month for line in correction.lines}


def _suspects(history: History, period: Corrected, after: int) -> list[Event]:
    if isinstance(period, Month):
        # A reading is shared among all the days that it spans.
        spanning = history.point.readings_over(period.start, period.end)
        last = max([period.last_day, *(reading.last for reading in spanning)])
    else:
        last = date(period, 12, 31)
    return [
        event
        for event in (*history.events, *history.point.operator.stream)
        if event.position > after and (event.first_day_moved() or date.max) <= last
    ]


def _movers(
    history: History, contract: ContractKey, suspects: dict[Corrected, list[Event]]
) -> list[tuple[Corrected, Event]]:
    """Return each period with each of its suspects that did move it."""
    steps: dict[int, list[tuple[Corrected, Event]]] = defaultdict(list)
    for period, events in suspects.items():
        for event in events:
            steps[event.position].append((period, event))
    replay, known, found = Replay(history), dict[Corrected, object](), []
    for position in sorted(steps):
        for period, _ in steps[position]:
            if period not in known:
                known[period] = _due(replay.to(position - 1), contract, period)
        for period, event in steps[position]:
            before, known[period] = known[period], _due(replay.to(position), contract, period)
            if before != known[period]:
                found.append((period, event))
    return found


def _due(then: History, contract: ContractKey, period: Corrected) -> object:
    account = Account()
    if isinstance(period, Month):
        for statement in statements(then.point, period):
            if statement.contract == contract:
                account.add_statement(statement)
    else:
        account = (due_after_tests(then.point, period).accounts or {}).get(contract, account)
    return {item: amount for item, amount in account.amounts.items() if amount}
