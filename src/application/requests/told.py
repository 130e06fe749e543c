"""The outcome of a customer's own request, with nothing in it of another customer."""

from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import Refusal
from ...projections.customer.log import own_breach
from ...projections.customer.tenancy import Tenancy
from .outcomes import Outcome


def as_told(outcome: Outcome, point: DeliveryPoint, customer: str) -> Outcome:
    """Warnings are meant for the clerk, and may quote anybody's contract, so none is passed on."""
    tenancy = Tenancy(point, customer)
    return outcome._replace(
        refusal=outcome.refusal and _own_refusal(outcome.refusal, tenancy),
        warnings=(),
        movements=tuple(each for each in outcome.movements if tenancy.is_named(each.customer)),
    )


def _own_refusal(refusal: Refusal, tenancy: Tenancy) -> Refusal:
    day, earliest = refusal.effective or refusal.received, refusal.earliest
    return refusal.model_copy(
        update={
            "why": own_breach(refusal, day, tenancy).why,
            "also": tuple(own_breach(each, day, tenancy) for each in refusal.also),
            "earliest": earliest if earliest and tenancy.owns(earliest) else None,
        }
    )
