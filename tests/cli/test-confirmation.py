"""The question that a verb asks on a terminal."""

import unittest

from cli import Cli, settings
from sandbox import Sandbox
from user_files import USERS, as_csv, table
from users import TYPED

END_OF_FILE = "\x04"


class Confirmation(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 5))
        self.cli = Cli(self, self.sandbox)

    def test_only_a_yes_sends(self):
        (self.cli.home / "users.csv").write_bytes(as_csv(table()))
        for typed in "\n", "n\n", "non\n", "yes please\n", END_OF_FILE:
            with self.subTest(typed):
                self.assertRegex(self.cli.answer(typed, "users", "import", "users.csv", status=1).stderr,
                                 r"(?s)Create 3 users\?.*Profile: .*\[y/N\].*Nothing was sent")
        self.assertEqual(self.sandbox.requests("POST", "/users"), [])
        for user, (language, typed) in zip(USERS, [("en", "Y\n"), ("fr", " oui \n"), ("es", "sí\n")]):
            (self.cli.home / "users.csv").write_bytes(as_csv(table([user])))
            self.assertEqual(self.cli.answer(typed, "users", "import", "users.csv", language=language).json[0]["outcome"], "created")

    def test_the_question_names_what_is_at_stake(self):
        user, account = self.cli("users", "list").json[0], self.cli("accounts", "list", "billing").json[0]
        for verb, name in [(["users", "close", user["id"]], user["name"]),
                           (["accounts", "delete", "billing", account["id"]], account["name"])]:
            with self.subTest(verb):
                self.assertIn(name, self.cli.answer("n\n", *verb, status=1).stderr)
        self.assertEqual(self.cli.journal(), [])

    def test_a_namesake_is_created_only_on_a_yes(self):
        known = self.cli("users", "show", "hdur00112").json
        create = ["users", "create", *settings({**TYPED, **{name: known[name] for name in ("first-name", "last-name", "birth-date")}})]
        self.assertRegex(self.cli.answer("n\n", *create, status=1).stderr, r"(?s)hdur00112.*\[y/N\]")
        self.assertEqual(self.cli.journal(), [])
        self.cli.answer("y\n", *create)
