"""The executor that runs a ledger's work on workers, which open the store themselves."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache, partial

from ...application.store.executor import Part, Result
from ...application.store.reader import OperatorCache, Reader
from ...domain.errors import StoreError
from ...locales import tell
from ..sql.engines import shown, url_of
from ..sql.schema import tables_named
from ..sql.store import OwnStore
from .pools import Workers, in_order


@dataclass(frozen=True)
class Address:
    """How another process opens the store."""

    url: str
    prefix: str
    schema: str | None
    wait: float

    def __repr__(self) -> str:
        return "Address(…)"  # Dask logs a failed task's arguments, and the URL has the password


@lru_cache(maxsize=4)
def _opened(address: Address) -> tuple[OwnStore, OperatorCache]:
    tables = tables_named(address.prefix, address.schema)
    return OwnStore(url_of(address.url), tables, address.wait, create=False), OperatorCache()


def _with_reader(
    address: Address, position: int, hash: str, work: Callable[[Reader, Part], Result], part: Part
) -> Result:
    store, cache = _opened(address)
    with store.reading() as log:
        if log.hash_at(position) != hash:
            raise StoreError(tell("workers.other-log", store=shown(store.url)))
        return work(Reader(log, position, cache), part)


@dataclass(frozen=True)
class WorkerExecutor:
    """An executor whose workers only read, at the caller's position. The caller alone writes."""

    workers: Workers
    address: Address

    def __call__(
        self, work: Callable[[Reader, Part], Result], reader: Reader, parts: Iterable[Part]
    ) -> Iterator[Result]:
        mark = reader.position, reader.log.hash_at(reader.position)
        return in_order(self.workers, partial(_with_reader, self.address, *mark, work), parts)
