"""The options of every command that reads files."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any

import typer

from .app import choice

_FILE_OPTIONS: dict[str, tuple[Any, str]] = {
    "point": (str, "Whose data a meter file holds."),
    "encoding": (str, "If neither Unicode nor windows-1250."),
    "decimal": (choice("Marks", ". ,"), "The decimal mark, where numbers leave it open."),
    "point_column": (str, "An unknown layout's column of points."),
    "date_column": (str, "Its column of days, if apart from the time."),
    "time_column": (str, "Its column of time stamps."),
    "value_column": (str, "Its column of offtake."),
    "status_column": (str, "Its column of each value's status."),
    "unit": (choice("Units", "kW kWh MW MWh W Wh"), "Of its values."),
    "stamps": (choice("Stamps", "start end"), "Whether stamps start or end a quarter-hour."),
    "includes_losses": (bool, "Whether the profile has transformer losses in it."),
    "multiplier": (str, "Multiply a meter file's values by this ratio; 1 if they are real."),
    "clock": (choice("Clocks", "local winter utc"), "Of stamps with no zone; local by default."),
    "cumulative": (bool, "Whether values are the states of a register that only rises."),
    "valid_status": (list[str], "A status that marks a valid value. May be repeated."),
    "column": (list[str], "ROLE=HEADING, such as kvar=Q+. May be repeated."),
}
_METAVARS = {"multiplier": "N", "valid_status": "TEXT", "column": "ROLE=HEADING"}


def reads_files(command: Callable[..., None]) -> Callable[..., None]:
    """Offers each field of FileOptions, and passes them on as `options`."""

    @wraps(command)
    def with_options(**given: Any) -> None:
        from ..files.targets import refuse_to_overwrite
        from ..tables.options import FileOptions

        for target in ("output", "report"):
            refuse_to_overwrite(given.get(target), given["files"], store=given["context"].obj.db)
        chosen = {name: given.pop(name) for name in _FILE_OPTIONS}
        command(
            **given, options=FileOptions(**{k: getattr(v, "value", v) for k, v in chosen.items()})
        )

    signature = inspect.signature(command)
    parameters = [p for p in signature.parameters.values() if p.name != "options"] + [
        inspect.Parameter(
            name,
            inspect.Parameter.KEYWORD_ONLY,
            default=None,
            annotation=Annotated[
                kind | None, typer.Option(help=about, metavar=_METAVARS.get(name))
            ],
        )
        for name, (kind, about) in _FILE_OPTIONS.items()
    ]
    with_options.__signature__ = signature.replace(parameters=parameters)  # type: ignore[attr-defined]
    with_options.__annotations__ = {p.name: p.annotation for p in parameters}
    return with_options
