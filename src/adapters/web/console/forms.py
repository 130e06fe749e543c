"""What a form is made of. `flow.py` leads a visitor through it."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from .... import FileContent, InputError, OpenColumn, Refusal
from ....domain.values.phrases import localise
from ....locales import of_field, tell
from ..roles import CLERKS, Role
from .page import Page
from .words import Words

FieldKind = Literal["text", "long", "number", "day", "month", "choice", "flag", "file", "files"]


@dataclass(frozen=True)
class Field:
    """Its label is `ui-f-NAME`, its hint `ui-h-NAME`, and a choice's `ui-c-NAME-VALUE`.

    A form words one otherwise with `ui-f-FORM-NAME` or `ui-h-FORM-NAME`.
    """

    name: str
    kind: FieldKind = "text"
    required: bool = False
    choices: Sequence[str] = ()
    """Those of a choice, or else what is suggested as one types."""
    labels: Mapping[str, str] = field(default_factory=dict)
    """The labels of choices that are made from data."""
    label: str | None = None
    """One that is made from data."""
    is_fixed: bool = False
    """The link to the form has said it, so it is shown and not asked."""

    def title(self, form: str, words: Words) -> str:
        return self.label or words.first(f"f-{form}-{self.name}") or words.message(f"f-{self.name}")

    def hint(self, form: str, words: Words) -> str | None:
        return words.first(f"h-{form}-{self.name}", f"h-{self.name}")

    def shown(self, value: str, words: Words) -> str:
        """Return an answer as people read it."""
        if self.kind in ("day", "month"):
            with suppress(ValueError):
                return localise(value, words.lang)
        if self.kind not in ("choice", "flag") or value in self.labels:
            return self.labels.get(value, value)
        return words.first(f"c-{self.name}-{value}", f"c-{value}", f"f-{value}") or value


class Group(NamedTuple):
    """Some fields under the heading `ui-g-TITLE`."""

    fields: Sequence[Field]
    title: str | None = None
    is_folded: bool = False


@dataclass(frozen=True)
class Answers:
    given: Mapping[str, str]
    """What the link to the form has said."""
    typed: Mapping[str, str] = field(default_factory=dict)
    files: Mapping[str, Sequence[FileContent]] = field(default_factory=dict)
    open_columns: tuple[OpenColumn, ...] = ()
    """The columns of those files that earlier attempts have asked about."""

    def __getitem__(self, name: str) -> str:
        return self.typed.get(name, self.given.get(name, "")).strip()


class Attempt(NamedTuple):
    """A preview, or else the write that follows one."""

    dry_run: bool
    head: int
    """The position that the preview rests on. Give it to the write as `if_head`."""
    confirmed: bool = False
    """Whether the visitor stands by the preview's doubts."""


class Doubted(NamedTuple):
    code: str
    why: object
    """It is a sentence, or a list of pieces of one."""


@dataclass
class Verdict:
    """What came of an attempt. It holds no wording, so that it can be shown in either language."""

    refusals: list[tuple[str | None, Refusal]] = field(default_factory=list)
    """Each with the field that it concerns. Any of them leads back to the form."""
    doubts: Sequence[Doubted] = field(default_factory=list)
    warnings: list[object] = field(default_factory=list)
    understood: Mapping[str, object] = field(default_factory=dict)
    """The answers as they were read, such as a day for its text."""
    details: dict[str, Any] = field(default_factory=dict)
    """The values of the form's own template."""
    is_idle: bool = False
    """There is nothing to do, and so nothing to confirm."""


class Link(NamedTuple):
    label: str
    url: str


class Form(ABC):
    """Something that a visitor does, at `/do/NAME`.

    Its title is `ui-do-NAME`. It may have `ui-about-NAME` for an introduction, `ui-go-NAME` for
    the button that does it, and `ui-done-NAME`.
    """

    name: str
    section = "month"
    roles: tuple[Role, ...] = CLERKS
    template = "form.html"
    details: str | None = None
    """A template that shows a verdict's `details`, in the preview and when it is done."""
    only_reads = False
    """If so, its preview is the result that was asked for."""
    asks_first = True
    """If not, a link that gives all it needs leads straight to the preview."""

    @abstractmethod
    def groups(self, page: Page, answers: Answers) -> Sequence[Group]:
        """Return the fields that it asks for."""

    @abstractmethod
    def attempt(self, page: Page, answers: Answers, how: Attempt) -> Verdict:
        """Preview it or do it, in a thread of its own. An `InputError` leads back to the form."""

    def called(self, answers: Answers, verdict: Verdict) -> str:
        """Return the name under which its preview and its end are worded."""
        return self.name

    def initial(self, page: Page, answers: Answers) -> Mapping[str, object]:
        """Return what its fields begin with, beside what the link has said."""
        return {}

    def values(self, page: Page, answers: Answers) -> Mapping[str, object]:
        """Return what else its `template` needs."""
        return {}

    def onwards(self, page: Page, answers: Answers, verdict: Verdict) -> Sequence[Link]:
        """Return where one may go when it is done, the likeliest first."""
        return ()


def fault(field: str | None, key: str, /, **values: object) -> InputError:
    """Return an error that the message `ui-KEY` shows beside a field."""
    return InputError(of_field(field, tell(f"ui-{key}", **values)))
