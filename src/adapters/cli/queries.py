"""The commands that ask a store something, and change nothing."""

import sys
from pathlib import Path
from typing import Annotated, get_args

import typer

from ...application.queries.billing import months_in
from ...domain.documents import Correction, Kind, Statement
from ...domain.errors import InputError
from ...locales import tell
from ..reports import explanation, grids
from ..reports.feed import as_lines
from ..reports.ical import as_calendar
from . import bills, printing
from .app import REFUSED, opened
from .options import Format, KnownAt, Months, Output, Point, read_day, read_moment, read_months

app = typer.Typer()

OnePoint = Annotated[str, typer.Argument(help="The delivery point.")]
On = Annotated[str | None, typer.Option(help="As on this day; by default today.")]


@app.command()
def bill(
    context: typer.Context,
    months: Months = None,
    point: Point = None,
    known_at: KnownAt = None,
    fresh: Annotated[
        bool, typer.Option("--fresh", help="What is due now, for closed months too.")
    ] = False,
    format: Format = None,
    output: Output = None,
) -> None:
    """Show statements, with all corrections and refusals."""

    failed: dict[str, str] = {}
    with opened(context, quiet=not output and sys.stdout.isatty()) as ledger:
        at = ledger.head(known_at=known_at).position
        bill = bills.Bill(
            ledger.iter_statements(months, point=point, fresh=fresh, known_at=at, failed=failed),
            ledger.iter_corrections(point=point, known_at=at),
            ledger.iter_refusals(point=point, known_at=at),
        )
        warnings = [w for w in ledger.warnings(known_at=at) if w.key != "rulebook-ended"]
        printing.warn(warnings, context.obj.lang)
        bills.show(bill, context.obj.lang, format, output)
    printing.report_failures(failed)
    raise typer.Exit(REFUSED if failed else 0)


@app.command()
def explain(
    context: typer.Context,
    point: Annotated[
        str | None, typer.Argument(help="The delivery point, or else an invoice's number.")
    ] = None,
    month: Annotated[
        str | None, typer.Argument(help="Such as 2018-01 or 1/2018.", callback=read_months)
    ] = None,
    invoice: Annotated[str | None, typer.Option(help="What this invoice or note has.")] = None,
    kind: Annotated[
        str | None, typer.Option(help="Only lines of this kind, such as capacity.")
    ] = None,
    known_at: KnownAt = None,
    format: Format = None,
    output: Output = None,
) -> None:
    """Show each line's arithmetic, clause, interpretations and events."""

    if kind and kind not in get_args(Kind):
        choices = ", ".join(get_args(Kind))
        raise InputError(f"--kind: {tell('option.choose-from', choices=choices)}")
    if point and point.isdecimal() and not month and not invoice:
        point, invoice = None, point
    with opened(context) as ledger:
        found = ledger.explain(point, month, invoice=invoice, known_at=known_at)
    lang = context.obj.lang
    text = explanation.as_text(found, months_in(month), kind, lang)
    printing.show(found, [grids.lines(found.statements)], lang, format, output, for_people=text)


@app.command()
def points(
    context: typer.Context,
    search: Annotated[str | None, typer.Option(help="Only those with this in their name.")] = None,
    customer: Annotated[str | None, typer.Option(help="Only this customer's on that day.")] = None,
    supplier: Annotated[str | None, typer.Option(help="Only this supplier's on that day.")] = None,
    voltage: Annotated[str | None, typer.Option(help="Only on this level: VVN, VN or NN.")] = None,
    on: On = None,
    after: Annotated[str | None, typer.Option(help="The last name that you have.")] = None,
    limit: Annotated[int | None, typer.Option(min=1, max=10**9, help="By default, all.")] = None,
    known_at: KnownAt = None,
    format: Format = None,
    output: Output = None,
) -> None:
    """Show the points by name, with their customer, RK and rate."""

    with opened(context) as ledger:
        found = ledger.find_points(
            search,
            customer=customer,
            supplier=supplier,
            voltage=voltage and voltage.upper(),
            on=read_day(on),
            after=after,
            limit=limit,
            known_at=known_at,
        )
    if len(found) == limit:
        printing.warn([tell("query.more-points", point=found[-1].point)], context.obj.lang)
    printing.show(found, [grids.points(found)], context.obj.lang, format, output)


@app.command()
def history(
    context: typer.Context,
    point: OnePoint,
    known_at: KnownAt = None,
    format: Format = None,
    output: Output = None,
) -> None:
    """Show a point's events and refusals, in order of entry."""

    with opened(context) as ledger:
        found = ledger.history(point, known_at=known_at)
    printing.show(found, [grids.history(found)], context.obj.lang, format, output)


@app.command()
def timeline(
    context: typer.Context,
    point: OnePoint,
    known_at: KnownAt = None,
    format: Format = None,
    output: Output = None,
) -> None:
    """Show a point's MRK, RK, rate and regime over time."""

    with opened(context) as ledger:
        found = ledger.timeline(point, known_at=known_at)
    printing.show(found, [grids.timeline(found)], context.obj.lang, format, output)


@app.command()
def options(
    context: typer.Context,
    point: OnePoint,
    on: On = None,
    known_at: KnownAt = None,
    format: Format = None,
    output: Output = None,
) -> None:
    """Show what a point may change, from when, and by when it must ask."""

    with opened(context) as ledger:
        found = ledger.options(point, on=read_day(on), known_at=known_at)
    printing.show(found, [grids.options(found)], context.obj.lang, format, output)


@app.command()
def agenda(
    context: typer.Context,
    on: On = None,
    days: Annotated[int, typer.Option(min=0, max=3660, help="How far to look ahead.")] = 60,
    known_at: KnownAt = None,
    format: Annotated[
        str | None, typer.Option(help="table, json, csv, csv-sk, xlsx or ics.")
    ] = None,
    output: Output = None,
) -> None:
    """Show what falls due, across all points."""

    format, lang = printing.chosen(format, output), context.obj.lang
    if format not in ("table", "json", "csv", "csv-sk", "xlsx", "ics"):
        raise InputError(f"--format: {tell('option.not-a-format', value=format)}")
    with opened(context) as ledger:
        tasks = ledger.agenda(on=read_day(on), days=days, known_at=known_at)
    if format == "ics":
        printing.write(as_calendar(tasks, lang), output)
    else:
        printing.show(
            tasks,
            [grids.of_records("agenda", "due point what clause", tasks)],
            lang,
            format,
            output,
        )
    raise typer.Exit(REFUSED if any(task.kind == "failed" for task in tasks) else 0)


@app.command("year-tests")
def year_tests(
    context: typer.Context,
    year: int,
    point: Point = None,
    known_at: KnownAt = None,
    format: Format = None,
    output: Output = None,
) -> None:
    """Show how Adapt, seasonal and EV-charging points stand in a year."""

    with opened(context) as ledger:
        found = ledger.year_tests(year, point=point, known_at=known_at)
    printing.show(found, [grids.year_tests(found)], context.obj.lang, format, output)


@app.command()
def documents(
    context: typer.Context,
    after: Annotated[
        int, typer.Option(min=0, max=10**15, help="The last number that you have.")
    ] = 0,
    limit: Annotated[int, typer.Option(min=1, max=10**9)] = 10_000,
    known_at: KnownAt = None,
    format: Format = None,
    output: Output = None,
) -> None:
    """Show the statements and corrections issued after a number."""

    with opened(context) as ledger:
        found = ledger.documents(after=after, limit=limit, known_at=known_at)
    if len(found) == limit:
        printing.warn([tell("output.may-be-more", number=found[-1].number)], context.obj.lang)
    statements = [document for document in found if isinstance(document, Statement)]
    corrections = [document for document in found if isinstance(document, Correction)]
    bills.show(bills.Bill(statements, corrections, []), context.obj.lang, format, output)


@app.command()
def events(
    context: typer.Context,
    after: Annotated[
        int, typer.Option(min=0, max=10**15, help="The last position that you have.")
    ] = 0,
    limit: Annotated[int | None, typer.Option(min=1, help="By default, up to the head.")] = None,
    point: Annotated[str | None, typer.Option(help="Only this point's.")] = None,
    kind: Annotated[
        list[str] | None,
        typer.Option(help="Only this kind, such as contract.rk-agreed. Repeatable."),
    ] = None,
    entered_by: Annotated[
        str | None, typer.Option(help="Only those that this person entered.")
    ] = None,
    dated_back: Annotated[
        int | None,
        typer.Option(
            min=0, help="Only those received at least so many days before their recording."
        ),
    ] = None,
    known_at: KnownAt = None,
) -> None:
    """Print the events after a position, as JSON Lines."""

    with opened(context) as ledger:
        head = ledger.head(known_at=known_at).position
        log = ledger.notification_log(
            point=point, kind=kind or None, by=entered_by, dated_back=dated_back
        )
        for lines in as_lines(log, after, head, limit, context.obj.lang):
            printing.write(lines, None)


@app.command()
def diff(
    context: typer.Context,
    since: Annotated[
        str, typer.Argument(help="A log position, a day or a time.", callback=read_moment)
    ],
    until: Annotated[
        str | None, typer.Argument(help="Another; by default now.", callback=read_moment)
    ] = None,
    months: Months = None,
    point: Point = None,
    format: Format = None,
    output: Output = None,
) -> None:
    """Show which amounts moved between two moments, and which events moved them."""

    with opened(context) as ledger:
        found = ledger.diff(since, until, months=months, point=point)
    printing.show(found, [grids.movements(found)], context.obj.lang, format, output)


@app.command()
def report(
    context: typer.Context,
    output: Annotated[Path, typer.Option("--output", "-o", help="The HTML file to write.")],
    point: Annotated[str | None, typer.Option(help="Without it, the operator's overview.")] = None,
    customer: Annotated[
        str | None,
        typer.Option(
            help="Only this customer's own contracts, so that the page can be sent to them. "
            "Without --point, at all their points."
        ),
    ] = None,
    invoice: Annotated[
        str | None, typer.Option(help="The customer's page for this invoice or note.")
    ] = None,
    months: Months = None,
    known_at: KnownAt = None,
) -> None:
    """Write a self-contained HTML report of a point, of a customer, or of a month."""

    with opened(context) as ledger:
        page = ledger.report(
            point=point,
            customer=customer,
            invoice=invoice,
            months=months,
            lang=context.obj.lang,
            known_at=known_at,
        )
    printing.write(page, output)
    printing.say(tell("done.wrote", file=output))
