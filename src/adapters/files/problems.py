"""All the errors of a run, each with its place."""

from ...domain.errors import InputError
from ...domain.phrases import Phrase

MOST_SHOWN = 1000


class Problems:
    def __init__(self) -> None:
        self.found: list[str] = []
        self.warnings: list[Phrase] = []

    def add(self, place: str, cause: object) -> None:
        self.found.append(f"{place}: {cause}"[:600])
        if len(self.found) >= MOST_SHOWN:
            self.found.append(f"stopped after {MOST_SHOWN} errors")
            self.check()

    def check(self) -> None:
        if self.found:
            raise InputError(self.found)


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)
