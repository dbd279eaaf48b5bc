"""The batches that only read, against a service that answers 429."""

import signal
import unittest

from cli import Cli, last_days
from sandbox import Sandbox, wait_until
from user_files import as_csv, table

NO_TIMEOUT = {"timeout": 3600}  # since time is let pass while calls are under way
BATCHES = {"sync": (("statements", "sync", *last_days(400)), "POST", "bankStatement"),
           "export": (("users", "export", "--output", "all.csv"), "GET", "/v1.1/users"),
           "namesakes": (("users", "import", "users.csv", "--yes"), "GET", "/v1.1/users")}


class Throttled(unittest.TestCase):
    def start(self, name, **fault):
        verb, *self.route = BATCHES[name]
        self.sandbox = self.enterContext(Sandbox("--users", 120, "--statements", 30))
        self.sandbox.configure({"users": NO_TIMEOUT, "statements": NO_TIMEOUT})
        self.sandbox.fault("throttle", *self.route, skip=1, **fault)
        self.cli = Cli(self, self.sandbox)
        (self.cli.home / "users.csv").write_bytes(as_csv(table()))
        process = self.cli.start(*verb)
        self.addCleanup(process.kill)
        return process

    def finish(self, process, status):
        wait_until(lambda: self.cli.timers.let_pass(2) or process.poll() is not None, "the end of the batch")
        return self.cli.finish(process, status)

    def test_more_pauses_than_one_read_would_bear(self):
        for name in BATCHES:
            with self.subTest(name):
                result = self.finish(self.start(name, seconds=2, count=17), 0)
                self.assertIn("Waiting 2 seconds", result.stderr)
                if name == "sync":
                    self.assertEqual(result.json["downloaded"], result.json["missing"])
                if name == "export":
                    self.assertEqual(result.json["rows"], 120)

    def test_nothing_is_asked_during_the_wait_which_an_interrupt_ends(self):
        for name in BATCHES:
            with self.subTest(name):
                process = self.start(name, seconds=60)
                self.assertTrue(any("Waiting 60 seconds" in line for line in process.stderr))
                process.send_signal(signal.SIGINT)
                process.communicate()
                self.assertNotEqual(process.returncode, 0)
                self.assertLessEqual(len(self.sandbox.requests(*self.route)), 1 + 4)

    def test_past_a_minute_it_stops(self):
        for name in BATCHES:
            with self.subTest(name):
                self.assertIn("so Comptoir stopped", self.finish(self.start(name, seconds=25, count=-1), 4).stderr)
                self.assertEqual(self.sandbox.requests("POST", "/v1.1/users"), [])
