"""Hypothesis strategies for one point's commands, and for whole histories that are lawful."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from typing import Any

from hypothesis import strategies as st

from ..adapters.imports.fields import command_from
from ..adapters.ledger import Ledger
from ..domain.commands import Command
from ..domain.errors import InputError
from ..domain.values.calendar import Month
from ..locales import tell

__all__ = ["Scene", "commands", "histories", "readings", "scenes"]


@dataclass(frozen=True)
class _Setting:
    """What a bundled rulebook is tried with: a year, some NN rates, and whether also on VN."""

    year: int
    rates: tuple[str, ...]
    has_vn: bool = True


_SETTINGS = {
    "0224/2012/E": _Setting(2012, ("C2", "C5")),
    "0234/2014/E": _Setting(2014, ("X3-C2",), has_vn=False),
    "0209/2015/E": _Setting(2015, ("C2", "C3"), has_vn=False),
    "0101/2017/E": _Setting(2018, ("C2", "C1")),
    "0244/2022/E": _Setting(2022, ("C2-X3",), has_vn=False),
    "154/2024": _Setting(2025, ("C2",)),
}
_PRICED = tuple(number for number in _SETTINGS if number.endswith("/E"))  # the decree has no prices
_IDS = st.sampled_from("abcdefgh")  # few, so that a retraction often finds its target
_FIRST_ID = "first"
_NAMES = st.sampled_from(
    [
        *("change-rk", "reading", "start-trial", "retract") * 3,
        *("change-mrk", "change-rate", "extend-trial", "grant-adapt", "grant-season"),
        *("switch-supplier", "change-customer", "end-contract", "start-contract"),
    ]
)


@dataclass(frozen=True)
class Scene:
    """A point under a bundled rulebook, with an MRK of 1,000 kW on VN or of 3×100 A on NN."""

    rulebook: str = "0101/2017/E"
    on_nn: bool = False
    metering: str = "A"
    point: str = "P1"

    def __post_init__(self) -> None:
        _setting_of(self.rulebook)

    @property
    def year(self) -> int:
        return _setting_of(self.rulebook).year

    @property
    def months(self) -> list[Month]:
        """The months of its year, and the first quarter of the next."""
        return list(Month(f"{self.year}-01").through(Month(f"{self.year + 1}-03")))

    def rk(self, percent: int) -> dict[str, Any]:
        """Return a command's field for an RK of that share of the first MRK."""
        return {"rk_a": percent} if self.on_nn else {"rk_kw": percent * 10}

    def mrk(self, percent: int) -> dict[str, Any]:
        """Return a command's field for an MRK of that share of the first one."""
        return {"breaker": f"3x{percent}"} if self.on_nn else {"mrk_kw": percent * 10}

    def opening(self) -> list[Command]:
        """Return the commands that adopt the rulebook, connect the point and start a contract."""
        day = date(self.year, 1, 1)
        valid = {"from": day, "until": date(self.year + 1, 12, 31), "received": day}
        where = {"point": self.point, "effective": day, "received": day}
        site = {"voltage": "NN" if self.on_nn else "VN", "metering": self.metering, **self.mrk(100)}
        return [
            _command("adopt-rulebook", rulebook=self.rulebook, **valid),
            _command("connect", **site, **where),
            _command("start-contract", customer="C1", id=_FIRST_ID, **_terms(self), **where),
        ]


def _setting_of(rulebook: str) -> _Setting:
    if rulebook not in _SETTINGS:
        raise InputError(tell("testing.no-scene", rulebook=rulebook, known=", ".join(_SETTINGS)))
    return _SETTINGS[rulebook]


def _command(name: str, /, **fields: Any) -> Command:
    return command_from({"command": name, **fields})


def _terms(scene: Scene) -> dict[str, Any]:
    rate = {"rate": _setting_of(scene.rulebook).rates[0]} if scene.on_nn else {}
    return rate | (scene.rk(60) if scene.metering == "A" else {})


@st.composite
def scenes(draw: st.DrawFn, rulebooks: Sequence[str] = _PRICED) -> Scene:
    """Points of each voltage and metering, by default under each bundled price decision."""
    rulebook = draw(st.sampled_from(rulebooks))
    on_nn = not _setting_of(rulebook).has_vn or draw(st.booleans())
    return Scene(rulebook, on_nn, draw(st.sampled_from("AAAC")) if on_nn else "A")


def _measured(draw: st.DrawFn, scene: Scene) -> dict[str, int | None]:
    return {
        "max_kw": draw(st.integers(0, 120)) * (1 if scene.on_nn else 10),
        "kwh": draw(st.sampled_from([0, 901, 20_003])),
        "kvarh": draw(st.sampled_from([None, 9000])),
    }


@st.composite
def readings(draw: st.DrawFn, scene: Scene, month: str) -> Command:
    """A month's reading, received on the 2nd of the next. Its peak may overrun RK or MRK."""
    values = _measured(draw, scene)
    received = Month(month).end + timedelta(1)
    return _command("reading", point=scene.point, month=month, received=received, **values)


def _fields(draw: st.DrawFn, name: str, scene: Scene, day: date) -> dict[str, Any]:
    """Draw the fields of a command that takes effect on this day, or concerns its month."""

    def one_of(*values: Any) -> Any:
        return draw(st.sampled_from(values))

    dated, month = {"effective": day}, Month.of(day)
    match name:
        case "change-rk":
            rk = scene.rk(one_of(5, 20, 30, 50, 60, 80, 100, 120))
            return {**dated, **rk, "rk_type": one_of(None, 12, 3, 1)}
        case "change-mrk":
            return {**dated, **scene.mrk(one_of(40, 80, 160, 400)), "inspection_report": "RS"}
        case "change-rate":
            rate = one_of(*_setting_of(scene.rulebook).rates)
            return {**dated, "rate": rate, "by_agreement": one_of(False, True)}
        case "start-trial":
            return {**dated, "months": one_of(1, 2, 3, 4)}
        case "extend-trial":
            return {"months": one_of(1, 2, 3)}
        case "grant-season":
            return {"year": scene.year, "season": [5, 6, 7, 8]}
        case "switch-supplier":
            return {**dated, "supplier": "S2"}
        case "change-customer":
            return {**dated, "customer": one_of("C1", "C2", "C3")}
        case "start-contract":
            return {**dated, "customer": "C4", **_terms(scene)}
        case "reading":
            last = month.plus(one_of(0, 0, 2))
            return {"from": month.start, "until": last.last_day, **_measured(draw, scene)}
        case _:
            return dated


@st.composite
def commands(draw: st.DrawFn, scene: Scene = Scene()) -> Command:
    """Well-formed commands for the scene's point. Many are late or unlawful, and are refused."""
    month = draw(st.sampled_from(scene.months))
    effective = month.start + timedelta(draw(st.sampled_from([0, 0, 0, 0, 14])))
    received = effective - timedelta(draw(st.sampled_from([45, 15, 15, 12, 5, 0, -10])))
    name = draw(_NAMES)
    if name == "retract":
        target = draw(_IDS | st.just(_FIRST_ID))
        return _command(name, target=target, reason="a slip", received=received)
    fields, reference = _fields(draw, name, scene, effective), draw(st.none() | _IDS)
    return _command(name, point=scene.point, received=received, id=reference, **fields)


@st.composite
def histories(draw: st.DrawFn, scene: Scene | None = None, *, requests: int = 12) -> list[Command]:
    """A point's opening and some months of its life, in the order received. All is accepted.

    Each month is read and closed, and a whole year is settled. Among those come at most so many
    `requests`. The real rules choose them, so there is no second copy of the law here.
    """
    scene = scene or draw(scenes())
    months = scene.months[: draw(st.integers(1, len(scene.months)))]
    first_day = months[0].start
    work = [
        _changed(command, received=max(command.received or first_day, first_day))
        for command in draw(st.lists(commands(scene), max_size=requests))
    ]
    for month in months:
        work.append(draw(readings(scene, month)))
        work.append(_command("close-month", month=month, received=month.end + timedelta(9)))
    if len(months) >= 12:
        work.append(_command("settle-year", year=scene.year, received=date(scene.year + 1, 1, 20)))
    work.sort(key=lambda command: command.received or first_day)
    afterwards = datetime(scene.year + 2, 1, 1, tzinfo=UTC)
    with Ledger.in_memory(by="test", clock=lambda: afterwards) as ledger:
        entered = (_entered(ledger, command) for command in (*scene.opening(), *work))
        return [command for command in entered if command]


def _entered(ledger: Ledger, command: Command) -> Command | None:
    """Submit it, or else the same from the earliest day that its refusal names."""
    outcome = ledger.submit(command)
    if outcome.refusal and outcome.refusal.earliest and hasattr(command, "effective"):
        command = _changed(command, effective=outcome.refusal.earliest)
        outcome = ledger.submit(command)
    return command if outcome and not outcome.repeated else None


def _changed(command: Command, **fields: date) -> Command:
    return command.model_copy(update=fields)
