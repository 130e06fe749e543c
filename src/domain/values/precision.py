"""How many decimals people are shown. Calculations, stored events and JSON keep all of theirs.

A figure that someone entered or a decision prints has few decimals, and is shown whole. Longer
ones come from dividing, such as kilowatts by √3 to get amperes, and are rounded.
"""

from collections.abc import Callable, Mapping
from decimal import Decimal

from .quantities import exact, rounded, shown

QUANTITY_PLACES, PRICE_PLACES = 2, 7
_AS_ENTERED, _MOST = 4, 10


@exact
def brief(value: Decimal, places: int = QUANTITY_PLACES) -> Decimal:
    """183.84 for 183.8404804525."""
    if value == rounded(value, max(places, _AS_ENTERED)):
        return value
    return _fewest(places, lambda more: shown(rounded(value, more)), fits=bool)


@exact
def brief_together(values: Mapping[str, Decimal], prices: frozenset[str]) -> dict[str, Decimal]:
    """The figures of one sentence, which must not come to say that 63 A is above 63 A."""
    for places in range(QUANTITY_PLACES, _MOST + 1):
        found = {
            name: brief(value, max(places, PRICE_PLACES) if name in prices else places)
            for name, value in values.items()
        }
        if len(set(found.values())) == len(set(values.values())):
            break
    return found


@exact
def brief_factor(value: Decimal, gives_the_amount: Callable[[Decimal], bool]) -> Decimal:
    """A quantity on a bill, with enough decimals for a reader's own multiplication to agree."""
    return _fewest(QUANTITY_PLACES, lambda places: brief(value, places), fits=gives_the_amount)


def _fewest(least: int, to: Callable[[int], Decimal], fits: Callable[[Decimal], bool]) -> Decimal:
    return next((found for n in range(least, _MOST) if fits(found := to(n))), to(_MOST))
