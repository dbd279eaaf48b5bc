"""What is checked before a funding, and what is believed after it."""

import unittest

from cardholders import CASH, link_holder
from cli import Cli, settings
from sandbox import Sandbox
from stub import Stub

ACCOUNT = {"id": 51, "accountType": "POINT", "name": "Cash", "currencyCodeNumeric": "840"}


def funding(amount="10", account=CASH):
    return ["cardholders", "fund", 686, *settings({"account-id": account, "amount": amount, "saved-card-id": "686001"})]


class Before(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20))
        self.cli = Cli(self, self.sandbox)

    def test_the_linked_customer_is_checked(self):
        self.assertIn("The payer was not checked", self.cli(*funding(), "--yes").stderr)
        link_holder(self.cli, "hdur00112", "0686")
        self.assertRegex(self.cli.answer("n\n", *funding("11"), status=1).stderr, r"(?s)Hélène Durand.*Active.*Go on\?")
        self.cli("users", "block", "hdur00112")
        self.assertRegex(self.cli(*funding("12"), "--yes", status=1).stderr, "Hélène Durand.*Blocked")
        self.assertEqual(len(self.sandbox.requests("POST", "/fundings/")), 1)

    def test_a_repeat_within_a_day_is_pointed_out(self):
        def question(amount):
            return self.cli.answer("n\n", *funding(amount), status=1).stderr

        self.assertNotIn("already", self.cli(*funding(), "--yes").stderr)
        self.assertRegex(question("10,00"), r"(?s)already.*journal entry 1.*Go on\?")
        self.assertNotIn("already", question("10,01"))
        self.assertIn("already", self.cli(*funding(), "--yes").stderr)
        self.cli.sql("UPDATE journal SET created_at = strftime ('%Y-%m-%dT%H:%M:%fZ', created_at, '-25 hours')")
        self.assertNotIn("already", question("10"))


class After(unittest.TestCase):
    def fund(self, **figures):
        routes = {"accounts": [ACCOUNT], "686001": {"result": "APPROVED", **figures}}
        stub = self.enterContext(Stub(lambda request: (200, routes[name]) if (name := request.path.split("/")[-1]) in routes else (404, {})))
        self.cli = Cli(self, stub)
        result = self.cli(*funding(account=51), "--yes")
        entry = self.cli.journal()[0]
        self.assertEqual(entry["outcome"], "done")
        return (result.json["amount"], result.json["account-id"], entry["amount"], entry["currency"], entry["target"],
                "other figures" in result.stderr)

    def test_the_reply_has_the_last_word(self):
        self.assertEqual(self.fund(amount=5, accountId="51"), ("5.00", "51", "5.00", "USD", "686/51", True))
        self.assertEqual(self.cli.journal("requested-amount"), ["10.00"])
        self.assertIn("already", self.cli(*funding(account=51), "--yes").stderr)
        self.assertEqual(self.fund(amount=10, accountId=52), ("10.00", "52", "10.00", "USD", "686/52", True))
        self.assertEqual(self.cli.journal("requested-target"), ["686/51"])
        self.assertEqual(self.fund(amount=10, amountCurrencyCodeNumeric="484"), ("10.00", "51", "10.00", "MXN", "686/51", True))

    def test_a_figure_that_cannot_be_read_is_not_made_up(self):
        for figures in {"amount": 9.999}, {"amount": 10, "amountCurrencyCodeNumeric": "001"}:
            self.assertEqual(self.fund(**figures), (None, "51", "10.00", "USD", "686/51", True))

    def test_another_spelling_is_no_difference(self):
        for figures in {}, {"amount": "10.0", "accountId": "051", "amountCurrencyCodeNumeric": 840}:
            self.assertEqual(self.fund(**figures), ("10.00", "51", "10.00", "USD", "686/51", False))
            self.assertEqual(self.cli.journal("requested-amount"), [None])
