"""Interpretations that have no key, because a figure in a section of the rulebook settles them.

Such a section names the interpretation. Switching it is giving the section the other figure.
"""

from collections.abc import Callable
from decimal import Decimal
from typing import Any, TypeVar

from pydantic import BaseModel

from ...domain.rulebook import Rulebook

M = TypeVar("M", bound=BaseModel)


def _with(section: M, **changed: Any) -> M:
    return section.model_copy(update=changed)


def _no_transformer_losses(book: Rulebook) -> Rulebook:
    return _with(book, secondary_metering=None)


def _by_days_of_the_month(book: Rulebook) -> Rulebook:
    rules = book.part_month
    return _with(book, part_month=_with(rules, nn=rules.nn and _with(rules.nn, days_a_year=None)))


def _trial_at_a_tenth_more(book: Rulebook) -> Rulebook:
    """Bill a trial as 0224/2012/E I.28 and 0101/2017/E V.7 do."""
    return _with(book, trial=book.trial and _with(book.trial, peak_factor=Decimal("1.1")))


def _reactive_supply_of_everybody(book: Rulebook) -> Rulebook:
    rule = book.reactive_supply
    wider = rule and _with(rule, levels=("VVN", "VN", "NN"), above_rk_kw=None)
    return _with(book, reactive_supply=wider)


def _whole_year_priced_again(book: Rulebook) -> Rulebook:
    if not (rules := book.season):
        return book
    failure = tuple(_with(each, months="all") for each in rules.failure)
    return _with(book, season=_with(rules, failure=failure))


SWITCHES: dict[str, Callable[[Rulebook], Rulebook]] = {
    "losses_at_ceiling": _no_transformer_losses,
    "nn_by_the_day": _by_days_of_the_month,
    "trial_at_peak": _trial_at_a_tenth_more,
    "reactive_supply_scope": _reactive_supply_of_everybody,
    "off_season_repriced": _whole_year_priced_again,
}


def named_for_what_is_not_billed(book: Rulebook, *, is_tested: bool) -> set[str | None]:
    """Return the interpretations that may leave a line out. The others are named by their lines."""
    failures = book.season.failure if book.season and is_tested else ()
    return {each.interpretation for each in (book.reactive_supply, *failures) if each}
