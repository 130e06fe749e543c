"""Files that end a day at 00:00 under that day's own date, where others write 24:00."""

from datetime import datetime, time

import polars as pl

from ....domain.values.calendar import DAY, SLOVAKIA
from .findings import MeterFindings
from .repeats import channel
from .stamps import FIXED_CLOCKS, QUARTER_SECONDS

_A_DAY_BACK = (-91, -95, -99)


class Midnights:
    """Such a row follows the day's 23:45. Taken at its word, it would end the day before."""

    def __init__(self, findings: MeterFindings) -> None:
        self._findings = findings
        self._zone = FIXED_CLOCKS.get(findings.feed.scheme.clock, SLOVAKIA)
        self._before: list[pl.DataFrame] = []

    def mended(self, block: pl.DataFrame) -> pl.DataFrame:
        same, slot = channel(block), pl.col("slot")
        own = block.select("row", *same, "slot")
        rows = pl.concat([*self._before, own])
        self._before = [own]
        falls = rows.filter(slot.diff().is_in(_A_DAY_BACK))["slot"].unique()
        ends = {each: later for each in falls if (later := self._a_day_later(each))}
        if not ends:
            return block
        rows = rows.with_columns(end=slot.replace_strict(ends, default=None, return_dtype=pl.Int32))
        # A day that is merely listed again goes on to 00:15.
        closes = (slot.shift() == pl.col("end") - 1) & slot.shift(-1).ne_missing(slot + 1)
        rows = rows.with_columns(closes=closes.over(same).fill_null(False)).tail(block.height)
        self._findings.note("same-day-midnight", rows.filter("closes")["row"])
        return block.with_columns(rows["end"].zip_with(rows["closes"], rows["slot"]).alias("slot"))

    def _a_day_later(self, slot: int) -> int | None:
        """Of a quarter-hour that ends at midnight."""
        end = datetime.fromtimestamp((slot + 1) * QUARTER_SECONDS, self._zone)
        return int((end + DAY).timestamp()) // QUARTER_SECONDS - 1 if end.time() == time() else None
