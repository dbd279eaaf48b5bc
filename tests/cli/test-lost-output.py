"""A change's exit status tells its outcome, whatever becomes of its output. A read that gave nothing fails."""

import os
import unittest

from cfonb import movement, statement
from cli import Cli, last_days
from faults import CHANGES, READS
from sandbox import Sandbox
from user_files import as_csv, table


def fill(*streams):
    return lambda: [os.dup2(os.open("/dev/full", os.O_WRONLY), stream) for stream in streams]


def close(*streams):
    return lambda: [os.close(stream) for stream in streams]


def break_pipe(*streams):
    def prepare():
        reader, writer = os.pipe()
        os.close(reader)
        for stream in streams:
            os.dup2(writer, stream)
    return prepare


LOSSES = {f"{lose.__name__} {streams}": lose(*streams) for lose in (fill, close, break_pipe) for streams in ((1,), (1, 2))}


class LostOutput(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20, "--statements", 2))
        self.cli = Cli(self, self.sandbox)

    def test_a_change_that_was_made(self):
        for number, (name, lose) in enumerate(LOSSES.items(), 1):
            with self.subTest(name):
                self.cli(*CHANGES["cardholders"], "--set", f"amount=1{number}", preexec_fn=lose)
                self.assertEqual(self.cli.journal("outcome"), ["done"] * number)

    def test_each_kind_of_change(self):
        (self.cli.home / "users.csv").write_bytes(as_csv(table()))
        (self.cli.home / "march").write_text(statement("2025-03-01", "2025-03-02", 0, [movement("2025-03-02", 1, "A")]))
        users = ("users", "import", "users.csv", "--yes")
        for verb in (*CHANGES.values(), users, users, ("library", "import", "march"), ("statements", "sync", *last_days(60)),
                     ("journal", "recover")):
            with self.subTest(verb):
                self.assertIn("could not be written", self.cli(*verb, preexec_fn=fill(1)).stderr)

    def test_a_change_that_failed(self):
        self.sandbox.fault("error-after", "POST", "billFormat")
        for name, lose in LOSSES.items():
            with self.subTest(name):
                self.cli(*CHANGES["accounts"], preexec_fn=lose, status=3)

    def test_a_batch_goes_on_when_nobody_reads_its_warnings(self):
        (self.cli.home / "users.csv").write_bytes(as_csv([[*row, "ignored"] for row in table()]))
        self.cli("users", "import", "users.csv", "--yes", preexec_fn=break_pipe(1, 2))
        self.assertEqual(self.cli.journal("outcome"), ["done"] * 3)

    def test_a_read(self):
        (self.cli.home / "users.csv").write_bytes(as_csv(table()))
        for verb in READS["users"], ("journal", "list"), ("users", "import", "users.csv", "--dry-run"), ("--help",):
            for lose in fill(1), close(1):
                with self.subTest(verb):
                    self.assertIn("could not be written", self.cli(*verb, preexec_fn=lose, status=1).stderr)
