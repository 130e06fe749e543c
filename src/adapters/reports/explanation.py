"""A line with its arithmetic, its clause, our interpretations and the events behind it."""

from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from ...application.queries.explaining import Explanation
from ...domain.documents import Correction, Line, Statement
from ...domain.values.calendar import Month
from ...domain.values.phrases import Phrase, citation, say
from ...locales import Language
from ...projections.billing.sample import Sample
from ...projections.views import LogEntry
from . import grids
from .grids import Word, label, status, text
from .meters import meter_lines


class Explained(NamedTuple):
    item: str
    arithmetic: str
    amount: str
    clause: str
    why: list[str]
    interpretations: list[str]
    events: list[tuple[int, str]]


def _has_several_rates(correction: Correction) -> bool:
    return len({line.vat_percent for line in correction.lines}) > 1


def explained(line: Line, events: Mapping[int, LogEntry], lang: Language) -> Explained:
    unit = "€" if line.unit == "EUR" else Word(line.unit).text(lang)
    unit = f"× {unit}" if unit[0].isdigit() else unit
    price = text(grids.price(line), lang) + ("" if line.unit == "EUR" else " €")
    share = f" × {line.share[0]}/{line.share[1]}" if line.share else ""
    interpretations = []
    for name in line.interpretations:
        said = Word(name, "reading").text(lang)
        interpretations.append(
            f"{label('reading', lang)}" + (f": {name}" if said == name else f" {name}: {said}")
        )
    return Explained(
        item=grids.item(line, lang),
        arithmetic=f"{text(grids.quantity(line), lang)} {unit} × {price}{share}",
        amount=text(line.amount, lang),
        clause=citation(line.rulebook, line.clause),
        why=[phrase.text(lang) for phrase in line.why],
        interpretations=interpretations,
        events=[(n, events[n].summary.text(lang)) for n in line.events if n in events],
    )


def as_text(
    found: Explanation, months: Collection[Month] | None, kind: str | None, lang: Language
) -> str:
    """Of a correction it shows the lines of these months, or with None all of them."""
    parts = [_statement(statement, found, kind, lang) for statement in found.statements]
    parts += [_correction(each, found, months, kind, lang) for each in found.corrections]
    return "\n\n".join("\n".join(lines) for lines in parts)


def invoiced_as(
    document: Statement | Correction, invoices: Mapping[int, tuple[str, ...]], lang: Language
) -> str:
    """Return the numbers of a document's invoices as words to follow its own, if it has any."""
    numbers = ", ".join(invoices.get(document.number or 0, ()))
    key = "explain.invoice" if isinstance(document, Statement) else "explain.note"
    return f", {say(key, id=numbers).text(lang)}" if numbers else ""


def _line(line: Line, events: Mapping[int, LogEntry], lang: Language, indent: str) -> Iterator[str]:
    it = explained(line, events, lang)
    yield f"{indent}{it.item}: {it.arithmetic} = {it.amount} €   [{it.clause}]"
    for sentence in (*it.why, *it.interpretations, *(f"#{n} {said}" for n, said in it.events)):
        yield f"{indent}    {sentence}"


def _statement(
    statement: Statement, found: Explanation, kind: str | None, lang: Language
) -> Iterator[str]:
    state = status(statement).text(lang) + (f" #{statement.number}" if statement.number else "")
    state += invoiced_as(statement, found.invoices, lang)
    month, total = text(statement.month, lang), text(statement.total, lang)
    yield f"{statement.point}, {statement.customer}, {month}: {total} € ({state})"
    for line in statement.lines:
        if kind in (None, line.kind):
            yield from _line(line, found.events, lang, "  ")
    yield from (f"  {line}" for line in meter_lines(statement, lang))
    yield from (f"  ! {phrase.text(lang)}" for phrase in statement.obstacles)
    yield from (f"  {phrase.text(lang)}" for phrase in statement.notes)


def _correction(
    correction: Correction,
    found: Explanation,
    months: Collection[Month] | None,
    kind: str | None,
    lang: Language,
) -> Iterator[str]:
    reason = Word(correction.reason).text(lang)
    issued_on = text(correction.issued, lang) + invoiced_as(correction, found.invoices, lang)
    yield f"{label('correction', lang)} #{correction.number} ({reason}), {issued_on}"
    yield from (f"  {phrase.text(lang)}" for phrase in correction.why)
    for line in correction.lines:
        if (months is None or line.month in months) and kind in (None, line.kind):
            amount, billed, becomes = (
                text(x, lang) for x in (line.amount, line.billed, line.becomes)
            )
            item = grids.item(line, lang)
            if months is None or len(months) > 1:
                item = f"{text(line.month, lang)} {item}"
            if line.vat_percent is not None and _has_several_rates(correction):
                item += f", {text(line.vat_percent, lang)} %"
            key = "correction.undone" if line.becomes is None else "correction.line"
            yield f"  {item}: {say(key, billed=billed, becomes=becomes, amount=amount).text(lang)}"
            for working in line.workings:
                yield from _line(working, found.events, lang, "    ")


def of_samples(samples: list[Sample], lang: Language) -> Iterator[str]:
    if samples:
        yield f"\n{say('sample.heading').text(lang)}"
    for point, bill in samples:
        yield f"\n{point.text(lang)}"
        if isinstance(bill, Phrase):
            yield f"  ! {bill.text(lang)}"
            continue
        for it in (explained(line, {}, lang) for line in bill.lines):
            yield f"  {it.item}: {it.arithmetic} = {it.amount} €"
        yield from (f"  ! {phrase.text(lang)}" for phrase in bill.obstacles)
        yield f"  {say('sample.total', total=f'{bill.total:f}').text(lang)}"
