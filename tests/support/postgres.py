"""A throw-away PostgreSQL on loopback."""

import os
import resource
import shutil
import socket
import subprocess
import tempfile
import time
import uuid
from contextlib import contextmanager
from pathlib import Path

import psycopg

PASSWORD = "s3cret-Pw"


def find_binaries():
    on_path = [Path(found).resolve().parent for found in [shutil.which("initdb")] if found]
    for folder in [*sorted(Path("/usr/lib/postgresql").glob("*/bin"), reverse=True), *on_path]:
        if (folder / "initdb").exists() and (folder / "pg_ctl").exists():
            return folder
    return None


def find_pgbouncer():
    return shutil.which("pgbouncer") or shutil.which("pgbouncer", path="/usr/sbin")


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Server:
    def __init__(self, binaries, settings="-c fsync=off", init=("--wal-segsize=1",)):
        self.binaries, self.settings, self.init = binaries, settings, init
        self.folder = Path(tempfile.mkdtemp(prefix="kapacita-pg-"))
        # PostgreSQL refuses to run as root.
        self.user = "nobody" if os.geteuid() == 0 else None
        self.port = free_port()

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

    def new_database(self, encoding="UTF8"):
        name = f"t{uuid.uuid4().hex}"
        with psycopg.connect(self.url("postgres"), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name} TEMPLATE template0 ENCODING {encoding}")
        return self.url(name)

    @contextmanager
    def behind_pgbouncer(self, program):
        """Gives the port of a pooler that hands each transaction the next of its sessions."""
        port = free_port()
        (self.folder / "users.txt").write_text(f'"clerk" "{PASSWORD}"\n')
        (self.folder / "pgbouncer.ini").write_text(
            f"[databases]\n* = host=127.0.0.1 port={self.port}\n"
            f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\n"
            "auth_type = plain\nauth_file = users.txt\n"
            "pool_mode = transaction\ndefault_pool_size = 4\nserver_round_robin = 1\n"
        )
        command = [program, "--quiet", "pgbouncer.ini"]
        with subprocess.Popen(command, cwd=self.folder, user=self.user) as pooler:
            try:
                while not _listens(port):
                    assert pooler.poll() is None, "PgBouncer did not start"
                    time.sleep(0.02)
                yield port
            finally:
                pooler.kill()


def _listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
