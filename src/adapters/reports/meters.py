"""The meters of a statement, each in a line for people."""

from decimal import Decimal

from ...domain.documents import MeterLine, Statement
from ...domain.values.precision import brief
from ...domain.values.quantities import exact, shown
from ...locales import Language, wording
from .grids import text


def meter_lines(statement: Statement, lang: Language) -> list[str]:
    return [f"{meter_line(meter, lang)}." for meter in statement.meters]


@exact
def meter_line(it: MeterLine, lang: Language) -> str:
    dial = it.states

    def band(kwh: Decimal, began: Decimal | None = None, ended: Decimal | None = None) -> str:
        figures = {"kwh": text(brief(shown(kwh)), lang)}
        if dial is None or ended is None:
            return wording("dial.energy", figures, lang)
        figures["before"], figures["state"] = text(began, lang) or "?", text(ended, lang)
        return wording("dial.states", figures | {"multiplier": text(dial.multiplier, lang)}, lang)

    bands = band(it.kwh, *((dial.state_from, dial.state_until) if dial else ()))
    if it.kwh_nt is not None:
        low = band(it.kwh_nt, *((dial.state_from_nt, dial.state_until_nt) if dial else ()))
        bands = f"VT {bands}; NT {low}"
    days = {"first": text(it.first, lang), "last": text(it.last, lang)}
    key = "dial.of-meter" if it.meter else "dial.of-point"
    whose = wording(key, {"meter": it.meter or "", **days}, lang)
    return f"{whose}: {bands}" + f" ({wording('dial.estimated', {}, lang)})" * it.estimated
