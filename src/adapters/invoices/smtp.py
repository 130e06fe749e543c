"""The operator's own mail server. A password goes only over TLS, and is never part of a message."""

import smtplib
import ssl
from base64 import b64encode
from contextlib import suppress
from urllib.parse import unquote, urlsplit

from ...domain.errors import InputError, KapacitaError
from ...locales import of_field, tell
from ..tables.problems import printable
from .message import Envelope

WAIT_SECONDS = 20
_PORTS = {"smtp": 587, "smtps": 465}


class UnreachableError(KapacitaError):
    """No message can be sent, so there is no use in trying the next."""


class MailServer:
    """It connects when it is first needed, and again after the connection was lost."""

    def __init__(self, url: str, wait: float = WAIT_SECONDS) -> None:
        try:
            parts = urlsplit(url.strip())
            self._port = parts.port or _PORTS[parts.scheme]
        except (KeyError, ValueError):
            parts = None
        # A password with a bare "/" or "#" would be taken for a host, and then be shown as one.
        if not parts or parts.scheme not in _PORTS or not parts.hostname:
            raise InputError(of_field("smtp", tell("mail.bad-server")))
        if parts.path.strip("/") or parts.query or parts.fragment:
            raise InputError(of_field("smtp", tell("mail.bad-server")))
        self._host, self._wait, self._starts_with_tls = (
            parts.hostname,
            wait,
            parts.scheme == "smtps",
        )
        self._user, self._password = unquote(parts.username or ""), unquote(parts.password or "")
        if bool(self._user) != bool(self._password) or not (self._user + self._password).isascii():
            raise InputError(of_field("smtp", tell("mail.bad-login")))
        self._connection: smtplib.SMTP | None = None

    def connect(self) -> smtplib.SMTP:
        if not self._connection:
            try:
                self._connection = self._signed_in()
            except (OSError, UnicodeError) as error:
                where = printable(f"{self._host}:{self._port}")
                said = tell("mail.unreachable", name=where, cause=self._cause(error))
                raise UnreachableError(said) from None
        return self._connection

    def _signed_in(self) -> smtplib.SMTP:
        context, where = ssl.create_default_context(), (self._host, self._port)
        if self._starts_with_tls:
            server: smtplib.SMTP = smtplib.SMTP_SSL(*where, timeout=self._wait, context=context)
        else:
            server = smtplib.SMTP(*where, timeout=self._wait)
        try:
            if not self._starts_with_tls:
                self._start_tls(server, context)
            if self._password:
                server.login(self._user, self._password)
        except BaseException:
            server.close()
            raise
        return server

    def _start_tls(self, server: smtplib.SMTP, context: ssl.SSLContext) -> None:
        server.ehlo_or_helo_if_needed()
        if not server.has_extn("starttls"):
            if self._password:
                raise smtplib.SMTPNotSupportedError(tell("mail.no-tls"))
            return
        if not self._password:  # an office's relay seldom has a certificate, and any TLS beats none
            context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
        server.starttls(context=context)

    def send(self, envelope: Envelope, message: bytes) -> str | None:
        """Return None once the server has taken the message, or else why it has not."""
        server = self.connect()
        try:
            server.sendmail(envelope.sender, [envelope.recipient], message)
        except OSError as error:
            if not server.sock or not isinstance(error, _ANSWERS):
                server.close()
                self._connection = None
            return self._cause(error)
        return None

    @property
    def is_connected(self) -> bool:
        return self._connection is not None

    def close(self) -> None:
        if self._connection:
            with suppress(OSError):
                self._connection.quit()
            self._connection.close()

    def _cause(self, error: Exception) -> str:
        """Return the server's own words, which may quote what it was sent."""
        said: object = error
        if isinstance(error, smtplib.SMTPRecipientsRefused):
            error = smtplib.SMTPResponseException(*next(iter(error.recipients.values())))
        if isinstance(error, smtplib.SMTPResponseException):
            answer = error.smtp_error
            words = answer if isinstance(answer, str) else answer.decode(errors="replace")
            said = f"{error.smtp_code} {words}"
        cause = " ".join(str(said).split()) or type(error).__name__
        if self._password:
            as_sent = (self._password, f"\0{self._user}\0{self._password}")
            for secret in (*(b64encode(x.encode()).decode() for x in as_sent), self._password):
                cause = cause.replace(secret, "***")
        return printable(cause[:300])


_ANSWERS = smtplib.SMTPResponseException | smtplib.SMTPRecipientsRefused
