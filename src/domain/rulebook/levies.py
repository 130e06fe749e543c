"""What an operator bills on behalf of others: levies and VAT."""

from decimal import Decimal
from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, model_validator

from ...locales import tell
from ..values.fields import Amount, Name
from .figures import Cited, Percent, Section
from .prices import PerKwh, PerMonth


class LevyPrice(Section):
    per_energy: PerKwh | None = None
    per_month: PerMonth | None = None
    """For each point."""

    @property
    def is_stated(self) -> bool:
        return bool(self.per_energy or self.per_month)


class LevyBand(LevyPrice):
    up_to_kwh: Amount | None = None
    """The greatest yearly consumption in the band. The last band has none."""


class Levy(Cited, LevyPrice):
    """Beside `bands`, its own price is for points whose yearly consumption is not stated."""

    households: bool = True
    bands: tuple[LevyBand, ...] = ()
    """By the point's fact `yearly_kwh`."""
    bands_by_year: Annotated[int, Field(ge=1, le=5)] = 1
    """How many years back the consumption lies that decides the band."""
    points: dict[Name, LevyPrice] = {}
    """Points that have a price of their own."""
    exempt_points: tuple[Name, ...] = ()
    vat_percent: Percent | None = None
    """If not the rate under [vat]. It may be 0."""
    vat_exemption: Name | None = None
    """The reason that an invoice gives for a rate of 0."""

    @model_validator(mode="after")
    def _whole(self) -> Self:
        if not (self.is_stated or self.bands or self.points):
            raise ValueError(tell("book.levy-unpriced"))
        for number, band in enumerate(self.bands, 1):
            if not band.is_stated:
                raise ValueError(tell("book.levy-band-unpriced", number=number))
        for name, price in self.points.items():
            if not price.is_stated:
                raise ValueError(tell("book.levy-point-unpriced", point=name))
        for kind in "per_energy", "per_month":
            if getattr(self, kind) and self.bands and not any(getattr(b, kind) for b in self.bands):
                raise ValueError(tell("book.levy-beside-bands", key=kind))
        if both := [name for name in self.exempt_points if name in self.points]:
            raise ValueError(tell("book.levy-exempt-and-priced", point=both[0]))
        if self.bands and self.bands[-1].up_to_kwh is not None:
            raise ValueError(tell("book.levy-last-band"))
        for number, (band, following) in enumerate(pairwise(self.bands), 1):
            top, next_top = band.up_to_kwh, following.up_to_kwh
            if top is None or (next_top is not None and next_top <= top):
                raise ValueError(tell("book.levy-bands-unordered", number=number))
        return self

    def band_of(self, yearly_kwh: Decimal) -> int:
        """Return the band of a yearly consumption, counted from 1."""
        return 1 + sum(b.up_to_kwh is not None and yearly_kwh > b.up_to_kwh for b in self.bands)

    def names(self, point: str) -> bool:
        return point in self.points or point in self.exempt_points

    def is_due_at(self, point: str, *, household: bool) -> bool:
        return point in self.points or (
            point not in self.exempt_points and (self.households or not household)
        )


class Vat(Cited):
    percent: Percent
    exemption: Name | None = None
    """The reason that an invoice gives for a rate of 0."""
