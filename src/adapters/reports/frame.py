"""The lines that are due, as a polars frame."""

from collections.abc import Iterable

import polars as pl

from ...application.queries.lines import LineDue

_FIGURE = pl.Decimal(38, 10)  # a line's figures have no more decimals, so none is rounded
_SCHEMA = pl.Schema(
    dict.fromkeys(LineDue._fields, pl.String)
    | dict.fromkeys(("quantity", "price", "vat_percent"), _FIGURE)
    | dict.fromkeys(("share", "share_of", "tested_year"), pl.Int32)
    | {"amount": pl.Decimal(38, 2), "complete": pl.Boolean}
)


def as_frame(parts: Iterable[list[LineDue]]) -> pl.DataFrame:
    frames = (pl.DataFrame(rows, schema=_SCHEMA, orient="row") for rows in parts)
    return pl.concat([pl.DataFrame(schema=_SCHEMA), *frames])
