"""A long history in JSON Lines, whose lines workers read and judge; see `application.ahead`."""

from collections import deque
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import NamedTuple

from ...application.ahead import Basis, Judged, basis_for, judge
from ...application.command_handler import Chunk, CommandHandler, in_chunks
from ...application.outcomes import Origin
from ...application.reader import Reader
from ...domain.commands import Command, PointCommand
from ...domain.errors import InputError
from ...domain.names import canonical
from .identifiers import Names, Spellings, names_in
from .json_lines import JsonLines, commands_in, point_in
from .problems import Problems
from .source import Source

LEAST_BYTES = 4_000_000  # a shorter file is done before the workers have started
PART = 3000  # lines; each part costs a dozen queries
_Lines = list[tuple[Origin, str]]
_Answer = tuple[Judged, Names] | None
_Packed = tuple[tuple[object, ...], Names] | None  # a plain tuple travels three times as fast
_unpacked = partial(tuple.__new__, Judged)


class _Sent(NamedTuple):
    lines: _Lines
    touched_since: list[set[str] | None]
    """The points of each chunk that has been handled since. None stands for all."""


def _read_and_judge(reader: Reader, part: tuple[Basis, list[str]]) -> list[_Packed]:
    basis, lines = part
    commands = commands_in(lines)
    answers = zip(judge(reader, basis, commands), commands, strict=True)
    return [(tuple(judged), names_in(c)) if judged and c else None for judged, c in answers]


class JsonAhead:
    def __init__(self, source: Source, problems: Problems, handler: CommandHandler) -> None:
        self._file, self._problems, self._handler = JsonLines(source, problems), problems, handler
        self._spellings, self._sent = Spellings(), deque[_Sent]()
        self._unreadable: InputError | None = None

    def chunks(self) -> Iterator[Chunk]:
        """Each must have been handled before the next is asked for."""
        handler, lines = self._handler, self._lines()
        # A history begins with its rulebooks, and no answer from before those would stand.
        yield self._chunk(list(islice(lines, PART // 10)), [])
        parts = map(self._send, in_chunks(lines, PART))
        for packed in handler.executor(_read_and_judge, handler.work.committed(), parts):
            sent, answers = self._sent.popleft(), [p and (_unpacked(p[0]), p[1]) for p in packed]
            chunk = self._chunk(sent.lines, self._still_valid(answers, sent))
            touched = _points_in(chunk)
            for later in self._sent:
                later.touched_since.append(touched)
            yield chunk
        if self._unreadable:
            raise self._unreadable
        self._problems.warnings += self._spellings.warnings

    def _lines(self) -> Iterator[tuple[Origin, str]]:
        """A line that ends the reading must wait for the faults of those that are still ahead."""
        try:
            yield from self._file.lines()
        except InputError as error:
            self._unreadable = error

    def _send(self, lines: _Lines) -> tuple[Basis, list[str]]:
        """The executor asks for it some parts early. All that is handled from now on is noted."""
        texts = [text for _, text in lines]
        points = set() if self._problems.found else {p for p in map(point_in, texts) if p}
        basis = basis_for(self._handler.work, points, self._handler.by)
        self._sent.append(_Sent(lines, []))
        return basis, texts if basis.points else []

    def _still_valid(self, answers: list[_Answer], sent: _Sent) -> list[_Answer]:
        if None in sent.touched_since:
            return []
        judged = [answer[0] for answer in answers if answer]
        points, outdated = {each.point for each in judged}, set[str]()
        for touched in filter(None, sent.touched_since):
            outdated |= points & touched
        outdated |= self._handler.points_to_judge_again(judged)
        return (
            [None if a and a[0].point in outdated else a for a in answers] if outdated else answers
        )

    def _chunk(self, lines: _Lines, answers: list[_Answer]) -> Chunk:
        """`answers` may be empty. After the first fault it only reads on, for the others."""
        chunk: list[tuple[Command | Judged, Origin]] = []
        for (origin, text), answer in zip(lines, answers or [None] * len(lines), strict=True):
            if found := answer or self._read(origin, text):
                self._spellings.note(found[1], origin)
                if not self._problems.found:
                    chunk.append((found[0], origin))
        return chunk

    def _read(self, origin: Origin, text: str) -> tuple[Command, Names] | None:
        command = self._file.read(origin, text)
        return (command, names_in(command)) if command else None


def _points_in(chunk: Chunk) -> set[str] | None:
    """By their plainest spelling, which is the only one that a worker answers for."""
    found = set()
    for each, _ in chunk:
        if type(each) is Judged:
            found.add(each.point)
        elif isinstance(each, PointCommand):
            found.add(canonical(each.point))
        else:
            return None
    return found
