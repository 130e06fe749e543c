"""The point at which the park draws from upstream is read like any other, and billed by nobody."""

from decimal import Decimal

import pytest
from park import VAT

GATE = {"point": "GATE", "effective": "2026-01-01", "voltage": "VN", "metering": "A"}


@pytest.fixture
def upstream(park):
    """The park's own contract upstream has an RK of 600 kW, at 6 € a kW."""
    park.adopts(VAT, operator="zsd")
    park.does("connect", **GATE, mrk_kw=1000, boundary=True, operator="zsd")
    park.does("start-contract", point="GATE", effective="2026-01-01", customer="default", rk_kw=600)
    return park


def kinds(park, on):
    return [(each.point, each.kind) for each in park.ledger.agenda(on=on) if each.point == "GATE"]


def test_it_is_in_no_closing_invoice_or_total_but_has_a_bill_of_its_own(upstream):
    park, ledger = upstream, upstream.ledger
    park.reads("2026-01")
    checklist = ledger.checklist("2026-01")
    assert (checklist.summary.statements, checklist.missing, checklist.uncontracted) == (1, (), ())
    park.closes("2026-01")
    assert [str(each.net) for each in park.invoices("2026-01")] == ["740.00"]
    assert "GATE" not in {each.point for each in ledger.statements("2026-01")}
    assert "GATE" not in set(ledger.lines("2026-01")["point"])
    assert ledger.checklist("2026-01").summary.held_back == 0
    (own,) = ledger.statements("2026-01", point="GATE")
    assert (own.closed, own.total) == (False, Decimal("4600.20"))  # (3600 + 140) × 1.23


def test_the_other_commands_need_not_name_the_operator(upstream):
    upstream.lets("HALL-2", "kovo")
    upstream.does("configure", number_prefix=77)
    upstream.does("set-price", name="Water", effective="2026-01-01", per_month=5)
    upstream.adopts(VAT, first="2026-07-01")
    assert upstream.ledger.settings().number_prefix == 77
    assert [each.operator for each in upstream.ledger.adoptions()] == ["default", "zsd", "default"]
    assert upstream.ledger.verify().ok


def test_a_company_with_tenants_of_its_own_is_not_upstream(upstream):
    upstream.lets("HALL-2", "kovo", operator="zsd")
    assert upstream.asks("configure", number_prefix=77).refusal.code == "which-operator"


def test_one_import_may_set_up_the_boundary_and_go_on_without_the_operator(park):
    park.adopts(VAT, operator="zsd")
    connect = {"command": "connect", "received": "2026-01-01", "mrk_kw": 100, **GATE}
    outcomes = park.ledger.submit_all(
        [
            connect | {"point": "EARLY"},
            connect | {"boundary": True, "operator": "zsd"},
            connect | {"point": "LATE"},
        ]
    )
    assert [each.refusal and each.refusal.code for each in outcomes] == [
        "which-operator",
        None,
        None,
    ]


def test_the_invoice_from_upstream_is_audited_and_the_parks_own_rk_is_planned(upstream, tmp_path):
    upstream.reads("2026-01")
    billed = tmp_path / "zsd.csv"
    billed.write_text(
        "point,month,kind,amount\n"
        "GATE,2026-01,capacity,4200\nGATE,2026-01,energy,100\nGATE,2026-01,losses,40\n"
    )
    found = upstream.ledger.audit(billed)
    assert [(each.kind, abs(each.difference)) for each in found.differences] == [("capacity", 600)]
    assert "audit.points-lacking" not in [each.key for each in found.warnings]
    plan = upstream.ledger.plan("GATE", "2027-01", on="2026-12-01", peaks={"2027-01": 500})
    assert (plan.unchanged, plan.planned) == (3600, 3000)


def test_without_a_contract_its_readings_are_asked_for_and_are_nobodys_unbilled_energy(park):
    park.does("connect", **GATE, mrk_kw=1000, boundary=True)
    assert kinds(park, "2026-02-02") == [("GATE", "missing-reading")]
    assert "GATE" in [each.point for each in park.ledger.reading_sheet("2026-01").due]
    park.reads("2026-01")
    assert kinds(park, "2026-02-02") == []
    assert park.ledger.checklist("2026-01").uncontracted == ()


def test_a_boundary_that_was_billed_as_a_tenant_is_taken_back_by_a_credit_note(park):
    park.registers("park")
    park.lets("GATE", "park")
    park.bills("2026-01")
    park.does("mend-point", point="GATE", boundary=True)
    park.closes("2026-01")
    assert [(each.type, str(each.net)) for each in park.invoices("2026-01")] == [
        ("credit-note", "740.00")
    ]
    assert [each.net for each in park.ledger.quantities("2026-01")] == [740]


def test_a_list_that_came_before_the_boundary_is_known_when_it_comes_again(park, tmp_path):
    (listed := tmp_path / "points.csv").write_text(
        "point,effective,voltage,metering,mrk_kw,customer,rk_kw\nH2,2026-01-01,VN,A,200,kovo,100\n"
    )
    first = park.ledger.load(listed)
    park.adopts(VAT, operator="zsd")
    park.does("connect", **GATE, mrk_kw=1000, boundary=True, operator="zsd")
    again = park.ledger.load(listed)
    assert (first.accepted, again.accepted, again.refusals) == (2, 0, [])
