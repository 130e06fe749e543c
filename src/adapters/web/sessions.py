"""Signing in with a token: a program sends it in a header, and a browser keeps it in a cookie."""

import hmac
from urllib.parse import urlsplit

from fastapi import APIRouter, Request, Response
from fastapi.responses import RedirectResponse

from ... import Ledger
from ..links import SIGN_IN, sign_in_link
from .context import address, prefix_of
from .problems import WebError
from .roles import Visitor, public

router = APIRouter()


class Tokens:
    """The store's grants, and the owner's token, which is kept nowhere but here."""

    def __init__(self, ledger: Ledger, owner_token: str | None, once: str | None = None) -> None:
        """`once` signs the owner in a single time, for a link that others may get to see."""
        self._ledger, self._owners = ledger, owner_token
        self._unused = {once: owner_token} if once and owner_token else {}

    def redeemed(self, token: str) -> str:
        """Return the token that a link's stands for."""
        return self._unused.pop(token, token)

    def __call__(self, request: Request) -> Visitor | None:
        scheme, _, token = request.headers.get("authorization", "").partition(" ")
        if scheme.lower() == "bearer":
            return self.holder_of(token.strip())
        return self.holder_of(request.cookies.get(_cookie_name(request), ""))

    def holder_of(self, token: str) -> Visitor | None:
        if not token or not token.isascii():
            return None
        if self._owners and hmac.compare_digest(token, self._owners):
            return Visitor(self._ledger.by, "owner")
        grant = self._ledger.grant_of(token)
        return Visitor(grant.name, grant.role, grant.customer) if grant else None


def uses_tokens(request: Request) -> bool:
    """Tell whether people sign in by our links, and not by a host's own means."""
    return isinstance(request.app.state.authenticate, Tokens)


def signed_in_by_cookie(request: Request) -> bool:
    return uses_tokens(request) and _cookie_name(request) in request.cookies


def link_for(request: Request, token: str) -> str:
    own = f"{request.url.scheme}://{request.url.netloc}{prefix_of(request)}"
    return sign_in_link(request.app.state.url or own, token)


def _cookie_name(request: Request) -> str:
    """A browser shares cookies between ports, and each port may serve another store."""
    port = request.headers.get("host", "").rpartition(":")[2]
    return f"kapacita-{port}" if port.isdecimal() else "kapacita"


@router.get(SIGN_IN)
@public
def sign_in(request: Request, token: str = "") -> Response:
    """Keep the token where no script can read it, and take it out of the address."""
    if not uses_tokens(request):
        raise WebError(404, "not-found")
    tokens: Tokens = request.app.state.authenticate
    if not (visitor := tokens.holder_of(token := tokens.redeemed(token))):
        raise WebError(401, "not-signed-in")
    response = RedirectResponse(address(request, "/my" if visitor.customer else "/"), 303)
    public_url = urlsplit(request.app.state.url or "")
    by_the_proxy = public_url.scheme == "https" and public_url.hostname == request.url.hostname
    response.set_cookie(
        _cookie_name(request),
        token,
        path=prefix_of(request) or "/",
        secure=by_the_proxy or request.url.scheme == "https",
        httponly=True,
        samesite="lax",  # "strict" would lose the cookie of a link that is opened from webmail
    )
    return response


@router.post("/sign-out")
@public
def sign_out(request: Request) -> Response:
    response = RedirectResponse(address(request, "/"), 303)
    response.delete_cookie(_cookie_name(request), path=prefix_of(request) or "/", httponly=True)
    return response
