"""The API against its own OpenAPI, with requests that schemathesis makes up from a fixed seed."""

import subprocess
import sys
from pathlib import Path

from kapacita import Ledger
from served import API, fill, serving, today

SETTINGS = Path(__file__).with_name("schemathesis.toml")


def test_no_request_gets_an_answer_that_the_openapi_lacks_or_harms_the_store(tmp_path):
    with Ledger.open(tmp_path / "park.db", clock=today) as ledger:
        token = fill(ledger, tmp_path)["clerk"]
        with serving(tmp_path, "--db", "park.db", "serve", "--prefix-path", "/park") as (_, link):
            described = f"{link.partition('/sign-in')[0]}{API}/openapi.json"
            program = Path(sys.executable).with_name("schemathesis")
            line = [
                program,
                "--config-file",
                SETTINGS,
                "run",
                described,
                "-H",
                f"Authorization: Bearer {token}",
            ]
            run = subprocess.run(line, cwd=tmp_path, capture_output=True, text=True)
        assert run.returncode == 0, run.stdout + run.stderr
        assert ledger.verify().fault is None
