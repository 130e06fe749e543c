"""Rows that an earlier release imported have no fingerprint, so their values are compared."""

from typing import Any

from ...domain.commands import Command
from ...domain.events import Event
from ...domain.metering.reading import Reading, ReadingRecorded
from ...domain.values.names import likeness
from .lists import was_made_by

_STARTS = "point.connected contract.started contract.customer-changed"
_TOPICS = {
    "adopt-rulebook": "office.rulebook-adopted",
    "connect": "point.connected",
    "update-point": "point.updated",
    "mend-point": _STARTS,
    "start-contract": "contract.started",
    "change-customer": "contract.customer-changed",
    "end-contract": "contract.ended",
    "change-rk": "contract.rk-agreed contract.rk-type-changed",
    "impose-rk": "contract.rk-imposed",
    "change-mrk": "point.mrk-increased point.mrk-reduced",
    "reduce-unused-mrk": "point.mrk-reduced",
    "change-rate": "contract.rate-changed",
    "rebill-rate": "contract.rate-rebilled",
    "start-trial": "contract.trial-started",
    "extend-trial": "contract.trial-extended",
    "grant-adapt": "contract.adapt-granted",
    "grant-season": "contract.season-granted",
    "grant-relief": "contract.relief-granted",
    "agree-charge": "contract.charge-agreed",
    "switch-supplier": "contract.supplier-switched",
    "reading": "point.reading-recorded",
    "confirm-reading": "point.reading-confirmed",
    "accept-gaps": "point.gaps-accepted",
    "close-month": "office.month-closed",
    "settle-year": "office.year-settled",
    "issue-invoices": "office.invoicing-done",
    "register-party": "party.registered",
    "forget-party": "party.forgotten",
}
"""What each command of those releases recorded. Any newer one has a fingerprint."""
_NOT_COMPARED = ("point", "note", "confirmed", "content")


def seems_to_have_made(command: Command, event: Event) -> bool:
    if event.TOPIC not in _TOPICS.get(command.command, "").split() or event.note != command.note:
        return False
    if isinstance(command, Reading) and isinstance(event, ReadingRecorded):
        is_of_its_days = (event.first, event.last) == command.period()
        return (
            is_of_its_days
            and command.received in (None, event.received)
            and was_made_by(command, event)
        )
    facts = _facts(event)
    stated = {
        name: value
        for name, value in vars(command).items()
        if value is not None and name in facts and name not in _NOT_COMPARED
    }
    if command.command == "mend-point" and not (
        stated.keys() - Command.model_fields and _is_a_mend(event)
    ):
        return False
    return all(_alike(value) == _alike(facts[name]) for name, value in stated.items())


def _facts(event: Event) -> dict[str, Any]:
    """Return what it records, under the names that its command has for that."""
    facts = vars(event) | (vars(site) if (site := vars(event).get("site")) else {})
    first = facts.get("first") or facts.get("effective")
    if "basis" in facts and "price" in facts:
        facts |= dict.fromkeys(("per_kwh", "per_month", "once")) | {facts["basis"]: facts["price"]}
    if "season" in facts:
        facts["year"] = facts["effective"].year
    return facts | {"from_": first, "until": facts.get("last")}


def _is_a_mend(event: Event) -> bool:
    return bool(vars(event).get("mends", event.originator_version > 1))


def _alike(value: object) -> object:
    return likeness(value) if isinstance(value, str) else value or None
