"""Worked histories with their right results, through the command line and both stores."""

import json
from decimal import Decimal
from pathlib import Path

import pytest

CASES = sorted(Path(__file__).parent.glob("*/*.jsonl"))
RARE = ("transformer", "power-factor", "reactive-supply", "producer-capacity", "levy")


def total(rows, key="amount"):
    return sum(Decimal(row[key]) for row in rows)


def check(got, want):
    refused = {refusal["line"]: refusal for refusal in got["refusals"]}
    assert sorted(refused) == [w["line"] for w in want["refused"]]
    for w in want["refused"]:
        assert refused[w["line"]]["earliest"] == w.get("earliest", refused[w["line"]]["earliest"])
    for w in want["statements"]:
        keys = w.keys() & {"point", "month", "customer"}
        (found,) = [s for s in got["statements"] if all(s[key] == w[key] for key in keys)]
        for key in w.keys() - {"lines", "billable_rk"}:
            assert found[key] == w[key]
        if "billable_rk" in w:
            assert round(Decimal(found["billable_rk"]), 4) == Decimal(w["billable_rk"])
        for kind, amount in (dict.fromkeys(RARE, "0") | w.get("lines", {})).items():
            assert total(x for x in found["lines"] if x["kind"] == kind) == Decimal(amount)
    assert {c["point"] for c in got["corrections"]} == want["corrections"].keys()
    for point, w in want["corrections"].items():
        issued = [c for c in got["corrections"] if c["point"] == point]
        assert total(issued, "total") == Decimal(w["total"])
        assert len(issued) == w.get("count", len(issued))
        assert "due" not in w or issued[0]["due"] == w["due"]
        for month, amount in w.get("by_month", {}).items():
            assert total(x for c in issued for x in c["lines"] if x["month"] == month) == Decimal(
                amount
            )


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.stem)
def test_a_history_bills_alike_in_memory_and_in_a_store(case, cli, url):
    want = json.loads(case.with_suffix(".expected.json").read_text())
    asked = "--months", want["months"], "--format", "json"
    replayed = cli("replay", case, "--yes", *asked)
    assert (
        replayed.status == cli("--db", url, "import", case, "--yes").status == bool(want["refused"])
    )
    check(replayed.json(), want)
    check(cli("--db", url, "bill", *asked).json(), want)
    assert cli("--db", url, "verify").status == 0
