"""Mending a typo in a connection or in a contract's start, such as the breaker or the day.

The mistaken event is retracted and a right one takes its place, as one step. It keeps the day on
which the original arrived, and everything that was entered since stays.
"""

from __future__ import annotations

from collections.abc import Mapping
from datetime import date
from typing import Any, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from ...locales import tell
from ..commands import Command, PointCommand, names_listed
from ..documents import ContractKey
from ..events import Change
from ..point_view import PointView
from ..subject import Subject
from ..timeline.rules import Refused, breach
from ..timeline.site import SITE_FACTS, Site
from ..values.fields import Breaker, Name, Payer, Remark, RkType, Voltage
from ..values.inputs import MaybeAmount, MaybeDay, MaybePositive, optional
from .connection import Connected
from .customer import ContractStarted, CustomerChanged

Facts = Mapping[str, Any]
"""Right values by their fields' names. None drops a value that should not have been given."""
Start = ContractStarted | CustomerChanged

OF_A_CONNECTION = ("voltage", "mrk_kw", "breaker", "operator")
OF_A_START = ("customer", "supplier", "rate", "rk_kw", "rk_a", "rk_type", "payer")
_OPTIONAL = SITE_FACTS - {"metering"} | set(OF_A_START) - {"customer"}
_EITHER = {"mrk_kw": "breaker", "breaker": "mrk_kw", "rk_kw": "rk_a", "rk_a": "rk_kw"}


class MendPoint(Site, PointCommand):
    """Mend a typo in a point's connection or in a contract's start. Give only the right values."""

    command: Literal["mend-point"] = "mend-point"
    effective: MaybeDay = optional("the contract's first day; a connection of the same day follows")
    connected: MaybeDay = optional("the day of the connection alone")
    contract: MaybeDay = optional("any day of the contract to mend, if there are several")
    voltage: Voltage | None = None
    mrk_kw: MaybePositive = optional()
    breaker: Breaker | None = None
    operator: Name | None = None
    customer: Name | None = None
    supplier: Name | None = None
    rate: Name | None = None
    rk_kw: MaybeAmount = optional()
    rk_a: MaybeAmount = optional()
    rk_type: RkType | None = None
    payer: Payer | None = None
    clear: Name | None = Field(default=None, description="fields to empty, such as rk_kw,rk_type")
    reason: Remark | None = None

    @model_validator(mode="after")
    def _says_something(self) -> Self:
        self._one_of("mrk_kw", "breaker", needed=False)
        self._one_of("rk_kw", "rk_a", needed=False)
        for name in self._cleared():
            if name not in _OPTIONAL or getattr(self, name) is not None:
                raise ValueError(tell("mend.cannot-clear", name=name))
        if not self.facts():
            raise ValueError(tell("mend.nothing-given"))
        return self

    def _cleared(self) -> list[str]:
        return names_listed(self.clear)

    def facts(self) -> Facts:
        not_facts = {*Command.model_fields, "point", "contract", "clear", "reason"}
        given = {k: v for k, v in vars(self).items() if v is not None and k not in not_facts}
        replaced = (_EITHER[name] for name in given if name in _EITHER)
        return dict.fromkeys((*replaced, *self._cleared())) | given


class Mend(NamedTuple):
    old: Change
    new: Change

    def differences(self) -> list[str]:
        was, now = (vars(e) | vars(getattr(e, "site", Site())) for e in self)
        names = ("effective", *OF_A_CONNECTION, *OF_A_START, *Site.model_fields)
        return [
            f"{name}: {_shown(was[name])} → {_shown(now[name])}"
            for name in names
            if was.get(name) != now.get(name)
        ]


def _shown(value: object) -> str:
    return "–" if value is None else str(value)


def mends_for(
    point: PointView, connection: Connected, facts: Facts, contract: ContractKey | None
) -> list[Mend]:
    """Return the connection's mend, if it changes, and then the start's."""
    day = facts.get("effective")
    of_start = {name: facts[name] for name in ("effective", *OF_A_START) if name in facts}
    starts = [change for change in point.changes.values() if isinstance(change, Start)]
    only_a_day = not starts and of_start.keys() == {"effective"}
    start = _start_meant(point, starts, contract) if of_start and not only_a_day else None
    follows = day if not start or start.effective == connection.effective else None
    found = [Mend(connection, _connection(connection, facts, facts.get("connected") or follows))]
    found += [Mend(start, _start(start, of_start))] if start else []
    if not (found := [mend for mend in found if mend.differences()]):
        raise Refused(breach("nothing-to-mend", point=point.name))
    return found


def _start_meant(point: PointView, starts: list[Start], key: ContractKey | None) -> Start:
    if key:
        return next(s for s in starts if ContractKey(s.customer, s.effective) == key)
    if not starts:
        raise Refused(breach("no-contract-to-mend", point=point.name))
    if len(starts) > 1:
        listed = sorted(f"{start.effective} ({start.customer})" for start in starts)
        raise Refused(breach("which-contract", name=", ".join(listed)))
    return starts[0]


def _connection(old: Connected, facts: Facts, day: date | None) -> Connected:
    right = {name: facts[name] for name in OF_A_CONNECTION if name in facts}
    right["site"] = old.site.model_copy(update={k: facts[k] for k in SITE_FACTS & facts.keys()})
    new = old.model_copy(update=right | {"effective": day or old.effective})
    metered = new.site.metering != "none"
    if new.voltage != "NN" and (new.breaker or not metered):
        raise Refused(breach("needs-mrk-in-kw", level=new.voltage))
    if metered and not new.breaker and not new.mrk_kw:
        raise Refused(breach("needs-mrk"))
    return new


def _start(old: Start, facts: Facts) -> Start:
    if isinstance(old, ContractStarted):
        return old.model_copy(update={**facts, "mends": old.first_entered})
    for name in facts.keys() - CustomerChanged.model_fields.keys():
        if facts[name] is not None:
            raise Refused(breach("inherited", name=name))
    right = {name: facts[name] for name in facts.keys() & vars(old).keys()}
    return old.model_copy(update=right | {"mends": old.mends or old.position})


SUBJECT = Subject(commands=(MendPoint,))
