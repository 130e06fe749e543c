"""A throw-away PostgreSQL on loopback."""

import os
import resource
import shutil
import socket
import subprocess
import tempfile
import uuid
from pathlib import Path

import psycopg

PASSWORD = "s3cret-Pw"


def find_binaries():
    on_path = [Path(found).resolve().parent for found in [shutil.which("initdb")] if found]
    for folder in [*sorted(Path("/usr/lib/postgresql").glob("*/bin"), reverse=True), *on_path]:
        if (folder / "initdb").exists() and (folder / "pg_ctl").exists():
            return folder
    return None


class Server:
    def __init__(self, binaries, settings="-c fsync=off", init=("--wal-segsize=1",)):
        self.binaries, self.settings, self.init = binaries, settings, init
        self.folder = Path(tempfile.mkdtemp(prefix="kapacita-pg-"))
        # PostgreSQL refuses to run as root.
        self.user = "nobody" if os.geteuid() == 0 else None
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = probe.getsockname()[1]

    def __enter__(self):
        (self.folder / "password").write_text(PASSWORD)
        if self.user:
            shutil.chown(self.folder, self.user)
        options = [
            "-U",
            "clerk",
            "-A",
            "password",
            "--pwfile=password",
            "-E",
            "UTF8",
            "--no-locale",
        ]
        self._run("initdb", "-N", *options, *self.init)
        self.start()
        return self

    def __exit__(self, *_):
        self.crash()
        shutil.rmtree(self.folder, ignore_errors=True)

    def _run(self, program, *arguments, check=True, **more):
        command = [self.binaries / program, "-D", "data", *arguments]
        subprocess.run(
            command, cwd=self.folder, user=self.user, check=check, capture_output=True, **more
        )

    def start(self, largest_file=None):
        """`largest_file` makes its writes fail as they do on a full disk."""
        options = f"-h 127.0.0.1 -p {self.port} -k '' {self.settings}"
        limit = largest_file and (
            lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (largest_file,) * 2)
        )
        self._run("pg_ctl", "-w", "-l", "log", "-o", options, "start", preexec_fn=limit)

    def crash(self):
        self._run("pg_ctl", "-w", "-m", "immediate", "stop", check=False)

    def url(self, name):
        return f"postgresql://clerk:{PASSWORD}@127.0.0.1:{self.port}/{name}"

    def new_database(self):
        name = f"t{uuid.uuid4().hex}"
        with psycopg.connect(self.url("postgres"), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return self.url(name)
