"""The link that signs somebody in. The command line prints one without the extra `web`."""

import re

from ..domain.errors import InputError
from ..locales import of_field, tell

USUAL_HOST, USUAL_PORT = "127.0.0.1", 8470
USUAL_URL = f"http://{USUAL_HOST}:{USUAL_PORT}"
SIGN_IN = "/sign-in"
_PATH = r"(/[A-Za-z0-9_-]+)*"


def checked_url(url: str) -> str:
    """Return a server's address, with no slash at its end."""
    if not re.fullmatch(rf"https?://([\w.-]+|\[[0-9a-fA-F:]+\])(:\d{{1,5}})?{_PATH}/?", url):
        raise InputError(of_field("url", tell("serve.bad-url")))
    return url.rstrip("/")


def checked_prefix(path: str) -> str:
    """Return the path under which a server answers, with no slash at its end."""
    if not re.fullmatch(f"{_PATH}/?", path):
        raise InputError(of_field("prefix_path", tell("serve.bad-prefix")))
    return path.rstrip("/")


def sign_in_link(url: str, token: str) -> str:
    return f"{url}{SIGN_IN}?token={token}"
