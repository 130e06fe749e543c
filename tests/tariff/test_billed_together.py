"""Points and months with the same terms share fixed payments and prices. Each comes out as alone."""

import decimal
import json
from unittest.mock import patch

import pytest
from histories import Fleet, requests, worlds
from hypothesis import given, settings
from hypothesis import strategies as st
from kapacita import Ledger, Line, Statement
from stories import ARJ, DECREE, EBC, KMF, METSA, RAVEN, fleet, reading

POINTS = ("P1", "P2", "P3")
SITES = [
    {},
    {"backup_feeder": True},
    {"operator_transformer": True},
    {"generation_kw": 4000},
    {"traction_group": "P1"},
]


def at(point, commands):
    """Each with an id of its own, since ids are the store's and not the point's."""
    for command in commands:
        own = {name: f"{point} {command[name]}" for name in ("id", "target") if command.get(name)}
        yield command | own | ({"point": point} if "point" in command else {})


@pytest.mark.parametrize("book", [RAVEN, ARJ, EBC, METSA, KMF, DECREE])
@settings(max_examples=settings().max_examples // 3)
@given(data=st.data())
def test_a_statement_is_the_same_alone_and_among_others(book, data):
    assert_the_same_alone(data.draw(worlds(book)), data)


@pytest.mark.parametrize("book", [ARJ, METSA])
@settings(max_examples=settings().max_examples // 3)
@given(data=st.data())
def test_so_is_that_of_a_yearly_read_point_which_may_be_a_copy(book, data):
    with patch("kapacita.projections.statements._IN_A_STAGE", 1):
        assert_the_same_alone(Fleet(book, on_nn=True, metering="C"), data)


def assert_the_same_alone(world, data):
    adopt, connect, start = world.opening()
    sent, usual = [adopt], data.draw(st.sampled_from(SITES))
    for point in POINTS:
        site = data.draw(st.sampled_from([usual, usual, {}]))
        later = data.draw(st.lists(requests(world), max_size=10))
        sent += at(point, [connect | site, start, *later])
    with Ledger.in_memory() as ledger:
        ledger.submit_all(sent)
        alone = [
            statement
            for point in POINTS
            for month in world.months
            for statement in ledger.statements(month, point=point)
        ]
        assert ledger.statements(world.months) == alone


def test_a_computed_statement_has_the_json_of_one_that_was_read_back():
    """It is made without pydantic's checks, and must still have its fields in their order."""
    with Ledger.in_memory() as ledger:
        ledger.submit_all([*fleet(1), reading("2018-01", max_kw=1100)])
        (statement,) = ledger.statements("2018-01")
    text = statement.model_dump_json()
    assert Statement.model_validate_json(text).model_dump_json() == text


@pytest.mark.parametrize("capitals", [0, 1])
def test_a_documents_numbers_have_no_exponent_whatever_the_hosts_decimal_context(capitals):
    numbers = {"quantity": "1E+3", "price": "0.00000010", "amount": "0.00"}
    line = Line(kind="energy", unit="kWh", clause="V.3", rulebook=METSA, **numbers)
    with decimal.localcontext(capitals=capitals):
        written = json.loads(line.model_dump_json(include=set(numbers)))
    assert written == numbers | {"quantity": "1000"}
