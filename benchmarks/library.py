"""The log, beside the eventsourcing library's own SQLite store."""

from itertools import count, islice
from uuid import UUID

from eventsourcing.application import Application
from eventsourcing.domain import Aggregate, event
from kapacita import Ledger
from kapacita.application.store.mapper import EventMapper, decode
from kapacita.application.verify.log import all_rows
from kapacita.domain.values.quantities import exact
from kapacita.projections.history import History
from kapacita.projections.views import periods

from . import fleets
from .measuring import Row, in_turn, same, seconds

BATCH = 2000


def _environment(path):
    return {"PERSISTENCE_MODULE": "eventsourcing.sqlite", "SQLITE_DBNAME": str(path)}


class OurEvents(Application[UUID]):
    def construct_mapper(self):
        return EventMapper()


class Stock(Aggregate):
    """The library as it comes: its own events and its own transcoder, and no rules."""

    @event("Noted")
    def note(self, fields: dict):
        pass


def _commands(scale):
    size = int(200_000 * scale)
    return list(islice(fleets.history(size // 12, 36), size))


def importing(folder, scale):
    commands, names = _commands(scale), count()
    path = fleets.write(folder / "history.jsonl", commands)

    def ours():
        with Ledger.open(folder / f"ours{next(names)}.db") as ledger:
            result = ledger.load(path)
            same(result.accepted + len(result.refusals), len(commands), "commands")

    def stock_events():
        streams, events = {}, []
        for command in commands:
            point = command.get("point")
            if point in streams:
                streams[point].note(command)
            else:
                streams[point] = Stock()
            events += streams[point].collect_events()
        return events

    ready = stock_events()

    def theirs():
        application = Application(_environment(folder / f"theirs{next(names)}.db"))
        for start in range(0, len(ready), BATCH):
            application.save(*ready[start : start + BATCH])
        same(application.recorder.max_notification_id(), len(commands), "events")
        application.close()

    mine, library = in_turn(ours, theirs)
    work = f"importing {len(commands):,} commands, beside appends of ready events"
    yield Row(work, f"{mine:.1f} s and {library:.1f} s", mine / library, "×", 4)
    library += seconds(stock_events)
    work = "the same, with the library's making of those events counted"
    yield Row(work, f"{mine:.1f} s and {library:.1f} s", mine / library)


def replaying(folder, scale):
    """Both sides hold the same events, decode them alike, and fold the same timelines."""
    application = OurEvents(_environment(folder / "theirs.db"))
    with Ledger.open(folder / "ours.db") as ledger:
        ledger.submit_all(_commands(scale))
        streams = {}
        with ledger._reading() as reader:
            operator, events = reader.operator, map(decode, all_rows(reader))
            while batch := list(islice(events, BATCH)):
                application.save(*batch)
                streams |= {each.originator_id: getattr(each, "point", None) for each in batch}

        @exact
        def theirs():
            found = {}
            for stream, point in streams.items():
                got = application.repository.get(stream, projector_func=lambda _, new: list(new))
                found.setdefault(point, []).extend(got)
            del found[None]
            return {
                point: periods(History(point, got, operator).point) for point, got in found.items()
            }

        def every_event():
            with ledger._reading() as reader:
                histories = (h for points in reader.batches() for h in reader.histories(points))
                return {history.point.name: periods(history.point) for history in histories}

        same(ledger.timelines(), theirs(), "timelines")
        same(ledger.timelines(), every_event(), "timelines")
        mine, whole, library = in_turn(ledger.timelines, every_event, theirs, rounds=9)
        work = f"all timelines of {ledger.head().position:,} events, beside `repository.get`"
    application.close()
    yield Row(work, f"{mine:.1f} s and {library:.1f} s", library / mine, "×", 6, True)
    work = "the same, decoding the readings too, which timelines do not need"
    yield Row(work, f"{whole:.1f} s and {library:.1f} s", library / whole)
