"""Results as JSON. Amounts and quantities are strings."""

import dataclasses
import json
from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal

from more_itertools import chunked
from pydantic import BaseModel
from pydantic_core import PydanticSerializationError, to_json

from ...domain.documents import Breach, CorrectionLine, Doubt
from ...domain.invoices import Invoice
from ...domain.values.phrases import Phrase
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
    if isinstance(value, Breach | Doubt):
        value = {"message" if key == "why" else key: each for key, each in vars(value).items()}
    elif isinstance(value, CorrectionLine):
        value = vars(value) | {"billed": value.billed, "becomes": value.becomes}
    elif isinstance(value, Invoice):
        value = vars(value) | {"reason": value.reason_in(lang)}
    elif isinstance(value, BaseModel) or dataclasses.is_dataclass(value):
        value = vars(value)
    elif hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, Mapping):
        return {str(key): plain(each, lang) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [plain(each, lang) for each in value]
    raise TypeError(f"a {type(value).__name__} has no form in JSON")


def json_pieces(value: object, lang: Language) -> Iterator[str]:
    """Yield a value's JSON. An iterator, alone or in a dictionary, is written as it comes."""
    if isinstance(value, Iterator):
        yield from _list_pieces(value, lang, "\n")
    elif isinstance(value, dict) and any(isinstance(each, Iterator) for each in value.values()):
        for n, (key, each) in enumerate(value.items()):
            yield f"{',' if n else '{'}\n  {json.dumps(key)}: "
            if isinstance(each, Iterator):
                yield from _list_pieces(each, lang, "\n  ")
            else:
                yield _text(each, lang).replace("\n", "\n  ")
        yield "\n}"
    else:
        yield _text(value, lang)


def _list_pieces(items: Iterator[object], lang: Language, new_line: str) -> Iterator[str]:
    before = "["
    for some in chunked(items, 100):
        yield before + _text(some, lang)[1:-2].replace("\n", new_line)
        before = ","
    yield "[]" if before == "[" else f"{new_line}]"


def _text(value: object, lang: Language) -> str:
    value = plain(value, lang)
    try:
        return to_json(value, indent=2).decode()  # the same text as json's, five times as fast
    except (PydanticSerializationError, UnicodeError):  # a file's name may have stray bytes
        return json.dumps(value, ensure_ascii=False, indent=2)
