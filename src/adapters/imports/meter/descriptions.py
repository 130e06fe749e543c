"""The columns that say what a row's value means: its period, direction, unit and ratio."""

import re
from collections.abc import Callable
from fractions import Fraction
from math import prod

import polars as pl

from ....locales import joined, tell
from ...tables import ratios
from ...tables.units import ELECTRIC, unit_named
from ...tables.vocabulary import folded
from .findings import MeterFindings
from .headings import is_a_register, is_offtake, series_marked
from .scheme import Scheme, objection_to

FACTOR = "factor_"
"""With a series' name, the column of what its own row adds to the factor for kW."""
_CHECKED_ENDS = 50
Objection = Callable[[str], str | None]


def described(block: pl.DataFrame, findings: MeterFindings) -> pl.DataFrame:
    """Rows that mean something else are errors. Units and ratios that vary become factors."""
    scheme = findings.feed.scheme
    _refuse(block, "period", findings, _wrong_period)
    if scheme.lead == "power":
        cumulative = scheme.options.cumulative
        _refuse(block, "quantity", findings, lambda kind: _wrong_kind(kind, cumulative=cumulative))
    if "until" in block.columns:
        some = block.head(_CHECKED_ENDS).with_columns(pl.col("stamp", "until").cast(pl.String))
        apart = [_not_a_quarter(*pair) for pair in some.select("stamp", "until").iter_rows()]
        wrong_end = some.filter(pl.Series(apart, dtype=pl.Boolean)).head(1)
        findings.fail_with(wrong_end, "until", "meter.wrong-end")
    by_unit, by_ratio = _unit_factor(block, findings), _ratio_factor(block, findings)
    factors = dict.fromkeys(scheme.units, by_ratio) if by_ratio is not None else {}
    if by_unit is not None:
        factors[scheme.lead] = by_unit if by_ratio is None else by_unit * by_ratio
    return block.hstack([factor.alias(FACTOR + series) for series, factor in factors.items()])


def _refuse(block: pl.DataFrame, role: str, findings: MeterFindings, objection: Objection) -> None:
    """The first row whose text in that role is objected to."""
    if role in block.columns:
        said = block[role].cast(pl.String).fill_null("")
        wrong = [text for text in said.unique() if objection(text)]
        first = block.with_columns(said).filter(said.is_in(wrong)).head(1)
        findings.fail(first, role, lambda text: objection(text) or "")


def _wrong_period(text: str) -> str | None:
    if re.fullmatch(r"|15( 0+)?( ?min.*)?|1 50*e 0?1|pt15m|00? 15( 00)?", folded(text)):
        return None
    return tell("meter.wrong-period", text=text[:60])


def of_its_direction(block: pl.DataFrame, findings: MeterFindings) -> pl.DataFrame:
    """Keep the rows that a column of directions gives to the lead series."""
    scheme, said = findings.feed.scheme, block["direction"].cast(pl.String).fill_null("")
    own = "delivered" if scheme.lead in ("delivered", "reactive_supplied") else "power"
    series = {text: series_marked(text) if folded(text) else "power" for text in said.unique()}
    known = (own, *scheme.directions)
    unknown = said.is_in([text for text in series if series[text] not in known])
    findings.fail_with(block.filter(unknown).head(1), "direction", "meter.wrong-direction")
    findings.has_other_rows |= {*series.values()} != {own}
    return block.filter(said.is_in([text for text in series if series[text] == own]))


def _wrong_kind(text: str, *, cumulative: bool | None) -> str | None:
    if not is_offtake(text):
        return tell("meter.wrong-direction", text=text[:60])
    if is_a_register(text) and cumulative is None:
        return tell("meter.register-titled", title=repr(text[:60]))
    return None


def _not_a_quarter(start: str, end: str | None) -> bool:
    """By the minutes of the clock, which may jump an hour. Either may be a second short."""
    first, last = (re.search(r"(?<![\d:+])\d\d?:(\d\d)", text or "") for text in (start, end))
    return bool(first and last and (int(last[1]) - int(first[1])) % 60 not in (14, 15, 16))


def _unit_factor(block: pl.DataFrame, findings: MeterFindings) -> pl.Series | None:
    scheme = findings.feed.scheme
    if "unit" not in block.columns:
        return None
    expected = scheme.units[scheme.lead]

    def objection(text: str) -> str | None:
        unit = unit_named(text)
        if expected:
            if unit == expected or not folded(text):
                return None
            return tell("meter.row-unit-differs", text=text[:60], unit=expected.symbol)
        is_reactive = scheme.lead.startswith("reactive")
        if not unit or unit.measures not in ELECTRIC or unit.is_reactive != is_reactive:
            return tell("meter.unit-not-known", text=repr(text[:60]))
        if scheme.energy_only not in (None, unit.is_energy):
            if scheme.options.cumulative:
                return tell("meter.register-of-power", unit=unit.symbol)
            role = "kwh" if scheme.energy_only else "kw"
            return tell("meter.role-differs", role=role, unit=unit.symbol)
        return None

    _refuse(block.drop_nulls(scheme.lead), "unit", findings, objection)
    if expected:
        return None
    said = block["unit"].cast(pl.String).fill_null("")
    known = {text: unit_named(text) for text in said.unique()}
    scheme.energy_in_rows |= any(unit and unit.is_energy for unit in known.values())
    to_kw = {text: float(unit.to_kw) if unit else 0.0 for text, unit in known.items()}
    return said.replace_strict(to_kw, return_dtype=pl.Float64)


def _ratio_factor(block: pl.DataFrame, findings: MeterFindings) -> pl.Series | None:
    """A column of ratios is used if the user names it, and must otherwise agree with the option."""
    scheme = findings.feed.scheme
    roles = [role for role in scheme.columns if role.startswith(("ratio_", "multiplier_"))]
    if not roles:
        return None
    named = [role for role in roles if role.startswith("multiplier_")]
    texts = block.select("row", scheme.lead, pl.col(roles).cast(pl.String).fill_null(""))
    distinct = texts.drop_nulls(scheme.lead).unique(roles, keep="first", maintain_order=True)
    factors = []
    for number, cells in enumerate(distinct.iter_rows(named=True)):
        filled = {role: cells[role] for role in roles if role in named or folded(cells[role])}
        stated = {role: _ratio(scheme, role, cell) for role, cell in filled.items()}
        if unclear := [role for role in named if not stated[role].value]:
            findings.fail_with(distinct[number], unclear[0], "meter.row-ratio-unclear")
            return None
        own = prod(filter(None, [stated.pop(role).value for role in named]), start=Fraction(1))
        if cause := objection_to([*stated.values()], own if named else scheme.multiplier):
            cause = joined(" ", cause, "" if named else tell("meter.ratio-by-row"))
            findings.fail(distinct[number], next(iter(stated)), cause)
            return None
        factors.append(float(own))
    if not named:
        return None
    table = distinct.select(roles).with_columns(factor=pl.Series(factors, dtype=pl.Float64))
    return texts.join(table, on=roles, how="left", maintain_order="left")["factor"]


def _ratio(scheme: Scheme, role: str, cell: str) -> ratios.Ratio:
    return ratios.Ratio(f"{scheme.titles[scheme.columns[role]]} {cell}", ratios.value_of(cell))
