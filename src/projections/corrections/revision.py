"""The revision of the rules and the calculation, which each event records.

Raise it with every change to a verdict, a document or an invoice that a stored log gives. `verify`
then knows that what an older revision wrote may rightly come out otherwise today. It is never
lowered. A closing that records none was made before revisions were recorded, and counts as 0.
"""

from ...domain.lifecycle.closing import MonthClosed
from ...domain.operator import Operator

REVISION = 5


def is_closed_by_an_older_calculation(operator: Operator) -> bool:
    """If so, the next closing computes every closed month and settled year again."""
    closings = [run for run in operator.runs if isinstance(run, MonthClosed)]
    return any(run.revision < REVISION for run in (closings or operator.runs)[-1:])
