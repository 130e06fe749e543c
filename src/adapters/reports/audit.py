"""An audit as JSON, as tables, and as a page that can be handed over."""

import heapq
from collections.abc import Iterable
from decimal import Decimal

from ...domain.values.phrases import Phrase, say
from ...domain.values.quantities import exact
from ...locales import Language
from ...projections.audit.findings import Audit, Code, Difference, Sum
from . import html
from .grids import Grid, Word, label, of_records, text

MOST_ROWS = 5000
_SUMS = ("differences", "overbilled", "underbilled")


def as_value(found: Audit, differing: Iterable[Difference]) -> dict[str, object]:
    """Return what the JSON is made of."""

    def difference(each: Difference) -> dict[str, object]:
        causes = [{"code": cause.code, "message": cause.why} for cause in each.causes]
        return each._asdict() | {"causes": causes}

    return found._asdict() | {
        "differences": map(difference, differing),
        "by_cause": [{"causes": codes, **its._asdict()} for codes, its in found.by_cause.items()],
        "by_customer": [
            {"customer": customer, **its._asdict()} for customer, its in found.by_customer.items()
        ],
    }


def verdict(found: Audit) -> list[Phrase]:
    """Say what was compared, and what came of it."""
    total, months = found.total, {"first": found.first, "last": found.last}
    said = [say("audit.compared", count=found.compared.amounts, file=found.file, **months)]
    if total.differences:
        sums = {"over": f"{total.overbilled:f}", "under": f"{total.underbilled:f}"}
        said.append(say("audit.differing", count=total.differences, **sums))
    elif found.compared.amounts:
        said.append(say("audit.none-differs"))
    if found.unchecked:
        said.append(say("audit.some-unchecked", count=len(found.unchecked)))
    return said


class _Causes(Word):
    """Several codes in one cell, with a space between them."""

    def text(self, lang: Language) -> str:
        return " + ".join(Word(code, "cause").text(lang) for code in self.code.split())


def _causes(codes: Iterable[Code]) -> Word:
    return _Causes(" ".join(codes) or "unexplained")


def differences(found: Iterable[Difference]) -> Grid:
    return of_records(
        "differences",
        "point month customer kind name was_billed now_due difference causes message",
        found,
        kind=lambda each: each.kind and Word(each.kind, "kind"),
        was_billed=lambda each: each.billed,
        now_due=lambda each: each.due,
        causes=lambda each: _causes(cause.code for cause in each.causes),
        message=lambda each: [*each.notes, *(cause.why for cause in each.causes)] or None,
    )


def for_programs(grid: Grid) -> Grid:
    """Return the grid with its columns named as the JSON's keys are."""
    names = {"was_billed": "billed", "now_due": "due"}
    return grid._replace(columns=[names.get(name, name) for name in grid.columns])


def _sums(title: str, first: str, rows: Iterable[tuple[object, Sum]], total: Sum) -> Grid:
    listed = [(name, *its) for name, its in rows]
    if len(listed) > 1:
        listed.append((Word("all_together", "label"), *total))
    return Grid(title, (first, *_SUMS), listed)


def by_cause(found: Audit) -> Grid:
    rows = ((_causes(codes), its) for codes, its in found.by_cause.items())
    return _sums("by_cause", "causes", rows, found.total)


def by_customer(found: Audit) -> Grid:
    rows = ((name or Word("no_contract", "label"), its) for name, its in found.by_customer.items())
    return _sums("by_customer", "customer", rows, found.total)


def unchecked(found: Audit) -> Grid:
    return of_records(
        "unchecked",
        "point month was_billed message",
        found.unchecked,
        was_billed=lambda each: each.billed,
        message=lambda each: list(each.why),
    )


def sheets(found: Audit) -> list[Grid]:
    """Return a workbook's sheets after the differences. The last says what the audit rests on."""
    facts: list[tuple[object, object]] = [
        (Word("audited_file", "label"), found.file),
        (Word("file_hash", "label"), found.file_sha256),
        (Word("start", "label"), found.first),
        (Word("until", "label"), found.last),
        (Word("log_position", "label"), found.position),
        (Word("log_hash", "label"), found.hash),
        (Word("was_billed", "label"), found.compared.billed),
        (Word("now_due", "label"), found.compared.due),
        (Word("result", "label"), verdict(found)),
        *((Word("warning", "label"), warning) for warning in found.warnings),
    ]
    basis = Grid("audit_basis", ("what", "value"), list(facts))
    sums = by_cause(found), by_customer(found)
    return [*sums, unchecked(found), basis]


@exact
def page(found: Audit, differing: Iterable[Difference], lang: Language) -> str:
    """Return the page. Of very many differences it lists the largest, but sums them all."""
    largest = heapq.nlargest(MOST_ROWS, enumerate(differing), key=lambda n: abs(n[1].difference))
    shown, more = [each for _, each in sorted(largest)], found.total.differences - MOST_ROWS
    by_point: dict[str, list[Difference]] = {}
    for each in shown:
        by_point.setdefault(each.point, []).append(each)
    apart = unchecked(found)
    return html.page(
        "audit.html",
        lang,
        audit=found,
        mark=found,
        months=[found.first, found.last] if found.first != found.last else [found.first],
        verdict=verdict(found),
        by_cause=by_cause(found),
        by_customer=by_customer(found),
        by_point=by_point,
        item=lambda each: item(each, lang),
        signed=lambda amount: signed(amount, lang),
        cause_name=lambda code: Word(code, "cause").text(lang),
        cut=say("audit.cut", count=more) if more > 0 else None,
        unchecked=apart._replace(rows=apart.rows[:MOST_ROWS]),
        unchecked_cut=say("checklist.more", count=len(apart.rows) - MOST_ROWS, all=len(apart.rows))
        if len(apart.rows) > MOST_ROWS
        else None,
        method=say("audit.method"),
    )


def item(difference: Difference, lang: Language) -> str:
    kind = difference.kind
    return difference.name or (
        Word(kind, "kind").text(lang) if kind else label("whole_month", lang)
    )


def signed(amount: Decimal, lang: Language) -> str:
    return ("+" if amount > 0 else "") + text(amount, lang)
