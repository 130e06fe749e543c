"""The console: the pages on which a clerk and a customer work."""

from fastapi import APIRouter, Request, Response
from fastapi.responses import PlainTextResponse

from ....locales import Language

router = APIRouter()


def language_of(request: Request) -> Language:
    return "sk" if request.headers.get("accept-language", "").startswith("sk") else "en"


def error_page(request: Request, status: int, text: str) -> Response:
    return PlainTextResponse(text, status)
