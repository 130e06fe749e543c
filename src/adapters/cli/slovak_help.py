"""Slovak help. The English stands in the code, and the Slovak in help.ftl under each name."""

import re
from typing import Any

import typer

from ...locales import has_wording, language, tell


def help_for(kind: str, name: str, command: str = "") -> str | None:
    """Return the Slovak for a name: what it means in that command, or else anywhere.

    It is None in English, and where help.ftl lacks it.
    """
    for key in (f"help.{kind}.{command}.{name}", f"help.{kind}.{name}"):
        key = re.sub("[ _]", "-", key)
        if language() == "sk" and has_wording(key, "sk"):
            return tell(key)
    return None


def help_word(english: str) -> str:
    """Return a word of the help, such as the name of an argument, in the user's language."""
    found = help_for("word", english.lower()) or english
    return found.upper() if english.isupper() else found


def put_into_slovak(command: Any, name: str = "") -> None:
    """Replace the texts of a command that typer has built, and those of its subcommands.

    It is typed as Any, since typer takes its classes from click or from its own copy of click.
    """
    command.short_help = help_for("command", name or "kapacita")
    command.help = help_for("request", name) or command.short_help
    command.options_metavar = f"[{help_word('OPTIONS')}]"
    for parameter in command.get_params(typer.Context(command, help_option_names=["-h", "--help"])):
        parameter.help = help_for("option", parameter.name, name) or parameter.help
        if parameter.param_type_name == "argument":
            parameter.metavar = help_word(parameter.name.upper())
    for own, subcommand in getattr(command, "commands", {}).items():
        command.subcommand_metavar = f"{help_word('COMMAND')} [{help_word('ARGS')}]..."
        put_into_slovak(subcommand, f"{name} {own}".strip())
