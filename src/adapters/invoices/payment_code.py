"""PAY by square, the QR code from which a Slovak bank's app fills in a payment."""

import re
import unicodedata
from decimal import Decimal

import pay_by_square
import segno

from ...domain.invoices import Invoice

_LONGEST_NAME = 70
_MOST = Decimal(10) ** 12  # below it, an amount fits the code's 15 characters and a float's digits
# The data is compressed, so it looks random under any mask. Trying all eight takes five times
# as long.
_MASK = 2


def is_payable(invoice: Invoice) -> bool:
    return invoice.type != "credit-note" and invoice.total > 0


def payment_code(invoice: Invoice) -> str | None:
    """The text in the QR code. None if there is nothing to pay, or no account to pay it to."""
    if not (is_payable(invoice) and invoice.seller.iban and invoice.total < _MOST):
        return None
    code: str = pay_by_square.generate(
        amount=float(invoice.total),
        iban=invoice.seller.iban.replace(" ", ""),
        swift=invoice.seller.bic or "",
        date=invoice.due,
        variable_symbol=invoice.number,
        beneficiary_name=_beneficiary(invoice.seller.name or ""),
    )
    return code


def _beneficiary(name: str) -> str:
    """The library checks nothing: a tab would shift the fields, and a bank may refuse accents."""
    letters = (c for c in unicodedata.normalize("NFD", name) if not unicodedata.combining(c))
    words = "".join(c if c.isprintable() else " " for c in letters).split()
    return " ".join(words)[:_LONGEST_NAME].rstrip()


def as_svg(code: str) -> str:
    """The QR code, with the margin of four modules that a scanner needs."""
    rows = segno.make_qr(code, error="m", mask=_MASK, boost_error=False).matrix
    runs = "".join(
        f"M{run.start()} {y}.5H{run.end()}"
        for y, row in enumerate(rows)
        for run in re.finditer(b"\x01+", bytes(row))
    )
    box = f"-4 -4 {len(rows) + 8} {len(rows) + 8}"
    path = f'<path fill="none" stroke="black" d="{runs}"/>'
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{box}">{path}</svg>'
