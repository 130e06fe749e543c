"""What went wrong with a request, in the form of RFC 9457."""

from datetime import date
from http import HTTPStatus

from fastapi import Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel
from starlette.exceptions import HTTPException

from ... import (
    BillingError,
    InputError,
    LogMovedError,
    NotFoundError,
    StoreBusyError,
    StoreError,
)
from ...locales import Language, wording

API = "/api/v1"
PROBLEM_JSON = "application/problem+json"


class WebError(HTTPException):
    """A request that the web layer itself turns away. Its sentence is the message `http-CODE`."""

    def __init__(self, status: int, code: str) -> None:
        super().__init__(status)
        self.code = code


class FieldProblem(BaseModel):
    code: str
    field: str | None
    detail: str


class OtherBreach(BaseModel):
    code: str
    clause: str | None
    detail: str


class HttpProblem(BaseModel):
    """An error. Programs should go by its `code`, which is stable."""

    title: str
    status: int
    code: str
    detail: str
    errors: list[FieldProblem] | None = None
    rulebook: str | None = None
    clause: str | None = None
    earliest: date | None = None
    also: list[OtherBreach] | None = None
    position: int | None = None


_CODES = {404: "not-found", 405: "method-not-allowed", 413: "too-large"}


def language_asked(request: Request) -> Language:
    """Return the language that a program's `Accept-Language` begins with."""
    return "sk" if request.headers.get("accept-language", "").lower().startswith("sk") else "en"


def as_json(problem: HttpProblem) -> Response:
    body = problem.model_dump_json(exclude_unset=True)
    return Response(body, problem.status, media_type=PROBLEM_JSON)


def problem(status: int, code: str, detail: str, **more: object) -> HttpProblem:
    fields = {"title": HTTPStatus(status).phrase, "status": status, "code": code, "detail": detail}
    return HttpProblem.model_validate(fields | more)


def problem_of(error: Exception, lang: Language) -> HttpProblem:
    """Describe an error. Nothing is told of one that was not raised on purpose."""

    def worded(status: int, code: str, **more: object) -> HttpProblem:
        return problem(status, code, wording(f"http-{code}", {}, lang), **more)

    match error:
        case WebError():
            return worded(error.status_code, error.code)
        case HTTPException():
            return worded(error.status_code, _CODES.get(error.status_code, "bad-request"))
        case NotFoundError():
            return problem(404, "not-found", error.text(lang))
        case InputError():
            errors = [
                FieldProblem(code=each.code, field=each.field, detail=each.text(lang))
                for each in error.errors
            ]
            return problem(422, "unusable-input", error.text(lang), errors=errors)
        case RequestValidationError():
            return worded(422, "unusable-input", errors=_bad_parameters(error, lang))
        case LogMovedError():
            return worded(412, "log-moved")
        case StoreBusyError():
            return worded(503, "store-busy")
        case StoreError():  # its own message may name a path or a server
            return worded(500, "store-failed")
        case BillingError():  # its own message may name another customer's point
            return worded(500, "billing-failed")
    return worded(500, "server-error")


def _bad_parameters(error: RequestValidationError, lang: Language) -> list[FieldProblem]:
    found = []
    for each in error.errors():
        code = "parameter-missing" if each["type"] == "missing" else "parameter-unusable"
        field = str(each["loc"][1]) if len(each["loc"]) > 1 else None
        found.append(FieldProblem(code=code, field=field, detail=wording(f"http-{code}", {}, lang)))
    return found
