"""Slovak help. The English stands in the code, and the Slovak in help.ftl under each thing's name.

Commands are typed as Any, since typer takes their classes from click or from its own copy of it.
"""

import re
from functools import partial
from typing import Any

from ...locales import has_wording, language, tell


def help_for(kind: str, name: str, command: str = "") -> str | None:
    """What it means in that command, or else wherever it stands. None where English must do."""
    for key in (f"help.{kind}.{command}.{name}", f"help.{kind}.{name}"):
        key = re.sub("[ _]", "-", key)
        if language() == "sk" and has_wording(key, "sk"):
            return tell(key)
    return None


def help_word(english: str) -> str:
    """A word of typer's, or the name of an argument."""
    found = help_for("word", english.lower()) or english
    return found.upper() if english.isupper() else found


def use_slovak(command: Any, name: str = "") -> None:
    """Nothing is looked up until help is shown."""
    command.format_help = partial(_format_help, command, name)
    command.format_usage = partial(_format_usage, command)
    for own, each in getattr(command, "commands", {}).items():
        use_slovak(each, f"{name} {own}".strip())


def _in_slovak(placeholders: str) -> str:
    return re.sub("[A-Za-z]+", lambda found: help_word(found[0]), placeholders)


def _format_usage(command: Any, context: Any, formatter: Any) -> None:
    pieces = _in_slovak(" ".join(command.collect_usage_pieces(context)))
    formatter.write_usage(context.command_path, pieces, f"{help_word('Usage')}: ")


def _format_help(command: Any, name: str, context: Any, formatter: Any) -> None:
    _format_usage(command, context, formatter)
    formatter.write_paragraph()
    with formatter.indentation():
        formatter.write_text(help_for("command", name or "kapacita") or command.help or "")
    shown = [each for each in command.get_params(context) if not each.hidden]
    sections = {
        "Arguments": [_row(p, name, context) for p in shown if p.param_type_name == "argument"],
        "Options": [_row(p, name, context) for p in shown if p.param_type_name == "option"],
        "Commands": [
            (own, help_for("command", f"{name} {own}".strip()) or each.help or "")
            for own, each in getattr(command, "commands", {}).items()
        ],
    }
    for title, rows in sections.items():
        if rows:
            with formatter.section(help_word(title)):
                formatter.write_dl(rows)


def _row(parameter: Any, command: str, context: Any) -> tuple[str, str]:
    term, english = parameter.get_help_record(context)
    own = parameter.help or ""
    if parameter.param_type_name == "argument":
        term = _in_slovak(term.partition(" ")[0])
    else:  # the kind of its value, but never a list of choices
        term = re.sub(r"<[\w \[\]]+>|(?<= )[A-Z =]+$", lambda kind: _kind(kind[0]), term)
    remarks = re.sub(
        r"(?:(?<=\[)|(?<=; ))(env var|default|required)",
        lambda found: help_word(found[0]),
        english.removeprefix(own).strip(),
    )
    return term, f"{help_for('option', parameter.name, command) or own}  {remarks}".strip()


def _kind(english: str) -> str:
    """A range is given with the option's help, and a list is one value each time."""
    return _in_slovak(re.sub(r"(?i) range|list\[|\]", "", english))
