"""The XML parts of a packed workbook, read in blocks so that none is ever held whole."""

import zipfile
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from xml.parsers import expat

from ....locales import tell
from ..source import Source

Attributes = dict[str, str]
LONGEST_TEXT = 2**16
_BLOCK = 2**16
_LONGEST_TAG = 2**20
_DEEPEST = 64
_IDLE_ELEMENTS = 1_500_000
_ELEMENTS_A_VALUE = 30


def blocks(source: Source, part: str, size: int = _BLOCK) -> Iterator[bytes]:
    """Each block ends with a whole tag."""
    with zipfile.ZipFile(source.path) as archive, archive.open(part) as content:
        rest = b""
        while block := content.read(size):
            whole, end, rest = (rest + block).rpartition(b">")
            if len(rest) > _LONGEST_TAG:
                raise ValueError(tell("damage-long-text"))
            yield whole + end
        yield rest


@lru_cache(maxsize=512)
def local(name: str) -> str:
    """Without its namespace, for which each program has another prefix."""
    return name.rpartition(":")[2]


class PartParser:
    """A subclass handles the elements. It sets `collecting` while their text is wanted."""

    def __init__(self) -> None:
        self.collecting = False
        self.text = ""
        self.values = 0
        """How many it has found. A part that yields too few for its size is refused."""
        self._depth = self._elements = 0

    def start(self, name: str, attributes: Attributes) -> None:
        """An element begins."""

    def end(self, name: str) -> None:
        """An element ends."""

    def read(self, content: Iterable[bytes]) -> Iterator[None]:
        """Pauses after each block, for the caller to take what was found."""
        parser, fed = expat.ParserCreate(), 0
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text
        parser.StartDoctypeDeclHandler = _no_doctype
        for block in content:
            parser.Parse(block, False)
            fed += len(block)
            if fed - parser.CurrentByteIndex > 4 * _LONGEST_TAG:
                raise ValueError(tell("damage-long-text"))
            if self._elements > _IDLE_ELEMENTS + _ELEMENTS_A_VALUE * self.values:
                raise ValueError(tell("damage-idle"))
            yield
        parser.Parse(b"", True)
        yield

    def _start(self, name: str, attributes: Attributes) -> None:
        self._depth += 1
        self._elements += 1
        if self._depth > _DEEPEST:
            raise ValueError(tell("damage-deep"))
        self.start(local(name), attributes)

    def _end(self, name: str) -> None:
        self._depth -= 1
        self.end(local(name))

    def _text(self, text: str) -> None:
        if self.collecting:
            self.text += text
            if len(self.text) > LONGEST_TEXT:
                raise ValueError(tell("damage-long-text"))


def _no_doctype(*_: object) -> None:
    raise ValueError(tell("damage-dtd"))


class _Visitor(PartParser):
    def __init__(self, visit: Callable[[str, Attributes], None]) -> None:
        super().__init__()
        self._visit = visit

    def start(self, name: str, attributes: Attributes) -> None:
        self._visit(name, {local(key): value for key, value in attributes.items()})


def visit(source: Source, part: str, each: Callable[[str, Attributes], None]) -> None:
    """Each element of a part that says all in its attributes."""
    for _ in _Visitor(each).read(blocks(source, part)):
        pass
