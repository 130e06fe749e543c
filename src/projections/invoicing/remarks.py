"""The sentences that an invoice or a note prints, so that its buyer need not ask."""

from collections import Counter
from collections.abc import Collection, Iterator
from datetime import date

from ...domain.documents import Correction, Line
from ...domain.values.phrases import Phrase, once, say
from .division import BilledDays

REVISED = say("note.revised")
_OF_A_PEAK = ("over.rk-overrun", "over.mrk-overrun", "over.delivery", "peak.at", "peak.estimated")
_AS_THEY_STAND = (*_OF_A_PEAK, "tangent", "charge.after-sharing")


def remarks_on(line: Line) -> Iterator[Phrase]:
    """Yield what holds of a line, whichever payer has a piece of it."""
    for phrase in line.why:
        if phrase.key in _AS_THEY_STAND:
            yield phrase
        elif phrase.key == "secondary-metering":  # its kWh may be another customer's too
            percent, clause = phrase.values["percent"], phrase.values["clause"]
            yield say("invoice.transformer-losses", percent=percent, clause=clause)


def shares_of_readings(line: Line, billed: BilledDays, days: Collection[date]) -> list[Phrase]:
    """Return the share of each reading that was divided by days. No `days` stand for them all."""
    if not days or line.unit != "kWh":
        return [phrase for phrase in line.why if phrase.key == "share.reading"]
    own = Counter[tuple[int, int]]()
    for reading, piece, of in billed.portions_on(days):
        if not reading.profile:
            own[reading.position, of] += piece.days
    return [say("share.reading", days=n, of=of) for (_, of), n in own.items() if n < of]


def reasons_for(correction: Correction) -> tuple[Phrase, ...]:
    """Return why a note is issued. They name kinds of event, and so nothing of another customer."""
    years = sorted({line.tested_year for line in correction.lines if line.tested_year})
    found = [say("note.yearly-test", year=year) for year in years]
    for phrase in correction.why:
        if phrase.key == "cause.event":
            found.append(say("note.event", what=phrase.values["what"], day=phrase.values["day"]))
        elif phrase.key == "cause.calculation":
            found.append(say("note.calculation"))
    return once(found) or (REVISED,)
