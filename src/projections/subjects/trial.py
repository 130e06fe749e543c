"""What follows from a trial: each month is billed by its peak, and its deadlines fall due."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from ...domain.delivery_point import DeliveryPoint
from ...domain.lifecycle.rk import RkAgreed, minimum_rk
from ...domain.lifecycle.trial import StartTrial, Trial
from ...domain.metering.periods import measured
from ...domain.timeline.state import Contracted, Priced, has_contract
from ...domain.values.calendar import DAY, Month
from ...domain.values.phrases import Phrase, say
from ...domain.values.quantities import ONE
from ..agenda.offer import Offer, OfferBounds, Opening
from ..agenda.task import Outlook, Task
from ..billing.billable import Billable, BillableOf, agreed, peak_of, peak_phrase, without_a_peak
from ..billing.regime import RegimeBilling


@dataclass(frozen=True)
class TrialBilling(RegimeBilling):
    trial: Trial

    def billable(
        self, point: DeliveryPoint, month: Month, state: Contracted, billable_of: BillableOf
    ) -> Billable:
        """A month may rest on the one before, so the trial's months are worked out in order."""
        earlier: list[tuple[Trial, Month, Contracted]] = []
        last, previous = month.plus(-1), None
        while has_contract(before := point.timeline.on(last.last_day)):
            if before.terms.began != state.terms.began:
                break  # it is the month of a contract that has ended
            if not isinstance(trial := before.special_regime, Trial):
                previous = billable_of(point, last, before)
                break
            earlier.append((trial, last, before))
            last = last.plus(-1)
        for trial, each, its_state in reversed(earlier):
            previous = _one_month(trial, point, each, its_state, previous)
        return _one_month(self.trial, point, month, state, previous)

    def clause_waiving_reactive(self, state: Priced) -> str | None:
        rules = self.trial.rules(state.book)
        return rules.clause if self.trial.purpose in rules.waives_reactive_for else None

    def first_month_needed(self, state: Contracted, month: Month | None) -> Month | None:
        running = month and self.trial.start < month.end and self.trial.end > month.start
        return Month.of(self.trial.start).plus(-1) if running else month


def _one_month(
    trial: Trial, point: DeliveryPoint, month: Month, state: Contracted, previous: Billable | None
) -> Billable:
    """The peak times a factor, not below the month before, and between the minimum and MRK."""
    if trial.purpose == "compensation" and trial.rules(state.book).compensation_keeps_rk:
        return agreed(state)
    book, mrk, peak = point.law.judging(state.since), state.mrk, peak_of(point, month, state)
    if not peak or not book:
        return without_a_peak(month, trial.events)
    rules, first_month = trial.rules(book), Month.of(trial.start) == month
    value = mrk.from_kw(peak.kw) * rules.peak_factor
    why = [
        peak_phrase(mrk, peak.kw),
        say("rk.trial", factor=rules.peak_factor, rk=value, unit=mrk.unit),
    ]
    used = [rules.interpretation] if rules.interpretation else []
    events = [*trial.events, *peak.events]

    missing: tuple[Phrase, ...] = ()
    reaches_back = not first_month or book.interpretations.trial_ratchet_from_month_before
    inherited = state.terms.contract.start >= month.start
    if inherited and not book.interpretations.trial_ratchet_through_change_of_customer:
        reaches_back = False
    if previous and rules.ratchet and reaches_back:
        missing = previous.missing
        if previous.by_peak and not missing and measured(point, month.plus(-1)) is None:
            missing = (say("missing.peak", month=month.plus(-1)),)
        if previous.value and previous.value > value:
            value = previous.value
            why.append(say("rk.ratchet", rk=value, unit=mrk.unit))
            events += previous.events
            used += [] if previous.by_peak else ["trial_ratchet_from_month_before"]
            used += ["trial_ratchet_through_change_of_customer"] if inherited else []

    least, _ = minimum_rk(book, mrk, point.timeline.season(state, month.start), month.start)
    if book.interpretations.trial_within_bounds and not least <= value <= mrk.value:
        value = min(max(value, least), mrk.value)
        why.append(say("rk.bounded", rk=value, unit=mrk.unit))
        used.append("trial_within_bounds")
        events.append(mrk.event)
    return Billable(
        value,
        price_type=12,
        why=tuple(why),
        events=tuple(events),
        clause=rules.clause,
        interpretations=tuple(used),
        missing=missing,
        by_peak=True,
    )


def tasks(outlook: Outlook) -> Iterator[Task]:
    for trial in outlook.timeline.regimes(Trial):
        if (
            not has_contract(after := outlook.timeline.on(trial.end))
            or after.terms.began > trial.start
        ):
            continue
        rule, last = trial.granted_under.next_rk, trial.end - DAY
        if outlook.includes(last):
            yield outlook.task(last, "trial-ends", trial.granted_under, about=trial.start)
        undecided = RkAgreed.slot_on(trial.end) not in outlook.point.changes
        if undecided and outlook.includes(due := rule.for_change_on(trial.end)):
            yield outlook.task(due, "rk-after-trial", rule, about=trial.start, day=trial.end)


def offers(opening: Opening) -> Iterator[Offer]:
    def start(months: Decimal) -> StartTrial:
        return opening.command(StartTrial, months=int(months))

    if rules := opening.book.trial:
        most = Decimal(rules.max_months) if rules.max_months else None
        yield Offer.within(
            "trial", say("option.trial"), OfferBounds(ONE, most, "months", ONE, start)
        )
