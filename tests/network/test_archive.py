"""A year's archive is what an auditor is handed."""

import io
import json
import stat
from zipfile import ZipFile

import openpyxl
import pytest
from kapacita import InputError
from park import BUSINESS


@pytest.fixture
def two_years(park, story):
    """November's invoice is issued in 2026, and December's in 2027."""
    park.registers("kovo", **BUSINESS)
    story.on("2027-01-05")
    (park.november,), (park.december,) = park.bills("2026-11"), park.bills("2026-12")
    return park


def test_it_has_the_years_invoices_and_a_page_that_says_how_to_check_it(two_years, tmp_path, cli):
    ledger, number = two_years.ledger, two_years.november.number
    archived = ledger.archive(2026, path := tmp_path / "2026.zip")
    assert (archived.invoices, archived.hash, bool(archived)) == (1, ledger.head().hash, True)
    with ZipFile(path) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    invoices = {name: content for name, content in files.items() if name.startswith("invoices/")}
    assert invoices == {
        f"invoices/{name}": content
        for format in ("pdf", "ubl")
        for name, content in ledger.invoice_files(number, format).items()
    }
    assert len(invoices) == 2
    books = [json.loads(files[name])["number"] for name in files if name.startswith("rulebooks/")]
    assert books == [each.number for each in ledger.adoptions()]
    journal = openpyxl.load_workbook(io.BytesIO(files["journal.xlsx"])).worksheets[0]
    cells = {str(cell) for row in journal.values for cell in row}
    assert (number in cells, two_years.december.number in cells) == (True, False)
    assert f"verify --export log.jsonl --hash {archived.hash}" in files["README.html"].decode()
    assert cli("verify", "--export", path, "--hash", archived.hash).status == 0
    assert stat.S_IMODE(path.stat().st_mode) == 0o600


def test_an_altered_amount_does_not_verify(two_years, tmp_path, cli):
    two_years.ledger.archive(2026, whole := io.BytesIO())
    with ZipFile(whole) as real, ZipFile(forged := tmp_path / "forged.zip", "w") as copy:
        for name in real.namelist():
            copy.writestr(name, real.read(name).replace(b'"600.00"', b'"500.00"'))
    run = cli("verify", "--export", forged)
    assert (run.status, "forged.zip" in run.err) == (2, True)


def test_an_archive_that_may_have_been_handed_out_is_not_replaced(park, tmp_path):
    park.ledger.archive(2026, path := tmp_path / "2026.zip")
    first = path.read_bytes()
    park.reads("2026-01")
    with pytest.raises(InputError, match="exists, and may be an archive"):
        park.ledger.archive(2026, path)
    assert path.read_bytes() == first
    assert park.ledger.archive(2026, path, force=True).position == park.ledger.head().position
