"""Finding the point that a name means, though a file has spelt it with other characters.

A name is stored as it was first given. The likely other spellings are looked up one by one, which
costs the same however many points there are.
"""

import unicodedata
from collections.abc import Iterable

from ..domain.names import canonical, likeness
from .ports import Selection
from .reader import Reader

_NO_BREAK = "\N{NO-BREAK SPACE}"
_OF_THE_POINT = Selection(readings=False, paperwork=False)


def _other_spellings(name: str) -> set[str]:
    plain = canonical(name)
    found = {plain, plain.lower(), plain.upper(), plain.title(), plain.capitalize()}
    if " " in plain:
        blanks = (n for n, letter in enumerate(plain) if letter == " ")
        found |= {plain[:n] + _NO_BREAK + plain[n + 1 :] for n in blanks}
        found.add(plain.replace(" ", _NO_BREAK))
    if not plain.isascii():
        found |= {unicodedata.normalize("NFD", each) for each in found}
    return found - {name}


class Spellings:
    """The known points whose names resemble some `unknown` ones."""

    def __init__(self, reader: Reader, unknown: Iterable[str]) -> None:
        self._known: dict[str, list[str]] = {}
        others = sorted({other for name in unknown for other in _other_spellings(name)})
        found = reader.events_of(others, _OF_THE_POINT)
        for name in (name for name, events in found.items() if events):
            self.add(name)

    def add(self, name: str) -> None:
        self._known.setdefault(likeness(name), []).append(name)

    def _like(self, name: str) -> list[str]:
        return [each for each in self._known.get(likeness(name), ()) if each != name]

    def meant_by(self, name: str) -> str:
        """The point whose name looks exactly the same, or else the name itself."""
        return next((each for each in self._like(name) if canonical(each) == canonical(name)), name)

    def in_other_case(self, name: str) -> str | None:
        """That may be another point, so it is never taken for this one."""
        return next(iter(self._like(name)), None)


def point_meant(reader: Reader, name: str) -> str:
    """The stored spelling of the name that a query gives."""
    if (name.isascii() and " " not in name) or reader.events_of([name], _OF_THE_POINT)[name]:
        return name
    return Spellings(reader, [name]).meant_by(name)
