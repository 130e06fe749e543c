"""Giving each row its quarter-hour, and judging the rows that have none."""

from datetime import datetime, time

import polars as pl

from ....domain.values.calendar import DAY, SLOVAKIA
from ....locales import tell
from ...tables.problems import quoted
from . import stamps
from .feed import Feed
from .headings import LOW_BAND
from .numbers import numbers
from .repeats import channel
from .stamps import FIRST_SLOT, JOIN, LAST_SLOT, NTH, QUARTER_SECONDS

MOST_KEPT = 500_000
_USUAL = r"^\d{4}-\d\d-\d\dT\d\d:(00|15|30|45):00\+0[012]:00$"
_ISO = "%Y-%m-%dT%H:%M:%S%.f%:z"
_SLOTS = pl.Schema({"slot": pl.Int32, "other": pl.Int32})
_A_DAY_BACK = (-91, -95, -99)


class Timetable:
    """It reads each distinct stamp once: a year has 35,040, however many points share them."""

    def __init__(self, feed: Feed) -> None:
        self._feed, self._scheme = feed, feed.scheme
        self._known = pl.DataFrame()
        self._errors: dict[str, Exception] = {"": ValueError()}
        """Why each text that is no total gives no time. An empty cell is never looked up."""
        self._footers = pl.DataFrame(schema={"row": pl.UInt32, "stamp": pl.String})
        """Rows of words that are errors only if values follow them."""
        self._before: list[pl.DataFrame] = []

    def with_slots(self, block: pl.DataFrame) -> pl.DataFrame:
        """Add `slot`, and in the autumn hour the `other` one. Drop the rows with no time."""
        if block["stamp"].dtype == pl.Datetime:  # `index_of` cannot look milliseconds up
            block = block.with_columns(pl.col("stamp").dt.cast_time_unit("us"))
        else:
            block = block.with_columns(pl.col("stamp").cast(pl.String))
        if not 0 < self._known.height <= MOST_KEPT:
            self._known = self._read(block["stamp"].clear())
        found = self._looked_up(block)
        missing = found.filter(pl.col("slot").is_null())["stamp"].unique(maintain_order=True)
        if len(new := missing.filter(~missing.is_in(self._known["stamp"].implode()))):
            self._known = pl.concat([self._known, self._read(new)], rechunk=True)
            found = self._looked_up(block)
        block = block.hstack(found.drop("stamp").rechunk())
        if block["slot"].has_nulls():
            self._judge_unplaced(block.filter(pl.col("slot").is_null()))
            block = block.drop_nulls("slot")
        # Words amid the values may head those of another point or series.
        amid = pl.col("row") < (block["row"].max() or 0)
        self._feed.fail(self._footers.filter(amid), "stamp", "meter.words-amid")
        self._footers = self._footers.filter(~amid)
        return block

    def _looked_up(self, block: pl.DataFrame) -> pl.DataFrame:
        """Most files go through the same stamps for each point, and comparing beats hashing."""
        known, given = self._known, block["stamp"]
        first = known["stamp"].index_of(given[0]) if 0 < len(given) < 500 * len(known) else None
        if first is not None:
            in_turn = pl.concat([known] * (len(given) // len(known) + 2)).slice(first, len(given))
            if in_turn["stamp"].equals(given):
                return in_turn
        return given.to_frame().join(known, on="stamp", how="left", maintain_order="left")

    def _read(self, new: pl.Series) -> pl.DataFrame:
        """The usual stamps, ISO with an offset, are read all at once, and the others one by one."""
        text, scheme = pl.lit(_as_text(new)), self._scheme
        usual = pl.when(text.str.contains(_USUAL) & (not scheme.clock)).then(text)
        moment = usual.str.to_datetime(_ISO, time_zone="UTC", strict=False)
        slot = (moment.dt.epoch("s") // QUARTER_SECONDS).cast(pl.Int32)
        slot = pl.when(slot.is_between(FIRST_SLOT, LAST_SLOT - 1)).then(slot - int(scheme.end))
        found = new.to_frame().with_columns(slot=slot, other=pl.lit(None, pl.Int32))
        others = found.filter(pl.col("slot").is_null())["stamp"]
        read = pl.DataFrame(list(map(self._slots, _as_text(others))), _SLOTS, orient="row")
        return found.update(read.with_columns(others), on="stamp")

    def _slots(self, text: str) -> tuple[int | None, ...]:
        try:
            found = stamps.slots(text.strip(), end=self._scheme.end, clock=self._scheme.clock)
        except (ValueError, OverflowError) as error:
            self._errors |= {} if stamps.is_a_total(text) else {text: error.with_traceback(None)}
            return None, None
        return (*found, None)[:2]

    def _judge_unplaced(self, rows: pl.DataFrame) -> None:
        """Totals and remarks pass, and so do zeros in the hour that does not exist."""
        feed, errors, stamp = self._feed, self._errors, pl.col("stamp")
        rows = rows.with_columns(_as_text(rows["stamp"]).fill_null(""))
        in_spring = [text for text in errors if isinstance(errors[text], stamps.SkippedTimeError)]
        skipped = rows.filter(stamp.is_in(in_spring))
        read = [name for name in (*self._scheme.units, LOW_BAND) if name in rows.columns]
        skipped = skipped.with_columns(numbers(skipped, name, feed) for name in read)
        padding = skipped.filter(pl.all_horizontal(pl.col(read).fill_null(0) == 0))
        feed.note("skipped-hour", padding["row"])
        rows = rows.join(padding, on="row", how="anti", maintain_order="left")
        if feed.remarks:
            rows = feed.remarks.others(rows)
        wrong = rows.filter(stamp.is_in(list(errors)))
        lead = pl.col(self._scheme.lead).cast(pl.String).fill_null("")
        is_dated, has_a_value = stamp.str.contains(r"\w"), lead.str.contains(r"\w")
        feed.fail(wrong.filter(~is_dated, has_a_value), "stamp", "meter.no-time")
        is_a_footer = stamp.str.contains(r"^\W*\p{L}") & ~lead.str.contains(r"^\W*\d")
        self._footers.vstack(wrong.filter(is_a_footer).select("row", "stamp"), in_place=True)
        feed.read(wrong.filter(is_dated, ~is_a_footer), "stamp", self._refuse)

    def _refuse(self, text: str) -> None:
        shown = quoted(text.replace(JOIN, " ").replace(NTH, ""))
        raise ValueError(tell("meter.time", text=shown, cause=self._errors[text]))

    def with_midnights_mended(self, block: pl.DataFrame) -> pl.DataFrame:
        """Some files end a day at 00:00 under its own date. Such a row follows the day's 23:45."""
        same, slot = channel(block), pl.col("slot")
        own = block.select("row", *same, "slot")
        rows, self._before = pl.concat([*self._before, own]), [own]
        falls = rows.filter(slot.diff().is_in(_A_DAY_BACK))["slot"].unique()
        ends = {each: later for each in falls if (later := self._a_day_later(each))}
        if not ends:
            return block
        rows = rows.with_columns(end=slot.replace_strict(ends, default=None, return_dtype=pl.Int32))
        # A day that is merely listed again goes on to 00:15.
        closes = (slot.shift() == pl.col("end") - 1) & slot.shift(-1).ne_missing(slot + 1)
        rows = rows.with_columns(closes=closes.over(same).fill_null(False)).tail(block.height)
        self._feed.note("same-day-midnight", rows.filter("closes")["row"])
        return block.with_columns(rows["end"].zip_with(rows["closes"], rows["slot"]).alias("slot"))

    def _a_day_later(self, slot: int) -> int | None:
        """Of a quarter-hour that ends at midnight."""
        zone = stamps.FIXED_CLOCKS.get(self._scheme.clock, SLOVAKIA)
        end = datetime.fromtimestamp((slot + 1) * QUARTER_SECONDS, zone)
        return int((end + DAY).timestamp()) // QUARTER_SECONDS - 1 if end.time() == time() else None


def _as_text(given: pl.Series) -> pl.Series:
    is_zoned = isinstance(given.dtype, pl.Datetime) and given.dtype.time_zone
    return given.dt.strftime(_ISO) if is_zoned else given.cast(pl.String)
