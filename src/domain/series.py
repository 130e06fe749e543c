"""The numbers of invoices: a prefix, the year's last two digits, and a count of six digits.

An operator's prefix is 20 unless it chooses another, so its numbers begin with the year, as
2027000001 does. A store's second operator has 21, its third 22, and so on.
"""

from itertools import count

_USUAL_PREFIX, _LAST_PREFIX = 20, 99
_IN_A_SERIES = 10**6


class Series:
    def __init__(self) -> None:
        self._chosen: dict[str, int | None] = {}
        self._usual: dict[str, int] = {}
        self._owners: dict[int, str] = {}
        self._last: dict[int, int] = {}  # by the first four digits

    def owner_of(self, prefix: int) -> str | None:
        """Return the operator that has ever had this prefix."""
        return self._owners.get(prefix)

    def choose(self, operator: str, prefix: int | None) -> None:
        self._chosen[operator] = prefix
        if prefix:
            self._owners[prefix] = operator

    def _prefix_of(self, operator: str) -> int:
        if chosen := self._chosen.get(operator):
            return chosen
        if operator not in self._usual:
            free = (n for n in count(_USUAL_PREFIX) if self._owners.get(n, operator) == operator)
            self._usual[operator] = next(free)
            self._owners[self._usual[operator]] = operator
        return self._usual[operator]

    def go_on_from(self, operator: str, number: str) -> None:
        """Take in the last number that an operator has used."""
        self._prefix_of(operator)
        head, last = divmod(int(number), _IN_A_SERIES)
        self._last[head] = last

    def next(self, operator: str, year: int) -> str | None:
        """Use up a number, or return None if ten digits allow no more."""
        prefix = self._prefix_of(operator)
        head = year + 100 * (prefix - _USUAL_PREFIX)
        serial = self._last.get(head, 0) + 1
        if prefix > _LAST_PREFIX or head > 9999 or serial == _IN_A_SERIES:
            return None
        self._last[head] = serial
        return str(head * _IN_A_SERIES + serial)
