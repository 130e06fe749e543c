"""What must be true before any law is asked. An opening position is checked by these alone."""

from datetime import date

from ..calendar import DAY
from ..documents import Breach
from ..events import Change
from ..lifecycle.adapt import AdaptGranted
from ..lifecycle.connection import PointUpdated
from ..lifecycle.customer import ContractEnded, ContractStarted, CustomerChanged
from ..lifecycle.mrk import MrkChanged
from ..lifecycle.rate import RateRebilled
from ..lifecycle.relief import ReliefGranted
from ..lifecycle.rk import RkAgreed, RkImposed
from ..lifecycle.season import SeasonGranted
from ..lifecycle.trial import TrialExtended, TrialStarted
from ..state import State, Timeline
from .case import breach

# A season may come first, so that a new contract can start at the seasonal minimum.
_NEED_NO_CONTRACT = (MrkChanged, PointUpdated, SeasonGranted)
_NEED_A_RULEBOOK = (
    TrialStarted,
    TrialExtended,
    AdaptGranted,
    SeasonGranted,
    ReliefGranted,
    RkImposed,
    RateRebilled,
)


def day_concerned(request: Change, timeline: Timeline) -> date:
    """A season is judged on the last of its year's days under contract."""
    if isinstance(request, SeasonGranted):
        start = request.effective
        end = start.replace(year=start.year + 1)
        pieces = timeline.contracted(start, end)
        return (pieces[-1].end if pieces else end) - DAY
    return request.effective


def check_facts(
    request: Change, timeline: Timeline, state: State, *, lawless: bool
) -> Breach | None:
    day = request.effective
    if isinstance(request, ContractStarted):
        if state.terms:
            return breach("contract-running", customer=state.terms.contract.customer, day=day)
    elif isinstance(request, ContractEnded | CustomerChanged):
        if found := _no_contract_to_end(request, timeline, state):
            return found
    elif not state.terms and not isinstance(request, _NEED_NO_CONTRACT):
        return breach("no-contract", point=request.point, day=day)
    if lawless and isinstance(request, _NEED_A_RULEBOOK):
        return breach("no-rulebook", day=day)
    return _wrong_level(request, state) or (_above_mrk(request, state) if lawless else None)


def _no_contract_to_end(
    request: ContractEnded | CustomerChanged, timeline: Timeline, state: State
) -> Breach | None:
    day = request.effective
    before = timeline.before(day)
    contract = before.contract if before else None
    if not contract:
        return breach("no-contract-before", point=request.point, day=day)
    if isinstance(request, CustomerChanged):
        if state.contract != contract:
            return breach("no-contract", point=request.point, day=day)
        if request.customer == contract.customer:
            return breach("same-customer", customer=request.customer)
    return None


def _wrong_level(request: Change, state: State) -> Breach | None:
    if state.voltage != "NN":
        for field in ("rk_a", "breaker", "rate"):
            if getattr(request, field, None) is not None:
                return breach("only-on-nn", name=field, level=state.voltage)
    return None


def _above_mrk(request: Change, state: State) -> Breach | None:
    if isinstance(request, ContractStarted | RkAgreed):
        mrk = state.mrk
        asked = mrk.asked(request.rk_kw, request.rk_a)
        if asked is not None and asked > mrk.value:
            return breach("rk-above-mrk", rk=asked, mrk=mrk.value, unit=mrk.unit)
    return None
