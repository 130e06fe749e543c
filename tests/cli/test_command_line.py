import ast
import subprocess
import sys
import tomllib

import kapacita
import pytest
from kapacita.domain.register import COMMANDS
from stories import METSA, ROOT, fleet, write_history


@pytest.fixture
def db(cli, tmp_path):
    store = "--db", tmp_path / "k.db"
    assert cli(*store, "import", write_history(tmp_path / "h.jsonl", fleet(1))).status == 0
    return store


def test_a_single_request_its_dry_run_and_its_refusal(cli, db):
    ask = *db, "change-rk", "P0", "--received", "10. 1. 2018", "--effective=2018-02-01", "--rk-kw"
    first, *changes, last = cli(*ask, "700", "--dry-run").out.splitlines()
    assert (first, last) == ("Accepted, at position 6.", "Dry run: nothing was stored.")
    assert sum(line.endswith("3391.71") for line in changes) == 12  # 700 kW × 4.8453 € a month
    assert cli(*ask, "700", "--by", "Eva").out == "Accepted, at position 6.\n"
    assert cli(*db, "history", "P0", "--format", "json").json()[-1]["by"] == "Eva"
    refused = cli(*ask, "500", "--lang", "sk", "--format", "json")
    assert (refused.status, refused.json()["refusal"]["earliest"]) == (1, "2019-01-01")
    assert refused.json()["refusal"]["message"].startswith("RK nemožno znížiť")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("bill", "--point", "P9"), "there is no point P9"),
        (("bill", "--months", "2018-02..2018-01"), "ends before it starts"),
        (("bill", "--months", "January"), "is not a month"),
        (("bill", "--known-at", "yesterday"), "neither a position nor a time"),
        (("bill", "--format", "xlsx"), "needs --output"),
        (("explain", "P0", "2017-01"), "has no contract in 2017-01"),
        (("change-rk", "P0", "--effective", "2018-02-01", "--rk-kv", "5"), "did you mean rk_kw?"),
        (("reading", "P0", "--month", "2018-02", "--kwh"), "needs a value"),
        (("export", "/no/such/folder/log"), "cannot be written"),
    ],
)
def test_unusable_input_names_its_cause(cli, db, arguments, message):
    run = cli(*db, *arguments)
    assert (run.status, message in run.err) == (2, True)


def test_a_query_never_creates_a_store(cli, tmp_path):
    run = cli("--db", tmp_path / "typo.db", "bill")
    assert (run.status, list(tmp_path.iterdir())) == (2, [])
    (tmp_path / "text.db").write_text("no database, but long enough to be taken for one" * 9)
    assert "not a database" in cli("--db", tmp_path / "text.db", "bill").err


def test_a_bill_says_what_is_missing(cli, db):
    found = cli(*db, "bill", "--months", "2018-02,2022-01", "--format", "json").json()["statements"]
    assert [s["missing"][0] for s in found] == [
        "No reading for 2018-02-01 to 2018-02-28.",
        "No rulebook covers 2022-01-01 to 2022-01-31.",
    ]


@pytest.mark.parametrize("format", ["table", "json", "csv", "csv-sk"])
@pytest.mark.parametrize("lang", ["en", "sk"])
def test_every_query_answers_in_every_format(cli, tmp_path, format, lang):
    store = "--db", tmp_path / "k.db"
    cli(*store, "import", ROOT / "src/adapters/demo/history.jsonl")
    for query, shown in (
        (("bill",), "SKI-LIFT"),
        (("history", "FOUNDRY"), "186500"),
        (("timeline", "FOUNDRY"), "780"),
        (("explain", "SKI-LIFT", "2014-03"), "1.5376" if format == "json" else "5376"),
        (("options", "FOUNDRY", "--on", "2018-02-01"), "2018"),
        (("agenda", "--on", "2019-01-05"), "FOUNDRY"),
        (("year-tests", "2014"), "950"),
        (("documents", "--after", "3"), "FOUNDRY"),
        (("diff", "25"), "FOUNDRY"),
        (("rulebook", "list"), METSA),
        (("rulebook", "compare", METSA, "0224/2012/E"), "rates.C2.energy"),
    ):
        run = cli(*store, *query, "--format", format, "--lang", lang)
        assert (run.status, shown in run.out) == (0, True), query


def test_the_command_line_uses_only_the_ledgers_public_methods():
    used = {
        node.attr
        for path in (ROOT / "src/adapters/cli").glob("*.py")
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.Attribute) and ast.unparse(node.value).lower() == "ledger"
    }
    assert {"open", "submit", "verify"} <= used
    assert [name for name in used if name.startswith("_")] == []


def test_importing_and_help_load_none_of_the_heavy_libraries():
    script = """
import atexit, sys, kapacita.adapters.cli
heavy = {"polars", "typst", "holidays", "dask", "distributed"}
atexit.register(lambda: print(sorted(heavy & set(sys.modules)), file=sys.stderr))
kapacita.adapters.cli.main()
"""
    run = subprocess.run([sys.executable, "-c", script, "--help"], capture_output=True, text=True)
    assert (run.returncode, "close-month" in run.stdout, run.stderr) == (0, True, "[]\n")


def test_a_misspelt_command_is_guessed(cli):
    assert "'bill'" in cli("bil").err


def test_the_demo_fits_a_screen_and_writes_a_report(cli, tmp_path):
    lines = cli("demo", "--report", tmp_path / "r.html").out.splitlines()
    assert len(lines) < 45
    # 490 kW × 1.1; and 121 kW as 183.8405 A, for twelve months
    assert all(
        any(word in line for line in lines)
        for word in ("type-too-soon", "539", "lower MRK", "950.38", "overbilled", "under the plan")
    )
    assert "Zlieváreň" in (tmp_path / "r.html").read_text()
    # 6,230 kWh: 75.93 + 191.26 + 75.38 + 20.37 at 23 %, and 738.26 at 19 %
    assert lines[-2].endswith("1101.20 € + VAT 223.75 € = 1324.95 €.")
    assert (tmp_path / "r-invoice.pdf").read_bytes().startswith(b"%PDF")


def test_every_public_name_loads():
    public = {name: getattr(kapacita, name) for name in kapacita.__all__}
    assert [name for name, it in public.items() if getattr(it, "__name__", name) != name] == []
    assert kapacita.COMMANDS["connect"] is kapacita.Connect
    assert {model.__name__ for model in COMMANDS.values()} <= set(kapacita.__all__)


def test_a_story_fails_when_the_ledger_answers_otherwise(story):
    story.given(*fleet(1)).on("2018-01-10")
    ask = {"command": "change-rk", "point": "P0", "effective": "2018-02-01"}
    for wrong, message in (
        (lambda: story.accepts(ask | {"rk_kw": 500}), "was refused"),
        (lambda: story.refuses(ask | {"rk_kw": 700}), "was accepted"),
        (lambda: story.refuses(ask | {"rk_kw": 500}, code="late"), "not for"),
        (lambda: story.refuses(ask | {"rk_kw": 500}, earliest=None), "earliest date is 2019-01-01"),
    ):
        with pytest.raises(AssertionError, match=message):
            wrong()


def test_no_output_overwrites_the_store_or_an_input(cli, db, tmp_path):
    history = tmp_path / "h.jsonl"
    for arguments in (("export", db[1]), ("bill", "-o", db[1]), ("replay", history, "-o", history)):
        assert "write the output elsewhere" in cli(*db, *arguments).err
    assert (cli(*db, "verify").status, cli("replay", history).status) == (0, 0)


def test_a_dry_run_creates_no_store(cli, tmp_path):
    assert cli("--db", tmp_path / "new.db", "adopt-rulebook", METSA, "--dry-run").status == 0
    assert list(tmp_path.iterdir()) == []


def test_likely_slips_get_a_warning(cli, db):
    assert (
        "more than a peak of 500 kW allows"
        in cli(*db, "reading", "P0", "--month", "2018-02", "--kwh", "900000", "--max-kw", "500").err
    )
    cli(*db, "close-month", "2018-01")
    assert (
        "in the future"
        in cli(*db, "close-month", "2018-03", "--received", "2199-01-01", "--dry-run").err
    )
    cli(*db, "close-month", "2018-03")
    assert "Close 2018-02." in cli(*db, "agenda", "--on", "2018-04-05").out


def test_the_command_and_the_package_tell_the_projects_version(cli):
    version = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
    run = cli("--version")
    assert (run.status, run.out, kapacita.__version__) == (0, f"kapacita {version}\n", version)
