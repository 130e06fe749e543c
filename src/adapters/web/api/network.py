"""The queries about the network as a whole."""

import pathlib
from tempfile import TemporaryDirectory
from typing import Annotated

from fastapi import APIRouter, Path, Query, Response
from fastapi.responses import FileResponse
from starlette.background import BackgroundTask

from .... import Balance, InputError, Quantity
from ..context import TheLedger
from ..roles import STAFF, allow
from .answers import Answer, Page
from .parameters import KnownAt, SomeMonths, Text

router = APIRouter(tags=["network"])

By = Annotated[str, Query(max_length=60, description="Any of year,month,level,rate,supplier,use.")]


@router.get("/balance", response_model=Page[Balance])
@allow(*STAFF)
def balance(months: SomeMonths, ledger: TheLedger, answer: Answer, known_at: KnownAt) -> Response:
    """List for each month the energy that came in, went out and was lost."""
    return answer.all(ledger.balance(months, known_at=known_at))


@router.get("/quantities", response_model=Page[Quantity])
@allow(*STAFF)
def quantities(
    months: SomeMonths,
    ledger: TheLedger,
    answer: Answer,
    known_at: KnownAt,
    by: By = "month",
    operator: Text = None,
) -> Response:
    """List the points, the energy and the money that are due as now known, in groups."""
    return answer.all(ledger.quantities(months, by=by, operator=operator, known_at=known_at))


@router.get(
    "/archives/{year}",
    response_class=Response,
    responses={200: {"content": {"application/zip": {}}, "description": "The file."}},
)
@allow(*STAFF)
def archive(year: Annotated[int, Path(ge=1, le=9999)], ledger: TheLedger) -> Response:
    """Download a year's archive: an export, the rulebooks, the journal and each invoice's files."""
    folder = TemporaryDirectory(prefix="kapacita-")  # it goes with this object, whatever happens
    path = pathlib.Path(folder.name) / f"{year}.zip"
    if failed := ledger.archive(year, path).failed:
        folder.cleanup()
        raise InputError(failed.values())  # or it would pass for a whole one
    return FileResponse(path, filename=path.name, background=BackgroundTask(folder.cleanup))
