"""Finding the point that a name means, though a file has spelt it with other characters.

A name is stored as it was first given. The likely other spellings are looked up one by one, which
costs the same however many points there are.
"""

import unicodedata
from collections import deque
from collections.abc import Iterable
from itertools import combinations

from ..domain.names import canonical, likeness
from .reader import Reader

_MOST_REMEMBERED = 20_000
_BLANKS_PAIRED = 6
_NO_BREAK = "\N{NO-BREAK SPACE}"


def _other_spellings(name: str) -> set[str]:
    plain = canonical(name)
    found = {plain, plain.lower(), plain.upper(), plain.title(), plain.capitalize()}
    if " " in plain:
        blanks = [n for n, letter in enumerate(plain) if letter == " "]
        for some in (*combinations(blanks, 1), *combinations(blanks[:_BLANKS_PAIRED], 2)):
            letters = list(plain)
            for n in some:
                letters[n] = _NO_BREAK
            found.add("".join(letters))
        found.add(plain.replace(" ", _NO_BREAK))
    if not plain.isascii():
        found |= {unicodedata.normalize("NFD", each) for each in found}
    return found - {name}


class PointNames:
    """Known points by the likeness of their names: those that were looked up, or just connected.

    What it remembers goes by the order of the connections alone, never by an import's chunks.
    """

    def __init__(self) -> None:
        self._found: dict[str, list[str]] = {}
        self._new: dict[str, list[str]] = {}
        self._forgettable: deque[str] = deque()  # keys of `_new`, the oldest first

    def look_up(self, reader: Reader, unknown: Iterable[str]) -> None:
        """The stored points that are likely to be meant by these names."""
        others = {other for name in unknown for other in _other_spellings(name)}
        for name in sorted(reader.log.known_among(others, reader.position)):
            self._found.setdefault(likeness(name), []).append(name)

    def forget_the_looked_up(self) -> None:
        self._found.clear()

    def add(self, name: str) -> str | None:
        """A new point. It gives what `in_other_case` would."""
        key = likeness(name)
        other = self.in_other_case(name) if key in self._new or key in self._found else None
        self._new.setdefault(key, []).append(name)
        if canonical(name) == name:  # any other spelling might not be guessed again
            self._forgettable.append(key)
        if len(self._forgettable) > _MOST_REMEMBERED:
            alike = self._new[oldest := self._forgettable.popleft()]
            alike.remove(next(each for each in alike if canonical(each) == each))
            if not alike:
                del self._new[oldest]
        return other

    def _others(self, name: str) -> list[str]:
        if (key := likeness(name)) not in self._new and key not in self._found:
            return []
        return [n for n in (*self._new.get(key, ()), *self._found.get(key, ())) if n != name]

    def meant_by(self, name: str) -> str:
        """The point whose name looks exactly the same, or else the name itself."""
        for each in self._others(name):
            if canonical(each) == canonical(name):
                return each
        return name

    def in_other_case(self, name: str) -> str | None:
        """That may be another point, so it is never taken for this one."""
        return others[0] if (others := self._others(name)) else None


def point_meant(reader: Reader, name: str) -> str:
    """The stored spelling of the name that a query gives."""
    if (name.isascii() and " " not in name) or reader.log.known_among([name], reader.position):
        return name
    names = PointNames()
    names.look_up(reader, [name])
    return names.meant_by(name)
