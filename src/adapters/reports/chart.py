"""MRK, RK and peaks by month, as inline SVG."""

import re
from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import Any

import pygal
from pygal.style import Style

from ...domain.documents import Statement
from ...domain.timeline.state import Piece, State
from ...domain.values.calendar import DAY, Month
from ...domain.values.phrases import localise
from ...domain.values.precision import brief
from ...locales import Language
from .grids import Word, label, text

Marks = list[tuple[float, float | None]]
Series = tuple[str, Marks, str, Any]
"""A title, its points, its colour, and how pygal is to draw it."""


def _x(day: date) -> float:
    month = Month.of(day)
    return month.ordinal + (day.day - 1) / month.days


def chart(
    pieces: Sequence[Piece[State]],
    read: Mapping[Month, Decimal],
    months: list[Month],
    billed: list[Statement],
    lang: Language,
    suffix: str = "",
) -> str:
    """It draws only the days and the peaks that it is given. `suffix` ends its id.

    Floats only place marks on the picture; no figure is read from it.
    """
    by_month = {(s.month, s.contract): s.billable_rk for s in billed}
    mrk: Marks = []
    rk: Marks = []
    reached = None
    for piece in pieces:
        if reached and reached < piece.start:  # the lines break over days that are not given
            mrk.append((_x(reached), None))
            rk.append((_x(reached), None))
        reached, terms = piece.end, piece.state.terms
        for month in Month.of(piece.start).through(Month.of(piece.end - DAY)):
            value = by_month.get((month, terms.contract)) if terms else None
            value = terms.rk.value if terms and piece.state.regime == "standard" else value
            for day in (max(piece.start, month.start), min(piece.end, month.end)):
                mrk.append((_x(day), float(brief(piece.state.mrk.value))))
                rk.append((_x(day), None if value is None else float(brief(value))))
    over = {s.month for s in billed for line in s.lines if line.kind.endswith("overrun")}
    highest = max([Decimal(1), *read.values(), *(p.state.mrk.value for p in pieces)])
    top = round(float(highest) * 1.08, 2)

    def band(regime: str) -> Marks:
        edges = [(p.start, p.end) for p in pieces if p.state.regime == regime]
        return [(_x(d), y) for a, b in edges for d, y in ((a, 0), (a, top), (b, top), (b, 0))]

    def marks(overrun: bool) -> Marks:
        return [
            (m.ordinal + 0.5, float(brief(v))) for m, v in read.items() if (m in over) == overrun
        ]

    shade = {"fill": True, "show_dots": False}
    series: list[Series] = [
        (Word("trial").text(lang), band("trial"), "#fbe7bd", shade),
        (Word("adapt").text(lang), band("adapt"), "#d5ecdc", shade),
        (
            "MRK",
            mrk,
            "#4a5562",
            {"show_dots": False, "stroke_style": {"dasharray": "7, 4"}},
        ),
        (
            label("billable_rk", lang),
            rk,
            "#1c5fa8",
            {"show_dots": False},
        ),
        (label("peak", lang), marks(False), "#111820", {"stroke": False, "dots_size": 3.5}),
        (label("overrun", lang), marks(True), "#c4281c", {"stroke": False, "dots_size": 6.5}),
    ]
    unit = pieces[0].state.mrk.unit if pieces else None
    return monthly_chart(f"capacity{suffix}", series, months, (0, top), unit, lang)


def monthly_chart(
    name: str,
    series: list[Series],
    months: list[Month],
    bounds: tuple[float, float],
    unit: str | None,
    lang: Language,
) -> str:
    """Draw the series that have any points, over an axis of months' ordinals."""
    series = [each for each in series if each[1]]
    labelled = months[:: (len(months) + 11) // 12]
    picture = pygal.XY(
        width=960,
        height=340,
        js=[],
        margin=8,
        range=bounds,
        xrange=(months[0].ordinal, months[-1].ordinal + 1),
        x_labels=[{"value": month.ordinal + 0.5, "label": text(month, lang)} for month in labelled],
        y_title=unit,
        value_formatter=lambda value: localise(f"{value:.10g}", lang),
        max_scale=8,
        legend_at_bottom=True,
        legend_at_bottom_columns=len(series),
        truncate_legend=-1,
        truncate_label=-1,
        allow_interruptions=True,
        disable_xml_declaration=True,
        style=_style([colour for _, _, colour, _ in series]),
    )
    picture.uuid = name
    for title, points, _, how in series:
        picture.add(title, points, **how)
    svg: str = picture.render(is_unicode=True)
    return re.sub(r"<!--.*?-->|<script.*?</script>|<title>Pygal</title>", "", svg, flags=re.DOTALL)


def _style(colours: list[str]) -> Style:
    return Style(
        background="transparent",
        plot_background="transparent",
        foreground="#3b4450",
        foreground_strong="#3b4450",
        foreground_subtle="#c9cfd6",
        opacity=".75",
        stroke_opacity="1",
        dot_opacity="1",
        guide_stroke_color="#dde1e6",
        major_guide_stroke_color="#dde1e6",
        font_family="system-ui, sans-serif",
        label_font_size=12,
        major_label_font_size=12,
        legend_font_size=13,
        title_font_size=13,
        colors=colours,
    )
