"""The columns that say what a row's value means: its period, direction, unit and ratio."""

import re
from collections.abc import Callable
from fractions import Fraction
from math import prod

import polars as pl

from ....locales import joined, tell
from ...tables.values import folded
from . import ratios
from .findings import MeterFindings
from .headings import heading
from .layouts import is_offtake
from .units import only_a_unit

FACTOR = "factor_"
"""With a series' name, the column of what its own row adds to the factor for kW."""
_CHECKED_ENDS = 50


def described(block: pl.DataFrame, findings: MeterFindings) -> pl.DataFrame:
    """Rows that mean something else are errors. Units and ratios that vary become factors."""
    layout = findings.feed.layout
    _refuse(block, "period", findings, _wrong_period)
    if layout.lead == "power":
        _refuse(block, "direction", findings, _wrong_direction)
        cumulative = layout.options.cumulative
        _refuse(block, "kind", findings, lambda kind: _wrong_kind(kind, cumulative=cumulative))
    if "until" in block.columns:
        some = block.head(_CHECKED_ENDS).with_columns(pl.col("stamp", "until").cast(pl.String))
        apart = [_not_a_quarter(*pair) for pair in some.select("stamp", "until").iter_rows()]
        wrong_end = some.filter(pl.Series(apart, dtype=pl.Boolean)).head(1)
        findings.fail_with(wrong_end, "until", "meter.wrong-end")
    by_unit, by_ratio = _unit_factor(block, findings), _ratio_factor(block, findings)
    factors = dict.fromkeys(layout.units, by_ratio) if by_ratio is not None else {}
    if by_unit is not None:
        factors[layout.lead] = by_unit if by_ratio is None else by_unit * by_ratio
    return block.hstack([factor.alias(FACTOR + series) for series, factor in factors.items()])


def _refuse(
    block: pl.DataFrame, role: str, findings: MeterFindings, objection: Callable[[str], str | None]
) -> None:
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


def _wrong_direction(text: str) -> str | None:
    if folded(text) in ("", "odber", "spotreba", "offtake") or heading(text).role == "power":
        return None
    return tell("meter.wrong-direction", text=text[:60])


def _wrong_kind(text: str, *, cumulative: bool | None) -> str | None:
    if not is_offtake(text):
        return tell("meter.wrong-direction", text=text[:60])
    if heading(text).is_register and cumulative is None:
        return tell("meter.register-titled", title=repr(text[:60]))
    return None


def _not_a_quarter(start: str, end: str | None) -> bool:
    """By the minutes of the clock, which may go an hour on or back. An end may be 00:14:59."""
    first, last = (re.search(r"(?<![\d:+])\d\d?:(\d\d)", text or "") for text in (start, end))
    return bool(first and last and (int(last[1]) - int(first[1])) % 60 not in (14, 15))


def _unit_factor(block: pl.DataFrame, findings: MeterFindings) -> pl.Series | None:
    layout = findings.feed.layout
    if "unit" not in block.columns:
        return None
    expected = layout.units[layout.lead]

    def objection(text: str) -> str | None:
        unit = only_a_unit(text)
        if expected:
            if unit == expected or not folded(text):
                return None
            return tell("meter.row-unit-differs", text=text[:60], unit=expected.name)
        if not unit or unit.is_reactive != layout.lead.startswith("reactive"):
            return tell("meter.unit-not-known", text=repr(text[:60]))
        if layout.energy_only not in (None, unit.is_energy):
            if layout.options.cumulative:
                return tell("meter.register-of-power", unit=unit.name)
            role = "kwh" if layout.energy_only else "kw"
            return tell("meter.role-differs", role=role, unit=unit.name)
        return None

    _refuse(block.drop_nulls(layout.lead), "unit", findings, objection)
    if expected:
        return None
    said = block["unit"].cast(pl.String).fill_null("")
    known = {text: only_a_unit(text) for text in said.unique()}
    layout.energy_in_rows |= any(unit and unit.is_energy for unit in known.values())
    to_kw = {text: float(unit.to_kw) if unit else 0.0 for text, unit in known.items()}
    return said.replace_strict(to_kw, return_dtype=pl.Float64)


def _ratio_factor(block: pl.DataFrame, findings: MeterFindings) -> pl.Series | None:
    """A column of ratios is used if the user names it, and must otherwise agree with the option."""
    layout = findings.feed.layout
    roles = [role for role in layout.columns if role.startswith(("ratio_", "multiplier_"))]
    if not roles:
        return None
    named = [role for role in roles if role.startswith("multiplier_")]
    texts = block.select("row", layout.lead, pl.col(roles).cast(pl.String).fill_null(""))
    distinct = texts.drop_nulls(layout.lead).unique(roles, keep="first", maintain_order=True)
    factors = []
    for number, cells in enumerate(distinct.iter_rows(named=True)):
        stated = {
            role: ratios.Ratio(
                f"{layout.titles[layout.columns[role]]} {cells[role]}", ratios.value_of(cells[role])
            )
            for role in roles
            if role in named or folded(cells[role])
        }
        if unclear := [role for role in named if not stated[role].value]:
            findings.fail_with(distinct[number], unclear[0], "meter.row-ratio-unclear")
            return None
        own = prod(filter(None, [stated.pop(role).value for role in named]), start=Fraction(1))
        if cause := ratios.objection([*stated.values()], own if named else layout.multiplier):
            cause = joined(" ", cause, "" if named else tell("meter.ratio-by-row"))
            findings.fail(distinct[number], next(iter(stated)), cause)
            return None
        factors.append(float(own))
    if not named:
        return None
    table = distinct.select(roles).with_columns(factor=pl.Series(factors, dtype=pl.Float64))
    return texts.join(table, on=roles, how="left", maintain_order="left")["factor"]
