"""Doubts about a command. One that has any is refused, until its sender stands by it.

A doubt is a small pure function in the list `DOUBTS`. It is given a proposal, which is a command
with what the store knows, and yields a sentence for each slip that is likelier than not.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from difflib import get_close_matches
from typing import NamedTuple, Protocol

from ...domain.commands import Command, CustomersRequest
from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import Doubt
from ...domain.lifecycle.addressee import day_meant
from ...domain.lifecycle.adoption import AdoptRulebook
from ...domain.lifecycle.agreed_charge import AgreeCharge, ChargeAgreed
from ...domain.lifecycle.cancellation import CancelInvoice
from ...domain.lifecycle.closing import CloseMonth, SettleYear
from ...domain.lifecycle.connection import Connect
from ...domain.lifecycle.customer import ChangeCustomer, CustomerChanged, StartContract
from ...domain.lifecycle.invoicing import IssueInvoices
from ...domain.lifecycle.mrk import ChangeMrk
from ...domain.lifecycle.party import ForgetParty, RegisterParty
from ...domain.lifecycle.season import GrantSeason, SeasonGranted
from ...domain.lifecycle.set_price import SetPrice
from ...domain.lifecycle.supplier import SwitchSupplier
from ...domain.metering.quarter_hours import MeterData
from ...domain.operator import Operator
from ...domain.rulebook import Rulebook
from ...domain.timeline.law import Adoption, ListedPrice
from ...domain.timeline.state import AgreedPrice, has_contract
from ...domain.values.calendar import DAY
from ...domain.values.names import canonical, likeness, unaccented
from ...domain.values.phrases import Phrase, say
from .adoption import amendments_overridden, decimal_marks_moved

IRREVOCABLE = CloseMonth | SettleYear | IssueInvoices | CancelInvoice | ForgetParty

MOST_FOR_A_KWH = Decimal("1.5")  # euros; above it, the price is most likely that of a MWh
MOST_VAT_PERCENT = 30
A_DAY_OF_QUARTERS = 96


class Offered(NamedTuple):
    """The rulebook that a command would adopt."""

    book: Rulebook
    implausible: list[Phrase]
    bundled: Rulebook | None
    """The one of the same number."""


class Register(Protocol):
    """What the store knows beyond one point. Each answer is looked up only if it is asked for."""

    def point(self, name: str) -> DeliveryPoint: ...

    def point_names(self) -> Iterable[str]: ...

    def point_in_other_case(self, name: str) -> str | None: ...

    def party_with(self, field: str, number: str) -> Iterable[str]:
        """Return the parties that have this `ico` or `dic`."""

    def last_ico_of(self, party: str) -> str | None: ...


@dataclass(frozen=True)
class Proposal:
    command: Command
    received: date
    today: date
    operator: Operator
    register: Register
    offered: Offered | None = None


def doubts_about(proposal: Proposal) -> list[Doubt]:
    return [Doubt(code=code, why=why) for code, doubt in DOUBTS for why in doubt(proposal)]


def no_rk(proposal: Proposal) -> Iterator[Phrase]:
    """The whole peak would be an overrun. A traction group and technological use order no RK."""
    start = proposal.command
    if not isinstance(start, StartContract) or start.rk_kw is not None:
        return
    state = proposal.register.point(start.point).timeline.on(start.effective)
    if not state or state.voltage == "NN":
        return
    site = state.site
    if not (site.delivery_only or site.traction_group or site.technological_use):
        yield say("doubt.no-rk", level=state.voltage)


def dated_ahead(proposal: Proposal) -> Iterator[Phrase]:
    if isinstance(proposal.command, IRREVOCABLE) and proposal.received > proposal.today:
        yield say("doubt.future", day=proposal.received, today=proposal.today)


def implausible_figure(proposal: Proposal) -> Iterator[Phrase]:
    for figure in proposal.offered.implausible if proposal.offered else ():
        yield Phrase(f"doubt.{figure.key}", figure.values)


def unlike_the_bundled(proposal: Proposal) -> Iterator[Phrase]:
    offered = proposal.offered
    if offered and offered.bundled and offered.bundled != offered.book:
        yield say("doubt.unlike-bundled", rulebook=offered.book.number)


def overrides_an_amendment(proposal: Proposal) -> Iterator[Phrase]:
    command, operator = proposal.command, proposal.operator
    if not isinstance(command, AdoptRulebook) or not proposal.offered:
        return
    book = proposal.offered.book
    first, last = command.from_ or book.valid_from, command.until or book.last_day
    new = Adoption(book, first, last + DAY if last else date.max, position=0)
    yield from amendments_overridden(operator.law_of(operator.name_meant(command.operator)), new)


def unlike_the_last_prices(proposal: Proposal) -> Iterator[Phrase]:
    command, offered, operator = proposal.command, proposal.offered, proposal.operator
    if not isinstance(command, AdoptRulebook) or not offered or offered.bundled:
        return
    law = operator.law_of(operator.name_meant(command.operator))
    first = command.from_ or offered.book.valid_from
    if first > date.min and (before := law.on(first - DAY)):
        yield from decimal_marks_moved(before.book, offered.book)


def levy_misspells_a_point(proposal: Proposal) -> Iterator[Phrase]:
    """The point that was meant would pay the usual price."""
    levies = proposal.offered.book.levies if proposal.offered else {}
    for name, levy in levies.items():
        for point in (*levy.points, *levy.exempt_points):
            if proposal.register.point(point).connection:
                continue
            others = {likeness(n): n for n in proposal.register.point_names() if not levy.names(n)}
            for close in get_close_matches(likeness(point), others, n=1, cutoff=0.85):
                yield say("doubt.levy-point", name=name, point=point, id=others[close])


def twin_point(proposal: Proposal) -> Iterator[Phrase]:
    command = proposal.command
    other = isinstance(command, Connect) and proposal.register.point_in_other_case(command.point)
    if other:
        yield say("doubt.twin-point", name=other)


def twin_party(proposal: Proposal) -> Iterator[Phrase]:
    command = proposal.command
    if not isinstance(command, RegisterParty):
        return
    for field, number in {"ico": command.ico, "dic": command.dic}.items():
        parties = list(proposal.register.party_with(field, number)) if number else []
        if parties and canonical(command.party) not in map(canonical, parties):
            yield say("doubt.twin-party", name=parties[0], what=f"@label.{field}")
            return


def twin_charge(proposal: Proposal) -> Iterator[Phrase]:
    command = proposal.command
    if not isinstance(command, AgreeCharge) or command.once is None:
        return
    slot = ChargeAgreed.slot_for(command.name, "once", command.effective)
    first = proposal.register.point(command.point).changes.get(slot)
    if isinstance(first, ChargeAgreed):
        yield say("doubt.twin-charge", name=first.name, price=first.price, day=first.effective)


def _running_charges(command: AgreeCharge, register: Register) -> list[AgreedPrice]:
    state = register.point(command.point).timeline.on(command.effective)
    running = state.terms.charges_on(command.effective) if has_contract(state) else []
    return [each for each in running if each.basis != "once" and command.once is None]


def misspelt_charge(proposal: Proposal) -> Iterator[Phrase]:
    """A new price under a name without its accents would be billed beside the old one."""
    command = proposal.command
    if not isinstance(command, AgreeCharge):
        return
    names = [each.name for each in _running_charges(command, proposal.register)]
    if likeness(command.name) not in map(likeness, names):
        for name in (name for name in names if unaccented(name) == unaccented(command.name)):
            yield say("doubt.twin-charge-name", name=name)


def implausible_charge(proposal: Proposal) -> Iterator[Phrase]:
    command = proposal.command
    if not isinstance(command, AgreeCharge | SetPrice):
        return
    if command.per_kwh is not None and abs(command.per_kwh) > MOST_FOR_A_KWH:
        yield say("doubt.charge-price", price=command.per_kwh)
    if command.vat_percent is not None and command.vat_percent > MOST_VAT_PERCENT:
        yield say("doubt.charge-vat", percent=command.vat_percent)


def rate_of_vat_dropped(proposal: Proposal) -> Iterator[Phrase]:
    command = proposal.command
    if not isinstance(command, AgreeCharge | SetPrice) or command.vat_percent is not None:
        return
    earlier: Sequence[AgreedPrice | ListedPrice | None]
    if isinstance(command, SetPrice):
        law = proposal.operator.law_of(proposal.operator.name_meant(command.operator))
        earlier = [law.price_on(command.name, command.effective)]
    elif _follows_a_price_with_vat(command, proposal.register):
        earlier = []
    else:
        earlier = _running_charges(command, proposal.register)
    for old in filter(None, earlier):
        if likeness(old.name) == likeness(command.name) and old.vat_percent is not None:
            yield say("doubt.charge-vat-dropped", name=old.name, percent=old.vat_percent)


def _follows_a_price_with_vat(command: AgreeCharge, register: Register) -> bool:
    listed = register.point(command.point).law.price_on(command.name, command.effective)
    return command.price() == (None, None) and bool(listed and listed.vat_percent is not None)


def misspelt_price(proposal: Proposal) -> Iterator[Phrase]:
    """No charge would follow it, and all would keep the old price."""
    command, operator = proposal.command, proposal.operator
    if not isinstance(command, SetPrice):
        return
    law = operator.law_of(operator.name_meant(command.operator))
    names = {unaccented(each.name): each.name for each in law.prices}
    if not law.prices_named(command.name) and unaccented(command.name) in names:
        yield say("doubt.twin-price", name=names[unaccented(command.name)])


def other_party(proposal: Proposal) -> Iterator[Phrase]:
    """The refusal is in the log, so it does not quote a detail that may have to be forgotten."""
    command = proposal.command
    if not isinstance(command, RegisterParty) or not command.ico:
        return
    if proposal.register.last_ico_of(command.party) not in (None, command.ico):
        yield say("doubt.other-party", name=command.party)


def asked_by_the_leaver(proposal: Proposal) -> Iterator[Phrase]:
    command = proposal.command
    if not isinstance(command, CustomersRequest) or isinstance(command, ChangeMrk):
        return  # an MRK is the point's, whoever asked for it
    point = proposal.register.point(command.point)
    meant = point.timeline.on(day_meant(command, point, proposal.received))
    then = point.timeline.on(proposal.received)
    if command.customer or not has_contract(meant) or not has_contract(then):
        return
    holder, asker = meant.terms.contract.customer, then.terms.contract.customer
    start = next(each for each in point.changes.values() if each.position == meant.terms.event)
    if proposal.received < start.received and canonical(asker) != canonical(holder):
        yield say("doubt.other-customer", day=proposal.received, name=asker, customer=holder)


def season_of_the_leaver(proposal: Proposal) -> Iterator[Phrase]:
    """It would be the season of a customer who has no day in its year, and so nobody's."""
    command = proposal.command
    if not isinstance(command, GrantSeason) or command.customer:
        return
    timeline, first = proposal.register.point(command.point).timeline, date(command.year, 1, 1)
    grant = SeasonGranted(
        point=command.point, effective=first, season=command.season, received=proposal.received
    )
    asker, days = timeline.on(grant.received), timeline.contracted(first, grant.end)
    if has_contract(asker) and days and not grant.days_in(timeline.with_change(grant)):
        yield say("doubt.season", name=asker.terms.contract.customer, year=command.year)


def electricity_charged_twice(proposal: Proposal) -> Iterator[Phrase]:
    switch = proposal.command
    if not isinstance(switch, SwitchSupplier) or switch.keep_charges is not None:
        return
    timeline = proposal.register.point(switch.point).timeline
    before, state = timeline.before(switch.effective), timeline.on(switch.effective)
    if not has_contract(before) or not has_contract(state) or before.contract != state.contract:
        return
    if canonical(before.terms.supplier or "") == canonical(switch.supplier):
        return
    running = {each.name for each in state.terms.charges_on(switch.effective)}
    names = [each.name for each in before.terms.charges if each.basis == "per_kwh"]
    if names := [name for name in names if name in running]:
        yield say("doubt.charges-switch", name=", ".join(names))


def charges_left_behind(proposal: Proposal) -> Iterator[Phrase]:
    change = proposal.command
    if not isinstance(change, ChangeCustomer) or change.keep_charges is not None:
        return
    timeline = proposal.register.point(change.point).timeline
    timeline = timeline.without(CustomerChanged.slot_on(change.effective))
    days = timeline.contracted(change.effective, date.max)
    own = (piece for piece in days if piece.state.contract == days[0].state.contract)
    names = {each.name for piece in own for each in piece.state.terms.charges_on(piece.start)}
    if names:
        yield say("doubt.charges-hand-over", name=", ".join(sorted(names)))


def stray_quarter_hours(proposal: Proposal) -> Iterator[Phrase]:
    """Stamps that are read with the wrong end or clock spill into a neighbouring month."""
    data = proposal.command
    if not isinstance(data, MeterData) or data.profile.intervals >= A_DAY_OF_QUARTERS:
        return
    month = data.profile.month
    standing = proposal.register.point(data.point).readings.of((month.start, month.last_day))
    if standing and not standing[0].profile:
        yield say("doubt.stray", month=month, count=data.profile.intervals, kwh=standing[0].energy)


DOUBTS: tuple[tuple[str, Callable[[Proposal], Iterator[Phrase]]], ...] = (
    ("doubt-no-rk", no_rk),
    ("doubt-future", dated_ahead),
    ("doubt-rulebook", implausible_figure),
    ("doubt-rulebook", unlike_the_bundled),
    ("doubt-rulebook", overrides_an_amendment),
    ("doubt-rulebook", unlike_the_last_prices),
    ("doubt-rulebook", levy_misspells_a_point),
    ("doubt-twin", twin_point),
    ("doubt-twin", twin_party),
    ("doubt-twin", twin_charge),
    ("doubt-twin", misspelt_charge),
    ("doubt-twin", misspelt_price),
    ("doubt-other-party", other_party),
    ("doubt-other-customer", asked_by_the_leaver),
    ("doubt-other-customer", season_of_the_leaver),
    ("doubt-charges", electricity_charged_twice),
    ("doubt-charges", charges_left_behind),
    ("doubt-price", implausible_charge),
    ("doubt-price", rate_of_vat_dropped),
    ("doubt-stray", stray_quarter_hours),
)
