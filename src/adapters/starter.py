"""Helping an operator to write its first rulebook."""

import json
import os
from collections.abc import Iterator
from importlib.resources import files
from pathlib import Path

from ..domain.rulebook import Rulebook
from .rulebook_files import load_rulebook, text_of


def starter(extends: str, folder: Path) -> str:
    load_rulebook(extends)
    name, _, its_folder = text_of(extends)
    base = os.path.relpath(name, folder) if its_folder else name
    text = files("kapacita.rulebooks").joinpath("starter.txt").read_text("utf-8")
    return text.replace('"154/2024"', json.dumps(base, ensure_ascii=False), 1).rstrip()


def unpriced(book: Rulebook) -> Iterator[str]:
    """What is valid, but may be a slip."""
    for voltage, level in book.levels.items():
        by_level = voltage != "NN" and not book.rates_on(voltage)
        for name in ("capacity", "energy", "losses") if by_level else ():
            if not getattr(level, name):
                yield f"levels.{voltage} has no {name} price"
    for voltage in dict.fromkeys(
        r.level for r in book.rates.values() if not (r.losses or r.unmetered)
    ):
        if not (its := book.levels.get(voltage)) or not its.losses:
            yield f"levels.{voltage} has no losses price"
    above_nn = {*book.levels, *(rate.level for rate in book.rates.values())} - {"NN"}
    if not above_nn:
        yield "nothing is priced on VVN or VN"
    elif not book.overruns.above_nn:
        yield "overruns.above_nn is absent: a month with an overrun will stay incomplete"
    if not book.rates_on("NN"):
        yield "nothing is priced on NN"
    elif not book.overruns.nn:
        yield "overruns.nn is absent: a month with an overrun will stay incomplete"
    if not book.power_factor or not book.reactive_supply:
        yield "without [power_factor] and [reactive_supply], reactive energy is not charged"
    if book.vat and book.vat.percent == 19:
        yield "vat.percent is 19, the rate for electricity itself; the standard rate is 23"
    if not book.trial:
        yield "there is no [trial]: trial operation will be refused"
