"""Whatever the command line offers has its help in Slovak."""

import re

from fluent.syntax import ast, parse
from kapacita.adapters.cli import command_line
from kapacita.adapters.cli.slovak_help import help_for
from kapacita.adapters.imports.fields import fields_of
from kapacita.domain.register import COMMANDS
from kapacita.locales import speaking
from stories import ROOT


def commands(group, name=""):
    yield name, group
    for own, command in getattr(group, "commands", {}).items():
        yield from commands(command, f"{name} {own}".strip())


def all_that_needs_help():
    for name, command in commands(command_line("en")):
        yield "command", name or "kapacita", ""
        if name in COMMANDS:
            yield from (("field", f, name) for f in fields_of(COMMANDS[name]) if f != "command")
            yield "word", COMMANDS[name].FIRST_FIELD, ""
            continue
        for parameter in command.params:
            yield "option", parameter.name, name
            if parameter.param_type_name == "argument":
                yield "word", parameter.name, ""


def test_every_command_option_and_field_has_slovak_help():
    with speaking("sk"):
        assert [each for each in all_that_needs_help() if not help_for(*each)] == []


def test_every_page_of_help_is_slovak_but_for_typers_own_words(cli):
    for name, _ in commands(command_line("en")):
        run = cli(*name.split(), "--help", "--lang", "sk")
        assert (run.status, "[VOĽBY]" in run.out) == (0, True), name
        assert not re.search(r"(?<!-)\b(the|of|it|this|and|store)\b", run.out), run.out


def test_a_field_is_explained_as_its_request_means_it(cli):
    assert "(povinné) prvý deň účinnosti" in cli("change-rk", "-h", "--lang", "sk").out
    assert "(povinné) prvý deň bez zmluvy" in cli("end-contract", "-h", "--lang", "sk").out


def test_the_slovak_help_says_each_thing_once():
    entries = parse((ROOT / "src/locales/sk/help.ftl").read_text()).body
    assert [entry.content for entry in entries if isinstance(entry, ast.Junk)] == []
    names = [entry.id.name for entry in entries if isinstance(entry, ast.Message)]
    assert sorted(names) == sorted(set(names))
