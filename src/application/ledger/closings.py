"""Closing a month and settling a year, and looking before one does."""

from typing import NamedTuple

from ...domain.lifecycle.closing import (
    CloseMonth,
    SettleYear,
)
from ...domain.values.named_fields import named_fields
from ...domain.values.quantities import exact
from ...projections.agenda.checklist import Checklist, Excerpt, next_to_close
from ...projections.billing.totals import Summary
from ..closing.checklist import Gathering, checklist_of
from ..closing.in_parts import RunInParts
from ..closing.run import Issuing
from ..queries.billing import Months, months_in, one_month
from ..requests.outcomes import Outcome
from ..store.moments import KnownAt
from ..store.snapshot import Snapshot
from .base import LedgerBase


@named_fields
class RunResult(NamedTuple):
    """Of a closing or a settlement. Only a dry run of a closing has a checklist's excerpt."""

    outcome: Outcome
    summary: Summary | None = None
    excerpt: Excerpt | None = None


class Closings(LedgerBase):
    @exact
    def submit_run(
        self,
        command: CloseMonth | SettleYear,
        *,
        dry_run: bool = False,
        in_parts: bool = False,
        most: int | None = None,
        if_head: int | None = None,
    ) -> RunResult:
        """Submit a closing or a settlement, and tell what it has issued.

        A closing's dry run has a checklist, which keeps only the `most` largest rows of each list.
        """
        issuing = Issuing(command, self._access)
        gathering = None
        if issuing.leaver or not (dry_run or in_parts):
            with self._desk.handling(dry_run=dry_run, if_head=if_head) as handler:
                outcome = handler.run(issuing, issuing.at_once)
        else:
            gathering = (
                Gathering(command, most) if dry_run and isinstance(command, CloseMonth) else None
            )
            run = RunInParts(issuing, self._desk, dry_run=dry_run, if_head=if_head)
            outcome = run.run(gathering.drafted if gathering else None)
        if outcome.refusal or outcome.repeated:
            return RunResult(outcome)
        if (
            dry_run and not in_parts and not issuing.leaver
        ):  # its documents would come before its end
            outcome = outcome._replace(position=outcome.position + outcome.documents)
        return RunResult(
            outcome, issuing.summary(), gathering.excerpt(issuing) if gathering else None
        )

    @exact
    def checklist(
        self, month: str, *, recheck: bool = False, known_at: KnownAt = None
    ) -> Checklist:
        """Return what closing the month would issue, and what deserves a look. It only reads."""
        command = CloseMonth(month=one_month(month), recheck=recheck)
        with self._access.reading(known_at) as reader:
            snapshot = Snapshot(self._access, reader)
        return checklist_of(self._access, snapshot, command).checklist

    @exact
    def checklist_excerpt(self, months: Months, *, most: int, known_at: KnownAt = None) -> Excerpt:
        """Return the checklist of the next closing among the months, with the findings of all."""
        wanted = months_in(months) or []
        with self._access.reading(known_at) as reader:
            snapshot = Snapshot(self._access, reader)
            command = CloseMonth(month=next_to_close(reader.operator, wanted))
        return checklist_of(self._access, snapshot, command, most, wanted)
