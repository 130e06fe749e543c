"""Months that are billed in one call share their fixed payments. Each comes out as it does alone."""

import pytest
from histories import requests, worlds
from hypothesis import given, settings
from hypothesis import strategies as st
from kapacita import Ledger
from stories import ARJ, DECREE, EBC, KMF, METSA, RAVEN

SITES = [
    {},
    {"backup_feeder": True},
    {"operator_transformer": True},
    {"generation_kw": 4000},
    {"traction_group": "P1"},
]


@pytest.mark.parametrize("book", [RAVEN, ARJ, EBC, METSA, KMF, DECREE])
@settings(max_examples=settings().max_examples // 3)
@given(data=st.data())
def test_a_month_costs_the_same_alone_and_among_others(book, data):
    world = data.draw(worlds(book))
    adopt, connect, start = world.opening()
    sent = [adopt, connect | data.draw(st.sampled_from(SITES)), start]
    with Ledger.in_memory() as ledger:
        ledger.submit_all(sent + data.draw(st.lists(requests(world), min_size=4, max_size=20)))
        one_by_one = [each for month in world.months for each in ledger.statements(month)]
        assert ledger.statements(world.months) == one_by_one
