import os
import shutil
import socket
import threading
from contextlib import ExitStack, contextmanager

import pytest
import uvicorn
from desk import Calendar
from fastapi import FastAPI
from kapacita import Ledger
from kapacita.web import create_app
from playwright.sync_api import sync_playwright

TOKEN = "the-owners-token"
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@pytest.fixture(scope="session")
def chromium():
    path = (
        os.environ.get("KAPACITA_CHROMIUM")
        or shutil.which("chromium")
        or shutil.which("google-chrome")
    )
    if not path:
        pytest.skip("Chromium was not found")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture
def books(tmp_path):
    with Ledger.open(tmp_path / "park.db", clock=Calendar()) as ledger:
        yield ledger


@contextmanager
def served(app):
    with socket.create_server(("127.0.0.1", 0)) as listening:
        server = uvicorn.Server(uvicorn.Config(app, log_level="warning"))
        thread = threading.Thread(target=server.run, args=[[listening]])
        thread.start()
        try:
            yield f"http://127.0.0.1:{listening.getsockname()[1]}"
        finally:
            server.should_exit = True
            thread.join()


@pytest.fixture
def visit(chromium, books):
    """Sign in by the owner's link. Nothing may fail in the browser, or be asked of another place."""
    faults = []

    def opened(prefix="", *, smtp=None, **options):
        app = create_app(books, owner_token=TOKEN, smtp=smtp)
        if prefix:
            app, console = FastAPI(), app
            app.mount(prefix, console)
        root = stack.enter_context(served(app)) + prefix
        page = stack.enter_context(chromium.new_context(**options)).new_page()
        page.set_default_timeout(20_000)
        page.on("console", lambda said: said.type == "error" and faults.append(said.text))
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on(
            "request", lambda it: it.url.startswith((f"{root}/", "data:")) or faults.append(it.url)
        )
        page.goto(f"{root}/sign-in?token={TOKEN}")
        page.wait_for_selector("nav a")
        return page, root

    with ExitStack() as stack:
        yield opened
    assert faults == []
