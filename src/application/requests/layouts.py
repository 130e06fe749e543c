"""Saving a layout from the tables that an import has read, and forgetting one."""

from collections.abc import Sequence

from pydantic import TypeAdapter, ValidationError

from ...domain.errors import InputError, NotFoundError
from ...domain.layouts import Layout, LayoutForgotten, LayoutSaved, Options, standing
from ...domain.values.fields import Name
from ...locales import of_field, tell
from ..store.catalogue import LAYOUTS
from ..store.reader import Reader
from ..store.unit_of_work import UnitOfWork
from .outcomes import TableRead


def saved_layouts(reader: Reader) -> list[Layout]:
    return standing(event for page in reader.pages_of(LAYOUTS) for event in page)


def keep_layout(name: str, tables: Sequence[TableRead], work: UnitOfWork, by: str) -> None:
    try:
        name = TypeAdapter(Name).validate_python(name)
    except ValidationError:
        raise InputError(of_field("save_layout", tell("layout-bad-name"))) from None
    if not tables:
        raise InputError(of_field("save_layout", tell("layout-of-nothing")))
    options: Options = {}
    for key, value in (each for table in tables for each in table.options.items()):
        had = options.get(key, ())
        options[key] = (
            tuple(dict.fromkeys([*had, *value]))
            if isinstance(value, tuple) and isinstance(had, tuple)
            else value
        )
    layout = Layout(name, tuple(dict.fromkeys(table.header for table in tables)), options)
    if [layout] != saved_layouts(work.reader())[-1:]:
        work.record_alone(LayoutSaved(**layout._asdict(), received=work.log.today, by=by))


def drop_layout(name: str, work: UnitOfWork, by: str) -> None:
    if name not in (layout.name for layout in saved_layouts(work.reader())):
        raise NotFoundError(tell("layout-unknown", name=repr(name[:60])))
    work.record_alone(LayoutForgotten(name=name, received=work.log.today, by=by))
