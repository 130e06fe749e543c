"""A request's command and options follow from its model, and may be typed in several ways."""

from decimal import Decimal
from typing import Literal

import pytest
from kapacita import Command, Ledger
from kapacita.adapters.cli.requests import request_commands
from kapacita.domain.register import COMMANDS
from stories import fleet
from typer.testing import CliRunner

READING = "reading P0 --month 2018-02 --kwh 7000"


@pytest.fixture
def enter(cli, tmp_path, monkeypatch):
    """Types a line, and gives its run and the commands that reached the ledger."""
    with Ledger.open(tmp_path / "k.db") as ledger:
        ledger.submit_all(fleet(1))
    submitted = []

    def noting(method):
        def noted(ledger, command, **options):
            submitted.append(command)
            return method(ledger, command, **options)

        return noted

    monkeypatch.setattr(Ledger, "submit", noting(Ledger.submit))
    monkeypatch.setattr(Ledger, "check", noting(Ledger.check))  # a dry run
    return lambda line: (cli(*line.split(), "--db", tmp_path / "k.db"), submitted)


@pytest.mark.parametrize(
    ("line", "field", "value"),
    [
        (f"{READING} --estimated", "estimated", True),
        (f"{READING} --estimated --dry-run", "estimated", True),
        (f"{READING} --estimated yes", "estimated", True),
        (f"{READING} --estimated no", "estimated", False),
        (f"{READING} --estimated=false", "estimated", False),
        (f"{READING} --confirmed", "confirmed", True),
        (f"{READING} --yes", "confirmed", True),
        (f"{READING} --includes_losses", "includes_losses", True),
        (f"{READING} --max_kw 500", "max_kw", 500),
        (f"{READING} --max-kw=500.5", "max_kw", Decimal("500.5")),
        (f"{READING} --poznámka odhad", "note", "odhad"),
        (f"{READING} --note=--estimated", "note", "--estimated"),
        ("reading --month 2018-02 --kwh 7000 --estimated P0", "point", "P0"),
        ("reading --point P0 --month 2018-02 --kwh 7000", "point", "P0"),
        ("connect -1 --effective 2018-01-01 --voltage VN --metering A --mrk-kw 90", "point", "-1"),
        (f"{READING} --note -5", "note", "-5"),
    ],
)
def test_the_ways_to_type_a_field(enter, line, field, value):
    run, submitted = enter(line)
    assert [getattr(command, field) for command in submitted] == [value], run.err


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (f"{READING} --kwh 8000", "kwh is given twice: '7000' and '8000'"),
        (f"{READING} --max-kw 5 --max_kw 5", "max_kw is given twice"),
        (f"{READING} --estimated --estimated no", "estimated is given twice"),
        (f"{READING} --point P1", "point is given twice: 'P0' and 'P1'"),
        (f"{READING} P1", "point is given twice: 'P0' and 'P1'"),
        (f"{READING} --note --dry-run", "--note needs a value"),
        (f"{READING} --max-kv=5", "did you mean max_kw?"),
        (f"{READING} --max-kw -5", "--max-kw: "),
        (f"{READING} --in-parts", "only close-month and settle-year"),
        ("reading --month 2018-02 --kwh 7000", "--point: "),
    ],
)
def test_a_slip_submits_nothing(enter, line, cause):
    run, submitted = enter(line)
    assert (run.status, submitted) == (2, [])
    assert cause in run.err


def test_help_lists_every_command_of_a_history_and_shows_its_choices(cli):
    listed = {line.split()[0] for line in cli("--help").out.splitlines() if line}
    assert set(COMMANDS) <= listed
    assert "--rk-type 12|3|1" in cli("change-rk", "--help").out


def test_a_new_model_in_the_register_is_a_command_with_its_options(monkeypatch):
    class SealMeter(Command):
        """Seal a meter."""

        FIRST_FIELD = "meter"
        command: Literal["seal-meter"] = "seal-meter"
        meter: str
        seal_number: int

    monkeypatch.setitem(COMMANDS, "seal-meter", SealMeter)
    shown = CliRunner().invoke(request_commands(), ["seal-meter", "--help"]).output
    assert all(part in shown for part in ("Seal a meter.", "METER", "--seal-number"))
