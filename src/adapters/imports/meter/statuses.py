"""What a value's status says of it."""

import re
import unicodedata
from collections.abc import Sequence
from typing import Literal

from ...tables.values import folded

Verdict = Literal["valid", "estimated", "missing", "unknown"]

_MISSING = re.compile(
    r"\b(neznam|neplatn|nenamer|chyb|nedostup|unknown|invalid|missing|error|fault|unavailable)"
    r"|\b(not|no|non|nie|nie je|neni|bez) (valid|ok|measur|data|value|platn|namer|hodnot|dat)"
)
_ESTIMATED = re.compile(r"\b(odhad|nahrad|dopocit|dopoct|estim|substit|interpol|extrapol)")
_VALID = re.compile(
    r"\b(namer|oprav|korig|vypad|platn|skutoc|measur|correct|valid|actual|ok\b)|outage"
)
_NO_ESTIMATE = re.compile(r"\b(not estimated|bez odhadu|neodhad\w+)\b")
# Power may have flowed all the same, so such a zero is not that of a power cut.
_OUTAGE_OF_DATA = re.compile(
    r"\bvypad\w+ (mer|komunik|dat|udaj|prenos|spoj)|\b(meter\w*|communication|data) outage"
)


def _comparable(status: str) -> str:
    """Signs stay, since "E+" and "E-" may be two codes."""
    letters = unicodedata.normalize("NFKD", status.casefold())
    return " ".join("".join(c for c in letters if not unicodedata.combining(c)).split())


def is_declared(status: str, declared: Sequence[str]) -> bool:
    return _comparable(status) in map(_comparable, declared)


def verdict(status: str, declared: Sequence[str]) -> Verdict:
    words = _NO_ESTIMATE.sub("ok", folded(status))
    if _MISSING.search(re.sub(r"\b(bez chyby?|no errors?)\b", "ok", words)):
        return "missing"
    if _ESTIMATED.search(words):
        return "estimated"
    is_blank = not status.strip().strip("-–—")
    is_valid = _VALID.search(words) and not _OUTAGE_OF_DATA.search(words)
    return "valid" if is_blank or is_valid or is_declared(status, declared) else "unknown"
