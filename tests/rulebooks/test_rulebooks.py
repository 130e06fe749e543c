import json
import re
import tomllib
from datetime import date

import jsonschema
import pytest
from kapacita import InputError, compare_rulebooks, load_rulebook
from stories import (
    ARJ,
    DECREE,
    EBC,
    KMF,
    METSA,
    RAVEN,
    VN_PRICES,
    Point,
    by_month,
    own_rulebook,
)

# The prices of 2021, from the reasoning of 0244/2022/E.
KMF_2021 = """
levels.NN.losses.price = "0.007238 EUR/kWh"
[rates]
C2-X3.energy = "0.024486 EUR/kWh"
C11.energy = "0.044577 EUR/kWh"
D1 = { monthly_fee = "1.3132 EUR/month", energy = "0.038660 EUR/kWh" }
D2 = { monthly_fee = "4.5549 EUR/month", energy = "0.012476 EUR/kWh" }
D3 = { monthly_fee = "7.2187 EUR/month", energy = "0.012476 EUR/kWh" }
D4 = { per_ampere = "0.1500 EUR/A", energy = "0.003739 EUR/kWh" }
D5 = { per_ampere = "0.1500 EUR/A", energy = "0.003739 EUR/kWh" }
"""


def test_the_comparison_gives_the_regulators_own_percentages(tmp_path):
    old = load_rulebook(own_rulebook(tmp_path, KMF_2021, KMF, first="2021-01-01"))
    assert {d.key: str(d.percent) for d in compare_rulebooks(old, load_rulebook(KMF))} == {
        "levels.NN.losses.price": "58.41",
        "rates.C2-X3.energy": "1.00",
        "rates.C11.energy": "4.24",
        "rates.D1.monthly_fee": "0.56",
        "rates.D1.energy": "0.63",
        "rates.D2.monthly_fee": "0.57",
        "rates.D2.energy": "4.24",
        "rates.D3.monthly_fee": "0.57",
        "rates.D3.energy": "4.24",
        "rates.D4.per_ampere": "0.53",
        "rates.D4.energy": "6.55",
        "rates.D5.per_ampere": "0.53",
        "rates.D5.energy": "6.55",
    }


def test_the_comparison_shows_what_stored_customers_would_pay(story, tmp_path):
    Point(story, KMF, breaker="1x25", metering="C", rate="D2").read("2022-02", 1000)
    (cost,) = story.ledger.costs_under(
        own_rulebook(tmp_path, KMF_2021, KMF, first="2021-01-01"), KMF
    )
    assert (str(cost.old), str(cost.new), cost.complete) == ("24.27", "29.06", True)


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        (
            "[rk.bounds]\nminimum_precent = 30",
            "line 6, rk.bounds.minimum_precent: there is no such key; did you mean minimum_percent?",
        ),
        (
            "[rates.C2]\nenergy = 66.07",
            'line 6, rates.C2.energy: a price here needs its unit, in quotes: "1.25 EUR/kWh"',
        ),
        ('[rates.C2]\nenergy = "66 EUR/kW"', "rates.C2.energy: this is a price per kWh or MWh"),
        (
            '[rates.C2]\nbands = [{over=0, up_to=10, price="1 EUR/month"}, {over=16, up_to=20, price="2 EUR/month"}]',
            "line 6, rates.C2.bands: a gap: band 2 starts over 16 A, not 10",
        ),
        ('[rates.C77]\nenergy = "1 EUR/MWh"', "line 5, rates.C77.clause: is missing"),
        ('without = ["rates.C99"]', "has no rates.C99"),
        ("[rk", "not valid TOML"),
        ('clause = "II"', "is the [heading] above it missing"),
        (
            '[rates.C7]\nclause = "V"\nenergy = "1 EUR/MWh"',
            "it needs bands, per_ampere, per_kw or monthly_fee",
        ),
    ],
)
def test_a_check_names_each_faults_place(tmp_path, text, problem):
    with pytest.raises(InputError) as raised:
        load_rulebook(own_rulebook(tmp_path, text, EBC, first="2015-01-01"))
    assert problem in str(raised.value)


def test_a_rulebook_cannot_extend_itself(tmp_path):
    with pytest.raises(InputError, match="extends itself"):
        load_rulebook(own_rulebook(tmp_path, "", "own.toml"))


def test_an_inherited_clause_names_its_source(story, tmp_path):
    point = Point(story, own_rulebook(tmp_path, VN_PRICES), rk_kw=600)
    point.refuses(
        "change-rk", "2026-01-10", "2026-02-01", rk_kw=499, clause="154/2024 § 23(2), (8)"
    )


def test_a_successor_takes_over_within_a_month_and_a_term(story, tmp_path):
    point = Point(story, METSA, rk_kw=600)
    story.accepts(
        "adopt-rulebook", rulebook=str(own_rulebook(tmp_path, VN_PRICES, METSA, first="2018-04-11"))
    )
    point.read("2018-04", 30_000, max_kw=610)
    lines = [(line.rulebook, str(line.amount)) for line in point.statement("2018-04").lines]
    ours = "9/2026/E"
    assert lines == [
        (METSA, "969.06"),
        (ours, "2400.00"),
        (METSA, "104.00"),
        (ours, "200.00"),
        (METSA, "25.49"),
        (ours, "80.00"),
        (ours, "300.00"),
    ]
    point.refuses("change-rk", "2018-05-10", "2018-06-01", rk_kw=500, earliest="2019-01-01")


def test_a_trial_runs_on_under_a_successor_that_has_none(story, tmp_path):
    point = Point(story, METSA, rk_kw=300)
    point.accepts("start-trial", "2018-01-10", "2018-02-01", months=2)
    story.accepts(
        "adopt-rulebook",
        rulebook=str(own_rulebook(tmp_path, VN_PRICES, DECREE, first="2018-03-01")),
    )
    point.read_year(2018, [0, 0], [600, 100], first=2)
    assert point.pays("2018-03", "capacity") == "3960.00"
    assert point.rk("2018-04") == 500  # the decree's minimum


def test_an_adapt_year_is_priced_again_under_each_months_rulebook(story, tmp_path):
    point = Point(story, ARJ, breaker="3x200", rate="X3-C2")
    dearer = own_rulebook(tmp_path, 'rates.X3-C2.per_ampere = "1 EUR/A"', ARJ, first="2014-12-01")
    story.accepts("adopt-rulebook", rulebook=str(dearer))
    point.accepts("grant-adapt", "2014-10-31", "2014-11-01")
    point.read_year(2014, [9000] * 12, 30)
    assert by_month(point.settle(2014)[0]) == {"2014-11": "42.47", "2014-12": "62.90"}


def test_a_bill_stands_after_the_rulebooks_file_changes(story, tmp_path):
    path = own_rulebook(tmp_path, VN_PRICES)
    point = Point(story, path, rk_kw=500)
    path.write_text("gone")
    assert point.pays("2026-01", "capacity") == "3000.00"


def test_two_operators_keep_their_own_law(story):
    for operator, book in (("east", ARJ), ("centre", EBC)):
        story.accepts("adopt-rulebook", rulebook=book, operator=operator)
    story.refuses(
        "connect",
        point="P1",
        effective="2015-01-01",
        voltage="NN",
        metering="A",
        breaker="3x25",
        code="which-operator",
    )
    east, centre = (
        Point(story, EBC, name=n, operator=n, breaker="3x25", rate="C2") for n in ("east", "centre")
    )
    assert (east.pays("2015-01", "capacity"), centre.pays("2015-01", "capacity")) == (
        "13.79",
        "6.23",
    )


def test_a_warning_comes_sixty_days_before_the_last_rulebook_ends(story):
    story.accepts("adopt-rulebook", rulebook=KMF)
    assert story.ledger.warnings(on=date(2022, 10, 31)) == []
    assert "ends on 2022-12-31" in str(story.ledger.warnings(on=date(2022, 11, 1))[0])
    story.accepts("adopt-rulebook", rulebook=DECREE)
    assert story.ledger.warnings(on=date(2022, 11, 1)) == []


@pytest.mark.parametrize(
    ("reading", "kind", "default", "otherwise"),
    [
        ("overruns_stack = false", "rk-overrun", "9932.87", "9690.60"),
        ("overruns_prorated = true", "mrk-overrun", "1017.51", "508.76"),
        ('transformer_fee_per = "year"', "transformer", "69.88", "5.82"),
    ],
)
def test_a_reading_is_data(story, tmp_path, reading, kind, default, otherwise):
    point = Point(story, METSA, "2018-04-16", rk_kw=600, operator_transformer=True)
    point.read("2018-04", max_kw=1010)
    assert point.pays("2018-04", kind) == default
    (line,) = [line for line in point.statement("2018-04").lines if line.kind == kind]
    assert reading.split()[0] in line.readings
    story.accepts(
        "adopt-rulebook",
        rulebook=str(
            own_rulebook(tmp_path, f"interpretations.{reading}", METSA, first="2018-01-01")
        ),
    )
    assert point.pays("2018-04", kind) == otherwise


def test_the_schema_takes_the_bundled_rulebooks(cli):
    schema = cli("rulebook", "schema").json()
    for number in (RAVEN, ARJ, EBC, METSA, KMF, DECREE):
        content = json.loads(
            json.dumps(tomllib.loads(cli("rulebook", "show", number).out), default=str)
        )
        jsonschema.validate(content, schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(content | {"vat": {"precent": 19}}, schema)


def test_each_decision_that_the_starter_points_to_has_the_block_to_copy(cli, tmp_path):
    cli("rulebook", "new", path := tmp_path / "ours.toml")
    numbers = re.findall(r"rulebook show (\d+/\d+/E)", path.read_text())
    for number, block in zip(numbers, ("bands", "[adapt", "[power_factor"), strict=True):
        assert block in cli("rulebook", "show", number).out


def test_every_block_of_the_starter_is_valid_once_uncommented(cli, tmp_path):
    path = tmp_path / "ours.toml"
    assert cli("rulebook", "new", path).status == 0
    assert "nothing is priced on NN" in cli("rulebook", "check", path).out
    head, mark, blocks = path.read_text().partition("\n## ")
    path.write_text(head + mark + blocks.replace("\n# ", "\n"))
    remarks, _, samples = cli("rulebook", "check", path).out.partition("\n\n")
    assert remarks == "OK: 0000/2026/E, Our company, from 2026-01-01 until 2026-12-31."
    assert ("× 0.23 =" in samples, "!" in samples) == (True, False)
    assert cli("rulebook", "new", path).status == 2


def test_an_amended_price_cites_both_decisions(story, tmp_path):
    book = own_rulebook(
        tmp_path, 'levels.VN.capacity.twelve_month = "5 EUR/kW"', METSA, first="2018-01-01"
    )
    (line,) = Point(story, book, "2018-01-01", rk_kw=600).statement("2018-01").lines
    assert line.clause == "0101/2017/E III.13 + 9/2026/E"


def test_a_file_says_interpretation_where_the_store_and_json_say_reading(tmp_path):
    text = '[{0}s]\noverruns_stack = false\n[rebilling]\n{0} = "Ours."\n'
    book = load_rulebook(own_rulebook(tmp_path, text.format("interpretation")))
    stored = book.model_dump(mode="json")
    assert (stored["readings"]["overruns_stack"], stored["rebilling"]["reading"]) == (
        False,
        "Ours.",
    )
    with pytest.raises(InputError) as refused:
        load_rulebook(own_rulebook(tmp_path, text.format("reading")))
    assert sorted(problem.partition("own.toml, ")[2] for problem in refused.value.problems) == [
        "line 5, readings: this key is now named interpretations; rename it",
        "line 8, rebilling.reading: this key is now named interpretation; rename it",
    ]
    with pytest.raises(InputError, match="line 6"):
        load_rulebook(own_rulebook(tmp_path, "[interpretations]\noverruns_stack = 7\n"))
