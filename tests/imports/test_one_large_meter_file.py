"""A large file is cut between its points, and workers give what one process gives."""

import pickle

import pytest
from kapacita import InputError, Ledger, read_meter
from kapacita.adapters.imports.meter import csv_text, reader
from stories import METSA, quarter_hours

STARTS = [at.isoformat() for at in quarter_hours("2018-10-01", "2018-11-01")]  # 745 hours
ROWS = [f"P{n},{start},{100 + n}" for n in range(8) for start in STARTS]


@pytest.fixture
def pieces(monkeypatch):
    """Blocks are small here, and workers run in this process. It lists what they give."""
    given = []

    def in_order(_, work, parts):
        for part in parts:
            given.append(work(pickle.loads(pickle.dumps(part))))
            yield given[-1]

    monkeypatch.setattr(csv_text, "BLOCK_BYTES", 150_000)
    monkeypatch.setattr(reader, "in_order", in_order)
    return given


def file_of(folder, rows, end="\n"):
    path = folder / "meter.csv"
    path.write_bytes(end.join(["point,start,kw", *rows, ""]).encode())
    return path


@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_the_months_and_the_rows_in_warnings_are_the_same(tmp_path, pieces, end):
    rows = ROWS.copy()
    for index in (10, 15_000, 23_000):
        rows[index] = rows[index].rpartition(",")[0] + ",-5"
    path = file_of(tmp_path, [*rows, ",Exported by our system,"], end)
    found = read_meter(path, workers=2)
    assert len(pieces) > 3
    assert None not in pieces
    assert found == read_meter(path)
    assert found.months[1].kwh == 101 * 745
    assert "12, 15002, 23002" in str(found.warnings[0])


def test_a_file_in_the_order_of_time_is_read_by_one_process(tmp_path, pieces):
    path = file_of(tmp_path, sorted(ROWS, key=lambda row: row.split(",")[1]))
    assert [m.kwh for m in read_meter(path, workers=2).months] == [
        745 * (100 + n) for n in range(8)
    ]
    assert pieces[-1] is None


@pytest.mark.parametrize(
    ("index", "row", "said"),
    [
        (20_000, "P6,yesterday,5", "row 20002"),
        (len(STARTS), "P0,Another customer,", f"row {len(STARTS) + 2}"),
    ],
)
def test_a_fault_is_named_as_one_process_names_it(tmp_path, pieces, index, row, said):
    with pytest.raises(InputError, match=said):
        read_meter(file_of(tmp_path, [*ROWS[:index], row, *ROWS[index:]]), workers=2)


def test_an_import_on_real_workers_knows_each_points_low_band(tmp_path, monkeypatch):
    monkeypatch.setattr(csv_text, "BLOCK_BYTES", 150_000)
    monkeypatch.setattr(reader.MeterReader, "_here", None)
    site = {"command": "connect", "effective": "2018-01-01", "voltage": "VN", "metering": "A"}
    with Ledger.open(tmp_path / "ledger.db", workers=2) as ledger:
        ledger.submit({"command": "adopt-rulebook", "rulebook": METSA})
        for n in range(8):
            low_band = {"low_band_hours": "10:00-12:00"} if n == 5 else {}
            ledger.submit(site | {"point": f"P{n}", "mrk_kw": 1000} | low_band)
        assert ledger.load(file_of(tmp_path, ROWS)).accepted == 8
        read = [(e.point, e.kwh, e.kwh_nt) for e in ledger.events(after=9)[4:6]]
    assert read == [("P4", 104 * 745, None), ("P5", 105 * (745 - 62), 105 * 62)]
