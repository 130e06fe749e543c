"""Mending a typo in a connection or in a contract's start, such as the breaker or the day.

The mistaken event is retracted and a right one takes its place, as one step. It keeps the day on
which the original arrived, and everything that was entered since stays.
"""

from __future__ import annotations

from collections.abc import Mapping
from datetime import date
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from ...locales import tell
from ..commands import Command, PointCommand, names_listed
from ..documents import ContractKey
from ..entry import Entry
from ..events import PENDING, Change
from ..subject import Subject
from ..timeline.rules import Refused, breach
from ..timeline.site import SITE_FACTS, Site
from ..values.fields import Breaker, Name, Payer, Remark, RkType, Voltage
from ..values.inputs import MaybeAmount, MaybeDay, MaybePositive, optional
from .connection import Connected
from .customer import ContractStarted, CustomerChanged, HandedOver
from .retraction import Retracted, retraction_request

if TYPE_CHECKING:
    from ..delivery_point import DeliveryPoint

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


def mends_for(point: DeliveryPoint, facts: Facts, contract: date | None) -> list[Mend]:
    """The connection's first, if it changes."""
    connection, day = point.require_connection(), facts.get("effective")
    of_start = {name: facts[name] for name in ("effective", *OF_A_START) if name in facts}
    starts = [change for change in point.changes.values() if isinstance(change, Start)]
    only_a_day = not starts and of_start.keys() == {"effective"}
    start = _start_meant(point, starts, contract) if of_start and not only_a_day else None
    follows = day if not start or start.effective == connection.effective else None
    found = [Mend(connection, _connection(point, facts, facts.get("connected") or follows))]
    found += [Mend(start, _start(start, of_start))] if start else []
    if not (found := [mend for mend in found if mend.differences()]):
        raise Refused(breach("nothing-to-mend", point=point.name))
    return found


def _start_meant(point: DeliveryPoint, starts: list[Start], day: date | None) -> Start:
    if day:
        key = point.contract_on(day).key
        return next(s for s in starts if ContractKey(s.customer, s.effective) == key)
    if not starts:
        raise Refused(breach("no-contract-to-mend", point=point.name))
    if len(starts) > 1:
        listed = sorted(f"{start.effective} ({start.customer})" for start in starts)
        raise Refused(breach("which-contract", name=", ".join(listed)))
    return starts[0]


def _connection(point: DeliveryPoint, facts: Facts, day: date | None) -> Connected:
    old = point.require_connection()
    right = {name: facts[name] for name in OF_A_CONNECTION if name in facts}
    right["site"] = old.site.model_copy(update={k: facts[k] for k in SITE_FACTS & facts.keys()})
    right["operator"] = point.operator.name_with_a_law(right.get("operator", old.operator))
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


def enter(
    point: DeliveryPoint, mends: list[Mend], *, reason: str | None, entry: Entry
) -> tuple[Retracted, list[Mend]]:
    """Record them unjudged. Gives the first retraction, which has the entry's `id`, and the mends
    with their new events as recorded."""
    retractions: list[Retracted] = []
    done = []
    for mend in mends:
        why = "; ".join([*mend.differences(), *filter(None, [reason])])
        holder = point.holder_of(mend.old)
        request = retraction_request(mend.old, holder, known_as=None, reason=why, entry=entry)
        retractions.append(holder.record(request))
        entry = entry._replace(id=None, fingerprint=None)
        own = {"by": entry.by, "id": None, "fingerprint": None, "position": PENDING}
        done.append(Mend(mend.old, _record(point, mend.new.model_copy(update=own))))
    return retractions[0], done


def _record(point: DeliveryPoint, new: Change) -> Change:
    if not isinstance(new, Start):
        return point.record(new)
    before = point.timeline.before(new.effective)
    recorded = point.open_contract(ContractKey(new.customer, new.effective)).record(new)
    if isinstance(new, CustomerChanged) and before and before.contract:
        handed = HandedOver(effective=new.effective, customer=new.customer, **recorded.as_cause())
        point.contracts[before.contract].record(handed)
    return recorded


SUBJECT = Subject(commands=(MendPoint,))
