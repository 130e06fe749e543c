"""A host's type checker accepts every example as it stands: strictly, and with no plugin."""

import json
import os
import shutil
import subprocess
import sys

import pytest
from stories import ROOT
from test_docs import BLOCK, PAGES

MISTAKES = """
from kapacita import ChangeRk

ChangeRk(point="P1", effective=20180301, rk_kw=500)
ChangeRk(point="P1", effective="2018-03-01", rk_kv=500)
ChangeRk(point="P1", rk_kw=500)
ChangeRk(point="P1", effective="2018-03-01", rk_kw=500).effective.upper()
ChangeRk(point="P1", effective="2018-03-01", rk_kw=500).effective.isoformat()
"""


@pytest.fixture(scope="module")
def host(tmp_path_factory):
    """A host's folder, with the examples, some mistakes, and Kapacita as an installed package."""
    folder = tmp_path_factory.mktemp("host")
    shutil.copytree(ROOT / "src", folder / "installed/kapacita")
    shutil.copytree(ROOT / "examples", folder / "code")
    for page in PAGES:
        blocks = [block for block in BLOCK.findall(page.read_text()) if block[0] == "python"]
        for number, (_, file, text) in enumerate(blocks, 1):
            name = file or f"{page.stem.lower().replace('-', '_')}_{number}.py"
            (folder / "code" / name).write_text(text)
    (folder / "code/mistakes.py").write_text(MISTAKES)
    settings = {"typeCheckingMode": "strict", "include": ["code"], "extraPaths": ["installed"]}
    (folder / "pyrightconfig.json").write_text(json.dumps(settings))
    assert (folder / "code/api_1.py").exists()
    return folder


def check(host, *command):
    environment = os.environ | {"PYTHONPATH": "installed", "PYRIGHT_PYTHON_IGNORE_WARNINGS": "1"}
    run = [sys.executable, "-m", *command]
    return subprocess.run(run, cwd=host, env=environment, capture_output=True, text=True).stdout


def test_mypy_finds_only_the_mistakes(host):
    said = check(host, "mypy", "--strict", "--config-file=", "code")
    places = {line.split(": error")[0] for line in said.splitlines() if ": error" in line}
    assert places == {f"code/mistakes.py:{line}" for line in (4, 5, 6, 7)}, said


def test_pyright_finds_only_the_mistakes(host):
    said = check(host, "pyright", "--outputjson", "--pythonpath", sys.executable)
    found = json.loads(said)["generalDiagnostics"]
    places = {(os.path.basename(f["file"]), f["range"]["start"]["line"] + 1) for f in found}
    assert places == {("mistakes.py", line) for line in (4, 5, 6, 7)}, said
