"""Random requests under each rulebook."""

from itertools import pairwise

import pytest
from histories import but
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    rule,
    run_state_machine_as_test,
)
from kapacita import Ledger
from kapacita.testing.strategies import commands, scenes
from stories import ARJ, DECREE, EBC, KMF, METSA, RAVEN


class Requests(RuleBasedStateMachine):
    book = None

    @initialize(data=st.data())
    def connect(self, data):
        self.world = data.draw(scenes([self.book]))
        self.ledger = Ledger.in_memory()
        self.sent = self.world.opening()
        assert all(outcome.accepted for outcome in self.ledger.submit_all(self.sent))

    def bills(self, ledger=None):
        return (ledger or self.ledger).statements(self.world.months)

    @rule(data=st.data())
    def ask(self, data):
        request, before = data.draw(commands(self.world)), self.bills()
        self.sent.append(request)
        refusal = self.ledger.submit(request).refusal
        if refusal:
            assert refusal.message
            assert self.bills() == before
        if refusal and refusal.earliest:
            # That day is lawful, though it may be doubted: the point may have another customer then.
            assert self.ledger.submit(
                but(request, effective=refusal.earliest, confirmed=True), dry_run=True
            ).accepted

    @invariant()
    def rk_stays_within_its_bounds(self):
        seasonal = any(
            entry.event == "contract.season-granted" for entry in self.ledger.history("P1")
        )
        least = 5 if seasonal else 50 if self.book == DECREE else 20
        for period in self.ledger.timeline("P1"):
            if period.rk_type and period.rulebook:
                rounding = 50 if self.book == METSA else 0
                assert period.mrk * least - rounding <= period.rk * 100 <= period.mrk * 100

    @invariant()
    def a_trials_rk_never_falls_unless_mrk_does(self):
        periods, bills = self.ledger.timeline("P1"), self.bills()
        for before, now in pairwise(bills):
            follows = (
                before.month.plus(1) == now.month and before.contract_start == now.contract_start
            )
            known = before.billable_rk is not None and now.billable_rk is not None
            if self.book != ARJ and now.regime == "trial" and follows and known:
                lowest_mrk = min(
                    p.mrk
                    for p in periods
                    if p.start < now.month.end and (not p.end or p.end > now.month.start)
                )
                assert now.billable_rk >= min(before.billable_rk, lowest_mrk)

    def teardown(self):
        if hasattr(self, "sent"):
            # One batch keeps its state in memory; one request at a time loads it from the log.
            with Ledger.in_memory() as replayed:
                replayed.submit_all(self.sent)
                assert self.bills(replayed) == self.bills()
                assert replayed.refusals() == self.ledger.refusals()
                assert replayed.timeline("P1") == self.ledger.timeline("P1")
            self.ledger.close()


@pytest.mark.parametrize("book", [RAVEN, ARJ, EBC, METSA, KMF, DECREE])
def test_random_requests_keep_the_invariants(book):
    machine = type("Requests", (Requests,), {"book": book})
    examples = settings().max_examples // 4
    run_state_machine_as_test(
        machine, settings=settings(max_examples=examples, stateful_step_count=20)
    )
