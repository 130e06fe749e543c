"""What the rows above a meter file's header say of its values."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ....domain.values.names import canonical
from ...tables.options import Clock
from ...tables.values import folded
from .headings import POINT, clock_in
from .units import MeterUnit, units_in

_UNIT_LABELS = ("jednotka", "jednotky", "merna jednotka", "mj", "unit", "units")
_KIND_LABELS = ("typ profilu", "velicina", "obis", "obis kod", "smer", "smer toku")
_FIGURE = r"(?<![\w./-])(?!(?:19|20)\d\d\b)\d+(?:[ \xa0]\d{3})*(?:[.,]\d+)?"
_UNIT = r"[kmg]?(?:w|var)h?\b"
_QUANTITY = re.compile(rf"{_FIGURE}\s*{_UNIT}|\b{_UNIT}[\s)\]:=]*{_FIGURE}(?![\w./-]| min)", re.I)
_NOT_OF_THE_VALUES = re.compile(r"\b(m?rk|rezervov\w+|max\w*|spolu|celk\w+|total|instal\w+|imp)\b")


@dataclass(frozen=True)
class MeterTitle:
    rows: Sequence[Sequence[str]]

    def _labelled(self, labels: Sequence[str], *, anywhere: bool = True) -> str | None:
        """The text after a label, which is a row's first cell or ends in a colon."""
        found: dict[str, str] = {}
        for cells in self.rows:
            filled = [cell for cell in cells if cell]
            for cell, after in zip(filled, [*filled[1:], ""], strict=False):
                label, colon, own = (part.strip() for part in cell.partition(":"))
                if (own or after) and (cell == filled[0] or (colon and anywhere)):
                    found[folded(label)] = own or after
        return next((found[label] for label in labels if label in found), None)

    @property
    def point(self) -> str | None:
        own = self._labelled(POINT.split("|"), anywhere=False) or self._labelled(["eic"])
        return own and canonical(own)

    @property
    def kind(self) -> str | None:
        """Which series the profile is."""
        return self._labelled(_KIND_LABELS)

    @property
    def labelled_unit(self) -> str | None:
        return self._labelled(_UNIT_LABELS)

    @property
    def units(self) -> list[MeterUnit]:
        """Those of its label, or else of words such as "values in MWh". "RK 600 kW" has none."""
        if self.labelled_unit:
            return units_in(self.labelled_unit)
        return [unit for cells in self.rows for unit in _said_of_the_values(cells)]

    @property
    def includes_losses(self) -> bool | None:
        kind = folded(self.kind or "")
        return True if "so stratami" in kind else False if "bez strat" in kind else None

    @property
    def clock(self) -> Clock | None:
        """A line with a time of day in it only tells when the file was made."""
        lines = (" ".join(cells) for cells in self.rows)
        found = {clock_in(line) for line in lines if not re.search(r"\d:\d\d", line)} - {None}
        return found.pop() if len(found) == 1 else None


def _said_of_the_values(cells: Sequence[str]) -> Iterator[MeterUnit]:
    """Not the unit of a figure that the title gives, such as a total or a capacity."""
    has_a_figure = any(re.fullmatch(_FIGURE, cell) for cell in cells)
    for cell in cells:
        if _NOT_OF_THE_VALUES.search(folded(cell)) and (has_a_figure or re.search(_FIGURE, cell)):
            continue
        if not has_a_figure or re.search(rf"\b(v|in) {_UNIT}", folded(cell)):
            yield from (unit for unit in units_in(_QUANTITY.sub("", cell)) if len(unit.name) > 1)
