"""A customer or an RK beside a row's reading changes nothing, so it must be true."""

import re
from datetime import date
from decimal import Decimal
from typing import Any

from ...domain.commands import Command, DatedCommand
from ...domain.documents import Doubt
from ...domain.metering.reading import Reading
from ...domain.timeline.state import Contracted
from ...domain.values.calendar import DAY
from ...domain.values.names import likeness, unaccented
from ...domain.values.phrases import say
from ..invoicing import parties
from ..store.unit_of_work import UnitOfWork
from .outcomes import Described

_ROUNDING = Decimal("0.5")


def doubts_about_the_rest(command: Command, described: Described, work: UnitOfWork) -> list[Doubt]:
    """Doubt each value that stood on none of the command's days."""
    if not described or not isinstance(command, Reading | DatedCommand):
        return []
    first, last = command.period() if isinstance(command, Reading) else (command.effective,) * 2
    states = [
        piece.state for piece in work.point(command.point).timeline.contracted(first, last + DAY)
    ]
    return [
        _doubt(field, value, states[-1], last)
        for field, value in described
        if states and not any(_holds(field, value, state, work) for state in states)
    ]


def _doubt(field: str, value: object, state: Contracted, day: date) -> Doubt:
    stands = _standing(field, state)[0]
    why = say(
        "refused.doubt-other-terms", what=f"@described.{field}", name=value, id=stands, day=day
    )
    return Doubt(code="doubt-other-terms", why=why)


def _standing(field: str, state: Contracted) -> list[Any]:
    """Return the ways to write what stands. A column may leave open whether it is in kW or in A."""
    terms, mrk = state.terms, state.mrk
    if field in ("customer", "rate", "rk_type"):
        return [
            {
                "customer": terms.contract.customer,
                "rate": terms.rate.name,
                "rk_type": terms.rk.type,
            }[field]
        ]
    value = terms.rk.value if field.startswith("rk") else mrk.value
    return [value, mrk.to_kw(value)]


def _holds(field: str, value: Any, state: Contracted, work: UnitOfWork) -> bool:
    standing = _standing(field, state)
    if field == "customer":
        return _is_called(standing[0], value) or any(
            _is_called(party.name or "", value)
            for party in parties.as_registered(
                work.log, work.party(standing[0]).registrations
            ).values()
        )
    if field in ("rate", "rk_type"):
        return not standing[0] or likeness(str(standing[0])) == likeness(str(value))
    figures = (
        [value] if isinstance(value, Decimal) else map(Decimal, re.findall(r"\d+", value)[-1:])
    )
    return any(abs(figure - each) <= _ROUNDING for figure in figures for each in standing)


def _is_called(name: str, written: str) -> bool:
    """People leave out a part of a name, such as its legal form."""
    one, other = (set(re.findall(r"\w\w+|\d", unaccented(each))) for each in (name, written))
    return likeness(name) == likeness(written) or bool(
        one and other and (one <= other or other <= one)
    )
