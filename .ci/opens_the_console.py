"""Start an installed `kapacita serve --open` as a new user would, and follow its link."""

import os
import sys
import time
from pathlib import Path
from subprocess import Popen
from tempfile import TemporaryDirectory
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

with TemporaryDirectory() as home:
    # In place of a browser, this notes the link that it is asked to open.
    noted, browser = Path(home, "link"), Path(home, "browser")
    browser.write_text(f'#!/bin/sh\necho "$1" >{noted}.part && mv {noted}.part {noted}\n')
    browser.chmod(0o700)
    environment = os.environ | {"HOME": home, "BROWSER": str(browser)}
    environment.pop("KAPACITA_DB", None)
    with Popen([sys.argv[1], "serve", "--open", "--port", "0"], env=environment) as server:
        try:
            deadline = time.monotonic() + 120
            while not noted.exists():
                assert server.poll() is None, "the server has ended"
                assert time.monotonic() < deadline, "no browser was opened"
                time.sleep(0.2)
            link, visitor = (
                noted.read_text().strip(),
                build_opener(ProxyHandler({}), HTTPCookieProcessor()),
            )
            assert "Začíname" in visitor.open(link).read().decode()
            root = link.partition("/sign-in")[0]
            assert "Prvý mesiac" in visitor.open(f"{root}/help/prvy-mesiac.md").read().decode()
            for path in "/static/console.css", "/help/month-sk.png":
                assert visitor.open(root + path).read()
            assert Path(home, "Kapacita", "kapacita.db").is_file()
        finally:
            server.terminate()
