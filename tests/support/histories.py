"""Strategies for one point's history, lawful or not."""

from dataclasses import dataclass
from datetime import timedelta

from hypothesis import strategies as st
from kapacita.domain.values.calendar import Month
from stories import ARJ, DECREE, EBC, KMF, METSA, RAVEN, close

YEARS = {RAVEN: 2012, ARJ: 2014, EBC: 2015, METSA: 2018, KMF: 2022, DECREE: 2025}
RATES = {
    RAVEN: ["C2", "C5"],
    ARJ: ["X3-C2"],
    EBC: ["C2", "C3"],
    METSA: ["C2", "C1"],
    KMF: ["C2-X3"],
    DECREE: ["C2"],
}


@dataclass
class Fleet:
    book: str
    on_nn: bool
    metering: str

    @property
    def year(self):
        return YEARS[self.book]

    @property
    def months(self):
        return Month(f"{self.year}-01").through(Month(f"{self.year + 1}-03"))

    def rk(self, percent):
        return {"rk_a": percent} if self.on_nn else {"rk_kw": percent * 10}

    def mrk(self, percent):
        return {"breaker": f"3x{percent}"} if self.on_nn else {"mrk_kw": percent * 10}

    def opening(self):
        day = f"{self.year}-01-01"
        where = {"point": "P1", "effective": day, "received": day}
        contract = ({"rate": RATES[self.book][0]} if self.on_nn else {}) | (
            self.rk(60) if self.metering == "A" else {}
        )
        return [
            {
                "command": "adopt-rulebook",
                "rulebook": self.book,
                "from": day,
                "until": f"{self.year + 1}-12-31",
            },
            {
                "command": "connect",
                "voltage": "NN" if self.on_nn else "VN",
                "metering": self.metering,
                **self.mrk(100),
                **where,
            },
            {"command": "start-contract", "customer": "C1", "id": "first", **contract, **where},
        ]


@st.composite
def worlds(draw, book):
    on_nn = book in (ARJ, EBC, KMF) or draw(st.booleans())
    return Fleet(book, on_nn, draw(st.sampled_from("AAAC")) if on_nn else "A")


@st.composite
def requests(draw, world):
    month = draw(st.sampled_from(world.months))
    effective = month.start + timedelta(draw(st.sampled_from([0, 0, 0, 0, 14])))
    received = effective - timedelta(draw(st.sampled_from([45, 15, 15, 12, 5, 0, -10])))
    dated = {"effective": effective}
    percent = st.sampled_from([5, 20, 30, 50, 60, 80, 100, 120])
    last = month.plus(draw(st.sampled_from([0, 0, 2])))
    fields = {
        "change-rk": lambda: (
            dated | world.rk(draw(percent)) | {"rk_type": draw(st.sampled_from([None, 12, 3, 1]))}
        ),
        "change-mrk": lambda: (
            dated
            | world.mrk(draw(st.sampled_from([40, 80, 160, 400])))
            | {"inspection_report": "RS"}
        ),
        "change-rate": lambda: (
            dated
            | {
                "rate": draw(st.sampled_from(RATES[world.book])),
                "by_agreement": draw(st.booleans()),
            }
        ),
        "start-trial": lambda: dated | {"months": draw(st.integers(1, 4))},
        "extend-trial": lambda: {"months": draw(st.integers(1, 3))},
        "grant-adapt": lambda: dated,
        "grant-season": lambda: {"year": world.year, "season": [5, 6, 7, 8]},
        "switch-supplier": lambda: dated | {"supplier": "S2"},
        "change-customer": lambda: dated | {"customer": draw(st.sampled_from(["C1", "C2", "C3"]))},
        "end-contract": lambda: dated,
        "start-contract": lambda: world.opening()[2] | dated | {"customer": "C4"},
        "reading": lambda: {"from": month.start, "until": last.last_day} | draw(readings(world)),
    }
    name = draw(
        st.sampled_from(
            [*fields, "retract", *["change-rk", "reading", "start-trial", "retract"] * 2]
        )
    )
    ids = st.sampled_from("abcdefgh")
    if name == "retract":
        return {
            "command": name,
            "target": draw(ids | st.just("first")),
            "reason": "a slip",
            "received": received,
        }
    return {
        "command": name,
        "point": "P1",
        **fields[name](),
        "received": received,
        "id": draw(st.none() | ids),
    }


@st.composite
def readings(draw, world):
    peak = draw(st.integers(0, 120)) * (1 if world.on_nn else 10)
    return {
        "kwh": draw(st.sampled_from([0, 901, 20_003])),
        "max_kw": peak,
        "kvarh": draw(st.sampled_from([None, 9000])),
    }


@st.composite
def years_of_work(draw):
    world = draw(st.sampled_from([RAVEN, ARJ, ARJ, EBC, METSA, KMF]).flatmap(worlds))
    work = draw(st.lists(requests(world), min_size=5, max_size=25))
    for month in world.months:
        work += [
            {"command": "reading", "point": "P1", "month": month, **draw(readings(world))},
            close(month),
        ]
    return world, draw(st.permutations([*work, {"command": "settle-year", "year": world.year}]))
