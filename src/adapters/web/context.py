"""What a route is given: its visitor, the ledger, and addresses under the prefix."""

from typing import Annotated
from urllib.parse import quote, urlencode

from fastapi import Depends, Request

from ... import Ledger
from .roles import Visitor, visitor_of


def ledger_of(request: Request) -> Ledger:
    """Return the ledger, which records what is entered under the visitor's name."""
    ledger: Ledger = request.app.state.ledger
    return ledger.acting_as(visitor_of(request).name)


def prefix_of(request: Request) -> str:
    """Return the path under which the application is mounted, with no slash at its end."""
    return quote(request.scope.get("root_path", "").rstrip("/"))


def address(request: Request, path: str, /, **query: object) -> str:
    """Return the address of one of our paths. A value that is None is left out of its query."""
    given = urlencode({name: value for name, value in query.items() if value is not None}, True)
    return prefix_of(request) + path + (f"?{given}" if given else "")


TheLedger = Annotated[Ledger, Depends(ledger_of)]
TheVisitor = Annotated[Visitor, Depends(visitor_of)]
