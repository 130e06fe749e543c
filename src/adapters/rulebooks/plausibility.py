"""Prices that are so far from those of the bundled decisions that a unit is probably wrong."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from statistics import median
from typing import NamedTuple

from ...domain.rulebook import Rulebook
from ...domain.rulebook.flat import figures
from ...domain.rulebook.prices import Price
from ...domain.values.phrases import Phrase, say
from ...domain.values.quantities import exact, rounded

# A slip is a factor of 100 or 1,000, and real prices of one kind differ by up to about 20.
_FROM_THE_USUAL, _FROM_ANY = 20, 3
_FOR_A_THOUSAND = {"MW": "kW", "MWh": "kWh", "Mvarh": "kvarh"}


class _StatedPrice(NamedTuple):
    key: str
    price: Price
    kind: str
    """Prices of one kind are of a like size."""
    size: Decimal


def _figures(book: Rulebook) -> Iterator[_StatedPrice]:
    for key, price in figures(book):
        if not isinstance(price, Price) or not price.eur:
            continue
        unit, (section, *path) = _FOR_A_THOUSAND.get(price.unit, price.unit), key.split(".")
        rate = book.rates.get(path[0]) if section == "rates" else None
        if ".bands.up_to_" in key and rate:
            yield _StatedPrice(key, price, "band", price.eur / Decimal(key.partition(".up_to_")[2]))
        elif unit == "kWh" and (section in ("levies", "power_factor") or "losses" in path):
            yield _StatedPrice(key, price, "added to energy", price.eur)
        elif unit == "kWh":
            on_nn = (rate and rate.level == "NN" and path[-1] != "energy_low") or "NN" in path
            short = rate and rate.max_days
            yield _StatedPrice(
                key, price, "short" if short else "NN" if on_nn else "cheap", price.eur
            )
        else:
            yield _StatedPrice(key, price, "overrun" if section == "overruns" else unit, price.eur)


@exact
def far_off(book: Rulebook, bundled: Iterable[Rulebook]) -> list[Phrase]:
    known: dict[str, list[Decimal]] = {}
    for figure in (figure for each in bundled for figure in _figures(each)):
        known.setdefault(figure.kind, []).append(figure.size)
    found = []
    for key, price, kind, size in _figures(book):
        sizes = known.get(kind, [size])
        times = size / median(sizes)
        if times >= _FROM_THE_USUAL and size > max(sizes) * _FROM_ANY:
            found.append(say("price-very-high", name=key, price=price, times=_roughly(times)))
        elif 1 / times >= _FROM_THE_USUAL and size < min(sizes) / _FROM_ANY:
            found.append(say("price-very-low", name=key, price=price, times=_roughly(1 / times)))
    return found + list(_fractions_for_vat(book))


def _fractions_for_vat(book: Rulebook) -> Iterator[Phrase]:
    rates = {f"levies.{name}.vat_percent": levy.vat_percent for name, levy in book.levies.items()}
    for key, rate in ({"vat.percent": book.vat and book.vat.percent} | rates).items():
        if isinstance(rate, Decimal) and 0 < rate < 1:
            yield say("vat-very-low", name=key, percent=rate)


def _roughly(times: Decimal) -> Decimal:
    return rounded(times, 1 - times.adjusted())
