"""An invoice, a credit note or a debit note, as a ledger hands it out.

A statement says what one contract owes. An invoice is the tax document for all that one payer owes
for a month, and a note is the tax document for one correction.
"""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import Literal

from ..locales import Language
from .documents import Kind, MeterLine, Number, Record, Regime
from .values.calendar import Month
from .values.phrases import Phrase
from .values.quantities import cents

InvoiceType = Literal["invoice", "credit-note", "debit-note"]
Channel = Literal["email", "e-invoice", "post"]


class Party(Record):
    """A seller or a buyer, as it was registered. Of a forgotten one, only `party` is left."""

    party: str
    """The text that stands for it as a customer, a supplier or an operator."""
    name: str | None = None
    street: str | None = None
    city: str | None = None
    postcode: str | None = None
    country: str | None = None
    ico: str | None = None
    dic: str | None = None
    vat_id: str | None = None
    register_entry: str | None = None
    email: str | None = None
    iban: str | None = None
    due_days: int | None = None
    footer: str | None = None
    bic: str | None = None
    order_reference: str | None = None

    @property
    def is_forgotten(self) -> bool:
        return self.name is None


class LineBasis(Record):
    """The quantity that an amount is for. It has a price, unless there were several."""

    quantity: Number
    unit: str
    price: Number | None = None


class InvoiceLine(Record):
    """`amount` is quantity × price × share, rounded once, and without VAT.

    A note's line is a difference, and has `billed` and `becomes`. Its quantity is the kWh that it
    corrects, or else 1 or -1.
    """

    point: str
    month: Month
    document: int
    """The number of the statement or the correction that it comes from."""
    kind: Kind
    name: str | None = None
    quantity: Number
    unit: str
    price: Number
    share: tuple[int, int] | None = None
    amount: Number
    vat_percent: Number | None = None
    """None if the seller is no VAT payer."""
    clause: str | None = None
    billed: Number | None = None
    becomes: Number | None = None
    before: LineBasis | None = None
    after: LineBasis | None = None
    """In a note, these two are what `billed` and `becomes` are for."""
    remarks: tuple[Phrase, ...] = ()
    """They answer what a buyer would ask, such as when the peak behind an overrun was."""


class Supply(Record):
    """One payer's days of a contract that an invoice covers, with what its lines rest on.

    A note's has no RK or peak, and runs over all the months that it corrects.
    """

    document: int
    point: str
    eic: str | None = None
    customer: str
    first: date
    last: date
    periods: tuple[tuple[date, date], ...] = ()
    """The first and last days of each stretch, if days between `first` and `last` are not its."""
    rate: str | None = None
    billable_rk: Number | None = None
    unit: Literal["kW", "A"] | None = None
    phases: int | None = None
    """On NN, where RK is the amperes of each."""
    rk_type: int | None = None
    max_kw: Number | None = None
    meters: tuple[MeterLine, ...] = ()
    meters_before: tuple[MeterLine, ...] = ()
    """In a note, the readings that `meters` have replaced."""
    regime: Regime = "standard"


class VatAtRate(Record):
    percent: Number
    base: Number
    amount: Number


class Sent(Record):
    channel: Channel
    day: date


class Invoice(Record):
    """In a credit note every sign is turned, so its `total` is positive."""

    number: str
    """It is the variable symbol too."""
    type: InvoiceType
    issued: date
    supplied: date
    due: date
    seller: Party
    buyer: Party
    documents: tuple[int, ...]
    corrects: tuple[str, ...] = ()
    supplies: tuple[Supply, ...]
    """One for each of `documents`."""
    lines: tuple[InvoiceLine, ...]
    vat: tuple[VatAtRate, ...] = ()
    """Empty if the seller is no VAT payer."""
    exemptions: tuple[str, ...] = ()
    """Why lines have the rate 0, as far as a rulebook or an agreed charge says."""
    net: Number
    total: Number
    cancels: str | None = None
    cancelled_by: str | None = None
    sent: tuple[Sent, ...] = ()
    reason: str | None = None
    """A note has one: the clerk's words for a cancellation, or else `why` in English."""
    why: tuple[Phrase, ...] = ()

    def reason_in(self, lang: Language) -> str | None:
        return " ".join(phrase.text(lang) for phrase in self.why) or self.reason


def vat_on(bases: Mapping[Decimal | None, Decimal]) -> tuple[VatAtRate, ...]:
    """Once for each rate. Half a cent rounds away from zero (222/2004 § 26(3))."""
    rated = sorted((percent, base) for percent, base in bases.items() if percent is not None)
    return tuple(
        VatAtRate(percent=percent, base=base, amount=cents(base * percent / 100))
        for percent, base in rated
    )
