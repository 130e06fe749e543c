"""What the readings say of one contract's month."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import ContractKey, MeterLine, States
from ...domain.metering.periods import coverage, readings_for, remarks
from ...domain.metering.reading import ReadingRecorded
from ...domain.timeline.state import Contracted, Piece, State
from ...domain.values.calendar import Month
from ...domain.values.phrases import Phrase
from ...domain.values.quantities import ZERO


class Portion(NamedTuple):
    """The days of a reading that lie in one state, out `of` all its days under contract."""

    reading: ReadingRecorded
    piece: Piece[Contracted]
    of: int


@dataclass(slots=True)
class Usage:
    portions: list[Portion] = field(default_factory=list)
    """The energy billed in this month."""
    owned: list[ReadingRecorded] = field(default_factory=list)
    """The readings whose overruns and reactive charges fall to this contract and month."""
    overlapping: list[ReadingRecorded] = field(default_factory=list)
    missing: list[Phrase] = field(default_factory=list)
    notes: list[Phrase] = field(default_factory=list)
    shared: bool = False

    @property
    def events(self) -> tuple[int, ...]:
        """Those of the `owned` readings."""
        return tuple(reading.position for reading in self.owned)

    def total(self, name: str) -> Decimal | None:
        total = None
        for reading in self.owned:
            if (value := getattr(reading, name)) is not None:
                total = (total or ZERO) + value
        return total

    def meters(self) -> tuple[MeterLine, ...]:
        lines: tuple[MeterLine, ...] = ()
        for reading in self.overlapping:
            if reading.meter or reading.states or reading.estimated:
                lines += (_as_line(reading),)
        return lines


def _as_line(reading: ReadingRecorded) -> MeterLine:
    fields = {name: getattr(reading, name) for name in MeterLine.model_fields}
    if reading.states:
        fields["states"] = {name: getattr(reading.states, name) for name in States.model_fields}
    return MeterLine.model_validate(fields)


def usage_of(
    point: DeliveryPoint, month: Month, contract: ContractKey, own: list[Piece[Contracted]]
) -> Usage:
    """A reading is billed in its last month under the contract, and split by days if it must."""
    start, end, state = own[0].start, own[-1].end, own[-1].state
    usage = Usage()
    readings = readings_for(point, start, end)
    for reading in readings:
        everyone = point.timeline.contracted(reading.first, reading.end)
        mine = [piece for piece in everyone if piece.state.contract == contract]
        if mine[-1].end > month.end:
            continue
        days = sum(piece.days for piece in everyone)
        usage.portions += [Portion(reading, piece, days) for piece in mine]
        usage.overlapping.append(reading)
        usage.shared |= len(mine) < len(everyone)
        if everyone[-1 if _later_pays(state) else 0].state.contract == contract:
            usage.owned.append(reading)
    if state.site.read_monthly:
        usage.missing, usage.notes = coverage(point, readings, start, end)
    said = remarks(point, usage.overlapping)
    usage.missing += said.missing
    usage.notes += said.notes
    return usage


def _later_pays(state: State) -> bool:
    return not state.book or state.book.interpretations.shared_reading_peak == "later"
