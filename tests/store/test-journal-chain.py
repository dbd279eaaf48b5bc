"""Changing the journal behind the program's back, as docs/journal.md says that it shows or does not."""

import contextlib
import hashlib
import json
import shutil
import sqlite3
import unittest

from cli import Cli, settings
from payments import sample_order
from sandbox import Sandbox
from users import TYPED

USER = "hdur00112"
EVENT = "id, created_at, agent, kind, entry, customer, content"
# They say nothing of what happened.
UNCHAINED = {("journal", "process"), ("journal", "folded_reasons")}


def digest_of(previous, event):
    """From the manual, with nothing of the program's."""
    return hashlib.sha256((previous + json.dumps(list(event), ensure_ascii=False, separators=(",", ":"))).encode()).hexdigest()


class Chain(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20))
        self.cli = Cli(self, self.sandbox)
        self.cli("users", "update", USER, "--set", "city=Orléans")
        self.cli(*sample_order(self.sandbox, "12.30"))
        self.earlier = self.verify().json["digest"]
        self.cli("users", "show", USER)
        self.cli("users", "block", USER, "--reason", 'Vol de "papiers"\\', "--yes")
        self.path = next(self.cli.home.rglob("desk.db"))
        shutil.copy(self.path, self.cli.home / "whole")

    def verify(self, *options, status=0):
        return self.cli("journal", "verify", *options, status=status)

    @contextlib.contextmanager
    def tampering(self):
        shutil.copy(self.cli.home / "whole", self.path)
        with contextlib.closing(sqlite3.connect(self.path)) as database, database:
            database.execute("PRAGMA ignore_check_constraints = ON")
            yield database

    @staticmethod
    def mend_chain(database):
        digest = "0" * 64
        for event in database.execute(f"SELECT {EVENT} FROM journal_events ORDER BY id").fetchall():
            digest = digest_of(digest, event)
            database.execute("UPDATE journal_events SET digest = ? WHERE id = ?", (digest, event[0]))
        database.execute("UPDATE journal_head SET digest = ?, last_event = (SELECT max (id) FROM journal_events), "
                         "last_entry = (SELECT max (id) FROM journal)", (digest,))
        return digest

    def test_the_digest_is_the_manuals(self):
        seal = self.verify().json
        with self.tampering() as database:
            self.assertEqual(seal, {"entries": 3, "digest": self.mend_chain(database)})
        self.assertNotEqual(seal["digest"], self.earlier)
        for digest in self.earlier, seal["digest"].upper():
            self.assertEqual(self.verify("--digest", digest).json, seal)
        self.assertIn("does not hold", self.verify("--digest", "1" * 64, status=1).stderr)

    def test_any_changed_cell_shows(self):
        for table, row in ("journal", "id = 1"), ("journal_changes", "entry = 1"), ("journal_events", "id = 2"), ("journal_head", "TRUE"):
            for _, column, kind, *_ in self.cli.sql(f"PRAGMA table_info ({table})"):
                if (table, column) in UNCHAINED | {("journal_head", "id"), ("journal_changes", "ordinal")}:
                    continue
                with self.subTest(table=table, column=column):
                    with self.tampering() as database:
                        other = f"coalesce ({column}, '') || 'x'" if kind == "TEXT" else f"coalesce ({column}, 0) + 100"
                        database.execute(f"UPDATE {table} SET {column} = {other} WHERE {row}")
                    self.assertIn("history was changed", self.verify(status=1).stderr)

    def test_rows_taken_out_or_slipped_in_show(self):
        for script in ["DELETE FROM journal WHERE id = 2", "DELETE FROM journal WHERE id = 3", "DELETE FROM journal_changes",
                       "DELETE FROM journal_events WHERE entry IS NULL", "DELETE FROM journal_head",
                       "DELETE FROM journal WHERE id = 3; DELETE FROM journal_events WHERE entry = 3",
                       "UPDATE journal_changes SET old_value = NULL, new_value = NULL",
                       "INSERT INTO journal (id, created_at, updated_at, agent, service, action, outcome) "
                       "VALUES (0, '', '', 'ana', 'users', 'user-block', 'done')"]:
            with self.subTest(script):
                with self.tampering() as database:
                    database.executescript(script)
                self.verify(status=1)

    def test_only_a_digest_kept_elsewhere_shows_a_chain_made_anew(self):
        latest = self.verify().json["digest"]
        for script, digest in [("UPDATE journal SET amount = 1 WHERE id = 2; "
                                "UPDATE journal_events SET content = replace (content, '\"amount\":1230', '\"amount\":1')", self.earlier),
                               ("DELETE FROM journal WHERE id = 3; DELETE FROM journal_events WHERE entry = 3", latest)]:
            with self.tampering() as database:
                database.executescript(script)
                self.mend_chain(database)
            self.verify()
            self.verify("--digest", digest, status=1)

    def test_an_added_event_cannot_rewrite_an_entry(self):
        for column, old, new in ("amount", 1230, 1), ("outcome", "done", "refused"), ("action", "payment-create", "funding"):
            with self.tampering() as database:
                database.execute(f"UPDATE journal SET {column} = ? WHERE id = 2", (new,))
                database.execute("INSERT INTO journal_events SELECT (SELECT max (id) + 1 FROM journal_events), created_at, agent, kind, entry, "
                                 "customer, replace (content, ?, ?), '' FROM journal_events WHERE entry = 2 ORDER BY id DESC LIMIT 1",
                                 [f'"{column}":{json.dumps(value)}' for value in (old, new)])
                self.mend_chain(database)
            self.assertIn("entry 2", self.verify("--digest", self.earlier, status=1).stderr)

    def test_erasing_a_customer_breaks_nothing(self):
        self.cli("users", "create", *settings(TYPED))
        self.cli("users", "update", "cmar-0001", "--set", "email=marchal@example.org")
        digest = self.verify().json["digest"]
        self.assertEqual(self.cli.journal("changes")[0], [{"field": "email", "old": TYPED["email"], "new": "marchal@example.org"}])
        self.cli("users", "close", "cmar-0001", "--yes")
        self.assertEqual(self.cli.journal("changes")[1], [{"field": "email", "old": None, "new": None}])
        self.assertNotIn(b"marchal@example", self.path.read_bytes())
        self.assertEqual(self.verify("--digest", digest).json["entries"], 6)
