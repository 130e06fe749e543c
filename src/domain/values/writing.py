"""Writing a model as JSON, so that Ctrl-C can neither garble it nor go unheard.

pydantic drops a signal's exception that comes as it writes a Decimal, and writes "<unprintable
Decimal object>" for the number. Anywhere else in its serializer it raises an error of its own,
which only names the signal's.

What is written here may be stored or hashed, so a named tuple stays the array that it always was.
"""

import re
from collections.abc import Callable
from typing import Any, TypeVar

from pydantic import BaseModel
from pydantic_core import PydanticSerializationError

from .named_fields import FOR_THE_LOG

T = TypeVar("T")
_GARBLED = "<unprintable "
_NAMED = re.compile(r": (KeyboardInterrupt|SystemExit): (?:None$)?(.*)", re.DOTALL)


def as_json(model: BaseModel, **options: Any) -> str:
    return _checked(lambda: model.model_dump_json(context=FOR_THE_LOG, **options))


def as_data(model: BaseModel, **options: Any) -> dict[str, Any]:
    """Return the model as the plain values that its JSON would hold."""
    return _checked(lambda: model.model_dump(mode="json", context=FOR_THE_LOG, **options))


def _checked(write: Callable[[], T]) -> T:
    try:
        written = write()
    except PydanticSerializationError as error:
        if not (named := _NAMED.search(str(error))):
            raise
        name, text = named.groups()
        given = [int(text)] if re.fullmatch("-?[0-9]+", text) else [text] if text else []
        raise (SystemExit if name == "SystemExit" else KeyboardInterrupt)(*given) from None
    # If a user has typed those words, they are there the second time too.
    if _GARBLED in str(written) and write() != written:
        raise KeyboardInterrupt
    return written
