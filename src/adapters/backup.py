"""The log as plain JSON Lines: a header that names the head, then one event a line.

Version 2 adds to a party's event its `details` and their `salt`. A log with no party is still
written as version 1.
"""

import json
import os
import secrets
from collections.abc import Callable, Iterator
from itertools import islice, zip_longest
from pathlib import Path

from ..application.catalogue import PARTIES, index_row_for, new_points
from ..application.evidence import STRETCH, all_rows, broken_link
from ..application.mapper import decode
from ..application.ports import Log, Row
from ..application.reader import Reader
from ..domain.errors import InputError, StoreError
from ..domain.lifecycle.party import Details, PartyRegistered
from ..locales import tell
from .files.source import opened
from .files.targets import refuse_to_overwrite

FORMAT, VERSION = "kapacita-log", 2
MOST_LINE = 2**24


def _compact(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


def export(reader: Reader, path: Path, progress: Callable[[str, int], None]) -> None:
    """An earlier backup at that path is replaced only once the new one is whole."""
    refuse_to_overwrite(path)
    if os.path.exists(path) and not os.path.isfile(path):
        raise InputError(tell("backup.not-a-plain-file", file=path))
    head = {"position": reader.position, "hash": reader.log.hash_at(reader.position)}
    version = VERSION if reader.log.category_end(PARTIES, reader.position) else 1
    unfinished = path.with_name(f"kapacita-{secrets.token_hex(8)}.part")
    try:
        with unfinished.open("x", encoding="utf-8", newline="\n") as file:
            file.write(_compact({"format": FORMAT, "version": version} | head) + "\n")
            for row in _sound(reader):
                envelope = row._asdict() | _details_for(row, reader.log)
                state = envelope.pop("state")
                file.write(f'{_compact(envelope)[:-1]},"state":{state}}}\n')
                if row.position % STRETCH == 0:
                    progress("events", STRETCH)
            file.flush()
            os.fsync(file.fileno())
        unfinished.replace(path)
    except OSError as error:
        raise InputError(tell("output.unwritable", file=path, cause=error.strerror)) from None
    finally:
        if unfinished.exists():
            unfinished.unlink()


def _details_for(row: Row, log: Log) -> dict[str, str]:
    if not row.topic.startswith(f"{PartyRegistered.TOPIC}/"):
        return {}
    for details in log.details_at([row.position]).values():
        if not _are_sealed_by(row, details):
            fault = tell("fault.details-altered", position=row.position)
            raise StoreError(tell("backup.nothing-exported", fault=fault))
        return {"salt": details.salt, "details": details.text}
    return {}


def _are_sealed_by(row: Row, details: Details) -> bool:
    return bool(details.seal == json.loads(row.state).get("seal"))


def _sound(reader: Reader) -> Iterator[Row]:
    """A broken chain would not restore, so it must not replace a good backup."""
    previous = None
    for position, row in zip_longest(range(1, reader.position + 1), all_rows(reader)):
        if fault := broken_link(row, position, previous):
            raise StoreError(tell("backup.nothing-exported", fault=fault))
        previous = row
        yield row


def restore(log: Log, path: Path, progress: Callable[[str, int], None]) -> None:
    if log.head.position:
        raise InputError(tell("backup.store-not-empty"))
    with (
        opened(path) as source,
        source.path.open(encoding="utf-8", errors="replace", newline="\n") as file,
    ):
        lines = iter(lambda: file.readline(MOST_LINE), "")
        head = _header(source.name, next(lines, ""))
        rows = _checked(source.name, lines)
        while lines_read := list(islice(rows, STRETCH)):
            some = [row for row, _ in lines_read]
            try:
                events = [decode(row) for row in some]
            except StoreError as error:
                raise InputError(f"{source.name}: {error}") from None
            log.append(some)
            log.keep_details([details for _, details in lines_read if details])
            log.add_to_catalogue([index_row_for(event) for event in events], new_points(events))
            progress("events", len(some))
    if (log.head.position, log.head.hash) != head:
        raise InputError(
            tell(
                "backup.cut-short",
                file=source.name,
                position=log.head.position,
                promised=head[0],
                hash=head[1],
            )
        )


def _header(name: str, line: str) -> tuple[object, object]:
    try:
        header = json.loads(line)
        known, newer = header["format"] == FORMAT, header["version"] > VERSION
    except (ValueError, KeyError, TypeError, RecursionError):
        known = newer = False
    if not known:
        raise InputError(tell("backup.not-a-log", file=name))
    if newer:
        raise InputError(tell("backup.newer", file=name))
    return header.get("position"), header.get("hash")


def _checked(name: str, lines: Iterator[str]) -> Iterator[tuple[Row, Details | None]]:
    previous = None
    for number, line in enumerate(lines, 2):
        if not line.strip():
            continue
        try:
            fields = json.loads(line)
            kept = [str(fields.pop(key)) for key in ("salt", "details") if key in fields]
            row = Row(**fields | {"state": _compact(fields["state"])})
            fault = broken_link(row, previous.position + 1 if previous else 1, previous)
            details = Details(row.position, *kept) if kept else None
            if details and not _are_sealed_by(row, details):
                fault = fault or tell("fault.details-altered", position=row.position)
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
            fault = tell("backup.not-an-event")
        if fault:
            raise InputError(tell("backup.at-line", file=name, line=number, fault=fault))
        previous = row
        yield row, details
