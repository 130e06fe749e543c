"""What an audit is given, and what it finds. Amounts are in euros, without VAT."""

from decimal import Decimal
from typing import Literal, NamedTuple

from ...domain.documents import Kind
from ...domain.values.calendar import Month
from ...domain.values.named_fields import named_fields
from ...domain.values.phrases import Phrase

Code = Literal[
    "not-billed",
    "not-due",
    "rounding",
    "other-rk",
    "other-price",
    "replaced-reading",
    "other-interpretation",
]


class BilledRow(NamedTuple):
    """An amount that the other system billed. With neither `kind` nor `name`, it is a total."""

    customer: str | None
    kind: Kind | None
    name: str | None
    """What the file calls it, unless that is a kind's code. It may be a levy's own name."""
    amount: Decimal


BilledMonths = dict[Month, list[BilledRow]]
"""One point's rows."""


@named_fields
class Cause(NamedTuple):
    code: Code
    why: Phrase

    @property
    def message(self) -> str:
        return self.why.text()


@named_fields
class Difference(NamedTuple):
    point: str
    month: Month
    customer: str | None
    """Several are joined by " + ", where the file does not tell them apart."""
    kind: Kind | None
    """None where totals were compared."""
    name: str | None
    """That of a levy or an agreed charge, where the file tells them apart."""
    billed: Decimal
    due: Decimal
    difference: Decimal
    """Billed less due."""
    causes: tuple[Cause, ...]
    notes: tuple[Phrase, ...]


@named_fields
class Unchecked(NamedTuple):
    """What could not be compared, and so is no difference."""

    point: str
    month: Month | None
    """None for all its months."""
    reason: Literal["unknown-point", "incomplete", "failed"]
    billed: Decimal
    why: tuple[Phrase, ...]


@named_fields
class Sum(NamedTuple):
    """Of some differences. Both amounts are positive, so that neither hides the other."""

    differences: int
    overbilled: Decimal
    underbilled: Decimal


@named_fields
class Compared(NamedTuple):
    """How many amounts were compared, whether they differ or not, and their sums."""

    amounts: int
    billed: Decimal
    due: Decimal


@named_fields
class Audit(NamedTuple):
    differences: list[Difference]
    unchecked: list[Unchecked]
    compared: Compared
    total: Sum
    by_cause: dict[tuple[Code, ...], Sum]
    """Each difference counts once, under all its causes together. It may have none."""
    by_customer: dict[str | None, Sum]
    warnings: list[Phrase]
    first: Month
    last: Month
    file: str
    file_sha256: str
    position: int
    hash: str
    """With `position`, the point of the log that all this rests on."""
