"""Make the manual's pictures of the console from the demo's park: `make pictures`."""

import re
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import sync_playwright

DOCS = Path(__file__).parent.parent / "docs"
OF_THE_PARK = {"month": "/", "readings": "/readings", "point": "/point?point=ZLIEVAREN"}
HEIGHTS = {"readings": 620, "point": 860}


@contextmanager
def serving(*options):
    command = [sys.executable, "-m", "kapacita", "--by", "Eva", *options, "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield next(found[0] for line in server.stdout if (found := re.search(r"http\S+", line)))
        finally:
            server.terminate()


def take(page, link, pages):
    page.goto(link)
    for lang, ending in (("en", ""), ("sk", "-sk")):
        for name, path in pages.items():
            page.set_viewport_size({"width": 1180, "height": HEIGHTS.get(name, 700)})
            page.goto(
                f"{link.partition('/sign-in')[0]}{path}{'&' if '?' in path else '?'}lang={lang}"
            )
            page.locator("progress").wait_for(state="detached")
            page.screenshot(path=DOCS / f"{name}{ending}.png")


with sync_playwright() as playwright, TemporaryDirectory() as folder:
    page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
    with serving("--db", f"{folder}/empty.db", "serve") as link:
        take(page, link, {"start": "/start"})
    with serving("serve", "--demo") as link:
        take(page, link, OF_THE_PARK)
