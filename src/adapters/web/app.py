"""Putting the application together."""

from collections.abc import Collection
from urllib.parse import urlsplit

from fastapi import Depends, FastAPI
from fastapi.exceptions import RequestValidationError
from fastapi.routing import APIRoute, iter_route_contexts
from starlette.exceptions import HTTPException

from ... import KapacitaError, Ledger, __version__
from ..links import checked_url
from . import api, console, sessions
from .errors import answer
from .guard import LOOPBACK, Authenticate, Guard
from .problems import API
from .roles import enforce
from .segments import WholeSegments


def create_app(
    ledger: Ledger,
    *,
    authenticate: Authenticate | None = None,
    owner_token: str | None = None,
    hosts: Collection[str] = LOOPBACK,
    url: str | None = None,
    smtp: str | None = None,
) -> FastAPI:
    """Return the console and the API as an ASGI application, which may be mounted under any path.

    `authenticate` is given each request, and returns its `Visitor` or None. Without it, people sign
    in with the tokens of the store's grants, and the owner with `owner_token`.

    It answers only under the names in `hosts`, and under that of `url`, which is the address that
    its users know. `smtp` is the mail server through which invoices are sent.
    """
    if isinstance(hosts, str):
        raise TypeError("hosts takes a list of names")
    url = url and checked_url(url)
    hosts = [*hosts, *filter(None, [urlsplit(url or "").hostname])]
    authenticate = authenticate or sessions.Tokens(ledger, owner_token)
    app = FastAPI(
        title="Kapacita",
        version=__version__,
        dependencies=[Depends(enforce)],
        openapi_url=None,
        redirect_slashes=False,
        generate_unique_id_function=lambda route: route.name,
        telemetry={"tracing": False},  # a span would keep the token of a sign-in link
    )
    app.state.ledger, app.state.smtp = ledger, smtp
    app.state.jobs = console.Jobs()
    app.state.authenticate, app.state.url = authenticate, url
    app.include_router(api.router, prefix=API)
    app.include_router(sessions.router, include_in_schema=False)
    app.include_router(console.router, include_in_schema=False)
    for route in iter_route_contexts(app.routes):
        if not isinstance(route.original_route, APIRoute):
            raise TypeError(f"{route.path} is no route of FastAPI's, so no role would be checked")
    for kind in (HTTPException, RequestValidationError, KapacitaError, Exception):
        app.add_exception_handler(kind, answer)
    app.add_middleware(WholeSegments)
    app.add_middleware(Guard, authenticate=authenticate, hosts=hosts, answer=answer)
    return app
