"""An invoice as a PDF, typeset by Typst from a template that an operator may replace."""

import json
import os
import re
import shutil
import tempfile
import weakref
from datetime import UTC, datetime, time
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import TYPE_CHECKING, cast

from ...domain.errors import InputError
from ...domain.invoices import Invoice
from ...locales import Language, tell
from ..tables.problems import printable
from .logo import Picture, checked_logo
from .pdf_data import template_data
from .pdf_files import name_of, read_template
from .typesetting import cause_of_failure, compiler_for

if TYPE_CHECKING:
    import typst

_BUNDLED = "invoice.typ"


class UnprintableError(InputError):
    """An invoice has characters that no font has."""


def bundled_template() -> str:
    """Return the text of the template that is used unless another is given."""
    return files(__package__).joinpath(_BUNDLED).read_text("utf-8")


def invoice_pdf(
    invoice: Invoice,
    *,
    lang: Language = "sk",
    template: str | os.PathLike[str] | None = None,
    logo: Picture | None = None,
) -> bytes:
    """Return an invoice or a note as a PDF. The same arguments always give the same bytes.

    `template` is a Typst file to use in place of ours, and `logo` a PNG, JPEG or SVG picture.
    Raises `InputError` if either is unusable, if a party has been forgotten, or if some text would
    print as empty boxes.
    """
    return PdfWriter(lang=lang, template=template, logo=logo).write(invoice)


class PdfWriter:
    """Writes many invoices, and reads the template, the logo and the fonts only once."""

    def __init__(
        self,
        *,
        lang: Language = "sk",
        template: str | os.PathLike[str] | None = None,
        logo: Picture | None = None,
    ) -> None:
        self._lang: Language = lang
        self._template = _BUNDLED if template is None else name_of(template)
        source = bundled_template() if template is None else read_template(template)
        picture = None if logo is None else checked_logo(logo)
        # Typst also takes files from memory, but would then parse the template for each invoice.
        self._folder = folder = Path(tempfile.mkdtemp(prefix="kapacita-"))
        weakref.finalize(self, shutil.rmtree, folder, ignore_errors=True)
        if picture:
            (folder / picture.name).write_bytes(picture.content)
        self._logo = picture.name if picture else None
        self._compiler = compiler_for(source, folder)

    def write(self, invoice: Invoice) -> bytes:
        import typst

        for party in (invoice.seller, invoice.buyer):
            if party.is_forgotten:
                who = printable(party.party)
                raise InputError(tell("pdf-party-forgotten", number=invoice.number, party=who))
        data = json.dumps(template_data(invoice, self._lang, self._logo), ensure_ascii=False)
        try:
            pdf = self._compiler.compile(
                sys_inputs={"invoice": data},
                # In place of the clock, both in the file's metadata and for a template.
                timestamp=datetime.combine(invoice.issued, time(12), UTC),
                pdf_tags=False,
            )
        except typst.TypstError as error:
            raise self._fault(error, invoice) from None
        # The template may leave such a character out, or spell it otherwise.
        lacking = [each for each in dict.fromkeys(data) if not _is_in_a_font(each)]
        if lacking and not _shows_all(self._compiler, {"invoice": data}):
            listed = ", ".join(f"{printable(each)} (U+{ord(each):04X})" for each in lacking[:10])
            listed += ", …" if lacking[10:] else ""
            raise UnprintableError(tell("pdf-no-font", number=invoice.number, characters=listed))
        return cast(bytes, pdf)

    def _fault(self, error: "typst.TypstError", invoice: Invoice) -> InputError:
        cause = cause_of_failure(error, self._folder)
        values = {"file": self._template, "number": invoice.number, "cause": cause}
        if place := re.search(r"┌─ .*:(\d+):\d+$", error.diagnostic, re.MULTILINE):
            return InputError(tell("pdf-template-fails-at", line=place[1], **values))
        return InputError(tell("pdf-template-fails", **values))


@cache
def _is_in_a_font(character: str) -> bool:
    import typst

    return character.isascii() or _shows_all(
        typst.Compiler(b"#sys.inputs.text", ignore_system_fonts=True), {"text": character}
    )


def _shows_all(compiler: "typst.Compiler", inputs: dict[str, str]) -> bool:
    """Typst prints a box for a missing glyph without a word, except in PDF/A, which forbids it."""
    import typst

    try:
        compiler.compile(sys_inputs=inputs, pdf_standards=["a-2b"], timestamp=0, pdf_tags=False)
    except typst.TypstError:
        return False
    return True
