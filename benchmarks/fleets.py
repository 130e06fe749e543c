"""Seeded, made-up fleets: mixed rates, changes, trials, Adapt and late readings."""

import json
from random import Random

from kapacita.domain.values.calendar import Month

FIRST = Month("2018-01")
# Of every hundred points: yearly-read NN, monthly-read NN, VN, and NN under the Adapt operator.
KINDS = ["yearly"] * 60 + ["monthly"] * 20 + ["vn"] * 12 + ["east"] * 5 + ["adapt"] * 3
BREAKERS = (16, 25, 25, 32, 40, 63, 100, 160)


def kind_of(number):
    return KINDS[number * 37 % 100]


def name_of(number):
    return f"P{number:07}"


def opening(points, seed=1):
    """Both rulebooks are stretched over ten years, so that any month can be billed."""
    for operator, rulebook in (("north", "0101/2017/E"), ("east", "0234/2014/E")):
        days = {"from": "2018-01-01", "until": "2028-12-31", "received": "2017-12-01"}
        yield {"command": "adopt-rulebook", "rulebook": rulebook, "operator": operator, **days}
    random = Random(seed)
    for number in range(points):
        kind = kind_of(number)
        where = {"point": name_of(number), "effective": "2018-01-01", "received": "2017-12-01"}
        site = {"operator": "north", "voltage": "NN", "metering": "A", "breaker": "3x160"}
        terms = {"rate": random.choice(("C1", "C2", "C2", "C3", "C5"))}
        if kind == "yearly":
            site |= {"metering": "C", "breaker": f"3x{random.choice(BREAKERS)}"}
        elif kind == "vn":
            site = {"operator": "north", "voltage": "VN", "metering": "A", "mrk_kw": 1000}
            terms = {"rk_kw": random.randrange(300, 600), "rk_type": random.choice((12, 12, 3, 1))}
        elif kind != "monthly":
            site, terms = site | {"operator": "east"}, {"rate": "X3-C2"}
        yield {"command": "connect", **where, **site}
        yield {"command": "start-contract", **where, "customer": f"C{number}", **terms}


def one_month(points, month, seed=1):
    """Requests for the next month, this month's readings, and a few of the last one's again."""
    random = Random(f"{seed} {month}")
    ahead = {"received": f"{month}-04", "effective": f"{month.plus(1)}-01"}
    for number in range(points):
        kind, point, luck = kind_of(number), {"point": name_of(number)}, random.random()
        if kind == "adapt" and (month == FIRST or month.number == 12):
            yield {"command": "grant-adapt", **point, **ahead}
        elif kind == "vn" and luck < 0.08:
            rk = {"rk_kw": random.randrange(400, 900), "rk_type": random.choice((12, 3, 1))}
            yield {"command": "change-rk", **point, **ahead, **rk}
        elif kind == "vn" and luck < 0.09:
            yield {"command": "start-trial", **point, **ahead, "months": 3}
        elif luck > 0.995:
            yield {"command": "switch-supplier", **point, **ahead, "supplier": f"S{month}"}
        elif luck > 0.993:
            yield {"command": "change-customer", **point, **ahead, "customer": f"C{number} {month}"}
        reading = {"command": "reading", **point, "received": f"{month.plus(1)}-02"}
        if kind != "yearly":
            size = 500 if kind == "vn" else 80
            for read in (
                month,
                *([month.plus(-1)] if month > FIRST and luck % 0.1 < 0.001 else ()),
            ):
                peak, kwh = random.uniform(0.5, 1.2) * size, random.uniform(100, 400) * size
                yield reading | {"month": read, "max_kw": f"{peak:.3f}", "kwh": f"{kwh:.1f}"}
        elif month.number == 12:
            year = {"from": f"{month.year}-01-01", "until": f"{month.year}-12-31"}
            yield reading | year | {"kwh": random.randrange(500, 40_000)}


def closing(month):
    return {"command": "close-month", "month": month, "received": f"{month.plus(1)}-05"}


def history(points, months):
    yield from opening(points)
    for month in FIRST.through(FIRST.plus(months - 1)):
        yield from one_month(points, month)


def write(path, commands):
    with path.open("w") as file:
        file.writelines(json.dumps(command) + "\n" for command in commands)
    return path
