"""Version 1 of library.db is put right from the files that it kept. data/counted-twice says what was wrong."""

import itertools
import shutil
import signal
import unittest
from pathlib import Path

from cli import Cli
from disk import read_sql, run_sql
from sandbox import Sandbox
from timers import preloading

DUMP = (Path(__file__).parent / "data/counted-twice/library.sql").read_text("utf-8")
RIGHT = {"151": ["0.10", "0.20"], "248": ["-0.10", "0.50"], "345": ["-1.00", "0.50"], "442": ["0.07", "0.07"]}


class Upgrade(unittest.TestCase):
    def setUp(self):
        self.cli = Cli(self, self.enterContext(Sandbox("--users", 20, profile={"profile": {"id": "stored"}})))
        self.path = self.cli.home / "data/comptoir/stored/library.db"
        self.path.parent.mkdir(parents=True)
        run_sql(self.path, DUMP)

    def held(self):
        rows = sorted(reversed(self.cli("library", "search", "").json), key=lambda row: row["account"][-3:])
        return {end: [row["amount"] for row in group] for end, group in itertools.groupby(rows, lambda row: row["account"][-3:])}

    def test_it_is_put_right_and_says_what_changed(self):
        first = self.cli("library", "accounts")
        accounts = {account["account"][-3:]: account for account in first.json}
        self.assertEqual(self.held(), RIGHT)
        self.assertEqual({end: [notice["kind"] for notice in account["notices"]] for end, account in accounts.items()},
                         {"151": [], "248": ["conflict"], "345": [], "442": []})
        self.assertRegex(first.stderr, "MC58.*two IBANs.*from 4 to 2")
        self.assertRegex(accounts["248"]["correction"], r"from 3 to 2\.$")
        self.assertIsNone(accounts["442"]["correction"])
        self.assertEqual(self.cli("library", "accounts").stderr, "")
        self.assertEqual(sorted((entry["action"], entry["target"][-3:]) for entry in self.cli.journal()),
                         [("library-correct", end) for end in ("151", "248", "345")])

    def test_its_files_can_be_taken_out_and_are_known_again(self):
        files = {file["name"]: file["id"] for file in self.cli("library", "files").json}
        self.cli("library", "remove", files["corrected.xml"], "--yes")
        self.assertEqual(self.held(), {**RIGHT, "248": ["-1.00", "0.50"]})
        original, = read_sql(self.path, f"SELECT data FROM file_chunks WHERE file = {files['sound.xml']}")[0]
        (self.cli.home / "again").write_bytes(original)
        self.assertEqual(self.cli("library", "import", "again").json[0]["id"], files["sound.xml"])

    def test_statements_outlive_an_original_that_cannot_be_read(self):
        run_sql(self.path, "UPDATE file_chunks SET data = zeroblob (9)")
        self.assertEqual(self.held(), RIGHT)

    def test_a_kill_at_each_step(self):
        self.cli.journal()
        shutil.copytree(self.path.parent, original := self.cli.home / "original")
        for step in itertools.count(1, 3):
            shutil.rmtree(self.path.parent)
            shutil.copytree(original, self.path.parent)
            with self.cli.start("library", "files", env={"LD_PRELOAD": preloading("kill-at", "timers"), "COMPTOIR_TEST_KILL_AT": str(step)}) as process:
                process.communicate()
            if process.returncode == 0:
                break
            self.assertEqual(process.returncode, -signal.SIGKILL)
            self.assertEqual((self.held(), len(self.cli.journal())), (RIGHT, 3), step)
        self.assertGreater(step, 10)
