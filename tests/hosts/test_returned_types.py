"""Whatever a public call returns is plain data that a host can name, pickle and send as JSON."""

import inspect
import json
import pickle
from collections import Counter
from typing import Annotated, Literal, get_args, get_origin, get_type_hints

import kapacita
import polars
import pytest
from kapacita import Ledger, Month, Outcome, Phrase, Statement, events, load_rulebook
from pydantic import BaseModel, TypeAdapter


def public_calls():
    exported = [getattr(kapacita, name) for name in kapacita.__all__]
    methods = [each for name, each in inspect.getmembers(Ledger) if not name.startswith("_")]
    return [each for each in (*exported, *methods) if inspect.isroutine(each)]


def parts_of(kind):
    """The annotations of a type's fields."""
    if issubclass(kind, BaseModel):
        return [field.annotation for field in kind.model_fields.values()]
    return list(get_type_hints(kind).values())


def gather(annotation, found):
    origin, within = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        within = within[:1]
    for each in () if origin is Literal else within:
        gather(each, found)
    kind = origin or annotation
    if isinstance(kind, type) and kind.__module__.startswith("kapacita.") and kind not in found:
        found.append(kind)
        for part in parts_of(kind):
            gather(part, found)


def returned_types():
    found = []
    for call in public_calls():
        gather(get_type_hints(call, localns={"pl": polars})["return"], found)
    for kind in map(vars(events).get, events.__all__):
        if issubclass(kind, events.Event):
            gather(kind, found)
    return [kind for kind in found if kind is not Ledger]


def test_each_returned_type_is_exported_under_a_name_of_its_own():
    kinds = returned_types()
    assert {Statement, Phrase, kapacita.Sum, kapacita.Levy, events.Connected} <= set(kinds)
    assert [name for name, n in Counter(kind.__name__ for kind in kinds).items() if n > 1] == []
    exported = [getattr(kapacita, name) for name in kapacita.__all__]
    assert [kind for kind in kinds if kind not in exported] == []


def test_each_returned_type_is_an_object_in_json_and_its_defaults_can_be_pickled():
    for kind in set(returned_types()) - {Month}:
        schema = TypeAdapter(kind).json_schema(mode="serialization")
        assert schema.get("type") == "object", f"{kind.__name__} lacks @named_fields"
        pickle.dumps(getattr(kind, "_field_defaults", None))


@pytest.fixture(scope="module")
def park():
    ledger = Ledger.in_memory()
    ledger.load("src/adapters/demo/park.jsonl")
    return ledger


def answers(ledger):
    statement = ledger.documents()[-1]
    point, month = statement.point, Month.of(statement.issued).plus(-1)
    closing = {"command": "close-month", "month": month}
    yield from (ledger.head(), ledger.verify(), ledger.submit(closing, dry_run=True))
    yield from (ledger.checklist(month), ledger.checklist_excerpt(month, most=1))
    yield from (ledger.reading_sheet(month), ledger.explain(point, month))
    yield from (*ledger.timeline(point), *ledger.history(point), *ledger.options(point))
    yield from (*ledger.documents(), *ledger.invoices(), *ledger.refusals(), *ledger.events())
    yield from (*ledger.agenda(), *ledger.diff(1), *ledger.year_tests(month.year - 1))
    yield from (
        ledger.point(point),
        *ledger.contracts(),
        *ledger.readings(point),
        *ledger.adoptions(),
    )
    old, new = load_rulebook("0209/2015/E"), load_rulebook("0101/2017/E")
    yield from (old, *kapacita.compare_rulebooks(old, new)[:3])


def test_a_ledgers_answers_survive_pickling_and_are_written_with_named_fields(park):
    adapters = {}
    for answer in answers(park):
        adapter = adapters.get(type(answer)) or adapters.setdefault(
            type(answer), TypeAdapter(type(answer))
        )
        written = adapter.dump_json(answer, warnings="error")
        assert isinstance(json.loads(written), dict)
        assert adapter.dump_json(pickle.loads(pickle.dumps(answer))) == written


def test_a_phrase_is_an_object_for_a_host_and_an_array_in_the_log(park, tmp_path):
    statement = park.documents()[0]
    why = next(line.why for line in statement.lines if line.why)[0]
    sent = TypeAdapter(Statement).dump_json(statement)
    assert {"key": why.key, "values": why.values} in [
        each for line in json.loads(sent)["lines"] for each in line["why"]
    ]
    assert TypeAdapter(Statement).validate_json(sent) == statement

    park.export(tmp_path / "log.jsonl")
    stored = (tmp_path / "log.jsonl").read_text("utf-8")
    assert f'["{why.key}",{{' in stored
    assert '"key":' not in stored


def test_a_result_can_still_be_unpacked(park):
    position, hash = park.head()
    assert TypeAdapter(kapacita.Mark).dump_python(park.head(), mode="json") == {
        "position": position,
        "hash": hash,
    }


def test_an_outcome_is_false_if_it_was_refused_or_a_point_failed(park):
    assert Outcome(1)
    assert Outcome(1, repeated=True)
    assert not park.submit(
        {"command": "retract", "target": "#9999", "reason": "slip"}, dry_run=True
    )
    assert not Outcome(1, failed={"P1": "its reading cannot be read"})
