"""Timing two sides in turn, and judging their ratio."""

import gc
import os
import subprocess
import sys
import time
from statistics import median
from typing import NamedTuple


class Row(NamedTuple):
    """With no `bound`, a figure for orientation."""

    work: str
    measured: str
    value: float
    unit: str = "×"
    bound: float | None = None
    at_least: bool = False

    def __str__(self):
        target = ""
        if self.bound:
            met = self.value >= self.bound if self.at_least else self.value <= self.bound
            target = f"{'≥' if self.at_least else '≤'} {self.bound:g}: {'met' if met else 'MISSED'}"
        return f"| {self.work} | {self.measured} | {self.value:.2f} {self.unit} | {target} |"


def seconds(work):
    gc.collect()
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def in_turn(*sides, rounds=3):
    """Each side's median time. They alternate, so that a busy moment hits them alike."""
    times = [[seconds(side) for side in sides] for _ in range(rounds)]
    return [median(column) for column in zip(*times, strict=True)]


def same(ours, theirs, what):
    if ours != theirs:
        raise SystemExit(f"{what}: the two sides disagree, so no time is reported")


class Ran(NamedTuple):
    seconds: float
    megabytes: float
    out: str


# An installed package has its bytecode, so ours must not be compiled anew for each run.
_WITH_BYTECODE = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
# A child's peak memory starts at its parent's, so a small process stands between the two.
_SPAWN = """
import os, sys
pid = os.spawnv(os.P_NOWAIT, sys.executable, [sys.executable, *sys.argv[1:]])
_, status, usage = os.wait4(pid, 0)
print(usage.ru_maxrss, file=sys.stderr)
sys.exit(os.waitstatus_to_exitcode(status))
"""


def python(*arguments):
    """A process of its own, with the peak memory of the largest process in it."""
    start = time.perf_counter()
    command = [sys.executable, "-S", "-c", _SPAWN, *map(os.fspath, arguments)]
    run = subprocess.run(command, capture_output=True, text=True, env=_WITH_BYTECODE)
    if run.returncode not in (0, 1) or "Traceback" in run.stderr:
        raise SystemExit(run.stderr)
    per_megabyte = 2**20 if sys.platform == "darwin" else 2**10
    return Ran(time.perf_counter() - start, int(run.stderr.split()[-1]) / per_megabyte, run.stdout)


def kapacita(*arguments):
    return python("-m", "kapacita", *arguments)
