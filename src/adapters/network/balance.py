"""The network's balance as a table, and as a page with a chart of the months' losses."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ...application.ledger.log import Mark
from ...domain.values.calendar import in_runs
from ...domain.values.phrases import Phrase, say
from ...domain.values.quantities import ZERO, exact, rounded
from ...locales import Language
from ...projections.network.balance import Balance
from ..reports import html
from ..reports.chart import Marks, Series, monthly_chart
from ..reports.grids import Grid, Word, label, of_records


def balance_table(found: Sequence[Balance]) -> Grid:
    energy = "inflow_kwh produced_kwh outflow_kwh drawn_kwh losses_kwh"
    return of_records(
        "balance",
        f"month {energy} losses_percent status",
        found,
        status=lambda each: Word("complete" if each.complete else "incomplete"),
    )


def balance_notes(found: Sequence[Balance], *, has_a_boundary: bool) -> Iterator[Phrase]:
    """Yield what keeps the figures from being the network's real losses."""
    if not has_a_boundary:
        yield say("balance.no-boundary")
    for (count, unread), alike in groupby(found, lambda each: (each.unread_count, each.unread)):
        if count:
            names = ", ".join(unread) + (", …" if count > len(unread) else "")
            months = in_runs(each.month for each in alike)
            yield say("balance.unread", months=months, count=count, name=names)


def balance_sheet(found: Sequence[Balance], notes: Sequence[Phrase]) -> Grid:
    heading = [say("label.balance"), say("label.balance_basis"), *notes]
    return balance_table(found)._replace(heading=heading)


def balance_chart(found: Sequence[Balance], lang: Language) -> str:
    """Return the losses of the complete months as SVG, or nothing if there is none."""
    percents = {
        each.month: float(each.losses_percent)
        for each in found
        if each.complete and each.losses_percent is not None
    }
    if not percents:
        return ""

    def bars(*, negative: bool) -> Marks:
        return [
            (month.ordinal + x, y)
            for month, top in percents.items()
            if (top < 0) == negative
            for x, y in ((0.2, 0), (0.2, top), (0.8, top), (0.8, 0))
        ]

    shade = {"fill": True, "show_dots": False}
    series: list[Series] = [
        (label("losses_percent", lang), bars(negative=False), "#1c5fa8", shade),
        (label("negative_losses", lang), bars(negative=True), "#c4281c", shade),
    ]
    bounds = min(0, *percents.values()) * 1.1, max(1, *percents.values()) * 1.1
    return monthly_chart(
        "balance", series, found[0].month.through(found[-1].month), bounds, "%", lang
    )


@exact
def balance_page(found: Sequence[Balance], notes: list[Phrase], mark: Mark, lang: Language) -> str:
    complete = [each for each in found if each.complete]
    supply = sum((each.inflow_kwh + each.produced_kwh for each in complete), ZERO)
    losses = sum((each.losses_kwh for each in complete), ZERO)
    return html.page(
        "balance.html",
        lang,
        months=[each.month for each in found],
        mark=mark,
        complete=len(complete),
        supply=rounded(supply, 0),
        losses=rounded(losses, 0),
        percent=rounded(100 * losses / supply, 2) if supply else "–",
        chart=balance_chart(found, lang),
        table=balance_table(found),
        notes=notes,
    )
