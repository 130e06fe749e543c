"""The command that serves the console and the API."""

import logging
import signal
import sys
import webbrowser
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Thread
from typing import Annotated

import typer

from ...domain.errors import InputError
from ...locales import speaking, tell
from ..demo.living_park import make_up_a_park
from ..ledger import Ledger
from ..links import USUAL_HOST, USUAL_PORT
from . import printing
from .access import Url
from .app import opened
from .messages import print_lines

app = typer.Typer()


@app.command()
def serve(
    context: typer.Context,
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free one.")] = USUAL_PORT,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = USUAL_HOST,
    prefix_path: Annotated[
        str | None, typer.Option(help="Answer only under this path, such as /billing.")
    ] = None,
    url: Url = None,
    smtp: Annotated[
        str | None,
        typer.Option(envvar="KAPACITA_SMTP", help="Your server: smtp://USER:PASSWORD@HOST:PORT."),
    ] = None,
    open_browser: Annotated[
        bool, typer.Option("--open", help="Open the console in your browser.")
    ] = False,
    demo: Annotated[
        bool, typer.Option("--demo", help="Show a made-up park with a year of history.")
    ] = False,
) -> None:
    """Serve the console and the HTTP API. It makes a new store if need be."""
    if not all(map(find_spec, ("fastapi", "uvicorn", "python_multipart"))):
        raise InputError(tell("serve.needs-extra"))
    from ..web.server import Server  # it needs the extra

    with (
        Server(host, port, prefix=prefix_path, url=url) as server,
        _demo(context) if demo else _own(context) as ledger,
    ):
        signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that the store is closed
        logging.getLogger("kapacita").addHandler(logging.StreamHandler())
        if server.is_exposed:
            print_lines("warning", [tell("serve.no-tls")])
        printing.say(f"{tell('serve.link')}\n\n  {server.link}\n\n{tell('serve.stop')}")
        sys.stdout.flush()
        if open_browser:  # a browser in the terminal would not return
            Thread(target=webbrowser.open, args=(server.link_for_once,), daemon=True).start()
        with suppress(KeyboardInterrupt), speaking("en"):  # each visitor has a language
            server.run(ledger, smtp=None if demo else smtp)


@contextmanager
def _own(context: typer.Context) -> Iterator[Ledger]:
    """A clerk names no store, and must find the same one from whatever folder she starts in."""
    if not context.obj.db:
        folder = Path.home() / "Kapacita"
        folder.mkdir(mode=0o700, exist_ok=True)
        context.obj.db = str(folder / "kapacita.db")
    with opened(context, create=True, quiet=True) as ledger:
        if "://" not in context.obj.db:  # a URL may have a password
            printing.say(tell("serve.store", file=Path(context.obj.db).resolve()))
        yield ledger


@contextmanager
def _demo(context: typer.Context) -> Iterator[Ledger]:
    source = context.find_root().get_parameter_source("db")
    if source and source.name == "COMMANDLINE":
        raise InputError(tell("serve.demo-has-its-own"))
    printing.say(tell("serve.making-demo"))
    with TemporaryDirectory(prefix="kapacita-demo-") as folder:
        make_up_a_park(Path(folder) / "park.db")
        with Ledger.open(Path(folder) / "park.db", by=context.obj.by) as ledger:
            yield ledger
