"""A contract's rate, such as C2 on NN, and the requests that change it."""

from __future__ import annotations

from datetime import date
from typing import Literal

from pydantic import Field

from ..commands import CustomersRequest, DatedCommand
from ..events import ContractChange, Step
from ..subject import Subject
from ..timeline.law import Law
from ..timeline.state import Contracted, HeldRate, State, Terms
from ..values.fields import Name, Remark

A_CHANGE = "change of rate"
"""As a contract counts it among its uses."""


class ChangeRate(CustomersRequest, DatedCommand):
    """Change the rate of a point."""

    command: Literal["change-rate"] = "change-rate"
    rate: Name
    by_agreement: bool = Field(
        default=False, description="the operator agreed to an earlier change"
    )
    changed_use: bool = Field(default=False, description="a household's use has changed")


class RebillRate(CustomersRequest, DatedCommand):
    """Put a point on its rightful rate, backwards."""

    command: Literal["rebill-rate"] = "rebill-rate"
    rate: Name
    reason: Remark


class RateChanged(ContractChange):
    TOPIC = "contract.rate-changed"
    STEP = Step.RATE
    SLOT = "rate"
    rate: str
    by_agreement: bool = False
    changed_use: bool = False

    def new_terms(self, state: Contracted, law: Law) -> Terms:
        name, day = _own_name(self.rate, self.effective, law), self.effective
        if name == state.terms.rate.name:
            return state.terms
        terms = state.terms._replace(rate=HeldRate(name, since=day, event=self.position))
        return terms.with_use(A_CHANGE, day)


class RateRebilled(ContractChange):
    TOPIC = "contract.rate-rebilled"
    STEP = Step.REBILLED_RATE
    SLOT = "rebill"
    rate: str
    reason: str

    def new_terms(self, state: Contracted, law: Law) -> Terms:
        """A rebilling is no change of the customer's, so it starts no wait."""
        name = _own_name(self.rate, self.effective, law)
        return state.terms._replace(rate=state.terms.rate._replace(name=name, event=self.position))


def _own_name(asked: str, day: date, law: Law) -> str:
    book = law.judging(day)
    return book.rate_following(asked) if book else asked


def following_the_rulebook(state: State) -> State:
    """A rate that the day's rulebook abolishes becomes the one that replaces it."""
    terms, book = state.terms, state.book
    if not terms or not book or not terms.rate.name:
        return state
    name = book.rate_following(terms.rate.name)
    if name == terms.rate.name:
        return state
    return state.with_terms(terms._replace(rate=terms.rate._replace(name=name)))


SUBJECT = Subject(commands=(ChangeRate, RebillRate))
