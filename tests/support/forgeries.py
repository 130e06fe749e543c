"""Exports as a forger would leave them: altered, and chained anew by the documented recipe."""

import hashlib
import json

from kapacita import Ledger


def compact(value):
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


def forged(ledger, path, change, **options):
    """Verify an export whose list of events `change` has altered."""
    ledger.export(path, force=True)
    header, *events = map(json.loads, path.read_bytes().splitlines())
    change(events)
    link = "0" * 64
    for position, event in enumerate(events, 1):
        own = (event[name] for name in ("stream", "version", "topic", "recorded"))
        text = "\n".join(map(str, (link, position, *own, compact(event["state"]))))
        link = hashlib.sha256(text.encode()).hexdigest()
        event.update(position=position, hash=link)
    header.update(position=len(events), hash=link)
    path.write_bytes("".join(compact(each) + "\n" for each in (header, *events)).encode())
    with Ledger.from_export(path) as copy:
        return copy.verify(**options)


def last(events, topic):
    return [each for each in events if each["topic"].startswith(topic)][-1]


def altering(topic, **fields):
    return lambda events: last(events, topic)["state"].update(fields)
