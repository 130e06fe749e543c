"""Letting a name in a path have a slash."""

from urllib.parse import unquote

from starlette.types import ASGIApp, Receive, Scope, Send


class WholeSegments:
    """It keeps "/" and "%" encoded within a segment, which the server has decoded too early."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http":
            scope["path"] = _with_whole_segments(scope)
        await self._app(scope, receive, send)


def _with_whole_segments(scope: Scope) -> str:
    raw = (scope.get("raw_path") or b"").decode("latin-1")
    segments = [unquote(each) for each in raw.split("/")]
    if "/".join(segments) != scope["path"]:  # a host has rewritten the path
        segments = scope["path"].split("/")
    prefix = scope.get("root_path", "").count("/") + 1
    ours = (each.replace("%", "%25").replace("/", "%2F") for each in segments[prefix:])
    return "/".join([*segments[:prefix], *ours])
