"""An invoice as a PDF, typeset by Typst from a template that an operator may replace."""

import json
import os
import re
from datetime import UTC, datetime, time
from importlib.resources import files
from typing import TYPE_CHECKING, Any, cast

from ...domain.errors import InputError
from ...domain.invoices import Invoice
from ...locales import Language, tell
from ..files.problems import printable
from .pdf_files import name_of, read_logo, read_template

if TYPE_CHECKING:
    import typst

_BUNDLED = "invoice.typ"


def bundled_template() -> str:
    """The text of the template that is used unless another is given."""
    return files(__package__).joinpath(_BUNDLED).read_text("utf-8")


def invoice_pdf(
    invoice: Invoice,
    *,
    lang: Language = "sk",
    template: str | os.PathLike[str] | None = None,
    logo: str | os.PathLike[str] | None = None,
) -> bytes:
    """An invoice or a note as a PDF. The same arguments always give the same bytes.

    `template` is a Typst file to use in place of ours, and `logo` a PNG, JPEG or SVG file.
    Raises `InputError` if either is unusable, or if a party has been forgotten.
    """
    return PdfWriter(lang=lang, template=template, logo=logo).write(invoice)


class PdfWriter:
    """Writes many invoices, and reads the template, the logo and the fonts only once."""

    def __init__(
        self,
        *,
        lang: Language = "sk",
        template: str | os.PathLike[str] | None = None,
        logo: str | os.PathLike[str] | None = None,
    ) -> None:
        self._lang: Language = lang
        self._template = _BUNDLED if template is None else name_of(template)
        source = bundled_template() if template is None else read_template(template)
        self._files: Any = {"main.typ": source.encode()}  # the stubs omit this documented input
        self._logo = None
        if logo is not None:
            self._logo, content = read_logo(logo)
            self._files[self._logo] = content
            _try_logo(name_of(logo), self._logo, content)
        self._compiler = _compiler()

    def write(self, invoice: Invoice) -> bytes:
        import typst

        from .pdf_data import template_data

        for party in (invoice.seller, invoice.buyer):
            if party.is_forgotten:
                who = printable(party.party)
                raise InputError(tell("pdf-party-forgotten", number=invoice.number, party=who))
        data = json.dumps(template_data(invoice, self._lang, self._logo), ensure_ascii=False)
        try:
            pdf = self._compiler.compile(
                self._files,  # each time, since the compiler forgets files that are not on disk
                sys_inputs={"invoice": data},
                # In place of the clock, both in the file's metadata and for a template.
                timestamp=datetime.combine(invoice.issued, time(12), UTC),
                pdf_tags=False,
            )
        except typst.TypstError as error:
            raise self._fault(error, invoice) from None
        return cast(bytes, pdf)

    def _fault(self, error: "typst.TypstError", invoice: Invoice) -> InputError:
        cause = printable("; ".join([error.message, *error.hints]))
        values = {"file": self._template, "number": invoice.number, "cause": cause}
        if place := re.search(r"┌─ .*:(\d+):\d+$", error.diagnostic, re.MULTILINE):
            return InputError(tell("pdf-template-fails-at", line=place[1], **values))
        return InputError(tell("pdf-template-fails", **values))


def _compiler() -> "typst.Compiler":
    """It sees only the files given and its own fonts, so every machine sets the same page."""
    import typst

    # Nothing lies under a file. By default the root is the working folder, where the store may be.
    return typst.Compiler(root=__file__, ignore_system_fonts=True)


def _try_logo(file: str, name: str, content: bytes) -> None:
    """So that a broken image is not blamed on the template."""
    import typst

    page: Any = {"main.typ": f'#image("{name}", width: 1cm)'.encode(), name: content}
    try:
        _compiler().compile(page)
    except typst.TypstError as error:
        raise InputError(
            tell("pdf-logo-broken", file=file, cause=printable(error.message))
        ) from None
