"""What every request passes before it reaches a route, and every answer on its way out."""

import inspect
from collections.abc import Awaitable, Callable, Collection
from urllib.parse import urlsplit

from fastapi import Request, Response
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from ... import KapacitaError
from .problems import WebError
from .roles import CLERKS, Visitor

Authenticate = Callable[[Request], Visitor | Awaitable[Visitor | None] | None]

LOOPBACK = ("localhost", "127.0.0.1", "::1")
LARGEST_UPLOAD = 512 * 2**20
LARGEST_FORM = 64 * 2**10
"""The most that anybody but a clerk may send, since a body is read before its route is asked."""

HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "Cache-Control": "no-store",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class Guard:
    """It checks the host, the origin and the size of a request, and learns who is asking."""

    def __init__(
        self,
        app: ASGIApp,
        *,
        authenticate: Authenticate,
        hosts: Collection[str],
        answer: Callable[[Request, Exception], Response],
    ) -> None:
        self._app, self._authenticate, self._answer = app, authenticate, answer
        self._hosts = {host.lower().strip("[]") for host in hosts}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        request, send = Request(scope), _with_headers(send)
        try:
            most = await self._admit(request)
        except (WebError, KapacitaError) as error:
            response = await run_in_threadpool(self._answer, request, error)
            return await response(scope, receive, send)
        await self._app(scope, limited(receive, most), send)

    async def _admit(self, request: Request) -> int:
        """Note who is asking, and return how many bytes they may send."""
        if "*" not in self._hosts and _name_in(request.headers.get("host", "")) not in self._hosts:
            raise WebError(400, "unknown-host")
        if request.method not in ("GET", "HEAD", "OPTIONS") and _is_cross_site(request):
            raise WebError(403, "cross-site")
        found = await run_in_threadpool(self._authenticate, request)
        visitor = await found if inspect.isawaitable(found) else found
        request.scope["kapacita.visitor"] = visitor
        most = LARGEST_UPLOAD if visitor and visitor.role in CLERKS else LARGEST_FORM
        length = request.headers.get("content-length", "")
        if length.isdecimal() and int(length) > most:
            raise WebError(413, "too-large") if visitor else WebError(401, "not-signed-in")
        return most


def _name_in(host: str) -> str | None:
    try:
        return None if set(host) & set("@/?#\\") else urlsplit(f"//{host}").hostname
    except ValueError:
        return None


def _is_cross_site(request: Request) -> bool:
    """Tell whether a browser sent it from another origin. Other programs send neither header."""
    if site := request.headers.get("sec-fetch-site"):
        return site not in ("same-origin", "none")
    origin = request.headers.get("origin")
    return origin is not None and origin.partition("://")[2] != request.headers.get("host")


def limited(receive: Receive, most: int) -> Receive:
    """Stop a body at so many bytes, whatever length it has declared."""
    size = 0

    async def counted() -> Message:
        nonlocal size
        message = await receive()
        size += len(message.get("body", b""))
        if size > most:
            raise WebError(413, "too-large")
        return message

    return counted


def _with_headers(send: Send) -> Send:
    async def sent(message: Message) -> None:
        if message["type"] == "http.response.start":
            headers = MutableHeaders(scope=message)
            for name, value in HEADERS.items():
                headers.setdefault(name, value)
        await send(message)

    return sent
