"""Printing statements, corrections and refusals as they come, however many there are."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from ...domain.documents import Correction, Refusal, Statement
from ...locales import Language
from ...projections.corrections.amounts_due import YearResult
from ..reports import grids
from ..reports.grids import Grid, label
from ..reports.meters import meter_lines
from ..reports.spool import pages
from . import printing
from .terminal import one_line


class Bill(NamedTuple):
    """The documents and refusals to print. Each list is gone through only once."""

    statements: Iterable[Statement]
    corrections: Iterable[Correction]
    refusals: Iterable[Refusal]
    year_tests: Sequence[YearResult] | None = None


def show(bill: Bill, lang: Language, format: str | None, output: Path | None) -> None:
    value: dict[str, object] = {
        "refusals": iter(bill.refusals),
        "statements": iter(bill.statements),
        "corrections": iter(bill.corrections),
    }
    value |= {} if bill.year_tests is None else {"year_tests": bill.year_tests}
    sheets, flat, for_people = _sheets(bill), _amounts(bill), _for_people(bill, lang)
    printing.show(value, sheets, lang, format, output, flat=flat, for_people=for_people)


def _sheets(bill: Bill) -> Iterator[Grid]:
    for statements in pages(bill.statements):
        yield from (grids.statements(statements), grids.lines(statements))
    for corrections in pages(bill.corrections):
        yield from (grids.corrections(corrections), grids.correction_lines(corrections))
    yield from map(grids.refusals, pages(bill.refusals))


def _amounts(bill: Bill) -> Iterator[Grid]:
    yield from (grids.amounts(statements, ()) for statements in pages(bill.statements))
    yield from (grids.amounts((), corrections) for corrections in pages(bill.corrections))


def _for_people(bill: Bill, lang: Language) -> Iterator[str]:
    first = next(statements := pages(bill.statements))
    yield from printing.table_pieces(map(grids.statements, chain([first], statements)), lang)
    if len(first) == 1:
        lines = grids.lines(first).without("number", "point", "customer", "month", "status")
        yield f"\n\n{printing.as_table(lines, lang)}"
        if meters := meter_lines(first[0], lang):
            yield "\n\n" + "\n".join(map(one_line, meters))
    if corrected := next(corrections := pages(bill.corrections)):
        yield "\n\n"
        yield from printing.table_pieces(
            map(grids.corrections, chain([corrected], corrections)), lang
        )
    if bill.year_tests:
        yield f"\n\n{printing.as_table(grids.year_tests(bill.year_tests), lang)}"
    if refused := next(refusals := pages(bill.refusals)):
        yield f"\n\n{label('refusals', lang)}"
        yield from (f"\n{printing.as_sentences(some, lang)}" for some in chain([refused], refusals))
