"""One request for a page: who asks, in which language, and as the store was known when."""

from dataclasses import dataclass
from datetime import date, datetime
from functools import cache
from typing import Annotated, Any

from fastapi import Depends, Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse
from jinja2 import Environment, PackageLoader, StrictUndefined

from .... import InputError, Ledger, Month
from ....domain.values.calendar import DAY, day_of
from ....domain.values.phrases import citation
from ....locales import Language, message_of
from ... import manual
from ...reports import grids
from ...reports.explanation import explained
from ...reports.meters import meter_lines
from ...tables import values
from ..context import address, ledger_of, prefix_of
from ..problems import WebError
from ..roles import CLERKS, STAFF, Role, Visitor, visitor_of, visitor_or_none
from ..sessions import signed_in_by_cookie
from .jobs import Job, Jobs
from .words import Words

LANGUAGE_COOKIE = "kapacita_lang"
_A_YEAR = 365 * 24 * 3600

NAVIGATION: tuple[tuple[str, str, tuple[Role, ...]], ...] = (
    ("month", "/", STAFF),
    ("readings", "/readings", STAFF),
    ("points", "/points", STAFF),
    ("customers", "/customers", STAFF),
    ("requests", "/requests", STAFF),
    ("invoices", "/invoices", STAFF),
    ("prices", "/prices", STAFF),
    ("reports", "/reports", STAFF),
    ("settings", "/settings", STAFF),
    ("access", "/access", ("owner",)),
    ("help", "/help", STAFF),
    ("my", "/my", ("customer",)),
)
"""Each section's name, its path, and the roles that are shown it. It guards nothing."""


def language_of(request: Request) -> Language:
    """Return the language that was last chosen. It is Slovak until then."""
    chosen = request.query_params.get("lang") or request.cookies.get(LANGUAGE_COOKIE)
    return "en" if chosen == "en" else "sk"


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals |= {"grids": grids, "citation": citation, "DAY": DAY}
    environment.globals |= {"explained": explained, "meter_lines": meter_lines}
    return environment


@dataclass(frozen=True)
class Past:
    """The earlier state of the store that a page shows."""

    position: int
    day: date
    recorded: datetime | None
    """When its last event was recorded."""
    asked: str
    """The day or the position, as it stands in an address."""


class Frame:
    """What the layout needs. It reads nothing from the store, so an error can be shown in it."""

    past: Past | None = None
    is_stale = False
    """Whether the store has moved since the work that the page shows began."""

    def __init__(self, request: Request) -> None:
        self.request = request
        self.lang = language_of(request)
        self.words = Words(self.lang)
        self.jobs: Jobs = request.app.state.jobs

    @property
    def path(self) -> str:
        scope = self.request.scope
        return str(scope["path"]).removeprefix(scope.get("root_path", "").rstrip("/")) or "/"

    @property
    def query(self) -> dict[str, str]:
        return {name: value for name, value in self.request.query_params.items() if name != "lang"}

    @property
    def may_write(self) -> bool:
        """Tell whether to offer a clerk's forms. The routes guard themselves."""
        visitor = visitor_or_none(self.request)
        return bool(visitor and visitor.role in CLERKS and not self.past)

    def url(self, path: str, /, **query: object) -> str:
        """Return the address of a page, as it was known when this one was."""
        asked = {"known": self.past and self.past.asked} | query
        return address(self.request, path, **{k: v for k, v in asked.items() if v != ""})

    def here(self, **changes: object) -> str:
        """Return this page's address, with some of its query changed."""
        return self.url(self.path, **self.query | changes)

    def form_url(self, name: str, /, **given: object) -> str:
        """Return the address of a form, which leads back to this page."""
        back = self.here(draft=None).removeprefix(prefix_of(self.request))
        if self.path.startswith("/do/"):
            back = self.query.get("back", "")
        return self.url(f"/do/{name}", **{"back": back} | given)

    def help_url(self, code: str) -> str | None:
        """Return the address of the manual's entry on a refusal or a doubt, if it has one."""
        entry, visitor = manual.entries(self.lang).get(code), visitor_or_none(self.request)
        if not entry or not visitor or visitor.role not in STAFF:
            return None
        return f"{self.url(f'/help/{manual.TROUBLE[self.lang]}')}#{entry.codes[0]}"

    def render(self, template: str, /, *, status: int = 200, **given: Any) -> Response:
        visitor, words = visitor_or_none(self.request), self.words
        role = visitor.role if visitor else None
        shared = {
            "page": self,
            "visitor": visitor,
            "navigation": [(name, path) for name, path, roles in NAVIGATION if role in roles],
            "may_sign_out": signed_in_by_cookie(self.request),
            "is_staff": role in STAFF,
            "running": self.jobs.running(visitor) if visitor else [],
            "words": words,
            "t": words.message,
            "text": words.text,
            "url": self.url,
        }
        html = _environment().get_template(template).render(shared | given)
        return self._with_its_language(HTMLResponse(html, status))

    def redirect(self, url: str) -> Response:
        return self._with_its_language(RedirectResponse(url, 303))

    def _with_its_language(self, response: Response) -> Response:
        if "lang" in self.request.query_params:
            path = prefix_of(self.request) or "/"
            response.set_cookie(LANGUAGE_COOKIE, self.lang, _A_YEAR, path=path, httponly=True)
        return response


class Page(Frame):
    """Give `known_at` to every query, and the page can be seen as it was known."""

    job: Job | None = None
    """The one that it is working for."""

    def __init__(self, request: Request) -> None:
        super().__init__(request)
        self.visitor: Visitor = visitor_of(request)
        self.ledger: Ledger = ledger_of(request)
        if asked := request.query_params.get("known", "").strip().removeprefix("#"):
            if self.visitor.customer:  # a contract may once have stood under the wrong name
                raise WebError(403, "not-allowed")
            self.past = _past(self.ledger, asked)

    @property
    def known_at(self) -> int | None:
        return self.past.position if self.past else None

    @property
    def today(self) -> date:
        return self.past.day if self.past else self.ledger.clock.today()


def _past(ledger: Ledger, asked: str) -> Past:
    day = None if asked.isdecimal() and len(asked) < 19 else day_typed(asked)
    position = ledger.head(known_at=day or int(asked)).position
    last = ledger.events(after=position - 1, limit=1) if position else []
    recorded = last[0].timestamp if last else None
    then = day or day_of(recorded or ledger.clock.now())
    return Past(position, min(then, ledger.clock.today()), recorded, str(day or position))


def day_typed(text: str) -> date:
    try:
        return values.day(text)
    except ValueError as error:
        raise InputError(message_of(error)) from None


def month_typed(text: str) -> Month:
    try:
        return Month(values.month(text))
    except ValueError as error:
        raise InputError(message_of(error)) from None


ThePage = Annotated[Page, Depends(Page)]
