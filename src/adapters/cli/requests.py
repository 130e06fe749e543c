"""Single requests. Each command's options are the fields of its model, read when it runs."""

from contextlib import nullcontext
from typing import TYPE_CHECKING, Annotated

import typer

from .app import REFUSED, DryRun, Format, app, opened
from .request_help import usage
from .request_names import FIRST_FIELD, REQUESTS

if TYPE_CHECKING:
    from ..imports.fields import Field


def _given(name: str, words: list[str], fields: "dict[str, Field]") -> dict[str, str]:
    from ...locales import tell

    given = {"command": name}
    while words:
        word = words.pop(0)
        if word.startswith("--"):
            key, equals, value = word[2:].partition("=")
            key = key.replace("-", "_")
            follows = words and not words[0].startswith("--")
            if not equals and key in fields and fields[key].type is bool:
                value = (
                    words.pop(0)
                    if follows and words[0] in ("yes", "no", "true", "false")
                    else "yes"
                )
            elif not equals:
                if not follows:
                    raise typer.BadParameter(tell("error.option-needs-value", option=word))
                value = words.pop(0)
        else:
            key, value = FIRST_FIELD.get(name, "point"), word
        if key in given:
            both = {"first": repr(given[key]), "second": repr(value)}
            raise typer.BadParameter(tell("error.option-given-twice", name=key, **both))
        given[key] = value
    return given


def _request(
    context: typer.Context,
    dry_run: DryRun = False,
    yes: Annotated[bool, typer.Option("--yes")] = False,
    in_parts: Annotated[bool, typer.Option("--in-parts")] = False,
    format: Format = None,
    show_help: Annotated[bool, typer.Option("--help", "-h")] = False,
) -> None:
    from ...application.ledger import RunResult
    from ...domain.errors import InputError
    from ...domain.lifecycle.closing import CloseMonth, SettleYear
    from ...domain.lifecycle.invoicing import IssueInvoices
    from ...domain.register import COMMANDS
    from ...locales import tell
    from ..imports.fields import FieldErrors, command_from_text, fields_of
    from ..reports import grids
    from . import closing, invoices
    from . import output as out

    name, lang = context.info_name or "", context.obj.lang
    fields = fields_of(COMMANDS[name])
    if show_help:
        out.say("\n".join(usage(name, COMMANDS[name], fields)))
        return
    try:
        command = command_from_text(_given(name, list(context.args), fields), ".")
    except FieldErrors as error:
        causes = (f"--{key.replace('_', '-')}: {why}" if key else why for key, why in error.causes)
        raise InputError(causes) from None
    if in_parts and not isinstance(command, CloseMonth | SettleYear):
        raise InputError(tell("error.in-parts-of-what"))
    if yes:
        command = command.model_copy(update={"confirmed": True})
    elif not command.confirmed and not dry_run and closing.is_at_a_terminal():
        with opened(context, create=name == "adopt-rulebook", dry_run=True) as ledger:
            doubts = ledger.doubts(command)
        command = closing.as_answered(command, doubts, lang)
    run = command if isinstance(command, CloseMonth | SettleYear) else None
    issued = None
    with opened(context, create=name == "adopt-rulebook", dry_run=dry_run) as ledger:
        if run:
            most = None if format == "json" else closing.MOST_ROWS
            with closing.telling_what_stands() if in_parts and not dry_run else nullcontext():
                result = ledger.submit_run(run, dry_run=dry_run, in_parts=in_parts, most=most)
        elif isinstance(command, IssueInvoices):
            limit = None if dry_run or format == "json" else invoices.MOST_LISTED
            outcome, issued = ledger.submit_invoices(command, dry_run=dry_run, limit=limit)
            result = RunResult(outcome)
        else:
            result = RunResult(ledger.submit(command, dry_run=dry_run))
        tests = ledger.year_tests(run.year) if isinstance(run, SettleYear) else []
    outcome = result.outcome
    refusals = [outcome.refusal] if outcome.refusal else []
    if refusals:
        said = [out.as_sentences(refusals, lang)]
    elif outcome.repeated:
        said = [tell("done.request-repeated", position=outcome.position)]
    else:
        said = [tell("done.request-accepted", position=outcome.position)]
        said += closing.described(result, run, lang, dry_run=dry_run) if run else []
        if issued is not None:
            said += invoices.described(issued, outcome.documents, lang, dry_run=dry_run)
        said += ["", out.as_table(grids.year_tests(tests), lang)] if tests else []
    said += [tell("done.request-dry-run")] * dry_run
    checklist = result.excerpt.checklist if result.excerpt else None
    failed = checklist.failed if checklist else outcome.failed
    out.warn(outcome.warnings, lang)
    out.report_failures(failed)
    value = outcome._asdict() | {"accepted": outcome.accepted}
    value |= {"summary": result.summary, "checklist": checklist} if run else {}
    value |= {} if issued is None else {"invoices": issued}
    out.show(value, [grids.refusals(refusals)], lang, format, None, for_people="\n".join(said))
    raise typer.Exit(REFUSED if refusals or failed else 0)


for _name, _about in REQUESTS.items():
    app.command(
        _name,
        help=_about,
        add_help_option=False,
        context_settings={"allow_extra_args": True, "ignore_unknown_options": True},
    )(_request)
