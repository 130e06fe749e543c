"""A request must not make any later change unlawful."""

from stories import METSA, Point


def test_a_request_is_refused_for_a_wait_that_it_breaks_many_changes_later(story):
    """A 12-month term from March renews in March, so the fall in January would be within it."""
    point = Point(story, METSA, until="2022-12-31", rk_kw=400, rk_type=1)
    point.accepts("change-rk", "2018-12-01", "2019-01-01", rk_kw=500, rk_type=12)
    for month, kw in (("2019-06", 600), ("2020-02", 700), ("2020-09", 800)):
        point.accepts("change-rk", "2018-12-01", f"{month}-01", rk_kw=kw)
    point.accepts("change-rk", "2018-12-01", "2022-01-01", rk_kw=500)
    earlier = {"point": "P1", "received": "2018-02-01", "effective": "2018-03-01", "rk_kw": 450}
    refusal = story.ledger.submit({"command": "change-rk", "rk_type": 12, **earlier}).refusal
    assert (refusal.code, refusal.why.values["day"]) == ("undoes-later-change", "2022-01-01")
