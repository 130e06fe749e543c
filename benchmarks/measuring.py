"""Timing two sides in turn, and giving their ratio as a row of the table."""

import gc
import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from typing import NamedTuple


class Bench(NamedTuple):
    folder: Path
    scale: float
    rounds: int

    def scaled(self, points):
        return max(round(points * self.scale), 10)

    def in_turn(self, *sides):
        """Return each side's median run. They alternate, so that a busy moment hits them alike."""
        rounds = [[side() for side in sides] for _ in range(self.rounds)]
        return [
            Run(median(run.seconds for run in runs), median(run.megabytes for run in runs))
            for runs in zip(*rounds, strict=True)
        ]


class Run(NamedTuple):
    seconds: float
    megabytes: float = 0
    out: str = ""


def times(work, one, other):
    measured = f"{one.seconds:.2f} s and {other.seconds:.2f} s"
    return work, measured, f"{one.seconds / other.seconds:.2f} ×"


def peaks(work, one, other):
    measured = f"{one.megabytes:.0f} MB and {other.megabytes:.0f} MB"
    return work, measured, f"{one.megabytes / other.megabytes:.2f} ×"


def expect(found, wanted, what):
    if found != wanted:
        raise SystemExit(f"{what}: {found!r:.500} and not {wanted!r:.500}, so no time is reported")


def timed(work):
    """Run a function in this process."""
    gc.collect()
    start = time.perf_counter()
    work()
    return Run(time.perf_counter() - start)


# A child's peak memory starts at its parent's, so a small process stands between the two.
_SPAWN = """
import os, sys
pid = os.spawnv(os.P_NOWAIT, sys.executable, [sys.executable, *sys.argv[1:]])
_, status, usage = os.wait4(pid, 0)
print(usage.ru_maxrss, file=sys.stderr)
sys.exit(os.waitstatus_to_exitcode(status))
"""


def kapacita(*arguments, code=None, statuses=(0,)):
    """Run the command line in a process of its own. `code` is a folder with another release."""
    command = [sys.executable, "-S", "-c", _SPAWN, "-m", "kapacita", *map(str, arguments)]
    environment = os.environ | ({"PYTHONPATH": str(code)} if code else {})
    environment.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has its bytecode
    start = time.perf_counter()
    run = subprocess.run(command, capture_output=True, text=True, env=environment)
    seconds = time.perf_counter() - start
    if run.returncode not in statuses or "Traceback" in run.stderr:
        raise SystemExit(run.stdout[-2000:] + run.stderr)
    *errors, peak = run.stderr.splitlines()
    per_megabyte = 2**20 if sys.platform == "darwin" else 2**10
    return Run(seconds, int(peak) / per_megabyte, run.stdout + "\n".join(errors))
