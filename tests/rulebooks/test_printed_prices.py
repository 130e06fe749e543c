"""A rulebook takes figures as the decisions print them."""

from decimal import Decimal

import pytest
from kapacita import load_rulebook
from stories import METSA, own_rulebook


def loaded(tmp_path, text):
    return load_rulebook(own_rulebook(tmp_path, text, METSA, first="2018-01-01"))


@pytest.mark.parametrize(
    "printed",
    [
        "4,8453 €/kW/mesiac",
        "4 845,3000 €/MW",
        "4\u00a0845,30 €/MW/mes.",
        "4.845,3 Eur / MW",
        "4.8453 [€/KW/month]",
    ],
)
def test_a_price_of_rk(tmp_path, printed):
    book = loaded(tmp_path, f'[levels.VN.capacity]\ntwelve_month = "{printed}"')
    assert book.levels["VN"].capacity.twelve_month.eur == Decimal("4.8453")


@pytest.mark.parametrize(
    ("key", "printed", "euros"),
    [
        ("energy", "65,9800 €/MWh", "0.06598"),
        ("monthly_fee", "1,3277 €/mes.", "1.3277"),
        ("monthly_fee", "35,0000 €/OM/mesiac", "35"),
        ("monthly_fee", "2,1800 €", "2.18"),
        ("per_10w", "0,7346€/10 W/mesiac", "0.7346"),
        ("above_bands", "0,5200 EUR/A/mesiac", "0.52"),
    ],
)
def test_the_prices_of_a_rate(tmp_path, key, printed, euros):
    rate = loaded(tmp_path, f'[rates.C2]\n{key} = "{printed}"').rates["C2"]
    assert getattr(rate, key).eur == Decimal(euros)


def test_other_figures_in_quotes(tmp_path):
    book = loaded(tmp_path, '[trial]\npeak_factor = "1,15"\n[vat]\nclause = "V"\npercent = "23 %"')
    assert (book.trial.peak_factor, book.vat.percent) == (Decimal("1.15"), 23)
