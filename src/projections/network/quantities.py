"""Sums of points, energy and money, grouped in any way."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal, get_args

from ...domain.documents import Kind, Number, Record
from ...domain.values.calendar import Month
from ...domain.values.quantities import NO_MONEY, ZERO
from .balance import in_kwh
from .shares import Share

GroupKey = Literal["year", "month", "level", "rate", "supplier", "use"]
GROUP_KEYS: tuple[GroupKey, ...] = get_args(GroupKey)
_KINDS = get_args(Kind)


class KindDue(Record):
    kind: Kind
    name: str | None
    """Only a levy or an agreed charge has one."""
    net: Number


class Quantity(Record):
    """What is due in one group as now known, without VAT. Keys that do not group it are None."""

    year: int | None = None
    month: Month | None = None
    level: str | None = None
    rate: str | None = None
    supplier: str | None = None
    use: str | None = None
    points: int
    kwh: Number
    kwh_delivered: Number
    net: Number
    complete: bool
    """It is false while one of its statements lacks something or is held."""
    by_kind: tuple[KindDue, ...]


@dataclass(slots=True)
class _Group:
    last_point: str | None = None
    points: int = 0
    kwh: Decimal = ZERO
    kwh_delivered: Decimal = ZERO
    complete: bool = True
    net: dict[tuple[Kind, str | None], Decimal] = field(default_factory=dict)


class QuantitySums:
    """It takes the shares point by point, so it counts points without keeping their names."""

    def __init__(self, *by: GroupKey) -> None:
        self._by = by
        self._groups: dict[tuple[object, ...], _Group] = {}

    def add(self, share: Share) -> None:
        known = share.category._asdict() | {"month": share.month, "year": share.month.year}
        key = tuple(known[name] for name in self._by)
        group = self._groups.setdefault(key, _Group())
        group.points += group.last_point != share.point
        group.last_point = share.point
        group.kwh += share.kwh
        group.kwh_delivered += share.kwh_delivered
        group.complete &= share.complete
        for owed in share.owed:
            group.net[owed.item] = group.net.get(owed.item, NO_MONEY) + owed.amount

    def quantities(self) -> list[Quantity]:
        keys = sorted(self._groups, key=lambda key: [str(each or "") for each in key])
        return [self._quantity(key, self._groups[key]) for key in keys]

    def _quantity(self, key: Sequence[object], group: _Group) -> Quantity:
        items = sorted(group.net, key=lambda item: (_KINDS.index(item[0]), item[1] or ""))
        figures = {
            "points": group.points,
            "kwh": in_kwh(group.kwh),
            "kwh_delivered": in_kwh(group.kwh_delivered),
            "net": sum(group.net.values(), NO_MONEY),
            "complete": group.complete,
            "by_kind": [KindDue(kind=k, name=name, net=group.net[k, name]) for k, name in items],
        }
        return Quantity.model_validate({**dict(zip(self._by, key, strict=True)), **figures})
