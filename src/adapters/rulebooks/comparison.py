"""What differs between two rulebooks."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from pydantic import BaseModel

from ...domain.rulebook import Rulebook
from ...domain.rulebook.prices import Price
from ...domain.rulebook.rate import Band
from ...domain.rulebook.reactive import PowerFactorRow
from ...domain.rulebook.stored import STORED_AS
from ...domain.values.named_fields import named_fields
from ...domain.values.quantities import exact, rounded

APPLIES = "applies"
_NOT_RULES = {"number", "title", "clause", "interpretation", "valid_from", "valid_until"}


@named_fields
class RulebookDifference(NamedTuple):
    """A figure that differs. `percent` is a price's change, where both rulebooks have it."""

    key: str
    old: str | None
    new: str | None
    percent: Decimal | None


def figures(node: object, key: str = "") -> Iterator[tuple[str, object]]:
    """Yield every figure of a rulebook, by its dotted key."""
    if isinstance(node, Band):
        yield f"{key}.up_to_{node.up_to}", node.price
    elif isinstance(node, PowerFactorRow):
        yield f"{key}.from_{node.least}", node.percent
    elif isinstance(node, BaseModel | dict):
        for name, value in dict(node).items():
            if isinstance(node, dict) or name not in _NOT_RULES:
                shown = name if key else STORED_AS.get(name, name)  # as the JSON has it
                yield from figures(value, f"{key}.{shown}".lstrip("."))
        if isinstance(node, BaseModel) and type(node).model_fields.keys() <= _NOT_RULES:
            yield key, APPLIES
    elif isinstance(node, tuple) and node and isinstance(node[0], BaseModel):
        for number, item in enumerate(node, 1):
            named = isinstance(item, Band | PowerFactorRow)
            yield from figures(item, key if named else f"{key}[{number}]")
    elif node is not None and node != ():
        yield key, ", ".join(map(str, node)) if isinstance(node, tuple) else node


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
