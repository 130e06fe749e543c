"""A column of a meter file as numbers, with the values that their status rules out left empty."""

from collections.abc import Sequence
from fractions import Fraction

import polars as pl

from ....domain.metering.profile import SCALE
from ....domain.values.names import unaccented
from ....locales import message_of, tell
from ...tables import values
from ...tables.cells import as_typed
from ...tables.units import number_and_unit
from ...tables.vocabulary import folded, means, mentioned
from .findings import MeterFindings
from .headings import LOW_BAND

ESTIMATED = "estimated_"
"""With a series' name, the column that marks its estimates. A block without any lacks it."""
MOST_KW = 10**6  # up to here a float carries nine decimals exactly


def numbers(block: pl.DataFrame, series: str, findings: MeterFindings) -> pl.Series:
    given, mark = block[series], findings.feed.mark
    if given.dtype == pl.Float32:
        given = given.cast(pl.String)  # its shortest digits are what was meant
    if given.dtype.is_numeric():
        number = given.cast(pl.Float64)
        return number.fill_nan(None) if number.is_nan().any() else number
    text = given.cast(pl.String)
    plain = text
    if mark != ".":
        plain = text.str.replace_many([".", ","], ["?", "." if mark else "?"])
    number = plain.cast(pl.Float64, strict=False).fill_nan(None)
    if number.null_count() == text.null_count():
        return number
    expected = findings.feed.scheme.units["power" if series == LOW_BAND else series]
    read: dict[str, float | None] = {}
    errors: dict[str, str] = {}
    for cell in text.filter(number.is_null()).drop_nulls().unique():
        try:
            is_empty = not folded(cell) or means("no_value", cell)
            figure, unit = number_and_unit(as_typed(cell))
            if unit and unit != expected:
                usual = expected.symbol if expected else "–"
                raise ValueError(tell("meter.row-unit-differs", text=unit.symbol, unit=usual))
            read[cell] = None if is_empty else float(values.number(figure, mark))
        except ValueError as error:
            errors[cell] = message_of(error)
    unread = block.with_columns(text).filter(text.is_in(list(errors)))
    findings.fail(unread, series, errors.__getitem__)
    if not read:
        return number
    slow = pl.Series(list(read.values()), dtype=pl.Float64)
    return number.fill_null(text.replace_strict(list(read), slow, default=None))


def with_the_low_band(block: pl.DataFrame, findings: MeterFindings) -> pl.DataFrame:
    """Add a further column of offtake. Either may be empty, and a negative part spoils the sum."""
    parts = pl.col("power"), pl.lit(numbers(block, LOW_BAND, findings))
    least = pl.min_horizontal(parts)
    both = pl.when(least >= 0).then(pl.sum_horizontal(parts)).otherwise(least)
    return block.with_columns(power=both)


def exact(number: pl.Expr, to_kw: Fraction) -> pl.Expr:
    """In whole 10⁻⁹ kW. It is known to lie between 0 and `MOST_KW`, so the cast need not look."""
    return (number * float(to_kw * 10**SCALE) + 0.5).cast(pl.Int64, wrap_numerical=True)


def is_declared(status: str, declared: Sequence[str]) -> bool:
    """Signs count, since "E+" and "E-" may be two codes."""
    return unaccented(status).split() in (unaccented(each).split() for each in declared)


def verdict(status: str, declared: Sequence[str]) -> str:
    """Return "valid", "estimated", "missing" or "unknown"."""
    if values.is_nothing(status):
        return "valid"
    said = next(iter(mentioned("status", status)), "unknown")
    return "valid" if said == "unknown" and is_declared(status, declared) else said


def with_status(block: pl.DataFrame, series: str, findings: MeterFindings) -> pl.DataFrame:
    """The series holds numbers by now."""
    estimated = []
    if (role := f"status_{series}") in block.columns:
        said, declared = block[role].cast(pl.String), findings.feed.scheme.options.valid_status
        by_verdict: dict[str, list[str]] = {"estimated": [], "missing": [], "unknown": []}
        for status in said.drop_nulls().unique():
            by_verdict.setdefault(verdict(status, declared), []).append(status)
        findings.note_statuses(by_verdict["unknown"])
        if wrong := [status for status in by_verdict["missing"] if is_declared(status, declared)]:
            findings.fail_with(block.filter(said.is_in(wrong)).head(1), role, "meter.never-valid")
        if invalid := by_verdict["missing"] + by_verdict["unknown"]:
            ruled_out = said.is_in(invalid).fill_null(False)
            block = block.with_columns(block[series].set(ruled_out, None))
        if by_verdict["estimated"]:
            estimated.append(said.is_in(by_verdict["estimated"]))
    if "estimated" in block.columns:
        estimated.append(_yes(block, "estimated", findings))
    if not estimated:
        return block
    marked = pl.any_horizontal(pl.lit(each.fill_null(False)) for each in estimated)
    return block.with_columns(marked.alias(ESTIMATED + series))


def _yes(block: pl.DataFrame, role: str, findings: MeterFindings) -> pl.Series:
    said, yes, unclear = block[role].cast(pl.String), list[str](), list[str]()
    for cell in said.drop_nulls().unique():
        try:
            if folded(cell) and values.yes_or_no(cell):
                yes.append(cell)
        except ValueError:
            (yes if verdict(cell, ()) == "estimated" else unclear).append(cell)
    wrong = block.filter(said.is_in(unclear)).head(1)
    findings.fail(wrong, role, lambda cell: tell("meter.not-yes-or-no", text=repr(cell[:60])))
    return said.is_in(yes)
