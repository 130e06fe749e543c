"""What a clerk sees before closing a month, and that the closing then does just that."""

from decimal import Decimal

import pytest
from histories import years_of_work
from hypothesis import given
from kapacita import InputError, Ledger, Statement
from kapacita.testing import Story
from stories import METSA, VN_PRICES, Point, close, execute, fleet, meter_csv, own_rulebook


def listed(findings):
    return [(finding.point, finding.month, finding.code) for finding in findings]


def amounts(figures):
    return tuple(map(str, figures[-3:]))


def held_back(outcome):
    return sum(int(w.values["count"]) for w in outcome.warnings if w.key == "held-back")


def park(story):
    """January and February are closed. The mill has never been read for February."""
    foundry, mill, shed = (
        Point(story, METSA, name=n, rk_kw=600) for n in ("foundry", "mill", "shed")
    )
    foundry.read_year(2018, [200_000] * 3, 580)
    mill.read("2018-01", 1000, max_kw=500)
    shed.read("2018-01", 1000, max_kw=500, id="shed's january")
    shed.read("2018-02", 1000, max_kw=500)
    story.given(close("2018-01"), close("2018-02"))
    return foundry, mill, shed


def test_what_is_missing_now_what_is_still_held_back_and_what_cannot_be_corrected(ledger):
    story = Story(ledger)
    _, _, shed = park(story)
    shed.read("2018-03", 1000, max_kw=500)
    story.accepts("retract", target="shed's january", reason="another point's")
    missing = ledger.checklist("2018-03").missing
    assert listed(missing) == [
        ("shed", "2018-01", "uncorrectable"),
        ("mill", "2018-03", "incomplete"),
        ("mill", "2018-02", "held-back"),
    ]
    assert [str(why) for why in missing[1].why] == ["No reading for 2018-03-01 to 2018-03-31."]
    story.accepts(close("2018-03"))
    assert ("shed", "2018-01", "uncorrectable") in listed(ledger.checklist("2018-04").missing)


def test_a_retracted_rulebook_leaves_every_issued_month_uncorrectable(story, tmp_path):
    Point(story, METSA, rk_kw=600).read("2018-01", max_kw=1)
    story.accepts("adopt-rulebook", rulebook="0234/2014/E", **{"from": "2014-01-01"})
    story.accepts(close("2018-01"))
    story.accepts("retract", target="#1", reason="not ours")
    assert listed(story.ledger.checklist("2018-01").missing) == [("P1", "2018-01", "uncorrectable")]


def test_the_documents_that_would_go_out_and_their_totals(story):
    foundry, mill, _ = park(story)
    mill.read("2018-02", 1000, max_kw=500)
    foundry.read("2018-01", 200_000, max_kw=610)
    foundry.read("2018-02", 201_000, max_kw=580)
    head = story.ledger.head()
    checklist = story.ledger.checklist("2018-03")
    assert story.ledger.head() == head
    # 600 kW × 4.8453 € = 2907.18 €, and each MWh costs 10.40 € + 2.5489 €.
    assert [(s.point, s.months, str(s.total)) for s in checklist.statements] == [
        ("foundry", ("2018-03",), "5496.96"),
        ("mill", ("2018-02",), "2920.13"),
    ]
    # 10 kW × 5 × 4.8453 € for January, and one more MWh for February.
    assert [(c.point, c.customer, c.months, str(c.total)) for c in checklist.corrections] == [
        ("foundry", "C1", ("2018-01", "2018-02"), "255.22")
    ]
    summary = checklist.summary
    assert summary[:4] == (2, 1, 1, 2)
    assert {row.kind: amounts(row) for row in summary.totals.by_kind} == {
        "capacity": ("5814.36", "0.00", "5814.36"),
        "energy": ("2090.40", "10.40", "2100.80"),
        "losses": ("512.33", "2.55", "514.88"),
        "rk-overrun": ("0.00", "242.27", "242.27"),
    }
    assert amounts(summary.totals.gross) == ("8417.09", "255.22", "8672.31")


def test_vat_stands_apart_from_the_levies(story, tmp_path):
    taxes = """
[levies.nuclear-fund]
clause = "VI"
per_energy = "3 EUR/MWh"
vat_percent = 0
[vat]
clause = "27"
percent = 23
"""
    hall = Point(story, own_rulebook(tmp_path, VN_PRICES + taxes), rk_kw=500)
    hall.read_year(2026, [100_000] * 2, 400)
    story.accepts(close("2026-01"))
    hall.read("2026-01", 110_000, max_kw=400)
    checklist = story.ledger.checklist("2026-02")
    totals = checklist.summary.totals
    # 500 × 6 € + 100 × 14 € = 4400 € bear VAT, and 100 × 3 € do not; 10 MWh more in January.
    assert [(row.name, *amounts(row)) for row in totals.by_kind if row.kind == "levy"] == [
        ("nuclear-fund", "300.00", "30.00", "330.00")
    ]
    assert amounts(totals.net) == ("4700.00", "170.00", "4870.00")
    assert amounts(totals.vat) == ("1012.00", "32.20", "1044.20")
    assert amounts(totals.gross) == ("5712.00", "202.20", "5914.20")
    assert amounts(checklist.corrections[0]) == ("170.00", "32.20", "202.20")


def test_a_month_that_is_closed_again_still_counts_what_it_holds_back(ledger):
    story = Story(ledger)
    foundry, mill, _ = park(story)
    assert held_back(story.accepts(close("2018-02"))) == 1
    latecomer = Point(story, METSA, "2018-02-01", "latecomer", rk_kw=600)
    latecomer.accepts("change-customer", "2018-02-10", "2018-02-15", customer="C2")
    story.on("2018-04-05").accepts(close("2018-03"))
    foundry.read("2018-02", 1, max_kw=1)
    assert held_back(story.accepts(close("2018-02"))) == 3  # contracts, at two points
    mill.read("2018-02", 1000, max_kw=500)
    checklist = ledger.checklist("2018-02")
    assert (checklist.issued_before, *checklist.summary[:4]) == (2, 1, 0, 0, 2)
    assert held_back(story.accepts(close("2018-02"))) == 2
    latecomer.read("2018-02", 1000, max_kw=500)
    assert held_back(story.accepts(close("2018-02"))) == 0


def test_a_rulebook_that_completes_a_held_back_statement_lowers_the_count(story):
    Point(story, METSA, until="2018-01-31", rk_kw=600).read("2018-02", max_kw=1)
    assert held_back(story.accepts(close("2018-02"))) == 1
    story.accepts("adopt-rulebook", rulebook=METSA)
    again = story.accepts(close("2018-02"))
    assert (again.documents, held_back(again)) == (1, 0)


@given(years_of_work())
def test_a_closing_issues_what_its_checklist_showed_and_the_counts_agree_with_the_bill(case):
    world, work = case
    with Ledger.in_memory() as ledger:
        ledger.submit_all([*world.opening(), *work[: len(work) * 3 // 4]])
        for month in world.months[5], world.months[-1]:
            checklist, before = ledger.checklist(month), len(ledger.documents())
            outcome = ledger.submit(close(month))
            issued = ledger.documents(after=before)
            statements = [d for d in issued if isinstance(d, Statement)]
            assert [(s.customer, s.months, s.total) for s in checklist.statements] == [
                (s.customer, (s.month,), s.total) for s in statements
            ]
            assert [c.total for c in checklist.corrections] == [
                d.total for d in issued if d not in statements
            ]
            summary, billed = checklist.summary, ledger.statements(month)
            assert summary.totals.gross.total == sum(d.total for d in issued)
            assert summary.held_back == held_back(outcome) == sum(not s.closed for s in billed)
            own = summary.statements - summary.late_statements
            assert checklist.issued_before + own + summary.held_back == len(billed)
            closed = {e.month for e in ledger.events() if e.TOPIC == "office.month-closed"}
            assert sorted((f.month, f.customer) for f in checklist.missing) == sorted(
                (s.month, s.customer)
                for s in ledger.statements(closed, fresh=True)
                if not s.complete
            )


def test_the_checklist_as_it_was_known_before_the_closing(story):
    foundry, mill, _ = park(story)
    foundry.read("2018-01", 200_000, max_kw=610)
    then, checklist = story.ledger.head().position, story.ledger.checklist("2018-03")
    mill.read("2018-02", 1000, max_kw=500)
    story.accepts(close("2018-03"))
    assert story.ledger.checklist("2018-03", known_at=then) == checklist
    assert story.ledger.checklist("2018-03").summary[:4] == (0, 0, 0, 2)


def test_a_month_that_would_be_passed_over_is_named(story):
    park(story)
    assert story.ledger.checklist("2018-05").not_closed == ("2018-03", "2018-04")


def test_a_checklist_is_for_one_month(story):
    with pytest.raises(InputError, match="for one month"):
        story.ledger.checklist("2018")


def test_a_point_that_cannot_be_computed_is_named_and_hides_no_other(url):
    with Ledger.open(url) as ledger:
        ledger.submit_all(fleet(2))
        execute(url, "UPDATE kapacita_events SET state = '{}' WHERE position = 4")
        checklist = ledger.checklist("2018-01")
        assert (list(checklist.failed), [s.point for s in checklist.statements]) == (["P0"], ["P1"])
        assert "Point P0 could not be computed" in ledger.report(months="2018-01")


def test_workers_give_the_same_checklist(tmp_path):
    with Ledger.open(tmp_path / "k.db") as ledger:
        foundry, _, _ = park(Story(ledger))
        foundry.read("2018-02", 900_000, max_kw=1600)
        alone = ledger.checklist("2018-03")
    with Ledger.open(tmp_path / "k.db", workers=2) as ledger:
        assert ledger.checklist("2018-03") == alone
    assert (len(alone.missing), len(alone.corrections)) == (3, 1)


def test_energy_under_no_contract_is_listed_for_twelve_months(story):
    foundry = Point(story, METSA, rk_kw=600)
    foundry.read_year(2018, [31_000, 28_000], 100)
    foundry.accepts("end-contract", "2018-03-05", "2018-02-01")
    found = {m: story.ledger.checklist(m).uncontracted for m in ("2018-01", "2019-01", "2019-02")}
    assert {month: [f.kwh for f in its] for month, its in found.items()} == {
        "2018-01": [],
        "2019-01": [28_000],
        "2019-02": [],
    }


def test_a_month_that_is_billed_with_gaps_counts_as_estimated(story, tmp_path):
    foundry = Point(story, METSA, rk_kw=600)
    story.ledger.load(meter_csv(tmp_path / "m.csv", "2018-01-01", "2018-01-31"))
    foundry.accepts("accept-gaps", "2018-02-05", month="2018-01", reason="the modem failed")
    assert listed(story.ledger.checklist("2018-01").estimated) == [
        ("P1", "2018-01", "gaps-accepted")
    ]


def test_estimated_quarter_hours_are_counted(story, tmp_path):
    Point(story, METSA, rk_kw=600)
    path = meter_csv(tmp_path / "m.csv", "2018-01-01", "2018-02-01")
    _, *rows = path.read_text().splitlines()
    marked = (f"{row},{'Odhadnutá' if n < 3 else 'Nameraná'}" for n, row in enumerate(rows))
    path.write_text("\n".join(["point,start,kw,status", *marked]))
    story.ledger.load(path)
    ((why,),) = (finding.why for finding in story.ledger.checklist("2018-01").estimated)
    assert str(why) == "3 quarter-hours from 2018-01-01 to 2018-01-31 are estimates."
    assert why.text("sk").endswith("sú 3 štvrťhodiny určené odhadom.")


def test_a_peak_above_twice_mrk_is_unusual_and_above_five_times_it_is_held_back(story):
    foundry = Point(story, METSA, rk_kw=600)  # MRK is 1000 kW
    foundry.read_year(2018, [200_000] * 3, [2000, 2001, 5001])
    january, february, march = (story.ledger.checklist(f"2018-0{n}") for n in (1, 2, 3))
    assert (listed(january.unusual), listed(february.unusual)) == (
        [],
        [("P1", "2018-02", "above-mrk")],
    )
    assert (march.statements, "five times the MRK" in str(march.missing[0].why[0])) == ((), True)
    foundry.accepts("confirm-reading", "2018-04-05", month="2018-03", reason="a furnace test")
    confirmed = story.ledger.checklist("2018-03")
    assert (confirmed.missing, len(confirmed.statements)) == ((), 1)
    assert "a furnace test" in str(confirmed.unusual[0].why[-1])


@pytest.fixture
def shop(story):
    return Point(story, METSA, breaker="3x63", metering="C", rate="C2")


def unusual(point, month):
    return [(f.code, f.kwh, f.usual_kwh) for f in point.ledger.checklist(month).unusual]


@pytest.mark.parametrize(
    ("daily", "april", "found"),
    [
        (100, 30_000, [("high", 30_000, 3000)]),
        (100, 6001, [("high", 6001, 3000)]),
        (100, 6000, []),
        (100, 1500, []),
        (100, 1499, [("low", 1499, 3000)]),
        (100, 0, [("zero", 0, 3000)]),
        (1, 0, [("zero", 0, 30)]),
        (1, 179, []),
        (1, 180, [("high", 180, 30)]),
        (Decimal("0.5"), 0, []),
        (0, 0, []),
        (0, 150, [("high", 150, 0)]),
    ],
)
def test_use_is_unusual_above_twice_or_below_half_unless_it_is_tiny(shop, daily, april, found):
    shop.read_year(2018, [31 * daily, 28 * daily, 31 * daily, april], None)
    assert unusual(shop, "2018-04") == found


def test_one_odd_month_casts_no_doubt_on_the_next(shop):
    shop.read_year(2018, [3100, 2800, 31_000, 3000], None)
    assert (unusual(shop, "2018-03"), unusual(shop, "2018-04")) == ([("high", 31_000, 3100)], [])


def test_the_same_month_a_year_before_counts_before_recent_months(shop):
    shop.read_year(2018, [9300, 8400, *[300] * 10], None)
    shop.read_year(2019, [9000, 280], None)
    assert (unusual(shop, "2019-01"), unusual(shop, "2019-02")) == ([], [("low", 280, 8400)])


def test_a_yearly_reading_is_compared_with_the_year_before(shop):
    for year, kwh in (2018, 3650), (2019, 36_500):
        period = {"from": f"{year}-01-01", "until": f"{year}-12-31"}
        shop.accepts("reading", f"{year + 1}-01-05", kwh=kwh, **period)
    assert (unusual(shop, "2019-11"), unusual(shop, "2019-12")) == ([], [("high", 36_500, 3650)])


def test_a_new_point_and_a_new_customer_have_no_usual_use_yet(shop):
    shop.read_year(2018, [100, 2800, 3100, 30_000], None)
    shop.accepts("change-customer", "2018-03-10", "2018-04-01", customer="Bakery")
    assert (unusual(shop, "2018-02"), unusual(shop, "2018-04")) == ([], [])


def test_the_last_days_of_a_contract_are_compared_per_day(shop):
    shop.read_year(2018, [3100, 2800, 3100, 1000], None)
    shop.accepts("end-contract", "2018-04-02", "2018-04-11")
    assert unusual(shop, "2018-04") == []


def test_the_reading_behind_a_correction_is_looked_at_too(story, shop):
    shop.read_year(2018, [3100, 2800, 3100, 3000], None)
    story.accepts(close("2018-03"))
    shop.read("2018-03", 31_000)
    assert listed(story.ledger.checklist("2018-04").unusual) == [("P1", "2018-03", "high")]


def test_a_points_meters_add_up_and_an_estimate_names_its_meter(story, shop):
    shop.read_year(2018, [3100, 2800, 3100], None)
    shop.read("2018-04", 1400, meter="007")
    shop.read("2018-04", 1400, meter="008", estimated=True)
    checklist = story.ledger.checklist("2018-04")
    assert checklist.unusual == ()
    assert [str(why) for finding in checklist.estimated for why in finding.why] == [
        "The 1400 kWh of meter 008 for 2018-04-01 to 2018-04-30 are an estimate."
    ]


def test_an_estimate_leaves_the_list_once_the_meter_is_read(story, shop):
    shop.read("2018-01", 3000, estimated=True)
    assert listed(story.ledger.checklist("2018-01").estimated) == [("P1", "2018-01", "estimated")]
    shop.read("2018-01", 3100)
    assert story.ledger.checklist("2018-01").estimated == ()


def test_a_yearly_reading_in_doubt_blocks_the_correction_of_a_customer_who_has_left(story, shop):
    shop.accepts("change-customer", "2018-02-10", "2018-03-01", customer="Bakery")
    story.on("2018-04-05").given(close("2018-01"), close("2018-02"), close("2018-03"))
    # A mean of 1000 kW, behind a breaker of some 41 kW.
    shop.accepts(
        "reading", "2019-01-05", kwh=8_760_000, until="2018-12-31", **{"from": "2018-01-01"}
    )
    assert listed(story.ledger.checklist("2018-12").missing) == [
        ("P1", "2018-02", "uncorrectable"),
        ("P1", "2018-12", "incomplete"),
    ]


@pytest.mark.parametrize(
    ("meters_by_month", "named"),
    [
        (("AB", "AB", "A"), True),
        (("", "AB", "A"), True),
        (("B", "AB", "A"), False),
        (("AB",) * 3, False),
    ],
    ids=["forgotten", "forgotten at once", "exchanged", "both read"],
)
def test_a_second_meter_that_was_not_read_holds_the_month(story, meters_by_month, named):
    point = Point(story, METSA, rk_kw=600)
    for month, meters in enumerate(meters_by_month, 1):
        for meter in meters:
            point.read(f"2018-0{month}", 1000, max_kw=100, meter=meter)
    found = story.ledger.checklist("2018-03").missing
    assert ["has no reading now: B." in str(finding.why[0]) for finding in found] == [True] * named
