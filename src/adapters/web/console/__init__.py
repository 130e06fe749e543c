"""The console: the pages on which a clerk and a customer work.

A screen in `screens/` asks the ledger and renders a template through `page.py`. Whatever writes is
a form of `forms.py`, which `flow.py` previews and then carries out. `long_work.py` shows the
progress of what takes long.
"""

from pathlib import Path
from typing import Literal

from fastapi import APIRouter, Request, Response
from fastapi.responses import FileResponse

from ..roles import public
from . import long_work, screens
from .jobs import Jobs
from .page import Frame, language_of

__all__ = ["Jobs", "error_page", "language_of", "router"]

_STATIC = Path(__file__).parent / "static"
_MEDIA = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}

router = APIRouter()
router.include_router(long_work.router)
for screen in screens.ALL:
    router.include_router(screen.router)


@router.get("/static/{name}")
@public
def static_file(name: Literal["console.css", "console.js", "icon.svg"]) -> Response:
    path = _STATIC / name
    return FileResponse(path, media_type=_MEDIA[path.suffix], headers={"Cache-Control": "no-cache"})


def error_page(request: Request, status: int, text: str) -> Response:
    frame = Frame(request)
    return frame.render("error.html", status=status, code=status, why=frame.words.plain(text))
