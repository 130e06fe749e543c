"""What every query that gives a page checks of its arguments."""

from ...domain.errors import InputError
from ...locales import of_field, tell

_TOO_LARGE = 10**18  # for a database's integers


def check_page(after: int | str | None, limit: int | None) -> None:
    """`after` is a name, a number or a position. With no `limit`, a page has all the rest."""
    if isinstance(after, int) and not 0 <= after < _TOO_LARGE:
        raise InputError(of_field("after", tell("error.query-page")))
    if limit is not None and not 1 <= limit < _TOO_LARGE:
        raise InputError(of_field("limit", tell("error.query-page")))
