"""RK in the agenda and among a point's options."""

from collections.abc import Iterator
from decimal import Decimal
from functools import partial

from ...domain.lifecycle.rk import ChangeRk, RkAgreed, minimum_rk
from ...domain.timeline.state import has_contract
from ...domain.values.calendar import Month, ends_term
from ...domain.values.phrases import say
from ..agenda.offer import Offer, OfferBounds, Opening
from ..agenda.task import Outlook, Task


def tasks(outlook: Outlook) -> Iterator[Task]:
    """The last day to change an RK before its term renews."""
    for month in Month.of(outlook.today).plus(1).through(Month.of(outlook.until).plus(1)):
        day = month.start
        before, after = outlook.timeline.before(day), outlook.timeline.on(day)
        book = outlook.point.law.judging(day)
        if not book or not has_contract(before) or not has_contract(after):
            continue
        rk, rule = before.terms.rk, book.rk.deadline
        undecided = RkAgreed.slot_on(day) not in outlook.point.changes
        binding = before.regime == after.regime == "standard" and book.rk.terms.binding
        renews = rk.type and ends_term(rk.term_start, rk.type, day)
        if renews and binding and undecided and outlook.includes(due := rule.for_change_on(day)):
            values = {"rk": rk.value, "unit": before.mrk.unit, "type": rk.type, "day": day}
            yield outlook.task(due, "rk-deadline", rule, about=month, **values)


def offers(opening: Opening) -> Iterator[Offer]:
    """They start from the RK that a request would meet, without one that it would replace."""
    point, day, _, book = opening
    if not has_contract(state := point.timeline.without(RkAgreed.slot_on(day)).on(day)):
        return
    rk, mrk = state.terms.rk, state.mrk
    least, _ = minimum_rk(book, mrk, point.timeline.season(state, day), day)

    def change(value: Decimal, rk_type: int | None = None) -> ChangeRk:
        asked = {"rk_a" if mrk.phases else "rk_kw": value}
        return opening.command(ChangeRk, rk_type=rk_type, **asked)

    if rk.value < mrk.value:
        what = say("option.raise-rk", rk=mrk.value, unit=mrk.unit)
        yield Offer.within(
            "raise-rk",
            what,
            OfferBounds(max(rk.value, least), mrk.value, mrk.unit, mrk.value, change),
        )
    if rk.value > least:
        what = say("option.lower-rk", rk=least, unit=mrk.unit)
        yield Offer.within("lower-rk", what, OfferBounds(least, rk.value, mrk.unit, least, change))
    for other in book.rk.terms.types if rk.type and book.rk.type_changes else ():
        if other != rk.type:
            bounds = OfferBounds(
                least, mrk.value, mrk.unit, rk.value, partial(change, rk_type=other)
            )
            yield Offer.within(f"type-{other}", say("option.type", type=other), bounds)
