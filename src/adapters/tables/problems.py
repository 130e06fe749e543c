"""What reading has found so far: errors with their places, warnings, and the tables it read."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from ...application.requests.outcomes import TableRead
from ...domain.errors import InputError, OpenColumn
from ...domain.values.phrases import Phrase, say
from ...locales import at_place, made, message_of, of_field, tell

MOST_SHOWN = 1000
MOST_NAMED = 10


class ColumnError(ValueError):
    """The same is wrong with the column's other cells, so it is reported once."""


class Problems:
    def __init__(self) -> None:
        self.found: list[str] = []
        self.open_columns: list[OpenColumn] = []
        self.tables: list[TableRead] = []
        self.counted: dict[tuple[str, str], tuple[int, tuple[int, ...]]] = {}
        """How many rows a warning is about, and the first few, by its key and its file."""
        self.said: list[Phrase] = []

    @property
    def warnings(self) -> list[Phrase]:
        counted = ((*about, n, first_few(rows)) for about, (n, rows) in self.counted.items())
        told = (say(key, file=file, count=n, name=rows) for key, file, n, rows in counted if n)
        return [*self.said, *told]

    def count(self, key: str, file: str, *rows: int) -> None:
        count, first = self.counted.get((key, file), (0, ()))
        self.counted[key, file] = count + len(rows), (first + rows)[: MOST_NAMED + 1]

    def add(self, place: str, cause: object, field: str | None = None) -> None:
        problem = of_field(field, at_place(place, message_of(cause)))
        self.found.append(printable(made(_cut, problem, like=problem)))
        if len(self.found) >= MOST_SHOWN:
            self.found.append(tell("file-too-many-errors", count=MOST_SHOWN))
            self.check()

    def warn(self, key: str, **values: object) -> None:
        self.said.append(say(key, **values))

    @contextmanager
    def collecting(self) -> Iterator[None]:
        """Take an error that ends the block for more of these problems."""
        try:
            yield
        except InputError as error:
            self.found = list(dict.fromkeys([*self.found, *error.told]))
            self.open_columns = list(dict.fromkeys([*self.open_columns, *error.open_columns]))

    def check(self) -> None:
        if self.found:
            raise InputError(self.found, self.open_columns)


def first_few(items: Sequence[object], most: int = MOST_NAMED) -> str:
    return ", ".join([*map(str, items[:most]), *["…"] * (len(items) > most)])


def _cut(text: str) -> str:
    return text[:900]


def printable(text: str) -> str:
    """Spell out each control character, so that a file cannot steer a terminal."""
    return text if text.isprintable() else made(_spelt_out, text, like=text)


def _spelt_out(text: str) -> str:
    return "".join(c if c.isprintable() or c == "\xa0" else ascii(c)[1:-1] for c in text)


def quoted(text: object) -> str:
    return repr(str(text)[:60])


def refusal(place: str, cause: object, columns: Sequence[OpenColumn] = ()) -> InputError:
    """Return an error after which the file cannot be read on."""
    return InputError(printable(at_place(place, message_of(cause))), columns)


def unusable(place: str, key: str, /, **values: object) -> InputError:
    return refusal(place, tell(key, **values))


def at_row(place: str, row: int, index: int | None = None, title: str = "") -> str:
    """Name a row, and perhaps one of its columns."""
    if index is None:
        return tell("place-row", file=place, row=row)
    heading = f" ({' '.join(title[:80].split())})" if title else ""
    return tell("place-column", file=place, row=row, column=column_letter(index) + heading)


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)
