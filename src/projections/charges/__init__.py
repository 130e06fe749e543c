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
    """Each charge on all the sheets, before the next. Most are done at once, and give no steps."""
    for charge in CHARGES:
        unfinished = [steps for sheet in sheets if (steps := charge(sheet))]
        for _ in zip_longest(*unfinished):  # each round takes one step on every such sheet
            pass
