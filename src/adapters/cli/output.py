"""Printing a result in the format that was asked for."""

import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from ...domain.documents import Correction, Refusal, Statement
from ...domain.errors import InputError
from ...domain.phrases import Phrase, citation
from ...locales import Language, retell, tell
from ..files.targets import refuse_to_overwrite
from ..reports import grids
from ..reports.grids import Grid, label, text
from ..reports.meters import meter_lines
from ..reports.plain import as_json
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


def write(content: str | bytes, output: Path | None) -> None:
    """Bytes are data, which only a terminal gets escaped. Text is guarded on all of stdout."""
    if isinstance(content, str):
        content = f"{content if output else visible(content)}\n".encode(errors="backslashreplace")
    if output:
        refuse_to_overwrite(output)
        try:
            with output.open("wb") as file:
                send(content, file)
        except OSError as error:
            raise InputError(tell("output.unwritable", file=output, cause=error.strerror)) from None
    else:
        sys.stdout.flush()
        send(content, sys.stdout.buffer)


def say(line: str = "") -> None:
    sys.stdout.write(f"{line}\n")


def warn(warnings: Iterable[Phrase | str], lang: Language) -> None:
    print_lines("warning", (text(warning, lang) for warning in warnings))


def report_failures(failed: Mapping[str, str]) -> None:
    # A closing stores its causes, so they come in English.
    causes = {point: retell(why, "failure") for point, why in failed.items()}
    print_lines(
        "error", (tell("output.point-failed", point=p, why=why) for p, why in causes.items())
    )


def as_table(grid: Grid, lang: Language, *, titled: bool = True) -> str:
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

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
    return "\n".join(map(one_line, lines))


def show(
    value: object,
    tables: Sequence[Grid],
    lang: Language,
    format: str | None,
    output: Path | None,
    *,
    flat: Grid | None = None,
    for_people: str | None = None,
) -> None:
    """`value` is the JSON. CSV holds `flat`, or else the first table."""
    format = chosen(format, output)
    if format == "json":
        write(visible(as_json(value, lang)), output)
    elif format == "table":
        write(visible(for_people or "\n\n".join(as_table(grid, lang) for grid in tables)), output)
    elif format == "xlsx":
        from ..reports.spreadsheets import as_workbook

        if not output:
            raise InputError(tell("output.workbook-needs-file"))
        write(as_workbook(tables, lang), output)
    else:
        from ..reports.spreadsheets import as_csv

        write(as_csv(flat or tables[0], lang, slovak_excel=format == "csv-sk"), output)


def show_bill(
    statements: list[Statement],
    corrections: list[Correction],
    refusals: list[Refusal],
    lang: Language,
    format: str | None,
    output: Path | None,
    **more: list[object],
) -> None:
    value = {"refusals": refusals, "statements": statements, "corrections": corrections, **more}
    format = chosen(format, output)
    if format == "json":
        show(value, (), lang, format, output)
        return
    summary, corrected = grids.statements(statements), grids.corrections(corrections)
    if format != "table":
        sheets = summary, grids.lines(statements), corrected, grids.correction_lines(corrections)
        flat = grids.amounts(statements, corrections)
        show(value, (*sheets, grids.refusals(refusals)), lang, format, output, flat=flat)
        return
    parts = [as_table(summary, lang)]
    if len(statements) == 1:
        lines = grids.lines(statements).without("number", "point", "customer", "month", "status")
        parts.append(as_table(lines, lang))
        if meters := meter_lines(statements[0], lang):
            parts.append("\n".join(map(one_line, meters)))
    if corrections:
        parts.append(as_table(corrected, lang))
    if tests := more.get("year_tests"):
        parts.append(as_table(grids.year_tests(tests), lang))  # type: ignore[arg-type]
    if refusals:
        parts.append(f"{label('refusals', lang)}\n{as_sentences(refusals, lang)}")
    write("\n\n".join(parts), output)
