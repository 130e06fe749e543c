"""The headings of a table of billed amounts. A role is a fact of the row, or a kind of line."""

import re
from functools import lru_cache
from typing import get_args

from ....domain.documents import Kind
from ....domain.values.phrases import word
from ...tables.headings import Heading, with_its_month
from ...tables.vocabulary import folded, meaning, mentions, pattern, role_of
from ..lists.headings import undated

KINDS: tuple[Kind, ...] = get_args(Kind)
OF_A_ROW = ("point", "month", "year", "from", "until", "customer")
ROLES = (*OF_A_ROW, "amount", "kind", "item", *KINDS)
A_TOTAL, A_PRICE = 1, 2
"""The ranks of an amount that is only called a total, or a price."""
NOT_SAID_TO_BE_NET = 3
"""It is added to the rank, since an amount that is said to be without VAT goes before others."""


@lru_cache(maxsize=4096)
def heading(title: str) -> Heading:
    return with_its_month(title, _undated, {"amount"})


def _undated(words: str) -> Heading | None:
    if not words:
        return Heading(("amount",))
    if ranked := role_of("billed", words):
        return Heading(ranked[:1], rank=ranked[1])
    if (own := undated(words)) and own.role in OF_A_ROW:
        return own
    bare = words
    qualifiers = (pattern(name).pattern for name in ("with_vat", "without_vat", "other_money"))
    for qualifier in (*qualifiers, r"\beur\b", r"\b(v|in)\s*$"):
        bare = " ".join(re.sub(qualifier, "", bare).split())
    is_net = mentions("without_vat", words)
    if ranked := role_of("amount", bare) if bare else ("amount", 0 if is_net else A_PRICE):
        role = "with_vat" if mentions("with_vat", words) else "amount"
        goes_first = is_net and ranked[1] != A_PRICE
        return Heading((role,), rank=ranked[1] + (0 if goes_first else NOT_SAID_TO_BE_NET))
    return Heading((kind,)) if (kind := kind_named(bare)) else None


@lru_cache(maxsize=1024)
def kind_named(text: str) -> Kind | None:
    wanted = folded(meaning("kind", text) or text)
    names = ((kind, word(f"kind.{kind}", "en"), word(f"kind.{kind}", "sk")) for kind in KINDS)
    return next((own[0] for own in names if wanted in map(folded, filter(None, own))), None)
