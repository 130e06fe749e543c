"""The desk takes commands in order, and records each one's acceptance or refusal."""

import hashlib
from collections.abc import Callable, Iterable, Iterator
from datetime import date
from itertools import islice
from typing import Any

from ..domain.commands import Command, DatedCommand, PointCommand
from ..domain.documents import Breach, Refusal
from ..domain.events import Change, Event, RequestRefused
from ..domain.lifecycle.adoption import AdoptRulebook
from ..domain.lifecycle.closing import CloseMonth, MonthClosed, Run, SettleYear
from ..domain.lifecycle.connection import Connect, Connected
from ..domain.lifecycle.customer import ContractStarted
from ..domain.lifecycle.reading import MeterData, Reading
from ..domain.lifecycle.retraction import Retract
from ..domain.phrases import Phrase, say
from ..domain.rulebook import Rulebook
from ..domain.rules import breach
from . import closing, office_desk, point_desk
from .executor import Executor, in_this_process
from .journal import Journal
from .judging import earliest
from .mapper import decode
from .outcomes import Origin, Outcome

CHUNK = 2000
Entry = tuple[Command, Origin]


class Desk:
    def __init__(
        self,
        journal: Journal,
        by: str,
        rulebooks: Callable[[str, Origin], Rulebook],
        executor: Executor,
        progress: Callable[[str, int], None],
    ) -> None:
        self.journal = journal
        self.today = journal.log.today
        self.by = by
        self.progress = progress
        self._rulebooks = rulebooks
        self._executor = executor
        self._by_id: dict[str, Event] = {}

    def take(self, entries: Iterable[Entry]) -> Iterator[Outcome]:
        """Commands are loaded for and saved in chunks, and judged one by one."""
        entries = iter(entries)
        while chunk := list(islice(entries, CHUNK)):
            commands = [command for command, _ in chunk]
            self.journal.fetch(c.point for c in commands if isinstance(c, PointCommand))
            ids = {c.id for c in commands if c.id}
            ids |= {c.target for c in commands if isinstance(c, Retract)}
            self._by_id = {id: decode(row) for id, row in self.journal.log.references(ids).items()}
            yield from [self._one(command, origin) for command, origin in chunk]
            self.journal.save()
            self.progress("commands", len(chunk))

    def _one(self, command: Command, origin: Origin) -> Outcome:
        common: dict[str, Any] = {
            "received": command.received or self.today,
            "by": command.by or self.by,
            "note": command.note,
            "id": command.id,
        }
        if command.id:
            common["fingerprint"] = _fingerprint(command)
            if first := self._by_id.get(command.id):
                if first.fingerprint == common["fingerprint"]:
                    return Outcome(first.position, repeated=True)
                taken = breach("id-taken", id=command.id, position=first.position)
                return self._refuse(command, [taken], common, origin)
        doubts = self._doubts(command, common["received"])
        result = self._decide(command, common, origin)
        if isinstance(result, list):
            return self._refuse(command, result, common, origin)
        if command.id:
            self._by_id[command.id] = result
        if isinstance(result, Run):
            warnings = (*doubts, *self.journal.office.warnings(common["received"]))
            if isinstance(result, MonthClosed) and result.held_back:
                warnings += (say("held-back", count=result.held_back, month=result.month),)
            return Outcome(
                result.position, None, False, warnings, result.documents, result.failed or {}
            )
        return Outcome(result.position, None, False, doubts + self._warnings(result))

    def _decide(
        self, command: Command, common: dict[str, Any], origin: Origin
    ) -> Event | list[Breach]:
        journal = self.journal
        if isinstance(command, PointCommand):
            return point_desk.take(journal, command, common)
        if isinstance(command, AdoptRulebook):
            return office_desk.adopt(
                journal, command, self._rulebooks(command.rulebook, origin), common
            )
        if isinstance(command, Retract):
            return office_desk.retract(journal, command, self._by_id.get(command.target), common)
        if isinstance(command, CloseMonth | SettleYear):
            if early := office_desk.too_early(command, common["received"]):
                return [early]
            # Other processes cannot see what this transaction has written.
            executor = self._executor if journal.position == journal.started_at else in_this_process
            return closing.run(journal, command, common, executor, self.progress)
        raise TypeError(f"{type(command).__name__} is not a command")

    def _doubts(self, command: Command, received: date) -> tuple[Phrase, ...]:
        """What the rules allow, but looks like a slip."""
        if type(command) is Reading and command.month and command.max_kw is not None:
            # A quarter more leaves room for the autumn hour, losses and rounding.
            if command.kwh > (command.max_kw + 1) * command.month.days * 30:
                return (say("energy-above-peak", point=command.point, month=command.month),)
        elif type(command) is MeterData:
            month, history = command.profile.month, self.journal.dossier(command.point).history
            old = history.readings.get((month.start, month.last_day))
            if old and old.profile and (days := old.profile.contradicted_by(command.profile)):
                return (say("meter.replaced", point=command.point, days=len(days), day=days[0]),)
        elif isinstance(command, CloseMonth | SettleYear) and received > self.today:
            return (say("dated-ahead", name=command.command, day=received),)
        return ()

    def _warnings(self, event: Event) -> tuple[Phrase, ...]:
        if not isinstance(event, Change) or isinstance(event, Connected):
            return ()
        law, day = self.journal.dossier(event.point).history.law, event.effective
        if law.on(day):
            return ()
        if book := law.judging(day):
            return (say("judged-by-ended", point=event.point, day=day, rulebook=book.number),)
        if isinstance(event, ContractStarted):
            return ()
        return (say("not-judged", point=event.point, day=day),)

    def _refuse(
        self, command: Command, breaches: list[Breach], common: dict[str, Any], origin: Origin
    ) -> Outcome:
        later = None
        if isinstance(command, DatedCommand) and not isinstance(command, Connect):
            history = self.journal.dossier(command.point).history
            if history.connection and breaches[0].code != "id-taken":
                later = earliest(command, history, common)
        refusal = Refusal(
            **breaches[0].__dict__,
            command=command.command,
            point=getattr(command, "point", None),
            received=common["received"],
            effective=getattr(command, "effective", None),
            earliest=later,
            also=tuple(breaches[1:]),
            file=origin.file,
            line=origin.line,
        )
        request = command.model_dump(
            mode="json", by_alias=True, exclude_defaults=True, exclude={"profile"}
        )
        event = RequestRefused(
            refusal=refusal, request=request, received=common["received"], by=common["by"]
        )
        return Outcome(self.journal.record_alone(event).position, refusal)


def _fingerprint(command: Command) -> str:
    """Of a command's content. Who enters it is not content, and nor is a field left unstated."""
    content = command.model_dump(mode="json", exclude_defaults=True, exclude={"by"})
    text = repr((command.command, sorted(content.items())))
    return hashlib.sha256(text.encode()).hexdigest()[:32]
