"""Exact arithmetic, and the conversion between kilowatts and amperes."""

from collections.abc import Callable
from decimal import ROUND_HALF_UP, Context, Decimal, localcontext
from functools import wraps
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")

ZERO = Decimal(0)
ONE = Decimal(1)
NO_MONEY = Decimal("0.00")
ARITHMETIC = Context(prec=48, rounding=ROUND_HALF_UP, capitals=1)
_text = ARITHMETIC.to_sci_string  # `str` would write an exponent as the host's context says
_CENT = Decimal("0.01")
_SETTLED = Decimal("1e-20")
_SHOWN = Decimal("1e-10")

COS_PHI = Decimal("0.95")
# 0234/2014/E I.9.4: √3 × 0.4 kV × cos φ for three phases, 0.23 kV × cos φ for one.
KW_PER_AMPERE = {
    3: ARITHMETIC.multiply(ARITHMETIC.sqrt(3), Decimal("0.38")),
    1: Decimal("0.2185"),
}


def exact(function: Callable[P, T]) -> Callable[P, T]:
    """Run in our own decimal context, so that a host's precision moves no cent."""

    @wraps(function)
    def inner(*args: P.args, **kwargs: P.kwargs) -> T:
        with localcontext(ARITHMETIC):
            return function(*args, **kwargs)

    return inner


def cents(amount: Decimal) -> Decimal:
    # A third times three must be one again before it meets a half cent.
    return amount.quantize(_SETTLED).quantize(_CENT, ROUND_HALF_UP) or NO_MONEY  # never -0.00


def rounded(value: Decimal, places: int, mode: str = ROUND_HALF_UP) -> Decimal:
    return value.quantize(_SETTLED).quantize(ONE.scaleb(-places), mode)


def digits(value: Decimal) -> str:
    """A quantity as it is shown: no exponent, no trailing zeros, at most ten decimals."""
    text = _text(value)
    if len(text) <= 12 and "E" not in text:  # most are short, and need no rounding
        return text.rstrip("0").rstrip(".") if "." in text else text
    return f"{ARITHMETIC.quantize(value, _SHOWN):f}".rstrip("0").rstrip(".")


def without_exponent(value: Decimal) -> str:
    """Return all a number's digits. Most have no exponent, and are spared the slow formatting."""
    text = _text(value)
    return f"{value:f}" if "E" in text else text


def shown(value: Decimal) -> Decimal:
    text = _text(value)
    is_so_already = text.isdecimal() or (len(text) <= 12 and text[-1] != "0" and "E" not in text)
    return value if is_so_already else Decimal(digits(value))


def percent(share: Decimal, value: Decimal) -> Decimal:
    return share * value / 100
