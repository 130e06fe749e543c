import argparse
import os
import platform
import tempfile
from pathlib import Path

from . import (
    audit,
    changes,
    invoice_pdf,
    invoice_ubl,
    library,
    plan,
    quarter_hours,
    release,
    scaling,
    streaming,
)

BENCHMARKS = {
    "pysam": quarter_hours.beside_pysam,
    "meter": quarter_hours.beside_polars,
    "replay": library.replaying,
    "import": library.importing,
    "changes": changes.many_changes,
    "fleet": scaling.growing_fleet,
    "history": scaling.growing_history,
    "memory": streaming.billing,
    "wait": streaming.waiting,
    "postgres": release.on_postgresql,
    "pdf": invoice_pdf.beside_typst,
    "audit": audit.auditing,
    "help": scaling.starting,
    "ubl": invoice_ubl.beside_closing,
    "plan": plan.planning,
}

parser = argparse.ArgumentParser(prog="python -m benchmarks")
parser.add_argument("names", nargs="*", help=f"any of {', '.join(BENCHMARKS)}; by default all")
parser.add_argument("--scale", type=float, default=1, help="0.1 for a quick look")
arguments = parser.parse_args()
if unknown := set(arguments.names) - set(BENCHMARKS):
    parser.error(f"no benchmark {', '.join(unknown)}")

print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
print("| work | ours, and the other side | result | target |\n|---|---|---|---|")
for name in arguments.names or BENCHMARKS:
    with tempfile.TemporaryDirectory() as folder:
        for row in BENCHMARKS[name](Path(folder), arguments.scale):
            print(row, flush=True)
