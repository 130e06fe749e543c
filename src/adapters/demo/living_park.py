"""A made-up industrial park with a year of history, up to last month's readings."""

from collections.abc import Iterator
from datetime import UTC, date, datetime, time
from decimal import Decimal
from importlib.resources import files
from pathlib import Path
from typing import Any, NamedTuple

from ...domain.values.calendar import SLOVAKIA, Month, day_of
from ..ledger import Ledger

Step = tuple[date, dict[str, Any]]
_OPERATOR, _BOUNDARY = "lipova", "TRAFOSTANICA"
_BY_SEASON = (100, 98, 93, 86, 80, 77, 72, 74, 83, 90, 96, 99)  # per cent of January's use
_TOWN = {"city": "Banská Bystrica", "postcode": "974 01"}


class _Tenant(NamedTuple):
    point: str
    customer: str
    name: str
    terms: dict[str, Any]
    connection: dict[str, Any]
    kwh: int
    peak_kw: int | None = None


def _on_vn(point: str, customer: str, name: str, mrk: int, rk: int, peak: int) -> _Tenant:
    connection = {"voltage": "VN", "metering": "A", "mrk_kw": mrk}
    return _Tenant(point, customer, name, {"rk_kw": rk}, connection, peak * 310, peak)


def _on_nn(point: str, customer: str, name: str, breaker: str, kwh: int) -> _Tenant:
    connection = {"voltage": "NN", "metering": "C", "read_every": "month", "breaker": breaker}
    return _Tenant(point, customer, name, {"rate": "C2"}, connection, kwh)


_TENANTS = (
    _on_vn("ZLIEVAREN", "Zlievareň", "Zlievareň Lipová, a.s.", 1000, 600, 625),
    _on_vn("MRAZIARNE", "Mraziarne", "Mraziarne Inovať, s.r.o.", 600, 450, 330),
    _on_vn("LISOVNA", "Lisovňa", "Lisovňa plastov Granula, s.r.o.", 400, 250, 240),
    _on_nn("PEKAREN", "Pekáreň", "Pekáreň Kôrka, s.r.o.", "3x100", 6200),
    _on_nn("STOLARSTVO", "Stolárstvo", "Stolárstvo Hoblina, s.r.o.", "3x63", 2900),
    _on_nn("SKLAD-A", "Sklady", "Sklady Paleta, s.r.o.", "3x40", 1150),
    _on_nn("SKLAD-B", "Sklady", "Sklady Paleta, s.r.o.", "3x32", 780),
    _on_nn("BUFET", "Bufet", "Bufet U vrátnika, s.r.o.", "3x25", 640),
)
_NEWCOMER = "Kaviareň", "Kaviareň Zrnko, s.r.o."
_UNREAD = ("SKLAD-B", "BUFET")
"""Their last month is left for the visitor to enter."""


def make_up_a_park(store: Path, *, now: datetime | None = None) -> None:
    """Fill a new store. Each step is recorded on its own day, so the past can be looked at too."""
    now = now or datetime.now(UTC)
    today, moment = day_of(now), now
    with Ledger.open(store, by="Eva Kováčová", clock=lambda: moment) as ledger:
        steps: dict[date, list[dict[str, Any]]] = {}
        for day, command in _history(today):
            steps.setdefault(min(day, today), []).append(command)
        for day, commands in sorted(steps.items()):
            moment = min(datetime.combine(day, time(9), SLOVAKIA), now)
            outcomes = ledger.submit_all(commands)
            if refused := [each.refusal for each in outcomes if each.refusal]:
                raise RuntimeError(f"the demo's history is refused: {refused[0].message}")
            ledger.submit_all(
                {"command": "mark-sent", "number": invoice.number, "channel": "post"}
                for command in commands
                if command["command"] == "issue-invoices"
                for invoice in ledger.invoices()
                if not invoice.sent
            )


def _history(today: date) -> Iterator[Step]:
    last = Month.of(today).plus(-1)
    first = last.plus(-12)
    yield from ((_day(first.plus(-1), 15), command) for command in _opening(first.start))
    for month in first.through(last):
        for tenant in _TENANTS:
            if month != last or tenant.point not in _UNREAD:
                yield _day(month.plus(1), 2), _reading(tenant, first, month)
        yield _day(month.plus(1), 2), _at_the_boundary(month)
        if month != last:
            yield _day(month.plus(1), 4), {"command": "close-month", "month": month}
            yield _day(month.plus(1), 5), {"command": "issue-invoices", "month": month}
    yield from _happenings(first, today)


def _day(month: Month, number: int) -> date:
    return month.start.replace(day=number)


def _opening(start: date) -> Iterator[dict[str, Any]]:
    prices = files(__package__).joinpath("living_park.txt").read_text("utf-8")
    content = prices.format(year=start.year, start=start)
    yield {"command": "adopt-rulebook", "content": content, "operator": _OPERATOR}
    yield _party(_OPERATOR, "Areál Lipová, s.r.o.", 0) | {
        "iban": "SK6599990000001234567899",
        "vat_id": "SK2199700008",
        "dic": "2199700008",
        "footer": "Všetky údaje na tejto faktúre sú vymyslené.",
    }
    customers = {tenant.customer: tenant.name for tenant in _TENANTS} | dict([_NEWCOMER])
    yield from (_party(*names, number) for number, names in enumerate(customers.items(), 1))
    upstream = {"voltage": "VN", "metering": "A", "mrk_kw": 2400, "boundary": True}
    yield {"command": "connect", "point": _BOUNDARY, "effective": start, **upstream}
    for tenant in _TENANTS:
        at = {"point": tenant.point, "effective": start}
        yield {"command": "connect", **at, **tenant.connection}
        yield {"command": "start-contract", **at, "customer": tenant.customer, **tenant.terms}


def _party(party: str, name: str, number: int) -> dict[str, Any]:
    digits = f"99700{number + 1:02}"
    check = (11 - sum(int(digit) * (8 - n) for n, digit in enumerate(digits)) % 11) % 10
    return {
        "command": "register-party",
        "party": party,
        "name": name,
        "street": f"Lipová {8 + number}",
        "ico": f"{digits}{check}",
        "dic": str(2199700008 + 11 * number),
        "email": f"faktury{number or ''}@lipova.example",
        **_TOWN,
    }


def _in_season(figure: int, month: Month) -> int:
    return figure * _BY_SEASON[month.start.month - 1] // 100


def _reading(tenant: _Tenant, first: Month, month: Month) -> dict[str, Any]:
    reading = {"command": "reading", "point": tenant.point, "month": month}
    kwh = _in_season(tenant.kwh, month)
    if tenant.peak_kw:
        return reading | {"kwh": kwh, "max_kw": _in_season(tenant.peak_kw, month)}
    state = Decimal(10_000 + sum(_in_season(tenant.kwh, each) for each in first.through(month)))
    meter = str(70_400 + _TENANTS.index(tenant))
    return reading | {"meter": meter, "state_from": state - kwh, "state_until": state}


def _at_the_boundary(month: Month) -> dict[str, Any]:
    """The park draws what its tenants do, and loses about three per cent."""
    drawn = sum(_in_season(tenant.kwh, month) for tenant in _TENANTS)
    kwh = drawn * (1028 + month.start.month % 4) // 1000
    return {"command": "reading", "point": _BOUNDARY, "month": month, "kwh": kwh}


def _happenings(first: Month, today: date) -> Iterator[Step]:
    """A higher RK, a mended reading with its credit note, a new tenant, and a waiting request."""
    more = {"command": "change-rk", "point": "LISOVNA", "rk_kw": 270}
    yield _day(first.plus(3), 12), more | {"effective": first.plus(4).start}
    right = _reading(_TENANTS[1], first, first.plus(5))
    yield _day(first.plus(6), 3), right | {"kwh": right["kwh"] + 9_000}
    yield _day(first.plus(6), 18), right | {"note": "Preklep v odpočte"}
    hand_over = {"command": "change-customer", "point": "BUFET", "customer": _NEWCOMER[0]}
    yield _day(first.plus(7), 10), hand_over | {"effective": first.plus(8).start}
    ahead = Month.of(today).plus(2).start
    asked = {"command": "change-rk", "point": "ZLIEVAREN", "effective": ahead, "rk_kw": 640}
    yield today, {"command": "lodge-request", "request": asked, "by": "Peter Hutník"}
