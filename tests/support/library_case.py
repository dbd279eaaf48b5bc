"""A library of its own for each test, filled through comptoir-cli with no service."""

import itertools
import unittest
from decimal import Decimal

from cli import Cli, settings
from stub import Stub


def cents(text):
    return int(Decimal(text) * 100)


class LibraryCase(unittest.TestCase):
    maxDiff = None
    answers = ()

    def setUp(self):
        self.server = self.enterContext(Stub(lambda _: self.fail("the library works offline")))
        self.start_again()

    def start_again(self):
        self.cli = Cli(self, self.server)
        self.names = (f"{n}.txt" for n in itertools.count())

    def write(self, content):
        path = self.cli.home / next(self.names)
        path.write_text(content, "utf-8")
        return path

    def reports(self, *contents):
        return self.cli("library", "import", *map(self.write, contents), *self.answers).json

    def add(self, *contents):
        """How many movements each file adds."""
        return [report["added"] for report in self.reports(*contents)]

    def search(self, words="", **criteria):
        return self.cli("library", "search", words, "--limit", 100000, *settings(criteria)).json

    def labels(self, words="", **criteria):
        return [row["label"] for row in self.search(words, **criteria)]

    def amounts(self, words="", **criteria):
        """In cents, oldest first."""
        return [cents(row["amount"]) for row in reversed(self.search(words, **criteria))]

    def account(self):
        [account] = self.cli("library", "accounts").json
        return account

    def kinds(self):
        return [notice["kind"] for notice in self.account()["notices"]]
