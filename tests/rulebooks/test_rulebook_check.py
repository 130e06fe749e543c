"""`rulebook check` warns of a price that is far off, and shows what the file means."""

import pytest
from stories import ARJ, DECREE, EBC, KMF, METSA, RAVEN, VN_PRICES, own_rulebook


def warnings(run):
    return [line for line in run.out.splitlines() if line.startswith("warning: ")]


@pytest.mark.parametrize("book", [RAVEN, ARJ, EBC, METSA, KMF, DECREE])
def test_a_bundled_rulebook_has_no_warning_and_bills_every_sample(cli, book):
    run = cli("rulebook", "check", book)
    assert (run.status, warnings(run), "!" in run.out) == (0, [], False)


@pytest.mark.parametrize(
    ("key", "price", "unit"),
    [
        ("levels.VN.capacity.twelve_month", 6, "kW"),
        ("levels.VN.energy.price", 9, "MWh"),
        ("levels.VN.losses.price", 4, "MWh"),
        ("levels.NN.losses.price", 0.012, "kWh"),
        ("rates.C2.energy", 0.03, "kWh"),
        ("rates.C4.energy_low", 6, "MWh"),
        ("rates.C2.above_bands", 0.25, "A"),
        ("rates.C9.monthly_fee", 5, "month"),
    ],
)
@pytest.mark.parametrize(
    ("slip", "word"),
    [(1, None), (2, None), (100, "high"), (1000, "high"), (0.01, "low"), (0.001, "low")],
)
def test_a_price_a_hundred_or_a_thousand_times_off(cli, tmp_path, key, price, unit, slip, word):
    book = own_rulebook(
        tmp_path, f'{key} = "{price * slip:.8f} EUR/{unit}"', METSA, first="2018-01-01"
    )
    found = warnings(cli("rulebook", "check", book))
    assert [(key in line, f"very {word}" in line) for line in found] == [(True, True)] * bool(word)


def test_such_a_price_is_adopted_only_once_somebody_stands_by_it(story, tmp_path):
    book = own_rulebook(tmp_path, VN_PRICES.replace("10 EUR/MWh", "10 EUR/kWh"))
    refusal = story.refuses("adopt-rulebook", rulebook=str(book), code="doubt-rulebook")
    assert refusal.message.startswith("levels.VN.energy.price is 10 EUR/kWh, which is very high")
    story.accepts("adopt-rulebook", rulebook=str(book), confirmed=True)
    assert story.ledger.events()[-1].confirmed == ("doubt-rulebook",)


def test_it_ends_with_a_bill_for_each_level_and_rate(cli):
    bills = cli("rulebook", "check", METSA).out.split("\n\n")[2:]
    names = [*["VVN"] * 3, *["VN"] * 3, "NN C1", *(f"NN C{n}" for n in range(1, 11))]
    assert [bill.partition(":")[0] for bill in bills] == names
    assert bills[3].splitlines() == [
        "VN: MRK 1000 kW, 12-month RK 600 kW, peak 610 kW, 100000 kWh",
        "  capacity: 600 kW × 4.8453 € = 2907.18 €",
        "  energy: 100000 kWh × 0.0104 € = 1040.00 €",
        "  losses: 100000 kWh × 0.0025489 € = 254.89 €",
        "  RK overrun: 10 kW × 24.2265 € = 242.27 €",
        "  total: 4444.34 €",
    ]


def test_a_sample_says_which_price_it_lacks(cli, tmp_path):
    book = own_rulebook(tmp_path, VN_PRICES.partition("[overruns]")[0])
    assert "! 9/2026/E has no price on VN for: RK overrun." in cli("rulebook", "check", book).out


def test_vat_that_is_written_as_a_fraction_gets_a_warning(cli, tmp_path):
    book = own_rulebook(tmp_path, VN_PRICES + '[vat]\nclause = "V"\npercent = 0.23')
    assert warnings(cli("rulebook", "check", book)) == [
        "warning: vat.percent is 0.23 %, which is less than 1 %. Write 23 % as 23, not as 0.23."
    ]
