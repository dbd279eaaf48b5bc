"""A card's number and security code stay out of the process list, and can be given on standard input."""

import os
import pty
import select
import signal
import subprocess
import termios
import unittest
from pathlib import Path

from cardholders import CASH, CODE, NEW_CARD, NUMBER, leaks
from cli import Cli, settings
from sandbox import Sandbox, wait_until

FUND = ("cardholders", "fund", "686", "--yes", *settings({"account-id": CASH, "amount": "12,50"}))
UNSEEN = (*FUND, *settings({**NEW_CARD, "card-number": "-", "security-code": "-"}))


def listed(process):
    return Path(f"/proc/{process.pid}/cmdline").read_bytes()


class CardArguments(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 5))
        self.cli = Cli(self, self.sandbox)

    def assert_card_was_sent(self):
        self.assertRegex(self.sandbox.requests("POST", "/fundings/")[0]["body"], rf'"{NUMBER}"(?s:.*)"{CODE}"|"{CODE}"(?s:.*)"{NUMBER}"')

    def test_while_the_funding_is_under_way(self):
        self.sandbox.fault("stall-after", "GET")
        process = self.cli.start(*FUND, *settings(NEW_CARD), f"--set=card-number={NUMBER}", f"--set=security-code={CODE}")
        self.sandbox.wait_for_request("GET")
        arguments = listed(process)
        self.sandbox.recover()
        self.cli.finish(process, 0)
        self.assertIn(b"cardholders\0fund\0", arguments)
        self.assertEqual(leaks(arguments), [])
        self.assert_card_was_sent()

    def test_in_a_command_that_is_wrong(self):
        for wrong in (["--set", f"pan={NUMBER}"], ["--set", NUMBER], ["--set", "card-number", NUMBER],
                      ["--set", "card-number=4012", "8888", "8888", "1881"], [f"security-code={CODE}"],
                      ["--card-number", NUMBER], [f"--set card-number={NUMBER}"]):
            # The complaint waits on a pipe that is full.
            reader, writer = os.pipe()
            while select.select([], [writer], [], 0)[1]:
                os.write(writer, bytes(4096))
            with self.subTest(wrong), self.cli.start("--wrong", *FUND, *wrong, preexec_fn=lambda: os.dup2(writer, 2)) as process:
                try:
                    wait_until(lambda: (found := listed(process)) and not leaks(found.replace(b"\0", b" ")), "the wiping")
                finally:
                    os.close(reader)
                    os.close(writer)

    def test_from_standard_input(self):
        process = self.cli.start(*UNSEEN, stdin=subprocess.PIPE)
        process.stdin.write(f"4012 8888 8888 1881\r\n{CODE}")
        self.cli.finish(process, 0)
        self.assert_card_was_sent()

    def test_standard_input_with_no_line(self):
        self.assertIn("card-number", self.cli(*UNSEEN, status=2).stderr)
        self.assertEqual(self.sandbox.requests(), [])

    def start_on_a_terminal(self):
        self.keyboard, self.terminal = pty.openpty()
        self.addCleanup(os.close, self.keyboard)
        self.addCleanup(os.close, self.terminal)
        return self.enterContext(self.cli.start(*UNSEEN, stdin=self.terminal))

    def type(self, process, prompt, text):
        self.assertEqual(process.stderr.read(len(prompt)), prompt)
        os.write(self.keyboard, text.encode())

    def test_a_terminal_does_not_show_them(self):
        process = self.start_on_a_terminal()
        self.type(process, "Card number: ", f"{NUMBER}\n")
        self.type(process, "\nSecurity code: ", f"{CODE}\n")
        self.cli.finish(process, 0)
        self.assert_card_was_sent()
        os.write(self.keyboard, b"seen")
        self.assertEqual(os.read(self.keyboard, 1), b"s")

    def test_an_interrupted_terminal_has_its_echo_back(self):
        process = self.start_on_a_terminal()
        self.type(process, "Card number: ", "4012\x03")
        self.assertIn(process.wait(), (-signal.SIGINT, 2))  # 2 where the signal is ignored
        self.assertTrue(termios.tcgetattr(self.terminal)[3] & termios.ECHO)
        self.assertEqual(self.sandbox.requests(), [])
