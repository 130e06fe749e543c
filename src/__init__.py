"""Kapacita's public API. Every name here is a promise; everything else may change."""

from importlib.metadata import version

from . import events as events
from .adapters.imports.meter_summary import read_meter
from .adapters.invoices.pdf import invoice_pdf
from .adapters.invoices.ubl import invoice_ubl
from .adapters.ledger import Ledger
from .adapters.rulebooks.comparison import compare_rulebooks
from .adapters.rulebooks.files import load_rulebook
from .adapters.sql.alembic import alembic_filter
from .adapters.tables.options import FileOptions
from .application.ledger.bills import BillingError
from .application.requests.outcomes import ImportResult, Outcome
from .domain.commands import Command
from .domain.documents import Correction, CorrectionLine, Doubt, Line, Refusal, Statement
from .domain.errors import (
    InputError,
    KapacitaError,
    LogMovedError,
    NotFoundError,
    StoreBusyError,
    StoreError,
)
from .domain.invoices import Invoice, Party
from .domain.lifecycle.adapt import GrantAdapt
from .domain.lifecycle.adoption import AdoptRulebook
from .domain.lifecycle.agreed_charge import AgreeCharge
from .domain.lifecycle.closing import CloseMonth, SettleYear
from .domain.lifecycle.connection import Connect, UpdatePoint
from .domain.lifecycle.customer import ChangeCustomer, EndContract, StartContract
from .domain.lifecycle.invoicing import IssueInvoices
from .domain.lifecycle.lodging import ApproveRequest, LodgeRequest, RejectRequest
from .domain.lifecycle.mending import MendPoint
from .domain.lifecycle.mrk import ChangeMrk
from .domain.lifecycle.party import ForgetParty, RegisterParty
from .domain.lifecycle.rate import ChangeRate, RebillRate
from .domain.lifecycle.relief import GrantRelief
from .domain.lifecycle.retraction import Retract
from .domain.lifecycle.rk import ChangeRk, ImposeRk
from .domain.lifecycle.season import GrantSeason
from .domain.lifecycle.supplier import SwitchSupplier
from .domain.lifecycle.trial import ExtendTrial, StartTrial
from .domain.lifecycle.unused_mrk import ReduceUnusedMrk
from .domain.metering.confirmation import ConfirmReading
from .domain.metering.quarter_hours import AcceptGaps
from .domain.metering.reading import Reading
from .projections.plan.result import Plan
from .projections.requests.waiting import LodgedRequest

__version__ = version("kapacita")

__all__ = [
    "AcceptGaps",
    "AdoptRulebook",
    "AgreeCharge",
    "ApproveRequest",
    "BillingError",
    "ChangeCustomer",
    "ChangeMrk",
    "ChangeRate",
    "ChangeRk",
    "CloseMonth",
    "Command",
    "ConfirmReading",
    "Connect",
    "Correction",
    "CorrectionLine",
    "Doubt",
    "EndContract",
    "ExtendTrial",
    "FileOptions",
    "ForgetParty",
    "GrantAdapt",
    "GrantRelief",
    "GrantSeason",
    "ImportResult",
    "ImposeRk",
    "InputError",
    "Invoice",
    "IssueInvoices",
    "KapacitaError",
    "Ledger",
    "Line",
    "LodgeRequest",
    "LodgedRequest",
    "LogMovedError",
    "MendPoint",
    "NotFoundError",
    "Outcome",
    "Party",
    "Plan",
    "Reading",
    "RebillRate",
    "ReduceUnusedMrk",
    "Refusal",
    "RegisterParty",
    "RejectRequest",
    "Retract",
    "SettleYear",
    "StartContract",
    "StartTrial",
    "Statement",
    "StoreBusyError",
    "StoreError",
    "SwitchSupplier",
    "UpdatePoint",
    "alembic_filter",
    "compare_rulebooks",
    "invoice_pdf",
    "invoice_ubl",
    "load_rulebook",
    "read_meter",
]
