"""Which columns of a table of billed amounts are read, and when an amount is in doubt.

A role is a fact of the row, or a kind of line.
"""

import re
from functools import lru_cache
from typing import get_args

from more_itertools import duplicates_everseen

from ....domain.documents import Kind
from ....domain.values.phrases import word
from ....locales import tell
from ...tables.header import Header, candidates
from ...tables.headings import Heading, with_its_month
from ...tables.options import FileOptions
from ...tables.problems import Problems
from ...tables.table import Table
from ...tables.vocabulary import folded, meaning, means, mentions, pattern, role_of
from ..lists.columns import of_another_year
from ..lists.headings import MEASURED, undated
from ..lists.headings import heading as in_a_list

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


def header_of(table: Table, options: FileOptions) -> Header | None:
    """Return the first that lacks nothing, or else the one that lacks least."""
    found = candidates(table, heading, options, options.named_columns())
    headers = (header for header in found if not _is_a_label(header))
    return min(headers, key=lambda header: len(lacking(header)), default=None)


def _is_a_label(header: Header) -> bool:
    """Such as "Suma:" and a figure, above the table."""
    titles = [column.title for column in header.columns if column.title]
    return len(titles) == 2 and titles[0].endswith(":")


def lacking(header: Header) -> list[str]:
    given = {*header.roles, *header.title.labelled.keys() - {"amount", "with_vat"}}
    if is_by_month(header):
        given |= {"month", "amount"}
    if {"from", "until"} <= given or header.title.gives_a_month:
        given.add("month")
    if has_kinds(header) or "with_vat" in given:  # the latter is refused for a cause of its own
        given.add("amount")
    return [role for role in ("point", "month", "amount") if role not in given]


def is_by_month(header: Header) -> bool:
    """Under a title in kWh, columns of months hold no money."""
    has_periods = header.roles & {"month", "from"}
    return bool(header.of_months) and not has_periods and not header.title.units_named


def has_kinds(header: Header) -> bool:
    """Tell whether several columns are headed as kinds of line. One alone is likely RK in kW."""
    kinds = header.having(*KINDS)
    is_itemised = is_by_month(header) or header.roles & {"kind", "item"} or header.title.units_named
    return any(column.named for column in kinds) or (len(kinds) > 1 and not is_itemised)


def settle_columns(header: Header, problems: Problems, *, by_kind: bool) -> bool:
    """Tell whether its rows can be read. With `by_kind`, kinds are read and their total is not."""
    by_month, before = is_by_month(header), len(problems.found)
    doubt = _doubt_about_the_amount(header, is_itemised=by_month or by_kind)
    sums = [its.heading.rank for its in header.having("amount") if not its.heading.month]
    checks_the_months = len(sums) == 1 and sums[0] % NOT_SAID_TO_BE_NET != A_PRICE
    has_idle_sums = by_kind or (by_month and not checks_the_months)
    for column in header.columns:
        role, is_of_a_month = column.role, bool(column.heading.month)
        is_a_sum = role == "amount" and not is_of_a_month and has_idle_sums
        # "Druh" beside "Položka" may be the kind of document.
        names_no_kind = role == "kind" and column.heading.rank > 0 and "item" in header.roles
        names_no_kind = names_no_kind and not any(map(kind_named, header.cells_under(column)))
        is_idle = (is_of_a_month and not by_month) or (role in KINDS and not by_kind)
        if is_a_sum or names_no_kind or is_idle:
            column.leave_unread()
            column.is_aside = True
    header.summed = ("amount", *KINDS)
    header.settle("billed", ROLES, ["detail"])
    if doubt:
        amounts = (c.index for c in header.columns if c.said.role in ("amount", "with_vat"))
        problems.add(header.place(index=next(amounts, None)), doubt)
    single = header.having(*OF_A_ROW, "amount", "kind", "item")
    for column in duplicates_everseen(single, lambda each: (each.role, each.heading.period)):
        cause = tell("column-twice", name=tell(f"audit.column-{column.role}"))
        problems.add(header.place(index=column.index), cause)
    for column in of_another_year(header):
        problems.add(header.place(index=column.index), tell("column-of-which-year"))
    return len(problems.found) == before


def _doubt_about_the_amount(header: Header, *, is_itemised: bool) -> str | None:
    ranks = [column.heading.rank for column in header.having("amount") if not column.heading.month]
    if not ranks:  # if their total is with VAT, so are the months or the kinds
        return tell("money-with-vat") if "with_vat" in header.roles else None
    others = [column.title for column in header.unknown if not is_itemised]
    wording = min(ranks) - NOT_SAID_TO_BE_NET
    has_a_count = any(in_a_list(its).role in MEASURED or means("count", its) for its in others)
    if wording == A_PRICE and has_a_count:
        return tell("audit.amount-may-be-a-price")
    has_vat = any(means("vat", its) for its in others)
    if wording == A_TOTAL and has_vat and "with_vat" not in header.roles:
        return tell("audit.amount-may-have-vat")
    return None
