"""The screens. Each module has a `router` with its pages and its forms."""

from . import (
    changes,
    closing,
    customers,
    files,
    invoices,
    month,
    point_forms,
    points,
    readings,
    sending,
    settings,
    start,
)

ALL = (
    changes,
    closing,
    customers,
    files,
    invoices,
    month,
    point_forms,
    points,
    readings,
    sending,
    settings,
    start,
)
