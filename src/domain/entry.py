"""How a request came to be entered. Every event carries this beside its own facts."""

from datetime import date
from typing import NamedTuple, TypedDict


class EntryFields(TypedDict):
    received: date
    by: str
    note: str | None
    id: str | None
    fingerprint: str | None
    confirmed: tuple[str, ...]


class Entry(NamedTuple):
    received: date
    """The day on which the request arrived. Deadlines are judged by it."""
    by: str = ""
    note: str | None = None
    id: str | None = None
    """The sender's reference."""
    fingerprint: str | None = None
    """Of the command's content, to tell a repeated `id` from a reused one."""
    confirmed: tuple[str, ...] = ()
    """The codes of the doubts that its sender has stood by."""

    def fields(self) -> EntryFields:
        return {
            "received": self.received,
            "by": self.by,
            "note": self.note,
            "id": self.id,
            "fingerprint": self.fingerprint,
            "confirmed": self.confirmed,
        }
