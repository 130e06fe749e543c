"""Closing a month for a leaver alone, so that its last invoice need not wait."""

from datetime import date

from ...domain.documents import Correction
from ...domain.lifecycle.leaver import leavers, refuse_without_a_leaver
from ...domain.values.calendar import Month
from ...domain.values.phrases import Phrase, say
from ...projections.billing.statements import as_billed
from ...projections.corrections.causes import with_causes
from ...projections.corrections.issuing import due_with_a_leaver
from ...projections.history import History
from .drafting import Draft, Drafts


def draft_for_a_leaver(history: History, month: Month, today: date) -> tuple[Drafts, list[Phrase]]:
    """Return the point's drafts, and what keeps a leaver's statement from being among them."""
    point = history.point
    refuse_without_a_leaver(point, month, today)
    due = due_with_a_leaver(history, month, today)
    documents = [with_causes(d, history) if isinstance(d, Correction) else d for d in due]
    ended = leavers(point, month, today)
    own = (s for s in as_billed(point, [month], history.statements) if s.contract in ended)
    held = [statement for statement in own if not statement.complete]
    said = [
        phrase
        for each in held
        for phrase in (say("leaver-held-back", customer=each.customer), *each.obstacles)
    ]
    return Drafts([point.name], [Draft(point.name, documents, len(held))], {}), said
