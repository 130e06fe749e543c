"""The meters of a statement, each in a line for people."""

from decimal import Decimal

from ...domain.documents import MeterLine, Statement
from ...domain.phrases import say
from ...locales import Language


def meter_lines(statement: Statement, lang: Language) -> list[str]:
    return [_line(meter, lang) for meter in statement.meters]


def _line(it: MeterLine, lang: Language) -> str:
    def band(kwh: Decimal, began: Decimal | None = None, ended: Decimal | None = None) -> str:
        if not it.states or ended is None:
            return say("dial.energy", kwh=kwh).text(lang)
        states = {"before": "?" if began is None else began, "state": ended}
        return say("dial.states", **states, multiplier=it.states.multiplier, kwh=kwh).text(lang)

    dial = it.states
    bands = band(it.kwh, *((dial.state_from, dial.state_until) if dial else ()))
    if it.kwh_nt is not None:
        low = band(it.kwh_nt, *((dial.state_from_nt, dial.state_until_nt) if dial else ()))
        bands = f"VT {bands}; NT {low}"
    key = "dial.of-meter" if it.meter else "dial.of-point"
    whose = say(key, meter=it.meter, first=it.first, last=it.last).text(lang)
    return f"{whose}: {bands}" + f" ({say('dial.estimated').text(lang)})" * it.estimated + "."
