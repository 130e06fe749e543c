"""Switching the supplier, who sells the electricity that the operator distributes."""

from typing import Literal

from pydantic import Field

from ..commands import DatedCommand
from ..documents import Breach
from ..events import Change, ContractChange
from ..fields import Name, Payer
from ..law import Law
from ..rules import ContractChecks, PointCase
from ..state import Contracted, Terms

WHO_PAYS = "who gets the invoices; the customer if absent"


class SwitchSupplier(DatedCommand):
    """Switch the supplier."""

    command: Literal["switch-supplier"] = "switch-supplier"
    supplier: Name
    payer: Payer | None = Field(default=None, description=WHO_PAYS)


class SupplierSwitched(ContractChange):
    TOPIC = "contract.supplier-switched"
    SLOT = "supplier"
    supplier: str
    payer: Payer | None = None

    def new_terms(self, state: Contracted, law: Law) -> Terms:
        return state.terms._replace(
            supplier=self.supplier, switched=self.effective, supplier_pays=self.payer == "supplier"
        )


def not_with_a_switch(case: PointCase[Change]) -> Breach | None:
    """A rule for other subjects: some decisions allow no other change on the day of a switch."""
    frozen, terms = case.book.rk.frozen_by_switch, case.state.terms
    if frozen and terms and terms.switched == case.day:
        return case.breach("supplier-switch", frozen.clause, day=case.day)
    return None


RULES = {SupplierSwitched: ContractChecks()}
