"""Every sentence that users read, in English and in Slovak.

Stored documents refer to these keys and to their values' names, so neither may ever go.
"""

from . import explanations, labels, log, refusals

WORDING: dict[str, tuple[str, str]] = refusals.WORDS | explanations.WORDS | log.WORDS | labels.WORDS
