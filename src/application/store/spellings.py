"""Finding the point that a name means, though a file has spelt it with other characters."""

from collections.abc import Iterator
from functools import cached_property

from ...domain.values.names import canonical, likeness
from .reader import Reader


class PointNames:
    """The names of all points, each as it was first given. They are read when first needed."""

    def __init__(self, reader: Reader) -> None:
        self._reader = reader

    @cached_property
    def _by_likeness(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for name in (name for batch in self._reader.batches() for name in batch):
            found.setdefault(likeness(name), []).append(name)
        return found

    def __iter__(self) -> Iterator[str]:
        return (name for names in self._by_likeness.values() for name in names)

    def add(self, name: str) -> None:
        self._by_likeness.setdefault(likeness(name), []).append(name)

    def others_like(self, name: str) -> list[str]:
        """Return those that differ from it in case, or in how they are encoded."""
        return [each for each in self._by_likeness.get(likeness(name), ()) if each != name]

    def meant_by(self, name: str) -> str:
        """Return the point whose name looks exactly the same, or else the name itself."""
        same = (each for each in self.others_like(name) if canonical(each) == canonical(name))
        return next(same, name)


def point_meant(reader: Reader, name: str) -> str:
    """Return the stored spelling of the name that a query gives."""
    is_known = reader.log.catalogue.known_among([name], reader.position)
    return name if is_known else PointNames(reader).meant_by(name)
