"""What a ledger hands out: statements, corrections and refusals."""

from collections.abc import Collection, Iterable
from datetime import date
from decimal import Decimal
from typing import Annotated, Literal, NamedTuple

from pydantic import BaseModel, ConfigDict, PlainSerializer

from .values.calendar import Month
from .values.phrases import Phrase
from .values.quantities import NO_MONEY, ONE, without_exponent

Kind = Literal[
    "capacity",
    "point-fee",
    "energy",
    "losses",
    "rk-overrun",
    "mrk-overrun",
    "transformer",
    "power-factor",
    "reactive-supply",
    "producer-capacity",
    "levy",
    "agreed-charge",
]
MONTHLY_KINDS = ("capacity", "point-fee", "transformer", "producer-capacity")
"""These are paid by the month, as is any line whose unit is "month". Payers share them by days."""

NAMED_KINDS = ("levy", "agreed-charge")
"""Lines of these kinds are different things if their names differ."""
Regime = Literal["standard", "trial", "adapt"]
Number = Annotated[Decimal, PlainSerializer(without_exponent, return_type=str, when_used="json")]


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class ContractKey(NamedTuple):
    """A contract at a point is known by its customer and its first day."""

    customer: str
    start: date


class Line(Record):
    """`amount` is quantity × price × share, rounded once."""

    kind: Kind
    name: str | None = None
    quantity: Number
    unit: str
    price: Number
    share: tuple[int, int] | None = None
    amount: Number
    clause: str
    rulebook: str
    why: tuple[Phrase, ...] = ()
    readings: tuple[str, ...] = ()
    """The stored name of `interpretations`. They are not a meter's."""
    events: tuple[int, ...] = ()
    vat_percent: Number | None = None
    """None if its rulebook has no VAT, or if it was issued before lines had their own rates."""
    vat_exemption: str | None = None
    """Why that rate is 0, if anything says so."""

    @property
    def interpretations(self) -> tuple[str, ...]:
        """Those of unclear clauses that this line rests on."""
        return self.readings


class States(Record):
    """What a meter's dial showed at both ends of a period. `_nt` is the low band."""

    state_from: Number | None = None
    state_until: Number
    state_from_nt: Number | None = None
    state_until_nt: Number | None = None
    multiplier: Number = ONE
    digits: int | None = None


class MeterLine(Record):
    """A reading that a statement bills, if it has a serial number or states, or is an estimate."""

    meter: str | None = None
    first: date
    last: date
    states: States | None = None
    kwh: Number
    kwh_nt: Number | None = None
    estimated: bool = False


class Doubt(Record):
    """Why a slip is likelier than not, and what to do about it."""

    code: str
    why: Phrase

    @property
    def message(self) -> str:
        return self.why.text()


class Document(Record):
    number: int | None = None
    issued: date | None = None
    point: str
    customer: str
    contract_start: date
    total: Number

    @property
    def contract(self) -> ContractKey:
        return ContractKey(self.customer, self.contract_start)


class Statement(Document):
    """What one contract owes for one month."""

    month: Month
    rate: str | None = None
    regime: Regime = "standard"
    billable_rk: Number | None = None
    unit: Literal["kW", "A"]
    rk_type: int | None = None
    complete: bool = True
    closed: bool = False
    lines: tuple[Line, ...] = ()
    missing: tuple[Phrase, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    """With any, it is held until its readings are mended or somebody stands by them."""
    notes: tuple[Phrase, ...] = ()
    meters: tuple[MeterLine, ...] = ()
    max_kw: Number | None = None
    """The peak of the readings that it bills, unless that may be another customer's."""

    @property
    def obstacles(self) -> tuple[Phrase, ...]:
        """All that keeps it from being complete."""
        return *self.missing, *(doubt.why for doubt in self.doubts)


class CorrectionLine(Record):
    """`amount` is what is due as now known, less all that was issued.

    With `tested_year`, it is what that year's test adds to the month; without, the month itself.
    """

    month: Month
    kind: Kind
    name: str | None = None
    tested_year: int | None = None
    vat_percent: Number | None = None
    due: Number
    issued: Number
    amount: Number
    workings: tuple[Line, ...] = ()
    """The lines of this kind that the month now has."""

    @property
    def becomes(self) -> Decimal | None:
        """All that the month now owes for this kind. None if a test's correction is only undone."""
        if self.tested_year is None:
            return self.due
        if not self.due and not self.workings:
            return None
        return sum((line.amount for line in self.workings), NO_MONEY)

    @property
    def billed(self) -> Decimal | None:
        """What it owed before, with all earlier corrections."""
        return None if self.becomes is None else self.becomes - self.amount


class Correction(Document):
    """A difference to earlier documents. A positive amount is owed to the operator."""

    reason: Literal["seasonal-test", "revision"]
    due: date | None = None
    corrects: tuple[int, ...] = ()
    lines: tuple[CorrectionLine, ...]
    why: tuple[Phrase, ...] = ()


class Breach(Record):
    """One broken rule."""

    code: str
    clause: str | None = None
    rulebook: str | None = None
    why: Phrase

    @property
    def message(self) -> str:
        return self.why.text()


class Refusal(Breach):
    """A refused command: its first broken rule, and in `also` the others."""

    command: str
    point: str | None = None
    received: date
    effective: date | None = None
    earliest: date | None = None
    also: tuple[Breach, ...] = ()
    file: str | None = None
    line: int | None = None


def is_vat(line: Line | CorrectionLine) -> bool:
    return line.name == "VAT" and line.kind == "levy"


def touching(corrections: Iterable[Correction], months: Collection[Month]) -> list[Correction]:
    """Those with a line in any of these months."""
    return [c for c in corrections if any(line.month in months for line in c.lines)]
