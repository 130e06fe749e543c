"""CSV files and workbooks as rows of text."""

import csv
import re
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import TYPE_CHECKING

from ...domain.errors import InputError
from .source import Source
from .values import Mark

if TYPE_CHECKING:
    import polars as pl

HEADER_WITHIN = 50
MOST_COLUMNS = 700
MOST_CELLS = 50_000_000
MOST_LINE = 2**16
_UNCOMPUTED = rb'<c r="([A-Z]+\d+)"[^>]*><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>'
Rows = Iterator[tuple[int, list[str]]]


@dataclass
class Table:
    """Rows are numbered as their file numbers them. A sheet has `cells`; a CSV, `separator`."""

    place: str
    rows: Callable[[], Rows]
    separator: str | None = None
    cells: "pl.DataFrame | None" = None
    first_column: int = 0
    sheet: str = ""
    hidden: bool = False
    typed_as_text: frozenset[str] = frozenset()
    """Numbers with a point that a workbook holds as text."""

    def top(self) -> list[tuple[int, list[str]]]:
        return list(islice(self.rows(), HEADER_WITHIN))

    @property
    def usual_mark(self) -> Mark | None:
        return {",": ".", ";": ",", None: ".,"}.get(self.separator)  # type: ignore[return-value]


def tables(source: Source) -> list[Table]:
    return _sheets(source) if source.kind == "excel" else [_csv(source)]


def lines(source: Source) -> Iterator[str]:
    with source.path.open(encoding="utf-8", newline="\n") as file:
        for number, line in enumerate(iter(lambda: file.readline(MOST_LINE), ""), 1):
            if len(line) >= MOST_LINE:
                raise InputError(f"{source.name}, row {number}: longer than {MOST_LINE} characters")
            yield line


def _csv(source: Source) -> Table:
    top = list(islice(lines(source), HEADER_WITHIN))
    declared = re.fullmatch(r'"?sep=(.)"?\s*', top[0], re.IGNORECASE)
    separator = declared[1] if declared else max(";\t|,", key=lambda mark: _evenness(top, mark))

    def rows() -> Rows:
        reader = csv.reader(lines(source), delimiter=separator, strict=True, skipinitialspace=True)
        number = 1
        try:
            for cells in reader:
                if any(stripped := [cell.strip() for cell in cells]):
                    yield number, stripped
                number = reader.line_num + 1
        except csv.Error as error:
            raise InputError(f"{source.name}, row {number}: broken quoting ({error})") from None

    return Table(source.name, rows, separator)


def _evenness(top: list[str], mark: str) -> int:
    """A separator stands on the header as well as on the rows; a decimal comma does not."""
    counts = [re.sub(r'"[^"]*"', "", line).count(mark) for line in top]
    return sum(min(count, 2) for count in counts) * (3 if mark != "," else 1)


def _sheets(source: Source) -> list[Table]:
    import fastexcel

    found = []
    try:
        texts = _check_sheets(source) if zipfile.is_zipfile(source.path) else frozenset[str]()
        book = fastexcel.read_excel(source.path.read_bytes())
        for name in book.sheet_names:
            sheet = book.load_sheet(name, header_row=None, skip_rows=0, dtypes="string")
            if sheet.height and sheet.width:
                place = f"{source.name}, sheet {name}" if len(book.sheet_names) > 1 else source.name
                cells, offset = sheet.to_polars(), sheet.available_columns()[0].absolute_index
                hidden = sheet.visible != "visible"
                found.append(
                    Table(place, _rows_of(cells), None, cells, offset, name, hidden, texts)
                )
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # a panic in the Rust reader is no Exception
        cause = str(error).partition("\n")[0]
        raise InputError(f"{source.name}: not a workbook that can be read ({cause})") from None
    if not found:
        raise InputError(f"{source.name}: the workbook is empty")
    return found


def _rows_of(cells: "pl.DataFrame") -> Callable[[], Rows]:
    def rows() -> Rows:
        for number, row in enumerate(cells.iter_rows(), 1):
            if any(stripped := [(cell or "").strip() for cell in row]):
                yield number, stripped

    return rows


def _check_sheets(source: Source) -> frozenset[str]:
    """The reader lays out every cell up to the farthest one, and reads an error as empty."""
    texts: set[bytes] = set()
    with zipfile.ZipFile(source.path) as archive:
        for member in archive.namelist():
            if not re.fullmatch(r"xl/(worksheets/[^/]+|sharedStrings)\.xml", member):
                continue
            xml = archive.read(member)
            texts.update(re.findall(rb"<t[^>]*>\s*(\d+\.\d+)\s*</t>", xml))
            if error := re.search(rb'<c r="([A-Z]+\d+)"[^>]* t="e"', xml):
                raise InputError(f"{source.name}, cell {error[1].decode()}: holds an Excel error")
            for formula in re.finditer(_UNCOMPUTED, xml):
                if b't="str"' not in formula[0]:
                    cell = formula[1].decode()
                    raise InputError(f"{source.name}, cell {cell}: a formula with no saved result")
            used = re.findall(rb'<c r="([A-Z]+)(\d+)"[^>/]*>', xml)
            letters = max({letters for letters, _ in used}, key=lambda x: (len(x), x), default=b"A")
            width = sum((letter - 64) * 26**n for n, letter in enumerate(reversed(letters)))
            height = max((int(row) for _, row in used), default=0)
            if width > MOST_COLUMNS or width * height > MOST_CELLS:
                raise InputError(
                    f"{source.name}: a sheet spans {height} rows and {width} columns; the limit "
                    f"is {MOST_COLUMNS} columns and {MOST_CELLS} cells"
                )
    return frozenset(text.decode() for text in texts)
