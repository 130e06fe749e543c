"""A yearly test's figures are shown only if it took in no other customer's months."""

from collections.abc import Iterator, Sequence
from datetime import date

from ...domain.documents import Correction
from ...domain.values.phrases import Phrase, once, say
from ..corrections.amounts_due import YearResult, due_after_tests, verdicts
from .sentences import name_of, of_a_statement
from .tenancy import Tenancy

_OF_A_TEST = {
    *("test-under", "test-adapt", "test-season", "test-ev-charging", "test-ev-charging-at-most"),
    *("reading-empty_year_passes", "reading-adapt_best_months", "reading-adapt_tests_whole_year"),
}
_HOURS_A_YEAR = 365 * 24


def own_results(tenancy: Tenancy, year: int) -> Iterator[YearResult]:
    if not tenancy.own(date(year, 1, 1), date(year + 1, 1, 1)):
        return
    results = due_after_tests(tenancy.point, year).results
    for result in results:
        # Two customers' tests that read alike cannot be told apart.
        alike = [each for each in results if each.why[:2] == result.why[:2]]
        if _is_own(result.why, year, tenancy) and (len(alike) == 1 or tenancy.is_alone_in(year)):
            missing = once(of_a_statement(phrase, tenancy) for phrase in result.missing)
            yield result._replace(why=_allowed(result.why, tenancy), missing=missing)


def own_reasons(correction: Correction, tenancy: Tenancy) -> tuple[Phrase, ...]:
    """A correction stores the reasons of all the point's tests of its years, whoever's they are."""
    years = {line.tested_year for line in correction.lines if line.tested_year}
    tests: list[list[Phrase]] = []
    for phrase in correction.why:
        if phrase.key == "test.under" or not tests:
            tests.append([])
        tests[-1].append(phrase)
    own = [why for why in tests if all(_is_own(why, year, tenancy) for year in years)]
    if tests and not own:
        return (say("report.test-shared"),)
    return tuple(phrase for why in own for phrase in _allowed(why, tenancy))


def _allowed(why: Sequence[Phrase], tenancy: Tenancy) -> tuple[Phrase, ...]:
    """Return the reasons that the customer may read. Cautions are for the clerk."""
    return tuple(
        phrase
        for phrase in why
        if name_of(phrase) in _OF_A_TEST
        or (phrase.key == "test.not-issued" and tenancy.is_named(phrase.values.get("customer")))
    )


def _is_own(why: Sequence[Phrase], year: int, tenancy: Tenancy) -> bool:
    """Tell whether the test that gave these reasons took in only the customer's days."""
    if hours := [int(p.values["hours"]) for p in why if name_of(p).startswith("test-ev-charging")]:
        # It reads all of a station's days, and its first reaches into the year before.
        years = (year, year - 1) if hours[0] > _HOURS_A_YEAR else (year,)
        return all(map(tenancy.is_alone_in, years))
    if tenancy.is_alone_in(year):
        return True
    return any(all(phrase in why for phrase in its) for its in _tested_apart(tenancy, year) if its)


def _tested_apart(tenancy: Tenancy, year: int) -> Iterator[list[Phrase]]:
    """Return the reasons of those tests that took in no other customer's days."""
    for verdict in verdicts(tenancy.point, year):
        if all(tenancy.is_named(contract.customer) for contract in verdict.contracts):
            yield verdict.why
