"""What a user says about a file that cannot say it itself."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import chain, combinations
from typing import Any, Literal, Self, cast

from ...domain.errors import InputError
from ...domain.layouts import Layout
from ...locales import of_field, tell
from .problems import quoted

Clock = Literal["local", "winter", "utc"]
_REPEATED = ("valid_status", "column", "ignore_column", "kind")
_OF_ONE_FILE = ("point", "multiplier", "layout")
_ROLES = ("point", "date", "time", "value", "status")


@dataclass(frozen=True, kw_only=True)
class FileOptions:
    encoding: str | None = None
    decimal: Literal[".", ","] | None = None
    point: str | None = None
    """Whose data a meter file holds."""
    point_column: str | None = None
    date_column: str | None = None
    time_column: str | None = None
    """The stamp; with `date_column`, only its time of day."""
    value_column: str | None = None
    status_column: str | None = None
    unit: Literal["kW", "kWh", "MW", "MWh", "W", "Wh"] | None = None
    stamps: Literal["start", "end"] | None = None
    includes_losses: bool | None = None
    multiplier: Decimal | float | str | None = None
    """What a meter file's values are multiplied by, such as 40 or "200/5". 1 if they are real."""
    clock: Clock | None = None
    """The clock of stamps that have no zone. `winter` is UTC+1 all year."""
    cumulative: bool | None = None
    """Whether the values are states of a register. If unsaid, a file that looks so is refused."""
    valid_status: Sequence[str] = ()
    """Statuses that Kapacita does not know, and that mark a valid value."""
    column: Mapping[str, str] | Sequence[str] = ()
    """The heading of each role's column, as {"kvar": "Q+"} or ["kvar=Q+"]."""
    ignore_column: Sequence[str] = ()
    """The headings of columns that bear on no amount."""
    kind: Mapping[str, str] | Sequence[str] = ()
    """For an audit, the kind of each of an invoice's own names for its lines."""
    layout: str | None = None
    """The name of a saved layout, whose options fill in those that are not given."""

    def __post_init__(self) -> None:
        # As tuples, so that options stay hashable, and a lone text is not read letter by letter.
        for name in _REPEATED:
            given = getattr(self, name) or ()
            if isinstance(given, Mapping):
                given = [f"{role}={heading}" for role, heading in given.items()]
            texts = [given] if isinstance(given, str) else given
            object.__setattr__(self, name, tuple(map(str, texts)))

    def named_columns(self, *, of_a_meter: bool = False) -> list[tuple[str, str]]:
        """Return each role with the heading that it is given to."""
        found = [(role, getattr(self, f"{role}_column")) for role in _ROLES if of_a_meter]
        for text in self.column:
            role, _, heading = (part.strip() for part in text.partition("="))
            if not role or not heading:
                raise InputError(of_field("column", tell("option-not-a-column", text=quoted(text))))
            found.append((role.lower().replace("-", "_"), heading))
        named = list(dict.fromkeys((role, heading) for role, heading in found if heading))
        for one, other in combinations(named, 2):
            if one[1] == other[1] or one[0] == other[0] not in ("multiplier", "unit"):
                first, second = quoted("=".join(one)), quoted("=".join(other))
                cause = tell("option-named-twice", first=first, second=second)
                raise InputError(of_field("column", cause))
        return named

    def of_a_layout(self) -> dict[str, str | bool | tuple[str, ...]]:
        """Return those that are given, but for the ones that belong to one meter."""
        given = vars(self).items()
        return {k: its for k, its in given if its not in (None, ()) and k not in _OF_ONE_FILE}

    def as_text(self) -> str:
        """Return what tells these options from others, for a file that is imported again."""
        ratio = {"multiplier": str(self.multiplier)} if self.multiplier else {}
        given = self.of_a_layout() | ratio
        return json.dumps(given, sort_keys=True, ensure_ascii=False)

    def over(self, layout: Layout) -> Self:
        """Return them with what a layout adds. What is given for a role or a heading stands."""
        saved = FileOptions(**cast(Any, layout.options))
        spoken_for = {*self.ignore_column, *chain(*self.named_columns(of_a_meter=True))}
        added: dict[str, Any] = {}
        for name, value in layout.options.items():
            role = name.removesuffix("_column")
            if name in _REPEATED:
                kept = (t for t in getattr(saved, name) if spoken_for.isdisjoint(t.split("=", 1)))
                added[name] = tuple(dict.fromkeys([*kept, *getattr(self, name)]))
            elif getattr(self, name) is None and not {value, role} & spoken_for:
                added[name] = value
        return replace(self, **added)
