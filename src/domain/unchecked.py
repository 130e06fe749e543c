"""Making a pydantic model from values that our own code has computed.

Whatever comes from outside, or back from the store, is validated. What we compute from that is
typed already, and validating it again would take longer than computing it.
"""

from collections.abc import Callable
from functools import cache
from types import MethodType
from typing import Any, ParamSpec, TypeVar, cast

from pydantic import BaseModel

M = TypeVar("M", bound=BaseModel)
T = TypeVar("T")
P = ParamSpec("P")

_set_fields, _set_stated, _set_extra, _set_private = (
    vars(BaseModel)[slot].__set__
    for slot in (
        "__dict__",
        "__pydantic_fields_set__",
        "__pydantic_extra__",
        "__pydantic_private__",
    )
)


def _assembled(kind: type[M], fields: dict[str, Any], stated: set[str]) -> M:
    """What pydantic's `model_construct` ends with. It takes five times as long to get there."""
    made = object.__new__(kind)
    _set_fields(made, fields)
    _set_stated(made, stated)
    _set_extra(made, None)
    _set_private(made, None)
    return made


def unchecked(model: Callable[P, M]) -> Callable[P, M]:
    """A frozen model's constructor, without its validation. A type checker still checks a call.

    A call that gives every field must give them in the model's order, which its JSON takes.
    """
    kind = cast(type[M], model)
    defaults = {name: field.default for name, field in kind.model_fields.items()}
    # All that state the same fields share one set of their names.
    stated: Callable[[tuple[str, ...]], set[str]] = cache(set)

    every, count = set(defaults), len(defaults)

    def make(**fields: Any) -> M:
        if len(fields) == count:
            return _assembled(kind, fields, every)
        return _assembled(kind, defaults | fields, stated(tuple(fields)))

    return cast(Callable[P, M], make)


def quickly(kind: Callable[P, T]) -> Callable[P, T]:
    """A named tuple's constructor. Calling the class itself with names takes twice as long."""
    return MethodType(kind.__new__, kind)


def revised(model: M, changes: dict[str, Any]) -> M:
    """As `model_copy`, for a frozen model."""
    return _assembled(type(model), model.__dict__ | changes, model.__pydantic_fields_set__)
