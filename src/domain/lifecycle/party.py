"""Registering a party, which is a customer, a supplier or an operator, and forgetting it.

The log can never forget, so a party's details stay outside it. Its event holds only their seal,
which is a salted hash.
"""

import hashlib
import json
import re
from datetime import date
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from ...locales import tell
from ..commands import Command, names_listed
from ..events import Event
from ..subject import Subject
from ..values.fields import Name, Remark
from ..values.identifiers import Bic, Country, Dic, Email, Iban, Text, VatId, country_of, ico_in

YEARS_KEPT = 10  # 222/2004 § 76(1), § 85o(15)
DETAILS = frozenset(
    {"name", "street", "city", "postcode", "country", "email", "footer"}
    | {"ico", "dic", "vat_id", "register_", "iban", "bic", "order_reference"}
)


_OPTIONAL = {"country", "email", "footer", "ico", "dic", "vat_id", "register", "iban", "due_days"}
_OPTIONAL |= {"bic", "order_reference"}
DUE_DAYS = 14


class Particulars(NamedTuple):
    """All that one registration says of a party."""

    text: str
    """Its details, as they are sealed and stored."""
    due_days: int


class PartyCommand(Command):
    FIRST_FIELD = "party"

    party: Name = Field(description="the text that stands as customer, supplier or operator")


class RegisterParty(PartyCommand):
    """Register what invoices say of a party. What it leaves out stays as it was."""

    command: Literal["register-party"] = "register-party"
    name: Name
    street: Text
    city: Name
    country: Country = Field(default="SK", description="its two-letter code; SK at first")
    postcode: Text
    ico: Text | None = None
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
    bic: Bic | None = Field(default=None, description="of its bank, for the payment code")
    order_reference: Text | None = Field(
        default=None, description="the number of its order, which its invoices quote"
    )
    due_days: Annotated[int, Field(ge=0, le=365)] = Field(
        default=DUE_DAYS, description="the days that it has to pay; 14 at first"
    )
    footer: Remark | None = Field(default=None, description="for an operator's invoices")
    clear: Name | None = Field(default=None, description="fields to empty, such as dic,due_days")

    @model_validator(mode="after")
    def _clears_what_it_may(self) -> Self:
        for name in self._cleared():
            if name not in _OPTIONAL or name in self._stated():
                raise ValueError(tell("mend.cannot-clear", name=name))
        return self

    @model_validator(mode="after")
    def _a_foreigner_states_its_country(self) -> Self:
        if self.vat_id and not self.vat_id.startswith("SK") and "country" not in self._stated():
            country = country_of(self.vat_id)
            raise ValueError(tell("party.country-unstated", given=repr(self.vat_id), name=country))
        return self

    @field_validator("ico")
    @classmethod
    def _is_one_of_its_country(cls, given: str | None, info: ValidationInfo) -> str | None:
        return given and ico_in(info.data.get("country", ""), given)

    @field_validator("postcode")
    @classmethod
    def _slovak_has_five_digits(cls, given: str, info: ValidationInfo) -> str:
        if info.data.get("country") != "SK" or re.fullmatch(r"[0-9]{3}\s?[0-9]{2}|[0-9]{4}", given):
            return given
        raise ValueError(tell("party.not-a-postcode", given=repr(given)))

    def _cleared(self) -> list[str]:
        return names_listed(self.clear)

    def _stated(self) -> dict[str, Any]:
        names = (DETAILS | {"due_days"}) & self.model_fields_set
        return self.model_dump(include=set(names), by_alias=True, exclude_none=True)

    def after(self, earlier: Particulars | None) -> Particulars:
        """Return what the party is registered with, once this follows what it had."""
        had = json.loads(earlier.text) | {"due_days": earlier.due_days} if earlier else {}
        kept = {name: value for name, value in had.items() if name not in self._cleared()}
        now: dict[str, Any] = {"country": "SK", "due_days": DUE_DAYS} | kept | self._stated()
        if now["country"] == "SK" and len(self.postcode) == 4:
            now["postcode"] = f"0{self.postcode}"  # a spreadsheet has dropped its zero
        due_days = now.pop("due_days")
        text = json.dumps(now, ensure_ascii=False, sort_keys=True, separators=(",", ":"))
        return Particulars(text, due_days)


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


SUBJECT = Subject(commands=(RegisterParty, ForgetParty))
