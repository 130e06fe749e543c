"""Seasonal points."""

from typing import Literal

from pydantic import Field

from ..commands import PointCommand
from ..events import Change
from ..fields import Year
from ..inputs import Season


class GrantSeason(PointCommand):
    """Declare a point seasonal for a year."""

    command: Literal["grant-season"] = "grant-season"
    year: Year
    season: Season = Field(description="the months in season, such as 5,6,7,8,9")


class SeasonGranted(Change):
    """`effective` is 1 January."""

    TOPIC = "contract.season-granted"
    SLOT = "season"
    season: tuple[int, ...]
