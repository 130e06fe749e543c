"""Seeded, made-up points in all kinds of state, and the cheapest plan found by trying them all."""

from datetime import timedelta
from decimal import Decimal
from math import floor
from random import Random
from typing import NamedTuple

from kapacita import ChangeRk, Ledger
from kapacita.application.requests.use_cases import carry_out
from kapacita.domain.entry import Entry
from kapacita.domain.timeline.rules import Refused
from kapacita.domain.values.calendar import Month
from kapacita.domain.values.quantities import KW_PER_AMPERE, exact
from kapacita.projections.billing.statements import statements
from stories import ARJ, DECREE, EBC, KMF, METSA, RAVEN, own_rulebook

COUNTED = ("capacity", "producer-capacity", "rk-overrun", "mrk-overrun")
PRICES = """
[levels.VN]
capacity = { clause = "II", twelve_month = "6.0137 EUR/kW", three_month = "7.2164 EUR/kW", monthly = "8.4192 EUR/kW" }
energy = { clause = "II", price = "10 EUR/MWh" }
losses = { clause = "II", price = "4 EUR/MWh" }
[levels.NN]
losses = { clause = "II", price = "9 EUR/MWh" }
[rates.OWN]
clause = "III"
per_ampere = "0.7313 EUR/A"
ampere_phases = 3
energy = "30 EUR/MWh"
"""
OVERRUNS = """
[overruns]
above_nn = { clause = "IV", scheme = "multiple", rk_times = 2, mrk_times = 15 }
nn = { clause = "IV", scheme = "multiple", rk_times = 2, mrk_times = 15 }
"""
ODD = """
[overruns]
above_nn = { clause = "IV", scheme = "lump-sum", rk_times = 0.4, mrk_times = 2, peak_decimals = 0 }
nn = { clause = "IV", scheme = "fixed", rk_price = "2.2222 EUR/kW", mrk_price = "9 EUR/kW", excess_decimals = 0 }
[rk.type_changes]
clause = "V"
waits = { 12-3 = 1, 12-1 = 2, 3-1 = "end-of-term", 1-3 = 2, 3-12 = 1, 1-12 = 0 }
to_twelve_a_year = 2
[rk.nn_decrease]
clause = "V"
months = 2
after = "change"
[interpretations]
lifted_rk_stays = false
overruns_stack = false
overruns_prorated = true
producer_rk_gives_room = true
peak_across_a_change = "lower-limits"
"""


class Kind(NamedTuple):
    """A bundled rulebook, with a user's own text on top of it or not, and a point's rate."""

    book: str
    rate: str | None = None
    own: str = ""


KINDS = {
    "RAVEN VN": Kind(RAVEN),
    "RAVEN NN": Kind(RAVEN, "C2"),
    "ARJ NN": Kind(ARJ, "X3-C2"),
    "EBC NN": Kind(EBC, "C2"),
    "METSA VN": Kind(METSA),
    "METSA NN": Kind(METSA, "C3"),
    "KMF NN": Kind(KMF, "C2-X3"),
    "decree VN": Kind(DECREE, None, PRICES + OVERRUNS),
    "decree NN": Kind(DECREE, "OWN", PRICES + OVERRUNS),
    "ARJ VN": Kind(
        ARJ,
        None,
        PRICES
        + OVERRUNS
        + '[adapt.prices.VN]\nclause = "V"\nper_kw = "9 EUR/kW"\nenergy = "9 EUR/MWh"\n',
    ),
    "odd VN": Kind(METSA, None, PRICES + ODD),
    "odd NN": Kind(METSA, "OWN", PRICES + ODD),
}
OPENING = Month("2025-01")


class Case(NamedTuple):
    ledger: Ledger
    months: list[Month]
    on: object
    peaks: dict[str, Decimal]
    overruns: bool

    def plan(self):
        return self.ledger.plan(
            "P", self.months, on=self.on, peaks=self.peaks, overruns=self.overruns
        )

    def read_the_peaks(self):
        read = [
            {"command": "reading", "point": "P", "month": month, "kwh": kw, "max_kw": kw}
            for month, kw in self.peaks.items()
        ]
        assert all(outcome.accepted for outcome in self.ledger.submit_all(read))

    def billed(self):
        lines = (x for s in self.ledger.statements(self.months, point="P") for x in s.lines)
        return sum(line.amount for line in lines if line.kind in COUNTED)


def made_up(name, seed, folder, *, size, length):
    """`size` is about the MRK, in kW or A. Of its random requests, those that are lawful stand."""
    kind, random = KINDS[name], Random(f"{name} {seed}")
    first = OPENING.plus(random.choice([0, 1, 2, 3, 9, 10, 11, 12, 13, 14, 22]))
    months = first.through(first.plus(length - 1))
    per_unit = KW_PER_AMPERE[3] if kind.rate else 1
    unit = "rk_a" if kind.rate else "rk_kw"

    def adopt(kind, start, until="2030-12-31"):
        book = kind.book
        if kind.own:
            text = f"valid_until = {until}\n{kind.own}"
            book = own_rulebook(folder, text, book, f"{random.random()}.toml", "2025-01-01")
        return {
            "command": "adopt-rulebook",
            "rulebook": str(book),
            "from": start,
            "until": until,
            "confirmed": True,
        }

    def ceiling(value):
        phases = 1 if random.random() < 0.1 and value != size else 3
        return {"breaker": f"{phases}x{value}"} if kind.rate else {"mrk_kw": value}

    def some_rk():
        value = random.randint(max(size // 4, 1), size) - random.choice([0, 0, 0, 0.5])
        return {unit: value, "rk_type": random.choice([12, 12, 3, 1, None])}

    def dated(command, month, day=1, **fields):
        when = {"effective": month.start.replace(day=day), "received": month.plus(-1).start}
        return {"command": command, "point": "P", **when, **fields}

    def any_day():
        return random.choice([1, 1, 1, 11, 24])

    site = random.choice(
        [{}] * 6 + [{"generation_kw": round(size * float(per_unit) * 1.7, 1)}, {"backup_feeder": True, "backup_price_eur_kw": "1.2345"}]
    )  # fmt: skip
    level = {"voltage": "NN" if kind.rate else "VN", "metering": "A", **ceiling(size), **site}
    terms = {"rate": kind.rate, **(some_rk() if random.random() < 0.85 else {})}
    history = [adopt(kind, "2025-01-01"), dated("connect", OPENING, **level)]
    if random.random() < 0.25:
        alike = (
            k for k in KINDS.values() if k.rate == kind.rate or {k.rate, kind.rate} == {"C2", "C3"}
        )
        next_book = random.choice(list(alike))
        history.append(adopt(next_book, random.choice(months).start.replace(day=any_day())))
    if random.random() < 0.3:
        season = sorted(random.sample(range(1, 13), 5))
        history.append(
            {"command": "grant-season", "point": "P", "year": first.year, "season": season}
        )
    start = dated("start-contract", OPENING, customer="A", **terms)
    history += [start, start | {unit: size, "rk_type": 12}]  # should the first be refused
    around = max(OPENING, first.plus(-5)).through(months[-1].plus(3))
    busy = random.choices(around, k=random.randint(0, 3))
    busy += random.choices([*months[1:], months[-1].plus(1)], k=random.choice([0, 1, 2, 2, 3]))
    for month in sorted(busy):
        day, later = any_day(), month.plus(random.choice([0, 1]))
        handed_over = dated(
            "change-customer", month, day, customer=f"B{month}", changed_use=day < 20
        )
        back = dated("start-contract", later, day, customer="A", rate=kind.rate)
        history += random.choice(
            [[dated("change-rk", month, **some_rk())]] * 4
            + [
                [dated("change-mrk", month, day, **ceiling(random.randint(size // 2, size * 3 // 2)))],
                [dated("change-mrk", month, day, **ceiling(size - 1))],
                [dated("start-trial", month, months=random.randint(1, 2))],
                [dated("grant-adapt", month)],
                [dated("switch-supplier", month, supplier=f"S{month}")],
                [dated("impose-rk", month)],
                [handed_over],
                [handed_over, dated("start-trial", month, day, months=1)],
                [dated("end-contract", month, day), back | some_rk(), back],
            ]
        )  # fmt: skip

    def peak():
        share = random.choice([0.1, 0.3, 0.5, 0.5, 0.7, 0.9, 1.05]) * random.uniform(0.7, 1.05)
        return round(Decimal(size * share) * per_unit, random.choice([0, 1, 3]))

    history += [
        {"command": "reading", "point": "P", "month": month, "kwh": 10, "max_kw": peak()}
        for month in OPENING.through(first.plus(-1))
    ]
    ledger = Ledger.in_memory()
    ledger.submit_all({k: v for k, v in each.items() if v is not None} for each in history)
    on = first.start - timedelta(days=random.choice([40, 40, 20, 12, 11, 1, -9]))
    return Case(ledger, months, on, {m: peak() for m in months}, random.random() < 0.8)


@exact
def by_brute_force(case):
    """The least amount, and the fewest requests for it. None if every plan has a forbidden overrun.

    Every whole value of every type is really asked for in every month, of a point that has the
    peaks as its readings. Two ways are merged only if they leave the very same terms.
    """
    with case.ledger._access.reading() as reader:
        point = reader.history("P").point
    ways = {None: (Decimal(0), 0, point)}
    for month in case.months:
        following = {}
        for paid, count, before in ways.values():
            for asked, after in _all_choices(before, month, case.on):
                lines = [x for s in statements(after, month) for x in s.lines if x.kind in COUNTED]
                if not case.overruns and any("overrun" in line.kind for line in lines):
                    continue
                way = paid + sum(line.amount for line in lines), count + asked, after
                key = _all_that_it_leaves(after, month)
                if key not in following or way[:2] < following[key][:2]:
                    following[key] = way
        ways = following
    return min((way[:2] for way in ways.values()), default=None)


@exact
def single_by_brute_force(case):
    """The least amount with no request, or with any one RK that is asked for as soon as it may be."""
    with case.ledger._access.reading() as reader:
        point = reader.history("P").point
    first_had = {None: point}
    for month in case.months:
        for asked, after in _all_choices(point, month, case.on):
            if asked:
                request = after.changes["rk", month.start]
                first_had.setdefault((request.rk_kw, request.rk_a, request.rk_type), after)
    bills = [
        [x for m in case.months for s in statements(after, m) for x in s.lines if x.kind in COUNTED]
        for after in first_had.values()
    ]
    allowed = (b for b in bills if case.overruns or not any("overrun" in x.kind for x in b))
    return min((sum(line.amount for line in lines) for lines in allowed), default=None)


def _all_choices(point, month, on):
    yield 0, point
    state = point.timeline.on(month.start)
    if not state or not state.book or ("rk", month.start) in point.changes:
        return
    copy = point.copy()
    for rk_type in (12, 3, 1):
        for value in range(floor(state.mrk.value) + 1):
            asked = {"rk_a" if state.mrk.phases else "rk_kw": Decimal(value), "rk_type": rk_type}
            request = ChangeRk.model_construct(point="P", effective=month.start, **asked)
            try:
                carry_out(request, copy, Entry(received=on))
            except Refused:
                continue
            yield 1, copy
            copy = point.copy()


def _all_that_it_leaves(point, month):
    """With the month's billable RK, which a trial may look back to."""
    billed = tuple(s.billable_rk for s in statements(point, month))
    state = point.timeline.on(month.last_day)
    terms = (
        state
        and state.terms
        and (state.terms.rk._replace(events=(), lacking=None), state.terms.uses)
    )
    return billed, terms, state and tuple(state.former_uses.items())
