"""Invoices go by e-mail through the operator's own server."""

import ssl
from concurrent.futures import ThreadPoolExecutor

import pytest
import trustme
from aiosmtpd.smtp import AuthResult
from kapacita import Ledger
from mail_server import mail_server, parsed
from park import Park
from stories import ROOT

A, B, C = (f"202600000{serial}" for serial in (1, 2, 3))
PASSWORD = "tajne-heslo"


@pytest.fixture
def db(tmp_path):
    return tmp_path / "park.db"


@pytest.fixture
def park(db, tmp_path):
    with Ledger.open(db) as ledger:
        park = Park(ledger, tmp_path, email="park@park.example")
        for name in "abc":
            park.registers(name, email=f"{name}@{name}.example")
            park.lets(f"H-{name}", name)
        park.reads("2026-01")
        park.closes("2026-01")
        park.does("issue-invoices", month="2026-01")
        yield park


@pytest.fixture
def box():
    with mail_server() as box:
        yield box


def test_each_buyer_gets_its_own_pdf_once_and_the_log_says_so(park, box):
    assert park.ledger.send_invoices(box.url, dry_run=True).sent == [A, B, C]
    assert park.ledger.send_invoices(box.url).sent == [A, B, C]
    assert park.ledger.send_invoices(box.url).sent == []
    assert box.recipients() == ["a@a.example", "b@b.example", "c@c.example"]
    message = box.messages()[1]
    (pdf,) = message.iter_attachments()
    assert {pdf.get_filename(): pdf.get_content()} == park.ledger.invoice_files(B)
    assert message["Subject"] == f"Faktúra {B} – Default"
    assert "910,20 € prosíme uhradiť do 19." in message.get_body().get_content()
    assert [each.channel for each in park.ledger.invoice(B).sent] == ["email"]
    assert park.ledger.send_invoices(box.url, numbers=[B]).sent == [B]


@pytest.mark.parametrize("trouble", ["refuses", "drops", "hangs"])
def test_trouble_with_one_address_stops_no_other_and_the_next_run_tries_again(park, box, trouble):
    box.trouble["b@b.example"] = trouble
    done = park.ledger.send_invoices(box.url, wait=1.5 if trouble == "hangs" else 30)
    assert (done.sent, list(done.failed), bool(done)) == ([A, C], [B], False)
    park.registers("b", email="right@b.example")
    assert park.ledger.send_invoices(box.url).sent == [B]
    assert box.recipients()[-1] == "right@b.example"


def test_an_invoice_does_not_go_to_another_legal_person_that_has_its_party_now(park, box):
    park.registers("a", name="Nová firma", ico="99002027", email="new@new.example")
    park.ledger.send_invoices(box.url, buyer="a")
    assert box.recipients() == ["a@a.example"]


def test_a_name_is_text_in_a_header_and_an_unusable_address_stops_no_other(park, box):
    name = 'Žltý, "kôň" <x@evil.example>; =?utf-8?q?=0D=0ABcc:_y@evil.example?='
    park.registers("a", name=name)
    park.registers("b", email="b@b.example,y.example")
    park.registers("c", clear="email")
    park.does("cancel-invoice", number=A, reason="Názov")
    park.invoices("2026-01")
    done = park.ledger.send_invoices(box.url)
    assert (done.sent, list(done.failed), done.without_address) == (["2026000005"], [B], [C])
    assert done.cancelled == [A, "2026000004"]
    (message,) = box.messages()
    assert [(x.display_name, x.addr_spec) for x in message["To"].addresses] == [
        (name, "a@a.example")
    ]
    assert (message["Bcc"], box.recipients()) == (None, ["a@a.example"])


def test_the_note_that_cancels_a_sent_invoice_is_sent(park, box):
    park.does("mark-sent", number=A, channel="post")
    park.does("cancel-invoice", number=A, reason="Zlá adresa")
    assert park.ledger.send_invoices(box.url, buyer="a").sent == ["2026000004"]


def test_an_older_releases_invoices_go_only_if_their_month_is_named(box):
    with Ledger.from_export(ROOT / "tests/stored/invoices-2.jsonl") as ledger:
        numbers = [each.number for each in ledger.invoices()]
        assert ledger.send_invoices(box.url).older == numbers
        assert ledger.send_invoices(box.url, month="2010..2030", dry_run=True).older == []


def test_two_runs_at_once_send_nothing_twice(park, box, db):
    def run(_):
        with Ledger.open(db) as ledger:
            return ledger.send_invoices(box.url).sent

    with ThreadPoolExecutor(2) as threads:
        first, second = threads.map(run, "12")
    assert sorted(first + second) == [A, B, C]
    assert len(box.recipients()) == 3


def test_a_run_that_is_stopped_has_recorded_what_it_sent(park, box, db):
    def stop(what, count):
        if what == "invoices":
            raise KeyboardInterrupt

    with Ledger.open(db, progress=stop) as ledger, pytest.raises(KeyboardInterrupt):
        ledger.send_invoices(box.url)
    assert park.ledger.send_invoices(box.url).sent == [B, C]


@pytest.fixture
def tls(tmp_path):
    authority, context = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(context)
    authority.cert_pem.write_to_path(tmp_path / "ca.pem")
    return context


def logins(seen, *, succeeding=True):
    def check(server, session, envelope, mechanism, given):
        seen.append((given.password.decode(), session.ssl is not None))
        return AuthResult(
            success=succeeding,
            handled=False,
            message=None if succeeding else f"535 {given.password.decode()} is wrong",
        )

    return check


def signed_in(box):
    return box.url.replace("//", f"//park:{PASSWORD}@")


def test_a_password_goes_over_tls_to_a_server_whose_certificate_is_trusted(
    park, tls, tmp_path, monkeypatch
):
    seen = []
    with mail_server(tls_context=tls, authenticator=logins(seen)) as box:
        assert "CERTIFICATE_VERIFY_FAILED" in park.ledger.send_invoices(signed_in(box)).failed[A]
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "ca.pem"))
        assert park.ledger.send_invoices(signed_in(box)).sent == [A, B, C]
    assert seen == [(PASSWORD, True)]


def test_a_server_without_tls_never_gets_the_password(park):
    seen = []
    with mail_server(auth_require_tls=False, authenticator=logins(seen)) as box:
        failed = park.ledger.send_invoices(signed_in(box)).failed
    assert (list(failed), seen, box.envelopes) == ([A, B, C], [], [])
    assert failed[A].endswith("it offers no TLS, so the password was not sent")


def test_the_password_is_never_printed(cli, park, db, tls, tmp_path, monkeypatch):
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "ca.pem"))
    with mail_server(tls_context=tls, authenticator=logins([], succeeding=False)) as box:
        url = signed_in(box)
        for words in (
            ["--smtp", url],
            [url],
            ["--smtp", url.replace("@", "/x@")],
            ["--smtp", url + "x"],
        ):
            run = cli("--db", db, "send-invoices", *words)
            assert run.status
            assert "error" in run.err
            assert PASSWORD not in run.out + run.err


def test_the_command_names_what_was_not_sent_and_exits_with_1(cli, park, db, box, monkeypatch):
    box.trouble["b@b.example"] = "refuses"
    monkeypatch.setenv("KAPACITA_SMTP", box.url)
    run = cli("--db", db, "send-invoices")
    assert (run.status, run.out) == (1, "Invoices and notes sent by e-mail: 2.\n")
    assert f"{B} not sent; the mail server has not taken it for b@b.example: 550 No such" in run.err


def test_eml_files_are_drafts_that_can_be_written_again(cli, park, db, tmp_path):
    park.registers("c", clear="email")
    for _ in range(2):
        run = cli("--db", db, "invoices", "--format", "eml", "--output", tmp_path / "mail")
        assert (run.status, f"no e-mail address: {C}" in run.out) == (0, True)
    message = parsed((tmp_path / "mail" / f"{A}.eml").read_bytes())
    assert (message["To"].addresses[0].addr_spec, message["X-Unsent"]) == ("a@a.example", "1")
    assert park.ledger.invoice(A).sent == ()
