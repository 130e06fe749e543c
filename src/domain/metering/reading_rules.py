"""When a reading is refused: it must fall on connected days, and hold no other's energy."""

from ..documents import Breach
from ..lifecycle.connection import Connected
from ..point_view import PointView
from ..timeline.rules import breach
from .reading import ReadingRecorded


def breach_of(reading: ReadingRecorded, point: PointView, connection: Connected) -> Breach | None:
    first, last = reading.first, reading.last
    if last < connection.effective:
        return breach("not-connected", point=point.name, day=last)
    clashing = [r for r in point.readings_over(first, reading.end) if reading.clashes_with(r)]
    for other in (other for other in clashing if other.position != reading.replaces):
        if (other.first, other.last) != (first, last):
            return breach("reading-overlaps", first=other.first, last=other.last)
    if len(clashing) > 1:
        return breach("which-meter", name=", ".join(other.meter or "" for other in clashing))
    if connection.site.metering == "none":
        state = point.timeline.on(last)
        if state and state.site.metering == "none":
            return breach("unmetered", point=point.name)
    return None
