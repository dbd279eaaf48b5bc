"""Runs comptoir-cli as a script would: no display, no terminal, and local data of its own."""

import contextlib
import datetime
import json
import os
import pty
import sqlite3
import subprocess
import tempfile
from pathlib import Path

from timers import timers_for

LOCALES = {"en": "C.UTF-8", "fr": "fr_FR.UTF-8", "es": "es_ES.UTF-8"}


class Result:
    def __init__(self, status, stdout, stderr):
        self.status, self.stdout, self.stderr = status, stdout, stderr
        assert status >= 0 and "Sanitizer" not in stderr and "runtime error" not in stderr, f"crashed: {stderr}"

    @property
    def json(self):
        return json.loads(self.stdout)


class Cli:
    """cli = Cli(self, sandbox); cli("users", "show", "hdur00112").json

    The server is anything with a profile_file and an env, or None for the verbs that need no profile.
    Its time limits run only through cli.timers.
    """

    def __init__(self, test, server=None, home=None):
        self.home = Path(home or test.enterContext(tempfile.TemporaryDirectory()))
        self.server, self.timers = server, timers_for(test, server)

    def start(self, *arguments, language="en", env=None, as_json=True, stdin=subprocess.DEVNULL, **options):
        environment = {name: value for name, value in os.environ.items() if name not in ("LANGUAGE", "DISPLAY")}
        environment.update(HOME=str(self.home), XDG_DATA_HOME=str(self.home / "data"),
                           XDG_CONFIG_HOME=str(self.home / "config"), XDG_CACHE_HOME=str(self.home / "cache"),
                           LC_ALL=LOCALES.get(language, language), G_DEBUG="fatal-warnings")
        environment.update({**self.timers.env, **(self.server.env if self.server else {}), **(env or {})})
        profile = ["--profile-file", self.server.profile_file] if self.server else []
        return subprocess.Popen(["comptoir-cli", *profile, *["--json"] * as_json, *map(str, arguments)],
                                env=environment, cwd=self.home, stdin=stdin, stdout=subprocess.PIPE,
                                stderr=subprocess.PIPE, encoding="utf-8", **options)

    @staticmethod
    def finish(process, status=None):
        stdout, stderr = process.communicate(timeout=300)
        result = Result(process.returncode, stdout, stderr)
        assert status in (None, result.status), f"exit {result.status} instead of {status}: {stderr}"
        return result

    def __call__(self, *arguments, status=0, **options):
        """Runs to the end and checks the exit status, unless it is None."""
        return self.finish(self.start(*arguments, **options), status)

    def answer(self, typed, *arguments, **options):
        """Runs a verb on a terminal, where its question is answered with TYPED."""
        keyboard, terminal = pty.openpty()
        try:
            os.write(keyboard, typed.encode())
            return self(*arguments, stdin=terminal, **options)
        finally:
            os.close(keyboard)
            os.close(terminal)

    def journal(self, member=None):
        """The journal's entries, latest first, or one member of each."""
        return [entry[member] if member else entry for entry in self("journal", "list").json]

    def sql(self, statement):
        return desk_sql(self.home, statement)


def desk_sql(home, statement):
    """Runs a statement on the one desk.db below HOME, behind the program's back."""
    with contextlib.closing(sqlite3.connect(next(Path(home).rglob("desk.db")), timeout=60)) as database, database:
        return database.execute(statement).fetchall()


def settings(values):
    """{"name": "x"} as ["--set", "name=x"]."""
    return [part for name, value in values.items() for part in ("--set", f"{name}={value}")]


def last_days(count):
    """The options for a period that ends today."""
    today = datetime.date.today()
    return ["--from", today - datetime.timedelta(count), "--to", today]
