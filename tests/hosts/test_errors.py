"""A host shows each problem beside its field, in its user's language."""

import ast
import pickle
from pathlib import Path

import pytest
from kapacita import BillingError, InputError, Ledger, StoreError, load_rulebook
from kapacita.locales import speaking

CONNECT = {"command": "connect", "point": "P1", "effective": "2018-01-01", "metering": "A"}


def error_of(call, *arguments, **options):
    with pytest.raises(InputError) as raised:
        call(*arguments, **options)
    return raised.value


def named(error):
    return [(each.code, each.field) for each in error.errors]


def assert_retold(call, *arguments, **options):
    """Each problem reads as it would have, had it been found in that language."""
    error = pickle.loads(pickle.dumps(error_of(call, *arguments, **options)))
    with speaking("sk"):
        in_slovak = error_of(call, *arguments, **options)
    assert tuple(each.text("en") for each in error.errors) == error.problems
    assert tuple(each.text("sk") for each in error.errors) == in_slovak.problems != error.problems
    assert (error.errors, error.text("sk")) == (in_slovak.errors, str(in_slovak))
    return error


def test_a_commands_problems_name_their_fields():
    error = assert_retold(Ledger.in_memory().submit, CONNECT | {"mrk_kw": -1, "metring": "A"})
    assert sorted(named(error)) == [
        ("field-greater-than-equal", "mrk_kw"),
        ("field-missing", "voltage"),
        ("field-unknown", "metring"),
    ]
    assert "command 1, voltage: is missing" in error.problems
    assert "príkaz 1, metring: " in error.text("sk")
    assert "nemá to byť metering?" in error.text("sk")


def test_a_cause_that_came_through_pydantic_keeps_its_code():
    error = assert_retold(
        Ledger.in_memory().submit, {"command": "register-party", "party": "A", "iban": "SK00"}
    )
    assert "iban" in [each.field for each in error.errors]
    assert "unusable-input" not in [each.code for each in error.errors]


@pytest.mark.parametrize(
    ("text", "field", "place"),
    [
        ("point,month,kwh\nP1,2018-01,much\n", "kwh", "riadok 2, stĺpec C"),
        ('{"command": "close-month", "month": "soon"}\n', "month", "riadok 1, month"),
        ("command,point,effective,metering\nconnect,P1,2018-01-01,A\n", "voltage", "riadok 2"),
    ],
)
def test_a_files_problems_have_their_place(tmp_path, text, field, place):
    (file := tmp_path / "input").write_text(text)
    (problem,) = assert_retold(Ledger.in_memory().load, file).errors
    assert problem.field == field
    assert problem.text("sk").startswith(f"{file}, {place}")


def test_a_rulebooks_problems_name_their_keys(tmp_path):
    (file := tmp_path / "ours.toml").write_text(
        'extends = "0101/2017/E"\nnumber = "1"\ntitle = "Ours"\nvalid_from = 2018-01-01\n'
        "levels.VN.energy.price = 5\n"
    )
    error = assert_retold(load_rulebook, file)
    assert named(error) == [("book-price-needs-unit", "levels.VN.energy.price")]


def test_a_querys_problems_have_codes():
    ledger = Ledger.in_memory()
    assert named(assert_retold(ledger.report, lang="de")) == [("error-no-such-language", "lang")]
    assert [each.field for each in assert_retold(ledger.events, limit=0).errors] == ["limit"]
    assert assert_retold(ledger.statements, "soon").errors[0].code != "unusable-input"
    assert assert_retold(ledger.timeline, "P9").errors[0].code != "unusable-input"


def test_an_error_that_a_host_makes_has_a_general_code():
    (problem,) = InputError("no such form").errors
    assert (problem.code, problem.field, problem.text("sk")) == (
        "unusable-input",
        None,
        "no such form",
    )


def test_every_error_has_slovak_and_can_be_pickled():
    ledger = Ledger.in_memory(progress=lambda *_: ledger.rebuild())
    with pytest.raises(StoreError, match="in the middle of a write") as raised:
        ledger.submit({"command": "adopt-rulebook", "rulebook": "0101/2017/E"})
    assert pickle.loads(pickle.dumps(raised.value)).text("sk").startswith("evidencia práve")

    error = BillingError({"P1": "unreadable"}, [])
    copy = pickle.loads(pickle.dumps(error))
    assert (copy.failed, copy.statements, str(copy)) == (error.failed, [], str(error))


def test_no_error_is_worded_in_the_code():
    """Such a sentence would have neither a code nor Slovak. The command line shows its own."""
    ours = {"InputError", "NotFoundError", "StoreError", "StoreBusyError", "LogMovedError"}
    worded = [
        f"{file}:{node.lineno}"
        for file in Path("src").rglob("*.py")
        if "cli" not in file.parts
        for node in ast.walk(ast.parse(file.read_text("utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", None) in ours
        if isinstance(node.args[0], ast.Constant | ast.JoinedStr | ast.BinOp)
    ]
    assert worded == []


def test_what_a_host_had_before_is_plain_text():
    error = error_of(Ledger.in_memory().submit, {"command": "close-month"})
    assert [type(each) for each in (str(error), *error.problems)] == [str, str]
