"""The log as plain JSON Lines: a header that names the head, then one event a line.

Version 2 adds to a party's event its `details` and their `salt`, or else `forgotten` if they were
forgotten after the moment that the export shows. A log with no party is still written as version 1.
"""

import json
import os
from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path
from typing import IO, NamedTuple

from more_itertools import chunked

from ...application.store.catalogue import PARTIES, index_row_for, new_points
from ...application.store.labels import labels_for
from ...application.store.mapper import decode
from ...application.store.ports import Log
from ...application.store.progress import Progress
from ...application.store.reader import Reader
from ...application.store.rows import Row
from ...application.verify.details import forgettings
from ...application.verify.log import STRETCH, all_rows, broken_link
from ...domain.errors import InputError, StoreError
from ...domain.lifecycle.party import Details, PartyRegistered
from ...domain.values.file_content import File
from ...locales import at_place, message_of, tell
from ..tables.source import opened
from .targets import EXPORT_FORMAT, first_object, refuse_a_database, replacing

VERSION = 2
IN_AN_ARCHIVE = "log.jsonl"
MOST_LINE = 2**24


def _compact(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


def export(reader: Reader, path: Path, progress: Progress, *, force: bool = False) -> None:
    """Write the log. An earlier backup at that path is replaced only once the new one is whole."""
    refuse_a_database(path)
    if os.path.exists(path) and not os.path.isfile(path):
        raise InputError(tell("backup.not-a-plain-file", file=path))
    if os.path.exists(path) and os.path.getsize(path) and not force:
        _require_earlier_export(reader, path)
    with replacing(path, export=True) as file:
        write_log(reader, file, progress)


def write_log(reader: Reader, file: IO[bytes], progress: Progress) -> None:
    version = VERSION if reader.log.catalogue.category_end(PARTIES, reader.position) else 1
    header = {"format": EXPORT_FORMAT, "version": version}
    header |= {"position": reader.position, "hash": reader.log.hash_at(reader.position)}
    file.write(f"{_compact(header)}\n".encode())
    for row in _sound(reader):
        envelope = row._asdict() | _details_for(row, reader)
        state = envelope.pop("state")
        file.write(f'{_compact(envelope)[:-1]},"state":{state}}}\n'.encode())
        if row.position % STRETCH == 0 or row.position == reader.position:
            progress("events", row.position % STRETCH or STRETCH, reader.position)


def _require_earlier_export(reader: Reader, path: Path) -> None:
    """Refuse a file unless the new export has all its events. One hash vouches for all before."""
    header = first_object(path)
    position = header.get("position")
    if header.get("format") != EXPORT_FORMAT or not isinstance(position, int) or position < 0:
        raise InputError(tell("backup.over-other-file", file=path))
    if position <= reader.log.head.position and reader.log.hash_at(position) != header.get("hash"):
        for _ in _sound(reader):  # if the fault is in our own chain, say that instead
            pass
        raise InputError(tell("backup.over-other-log", file=path))
    if position > reader.position:
        raise InputError(
            tell("backup.over-longer", file=path, theirs=position, ours=reader.position)
        )


def _details_for(row: Row, reader: Reader) -> dict[str, object]:
    log = reader.log
    if not row.topic.startswith(f"{PartyRegistered.TOPIC}/"):
        return {}
    for details in log.details.at([row.position]).values():
        if not _are_sealed_by(row, details):
            fault = tell("fault.details-altered", position=row.position)
            raise StoreError(tell("backup.nothing-exported", fault=fault))
        return {"salt": details.salt, "details": details.text}
    later = forgettings(log, [decode(row)]).get(row.position, 0) > reader.position
    is_noted = log.details.noted_forgotten(row.position - 1, row.position)
    return {"forgotten": True} if later or is_noted else {}


def _are_sealed_by(row: Row, details: Details) -> bool:
    return bool(details.seal == json.loads(row.state).get("seal"))


def _sound(reader: Reader) -> Iterator[Row]:
    """Yield the rows, and refuse a broken chain, which must not replace a good backup."""
    previous = None
    for position, row in zip_longest(range(1, reader.position + 1), all_rows(reader)):
        if fault := broken_link(row, position, previous):
            raise StoreError(tell("backup.nothing-exported", fault=fault))
        previous = row
        yield row


def restore(log: Log, path: File, progress: Progress) -> None:
    if log.head.position:
        raise InputError(tell("backup.store-not-empty"))
    with (
        opened(path, member=IN_AN_ARCHIVE) as source,
        source.path.open(encoding="utf-8", errors="replace", newline="\n") as file,
    ):
        lines = iter(lambda: file.readline(MOST_LINE), "")
        head = _header(source.name, next(lines, ""))
        rows = _checked(source.name, lines)
        for lines_read in chunked(rows, STRETCH):
            some = [each.row for each in lines_read]
            try:
                events = [decode(row) for row in some]
            except StoreError as error:
                raise InputError(at_place(source.name, message_of(error))) from None
            log.append(some)
            log.details.keep([each.details for each in lines_read if each.details])
            log.details.note_forgotten([each.row.position for each in lines_read if each.forgotten])
            log.catalogue.add([index_row_for(event) for event in events], new_points(events))
            log.labels.add(labels_for(events))
            progress("events", len(some), head[0] if isinstance(head[0], int) else None)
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
        known, newer = header["format"] == EXPORT_FORMAT, header["version"] > VERSION
    except (ValueError, KeyError, TypeError, RecursionError):
        known = newer = False
    if not known:
        raise InputError(tell("backup.not-a-log", file=name))
    if newer:
        raise InputError(tell("backup.newer", file=name))
    return header.get("position"), header.get("hash")


class _ExportedEvent(NamedTuple):
    row: Row
    details: Details | None
    forgotten: bool


def _checked(name: str, lines: Iterator[str]) -> Iterator[_ExportedEvent]:
    previous = None
    for number, line in enumerate(lines, 2):
        if not line.strip():
            continue
        try:
            fields = json.loads(line)
            kept = [str(fields.pop(key)) for key in ("salt", "details") if key in fields]
            forgotten = not kept and fields.pop("forgotten", False) is True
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
        yield _ExportedEvent(row, details, forgotten)
