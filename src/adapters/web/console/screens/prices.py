"""The price lists that were adopted, and adopting one: typed, from a file, or a bundled one."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from fastapi import APIRouter, Response

from ..... import (
    AdoptedRulebook,
    AdoptRulebook,
    Command,
    Cost,
    FileContent,
    InputError,
    Month,
    Phrase,
    Rulebook,
    bundled_rulebooks,
    check_rulebook,
    load_rulebook,
    rulebook_text,
)
from .....domain.values.calendar import DAY
from ....rulebooks.writing import DECREE, as_inherited
from ...downloads import download
from ...problems import WebError
from ...roles import STAFF, allow
from ..command_form import CommandForm, command_of
from ..flow import add_form
from ..forms import Answers, Attempt, Doubted, Field, Group, Link, Verdict, fault
from ..page import Page, ThePage
from ..price_list.sections import HEAD, parts_for, rulebook_from, trail, typed_for, ways_in
from ..price_list.shapes import Part
from ..words import Words

router = APIRouter()

_MOST_COSTS = 15


def _adopted_at(page: Page, position: int) -> AdoptedRulebook:
    for each in page.ledger.adoptions(known_at=page.known_at):
        if each.position == position:
            return each
    raise WebError(404, "not-found")


def _parts_of(book: Rulebook, words: Words) -> list[Part]:
    return parts_for(typed_for(book, words), words)


@router.get("/prices")
@allow(*STAFF)
def prices(page: ThePage) -> Response:
    found = page.ledger.adoptions(known_at=page.known_at)
    running = (each for each in found if each.first <= page.today <= (each.last or page.today))
    in_force = {each.operator: each.position for each in running}  # the later one prevails
    return page.render(
        "prices.html",
        adoptions=found[::-1],
        in_force=in_force.values(),
        several=len({each.operator for each in found}) > 1,
    )


@router.get("/price-list")
@allow(*STAFF)
def price_list(page: ThePage, position: int) -> Response:
    adopted = _adopted_at(page, position)
    parts = _parts_of(adopted.rulebook, page.words)
    return page.render(
        "price_list.html",
        adopted=adopted,
        parts=[part for part in parts if part.path not in HEAD and part.is_filled],
        checked=check_rulebook(rulebook_text(adopted.rulebook).encode()),
    )


@router.get("/price-list/file")
@allow(*STAFF)
def price_list_file(page: ThePage, position: int) -> Response:
    adopted = _adopted_at(page, position)
    name = f"{adopted.number.replace('/', '-')}.toml"
    return download(name, rulebook_text(adopted.rulebook).encode())


class Changed(NamedTuple):
    what: str
    old: str
    new: str


def _changes(old: Rulebook, new: Rulebook, words: Words) -> list[Changed]:
    """Compare the figures that the form has, under their titles."""
    before, after = (
        {
            trail(way): way[-1].shown
            for way in ways_in(_parts_of(book, words))
            if way[-1].shown and way[0].path not in HEAD and way[-1].key not in ("clause", "_name")
        }
        for book in (old, new)
    )
    both = (Changed(key, before.get(key, "–"), after.get(key, "–")) for key in after | before)
    return [each for each in both if each.old != each.new]


def _under_titles(doubts: Sequence[Doubted], book: Rulebook, words: Words) -> list[Doubted]:
    """Name a doubted figure as the form does, and not by its key."""
    ways = ways_in(_parts_of(book, words))
    titles = {".".join(part.key for part in way): trail(way) for way in ways}

    def titled(doubt: object) -> object:
        if not isinstance(doubt, Phrase) or not doubt.key.startswith("doubt.price-"):
            return doubt
        key = doubt.values["name"].partition(".up_to_")[0]
        return doubt._replace(values=doubt.values | {"name": titles.get(key, key)})

    return [each._replace(why=titled(each.why)) for each in doubts]


class Adopting(CommandForm):
    """Its preview has sample bills, and what would change against the price list before it."""

    details = "adoption.html"

    def __init__(self, name: str) -> None:
        super().__init__(AdoptRulebook, name=name, section="prices")

    def whose(self, page: Page) -> list[Field]:
        operators = page.ledger.office().operators
        names = {each: each for each in operators}
        return [Field("operator", "choice", True, operators, names)] if operators[1:] else []

    def days(self) -> Group:
        return Group([Field("from", "day"), Field("until", "day")], "pl-days", is_folded=True)

    def adoption(self, page: Page, answers: Answers, **given: object) -> list[Command]:
        stated = {name: answers[name] for name in ("operator", "from", "until")}
        return [command_of(page, AdoptRulebook, stated | given)]

    def attempt(self, page: Page, answers: Answers, how: Attempt) -> Verdict:
        verdict = super().attempt(page, answers, how)
        (command,) = verdict.details["commands"]
        if how.dry_run and not verdict.refusals:
            checked = check_rulebook(command.file)
            verdict.doubts = _under_titles(verdict.doubts, checked.rulebook, page.words)
            verdict.details |= {"checked": checked} | _compared(page, command, checked.rulebook)
        return verdict

    def onwards(self, page: Page, answers: Answers, verdict: Verdict) -> Sequence[Link]:
        if not page.ledger.office().has_points:
            return [Link(page.words.message("go-on"), page.url("/start"))]
        return [Link(page.words.message("nav-prices"), page.url("/prices"))]


def _compared(page: Page, command: AdoptRulebook, book: Rulebook) -> dict[str, object]:
    adopted = page.ledger.adoptions()
    own = [each for each in adopted if command.operator in (None, each.operator)]
    begun = [each for each in own if each.first <= (command.from_ or book.valid_from)]
    if not (earlier := next(reversed(begun or own), None)):
        return {}
    last, costs = Month.of(page.today).plus(-1), list[Cost]()
    if len(own) == len(adopted):  # or other operators' points would be priced by it too
        old = rulebook_text(earlier.rulebook).encode()
        costs = page.ledger.costs_under(old, command.file, months=f"{last.plus(-11)}..{last}")
    moved = [each for each in costs if each.old != each.new]
    return {
        "earlier": earlier,
        "changes": _changes(earlier.rulebook, book, page.words),
        "months": (last.plus(-11), last),
        "all_costs": (sum(each.old for each in costs), sum(each.new for each in costs)),
        "costs": sorted(moved, key=lambda each: -abs(each.new - each.old))[:_MOST_COSTS],
        "more_costs": len(moved[_MOST_COSTS:]),
    }


class TypedPrices(Adopting):
    """It begins as the decree, or as the adoption that the link names as its `start`."""

    template = "price_form.html"

    def _start(self, page: Page, answers: Answers) -> AdoptedRulebook | None:
        start = answers.given.get("start", "")
        return _adopted_at(page, int(start[:18])) if start.isdecimal() else None

    def initial(self, page: Page, answers: Answers) -> Mapping[str, object]:
        start = self._start(page, answers)
        book = start.rulebook if start else load_rulebook(DECREE)
        # Next year's decision keeps the clauses of this year's, but not those of another's.
        is_own = start and not start.equals_bundled
        typed = typed_for(book if is_own else as_inherited(book), page.words)
        found: dict[str, object] = {key: text for key, text in typed.items() if key not in HEAD}
        if start:
            found |= {"operator": start.operator, "valid_from": start.last and start.last + DAY}
        return found | {"title": book.title if is_own else None}

    def groups(self, page: Page, answers: Answers) -> Sequence[Group]:
        """Return a field for each part, so that a fault can be named and linked to."""
        ways = ways_in(parts_for(answers.typed, page.words))
        return [Group(self.whose(page)), Group([Field(w[-1].path, label=trail(w)) for w in ways])]

    def values(self, page: Page, answers: Answers) -> Mapping[str, object]:
        start = self._start(page, answers)
        parts = parts_for(answers.typed, page.words)
        return {"parts": parts, "head": HEAD, "start": start.number if start else DECREE}

    def commands(self, page: Page, answers: Answers) -> list[Command]:
        if answers["more_rows"]:
            raise InputError(())  # it leads back to the form, which then has new empty rows
        start = self._start(page, answers)
        base = start.rulebook if start else load_rulebook(DECREE)
        book = rulebook_from(answers.typed, base, page.words)
        return self.adoption(page, answers, rulebook=book.number, content=rulebook_text(book))


class UploadedPrices(Adopting):
    def groups(self, page: Page, answers: Answers) -> Sequence[Group]:
        return [Group([Field("price_file", "file", True), *self.whose(page)]), self.days()]

    def commands(self, page: Page, answers: Answers) -> list[Command]:
        files: Sequence[FileContent] = answers.files.get("price_file", ())
        if not files or not files[0].content:
            raise fault("price_file", "choose-a-file")
        return self.adoption(page, answers, rulebook=files[0].name, content=files[0].content)


class BundledPrices(Adopting):
    def groups(self, page: Page, answers: Answers) -> Sequence[Group]:
        books = {book.number: f"{book.number} – {book.title}" for book in bundled_rulebooks()}
        which = Field("rulebook", "choice", True, list(books), books)
        return [Group([which, *self.whose(page)]), self.days()]

    def commands(self, page: Page, answers: Answers) -> list[Command]:
        return self.adoption(page, answers, rulebook=answers["rulebook"])


add_form(router, TypedPrices("price-list"))
add_form(router, UploadedPrices("price-file"))
add_form(router, BundledPrices("bundled-prices"))
