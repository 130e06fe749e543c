"""What every format calls a line of an invoice."""

from ...domain.documents import Kind
from ...locales import Language
from ..reports.grids import Word


def item(kind: Kind, name: str | None, lang: Language) -> str:
    """An agreed charge goes by its own name, exactly as it was entered."""
    if kind == "agreed-charge" and name:
        return name
    what = Word(kind, "kind").text(lang)
    return what[0].upper() + what[1:] + (f" ({Word(name).text(lang)})" if name else "")
