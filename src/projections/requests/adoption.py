"""What a clerk should know of adoptions: which days one takes over, and which are out of date."""

from collections.abc import Callable, Iterator, Mapping
from datetime import date
from itertools import pairwise
from shlex import quote
from typing import NamedTuple

from ...domain.operator import Operator
from ...domain.rulebook import Rulebook
from ...domain.rulebook.flat import figures
from ...domain.rulebook.prices import Price
from ...domain.timeline.law import Adoption, InForce, Law
from ...domain.values.calendar import DAY
from ...domain.values.phrases import Phrase, say

_ALIKE, _ABOUT_TEN = 2, 7  # the greater of two prices over the lesser


def _days(start: date, end: date) -> dict[str, object]:
    return {"first": start, "last": "@what.further-notice" if end == date.max else end - DAY}


def _changes(before: Law, after: Law) -> list[tuple[date, date, Adoption | None, Adoption | None]]:
    """Each run of days on which one adoption, or none, gives way to another."""
    found = []
    for start, end in pairwise([*sorted({*before.edges, *after.edges}), date.max]):
        old, new = before.on(start), after.on(start)
        if (old and old.position) != (new and new.position):
            found.append((start, end, old, new))
    return found


def days_taken_over(before: Law, after: Law) -> Iterator[Phrase]:
    """Warnings for an adoption: the days of each earlier one that it overrides."""
    for start, end, old, new in _changes(before, after):
        if old and new:
            yield say(
                "overrides", rulebook=old.book.number, position=old.position, **_days(start, end)
            )


def amendments_overridden(law: Law, new: Adoption) -> Iterator[Phrase]:
    """Say which days it would take from a rulebook that extends it, or that follows it."""
    for start, end, old, _ in _changes(law, Law([*law.adoptions, new])):
        if not old or (old.book.number, old.start) == (new.book.number, new.start):
            continue
        follows = old.book.number != new.book.number and old.start > new.start
        if follows or _extends(old, new.book.number):
            days = _days(start, end)
            yield say("doubt.amendment", rulebook=old.book.number, position=old.position, **days)


def decimal_marks_moved(before: Rulebook, book: Rulebook) -> Iterator[Phrase]:
    """Name each price that is about ten times the one before, or a tenth, where most stay alike."""
    old, new = _prices(before), _prices(book)
    pairs = {key: (price.eur, old[key].eur) for key, price in new.items() if key in old}
    times = {key: max(pair) / min(pair) for key, pair in pairs.items()}
    if 2 * sum(each < _ALIKE for each in times.values()) > len(times):
        for key in (key for key, each in times.items() if each >= _ABOUT_TEN):
            yield say("doubt.price-moved", name=key, price=new[key], before=old[key])


def _prices(book: Rulebook) -> dict[str, Price]:
    return {key: its for key, its in figures(book) if isinstance(its, Price) and its.eur}


def _extends(adoption: Adoption, number: str) -> bool:
    if adoption.extends is not None:
        return number in adoption.extends
    # An older adoption tells it only by the clauses that it has inherited.
    return f'"clause":"{number} ' in adoption.book.model_dump_json()


def days_given_back(before: Law, after: Law) -> Iterator[Phrase]:
    """Warnings for the retraction of an adoption: what applies on its days instead."""
    for start, end, _, new in _changes(before, after):
        if new:
            yield say(
                "applies-again",
                rulebook=new.book.number,
                position=new.position,
                **_days(start, end),
            )
        else:
            yield say("left-uncovered", **_days(start, end))


SAME_IN_MEANING = {
    "4a58a82c0ed58657": "2aba7570cdb19ef7",  # 0234/2014/E
    "8c64ea165b02ed8c": "1401a4905ad72541",  # 0209/2015/E
    "e49646ff2ffe65b5": "80a4b4468ef15499",  # 154/2024
}
"""Digests in stored adoptions, each with that of a later file that only states fewer defaults."""


class Bundled(NamedTuple):
    """A bundled rulebook as this release has it."""

    digest: str
    load: Callable[[], Rulebook]


def outdated(operator: Operator, bundled: Mapping[str, Bundled]) -> Iterator[Phrase]:
    """A warning for each period whose adopted content rests on a bundled file that has changed."""
    for name, law in operator.laws.items():
        for period in law.periods():
            if (adoption := period.adoption) and (base := _changed_base(adoption, bundled)):
                number = adoption.book.number
                yield say(
                    "bundled-changed" if number == base else "bundled-base-changed",
                    rulebook=number,
                    position=adoption.position,
                    id=base,
                    name=_options(period, name if len(operator.laws) > 1 else None),
                    **_days(period.start, period.end),
                )


def _changed_base(adoption: Adoption, bundled: Mapping[str, Bundled]) -> str | None:
    book = adoption.book
    if adoption.based_on:
        changed = (
            n
            for n, digest in adoption.based_on.items()
            if n in bundled and bundled[n].digest != SAME_IN_MEANING.get(digest, digest)
        )
        return next(changed, None)
    if book.number in bundled:
        return book.number if book != bundled[book.number].load() else None
    if adoption.based_on is None:
        # Its clauses say what it inherited from, and every bundled file has changed since then.
        cited = (book.rk.bounds, book.rk.deadline, book.rk.terms, book.rk.on_nn, book.mrk.below_rk)
        return next((n for each in cited if (n := each.clause.partition(" ")[0]) in bundled), None)
    return None


def _options(period: InForce, operator: str | None) -> str:
    """Those of `adopt-rulebook` that adopt it for the same days, and override no amendment."""
    options = f"--from {period.start}"
    options += f" --until {period.end - DAY}" if period.end < date.max else ""
    return options + (f" --operator {quote(operator)}" if operator else "")
