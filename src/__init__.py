"""Kapacita's public API. Every name here is a promise; everything else may change."""

from importlib.metadata import version

from . import events as events
from .adapters.imports.meter_summary import MeterMonth, MeterSummary, read_meter
from .adapters.invoices.pdf import invoice_pdf
from .adapters.invoices.ubl import invoice_ubl
from .adapters.ledger import Ledger
from .adapters.rulebooks.checking import RulebookCheck, check_rulebook
from .adapters.rulebooks.comparison import RulebookDifference, compare_rulebooks
from .adapters.rulebooks.files import load_rulebook
from .adapters.sql.alembic import alembic_filter
from .adapters.tables.options import FileOptions
from .application.ledger.bills import BillingError
from .application.ledger.closings import RunResult
from .application.ledger.log import Mark
from .application.queries.billing import Cost
from .application.queries.office import Entered, Office
from .application.queries.options import Option
from .application.queries.reading_sheet import ReadingSheet
from .application.requests.outcomes import ImportEntry, ImportResult, Outcome
from .domain.commands import Command
from .domain.documents import (
    Breach,
    Correction,
    CorrectionLine,
    Doubt,
    Line,
    MeterLine,
    Refusal,
    Statement,
    States,
)
from .domain.errors import (
    InputError,
    KapacitaError,
    LogMovedError,
    NotFoundError,
    Problem,
    StoreBusyError,
    StoreError,
)
from .domain.events import Event, FileImported, RequestRefused
from .domain.invoices import Invoice, InvoiceLine, Party, Supply, VatAtRate
from .domain.lifecycle.adapt import AdaptGranted, GrantAdapt
from .domain.lifecycle.adoption import AdoptRulebook, RulebookAdopted
from .domain.lifecycle.agreed_charge import AgreeCharge, ChargeAgreed
from .domain.lifecycle.closing import (
    CloseMonth,
    CorrectionIssued,
    MonthClosed,
    RunBegun,
    SettleYear,
    StatementIssued,
    YearSettled,
)
from .domain.lifecycle.connection import Connect, Connected, PointUpdated, UpdatePoint
from .domain.lifecycle.customer import (
    ChangeCustomer,
    ContractEnded,
    ContractStarted,
    CustomerChanged,
    EndContract,
    HandedOver,
    StartContract,
)
from .domain.lifecycle.invoicing import (
    DocumentInvoiced,
    InvoiceIssued,
    InvoicePart,
    InvoicingDone,
    IssueInvoices,
)
from .domain.lifecycle.lodging import (
    ApproveRequest,
    LodgeRequest,
    RejectRequest,
    RequestApproved,
    RequestLodged,
    RequestRejected,
)
from .domain.lifecycle.mending import MendPoint
from .domain.lifecycle.mrk import ChangeMrk, MrkIncreased, MrkReduced, RkCut, RkLifted
from .domain.lifecycle.party import ForgetParty, PartyForgotten, PartyRegistered, RegisterParty
from .domain.lifecycle.rate import ChangeRate, RateChanged, RateRebilled, RebillRate
from .domain.lifecycle.relief import GrantRelief, ReliefGranted
from .domain.lifecycle.retraction import Retract, Retracted
from .domain.lifecycle.rk import ChangeRk, ImposeRk, RkAgreed, RkImposed, RkTypeChanged
from .domain.lifecycle.season import GrantSeason, SeasonGranted
from .domain.lifecycle.supplier import SupplierSwitched, SwitchSupplier
from .domain.lifecycle.trial import ExtendTrial, StartTrial, TrialExtended, TrialStarted
from .domain.lifecycle.unused_mrk import ReduceUnusedMrk
from .domain.metering.confirmation import ConfirmReading, ReadingConfirmed
from .domain.metering.dials import ReadingRestated
from .domain.metering.profile import Profile
from .domain.metering.profile_day import Version
from .domain.metering.quarter_hours import AcceptGaps, GapsAccepted
from .domain.metering.reading import Reading, ReadingRecorded, ReadStates
from .domain.rulebook import Rulebook
from .domain.rulebook.adapt import AdaptPrices, AdaptRules
from .domain.rulebook.capacity import BackupFeeder, Ineligible, TechnologicalUse, Traction
from .domain.rulebook.ev_charging import EvCharging
from .domain.rulebook.figures import Cited, Deadline, Wait
from .domain.rulebook.interpretations import Interpretations
from .domain.rulebook.levels import CapacityPrices, EnergyPrice, Level, PartMonth, PartMonths
from .domain.rulebook.levies import Levy, LevyBand, LevyPrice, Vat
from .domain.rulebook.mrk import BelowRk, FreeReturn, MrkRules, NoBreaker, UnusedMrk
from .domain.rulebook.overruns import DeliveryOverrun, Heating, Overrun, Overruns
from .domain.rulebook.prices import Price
from .domain.rulebook.producers import Producers, RegionalPrices
from .domain.rulebook.rate import Band, Rate, RateChanges
from .domain.rulebook.reactive import (
    NoLoadColumn,
    NoLoadLosses,
    PowerFactor,
    PowerFactorRow,
    ReactiveExemptions,
    ReactiveSupply,
    SmallOfftake,
)
from .domain.rulebook.relief import Relief
from .domain.rulebook.rk import Bounds, DecreaseWait, Imposed, RkRules, TermRules, TypeChanges
from .domain.rulebook.season import Failure, SeasonRules
from .domain.rulebook.transformer import SecondaryMetering, TransformerFee
from .domain.rulebook.trial import TrialRules
from .domain.timeline.site import Site
from .domain.values.calendar import Month
from .domain.values.file_content import FileContent
from .domain.values.phrases import Phrase
from .projections.agenda.checklist import Checklist, Excerpt, Finding, Outgoing
from .projections.agenda.reading_sheet import ReadingDue
from .projections.agenda.task import Task
from .projections.audit.findings import Audit, Cause, Compared, Difference, Sum, Unchecked
from .projections.billing.sample import Sample
from .projections.billing.totals import Amounts, KindTotal, Summary, Totals
from .projections.corrections.amounts_due import YearResult
from .projections.corrections.movements import Movement
from .projections.plan.result import Alternative, Plan, PlannedMonth, Term
from .projections.requests.waiting import LodgedRequest
from .projections.standing import ContractSpan, PointState, StandingReading
from .projections.views import LogEntry, Period

__version__ = version("kapacita")
from .adapters.customer_view import CustomerView
from .adapters.invoices.annex import invoice_annex
from .adapters.invoices.folder import FilesWritten
from .adapters.invoices.sending import Mailing
from .adapters.ledger import read_command
from .adapters.network.archive import Archived
from .adapters.rulebooks.files import bundled_rulebooks
from .adapters.rulebooks.writing import rulebook_text
from .application.queries.adoptions import AdoptedRulebook
from .application.queries.explaining import Explanation
from .application.requests.outcomes import TableRead
from .application.verify.documents import NotReproduced
from .application.verify.log import Verification
from .application.verify.requests import Misjudged
from .domain.access import AccessGranted, AccessRevoked, Grant
from .domain.errors import OpenColumn
from .domain.invoices import LineBasis, Sent
from .domain.layouts import Layout, LayoutForgotten, LayoutSaved
from .domain.lifecycle.cancellation import (
    CancelInvoice,
    ConfirmInvoices,
    InvoiceCancelled,
    InvoicesConfirmed,
    PartCancelled,
)
from .domain.lifecycle.closing import LeaverClosed
from .domain.lifecycle.lodging import Askable
from .domain.lifecycle.sending import InvoiceSent, MarkSent
from .domain.lifecycle.set_price import PriceSet, SetPrice
from .domain.lifecycle.settings import Configure, Configured, LogoSet, SetLogo, Settings
from .domain.register import COMMANDS
from .projections.network.balance import Balance
from .projections.network.losses import Mover, OddLosses
from .projections.network.quantities import KindDue, Quantity
from .projections.plan.result import SingleRk

__all__ = [
    "COMMANDS",
    "AcceptGaps",
    "AccessGranted",
    "AccessRevoked",
    "AdaptGranted",
    "AdaptPrices",
    "AdaptRules",
    "AdoptRulebook",
    "AdoptedRulebook",
    "AgreeCharge",
    "Alternative",
    "Amounts",
    "ApproveRequest",
    "Archived",
    "Askable",
    "Audit",
    "BackupFeeder",
    "Balance",
    "Band",
    "BelowRk",
    "BillingError",
    "Bounds",
    "Breach",
    "CancelInvoice",
    "CapacityPrices",
    "Cause",
    "ChangeCustomer",
    "ChangeMrk",
    "ChangeRate",
    "ChangeRk",
    "ChargeAgreed",
    "Checklist",
    "Cited",
    "CloseMonth",
    "Command",
    "Compared",
    "Configure",
    "Configured",
    "ConfirmInvoices",
    "ConfirmReading",
    "Connect",
    "Connected",
    "ContractEnded",
    "ContractSpan",
    "ContractStarted",
    "Correction",
    "CorrectionIssued",
    "CorrectionLine",
    "Cost",
    "CustomerChanged",
    "CustomerView",
    "Deadline",
    "DecreaseWait",
    "DeliveryOverrun",
    "Difference",
    "DocumentInvoiced",
    "Doubt",
    "EndContract",
    "EnergyPrice",
    "Entered",
    "EvCharging",
    "Event",
    "Excerpt",
    "Explanation",
    "ExtendTrial",
    "Failure",
    "FileContent",
    "FileImported",
    "FileOptions",
    "FilesWritten",
    "Finding",
    "ForgetParty",
    "FreeReturn",
    "GapsAccepted",
    "Grant",
    "GrantAdapt",
    "GrantRelief",
    "GrantSeason",
    "HandedOver",
    "Heating",
    "ImportEntry",
    "ImportResult",
    "ImposeRk",
    "Imposed",
    "Ineligible",
    "InputError",
    "Interpretations",
    "Invoice",
    "InvoiceCancelled",
    "InvoiceIssued",
    "InvoiceLine",
    "InvoicePart",
    "InvoiceSent",
    "InvoicesConfirmed",
    "InvoicingDone",
    "IssueInvoices",
    "KapacitaError",
    "KindDue",
    "KindTotal",
    "Layout",
    "LayoutForgotten",
    "LayoutSaved",
    "LeaverClosed",
    "Ledger",
    "Level",
    "Levy",
    "LevyBand",
    "LevyPrice",
    "Line",
    "LineBasis",
    "LodgeRequest",
    "LodgedRequest",
    "LogEntry",
    "LogMovedError",
    "LogoSet",
    "Mailing",
    "Mark",
    "MarkSent",
    "MendPoint",
    "MeterLine",
    "MeterMonth",
    "MeterSummary",
    "Misjudged",
    "Month",
    "MonthClosed",
    "Movement",
    "Mover",
    "MrkIncreased",
    "MrkReduced",
    "MrkRules",
    "NoBreaker",
    "NoLoadColumn",
    "NoLoadLosses",
    "NotFoundError",
    "NotReproduced",
    "OddLosses",
    "Office",
    "OpenColumn",
    "Option",
    "Outcome",
    "Outgoing",
    "Overrun",
    "Overruns",
    "PartCancelled",
    "PartMonth",
    "PartMonths",
    "Party",
    "PartyForgotten",
    "PartyRegistered",
    "Period",
    "Phrase",
    "Plan",
    "PlannedMonth",
    "PointState",
    "PointUpdated",
    "PowerFactor",
    "PowerFactorRow",
    "Price",
    "PriceSet",
    "Problem",
    "Producers",
    "Profile",
    "Quantity",
    "Rate",
    "RateChanged",
    "RateChanges",
    "RateRebilled",
    "ReactiveExemptions",
    "ReactiveSupply",
    "ReadStates",
    "Reading",
    "ReadingConfirmed",
    "ReadingDue",
    "ReadingRecorded",
    "ReadingRestated",
    "ReadingSheet",
    "RebillRate",
    "ReduceUnusedMrk",
    "Refusal",
    "RegionalPrices",
    "RegisterParty",
    "RejectRequest",
    "Relief",
    "ReliefGranted",
    "RequestApproved",
    "RequestLodged",
    "RequestRefused",
    "RequestRejected",
    "Retract",
    "Retracted",
    "RkAgreed",
    "RkCut",
    "RkImposed",
    "RkLifted",
    "RkRules",
    "RkTypeChanged",
    "Rulebook",
    "RulebookAdopted",
    "RulebookCheck",
    "RulebookDifference",
    "RunBegun",
    "RunResult",
    "Sample",
    "SeasonGranted",
    "SeasonRules",
    "SecondaryMetering",
    "Sent",
    "SetLogo",
    "SetPrice",
    "Settings",
    "SettleYear",
    "SingleRk",
    "Site",
    "SmallOfftake",
    "StandingReading",
    "StartContract",
    "StartTrial",
    "Statement",
    "StatementIssued",
    "States",
    "StoreBusyError",
    "StoreError",
    "Sum",
    "Summary",
    "SupplierSwitched",
    "Supply",
    "SwitchSupplier",
    "TableRead",
    "Task",
    "TechnologicalUse",
    "Term",
    "TermRules",
    "Totals",
    "Traction",
    "TransformerFee",
    "TrialExtended",
    "TrialRules",
    "TrialStarted",
    "TypeChanges",
    "Unchecked",
    "UnusedMrk",
    "UpdatePoint",
    "Vat",
    "VatAtRate",
    "Verification",
    "Version",
    "Wait",
    "YearResult",
    "YearSettled",
    "alembic_filter",
    "bundled_rulebooks",
    "check_rulebook",
    "compare_rulebooks",
    "invoice_annex",
    "invoice_pdf",
    "invoice_ubl",
    "load_rulebook",
    "read_command",
    "read_meter",
    "rulebook_text",
]
