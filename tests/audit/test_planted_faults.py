"""A second ledger plays the other system. It gets a random history with one fact wrong."""

import csv
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from histories import but
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st
from kapacita import Ledger, load_rulebook
from kapacita.domain.rulebook.interpretations import Interpretations
from kapacita.testing.strategies import commands, readings, scenes
from stories import ARJ, EBC, KMF, METSA, RAVEN

BOOKS = [RAVEN, ARJ, EBC, METSA, KMF]
SWITCHES = [
    name for name, field in Interpretations.model_fields.items() if field.annotation is bool
]
few = settings(
    max_examples=settings().max_examples // 4, suppress_health_check=[HealthCheck.filter_too_much]
)


@st.composite
def lives(draw, books=BOOKS, without=()):
    """A world, and its point's history with a reading for every month."""
    world = draw(scenes(books))
    asked = draw(st.lists(commands(world), max_size=6))
    read = [draw(readings(world, month)) for month in world.months]
    return world, [*world.opening(), *read, *(c for c in asked if c.command not in without)]


def bills_of(history, months):
    """Their lines, and the months that could not be billed."""
    with Ledger.in_memory() as ledger:
        ledger.submit_all(history)
        bills = ledger.statements(months)
    lines = [(s.month, s.customer, x.kind, x.amount) for s in bills for x in s.lines]
    return lines, {s.month for s in bills if not s.complete}


def audited(history, lines, months, *, totals=False):
    with Ledger.in_memory() as ledger, TemporaryDirectory() as folder:
        ledger.submit_all(history)
        with (path := Path(folder, "billed.csv")).open("w", newline="") as file:
            table = csv.writer(file)
            table.writerow(["point", "month", "customer", "kind", "amount"])
            table.writerows(["P1", month, "", "", "-"] for month in months)
            table.writerows(["P1", m, c, "" if totals else kind, eur] for m, c, kind, eur in lines)
        found = ledger.audit(path)
    assert "failed" not in [each.reason for each in found.unchecked]
    assert "audit.search-failed" not in [warning.key for warning in found.warnings]
    return found


def by_month(lines):
    sums = Counter()
    for month, _, _, amount in lines:
        sums[month] += amount
    return sums


def is_named(code, history, wrong_history, world, totals):
    """Every month that the fault has moved is reported, and each difference has it as a cause."""
    right, undue = bills_of(history, world.months)
    lines, unbilled = bills_of(wrong_history, world.months)
    due, billed = by_month(right), by_month(lines)
    moved = {month for month in world.months if due[month] != billed[month]} - undue - unbilled
    found = audited(history, lines, world.months, totals=totals).differences
    assert moved <= {each.month for each in found}
    for each in found:
        if each.month not in unbilled:
            codes = [cause.code for cause in each.causes]
            assert code in codes or (not each.billed and "not-billed" in codes), each


@few
@given(lives(), st.booleans())
def test_nothing_is_found_in_the_stores_own_bills(life, totals):
    world, history = life
    history = [*history, {"command": "settle-year", "year": world.year}]
    with Ledger.in_memory() as ledger:
        ledger.submit_all(history)
        corrected = ledger.corrections()
    lines, _ = bills_of(history, world.months)
    lines += [(x.month, c.customer, x.kind, x.amount) for c in corrected for x in c.lines]
    assert audited(history, lines, world.months, totals=totals).differences == []


@few
@given(lives(), st.data())
def test_a_line_that_is_dropped_made_up_or_a_cent_off(life, data):
    world, history = life
    lines, unbilled = bills_of(history, world.months)
    sound = [line for line in lines if line[0] not in unbilled and line[3] > 1]
    assume(sound)
    month, customer, kind, amount = data.draw(st.sampled_from(sound))
    for code, wrong in {
        "not-billed": [line for line in lines if line[:3] != (month, customer, kind)],
        "not-due": [*lines, (month, customer, "producer-capacity", amount)],
        "rounding": [*lines, (month, customer, kind, "0.01")],
    }.items():
        (found,) = audited(history, wrong, world.months).differences
        assert (found.month, found.causes[0].code) == (month, code)


@few
@given(lives(without=("retract",)), st.data(), st.booleans())
def test_a_mended_reading_is_overlooked(life, data, totals):
    world, history = life
    month = data.draw(st.sampled_from(world.months))
    mended = data.draw(readings(world, month))
    is_named("replaced-reading", [*history, mended], history, world, totals)


OF_RK = "change-rk", "change-mrk", "start-contract", "retract", "grant-season", "grant-adapt"


@few
@given(lives(without=OF_RK), st.sampled_from([30, 45, 80]), st.booleans())
def test_a_refused_rk_is_billed(life, percent, totals):
    world, (adopt, connect, start, *rest) = life
    late = {"point": "P1", "effective": f"{world.year}-03-01", "received": f"{world.year}-03-09"}
    refused = {"command": "change-rk", **late, **world.rk(percent)}
    assume(world.metering == "A")
    wrong = [adopt, connect, but(start, **world.rk(percent)), *rest]
    is_named("other-rk", [adopt, connect, start, refused, *rest], wrong, world, totals)


@few
@given(lives([RAVEN, EBC, METSA], without=(*OF_RK, "change-rate")), st.booleans())
def test_another_type_or_rate_is_billed(life, totals):
    world, history = life
    other = {"rate": "C3"} if world.on_nn else {"rk_type": 3}
    is_named(
        "other-price",
        history,
        [*history[:2], but(history[2], **other), *history[3:]],
        world,
        totals,
    )


@pytest.mark.parametrize("book", [ARJ, METSA])
@few
@given(st.data(), st.booleans())
def test_an_interpretation_is_switched(book, data, totals):
    world, history = data.draw(lives([book], without=("change-rk", "change-mrk")))
    above_mrk = {"month": world.months[0], "kwh": 901, "max_kw": 120 if world.on_nn else 1200}
    history.append({"command": "reading", "point": "P1", **above_mrk})
    likely = ["overruns_stack", "last_month_prorated", "adapt_capped_at_mrk", "trial_within_bounds"]
    name = data.draw(st.sampled_from(likely) | st.sampled_from(SWITCHES))
    value = not getattr(load_rulebook(book).interpretations, name)
    with TemporaryDirectory() as folder:
        (path := Path(folder, "own.toml")).write_text(
            f'extends = "{book}"\nnumber = "9/E"\ntitle = "Theirs"\nvalid_from = {world.year}-01-01\n'
            f"[interpretations]\n{name} = {str(value).lower()}\n"
        )
        wrong = [but(history[0], rulebook=str(path)), *history[1:]]
        is_named("other-interpretation", history, wrong, world, totals)
