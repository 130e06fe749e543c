"""The parameters that many queries take."""

from datetime import date
from typing import Annotated
from urllib.parse import unquote

from fastapi import Depends, Path, Query
from pydantic import AfterValidator, BeforeValidator

from .... import CustomerView
from ..context import TheLedger, TheVisitor
from ..problems import WebError

_PRINTABLE = r"^[^\x00-\x1f\x7f]*$"
_LAST = 10**15

Text = Annotated[str | None, Query(min_length=1, max_length=200, pattern=_PRINTABLE)]
InPath = Annotated[
    str,
    Path(max_length=600, pattern=_PRINTABLE, description="Percent-encoded, a slash too."),
    AfterValidator(unquote),  # `segments.py` has kept its slashes encoded
]
Position = Annotated[int, Path(ge=1, le=_LAST)]
Day = Annotated[
    Annotated[date, BeforeValidator(date.fromisoformat)] | None,  # or 0 would be a day of 1970
    Query(description="By default, today."),
]
Months = Annotated[
    str | None,
    Query(max_length=200, description="2026-01, 2026, or 2026-01..2026-06.", examples=["2026-01"]),
]
SomeMonths = Annotated[
    str,
    Query(max_length=200, description="2026-01, 2026, or 2026-01..2026-06.", examples=["2026-01"]),
]
OneMonth = Annotated[str, Query(max_length=7, examples=["2026-01"])]
After = Annotated[int, Query(ge=0, le=_LAST, description="The last page's `next`.")]
Limit = Annotated[int, Query(ge=1, le=1000)]
USUAL_LIMIT = 100


def _known_at(
    visitor: TheVisitor,
    known_at: Annotated[
        str | None,
        Query(max_length=40, description="As known at a position, a day or a time. For staff."),
    ] = None,
) -> str | None:
    """A customer gets no past view, in which a contract may have stood under the wrong name."""
    if known_at is not None and visitor.customer:
        raise WebError(403, "not-allowed")
    return known_at


def _own(ledger: TheLedger, visitor: TheVisitor) -> CustomerView | None:
    return None if visitor.customer is None else CustomerView(ledger, visitor.customer)


KnownAt = Annotated[str | None, Depends(_known_at)]
Own = Annotated[CustomerView | None, Depends(_own)]
"""A customer's view, which must then answer in place of the ledger. It is None for staff."""


def only_itself(own: CustomerView, customer: str | None) -> None:
    """Answer a customer's question about another as if there were no such party."""
    if customer not in (None, own.customer):
        raise WebError(404, "not-found")
