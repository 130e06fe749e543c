"""What a decision says of seasonal points, and of their yearly test."""

from datetime import date
from typing import Annotated, Literal

from pydantic import Field

from ..values.fields import Voltage
from .figures import Cited, Months, Percent, Section


class Failure(Cited):
    """How a year that fails its test is priced again."""

    since: date = date.min
    """For years that end on this day or later."""
    floor_percent: Percent
    months: Literal["off-season", "all"] = "off-season"


class SeasonRules(Cited):
    levels: tuple[Voltage, ...] = ("VN", "NN")
    min_months: Months
    max_months: Months
    minimum_percent: Percent
    """The least RK outside the season."""
    new_values_a_year: Months = 0
    """How often a year its 12-month RK may take a new value, free of its term and of any wait."""
    energy_percent: Percent
    failure: Annotated[tuple[Failure, ...], Field(min_length=1)]

    def failure_in(self, year: int) -> Failure:
        begun = [rule for rule in self.failure if rule.since.year <= year]
        return max(begun or self.failure[:1], key=lambda rule: rule.since)


class SeasonInterpretations(Section):
    season_minimum_all_year: bool = False
    """A seasonal point's lower minimum holds within its season too."""
    season_peak: Literal["year", "repriced-months"] = "year"
    season_overruns_fall_away: bool = True
