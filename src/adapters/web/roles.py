"""Who is asking, and the one place where it is decided whether they may."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, TypeVar, get_args

from fastapi import Request

from .problems import WebError

Role = Literal["owner", "clerk", "viewer", "customer"]
Endpoint = TypeVar("Endpoint", bound=Callable[..., object])

CLERKS: tuple[Role, ...] = ("owner", "clerk")
STAFF: tuple[Role, ...] = (*CLERKS, "viewer")
EVERY_ROLE: tuple[Role, ...] = get_args(Role)
STRANGER = "stranger"
_DECLARED = "kapacita_roles"


@dataclass(frozen=True)
class Visitor:
    """Somebody who is signed in. What they enter is recorded under their `name`."""

    name: str
    role: Role
    customer: str | None = None
    """The customer whose contracts they may see. Only the role `customer` has one."""

    def __post_init__(self) -> None:
        if self.role not in EVERY_ROLE:
            raise ValueError(f"a visitor's role is one of {', '.join(EVERY_ROLE)}")
        if not self.name.strip():
            raise ValueError("a visitor needs a name")
        # A query for no customer is a query for everybody's data.
        if self.role == "customer" and not (self.customer or "").strip():
            raise ValueError("the role customer needs a customer")
        if self.role != "customer" and self.customer is not None:
            raise ValueError("only the role customer is limited to a customer")


def allow(*roles: Role | Literal["stranger"]) -> Callable[[Endpoint], Endpoint]:
    """Declare who may use a route. One that declares nothing is denied to all."""

    def declared(endpoint: Endpoint) -> Endpoint:
        setattr(endpoint, _DECLARED, frozenset(roles))
        return endpoint

    return declared


def public(endpoint: Endpoint) -> Endpoint:
    """Declare that a route needs no sign-in."""
    return allow(*EVERY_ROLE, "stranger")(endpoint)


def allowed_at(endpoint: object) -> frozenset[str]:
    """Return the roles that a route's function has declared."""
    return frozenset(getattr(endpoint, _DECLARED, ()))


def visitor_or_none(request: Request) -> Visitor | None:
    visitor: Visitor | None = request.scope.get("kapacita.visitor")
    return visitor


def visitor_of(request: Request) -> Visitor:
    if (visitor := visitor_or_none(request)) is None:
        raise WebError(401, "not-signed-in")
    return visitor


async def enforce(request: Request) -> None:
    """Stop a visitor whose role the route has not declared. Every route depends on this."""
    allowed = allowed_at(request.scope.get("endpoint"))
    if STRANGER not in allowed and visitor_of(request).role not in allowed:
        raise WebError(403, "not-allowed")
