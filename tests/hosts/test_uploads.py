"""A web host has a file's bytes, and no path."""

import gzip
import hashlib
import tempfile
from decimal import Decimal

import pytest
from kapacita import (
    AdoptRulebook,
    FileContent,
    InputError,
    Ledger,
    RulebookCheck,
    check_rulebook,
    load_rulebook,
    read_meter,
)
from kapacita.adapters.tables import source
from pydantic import TypeAdapter

OURS = 'extends = "0101/2017/E"\nnumber = "1/2018"\ntitle = "Náš"\nvalid_from = 2018-01-01\n'
HISTORY = b"""{"command": "adopt-rulebook", "rulebook": "0101/2017/E"}
{"command": "connect", "point": "P1", "effective": "2018-01-01", "voltage": "VN", \
"metering": "A", "mrk_kw": 1000}
{"command": "start-contract", "point": "P1", "effective": "2018-01-01", "customer": "Foundry", \
"rk_kw": 600}
{"command": "reading", "point": "P1", "month": "2018-01", "kwh": 200000, "max_kw": 580}
"""


@pytest.fixture(autouse=True)
def no_file_is_left_behind(tmp_path, monkeypatch):
    (scratch := tmp_path / "scratch").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    yield
    assert list(scratch.iterdir()) == []


@pytest.fixture
def ledger():
    ledger = Ledger.in_memory()
    assert ledger.load(FileContent("park.jsonl", HISTORY)).accepted == 4
    return ledger


def problems_of(call, *arguments):
    with pytest.raises(InputError) as raised:
        call(*arguments)
    return raised.value.errors


def test_an_upload_is_known_again_as_a_file_or_as_bare_bytes(ledger, tmp_path):
    assert ledger.events()[-1].name == "park.jsonl"
    (file := tmp_path / "park.jsonl").write_bytes(HISTORY)
    assert ledger.load(file, HISTORY).skipped == [str(file), "upload"]


def test_its_name_stands_in_messages_and_is_never_opened(ledger, tmp_path):
    (file := tmp_path / "good.csv").write_text("point,month,kwh\nP1,2018-02,5\n")
    bad = FileContent(str(file), b"point,month,kwh\nP1,2018-02,much\n")
    (problem,) = problems_of(ledger.load, bad)
    assert problem.text().startswith(f"{file}, row 2")


def test_it_has_the_limits_of_a_file(ledger, monkeypatch):
    (problem,) = problems_of(ledger.load, gzip.compress(b"\n" * 2**25))
    assert problem.code == "file-too-packed"
    (problem,) = problems_of(load_rulebook, b"#" * (2**20 + 1))
    assert problem.code == "book-too-large"
    monkeypatch.setattr(source, "MOST_BYTES", 10)
    assert [each.code for each in problems_of(ledger.load, HISTORY)] == ["file-too-large"]


def test_bills_and_peaks_may_be_uploaded(ledger):
    found = ledger.audit(FileContent("billed.csv", b"point,month,total\nP1,2018-01,5500.00\n"))
    assert (found.file, found.total.overbilled) == ("billed.csv", Decimal("3.04"))  # less 5496.96
    peaks = FileContent("peaks.csv", b"month,max_kw\n2018-03,700\n")
    assert ledger.plan("P1", "2018-03", on="2018-02-01", peaks=peaks) == ledger.plan(
        "P1", "2018-03", on="2018-02-01", peaks={"2018-03": 700}
    )


def test_meter_data_may_be_uploaded():
    rows = [f"P1,2018-01-01T{n // 4:02}:{n % 4 * 15:02}+01:00,100" for n in range(96)]
    upload = FileContent("meter.csv", "\n".join(["point,start,kw", *rows]).encode())
    (month,) = read_meter(upload).months
    assert (month.point, month.kwh) == ("P1", 2400)


def test_an_export_may_be_uploaded(ledger, tmp_path):
    head = ledger.export(tmp_path / "log.jsonl")
    upload = FileContent("log.jsonl", (tmp_path / "log.jsonl").read_bytes())
    assert Ledger.in_memory().restore(upload) == head


@pytest.mark.parametrize("content", [OURS, OURS.encode(), OURS.encode("cp1250")])
def test_a_rulebook_is_adopted_from_its_content(ledger, content):
    command = {"command": "adopt-rulebook", "content": content, "id": "form-1"}
    assert ledger.submit(command)
    adopted = ledger.events()[-1]
    assert (adopted.rulebook().title, list(adopted.based_on)) == ("Náš", ["0101/2017/E"])
    assert ledger.submit(command).repeated
    assert ledger.verify().ok


def test_its_name_may_be_that_of_the_bundled_one_which_it_extends():
    assert load_rulebook(FileContent("0101/2017/E", OURS.encode())).number == "1/2018"


def test_a_refusal_keeps_only_a_digest_of_the_content(ledger):
    assert ledger.submit(AdoptRulebook(rulebook="ours.toml", content=OURS, id="form-1"))
    other = (OURS + "# " + "long " * 1000).encode()
    outcome = ledger.submit(AdoptRulebook(rulebook="ours.toml", content=other, id="form-1"))
    assert outcome.refusal.code == "id-taken"
    stored = ledger.events()[-1].request
    assert stored["content"] == f"sha256:{hashlib.sha256(other).hexdigest()}"


def test_a_host_may_queue_the_command_as_json():
    command = AdoptRulebook(rulebook="ours.toml", content=OURS.encode())
    assert AdoptRulebook.model_validate_json(command.model_dump_json()).file == command.file


@pytest.mark.parametrize("exists", [True, False])
def test_an_upload_names_no_path_and_learns_nothing_of_one(ledger, tmp_path, exists):
    path = tmp_path / "private.toml"
    if exists:
        path.write_text(OURS, encoding="utf-8")
    book = OURS.replace("0101/2017/E", str(path)).encode()
    history = f'{{"command": "adopt-rulebook", "rulebook": "{path}"}}'.encode()
    found = [
        *problems_of(load_rulebook, book),
        *problems_of(ledger.submit, AdoptRulebook(rulebook="ours.toml", content=book)),
        *problems_of(ledger.load, history),
        *problems_of(ledger.load, f"command,rulebook\nadopt-rulebook,{path}\n".encode()),
    ]
    assert {each.code for each in found} == {"book-no-path-in-an-upload"}
    assert [each.field for each in found] == ["extends", "extends", "rulebook", "rulebook"]


def test_a_rulebook_is_checked_with_its_warnings_notes_and_sample_bills():
    slips = 'without = ["trial"]\nlevels.VN.energy.price = "10.52 EUR/kWh"\n'
    found = check_rulebook(FileContent("ours.toml", (OURS + slips).encode()))
    assert found.rulebook.number == "1/2018"
    assert ["levels.VN.energy" in each.text("sk") for each in found.warnings] == [True]
    assert "check.no-trial" in [each.key for each in found.notes]
    energy = [line for each in found.samples for line in each.bill.lines if line.kind == "energy"]
    assert Decimal("1052000.00") in [line.amount for line in energy]  # 100,000 kWh × 10.52
    assert TypeAdapter(RulebookCheck).dump_json(found, warnings="error").startswith(b'{"rulebook"')
