"""The meters of a statement, each in a line for people."""

from collections.abc import Callable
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
    energies = {"kwh": it.kwh, "kwh_nt": it.kwh_nt}
    short = {name: brief(shown(kwh)) for name, kwh in energies.items() if kwh is not None}
    return f"{whose_meter(it, lang)}: {bands_of(it.model_copy(update=short), lang, text)}"


def whose_meter(it: MeterLine, lang: Language) -> str:
    whose = {"meter": it.meter or "", "first": text(it.first, lang), "last": text(it.last, lang)}
    return wording("dial.of-meter" if it.meter else "dial.of-point", whose, lang)


def bands_of(it: MeterLine, lang: Language, figure: Callable[[Decimal, Language], str]) -> str:
    """Return the states and the energy of each band, with numbers as `figure` writes them."""
    dial = it.states

    def band(kwh: Decimal, began: Decimal | None = None, ended: Decimal | None = None) -> str:
        figures = {"kwh": figure(kwh, lang)}
        if dial is None or ended is None:
            return wording("dial.energy", figures, lang)
        figures["before"] = "?" if began is None else figure(began, lang)
        figures["state"], figures["multiplier"] = figure(ended, lang), figure(dial.multiplier, lang)
        return wording("dial.states", figures, lang)

    bands = band(it.kwh, *((dial.state_from, dial.state_until) if dial else ()))
    if it.kwh_nt is not None:
        low = band(it.kwh_nt, *((dial.state_from_nt, dial.state_until_nt) if dial else ()))
        bands = f"VT {bands}; NT {low}"
    return bands + f" ({wording('dial.estimated', {}, lang)})" * it.estimated
