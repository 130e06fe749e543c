"""The revision of the calculation, which each closing and settlement records.

Raise it with every change that can move an amount computed from a stored log. `verify` then
knows that a document of an older revision may rightly come out otherwise today. It is never
lowered. A closing that records none was made before revisions were recorded, and counts as 0.
"""

from ...domain.lifecycle.closing import MonthClosed
from ...domain.operator import Operator

REVISION = 4


def is_closed_by_an_older_calculation(operator: Operator) -> bool:
    """If so, the next closing computes every closed month and settled year again."""
    closings = [run for run in operator.runs if isinstance(run, MonthClosed)]
    return any(run.revision < REVISION for run in (closings or operator.runs)[-1:])
