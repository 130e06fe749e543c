"""What a subject may ask of a delivery point. It can look, and can record nothing."""

from datetime import date
from typing import Protocol

from .events import Changes
from .metering.reading import ReadingRecorded
from .metering.readings import Readings
from .timeline.law import Law
from .timeline.view import TimelineView


class PointView(Protocol):
    """`DeliveryPoint` says what each of these gives."""

    @property
    def name(self) -> str: ...
    @property
    def law(self) -> Law: ...
    @property
    def timeline(self) -> TimelineView: ...
    @property
    def changes(self) -> Changes: ...
    @property
    def readings(self) -> Readings: ...
    def readings_over(self, start: date, end: date) -> list[ReadingRecorded]: ...
