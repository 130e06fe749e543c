"""A small back-office that keeps its own tickets and Kapacita's ledger in one transaction.

python examples/back_office.py [DATABASE_URL]
"""

import sys
from datetime import date

from kapacita import AdoptRulebook, ChangeRk, CloseMonth, Connect, Ledger, Reading, StartContract
from sqlalchemy import create_engine, func, select
from sqlalchemy.orm import DeclarativeBase, Mapped, Session, mapped_column


class Base(DeclarativeBase):
    pass


class Ticket(Base):
    __tablename__ = "tickets"
    id: Mapped[int] = mapped_column(primary_key=True)
    answer: Mapped[str]


class Invoice(Base):
    __tablename__ = "invoices"
    document: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    cents: Mapped[int]


def answer(session: Session, request: ChangeRk) -> str:
    """The ticket and the ledger's event are stored together, or not at all."""
    refusal = Ledger.join(session, by="front desk").submit(request).refusal
    ticket = Ticket(answer=f"No. {refusal.message} Try {refusal.earliest}." if refusal else "Yes.")
    session.add(ticket)
    return ticket.answer


def invoice_new_documents(session: Session) -> int:
    """Asking after the last number that we hold misses none and repeats none."""
    last = session.scalar(select(func.max(Invoice.document))) or 0
    documents = Ledger.join(session).documents(after=last)
    session.add_all(Invoice(document=d.number, cents=int(d.total * 100)) for d in documents)
    return len(documents)


def main(url: str = "sqlite://") -> None:
    engine = create_engine(url)
    Base.metadata.create_all(engine)
    start = date(2018, 1, 1)
    with Session(engine) as session, session.begin():
        Ledger.join(session).submit_all(
            [
                AdoptRulebook(rulebook="0101/2017/E"),
                Connect(point="P1", effective=start, voltage="VN", metering="A", mrk_kw=1000),
                StartContract(point="P1", effective=start, customer="Foundry", rk_kw=600),
                Reading(point="P1", month="2018-01", kwh=200_000, max_kw=580),
                CloseMonth(month="2018-01"),
            ]
        )
    for rk in (500, 700):
        with Session(engine) as session, session.begin():
            asked = ChangeRk(point="P1", received="2018-02-10", effective="2018-03-01", rk_kw=rk)
            print(answer(session, asked))
    for _ in range(2):
        with Session(engine) as session, session.begin():
            print("New invoices:", invoice_new_documents(session))
    engine.dispose()


if __name__ == "__main__":
    main(*sys.argv[1:])
