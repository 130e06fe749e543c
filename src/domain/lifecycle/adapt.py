"""Adapt."""

from typing import Literal

from ..commands import DatedCommand
from ..events import Change
from ..fields import AdaptPurpose


class GrantAdapt(DatedCommand):
    """Grant Adapt until the end of the year."""

    command: Literal["grant-adapt"] = "grant-adapt"
    purpose: AdaptPurpose = "seasonal"


class AdaptGranted(Change):
    TOPIC = "contract.adapt-granted"
    SLOT = "adapt"
    purpose: AdaptPurpose
