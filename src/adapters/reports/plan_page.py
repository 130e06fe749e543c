"""A plan as one self-contained page, with its peaks against both RKs."""

import re
from decimal import Decimal
from typing import Any

import pygal

from ...application.ledger.log import Mark
from ...domain.values.precision import brief
from ...domain.values.quantities import exact
from ...locales import Language
from ...projections.plan.result import Plan
from . import html
from . import plan as tables
from .chart import Points, chart_style
from .grids import label, text


@exact
def page(plan: Plan, mark: Mark, lang: Language) -> str:
    return html.page(
        "plan.html",
        lang,
        plan=plan,
        tables=tables,
        months=[row.month for row in plan.months],
        mark=mark,
        chart=_chart(plan, lang),
    )


def _chart(plan: Plan, lang: Language) -> str:
    """Floats only place marks on the picture; no figure is read from it."""
    rows = {row.month: row for row in plan.months}
    months = min(rows).through(max(rows))

    def steps(name: str) -> Points:
        values: list[Decimal | None] = [getattr(rows.get(m), name, None) for m in months]
        return [
            (month.ordinal + edge, None if value is None else float(brief(value)))
            for month, value in zip(months, values, strict=True)
            for edge in (0, 1)
        ]

    def peaks(*, over: bool) -> Points:
        return [
            (row.month.ordinal + 0.5, float(brief(row.peak)))
            for row in plan.months
            if row.peak is not None and (row.overrun is not None) == over
        ]

    line = {"show_dots": False}
    series: list[tuple[str, Points, str, Any]] = [
        ("unchanged_rk", steps("unchanged_rk"), "#d9922e", line),
        ("planned_rk", steps("rk"), "#1c5fa8", line),
        ("mrk", steps("mrk"), "#4a5562", line | {"stroke_style": {"dasharray": "7, 4"}}),
        ("expected_peak", peaks(over=False), "#111820", {"stroke": False, "dots_size": 3.5}),
        ("overrun", peaks(over=True), "#c4281c", {"stroke": False, "dots_size": 6.5}),
    ]
    series = [each for each in series if each[1]]
    highest = max(y or 1 for _, points, _, _ in series for _, y in points)
    picture = pygal.XY(
        width=960,
        height=340,
        js=[],
        margin=8,
        range=(0, round(highest * 1.08, 2)),
        xrange=(months[0].ordinal, months[-1].ordinal + 1),
        x_labels=[
            {"value": month.ordinal + 0.5, "label": text(month, lang)}
            for month in months[:: (len(months) + 11) // 12]
        ],
        y_title=plan.months[0].unit,
        max_scale=8,
        legend_at_bottom=True,
        legend_at_bottom_columns=len(series),
        truncate_legend=-1,
        truncate_label=-1,
        allow_interruptions=True,
        disable_xml_declaration=True,
        style=chart_style([colour for _, _, colour, _ in series]),
    )
    picture.uuid = "plan"
    for name, points, _, how in series:
        picture.add(label(name, lang), points, **how)
    svg: str = picture.render(is_unicode=True)
    return re.sub(r"<!--.*?-->|<script.*?</script>|<title>Pygal</title>", "", svg, flags=re.DOTALL)
