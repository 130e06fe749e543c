import argparse
import gc
import os
import platform
import tempfile
from pathlib import Path

from . import billing, console, meter_files, others, pages, quarter_hours
from .measuring import Bench

USUAL = {
    "release": billing.beside_the_release,
    "pysam": quarter_hours.beside_pysam,
    "meter": meter_files.beside_polars,
    "import": billing.long_import,
    "dry-run": billing.dry_run,
    "verify": billing.long_verify,
    "memory": billing.memory_of_bill,
    "wait": billing.wait_in_a_closing,
}
ON_REQUEST = {
    "audit": others.audit,
    "plan": others.plan,
    "network": billing.network,
    "pages": pages.pages,
    "console": console.console,
    "pdf": others.pdf,
    "annex": others.annex,
    "limits": others.limits,
    "million": others.million,
}
BENCHMARKS = USUAL | ON_REQUEST

parser = argparse.ArgumentParser(prog="python -m benchmarks")
names = f"by default {', '.join(USUAL)}; on request {', '.join(ON_REQUEST)}"
parser.add_argument("names", nargs="*", help=names)
parser.add_argument("--scale", type=float, default=1, help="0.1 for a tenth of the points")
parser.add_argument("--rounds", type=int, default=3, help="how often each side is timed")
parser.add_argument("--keep", type=Path, help="a new folder in which the files and stores stay")
arguments = parser.parse_args()
if unknown := set(arguments.names) - set(BENCHMARKS):
    parser.error(f"no benchmark {', '.join(unknown)}")

gc.set_threshold(20_000)  # as docs/api.md advises a host
print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
print("| name | work | measured | result |\n|---|---|---|---|")
for name in arguments.names or USUAL:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(arguments.keep or scratch, name).absolute()
        folder.mkdir(parents=True)
        for row in BENCHMARKS[name](Bench(folder, arguments.scale, arguments.rounds)):
            print(f"| `{name}` | {' | '.join(row)} |", flush=True)
