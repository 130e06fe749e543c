"""What may happen at a delivery point, with a module for each subject.

A subject's module has its commands, the events that they record, what each event does to a day's
state, and the rules that judge it. This file is the register of those subjects.
"""

from ..commands import Command
from ..events import Change
from ..metering.confirmation import ConfirmReading
from ..metering.quarter_hours import AcceptGaps
from ..metering.reading import Reading
from ..timeline.rules import Checks
from . import (
    adapt,
    agreed_charge,
    connection,
    customer,
    mrk,
    rate,
    relief,
    rk_rules,
    season,
    supplier,
    trial,
)
from .adapt import GrantAdapt
from .adoption import AdoptRulebook
from .agreed_charge import AgreeCharge
from .closing import CloseMonth, SettleYear
from .connection import Connect, UpdatePoint
from .customer import ChangeCustomer, EndContract, StartContract
from .invoicing import IssueInvoices
from .mending import MendPoint
from .mrk import ChangeMrk
from .party import ForgetParty, RegisterParty
from .rate import ChangeRate, RebillRate
from .relief import GrantRelief
from .retraction import Retract
from .rk import ChangeRk, ImposeRk
from .season import GrantSeason
from .supplier import SwitchSupplier
from .trial import ExtendTrial, StartTrial
from .unused_mrk import ReduceUnusedMrk

COMMANDS: dict[str, type[Command]] = {
    model.model_fields["command"].default: model
    for model in (
        AdoptRulebook,
        Connect,
        UpdatePoint,
        StartContract,
        ChangeRk,
        ImposeRk,
        ChangeMrk,
        ReduceUnusedMrk,
        ChangeRate,
        RebillRate,
        StartTrial,
        ExtendTrial,
        GrantAdapt,
        GrantSeason,
        GrantRelief,
        AgreeCharge,
        SwitchSupplier,
        ChangeCustomer,
        EndContract,
        Reading,
        ConfirmReading,
        AcceptGaps,
        CloseMonth,
        SettleYear,
        RegisterParty,
        IssueInvoices,
        ForgetParty,
        MendPoint,
        Retract,
    )
}
"""Every command that a history may hold, by its name."""


RULES: dict[type[Change], Checks] = {
    kind: rules
    for subject in (
        adapt,
        agreed_charge,
        connection,
        customer,
        mrk,
        rate,
        relief,
        rk_rules,
        season,
        supplier,
        trial,
    )
    for kind, rules in subject.RULES.items()
}
"""How each kind of request is judged."""
