"""The console and the HTTP API, for a host to mount. They need the extra `web`."""

from .adapters.web.app import create_app
from .adapters.web.roles import Role, Visitor

__all__ = ["Role", "Visitor", "create_app"]
