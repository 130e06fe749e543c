"""The one way through every form: answer, check the preview, confirm.

Each filling-in of a form is a draft, whose key stands in the form's address. A draft is done at
most once, and every step ends in a redirect. So a double click, a reload or Back only shows where
the draft stands.
"""

import re
import secrets
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Depends, Request, Response

from .... import FileContent, InputError, KapacitaError, LogMovedError, Problem
from ..context import prefix_of
from ..problems import WebError, problem_of
from ..roles import allow
from .forms import Answers, Attempt, Field, Form, Link, Verdict
from .jobs import Job
from .long_work import PATIENCE, at_work, progress_page
from .page import Page, ThePage

_OURS = ("draft", "step", "back", "known")
_MOST_FIELDS = 5000
_LOCAL = re.compile(r"/(?![/\\])[!-~]*")


@dataclass(frozen=True)
class Draft:
    answers: Answers
    stage: Literal["faulty", "preview", "done"]
    head: int = 0
    verdict: Verdict = field(default_factory=Verdict)
    problems: tuple[Problem, ...] = ()
    has_moved: bool = False
    """It was to be done, but the store had moved, and so this is a new preview."""
    mark: str = field(default_factory=secrets.token_urlsafe)
    """A confirmation names the preview that was seen by this."""


async def _posted(request: Request) -> Answers:
    typed: dict[str, str] = {}
    files: dict[str, list[FileContent]] = {}
    async with request.form(max_fields=_MOST_FIELDS) as form:
        for name, value in form.multi_items():
            if isinstance(value, str):
                typed[name] = " ".join(value.splitlines())
            elif value.filename:
                own_name = re.split(r"[/\\]", value.filename)[-1]
                files.setdefault(name, []).append(FileContent(own_name, await value.read()))
    return Answers({}, typed, files)


def add_form(router: APIRouter, form: Form) -> None:
    """Serve a form at `/do/NAME`, to the roles that it names."""

    @router.get(f"/do/{form.name}", name=f"show {form.name}")
    @allow(*form.roles)
    def show(page: ThePage) -> Response:
        return _Filling(page, form).show()

    @router.post(f"/do/{form.name}", name=f"send {form.name}")
    @allow(*form.roles)
    def send(page: ThePage, posted: Annotated[Answers, Depends(_posted)]) -> Response:
        return _Filling(page, form).take(posted)


def draft_of(page: Page, form: Form) -> Job | None:
    """Return the job of the draft that a page's address names, once anything was sent to it."""
    return page.jobs.get(page.visitor, f"{form.name} {page.query.get('draft')}")


def new_draft() -> str:
    return secrets.token_urlsafe(9)


def _is_done(job: Job) -> bool:
    return isinstance(job.result, Draft) and job.result.stage == "done"


class _Filling:
    """One request about one draft."""

    def __init__(self, page: Page, form: Form) -> None:
        if page.past:
            raise WebError(403, "read-only")
        self._page, self._form = page, form
        self._given = {name: value for name, value in page.query.items() if name not in _OURS}
        self._id = page.query.get("draft") or new_draft()
        self._key = f"{form.name} {self._id}"
        self._job = draft_of(page, form)
        self._asking = page.here(draft=self._id, step=None)
        self._checking = page.here(draft=self._id, step="check")

    def show(self) -> Response:
        page, job = self._page, self._job
        if "draft" not in page.query and self._form.asks_first:
            return page.redirect(self._asking)
        if "draft" not in page.query:
            return self._start(Answers(self._given), None)
        if job is None:
            return self._ask(None, is_lost="step" in page.query)
        if not job.wait(PATIENCE):
            job.was_slow = True
            return progress_page(page, job)
        if job.error:
            raise job.error
        draft: Draft = job.result
        if draft.stage == "done":
            return self._show_done(draft)
        if draft.stage == "preview" and "step" in page.query:
            return self._render("preview.html", draft.answers, draft=draft)
        return self._ask(draft)

    def take(self, posted: Answers) -> Response:
        typed = dict(posted.typed)
        earlier: Draft | None = self._job.result if self._job else None
        if "step" in self._page.query:
            return self._confirm(earlier, typed)
        if day := typed.pop("take_day", None):
            typed["effective"] = day
        files = {**(earlier.answers.files if earlier else {}), **posted.files}
        asked = earlier.answers.open_columns if earlier and not posted.files else ()
        return self._start(Answers(self._given, typed, files, asked), None)

    def _confirm(self, draft: Draft | None, typed: dict[str, str]) -> Response:
        if not draft or draft.stage != "preview":
            return self._page.redirect(self._checking)
        confirmed = bool(draft.verdict.doubts) and "stand_by" in typed
        # Another tab may have changed the draft since this preview was shown.
        if typed.get("seen") != draft.mark or (draft.verdict.doubts and not confirmed):
            return self._page.redirect(self._checking)
        return self._start(draft.answers, Attempt(False, draft.head, confirmed))

    def _start(self, answers: Answers, write: Attempt | None) -> Response:
        page = self._page
        page.jobs.start(
            page.visitor,
            self._key,
            Job(f"do-{self._form.name}", self._checking, is_form=True),
            lambda job: _carried_out(at_work(page, job), self._form, answers, write),
            unless=_is_done,
        )
        return page.redirect(self._checking)

    def _ask(self, draft: Draft | None, *, is_lost: bool = False) -> Response:
        page, form = self._page, self._form
        if draft:
            answers = draft.answers
        else:
            begun = form.initial(page, Answers(self._given)).items()
            typed = {name: page.words.typed(value) for name, value in begun if value is not None}
            answers = Answers(self._given, typed)
        return self._render(
            form.template,
            answers,
            problems=draft.problems if draft else (),
            refusals=draft.verdict.refusals if draft else (),
            is_lost=is_lost,
            **form.values(page, answers),
        )

    def _show_done(self, draft: Draft) -> Response:
        page = self._page
        links = list(self._form.onwards(page, draft.answers, draft.verdict))
        if not links or self._back() not in (page.url("/"), *(link.url for link in links)):
            links.append(Link(page.words.message("back" if links else "go-on"), self._back()))
        return self._render("done.html", draft.answers, draft=draft, links=links)

    def _back(self) -> str:
        back = self._page.query.get("back", "")
        return prefix_of(self._page.request) + (back if _LOCAL.fullmatch(back) else "/")

    def _render(self, template: str, answers: Answers, /, **values: Any) -> Response:
        groups = self._form.groups(self._page, answers)
        fields: dict[str, Field] = {each.name: each for group in groups for each in group.fields}
        places = {name: place for place, name in enumerate(fields)}
        problems: Sequence[Problem] = values.pop("problems", ())
        return self._page.render(
            template,
            form=self._form,
            answers=answers,
            groups=groups,
            fields=fields,
            problems=sorted(problems, key=lambda it: places.get(it.field or "", -1)),
            asking=self._asking,
            checking=self._checking,
            back=self._back(),
            **values,
        )


def _carried_out(page: Page, form: Form, answers: Answers, write: Attempt | None) -> Draft:
    how = write or Attempt(dry_run=True, head=page.ledger.head().position)
    try:
        verdict = form.attempt(page, answers, how)
    except LogMovedError:
        return replace(_carried_out(page, form, answers, None), has_moved=True)
    except InputError as error:
        asked = {each.heading: each for each in (*answers.open_columns, *error.open_columns)}
        answers = replace(answers, open_columns=tuple(asked.values()))
        return Draft(answers, "faulty", problems=tuple(dict.fromkeys(error.errors)))
    except KapacitaError as error:
        told = [problem_of(error, lang) for lang in ("en", "sk")]
        problem = Problem(told[0].code, None, told[0].detail, told[1].detail)
        return Draft(answers, "faulty", problems=(problem,))
    if verdict.refusals:
        return Draft(answers, "faulty", verdict=verdict)
    if how.dry_run:
        return Draft(answers, "preview", how.head, verdict)
    return Draft(replace(answers, files={}), "done", how.head, verdict)
