"""Replacing one reading by two, where the customer or the payer changed within it."""

from collections.abc import Mapping, Sequence

from fastapi import APIRouter

from ..... import Command, InputError, NotFoundError, Reading, ReadingRecorded
from .....domain.values.calendar import DAY
from .....locales import of_field, tell
from ..command_form import CommandForm, command_of
from ..flow import add_form
from ..forms import Answers, Attempt, Field, Group, Verdict, fault
from ..page import Page, day_typed

_OF_EACH_SIDE = (
    *("kwh", "kwh_nt", "max_kw", "max_kw_blocked", "kvarh", "kvarh_supplied"),
    *("kwh_delivered", "max_kw_delivered", "kwh_shared"),
)
_OF_A_DIAL = {"kwh": "state_until", "kwh_nt": "state_until_nt"}
_KEPT = ("point", "meter", "estimated", "includes_losses")

router = APIRouter()


def _whole(page: Page, answers: Answers) -> ReadingRecorded:
    """The link names it by its point and its first day. Of several meters, it has the peak."""
    first = day_typed(answers["from"])
    own = [each for each in page.ledger.readings(answers["point"]) if each.first == first]
    if not own:
        raise NotFoundError(tell("refused.no-reading", point=answers["point"], month=first))
    highest = max(own, key=lambda each: each.max_kw or 0)
    (whole,) = page.ledger.events(after=highest.position - 1, limit=1)
    assert isinstance(whole, ReadingRecorded)
    return whole


def _asked(whole: ReadingRecorded, side: str) -> list[str]:
    """Return what the reading had. Of a dial, only the state at the change is new."""
    had = [name for name in _OF_EACH_SIDE if getattr(whole, name) is not None]
    dials = [name for name, it in _OF_A_DIAL.items() if getattr(whole.states, it, None) is not None]
    states = [_OF_A_DIAL[name] for name in dials] if side == "before" else []
    return [*states, *(name for name in had if name not in dials)]


class Splitting(CommandForm):
    details = "round_read.html"

    def groups(self, page: Page, answers: Answers) -> Sequence[Group]:
        def of(side: str) -> Group:
            when = message(f"{side}-the-change")
            labels = {name: f"{message(f'f-{name}')}, {when}" for name in _asked(whole, side)}
            return Group([Field(f"{n}-{side}", "number", True, label=labels[n]) for n in labels])

        whole, message = _whole(page, answers), page.words.message
        head = [Field("point", is_fixed=True), Field("effective", "day", required=True)]
        return [Group(head), of("before"), of("after")]

    def initial(self, page: Page, answers: Answers) -> Mapping[str, object]:
        whole = _whole(page, answers)
        starts = (each.start for each in page.ledger.timeline(whole.point))
        return {"effective": next((day for day in starts if whole.first < day <= whole.last), None)}

    def commands(self, page: Page, answers: Answers) -> list[Command]:
        whole = _whole(page, answers)
        try:
            day = day_typed(answers["effective"])
        except InputError as error:
            raise InputError(of_field("effective", told) for told in error.told) from None
        if not whole.first < day <= whole.last:
            raise fault("effective", "not-within-the-reading")
        dial = vars(whole.states) if whole.states else {}
        kept = {name: getattr(whole, name) for name in _KEPT}
        kept |= {name: dial.get(name) for name in ("multiplier", "digits")}
        carried = whole.states.carried if whole.states else ()
        starts = {k: dial.get(k) for k in ("state_from", "state_from_nt") if k not in carried}
        ends = {name: dial.get(name) for name in _OF_A_DIAL.values()}
        sides = {
            "before": {"from": whole.first, "until": day - DAY, **starts},
            "after": {"from": day, "until": whole.last, **ends},
        }
        return [self._part(page, answers, whole, side, kept | its) for side, its in sides.items()]

    def _part(
        self,
        page: Page,
        answers: Answers,
        whole: ReadingRecorded,
        side: str,
        known: Mapping[str, object],
    ) -> Command:
        typed = {name: answers[f"{name}-{side}"] for name in _asked(whole, side)}
        if empty := [name for name, text in typed.items() if not text]:
            raise fault(f"{empty[0]}-{side}", "both-sides")
        given = {name: page.words.typed(value) for name, value in known.items()}
        try:
            return command_of(page, Reading, given | typed)
        except InputError as error:
            fields = (f"{each.field}-{side}" for each in error.errors)
            raise InputError(map(of_field, fields, error.told)) from None

    def attempt(self, page: Page, answers: Answers, how: Attempt) -> Verdict:
        verdict = super().attempt(page, answers, how)
        parts = verdict.details["commands"]
        verdict.details["uses"] = [{"": each.kwh, "_nt": each.kwh_nt} for each in parts]
        return verdict


add_form(router, Splitting(Reading, name="split-reading", section="readings"))
