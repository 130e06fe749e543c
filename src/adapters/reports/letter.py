"""A short letter that tells a customer what was decided on its request, and by which clause."""

from ...application.invoicing.parties import standing
from ...application.ledger.log import Mark
from ...application.requests.lodged import request_events
from ...application.store.mapper import decode
from ...application.store.reader import Reader
from ...domain.errors import InputError, NotFoundError
from ...domain.lifecycle.lodging import RequestLodged, RequestRejected, section_for
from ...domain.operator import DEFAULT_NAME
from ...domain.values.names import canonical
from ...domain.values.phrases import citation, say
from ...locales import Language, tell
from ...projections.customer.sentences import of_a_breach
from ...projections.customer.tenancy import Tenancy
from ...projections.requests.waiting import lodged_requests
from .html import page


def letter_page(reader: Reader, position: int, lang: Language) -> str:
    rows = reader.log.rows_at([position]) if 0 < position <= reader.position else ()
    lodged = next(map(decode, rows), None)
    if not isinstance(lodged, RequestLodged):
        raise NotFoundError(tell("refused.unknown-request", position=position))
    history = reader.history(lodged.point)
    requests = lodged_requests(request_events(reader, lodged.point))
    (request,) = (each for each in requests if each.position == position)
    if request.status == "waiting":
        raise InputError(tell("letter.still-waits", position=position))
    decision = next(e for e in history.events if vars(e).get("request") == position)
    then = history.as_at(decision.position)  # a later rulebook must not change the letter
    point, lodged = then.point, lodged.with_its_name_mended(then.events)
    day, tenancy = (
        getattr(request.request, "effective", lodged.received),
        Tenancy(point, lodged.customer),
    )
    book = point.law.judging(day)
    section = book and section_for(request.request, book)
    breaches = decision.breaches if isinstance(decision, RequestRejected) else ()
    connection = point.connection or history.as_at(position).point.require_connection()
    names = connection.operator, lodged.customer
    parties = standing(reader, names)
    sender, addressee = (parties.get(canonical(name)) for name in names)
    return page(
        "letter.html",
        lang,
        say=say,
        request=request,
        operator="" if names[0] == DEFAULT_NAME else names[0],
        sender=sender and sender.party,
        addressee=addressee and addressee.party,
        clause=citation(book.number, section.clause) if book and section and not breaches else None,
        breaches=[(of_a_breach(b, day, tenancy), citation(b.rulebook, b.clause)) for b in breaches],
        months=None,
        mark=Mark(decision.position, reader.log.hash_at(decision.position)),
    )
