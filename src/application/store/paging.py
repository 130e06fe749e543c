"""What every query that gives a page checks of its arguments."""

from ...domain.errors import InputError
from ...locales import tell


def check_page(after: int | str | None, limit: int | None) -> None:
    """`after` is a name, a number or a position. With no `limit`, a page has all the rest."""
    if (isinstance(after, int) and after < 0) or (limit is not None and limit < 1):
        raise InputError(tell("error.query-page"))
