"""The help of a single request, made from the fields of its model."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from .help import help_for, help_word
from .request_names import FIRST_FIELD

if TYPE_CHECKING:
    from ...domain.commands import Command
    from ..imports.fields import Field

_KINDS = {"Decimal": "NUMBER", "int": "NUMBER", "date": "DAY", "Month": "MONTH", "bool": "[yes|no]"}
_FLAGS = {"dry-run": "judge it, and store nothing", "yes": "stand by it, though it is doubted"}
_OF_A_RUN = {"in-parts": "store it part by part, and let other requests in between"}
_FLAGS_OF = {
    "close-month": {"dry-run": "show the month's checklist, and store nothing", **_OF_A_RUN},
    "settle-year": _OF_A_RUN,
    "issue-invoices": {"dry-run": "show what would go out, and store nothing"},
}


def usage(name: str, model: "type[Command]", fields: "dict[str, Field]") -> Iterator[str]:
    first = FIRST_FIELD.get(name, "point").upper()
    heading, store, first, options = map(help_word, ("Usage", "STORE", first, "OPTIONS"))
    yield f"{heading}: kapacita --db {store} {name} {first} [{options}]\n"
    about = help_for("request", name) or help_for("command", name) or model.__doc__
    yield f"  {about}\n\n{help_word('Options')}:"
    for field in sorted(fields.values(), key=lambda field: not field.required):
        if field.name not in ("command", "confirmed"):
            option = f"--{field.name.replace('_', '-')} {_kind(field)}"
            required = f"({help_word('required')}) " * field.required
            meaning = help_for("field", field.name, name) or field.description
            yield f"  {option:<38} {required}{meaning}".rstrip()
    for flag, meaning in (_FLAGS | _FLAGS_OF.get(name, {})).items():
        yield f"  --{flag:<36} {help_for('field', flag, name) or meaning}"
    yield "  --format table|json"


def _kind(field: "Field") -> str:
    kind = _KINDS.get(getattr(field.type, "__name__", ""), "TEXT")
    return "|".join(map(str, field.choices)) or help_word(kind)
