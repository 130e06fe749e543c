"""Kapacita in processes of its own, to race them and to kill them."""

import json
import subprocess
import sys

# The command line, paused after each saved batch until it is told to go on.
PAUSING = """
import contextlib, signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job inherits "ignore"
from kapacita.adapters.cli import app, main
def pause(what, count):
    print("paused", file=sys.stderr, flush=True)
    sys.stdin.readline()
app.progress = lambda: contextlib.nullcontext(pause)
main()
"""
RACER = """
import json, sys
from kapacita import Ledger
ledger = Ledger.open(sys.argv[1], wait=120)
print("ready", flush=True)
for request in json.loads(sys.stdin.readline()):
    outcome = ledger.submit(request)
    print(json.dumps([request.get("id"), outcome.accepted, outcome.documents]), flush=True)
"""


def start(script, *arguments, **options):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    return subprocess.Popen(
        [sys.executable, "-c", script, *map(str, arguments)], text=True, **pipes, **options
    )


def race(url, requests_of_each):
    racers = [start(RACER, url) for _ in requests_of_each]
    for racer in racers:
        assert racer.stdout.readline() == "ready\n", racer.stderr.read()
    for racer, requests in zip(racers, requests_of_each, strict=True):
        racer.stdin.write(json.dumps(requests) + "\n")
        racer.stdin.flush()
    answers = [racer.communicate(timeout=120)[0] for racer in racers]
    assert [racer.returncode for racer in racers] == [0] * len(racers)
    return [json.loads(line) for answer in answers for line in answer.splitlines()]
