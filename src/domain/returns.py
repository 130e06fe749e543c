"""The returns are the figures that an operator owes to others, each by a day that the law sets."""

from collections.abc import Callable
from datetime import date
from typing import NamedTuple

from .values.calendar import Month, nth_working_day


class Return(NamedTuple):
    clause: str
    due: Callable[[Month], date]
    """It gives the deadline for the month, or for the year that has it."""
    is_yearly: bool = False


def _fifth_working_day(month: Month) -> date:
    return nth_working_day(month.plus(1), 5)


RETURNS = {
    "regulator": Return("154/2024 § 27(8)", lambda m: date(m.year + 1, 4, 30), is_yearly=True),
    "ministry": Return("193/2014 § 3(d)–(h)", lambda m: date(m.year + 1, 3, 31), is_yearly=True),
    "suppliers": Return("207/2023 § 9(4), § 42c(1)", _fifth_working_day),
    "levies": Return("207/2023 § 40(6)", _fifth_working_day),
    "nuclear_fund": Return("21/2019 § 1(11)", lambda month: month.end.replace(day=7)),
    "excise": Return("609/2007 § 12(2)", lambda month: month.end.replace(day=25)),
}
