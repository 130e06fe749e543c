"""A clerk and the requests that wait."""

from served import lodging, more_rk


def test_a_points_options_say_from_when_and_by_which_last_day(office):
    clerk = office.browser("clerk").opens("/requests").follows("Enter a request").follows("OVEN")
    assert "Raise RK, up to 200 kW From 2026-05-01, if asked by 2026-04-30." in clerk.text
    assert "Lodge it" not in office.browser("viewer").opens("/request", point="OVEN").text


def test_a_clerk_lodges_a_letter_of_last_month_and_only_a_colleague_may_approve_it(office):
    clerk = office.browser("clerk").opens("/request", point="HALL").follows("Lodge it")
    clerk.sends(effective="1. 4. 2026", rk_kw="150", received="20. 3. 2026").confirms()
    assert "Reject the request" in clerk.opens("/requests").follows("Approve").text
    assert office.ledger.point("HALL").rk == 100
    owner = office.browser("owner").opens("/requests").follows("Approve").confirms()
    assert office.ledger.point("HALL").rk == 150
    assert "150 kW" in owner.follows("Open the letter").page.text


def test_a_late_request_can_be_lodged_all_the_same_and_its_letter_gives_the_reason(office):
    clerk = office.browser("clerk").opens("/do/lodge-change-rk", point="HALL")
    assert "This cannot be done" in clerk.sends(effective="2026-04-01", rk_kw="150").text
    assert "would be refused" in clerk.sends(anyway="yes").text
    clerk.confirms().follows("Requests").follows("Reject")
    assert "is missing" in clerk.sends().text
    clerk.sends(reason="<i>Too late.</i>").confirms()
    assert "&lt;i&gt;Too late." in clerk.follows("Open the letter").page.text
    assert "No request is waiting" in clerk.opens("/requests").text


def test_the_requests_as_they_were_known_offer_no_decision(office):
    lodged = office.ledger.submit(lodging(more_rk()))
    office.ledger.submit({"command": "reject-request", "request": lodged.position, "reason": "No."})
    then = office.browser("clerk").opens("/requests", known=lodged.position).text
    assert "An RK of 120 kW from 2026-06-01. waiting" in then
    assert "Reject" not in then.replace("Rejected", "")
