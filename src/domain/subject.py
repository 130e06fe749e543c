"""A subject is one matter that can happen at a point or at the operator, such as a trial."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from .commands import Command
from .events import Change
from .timeline.rules import Checks


@dataclass(frozen=True, kw_only=True)
class Subject:
    """A module of `lifecycle` or `metering` registers itself by having one, named `SUBJECT`."""

    commands: tuple[type[Command], ...] = ()
    """The command line, histories and the workbook's template all offer these."""
    rules: Mapping[type[Change], Checks] = field(default_factory=dict)
    """How each of its changes is judged."""
