"""The yearly tests of Adapt, seasonal and EV-charging points, and what a failure costs."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Literal

from ..domain.calendar import DAY, Month
from ..domain.delivery_point import DeliveryPoint
from ..domain.lifecycle.adapt import AdaptPeriod
from ..domain.lifecycle.reading import ReadingRecorded
from ..domain.metering import highest, measured
from ..domain.phrases import Phrase, say
from ..domain.quantities import ZERO, percent, rounded
from ..domain.rulebook import Rulebook
from ..domain.rulebook.figures import Cited
from ..domain.state import Contracted, Piece
from .billable import Billable
from .charges.sheet import Repricing

Read = dict[Month, list[ReadingRecorded]]


@dataclass
class Verdict:
    """`passed` is None while `missing` blocks the test."""

    test: Literal["adapt", "season", "ev-charging"]
    year: int
    book: Rulebook
    clause: str
    passed: bool | None = None
    why: list[Phrase] = field(default_factory=list)
    missing: list[Phrase] = field(default_factory=list)
    repriced: dict[Month, Repricing] = field(default_factory=dict)


def is_tested(point: DeliveryPoint) -> bool:
    """Whether any year of this point can have a test."""
    timeline = point.timeline
    return bool(timeline.seasons) or any(
        state.site.ev_charging or (state.terms and state.terms.latest(AdaptPeriod))
        for state in timeline.states
    )


def verdicts(point: DeliveryPoint, year: int) -> Iterator[Verdict]:
    pieces = point.timeline.contracted(date(year, 1, 1), date(year + 1, 1, 1))
    if not pieces:
        return
    tested = [
        (piece, period.events[0])
        for piece in pieces
        if isinstance(period := piece.state.special_regime, AdaptPeriod)
        if period.purpose != "flood"
    ]
    if tested:
        granted, grants = zip(*tested, strict=True)
        yield _adapt(point, year, pieces, list(granted), grants)
    book = point.law.judging(pieces[-1].end - DAY)
    if year in point.timeline.seasons and (seasonal := _last_with(point, pieces, "season")):
        yield _season(point, year, pieces, seasonal)
    if book and book.ev_charging and pieces[-1].state.site.ev_charging:
        yield from _ev_charging(point, year, book)


def _last_with(
    point: DeliveryPoint, pieces: list[Piece[Contracted]], section: str
) -> Rulebook | None:
    books = (point.law.judging(piece.start) for piece in reversed(pieces))
    return next((book for book in books if book and getattr(book, section)), None)


def _months(pieces: list[Piece[Contracted]]) -> list[Month]:
    return sorted({m for p in pieces for m in Month.of(p.start).through(Month.of(p.end - DAY))})


def _read(point: DeliveryPoint, months: list[Month], verdict: Verdict) -> Read:
    read: Read = {}
    for month in months:
        if (readings := measured(point, month)) is None:
            verdict.missing.append(say("missing.month", month=month))
        else:
            read[month] = readings
    return read


def energies(read: Read) -> dict[Month, Decimal]:
    return {month: sum((r.energy for r in readings), ZERO) for month, readings in read.items()}


def best_months(energy: dict[Month, Decimal], count: int, book: Rulebook) -> Decimal:
    values = [energy[month] for month in sorted(energy)]
    if book.interpretations.adapt_best_months == "any":
        return sum(sorted(values, reverse=True)[:count], ZERO)
    return max((sum(values[n : n + count], ZERO) for n in range(len(values))), default=ZERO)


def _holds(verdict: Verdict, part: Decimal, whole: Decimal, needed: Decimal, months: int) -> bool:
    verdict.passed = part >= percent(needed, whole)
    share = rounded(part * 100 / whole, 2) if whole else Decimal(100)
    key = f"test.{verdict.test}"
    verdict.why.append(say(key, months=months, part=part, whole=whole, share=share, needed=needed))
    return verdict.passed


def _one_rk(
    point: DeliveryPoint,
    verdict: Verdict,
    months: list[Month],
    floor: Decimal,
    peaks: Read,
    source: Cited,
    interpretations: tuple[str, ...],
    grant: tuple[int, ...],
) -> None:
    """Price months again at a monthly RK: the highest peak, or the floor of the month's MRK."""
    if unknown := [month for month, found in peaks.items() if highest(found) is None]:
        verdict.missing += [say("missing.peak", month=month) for month in unknown]
        return
    found = [reading for month in peaks.values() for reading in month]
    peak, used = highest(found) or ZERO, (*interpretations, *filter(None, [source.interpretation]))
    for month in months:
        mrk = point.timeline.contracted(month.start, month.end)[-1].state.mrk
        least = verdict.book.share_of(floor, mrk.value)
        value = max(least, mrk.from_kw(peak))
        why = say("rk.repriced", rk=value, unit=mrk.unit, percent=floor, least=least, kw=peak)
        events = (mrk.event, *grant, *(reading.position for reading in found))
        rk = Billable(value, 1, (why,), events, source.clause, used)
        verdict.repriced[month] = Repricing(rk, without_adapt=verdict.test == "adapt")


def _adapt(
    point: DeliveryPoint,
    year: int,
    pieces: list[Piece[Contracted]],
    granted: list[Piece[Contracted]],
    grants: tuple[int, ...],
) -> Verdict:
    book = _last_with(point, granted, "adapt")
    assert book
    assert book.adapt
    rules, interpretations, months = book.adapt, book.interpretations, _months(granted)
    verdict = Verdict("adapt", year, book, rules.clause)
    read = _read(
        point, _months(pieces) if interpretations.adapt_tests_whole_year else months, verdict
    )
    if verdict.missing:
        return verdict
    energy = energies(read)
    best, whole = best_months(energy, rules.max_months, book), sum(energy.values(), ZERO)
    passed = _holds(verdict, best, whole, rules.energy_percent, rules.max_months)
    verdict.why += [
        say(f"reading.{name}") for name in ("adapt_best_months", "adapt_tests_whole_year")
    ]
    if passed:
        return verdict
    used = ("adapt_one_rk_for_period", "adapt_reprices_energy_and_fee")
    for period in [months] if interpretations.adapt_one_rk_for_period else [[m] for m in months]:
        peaks, floor = {month: read[month] for month in period}, rules.failure_floor_percent
        _one_rk(point, verdict, period, floor, peaks, rules, used, grants)
    return verdict


def _season(
    point: DeliveryPoint, year: int, pieces: list[Piece[Contracted]], book: Rulebook
) -> Verdict:
    assert book.season
    rules, grant, months = book.season, point.timeline.seasons[year], _months(pieces)
    failure = rules.failure_in(year)
    verdict = Verdict("season", year, book, failure.clause)
    read = _read(point, months, verdict)
    if verdict.missing:
        return verdict
    energy = energies(read)
    in_season = sum((kwh for month, kwh in energy.items() if month.number in grant.season), ZERO)
    whole = sum(energy.values(), ZERO)
    if _holds(verdict, in_season, whole, rules.energy_percent, len(grant.season)):
        return verdict
    if failure.months == "off-season":
        months = [month for month in months if month.number not in grant.season]
    peaks = read if book.interpretations.season_peak == "year" else {m: read[m] for m in months}
    used = ("season_peak", "season_overruns_fall_away")
    _one_rk(point, verdict, months, failure.floor_percent, peaks, failure, used, (grant.position,))
    return verdict


def _ev_charging(point: DeliveryPoint, year: int, book: Rulebook) -> Iterator[Verdict]:
    """The first test follows the first whole year, and takes in the days before it."""
    assert book.ev_charging
    rule, new_year = book.ev_charging, date(year, 1, 1)
    pieces = [
        piece
        for piece in point.timeline.contracted(date.min, date(year + 1, 1, 1))
        if piece.state.site.ev_charging and piece.state.voltage == "VN"
    ]
    if not pieces or (began := pieces[0].start) > new_year:
        return
    first_test = began > date(year - 1, 1, 1)
    start = began if first_test else new_year
    pieces = [p._replace(start=max(p.start, start)) for p in pieces if p.end > start]
    verdict = Verdict("ev-charging", year, book, rule.clause)
    read = _read(point, _months(pieces), verdict)
    if not verdict.missing:
        ends = [point.timeline.contracted(m.start, m.end)[-1].state for m in read if m.year == year]
        rk = sum((state.terms.rk.value for state in ends if state.terms), ZERO) / len(ends)
        hours = ((new_year - start).days + 365) * 24
        kwh = sum(energies(read).values(), ZERO)
        use = kwh / (rk * hours) if rk else ZERO
        verdict.passed = use > rule.utilisation_above
        needed = rule.utilisation_above
        verdict.why.append(
            say("test.ev-charging", kwh=kwh, rk=rk, hours=hours, use=rounded(use, 4), needed=needed)
        )
        if not verdict.passed:
            verdict.repriced = dict.fromkeys(read, Repricing(without_ev=True))
    yield verdict
