"""The yearly test of a seasonal point: did the months that it declared hold its energy?"""

from datetime import date

from ..domain.delivery_point import DeliveryPoint
from ..domain.lifecycle.season import SeasonGranted
from ..domain.quantities import ZERO
from .yearly_test import Days, Verdict, YearlyTest, energies, latest_books, months_of


def _verdict(point: DeliveryPoint, year: int, days: Days) -> Verdict | None:
    grant = point.timeline.seasons.get(year)
    book = next((book for book in latest_books(point, days) if book.season), None)
    if not grant or not book or not (rules := book.season):
        return None
    if not book.interpretations.tests_span_contracts and not _declared_by(point, grant, days):
        return None
    failure, months = rules.failure_in(year), months_of(days)
    verdict = Verdict("season", point, year, book, failure.clause)
    read = verdict.read(months)
    if verdict.missing:
        return verdict
    energy = energies(read)
    in_season = sum((kwh for month, kwh in energy.items() if month.number in grant.season), ZERO)
    whole = sum(energy.values(), ZERO)
    verdict.decide_by_share(in_season, whole, rules.energy_percent, len(grant.season))
    if verdict.passed:
        return verdict
    if failure.months == "off-season":
        months = [month for month in months if month.number not in grant.season]
    verdict.reprice_at_one_rk(
        months,
        peaks=read if book.interpretations.season_peak == "year" else {m: read[m] for m in months},
        floor_percent=failure.floor_percent,
        source=failure,
        interpretations=("season_peak", "season_overruns_fall_away"),
        grants=(grant.position,),
        capped_at_mrk=book.interpretations.season_rk_capped_at_mrk,
        mrk_overruns_stay=book.interpretations.season_mrk_overruns_stay,
    )
    return verdict


def _declared_by(point: DeliveryPoint, grant: SeasonGranted, days: Days) -> bool:
    """Whether it was for the contracts of these days: the year's first to outlast the request."""
    whole = point.timeline.contracted(grant.effective, date(grant.effective.year + 1, 1, 1))
    its = next((piece for piece in whole if piece.end > grant.received), whole[-1])
    return its.state.terms.began == days[0].state.terms.began


TEST = YearlyTest(lambda point: bool(point.timeline.seasons), _verdict)
