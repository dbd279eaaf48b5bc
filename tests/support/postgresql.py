"""A PostgreSQL server of a test's own, on loopback. As root, it runs as nobody."""

import os
import shutil
import signal
import socket
import subprocess
import tempfile
from pathlib import Path

NOBODY = 65534
SUPERUSER = "postgres"


def find_programs():
    found = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"), key=lambda path: int(path.parts[-3]))
    assert found, "PostgreSQL is not installed: run ./dev packages test"
    return found[-1].parent


def password_of(login):
    return f"{login}'s \\ pässword"


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class PostgreSQL:
    """with PostgreSQL() as server: ...

    Over TCP every login needs its password_of(). The Unix socket, in a private folder, trusts all.
    """

    def __init__(self, *, durable=False, settings=None, standby_of=None):
        self.programs = find_programs()
        self._temporary = tempfile.TemporaryDirectory(dir="/tmp")
        self.folder = Path(self._temporary.name)
        self.data = self.folder / "data"
        # The server refuses to run as root.
        self.user = NOBODY if os.geteuid() == 0 else None
        if self.user:
            shutil.chown(self.folder, self.user)
        self.settings = {"listen_addresses": "127.0.0.1", "unix_socket_directories": self.folder, "max_connections": 200,
                         "fsync": "on" if durable else "off", **(settings or {})}
        self.port, self.process = None, None
        self.env = {"PGDATA": str(self.data), "PATH": "/usr/bin:/bin"}
        # It keeps the time of the tests, by a copy of tests/preload/clock.c that its user can read.
        for module in os.environ.get("LD_PRELOAD", "").split():
            if module.endswith("libclock.so"):
                self.env.update(LD_PRELOAD=shutil.copy(module, self.folder), COMPTOIR_TEST_CLOCK_OFFSET=os.environ["COMPTOIR_TEST_CLOCK_OFFSET"])
        if standby_of:
            self.tool("pg_basebackup", "-h", standby_of.folder, "-p", standby_of.port, "-U", SUPERUSER, "-D", self.data,
                      "--write-recovery-conf", "--checkpoint=fast")
        else:
            self.tool("initdb", "--no-sync", "--auth-local=trust", "--auth-host=scram-sha-256", f"--username={SUPERUSER}",
                      "--encoding=UTF8", "--locale=C.UTF-8")
        self.start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()
        self._temporary.cleanup()

    def _options(self):
        return {"cwd": self.folder, "user": self.user, "env": self.env}

    def tool(self, program, *arguments):
        """Runs one of the server's programs as its user, and gives what it printed."""
        done = subprocess.run([self.programs / program, *map(str, arguments)], capture_output=True, encoding="utf-8", **self._options())
        assert done.returncode == 0, done.stderr
        return done.stdout

    def start(self):
        """Starts it again on the same port. The first time, another test may take the port first."""
        for _ in range(200):
            port = self.port or free_port()
            flags = [f"--{name}={value}" for name, value in {**self.settings, "port": port}.items()]
            with open(self.folder / "server.log", "a") as log:
                self.process = subprocess.Popen([self.programs / "postgres", *flags], stdout=log, stderr=log, **self._options())
            while self.process.poll() is None:
                if subprocess.run([self.programs / "pg_isready", "-q", "-h", self.folder, "-p", str(port), "-U", SUPERUSER]).returncode == 0:
                    self.port = port
                    return
        raise AssertionError((self.folder / "server.log").read_text()[-2000:])

    def stop(self):
        """As a crash does: it drops every connection, and recovers from its log at the next start."""
        if self.process.poll() is None:
            self.process.send_signal(signal.SIGQUIT)
        self.process.wait()

    def psql(self, script, login=SUPERUSER, database="postgres"):
        """Gives the rows, one a line, and the errors. It goes on after one."""
        done = subprocess.run([self.programs / "psql", "-XqAt", "-h", self.folder, "-p", str(self.port), "-U", login, database],
                              input=script, capture_output=True, encoding="utf-8",
                              env={"PGCLIENTENCODING": "UTF8", "PGOPTIONS": "-c search_path=comptoir,public"})
        return done.stdout.splitlines(), done.stderr

    def sql(self, script, login=SUPERUSER, database="postgres"):
        """The same for a script that must succeed: gives the rows."""
        rows, errors = self.psql(script, login, database)
        assert "ERROR" not in errors and "FATAL" not in errors, errors
        return rows

    def add_logins(self, *logins):
        known = self.sql("SELECT rolname FROM pg_roles;")
        self.sql("".join(f'CREATE ROLE "{login}" LOGIN PASSWORD $${password_of(login)}$$;' for login in set(logins) - set(known)))
