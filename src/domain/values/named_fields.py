"""Named tuples that turn into JSON objects, where pydantic would make arrays of them."""

from typing import Any, TypeVar, get_type_hints

from pydantic import GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic.json_schema import JsonSchemaValue
from pydantic_core import CoreSchema, core_schema

T = TypeVar("T", bound=tuple[Any, ...])
FOR_THE_LOG = object()
"""The context in which pydantic writes a model for the log, which has them as arrays."""


def named_fields(kind: type[T]) -> type[T]:
    """Have pydantic write a named tuple as a JSON object. It reads either form."""
    for hook in (__get_pydantic_core_schema__, __get_pydantic_json_schema__):
        setattr(kind, hook.__name__, classmethod(hook))
    return kind


def __get_pydantic_core_schema__(kind: Any, _: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
    schema = handler(kind)
    hints = get_type_hints(kind, include_extras=True)
    fields = {name: handler.generate_schema(hints[name]) for name in kind._fields}
    as_array = core_schema.tuple_schema(list(fields.values()))
    as_object = core_schema.typed_dict_schema(
        {name: core_schema.typed_dict_field(each) for name, each in fields.items()}
    )
    own: Any = handler.resolve_ref_schema(schema)
    own["serialization"] = core_schema.plain_serializer_function_ser_schema(
        _written,
        info_arg=True,
        return_schema=core_schema.union_schema([as_array, as_object]),
        when_used="json",
    )
    return schema


def __get_pydantic_json_schema__(
    kind: Any, schema: Any, handler: GetJsonSchemaHandler
) -> JsonSchemaValue:
    _, as_object = schema["serialization"]["return_schema"]["choices"]
    return handler(as_object) | {"title": kind.__name__}


def _written(value: Any, info: core_schema.SerializationInfo[object]) -> Any:
    return value if info.context is FOR_THE_LOG else value._asdict()
