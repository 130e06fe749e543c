"""The commands `serve` and `access`."""

import json
import os
import socket
from urllib.parse import quote

import httpx2
from kapacita import Ledger
from kapacita.adapters.demo.living_park import make_up_a_park
from served import API, serving, today


def test_one_command_makes_a_store_and_its_link_is_the_only_way_in(tmp_path, cli):
    names = ["A/statements", "A%2Fstatements", "50 %", "Hala č. 1?"]
    site = {"effective": "2026-01-01", "voltage": "VN", "metering": "A", "mrk_kw": 200}
    with (
        serving(tmp_path, "--db", "new.db", "serve", "--prefix-path", "/park/") as (server, link),
        httpx2.Client(base_url=link.partition("/sign-in")[0], trust_env=False) as owner,
    ):
        assert link.startswith("http://127.0.0.1:")
        assert owner.get("/access").status_code == 401
        owner.get(link)
        assert owner.get("/access").status_code == 200
        owner.post(f"{API}/commands", json={"command": "adopt-rulebook", "rulebook": "154/2024"})
        for name in names:
            owner.post(f"{API}/commands", json={"command": "connect", "point": name, **site})
        assert [
            owner.get(f"{API}/points/{quote(name, safe='')}").json()["point"] for name in names
        ] == names

        store = ("--db", tmp_path / "new.db")
        granted = cli(
            *store,
            "access",
            "grant",
            "Eva",
            "--role",
            "viewer",
            "--url",
            owner.base_url,
            "--format",
            "json",
        )
        evas = json.loads(granted.out)
        owner.get(evas["link"])
        assert owner.get("/access").status_code == 403
        assert "viewer" in cli(*store, "access", "list").out

        server.terminate()
        assert server.stdout.read().split() == ["Press", "Ctrl-C", "to", "stop."]  # and no token
        assert server.wait() == 0
    assert evas["token"].encode() not in (tmp_path / "new.db").read_bytes()


def test_the_link_that_a_browser_is_started_with_works_only_once(tmp_path, monkeypatch):
    os.mkfifo(tmp_path / "opened")
    monkeypatch.setenv("BROWSER", f"sh -c 'echo \"$0\" > {tmp_path}/opened' %s")
    with serving(tmp_path, "--db", "new.db", "serve", "--open") as (_, printed):
        link = (tmp_path / "opened").read_text().strip()
        statuses = [httpx2.get(each, trust_env=False).status_code for each in (link, link, printed)]
    assert statuses == [303, 401, 303]


def test_a_server_that_cannot_start_says_why_and_makes_no_store(tmp_path, cli):
    store = ("--db", tmp_path / "new.db")
    with socket.create_server(("127.0.0.1", 0)) as taken:
        for options, why in (
            (("--port", taken.getsockname()[1]), "Choose another --port"),
            (("--prefix-path", "a b"), "must look like /billing"),
            (("--url", "billing.example"), "must look like https://"),
            (("--url", "https://billing.example/a", "--prefix-path", "/b"), "must be that of"),
            (("--port", 0, "--demo"), "leave out --db"),
        ):
            run = cli(*store, "serve", *options)
            assert (run.status, why in run.err) == (2, True), run.err
    assert list(tmp_path.iterdir()) == []


def test_the_demo_has_a_year_behind_it_and_a_month_to_finish(tmp_path):
    make_up_a_park(tmp_path / "demo.db", now=today().replace(day=1))
    with Ledger.open(tmp_path / "demo.db", clock=today) as ledger:
        closed = ledger.office().closed
        assert (len(closed), closed[0], closed[-1]) == (12, "2025-03", "2026-02")
        assert sorted(each.point for each in ledger.checklist("2026-03").missing) == [
            "BUFET",
            "SKLAD-B",
        ]
        (note,) = (each for each in ledger.invoices() if each.type == "credit-note")
        assert str(note.net) == "150.66"  # 9 MWh × (9.12 + 4.35 + 3.27)
        assert len(ledger.requests(status="waiting")) == 1
        assert ledger.invoices(known_at="2025-04-04") == []
        assert all(2 < each.losses_percent < 4 for each in ledger.balance("2025-03..2026-02"))
