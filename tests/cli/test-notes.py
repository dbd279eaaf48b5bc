"""Notes from the command line, and how long they are kept."""

import contextlib
import getpass
import os
import sqlite3
import subprocess
import unittest

from cardholders import written_under
from cli import Cli
from sandbox import Sandbox


class Case(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20))
        self.cli = Cli(self, self.sandbox)

    def texts(self, user="hdur00112", **options):
        return [note["text"] for note in self.cli("notes", "list", user, **options).json]


class Notes(Case):
    def test_they_need_no_service(self):
        self.assertEqual(self.texts(), [])
        note = self.cli("notes", "add", "hdur00112", "Rappelée\nlundi").json
        self.cli("notes", "add", "HDUR00112", "Second"), self.cli("notes", "add", "imun00113", "Other")
        self.assertEqual((note["text"], note["agent"]), ("Rappelée\nlundi", getpass.getuser()))
        self.assertEqual(self.texts(), ["Second", "Rappelée\nlundi"])
        self.assertIn("Second", self.cli("notes", "list", "hdur00112", as_json=False).stdout)
        self.assertEqual((self.sandbox.requests(), self.cli.journal()), ([], []))

    def test_only_the_sample_data_comes_with_some(self):
        self.assertEqual(self.texts("lleg00121"), [])
        self.assertEqual([len(Cli(self, home=self.cli.home)("--sandbox", "notes", "list", "lleg00121").json) for _ in range(2)], [1, 1])

    def test_the_rules_of_the_form(self):
        for user, text in ("hdur00112", " "), ("hdur00112", "é" * 4001), ("", "Text"), ("She called", "hdur00112"), ("4111111111111111", "Text"):
            self.cli("notes", "add", user, text, status=1)
        self.assertEqual(self.cli.sql("SELECT * FROM notes"), [])
        self.cli("notes", "add", "hdur00112", "é" * 4000)
        self.assertIn("card number", self.cli("notes", "add", "hdur00112", "CB 4111 1111 1111 1111").stderr)
        self.assertEqual(self.texts()[0], "CB ••••1111")
        self.assertNotIn(b"4111 1111", written_under(self.cli.home))

    def test_an_erased_customer_gets_none(self):
        self.cli("notes", "add", "hdur00112", "Before")
        self.cli("users", "close", "hdur00112", "--yes")
        self.assertIn("erased", self.cli("notes", "add", "Hdur00112", "After", status=1).stderr)
        self.assertEqual(self.texts(), [])


class Retention(Case):
    KEYFILE = {"GSETTINGS_BACKEND": "keyfile", "DBUS_SESSION_BUS_ADDRESS": "disabled:"}

    def setUp(self):
        super().setUp()
        self.cli("notes", "add", "hdur00112", "Old")
        self.cli.sql("UPDATE notes SET created_at = strftime ('%Y-%m-%dT%H:%M:%fZ', 'now', '-31 days')")
        self.cli("notes", "add", "hdur00112", "New")

    def keep_for(self, days):
        (folder := self.cli.home / "config/glib-2.0/settings").mkdir(parents=True, exist_ok=True)
        (folder / "keyfile").write_text(f"[org/comptoir/Comptoir]\nretention-days=uint32 {days}\n")

    def test_any_verb_applies_it(self):
        self.keep_for(32)
        self.assertEqual(self.texts(env=self.KEYFILE), ["New", "Old"])
        self.keep_for(30)
        self.cli("journal", "list", env=self.KEYFILE)
        self.assertEqual(self.cli.sql("SELECT body FROM notes"), [("New",)])

    def test_without_the_schema(self):
        self.assertEqual(self.texts(env={**self.KEYFILE, "GSETTINGS_SCHEMA_DIR": "", "XDG_DATA_DIRS": str(self.cli.home)}), ["New", "Old"])

    def test_without_a_home_or_a_bus(self):
        env = {"PATH": os.environ["PATH"], "HOME": "/dev/null/none", "XDG_DATA_HOME": str(self.cli.home / "data"),
               **{name: value for name, value in os.environ.items() if name.endswith(("SCHEMA_DIR", "SAN_OPTIONS"))}}
        result = subprocess.run(["comptoir-cli", "--profile-file", self.sandbox.profile_file, "notes", "list", "hdur00112"],
                                env=env, capture_output=True, encoding="utf-8", check=True)
        self.assertEqual(("Old" in result.stdout, result.stderr), (True, ""))

    def test_listing_takes_no_write_lock(self):
        self.keep_for(32)
        self.cli("payments", "show", "5a4db0c5-0000-4000-8000-000000000001")
        self.cli("payments", "list")  # which finds its customer
        with contextlib.closing(sqlite3.connect(next(self.cli.home.rglob("desk.db")))) as writer:
            writer.execute("BEGIN IMMEDIATE")
            for verb in ("notes", "list", "hdur00112"), ("payments", "list"), ("reconciliation", "run"):
                result = self.cli(*verb, env=self.KEYFILE)
                self.assertTrue(result.json)
                self.assertEqual(result.stderr, "")
