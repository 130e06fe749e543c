"""Seeded, made-up fleets: mixed rates, changes, trials, Adapt and corrected readings."""

import json
from datetime import date
from random import Random

# Ten years from here lie in the past, since a closing that is dated ahead is doubted.
FIRST_YEAR = 2015
FIRST = f"{FIRST_YEAR}-01"
# Of every hundred points: yearly-read NN, monthly-read NN, VN, and NN under the Adapt operator.
KINDS = ["yearly"] * 60 + ["monthly"] * 20 + ["vn"] * 12 + ["east"] * 5 + ["adapt"] * 3
BREAKERS = (16, 25, 25, 32, 40, 63, 100, 160)
RULEBOOKS = {"north": "0101/2017/E", "east": "0234/2014/E"}
STRETCHED = """
extends = "{book}"
number = "{book} with VAT"
title = "The same prices, for any month"
valid_from = {year}-01-01
valid_until = 2030-12-31
vat = {{ clause = "222/2004", percent = 23 }}
"""
BEFORE = {"received": f"{FIRST_YEAR - 1}-12-01"}
FROM_THE_START = BEFORE | {"effective": f"{FIRST}-01"}


def month(index):
    """Return a month by its distance from the first."""
    return f"{date(FIRST_YEAR + index // 12, index % 12 + 1, 1):%Y-%m}"


def kind_of(number):
    return KINDS[number * 37 % 100]


def name_of(number):
    return f"P{number:07}"


def adoptions(folder):
    for operator, book in RULEBOOKS.items():
        path = folder / f"{operator}.toml"
        path.write_text(STRETCHED.format(book=book, year=FIRST_YEAR))
        yield {"command": "adopt-rulebook", "rulebook": str(path), "operator": operator, **BEFORE}


def opening(points):
    random = Random(1)
    for number in range(points):
        kind, where = kind_of(number), {"point": name_of(number), **FROM_THE_START}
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


def one_month(points, index):
    """Yield requests for the next month, this month's readings, and a few of the last one's."""
    random, is_december = Random(index), index % 12 == 11
    ahead = {"received": f"{month(index)}-04", "effective": f"{month(index + 1)}-01"}
    for number in range(points):
        kind, point, luck = kind_of(number), {"point": name_of(number)}, random.random()
        if kind == "adapt" and (index == 0 or is_december):
            yield {"command": "grant-adapt", **point, **ahead}
        elif kind == "vn" and luck < 0.08:
            rk = {"rk_kw": random.randrange(400, 900), "rk_type": random.choice((12, 3, 1))}
            yield {"command": "change-rk", **point, **ahead, **rk}
        elif kind == "vn" and luck < 0.09:
            yield {"command": "start-trial", **point, **ahead, "months": 3}
        elif luck > 0.995:
            yield {"command": "switch-supplier", **point, **ahead, "supplier": f"S{index}"}
        elif luck > 0.993:
            yield {"command": "change-customer", **point, **ahead, "customer": f"C{number} {index}"}
        reading = {"command": "reading", **point, "received": f"{month(index + 1)}-02"}
        if kind != "yearly":
            size = 500 if kind == "vn" else 80
            corrects_the_last = index > 0 and luck % 0.1 < 0.001
            for read in (index, index - 1) if corrects_the_last else (index,):
                peak, kwh = random.uniform(0.5, 1.2) * size, random.uniform(100, 300) * size
                figures = {"max_kw": f"{peak:.3f}", "kwh": f"{kwh:.1f}"}
                yield reading | {"month": month(read), **figures}
        elif is_december:
            year = {"from": f"{month(index - 11)}-01", "until": f"{month(index)}-31"}
            yield reading | year | {"kwh": random.randrange(500, 40_000)}


def history(folder, points, months):
    yield from adoptions(folder)
    yield from opening(points)
    for index in range(months):
        yield from one_month(points, index)


def parties(commands):
    """Register the operators, and each customer that the commands name."""
    address = {"street": "Hlavná 1", "city": "Žilina", "postcode": "010 01", **BEFORE}
    for number, operator in enumerate(RULEBOOKS):
        ico, dic = (("36000019", "2020000004"), ("36000027", "2020000015"))[number]
        ids = {"ico": ico, "dic": dic, "vat_id": f"SK{dic}", "iban": "SK3112000000198742637541"}
        yield {"command": "register-party", "party": operator, "name": operator, **address, **ids}
    for customer in dict.fromkeys(each["customer"] for each in commands if "customer" in each):
        yield {"command": "register-party", "party": customer, "name": customer, **address}


def closing_and_invoicing(index):
    for command, day in (("close-month", "05"), ("issue-invoices", "06")):
        yield {"command": command, "month": month(index), "received": f"{month(index + 1)}-{day}"}


def write(path, commands):
    with path.open("w") as file:
        file.writelines(json.dumps(command) + "\n" for command in commands)
    return path
