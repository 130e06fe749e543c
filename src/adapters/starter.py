"""Helping an operator to write its first rulebook."""

import json
import os
from collections.abc import Iterator
from importlib.resources import files
from pathlib import Path

from ..domain.rulebook import Rulebook
from ..domain.rulebook.prices import Price
from .comparison import figures
from .rulebook_files import load_rulebook, text_of

_DEAR = {"kWh": 1, "kvarh": 1, "kW": 500}  # euros; more suggests a price for a thousand


def starter(extends: str, folder: Path) -> str:
    load_rulebook(extends)
    name, _, its_folder = text_of(extends)
    base = os.path.relpath(name, folder) if its_folder else name
    text = files("kapacita.rulebooks").joinpath("starter.txt").read_text("utf-8")
    return text.replace('"154/2024"', json.dumps(base, ensure_ascii=False), 1).rstrip()


def unpriced(book: Rulebook) -> Iterator[str]:
    """What is valid, but may be a slip."""
    for voltage, level in book.levels.items():
        needed = ("losses",) if voltage == "NN" else ("capacity", "energy", "losses")
        for name in needed:
            if not getattr(level, name):
                yield f"levels.{voltage} has no {name} price"
    if (
        book.rates
        and "NN" not in book.levels
        and not all(r.losses or r.unmetered for r in book.rates.values())
    ):
        yield "levels.NN has no losses price"
    above_nn = book.levels.keys() - {"NN"}
    if not above_nn:
        yield "nothing is priced on VVN or VN"
    elif not book.overruns.above_nn:
        yield "overruns.above_nn is absent: a month with an overrun will stay incomplete"
    if not book.rates:
        yield "nothing is priced on NN"
    elif not book.overruns.nn:
        yield "overruns.nn is absent: a month with an overrun will stay incomplete"
    if not book.power_factor or not book.reactive_supply:
        yield "without [power_factor] and [reactive_supply], reactive energy is not charged"
    for key, price in figures(book):
        if isinstance(price, Price) and price.eur > _DEAR.get(price.unit, price.eur):
            yield f"{key} is {price}, which is very high; is its unit right?"
    if not book.trial:
        yield "there is no [trial]: trial operation will be refused"
