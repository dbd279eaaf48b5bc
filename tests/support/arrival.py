"""Desks that worked alone before their team, on the same services."""

import contextlib
import json
import sqlite3
import zipfile
from pathlib import Path

from cli import Cli
from payments import sample_order
from sandbox import Sandbox
from team import Team, TeamCase

RELEASED = Path(__file__).parents[1] / "store/data"


def held_under(home):
    """The bytes of every file, and of what its backups hold."""
    files = [path for path in Path(home).rglob("*") if path.is_file()]
    held = [path.read_bytes() for path in files]
    for path in filter(zipfile.is_zipfile, files):
        with zipfile.ZipFile(path) as backup:
            held += map(backup.read, backup.namelist())
    return b"\n".join(held)


def put_document(desk, collection, key, content, subject=None, age="0 days"):
    """As the window would have stored it."""
    with contextlib.closing(sqlite3.connect(next(desk.home.rglob("desk.db")))) as database, database:
        database.execute("REPLACE INTO documents VALUES (?, ?, ?, ?, strftime ('%Y-%m-%dT%H:%M:%fZ', 'now', ?))",
                         (collection, key, subject, json.dumps(content, ensure_ascii=False), f"-{age}"))


class ArrivalCase(TeamCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20, profile={"profile": {"id": "stored"}}))
        self.team = Team(self, self.server, self.sandbox)
        self.team.sql("UPDATE policy SET value = 'false' WHERE name LIKE 'approve-%';")

    def desks(self, login, release=None):
        """One computer, without its team and with it. It may start with the data of a release."""
        alone = Cli(self, self.sandbox)
        if release:
            (folder := alone.home / "data/comptoir/stored").mkdir(parents=True)
            for name in "desk", "library":
                with contextlib.closing(sqlite3.connect(folder / f"{name}.db")) as database:
                    database.executescript((RELEASED / release / f"{name}.sql").read_text("utf-8"))
        return alone, self.team.desk(login, alone.home)

    def move(self, desk):
        """Gives every service of its profile another address."""
        profile = Path(desk.server.profile_file)
        profile.write_text(profile.read_text("utf-8").replace(self.sandbox.url, self.sandbox.url.replace("127.0.0.1", "localhost")), "utf-8")

    def pay(self, desk, amount="12,50", status=0):
        return desk(*sample_order(self.sandbox, amount), status=status)

    def lose_a_reply(self, desk, amount="12,50"):
        self.sandbox.fault("drop-after", "POST", "p2p_payments")
        self.pay(desk, amount, status=3)

    def n_sent(self):
        return len(self.sandbox.requests("POST", "p2p_payments"))

    @staticmethod
    def brought(desk):
        """The entries that were made alone, latest first."""
        return [entry for entry in desk.journal() if entry["origin"]]

    @staticmethod
    def notes(desk, user="hdur00112"):
        return [note["text"] for note in desk("notes", "list", user).json]
