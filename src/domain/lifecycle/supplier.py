"""Switching the supplier, who sells the electricity that the operator distributes."""

from typing import Literal

from pydantic import Field

from ..commands import CustomersRequest, DatedCommand
from ..documents import Breach
from ..events import Change, ContractChange, Step
from ..subject import Subject
from ..timeline.law import Law
from ..timeline.rules import ContractChecks, PointCase
from ..timeline.state import Contracted, Terms
from ..values.fields import Name, Payer

WHO_PAYS = "who gets the invoices; as before if absent"


class SwitchSupplier(CustomersRequest, DatedCommand):
    """Switch the supplier."""

    command: Literal["switch-supplier"] = "switch-supplier"
    supplier: Name
    payer: Payer | None = Field(default=None, description=WHO_PAYS)
    keep_charges: bool | None = Field(
        default=None, description="whether the agreed charges for each kWh run on"
    )


class SupplierSwitched(ContractChange):
    TOPIC = "contract.supplier-switched"
    STEP = Step.SUPPLIER
    SLOT = "supplier"
    supplier: str
    payer: Payer | None = None
    keeps_payer: bool = False
    """If so, and it states no payer, the one before stays. If not, the customer then pays."""
    keep_charges: bool | None = None

    def new_terms(self, state: Contracted, law: Law) -> Terms:
        terms, day = state.terms, self.effective
        ends_them = self.keep_charges is False
        ended = [each for each in terms.charges if ends_them and each.basis == "per_kwh"]
        return terms._replace(
            supplier=self.supplier,
            switched=day,
            supplier_pays=terms.pays_through_its_supplier(self.payer, keeps_payer=self.keeps_payer),
            charges=tuple(each for each in terms.charges if each not in ended),
            ended_charges=(*terms.ended_charges, *((each.name, self.position) for each in ended)),
        )


def not_with_a_switch(case: PointCase[Change]) -> Breach | None:
    """A rule for other subjects: some decisions allow no other change on the day of a switch."""
    frozen, terms = case.book.rk.frozen_by_switch, case.state.terms
    if frozen and terms and terms.switched == case.day:
        return case.breach("supplier-switch", frozen.clause, day=case.day)
    return None


SUBJECT = Subject(commands=(SwitchSupplier,), rules={SupplierSwitched: ContractChecks()})
