"""Each kind of charge is one unit, which its section of the rulebook switches on."""

from collections.abc import Callable
from itertools import zip_longest

from . import agreed, eligibility, energy, fixed, levies, overruns, reactive
from .sheet import Sheet, Steps

# In the order of a statement's lines. The power factor and VAT rest on lines before them.
CHARGES: tuple[Callable[[Sheet], Steps | None], ...] = (
    eligibility.check,
    fixed.payments,
    energy.distribution,
    energy.losses,
    reactive.power_factor,
    reactive.supply,
    overruns.steps,
    overruns.delivery,
    levies.levies,
    agreed.charges,
    levies.vat,
)


def write_all(sheets: list[Sheet]) -> None:
    for charge in CHARGES:
        unfinished = filter(None, map(charge, sheets))
        for _ in zip_longest(*unfinished):
            pass
