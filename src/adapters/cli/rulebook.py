"""`kapacita rulebook`: list, show, start, check and compare."""

import json
from pathlib import Path
from typing import Annotated, Any

import typer

from ...application.queries.adoptions import AdoptedRulebook
from ...domain.errors import InputError
from ...domain.rulebook.flat import APPLIES, figures
from ...domain.values.writing import as_data
from ...locales import tell
from ..reports import grids
from ..reports.explanation import of_samples
from ..reports.grids import Word
from ..rulebooks.checking import check_rulebook
from ..rulebooks.comparison import change, compare_rulebooks
from ..rulebooks.files import bundled, json_schema, load_rulebook, text_of
from ..rulebooks.starter import starter
from . import printing
from .app import opened
from .options import Format, KnownAt, Months, Output

app = typer.Typer(help="List, show, start, check and compare rulebooks.")

Named = Annotated[str, typer.Argument(help="A bundled rulebook's number, or a path.")]


def _cell(figure: str | None) -> object:
    """Return a figure's cell. A section that has no figures is only said to apply."""

    return Word(APPLIES) if figure == APPLIES else figure


def _listed(adopted: AdoptedRulebook) -> dict[str, Any]:
    """Return the keys that a bundled rulebook has in the list, and those of its adoption."""
    book = adopted.rulebook
    own = {"title": book.title, "valid_from": book.valid_from, "valid_until": book.valid_until}
    return own | {name: value for name, value in adopted if name != "rulebook"}


@app.command("list")
def list_(context: typer.Context, format: Format = None, output: Output = None) -> None:
    """List the bundled rulebooks; with --db, also those that the store has adopted."""

    books = [load_rulebook(number) for number in bundled()]
    rows = [(book.number, book.title, book.valid_from, book.valid_until) for book in books]
    value = [
        dict(zip(("number", "title", "valid_from", "valid_until"), row, strict=True))
        for row in rows
    ]
    tables = [grids.Grid("rulebook", ("number", "title", "start", "until"), rows)]
    db = context.obj.db
    if db and ("://" in db or Path(db).exists()):  # a list is wanted before the first import too
        with opened(context) as ledger:
            adoptions = ledger.adoptions()
        value += [_listed(each) for each in adoptions]
        tables.append(
            grids.of_records(
                "adoptions",
                "position operator number start until status",
                adoptions,
                start=lambda each: each.first,
                until=lambda each: each.last,
                status=lambda each: Word("as-bundled" if each.equals_bundled else "not-as-bundled"),
            )
        )
    printing.show(value, tables, context.obj.lang, format, output)


@app.command()
def show(
    context: typer.Context,
    name: Named,
    resolved: Annotated[
        bool, typer.Option("--resolved", help="Every figure, inherited or not.")
    ] = False,
    format: Format = None,
    output: Output = None,
) -> None:
    """Show a rulebook's text, or all its figures."""

    book = load_rulebook(name)
    grid = grids.Grid(
        "rulebook", ("key", "value"), [(key, _cell(str(value))) for key, value in figures(book)]
    )
    text = None if resolved else text_of(name)[1].rstrip()
    printing.show(as_data(book), [grid], context.obj.lang, format, output, for_people=text)


@app.command()
def new(
    file: Annotated[Path, typer.Argument(help="Such as ours-2026.toml.")],
    extends: Annotated[
        str, typer.Option(help="The rulebook that it states its differences from.")
    ] = "154/2024",
) -> None:
    """Start a commented rulebook of your own."""

    if file.exists():
        raise InputError(tell("book.exists", file=file))
    printing.write(starter(extends, file.parent), file)
    printing.say(tell("done.rulebook-started", file=file))


@app.command()
def check(context: typer.Context, name: Named) -> None:
    """Check a rulebook, say what it leaves unpriced, and show sample bills."""

    found, lang = check_rulebook(name), context.obj.lang
    book = found.rulebook
    first = grids.text(book.valid_from, lang)
    last = grids.text(book.valid_until, lang) or tell("what.further-notice")
    printing.say(tell("check.ok", number=book.number, title=book.title, first=first, last=last))
    for warning in found.warnings:
        printing.say(f"{tell('prefix.warning')} {warning.text(lang)}")
    for remark in found.notes:
        printing.say(f"{tell('prefix.note')} {remark.text(lang)}")
    for line in of_samples(list(found.samples), lang):
        printing.say(line)


@app.command()
def compare(
    context: typer.Context,
    old: Named,
    new: Named,
    months: Months = None,
    known_at: KnownAt = None,
    format: Format = None,
    output: Output = None,
) -> None:
    """Show what differs; with --db, also what the stored customers would pay.

    With --db, a rulebook may be one that the store has adopted: give its number, or '#POSITION'.
    """

    if context.obj.db:
        with opened(context) as ledger:
            books = [ledger.rulebook(name, known_at=known_at) for name in (old, new)]
            costs = ledger.costs_under(old, new, months=months, known_at=known_at)
    else:
        books = [load_rulebook(old), load_rulebook(new)]
    differences = compare_rulebooks(*books)
    value: dict[str, object] = {"differences": differences}
    rows = [(each.key, _cell(each.old), _cell(each.new), each.percent) for each in differences]
    tables = [grids.Grid("differences", ("key", "old", "new", "percent"), rows)]
    if context.obj.db:
        value["costs"] = costs
        tables.append(
            grids.of_records(
                "costs",
                "point customer old new percent status",
                costs,
                percent=lambda cost: change(cost.old, cost.new),
                status=lambda cost: None if cost.complete else grids.Word("incomplete"),
            )
        )
    printing.show(value, tables, context.obj.lang, format, output)


@app.command()
def schema(output: Output = None) -> None:
    """Print the JSON Schema of a rulebook, for editors."""

    printing.write(json.dumps(json_schema(), indent=1, ensure_ascii=False), output)
