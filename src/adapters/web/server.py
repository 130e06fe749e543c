"""Listening on a port, as `kapacita serve` does."""

import ipaddress
import secrets
import socket
from typing import Self
from urllib.parse import urlsplit

import uvicorn
from starlette.routing import Mount, Router
from starlette.types import ASGIApp

from ... import InputError, Ledger
from ...locales import cause_of, tell
from ..links import checked_prefix, checked_url, sign_in_link
from .app import create_app
from .guard import LOOPBACK
from .sessions import Tokens


class Server:
    """It takes its port at once, so that a link is printed only if it will work."""

    def __init__(self, host: str, port: int, *, prefix: str | None, url: str | None) -> None:
        self._url = url and checked_url(url)
        path = urlsplit(self._url).path if self._url else ""
        self._prefix = path if prefix is None else checked_prefix(prefix)
        if self._url and path != self._prefix:
            raise InputError(tell("serve.url-and-prefix"))
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        try:
            self._socket = socket.create_server((host, port), family=family)
        except OSError as error:
            cause = cause_of(error)
            raise InputError(
                tell("serve.cannot-listen", name=f"{host}:{port}", cause=cause)
            ) from None
        bound, port = self._socket.getsockname()[:2]
        address = ipaddress.ip_address(bound)
        name = socket.gethostname() if address.is_unspecified else host
        self._hosts = (*LOOPBACK, name)
        self._token, self._once = secrets.token_urlsafe(32), secrets.token_urlsafe(32)
        own = f"http://{f'[{name}]' if ':' in name else name}:{port}{self._prefix}"
        self.link = sign_in_link(self._url or own, self._token)
        self.link_for_once = sign_in_link(self._url or own, self._once)
        """For a browser's command line, which this machine's other users can read."""
        self.is_exposed = not address.is_loopback and not self.link.startswith("https:")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._socket.close()

    def run(self, ledger: Ledger, *, smtp: str | None) -> None:
        """Answer requests until a signal stops it."""
        tokens = Tokens(ledger, self._token, self._once)
        app: ASGIApp = create_app(
            ledger, authenticate=tokens, hosts=self._hosts, url=self._url, smtp=smtp
        )
        config = uvicorn.Config(
            Router([Mount(self._prefix, app)]) if self._prefix else app,
            access_log=False,  # it would hold the token of each link that is opened
            log_level="warning",
            server_header=False,
            ws="none",
            timeout_graceful_shutdown=5,
        )
        uvicorn.Server(config).run([self._socket])
