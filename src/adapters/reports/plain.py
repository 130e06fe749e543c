"""Results as JSON. Amounts and quantities are strings."""

import dataclasses
import json
from collections.abc import Mapping
from datetime import date
from decimal import Decimal

from pydantic import BaseModel

from ...domain.documents import Breach, CorrectionLine
from ...domain.phrases import Phrase
from ...locales import Language


def plain(value: object, lang: Language) -> object:
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, Decimal):
        return f"{value:f}"
    if isinstance(value, Phrase):
        return value.text(lang)
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, Breach):
        value = {"message" if key == "why" else key: each for key, each in vars(value).items()}
    elif isinstance(value, CorrectionLine):
        value = vars(value) | {"billed": value.billed, "becomes": value.becomes}
    elif isinstance(value, BaseModel) or dataclasses.is_dataclass(value):
        value = vars(value)
    elif hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, Mapping):
        return {str(key): plain(each, lang) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [plain(each, lang) for each in value]
    raise TypeError(f"a {type(value).__name__} has no form in JSON")


def as_json(value: object, lang: Language) -> str:
    return json.dumps(plain(value, lang), ensure_ascii=False, indent=2)
