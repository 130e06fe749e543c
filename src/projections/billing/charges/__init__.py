"""Each kind of charge is one unit, which its section of the rulebook switches on."""

from collections.abc import Callable

from . import agreed, capacity, eligibility, energy, fees, levies, overruns, producers, reactive
from .sheet import Sheet

# In the order of a statement's lines. The power factor and VAT rest on lines before them.
CHARGES: tuple[Callable[[Sheet], None], ...] = (
    eligibility.check,
    fees.point_fee,
    capacity.charge,
    producers.charge,
    fees.transformer,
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
