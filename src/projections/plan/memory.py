"""What the rules can still see of a state, apart from the value of its RK.

Two plans that reach a day with the same memory and the same value have the same future, so only the
cheaper needs to be followed. A request alters nothing but `Rk` and the counts of uses; all else in
a state is the same under every plan. A rule that looks at more of those two must be reflected here.
"""

from collections.abc import Hashable
from datetime import date

from ...domain.lifecycle.rk import A_CHANGE_TO_TWELVE, A_NEW_VALUE
from ...domain.rulebook import Rulebook
from ...domain.timeline.fold import Timeline
from ...domain.timeline.state import State, Use
from ...domain.values.calendar import Month, add_months


def books_from(timeline: Timeline, day: date) -> list[Rulebook]:
    """Those that judge or bill any day from this one on."""
    law = timeline.law
    days = (day, *(edge for edge in law.edges if edge > day))
    return [book for each in days if (book := law.judging(each))]


class Memory:
    """For what is judged from `day` to `last_day`. All that any rulebook may ask then is kept."""

    def __init__(self, timeline: Timeline, day: date, last_day: date, *, on_nn: bool) -> None:
        books = books_from(timeline, day)
        self._day, self._last_day = day, last_day
        self._month, self._last_month = Month.of(day).ordinal, Month.of(last_day).ordinal
        changes = [book.rk.type_changes for book in books if book.rk.type_changes]
        waits = [(name, wait) for rules in changes for name, wait in rules.waits.items()]
        self._type_waits = {
            old: tuple(
                {w for name, w in waits if name.startswith(f"{old}-") and w != "end-of-term"}
            )
            for old in (12, 3, 1)
        }
        self._terms_end = any(book.rk.terms.binding for book in books) or any(
            wait == "end-of-term" for _, wait in waits
        )
        decreases = [book.rk.nn_decrease for book in books if on_nn and book.rk.nn_decrease]
        self._after_change, self._after_decrease = (
            tuple({wait.months for wait in decreases if wait.after == after})
            for after in ("change", "decrease")
        )
        seasonal = any(each.grant.effective.year == day.year for each in timeline.seasons)
        limits = {
            A_CHANGE_TO_TWELVE: [
                rules.to_twelve_a_year_seasonal if seasonal else rules.to_twelve_a_year
                for rules in changes
            ],
            A_NEW_VALUE: [b.season.new_values_a_year for b in books if seasonal and b.season],
        }
        self._limits = {what: max(each) for what, each in limits.items() if any(each)}
        self.falls_back = not all(book.interpretations.lifted_rk_stays for book in books)
        """Whether an RK that is lifted to a minimum may return to what it was."""

    def of(self, state: State | None) -> Hashable:
        if not state:
            return None
        former = tuple((name, self._counts(uses)) for name, uses in state.former_uses.items())
        former = tuple(each for each in former if any(each[1])) if former else ()
        if not state.terms:
            return former
        rk = state.terms.rk
        began = Month.of(rk.term_start).ordinal
        return (
            rk.type,
            rk.follows_breaker,
            self._renewal(began, rk.type) if rk.type and self._terms_end else None,
            began == self._month,
            self._waits_from(rk.type_since, self._type_waits.get(rk.type or 0, ())),
            self._waits_from(rk.changed, self._after_change),
            self._waits_from(rk.lowered, self._after_decrease),
            rk.free_from,
            rk.before_lift if self.falls_back else None,
            self._counts(state.terms.uses),
            former,
        )

    def _renewal(self, began: int, length: int) -> int | None:
        """The month in which the term next renews, unless nothing is judged by then."""
        month = max(self._month + (began - self._month) % length, began + length)
        return month if month <= self._last_month else None

    def _waits_from(self, since: date | None, waits: tuple[int, ...]) -> tuple[date, ...]:
        """When each ends. Those that are over are alike, and so are those that outlast it all."""
        ends = (add_months(since, months) if since else self._day for months in waits)
        return tuple([date.max if end > self._last_day else max(end, self._day) for end in ends])

    def _counts(self, uses: tuple[Use, ...]) -> tuple[int, ...]:
        """All counts that have reached their limit are alike."""
        this_year = [use.what for use in uses if use.day.year == self._day.year]
        return tuple([min(this_year.count(what), most) for what, most in self._limits.items()])
