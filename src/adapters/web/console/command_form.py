"""A form whose answers make commands. Their models say what each field takes."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal

from .... import Command, InputError, Month, Outcome
from ....locales import of_field
from ...imports.fields import FieldErrors, command_from_text, fields_of
from .forms import Answers, Attempt, Doubted, Field, FieldKind, Form, Group, Link, Verdict
from .page import Page

_KINDS: dict[type | None, FieldKind] = {
    Decimal: "number",
    int: "number",
    date: "day",
    Month: "month",
}
_LONG = {"reason", "footer", "register"}


def field_of(model: type[Command], name: str) -> Field:
    """Return the form's field for a command's."""
    own = fields_of(model)[name]
    if own.choices:
        return Field(name, "choice", own.required, [str(choice) for choice in own.choices])
    if own.type is bool and model.model_fields[name].default is False:
        return Field(name, "flag")
    if own.type is bool:
        return Field(name, "choice", choices=("yes", "no"))
    return Field(name, "long" if name in _LONG else _KINDS.get(own.type, "text"), own.required)


def command_of(page: Page, model: type[Command], given: Mapping[str, object]) -> Command:
    """Read a command from what was typed, with the decimal mark of the page's language."""
    name = model.model_fields["command"].default
    try:
        return command_from_text({**given, "command": name}, "," if page.lang == "sk" else ".")
    except FieldErrors as error:
        raise InputError(of_field(field, why) for field, why in error.causes) from None


def all_read(
    page: Page, parts: Iterable[tuple[type[Command], Mapping[str, object]]]
) -> list[Command]:
    """Read several commands, and tell the faults of them all at once."""
    commands, faults = [], list[str]()
    for model, given in parts:
        try:
            commands.append(command_of(page, model, given))
        except InputError as error:
            faults += error.told
    if faults:
        raise InputError(faults)
    return commands


class CommandForm(Form):
    """The fields are named in texts, with spaces between them. `more` are folded away.

    The link to the form usually gives those that it is `about`, which are then not asked.
    """

    details: str | None = "movements.html"

    def __init__(
        self,
        model: type[Command],
        fields: str = "",
        *,
        about: str = "",
        more: str = "",
        name: str | None = None,
        section: str = "points",
    ) -> None:
        self.model, self.section = model, section
        self.name = name or model.model_fields["command"].default
        self._about, self._fields, self._more = about.split(), fields.split(), more.split()

    def field(self, page: Page, answers: Answers, name: str) -> Field:
        is_fixed = name in self._about and bool(answers.given.get(name))
        return replace(field_of(self.model, name), is_fixed=is_fixed)

    def groups(self, page: Page, answers: Answers) -> Sequence[Group]:
        main = [self.field(page, answers, name) for name in (*self._about, *self._fields)]
        more = [self.field(page, answers, name) for name in (*self._more, "note")]
        return [Group(main), Group(more, "more", is_folded=True)]

    def stated(self, page: Page, answers: Answers) -> dict[str, object]:
        """Return the answers to the form's own fields. Nothing else that was sent counts."""
        names = (each.name for group in self.groups(page, answers) for each in group.fields)
        return {name: answers[name] for name in names if answers[name]}

    def commands(self, page: Page, answers: Answers) -> list[Command]:
        return [command_of(page, self.model, self.stated(page, answers))]

    def field_refused(self, answers: Answers, place: int) -> str | None:
        """Return the field beside which the refusal of a command is shown."""
        return None

    def submit(
        self, page: Page, commands: list[Command], how: Attempt, verdict: Verdict
    ) -> list[Outcome]:
        """Submit them, and note in the verdict's `details` what there is to show."""
        checked = [page.ledger.check(commands[0])] if len(commands) == 1 else []
        verdict.details["movements"] = movements = [it for each in checked for it in each.movements]
        if months := {each.month for each in movements}:
            verdict.details["closed"] = months.intersection(page.ledger.office().closed)
        if not how.dry_run:
            return page.ledger.submit_all(commands, atomic=True, if_head=how.head)
        return checked or page.ledger.submit_all(commands, dry_run=True)

    def onwards(self, page: Page, answers: Answers, verdict: Verdict) -> Sequence[Link]:
        """Lead to the correction, if a closed month's amounts have moved."""
        if not verdict.details.get("closed"):
            return ()
        closing = page.form_url("close-month", month=page.ledger.office().closed[-1], back="/")
        return [Link(page.words.message("issue-corrections"), closing)]

    def attempt(self, page: Page, answers: Answers, how: Attempt) -> Verdict:
        commands = self.commands(page, answers)
        read = (each.model_dump(by_alias=True, exclude={"content"}) for each in commands)
        verdict = Verdict(understood={name: value for each in read for name, value in each.items()})
        if how.dry_run:
            verdict.doubts = _doubts(page, commands)
        if how.confirmed or verdict.doubts:
            commands = [_stood_by(each) for each in commands]
        outcomes = self.submit(page, commands, how, verdict)
        verdict.details |= {"commands": commands, "outcomes": outcomes}
        for place, outcome in enumerate(outcomes):
            recent = verdict.warnings[-50:]  # a run may have a warning for each of many invoices
            verdict.warnings += [it for it in outcome.warnings if it not in recent]
            if outcome.refusal:
                verdict.refusals.append((self.field_refused(answers, place), outcome.refusal))
        return verdict


def _stood_by(command: Command) -> Command:
    return command.model_copy(update={"confirmed": True})


def _doubts(page: Page, commands: list[Command]) -> list[Doubted]:
    """Of several commands, one may be doubted only once those before it are stood by."""
    if len(commands) == 1:
        return [Doubted(it.code, it.why) for it in page.ledger.doubts(commands[0])]
    found: list[Doubted] = []
    commands = list(commands)
    while True:
        refusals = [each.refusal for each in page.ledger.submit_all(commands, dry_run=True)]
        doubted = {n: it for n, it in enumerate(refusals) if it and it.code.startswith("doubt-")}
        if not (doubted := {n: it for n, it in doubted.items() if not commands[n].confirmed}):
            return found
        for place, refusal in doubted.items():
            found += [Doubted(each.code, each.why) for each in (refusal, *refusal.also)]
            commands[place] = _stood_by(commands[place])
