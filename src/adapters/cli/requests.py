"""The commands that enter a single request. Each follows from its model in the register."""

import inspect
from collections.abc import Iterator
from contextlib import nullcontext
from datetime import date
from decimal import Decimal
from functools import partial
from typing import Annotated, Any, cast

import typer
from typer.core import TyperCommand

from ...application.ledger.closings import RunResult
from ...domain.commands import Command, PointCommand
from ...domain.errors import InputError
from ...domain.lifecycle.cancellation import CancelInvoice
from ...domain.lifecycle.closing import CloseMonth, SettleYear
from ...domain.lifecycle.invoicing import IssueInvoices
from ...domain.lifecycle.lodging import ApproveRequest, Askable, LodgeRequest
from ...domain.register import COMMANDS
from ...domain.values.calendar import Month
from ...locales import tell
from ..imports.fields import Field, FieldErrors, command_from_text, did_you_mean, fields_of
from ..imports.names import column_named
from ..reports import grids
from ..tables.vocabulary import folded
from . import closing, invoices, printing
from .app import REFUSED, opened
from .options import (
    Format,
)
from .slovak_help import help_for, help_word

_KINDS: dict[type | None, str] = {Decimal: "NUMBER", int: "NUMBER", date: "DAY", Month: "MONTH"}
_ANSWERS = ("yes", "no", "true", "false")
_DRY_RUN_OF: dict[type[Command], str] = {
    CloseMonth: "show the month's checklist, and store nothing",
    IssueInvoices: "show what would go out, and store nothing",
}


def request_commands() -> typer.Typer:
    """Build a command for each model, with help in the user's language."""
    app = typer.Typer()
    # A point may begin with "-", so unknown words go to the argument, which refuses "--...".
    settings = {"ignore_unknown_options": True, "token_normalize_func": _option_name}
    for name, model in sorted(COMMANDS.items()):
        about = inspect.getdoc(model)
        app.command(name, cls=_Request, help=about, context_settings=settings)(_callback(name))
    return app


def _option_name(typed: str) -> str:
    """Let an option be spelt in any way that its column in a file may be, such as rk_kw."""
    return column_named().get(folded(typed), typed).replace("_", "-")


class _Request(TyperCommand):
    """A command whose yes-or-no options may stand without a value, which typer does not offer.

    Nor may an option take the next one for its value: `--note --dry-run` must store nothing.
    """

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        fields = fields_of(COMMANDS[self.name or ""])
        words = []
        for word, following in zip(args, [*args[1:], "--"], strict=False):
            typed = word[2:] if word.startswith("--") and "=" not in word else ""
            field = fields.get(typed.replace("-", "_"))
            if field and field.type is bool and following not in _ANSWERS:
                word += "=yes"
            elif _option_name(typed).replace("-", "_") in fields and following.startswith("--"):
                raise InputError(tell("error.option-needs-value", option=word))
            words.append(word)
        return super().parse_args(ctx, words)


def _callback(name: str) -> Any:
    """Return the function of a request's command. typer reads the options from its signature."""

    def request(
        context: typer.Context, dry_run: bool, yes: bool, in_parts: bool, format: Any, **given: Any
    ) -> None:
        command = _command_from(name, given)
        if given.get("lodge"):
            command = LodgeRequest(request=cast(Askable, command), received=command.received)
        _submit(context, command, format, dry_run=dry_run, yes=yes, in_parts=in_parts)

    parameters = [
        inspect.Parameter(key, inspect.Parameter.KEYWORD_ONLY, default=default, annotation=kind)
        for key, kind, default in _parameters(name)
    ]
    request.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    request.__annotations__ = {each.name: each.annotation for each in parameters}
    return request


def _parameters(name: str) -> Iterator[tuple[str, Any, Any]]:
    """Yield the name, type and default of each parameter of a request's command.

    A field is a list, so that one given twice shows. Its name ends in "_", since `from` is a field.
    """
    model = COMMANDS[name]
    fields = fields_of(model)
    first = fields[model.FIRST_FIELD]
    argument = typer.Argument(metavar=first.name.upper(), help=_meaning(first, name))
    yield "context", typer.Context, None
    yield first.name, Annotated[list[str] | None, argument], None
    for field in sorted(fields.values(), key=lambda field: not field.required):
        if field.name != "command":
            option = typer.Option(
                f"--{field.name.replace('_', '-')}",
                metavar=_kind(field),
                help=f"({help_word('required')}) " * field.required + _meaning(field, name),
                hidden=field.name in (first.name, "confirmed"),
            )
            yield f"{field.name}_", Annotated[list[str] | None, option], None
    flags = {
        "dry-run": _DRY_RUN_OF.get(model, "judge it, and store nothing"),
        "yes": "stand by it, though it is doubted",
        "in-parts": "store it part by part, and let other requests in between",
    }
    if issubclass(model, Askable):
        flags["lodge"] = "only lodge it, for somebody else to approve"
    for flag, meaning in flags.items():
        hidden = flag == "in-parts" and model not in (CloseMonth, SettleYear)
        option = typer.Option(f"--{flag}", help=meaning, hidden=hidden)
        yield flag.replace("-", "_"), Annotated[bool, option], False
    yield "format", Format, None


def _meaning(field: Field, command: str) -> str:
    return help_for("field", field.name, command) or field.description


def _kind(field: Field) -> str:
    if field.type is bool:
        return "[yes|no]"
    return "|".join(map(str, field.choices)) or help_word(_KINDS.get(field.type, "TEXT"))


def _command_from(name: str, given: dict[str, list[str] | None]) -> Command:
    model = COMMANDS[name]
    fields, unnamed = fields_of(model), given[model.FIRST_FIELD] or []
    for word in unnamed:
        if word.startswith("--"):
            option = word.partition("=")[0]
            guess = did_you_mean(option[2:].replace("-", "_"), fields)
            raise InputError(f"{option}: {tell('field-unknown', command=name)}{guess}")
    texts = {"command": name}
    for key in fields:
        values = [*(unnamed if key == model.FIRST_FIELD else []), *(given.get(f"{key}_") or [])]
        if len(values) > 1:
            both = {"first": repr(values[0]), "second": repr(values[1])}
            raise InputError(tell("error.option-given-twice", name=key, **both))
        if values:
            texts[key] = values[0]
    try:
        return command_from_text(texts, ".")
    except FieldErrors as error:
        causes = (f"--{key.replace('_', '-')}: {why}" if key else why for key, why in error.causes)
        raise InputError(causes) from None


def _submit(
    context: typer.Context,
    command: Command,
    format: str | None,
    *,
    dry_run: bool,
    yes: bool,
    in_parts: bool,
) -> None:
    name, lang = command.command, context.obj.lang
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
        elif isinstance(command, IssueInvoices | CancelInvoice):
            limit = None if dry_run or format == "json" else invoices.MOST_LISTED
            outcome, issued = ledger.submit_invoices(command, dry_run=dry_run, limit=limit)
            result = RunResult(outcome)
        else:
            is_of_a_point = dry_run and isinstance(command, PointCommand | ApproveRequest)
            submit = ledger.check if is_of_a_point else partial(ledger.submit, dry_run=dry_run)
            result = RunResult(submit(command))
        tests = ledger.year_tests(run.year) if isinstance(run, SettleYear) else []
    outcome = result.outcome
    refusals = [outcome.refusal] if outcome.refusal else []
    if refusals:
        said = [printing.as_sentences(refusals, lang)]
    elif outcome.repeated:
        said = [tell("done.request-repeated", position=outcome.position)]
    else:
        said = [tell("done.request-accepted", position=outcome.position)]
        said += closing.described(result, run, lang, dry_run=dry_run) if run else []
        if issued is not None:
            said += invoices.described(issued, outcome.documents, lang, dry_run=dry_run)
        said += ["", printing.as_table(grids.year_tests(tests), lang)] if tests else []
    if outcome.movements:
        said += [
            "",
            printing.as_table(grids.movements(outcome.movements).without("events"), lang),
            "",
        ]
    said += [tell("done.request-dry-run")] * dry_run
    checklist = result.excerpt.checklist if result.excerpt else None
    failed = checklist.failed if checklist else outcome.failed
    printing.warn(outcome.warnings, lang)
    printing.report_failures(failed)
    value = outcome._asdict() | {"accepted": outcome.accepted}
    value |= {"summary": result.summary, "checklist": checklist} if run else {}
    value |= {} if issued is None else {"invoices": issued}
    printing.show(value, [grids.refusals(refusals)], lang, format, None, for_people="\n".join(said))
    raise typer.Exit(REFUSED if refusals or failed else 0)
