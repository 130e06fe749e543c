"""Under 0101/2017/E, a kW of RK on VN costs 4.8453, 5.8144 or 6.7834 € for 12, 3 or 1 months."""

from stories import METSA, Point

TOTALS = "point,month,amount"
WITH_CUSTOMERS = "point,month,customer,kind,amount"


def foundry(story, months=6, book=METSA, **facts):
    """With 600 kW it owes 2907.18 + 10.40 + 2.55 = 2920.13 € in each of those months of 2018."""
    point = Point(story, book, start="2018-01-01", **{"rk_kw": 600} | facts)
    point.read_year(2018, [1000] * months, 400)
    return point


def bill(month, capacity="2907.18", energy="10.40", losses="2.55", point="P1", **others):
    amounts = {"capacity": capacity, "energy": energy, "losses": losses} | others
    return [f"{point},{month},{kind},{amount}" for kind, amount in amounts.items() if amount]


def told(found):
    """Each difference as its kind, its amount and the codes of its causes."""
    return [
        (d.name or d.kind, str(d.difference), *(cause.code for cause in d.causes))
        for d in found.differences
    ]


def messages(found):
    return [cause.message for each in found.differences for cause in each.causes]


def warnings(found):
    return " ".join(warning.text() for warning in found.warnings)
