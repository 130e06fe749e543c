"""Registering a party, which is a customer, a supplier or an operator, and forgetting it.

The log can never forget, so a party's details stay outside it. Its event holds only their seal,
which is a salted hash.
"""

import hashlib
import json
import re
from datetime import date
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import Field, ValidationInfo, field_validator

from ...locales import tell
from ..commands import Command
from ..events import Event
from ..fields import Name, Remark
from ..identifiers import Country, Dic, Email, Iban, Ico, Text, VatId

YEARS_KEPT = 10  # 222/2004 § 76(1), § 85o(15)
DETAILS = frozenset(
    {"name", "street", "city", "postcode", "country", "email", "footer"}
    | {"ico", "dic", "vat_id", "register_", "iban"}
)


class PartyCommand(Command):
    party: Name = Field(description="the text that stands as customer, supplier or operator")


class RegisterParty(PartyCommand):
    """Register what invoices say of a party. A later one replaces it for later invoices."""

    command: Literal["register-party"] = "register-party"
    name: Name
    street: Text
    city: Name
    country: Country = Field(default="SK", description="its two-letter code; SK if absent")
    postcode: Text
    ico: Ico | None = None
    dic: Dic | None = Field(default=None, description="a buyer with one also gets e-invoices")
    vat_id: VatId | None = None
    register_: Remark | None = Field(
        default=None,
        validation_alias="register",
        serialization_alias="register",
        description="its entry in the commercial register",
    )
    email: Email | None = None
    iban: Iban | None = None
    due_days: Annotated[int, Field(ge=0, le=365)] = Field(
        default=14, description="the days that it has to pay; 14 if absent"
    )
    footer: Remark | None = Field(default=None, description="for an operator's invoices")

    @field_validator("postcode")
    @classmethod
    def _slovak_has_five_digits(cls, given: str, info: ValidationInfo) -> str:
        if info.data.get("country") != "SK" or re.fullmatch(r"[0-9]{3}\s?[0-9]{2}", given):
            return given
        if re.fullmatch("[0-9]{4}", given):
            return f"0{given}"  # a spreadsheet has dropped its zero
        raise ValueError(tell("party.not-a-postcode", given=repr(given)))

    def details(self) -> str:
        """As they are sealed and stored."""
        stated = self.model_dump(include=set(DETAILS), by_alias=True, exclude_none=True)
        return json.dumps(stated, ensure_ascii=False, sort_keys=True, separators=(",", ":"))


class ForgetParty(PartyCommand):
    """Delete a party's details, once it has no contract and its invoices need not be kept."""

    command: Literal["forget-party"] = "forget-party"
    reason: Remark


class Details(NamedTuple):
    """What is kept beside the log for the registration at `position`."""

    position: int
    salt: str
    text: str

    @property
    def seal(self) -> str:
        return seal(self.salt, self.text)

    def stated(self) -> dict[str, Any]:
        return dict(json.loads(self.text))


def seal(salt: str, details: str) -> str:
    return hashlib.sha256(f"{salt}\n{details}".encode(errors="replace")).hexdigest()


class PartyEvent(Event):
    party: str


class PartyRegistered(PartyEvent):
    TOPIC = "party.registered"
    seal: str
    due_days: int


class PartyForgotten(PartyEvent):
    TOPIC = "party.forgotten"
    reason: str
    registrations: tuple[int, ...]
    """The positions of those whose details are deleted."""


class Ties(NamedTuple):
    """What may keep a party from being forgotten."""

    contracts_end: date | None
    """The first day after all its contracts. `date.max` if one has no end."""
    last_invoice: date | None
