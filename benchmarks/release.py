"""Importing and closing on PostgreSQL, beside the release before."""

import io
import subprocess
import sys
import tarfile
from pathlib import Path
from statistics import median

import psycopg

from . import fleets
from .measuring import Row, python, same

RELEASE = "9695975"
ROOT = Path(__file__).parent.parent
SETTINGS = "-c shared_buffers=512MB -c max_wal_size=4GB"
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
    sys.path.append(str(ROOT / "tests/support"))
    from postgres import Server, find_binaries

    if not (binaries := find_binaries()):
        raise SystemExit("this comparison needs PostgreSQL's initdb and pg_ctl")
    points, issued = int(100_000 * scale), set()
    history = fleets.write(folder / "fleet.jsonl", fleets.history(points, 1))
    steps = ("import", history), ("close-month", fleets.FIRST)

    def timed(code):
        with Server(binaries, SETTINGS, init=()) as server:
            url = server.new_database()
            runs = [python("-c", _RUN, code, "--db", url, "--workers", "2", *s) for s in steps]
            with psycopg.connect(url) as connection:
                issued.add(connection.execute(_ISSUED).fetchone())
        return [run.seconds for run in runs]

    release = _unpacked(folder / "release")
    rounds = [[*timed(""), *timed(release)] for _ in range(3)]
    same([count for count, _ in issued], [points], "the statements and their sum")
    times = [median(column) for column in zip(*rounds, strict=True)]
    for work, ours, theirs in zip(("importing", "closing"), times[:2], times[2:], strict=True):
        work += f" {points:,} points on PostgreSQL, beside commit {RELEASE}"
        yield Row(work, f"{ours:.1f} s and {theirs:.1f} s", ours / theirs, "×", 0.5)
