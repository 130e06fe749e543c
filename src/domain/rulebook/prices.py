"""A price with its unit, read as a decision prints it: "4 845,3000 €/MW/mesiac"."""

import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal
from typing import Annotated, Any

from pydantic import PlainSerializer, PlainValidator, WithJsonSchema

from ...locales import either, tell
from ..values.quantities import ARITHMETIC, shown

_NUMBER = (
    r"[0-9]{1,9}(?:[.,][0-9]{1,10})?"
    r"|[0-9]{1,3}(?: [0-9]{3}){1,2}(?:[.,][0-9]{1,10})?"
    r"|[0-9]{1,3}(?:\.[0-9]{3}){1,2},[0-9]{1,10}"
)
_UNITS = ("kW", "MW", "kWh", "MWh", "kvarh", "Mvarh", "A", "MVA", "month", "10W")
_SPELLINGS = {unit.casefold(): unit for unit in _UNITS} | {"1a": "A", "ampér": "A"}
_SPELLINGS |= dict.fromkeys(("mesiac", "mes", "mes.", "mesačne"), "month")
_FOR_A_POINT = ("om", "odbernémiesto", "point")
_PAID_MONTHLY = ("kW", "MW", "A", "MVA", "10W")


@dataclass(frozen=True, slots=True)
class Price:
    """A price as the decision prints it, and in euros per kW, kWh, kvarh, A, MVA or month."""

    printed: Decimal
    unit: str
    eur: Decimal

    def __str__(self) -> str:
        return f"{self.printed:f} EUR/{self.unit}"


def printed_number(text: str) -> Decimal | None:
    """Read a number with a decimal comma or point, and perhaps spaces between its thousands."""
    text = unicodedata.normalize("NFKC", text).strip()
    if not re.fullmatch(_NUMBER, text):
        return None
    digits = text.replace(".", "") if "," in text else text
    return Decimal(digits.replace(" ", "").replace(",", "."))


def _unit_of(per: str) -> str:
    """Return the unit that follows the euro sign. An unknown one comes back as it was written."""
    parts = [part for part in per.replace(" ", "").removeprefix("/").split("/") if part]
    units = [_SPELLINGS.get(p.casefold(), p) for p in parts if p.casefold() not in _FOR_A_POINT]
    if len(units) == 2 and units[0] in _PAID_MONTHLY and units[1] == "month":
        return units[0]
    return "/".join(units)


def _example(units: tuple[str, ...]) -> str:
    return either(f'"1.25 EUR/{unit}"' for unit in units)


def _read(text: object, units: tuple[str, ...]) -> Price:
    plain = unicodedata.normalize("NFKC", str(text)).replace("[", "").replace("]", "")
    found = re.fullmatch(r"(.*?)(?:EUR|€)(.*)", plain.strip(), re.IGNORECASE)
    if not isinstance(text, str) or not found:
        raise ValueError(tell("book.price-needs-unit", example=_example(units), value=text))
    if (printed := printed_number(found[1])) is None:
        raise ValueError(
            tell("book.not-a-price", value=repr(found[1].strip()), example=_example(units))
        )
    # Decisions print a monthly payment as so many euros, and no more.
    unit = _unit_of(found[2]) or ("month" if units == ("month",) else "")
    if re.search("/(rok|ročne|year)$", f"/{unit}", re.IGNORECASE):
        raise ValueError(tell("book.price-for-a-year", value=text))
    if unit in _UNITS and unit not in units:
        raise ValueError(
            tell("book.price-in-other-unit", wanted=either(units), value=text, unit=unit)
        )
    if unit not in units:
        raise ValueError(tell("book.price-needs-unit", example=_example(units), value=text))
    per_base = printed if unit == units[0] else ARITHMETIC.scaleb(printed, -3)
    return Price(printed, unit, shown(per_base))


def _priced(*units: str) -> tuple[Any, ...]:
    """The first unit is the base; a second one is a thousand of it."""
    schema = {
        "type": "string",
        "pattern": r"^\s*[0-9][0-9\s.,]*\[?\s*([Ee][Uu][Rr]|€)",
        "examples": [f"1.25 EUR/{unit}" for unit in units],
    }
    read = PlainValidator(lambda text: text if isinstance(text, Price) else _read(text, units))
    return read, PlainSerializer(str), WithJsonSchema(schema)


PerKw = Annotated[Price, *_priced("kW", "MW")]
PerKwh = Annotated[Price, *_priced("kWh", "MWh")]
PerKvarh = Annotated[Price, *_priced("kvarh", "Mvarh")]
PerAmpere = Annotated[Price, *_priced("A")]
PerMva = Annotated[Price, *_priced("MVA")]
PerMonth = Annotated[Price, *_priced("month")]
PerTenWatts = Annotated[Price, *_priced("10W")]
