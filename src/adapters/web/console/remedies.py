"""Where to mend what a sentence or a task tells of, and where to stand by it."""

from collections.abc import Sequence

from .... import Month, Phrase, Task
from .forms import Link
from .page import Page

_UNREAD = {"reading", "month", "reading-at-change"}
_UNPRICED = {"rulebook", "price", "rate"}
_FACTS = {"fact", "backup-price", "transformer"}
_ONE_MORE = {"held.meter-unread", "held.days-unread", "held.no-final-reading"}
_FROM_A_FILE = {"held.no-offtake", "held.hours-changed"}
_WAITS = {
    *("seller-unknown", "seller-lacks", "seller-lacks-dic", "buyer-unknown", "foreign-vat-payer"),
    *("vat-without-id", "id-without-vat", "note-without-id", "note-to-forgotten"),
    *("contract-gone", "no-number-left", "too-early"),
}
_OTHER_CODES = {"held.multiplier": "multiplier-changed", "missing.implausible": "above-mrk"}
_ASKED_FOR = {"rk-deadline", "rk-after-trial", "adapt-renewal", "free-return", "trial-ends"}


def lacks_a_reading(why: Sequence[Phrase]) -> bool:
    return any(each.key.removeprefix("missing.") in _UNREAD for each in why)


def _form(page: Page, name: str, /, **given: object) -> Link:
    return Link(page.words.message(f"do-{name}"), page.form_url(name, **given))


def _screen(page: Page, label: str, path: str, /, **query: object) -> Link:
    return Link(page.words.message(label), page.url(path, **query))


def _help(page: Page, code: str) -> list[Link]:
    address = page.help_url(code)
    return [Link(page.words.message("what-to-do"), address)] if address else []


def for_a_statement(page: Page, point: str, month: Month, why: Sequence[Phrase]) -> list[Link]:
    """Return the ways out of what keeps a statement back, or makes it look odd."""
    found: list[Link] = []
    for phrase in why if page.may_write else ():
        kind, values = phrase.key.removeprefix("missing."), phrase.values
        if kind in _UNREAD:
            days = {"from": values.get("first"), "until": values.get("last")}
            found.append(_form(page, "reading", point=point, month=month, **days))
        elif kind in _UNPRICED:
            found.append(_screen(page, "nav-prices", "/prices"))
            found += [_form(page, "mend-point", point=point)] * (kind != "rulebook")
        elif kind in _FACTS:
            found.append(_form(page, "mend-point", point=point))
        elif kind == "set-price":
            found.append(_form(page, kind, name=values.get("name"), effective=values.get("day")))
        elif kind == "intervals":
            found.append(_form(page, "import"))
            found.append(_form(page, "accept-gaps", point=point, month=month))
        elif kind == "agenda.no-contract":
            found.append(_form(page, "start-contract", point=point, effective=values.get("first")))
        else:
            found.append(_mending(page, point, month, phrase))
            if kind.startswith("held.") or kind == "implausible":
                found.append(_form(page, "confirm-reading", point=point, month=month))
    for phrase in why:
        if phrase.key.startswith(("held.", "missing.")):
            code = phrase.key.removeprefix("held.") if "held." in phrase.key else "incomplete"
            found += _help(page, _OTHER_CODES.get(phrase.key, code))
    return list(dict.fromkeys(found))


def _mending(page: Page, point: str, month: Month, why: Phrase) -> Link:
    kind = why.key.removeprefix("missing.")
    if kind == "held.shared-peak":
        return _form(page, "split-reading", point=point, **{"from": why.values["first"]})
    if kind in _ONE_MORE:
        return _form(page, "reading", point=point, month=month)
    if kind in _FROM_A_FILE:
        return _form(page, "import")
    if kind == "held.twin-meter":
        return _screen(page, "tab-readings", "/point", point=point, tab="readings")
    return _form(page, "mend-reading", point=point, month=month)


def for_an_invoice(page: Page, why: object) -> list[Link]:
    """Return the way to release an invoice that waits."""
    if (
        not isinstance(why, Phrase)
        or why.key.removeprefix("invoice.") not in _WAITS
        or not page.may_write
    ):
        return []
    if why.key == "invoice.buyer-unknown":
        return [_form(page, "register-party", party=why.values["name"])]
    found = []
    if "operator" in why.values:
        found.append(_form(page, "operator", party=why.values["operator"]))
    if why.key in ("invoice.vat-without-id", "invoice.id-without-vat"):
        found.append(_screen(page, "nav-prices", "/prices"))
    return found + _help(page, "invoice-held-back")


def for_a_task(page: Page, task: Task) -> list[Link]:
    """Return where an entry of the agenda is dealt with."""
    values, point = task.what.values, task.point
    if not page.may_write:
        return []
    match task.kind:
        case "close-month" | "issue-invoices" | "finish-run" if "month" in values and not point:
            if "point" in values:
                return [_form(page, "issue-invoices", month=values["month"], point=values["point"])]
            return [_screen(page, "to-the-month", "/", month=values["month"])]
        case "issue-notes":
            return [_form(page, "issue-invoices", month=page.ledger.office().closed[-1])]
        case "invoice-held-back":
            return for_an_invoice(page, task.what)
        case "settle-year" if "year" in values:
            return [_form(page, "settle-year", year=values["year"])]
        case "send-e-invoice":
            return [_screen(page, "to-the-invoice", "/invoice", number=values["number"])]
        case "buyer-changed" | "late-dic" | "payer-changed":
            listed = _screen(page, "nav-invoices", "/invoices", buyer=values["name"])
            return [listed, _form(page, "confirm-invoices", party=values["name"])]
        case "waiting-request":
            return [_screen(page, "nav-requests", "/requests")]
        case "rulebook-ends" | "rulebook-changed":
            return [_screen(page, "nav-prices", "/prices")]
        case "missing-reading":
            days = {"from": values.get("first"), "until": values.get("last")}
            return [_form(page, "reading", point=point, **days)]
        case "gaps":
            return [_form(page, "accept-gaps", point=point, month=values.get("month"))]
        case "unused-mrk":
            return [_form(page, "reduce-unused-mrk", point=point)]
        case kind if kind in _ASKED_FOR:
            return [_screen(page, "to-the-options", "/request", point=point)]
    if point and (task.what.key.startswith("held.") or task.what.key == "missing.implausible"):
        return for_a_statement(page, point, Month.of(task.due).plus(-1), [task.what])
    return []
