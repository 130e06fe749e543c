"""The operator: what concerns all delivery points at once.

It adopts rulebooks, closes months, settles years, and issues and cancels invoices.
One store may serve several distribution companies, each under a name and with rulebooks of its
own. They share this one aggregate, because a month is closed for all of them together.
"""

from __future__ import annotations

from collections.abc import Callable, Collection
from copy import copy
from datetime import date
from decimal import Decimal

from .aggregate import Aggregate, Numbering, stream_id
from .entry import Entry
from .events import Event
from .lifecycle.adoption import RulebookAdopted
from .lifecycle.cancellation import InvoiceCancelled, InvoicesConfirmed, refuse_unless_cancellable
from .lifecycle.closing import Issued, LeaverClosed, MonthClosed, Run, RunBegun, YearSettled
from .lifecycle.invoicing import Invoiced, InvoiceIssued, InvoicingDone
from .lifecycle.retraction import Retracted, retraction_request
from .lifecycle.set_price import PriceSet, Recurring
from .lifecycle.settings import Configured, Settings
from .rulebook import Rulebook
from .series import Series
from .timeline.law import Adoption, Law, ListedPrice
from .timeline.rules import Refused, breach
from .values.calendar import DAY, Month
from .values.names import canonical
from .values.writing import as_data

DEFAULT_NAME = "default"
_NO_LAW = Law(())
_USUAL_SETTINGS = Settings()


class Operator(Aggregate):
    id = stream_id("office")

    def __init__(self, numbering: Numbering | None = None) -> None:
        super().__init__(numbering or Numbering())
        self.runs: list[Run] = []
        self.begun: list[RunBegun] = []
        self.partly_done: dict[Month | int | None, RunBegun] = {}  # by its month or year
        self.closed: set[Month] = set()
        self.settled: set[int] = set()
        self.invoicings: list[InvoicingDone] = []
        self.leavers: dict[int, LeaverClosed] = {}  # by their basis, which their documents have
        self.cancelled: dict[str, InvoiceCancelled] = {}  # by the cancelled number
        self.stood_by: dict[str, int] = {}  # where each buyer's invoices were last confirmed
        self._settings: dict[str, Settings] = {}
        self._books: dict[int, Rulebook] = {}  # by the position of their adoption
        self._laws: dict[str, Law] | None = None

    # What it does

    def adopt(
        self,
        book: Rulebook,
        *,
        entry: Entry,
        name: str | None = None,
        first: date | None = None,
        last: date | None = None,
        based_on: dict[str, str] | None = None,
        extends: tuple[str, ...] = (),
    ) -> RulebookAdopted:
        """Apply a rulebook from `first` to `last`, which by default are its own."""
        name, first, last = (
            self.name_meant(name),
            first or book.valid_from,
            last or book.last_day,
        )
        if last and last < first:
            raise Refused(breach("empty-period", first=first, last=last))
        content = as_data(book)
        return self.record(
            RulebookAdopted(
                operator=name,
                first=first,
                last=last,
                content=content,
                based_on=based_on or {},
                extends=extends,
                **entry.fields(),
            )
        )

    def set_price(
        self,
        name: str,
        basis: Recurring,
        price: Decimal,
        *,
        on: date,
        entry: Entry,
        operator: str | None = None,
        vat_percent: Decimal | None = None,
        vat_exemption: str | None = None,
    ) -> PriceSet:
        """Set the price of all the agreed charges that follow this name."""
        return self.record(
            PriceSet(
                operator=self.name_with_a_law(operator),
                name=name,
                effective=on,
                basis=basis,
                price=price,
                vat_percent=vat_percent,
                vat_exemption=vat_exemption,
                **entry.fields(),
            )
        )

    def retract(
        self, target: Event, *, reason: str, entry: Entry, known_as: str | None = None
    ) -> Retracted:
        """Take back an adoption or a set price."""
        return self.record(
            retraction_request(
                target, self.standing(), known_as=known_as, reason=reason, entry=entry
            )
        )

    def begin_in_parts(self, period: Month | int, *, entry: Entry) -> RunBegun:
        """Until a closing of that month or a settlement of that year ends, it is partly done."""
        day, by = entry.received, entry.by
        refuse_unless_over(period, entry)
        if isinstance(period, Month):
            return self.record(RunBegun(month=period, received=day, by=by))
        return self.record(RunBegun(year=period, received=day, by=by))

    def close_month(
        self, month: Month, issued: Issued, *, held_back: int, entry: Entry
    ) -> MonthClosed:
        """Record that the month's documents have been issued, and how many were held back."""
        refuse_unless_over(month, entry)
        return self.record(
            MonthClosed(month=month, held_back=held_back, **issued, **entry.fields())
        )

    def close_for_a_leaver(
        self, month: Month, point: str, issued: Issued, *, entry: Entry
    ) -> LeaverClosed:
        return self.record(LeaverClosed(month=month, only=point, **issued, **entry.fields()))

    def settle_year(self, year: int, issued: Issued, *, entry: Entry) -> YearSettled:
        """Record that the yearly tests have been run, and their corrections issued."""
        refuse_unless_over(year, entry)
        return self.record(YearSettled(year=year, **issued, **entry.fields()))

    def issue_invoices(
        self, month: Month, *, entry: Entry, issue: Callable[[], Invoiced], only: str | None = None
    ) -> InvoicingDone:
        """`issue` issues them. `only` is a leaver's point, which has judged the day itself."""
        if not only:
            self.judge_invoicing(month, entry)
        return self.record(InvoicingDone(month=month, only=only, **issue(), **entry.fields()))

    def judge_invoicing(self, month: Month, entry: Entry) -> None:
        """A month that is not closed has no invoices, but other months' may be waiting."""
        if month in self.closed:
            refuse_unless_over(month, entry)
        elif month in self.partly_done:  # a buyer's invoice would lack some of its points
            raise Refused(breach("partly-closed", month=month))

    def cancel_invoice(
        self,
        invoice: InvoiceIssued,
        *,
        notes: Collection[str],
        reason: str,
        entry: Entry,
        issue: Callable[[str], object],
    ) -> InvoiceCancelled:
        """`notes` still correct the invoice. `issue` issues the cancelling note under a number."""
        refuse_unless_cancellable(invoice, self.cancelled.get(invoice.number), notes, entry)
        basis, number = (
            self.numbering.last,
            self.series().next(invoice.operator, entry.received.year),
        )
        if not number:
            raise Refused(breach("no-number-left", operator=invoice.operator))
        issue(number)
        return self.record(
            InvoiceCancelled(
                number=invoice.number,
                by_number=number,
                operator=invoice.operator,
                reason=reason,
                basis=basis,
                **entry.fields(),
            )
        )

    def confirm_invoices(self, party: str, *, reason: str, entry: Entry) -> InvoicesConfirmed:
        return self.record(InvoicesConfirmed(party=party, reason=reason, **entry.fields()))

    def configure(self, name: str, settings: Settings, *, entry: Entry) -> Configured:
        prefix = settings.number_prefix
        if prefix and (owner := self.series().owner_of(prefix)) not in (None, name):
            raise Refused(breach("prefix-taken", number=prefix, operator=owner))
        return self.record(Configured(operator=name, settings=settings, **entry.fields()))

    def _take_in(self, event: Event) -> None:
        if isinstance(event, Run):
            self.runs.append(event)
        elif isinstance(event, InvoicingDone):
            self.invoicings.append(event)
        elif isinstance(event, RunBegun):
            self.begun.append(event)
            self.partly_done[event.period] = event
        elif isinstance(event, InvoiceCancelled):
            self.cancelled[event.number] = event
        elif isinstance(event, InvoicesConfirmed):
            self.stood_by[canonical(event.party)] = event.position
        elif isinstance(event, Configured):
            self._settings[event.operator] = event.settings
        else:
            self._laws = None
        if isinstance(event, MonthClosed):
            self.closed.add(event.month)
            self.partly_done.pop(event.month, None)
        elif isinstance(event, YearSettled):
            self.settled.add(event.year)
            self.partly_done.pop(event.year, None)
        elif isinstance(event, LeaverClosed):
            self.leavers[event.basis] = event

    # What it knows

    @property
    def invoiced(self) -> set[Month]:
        """The months that `issue-invoices` has been run for, at all points."""
        return {run.month for run in self.invoicings if not run.only}

    @property
    def count_of_invoices(self) -> int:
        return sum(run.invoices for run in self.invoicings) + len(self.cancelled)

    def years_settled_for(self, months: Collection[Month]) -> list[int]:
        """Return the settled years that may reprice the months. A station's goes a year back."""
        return sorted(self.settled & {month.year + later for month in months for later in (0, 1)})

    def series(self) -> Series:
        """Return the numbers of invoices as far as they have been used."""
        series = Series()
        for event in self.stream:
            if isinstance(event, Configured):
                series.choose(event.operator, event.settings.number_prefix)
            elif isinstance(event, InvoiceCancelled):
                series.go_on_from(event.operator, event.by_number)
            elif isinstance(event, InvoicingDone):
                for name, number in event.last_numbers.items():
                    series.go_on_from(name, number)
        return series

    def settings_of(self, name: str) -> Settings:
        return self._settings.get(name, _USUAL_SETTINGS)

    @property
    def laws(self) -> dict[str, Law]:
        """Each company's succession of rulebooks, by its name."""
        return self.read_rulebooks() if self._laws is None else self._laws

    def read_rulebooks(self) -> dict[str, Law]:
        """It is put off until all events are applied, since an adoption may be retracted."""
        adoptions: dict[str, list[Adoption]] = {}
        prices: dict[str, list[ListedPrice]] = {}
        for event in self.standing():
            if isinstance(event, RulebookAdopted):
                adoptions.setdefault(event.operator, []).append(self._adoption(event))
            elif isinstance(event, PriceSet):
                prices.setdefault(event.operator, []).append(event.listed())
        self._laws = {name: Law(its, prices.get(name, ())) for name, its in adoptions.items()}
        return self._laws

    def _adoption(self, event: RulebookAdopted) -> Adoption:
        if event.position not in self._books:
            self._books[event.position] = event.rulebook()
        end = event.last + DAY if event.last else date.max
        return Adoption(
            self._books[event.position],
            event.first,
            end,
            event.position,
            event.based_on,
            event.extends,
        )

    def law_of(self, name: str | None) -> Law:
        return self.laws.get(name, _NO_LAW) if name else _NO_LAW

    def name_meant(self, name: str | None) -> str:
        """A request need not name the company while there is only one."""
        if name is None and len(self.laws) > 1:
            raise Refused(breach("which-operator", name=", ".join(self.laws)))
        return name or next(iter(self.laws), DEFAULT_NAME)

    def name_with_a_law(self, name: str | None) -> str:
        """The company that a new point is to belong to."""
        if (meant := self.name_meant(name)) not in self.laws:
            raise Refused(breach("unknown-operator" if name else "no-operator", operator=meant))
        return meant

    def name_to_set_up(self, name: str | None) -> str:
        """The company whose choices are meant. The first may make them before it has a rulebook."""
        return self.name_with_a_law(name) if self.laws else self.name_meant(name)

    # Other versions of it

    def copy(self, numbering: Numbering) -> Operator:
        """One that may record without changing this one."""
        other = copy(self)
        other.numbering, other._unsaved = numbering, []
        other.stream, other.runs, other._books = [*self.stream], [*self.runs], dict(self._books)
        other.closed, other.settled = set(self.closed), set(self.settled)
        other.invoicings, other.begun = [*self.invoicings], [*self.begun]
        other.partly_done, other.leavers = dict(self.partly_done), dict(self.leavers)
        other.cancelled, other.stood_by = dict(self.cancelled), dict(self.stood_by)
        other._settings = dict(self._settings)
        return other

    def as_at(self, position: int) -> Operator:
        """As it stood at a position of the log."""
        then = Operator()
        then._books = self._books
        for event in self.stream:
            if event.position <= position:
                then.apply(event)
        return then

    def always_under(self, book: Rulebook) -> Operator:
        """As if every company had always applied this one rulebook, and closed nothing."""
        other = Operator()
        always = [Adoption(book, date.min, date.max, 0)]
        other._laws = {name: law.with_adoptions(always) for name, law in self.laws.items()}
        return other


def refuse_unless_over(period: Month | int, entry: Entry) -> None:
    """A month or a year can be closed from its last day on."""
    last_day = period.last_day if isinstance(period, Month) else date(period, 12, 31)
    if entry.received < last_day:
        raise Refused(breach("period-not-over", day=last_day))
