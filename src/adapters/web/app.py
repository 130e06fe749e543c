"""Putting the application together."""

from collections.abc import Collection

from fastapi import Depends, FastAPI
from fastapi.exceptions import RequestValidationError
from fastapi.routing import APIRoute, iter_route_contexts
from starlette.exceptions import HTTPException

from ... import KapacitaError, Ledger, __version__
from . import console
from .errors import answer
from .guard import LOOPBACK, Authenticate, Guard
from .roles import enforce


def create_app(
    ledger: Ledger,
    *,
    authenticate: Authenticate,
    hosts: Collection[str] = LOOPBACK,
    smtp: str | None = None,
) -> FastAPI:
    """Return the console and the API as an ASGI application, which may be mounted under any path.

    `authenticate` is given each request, and returns its `Visitor` or None. `hosts` are the names
    under which it may be reached. `smtp` is the mail server through which invoices are sent.
    """
    app = FastAPI(
        title="Kapacita",
        version=__version__,
        dependencies=[Depends(enforce)],
        openapi_url=None,
        redirect_slashes=False,
        telemetry={"tracing": False},  # a span would keep the token of a sign-in link
    )
    app.state.ledger, app.state.smtp = ledger, smtp
    app.state.jobs = console.Jobs()
    app.include_router(console.router, include_in_schema=False)
    for route in iter_route_contexts(app.routes):
        if not isinstance(route.original_route, APIRoute):
            raise TypeError(f"{route.path} is no route of FastAPI's, so no role would be checked")
    for kind in (HTTPException, RequestValidationError, KapacitaError, Exception):
        app.add_exception_handler(kind, answer)
    app.add_middleware(Guard, authenticate=authenticate, hosts=hosts, answer=answer)
    return app
