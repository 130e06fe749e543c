"""Dividing the lines of one contract's month between those to whom its days belong.

Monthly payments go by days. Energy goes by the readings or the quarter-hours of those days, and
else by days. An overrun goes whole to the owner of its peak's day. Leftover cents and all other
lines go to the last owner, so the pieces of a line always add up to it.
"""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal
from itertools import groupby
from typing import Generic, TypeVar

from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import MONTHLY_KINDS, ContractKey, Line, MeterLine
from ...domain.metering.periods import highest, part_of
from ...domain.metering.reading import ReadingRecorded
from ...domain.metering.readings import Period
from ...domain.timeline.state import Contracted, Piece, is_priced
from ...domain.values.calendar import DAY, Month, days_in
from ...domain.values.quantities import ZERO, cents, shown
from ..billing.charges import CHARGES
from ..billing.charges.sheet import Sheet
from ..billing.statements import contracts_in
from ..billing.usage import Portion, Usage, usage_of

Owner = TypeVar("Owner", bound=Hashable)


def periods_of(days: Iterable[date]) -> tuple[Period, ...]:
    """Return the first and the last day of each unbroken run of these days."""
    runs = groupby(enumerate(sorted(days)), key=lambda each: each[1].toordinal() - each[0])
    listed = ([day for _, day in run] for _, run in runs)
    return tuple((run[0], run[-1]) for run in listed)


def days_of(periods: Iterable[Period]) -> frozenset[date]:
    return frozenset(day for first, last in periods for day in days_in(first, last + DAY))


def is_overrun(line: Line) -> bool:
    """Say whether a line rests on one peak. A relieved overrun may be billed as capacity."""
    is_relieved = (line.kind, line.name) == ("capacity", "excess")
    return is_relieved or line.kind in ("rk-overrun", "mrk-overrun")


def _is_energy(line: Line) -> bool:
    return line.unit == "kWh"


def _is_monthly(line: Line) -> bool:
    return not is_overrun(line) and (line.kind in MONTHLY_KINDS or line.unit == "month")


class BilledDays:
    """The days that one contract's statement bills: the month's, and those of its readings.

    `point` must be as it stood when the lines were computed.
    """

    def __init__(self, point: DeliveryPoint, month: Month, contract: ContractKey) -> None:
        self.point, self.month = point, month
        self.pieces = contracts_in(point, month)[contract]
        self.usage = usage_of(point, month, contract, self.pieces)
        self.portions = [each for each in self.usage.portions if is_priced(each.piece)]
        self.start = min(piece.start for piece in self._all_pieces())
        self.end = self.pieces[-1].end

    def _all_pieces(self) -> list[Piece[Contracted]]:
        return [*self.pieces, *(portion.piece for portion in self.portions)]

    def days(self) -> set[date]:
        return {day for piece in self._all_pieces() for day in days_in(piece.start, piece.end)}

    def lines_for(self, pieces: list[Piece[Contracted]], portions: list[Portion]) -> list[Line]:
        """Return what the charges write for only these days and this energy."""
        sheet = Sheet.for_days(self.point, self.month, self.pieces, Usage(portions=portions))
        priced = [piece for piece in pieces if is_priced(piece)]
        if not sheet or not priced:
            return []
        sheet = replace(sheet, pieces=priced)
        for charge in CHARGES:
            charge(sheet)
        return sheet.lines

    def portions_on(self, days: Collection[date]) -> Iterator[Portion]:
        """Yield the energy of these days: measured if quarter-hours tell it, and else by days."""
        for reading, piece, of in self.portions:
            own = (day for day in days_in(piece.start, piece.end) if day in days)
            for first, last in periods_of(own):
                cut = Piece(first, last + DAY, piece.state)
                its = part_of(reading, cut.start, cut.end)
                yield Portion(its, cut, cut.days if reading.profile else of)

    def day_of_the_peak(self, overrun: Line) -> date:
        """Return the day of an overrun's peak, or else the last day of its reading."""
        for phrase in overrun.why:
            if phrase.key == "peak.at":
                return date.fromisoformat(phrase.values["day"])
        peak = "max_kw_delivered" if overrun.name == "delivery" else "max_kw"
        cited = [each for each in self.usage.overlapping if each.position in overrun.events]
        if not cited:
            return self.end - DAY
        reading = max(cited, key=lambda each: getattr(each, peak) or ZERO)
        return min(reading.last, self.end - DAY)

    def lies_within(self, first: date, last: date, days: Collection[date]) -> bool:
        """Say whether all that is billed of a period is among these days."""
        return all(day in days for day in self.days() if first <= day <= last)

    def meters_within(
        self, meters: Iterable[MeterLine], days: Collection[date]
    ) -> tuple[MeterLine, ...]:
        """Return those that tell of no other days than these. No days stand for all of them."""
        return tuple(x for x in meters if not days or self.lies_within(x.first, x.last, days))

    def peak_on(self, days: Collection[date], lines: Iterable[Line]) -> Decimal | None:
        """Return the peak of these days, unless it may be another's that `lines` do not bill."""
        billed = {position for line in lines if is_overrun(line) for position in line.events}
        readings: list[ReadingRecorded] = [each.reading for each in self.portions_on(days)]
        for each in readings:
            if each.position not in billed and not self.lies_within(each.first, each.last, days):
                return None
        return highest(readings)


def divide(
    lines: Sequence[Line], billed: BilledDays, owners: Mapping[date, Owner]
) -> dict[Owner, dict[int, Line]]:
    """Return each owner's lines, by their places in `lines`. The last owner comes last.

    `owners` says whose each day is. It may leave out days whose pieces were taken off the lines.
    """
    return _Division(lines, billed, owners).pieces()


def less(line: Line, piece: Line, month: Month) -> Line:
    """Return what is left of a line without one of its pieces."""
    left: dict[str, object] = {"amount": line.amount - piece.amount}
    if _is_monthly(line):
        (times, of), (taken, out_of) = _share_of(line, month), _share_of(piece, month)
        same = of == out_of
        left["share"] = (times - taken, of) if same else (times * out_of - taken * of, of * out_of)
    else:
        left["quantity"] = shown(line.quantity - piece.quantity)
    return line.model_copy(update=left)


def is_spent(line: Line) -> bool:
    """Say whether nothing is left of a line."""
    return not line.amount and (not line.quantity or bool(line.share and not line.share[0]))


def _share_of(line: Line, month: Month) -> tuple[int, int]:
    return line.share or (month.days, month.days)


class _Division(Generic[Owner]):
    """A line does not say which days it is for, so the charges are asked what each day bears."""

    def __init__(
        self, lines: Sequence[Line], billed: BilledDays, owners: Mapping[date, Owner]
    ) -> None:
        self._lines, self._billed, self._owners = lines, billed, owners
        latest_first = dict.fromkeys(owners[day] for day in sorted(owners, reverse=True))
        self._order = list(reversed(latest_first))
        self._whole = billed.lines_for(billed.pieces, billed.portions)
        self._monthly = [billed.lines_for([piece], billed.portions) for piece in billed.pieces]
        self._portions = {
            owner: list(billed.portions_on({day for day in owners if owners[day] == owner}))
            for owner in self._order
        }
        self._energy = {
            owner: billed.lines_for(billed.pieces, portions)
            for owner, portions in self._portions.items()
        }

    def pieces(self) -> dict[Owner, dict[int, Line]]:
        found: dict[Owner, dict[int, Line]] = {owner: {} for owner in self._order}
        for place, line in enumerate(self._lines):
            for owner, piece in self._divided(line, place).items():
                found[owner][place] = piece
        return found

    def _divided(self, line: Line, place: int) -> dict[Owner, Line]:
        if is_overrun(line):
            return {self._owners.get(self._billed.day_of_the_peak(line), self._order[-1]): line}
        pieces: dict[Owner, Line] = {}
        if _is_energy(line):
            pieces = self._by_energy(line, self._as_computed_now(place))
        elif _is_monthly(line):
            pieces = self._by_days(line, self._as_computed_now(place))
        *earlier, last = [owner for owner in self._order if owner in pieces] or self._order[-1:]
        for owner in earlier:
            line = less(line, pieces[owner], self._billed.month)
        return {**pieces, last: line}

    def _as_computed_now(self, place: int) -> Line | None:
        """Return the line that stands in the same place among its like, if they are as many.

        Its price may differ, since a yearly test or an older revision may have priced it.
        """
        line = self._lines[place]
        alike = [n for n, each in enumerate(self._lines) if _are_alike(line, each)]
        now = [each for each in self._whole if _are_alike(line, each)]
        return now[alike.index(place)] if len(now) == len(alike) else None

    def _by_energy(self, line: Line, now: Line | None) -> dict[Owner, Line]:
        kwh: dict[Owner, Decimal] = {}
        for owner, portions in self._portions.items():
            if now:
                found = [x.quantity for x in self._energy[owner] if _cost_the_same(now, x)]
            else:
                found = [x.reading.energy * x.piece.days / x.of for x in portions]
            if found:
                kwh[owner] = sum(found, ZERO)
        total, pieces = sum(kwh.values(), ZERO), {}
        for owner, own in kwh.items():
            quantity = shown(line.quantity * own / total) if total else ZERO
            amount = cents(quantity * line.price)
            pieces[owner] = line.model_copy(update={"quantity": quantity, "amount": amount})
        return pieces

    def _by_days(self, line: Line, now: Line | None) -> dict[Owner, Line]:
        days = Counter(
            self._owners[day]
            for piece, its in zip(self._billed.pieces, self._monthly, strict=True)
            if not now or any(_cost_the_same(now, x) and x.quantity == now.quantity for x in its)
            for day in days_in(piece.start, piece.end)
            if day in self._owners
        )
        times, of = _share_of(line, self._billed.month)
        a_day = 1 if of == self._billed.month.days else 12  # twelve payments in 365 days
        if days.total() * a_day > times:  # it is for only some of these days, and none knows which
            a_day, of = times, of * days.total()
        pieces = {}
        for owner, count in days.items():
            amount = cents(line.quantity * line.price * count * a_day / of)
            pieces[owner] = line.model_copy(update={"share": (count * a_day, of), "amount": amount})
        return pieces


def _are_alike(line: Line, other: Line) -> bool:
    """The first release wrote no rate of VAT on its lines."""
    is_same_item = (line.kind, line.name) == (other.kind, other.name)
    goes_alike = (_is_energy(line), _is_monthly(line)) == (_is_energy(other), _is_monthly(other))
    return is_same_item and goes_alike and line.vat_percent in (None, other.vat_percent)


def _cost_the_same(line: Line, other: Line) -> bool:
    return _are_alike(line, other) and (line.unit, line.price) == (other.unit, other.price)
