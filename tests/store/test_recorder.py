"""The eventsourcing library's own tests of a recorder, and its repository on our log."""

import threading
from uuid import uuid4

import pytest
import sqlalchemy as sa
from eventsourcing.persistence import IntegrityError, StoredEvent
from eventsourcing.tests import persistence
from kapacita.adapters.sql.engines import url_of
from kapacita.adapters.sql.schema import Tables
from kapacita.adapters.sql.store import OwnStore
from kapacita.adapters.sql.subscription import PollingSubscription
from stories import engine_of, fleet


class OneCallOneTransaction:
    def __init__(self, url):
        self.store = OwnStore(url_of(url), Tables("kapacita_", None), 60, create=True)

    def __getattr__(self, name):
        def call(*arguments, **options):
            try:
                with (
                    self.store.writing() if name == "insert_events" else self.store.reading() as log
                ):
                    return getattr(log, name)(*arguments, **options)
            except Exception as error:
                raise error.__context__ or error from None

        return call


class LibraryCase(persistence.ApplicationRecorderTestCase):
    __test__ = False

    def create_recorder(self):
        return self.recorder


@pytest.fixture
def recorder(url):
    made = OneCallOneTransaction(url)
    yield made
    made.store.close()


@pytest.mark.parametrize("name", ["test_insert_select", "test_concurrent_no_conflicts"])
def test_the_librarys_own_tests_pass(recorder, name):
    case = LibraryCase(name)
    case.recorder = recorder
    getattr(case, name)()


def test_a_stream_cannot_skip_a_version(recorder):
    stream = uuid4()
    recorder.insert_events([StoredEvent(stream, 1, "topic", b"{}")])
    for versions in ([3], [2, 4]):
        with pytest.raises(IntegrityError):
            recorder.insert_events([StoredEvent(stream, n, "topic", b"{}") for n in versions])
    assert recorder.max_notification_id() == 1


def test_the_librarys_environment_variables_have_no_say(ledger, monkeypatch):
    monkeypatch.setenv("PERSISTENCE_MODULE", "no.such.module")
    ledger.submit_all(fleet(1))
    assert ledger.verify().position == 4


def test_a_subscription_waits_for_the_next_event_until_it_is_stopped(recorder):
    first, second = (StoredEvent(uuid4(), 1, "topic", b"{}") for _ in range(2))
    recorder.insert_events([first])
    with PollingSubscription(recorder) as subscription:
        assert next(subscription).originator_id == first.originator_id
        later = threading.Timer(0.2, recorder.insert_events, [[second]])
        later.start()
        assert next(subscription).originator_id == second.originator_id
        later.join()
        subscription.stop()
        assert list(subscription) == []


def test_the_catalogues_indexes_leave_out_the_rows_that_have_no_value(ledger, url):
    ledger.submit_all(fleet(1))
    indexes = sa.inspect(engine_of(url)).get_indexes("kapacita_catalogue")
    partial = {
        index["column_names"][0]: str(value).strip("()")
        for index in indexes
        for option, value in index["dialect_options"].items()
        if option.endswith("_where")
    }
    assert partial == {name: f"{name} IS NOT NULL" for name in ("shelf", "reference", "document")}
