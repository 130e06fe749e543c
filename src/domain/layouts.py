"""A layout is what a user has once said of a table, kept for later files with the same header."""

from collections.abc import Iterable
from typing import NamedTuple

from .events import Event
from .values.named_fields import named_fields

Options = dict[str, str | bool | tuple[str, ...]]
"""The options with which a file is read, by their names in `FileOptions`."""


@named_fields
class Layout(NamedTuple):
    name: str
    headers: tuple[tuple[str, ...], ...]
    """The headings of each table that it was saved from."""
    options: Options


class LayoutEvent(Event):
    name: str


class LayoutSaved(LayoutEvent):
    """It takes the place of an earlier layout of that name."""

    TOPIC = "office.layout-saved"
    headers: tuple[tuple[str, ...], ...]
    options: Options


class LayoutForgotten(LayoutEvent):
    TOPIC = "office.layout-forgotten"


def standing(events: Iterable[Event]) -> list[Layout]:
    """Return the layouts that these events leave, with the latest last."""
    found: dict[str, Layout] = {}
    for event in events:
        if isinstance(event, LayoutEvent):
            found.pop(event.name, None)
        if isinstance(event, LayoutSaved):
            found[event.name] = Layout(event.name, event.headers, event.options)
    return list(found.values())
