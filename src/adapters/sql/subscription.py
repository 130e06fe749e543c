"""The eventsourcing library's subscription to a recorder, by asking it again and again."""

import time

from eventsourcing.persistence import ApplicationRecorder, Notification, Subscription

_POLL_SECONDS = 0.1


class PollingSubscription(Subscription[ApplicationRecorder]):
    def __next__(self) -> Notification:
        while not self._has_been_stopped:
            for found in self._recorder.select_notifications(
                self._last_notification_id, 1, topics=self._topics, inclusive_of_start=False
            ):
                self._last_notification_id = found.id
                return found
            time.sleep(_POLL_SECONDS)
        raise StopIteration
