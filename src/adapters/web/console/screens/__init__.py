"""The screens. Each module has a `router` with its pages and its forms."""

from . import (
    access,
    changes,
    closing,
    customers,
    files,
    invoices,
    month,
    point_forms,
    points,
    portal,
    prices,
    readings,
    requests,
    sending,
    settings,
    start,
)

ALL = (
    access,
    changes,
    closing,
    customers,
    files,
    invoices,
    month,
    point_forms,
    points,
    portal,
    prices,
    readings,
    requests,
    sending,
    settings,
    start,
)
