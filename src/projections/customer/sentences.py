"""Which sentences a customer may read, and what stands in the place of the others.

A sentence is replaced unless its English message has the attribute `.customers`, or it is named
here with the case in which it is the customer's own. So a new one stays off the page.
"""

import re
from datetime import date
from typing import NamedTuple

from ...domain.documents import Breach
from ...domain.values.calendar import DAY
from ...domain.values.phrases import Phrase, say
from ...locales import is_for_customers
from .tenancy import Tenancy


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


# The peak that the line charges for. Even that of a shared reading is then part of this bill.
_OF_THE_PEAK = _names("peak-kw peak-amperes-1 peak-amperes-3 peak-at rk-adapt rk-trial rk-traction")
_OF_A_LIMIT = _names("over-rk-overrun over-mrk-overrun over-delivery")
_OF_A_WHOLE_READING = _names("secondary-metering tangent base-peak base-payment")
_OF_A_HIGH_READING = _names("reading-above-mrk missing-implausible")


class Grounds(NamedTuple):
    """What a line rests on that is not this customer's alone."""

    shared_reading: bool
    """One reading holds the energy of several customers."""
    other_days: bool
    """A reading has another customer's days, even if quarter-hours tell them apart."""
    other_month_before: bool
    other_events: bool
    other_limits: bool
    """RK or MRK changed within a shared reading, so the limit may be the other customer's."""


def name_of(phrase: Phrase) -> str:
    return phrase.key.replace(".", "-")


def of_a_line(phrase: Phrase, grounds: Grounds) -> Phrase:
    name, values = name_of(phrase), phrase.values
    if name == "rk-ratchet":
        carried = grounds.other_days or grounds.other_month_before
        return say("report.ratchet") if carried else phrase
    if name == "rk-repriced":
        return _with("report.repriced", values, "percent") if grounds.other_days else phrase
    if name == "levy-band":  # the yearly consumption may be stated for the customer before
        return _with("report.levy-band", values, "number") if grounds.other_events else phrase
    if name in _OF_A_LIMIT:
        return say("report.over-shared") if grounds.other_limits else phrase
    if name in _OF_A_WHOLE_READING and grounds.shared_reading:
        if name == "secondary-metering":
            return _with("report.secondary-metering", values, "percent", "clause")
        if name == "tangent":
            return _with("report.tangent", values, "tangent", "percent")
        return say("report.base")
    if is_for_customers(phrase.key) or name in _OF_THE_PEAK or name in _OF_A_WHOLE_READING:
        return phrase
    return say("report.withheld")


def of_a_statement(phrase: Phrase, tenancy: Tenancy) -> Phrase:
    """Return a statement's note, or something that it lacks, as the customer may read it."""
    name, values = name_of(phrase), phrase.values
    if name in _OF_A_HIGH_READING:
        first, last = (date.fromisoformat(values[edge]) for edge in ("first", "last"))
        return say("report.high-reading") if tenancy.others(first, last + DAY) else phrase
    if name == "gaps-accepted":  # these two name the clerk, and quote the reason
        return say("report.gaps-accepted")
    if name == "reading-confirmed":
        return say("report.reading-confirmed")
    if name == "traction-member":  # the group may be another customer's point
        return say("report.traction-member")
    return phrase if is_for_customers(phrase.key) else say("report.withheld")


def of_a_breach(breach: Breach, day: date, tenancy: Tenancy) -> Phrase:
    """A wait may run from something that the customer before did, and MRK bears on later ones."""
    since = breach.why.values.get("since", "")
    inherited = re.fullmatch(r"\d{4}-\d\d-\d\d", since) and tenancy.is_anothers(
        date.fromisoformat(since)
    )
    of_a_successor = breach.code == "mrk-below-rk" and tenancy.others(day, date.max)
    if is_for_customers(f"refused.{breach.code}") and not inherited and not of_a_successor:
        return breach.why
    return say("report.refused")


def _with(key: str, values: dict[str, str], *names: str) -> Phrase:
    return Phrase(key, {name: values[name] for name in names if name in values})
