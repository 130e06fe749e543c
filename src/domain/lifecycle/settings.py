"""What an operator chooses once about its invoices. Each choice is an event, so a backup has it."""

from base64 import b64encode
from datetime import date
from typing import Annotated, Literal, Self

from pydantic import Field, SerializationInfo, StringConstraints, field_serializer, model_validator

from ...locales import tell
from ..commands import Command, names_listed
from ..documents import Record
from ..events import Event
from ..returns import RETURNS
from ..subject import Subject
from ..values.calendar import DAY, Month, nth_working_day
from ..values.fields import Name, Remark
from ..values.file_content import digest_of
from ..values.identifiers import Text
from ..values.named_fields import FOR_THE_LOG

DayOfSupply = Literal["period-end", "invoice"]
PohodaCode = Annotated[Text, StringConstraints(max_length=19)]


class Settings(Record):
    """All that one operator has chosen. `Configure` describes each."""

    number_prefix: int | None = None
    day_of_supply: DayOfSupply = "period-end"
    invoice_days: int | None = None
    supplier_invoice_days: int | None = None
    pohoda_accounting: str | None = None
    pohoda_vat_class: str | None = None
    deadlines: str | None = None

    def returns(self) -> list[str]:
        """Return the names of the returns whose deadlines are on the agenda."""
        return list(RETURNS) if self.deadlines == "all" else names_listed(self.deadlines)

    def term(self, month: Month, *, to_a_supplier: bool) -> date | None:
        """Return the last day for a month's invoice under the operator's operating rules."""
        if to_a_supplier and self.supplier_invoice_days:
            return nth_working_day(month.plus(1), self.supplier_invoice_days)
        if not to_a_supplier and self.invoice_days:
            return month.last_day + DAY * self.invoice_days
        return None


class Configure(Command):
    """Choose how an operator's invoices are numbered, dated and booked. Other choices stay."""

    FIRST_FIELD = "operator"

    command: Literal["configure"] = "configure"
    operator: Name | None = Field(default=None, description="needless while there is one")
    number_prefix: Annotated[int, Field(ge=10, le=99)] | None = Field(
        default=None, description="the first two digits of its numbers; 77 gives 7727000001"
    )
    day_of_supply: DayOfSupply | None = Field(
        default=None, description="the period's last day, or for a landlord the invoice's"
    )
    # The longest that 207/2023 § 59(4)(j) and (5)(k) allow.
    invoice_days: Annotated[int, Field(ge=1, le=14)] | None = Field(
        default=None, description="days after a month in which it invoices a customer"
    )
    supplier_invoice_days: Annotated[int, Field(ge=1, le=5)] | None = Field(
        default=None, description="working days after a month in which it invoices a supplier"
    )
    pohoda_accounting: PohodaCode | None = Field(
        default=None, description="its code of the posting (predkontácia) in Pohoda"
    )
    pohoda_vat_class: PohodaCode | None = Field(
        default=None, description="its code of the VAT class (členenie DPH) in Pohoda"
    )
    deadlines: Name | None = Field(
        default=None, description=f"returns for the agenda: all, or some of {', '.join(RETURNS)}"
    )
    clear: Name | None = Field(default=None, description="choices to drop, such as invoice_days")

    @model_validator(mode="after")
    def _chooses_something(self) -> Self:
        for name in names_listed(self.clear):
            if name not in Settings.model_fields or name in self._stated():
                raise ValueError(tell("mend.cannot-clear", name=name))
        for name in Settings(deadlines=self.deadlines).returns():
            if name not in RETURNS:
                raise ValueError(tell("returns.unknown", name=name, known=", ".join(RETURNS)))
        if not self._stated() and not self.clear:
            raise ValueError(tell("settings.nothing-chosen"))
        return self

    def _stated(self) -> dict[str, object]:
        return self.model_dump(include=set(Settings.model_fields), exclude_none=True)

    def after(self, earlier: Settings) -> Settings:
        kept = earlier.model_dump(exclude=set(names_listed(self.clear)))
        return Settings.model_validate(kept | self._stated())


class Configured(Event):
    TOPIC = "office.configured"

    operator: str
    settings: Settings
    """All that holds from now on, and not only what has changed."""


class SetLogo(Command):
    """Keep the logo for an operator's invoices. With no picture, they have none."""

    FIRST_FIELD = "logo"

    command: Literal["set-logo"] = "set-logo"
    logo: Remark | None = Field(default=None, description="the path of a PNG, JPEG or SVG file")
    operator: Name | None = Field(default=None, description="needless while there is one")
    content: bytes | str | None = Field(
        default=None, repr=False, description="the picture in base64, in place of a file"
    )

    @field_serializer("content", when_used="json-unless-none")
    def _as_text(self, content: bytes | str, info: SerializationInfo) -> str:
        if info.context is FOR_THE_LOG:
            return digest_of(content)
        return content if isinstance(content, str) else b64encode(content).decode()


class LogoSet(Event):
    TOPIC = "logo-set"

    operator: str
    picture: str | None = None
    """It is in base64."""


SUBJECT = Subject(commands=(Configure, SetLogo))
