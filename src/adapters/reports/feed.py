"""The feed of events as JSON Lines."""

import json
from collections.abc import Iterator
from typing import cast

from eventsourcing.application import NotificationLog

from ...application.store.feed import PAGE
from ...application.store.mapper import decode
from ...application.store.rows import Row, RowNotification
from ...locales import Language
from .plain import plain

_ENVELOPE = ("originator_id", "originator_version", "timestamp", "position")


def as_lines(
    log: NotificationLog, after: int, last: int, limit: int | None, lang: Language
) -> Iterator[str]:
    """A page of lines at a time, so that memory does not grow with the log."""
    left = limit or last + 1
    while left and (page := log.select(after, min(left, PAGE), last, inclusive_of_start=False)):
        yield "\n".join(_line(cast(RowNotification, each).row, lang) for each in page)
        after, left = page[-1].id, left - len(page)


def _line(row: Row, lang: Language) -> str:
    event = decode(row)
    data = {name: value for name, value in vars(event).items() if name not in _ENVELOPE}
    line = row._asdict() | {"topic": event.TOPIC, "data": plain(data, lang)}
    del line["state"]
    # In ASCII, since some readers would end a line at a user's U+2028.
    return json.dumps(line, separators=(",", ":"))
