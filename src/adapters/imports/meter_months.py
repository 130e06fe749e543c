"""What `read_meter` gives. It is apart from the readers, which are imported only when needed."""

from datetime import datetime

from ...domain.documents import Number, Record
from ...domain.values.calendar import Month
from ...domain.values.phrases import Phrase


class MeterMonth(Record):
    """`kwh` is the high band where `kwh_nt` is given."""

    point: str
    month: Month
    max_kw: Number
    max_at: datetime
    kwh: Number
    intervals: int
    expected_intervals: int
    includes_losses: bool
    estimated_intervals: int = 0
    kwh_nt: Number | None = None
    max_kw_blocked: Number | None = None
    kvarh: Number | None = None
    kvarh_supplied: Number | None = None
    kwh_delivered: Number | None = None
    max_kw_delivered: Number | None = None


class MeterSummary(Record):
    months: tuple[MeterMonth, ...]
    warnings: tuple[Phrase, ...]
