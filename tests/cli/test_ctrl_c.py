"""A clerk presses Ctrl-C, which the terminal sends to the command and to all its workers."""

import os
import signal
import time
from contextlib import contextmanager, suppress

import pytest
from kapacita import Ledger
from processes import PAUSING, start
from stories import fleet

# One part, which is the Python in the first argument. A host may have a handler of its own.
ONE_PART = """
import signal, sys
from kapacita.adapters.workers.pools import Workers, in_order
signal.signal(signal.SIGINT, (lambda *_: None) if sys.argv[2:] else signal.default_int_handler)
def parts():
    yield sys.argv[1]
    print("handed over", flush=True)
try:
    print(len(list(in_order(Workers(2), exec, parts()))), "done")
except KeyboardInterrupt:
    print("stopped")
"""
AS_A_CONNECTION_CLOSES = """
from sqlalchemy.engine.default import DefaultDialect
from kapacita.adapters.cli import main
def interrupted(*_):
    raise KeyboardInterrupt
DefaultDialect.do_close = interrupted
main()
"""
BUSY = "import time; print('busy', flush=True); time.sleep({})"


@contextmanager
def at_a_terminal(script, *arguments):
    with start(script, *arguments, start_new_session=True) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def wait_for(process, said):
    assert f"{said}\n" in process.stdout


def ending(process):
    """Its last line, and all its errors."""
    out, errors = process.communicate(timeout=60)
    return out.splitlines()[-1], errors


def test_a_closing_whose_workers_are_idle_is_undone_in_silence(tmp_path):
    with Ledger.open(tmp_path / "k.db") as ledger:
        ledger.submit_all(fleet(3))
        closing = "--db", tmp_path / "k.db", "--workers", 2, "close-month", "2018-01"
        with at_a_terminal(PAUSING, *closing) as process:
            assert process.stderr.readline() == "paused\n"
            os.killpg(process.pid, signal.SIGINT)
            assert (process.wait(timeout=60), process.stderr.read()) == (130, "")
        assert ledger.documents() == []


def test_one_that_comes_as_a_connection_closes_is_as_silent(tmp_path):
    Ledger.open(tmp_path / "k.db").close()
    with at_a_terminal(AS_A_CONNECTION_CLOSES, "--db", tmp_path / "k.db", "verify") as process:
        assert (process.communicate(timeout=60), process.returncode) == (("", ""), 130)


@pytest.mark.parametrize(
    ("part", "moment"),
    [(BUSY.format(2), "handed over"), (BUSY.format(600), "busy")],
    ids=["new", "busy"],
)
def test_a_worker_stops_without_a_traceback(part, moment):
    with at_a_terminal(ONE_PART, part) as process:
        wait_for(process, moment)
        time.sleep(0.05)  # a new worker is at its imports then
        os.killpg(process.pid, signal.SIGINT)
        assert ending(process) == ("stopped", "")


def test_a_second_one_while_the_workers_are_waited_for_hangs_nothing():
    with at_a_terminal(ONE_PART, BUSY.format(2)) as process:
        wait_for(process, "busy")
        for _ in range(2):
            process.send_signal(signal.SIGINT)
            time.sleep(0.3)
        assert ending(process) == ("stopped", "")


def test_a_host_that_handles_it_itself_gets_its_work_done():
    with at_a_terminal(ONE_PART, BUSY.format(1), "with a handler") as process:
        wait_for(process, "busy")
        os.killpg(process.pid, signal.SIGINT)
        assert ending(process) == ("1 done", "")
