"""The words of a table of billed amounts: its headings, its kinds of line, and its money."""

import re
from functools import cache, lru_cache
from typing import Literal, NamedTuple, get_args

from ....domain.documents import Kind
from ....domain.values.phrases import word
from ...tables.units import spelt
from ...tables.values import folded
from ..lists.layout.headings import heading
from ..names import STAND_INS

Role = Literal[
    "point", "month", "year", "from", "until", "customer", "kind", "detail", "amount", "with-vat"
]
KINDS: tuple[Kind, ...] = get_args(Kind)

# Beside each kind's code, and the names that a statement gives it in both languages
_KIND_NAMES: dict[Kind, str] = {
    "capacity": "RK, kapacita, platba za RK, platba za rezervovanú kapacitu, platba za výkon, "
    "platba za istič, tarifa za výkon, reserved capacity",
    "point-fee": "pevná platba, stála platba, mesačný poplatok, poplatok za odberné miesto",
    "energy": "distribúcia, energia, platba za distribúciu, tarifa za distribúciu, "
    "distribúcia VT, distribúcia NT, distribúcia elektriny VT, distribúcia elektriny NT, "
    "distribution, energy VT, energy NT",
    "losses": "straty, platba za straty, tarifa za straty, distribučné straty",
    "rk-overrun": "prekročenie rezervovanej kapacity",
    "mrk-overrun": "prekročenie maximálnej rezervovanej kapacity",
    "transformer": "transformátor",
    "power-factor": "účinník",
    "reactive-supply": "dodávka jalovej energie",
    "producer-capacity": "rezervovaná kapacita výrobcu",
    "levy": "poplatky, odvod, odvody, levies",
    "agreed-charge": "dohodnuté platby, agreed charges",
}
# Of two columns with one role, that of the earlier pattern is read.
_HEADINGS: dict[Role, tuple[str, ...]] = {
    "kind": (
        r"kind( of line)?|(druh|typ) (polozky|platby|poplatku)|(fakturovana )?polozka( faktury)?",
        r"item|nazov polozky|druh|zlozka|line type|charge",
    ),
    "detail": (r"name|detail|spresnenie",),
    "customer": (r"customer|odberatel|zakaznik", r"customer name|client|klient"),
    "point": (r"point|odberne miesto|om|delivery point",),
    "month": (r"month|mesiac",),
}
_OF_IMPORTS: tuple[Role, ...] = ("point", "month", "year", "from", "until", "customer")
_LOOSELY: dict[str, Role] = {
    folded(name): role
    for role in _OF_IMPORTS
    for name in STAND_INS.get(role, "").split(",")
    if name
}

_WITH_VAT = re.compile(
    r"\b((s|so|vratane|vrat|vc|vr|vcetne) (\d+ percent )?(dph|danou|dane)|sdph"
    r"|(with|incl|inc|including|inclusive of) (\d+ percent )?(vat|tax)|vat (incl\w*)"
    r"|gross|brutto|k uhrade|na uhradu)\b"
)
_WITHOUT_VAT = re.compile(
    r"\b(bez (dph|dane)|(without|excl|ex|excluding|net of|before) (vat|tax)|net|netto"
    r"|zaklad (dane|dph)|zaklad)\b"
)
_VAT = re.compile(
    r"((suma|sadzba) )?(vat|dph|dan z pridanej hodnoty)( \d+)*( percent| amount)?( eur)?"
)
_EUROS = re.compile(r"\b((v|in) )?(eur|euro|euros|eurach)\b")
_OTHER_MONEY = re.compile(
    r"\b(czk|kc|skk|usd|huf|pln|gbp|chf|tis|tisic\w*|thousands?|keur|centoch|cents)\b"
)
_TAKEN_BACK = re.compile(
    r"(?<!\bbez )(?<!\bnot )\b(storn\w*|dobropis\w*|credit notes?|cancell?ed)\b"
)
_AMONG_OTHERS = re.compile(r"\b(a|aj|and|po|s|so|vratane|after|with|incl\w*)\b")
_BILLED = r"((vy)?(fakturovan|uctovan)[aeo]|billed|invoiced)"
_AMOUNTS = (
    re.compile(rf"({_BILLED} )?(suma|ciastka|castka|amount)( {_BILLED}| faktury)?|{_BILLED}"),
    re.compile(
        r"((suma|ciastka|cena|fakturovane) )?(spolu|celkom|total)( amount)?|celkova (suma|cena)"
    ),
    re.compile(r"cena|price|hodnota|value|platba|"),
)
A_TOTAL, A_PRICE = 1, 2


class BilledMeaning(NamedTuple):
    role: Role
    rank: tuple[int, ...]
    """Of two columns with one role, the lower is read."""
    is_net: bool = False
    """Whether it says that it is without VAT."""
    wording: int = 0
    """For an amount: whether it is only called `A_TOTAL`, or `A_PRICE`."""


@lru_cache(maxsize=4096)
def meaning_of(title: str) -> BilledMeaning | None:
    words = spelt(title[:200])
    for role, patterns in _HEADINGS.items():
        for rank, pattern in enumerate(patterns):
            if re.fullmatch(pattern, words):
                return BilledMeaning(role, (rank,))
    known = heading(title)
    for role in _OF_IMPORTS:
        if known.name == role:
            return BilledMeaning(role, (3 + bool(re.search("eic|obdobie|period", words)),))
    if words in _LOOSELY:
        return BilledMeaning(_LOOSELY[words], (5,))
    return _as_an_amount(words) if words else None


def _as_an_amount(words: str) -> BilledMeaning | None:
    is_net, is_gross = bool(_WITHOUT_VAT.search(words)), bool(_WITH_VAT.search(words))
    for qualifier in (_WITH_VAT, _WITHOUT_VAT, _OTHER_MONEY, _EUROS):
        words = qualifier.sub("", words)
    words = " ".join(re.sub(r"\b(v|in)\s*$", "", words).split())
    for wording, pattern in enumerate(_AMOUNTS):
        if pattern.fullmatch(words):
            wording = 0 if is_net and not words else wording
            rank = (wording == A_PRICE, not is_net, wording)
            return BilledMeaning("with-vat" if is_gross else "amount", rank, is_net, wording)
    return None


@cache
def _kinds_by_name() -> dict[str, Kind]:
    return {
        folded(name): kind
        for kind in KINDS
        for name in (
            kind,
            *_KIND_NAMES.get(kind, kind).split(","),
            *(word(f"kind.{kind}", "en") or kind, word(f"kind.{kind}", "sk") or kind),
        )
    }


def kind_named(text: str) -> Kind | None:
    return _kinds_by_name().get(folded(text))


def kind_heading(title: str) -> Kind | None:
    """The kind whose amounts it holds, for a column such as "Straty bez DPH (€)"."""
    name = _EUROS.sub("", _WITHOUT_VAT.sub("", spelt(title[:200])))
    return kind_named(name)


@lru_cache(maxsize=1024)
def is_vat(text: str) -> bool:
    return bool(_VAT.fullmatch(spelt(text[:100])))


def says_with_vat(text: str) -> bool:
    words = spelt(text[:300])
    return bool(_WITH_VAT.search(words)) and not _WITHOUT_VAT.search(words)


def names_other_money(text: str) -> bool:
    """Another currency, or thousands of euros."""
    return bool(_OTHER_MONEY.search(spelt(text[:300]))) or "$" in text or "£" in text


@lru_cache(maxsize=1024)
def takes_back(text: str) -> bool:
    """Such as "Dobropis č. 7", whose amount is usually printed without its minus."""
    return bool(_TAKEN_BACK.search(folded(text[:300])))


def heads_only_credits(text: str) -> bool:
    """ "Dobropisy" does, and "Faktúry a dobropisy" does not."""
    return takes_back(text) and not _AMONG_OTHERS.search(folded(text[:300]))
