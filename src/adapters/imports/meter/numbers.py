"""A column of a meter file as numbers, with the values that their status rules out left empty."""

from fractions import Fraction
from functools import partial

import polars as pl

from ....domain.metering.profile import SCALE
from ....domain.values.names import unaccented
from ....locales import tell
from ...tables import values
from ...tables.problems import ColumnError
from ...tables.table import as_typed
from ...tables.units import Unit, number_and_unit
from ...tables.vocabulary import folded, means, mentioned
from .findings import MeterFindings
from .headings import LOW_BAND

ESTIMATED = "estimated_"
"""With a series' name, the column that marks its estimates. A block without any lacks it."""
MOST_KW = 10**6  # up to here a float carries nine decimals exactly


def numbers(block: pl.DataFrame, series: str, findings: MeterFindings) -> pl.Series:
    given, mark = block[series], findings.feed.mark
    # The shortest digits of a Float32 are what was meant.
    if given.dtype.is_numeric() and given.dtype != pl.Float32:
        number = given.cast(pl.Float64)
        return number.fill_nan(None) if number.is_nan().any() else number
    text = given.cast(pl.String)
    if mark != "." and given.dtype == pl.String:
        text = text.str.replace_many([".", ","], ["?", "." if mark else "?"])
    number = text.cast(pl.Float64, strict=False).fill_nan(None)
    if number.null_count() == given.null_count():
        return number
    expected = findings.scheme.units["power" if series == LOW_BAND else series]
    one = partial(_number, mark=mark, expected=expected)
    return number.fill_null(findings.read(block, series, one, pl.Float64, number.is_null()))


def has_a_value(cell: str) -> bool:
    return bool(folded(cell)) and not means("no_value", cell)


def _number(cell: str, mark: values.Mark | None, expected: Unit | None) -> float | None:
    if not has_a_value(cell):
        return None
    figure, unit = number_and_unit(as_typed(cell))
    if unit and unit != expected:
        usual = expected.symbol if expected else "–"
        raise ValueError(tell("meter.row-unit-differs", text=unit.symbol, unit=usual))
    return float(values.number(figure, mark))


def with_the_low_band(block: pl.DataFrame, findings: MeterFindings) -> pl.DataFrame:
    """Add a further column of offtake. Either may be empty, and a negative part spoils the sum."""
    parts = pl.col("power"), pl.lit(numbers(block, LOW_BAND, findings))
    least = pl.min_horizontal(parts)
    both = pl.when(least >= 0).then(pl.sum_horizontal(parts)).otherwise(least)
    return block.with_columns(power=both)


def exact(number: pl.Expr, to_kw: Fraction) -> pl.Expr:
    """In whole 10⁻⁹ kW. It is known to lie between 0 and `MOST_KW`, so the cast need not look."""
    return (number * float(to_kw * 10**SCALE) + 0.5).cast(pl.Int64, wrap_numerical=True)


def _is_estimated(status: str, findings: MeterFindings) -> bool | None:
    """Return None if the status rules its value out."""
    said = next(iter(mentioned("status", status)), "unknown")
    declared = (unaccented(each).split() for each in findings.scheme.options.valid_status)
    is_said_valid = unaccented(status).split() in declared  # "E+" and "E-" may be two codes
    if said == "missing" and is_said_valid:
        raise ColumnError(tell("meter.never-valid", text=status[:60]))
    if said == "unknown" and not is_said_valid and not values.is_nothing(status):
        findings.statuses.add(status)
        return None
    return None if said == "missing" else said == "estimated"


def with_status(block: pl.DataFrame, series: str, findings: MeterFindings) -> pl.DataFrame:
    """Empty the numbers that their status rules out, and mark the estimates."""
    marked = pl.repeat(False, block.height, eager=True)
    if (role := f"status_{series}") in block.columns:
        marked = findings.read(block, role, partial(_is_estimated, findings=findings), pl.Boolean)
        block = block.with_columns(block[series].set(marked.is_null(), None))
    if "estimated" in block.columns:
        marked |= findings.read(block, "estimated", _says_yes, pl.Boolean)
    return block.hstack([marked.fill_null(False).alias(ESTIMATED + series)] if marked.any() else [])


def _says_yes(cell: str) -> bool:
    is_a_status = mentioned("status", cell)[:1] == ["estimated"]
    return is_a_status or (bool(folded(cell)) and values.yes_or_no(cell))
