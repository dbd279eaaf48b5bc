"""On a network home, the library has no write-ahead log, and never opens the log's shared memory."""

import contextlib
import os
import shutil
import sqlite3
import unittest

from cfonb import movement, statement
from cli import Cli
from stub import Stub
from timers import preloading

# From statfs(2).
NFS, SMB2, CIFS, FUSE, AFS = "0x6969", "0xfe534d42", "0xff534d42", "0x65735546", "0x5346414f"
ROLLBACK, WAL = 1, 2  # byte 18 of a database


def on(system):
    return {"COMPTOIR_TEST_FILE_SYSTEM": system,
            "LD_PRELOAD": f"{os.environ['COMPTOIR_BUILD']}/tests/store/libnetwork-home.so {preloading('timers')}"}


class NetworkHome(unittest.TestCase):
    def setUp(self):
        self.cli = Cli(self, self.enterContext(Stub(lambda request: (404, {}))))
        for day in range(1, 7):
            (self.cli.home / str(day)).write_text(statement(
                f"2025-03-0{day}", f"2025-03-0{day + 1}", day - 1, [movement(f"2025-03-0{day + 1}", 1, f"DAY {day}")]))

    @property
    def library(self):
        return next(self.cli.home.rglob("library.db"))

    def labels(self, **options):
        return sorted(row["label"] for row in self.cli("library", "search", "", **options).json)

    def test_a_new_library(self):
        for system in NFS, SMB2, CIFS, FUSE, AFS:
            with self.subTest(system):
                self.cli("library", "import", "1", env=on(system))
                self.assertEqual(self.library.read_bytes()[18], ROLLBACK)
                shutil.rmtree(self.library.parent)

    def test_a_library_that_had_a_log_keeps_what_was_in_it(self):
        self.cli("library", "import", "1")
        self.assertEqual(self.library.read_bytes()[18], WAL)
        log, shared = (self.library.with_name(f"library.db-{suffix}") for suffix in ("wal", "shm"))
        with contextlib.closing(sqlite3.connect(self.library)) as reader:
            reader.execute("SELECT * FROM files").fetchall()
            self.cli("library", "import", "2")
            as_after_a_crash = {path: path.read_bytes() for path in (self.library, log)}
        for path, content in as_after_a_crash.items():
            path.write_bytes(content)
        shared.mkdir()  # It cannot be opened, then.
        self.assertEqual(self.labels(env=on(NFS)), ["DAY 1", "DAY 2"])
        self.assertEqual((self.library.read_bytes()[18], log.exists()), (ROLLBACK, False))

    def test_several_commands_at_once(self):
        self.cli("library", "import", "1")
        for process in [self.cli.start("library", "import", day, env=on(NFS)) for day in range(2, 7)]:
            self.cli.finish(process, 0)
        self.assertEqual(self.library.read_bytes()[18], ROLLBACK)
        self.assertEqual(self.labels(env=on(NFS)), [f"DAY {day}" for day in range(1, 7)])

    def test_a_newer_library_is_left_alone(self):
        self.cli("library", "import", "1")
        with contextlib.closing(sqlite3.connect(self.library)) as database:
            database.execute("PRAGMA user_version = 9999")
        before = self.library.read_bytes()
        self.assertIn("newer Comptoir", self.cli("library", "search", "", env=on(NFS), status=1).stderr)
        self.assertTrue(self.library.read_bytes() == before)
