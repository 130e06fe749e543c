"""The installed manual, and the entries in it that refusals and doubts link to."""

import re
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from ..locales import Language

FIRST_PAGE = {"en": "each-month.md", "sk": "kazdy-mesiac.md"}
TROUBLE = {"en": "trouble.md", "sk": "ked-nieco-nesedi.md"}
ENTRY = re.compile(r"^- \*\*(?P<title>.+?)\*\* \((?P<codes>`.+?`)\)\. (?P<text>.+)$", re.MULTILINE)


class ManualEntry(NamedTuple):
    title: str
    text: str
    codes: tuple[str, ...]

    @classmethod
    def of(cls, found: re.Match[str]) -> "ManualEntry":
        return cls(found["title"], found["text"], tuple(re.findall("`(.+?)`", found["codes"])))


def file_named(name: str) -> bytes | None:
    """Return a page or a picture. The name is only compared, so it can lead nowhere else."""
    for each in files("kapacita.manual").iterdir():
        if each.name == name and name.endswith((".md", ".png")):
            return each.read_bytes()
    return None


@cache
def entries(lang: Language) -> dict[str, ManualEntry]:
    """Return the entry for each code that has one."""
    page = files("kapacita.manual").joinpath(TROUBLE[lang]).read_text("utf-8")
    return {code: it for it in map(ManualEntry.of, ENTRY.finditer(page)) for code in it.codes}
