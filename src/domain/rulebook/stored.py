"""What stored rulebooks have, and today's do not: older names, and keys that are settled."""

from typing import Any

STORED_AS = {"interpretations": "readings", "interpretation": "reading"}
"""The names under which two keys were first released. Events and JSON keep them, as aliases."""

SETTLED = {
    "peak_judged_by": "own-days",
    "tests_span_contracts": False,
    "season_mrk_overruns_stay": True,
    "season_rk_capped_at_mrk": True,
    "no_load_by_days": True,
}
"""Interpretations that were once a choice, each with its only right value."""


def without_the_settled(content: dict[str, Any]) -> dict[str, Any]:
    """Return a stored rulebook's content without the interpretations that are no choice now."""
    section = STORED_AS["interpretations"]
    stated = content.get(section, {})
    return content | {section: {key: stated[key] for key in stated if key not in SETTLED}}
