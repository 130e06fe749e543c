"""Results as JSON, in the form that the command line prints, and their pages."""

from collections.abc import Callable, Iterable
from itertools import islice
from typing import Annotated, Generic, TypeVar

from fastapi import Depends, Request, Response
from pydantic import BaseModel
from pydantic_core import to_json

from ...reports.plain import plain
from ..problems import language_asked

Item = TypeVar("Item")


class Page(BaseModel, Generic[Item]):
    """Some items. Ask for the following ones with `after` set to `next`, until that is null."""

    items: list[Item]
    next: str | int | None


class Answers:
    """It words each sentence in the language of the request."""

    def __init__(self, request: Request) -> None:
        self.lang = language_asked(request)

    def one(self, value: object, status: int = 200) -> Response:
        body = to_json(plain(value, self.lang))
        return Response(body, status, {"Content-Language": self.lang}, "application/json")

    def all(self, items: Iterable[object]) -> Response:
        """Return a list that is never long, as one page."""
        return self.one({"items": list(items), "next": None})

    def page(
        self, items: Iterable[Item], limit: int, cursor: Callable[[Item], str | int]
    ) -> Response:
        """Return the first `limit` items. One more must be given if there are more."""
        found = list(islice(items, limit + 1))
        after = cursor(found[limit - 1]) if len(found) > limit else None
        return self.one({"items": found[:limit], "next": after})


Answer = Annotated[Answers, Depends()]
