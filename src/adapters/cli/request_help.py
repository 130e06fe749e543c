"""The help of a single request, made from the fields of its model."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from .request_names import FIRST_FIELD

if TYPE_CHECKING:
    from ...domain.commands import Command
    from ..files.fields import Field


def usage(name: str, model: "type[Command]", fields: "dict[str, Field]") -> Iterator[str]:
    yield f"Usage: kapacita --db STORE {name} {FIRST_FIELD.get(name, 'point').upper()} [OPTIONS]\n"
    yield f"  {model.__doc__}\n\nOptions:"
    for field in sorted(fields.values(), key=lambda field: not field.required):
        if field.name != "command":
            kind = "|".join(map(str, field.choices)) or _KINDS.get(
                getattr(field.type, "__name__", ""), "TEXT"
            )
            option = f"--{field.name.replace('_', '-')} {kind}"
            yield f"  {option:<38} {'(required) ' * field.required}{field.description}".rstrip()
    yield f"  {'--dry-run':<38} judge it, and store nothing\n  --format table|json"


_KINDS = {"Decimal": "NUMBER", "int": "NUMBER", "date": "DAY", "Month": "MONTH", "bool": "[yes|no]"}
