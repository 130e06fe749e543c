"""From when a point may have a change, and by when it must ask.

The answers come from trying the real request on a copy of the point, month by month. So they can
never disagree with what a request would be told.
"""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any

from ...domain.commands import DatedCommand
from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import Breach, Number, Record
from ...domain.entry import Entry
from ...domain.errors import NotFoundError
from ...domain.lifecycle.lodging import Asked
from ...domain.lifecycle.rk import ChangeRk
from ...domain.timeline.rules import Refused
from ...domain.timeline.state import has_contract
from ...domain.values.calendar import DAY, Month
from ...domain.values.phrases import Phrase
from ...locales import tell
from ...projections.agenda.offer import Offer, OfferBounds, Opening, Unit
from ...projections.customer.log import own_breach
from ...projections.customer.tenancy import Tenancy
from ...projections.standing import contracts_of
from ...projections.subjects.registry import OFFERS
from ..requests.use_cases import carry_out

MONTHS_AHEAD = 24
_LATEST_DEADLINE_DAYS = 31


class Option(Record):
    """`earliest` is None if it cannot be had within 24 months; `ask_by`, if it has no deadline."""

    change: str
    what: Phrase
    earliest: date | None
    ask_by: date | None
    obstacle: Breach | None
    """Why it cannot be had a month before `earliest`, or else on the first day tried."""
    command: Asked | None = None
    """The request for the day `earliest`, which would be accepted as it is."""
    least: Number | None = None
    most: Number | None = None
    """The bounds of the command's RK, MRK or months on that day. None is no bound."""
    unit: Unit | None = None


def _offers(point: DeliveryPoint, day: date) -> Iterator[Offer]:
    state, book = point.timeline.on(day), point.law.judging(day)
    if book and has_contract(state) and state.site.metering != "none":
        for offers in OFFERS:
            yield from offers(Opening(point, day, state, book))


class _Rehearsal:
    """Tries requests on a copy of a point. A refusal changes nothing, so its copy serves again."""

    def __init__(self, point: DeliveryPoint) -> None:
        self._point = point
        self._copy: DeliveryPoint | None = None

    def obstacle(self, command: DatedCommand, entry: Entry) -> Breach | None:
        copy, self._copy = self._copy or self._point.copy(), None
        try:
            carry_out(command, copy, entry)
        except Refused as refused:
            self._copy = copy
            return refused.breaches[0]
        return None


def earliest(command: DatedCommand, point: DeliveryPoint, entry: Entry) -> date | None:
    """The first later 1st for which the same request, received the same day, would be accepted."""
    rehearsal, month = _Rehearsal(point), Month.of(command.effective)
    for ahead in range(1, MONTHS_AHEAD + 1):
        day = month.plus(ahead).start
        if not rehearsal.obstacle(command.model_copy(update={"effective": day}), entry):
            return day
    return None


def options(
    point: DeliveryPoint, today: date, *, customer: str | None = None, received: date | None = None
) -> list[Option]:
    """`received` is what the options' commands state as such."""
    rehearsal, this_month = _Rehearsal(point), Month.of(today)
    tenancy = None if customer is None else Tenancy(point, customer)
    start, end = (date.min, date.max) if customer is None else _own_days(point, customer, today)
    # The RK after some special regimes may apply backwards, from this month's first day.
    regimes = point.timeline.all_regimes()
    ended = any(r.FREES_THE_NEXT_RK and r.end == this_month.start for r in regimes)
    found: dict[str, Option] = {}
    a_month_before: dict[str, Breach] = {}
    for ahead in range(0 if ended else 1, MONTHS_AHEAD + 1):
        day, obstacles = this_month.plus(ahead).start, {}
        for offer in _offers(point, day) if start <= day < end else ():
            name, what, command, _ = offer
            known = found.get(name)
            if (known and known.earliest) or (not ahead and not isinstance(command, ChangeRk)):
                continue
            if obstacle := rehearsal.obstacle(command, Entry(received=today)):
                obstacles[name] = own_breach(obstacle, day, tenancy) if tenancy else obstacle
                never = Option(
                    change=name, what=what, earliest=None, ask_by=None, obstacle=obstacles[name]
                )
                found.setdefault(name, never)
            else:
                ask_by = _ask_by(command, rehearsal, today)
                found[name] = Option(
                    change=name,
                    what=what,
                    earliest=day,
                    ask_by=ask_by and min(ask_by, end - DAY),
                    obstacle=a_month_before.get(name),
                    command=_ready(command, point, received),
                    **(_accepted(offer.bounds, rehearsal, today) if offer.bounds else {}),
                )
        a_month_before = obstacles
    return list(found.values())


def _own_days(point: DeliveryPoint, customer: str, today: date) -> tuple[date, date]:
    """Return the start and the end of the customer's running contract, or else of its next."""
    tenancy = Tenancy(point, customer)
    own = [
        (c.start, c.end or date.max) for c in contracts_of(point) if tenancy.is_named(c.customer)
    ]
    if not own:
        raise NotFoundError(
            tell("error.report-no-customer-at", customer=customer, point=point.name)
        )
    return next(((start, end) for start, end in own if end > today), (today, today))


def _ready(command: DatedCommand, point: DeliveryPoint, received: date | None) -> Any:
    """It names its customer, so that it can never change the contract of the next."""
    (day,) = point.timeline.contracted(command.effective, command.effective + DAY)
    named = {"customer": day.state.terms.contract.customer, "received": received}
    return command.model_copy(update=named)


def _accepted(bounds: OfferBounds, rehearsal: _Rehearsal, today: date) -> dict[str, Any]:
    """Return the bounds, each tried. A refused one gives way to the offered figure."""

    def tried(value: Decimal | None) -> Decimal | None:
        if value is None:
            return None
        is_refused = rehearsal.obstacle(bounds.asking(value), Entry(received=today))
        return bounds.offered if is_refused else value

    return {"least": tried(bounds.least), "most": tried(bounds.most), "unit": bounds.unit}


def _ask_by(command: DatedCommand, rehearsal: _Rehearsal, today: date) -> date | None:
    """The last day on which it may be received, found by halving. None if there is no deadline."""
    low, high = today, command.effective + DAY * _LATEST_DEADLINE_DAYS
    if not rehearsal.obstacle(command, Entry(received=high)):
        return None
    while high - low > DAY:
        middle = low + DAY * ((high - low).days // 2)
        late = rehearsal.obstacle(command, Entry(received=middle))
        low, high = (low, middle) if late else (middle, high)
    return low
