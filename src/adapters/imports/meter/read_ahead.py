"""Making the next block in a thread, while the caller works on the last.

polars frees the interpreter as it works, so the two can use two cores.
"""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from typing import TypeVar

T = TypeVar("T")


def one_ahead(blocks: Iterator[T]) -> Iterator[T]:
    """An error comes in its turn. Dropping the result waits for the block that is being made."""
    context = copy_context()  # it has the language of errors

    def following() -> T | None:
        return context.run(next, blocks, None)

    block = following()
    with ThreadPoolExecutor(1, "kapacita-meter") as thread:
        while block is not None:
            ahead = thread.submit(following)
            yield block
            block = ahead.result()
