"""The question that a verb asks on a terminal."""

import os
import pty
import unittest

from cli import Cli
from sandbox import Sandbox
from user_files import USERS, as_csv, table

END_OF_FILE = "\x04"


class Confirmation(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 5))
        self.cli = Cli(self, self.sandbox)

    def answer(self, typed, *arguments, **options):
        keyboard, terminal = pty.openpty()
        self.addCleanup(os.close, keyboard)
        self.addCleanup(os.close, terminal)
        os.write(keyboard, typed.encode())
        return self.cli(*arguments, stdin=terminal, **options)

    def test_only_a_yes_sends(self):
        (self.cli.home / "users.csv").write_bytes(as_csv(table()))
        for typed in "\n", "n\n", "non\n", "yes please\n", END_OF_FILE:
            with self.subTest(typed):
                self.assertRegex(self.answer(typed, "users", "import", "users.csv", status=1).stderr,
                                 r"(?s)Create 3 users\?.*Profile: .*\[y/N\].*Nothing was sent")
        self.assertEqual(self.sandbox.requests("POST", "/users"), [])
        for user, (language, typed) in zip(USERS, [("en", "Y\n"), ("fr", " oui \n"), ("es", "sí\n")]):
            (self.cli.home / "users.csv").write_bytes(as_csv(table([user])))
            self.assertEqual(self.answer(typed, "users", "import", "users.csv", language=language).json[0]["outcome"], "created")

    def test_the_question_names_what_is_at_stake(self):
        user, account = self.cli("users", "list").json[0], self.cli("accounts", "list", "billing").json[0]
        for verb, name in [(["users", "close", user["id"]], user["name"]),
                           (["accounts", "delete", "billing", account["id"]], account["name"])]:
            with self.subTest(verb):
                self.assertIn(name, self.answer("n\n", *verb, status=1).stderr)
        self.assertEqual(self.cli.journal(), [])
