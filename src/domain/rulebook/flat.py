"""A rulebook as a flat list of its figures, by which two are compared."""

from collections.abc import Iterator

from pydantic import BaseModel

from .rate import Band
from .reactive import PowerFactorRow
from .stored import STORED_AS

APPLIES = "applies"
_NOT_RULES = {"number", "title", "clause", "interpretation", "valid_from", "valid_until"}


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
