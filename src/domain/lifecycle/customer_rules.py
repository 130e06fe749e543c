"""When a contract may start, be handed over, or end."""

from ..documents import Breach
from ..events import Change
from ..subject import Subject
from ..timeline.rules import PointChecks, Situation, breach, fields_suit_the_level
from ..timeline.state import has_contract
from ..values.names import canonical
from . import rate_rules, rk_rules
from .customer import ContractEnded, ContractStarted, CustomerChanged


def no_contract_runs(situation: Situation[ContractStarted]) -> Breach | None:
    if running := situation.state.contract:
        day = situation.request.effective
        return breach("contract-running", customer=running.customer, day=day)
    return None


def a_contract_ran_the_day_before(situation: Situation[Change]) -> Breach | None:
    request = situation.request
    if not has_contract(situation.timeline.before(request.effective)):
        return breach("no-contract-before", point=request.point, day=request.effective)
    return None


def another_customers_contract_runs_on(situation: Situation[CustomerChanged]) -> Breach | None:
    request, running = situation.request, situation.state.contract
    before = situation.timeline.before(request.effective)
    if not running or not before or running != before.contract:
        return breach("no-contract", point=request.point, day=request.effective)
    if canonical(request.customer) == canonical(running.customer):
        return breach("same-customer", customer=request.customer)
    return None


def there_is_a_supplier_to_pay(
    situation: Situation[ContractStarted | CustomerChanged],
) -> Breach | None:
    request, terms = situation.request, situation.state.terms
    supplier = (
        request.supplier if isinstance(request, ContractStarted) else terms and terms.supplier
    )
    return breach("no-supplier-to-pay") if request.payer == "supplier" and not supplier else None


SUBJECT = Subject(
    rules={
        ContractStarted: PointChecks(
            preconditions=(
                no_contract_runs,
                fields_suit_the_level,
                rk_rules.opening_rk_is_within_mrk,
                there_is_a_supplier_to_pay,
            ),
            rules=(
                *rk_rules.FOR_ANY_RK,
                rate_rules.is_named,
                *rate_rules.FOR_ANY_RATE,
                rate_rules.first_rate_needs_no_grant,
                rate_rules.short_connections_within_limit,
            ),
        ),
        CustomerChanged: PointChecks(
            preconditions=(
                a_contract_ran_the_day_before,
                another_customers_contract_runs_on,
                fields_suit_the_level,
                there_is_a_supplier_to_pay,
            ),
            rules=(*rate_rules.FOR_ANY_RATE, rate_rules.rate_needs_no_grant),
        ),
        ContractEnded: PointChecks(preconditions=(a_contract_ran_the_day_before,)),
    },
)
