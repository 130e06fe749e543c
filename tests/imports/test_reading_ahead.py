"""The next block of meter data is made in a thread, and the clerk must not notice."""

import threading

import pytest
from kapacita.adapters.imports.meter.read_ahead import one_ahead
from kapacita.locales import language, speaking


def test_a_fault_comes_after_the_blocks_before_it_and_in_the_clerks_language():
    def blocks():
        yield from (1, 2)
        raise ValueError(language())

    taken = []
    with speaking("sk"), pytest.raises(ValueError, match=r"^sk$"):
        taken.extend(one_ahead(blocks()))
    assert taken == [1, 2]


def test_a_reader_that_gives_up_leaves_no_thread_and_reads_no_further():
    blocks = iter(range(1, 10))
    for _ in one_ahead(blocks):
        break
    assert [t for t in threading.enumerate() if t.name.startswith("kapacita-meter")] == []
    assert next(blocks) == 3
