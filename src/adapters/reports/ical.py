"""The agenda as iCalendar."""

import hashlib
from collections.abc import Iterable
from datetime import UTC, datetime

from icalendar import Calendar, Event

from ...domain.calendar import DAY
from ...domain.phrases import Language
from ...projections.agenda import Task


def as_calendar(tasks: Iterable[Task], lang: Language) -> bytes:
    calendar = Calendar()
    calendar.add("prodid", "-//Kapacita//Agenda//EN")
    calendar.add("version", "2.0")
    for task in tasks:
        # The same task keeps its id, so importing the file again adds no copies.
        uid = hashlib.sha256(repr((task.point, task.kind, task.what.values or task.due)).encode())
        event = Event()
        event.add("uid", f"{uid.hexdigest()[:32]}@kapacita")
        event.add("dtstamp", datetime.now(UTC))
        event.add("dtstart", task.due)
        event.add("dtend", task.due + DAY)
        event.add("summary", ": ".join(filter(None, (task.point, task.what.text(lang)))))
        if task.clause:
            event.add("description", task.clause)
        calendar.add_component(event)
    return bytes(calendar.to_ical())
