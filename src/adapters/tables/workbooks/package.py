"""What XLSX and XLSB share: a zip of parts that refer to one another, and numbered formats."""

import posixpath
import zipfile

from ....locales import tell
from ..problems import unusable
from ..source import Source
from .parts import Attributes, visit

MOST_TEXT_BYTES = 80 * 2**20
MOST_TEXTS = 2_000_000
BUILT_IN_FORMATS = {9: "0%", 10: "0.00%"} | dict.fromkeys(
    (*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59)), "d"
)
"""Those that have a number in place of a code, as far as they bear on a value."""


class Package:
    def __init__(self, source: Source) -> None:
        self.source = source
        with zipfile.ZipFile(source.path) as archive:
            self._parts = {_plain(part.filename): part for part in archive.infolist()}
        self.main = dict(self._relations("").values())["officeDocument"]
        self._related = self._relations(self.main)
        self._taken: set[str] = set()

    def _relations(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and the path of each part that this one refers to, by its id."""
        folder, name = posixpath.split(_plain(part))
        found = {}

        def each(element: str, given: Attributes) -> None:
            if element == "Relationship":
                path = posixpath.normpath(posixpath.join("/", folder, _plain(given["Target"])))[1:]
                if target := self._parts.get(path):
                    found[given["Id"]] = posixpath.basename(given["Type"]), target.filename

        visit(
            self.source, self._parts[posixpath.join(folder, "_rels", f"{name}.rels")].filename, each
        )
        return found

    def part_of(self, kind: str) -> str | None:
        return dict(self._related.values()).get(kind)

    def sheet_part(self, id: str) -> str | None:
        """None for a chart, or for anything else that has no cells."""
        kind, part = self._related.get(id, ("", ""))
        if kind != "worksheet":
            return None
        if part in self._taken:
            raise ValueError(tell("damage-shared-sheet"))
        self._taken.add(part)
        return part

    def texts_part(self) -> str | None:
        part = self.part_of("sharedStrings")
        if part and self._parts[_plain(part)].file_size > MOST_TEXT_BYTES:
            raise self.too_much_text()
        return part

    def too_much_text(self) -> Exception:
        cause = tell("workbook-too-much-text", count=MOST_TEXTS, most=MOST_TEXT_BYTES // 2**20)
        return unusable(self.source.name, cause)


def _plain(path: str) -> str:
    return path.lower().replace("\\", "/")
