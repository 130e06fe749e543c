"""A small back-office that keeps its own tickets and Kapacita's ledger in one transaction.

python examples/back_office.py [DATABASE_URL]
"""

import sys
from datetime import UTC, date, datetime

from kapacita import (
    AdoptRulebook,
    ApproveRequest,
    ChangeRk,
    CloseMonth,
    Connect,
    Ledger,
    LodgeRequest,
    Reading,
    StartContract,
)
from sqlalchemy import create_engine, func, select
from sqlalchemy.orm import DeclarativeBase, Mapped, Session, mapped_column


class Base(DeclarativeBase):
    pass


class Ticket(Base):
    __tablename__ = "tickets"
    request: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    answer: Mapped[str]


class Invoice(Base):
    __tablename__ = "invoices"
    document: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    cents: Mapped[int]


def ledger_of(session: Session, user: str, day: int) -> Ledger:
    """A real host gives no clock. This one lives through some days of February 2018."""
    return Ledger.join(session, by=user, clock=lambda: datetime(2018, 2, day, 9, tzinfo=UTC))


def set_up(ledger: Ledger) -> None:
    start = date(2018, 1, 1)
    ledger.submit(AdoptRulebook(rulebook="0101/2017/E"))
    for point, customer, rk in (("P1", "Foundry", 600), ("P2", "Mill", 300)):
        opening = [
            Connect(point=point, effective=start, voltage="VN", metering="A", mrk_kw=1000),
            StartContract(point=point, effective=start, customer=customer, rk_kw=rk),
            Reading(point=point, month="2018-01", kwh=100_000, max_kw=280),
        ]
        ledger.submit_all(opening, atomic=True)
    ledger.submit(CloseMonth(month="2018-01"))


def show_points(ledger: Ledger, on: str) -> None:
    for state in ledger.find_points(on=on, limit=20):
        print(f"{state.point}, {state.customer}: RK {state.rk} {state.unit} on {on}")


def decide(session: Session, ledger: Ledger) -> None:
    """The ticket and the ledger's events are stored together, or not at all."""
    for waiting in ledger.requests(status="waiting"):
        print(f"#{waiting.position} waits since {waiting.received}: {waiting.what}")
        refusal = ledger.submit(ApproveRequest(request=waiting.position)).refusal
        answer = f"No. {refusal.message} Try {refusal.earliest}." if refusal else "Yes."
        session.merge(Ticket(request=waiting.position, answer=answer))
        print(answer)


def invoice_new_documents(session: Session) -> int:
    """Asking after the last number that we hold misses none and repeats none."""
    last = session.scalar(select(func.max(Invoice.document))) or 0
    documents = Ledger.join(session).documents(after=last)
    session.add_all(Invoice(document=d.number, cents=int(d.total * 100)) for d in documents)
    return len(documents)


def main(url: str = "sqlite://") -> None:
    engine = create_engine(url)
    Base.metadata.create_all(engine)
    with Session(engine) as session, session.begin():
        set_up(ledger_of(session, "office", day=2))
        show_points(ledger_of(session, "office", day=2), on="2018-02-02")
    with Session(engine) as session, session.begin():
        for point, rk in (("P1", 700), ("P2", 250)):
            asked = ChangeRk(point=point, effective="2018-03-01", rk_kw=rk)
            ledger_of(session, "portal", day=20).submit(LodgeRequest(request=asked))
    with Session(engine) as session, session.begin():
        office = ledger_of(session, "office", day=27)  # after the deadline, but they asked in time
        decide(session, office)
        show_points(office, on="2018-03-01")
    for _ in range(2):
        with Session(engine) as session, session.begin():
            print("New invoices:", invoice_new_documents(session))
    engine.dispose()


if __name__ == "__main__":
    main(*sys.argv[1:])
