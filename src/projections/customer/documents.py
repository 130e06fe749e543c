"""A customer's statements and corrections. Amounts stay as issued; only explanations give way."""

from bisect import bisect_right
from collections.abc import Iterable
from datetime import date

from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import Correction, Document, Doubt, Line, Statement
from ...domain.lifecycle.closing import DocumentIssued
from ...domain.lifecycle.customer import ContractEnded
from ...domain.lifecycle.mending import Start
from ...domain.lifecycle.retraction import Retracted
from ...domain.values.calendar import DAY, Month
from ...domain.values.phrases import Phrase, once, say
from ...domain.values.quantities import ONE
from ..corrections.causes import is_a_cause
from ..history import History
from .log import OwnLog
from .sentences import Grounds, of_a_line, of_a_statement
from .tenancy import Tenancy
from .yearly_tests import own_reasons


class OwnDocuments:
    def __init__(self, history: History, customer: str) -> None:
        self._history, self._tenancy = history, Tenancy(history.point, customer)
        self.log = OwnLog(history, self._tenancy)
        events = history.events
        self._issued_at = {
            e.document.number: e.position for e in events if isinstance(e, DocumentIssued)
        }
        # The positions at which days may have changed hands, and the point as it stood before each
        self._moves = [
            e.position for e in events if isinstance(e, Start | ContractEnded | Retracted)
        ]
        self._before: dict[int, DeliveryPoint] = {}

    def statements(self, of_all: Iterable[Statement]) -> list[Statement]:
        return [self._statement(it) for it in of_all if self._tenancy.is_named(it.customer)]

    def corrections(self, of_all: Iterable[Correction]) -> list[Correction]:
        return [self._correction(it) for it in of_all if self._tenancy.is_named(it.customer)]

    def _statement(self, it: Statement) -> Statement:
        if self._billed_anothers_days(it, it.month):
            gone = dict.fromkeys(("rate", "regime", "billable_rk", "rk_type", "max_kw"))
            bare = {"lines": (), "meters": (), "doubts": (), "notes": (say("report.not-its-days"),)}
            return it.model_copy(update={**gone, **bare})
        tenancy = self._tenancy
        notes = [of_a_statement(phrase, tenancy) for phrase in it.notes]
        cited = {n for line in it.lines for n in line.events if self.log.shows(n)}
        if any(map(self.log.is_shared, cited)):
            notes.append(say("report.shared-note"))
        read = self._history.point.readings_over(it.month.start, it.month.end)
        days = [it.month.start, it.month.end, *(d for r in read for d in (r.first, r.end))]
        return it.model_copy(
            update={
                "lines": tuple(self._line(line, it.month) for line in it.lines),
                "meters": tuple(m for m in it.meters if not tenancy.others(m.first, m.last + DAY)),
                "missing": once(of_a_statement(phrase, tenancy) for phrase in it.missing),
                "doubts": tuple(
                    Doubt(code=each.code, why=say("report.held")) for each in it.doubts[:1]
                ),
                "notes": once(notes),
                "max_kw": None if tenancy.others(min(days), max(days)) else it.max_kw,
            }
        )

    def _correction(self, it: Correction) -> Correction:
        lines = []
        for line in it.lines:
            bare = self._billed_anothers_days(it, line.month)
            # What a line becomes is the sum of its workings, so a test's must keep their amounts.
            workings = tuple(
                _amount_alone(working) if bare else self._line(working, line.month)
                for working in line.workings
            )
            name = (
                None
                if line.kind == "agreed-charge" and self._is_void(it, line.month)
                else line.name
            )
            lines.append(line.model_copy(update={"workings": workings, "name": name}))
        tests = tuple(phrase for phrase in it.why if not is_a_cause(phrase))
        causes = once(self._cause(phrase) for phrase in it.why if is_a_cause(phrase))
        why = *own_reasons(it.model_copy(update={"why": tests}), self._tenancy), *causes
        return it.model_copy(update={"lines": tuple(lines), "why": why})

    def _cause(self, phrase: Phrase) -> Phrase:
        position = phrase.values.get("position")
        return phrase if not position or self.log.shows(int(position)) else say("cause.not-shown")

    def _is_void(self, document: Document, month: Month) -> bool:
        """Tell whether a document's contract had the wrong name, and so is somebody else's."""
        own = {piece.state.contract for piece in self._tenancy.own(date.min, date.max)}
        return document.contract not in own and bool(self._tenancy.others(month.start, month.end))

    def _line(self, line: Line, month: Month) -> Line:
        log = self.log
        shared = any(map(log.is_shared, line.events))
        events = tuple(filter(log.shows, line.events))
        grounds = Grounds(
            shared_reading=shared,
            other_days=any(map(log.tells_of_others, line.events)),
            other_month_before=self._tenancy.is_anothers(month.start - DAY),
            other_events=events != line.events,
            other_limits=shared and "peak_across_a_change" in line.interpretations,
        )
        why = [of_a_line(phrase, grounds) for phrase in line.why]
        if grounds.other_events:
            why.append(say("report.other-events"))
        return line.model_copy(update={"why": once(why), "events": events})

    def _billed_anothers_days(self, document: Document, month: Month) -> bool:
        """Tell whether a document billed another's days, as after a hand-over entered late."""
        if not self._tenancy.others(month.start, month.end) or not document.number:
            return False
        later = self._moves[bisect_right(self._moves, self._issued_at[document.number]) :]
        if not later:
            return False
        if later[0] not in self._before:
            self._before[later[0]] = self._history.as_at(later[0] - 1).point
        return any(
            piece.state.contract == document.contract
            and self._tenancy.others(piece.start, piece.end)
            for piece in self._before[later[0]].timeline.contracted(month.start, month.end)
        )


def _amount_alone(line: Line) -> Line:
    plain = {"quantity": line.amount, "unit": "EUR", "price": ONE, "share": None}
    bare = {"why": (say("report.not-its-days"),), "readings": (), "events": ()}
    if line.kind == "agreed-charge":
        plain |= {"name": None, "clause": ""}
    return line.model_copy(update={**plain, **bare})
