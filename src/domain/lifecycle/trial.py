"""Trial operation."""

from typing import Literal

from pydantic import Field

from ..commands import DatedCommand, PointCommand
from ..events import Change
from ..fields import Count, TrialPurpose


class StartTrial(DatedCommand):
    """Approve trial operation."""

    command: Literal["start-trial"] = "start-trial"
    months: Count
    purpose: TrialPurpose = "capacity"
    by_agreement: bool = Field(default=False, description="the operator agreed to a longer trial")


class ExtendTrial(PointCommand):
    """Extend trial operation."""

    command: Literal["extend-trial"] = "extend-trial"
    months: Count
    by_agreement: bool = Field(default=False, description="the operator agreed to a longer trial")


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
