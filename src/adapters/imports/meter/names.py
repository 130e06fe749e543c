"""The names of points and meters, and the numbers that stand for them in rows."""

import re
from dataclasses import dataclass, field

from ....domain.values.names import canonical, serial_key
from ....locales import tell
from ...characters import CONTROLS
from ...tables.identifiers import identifier
from ...tables.problems import ColumnError, quoted
from ...tables.table import as_typed, refuse_an_error

MOST_NAME = 200
NO_METER = 0
_CONTROLS = re.compile(f"[{CONTROLS}]")


@dataclass
class MeteredNames:
    """The points and the meters of one run, each with the number that stands for it in rows."""

    points: dict[str, int] = field(default_factory=dict)
    meters: dict[str, int] = field(default_factory=lambda: {"": NO_METER})
    _spellings: dict[str | None, str] = field(default_factory=dict)

    def of_point(self, name: str) -> int:
        return self.points.setdefault(name, len(self.points))

    def of_meter(self, name: str) -> int:
        first = self._spellings.setdefault(serial_key(name), name)
        return self.meters.setdefault(first, len(self.meters))


def name_in(role: str, cell: str) -> str:
    """Return the point or the meter that a cell names. It raises `ValueError` if that is spoilt."""
    text = as_typed(cell)
    if len(text) > MOST_NAME or _CONTROLS.search(text):
        raise ColumnError(tell("meter.not-a-name", text=quoted(text), most=MOST_NAME))
    refuse_an_error(text)
    if not (name := canonical(identifier(role, text))) and role == "point":
        raise ValueError(tell("meter.no-point"))
    return name
