"""Granting and revoking access, and learning whose a token is."""

import hashlib
import secrets

from pydantic import ValidationError

from ...domain.access import (
    AccessGranted,
    AccessRevoked,
    Grant,
    GrantedRole,
    Grantee,
    standing_grants,
)
from ...domain.entry import Entry
from ...domain.errors import InputError, NotFoundError
from ...domain.values.names import likeness
from ...locales import message_of, of_field, tell
from ..queries.names import party_meant
from ..store.catalogue import ACCESS
from ..store.mapper import decode
from ..store.moments import KnownAt
from ..store.reader import Reader
from .base import LedgerBase


class Grants(LedgerBase):
    def grant_access(
        self,
        name: str,
        role: GrantedRole,
        *,
        customer: str | None = None,
        dry_run: bool = False,
        if_head: int | None = None,
    ) -> str:
        """Record a grant, and return its token. Only its hash is kept, so it is told only now."""
        grantee, token = _grantee(name, role, customer), secrets.token_urlsafe(32)
        with self._desk.working(dry_run=dry_run, if_head=if_head) as work:
            reader = work.reader()
            earlier = _standing(reader).get(likeness(grantee.name))
            if earlier and earlier.position in reader.log.tokens.positions():
                raise InputError(of_field("name", tell("access.taken", name=earlier.name)))
            if grantee.customer:
                party_meant(reader, grantee.customer)
            entry = Entry(work.log.today, self._desk.by)
            granted = work.record_alone(AccessGranted(**dict(grantee), **entry.fields()))
            work.log.tokens.keep(granted.position, _hash_of(token))
        return token

    def revoke_access(
        self, name: str, *, dry_run: bool = False, if_head: int | None = None
    ) -> None:
        """Record that somebody's access has ended. Their token stops working at once."""
        with self._desk.working(dry_run=dry_run, if_head=if_head) as work:
            if not (granted := _standing(work.reader()).get(likeness(name.strip()))):
                raise NotFoundError(of_field("name", tell("access.unknown", name=name)))
            entry = Entry(work.log.today, self._desk.by)
            work.record_alone(AccessRevoked(name=granted.name, **entry.fields()))
            work.log.tokens.erase(granted.position)

    def grants(self, *, known_at: KnownAt = None) -> list[Grant]:
        """Return those that were not revoked, by their names."""
        with self._access.reading(known_at) as reader:
            usable, standing = reader.log.tokens.positions(), sorted(_standing(reader).items())
            return [_listed(event, usable=event.position in usable) for _, event in standing]

    def grant_of(self, token: str) -> Grant | None:
        """Return the grant that a token belongs to, unless it was revoked."""
        with self._access.reading() as reader:
            position = reader.log.tokens.position_of(_hash_of(token))
            event = decode(reader.log.row_at(position)) if position else None
            return _listed(event, usable=True) if isinstance(event, AccessGranted) else None


def _hash_of(token: str) -> str:
    """A token is 256 random bits, so it needs neither salt nor a slow hash."""
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()


def _grantee(name: str, role: GrantedRole, customer: str | None) -> Grantee:
    try:
        return Grantee(name=name, role=role, customer=customer or None)
    except ValidationError as error:
        raise InputError(
            of_field(str(each["loc"][0]), tell(f"access.bad-{each['loc'][0]}"))
            if each["loc"]
            else of_field("customer", message_of(each["ctx"]["error"]))
            for each in error.errors()
        ) from None


def _standing(reader: Reader) -> dict[str, AccessGranted]:
    return standing_grants(event for page in reader.pages_of(ACCESS) for event in page)


def _listed(event: AccessGranted, *, usable: bool) -> Grant:
    return Grant(
        name=event.name,
        role=event.role,
        customer=event.customer,
        granted=event.received,
        by=event.by,
        position=event.position,
        usable=usable,
    )
