"""The numbers by which a party is known, each with its check digits."""

import re
from collections.abc import Callable
from decimal import Decimal
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator
from stdnum import bic, iban, vatin
from stdnum.cz.dic import calc_check_digit_legal
from stdnum.sk import dph

from ...locales import tell
from .fields import Name

_PREFIXES = {"EL": "GR", "XI": "GB"}  # those of VAT ids that are not their countries' codes


def _as_text(value: Any) -> Any:
    """A program that takes such digits for a number may also add ".0" to them."""
    text = str(value) if type(value) in (int, Decimal) else value
    return re.sub(r"^([0-9]+)\.0$", r"\1", text) if isinstance(text, str) else text


def _checked(key: str, clean: Callable[[str], str | None]) -> AfterValidator:
    def check(given: str) -> str:
        if not (cleaned := clean("".join(given.split()).upper())):
            raise ValueError(tell(f"party.not-{key}", given=repr(given)))
        return cleaned

    return AfterValidator(check)


def ico_in(country: str, given: str) -> str:
    """Check a Slovak or Czech IČO. Another country's number of registration stays as it is."""
    if country not in ("SK", "CZ"):
        return given
    digits = "".join(given.split())
    ico = digits.zfill(8)  # a spreadsheet drops the zeros that an old one begins with
    if not re.fullmatch("[0-9]{6,8}", digits) or ico[7] != calc_check_digit_legal(ico[:7]):
        raise ValueError(tell("party.not-an-ico", given=repr(given)))
    return ico


def _dic(text: str) -> str | None:
    if not re.fullmatch("[0-9]{10}", text):
        return None
    if dph.checksum(text):
        raise ValueError(tell("party.dic-indivisible", given=repr(text)))
    if not dph.is_valid(text):
        raise ValueError(tell("party.dic-begins-wrongly", given=repr(text)))
    return text


def _vat_id(text: str) -> str | None:
    if text.startswith("SK"):
        return _dic(text[2:]) and text
    is_right = _country(country_of(text)) and vatin.is_valid(text)
    return str(vatin.compact(text)) if is_right else None


def country_of(vat_id: str) -> str:
    return _PREFIXES.get(vat_id[:2], vat_id[:2])


def _iban(text: str) -> str | None:
    return str(iban.compact(text)) if iban.is_valid(text) else None


def _bic(text: str) -> str | None:
    return str(bic.compact(text)) if bic.is_valid(text) else None


def _invoice_number(text: str) -> str | None:
    return text if re.fullmatch("[0-9]{1,10}", text) else None


def _country(text: str) -> str | None:
    if text in ("SK", "SLOVENSKO", "SLOVAKIA", "SLOVENSKÁREPUBLIKA", "SR"):
        return "SK"
    from holidays import list_supported_countries  # it has all of ISO 3166

    return text if text in list_supported_countries(include_aliases=False) else None


def _email(given: str) -> str:
    if not re.fullmatch(r"[^@\s]+@[^@\s]+\.[^@\s]+", given):
        raise ValueError(tell("party.not-an-email", given=repr(given)))
    return given


Text = Annotated[Name, BeforeValidator(_as_text)]
"""Digits that JSON may give as a number."""
Dic = Annotated[Text, _checked("a-dic", _dic)]
VatId = Annotated[Name, _checked("a-vat-id", _vat_id)]
Iban = Annotated[Name, _checked("an-iban", _iban)]
Bic = Annotated[Name, _checked("a-bic", _bic)]
InvoiceNumber = Annotated[Text, _checked("a-number", _invoice_number)]
Country = Annotated[Name, _checked("a-country", _country)]
Email = Annotated[Name, AfterValidator(_email)]
