"""What an auditor finds in an export. Each hall has an RK of 100 kW, under an MRK of 200 kW."""

import hashlib
import json
import pickle
from datetime import date

import pytest
from forgeries import altering, forged, last
from kapacita import InputError, Ledger, Misjudged, NotFoundError, Verification
from kapacita.application.closing import in_parts
from park import VAT, Park
from pydantic import TypeAdapter
from stories import METSA, fleet

BY_THE_20TH = '[rk.deadline]\nclause = "A.5"\nday = 20\n'


@pytest.fixture
def park(story, tmp_path):
    park = Park(story.ledger, tmp_path, VAT + BY_THE_20TH)
    park.registers("kovo", "drevo")
    park.lets("H1", "kovo")
    park.lets("H2", "drevo")
    park.reads("2026-01")
    park.closes("2026-01")
    return park


@pytest.fixture
def verify(park, tmp_path):
    def verify(change, **options):
        assert park.ledger.verify(strict=True)
        return forged(park.ledger, tmp_path / "log.jsonl", change, **options)

    return verify


def raises_rk(park):
    return park.does("change-rk", point="H1", effective="2026-03-01", rk_kw=150).position


def as_of_revision_3(events):
    for event in events:
        del event["state"]["revision"]
    last(events, "office.month-closed")["state"]["revision"] = 3


def leaving_out(topic):
    def leave_out(events):
        events.remove(last(events, topic))
        last(events, "office.month-closed")["state"]["documents"] -= 1

    return leave_out


def test_a_late_request_is_a_fault_that_cites_its_clause(park, verify):
    position = raises_rk(park)
    found = verify(altering("contract.rk-agreed", received="2026-02-21"))
    assert not found
    assert found.fault.startswith(f"event {position} ")
    assert "A.5" in found.fault


def test_a_request_does_not_pass_for_an_old_one_by_stating_no_revision(park, verify):
    def forge(events):
        altering("contract.rk-agreed", received="2026-02-21")(events)
        del events[-1]["state"]["revision"]

    raises_rk(park)
    assert "A.5" in verify(forge).fault
    assert "has revision 3, after" in verify(altering("contract.rk-agreed", revision=3)).fault


def test_an_older_revisions_late_request_is_listed_as_misjudged(park, verify, cli, tmp_path):
    def forge(events):
        as_of_revision_3(events)
        altering("contract.rk-agreed", received="2026-02-21")(events)

    position = raises_rk(park)
    found = verify(forge)
    (late,) = found.misjudged
    assert (found.ok, type(late), found.not_reproduced) == (True, Misjudged, ())
    assert (late.position, late.point, late.code, late.revision) == (position, "H1", "late", 3)
    assert not verify(forge, strict=True)
    run = cli("verify", "--export", tmp_path / "log.jsonl")
    assert (run.status, f"Misjudged: event {position}" in run.out) == (0, True)
    listed = cli("verify", "--export", tmp_path / "log.jsonl", "--format", "json").json()
    assert listed["misjudged"][0]["clause"] == "A.5"
    assert pickle.loads(pickle.dumps(found)) == found
    written = json.loads(TypeAdapter(Verification).dump_json(found))
    assert (written["ok"], written["misjudged"][0]["code"]) == (True, "late")
    assert {"fault", "not_reproduced", "warnings", "failed"} < written.keys()


def test_a_lower_mrk_cannot_pass_for_a_higher_one(park, verify):
    park.does("change-mrk", point="H1", effective="2026-04-01", mrk_kw=300)
    assert not verify(altering("point.mrk-increased", mrk_kw="150"))


def test_a_reading_is_judged_again(park, verify):
    states = {"state_from": 100, "state_until": 300, "multiplier": 10}
    park.does("reading", point="H1", month="2026-02", max_kw=90, **states)
    assert "2000" in verify(altering("point.reading-recorded", kwh="1000")).fault
    assert "2026-01-31" in verify(altering("point.reading-recorded", first="2026-01-20")).fault


def test_a_retraction_is_judged_again(park, verify):
    read = park.does("reading", point="H1", month="2026-02", kwh=1, max_kw=90).position
    park.does("retract", target=f"#{read}", reason="It was another hall's.")
    connected = next(e.position for e in park.ledger.events() if e.TOPIC == "point.connected")
    assert "refuse" in verify(altering("retracted", target=connected, since="2026-01-01")).fault
    assert "would have recorded" in verify(altering("retracted", since="2027-01-01")).fault


def test_a_mend_is_judged_again_as_one_step(park, verify):
    raises_rk(park)
    park.does("mend-point", point="H1", mrk_kw=250, rk_kw=130)
    assert "refuse" in verify(altering("contract.started", rk_kw="900")).fault


def test_a_closing_before_its_months_end_is_a_fault(park, verify):
    park.closes("2026-02")
    assert "2026-02-28" in verify(altering("office.month-closed", received="2026-02-10")).fault


def test_an_approval_by_whoever_lodged_the_request_is_a_fault(park, verify):
    asked = {"command": "change-rk", "point": "H1", "effective": "2026-03-01", "rk_kw": 150}
    lodged = park.does("lodge-request", request=asked, by="portal").position
    park.does("approve-request", request=lodged, by="office")
    assert "refuse" in verify(altering("request-approved", by="portal")).fault


def test_a_statement_that_was_left_out_is_a_fault(verify):
    assert "statement of point H2 for 2026-01" in verify(leaving_out("statement-issued")).fault


def test_a_correction_that_was_left_out_is_a_fault(park, verify):
    park.reads("2026-01", 9000, "H1")
    park.reads("2026-02", point="H1")
    park.closes("2026-02")
    assert "correction of point H1 for 2026-01" in verify(leaving_out("correction-issued")).fault


def test_a_point_that_failed_was_not_left_out(verify):
    def fail(events):
        leaving_out("statement-issued")(events)
        altering("office.month-closed", failed={"H2": "ValueError"})(events)

    assert verify(fail)


def test_a_run_in_parts_must_issue_all_but_need_not_wait_for_a_reading(park, verify, monkeypatch):
    stored = in_parts.RunInParts._stored

    def with_a_reading_at_its_end(run, *arguments):
        yield from stored(run, *arguments)
        park.reads("2026-02", point="H2")

    park.reads("2026-02", point="H1")
    monkeypatch.setattr(in_parts.RunInParts, "_stored", with_a_reading_at_its_end)
    closing = {"command": "close-month", "month": "2026-02", "received": "2026-03-05"}
    assert park.ledger.submit(closing, in_parts=True).documents == 1
    assert "statement of point H1 for 2026-02" in verify(leaving_out("statement-issued")).fault


def test_a_whole_closing_at_the_beginning_of_a_run_in_parts_has_its_own_duty(park, monkeypatch):
    stored = in_parts.RunInParts._stored

    def after_another_closing(run, *arguments):
        park.closes("2026-03")
        yield from stored(run, *arguments)

    park.reads("2026-02")
    park.reads("2026-03", point="H1")
    monkeypatch.setattr(in_parts.RunInParts, "_stored", after_another_closing)
    closing = {"command": "close-month", "month": "2026-02", "received": "2026-03-05"}
    assert park.ledger.submit(closing, in_parts=True).documents == 2
    assert park.ledger.verify()


@pytest.mark.parametrize("altered", [{"clause": "A.9"}, {"events": [1]}, {"rulebook": "1/2020"}])
def test_an_altered_line_is_a_fault_and_of_an_older_revision_is_listed(verify, altered):
    def alter(events):
        last(events, "statement-issued")["state"]["document"]["lines"][0].update(altered)

    assert "document 2 of point H2" in verify(alter).fault
    older = verify(lambda events: (as_of_revision_3(events), alter(events)))
    assert (older.ok, [each.number for each in older.not_reproduced]) == (True, [2])


def test_an_altered_date_of_issue_is_a_fault(verify):
    def alter(events):
        last(events, "statement-issued")["state"]["document"]["issued"] = "2026-02-01"

    assert "document 2 of point H2" in verify(alter).fault


def test_a_party_stripped_of_its_details_is_a_fault_in_the_next_export_too(verify, tmp_path):
    def strip(events):
        del last(events, "party.registered")["details"], last(events, "party.registered")["salt"]

    assert "details of party drevo" in verify(strip).fault
    Ledger.from_export(tmp_path / "log.jsonl").export(tmp_path / "again.jsonl")
    assert not Ledger.from_export(tmp_path / "again.jsonl").verify()
    older = verify(lambda events: (as_of_revision_3(events), strip(events)))
    assert (older.ok, len(older.warnings)) == (True, 1)


def test_an_export_of_a_moment_before_a_forgetting_verifies_with_a_warning(park, ledger, tmp_path):
    park.registers("host")
    before = park.ledger.head().position
    park.does("forget-party", party="host", reason="It never moved in.")
    assert park.ledger.verify().warnings == ()
    park.ledger.export(tmp_path / "then.jsonl", known_at=before)
    ledger.restore(tmp_path / "then.jsonl")
    found = ledger.verify(strict=True)
    assert (found.ok, ["party host" in str(each) for each in found.warnings]) == (True, [True])
    ledger.export(tmp_path / "again.jsonl")
    assert (tmp_path / "again.jsonl").read_bytes() == (tmp_path / "then.jsonl").read_bytes()


def test_a_seal_follows_from_the_recipe_in_the_guarantees(park, tmp_path):
    park.ledger.export(tmp_path / "log.jsonl")
    _, *events = map(json.loads, (tmp_path / "log.jsonl").read_bytes().splitlines())
    line = last(events, "party.registered")
    salt, details = line["salt"], line["details"]
    assert hashlib.sha256(f"{salt}\n{details}".encode()).hexdigest() == line["state"]["seal"]
    assert len(bytes.fromhex(salt)) == 16
    assert details == (
        '{"city":"Žilina","country":"SK","name":"Drevo","postcode":"010 01","street":"Továrenská 1"}'
    )


def test_an_export_is_verified_without_a_store_and_leaves_no_file(park, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    head, path = park.ledger.export("log.jsonl"), tmp_path / "log.jsonl"
    files = set(tmp_path.iterdir())
    assert cli("verify", "--export", path, "--hash", head.hash).status == 0
    assert cli("verify", "--export", path, "--hash", "f" * 64).status == 1
    assert set(tmp_path.iterdir()) == files
    path.write_bytes(b"".join(path.read_bytes().splitlines(keepends=True)[:-1]))
    with pytest.raises(InputError):
        Ledger.from_export(path)


def test_adoptions_have_their_days_and_say_whether_they_are_as_bundled(park):
    first = park.does("adopt-rulebook", rulebook=METSA, until="2018-12-31").position
    own, bundled = park.ledger.adoptions()
    assert (own.first, own.equals_bundled, own.rulebook.rk.deadline.day) == (
        date(2026, 1, 1),
        False,
        20,
    )
    assert (bundled.number, bundled.last, bundled.equals_bundled) == (
        METSA,
        date(2018, 12, 31),
        True,
    )
    assert park.ledger.adoptions(after=own.position) == [bundled]
    assert park.ledger.adoptions(limit=1) == park.ledger.adoptions(known_at=first - 1) == [own]
    assert park.ledger.rulebook(own.number) == own.rulebook
    park.does("retract", target=f"#{first}", reason="It is another operator's.")
    with pytest.raises(NotFoundError):
        park.ledger.rulebook(f"#{first}")


def test_the_rulebook_commands_know_a_stores_adoptions(ledger, url, cli, tmp_path):
    ledger.submit_all(fleet(1))
    *_, adopted = cli("--db", url, "rulebook", "list", "--format", "json").json()
    assert (adopted["number"], adopted["position"], adopted["equals_bundled"]) == (METSA, 1, True)
    assert "as bundled" in cli("--db", url, "rulebook", "list").out
    compared = cli("--db", url, "rulebook", "compare", METSA, "#1", "--format", "json").json()
    assert (compared["differences"], compared["costs"][0]["new"]) == ([], "2920.13")
    assert cli("--db", tmp_path / "none.db", "rulebook", "list").status == 0
