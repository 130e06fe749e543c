"""Helping an operator to write its first rulebook."""

import json
import os
from collections.abc import Iterator
from importlib.resources import files
from pathlib import Path

from ...domain.rulebook import Rulebook
from ...domain.values.phrases import Phrase, say
from .files import load_rulebook, text_of


def starter(extends: str, folder: Path) -> str:
    load_rulebook(extends)
    name, _, its_folder = text_of(extends)
    base = os.path.relpath(name, folder) if its_folder else name
    text = files("kapacita.rulebooks").joinpath("starter.txt").read_text("utf-8")
    return text.replace('"154/2024"', json.dumps(base, ensure_ascii=False), 1).rstrip()


def unpriced(book: Rulebook) -> Iterator[Phrase]:
    """What is valid, but may be a slip."""
    for voltage, level in book.levels.items():
        by_level = voltage != "NN" and not book.rates_on(voltage)
        for name in ("capacity", "energy", "losses") if by_level else ():
            if not getattr(level, name):
                yield say(f"check.no-{name}-price", voltage=voltage)
    for voltage in dict.fromkeys(
        r.level for r in book.rates.values() if not (r.losses or r.unmetered)
    ):
        if not (its := book.levels.get(voltage)) or not its.losses:
            yield say("check.no-losses-price", voltage=voltage)
    above_nn = {*book.levels, *(rate.level for rate in book.rates.values())} - {"NN"}
    if not above_nn:
        yield say("check.nothing-above-nn")
    elif not book.overruns.above_nn:
        yield say("check.no-overruns", section="overruns.above_nn")
    if not book.rates_on("NN"):
        yield say("check.nothing-on-nn")
    elif not book.overruns.nn:
        yield say("check.no-overruns", section="overruns.nn")
    if not book.power_factor or not book.reactive_supply:
        yield say("check.no-reactive")
    if book.vat and book.vat.percent == 19:
        yield say("check.reduced-vat")
    if not book.trial:
        yield say("check.no-trial")
