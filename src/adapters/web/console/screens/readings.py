"""The round of readings as a grid, those that are entered, and the form of a single one."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import count, takewhile
from typing import Any, NamedTuple

from fastapi import APIRouter, Response

from ..... import Command, InputError, Month, Reading, ReadingDue, ReadingRecorded
from .....domain.values.calendar import DAY
from .....locales import of_field
from ....tables import values
from ...roles import STAFF, allow
from ..command_form import CommandForm, command_of
from ..flow import add_form, draft_of, new_draft
from ..forms import Answers, Attempt, Field, Group, Link, Verdict, fault
from ..long_work import long_read
from ..page import Page, ThePage, day_typed, month_typed
from ..parties import full_names

POINTS = 100
STATES = ("state_from", "state_until", "state_from_nt", "state_until_nt", "multiplier")
QUANTITIES = ("kwh", "kwh_nt", "max_kw", "kvarh", "kvarh_supplied", "kwh_delivered")

router = APIRouter()


class Row(NamedTuple):
    """One meter of the round. All that it shows travels with the form, named as in kwh-3."""

    number: int
    answers: Answers

    def name(self, part: str) -> str:
        return f"{part}-{self.number}"

    def get(self, part: str) -> str:
        return self.answers[self.name(part)]

    @property
    def asked(self) -> list[str]:
        return [part for part in ("meter", *STATES, *QUANTITIES) if part in self.get("ask").split()]

    @property
    def is_filled_in(self) -> bool:
        return any(self.get(part) for part in self.asked if part != "meter")


def rows_of(answers: Answers) -> list[Row]:
    return list(takewhile(lambda row: row.get("point"), (Row(n, answers) for n in count())))


def month_to_read(page: Page, typed: str) -> Month:
    if typed.strip():
        return month_typed(typed)
    office = page.ledger.office(known_at=page.known_at)
    return (
        office.closed[-1].plus(1) if office.closed else office.first_month or Month.of(page.today)
    )


def _cells(page: Page, due: ReadingDue) -> dict[str, object]:
    """Return what is known of a row. It asks for whatever the meter's last reading had."""
    state = page.ledger.point(due.point, on=due.last, known_at=page.known_at)
    earlier = page.ledger.readings(due.point, Month.of(due.first).plus(-1), known_at=page.known_at)
    before = next((each for each in reversed(earlier) if each.meter == due.meter), None)
    ask = {part for part in QUANTITIES if getattr(before, part, None) is not None}
    ask |= {"max_kw"} if state.metering in ("A", "B") else set()
    if due.state_from is not None:
        ask = ask - {"kwh", "kwh_nt"} | {"state_until"}
        ask |= {"state_until_nt"} if due.state_from_nt is not None else set()
    elif not before:
        ask |= {"state_from", "state_until", "multiplier", "kwh"}
    name = full_names(page, [state.customer]).get(state.customer or "", state.customer)
    return {
        **due._asdict(),
        "ask": " ".join(sorted(ask if due.meter or before else {*ask, "meter"})),
        "customer": name,
        "before": before and before.kwh + (before.kwh_nt or 0),
    }


@router.get("/readings")
@allow(*STAFF)
def the_round(page: ThePage, month: str = "", after: str = "") -> Response:
    """It names a draft, so that Back from the preview finds what was typed."""
    wanted, draft = month_to_read(page, month), page.query.get("draft")
    if not page.ledger.office(known_at=page.known_at).has_points:
        return page.render("no_points.html")
    if page.may_write and not draft:
        return page.redirect(page.here(draft=new_draft()))
    back = page.url("/readings", month=wanted, after=after).removeprefix(page.url("", known=None))
    asking = page.url("/do/round", month=wanted, back=back, draft=draft)
    if draft_of(page, ROUND):
        return page.redirect(asking)

    def find(working: Page) -> tuple[Answers, str | None]:
        sheet = working.ledger.reading_sheet(
            wanted, after=after or None, limit=POINTS + 1, known_at=page.known_at
        )
        points = list(dict.fromkeys(due.point for due in sheet.due))
        cells = [_cells(working, due) for due in sheet.due if due.point not in points[POINTS:]]
        typed = {
            f"{part}-{number}": page.words.typed(value)
            for number, row in enumerate(cells)
            for part, value in row.items()
        }
        return Answers({"month": wanted}, typed), points[POINTS - 1] if points[POINTS:] else None

    def show(found: tuple[Answers, str | None]) -> Response:
        answers, next = found
        return page.render(
            "readings.html",
            asking=asking,
            next=next,
            problems=(),
            refusals=(),
            **ROUND.values(page, answers),
        )

    return long_read(page, "nav-readings", find, show)


@router.get("/readings/entered")
@allow(*STAFF)
def entered(page: ThePage, month: str = "", after: str = "") -> Response:
    ledger, then, wanted = page.ledger, page.known_at, month_to_read(page, month)
    points = ledger.find_points(on=page.today, after=after or None, limit=POINTS + 1, known_at=then)
    return page.render(
        "entered.html",
        month=wanted,
        readings=[
            it for p in points[:POINTS] for it in ledger.readings(p.point, wanted, known_at=then)
        ],
        next=points[POINTS - 1].point if points[POINTS:] else None,
    )


def _use(row: Row, reading: Reading, band: str) -> Decimal | None:
    """Return the kWh that the grid has shown, for the preview. The engine works out its own."""

    def figure(name: str) -> Decimal | None:
        typed: Decimal | None = getattr(reading, name)
        mark: values.Mark = "," if "," in row.get(name) else "."
        return values.number(row.get(name), mark) if typed is None and row.get(name) else typed

    start, end = figure(f"state_from{band}"), getattr(reading, f"state_until{band}")
    if start is None or end is None or end < start:
        return figure(f"kwh{band}")
    use: Decimal = (end - start) * (figure("multiplier") or 1)
    return use


class Round(CommandForm):
    template = "round.html"
    details = "round_read.html"

    def groups(self, page: Page, answers: Answers) -> Sequence[Group]:
        def fields(row: Row) -> Iterator[Field]:
            yield Field(row.name("point"), label=row.get("point"))
            for part in row.asked:
                label = f"{row.get('point')}, {page.words.message(f'f-{part}')}"
                yield Field(row.name(part), "number", label=label)

        return [Group([field for row in rows_of(answers) for field in fields(row)])]

    def values(self, page: Page, answers: Answers) -> Mapping[str, Any]:
        rows = rows_of(answers)
        used = {part for row in rows for part in (*STATES, *QUANTITIES) if row.get(part)}
        used |= {"kwh", *(part for row in rows for part in row.asked)}
        columns = [part for part in (*STATES, *QUANTITIES) if part in used]
        return {"rows": rows, "columns": columns, "month": month_to_read(page, answers["month"])}

    def commands(self, page: Page, answers: Answers) -> list[Command]:
        commands, faults = [], list[str]()
        for row in (row for row in rows_of(answers) if row.is_filled_in):
            given = {part: row.get(part) for part in ("point", "meter", *row.asked)}
            given |= {"from": row.get("first"), "until": row.get("last")}
            try:
                commands.append(command_of(page, Reading, given))
            except InputError as error:
                parts = (it.field if it.field in row.asked else "point" for it in error.errors)
                faults += map(of_field, (row.name(part or "") for part in parts), error.told)
        if faults:
            raise InputError(faults)
        if not commands:
            raise fault(None, "nothing-read")
        return commands

    def attempt(self, page: Page, answers: Answers, how: Attempt) -> Verdict:
        verdict = super().attempt(page, answers, how)
        rows = [row for row in rows_of(answers) if row.is_filled_in]
        verdict.details["uses"] = [
            {band: _use(row, it, band) for band in ("", "_nt")}
            for row, it in zip(rows, verdict.details["commands"], strict=True)
        ]
        return verdict

    def field_refused(self, answers: Answers, place: int) -> str | None:
        return [row for row in rows_of(answers) if row.is_filled_in][place].name("point")

    def onwards(self, page: Page, answers: Answers, verdict: Verdict) -> Sequence[Link]:
        month = page.url("/", month=answers["month"])
        links = [Link(page.words.message("to-the-month"), month)]
        if not all(row.is_filled_in for row in rows_of(answers)) or rows_of(answers)[POINTS - 1 :]:
            rest = page.url("/readings", month=answers["month"])
            links.insert(0, Link(page.words.message("go-on-reading"), rest))
        return links


class OneReading(CommandForm):
    def groups(self, page: Page, answers: Answers) -> Sequence[Group]:
        first, more = super().groups(page, answers)
        needed = (
            replace(it, required=it.name in ("point", "from", "until")) for it in first.fields
        )
        return [Group(list(needed)), more]

    def initial(self, page: Page, answers: Answers) -> Mapping[str, object]:
        """It goes on from the point's last reading, whose meter gives the state and multiplier."""
        month = month_typed(answers["month"]) if answers["month"] else None
        begun: dict[str, object] = {"from": month.start, "until": month.last_day} if month else {}
        earlier = page.ledger.readings(answers["point"]) if answers["point"] else []
        end = max((each.last for each in earlier), default=None)
        if end and len(in_service := [each for each in earlier if each.last == end]) == 1:
            begun = {"meter": in_service[0].meter, "from": end + DAY} | begun
        return begun | {
            name: day_typed(answers[name]) for name in ("from", "until") if answers[name]
        }


class Mending(OneReading):
    """It begins with the reading at a `position`, or else with the last one of a `month`."""

    def initial(self, page: Page, answers: Answers) -> Mapping[str, object]:
        month = month_typed(answers["month"]) if answers["month"] else None
        standing = [each.position for each in page.ledger.readings(answers["point"], month)]
        wanted = [each for each in standing if answers["position"] in ("", str(each))]
        if not wanted:
            return super().initial(page, answers)
        (read,) = page.ledger.events(after=wanted[-1] - 1, limit=1)
        assert isinstance(read, ReadingRecorded)
        given = vars(read) | {"from": read.first, "until": read.last}
        if read.states:
            # What followed the reading before must go on following it.
            own = {k: v for k, v in vars(read.states).items() if k not in read.states.carried}
            given |= own | {"kwh": None}
            given |= {"kwh_nt": None} if read.states.state_until_nt is not None else {}
        asked = (each.name for group in self.groups(page, answers) for each in group.fields)
        own_fields = set(asked) - {"point", "received", "note"}
        return {name: given[name] for name in own_fields & given.keys() if given[name] is not False}


ROUND = Round(Reading, name="round", section="readings")
_FIELDS = "from until meter state_from state_until multiplier kwh max_kw"
_MORE = (
    "state_from_nt state_until_nt kwh_nt digits kvarh kvarh_supplied max_kw_blocked kwh_delivered "
    "max_kw_delivered kwh_shared includes_losses estimated"
)
for form in (
    ROUND,
    OneReading(Reading, _FIELDS, about="point", more=_MORE, section="readings"),
    Mending(Reading, _FIELDS, about="point", more=_MORE, name="mend-reading", section="readings"),
):
    add_form(router, form)
