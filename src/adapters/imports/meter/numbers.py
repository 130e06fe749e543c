"""A row's values as numbers, by what it says of them: status, period, direction, unit and ratio."""

import re
from fractions import Fraction
from functools import partial

import polars as pl

from ....domain.metering.profile import SCALE
from ....domain.values.names import unaccented
from ....locales import joined, tell
from ...tables import ratios, values
from ...tables.problems import ColumnError, quoted
from ...tables.table import as_typed
from ...tables.units import ELECTRIC, Unit, number_and_unit, unit_named
from ...tables.vocabulary import folded, means, mentioned
from .feed import Feed
from .headings import LOW_BAND, is_a_register, is_offtake, series_marked
from .scheme import Scheme, objection_to
from .stamps import JOIN

ESTIMATED = "estimated_"
"""With a series' name, the column that marks its estimates. A block without any lacks it."""
MOST_KW = 10**6  # up to here a float carries nine decimals exactly
FACTOR = "factor_"
"""With a series' name, the column of what its own row adds to the factor for kW."""
_CHECKED_ENDS = 50  # at the top of a block, beside those before a gap
_MINUTE = r"(?:^|[^\d:+])\d\d?:(\d\d)"


def numbers(block: pl.DataFrame, series: str, feed: Feed) -> pl.Series:
    given, mark = block[series], feed.mark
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
    expected = feed.scheme.units["power" if series == LOW_BAND else series]
    one = partial(_number, mark=mark, expected=expected)
    return number.fill_null(feed.read(block, series, one, pl.Float64, number.is_null()))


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


def with_the_low_band(block: pl.DataFrame, feed: Feed) -> pl.DataFrame:
    """Add a further column of offtake. Either may be empty, unless they are registers.

    A negative part spoils the sum.
    """
    parts = pl.col("power"), pl.lit(numbers(block, LOW_BAND, feed))
    least = pl.min_horizontal(parts)
    both = pl.sum_horizontal(parts, ignore_nulls=not feed.scheme.options.cumulative)
    return block.with_columns(power=pl.when(least >= 0).then(both).otherwise(least))


def exact(number: pl.Expr, to_kw: Fraction) -> pl.Expr:
    """In whole 10⁻⁹ kW. It is known to lie between 0 and `MOST_KW`, so the cast need not look."""
    return (number * float(to_kw * 10**SCALE) + 0.5).cast(pl.Int64, wrap_numerical=True)


def _is_estimated(status: str, feed: Feed) -> bool | None:
    """Return None if the status rules its value out."""
    said = next(iter(mentioned("status", status)), "unknown")
    declared = (unaccented(each).split() for each in feed.scheme.options.valid_status)
    is_said_valid = unaccented(status).split() in declared  # "E+" and "E-" may be two codes
    if said == "missing" and is_said_valid:
        raise ColumnError(tell("meter.never-valid", text=status[:60]))
    if said == "unknown" and not is_said_valid and not values.is_nothing(status):
        feed.statuses.add(status)
        return None
    return None if said == "missing" else said == "estimated"


def with_status(block: pl.DataFrame, series: str, feed: Feed) -> pl.DataFrame:
    """Empty the numbers that their status rules out, and mark the estimates."""
    marked = pl.repeat(False, block.height, eager=True)
    if (role := f"status_{series}") in block.columns:
        marked = feed.read(block, role, partial(_is_estimated, feed=feed), pl.Boolean)
        block = block.with_columns(block[series].set(marked.is_null(), None))
    if "estimated" in block.columns:
        marked |= feed.read(block, "estimated", _says_yes, pl.Boolean)
    return block.hstack([marked.fill_null(False).alias(ESTIMATED + series)] if marked.any() else [])


def _says_yes(cell: str) -> bool:
    is_a_status = mentioned("status", cell)[:1] == ["estimated"]
    return is_a_status or (bool(folded(cell)) and values.yes_or_no(cell))


def of_its_direction(block: pl.DataFrame, feed: Feed) -> pl.DataFrame:
    """Keep the rows that a column of directions gives to the lead series."""
    scheme = feed.scheme
    own = "delivered" if scheme.lead in ("delivered", "reactive_supplied") else "power"

    def is_its_own(text: str) -> bool:
        series = series_marked(text) if folded(text) else "power"
        if series not in (own, *scheme.directions):
            raise ColumnError(tell("meter.wrong-direction", text=text[:60]))
        feed.has_other_rows |= series != own
        return series == own

    return block.filter(feed.read(block, "direction", is_its_own, pl.Boolean))


def described(block: pl.DataFrame, feed: Feed) -> pl.DataFrame:
    """Refuse the rows that mean something else. Units and ratios that vary become factors."""
    scheme, factors = feed.scheme, dict[str, pl.Series]()
    if "period" in block.columns:
        feed.read(block, "period", _check_the_period)
    if "quantity" in block.columns and scheme.lead == "power":
        feed.read(block, "quantity", partial(_check_the_quantity, scheme))
    if "until" in block.columns:
        feed.fail(_with_a_wrong_end(block).head(1), "until", "meter.wrong-end")
    measured = pl.col(scheme.lead).is_not_null()
    if roles := [role for role in scheme.columns if role.startswith(("ratio_", "multiplier_"))]:
        cells = pl.concat_str(pl.col(roles).cast(pl.String).fill_null(""), separator=JOIN)
        rows, ratio = block.with_columns(cells.alias(roles[0])), partial(_ratio, scheme, roles)
        by_ratio = feed.read(rows, roles[0], ratio, pl.Float64, measured)
        factors = dict.fromkeys(scheme.units, by_ratio)
    if "unit" in block.columns:
        by_unit = feed.read(block, "unit", partial(_to_kw, scheme), pl.Float64, measured)
        factors[scheme.lead] = by_unit * factors.get(scheme.lead, 1)
    return block.hstack([factor.alias(FACTOR + series) for series, factor in factors.items()])


def _check_the_period(text: str) -> None:
    if not re.fullmatch(r"|15( 0+)?( ?min.*)?|1 50*e 0?1|pt15m|00? 15( 00)?", folded(text)):
        raise ColumnError(tell("meter.wrong-period", text=text[:60]))


def _check_the_quantity(scheme: Scheme, text: str) -> None:
    if not is_offtake(text):
        raise ColumnError(tell("meter.wrong-direction", text=text[:60]))
    if is_a_register(text) and scheme.options.cumulative is None:
        raise ColumnError(tell("meter.register-titled", title=quoted(text)))


def _with_a_wrong_end(block: pl.DataFrame) -> pl.DataFrame:
    """Go by the minutes of the clock, which may jump an hour. Either may be a second short."""
    is_before_a_gap = pl.col("slot").diff(-1).ne_missing(-1)
    rows = block.filter(is_before_a_gap | (pl.int_range(pl.len()) < _CHECKED_ENDS))
    times = (pl.col(role).cast(pl.String) for role in ("stamp", "until"))
    start, end = (time.str.extract(_MINUTE).cast(pl.Int32, strict=False) for time in times)
    return rows.filter(~((end - start) % 60).is_between(14, 16))


def _to_kw(scheme: Scheme, text: str) -> float:
    """Return the factor of a row's unit, which is 1 if it only repeats that of its column."""
    unit, is_reactive = unit_named(text), scheme.lead.startswith("reactive")
    if expected := scheme.units[scheme.lead]:
        if unit != expected and folded(text):
            raise ColumnError(tell("meter.row-unit-differs", text=text[:60], unit=expected.symbol))
        return 1.0
    if not unit or unit.measures not in ELECTRIC or unit.is_reactive != is_reactive:
        raise ColumnError(tell("meter.unit-not-known", text=quoted(text)))
    if scheme.energy_only not in (None, unit.is_energy):
        key = "meter.register-of-power" if scheme.options.cumulative else "meter.role-differs"
        raise ColumnError(tell(key, role="kwh" if scheme.energy_only else "kw", unit=unit.symbol))
    scheme.energy_in_rows |= unit.is_energy
    return float(unit.to_kw)


def _ratio(scheme: Scheme, roles: list[str], cells: str) -> float:
    """A column of ratios is used if the user names it, and must otherwise agree with the option."""
    own, stated = None, []
    for role, cell in zip(roles, cells.split(JOIN), strict=True):
        value, is_named = ratios.value_of(cell), role.startswith("multiplier_")
        if is_named and not value:
            raise ColumnError(tell("meter.row-ratio-unclear", text=cell[:60]))
        if is_named and value:
            own = value * (own or 1)
        elif folded(cell):
            stated.append(ratios.Ratio(f"{scheme.columns[role].title} {cell}", value))
    if cause := objection_to(stated, own or scheme.multiplier):
        raise ColumnError(joined(" ", cause, "" if own else tell("meter.ratio-by-row")))
    return float(own or 1)
