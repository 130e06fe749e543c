"""A checkpoint stands in for a point's old changes, and never moves a cent.

The foundry has a 12-month RK of 600 kW from January 2018, and of 700 kW from January 2019. It pays
4.8453 € a kW. The closing of February 2020 gives it a checkpoint on the eve of February 2019.
"""

from datetime import date
from decimal import Decimal

import pytest
import sqlalchemy as sa
from histories import readings, requests, worlds
from hypothesis import given, settings
from hypothesis import strategies as st
from kapacita import Ledger, StoreError
from kapacita.application import checkpoints, queries
from kapacita.domain import state
from kapacita.domain.calendar import Month
from kapacita.domain.checkpoint import VERSION
from kapacita.domain.documents import ContractKey
from stories import (
    ARJ,
    DECREE,
    EBC,
    KMF,
    METSA,
    RAVEN,
    close,
    execute,
    fleet,
    own_rulebook,
    reading,
)

ADOPTION, CONNECTION, CONTRACT = fleet(1, months=0)
AT_600, AT_700, AT_800 = "2907.18", "3391.71", "3876.24"


def request(command, effective, received=None, **fields):
    received = received or f"{Month(effective[:7]).plus(-1)}-01"
    return {
        "command": command,
        "point": "P0",
        "effective": effective,
        "received": received,
    } | fields


def accepts(ledger, *commands):
    assert [each.refusal for each in ledger.submit_all(commands)] == [None] * len(commands)


def read_and_close(ledger, *months):
    for month in months:
        accepts(ledger, reading(month), close(month))


def pays_for_rk(ledger, month, **options):
    (statement,) = ledger.statements(month, **options)
    return str(sum(line.amount for line in statement.lines if line.kind == "capacity"))


def kept(url):
    return [
        (p, Month.at(m)) for p, m in execute(url, "SELECT point, month FROM kapacita_checkpoints")
    ]


def forge_an_rk(url):
    """An amount that rests on the checkpoint then shows it."""
    execute(url, """UPDATE kapacita_checkpoints SET state = replace(state, '"700"', '"800"')""")


@pytest.fixture
def foundry(ledger):
    change = request("change-rk", "2019-01-01", rk_kw=700, id="more")
    accepts(ledger, ADOPTION, CONNECTION, CONTRACT, change)
    read_and_close(ledger, "2020-01", "2020-02")
    return ledger


def test_a_change_gets_into_a_checkpoint_once_it_is_a_year_old(ledger, url):
    accepts(ledger, ADOPTION, CONNECTION, CONTRACT)
    accepts(ledger, request("change-rk", "2019-01-01", rk_kw=700))
    read_and_close(ledger, "2020-01")
    assert ledger.submit(close("2020-02"), dry_run=True).accepted
    assert kept(url) == []
    read_and_close(ledger, "2020-02", "2020-03")
    assert kept(url) == [("P0", "2019-02")]
    assert (pays_for_rk(ledger, "2020-04"), ledger.verify().ok) == (AT_700, True)


def test_a_later_change_renews_it(foundry, url):
    accepts(foundry, request("change-rk", "2020-01-01", rk_kw=800))
    read_and_close(foundry, "2021-02")
    assert kept(url) == [("P0", "2020-02")]
    assert (pays_for_rk(foundry, "2021-03"), foundry.verify().ok) == (AT_800, True)


@pytest.mark.parametrize("options", [{"in_parts": True}, {}])
def test_workers_and_a_closing_in_parts_make_the_same(foundry, url, options):
    foundry.rebuild()
    accepts(foundry, reading("2020-03"))
    with Ledger.open(url, workers=2) as ledger:
        assert ledger.submit(close("2020-03"), **options).documents == 1
        assert (kept(url), ledger.verify().ok) == ([("P0", "2019-03")], True)


def test_a_forged_checkpoint_is_found_and_a_rebuild_drops_it(foundry, url, cli):
    forge_an_rk(url)
    assert pays_for_rk(foundry, "2020-03") == AT_800
    run = cli("--db", url, "verify")
    assert (run.status, "the checkpoint of P0 differs from what the log gives" in run.out) == (
        1,
        True,
    )
    foundry.rebuild()
    assert (pays_for_rk(foundry, "2020-03"), foundry.verify().ok) == (AT_700, True)


def test_a_statement_that_rested_on_a_forged_one_is_found_even_after_the_rebuild(foundry, url):
    forge_an_rk(url)
    read_and_close(foundry, "2020-03")
    foundry.rebuild()
    assert "document 3" in foundry.verify().fault


@pytest.mark.parametrize(
    "damage",
    [
        "position = position + 9",
        "connected_at = 3",
        "month = month - 1",
        "month = -7",
        "basis = 3",
        "basis = 99",
        "state = 'spoilt', connected_at = 0",
        "point = 'P9'",
    ],
)
def test_verify_checks_every_column(foundry, url, damage):
    execute(url, f"UPDATE kapacita_checkpoints SET {damage}")
    assert "the checkpoint of P" in foundry.verify().fault


@pytest.mark.parametrize(
    "change", ["state = 'spoilt'", """state = replace(state, '"made_by":[', '"made_by":[9')"""]
)
def test_one_that_is_unreadable_or_of_another_release_is_passed_over_and_replaced(
    foundry, url, change
):
    forge_an_rk(url)
    execute(url, f"UPDATE kapacita_checkpoints SET {change}")
    assert (pays_for_rk(foundry, "2020-03"), foundry.verify().ok) == (AT_700, True)
    read_and_close(foundry, "2020-03")
    assert kept(url) == [("P0", "2019-03")]


@pytest.mark.parametrize(
    ("news", "due"),
    [
        (request("change-rk", "2019-01-01", rk_kw=650), "3149.45"),
        ({"command": "retract", "target": "more", "reason": "a slip"}, AT_600),
        (request("switch-supplier", "2018-06-01", supplier="S"), AT_700),
        (request("end-contract", "2020-06-01"), AT_700),
        (ADOPTION | {"from": "2018-06-01"}, AT_700),
        (
            {
                "command": "reading",
                "point": "P0",
                "from": "2019-01-01",
                "until": "2019-12-31",
                "kwh": 1,
            },
            AT_700,
        ),
    ],
    ids=["back-dated RK", "retraction", "back-dated switch", "end", "adoption", "long reading"],
)
def test_news_of_earlier_days_has_the_point_folded_from_its_connection(foundry, url, news, due):
    forge_an_rk(url)
    accepts(foundry, news)
    assert pays_for_rk(foundry, "2019-12") == due


def test_taking_back_a_later_change_leaves_it_in_use(foundry, url):
    forge_an_rk(url)
    accepts(foundry, request("change-rk", "2020-03-01", rk_kw=900, rk_type=1, id="slip"))
    accepts(foundry, {"command": "retract", "target": "slip", "reason": "a slip"})
    assert pays_for_rk(foundry, "2020-03") == AT_800


def test_a_back_dated_change_is_corrected_and_the_checkpoint_made_anew(foundry, url):
    accepts(foundry, request("change-rk", "2019-01-01", rk_kw=800))
    read_and_close(foundry, "2020-03")
    assert [c.total for c in foundry.corrections()] == [2 * (Decimal(AT_800) - Decimal(AT_700))]
    assert (kept(url), foundry.verify().ok) == ([("P0", "2019-03")], True)


@pytest.mark.parametrize(
    "again", [reading("2019-03", max_kw=700), close("2019-03") | {"recheck": True}]
)
def test_a_correction_that_is_older_than_the_checkpoints_changes_is_not_issued_twice(
    ledger, url, again
):
    """100 kW above RK cost five times 4.8453 € each."""
    accepts(ledger, ADOPTION, CONNECTION, CONTRACT)
    read_and_close(ledger, "2019-03")
    accepts(ledger, reading("2019-03", max_kw=700), close("2019-04"))
    accepts(ledger, request("switch-supplier", "2019-01-01", supplier="S"), close("2020-02"))
    assert kept(url) == [("P0", "2019-02")]
    accepts(ledger, again, close("2020-03"))
    assert ([str(c.total) for c in ledger.corrections()], ledger.verify().ok) == (["2422.65"], True)


def test_earlier_months_and_earlier_knowledge_do_without_it(foundry, url):
    forge_an_rk(url)
    assert pays_for_rk(foundry, "2019-01") == AT_700
    assert pays_for_rk(foundry, "2020-03", known_at=4) == AT_700
    assert pays_for_rk(foundry, "2020-03", known_at=3) == AT_600


def test_a_calculation_that_looks_back_past_it_gets_the_whole_point(foundry, url, monkeypatch):
    def looking_back(history, *rest):
        assert history.point.timeline.on(date(2018, 6, 1)).rk_kw == 600
        return usual(history, *rest)

    usual = queries.as_billed
    monkeypatch.setattr(queries, "as_billed", looking_back)
    forge_an_rk(url)
    assert pays_for_rk(foundry, "2020-03") == AT_700


def test_an_rk_that_rests_on_old_readings_gets_no_checkpoint(ledger, url, tmp_path):
    """After Adapt on VN, RK is the highest peak of its year. That reading may be mended any time."""
    prices = '[adapt.prices.VN]\nclause = "II"\nper_kw = "9 EUR/kW"\nenergy = "20 EUR/MWh"'
    own = own_rulebook(tmp_path, prices, ARJ, first="2014-01-01")
    book = ADOPTION | {"rulebook": str(own), "until": "2021-12-31"}
    accepts(ledger, book, CONNECTION, CONTRACT, request("grant-adapt", "2018-12-01"))
    accepts(ledger, reading("2018-12", max_kw=400), reading("2020-06", max_kw=1), close("2020-06"))
    accepts(ledger, reading("2018-12", max_kw=450))
    assert (kept(url), ledger.statements("2020-07")[0].billable_rk) == ([], 450)


def test_a_store_of_schema_2_is_read_as_it_is_and_migrated_by_its_first_write(foundry, url):
    execute(url, "DROP TABLE kapacita_checkpoints")
    execute(url, "UPDATE kapacita_head SET schema_version = 2")
    with Ledger.open(url, create=False) as old:
        assert (pays_for_rk(old, "2020-03"), old.verify().ok) == (AT_700, True)
        read_and_close(old, "2020-03")
    assert kept(url) == [("P0", "2019-03")]


def test_a_role_with_no_right_to_the_checkpoints_bills_and_closes_all_the_same(postgres_url):
    with Ledger.open(postgres_url) as owner:
        accepts(
            owner, ADOPTION, CONNECTION, CONTRACT, request("change-rk", "2019-01-01", rk_kw=700)
        )
    role = f"clerk_{sa.make_url(postgres_url).database}"
    tables = "kapacita_head, kapacita_events, kapacita_catalogue, kapacita_points, kapacita_parties"
    execute(postgres_url, f"CREATE ROLE {role} LOGIN PASSWORD 'bill'")
    execute(postgres_url, f"GRANT SELECT, INSERT, UPDATE ON {tables} TO {role}")
    url = sa.make_url(postgres_url).set(username=role, password="bill").render_as_string(False)
    with Ledger.open(url, create=False) as clerk:
        read_and_close(clerk, "2020-02")
        assert (pays_for_rk(clerk, "2020-02"), kept(postgres_url)) == (AT_700, [])
        with pytest.raises(StoreError, match="permission denied"):
            clerk.verify()  # it cannot vouch for a table that it may not read


def test_its_stored_form_changes_only_with_its_version():
    """These are stored without their fields' names. Whoever changes one must raise the VERSION."""
    parts = (
        state.Mrk,
        state.Terms,
        ContractKey,
        state.Rk,
        state.HeldRate,
        state.Use,
        state.AgreedPrice,
    )
    assert (VERSION, [" ".join(part._fields) for part in parts]) == (
        1,
        [
            "value phases since event unused upstream",
            "contract event rk rate began supplier switched regimes uses charges supplier_pays mends",
            "customer start",
            "value type follows_breaker type_since term_start set_on changed lowered free_from adjusted before_lift lacking events",
            "name since event",
            "what day",
            "name basis price first last vat_percent vat_exemption event reference",
        ],
    )


@st.composite
def further_requests(draw, world):
    """Those that leave something in a state, or beside it, which `requests` does not draw."""
    month = draw(st.sampled_from(world.months))
    where = {"point": "P1", "received": month.plus(-1).start}
    dated, until = where | {"effective": month.start}, month.plus(draw(st.integers(0, 5))).start
    period = {"from": month.start, "until": until}
    return draw(
        st.sampled_from(
            [
                {"command": "update-point", "secondary_metering": True, **dated},
                {"command": "agree-charge", "name": "Upkeep", "per_month": 9, **dated},
                {"command": "agree-charge", "name": "Power", "per_kwh": 1, "until": until, **dated},
                {"command": "grant-relief", "ground": "outage", **where, **period},
            ]
        )
    )


@pytest.mark.parametrize("book", [RAVEN, ARJ, EBC, METSA, KMF, DECREE])
@settings(max_examples=settings().max_examples // 3)
@given(data=st.data())
def test_any_history_is_billed_and_corrected_alike_with_and_without_checkpoints(book, data):
    world = data.draw(worlds(book))
    asked = data.draw(st.lists(requests(world) | further_requests(world), min_size=4, max_size=14))
    delays = data.draw(st.lists(st.sampled_from([0, 0, 0, 5]), min_size=14, max_size=14))
    sent = world.opening()
    for month in world.months:
        sent += [
            each
            for each, delay in zip(asked, delays, strict=False)
            if max(Month.of(each["received"]).plus(delay), world.months[0]) == month
        ]
        read = {"command": "reading", "point": "P1", "month": month} | data.draw(readings(world))
        sent += [read, close(month)]
        sent += [{"command": "settle-year", "year": world.year}] * (month == world.months[12])
        # A month that is looked at again must still find the corrections that it has had.
        again = data.draw(st.lists(st.sampled_from(world.months[0].through(month)), max_size=2))
        sent += [read | {"month": each} for each in again]

    def documents_and_bills(months_behind):
        with pytest.MonkeyPatch.context() as patch, Ledger.in_memory() as ledger:
            patch.setattr(checkpoints, "MONTHS_BEHIND", months_behind)
            assert not any(outcome.failed for outcome in ledger.submit_all(sent))
            assert ledger.verify().ok
            return ledger.documents(), [ledger.statements(m, fresh=True) for m in world.months[-4:]]

    assert documents_and_bills(data.draw(st.integers(0, 3))) == documents_and_bills(99)
