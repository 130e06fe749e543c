"""Answers that the engine has made whole: a file, or a page that stands alone."""

from urllib.parse import quote

from fastapi import Response
from fastapi.responses import HTMLResponse

_ALONE = (
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; "
    "form-action 'none'; base-uri 'none'; frame-ancestors 'none'"
)
_TYPES = {"xml": "application/xml", "pdf": "application/pdf"}


def download(name: str, content: bytes) -> Response:
    """Return a file to be saved under that name."""
    kind = _TYPES.get(name.rpartition(".")[2], "application/octet-stream")
    headers = {"Content-Disposition": f"attachment; filename*=UTF-8''{quote(name, safe='')}"}
    return Response(content, headers=headers, media_type=kind)


def whole_page(html: str) -> Response:
    """Return a letter or a report. It has its styles within it, and may run and fetch nothing."""
    return HTMLResponse(html, headers={"Content-Security-Policy": _ALONE})
