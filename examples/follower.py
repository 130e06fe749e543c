"""A follower from the eventsourcing library, which keeps what each customer has been billed.

python examples/follower.py STORE

The library stores the follower's accounts together with its place in the feed, so each document
counts once. Set PERSISTENCE_MODULE and the like, as its manual says, to keep them between runs.
"""

import sys
from decimal import Decimal
from uuid import NAMESPACE_URL, UUID, uuid5

from eventsourcing.application import AggregateNotFoundError, ProcessingEvent
from eventsourcing.dispatch import singledispatchmethod
from eventsourcing.domain import Aggregate, DomainEventProtocol, event
from eventsourcing.system import Follower
from kapacita import Ledger
from kapacita.events import CorrectionIssued, EventMapper, StatementIssued


class Account(Aggregate):
    def __init__(self, customer: str) -> None:
        self.customer = customer
        self.billed = Decimal(0)

    @staticmethod
    def create_id(customer: str) -> UUID:
        return uuid5(NAMESPACE_URL, f"/accounts/{customer}")

    @event("Billed")
    def bill(self, amount: Decimal) -> None:
        self.billed += amount


class Accounts(Follower[UUID]):
    topics = (StatementIssued.TOPIC, CorrectionIssued.TOPIC)

    @singledispatchmethod
    def policy(
        self, domain_event: DomainEventProtocol[UUID], processing_event: ProcessingEvent[UUID]
    ) -> None:
        if isinstance(domain_event, StatementIssued | CorrectionIssued):
            account = self.account_of(domain_event.document.customer)
            account.bill(domain_event.document.total)
            processing_event.collect_events(account)

    def account_of(self, customer: str) -> Account:
        try:
            return self.repository.get(Account.create_id(customer))
        except AggregateNotFoundError:
            return Account(customer)


def following(ledger: Ledger) -> Accounts:
    accounts = Accounts()
    accounts.follow("kapacita", ledger.notification_log())
    accounts.mappers["kapacita"] = EventMapper()
    return accounts


def main(store: str) -> None:
    with Ledger.open(store, create=False) as ledger:
        accounts = following(ledger)
        accounts.pull_and_process("kapacita")  # call it again whenever you want to catch up
        periods = (period for timeline in ledger.timelines().values() for period in timeline)
        for customer in sorted({period.customer for period in periods if period.customer}):
            print(f"{customer}: {accounts.account_of(customer).billed} €")


if __name__ == "__main__":
    main(*sys.argv[1:])
