"""One point with many changes of RK, entered in either order."""

from itertools import cycle

from kapacita import ChangeRk, Ledger
from kapacita.domain.values.calendar import Month

from .measuring import Row, in_turn, same

FIRST = Month("2018-01")
WHERE = {"point": "P1", "effective": FIRST.start, "received": FIRST.start}


def _changes(count):
    """Each is received on the first of the month before. They begin after a 12-month term."""
    months, values = (FIRST.plus(12 + n) for n in range(count)), cycle((400, 700, 550, 900, 620))
    return [
        ChangeRk(point="P1", received=m.plus(-1).start, effective=m.start, rk_kw=kw, rk_type=1)
        for m, kw in zip(months, values, strict=False)
    ]


def _entering(changes, rounds, rk_type):
    """The ledgers are made beforehand, so that only the changes are timed."""
    ledgers = [Ledger.in_memory() for _ in range(rounds + 1)]
    for ledger in ledgers:
        ledger.submit_all(
            [
                {"command": "adopt-rulebook", "rulebook": "0101/2017/E", "until": "2150-12-31"},
                {"command": "connect", "voltage": "VN", "metering": "A", "mrk_kw": 1000, **WHERE},
                {"command": "start-contract", "customer": "C", "rk_kw": 600, **WHERE}
                | {"rk_type": rk_type},
            ]
        )
        ledger.warnings()

    def enter():
        ledger = ledgers.pop()
        same(all(outcome.accepted for outcome in ledger.submit_all(changes)), True, "answers")
        return ledger

    return enter


def many_changes(folder, scale):
    few, many, rounds = _changes(120), _changes(1200), 9
    long, short = _entering(many, rounds, 1), _entering(few, rounds, 1)
    same(long().timeline("P1")[:120], short().timeline("P1")[:120], "timelines")
    long, short = in_turn(long, short, rounds=rounds)
    measured = f"{long * 1000:.0f} ms and {short * 1000:.0f} ms"
    yield Row("one point's 1,200 changes of RK, beside 120", measured, long / short, "×", 15)
    for rk_type, work in (
        (1, "120 changes entered newest first, beside oldest first"),
        (12, "the same, where each also moves the day on which the type changed"),
    ):
        newest, oldest = _entering(few[::-1], rounds, rk_type), _entering(few, rounds, rk_type)
        same(newest().timeline("P1"), oldest().timeline("P1"), "timelines")
        newest, oldest = in_turn(newest, oldest, rounds=rounds)
        measured = f"{newest * 1000:.0f} ms and {oldest * 1000:.0f} ms"
        yield Row(work, measured, newest / oldest, "×", 10)
