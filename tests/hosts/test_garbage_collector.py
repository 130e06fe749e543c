"""A ledger collects garbage seldom while it works, and leaves the host's setting as it was."""

import gc

import pytest
from kapacita import InputError, Ledger

ADOPTION = {"command": "adopt-rulebook", "rulebook": "0101/2017/E"}


@pytest.fixture(autouse=True)
def hosts_own():
    before = gc.get_threshold()
    gc.set_threshold(900, 11, 12)
    yield
    gc.set_threshold(*before)


def test_the_hosts_threshold_comes_back_after_a_write_and_after_an_error():
    meanwhile = []
    with Ledger.in_memory(progress=lambda *_: meanwhile.append(gc.get_threshold())) as ledger:
        ledger.submit_all([ADOPTION])
        with pytest.raises(InputError):
            ledger.timeline("NOWHERE")
    assert meanwhile == [(100_000, 11, 12)]
    assert gc.get_threshold() == (900, 11, 12)


@pytest.mark.parametrize("threshold", [0, 500_000])
def test_a_host_that_collects_never_or_more_seldom_keeps_that(threshold):
    gc.set_threshold(threshold)
    meanwhile = []
    with Ledger.in_memory(progress=lambda *_: meanwhile.append(gc.get_threshold()[0])) as ledger:
        ledger.submit_all([ADOPTION])
    assert meanwhile == [threshold] == [gc.get_threshold()[0]]


def test_a_threshold_that_the_host_sets_meanwhile_stays():
    with Ledger.in_memory(progress=lambda *_: gc.set_threshold(5000)) as ledger:
        ledger.submit_all([ADOPTION])
    assert gc.get_threshold() == (5000, 11, 12)
