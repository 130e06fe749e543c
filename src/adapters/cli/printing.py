"""Printing a result in the format that was asked for."""

import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import nullcontext
from itertools import chain, islice
from pathlib import Path

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from ...domain.documents import Refusal
from ...domain.errors import InputError
from ...domain.values.phrases import Phrase, citation
from ...locales import Language, tell
from ..files.targets import refuse_to_overwrite, replacing, require_writable
from ..manual import entries
from ..reports.grids import Grid, label, text
from ..reports.plain import json_pieces
from ..reports.spreadsheets import csv_pieces, write_workbook
from .messages import print_lines
from .terminal import one_line, send, visible

_PROSE = {
    "what",
    "message",
    "obstacle",
    "missing",
    "corrects",
    "events",
    "customer",
    "buyer",
    "title",
    "value",
}
_PLAIN_ABOVE = 2000  # rich takes a millisecond a row


def chosen(format: str | None, output: Path | None) -> str:
    ending = output.suffix.lower().lstrip(".") if output else ""
    if not format and ending in ("html", "htm", "pdf", "xls"):
        raise InputError(tell("output.wrong-ending", file=output))
    return str(format or (ending if ending in ("json", "csv", "xlsx", "ics") else "table"))


def chosen_or_a_page(format: str | None, output: Path | None) -> str:
    is_a_page = output and output.suffix.lower() in (".html", ".htm")
    return "html" if is_a_page and not format else chosen(format, output)


def check(format: str | None, output: str | Path | None) -> None:
    """Refuse a result that could not be shown, before the work that leads to it."""
    target = Path(output) if output else None
    if chosen(format, target) == "xlsx" and not target:
        raise InputError(tell("output.workbook-needs-file"))
    if target:
        refuse_to_overwrite(target)
        require_writable(target)


def write(content: str | bytes, output: Path | None) -> None:
    """Write to a file or to stdout. Text is escaped on all of stdout, bytes only on a terminal."""
    if isinstance(content, str):
        content = f"{content if output else visible(content)}\n".encode(errors="backslashreplace")
    _write_pieces([content], output)


def _write_pieces(pieces: Iterable[bytes], output: Path | None) -> None:
    sys.stdout.flush()
    with replacing(output) if output else nullcontext(sys.stdout.buffer) as file:
        for piece in pieces:
            send(piece, file)


def write_text(pieces: Iterable[str], output: Path | None) -> None:
    ended = chain(pieces, "\n")
    _write_pieces((visible(piece).encode(errors="backslashreplace") for piece in ended), output)


def say(line: str = "") -> None:
    sys.stdout.write(f"{line}\n")


def warn(warnings: Iterable[Phrase | str], lang: Language) -> None:
    print_lines("warning", (text(warning, lang) for warning in warnings))


def report_failures(failed: Mapping[str, str]) -> None:
    print_lines(
        "error", (tell("output.point-failed", point=p, why=why) for p, why in failed.items())
    )


def as_table(grid: Grid, lang: Language, *, titled: bool = True) -> str:

    grid, title = grid.without(), [label(grid.title, lang)] * titled
    if not grid.rows:
        return ": ".join([*title, label("nothing", lang).lower()])
    rows = [[one_line(text(cell, lang)) for cell in row] for row in grid.rows]
    heads = [label(name, lang) for name in grid.columns]
    if len(rows) > _PLAIN_ABOVE:
        return "\n".join([*title, *("\t".join(row) for row in (heads, *rows))])
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    needed = 0
    for n, name in enumerate(grid.columns):
        prose, widest = name in _PROSE, max(len(heads[n]), *(len(row[n]) for row in rows))
        needed += (min(widest, 24) if prose else widest) + 2
        justify = "right" if grid.is_numeric(n) else "left"
        table.add_column(heads[n], justify=justify, no_wrap=not prose, overflow="fold")  # type: ignore[arg-type]
    for row in rows:
        table.add_row(*map(Text, row))
    # Never narrower than the figures need: a cut-off amount is worse than a wrapped line.
    console = Console(color_system=None)
    console.width = max(console.width if console.is_terminal else 140, needed)
    with console.capture() as captured:
        console.print(table)
    return "\n".join([*title, *(line.rstrip() for line in captured.get().splitlines())])


def table_pieces(pages: Iterable[Grid], lang: Language, *hidden: str) -> Iterator[str]:
    """Yield a table's text. A long one is written as it comes, and keeps its empty columns."""
    rest = iter(pages)
    first = next(rest)
    rows = list(first.rows)
    while len(rows) <= _PLAIN_ABOVE and (page := next(rest, None)):
        rows += page.rows
    if len(rows) <= _PLAIN_ABOVE:
        yield as_table(first._replace(rows=rows).without(*hidden), lang)
        return
    shown = [n for n, name in enumerate(first.columns) if name not in hidden]
    yield f"{label(first.title, lang)}\n" + "\t".join(label(first.columns[n], lang) for n in shown)
    for some in chain([rows], (page.rows for page in rest)):
        yield "".join("\n" + "\t".join(one_line(text(r[n], lang)) for n in shown) for r in some)


def as_sentences(refusals: Iterable[Refusal], lang: Language) -> str:
    lines = []
    for refusal in refusals:
        place = refusal.file and f"{Path(refusal.file).name}" + (
            f":{refusal.line}" if refusal.line else ""
        )
        what = " ".join(
            filter(None, (place, refusal.command, refusal.point, text(refusal.effective, lang)))
        )
        earliest = (
            refusal.earliest and f" {label('earliest', lang)}: {text(refusal.earliest, lang)}."
        )
        lines.append(f"✗ {what}.{earliest or ''}")
        for breach in (refusal, *refusal.also):
            source = ", ".join(
                filter(None, (breach.code, citation(breach.rulebook, breach.clause)))
            )
            lines.append(f"    {breach.why.text(lang)} [{source}]")
            if breach.code in entries(lang):
                lines.append(f"    → kapacita why {breach.code}")
    return "\n".join(map(one_line, lines))


def show(
    value: object,
    tables: Iterable[Grid],
    lang: Language,
    format: str | None,
    output: Path | None,
    *,
    flat: Iterable[Grid] | None = None,
    for_people: str | Iterable[str] | None = None,
) -> None:
    """Print a result. `value` is its JSON. CSV holds the pages `flat`, or else the first table.

    Only what the format needs is asked for, so each may be an iterator over the same source.
    """
    format = chosen(format, output)
    if format == "json":
        write_text(json_pieces(value, lang), output)
    elif format == "table":
        said = for_people or "\n\n".join(as_table(grid, lang) for grid in tables)
        write_text([said] if isinstance(said, str) else said, output)
    elif format == "xlsx":
        if not output:
            raise InputError(tell("output.workbook-needs-file"))
        with replacing(output) as file:
            write_workbook(tables, lang, file)
    else:
        pages = islice(tables, 1) if flat is None else flat
        _write_pieces(csv_pieces(pages, lang, slovak_excel=format == "csv-sk"), output)
