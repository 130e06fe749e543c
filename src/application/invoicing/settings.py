"""Recording what an operator chooses about its invoices, and finding its logo again."""

from base64 import b64decode, b64encode
from collections.abc import Callable

from ...domain.entry import Entry
from ...domain.lifecycle.settings import Configure, Configured, LogoSet, SetLogo
from ..requests.outcomes import Origin
from ..store.catalogue import logo_category
from ..store.reader import Reader
from ..store.unit_of_work import UnitOfWork

LogoReader = Callable[[SetLogo, Origin], bytes | None]
"""It gives a command's picture, or raises `InputError` if no invoice could show that."""


def configure(command: Configure, entry: Entry, work: UnitOfWork) -> Configured:
    operator = work.operator
    name = operator.name_to_set_up(command.operator)
    return operator.configure(name, command.after(operator.settings_of(name)), entry=entry)


def set_logo(command: SetLogo, picture: bytes | None, entry: Entry, work: UnitOfWork) -> LogoSet:
    name = work.operator.name_to_set_up(command.operator)
    kept = b64encode(picture).decode() if picture else None
    return work.record_alone(LogoSet(operator=name, picture=kept, **entry.fields()))


def logo_of(reader: Reader, operator: str) -> bytes | None:
    picture = None
    for (event,) in reader.pages_of(logo_category(operator), size=1):
        picture = event.picture if isinstance(event, LogoSet) else picture
    return b64decode(picture) if picture else None
