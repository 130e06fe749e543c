"""Close one month for a large fleet on PostgreSQL.

python -m benchmarks.million URL_OF_AN_EMPTY_DATABASE [POINTS [WORKERS]]
"""

import sys
import tempfile
from pathlib import Path

import psycopg

from . import fleets
from .measuring import kapacita, same


def main(url, points="1000000", workers="2"):
    def step(name, *arguments):
        run = kapacita("--db", url, "--workers", workers, *arguments)
        with psycopg.connect(url) as connection:
            (size,) = connection.execute("SELECT pg_database_size(current_database())").fetchone()
        print(f"| {name} | {run.seconds:.0f} s | {run.megabytes:.0f} MB | {size / 1e9:.2f} GB |")
        sys.stdout.flush()
        return run.out

    print("| step | time | largest process | database after it |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        history = fleets.write(Path(folder) / "fleet.jsonl", fleets.history(int(points), 1))
        imported = step("import", "import", history)
    closed = step("close-month", "close-month", fleets.FIRST)
    same(f"Documents issued: {points}." in closed, True, "statements issued")
    print(imported.splitlines()[-1])


if __name__ == "__main__":
    main(*sys.argv[1:])
