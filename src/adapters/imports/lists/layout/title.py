"""What stands above a table's header, and the name of its sheet."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from itertools import zip_longest

from ....tables.units import Unit, spelt, units_stated
from ....tables.values import MONTH_NUMBERS, folded, month, named_month
from .headings import ANY_QUANTITY, MEASURED, heading

_NAMES = "|".join(MONTH_NUMBERS)
_DAY = re.compile(
    r"\d{4}-\d\d-\d\d[ T\d:]*|\d\d?\s*[./]\s*\d\d?\s*[./]\s*\d{4}|\d\d?\.\s*[^\W\d]+\s+\d{4}"
    r"|\d+/\d{4}/\w+"  # the number of a price decision
)
_YEAR = r"(?:19|20)\d\d"
_NUMBERED_MONTH = re.compile(
    r"(?:^|\b(?:za|mesiac|obdobie|odpocty|spotreba|for|month|readings) )"
    rf"(?:(\d\d?) {_YEAR}|{_YEAR} (\d\d?))\b"
)
_A_RATIO = re.compile(
    r"\b(nasob|vynasob|koeficient|konstant|prevod\b|[mp]t[pn]\b|multipl|ratio\b|tis\b|tisic|thousand"
    r"|x ?1 ?000\b|(konst|koef|faktor|krat) \d)"
)
# "x 40" or "40×", but not the breaker 3x63 or the rate X2.
_TIMES = re.compile(r"(?<!\w)(?<!\d )[x×] ?([5-9]|[1-9]\d+)\b|\b[1-9]\d+ ?[x×](?!\w| \d)")
_WITH_ITS_FIGURE = re.compile(
    r"\b(((vy)?nasob|koef|konst|prevod|[mp]t[pn]|multipl|ratio|faktor|krat)[a-z]*( je| is| by)? ?\d"
    r"|x ?\d|\d+ ?x\b|tis\b|tisic|thousand)"
)
_ONLY_ONE = re.compile(r"[^\d,;]*1(,0+|\.00?)?(\W*$|[,;)] )")
_A_MEDIUM = re.compile(r"(odpocty |spotreba )?(voda|plyn|teplo|para|water|gas|heat)( \d+)*")
_OF_A_MEDIUM = re.compile(
    r"\b((spotreb\w+|odber\w*|odpoc\w+) (\w+ej |\w+eho )?(vody|plynu|tepla|pary)|(vodo|plyno)mer\w*"
    r"|(v|in) (m3|gj)|(water|gas|heat) (consumption|readings))\b"
)
_INTO_THE_GRID = re.compile(
    r"\bdodavk\w+ (\w+ )?do (siete|sustavy|m?ds)\b|\bvyroba (elektriny|fve)"
)
_OFFTAKE = re.compile(r"\b(spotreb\w+|odbery?|consumption|energy)\b")
_NOT_OFFTAKE = re.compile(r"\b(dodavk|vyrob|nt\b|nizk|jalov|eur\b|suma|cena|plan|zaloh|deliver)")


@dataclass
class Title:
    cells: list[tuple[int, list[str]]] = field(default_factory=list)
    """The filled cells of each row."""
    sheet: str = ""

    @property
    def texts(self) -> list[str]:
        return [self.sheet, *(cell[:300] for _, cells in self.cells for cell in cells)]

    @cached_property
    def units(self) -> list[Unit]:
        return list(dict.fromkeys(unit for text in self.texts for unit in units_stated(text)))

    @cached_property
    def labelled(self) -> dict[str, tuple[int, str]]:
        """From "Odberné miesto: OM1", in one cell or in two: each field's row and value."""
        found: dict[str, tuple[int, str]] = {}
        for row, label, value in self._pairs():
            if name := heading(label).name:
                found.setdefault(name, (row, value))
        return found

    def _pairs(self) -> Iterator[tuple[int, str, str]]:
        for row, cells in self.cells:
            for cell, following in zip_longest(cells, cells[1:], fillvalue=""):
                label, colon, value = (part.strip() for part in cell.partition(":"))
                if value or (following and (colon or len(cells) == 2)):
                    yield row, label, value or following

    @cached_property
    def _undated(self) -> list[str]:
        """Without the days, such as that of printing, which say nothing of the period."""
        return [folded(_DAY.sub(" ", text)) for text in (_in_full(self.sheet), *self.texts[1:])]

    @cached_property
    def year(self) -> int | None:
        years = {year for text in self._undated for year in re.findall(rf"\b{_YEAR}\b", text)}
        return int(years.pop()) if len(years) == 1 else None

    @cached_property
    def month(self) -> str | None:
        """The one month that it names, with its year."""
        months = _months_in(self._undated)
        return f"{self.year}-{months.pop():02}" if self.year and len(months) == 1 else None

    @cached_property
    def contradicts_its_sheet(self) -> bool:
        """As when last month's sheet was copied and renamed, and its title was forgotten."""
        labelled = [self.labelled["month"][1]] if "month" in self.labelled else []
        with suppress(ValueError):
            labelled = [folded(month(text)) for text in labelled]
        named, titled = _months_in(self._undated[:1]), _months_in([*self._undated[1:], *labelled])
        return len(named) == len(titled) == 1 and named != titled

    @cached_property
    def is_of_another_medium(self) -> bool:
        """A park keeps its water and gas in the same workbook, under the same headings."""
        words = [spelt(text) for text in self.texts]
        return not re.search("elektr|electr|wh\\b", " ".join(words)) and bool(
            _A_MEDIUM.fullmatch(words[0]) or any(map(_OF_A_MEDIUM.search, words))
        )

    @cached_property
    def quantity(self) -> tuple[str, ...]:
        """What a column holds whose heading is only a month. Empty if the title is in doubt."""
        named = {heading(re.sub(rf"(za )?(rok )?{_YEAR}", "", text)).fields for text in self.texts}
        named = {fields for fields in named if len(fields) == 1 and fields[0] in MEASURED}
        words = " ".join(map(spelt, self.texts))
        if re.search(r"\b(stav|stavy|states?)\b(?! ku? (dnu )?\d)", words):  # not "as of a day"
            return () if _OFFTAKE.search(words) or _NOT_OFFTAKE.search(words) else ("state_until",)
        if not named and _INTO_THE_GRID.search(words) and not _OFFTAKE.search(words):
            return ("kwh_delivered",)
        if len(named) == 1 and not (named == {("kwh",)} and _NOT_OFFTAKE.search(words)):
            return named.pop()
        if named or _NOT_OFFTAKE.search(words):
            return ()
        if _OFFTAKE.search(words):
            return ("kwh",)
        # "Readings in kWh" may be the states of the dials as well as what was drawn.
        return () if re.search(r"\b(odpoc|reading)", words) else ANY_QUANTITY

    @property
    def tells_a_period(self) -> bool:
        return any(re.search(rf"\b({_YEAR}|{_NAMES})\b", text) for text in self._undated)

    def ratio(self) -> tuple[int, str] | None:
        """A row that tells to multiply the numbers, in words that cannot be followed."""
        for row, cells in self.cells:
            if speaks_of_a_ratio(text := " ".join(cells)):
                return row, text
        return None


def _months_in(texts: list[str]) -> set[int]:
    months: set[int] = set()
    for text in texts:
        months.update(MONTH_NUMBERS[name] for name in re.findall(rf"\b({_NAMES})\b", text))
        months.update(int(a or b) for a, b in _NUMBERED_MONTH.findall(text))
    return months


def _in_full(sheet: str) -> str:
    """The name of a sheet is short, such as "máj 18" or "052018"."""
    if (named := named_month(sheet)) and named[0] >= 2010:
        return f"{named[1]} {named[0]}"
    return re.sub(r"^(0[1-9]|1[0-2])(20\d\d)$|^(20\d\d)(0[1-9]|1[0-2])$", r"\1\4 \2\3", sheet)


def states_a_ratio(text: str) -> bool:
    """Tell whether a text gives a ratio's figure. A bare "prevod" may be a hand-over."""
    undated = re.sub(rf"\d\d?\. ?\d\d?\.|(\d\d?/)?\b{_YEAR}\b", " ", text[:300])
    return speaks_of_a_ratio(text) and bool(
        _WITH_ITS_FIGURE.search(spelt(undated.replace("×", "x")))
    )


def speaks_of_a_ratio(text: str) -> bool:
    """A ratio of 1 changes nothing."""
    text = text[:300]
    if not (named := _A_RATIO.search(spelt(text))):
        return bool(_TIMES.search(text)) and not re.search(r"1 ?000 ?k", text)  # that is a unit
    words = text.split()
    at = next((n for n, word in enumerate(words) if named[0].split()[0] in folded(word)), 0)
    return not _ONLY_ONE.match(" ".join(words[at:]))
