"""Asking the doubts about a command, and refusing it unless its sender stands by them."""

from ...domain.commands import Command, PointCommand
from ...domain.documents import Breach, Doubt
from ...domain.entry import Entry
from ...domain.lifecycle.closing import (
    CloseMonth,
    SettleYear,
)
from ...domain.lifecycle.connection import Connect
from ...domain.lifecycle.invoicing import IssueInvoices
from ...domain.lifecycle.leaver import refuse_without_a_leaver
from ...domain.operator import refuse_unless_over
from ...domain.timeline.rules import Refused
from ...domain.values.phrases import Phrase, say
from ...projections.requests.doubts import Offered, Proposal, doubts_about
from ..store.unit_of_work import UnitOfWork, connected_point
from .register import StoreRegister
from .use_cases import carry_out


def doubts_in(
    command: Command,
    entry: Entry,
    offered: Offered | None,
    work: UnitOfWork,
    register: StoreRegister,
) -> list[Doubt]:
    """The rules speak first, since nobody should be asked to stand by what they refuse."""
    if isinstance(command, PointCommand) and not isinstance(command, Connect):
        work.point(command.point).require_connection()
    proposal = Proposal(command, entry.received, work.log.today, work.operator, register, offered)
    found = doubts_about(proposal)
    if found and isinstance(command, PointCommand):
        carry_out(command, work.point(command.point).copy(), entry)
    elif found and isinstance(command, CloseMonth | IssueInvoices) and command.point:
        refuse_without_a_leaver(connected_point(command.point, work), command.month, entry.received)
    elif found and isinstance(command, CloseMonth | SettleYear):
        refuse_unless_over(command.period, entry)
    return found


def stood_by(
    command: Command, entry: Entry, doubts: list[Doubt], *, rehearsing: bool
) -> tuple[Entry, list[Phrase]]:
    """Return the entry with the doubts that were confirmed, and any warning; or else refuse.

    Nothing is sent out while `rehearsing`, so a date ahead then only warns.
    """
    if command.confirmed:
        return entry._replace(confirmed=tuple(dict.fromkeys(each.code for each in doubts))), []
    if rehearsing and [each.code for each in doubts] == ["doubt-future"]:
        return entry, [say("warn.future", name=command.command, day=entry.received)]
    if doubts:
        raise Refused(*(Breach(code=each.code, why=each.why) for each in doubts))
    return entry, []
