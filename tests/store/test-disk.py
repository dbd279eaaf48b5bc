"""A full disk, a read-only folder, a damaged or newer database, and a kill during a migration."""

import contextlib
import sqlite3
import time
import unittest
from pathlib import Path

from disk import DAMAGES, Disk, obey_permissions, run_sql

from cfonb import movement, statement
from cli import Cli
from faults import CHANGES, READS
from sandbox import Sandbox

SYNC = ("statements", "sync", *READS["statements"][2:])
BACK_TO_FIRST_VERSION = """DROP TRIGGER erase_closed_user; DROP TRIGGER erase_payments_of_closed_user;
    DROP TRIGGER keep_payment_erased; DROP VIEW payment_eraser; DROP TABLE erased_payments; PRAGMA user_version = 1"""

SEARCH, ACCOUNTS, IMPORT = ("library", "search", "kept"), ("library", "accounts"), ("library", "import", "large")
XLSX, OFX = (("library", "export", "", "--output", name) for name in ("out.xlsx", "out.ofx"))
# Damage that leaves the file sound to SQLite, and the verbs that meet it.
IMPOSSIBLE = {
    "UPDATE blocks SET entries = zeroblob (32)": [SEARCH, XLSX],
    "UPDATE blocks SET entries = substr (entries, 1, 28) || x'7f7f7f7f'": [SEARCH],  # decimals
    "DELETE FROM blocks": [SEARCH, XLSX],
    "UPDATE days SET account = 0": [SEARCH, XLSX],
    "UPDATE accounts SET id = 0": [SEARCH, IMPORT],
    "UPDATE accounts SET id = 2000000000": [SEARCH],
    "UPDATE accounts SET currency = ''": [ACCOUNTS],
    "UPDATE types SET id = 0": [IMPORT],
    "UPDATE lines SET data = substr (data, 1, 16) || x'ffffffff' || substr (data, 21)": [SEARCH, XLSX],  # booking date
    "UPDATE lines SET data = substr (data, 1, 20) || x'ffffffff' || substr (data, 25)": [SEARCH, XLSX],  # value date
    "UPDATE lines SET data = substr (data, 1, 44) || x'c8' || substr (data, 46)": [SEARCH, OFX],  # decimals
    "UPDATE lines SET data = substr (data, 1, 50)": [SEARCH, XLSX],
    "UPDATE slices SET day = 20250231": [IMPORT],
    "UPDATE statements SET opening_date = 0": [ACCOUNTS, IMPORT],
    "UPDATE statements SET closing_date = 99999999": [ACCOUNTS, OFX],
    "UPDATE statements SET closing_decimals = 200": [ACCOUNTS, OFX],
    "INSERT INTO downloads VALUES ('1', 1, 1, 20251301, 2, 1, NULL, NULL, NULL, NULL)": [ACCOUNTS],
    "INSERT INTO reported_deletions VALUES (1, 1, '1', 20251301, 0, NULL, NULL, 1, 2, 1)": [ACCOUNTS],
}


class Stored(unittest.TestCase):
    """Each test starts with a payment in desk.db and a movement in library.db."""

    def start(self, home=None):
        self.sandbox = self.enterContext(Sandbox("--users", 20, "--statements", 10, profile={"profile": {"id": "desk"}}))
        self.cli = Cli(self, self.sandbox, home)
        self.folder = self.cli.home / "data/comptoir/desk"
        self.small, self.large = self.cli.home / "small", self.cli.home / "large"
        self.small.write_text(statement("2025-03-01", "2025-03-02", 0, [movement("2025-03-02", 1, "KEPT")]))
        self.large.write_text(statement("2025-03-02", "2025-03-03", 1, [movement("2025-03-03", n, "LATER") for n in range(5000)]))
        self.cli("library", "import", self.small)
        self.payment = self.cli(*CHANGES["payments"]).json["id"]
        self.before = self.read_all()
        self.assertEqual(list(self.folder.glob("*.db-*")), [])
        self.sandbox.clear_requests()

    def read_all(self):
        return [self.cli(*verb).json for verb in (("journal", "list"), ("payments", "list"), ("library", "search", ""))]

    def assert_no_change_leaves(self, words, **options):
        for verb in (CHANGES["users"], CHANGES["accounts"], ("payments", "approve", self.payment, "--yes"), CHANGES["cardholders"]):
            self.assertIn(words, self.cli(*verb, status=1, **options).stderr)
        self.assertLessEqual({request["path"] for request in self.sandbox.requests() if request["method"] != "GET"},
                             {"/api/connect/token"})

    def assert_nothing_is_stored(self, words, **options):
        self.assert_no_change_leaves(words, **options)
        for verb in (("library", "import", self.large), SYNC):
            self.assertIn(words, self.cli(*verb, status=1, **options).stderr)
        self.cli(*READS["users"], **options)

    def assert_work_goes_on(self):
        self.assertEqual(self.read_all(), self.before)
        self.assertEqual(self.cli("library", "import", self.large).json[0]["added"], 5000)
        self.cli("payments", "approve", self.payment, "--yes")


class Disks(Stored):
    def setUp(self):
        self.disk = Disk(self)
        self.start(self.disk.path)

    def test_full(self):
        with self.disk.full():
            self.assert_nothing_is_stored("is full")
            self.assertEqual(self.cli("journal", "list").json, self.before[0])
        self.assert_work_goes_on()

    def test_filling_up_during_an_import(self):
        for room in (40 << 10, 300 << 10, 1 << 20):
            with self.disk.full(leaving=room):
                self.assertIn("is full", self.cli("library", "import", self.large, status=1).stderr)
        self.assert_work_goes_on()

    def test_filling_up_while_a_change_is_on_its_way(self):
        self.sandbox.fault("stall-after", "PATCH")
        process = self.cli.start("payments", "approve", self.payment, "--yes")
        self.sandbox.wait_for_request("PATCH")
        with self.disk.full():
            self.sandbox.control("release")
            self.assertIn("is full", self.cli.finish(process, 0).stderr)
        self.cli("payments", "approve", self.payment, "--yes", status=3)
        self.assertEqual([entry["outcome"] for entry in self.cli("journal", "recover").json], ["done"])
        self.assertEqual(len(self.sandbox.requests("PATCH")), 1)

    def test_a_file_that_does_not_fit_replaces_nothing(self):
        (folder := self.cli.home / "out").mkdir()
        earlier = {folder / name: "earlier" for name in ("a.csv", "a.xlsx", "a.ofx")}
        for path, text in earlier.items():
            path.write_text(text)
        with self.disk.full():
            for verb in (*(("statements", "convert", self.large, "--output", path) for path in earlier),
                         ("users", "export", "--output", folder / "a.csv"), ("statements", "download", 100001, "--output", folder)):
                self.assertIn("No space left", self.cli(*verb, status=1).stderr)
        self.assertEqual({path: path.read_text() for path in folder.iterdir()}, earlier)

    def test_read_only(self):
        with self.disk.read_only():
            self.assert_nothing_is_stored("Comptoir cannot")
        self.assert_work_goes_on()


class Files(Stored):
    def setUp(self):
        self.start()

    def test_a_folder_that_may_not_be_written(self):
        self.folder.chmod(0o500)
        self.addCleanup(self.folder.chmod, 0o700)
        self.assert_nothing_is_stored("Comptoir cannot", preexec_fn=obey_permissions)
        self.folder.chmod(0o700)
        self.assert_work_goes_on()

    def check_damages(self, path, check):
        sound = path.read_bytes()
        for name, (damage, words) in DAMAGES.items():
            with self.subTest(name):
                damage(path)
                damaged = path.read_bytes()
                check(words)
                self.assertTrue(path.read_bytes() == damaged)
            path.write_bytes(sound)
        self.assert_work_goes_on()

    def test_a_damaged_or_newer_journal(self):
        def check(words):
            self.assert_no_change_leaves(words)
            for verb in (("journal", "list"), ("journal", "recover"), ("payments", "list"), ("reconciliation", "run")):
                self.assertRegex(self.cli(*verb, status=1).stderr, f"desk.db.*{words}")
            # The decisions are in the damaged file, so no state is claimed.
            self.assertEqual(self.cli("library", "search", "").json, [row | {"state": None} for row in self.before[2]])

        self.check_damages(self.folder / "desk.db", check)

    def test_a_damaged_or_newer_library(self):
        def check(words):
            for verb in (("library", "import", self.large), ("library", "search", "kept"), SYNC):
                self.assertRegex(self.cli(*verb, status=1).stderr, f"library.db.*{words}")
            self.assertEqual(self.cli("journal", "list").json, self.before[0])

        self.check_damages(self.folder / "library.db", check)

    def test_values_that_cannot_be_right(self):
        path = self.folder / "library.db"
        sound = path.read_bytes()
        for script, verbs in IMPOSSIBLE.items():
            run_sql(path, script)
            for verb in verbs:
                with self.subTest((script, verb)):
                    self.assertRegex(self.cli(*verb, status=1).stderr, "library.db.*is damaged")
            path.write_bytes(sound)
        self.assertEqual(list(self.cli.home.glob("out.*")), [])
        self.assert_work_goes_on()

    def test_a_sort_stays_within_a_text_that_has_lost_its_lines(self):
        run_sql(self.folder / "library.db", "UPDATE block_texts SET text = zeroblob (length (text))")
        self.assertEqual(self.cli("library", "search", "", "--set", "sort=reference").json, self.before[2])

    def test_a_kill_during_a_migration(self):
        (self.folder / "desk.db").unlink()
        run_sql(self.folder / "desk.db", (Path(__file__).parent / "data/desk-3/desk.sql").read_text("utf-8") + BACK_TO_FIRST_VERSION)
        # A reader keeps the migration from committing.
        with contextlib.closing(sqlite3.connect(self.folder / "desk.db")) as reader:
            reader.executescript("BEGIN; SELECT count (*) FROM journal")
            with self.cli.start("journal", "list") as process:
                while not (self.folder / "desk.db-journal").exists():
                    self.assertIsNone(process.poll())
                    time.sleep(0.01)
                process.kill()
        self.assertEqual([entry["outcome"] for entry in self.cli("journal", "list").json], ["unknown", "done", "done", "done"])
        self.assertEqual([payment["amount"] for payment in self.cli("payments", "list").json], ["45.67", "12.30"])
