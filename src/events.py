"""The events of the feed, `Ledger.events`. Each class's name, `TOPIC` and fields are a promise."""

from .application.store.mapper import EventMapper
from .domain.access import AccessGranted, AccessRevoked
from .domain.events import Event, FileImported, RequestRefused
from .domain.layouts import LayoutForgotten, LayoutSaved
from .domain.lifecycle.adapt import AdaptGranted
from .domain.lifecycle.adoption import RulebookAdopted
from .domain.lifecycle.agreed_charge import ChargeAgreed
from .domain.lifecycle.cancellation import InvoiceCancelled, InvoicesConfirmed, PartCancelled
from .domain.lifecycle.closing import (
    CorrectionIssued,
    LeaverClosed,
    MonthClosed,
    RunBegun,
    StatementIssued,
    YearSettled,
)
from .domain.lifecycle.connection import Connected, PointUpdated
from .domain.lifecycle.customer import ContractEnded, ContractStarted, CustomerChanged, HandedOver
from .domain.lifecycle.invoicing import DocumentInvoiced, InvoiceIssued, InvoicingDone
from .domain.lifecycle.lodging import RequestApproved, RequestLodged, RequestRejected
from .domain.lifecycle.mrk import MrkIncreased, MrkReduced, RkCut, RkLifted
from .domain.lifecycle.party import PartyForgotten, PartyRegistered
from .domain.lifecycle.rate import RateChanged, RateRebilled
from .domain.lifecycle.relief import ReliefGranted
from .domain.lifecycle.retraction import Retracted
from .domain.lifecycle.rk import RkAgreed, RkImposed, RkTypeChanged
from .domain.lifecycle.season import SeasonGranted
from .domain.lifecycle.sending import InvoiceSent
from .domain.lifecycle.set_price import PriceSet
from .domain.lifecycle.settings import Configured, LogoSet
from .domain.lifecycle.supplier import SupplierSwitched
from .domain.lifecycle.trial import TrialExtended, TrialStarted
from .domain.metering.confirmation import ReadingConfirmed
from .domain.metering.dials import ReadingRestated
from .domain.metering.quarter_hours import GapsAccepted
from .domain.metering.reading import ReadingRecorded

__all__ = [
    "AccessGranted",
    "AccessRevoked",
    "AdaptGranted",
    "ChargeAgreed",
    "Configured",
    "Connected",
    "ContractEnded",
    "ContractStarted",
    "CorrectionIssued",
    "CustomerChanged",
    "DocumentInvoiced",
    "Event",
    "EventMapper",
    "FileImported",
    "GapsAccepted",
    "HandedOver",
    "InvoiceCancelled",
    "InvoiceIssued",
    "InvoiceSent",
    "InvoicesConfirmed",
    "InvoicingDone",
    "LayoutForgotten",
    "LayoutSaved",
    "LeaverClosed",
    "LogoSet",
    "MonthClosed",
    "MrkIncreased",
    "MrkReduced",
    "PartCancelled",
    "PartyForgotten",
    "PartyRegistered",
    "PointUpdated",
    "PriceSet",
    "RateChanged",
    "RateRebilled",
    "ReadingConfirmed",
    "ReadingRecorded",
    "ReadingRestated",
    "ReliefGranted",
    "RequestApproved",
    "RequestLodged",
    "RequestRefused",
    "RequestRejected",
    "Retracted",
    "RkAgreed",
    "RkCut",
    "RkImposed",
    "RkLifted",
    "RkTypeChanged",
    "RulebookAdopted",
    "RunBegun",
    "SeasonGranted",
    "StatementIssued",
    "SupplierSwitched",
    "TrialExtended",
    "TrialStarted",
    "YearSettled",
]
