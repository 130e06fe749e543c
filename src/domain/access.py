"""Who may use the console and the HTTP API. The log says so, and never holds a token."""

from collections.abc import Iterable
from datetime import date
from typing import Literal, Self

from pydantic import model_validator

from ..locales import tell
from .documents import Record
from .events import Event
from .values.fields import Name
from .values.names import likeness

GrantedRole = Literal["viewer", "clerk", "customer"]


class Grantee(Record):
    name: Name
    role: GrantedRole
    customer: Name | None = None

    @model_validator(mode="after")
    def _a_customer_for_that_role_alone(self) -> Self:
        if (self.role == "customer") != (self.customer is not None):
            raise ValueError(
                tell("access.no-customer" if self.customer else "access.which-customer")
            )
        return self


class AccessGranted(Event):
    TOPIC = "access-granted"

    name: str
    role: GrantedRole
    customer: str | None = None


class AccessRevoked(Event):
    TOPIC = "access-revoked"

    name: str


class Grant(Record):
    """Somebody's access, which has not been revoked."""

    name: str
    role: GrantedRole
    customer: str | None
    granted: date
    by: str
    position: int
    usable: bool
    """It is false in a restored store, since an export has no tokens."""


def standing_grants(events: Iterable[Event]) -> dict[str, AccessGranted]:
    """Return the last grant to each name's likeness, unless that was revoked."""
    found: dict[str, AccessGranted] = {}
    for event in events:
        if isinstance(event, AccessGranted):
            found[likeness(event.name)] = event
        elif isinstance(event, AccessRevoked):
            found.pop(likeness(event.name), None)
    return found
