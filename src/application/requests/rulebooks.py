"""What the ledger needs of the files that rulebooks are in."""

from collections.abc import Mapping
from typing import NamedTuple, Protocol

from ...domain.rulebook import Rulebook
from ...domain.values.file_content import FileContent
from ...domain.values.phrases import Phrase
from ...projections.requests.adoption import Bundled
from .outcomes import Origin


class LoadedRulebook(NamedTuple):
    book: Rulebook
    based_on: dict[str, str]
    """The bundled rulebook that it is or extends, if any, with a digest of that one's file."""
    extends: tuple[str, ...]
    """The numbers of the rulebooks that it extends, directly or through another."""
    implausible: list[Phrase]


class Rulebooks(Protocol):
    def load(self, name: str | FileContent, origin: Origin) -> LoadedRulebook: ...

    def bundled(self) -> Mapping[str, Bundled]:
        """Return the bundled ones by their numbers."""
