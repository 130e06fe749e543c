"""The guard between us and a terminal, which would obey a control character from a user's file."""

import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, BinaryIO, TextIO, cast

from ..characters import CONTROLS, DIRECTION_MARKS, STRAY_BYTES

_IN_A_LINE = re.compile(rf"[{CONTROLS}{DIRECTION_MARKS}{STRAY_BYTES}\u061c]")
_IN_TEXT = re.compile(rf"(?![\t\n]){_IN_A_LINE.pattern}")


def _escape(found: re.Match[str]) -> str:
    # JSON and TOML have the same escape, so what they hold stays the same.
    return f"\\u{ord(found[0]):04x}"


def visible(text: str) -> str:
    return _IN_TEXT.sub(_escape, text)


def one_line(text: str) -> str:
    """Escape a cell or a message, in which a tab or a newline cannot be ours."""
    return _IN_A_LINE.sub(_escape, text)


def send(data: bytes, stream: BinaryIO) -> None:
    """Write data, escaped for a terminal. A file or a pipe gets it as it is."""
    if stream.isatty():
        data = visible(data.decode(errors="backslashreplace").replace("\r\n", "\n")).encode()
    stream.write(data)
    stream.flush()


class _Guarded:
    def __init__(self, stream: TextIO) -> None:
        self.stream = stream

    def write(self, text: str) -> int:
        self.stream.write(visible(text))
        return len(text)

    def writelines(self, lines: Iterable[str]) -> None:
        for line in lines:
            self.write(line)

    def __getattr__(self, name: str) -> Any:
        return getattr(self.stream, name)


def unguarded(stream: TextIO) -> TextIO:
    """Return the bare stream, for the progress display, which moves the cursor."""
    return stream.stream if isinstance(stream, _Guarded) else stream


def guard() -> None:
    """Escape all text for stdout and stderr from now on, a library's and a traceback's too."""
    sys.stdout, sys.stderr = (
        cast(TextIO, _Guarded(unguarded(stream))) for stream in (sys.stdout, sys.stderr)
    )


@contextmanager
def guarded() -> Iterator[None]:
    streams = sys.stdout, sys.stderr
    guard()
    try:
        yield
    finally:
        sys.stdout, sys.stderr = streams
