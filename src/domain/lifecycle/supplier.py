"""Switching the supplier."""

from typing import Literal

from ..commands import DatedCommand
from ..events import Change
from ..fields import Name


class SwitchSupplier(DatedCommand):
    """Switch the supplier."""

    command: Literal["switch-supplier"] = "switch-supplier"
    supplier: Name


class SupplierSwitched(Change):
    TOPIC = "contract.supplier-switched"
    SLOT = "supplier"
    supplier: str
