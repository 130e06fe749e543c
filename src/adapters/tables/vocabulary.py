"""Looking a text up in `vocabulary.toml`, which has all the words that tables are read by."""

import re
import tomllib
import unicodedata
from functools import cache, lru_cache
from importlib.resources import files

VOCABULARY = tomllib.loads(files(__package__).joinpath("vocabulary.toml").read_text("utf-8"))


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """Return it in lower case, without accents, and with single spaces for all punctuation."""
    bare = unicodedata.normalize("NFKD", text.replace("–", "-")).encode("ascii", "ignore").decode()
    return " ".join(re.findall("[a-z0-9]+", bare.lower()))


@lru_cache(maxsize=4096)
def spelt(text: str) -> str:
    """Return its beginning folded, with each unit written in its usual way."""
    words = folded(text[:300].replace("€", " eur ").replace("%", " percent "))
    for other, usual in VOCABULARY["spellings"] if re.search("w|va|eur", words) else ():
        words = compiled(other).sub(usual, words)
    return words


@cache
def compiled(written: str) -> re.Pattern[str]:
    """Compile a pattern of the vocabulary. An empty one matches nothing."""
    joined = "|".join(line.strip() for line in written.strip().split("\n")) or "(?!)"
    return re.compile(re.sub(r"<([a-z_]+)>", lambda its: f"(?:{pattern(its[1]).pattern})", joined))


def pattern(name: str) -> re.Pattern[str]:
    return compiled(VOCABULARY["words"][name])


def means(name: str, text: str) -> bool:
    """Tell whether the whole text is one of the words of that name."""
    return bool(pattern(name).fullmatch(spelt(text)))


def mentions(name: str, text: str) -> bool:
    """Tell whether one of the words of that name stands anywhere in the text."""
    return bool(pattern(name).search(spelt(text)))


def meaning(section: str, text: str) -> str | None:
    """Return what a whole cell says, such as its band."""
    known = VOCABULARY["cells"][section].items()
    return next((key for key, its in known if compiled(its).fullmatch(spelt(text))), None)


def mentioned(section: str, text: str) -> list[str]:
    """Return all the meanings of a section that some words of the text have."""
    known = VOCABULARY["cells"][section].items()
    return [key for key, its in known if compiled(its).search(spelt(text))]


def role_of(section: str, words: str) -> tuple[str, int] | None:
    """Return the role of a heading that is `spelt`, with its rank. The surest has the rank 0."""
    for role, ranks in VOCABULARY["headings"][section].items():
        for rank, written in enumerate(ranks):
            if compiled(written).fullmatch(words):
                return role, rank
    return None
