"""A clerk's list grows and is imported again. A row that came before is not entered a second time.

A row is known by what it says, so sorting the list or saving it otherwise changes nothing. It is
looked for among all that was ever recorded at its point, replaced and retracted events included.
"""

from collections.abc import Iterator, Sequence
from shlex import quote
from typing import Any, NamedTuple

from ...domain.commands import Command
from ...domain.delivery_point import DeliveryPoint
from ...domain.events import Change, Event
from ...domain.lifecycle.connection import Connect, Connected
from ...domain.lifecycle.customer import ContractStarted, StartContract
from ...domain.lifecycle.mending import OF_A_CONNECTION, OF_A_START
from ...domain.metering.dials import BANDS
from ...domain.metering.quarter_hours import MeterData, stored_data
from ...domain.metering.reading import Dial, Quantities, Reading, ReadingRecorded
from ...domain.timeline.rules import Refused, breach
from ...domain.timeline.site import SITE_FACTS
from ...domain.values.names import canonical, serial_key
from ...domain.values.phrases import Phrase, say
from .outcomes import Origin

Values = dict[str, Any]


class KnownRow(NamedTuple):
    """The event that a row made before, and warnings if something else now stands."""

    event: Event
    warnings: tuple[Phrase, ...] = ()
    replaced: Sequence[Event] = ()
    """The later events that have taken its place, if it no longer stands."""


def came_before(row: Command, point: DeliveryPoint, origin: Origin) -> KnownRow | None:
    """Raises `Refused` for a point that the list now gives otherwise."""
    if isinstance(row, Reading):
        return _reading(row, point, origin)
    if isinstance(row, Connect | StartContract):
        return _point(row, point, origin)
    return None


def all_recorded(point: DeliveryPoint) -> Iterator[Event]:
    yield from point.stream
    for contract in point.contracts.values():
        yield from contract.stream


def in_the_place_of(change: Change, point: DeliveryPoint) -> list[Event]:
    """Return the later changes that have replaced one."""
    stands = point.changes.get(change.slot)
    if not stands or stands.position <= change.position:
        return []
    later = (e for e in all_recorded(point) if e.position > change.position)
    return [e for e in later if isinstance(e, Change) and e.slot == change.slot]


def _place(origin: Origin, point: DeliveryPoint) -> Values:
    return {"file": origin.file, "row": origin.line, "point": point.name}


# Readings


def _reading(row: Reading, point: DeliveryPoint, origin: Origin) -> KnownRow | None:
    first, last = row.period()
    standing = [r for r in point.readings.of((first, last)) if was_made_by(row, r)]
    if standing:
        return KnownRow(standing[0])
    recorded = (e for e in point.stream if type(e) is ReadingRecorded and e.first == first)
    if not (same := [e for e in recorded if e.last == last and was_made_by(row, e)]):
        return None
    event, where = same[-1], _place(origin, point) | {"first": first, "last": last}
    standing = [r for r in point.readings.over(first, event.end) if r.may_be_of(event.meter)]
    if not standing:
        return KnownRow(event, (say("list.reading-retracted", **where),))
    if {r.position for r in standing} & {e.position for e in same}:
        return KnownRow(event)  # a mended state before it has moved it
    found = _differences(event, standing[0])
    warnings = [say("list.reading-corrected", **where, **each) for each in found]
    said = [say("list.reading-split", **where)] if len(standing) > 1 else warnings
    return KnownRow(event, tuple(said), _later_readings(event, point) if said else ())


def _later_readings(event: ReadingRecorded, point: DeliveryPoint) -> list[Event]:
    later = (e for e in point.stream if e.position > event.position)
    return [e for e in later if type(e) is ReadingRecorded and e.clashes_with(event)]


def quarter_hours_before(row: MeterData, point: DeliveryPoint, origin: Origin) -> KnownRow | None:
    """Know quarter-hours again that were stored once, if something else stands in their place."""
    new, stands = row.profile, stored_data(point, row.profile.month)
    if new.versions or (stands and not stands.profile.contradicted_by(new)):
        return None
    for event in reversed(point.stream):
        old = event.profile if isinstance(event, ReadingRecorded) else None
        if isinstance(event, ReadingRecorded) and old and old.month == new.month:
            has_them = all(
                d in old.days and old.partial.get(d) == new.partial.get(d) for d in new.days
            )
            if has_them and not old.contradicted_by(new):
                warning = say(
                    "list.month-replaced", file=origin.file, point=point.name, month=new.month
                )
                return KnownRow(event, (warning,), _later_readings(event, point))
    return None


def was_made_by(row: Reading, event: ReadingRecorded) -> bool:
    given = {name: getattr(event, name) for name in (*Quantities.__annotations__, "meter")}
    if states := event.states:
        given |= {name: getattr(states, name) for name in Dial.__annotations__}
        # What it took over from another reading, a row may leave out or state alike.
        given |= {
            name: None for name in (*states.carried, *states.kept) if getattr(row, name) is None
        }
        for band, _, end in BANDS:  # beside its states, a band's energy is only a check
            if getattr(states, end) is not None and getattr(row, band) is None:
                given[band] = None
    elif row.state_until is not None or event.profile:
        return False
    meter = given.pop("meter")
    return serial_key(meter) == serial_key(row.meter) and all(
        getattr(row, name) == value for name, value in given.items()
    )


def changed_reading(
    new: ReadingRecorded, replaced: list[ReadingRecorded], point: DeliveryPoint, origin: Origin
) -> Iterator[Phrase]:
    """`replaced` are the readings that stood for its period."""
    where = _place(origin, point) | {"first": new.first, "last": new.last}
    for old in (old for old in replaced if old.clashes_with(new)):
        yield from (say("list.reading-changed", **where, **each) for each in _differences(old, new))


def _differences(old: ReadingRecorded, new: ReadingRecorded) -> Iterator[Values]:
    for name in (*Quantities.__annotations__, "state_until", "state_until_nt", "multiplier"):
        before, after = (getattr(r, name, getattr(r.states, name, None)) for r in (old, new))
        if before != after:
            yield {"what": f"@measure.{name}", "before": _shown(before), "after": _shown(after)}


def _shown(value: object) -> object:
    if isinstance(value, bool):
        return "@list.yes" if value else "@list.no"
    return "–" if value is None else value


# Points


def _point(row: Connect | StartContract, point: DeliveryPoint, origin: Origin) -> KnownRow | None:
    kind = Connected if isinstance(row, Connect) else ContractStarted
    entered = [e for e in all_recorded(point) if isinstance(e, Change) and type(e) is kind]
    if not entered:
        return None
    standing = _standing_for(row, point)
    if standing and not _unlike(row, _values(standing)):
        return KnownRow(standing)
    for event in entered:
        if not _unlike(row, _values(event)):
            return KnownRow(event, (say("list.point-mended", **_place(origin, point)),))
    if not standing:
        return None
    was, today = _values(standing), _as_it_ends_up(point)
    starts = {contract.start for contract in point.contracts}
    today["effective"] = row.effective if row.effective in starts else None
    # A clerk may have written a later change, which was duly entered, over the first value.
    if not (names := [name for name in _unlike(row, was) if name in _unlike(row, today)]):
        return KnownRow(standing)
    changes = (f"{name} {_plain(was.get(name))} → {_plain(getattr(row, name))}" for name in names)
    raise Refused(
        breach(
            "changed-point",
            point=point.name,
            name=", ".join(changes),
            id=f"{quote(point.name)} {_options(row, names)}",
        )
    )


def _standing_for(row: Connect | StartContract, point: DeliveryPoint) -> Change | None:
    """The event that the row would contradict. A start after a contract's end contradicts none."""
    if isinstance(row, Connect):
        return point.connection
    starts = [c for c in point.changes.values() if type(c) is ContractStarted]
    begun = [start for start in starts if start.effective <= row.effective]
    state = point.timeline.on(row.effective)
    if state and state.contract:
        return max(begun, key=lambda start: start.effective)
    later = (start for start in starts if start not in begun)
    same = (start for start in later if canonical(start.customer) == canonical(row.customer))
    return next(same, None)


def _values(event: Change) -> Values:
    return vars(event) | (vars(event.site) if isinstance(event, Connected) else {})


def _as_it_ends_up(point: DeliveryPoint) -> Values:
    """After all accepted changes, under the names of a list's columns."""
    state = point.timeline.states[-1]
    mrk = state.mrk
    found = vars(state.site) | {"voltage": state.voltage, "mrk_kw": mrk.kw}
    found["breaker"] = mrk.phases and f"{mrk.phases}x{mrk.value:f}"
    if terms := next((s.terms for s in reversed(point.timeline.states) if s.terms), None):
        found |= {"customer": terms.contract.customer, "supplier": terms.supplier}
        found["payer"] = "supplier" if terms.supplier_pays else None
        found |= {"rate": terms.rate.name, "rk_type": terms.rk.type}
        found |= {"rk_kw": mrk.to_kw(terms.rk.value), "rk_a": terms.rk.value}
    return found


def _unlike(row: Connect | StartContract, values: Values) -> list[str]:
    """The row's fields that have other values."""
    own = (*OF_A_CONNECTION, *sorted(SITE_FACTS)) if isinstance(row, Connect) else OF_A_START
    names = (name for name in ("effective", *own) if name != "operator" or getattr(row, name))
    return [n for n in names if _compared(n, getattr(row, n)) != _compared(n, values.get(n))]


def _compared(name: str, value: object) -> object:
    if name == "rk_type":
        return value or 12
    if name == "payer":
        return value or "customer"
    return canonical(value) if isinstance(value, str) else None if value is False else value


def _options(row: Command, names: list[str]) -> str:
    """Those of mend-point that would enter the row's values, quoted for a shell."""
    values = {name: getattr(row, name) for name in names}
    given = {name: _plain(value) for name, value in values.items() if value is not None}
    if cleared := [name for name in values if name not in given and name not in _ONE_OF_TWO]:
        given["clear"] = ",".join(cleared)
    return " ".join(f"--{name.replace('_', '-')} {quote(value)}" for name, value in given.items())


_ONE_OF_TWO = ("mrk_kw", "breaker")


def _plain(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "–" if value is None else str(value)
