"""The examples in the docs run, and what the docs name exists."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from kapacita.adapters.imports.fields import fields_of
from kapacita.domain.register import COMMANDS
from kapacita.domain.rulebook.interpretations import Interpretations
from stories import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w+)(?: file=(\S+))?\n(.*?)^```", re.MULTILINE | re.DOTALL)
WITH_EXAMPLES = [page for page in PAGES if re.search("```(python|console)", page.read_text())]


def squeezed(text):
    return re.sub("[ \xa0]+", " ", text).strip()


@pytest.mark.parametrize("page", WITH_EXAMPLES, ids=lambda page: page.name)
def test_the_examples_of_a_page(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    (tmp_path / "src").symlink_to(ROOT / "src")
    for language, file, text in BLOCK.findall(page.read_text()):
        if file:
            Path(file).write_text(text)
        elif language == "python":
            exec(text, {})
            assert capsys.readouterr().out.splitlines() == re.findall(r"print\(.*  # (.*)", text)
        elif language == "console":
            for step in text.removeprefix("$ ").split("\n$ "):
                command, *shown = step.splitlines()
                run = subprocess.run(command, shell=True, capture_output=True, text=True)
                assert run.returncode == ("✗" in run.stdout), (command, run.stderr)
                for line in shown:
                    assert squeezed(line) in squeezed(run.stdout), command


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            titles = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", t.lower()).replace(" ", "-") for t in titles]


def test_each_test_that_a_clause_names_exists():
    written = "".join(path.read_text() for path in (ROOT / "tests").rglob("test_*.py"))
    named = re.findall(r"`(test_\w+)`", (ROOT / "docs/clauses.md").read_text())
    assert named
    assert [name for name in named if f"def {name}(" not in written] == []


def test_every_command_field_and_reading_is_documented():
    commands, rules = ((ROOT / "docs" / name).read_text() for name in ("commands.md", "rules.md"))
    fields = {name for model in COMMANDS.values() for name in fields_of(model)}
    assert [name for name in (*COMMANDS, *fields) if f"`{name}`" not in commands] == []
    assert [name for name in Interpretations.model_fields if f"`{name}`" not in rules] == []
