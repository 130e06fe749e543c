"""The building blocks of a rulebook: a cited section, and a price with its unit."""

import re
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, PlainSerializer, PlainValidator, WithJsonSchema

from ..calendar import Month, working_day_from, working_day_until
from ..fields import Name, Remark
from ..quantities import ARITHMETIC, shown

Factor = Annotated[Decimal, Field(ge=0, le=10**6)]
Months = Annotated[int, Field(ge=0, le=120)]
Days = Annotated[int, Field(ge=0, le=366)]

_PRICE = r"([0-9]{1,9}(?:[.,][0-9]{1,10})?) *(?:EUR|€) */ *"


class Section(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", use_attribute_docstrings=True)


class Cited(Section):
    clause: Name
    """Where the decision says so."""
    reading: Remark | None = None
    """The stored name of `interpretation`."""

    @property
    def interpretation(self) -> str | None:
        """Set where the decision leaves this open: the name of one of ours, or a sentence."""
        return self.reading


@dataclass(frozen=True, slots=True)
class Price:
    """A price as the decision prints it, and in euros per kW, kWh, kvarh, A, MVA or month."""

    printed: Decimal
    unit: str
    eur: Decimal

    def __str__(self) -> str:
        return f"{self.printed:f} EUR/{self.unit}"


def _priced(*units: str) -> tuple[Any, ...]:
    """The first unit is the base; a second one is a thousand of it."""
    pattern = f"{_PRICE}({'|'.join(units)})"
    example = " or ".join(f'"1.25 EUR/{unit}"' for unit in units)

    def parse(text: object) -> Price:
        if isinstance(text, Price):
            return text
        found = re.fullmatch(pattern, text.strip()) if isinstance(text, str) else None
        if not found:
            raise ValueError(f"a price here needs its unit, in quotes: {example}; found {text}")
        printed = Decimal(found[1].replace(",", "."))
        per_base = printed if found[2] == units[0] else ARITHMETIC.scaleb(printed, -3)
        return Price(printed, found[2], shown(per_base))

    schema = {"type": "string", "pattern": f"^{pattern}$", "examples": [f"1.25 EUR/{units[0]}"]}
    return PlainValidator(parse), PlainSerializer(str), WithJsonSchema(schema)


PerKw = Annotated[Price, *_priced("kW", "MW")]
PerKwh = Annotated[Price, *_priced("kWh", "MWh")]
PerKvarh = Annotated[Price, *_priced("kvarh", "Mvarh")]
PerAmpere = Annotated[Price, *_priced("A")]
PerMva = Annotated[Price, *_priced("MVA")]
PerMonth = Annotated[Price, *_priced("month")]
PerTenWatts = Annotated[Price, *_priced("10W")]


class Deadline(Cited):
    day: Annotated[int, Field(ge=1, le=28)] | Literal["last", "last-working"]
    """The day of the month before the change."""
    month_after: bool = False
    """The day lies in the month that the change begins."""
    next_working_day: bool = False
    """A day of rest moves it to the next working day."""

    def for_change_on(self, effective: date) -> date:
        month = Month.of(effective).plus(0 if self.month_after else -1)
        if self.day == "last-working":
            return working_day_until(month.last_day)
        day = month.last_day if self.day == "last" else month.start.replace(day=self.day)
        return working_day_from(day) if self.next_working_day else day


class Wait(Cited):
    months: Months
