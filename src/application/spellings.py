"""Finding the point that a name means, though a file has spelt it with other characters.

A name is stored as it was first given. The likely other spellings are looked up one by one, which
costs the same however many points there are.
"""

import unicodedata
from collections.abc import Iterable

from ..domain.names import canonical, likeness
from .reader import Reader

_MOST_REMEMBERED = 20_000
_NO_BREAK = "\N{NO-BREAK SPACE}"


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
    """Known points by the likeness of their names: those that were looked up, or added."""

    def __init__(self) -> None:
        self._known: dict[str, list[str]] = {}

    def look_up(self, reader: Reader, unknown: Iterable[str]) -> None:
        """The stored points that are likely to be meant by these names."""
        others = {other for name in unknown for other in _other_spellings(name)}
        for name in sorted(reader.log.known_among(others, reader.position)):
            self.add(name)

    def forget_if_many(self) -> None:
        if len(self._known) > _MOST_REMEMBERED:
            self._known.clear()

    def add(self, name: str) -> str | None:
        """It gives what `in_other_case` would."""
        alike = self._known.setdefault(likeness(name), [])
        other = _first_other(alike, name)
        if name not in alike:
            alike.append(name)
        return other

    def meant_by(self, name: str) -> str:
        """The point whose name looks exactly the same, or else the name itself."""
        for each in self._known.get(likeness(name), ()):
            if each != name and canonical(each) == canonical(name):
                return each
        return name

    def in_other_case(self, name: str) -> str | None:
        """That may be another point, so it is never taken for this one."""
        return _first_other(self._known.get(likeness(name), ()), name)


def _first_other(names: Iterable[str], name: str) -> str | None:
    for each in names:
        if each != name:
            return each
    return None


def point_meant(reader: Reader, name: str) -> str:
    """The stored spelling of the name that a query gives."""
    if (name.isascii() and " " not in name) or reader.log.known_among([name], reader.position):
        return name
    spellings = Spellings()
    spellings.look_up(reader, [name])
    return spellings.meant_by(name)
