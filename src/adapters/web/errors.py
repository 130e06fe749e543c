"""Answering with an error: as JSON to a program, and as a page to a person."""

import logging

from fastapi import Request, Response
from starlette.exceptions import HTTPException

from ... import KapacitaError
from . import console
from .guard import HEADERS
from .problems import as_json, language_asked, problem_of

_RETRY_SECONDS = 5


def answer(request: Request, error: Exception) -> Response:
    """Return the answer to a request that has failed."""
    path = request.scope["path"].removeprefix(request.scope.get("root_path", ""))
    if path.startswith("/api/"):
        response = as_json(problem_of(error, language_asked(request)))
    else:
        problem = problem_of(error, console.language_of(request))
        response = console.error_page(request, problem.status, problem.detail)
    if isinstance(error, HTTPException):
        response.headers.update(error.headers or {})
    if response.status_code == 401:
        response.headers["WWW-Authenticate"] = "Bearer"
    if response.status_code == 503:
        response.headers["Retry-After"] = str(_RETRY_SECONDS)
    if response.status_code == 500 and isinstance(error, KapacitaError):
        logging.getLogger("kapacita").error("%s", error)
    response.headers.update(HEADERS)  # an unforeseen error is answered outside the guard
    return response
