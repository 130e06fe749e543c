"""The last day to ask, free of the connection fee, for an RK or MRK that was given up."""

from collections.abc import Iterator

from ...domain.lifecycle.connection import PointUpdated
from ...domain.lifecycle.mrk import MrkReduced
from ...domain.lifecycle.rk import RkAgreed
from ..agenda.task import Outlook, Task


def tasks(outlook: Outlook) -> Iterator[Task]:
    for slot, change in outlook.point.changes.items():
        until = (
            change.free_return_until
            if isinstance(change, RkAgreed | MrkReduced | PointUpdated)
            else None
        )
        if until and outlook.includes(until):
            yield outlook.task(until, "free-return", about=slot, day=change.effective)
