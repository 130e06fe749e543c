"""Checking a rulebook before it is adopted."""

from ...domain.documents import Record
from ...domain.rulebook import Rulebook
from ...domain.values.file_content import File
from ...domain.values.phrases import Phrase
from ...projections.billing.sample import Sample, samples
from .files import load_rulebook, prices_far_off
from .starter import unpriced


class RulebookCheck(Record):
    """A valid rulebook, with what its author should look at."""

    rulebook: Rulebook
    warnings: tuple[Phrase, ...]
    """Figures that are implausible. Adopting it is doubted for those of an own file."""
    notes: tuple[Phrase, ...]
    """What it leaves unpriced."""
    samples: tuple[Sample, ...]


def check_rulebook(name: File) -> RulebookCheck:
    """Read a rulebook, and bill a sample month at each of its prices. It needs no ledger."""
    book = load_rulebook(name)
    return RulebookCheck(
        rulebook=book,
        warnings=tuple(prices_far_off(book)),
        notes=tuple(unpriced(book)),
        samples=tuple(samples(book)),
    )
