"""A command's entry, and a point's answer to it with any warnings. No store is needed."""

import hashlib
from collections.abc import Iterable, Iterator
from datetime import date
from itertools import chain
from typing import cast

from ...domain.commands import Command, PointCommand
from ...domain.delivery_point import DeliveryPoint
from ...domain.entry import Entry
from ...domain.events import Changes, Event
from ...domain.lifecycle.agreed_charge import AgreeCharge
from ...domain.lifecycle.connection import Connect
from ...domain.lifecycle.customer import ChangeCustomer
from ...domain.lifecycle.party import DETAILS, RegisterParty
from ...domain.lifecycle.supplier import SwitchSupplier
from ...domain.metering.confirmation import ConfirmReading
from ...domain.metering.quarter_hours import MeterData
from ...domain.metering.reading import Reading, ReadingRecorded
from ...domain.values.phrases import Phrase
from ...domain.values.writing import as_data
from ...projections.requests import reading_warnings, warnings
from ...projections.requests.side_effects import Before
from .use_cases import carry_out

_OF_THE_METER = (MeterData, Reading)
_OF_PAYERS_AND_CHARGES = (AgreeCharge, ChangeCustomer, SwitchSupplier)


def entry_for(command: Command, today: date, by: str) -> Entry:
    fingerprint = _fingerprint(command) if command.id else None
    return Entry(command.received or today, command.by or by, command.note, command.id, fingerprint)


def at_a_point(
    command: PointCommand,
    point: DeliveryPoint,
    entry: Entry,
    in_place_of: ReadingRecorded | None = None,
) -> tuple[Event, Iterable[Phrase]]:
    """The warnings are found as they are read, which must be before the point's next command."""
    if type(command) is Connect:  # it displaces nothing, and has neither a rate nor a payer
        return carry_out(command, point, entry), ()
    if isinstance(command, _OF_THE_METER):
        doubts = list(warnings.about_meter_data(command, point))
        read = cast(ReadingRecorded, carry_out(command, point, entry, in_place_of))
        return read, chain(doubts, reading_warnings.likely_slips(read, point))
    if isinstance(command, ConfirmReading):
        said = list(reading_warnings.stood_by(point, command.month))
        return carry_out(command, point, entry), said
    before = point.changes if point.connection else {}
    watched = Before(point) if isinstance(command, _OF_PAYERS_AND_CHARGES) else None
    event = carry_out(command, point, entry)
    return event, _about_a_change(event, point, before, watched)


def _about_a_change(
    event: Event, point: DeliveryPoint, before: Changes, watched: Before | None
) -> Iterator[Phrase]:
    yield from warnings.outside_the_rulebooks(event, point)
    yield from warnings.displaced_by(event, before, point)
    yield from warnings.about_the_rate(event, point)
    yield from watched.warnings() if watched else ()


def _fingerprint(command: Command) -> str:
    """Of a command's content. Who enters or confirms it is no content, nor is an unstated field."""
    content = as_data(
        command, exclude_defaults=True, exclude={"by", "confirmed"} | details_in(command)
    )
    text = repr((command.command, sorted(content.items())))
    return hashlib.sha256(text.encode()).hexdigest()[:32]


def details_in(command: Command) -> set[str]:
    """The fields that must leave no trace in the log."""
    return set(DETAILS) if isinstance(command, RegisterParty) else set()
