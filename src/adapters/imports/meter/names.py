"""The names of points and meters, and the numbers that stand for them in rows."""

import re
from dataclasses import dataclass, field

from ....domain.values.names import serial_key
from ....locales import tell
from ...characters import CONTROLS

MOST_NAME = 200
NO_METER = 0
_CONTROLS = re.compile(f"[{CONTROLS}]")


@dataclass
class MeteredNames:
    """The points and the meters of one run, each with the number that stands for it in rows."""

    points: dict[str, int] = field(default_factory=dict)
    meters: list[str] = field(default_factory=lambda: [""])
    _by_serial: dict[str | None, int] = field(default_factory=lambda: {"": NO_METER})

    def of_point(self, name: str) -> int:
        return self.points.setdefault(name, len(self.points))

    def of_meter(self, name: str) -> int:
        number = self._by_serial.setdefault(serial_key(name), len(self.meters))
        if number == len(self.meters):
            self.meters.append(name)
        return number


def is_a_name(text: str) -> bool:
    return len(text) <= MOST_NAME and not _CONTROLS.search(text)


def not_a_name(text: str) -> str:
    return tell("meter.not-a-name", text=repr(text[:60]), most=MOST_NAME)
