"""What happened. Each event has a fixed topic, and is stored under it with its version."""

from __future__ import annotations

from datetime import UTC, date, datetime
from decimal import Decimal
from typing import Any, ClassVar
from uuid import UUID

from eventsourcing.domain import CanMutateAggregate
from pydantic import BaseModel, ConfigDict, Field

from .calendar import DAY, Month
from .documents import Correction, Refusal, Statement
from .fields import AdaptPurpose, TrialPurpose, Voltage
from .profile import Profile
from .site import Site

EVENTS: dict[str, type[Event]] = {}
PENDING = 2**62  # the position of an event that is only proposed: after all that are recorded


class Event(BaseModel, CanMutateAggregate[UUID]):
    model_config = ConfigDict(frozen=True, extra="forbid")

    TOPIC: ClassVar[str]
    VERSION: ClassVar[int] = 1

    # The log keeps these four beside an event's state.
    originator_id: UUID = Field(default=UUID(int=0), exclude=True)
    originator_version: int = Field(default=0, exclude=True)
    timestamp: datetime = Field(default=datetime(1970, 1, 1, tzinfo=UTC), exclude=True)
    position: int = Field(default=PENDING, exclude=True)

    received: date
    by: str = ""
    note: str | None = None
    id: str | None = None
    fingerprint: str | None = None

    @classmethod
    def __pydantic_init_subclass__(cls, **kwargs: Any) -> None:
        if "TOPIC" in cls.__dict__:
            EVENTS[cls.TOPIC] = cls


class PointEvent(Event):
    point: str


class Change(PointEvent):
    """Something that holds from a day on."""

    effective: date

    SLOT: ClassVar[str | None] = None
    """A later change for the same slot and day replaces the earlier."""

    @property
    def slot(self) -> object:
        return (self.SLOT, self.effective) if self.SLOT else self.position


class Consequence(PointEvent):
    """What another event entailed when it was entered. Folds derive it anew, and skip this."""

    effective: date
    cause: int


# The delivery point


class Connected(Change):
    TOPIC = "point.connected"
    operator: str
    voltage: Voltage
    site: Site
    mrk_kw: Decimal | None = None
    breaker: str | None = None


class PointUpdated(Change):
    TOPIC = "point.updated"
    site: Site


class MrkChanged(Change):
    SLOT = "mrk"
    mrk_kw: Decimal | None = None
    breaker: str | None = None
    inspection_report: str | None = None


class MrkIncreased(MrkChanged):
    TOPIC = "point.mrk-increased"
    free_of_connection_fee: bool = False


class MrkReduced(MrkChanged):
    TOPIC = "point.mrk-reduced"
    free_return_until: date | None = None
    unused: bool = False


class ReadingRecorded(PointEvent):
    TOPIC = "point.reading-recorded"
    first: date
    last: date
    kwh: Decimal
    kwh_nt: Decimal | None = None
    max_kw: Decimal | None = None
    max_at: datetime | None = None
    max_kw_blocked: Decimal | None = None
    kvarh: Decimal | None = None
    kvarh_supplied: Decimal | None = None
    kwh_delivered: Decimal | None = None
    max_kw_delivered: Decimal | None = None
    includes_losses: bool = False
    profile: Profile | None = None
    files: dict[str, str] | None = None

    @property
    def end(self) -> date:
        return self.last + DAY

    @property
    def energy(self) -> Decimal:
        return self.kwh + self.kwh_nt if self.kwh_nt else self.kwh


class GapsAccepted(PointEvent):
    TOPIC = "point.gaps-accepted"
    month: Month
    reason: str


class Retracted(Event):
    """It stands in the stream of the event that it takes back."""

    TOPIC = "retracted"
    point: str | None = None
    target: int
    since: date | None = None
    reason: str


# The contract


class ContractStarted(Change):
    TOPIC = "contract.started"
    customer: str
    supplier: str | None = None
    rate: str | None = None
    rk_kw: Decimal | None = None
    rk_a: Decimal | None = None
    rk_type: int | None = None


class ContractEnded(Change):
    TOPIC = "contract.ended"
    SLOT = "end"


class CustomerChanged(Change):
    """The first event of the new customer's contract."""

    TOPIC = "contract.customer-changed"
    SLOT = "customer"
    customer: str
    rate: str | None = None
    changed_use: bool = False


class HandedOver(Consequence):
    """The last event of the old customer's contract."""

    TOPIC = "contract.handed-over"
    customer: str


class RkAgreed(Change):
    TOPIC = "contract.rk-agreed"
    SLOT = "rk"
    rk_kw: Decimal | None = None
    rk_a: Decimal | None = None
    rk_type: int | None = None
    free_return_until: date | None = None
    free_of_connection_fee: bool = False


class RkTypeChanged(RkAgreed):
    TOPIC = "contract.rk-type-changed"


class RkImposed(Change):
    TOPIC = "contract.rk-imposed"
    SLOT = "rk"


class RkCut(Consequence):
    TOPIC = "contract.rk-cut"
    rk: Decimal
    unit: str


class RkLifted(Consequence):
    TOPIC = "contract.rk-lifted"
    rk: Decimal
    unit: str


class RateChanged(Change):
    TOPIC = "contract.rate-changed"
    SLOT = "rate"
    rate: str
    by_agreement: bool = False
    changed_use: bool = False


class RateRebilled(Change):
    TOPIC = "contract.rate-rebilled"
    SLOT = "rebill"
    rate: str
    reason: str


class TrialStarted(Change):
    TOPIC = "contract.trial-started"
    SLOT = "trial"
    months: int
    purpose: TrialPurpose
    by_agreement: bool = False


class TrialExtended(Change):
    """`effective` is the day on which the trial would have ended."""

    TOPIC = "contract.trial-extended"
    months: int
    by_agreement: bool = False


class AdaptGranted(Change):
    TOPIC = "contract.adapt-granted"
    SLOT = "adapt"
    purpose: AdaptPurpose


class SeasonGranted(Change):
    """`effective` is 1 January."""

    TOPIC = "contract.season-granted"
    SLOT = "season"
    season: tuple[int, ...]


class ReliefGranted(Change):
    TOPIC = "contract.relief-granted"
    ground: str
    last: date
    hours: Decimal | None = None

    @property
    def slot(self) -> object:
        return "relief", self.ground, self.effective


class SupplierSwitched(Change):
    TOPIC = "contract.supplier-switched"
    SLOT = "supplier"
    supplier: str


# The office


class RulebookAdopted(Event):
    TOPIC = "office.rulebook-adopted"
    operator: str
    first: date
    last: date | None = None
    content: dict[str, Any]


class Run(Event):
    """The end of a run that issued documents. It worked on the log as it stood at `basis`."""

    basis: int
    documents: int
    failed: dict[str, str] | None = None
    revision: int = 0
    """Of the calculation that it used."""


class MonthClosed(Run):
    TOPIC = "office.month-closed"
    month: Month
    held_back: int = 0


class YearSettled(Run):
    TOPIC = "office.year-settled"
    year: int


# Events that are a stream of their own


class FileImported(Event):
    TOPIC = "file-imported"
    name: str
    sha256: str
    after: int
    only: str | None = None
    """The point that a meter file was read for."""


class RequestRefused(Event):
    TOPIC = "request-refused"
    refusal: Refusal
    request: dict[str, Any]


class DocumentIssued(Event):
    basis: int
    document: Statement | Correction


class StatementIssued(DocumentIssued):
    TOPIC = "statement-issued"
    document: Statement


class CorrectionIssued(DocumentIssued):
    TOPIC = "correction-issued"
    document: Correction
