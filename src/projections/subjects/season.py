"""The yearly test of a seasonal point: did the months that it declared hold its energy?"""

from collections.abc import Iterator

from ...domain.delivery_point import DeliveryPoint
from ...domain.lifecycle.season import SeasonGranted
from ...domain.rulebook.season import SeasonRules
from ...domain.values.quantities import ZERO
from ..corrections.yearly_test import Verdict, YearlyTest, energies, latest_books, months_of


def _verdicts(point: DeliveryPoint, year: int) -> Iterator[Verdict]:
    for grant, _ in point.timeline.seasons:
        days = grant.days_in(point.timeline) if grant.effective.year == year else []
        book = next((book for book in latest_books(point, days) if book.season), None)
        if book and book.season:
            clause = book.season.failure_in(year).clause
            yield _decided(Verdict("season", point, year, days, book, clause), grant, book.season)


def _decided(verdict: Verdict, grant: SeasonGranted, rules: SeasonRules) -> Verdict:
    failure, months = rules.failure_in(verdict.year), months_of(verdict.days)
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
    of_the_year = verdict.book.interpretations.season_peak == "year"
    verdict.reprice_at_one_rk(
        months,
        peaks=read if of_the_year else {month: read[month] for month in months},
        floor_percent=failure.floor_percent,
        source=failure,
        interpretations=("season_peak", "season_overruns_fall_away"),
        grants=(grant.position,),
        capped_at_mrk=True,
    )
    return verdict


TEST = YearlyTest(lambda point: bool(point.timeline.seasons), _verdicts)
