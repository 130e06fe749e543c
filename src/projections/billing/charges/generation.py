"""A producer's RK, and whether it or the offtake's RK is the one that is paid."""

from decimal import Decimal
from typing import NamedTuple

from ....domain.timeline.state import Priced
from ....domain.values.quantities import ZERO
from .sheet import Sheet


class Generation(NamedTuple):
    """The generating capacity that counts, and its RK, both in kW."""

    kw: Decimal
    rk: Decimal


def own_rk(sheet: Sheet, state: Priced) -> Generation | None:
    """None if the point does not produce, or is exempt."""
    book, site = state.book, state.site
    if not (rule := book.producers) or not site.produces:
        return None
    installed = site.generation_kw or site.generation_mrk_kw or ZERO
    small_hydro = site.generation_kind == "hydro" and installed <= (rule.hydro_exempt_up_to_kw or 0)
    if small_hydro or site.generation_kind in rule.exempt or sheet.relief("producer-capacity"):
        return None
    base = site.generation_mrk_kw or installed if rule.of == "mrk" else installed
    return Generation(base, book.share_of(rule.percent, base))


def others_rk(state: Priced) -> Generation | None:
    """That of third parties in a downstream network."""
    rule, kw = state.book.producers, state.site.third_party_generation_kw
    return Generation(kw, state.book.share_of(rule.percent, kw)) if rule and kw else None


def compared_rk(sheet: Sheet, state: Priced) -> Generation | None:
    """The producer's RK that is compared with the RK for offtake."""
    own, rule = own_rk(sheet, state), state.book.producers
    if not rule or rule.third_party != "compared" or not (others := others_rk(state)):
        return own
    kw = others.kw + (own.kw if own else ZERO)
    return Generation(kw, state.book.share_of(rule.percent, kw))


def offtake_rk(sheet: Sheet, state: Priced) -> Decimal:
    return ZERO if state.site.delivery_only else state.mrk.to_kw(sheet.rk(state).value or ZERO)


def displaces_offtake(sheet: Sheet, state: Priced) -> bool:
    """Only the higher of the two RKs is paid."""
    if state.site.delivery_only:
        return True
    if not (own := compared_rk(sheet, state)):
        return False
    offtake = offtake_rk(sheet, state)
    tie_wins = state.book.interpretations.producer_tie_goes_to == "producer"
    return own.rk > offtake or (own.rk == offtake and tie_wins)
