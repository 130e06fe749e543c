"""A page that can be sent to a customer. At METSA's VN a kW of 12-month RK costs 4.8453 €, and a
MWh 10.40 € with 2.5489 € for losses."""

import html
import re
import shutil
import unicodedata

import pytest
from kapacita import InputError, Ledger
from kapacita.testing import Story
from playwright.sync_api import sync_playwright
from stories import ARJ, METSA, VN_PRICES, Point, close, fleet, meter_csv, own_rulebook

OLD, NEW, LATER = "Oldsmith", "Newbaker", "Latecomer"


def rented(story, book=METSA, start="2018-01-01", name="P1", customer=OLD, site=None, **terms):
    point = Point(story, book, start, name, rate=None, **site or {"voltage": "VN", "mrk_kw": 1000})
    point.accepts("start-contract", start, start, customer=customer, **terms)
    return point


def page_of(story, customer, **asked):
    """All of the file but for the styles, the chart's coordinates and the hash."""
    page = html.unescape(story.ledger.report(customer=customer, **asked))
    noise = r'<style.*?</style>|<code>.*?</code>|<desc class="[xy] .*?</desc>'
    return re.sub(noise + r'| (d|c?[xy]|transform)="[^"]*"', "", page, flags=re.DOTALL)


def among(page, *words):
    """Those that stand in it, not counting a part of a longer number."""
    return [w for w in words if re.search(rf"(?<![\d.]){re.escape(w)}(?!\d)", page)]


def shows(page, *words):
    assert among(page, *words) == list(words)


def hides(page, *words):
    assert among(page, *words) == []


@pytest.fixture
def three_tenants(story):
    """One in January and February, the next in March and April, and after a gap a third."""
    point = rented(story, rk_kw=613, supplier="Firstpower")
    point.accepts("agree-charge", "2018-01-01", "2018-01-01", name="Crane", per_month=77)
    point.refuses("change-rk", "2018-01-10", "2018-02-01", rk_kw=1234)
    point.accepts(
        "change-customer",
        "2018-02-20",
        "2018-03-01",
        customer=NEW,
        keep_charges=False,
        note="pays late",
        by="Clerkova",
    )
    point.refuses("change-rk", "2018-03-10", "2018-04-01", rk_kw=1357)
    point.accepts("end-contract", "2018-04-10", "2018-05-01")
    point.accepts(
        "start-contract", "2018-05-10", "2018-06-01", customer=LATER, rk_kw=821, supplier="Sunpower"
    )
    point.story.on("2018-07-02")
    point.read_year(
        2018, [111_111, 122_222, 200_000, 144_444, 5, 166_666], [677, 523, 541, 559, 1, 787]
    )
    story.given(close("2018-01"), close("2018-03"))
    point.read("2018-01", 112_111, max_kw=677)
    story.given(close("2018-04"))
    return point


@pytest.mark.parametrize("lang", ["en", "sk"])
def test_a_tenant_sees_neither_the_one_before_nor_the_one_after(story, three_tenants, lang):
    page = page_of(story, NEW, lang=lang)
    hides(page, OLD, "Crane", "1234", "111111", "112111", "122222", "677", "523", "2018-02-28")
    hides(page, LATER, "Sunpower", "821", "166666", "787")
    hides(page, "Clerkova", "pays late")
    shows(page, NEW, "1357", "200000", "541", "559")


def test_the_totals_are_of_its_own_statements(story, three_tenants):
    # Twice 613 kW × 4.8453 = 2970.17; March 2080.00 + 509.78; April 1502.22 + 368.17
    figures = re.findall("<dd>(.*?)</dd>", page_of(story, NEW, point="P1"))
    assert figures == ["10400.51", "10400.51", "0.00", "1"]


def test_an_inherited_rk_is_explained_without_the_start_that_set_it(story, three_tenants):
    shows(page_of(story, NEW), "613 kW × 4.8453 €", "RK is 613 kW", "from outside your contract")


def test_who_hands_over_is_not_told_to_whom(story, three_tenants):
    page = page_of(story, OLD)
    hides(page, NEW, LATER, "1357", "200000", "541")
    # January's correction is for one more MWh: 10.40 + 2.55
    shows(page, "last day is 2018-02-28", "Crane", "1234", "12.95")
    hides(page, "from outside your contract")


def test_after_a_gap_nothing_is_inherited(story, three_tenants):
    hides(page_of(story, LATER), OLD, NEW, "Firstpower", "613", "2018-05-01")


def test_the_operators_own_report_still_shows_everybody(story, three_tenants):
    shows(story.ledger.report(point="P1"), OLD, NEW, LATER, "Clerkova", "pays late")


def test_a_shared_reading_shows_only_the_customers_share(story):
    site = {"voltage": "VN", "mrk_kw": 1000, "secondary_metering": True}
    point = rented(story, site=site, rk_kw=600)
    point.accepts("change-customer", "2018-01-05", "2018-01-11", customer=NEW, keep_charges=False)
    story.on("2018-02-02")
    point.read("2018-01", 31_000, max_kw=677, meter="M1")
    old, new = page_of(story, OLD), page_of(story, NEW)
    # 10 and 21 days of 1000 kWh, with 4 % for the transformer
    shows(old, "10400 kWh", "10 of the reading's 31 days", "4 % is added")
    hides(old, NEW, "31000", "21840", "677")
    # The later customer pays for the peak, so it is told of it.
    shows(new, "21840 kWh", "The peak of 677 kW is above the RK of 600 kW")
    hides(new, OLD, "31000", "10400")


def test_a_shared_peak_is_not_compared_aloud_with_the_other_customers_rk(story):
    point = rented(story, rk_kw=813)
    point.accepts("end-contract", "2018-01-05", "2018-01-11")
    point.accepts("start-contract", "2018-01-05", "2018-01-11", customer=NEW, rk_kw=500)
    story.on("2018-02-02")
    point.read("2018-01", 31_000, max_kw=900)
    page = page_of(story, NEW)
    hides(page, OLD, "813")
    shows(page, "87 kW", "above the limit by which that reading is judged")


def test_quarter_hours_are_cut_at_the_hand_over(story, tmp_path):
    point = rented(story, rk_kw=600)
    point.accepts("change-customer", "2018-01-05", "2018-01-11", customer=NEW)
    path = tmp_path / f"{OLD}.csv"
    meter_csv(path, "2018-01-01", "2018-02-01", lambda at: 577 if at.day < 11 else 110)
    story.on("2018-02-02").given(path)
    page = page_of(story, NEW)
    shows(page, "55440 kWh, peak 110 kW")  # 21 days × 24 h × 110 kW
    hides(page, OLD, "577", "138480", "193920")  # 10 days × 24 h × 577 kW, and the whole month


def test_who_comes_back_sees_both_contracts_and_nothing_between(story):
    point = rented(story, customer="Kováč", rk_kw=600)
    point.accepts("change-customer", "2018-01-20", "2018-02-01", customer=NEW)
    point.accepts("change-rk", "2018-02-10", "2018-03-01", rk_kw=843)
    point.accepts("end-contract", "2018-03-10", "2018-04-01")
    decomposed = unicodedata.normalize("NFD", "Kováč")
    point.accepts("start-contract", "2018-03-10", "2018-04-01", customer=decomposed, rk_kw=450)
    story.on("2018-05-02")
    point.read_year(2018, [1111, 2222, 3333, 4444], [311, 322, 333, 344])
    page = page_of(story, "Kováč")
    assert page == page_of(story, decomposed)
    shows(page, "1111", "4444", "311", "344")
    hides(page, NEW, "843", "2222", "3333", "322", "333")


def test_a_hand_over_that_is_entered_late_takes_the_months_details_along(story):
    point = rented(story, rk_kw=600)
    point.accepts("change-rk", "2018-01-10", "2018-03-01", rk_kw=843)
    story.on("2018-03-02")
    point.read_year(2018, [1000, 200_000], [311, 577])
    story.given(close("2018-01"), close("2018-02"))
    point.accepts("change-customer", "2018-03-03", "2018-02-01", customer=NEW)
    story.given(close("2018-02"))
    page = page_of(story, OLD)
    # February was billed and is paid back: 2907.18 + 2080.00 + 509.78
    shows(page, "5496.96", "-5496.96", "later proved to be outside your contract")
    hides(page, NEW, "200000", "577", "843")


def test_a_mended_name_keeps_the_contracts_changes_and_not_the_wrong_name(story):
    point = rented(story, rk_kw=600)
    point.accepts("change-rk", "2018-01-10", "2018-03-01", rk_kw=843)
    story.on("2018-02-02")
    point.read("2018-01", 1000, max_kw=500)
    story.given(close("2018-01"))
    point.accepts("mend-point", "2018-02-03", customer=NEW, reason="wrong row")
    story.given(close("2018-01"))
    page = page_of(story, NEW)
    shows(page, "2920.13", "RK 843 kW from 2018-03-01")  # 2907.18 + 10.40 + 2.55
    hides(page, OLD, "wrong row", "-2920.13")
    with pytest.raises(InputError, match="has no contract"):
        page_of(story, OLD)


def test_who_was_billed_for_a_misnamed_contract_sees_only_the_amounts(story):
    point = rented(story, rk_kw=600)
    point.accepts("end-contract", "2018-01-10", "2018-02-01")
    point.accepts("start-contract", "2018-01-10", "2018-02-01", customer=OLD, rk_kw=843)
    point.accepts("agree-charge", "2018-01-10", "2018-02-01", name="Crane", per_month=77)
    point.refuses("change-rk", "2018-02-10", "2018-03-01", rk_kw=1357)
    story.on("2018-03-02")
    point.read_year(2018, [1000, 200_000], [311, 577])
    story.given(close("2018-02"))
    point.accepts("mend-point", "2018-03-03", contract="2018-02-01", customer=NEW)
    story.given(close("2018-02"))
    page = page_of(story, OLD)
    shows(page, "6751.37", "-6751.37")  # 843 kW × 4.8453 = 4084.59; + 2080.00 + 509.78 + 77
    hides(page, NEW, "Crane", "843", "200000", "577", "1357")


def test_a_refusal_does_not_tell_of_a_later_customers_terms(story):
    point = rented(story, rk_kw=300)
    point.accepts("change-customer", "2018-01-10", "2018-06-01", customer=LATER)
    point.accepts("change-rk", "2018-01-10", "2018-08-01", rk_kw=521, id="L-7")
    # That rise would become a decrease within the term.
    point.refuses("change-rk", "2018-02-10", "2018-03-01", rk_kw=700, code="undoes-later-change")
    page = page_of(story, OLD)
    shows(page, "the operator can give the reason")
    hides(page, LATER, "521", "L-7", "2018-08-01")


def test_a_retracted_customer_leaves_no_trace(story):
    point = rented(story, rk_kw=600)
    point.accepts("change-customer", "2018-01-20", "2018-02-01", customer=NEW, id="slip")
    story.accepts("retract", target="slip", reason=f"{NEW} is next door")
    hides(page_of(story, OLD), NEW, "last day")
    with pytest.raises(InputError, match="has no contract"):
        page_of(story, NEW)


def test_a_trials_ratchet_does_not_tell_of_the_month_before(story):
    point = rented(story, rk_kw=600)
    point.accepts("start-trial", "2018-01-10", "2018-02-01", months=4)
    point.accepts("change-customer", "2018-02-20", "2018-03-01", customer=NEW)
    story.on("2018-06-02")
    point.read_year(2018, [1000] * 3, [500, 710, 410])
    page = page_of(story, NEW)
    # It pays for 710 kW × 1.1, and its own peak would have given 410 kW × 1.1.
    shows(page, "781 kW × 4.8453 €", "451 kW", "stays at the level that the point had")
    hides(page, OLD, "710", "below the month before")


def adapt(story):
    site = {"breaker": "3x200"}
    point = rented(story, ARJ, "2014-01-01", site=site, rate="X3-C2")
    point.accepts("grant-adapt", "2013-12-20", "2014-01-01")
    return point


def test_a_yearly_test_over_two_customers_keeps_its_figures_back(story):
    point = adapt(story)
    point.accepts("change-customer", "2014-06-20", "2014-07-01", customer=NEW)
    story.on("2015-01-20")
    point.read_year(2014, [21_000] * 6 + [19_000] * 6, [121] * 6 + [37] * 6)
    point.settle(2014)
    page = page_of(story, NEW)
    shows(page, "yearly test. It also takes in months outside", "highest peak in the tested months")
    hides(page, OLD, "240000", "21000", "121", "Yearly tests")


def test_a_yearly_test_of_one_customer_is_explained_in_full(story):
    point = adapt(story)
    point.accepts("change-customer", "2014-12-20", "2015-01-01", customer=NEW)
    story.on("2015-01-20")
    point.read_year(2014, [20_000] * 12, 121)
    point.settle(2014)
    shows(page_of(story, OLD), "Yearly tests", "of 240000 kWh", "the highest peak of 121 kW")


def test_a_test_that_takes_each_contract_alone_is_explained_to_its_customer(story, tmp_path):
    point = rented(story, own_rulebook(tmp_path, "", METSA, first="2018-01-01"), rk_kw=600)
    point.accepts("grant-season", "2018-01-01", year=2018, season=[1, 2])
    point.accepts("end-contract", "2018-06-10", "2018-07-01")
    point.accepts("start-contract", "2018-06-10", "2018-07-01", customer=NEW, rk_kw=500)
    story.on("2019-01-20")
    point.read_year(2018, [21_000] * 6 + [19_000] * 6, [577] * 6 + [433] * 6)
    point.settle(2018)
    old = page_of(story, OLD)
    shows(old, "Yearly tests", "42000 of 126000 kWh")
    hides(old, NEW, "19000", "433")
    hides(page_of(story, NEW), OLD, "Yearly tests", "126000", "577", "Season of")


def test_a_traction_group_is_not_named_to_its_member(story, tmp_path):
    book = own_rulebook(tmp_path, VN_PRICES)
    site = {"voltage": "VN", "mrk_kw": 1000, "traction_group": "Railgroup"}
    rented(story, book, "2026-01-01", "Railgroup", site=site)
    rented(story, book, "2026-01-01", customer=NEW, site=site)
    page = page_of(story, NEW)
    shows(page, "billed with its traction group")
    hides(page, OLD, "Railgroup")


def test_the_clerks_name_and_reasons_stay_in_the_office(story):
    point = rented(story, rk_kw=600)
    story.on("2018-02-02")
    point.read("2018-01", 1000, max_kw=6000, note="odd", id="ticket-9")
    point.accepts("confirm-reading", "2018-02-03", month="2018-01", reason="liar", by="Clerkova")
    page = page_of(story, OLD)
    shows(page, "The operator confirmed the reading.")
    hides(page, "Clerkova", "liar", "(odd)", "ticket-9")


def test_the_months_narrow_the_page(story, three_tenants):
    page = page_of(story, NEW, months="2018-01..2018-03")
    assert re.findall('<summary class="row"><span>(.*?)<', page) == ["2018-03"]


def test_its_points_are_found_in_every_batch(story, monkeypatch):
    monkeypatch.setattr("kapacita.application.store.reader.BATCH", 2)
    story.ledger.submit_all(fleet(5))
    story.accepts("change-customer", point="P4", customer="C0", effective="2018-02-01")
    assert re.findall(r'href="#point-\d">(.*?)<', page_of(story, "C0")) == ["P0", "P4"]


@pytest.fixture
def db(tmp_path):
    """One customer at P0 and P2, who was away from P0 in February."""
    with Ledger.open(tmp_path / "k.db") as ledger:
        ledger.submit_all(fleet(3, months=3))
        for point, customer, month in (("P0", OLD, 2), ("P0", "C0", 3), ("P2", "C0", 3)):
            day = f"2018-0{month}-01"
            Story(ledger).accepts("change-customer", point=point, customer=customer, effective=day)
    return "--db", tmp_path / "k.db"


@pytest.mark.parametrize(
    ("asked", "english", "slovak"),
    [
        (["--customer", "Nobody"], "Nobody has no contract at any point", "na žiadnom"),
        (["--customer", "C0", "--point", "P1"], "no contract at point P1", "mieste P1"),
        (["--customer", OLD, "--months", "2018-03"], "in those months", "v týchto mesiacoch"),
        (["--customer", ""], "has no contract", "nemá zmluvu"),
    ],
)
def test_a_customer_with_no_contract_gets_no_page(cli, db, tmp_path, asked, english, slovak):
    for lang, said in (("en", english), ("sk", slovak)):
        run = cli(*db, "report", *asked, "--lang", lang, "-o", tmp_path / "r.html")
        assert (run.status, said in run.err) == (2, True)
    assert not (tmp_path / "r.html").exists()


# Three months of 2907.18 + 10.40 + 2.55
@pytest.mark.parametrize(("lang", "total"), [("en", "8760.39"), ("sk", "8\xa0760,39")])
def test_all_its_points_on_one_page_in_a_browser(cli, db, tmp_path, lang, total):
    if not (chromium := shutil.which("chromium") or shutil.which("google-chrome")):
        pytest.skip("Chromium was not found")
    path = tmp_path / "r.html"
    cli(*db, "report", "--customer", "C0", "--lang", lang, "-o", path)
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium).new_page()
        page.goto(path.as_uri())
        assert total in page.locator("#points tr").last.inner_text()
        assert [page.locator(f"#point-{n} .dot").count() for n in (1, 2)] == [2, 1]
        ids = page.eval_on_selector_all("[id]", "all => all.map(each => each.id)")
    own = [each for each in ids if not each.startswith("activate-serie")]  # those are pygal's
    assert len(own) == len(set(own))
