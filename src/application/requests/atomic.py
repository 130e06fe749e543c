"""Several commands that stand or fall together. If one is refused, only that refusal is stored."""

from collections.abc import Sequence
from contextlib import suppress

from ...domain.commands import Command
from ...domain.documents import Refusal
from ...domain.values.phrases import say
from .handler import Desk
from .outcomes import Origin, Outcome


class _OneIsRefused(Exception):
    """Raised to undo the transaction."""


def all_or_none(
    commands: Sequence[Command], desk: Desk, *, dry_run: bool, if_head: int | None
) -> list[Outcome]:
    with suppress(_OneIsRefused), desk.handling(dry_run=dry_run, if_head=if_head) as handler:
        head = handler.work.position
        outcomes = list(handler.handle(((each, Origin()) for each in commands), len(commands)))
        if any(outcome.refusal for outcome in outcomes):
            raise _OneIsRefused
        return outcomes
    place, refusal = next((n, each.refusal) for n, each in enumerate(outcomes) if each.refusal)
    with desk.handling(dry_run=dry_run) as handler:
        refused = handler.record(refusal, commands[place])
    for n, (command, outcome) in enumerate(zip(commands, outcomes, strict=True)):
        if n == place:
            outcomes[n] = refused
        elif not (outcome.repeated and outcome.position <= head):  # what was stored before stands
            outcomes[n] = Outcome(refused.position, _undone(command, refusal, place))
    return outcomes


def _undone(command: Command, because: Refusal, place: int) -> Refusal:
    return Refusal(
        code="with-a-refused-one",
        why=say("refused.with-a-refused-one", number=place + 1, name=because.command),
        command=command.command,
        point=getattr(command, "point", None),
        received=command.received or because.received,
        effective=getattr(command, "effective", None),
    )
