"""Each distinct stamp is read once: a year has 35,040, however many points share them."""

import polars as pl

from ....locales import tell
from ...tables.options import Clock
from ...tables.problems import quoted
from ...tables.vocabulary import folded
from .stamps import (
    FIRST_SLOT,
    JOIN,
    LAST_SLOT,
    NTH,
    QUARTER_SECONDS,
    SkippedTimeError,
    is_a_total,
    slots,
)

MOST_KEPT = 500_000
_MOST_TURNS = 500
_USUAL = r"^\d{4}-\d\d-\d\dT\d\d:(00|15|30|45):00\+0[012]:00$"
_ITS_FORMAT = "%Y-%m-%dT%H:%M:%S%:z"
_SCHEMA = pl.Schema({"stamp": pl.String, **dict.fromkeys(("slot", "first", "second"), pl.Int32)})


class StampTable:
    def __init__(self, clock: Clock | None, *, end: bool) -> None:
        self._end, self._clock = end, clock
        self._known = pl.DataFrame(schema=_SCHEMA)
        self.errors: dict[str, str] = {}
        self.skipped_times: list[str] = []
        """Those of the errors that lie in the hour which the clocks skip."""

    def joined(self, block: pl.DataFrame) -> pl.DataFrame:
        """Add `slot`, and in the autumn hour `first` and `second`. A total has no slot."""
        if self._known.height > MOST_KEPT:
            self._known = self._known.clear()
        block = block.with_columns(pl.col("stamp").cast(pl.String))
        stamps = block.select("stamp")
        found = self._looked_up(stamps)
        if found["slot"].has_nulls():
            unplaced = found.filter(pl.col("slot").is_null())["stamp"].unique(maintain_order=True)
            new = unplaced.filter(~unplaced.is_in(self._known["stamp"].implode()))
            if len(new):
                self._learn(new.to_frame())
                found = self._looked_up(stamps)
        return block.hstack(found.drop("stamp").rechunk())

    def _looked_up(self, stamps: pl.DataFrame) -> pl.DataFrame:
        if (found := self._in_turn(stamps["stamp"])) is not None:
            return found
        return stamps.join(self._known, on="stamp", how="left", maintain_order="left")

    def _in_turn(self, stamps: pl.Series) -> pl.DataFrame | None:
        """Most files go through the same stamps for each point, and comparing beats hashing."""
        known = self._known
        if not 0 < len(stamps) <= known.height * _MOST_TURNS:
            return None
        if (first := known["stamp"].index_of(stamps[0])) is None:
            return None
        turns = pl.concat([known] * (len(stamps) // known.height + 2), rechunk=False)
        found = turns.slice(first, len(stamps))
        return found if found["stamp"].equals(stamps) else None

    def _learn(self, new: pl.DataFrame) -> None:
        """The table keeps the order in which the stamps first came."""
        usual = self._with_offsets(new)
        others = new.join(usual, on="stamp", how="anti", maintain_order="left")["stamp"]
        read = pl.DataFrame(list(map(self._read, others)), schema=_SCHEMA, orient="row")
        found = pl.concat([read, usual], how="diagonal")
        found = new.join(found, on="stamp", how="left", maintain_order="left")
        self._known = pl.concat([self._known, found], rechunk=True)

    def _with_offsets(self, new: pl.DataFrame) -> pl.DataFrame:
        """The sound ones of the usual stamps, ISO with an offset, which are read all at once."""
        usual = new.clear() if self._clock else new.filter(pl.col("stamp").str.contains(_USUAL))
        moment = pl.col("stamp").str.to_datetime(_ITS_FORMAT, time_zone="UTC", strict=False)
        slot = moment.dt.epoch("s") // QUARTER_SECONDS
        read = usual.with_columns(slot=slot).filter(slot.is_between(FIRST_SLOT, LAST_SLOT - 1))
        return read.with_columns((pl.col("slot") - int(self._end)).cast(pl.Int32))

    def _read(self, text: str) -> tuple[str, int | None, int | None, int | None]:
        try:
            alone, first, second = slots(text.strip(), end=self._end, clock=self._clock)
        except (ValueError, OverflowError) as error:
            if isinstance(error, SkippedTimeError):
                self.skipped_times.append(text)
            if folded(text) and not is_a_total(text):
                shown = quoted(text.replace(JOIN, " ").replace(NTH, ""))
                self.errors[text] = tell("meter.time", text=shown, cause=error)
            return text, None, None, None
        return (text, alone, None, None) if first == second else (text, alone, first, second)
