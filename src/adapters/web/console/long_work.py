"""Pages and files that may take long to make. Quick ones come at once, and others show progress."""

import shutil
import tempfile
import weakref
from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import copy
from pathlib import Path
from typing import TypeVar

from fastapi import APIRouter, Response
from fastapi.responses import FileResponse

from ..roles import EVERY_ROLE, allow
from .jobs import Job
from .page import Page, ThePage

T = TypeVar("T")
PATIENCE = 2.0
"""The seconds for which a request waits for its job, before it shows the progress."""

router = APIRouter()


def at_work(page: Page, job: Job) -> Page:
    """Return the page with a ledger that tells the job of its progress."""
    working = copy(page)
    working.ledger = page.ledger.acting_as(page.visitor.name, progress=job.count)
    working.job = job
    return working


def counted(page: Page, what: str, items: Iterable[T], total: int) -> Iterator[T]:
    """Yield the items, and tell the page's job of each."""
    for item in items:
        yield item
        if page.job:
            page.job.count(what, 1, total)


def progress_page(page: Page, job: Job) -> Response:
    return page.render("progress.html", job=job, running=[])


def long_read(
    page: Page,
    title: str,
    work: Callable[[Page], T],
    show: Callable[[T], Response],
    *,
    paged_by: Iterable[str] = (),
) -> Response:
    """Show what `work` finds. Its result serves this address until the store or the day moves.

    `paged_by` names what in the query only picks a part of that result.
    """
    left_out = dict.fromkeys(("fetch", "draft", *paged_by))
    state, address = (page.ledger.head(), page.today), page.here(**left_out)
    job = page.jobs.start(
        page.visitor,
        f"{page.lang} {address}",
        Job(title, address, state=state),
        lambda job: work(at_work(page, job)),
        unless=lambda job: _is_awaited(job, page) or (job.state == state and not job.error),
    )
    if not job.wait(PATIENCE):
        job.was_slow = True
        return progress_page(page, job)
    job.was_shown, page.is_stale = True, job.state != state
    if job.error:
        raise job.error
    return show(job.result)


def _is_awaited(job: Job, page: Page) -> bool:
    """Such a result is given though others have written since, or it might never be."""
    return (job.was_slow and not job.was_shown) or ("fetch" in page.query and not job.error)


class Download:
    """A file in a private folder, which is removed when its job is forgotten."""

    def __init__(self, name: str) -> None:
        self.folder = Path(tempfile.mkdtemp(prefix="kapacita-"))
        self.name, self.path = name, self.folder / "download"
        self.remarks: Sequence[object] = ()
        weakref.finalize(self, shutil.rmtree, self.folder, ignore_errors=True)


def long_download(
    page: Page, title: str, name: str, write: Callable[[Page, Path], Sequence[object] | None]
) -> Response:
    """Offer the file that `write` makes at a path. It may return sentences on what it left out."""

    def work(working: Page) -> Download:
        made = Download(name)
        made.remarks = write(working, made.path) or ()
        return made

    def show(made: Download) -> Response:
        if "fetch" in page.query and made.path.exists():
            return FileResponse(made.path, filename=made.name)
        return page.render("download.html", title=title, made=made)

    return long_read(page, title, work, show)


@router.get("/work")
@allow(*EVERY_ROLE)
def recent_work(page: ThePage) -> Response:
    jobs = [job for job in page.jobs.of(page.visitor) if job.is_running or job.was_slow]
    return page.render("work.html", jobs=jobs)
