"""A mistake in a rulebook is named once, with its line and its real cause."""

import pytest
from kapacita import InputError, load_rulebook
from stories import METSA, own_rulebook

MISTAKES = [
    (
        '[levies.a]\nclause = "V"\nper_month = "1 €/month"\nexempt = ["P"]',
        "line 8",
        "exempt_points?",
    ),
    (
        '[levies.a]\nclause = "V"\nper_month = "1 €/month"\nbands = [{per_energy = "1 €/MWh"}]',
        "line 5",
        "give it in the bands too",
    ),
    ("[rates.C2]\nenergy = 65,98 €/MWh", "line 6", "a price stands in quotes"),
    ("[rates.C2]\nenergy = 65,98", "line 6", "a decimal comma needs quotes"),
    ("[rates.C2]\nenergy = „65,98 €/MWh“", "line 6", "from a word processor"),
    ('[rates.C2]\nenergy = "65,98 €/MWh', "line 6", "a closing quote is missing"),
    ('[rates.C2]\nenergy = "65,98"', "line 6", "needs its unit"),
    ('[rates.C2]\nenergy = "-65,98 €/MWh"', "line 6", "'-65,98' is not a price"),
    ('[rates.C2]\nabove_bands = "2,88 €/A/rok"', "line 6", "is for a year"),
    ("[rates.C2]\nclause = VI.2", "line 6", "text stands in quotes"),
    ("[rates.C2]\nclause = 6.2", "line 6", "this is text, and stands in quotes"),
    ("[rates.C2]\nhousehold = áno", "line 6", "write true or false"),
    ('[rates.C2]\nhousehold = "áno"', "line 6", "write true or false"),
    ("[rates.C2]\nenergy =", "line 6", "its value is missing"),
    ("[rates.C2\n", "line 5", "lacks its closing ]"),
    ("[rates.C2]\nSadzba C2 podľa rozhodnutia", "line 6", "a comment starts with #"),
    ("[levies.jadrový fond]", "line 5", "put a name with spaces or accents in quotes"),
    ("valid_until = 31.12.2026", "line 5", "write a day as 2026-01-31"),
    ('valid_until = "31. 12. 2026"', "line 5", "write a day as 2026-01-31"),
    ('[vat]\nclause = "V"\npercent = 23 %', "line 7", "write a percentage as 23"),
    ('[vat]\nclause = "V"\nprecent = 23', "line 7", "did you mean percent?"),
    ("[trial]\nvalid_until = 2026-12-31", "line 6", "belongs at the top of the file"),
    ("[trial]\nratchet = true\nratchet = false", "line 7", "comes twice"),
    ('[trial]\nlevels = "VN"', "line 6", "this is a list"),
    (
        "[trial.deadline]\nday = 31",
        "line 6",
        "28, not '31'; or must be 'last' or 'last-working', not '31'",
    ),
    (
        '[levels.VN]\nenergy = "10 €/MWh"',
        "line 6",
        "this is a table, not one value: its keys are clause, price",
    ),
    (
        '[levels.vn.energy]\nclause = "V"\nprice = "10 €/MWh"',
        "line 5",
        "'VVN', 'VN' or 'NN', not 'vn'",
    ),
    ('[rate.C2]\nenergy = "10 €/MWh"', "line 5", "did you mean rates?"),
    (
        '[season]\nfailure = [{ clause = "V", floor_percent = 120 }]',
        "line 6",
        "season.failure[1].floor_percent",
    ),
    (
        "[interpretations]\noverrun_stack = true",
        "line 6",
        "interpretations.overrun_stack: there is no such key; did you mean overruns_stack?",
    ),
]


@pytest.mark.parametrize(("text", "line", "cause"), MISTAKES)
def test_one_mistake_is_one_error(tmp_path, text, line, cause):
    with pytest.raises(InputError) as raised:
        load_rulebook(own_rulebook(tmp_path, text, METSA, first="2018-01-01"))
    (problem,) = raised.value.problems
    assert f"own.toml, {line}" in problem
    assert cause in problem


@pytest.mark.parametrize("key", ["valid_until", "trial", "unknown"])
def test_tables_nested_without_end_are_refused(tmp_path, key):
    with pytest.raises(InputError):
        load_rulebook(own_rulebook(tmp_path, f"{key}{'.a' * 2000} = 1"))
