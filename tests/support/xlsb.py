"""Sheets as Excel's binary workbook. No library writes it; the records are those of [MS-XLSB]."""

import struct
import zipfile
from datetime import date

KINDS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
FIRST_OWN_FORMAT = 164


def _varying(number):
    rest = number >> 7
    return bytes([number & 0x7F | 0x80]) + _varying(rest) if rest else bytes([number])


def _record(kind, data=b""):
    return _varying(kind) + _varying(len(data)) + data


def _text(text):
    encoded = text.encode("utf-16-le")
    return struct.pack("<I", len(encoded) // 2) + encoded


def _relations(*targets):
    each = "".join(
        f'<Relationship Id="rId{n}" Type="{KINDS}/{kind}" Target="{target}"/>'
        for n, (kind, target) in enumerate(targets)
    )
    return f'<Relationships xmlns="{KINDS}">{each}</Relationships>'


def _cell(column, value, formats):
    def styled(code):
        return struct.pack("<II", column, formats.setdefault(code, len(formats)))

    if value == "#DIV/0!":
        return _record(3, styled("General") + b"\x07")
    if isinstance(value, str):
        return _record(6, styled("General") + _text(value)) if value else b""
    if isinstance(value, date):
        days = (value - date(1899, 12, 30)).days
        return _record(2, styled("d.m.yyyy") + struct.pack("<i", days << 2 | 2))
    number, code = getattr(value, "value", value), getattr(value, "format", "General")
    return _record(5, styled(code) + struct.pack("<d", number))


def _sheet(sheet, formats):
    rows = sheet.values()
    found = [_record(129), _record(148, struct.pack("<4I", 0, len(rows), 0, 20))]
    found += [_record(60, struct.pack("<4IH", n, n, 0, 0, 1)) for n in sheet.hidden_columns]
    found.append(_record(145))
    for row, cells in enumerate(rows):
        flags = 0x10 * (row + 1 in sheet.hidden_rows)
        found.append(_record(0, struct.pack("<IIHBBBI", row, 0, 300, 0, flags, 0, 0)))
        found += [_cell(column, value, formats) for column, value in enumerate(cells)]
    found.append(_record(146))
    found += [_record(176, struct.pack("<4I", a - 1, z - 1, c, c)) for c, a, z in sheet.merged]
    return b"".join([*found, _record(130)])


def _styles(formats):
    count, numbered = struct.pack("<I", len(formats)), list(enumerate(formats, FIRST_OWN_FORMAT))
    codes = [_record(44, struct.pack("<H", n) + _text(code)) for n, code in numbered]
    styles = [_record(47, struct.pack("<HH12x", 0, n)) for n, _ in numbered]
    return b"".join([_record(615, count), *codes, _record(616), _record(617, count), *styles])


def write_xlsb(path, sheets):
    formats = {"General": 0}
    parts = [f"worksheets/sheet{n}.bin" for n in range(len(sheets))]
    listed = (
        _record(156, struct.pack("<II", sheet.hidden, n + 1) + _text(f"rId{n}") + _text(sheet.name))
        for n, sheet in enumerate(sheets)
    )
    related = _relations(*(("worksheet", part) for part in parts), ("styles", "styles.bin"))
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as book:
        book.writestr("[Content_Types].xml", "<Types/>")
        book.writestr("_rels/.rels", _relations(("officeDocument", "xl/workbook.bin")))
        book.writestr("xl/_rels/workbook.bin.rels", related)
        book.writestr("xl/workbook.bin", b"".join([*listed, _record(144), _record(132)]))
        for part, sheet in zip(parts, sheets, strict=True):
            book.writestr(f"xl/{part}", _sheet(sheet, formats))
        book.writestr("xl/styles.bin", _styles(formats))
