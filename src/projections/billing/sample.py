"""Sample bills, which show a clerk what a rulebook means before it is adopted.

Each is a made-up point's first month, computed by the same rules and charges as a real one.
"""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any, NamedTuple

from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import Statement
from ...domain.entry import Entry
from ...domain.metering.reading import Quantities
from ...domain.operator import Operator
from ...domain.rulebook import Rulebook
from ...domain.rulebook.rate import Rate
from ...domain.timeline.rules import Refused
from ...domain.timeline.site import Site
from ...domain.values.calendar import DAY, Month
from ...domain.values.fields import Voltage
from ...domain.values.named_fields import named_fields
from ...domain.values.phrases import Phrase, say
from ...domain.values.quantities import exact, percent
from .statements import statements

_MRK_KW, _BREAKER, _WATTS = Decimal(1000), "3x25", Decimal(100)
_KWH_ON_NN = Decimal(1000)


@named_fields
class Sample(NamedTuple):
    point: Phrase
    """What was billed."""
    bill: Statement | Phrase
    """Or else why the rulebook refuses such a contract."""


class _SampleCase(NamedTuple):
    said: Phrase
    level: Voltage
    site: Site
    contract: dict[str, Any]
    reading: Quantities | None


@exact
def samples(book: Rulebook) -> list[Sample]:
    """One for each price of RK: each level above NN in each type, and each rate."""
    month = Month.of(book.valid_from - DAY).plus(1)
    return [Sample(case.said, _billed(book, month, case)) for case in _cases(book)]


def _cases(book: Rulebook) -> Iterator[_SampleCase]:
    levels: tuple[Voltage, ...] = ("VVN", "VN")
    types = sorted(book.rk.terms.types, reverse=True) or [12]
    for level in levels:
        rates = book.rates_on(level)
        if (its := book.levels.get(level)) and (its.capacity or its.energy or not rates):
            yield from (_above_nn(book, level, None, rk_type) for rk_type in types)
        yield from (_above_nn(book, level, name, rk_type) for name in rates for rk_type in types)
    overrun_shown = False
    for name, rate in book.rates_on("NN").items():
        yield _on_nn(name, rate, Decimal(10))
        if rate.per_kw and (rate.per_ampere or rate.bands) and not rate.household:
            yield _with_an_agreed_rk(name, rate)
        if not (overrun_shown or rate.unmetered or rate.is_spared_overruns()):
            overrun_shown = True
            yield _on_nn(name, rate, Decimal(18))  # the breaker lets through 16.45 kW


def _above_nn(book: Rulebook, level: Voltage, rate: str | None, rk_type: int) -> _SampleCase:
    rk, kwh = max(Decimal(600), percent(book.rk.bounds.minimum_percent, _MRK_KW)), Decimal(100_000)
    name = " ".join(filter(None, (level, rate)))
    said = say("sample.above-nn", name=name, mrk=_MRK_KW, type=rk_type, rk=rk, kw=rk + 10, kwh=kwh)
    contract = {"rate": rate, "kw": rk, "rk_type": rk_type}
    site = Site(metering="A", yearly_kwh=12 * kwh)
    return _SampleCase(said, level, site, contract, {"kwh": kwh, "max_kw": rk + 10})


def _on_nn(name: str, rate: Rate, peak: Decimal) -> _SampleCase:
    if rate.unmetered:
        site = Site(metering="none", installed_w=_WATTS, yearly_kwh=0)
        return _SampleCase(
            say("sample.unmetered", name=name, watts=_WATTS), "NN", site, {"rate": name}, None
        )
    kwh, low = _KWH_ON_NN, Decimal(400) if rate.energy_low else None
    said = say("sample.on-nn", name=name, breaker=_BREAKER, kw=peak, kwh=kwh)
    site = Site(metering="A", short_connection=bool(rate.max_days), yearly_kwh=12 * kwh)
    reading: Quantities = {"kwh": kwh - (low or 0), "kwh_nt": low, "max_kw": peak}
    return _SampleCase(said, "NN", site, {"rate": name}, reading)


def _with_an_agreed_rk(name: str, rate: Rate) -> _SampleCase:
    rk, peak = Decimal(20), Decimal(10)
    said = say("sample.agreed-on-nn", name=name, breaker=_BREAKER, rk=rk, kw=peak, kwh=_KWH_ON_NN)
    return _on_nn(name, rate, peak)._replace(said=said, contract={"rate": name, "amperes": rk})


def _billed(book: Rulebook, month: Month, case: _SampleCase) -> Statement | Phrase:
    operator, entry, day = Operator(), Entry(month.start), month.start
    operator.adopt(book, first=day, last=month.last_day, entry=entry)
    point = DeliveryPoint("sample", operator)
    mrk: dict[str, Any] = {"breaker": _BREAKER} if case.level == "NN" else {"mrk_kw": _MRK_KW}
    try:
        point.connect(on=day, voltage=case.level, site=case.site, entry=entry, **mrk)
        point.start_contract("sample", on=day, entry=entry, **case.contract)
    except Refused as refused:
        return refused.breaches[0].why
    if case.reading:
        point.record_reading(first=day, last=month.last_day, entry=entry, **case.reading)
    return statements(point, month)[0]
