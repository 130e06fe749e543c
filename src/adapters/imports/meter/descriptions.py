"""The columns that say what a row's value means: its period, direction, unit and ratio."""

import re
from functools import partial

import polars as pl

from ....locales import joined, tell
from ...tables import ratios
from ...tables.problems import ColumnError, quoted
from ...tables.units import ELECTRIC, unit_named
from ...tables.vocabulary import folded
from .findings import MeterFindings
from .headings import is_a_register, is_offtake, series_marked
from .scheme import Scheme, objection_to
from .stamps import JOIN

FACTOR = "factor_"
"""With a series' name, the column of what its own row adds to the factor for kW."""
_CHECKED_ENDS = 50  # at the top of a block, beside those before a gap
_MINUTE = r"(?:^|[^\d:+])\d\d?:(\d\d)"


def of_its_direction(block: pl.DataFrame, findings: MeterFindings) -> pl.DataFrame:
    """Keep the rows that a column of directions gives to the lead series."""
    scheme = findings.scheme
    own = "delivered" if scheme.lead in ("delivered", "reactive_supplied") else "power"

    def is_its_own(text: str) -> bool:
        series = series_marked(text) if folded(text) else "power"
        if series not in (own, *scheme.directions):
            raise ColumnError(tell("meter.wrong-direction", text=text[:60]))
        findings.has_other_rows |= series != own
        return series == own

    return block.filter(findings.read(block, "direction", is_its_own, pl.Boolean))


def described(block: pl.DataFrame, findings: MeterFindings) -> pl.DataFrame:
    """Refuse the rows that mean something else. Units and ratios that vary become factors."""
    scheme, factors = findings.scheme, dict[str, pl.Series]()
    if "period" in block.columns:
        findings.read(block, "period", _check_the_period)
    if "quantity" in block.columns and scheme.lead == "power":
        findings.read(block, "quantity", partial(_check_the_quantity, scheme))
    if "until" in block.columns:
        findings.fail_with(_with_a_wrong_end(block).head(1), "until", "meter.wrong-end")
    measured = pl.col(scheme.lead).is_not_null()
    if roles := [role for role in scheme.columns if role.startswith(("ratio_", "multiplier_"))]:
        cells = pl.concat_str(pl.col(roles).cast(pl.String).fill_null(""), separator=JOIN)
        rows, ratio = block.with_columns(cells.alias(roles[0])), partial(_ratio, scheme, roles)
        by_ratio = findings.read(rows, roles[0], ratio, pl.Float64, measured)
        factors = dict.fromkeys(scheme.units, by_ratio)
    if "unit" in block.columns:
        by_unit = findings.read(block, "unit", partial(_to_kw, scheme), pl.Float64, measured)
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
            stated.append(ratios.Ratio(f"{scheme.titles[scheme.columns[role]]} {cell}", value))
    if cause := objection_to(stated, own or scheme.multiplier):
        raise ColumnError(joined(" ", cause, "" if own else tell("meter.ratio-by-row")))
    return float(own or 1)
