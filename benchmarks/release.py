"""Importing and closing on PostgreSQL, beside the release before."""

import io
import subprocess
import sys
import tarfile
from pathlib import Path

import psycopg

from . import fleets
from .measuring import Row, python, same

RELEASE = "9695975"
ROOT = Path(__file__).parent.parent
SETTINGS = "-c shared_buffers=2GB -c max_wal_size=8GB"
# The release is found first if its folder is given.
_RUN = """
import sys
sys.path[:0] = filter(None, [sys.argv.pop(1)])
from kapacita.adapters.cli import main
main()
"""
_ISSUED = """
SELECT count(*), sum(CAST(CAST(state AS json) #>> '{document,total}' AS numeric))
FROM kapacita_events WHERE topic LIKE 'statement-issued/%'
"""


def _unpacked(folder):
    command = ["git", "-C", ROOT, "archive", "--prefix=kapacita/", f"{RELEASE}:src"]
    archive = subprocess.run(command, capture_output=True, check=True).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    return folder


def on_postgresql(folder, scale):
    sys.path.append(str(ROOT / "tests"))
    from postgres import Server, find_binaries

    if not (binaries := find_binaries()):
        raise SystemExit("this comparison needs PostgreSQL's initdb and pg_ctl")
    points, times, issued = int(100_000 * scale), [], []
    history = fleets.write(folder / "fleet.jsonl", fleets.history(points, 1))
    with Server(binaries, SETTINGS, init=()) as server:
        for code in ("", _unpacked(folder / "release")):
            url = server.new_database()
            steps = ("import", history), ("close-month", fleets.FIRST)
            runs = [
                python("-c", _RUN, code, "--db", url, "--workers", "2", *step) for step in steps
            ]
            times.append([run.seconds for run in runs])
            with psycopg.connect(url) as connection:
                issued.append(connection.execute(_ISSUED).fetchone())
    same((issued[0], issued[0][0]), (issued[1], points), "the statements and their sum")
    for work, ours, theirs in zip(("importing", "closing"), *times, strict=True):
        work += f" {points:,} points on PostgreSQL, beside commit {RELEASE}"
        yield Row(work, f"{ours:.1f} s and {theirs:.1f} s", ours / theirs, "×", 0.5)
