"""Each kind of charge is one unit, which its section of the rulebook switches on."""

from collections.abc import Callable

from . import agreed, eligibility, energy, fixed, levies, overruns, reactive
from .sheet import Sheet

# In the order of a statement's lines. The power factor and VAT rest on lines before them.
CHARGES: tuple[Callable[[Sheet], None], ...] = (
    eligibility.check,
    fixed.payments,
    energy.distribution,
    energy.losses,
    reactive.power_factor,
    reactive.supply,
    overruns.charge,
    overruns.delivery,
    levies.levies,
    agreed.charges,
    levies.vat,
)


def write_all(sheets: list[Sheet]) -> None:
    for charge in CHARGES:
        for sheet in sheets:
            charge(sheet)
