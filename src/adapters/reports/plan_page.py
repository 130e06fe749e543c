"""A plan as one self-contained page, with its peaks against both RKs."""

from decimal import Decimal

from ...application.ledger.log import Mark
from ...domain.values.precision import brief
from ...domain.values.quantities import exact
from ...locales import Language
from ...projections.plan.result import Plan
from . import html
from . import plan as tables
from .chart import Marks, Series, monthly_chart
from .grids import label


@exact
def page(plan: Plan, mark: Mark, lang: Language) -> str:
    return html.page(
        "plan.html",
        lang,
        plan=plan,
        tables=tables,
        months=[row.month for row in plan.months],
        mark=mark,
        chart=plan_chart(plan, lang),
    )


def plan_chart(plan: Plan, lang: Language) -> str:
    """Floats only place marks on the picture; no figure is read from it."""
    rows = {row.month: row for row in plan.months}
    months = min(rows).through(max(rows))

    def steps(name: str) -> Marks:
        values: list[Decimal | None] = [getattr(rows.get(m), name, None) for m in months]
        return [
            (month.ordinal + edge, None if value is None else float(brief(value)))
            for month, value in zip(months, values, strict=True)
            for edge in (0, 1)
        ]

    def peaks(*, over: bool) -> Marks:
        return [
            (row.month.ordinal + 0.5, float(brief(row.peak)))
            for row in plan.months
            if row.peak is not None and (row.overrun is not None) == over
        ]

    line = {"show_dots": False}
    series: list[Series] = [
        (label("unchanged_rk", lang), steps("unchanged_rk"), "#d9922e", line),
        (label("planned_rk", lang), steps("rk"), "#1c5fa8", line),
        (
            label("mrk", lang),
            steps("mrk"),
            "#4a5562",
            line | {"stroke_style": {"dasharray": "7, 4"}},
        ),
        (
            label("expected_peak", lang),
            peaks(over=False),
            "#111820",
            {"stroke": False, "dots_size": 3.5},
        ),
        (label("overrun", lang), peaks(over=True), "#c4281c", {"stroke": False, "dots_size": 6.5}),
    ]
    highest = max(y or 1 for _, points, _, _ in series for _, y in points)
    bounds = 0, round(highest * 1.08, 2)
    return monthly_chart("plan", series, months, bounds, plan.months[0].unit, lang)
