"""A party's details are checked, kept outside the log, and can be forgotten."""

import json
import shutil

import pytest
from kapacita import InputError, Ledger, RegisterParty, StoreError
from park import SELLER, Park, party
from stories import ROOT, engine_of, execute

LUBICA = party("stastna", name="Ľubica Šťastná", street="Pod Hájom 3", email="lubica@posta.example")
HER_WORDS = ("Šťastná", "Hájom", "posta.example")


@pytest.mark.parametrize(
    ("field", "given", "kept"),
    [
        ("ico", "99 001 012", "99001012"),
        ("ico", 151866, "00151866"),
        ("dic", 2199013839, "2199013839"),
        ("dic", "2199013839.0", "2199013839"),
        ("vat_id", "sk 2199013839", "SK2199013839"),
        ("iban", "SK31 9999 0000 0026 0000 7926", "SK3199990000002600007926"),
        ("country", "cz", "CZ"),
    ],
)
def test_a_number_is_read_as_people_write_it(field, given, kept):
    assert getattr(RegisterParty(**party("a", **{field: given})), field) == kept


def test_a_foreigner_states_its_country_and_keeps_its_own_number():
    with pytest.raises(ValueError, match="such as CZ"):
        RegisterParty(**party("a", vat_id="CZ 25123891"))
    german = RegisterParty(**party("a", country="DE", ico="HRB 99999", vat_id="DE 136695976"))
    assert (german.ico, german.vat_id) == ("HRB 99999", "DE136695976")


@pytest.mark.parametrize(
    ("dic", "cause"),
    [("219901383", "ten digits"), ("2199013838", "divide by 11"), ("1100000000", "third digit")],
)
def test_a_wrong_dic_is_told_its_own_cause(dic, cause):
    with pytest.raises(ValueError, match=cause):
        RegisterParty(**party("a", dic=dic))


@pytest.mark.parametrize(("country", "kept"), [("SK", "01701"), ("AT", "1701")])
def test_only_a_slovak_postcode_gets_its_dropped_zero_back(story, country, kept):
    story.given(party("a", country=country), party("a", postcode=1701))
    assert [(each.country, each.postcode) for each in story.ledger.parties()] == [(country, kept)]


@pytest.mark.parametrize(
    ("field", "given"),
    [
        ("ico", "99001013"),
        ("ico", "990010120"),
        ("dic", "2199013838"),
        ("dic", "SK2199013839"),
        ("vat_id", "2199013839"),
        ("vat_id", "SK2199013838"),
        ("vat_id", "EU372022452"),
        ("iban", "SK3199990000002600007927"),
        ("postcode", "010 011"),
        ("country", "XX"),
        ("email", "nobody"),
    ],
)
def test_a_wrong_number_names_its_line_and_field(story, tmp_path, field, given):
    path = tmp_path / "h.jsonl"
    path.write_text(f"{json.dumps(party('a'))}\n{json.dumps(party('b', **{field: given}))}\n")
    with pytest.raises(
        InputError, match=f"line 2, {field}: '(SK)?{given.removeprefix('SK')}' is not"
    ):
        story.ledger.load(path)
    assert story.ledger.parties() == []


def test_an_invoice_keeps_its_parties_and_a_mended_name_corrects_nothing(park):
    park.bills("2026-01")
    park.registers("kovo", name="Kovo Plus", due_days=30)
    park.bills("2026-02")
    kept = [(each.buyer.name, (each.due - each.issued).days) for each in park.ledger.invoices()]
    assert (kept, park.ledger.corrections()) == ([("Kovo", 14), ("Kovo Plus", 30)], [])


def test_a_repeated_id_is_told_from_a_reused_one_and_neither_leaks(ledger, url):
    assert ledger.submit(LUBICA | {"id": "R1"}).accepted
    assert ledger.submit(LUBICA | {"id": "R1"}).repeated
    assert ledger.submit(LUBICA | {"id": "R1", "city": "Nitra"}).refusal.code == "id-taken"
    log = str(execute(url, "SELECT * FROM kapacita_events"))
    assert [word for word in (*HER_WORDS, "Nitra") if word in log] == []


@pytest.fixture
def tenant(ledger, tmp_path):
    park = Park(ledger, tmp_path)
    park.does(**LUBICA | {"city": "Nitra"})
    park.does(**LUBICA)
    park.lets("H1", "stastna")
    return park


def forgets(park, on, name="stastna"):
    park.day = on
    return park.asks("forget-party", party=name, reason="asked", confirmed=True).refusal


def test_forgetting_waits_for_the_contract_and_then_ten_years(tenant):
    for name in ("stastna", "default"):
        refusal = forgets(tenant, "2026-01-10", name)
        assert (refusal.code, refusal.earliest) == ("party-has-a-contract", None)
    tenant.does("end-contract", point="H1", effective="2026-02-01")
    assert str(forgets(tenant, "2026-01-10").earliest) == "2026-02-01"
    tenant.bills("2026-01")
    refusal = forgets(tenant, "2036-12-31")
    assert (str(refusal.earliest), refusal.clause) == ("2037-01-01", "222/2004 § 76(1)")
    assert forgets(tenant, "2037-01-01") is None
    assert forgets(tenant, "2037-01-01").code == "unknown-party"


def test_a_forgotten_party_leaves_no_trace_and_the_books_stand(tenant, cli, url, tmp_path):
    tenant.bills("2026-01")
    tenant.does("end-contract", point="H1", effective="2026-02-01")
    forgets(tenant, "2037-01-01")
    tenant.ledger.export(tmp_path / "backup.jsonl")
    stored = b"".join(path.read_bytes() for path in tmp_path.iterdir())
    stored += str(execute(url, "SELECT * FROM kapacita_parties")).encode()
    assert [word for word in (*HER_WORDS, "Nitra") if word.encode() in stored] == []
    (invoice,) = tenant.ledger.invoices()
    assert (invoice.buyer.party, invoice.buyer.name, str(invoice.total)) == (
        "stastna",
        None,
        "910.20",
    )
    assert tenant.ledger.verify().ok
    run = cli("--db", url, "invoices", "--format", "pdf", "--output", tmp_path / "out")
    assert (run.status, "forgotten: 1" in run.err, list((tmp_path / "out").iterdir())) == (
        0,
        True,
        [],
    )


def test_a_backup_carries_the_details(tenant, tmp_path):
    invoices, path = tenant.bills("2026-01"), tmp_path / "backup.jsonl"
    tenant.ledger.export(path)
    with Ledger.in_memory() as restored:
        restored.restore(path)
        assert (restored.invoices(), restored.verify().ok) == (invoices, True)
    path.write_text(path.read_text().replace(SELLER["iban"], "SK00"))
    with (
        Ledger.in_memory() as empty,
        pytest.raises(InputError, match=r"line 3: .* not those that it sealed"),
    ):
        empty.restore(path)


@pytest.mark.parametrize(
    ("forgery", "fault"),
    [
        ("UPDATE kapacita_parties SET details = replace(details, 'SK31', 'SK32')", "it sealed"),
        ("INSERT INTO kapacita_parties VALUES (1, 's', '{}')", "it sealed"),
        ("INSERT INTO kapacita_parties VALUES (999, 's', '{}')", "kapacita_parties"),
    ],
)
def test_forged_details_are_a_fault(tenant, url, forgery, fault):
    execute(url, forgery)
    assert fault in tenant.ledger.verify().fault


def test_a_forged_account_is_never_printed_or_backed_up(tenant, url, tmp_path):
    tenant.bills("2026-01")
    execute(url, "UPDATE kapacita_parties SET details = replace(details, 'SK31', 'SK32')")
    for use in (tenant.ledger.invoices, lambda: tenant.ledger.export(tmp_path / "b.jsonl")):
        with pytest.raises(StoreError, match="it sealed"):
            use()


def test_details_that_come_back_after_being_forgotten_are_a_fault(ledger, url):
    ledger.submit(LUBICA)
    ((position, salt, text),) = execute(url, "SELECT * FROM kapacita_parties")
    ledger.submit({"command": "forget-party", "party": "stastna", "reason": "asked"})
    execute(url, "INSERT INTO kapacita_parties VALUES (:p, :s, :t)", p=position, s=salt, t=text)
    assert "were forgotten" in ledger.verify().fault


@pytest.fixture(params=["a file of the first release", "sqlite", "postgresql"])
def old_store(request, tmp_path):
    """Of schema 1. Commit 9695975 made the file, and the backup that the others hold."""
    url = f"sqlite:///{tmp_path / 'old.db'}"
    if request.param.startswith("a file"):
        shutil.copy(ROOT / "tests/stored/schema-1.sqlite", tmp_path / "old.db")
        return url
    if request.param == "postgresql":
        url = request.getfixturevalue("postgres_url")
    with Ledger.open(url) as ledger:
        ledger.restore(ROOT / "tests/stored/version-1.jsonl")
    execute(url, "DROP TABLE kapacita_parties")
    execute(url, "DROP TABLE kapacita_labels")
    execute(url, "UPDATE kapacita_head SET schema_version = 1")
    return url


def version_of(url):
    return execute(url, "SELECT schema_version FROM kapacita_head")[0][0]


def test_an_old_store_is_read_as_it_is_and_migrated_by_its_first_write(old_store):
    with Ledger.open(old_store, create=False) as ledger:
        noted, documents = ledger.head().hash, ledger.documents()
        assert (ledger.verify().ok, ledger.parties(), ledger.invoices()) == (True, [], [])
        assert ledger.submit(LUBICA, dry_run=True).accepted
        assert version_of(old_store) == 1
        assert ledger.submit(LUBICA).accepted
        assert (version_of(old_store), ledger.parties()[0].name) == (4, "Ľubica Šťastná")
        assert (ledger.verify(noted_hash=noted).ok, ledger.documents()) == (True, documents)


def test_a_hosts_rollback_undoes_the_migration_too(old_store):
    with engine_of(old_store).connect() as host:
        assert Ledger.join(host).submit(LUBICA).accepted
        host.rollback()
        assert Ledger.join(host).parties() == []
    assert version_of(old_store) == 1
