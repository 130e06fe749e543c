"""The ledger's commands and queries, over any store."""

from .bills import Bills
from .closings import Closings
from .grants import Grants
from .invoices import Invoices
from .log import LogQueries
from .network import Network
from .points import Points
from .requests import WaitingRequests


class CoreLedger(Bills, Closings, Grants, Invoices, LogQueries, Network, Points, WaitingRequests):
    """A host has one object to call, and each of these gives it the methods of one job."""
