"""One run of `send-invoices`.

Each message is handed over and recorded under the write lock. So two runs at once send nothing
twice, a store that cannot record sends nothing, and a kill can at worst repeat one message.
"""

from collections.abc import Mapping
from contextlib import closing
from dataclasses import dataclass, field

from ...application.invoicing import journal, mailing
from ...application.queries.invoices import known_invoice
from ...application.requests.handler import Desk
from ...application.requests.outcomes import Origin
from ...domain.errors import InputError
from ...domain.lifecycle.sending import MarkSent
from ...locales import tell
from .folder import made_safely
from .message import Envelope, mailbox
from .printer import Printer, envelope_for
from .smtp import MailServer, UnreachableError

_MOST_DROPS = 3  # in a row; then the server is at fault, and not a message


@dataclass
class Mailing:
    """What became of each invoice, by its number. It is false if any is left to be tried again."""

    sent: list[str] = field(default_factory=list)
    failed: dict[str, str] = field(default_factory=dict)
    without_address: list[str] = field(default_factory=list)
    cancelled: list[str] = field(default_factory=list)
    """Those that are cancelled, and each note that cancels one which was never sent."""
    older: list[str] = field(default_factory=list)
    """Those of a release that did not record sending. They go only if their month is named."""

    def __bool__(self) -> bool:
        return not self.failed


class MailRun:
    def __init__(
        self,
        server: MailServer,
        printer: Printer,
        desk: Desk,
        *,
        sender: str | None,
        again: bool,
        dry_run: bool,
    ) -> None:
        """With `again`, an invoice is sent though it was before."""
        self._server, self._printer, self._desk = server, printer, desk
        self._sender, self._again, self._dry_run = sender and mailbox(sender), again, dry_run
        self._done, self._drops = Mailing(), 0

    def send(self, invoices: Mapping[str, mailing.Excuse | None]) -> Mailing:
        done = self._done
        done.cancelled = [number for number, why in invoices.items() if why == "cancelled"]
        done.older = [number for number, why in invoices.items() if why == "older"]
        due = [number for number, why in invoices.items() if not why]
        with closing(self._server):
            for place, number in enumerate(due):
                try:
                    self._send_one(number)
                except UnreachableError as error:
                    done.failed |= dict.fromkeys(due[place:], str(error))
                    break
                self._desk.access.progress("invoices", 1, len(due))
        return done

    def _send_one(self, number: str) -> None:
        access, done = self._desk.access, self._done
        with access.reading() as reader:
            event = known_invoice(reader, number)
            try:
                envelope = envelope_for(mailing.addressed(reader, event), self._sender)
            except InputError as error:
                done.failed[number] = str(error)
                return
            if not envelope:
                done.without_address.append(number)
                return
            invoice = next(journal.invoices(reader, [event]))
        now = access.clock.now()
        files = made_safely(invoice, lambda it: self._printer.eml(it, envelope, now))
        if isinstance(files, str):
            done.failed[number] = files
        elif self._dry_run:
            done.sent.append(number)
        else:
            self._hand_over(number, envelope, *files.values())

    def _hand_over(self, number: str, envelope: Envelope, message: bytes) -> None:
        if self._drops >= _MOST_DROPS:
            raise UnreachableError(tell("mail.keeps-dropping"))
        self._server.connect()
        with self._desk.access.store.giving_way(), self._desk.handling(dry_run=False) as handler:
            reader = handler.work.reader()
            if not self._again and mailing.is_mailed(reader, known_invoice(reader, number)):
                return
            cause = self._server.send(envelope, message)
            if cause is None:
                list(handler.handle([(MarkSent(number=number, channel="email"), Origin())]))
        self._drops = 0 if self._server.is_connected else self._drops + 1
        if cause is None:
            self._done.sent.append(number)
        else:
            self._done.failed[number] = tell("mail.refused", name=envelope.recipient, cause=cause)
