"""The yearly test of a seasonal point: did the months that it declared hold its energy?"""

from ..domain.delivery_point import DeliveryPoint
from ..domain.quantities import ZERO
from .yearly_test import Days, Verdict, YearlyTest, energies, latest_books, months_of


def _verdict(point: DeliveryPoint, year: int, days: Days) -> Verdict | None:
    grant = point.timeline.seasons.get(year)
    book = next((book for book in latest_books(point, days) if book.season), None)
    if not grant or not book or not (rules := book.season):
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


TEST = YearlyTest(lambda point: bool(point.timeline.seasons), _verdict)
