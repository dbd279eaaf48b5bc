"""What earlier releases stored must open whole. Each folder data/desk-N is a dump of a release's two databases, named
after its schema and made by: a settled payment of 12.30, one of 45.67 whose approval got no reply, and a
statement of two movements."""

import contextlib
import json
import sqlite3
import unittest
from pathlib import Path

from cardholders import written_under
from cfonb import movement, statement
from cli import Cli
from sandbox import Sandbox

RELEASES = sorted((Path(__file__).parent / "data").glob("desk-*"))


class Releases(unittest.TestCase):
    def restore(self, release, edit=lambda sql: sql):
        self.sandbox = self.enterContext(Sandbox("--users", 20, profile={"profile": {"id": "stored"}}))
        cli = Cli(self, self.sandbox)
        (folder := cli.home / "data/comptoir/stored").mkdir(parents=True)
        for name in ("desk", "library"):
            with contextlib.closing(sqlite3.connect(folder / f"{name}.db")) as database:
                database.executescript(edit((release / f"{name}.sql").read_text("utf-8")))
        return cli

    def test_payments_and_journal(self):
        for release in RELEASES:
            cli = self.restore(release)
            waiting, settled = cli("payments", "list").json
            self.assertEqual((settled["amount"], settled["status"], settled["message"]), ("12.30", "settled", "Déjeuner"))
            self.assertEqual([(entry["amount"], entry["outcome"]) for entry in cli.journal()],
                             [("45.67", "unknown"), ("45.67", "done"), ("12.30", "done"), ("12.30", "done")])
            cli("payments", "approve", waiting["id"], "--yes", status=3)
            self.assertEqual(self.sandbox.requests("PATCH"), [])

    def test_card_numbers_that_were_typed_are_masked(self):
        typed, masked = "CB 4111 1111 1111 1111, SIRET 73282932000074", "CB ••••1111, SIRET 73282932000074"
        content = json.dumps({"text": typed, "number": 5555555555554444})
        for release in RELEASES:
            cli = self.restore(release, lambda sql: sql.replace("Déjeuner", typed))
            cli.sql(f"UPDATE journal SET reason = '{typed}' WHERE id = 1")
            for collection in "notes", "drafts", "imports":
                cli.sql(f"INSERT INTO documents (collection, key, subject, content) VALUES ('{collection}', 'x', 'u', '{content}')")
            self.assertEqual(cli("payments", "list").json[1]["message"], masked)
            self.assertEqual(cli.journal("reason"), [None, None, None, masked])
            self.assertEqual([json.loads(row[0]) for row in cli.sql("SELECT content FROM documents WHERE key = 'x'")],
                             [{"text": masked, "number": 5555555555554444}] * 2)
            self.assertEqual(cli("notes", "list", "u").json[0]["text"], masked)
            self.assertNotIn(b"4111 1111", written_under(cli.home))

    def test_library(self):
        for release in RELEASES:
            cli = self.restore(release)
            self.assertEqual([(row["amount"], row["counterparty"]) for row in cli("library", "search", "cafe").json],
                             [("-12.30", "ANA")])
            self.assertEqual(cli("library", "accounts").json[0]["balance"], "587.70")
            (again := cli.home / "again.cfonb").write_text(statement("2025-03-01", "2025-03-03", 10000, [
                movement("2025-03-02", -1230, "CAFÉ DU PORT", NPY="ANA"), movement("2025-03-03", 50000, "VIR SALAIRE")]), "utf-8")
            self.assertEqual(cli("library", "import", again).json[0]["added"], 0)
