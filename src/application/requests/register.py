"""What a doubt may ask of the store within one transaction."""

from functools import cached_property

from ...domain.commands import Command
from ...domain.delivery_point import DeliveryPoint
from ...domain.invoices import Party
from ...domain.lifecycle.connection import Connect
from ...domain.lifecycle.mending import MendPoint
from ...domain.lifecycle.party import RegisterParty
from ...domain.lifecycle.retraction import Retract
from ..invoicing import parties
from ..queries.names import only_own, upstream_operators
from ..store.spellings import PointNames
from ..store.unit_of_work import UnitOfWork

_MENDS = (MendPoint, Retract)


class StoreRegister:
    def __init__(self, work: UnitOfWork) -> None:
        self._work = work
        self.names = PointNames(work.reader())
        self._upstream: set[str] | None = None

    def with_its_operator(self, command: Command) -> Command:
        """Name our own company in a command that names none, if all others lie upstream."""
        names_none = vars(command).get("operator", "") is None
        may_mean_another = isinstance(command, MendPoint) or vars(command).get("boundary")
        if not names_none or may_mean_another or len(self._work.operator.laws) < 2:
            return command
        if self._upstream is None:
            self._work.save()
            self._upstream = upstream_operators(self._work.reader())
        own = only_own(self._work.operator, self._upstream)
        return command.model_copy(update={"operator": own})

    def point(self, name: str) -> DeliveryPoint:
        return self._work.point(name)

    def point_names(self) -> PointNames:
        return self.names

    def point_in_other_case(self, name: str) -> str | None:
        """That may be another point, so it is never taken for this one."""
        others = self.names.others_like(name)
        return next((other for other in others if self.point(other).connection), None)

    @cached_property
    def _ever_had(self) -> dict[tuple[str, str | None], list[str]]:
        """The parties that have had each number in this transaction."""
        self._work.save()
        found: dict[tuple[str, str | None], list[str]] = {}
        for party in parties.all_parties(self._work.reader()):
            for field in "ico", "dic":
                found.setdefault((field, getattr(party, field)), []).append(party.party)
        return found

    def take_in(self, command: Command) -> None:
        """Learn of a point or a party that an accepted command has just added."""
        stated = vars(command)
        is_upstream = stated.get("operator") in (self._upstream or ())
        if is_upstream or stated.get("boundary") is not None or isinstance(command, _MENDS):
            self._upstream = None
        if isinstance(command, Connect):
            self.names.add(command.point)
        elif isinstance(command, RegisterParty):
            for field, number in {"ico": command.ico, "dic": command.dic}.items():
                if number:
                    self._ever_had.setdefault((field, number), []).append(command.party)

    def party_with(self, field: str, number: str) -> list[str]:
        return [
            name
            for name in self._ever_had.get((field, number), ())
            if any(getattr(each, field) == number for each in self._registrations(name)[-1:])
        ]

    def last_ico_of(self, party: str) -> str | None:
        return next((each.ico for each in reversed(self._registrations(party)) if each.ico), None)

    def _registrations(self, party: str) -> list[Party]:
        events = self._work.party(party).registrations
        return list(parties.as_registered(self._work.log, events).values())
