"""`kapacita rulebook`: list, show, start, check and compare."""

from pathlib import Path
from typing import Annotated

import typer

from ...locales import tell
from .app import Format, KnownAt, Months, Output, app, opened

rulebook = typer.Typer(no_args_is_help=True, rich_markup_mode=None)
app.add_typer(rulebook, name="rulebook", help="List, show, start, check and compare rulebooks.")

Named = Annotated[str, typer.Argument(help="A bundled rulebook's number, or a path.")]


def _cell(figure: str | None) -> object:
    """A section that has no figures is only said to apply."""
    from ..reports.grids import Word
    from ..rulebooks.comparison import APPLIES

    return Word(APPLIES) if figure == APPLIES else figure


@rulebook.command("list")
def list_(context: typer.Context, format: Format = None, output: Output = None) -> None:
    """List the bundled rulebooks."""
    from ..reports import grids
    from ..rulebooks.files import bundled, load_rulebook
    from . import output as out

    books = [load_rulebook(number) for number in bundled()]
    rows = [(book.number, book.title, book.valid_from, book.valid_until) for book in books]
    value = [
        dict(zip(("number", "title", "valid_from", "valid_until"), row, strict=True))
        for row in rows
    ]
    grid = grids.Grid("rulebook", ("number", "title", "start", "until"), rows)
    out.show(value, [grid], context.obj.lang, format, output)


@rulebook.command()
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
    from ..reports import grids
    from ..rulebooks.comparison import figures
    from ..rulebooks.files import load_rulebook, text_of
    from . import output as out

    book = load_rulebook(name)
    grid = grids.Grid(
        "rulebook", ("key", "value"), [(key, _cell(str(value))) for key, value in figures(book)]
    )
    text = None if resolved else text_of(name)[1].rstrip()
    out.show(
        book.model_dump(mode="json"), [grid], context.obj.lang, format, output, for_people=text
    )


@rulebook.command()
def new(
    file: Annotated[Path, typer.Argument(help="Such as ours-2026.toml.")],
    extends: Annotated[
        str, typer.Option(help="The rulebook that it states its differences from.")
    ] = "154/2024",
) -> None:
    """Start a commented rulebook of your own."""
    from ...domain.errors import InputError
    from ..rulebooks.starter import starter
    from . import output as out

    if file.exists():
        raise InputError(tell("book.exists", file=file))
    out.write(starter(extends, file.parent), file)
    out.say(tell("done.rulebook-started", file=file))


@rulebook.command()
def check(context: typer.Context, name: Named) -> None:
    """Check a rulebook, say what it leaves unpriced, and show sample bills."""
    from ...projections.billing.sample import samples
    from ..reports import grids
    from ..reports.explanation import of_samples
    from ..rulebooks.files import load_rulebook, prices_far_off
    from ..rulebooks.starter import unpriced
    from . import output as out

    book, lang = load_rulebook(name), context.obj.lang
    first = grids.text(book.valid_from, lang)
    last = grids.text(book.valid_until, lang) or tell("what.further-notice")
    out.say(tell("check.ok", number=book.number, title=book.title, first=first, last=last))
    for warning in prices_far_off(book):
        out.say(f"{tell('prefix.warning')} {warning.text(lang)}")
    for remark in unpriced(book):
        out.say(f"{tell('prefix.note')} {remark}")
    for line in of_samples(samples(book), lang):
        out.say(line)


@rulebook.command()
def compare(
    context: typer.Context,
    old: Named,
    new: Named,
    months: Months = None,
    known_at: KnownAt = None,
    format: Format = None,
    output: Output = None,
) -> None:
    """Show what differs; with --db, also what the stored customers would pay."""
    from ..reports import grids
    from ..rulebooks.comparison import change, compare_rulebooks
    from ..rulebooks.files import load_rulebook
    from . import output as out

    differences = compare_rulebooks(load_rulebook(old), load_rulebook(new))
    value: dict[str, object] = {"differences": differences}
    rows = [(each.key, _cell(each.old), _cell(each.new), each.percent) for each in differences]
    tables = [grids.Grid("differences", ("key", "old", "new", "percent"), rows)]
    if context.obj.db:
        with opened(context) as ledger:
            value["costs"] = costs = ledger.costs_under(old, new, months=months, known_at=known_at)
        tables.append(
            grids.of_records(
                "costs",
                "point customer old new percent status",
                costs,
                percent=lambda cost: change(cost.old, cost.new),
                status=lambda cost: None if cost.complete else grids.Word("incomplete"),
            )
        )
    out.show(value, tables, context.obj.lang, format, output)


@rulebook.command()
def schema(output: Output = None) -> None:
    """Print the JSON Schema of a rulebook, for editors."""
    import json

    from ..rulebooks.files import json_schema
    from . import output as out

    out.write(json.dumps(json_schema(), indent=1, ensure_ascii=False), output)
