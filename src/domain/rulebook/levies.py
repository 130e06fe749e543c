"""What an operator bills on behalf of others: levies and VAT."""

from typing import Self

from pydantic import model_validator

from ..fields import Percent
from .figures import Cited, PerKwh, PerMonth


class Levy(Cited):
    per_energy: PerKwh | None = None
    per_month: PerMonth | None = None
    households: bool = True

    @model_validator(mode="after")
    def _priced(self) -> Self:
        if not self.per_energy and not self.per_month:
            raise ValueError("give per_energy or per_month")
        return self


class Vat(Cited):
    percent: Percent
