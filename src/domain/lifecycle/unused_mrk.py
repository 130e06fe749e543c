"""Reducing an MRK that is not used."""

from typing import Literal

from ..commands import DatedCommand


class ReduceUnusedMrk(DatedCommand):
    """Reduce an MRK that is not used. `received` is the day of the operator's notice."""

    command: Literal["reduce-unused-mrk"] = "reduce-unused-mrk"
