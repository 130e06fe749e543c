"""What a poor power factor costs, and reactive energy that is supplied to the network."""

from decimal import Decimal
from itertools import pairwise
from typing import Literal

from pydantic import field_validator

from ...locales import tell
from ..values.fields import Name, Voltage
from .figures import Cited, Factor, Percent, Section, Surcharge
from .prices import PerKvarh, PerKwh


class PowerFactorRow(Section):
    """tg φ from `least`, up to the next row."""

    least: Factor
    percent: Surcharge


class NoLoadColumn(Section):
    core: Literal["old", "new"]
    kv: tuple[Factor, ...]
    kvarh: dict[int, Factor]
    """By rating in kVA, for one hour a day over a month."""


class NoLoadLosses(Cited):
    hours: Factor
    secondary_metering_only: bool = False
    """A meter before the transformer has measured these losses already."""
    columns: tuple[NoLoadColumn, ...]


class ReactiveScope(Cited):
    levels: tuple[Voltage, ...]
    above_rk_kw: Factor | None = None
    spares_vulnerable: bool = False


class ReactiveSupply(ReactiveScope):
    price: PerKvarh


class SmallOfftake(Cited):
    """A producer that draws less than this share of RK × hours pays no surcharge."""

    percent: Percent
    hours: Factor


class ReactiveExemptions(Cited):
    """They hold whatever reactive charges a rulebook adds."""

    spares_vulnerable: bool = False
    """A vulnerable customer on NN pays neither charge."""
    small_offtake: SmallOfftake | None = None


class PowerFactor(ReactiveScope):
    capacity_base: Literal["peak", "payment"]
    """The peak at the price of RK, or the month's capacity payment."""
    energy_percent: Surcharge = Decimal(100)
    energy_plus: PerKwh | None = None
    energy_minus: PerKwh | None = None
    rates: tuple[Name, ...] = ()
    """On NN, the rates that pay it. All, if empty."""
    table: tuple[PowerFactorRow, ...]
    no_load: NoLoadLosses | None = None
    small_offtake: SmallOfftake | None = None

    @field_validator("table")
    @classmethod
    def _ascending(cls, table: tuple[PowerFactorRow, ...]) -> tuple[PowerFactorRow, ...]:
        for number, (row, following) in enumerate(pairwise(table), 2):
            if following.least <= row.least:
                raise ValueError(tell("book.rows-unordered", number=number, least=row.least))
        return table
