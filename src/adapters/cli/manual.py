"""The command that shows the manual's entry on a refusal or a doubt."""

from typing import Annotated

import typer

from ...domain.errors import InputError
from ...locales import tell
from ..manual import entries
from . import printing

app = typer.Typer()


@app.command()
def why(
    context: typer.Context,
    code: Annotated[str, typer.Argument(help="The code of a refusal or a doubt, such as late.")],
) -> None:
    """Say what a refusal or a doubt means, and what to do about it."""
    if not (entry := entries(context.obj.lang).get(code.strip().lower())):
        raise InputError(tell("manual.no-entry", name=code))
    printing.say(f"{entry.title}. {entry.text.replace('**', '')}")
