"""From what a user names, which may be a folder or a wildcard, to tables and their options."""

import glob
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from ...application.requests.outcomes import TableRead
from ...domain.errors import NotFoundError
from ...domain.layouts import Layout
from ...domain.values.file_content import File
from ...domain.values.names import canonical
from ...locales import tell
from ..files.databases import belongs_to_a_database
from .header import columns_called
from .options import FileOptions
from .problems import Problems, printable, quoted, unusable
from .source import Source, csv_table, name_of, opened
from .table import Table
from .workbooks import sheets

# Hidden files, Excel's locks, Windows' own files, rulebooks and documents.
_NO_INPUT = re.compile(r"(?i)^[.~]|^thumbs\.db$|\.(ini|lnk|toml|typ|md|pdf|html?|docx?|png|jpe?g)$")


class TableFile(NamedTuple):
    source: Source
    tables: list[Table]
    options: FileOptions
    """Those that were given, with those of its saved layouts."""


def expanded(inputs: Iterable[Any]) -> Iterator[Any]:
    """Put the files of a folder or a wildcard in its place. Windows' shells expand no wildcard."""
    for given in inputs:
        name = os.fspath(given) if isinstance(given, str | os.PathLike) else ""
        if os.path.isdir(name):
            name = os.path.join(glob.escape(name), "*")
        elif os.path.exists(name) or not re.search(r"[*?]", name):
            yield given
            continue
        found = [path for path in sorted(map(Path, glob.glob(name))) if _is_an_input(path)]
        if not found:
            raise unusable(name_of(given), "file-none-found")
        yield from found


def _is_an_input(path: Path) -> bool:
    return path.is_file() and not _NO_INPUT.search(path.name) and not belongs_to_a_database(path)


@contextmanager
def table_file(
    file: File, given: FileOptions, saved: Sequence[Layout], problems: Problems
) -> Iterator[TableFile]:
    """Open a file with the layout that the options name, or else with those of its headers."""
    with ExitStack() as files:
        options = with_its_layout(given, saved)
        source = files.enter_context(opened(file, options.encoding))
        tables = _tables(source)
        for layout in [] if given.layout else _layouts_of(tables, saved):
            options = options.over(layout)
            problems.warn("table-layout-used", file=source.name, name=printable(layout.name))
        if options.encoding != given.encoding and not given.layout:
            source = files.enter_context(opened(file, options.encoding))
            tables = _tables(source)
        yield TableFile(source, tables, options)


def _tables(source: Source) -> list[Table]:
    if source.kind == "excel":
        return sheets(source)
    return [csv_table(source)] if source.kind == "csv" else []


def with_its_layout(given: FileOptions, saved: Sequence[Layout]) -> FileOptions:
    """Return the options with those of the layout that they name."""
    named = [layout for layout in saved if layout.name == given.layout]
    if given.layout and not named:
        raise NotFoundError(tell("layout-unknown", name=quoted(given.layout)))
    return given.over(named[0]) if named else given


def _layouts_of(tables: list[Table], saved: Sequence[Layout]) -> list[Layout]:
    """Return the latest layout that has each table's header."""
    by_header = {_outline(header): layout for layout in saved for header in layout.headers}
    rows = (cells for table in tables if saved and not table.hidden for _, cells in table.top)
    found = (by_header.get(_outline(cells)) for cells in rows)
    return list({layout.name: layout for layout in found if layout}.values())


def _outline(header: Sequence[str]) -> tuple[str, ...]:
    """Keep what is the same in any code page, since a layout may be what names the file's."""
    return tuple(re.sub("[^!-~]", "", canonical(cell)).lower() for cell in header if cell)


def refuse_absent_columns(options: FileOptions, read: Sequence[TableRead]) -> None:
    """An option need not fit every table of an import, but one that fits none is a slip."""
    titles = [title for table in read for title in (*table.header, *dict(table.columns))]
    for _, name in options.named_columns(of_a_meter=True) if read else ():
        if not columns_called(name, titles):
            has = ", ".join(dict(read[-1].columns))[:300]
            raise unusable(read[-1].table, "column-absent", name=quoted(name), has=has)
