"""Why an amount differs. A change of facts is a cause only if it gives that amount to the cent."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from decimal import Decimal
from functools import cached_property, partial
from typing import NamedTuple

from ...domain.events import RequestRefused
from ...domain.operator import Operator
from ...domain.timeline.law import Adoption
from ...domain.timeline.state import Contracted
from ...domain.values.calendar import Month
from ...domain.values.phrases import Phrase, say
from ...domain.values.quantities import NO_MONEY, cents, percent
from ..history import History
from . import other_price
from .altered import Candidate
from .comparison import AmountsByKey, Comparison, Key, keys_that_differ
from .due import AmountsDue, DueMonth
from .findings import Cause, Code, Difference
from .other_interpretation import OtherInterpretations, SwitchedLaws
from .other_rk import OtherRks
from .replaced_reading import FormerReadings

_CENT = Decimal("0.01")
_RATES_OF_VAT = Decimal(19), Decimal(20), Decimal(23)  # those that electricity has had
_LEAVES_LINES_OUT = {"missing.price", "missing.rate", "missing.reading", "missing.rulebook"}
Proposer = Callable[[Month, Contracted], Iterable[Candidate]]


class _Fit(NamedTuple):
    cause: Cause
    before_the_test: bool
    """Whether it gives the amount only without what a yearly test adds."""


class OtherLaws:
    """What the points of a batch share."""

    def __init__(self, operator: Operator) -> None:
        self._operator, self.switched = operator, SwitchedLaws()

    @cached_property
    def adoptions(self) -> list[Adoption]:
        return other_price.ever_adopted(self._operator)


class Inquiry:
    """The search for the causes of one point's differences."""

    def __init__(
        self, history: History, due: AmountsDue, refusals: list[RequestRefused], laws: OtherLaws
    ) -> None:
        self._point, self._due = history.point, due
        self._altered: dict[Hashable, AmountsDue] = {None: due}
        former = FormerReadings(history.point, is_tested=bool(due.years))
        self._proposers: dict[Code, Proposer] = {
            "other-rk": OtherRks(history, refusals).candidates,
            "other-price": partial(other_price.candidates, history.point, laws.adoptions),
            "replaced-reading": lambda month, _: former.candidates(month),
            "other-interpretation": OtherInterpretations(due, laws.switched).candidates,
        }

    def differences(self, compared: Comparison) -> list[Difference]:
        month, keys = compared.month, compared.differing()
        fitting: dict[Key, list[_Fit]] = {key: [] for key in keys}
        if days := self._point.timeline.contracted(month.start, month.end):
            for code, propose in self._proposers.items():
                for key, fit in self._search(code, propose(month, days[-1].state), compared, keys):
                    fitting[key].append(fit)
        return [_difference(self._point.name, compared, key, fitting[key]) for key in keys]

    def _search(
        self, code: Code, candidates: Iterable[Candidate], compared: Comparison, keys: list[Key]
    ) -> Iterator[tuple[Key, _Fit]]:
        """The first candidate that fits each key."""
        open_keys = keys.copy()
        for candidate in candidates:
            result = _Result(compared, self._due_under(candidate, compared.month), candidate)
            for key in open_keys.copy():
                if (fits := result.gives(key)) or result.gives_before_the_test(key):
                    open_keys.remove(key)
                    yield key, _Fit(Cause(code, candidate.why()), before_the_test=not fits)
            if not open_keys:
                return

    def _due_under(self, candidate: Candidate, month: Month) -> DueMonth:
        if candidate.facts not in self._altered:
            self._altered[candidate.facts] = self._due.at(candidate.point())
        return self._altered[candidate.facts].in_month(month, candidate.repricing)


class _Result:
    """What a month comes to under one candidate."""

    def __init__(self, compared: Comparison, altered: DueMonth, candidate: Candidate) -> None:
        self._compared, self._altered = compared, altered
        # What a test adds was worked out for the month as it is, not as it is priced here.
        self._is_whole = not (candidate.repricing and altered.of_tests)
        self._sums = compared.sums_of(altered.lines + altered.of_tests)

    def gives(self, key: Key) -> bool:
        billed = self._compared.billed
        if not self._is_whole or not self._has(self._sums, key):
            return False
        if billed.get(key):
            return True
        # Many a change makes a line vanish. It explains one that is absent only if the file
        # has other amounts for the month, and agrees with it in all that it moves.
        moved = keys_that_differ(self._sums, self._compared.due)
        return any(billed.values()) and all(self._has(self._sums, each) for each in moved)

    def gives_before_the_test(self, key: Key) -> bool:
        compared = self._compared
        if not compared.owed.of_tests or not compared.billed.get(key):
            return False
        real, altered = compared.sums_of(compared.owed.lines), compared.sums_of(self._altered.lines)
        is_tested = real.get(key) != compared.due.get(key)
        return is_tested and real.get(key) != altered.get(key) and self._has(altered, key)

    def _has(self, sums: AmountsByKey, key: Key) -> bool:
        """A sum that lacks a line for want of a price is not what these facts give."""
        billed = self._compared.billed.get(key, NO_MONEY)
        if sums.get(key, NO_MONEY) != billed:
            return False
        is_one_line = bool(billed) and key[1] is not None
        return is_one_line or _LEAVES_LINES_OUT.isdisjoint(m.key for m in self._altered.missing)


def without_a_search(point: str, compared: Comparison) -> list[Difference]:
    return [_difference(point, compared, key, []) for key in compared.differing()]


def _difference(point: str, compared: Comparison, key: Key, fitting: list[_Fit]) -> Difference:
    billed, due = compared.billed.get(key, NO_MONEY), compared.due.get(key, NO_MONEY)
    notes: tuple[Phrase, ...] = ()
    if added := compared.sums_of(compared.owed.of_tests).get(key):
        is_left_out = billed + added == due or any(fit.before_the_test for fit in fitting)
        note = "audit.test-left-out" if is_left_out else "audit.test-included"
        notes = (say(note, amount=f"{added:f}"),)
    causes = (*_plain_causes(compared, key, billed, due), *(fit.cause for fit in fitting))
    if not causes and not notes:
        causes, notes = _line_left_out(compared, key, due - billed), _likely_slip(billed, due)
    return Difference(
        point=point,
        month=compared.month,
        customer=compared.customer_of(key),
        kind=key[1],
        name=key[2],
        billed=billed,
        due=due,
        difference=billed - due,
        causes=causes,
        notes=notes,
    )


def _plain_causes(compared: Comparison, key: Key, billed: Decimal, due: Decimal) -> Iterator[Cause]:
    """Yield the causes that need no change of facts."""
    customer, customers = key[0], compared.customers
    if not billed:
        yield Cause("not-billed", say("audit.not-billed"))
    elif not customers:
        yield Cause("not-due", say("audit.no-contract"))
    elif customer and customer not in customers:
        others = ", ".join(customers)
        yield Cause("not-due", say("audit.other-customer", customer=customer, name=others))
    elif not due:
        yield Cause("not-due", say("audit.not-due"))
    lines = max(compared.lines_due(key), 1)
    if abs(billed - due) <= lines * _CENT:
        yield Cause("rounding", say("audit.rounding", count=lines))


def _line_left_out(compared: Comparison, key: Key, short_by: Decimal) -> tuple[Cause, ...]:
    """Name the line that a total is short by, where only totals were compared."""
    lines = [line for line in compared.owed.lines if not key[1] and compared.key_of(line) == key]
    for kind in dict.fromkeys(line.kind for line in lines):
        amounts = [line.amount for line in lines if line.kind == kind]
        if short_by in (sum(amounts), *amounts):
            why = say("audit.line-left-out", what=f"@kind.{kind}", amount=f"{short_by:f}")
            return (Cause("not-billed", why),)
    return ()


def _likely_slip(billed: Decimal, due: Decimal) -> tuple[Phrase, ...]:
    """Name a slip that may lie in the file, and not in what was billed."""
    if billed == 2 * due:
        return (say("audit.twice"),)
    with_vat = (rate for rate in _RATES_OF_VAT if billed == due + cents(percent(rate, due)))
    return tuple(say("audit.with-vat", percent=rate) for rate in with_vat)
