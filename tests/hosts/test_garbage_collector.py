"""The library changes nothing in its host's process."""

import subprocess
import sys

HOST = """
import gc, os
def settings():
    return gc.get_threshold(), gc.isenabled(), dict(os.environ)
gc.set_threshold(900, 11, 12)
before, meanwhile = settings(), []
from kapacita import Ledger
with Ledger.in_memory(progress=lambda *_: meanwhile.append(settings())) as ledger:
    ledger.submit_all([{"command": "adopt-rulebook", "rulebook": "0101/2017/E"}])
print(meanwhile == [before], settings() == before)
"""


def test_a_host_keeps_its_collector_and_its_environment_during_a_write_and_after_it():
    run = subprocess.run([sys.executable, "-c", HOST], capture_output=True, text=True)
    assert run.stdout == "True True\n", run.stderr
