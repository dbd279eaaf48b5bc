"""A PostgreSQL server of a test's own, on a Unix socket."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

NOBODY = 65534


class PostgreSQL:
    def __init__(self, test_class):
        programs = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
        if not programs:
            raise unittest.SkipTest("PostgreSQL is not installed")
        self.programs = programs[-1].parent
        self.folder = Path(test_class.enterClassContext(tempfile.TemporaryDirectory(dir="/tmp")))
        # The server refuses to run as root.
        self.user = NOBODY if os.geteuid() == 0 else None
        if self.user:
            try:
                os.chown(self.folder, self.user, -1)
            except OSError:
                raise unittest.SkipTest("root has no other user to become") from None
        self._run("initdb", "--no-sync", "--auth=trust", "--username=owner", "--encoding=UTF8", "--no-locale")
        self._run("pg_ctl", "start", "--log=server.log", f"--options=-F -h '' -k {self.folder}")
        test_class.addClassCleanup(self._run, "pg_ctl", "stop", "--mode=immediate")

    def _run(self, program, *arguments):
        subprocess.run([self.programs / program, *arguments], check=True, capture_output=True, cwd=self.folder, user=self.user,
                       env={"PGDATA": str(self.folder / "data"), "PATH": "/usr/bin:/bin"})

    def run(self, script):
        """Gives the rows, one a line, and the errors. It goes on after one."""
        done = subprocess.run([self.programs / "psql", "-XqAt", "-h", self.folder, "-U", "owner", "postgres"], input=script,
                              capture_output=True, encoding="utf-8", env={"PGCLIENTENCODING": "UTF8"})
        return done.stdout.splitlines(), done.stderr
