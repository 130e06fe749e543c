"""All the errors of a run, each with its place."""

from ...domain.errors import InputError
from ...domain.values.phrases import Phrase
from ...locales import at_place, made, message_of, of_field, tell

MOST_SHOWN = 1000


class Problems:
    def __init__(self) -> None:
        self.found: list[str] = []
        self.warnings: list[Phrase] = []

    def add(self, place: str, cause: object, field: str | None = None) -> None:
        problem = of_field(field, at_place(place, message_of(cause)))
        self.found.append(printable(made(_cut, problem, like=problem)))
        if len(self.found) >= MOST_SHOWN:
            self.found.append(tell("file-too-many-errors", count=MOST_SHOWN))
            self.check()

    def check(self) -> None:
        if self.found:
            raise InputError(self.found)


def _cut(text: str) -> str:
    return text[:600]


def printable(text: str) -> str:
    """With each control character spelt out, so that a file cannot steer a terminal."""
    if text.isprintable():
        return text
    return made(_spelt_out, text, like=text)


def _spelt_out(text: str) -> str:
    return "".join(c if c.isprintable() or c == "\xa0" else ascii(c)[1:-1] for c in text)


def quoted(text: object) -> str:
    return repr(str(text)[:60])


def unusable(place: str, cause: str) -> InputError:
    """An error after which the file cannot be read on."""
    return InputError(printable(at_place(place, cause)))


def at_row(place: str, row: int) -> str:
    return tell("place-row", file=place, row=row)


def at_cell(place: str, row: int, column: int) -> str:
    return tell("place-cell", file=place, cell=f"{column_letter(column)}{row}")


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)
