"""The agenda as iCalendar."""

from collections.abc import Iterable
from datetime import UTC, datetime

from icalendar import Calendar, Event, Timezone

from ...domain.values.calendar import DAY, SLOVAKIA
from ...locales import Language
from ...projections.agenda.task import Task


def as_calendar(tasks: Iterable[Task], lang: Language) -> bytes:
    calendar = Calendar()
    calendar.add("prodid", "-//Kapacita//Agenda//EN")
    calendar.add("version", "2.0")
    for task in tasks:
        event = Event()
        event.add("uid", f"{task.id}@kapacita")  # so that importing the file again adds no copies
        event.add("dtstamp", datetime.now(UTC))
        event.add("dtstart", task.due)
        event.add("dtend", task.due + DAY)
        event.add("summary", ": ".join(filter(None, (task.point, task.what.text(lang)))))
        if task.clause:
            event.add("description", task.clause)
        calendar.add_component(event)
    if not calendar.subcomponents:  # RFC 5545 3.6 asks for at least one component
        calendar.add_component(Timezone.from_tzid(SLOVAKIA.key))
    return bytes(calendar.to_ical())
