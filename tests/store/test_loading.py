"""However a point is loaded, it is the same point."""

import pytest
from histories import but
from hypothesis import given, settings
from hypothesis import strategies as st
from kapacita import Ledger
from kapacita.application.requests.outcomes import Origin
from kapacita.application.store.aggregates import Aggregates
from kapacita.domain.delivery_point import DeliveryPoint
from kapacita.testing.strategies import Scene, commands, scenes
from stories import ARJ, KMF, METSA, RAVEN


def all_it_knows(point):
    streams = {key: (each.id, each.version, each.stream) for key, each in point.contracts.items()}
    return point.version, point.stream, streams, list(point.readings), point.timeline.states


@pytest.mark.parametrize("book", [RAVEN, ARJ, METSA, KMF])
@settings(max_examples=settings().max_examples // 3)
@given(data=st.data())
def test_the_librarys_event_store_the_bulk_loader_and_a_point_in_use_agree(book, data):
    world = data.draw(scenes([book]))
    sent = world.opening() + data.draw(st.lists(commands(world), min_size=8, max_size=20))
    with Ledger.in_memory() as ledger:
        with ledger._desk.handling(dry_run=False) as handler:
            list(handler.handle([(command, Origin()) for command in sent]))
            # Its timeline was folded on after each change, and the others' are folded at one go.
            in_use = all_it_knows(point := handler.work.point("P1"))
        with ledger._access.reading() as reader:
            rebuilt = DeliveryPoint("P1", reader.operator)
            for stream in (point.id, *(each.id for each in point.contracts.values())):
                rebuilt.restore(Aggregates(reader.log).events.get(stream))
            assert all_it_knows(rebuilt) == all_it_knows(reader.history("P1").point) == in_use


def test_a_point_that_an_import_has_let_go_is_judged_on_all_that_it_has(monkeypatch):
    monkeypatch.setattr("kapacita.application.requests.handler.CHUNK", 2)
    adopt, connect, start = Scene(METSA).opening()
    with Ledger.in_memory() as ledger:
        outcomes = ledger.submit_all([adopt, connect, start, connect, but(start, id="again")])
    refused = [outcome.refusal and outcome.refusal.code for outcome in outcomes]
    assert refused == [None, None, None, "already-connected", "contract-running"]


def test_names_that_differ_in_case_are_noticed_across_an_imports_chunks(monkeypatch):
    monkeypatch.setattr("kapacita.application.requests.handler.CHUNK", 2)
    adopt, connect, _ = Scene(METSA).opening()
    points = [but(connect, point=name) for name in ("Hala-aB", "P2", "P3", "Hala-Ab")]
    with Ledger.in_memory() as ledger:
        refusal = ledger.submit_all([adopt, *points])[-1].refusal
        later = ledger.submit(but(connect, point="HALA-ab")).refusal
    assert (refusal.code, refusal.why.values["name"]) == ("doubt-twin", "Hala-aB")
    assert later.why == refusal.why
