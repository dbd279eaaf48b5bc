"""Under a limit on memory, a verb does its work or ends with a message. It neither sleeps nor aborts."""

import resource
import unittest

from cfonb import movement, statement
from cli import Cli
from faults import CHANGES, READS
from sandbox import PATIENCE, Sandbox

STACK = 8 << 20  # of each thread
LIMITS = range(4, 60, 7)  # MiB: from no thread at all to enough of them, through 32


class MemoryLimit(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20))

    def start(self, mebibytes, verb):
        def limit():
            resource.setrlimit(resource.RLIMIT_STACK, (STACK, STACK))
            resource.setrlimit(resource.RLIMIT_DATA, (mebibytes << 20,) * 2)

        cli = Cli(self, self.sandbox)
        (cli.home / "march").write_text(statement("2025-03-01", "2025-03-02", 0, [movement("2025-03-02", 1, "A")] * 5000))
        # The library of the timers would start a thread of its own.
        process = self.enterContext(cli.start(*verb, env={"LD_PRELOAD": ""}, preexec_fn=limit))
        self.addCleanup(process.kill)
        return cli, process

    def run_under_each_limit(self, *verb):
        for cli, process in [self.start(mebibytes, verb) for mebibytes in LIMITS]:
            process.wait(PATIENCE)
            result = cli.finish(process)
            if result.status != 0:
                self.assertRegex(result.stderr, "memory")
            yield cli, result.status

    def test_library_import(self):
        self.assertEqual({status for _, status in self.run_under_each_limit("library", "import", "march")} - {0}, {1})

    def test_a_read(self):
        self.assertEqual({status for _, status in self.run_under_each_limit(*READS["accounts"])} - {0}, {1})

    def test_a_change_that_may_have_left_is_never_called_refused(self):
        for cli, status in self.run_under_each_limit(*CHANGES["accounts"]):
            self.assertIn((status, cli.journal("outcome")), [(0, ["done"]), (1, []), (3, ["unknown"]), (3, ["done"])])
