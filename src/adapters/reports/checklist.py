"""A closing's checklist and its summary as tables and sentences, for a terminal or a page."""

from collections.abc import Callable, Iterable, Sequence
from typing import Literal, NamedTuple, TypeVar

from ...domain.values.calendar import Month
from ...domain.values.phrases import Phrase, say
from ...locales import Language
from ...projections.agenda.checklist import (
    Checklist,
    Excerpt,
    Finding,
    Outgoing,
    size_of_document,
    size_of_finding,
)
from ...projections.billing.totals import Summary, Totals
from ...projections.network.losses import OddLosses
from .grids import Grid, Word, of_records, text

T = TypeVar("T")


class ChecklistSection(NamedTuple):
    """A table, and a sentence that counts the rows which it leaves out."""

    grid: Grid
    more: Phrase | None


def cut(
    records: Sequence[T], most: int, as_grid: Callable[[Sequence[T]], Grid], *, count: int
) -> ChecklistSection:
    """`count` is the number of them all, of which `records` may be only the first."""
    more = say("checklist.more", count=count - most, all=count)
    return ChecklistSection(as_grid(records[:most]).without(), more if count > most else None)


def doubts(excerpt: Excerpt, most: int) -> list[ChecklistSection]:
    checklist = excerpt.checklist
    lists = {
        "missing": checklist.missing,
        "estimated": checklist.estimated,
        "unusual": sorted(checklist.unusual, key=size_of_finding, reverse=True),
        "uncontracted": sorted(checklist.uncontracted, key=size_of_finding, reverse=True),
    }
    return [_findings(name, rows, most, excerpt.lengths[name]) for name, rows in lists.items()]


def movers(losses: OddLosses) -> Grid:
    return of_records(
        "movers",
        "point net_kwh usual_kwh moved_kwh",
        losses.movers,
        net_kwh=lambda each: each.kwh,
        moved_kwh=lambda each: each.kwh - each.usual_kwh,
    )


def _findings(title: str, findings: Sequence[Finding], most: int, count: int) -> ChecklistSection:
    def as_grid(some: Sequence[Finding]) -> Grid:
        return of_records(
            title,
            "point customer month status what",
            some,
            status=lambda f: None if f.code == "no-contract" else Word(f.code, "finding"),
            what=lambda f: list(f.why),
        )

    return cut(findings, most, as_grid, count=count)


def going_out(
    name: Literal["statements", "corrections"], excerpt: Excerpt, most: int, lang: Language
) -> ChecklistSection:
    documents = sorted(getattr(excerpt.checklist, name), key=size_of_document, reverse=True)
    with_vat = any(document.vat for document in documents)

    def as_grid(some: Sequence[Outgoing]) -> Grid:
        return of_records(
            f"{name}_out",
            f"point customer months {'net vat total' if with_vat else 'total'}",
            some,
            months=lambda document: _spans(document.months, lang),
        )

    return cut(documents, most, as_grid, count=excerpt.lengths[name])


def _spans(months: Iterable[Month], lang: Language) -> str:
    """Months that follow one another are named by the first and the last."""
    spans: list[list[Month]] = []
    for month in months:
        if spans and spans[-1][-1].plus(1) == month:
            spans[-1][1:] = [month]
        else:
            spans.append([month])
    return ", ".join(" – ".join(text(month, lang) for month in span) for span in spans)


def totals(title: str, found: Totals) -> Grid:
    """Where no rulebook adds VAT, no row says that it is nothing."""
    rows: list[tuple[object, ...]] = [
        ([Word(kind, "kind"), name] if name else Word(kind, "kind"), *amounts)
        for kind, name, *amounts in found.by_kind
    ]
    sums = {"net": found.net, "vat": found.vat, "gross": found.gross}
    shown = sums if any(found.vat) else ["net"] if rows else []
    rows += [(Word(name, "sum"), *sums[name]) for name in shown]
    return Grid(title, ("kind", "of_statements", "of_corrections", "total"), rows)


def counts(summary: Summary, month: Month | None) -> list[Phrase]:
    """`month` is that of a closing. A settlement issues only corrections."""
    corrections = say("checklist.corrections", count=summary.corrections)
    if not month:
        return [corrections]
    statements = say("checklist.statements", count=summary.statements)
    if late := summary.late_statements:
        statements = say("checklist.statements-some-late", count=summary.statements, late=late)
    held_back = say("checklist.held-back", count=summary.held_back, month=month)
    return [statements, corrections, held_back]


def standing(checklist: Checklist, lang: Language) -> list[Phrase]:
    """How the month's own statements divide, and which earlier months are not closed."""
    summary, before = checklist.summary, checklist.issued_before
    ready = summary.statements - summary.late_statements
    figures = {"issued": before, "ready": ready, "held": summary.held_back}
    said = [say("checklist.standing", month=checklist.month, all=sum(figures.values()), **figures)]
    if checklist.partly_closed:
        said.append(say("partly-closed", month=checklist.month))
    if checklist.not_closed:
        said.append(say("checklist.not-closed", name=_spans(checklist.not_closed, lang)))
    return said
