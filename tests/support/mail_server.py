"""A mail server on the loopback interface, which can refuse, drop and hang."""

import asyncio
import email
import email.policy
import socket
import warnings
from contextlib import contextmanager

from aiosmtpd.controller import Controller


class Mailbox:
    def __init__(self):
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = probe.getsockname()[1]
        self.url = f"smtp://127.0.0.1:{self.port}"
        self.envelopes, self.trouble = [], {}

    async def handle_RCPT(self, server, session, envelope, address, options):
        trouble = self.trouble.get(address)
        if trouble == "refuses":
            return "550 No such mailbox"
        if trouble == "drops":
            server.transport.close()
        if trouble == "hangs":
            await asyncio.sleep(30)
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        self.envelopes.append(envelope)
        return "250 OK"

    def recipients(self):
        return [address for each in self.envelopes for address in each.rcpt_tos]

    def messages(self):
        return [parsed(each.original_content) for each in self.envelopes]


def parsed(content):
    return email.message_from_bytes(content, policy=email.policy.default)


@contextmanager
def mail_server(**options):
    box = Mailbox()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of a login without TLS, which one test wants
        server = Controller(box, hostname="127.0.0.1", port=box.port, ready_timeout=30, **options)
        server.start()
    try:
        yield box
    finally:
        server.stop()
