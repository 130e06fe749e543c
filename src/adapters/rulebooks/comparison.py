"""What differs between two rulebooks."""

from decimal import Decimal
from typing import NamedTuple

from ...domain.rulebook import Rulebook
from ...domain.rulebook.flat import figures
from ...domain.rulebook.prices import Price
from ...domain.values.named_fields import named_fields
from ...domain.values.quantities import exact, rounded


@named_fields
class RulebookDifference(NamedTuple):
    """A figure that differs. `percent` is a price's change, where both rulebooks have it."""

    key: str
    old: str | None
    new: str | None
    percent: Decimal | None


@exact
def change(old: Decimal, new: Decimal) -> Decimal | None:
    """Return the change in per cent, to two decimals."""
    return rounded((new / old - 1) * 100, 2) if old else None


def compare_rulebooks(old: Rulebook, new: Rulebook) -> list[RulebookDifference]:
    before, after = dict(figures(old)), dict(figures(new))
    found = []
    for key in before | after:
        was, now, percent = before.get(key), after.get(key), None
        if isinstance(was, Price) and isinstance(now, Price):
            if was.eur == now.eur:
                continue
            percent = change(was.eur, now.eur)
        elif (was or None) == (now or None):
            continue
        old_text, new_text = (None if value is None else str(value) for value in (was, now))
        found.append(RulebookDifference(key, old_text, new_text, percent))
    return found
