"""The cardholders verbs against the sandbox."""

import datetime
import json
import unittest
from decimal import Decimal

from cardholders import CASH, CODE, GRANT, MEALS, NEW_CARD, NUMBER, PESOS, leaks, written_under
from cli import Cli, settings
from sandbox import Sandbox


class Cardholders(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20))
        self.cli = Cli(self, self.sandbox)

    def fund(self, values, holder=686, **options):
        return self.cli("cardholders", "fund", holder, "--yes",
                        *settings({"account-id": CASH, "amount": "12,50", **values}), **options)

    def fundings(self):
        return self.sandbox.requests("POST", "/fundings/")

    def balance(self):
        return Decimal(self.cli("cardholders", "accounts", 686, "--name", "cash").json[0]["balance"])

    def test_the_role_picks_the_route(self):
        self.assertEqual(self.cli("cardholders", "show", 686).json["name"], "Hélène Durand")
        self.assertEqual(self.cli("cardholders", "show", 687).json["family-name"], "Muñoz")
        self.assertEqual([(r["path"], r["headers"]["usercontextid"]) for r in self.sandbox.requests(path="/68")],
                         [("/user/v1/accountholders/686", "686"), ("/user/v1/beneficiarys/687", "686")])

    def test_the_context_is_the_option_or_the_profile_or_the_holder(self):
        self.assertIn("customer you act for", self.cli("cardholders", "show", 692, status=1).stderr)
        self.cli("cardholders", "show", 692, "--user-context", 692)
        self.sandbox.configure({"cardholders": {"user-context-id": None}})
        self.cli("cardholders", "show", 692)
        self.cli("cardholders", "show", 99999999, status=1)

    def test_every_page_is_read_and_adds_up_to_the_balances(self):
        transactions = self.cli("cardholders", "transactions", 686).json
        self.assertEqual(len(transactions), 245)
        self.assertEqual(len(self.sandbox.requests(path="/transactions")), 3)
        accounts = self.cli("cardholders", "accounts", 686).json
        self.assertEqual({account["currency"] for account in accounts}, {"USD", "MXN", "XXX"})
        for account in accounts:
            self.assertEqual(sum(Decimal(t["amount"]) for t in transactions if t["account-id"] == account["id"]),
                             Decimal(account["balance"]))

    def test_filters(self):
        everything = self.cli("cardholders", "transactions", 686).json
        last, first = everything[10]["date"][:10], everything[30]["date"][:10]
        for options, keep in [(["--day", last], lambda t: t["date"][:10] == last),
                              (["--from", first, "--to", last], lambda t: first <= t["date"][:10] <= last),
                              (["--merchant", "soap & suds <"], lambda t: t["merchant"] == "Soap & Suds <24h>"),
                              (["--account-id", MEALS], lambda t: t["account-id"] == MEALS)]:
            self.assertEqual(self.cli("cardholders", "transactions", 686, *options, env={"TZ": "UTC"}).json,
                             list(filter(keep, everything)))
        self.assertEqual([a["id"] for a in self.cli("cardholders", "accounts", 686, "--account-type", "unit").json], [MEALS])
        self.assertIn("to:", self.cli("cardholders", "transactions", 686, "--from", last, "--to", first, status=1).stderr)

    def test_a_funding_is_named_in_the_agents_language(self):
        before = self.balance()
        receipt = self.fund({"saved-card-id": "686001"}).json
        self.assertEqual((receipt["result"], receipt["amount"], receipt["currency"]), ("approved", "12.50", "USD"))
        self.assertEqual(self.balance() - before, Decimal("12.50"))
        for language, name, header in [("fr", "Ajout de fonds", "fr-FR, fr;q=0.9"), ("es", "Ingreso de fondos", "es-ES, es;q=0.9")]:
            transactions = self.cli("cardholders", "transactions", 686, language=language).json
            self.assertEqual((transactions[0]["id"], transactions[0]["type-name"]), (receipt["transaction-id"], name))
            self.assertEqual({t["type-name"] for t in transactions if t["type"] == "custom"}, {"Welcome Week Bonus"})
            self.assertEqual(self.sandbox.requests()[-1]["headers"]["accept-language"], header)

    def test_a_new_card_is_sent_as_the_service_wants_it(self):
        year = datetime.date.today().year + 2
        result = self.fund({**NEW_CARD, "account-id": PESOS, "amount": "19.99", "expiry-year": year % 100,
                            "country": "États-Unis", "state": "ny", "postal-code": "10001-12345"})
        self.assertIn("postal-code: warning", result.stderr)
        self.assertEqual(json.loads(self.fundings()[0]["body"], parse_float=str), {
            "amount": "19.99", "amountCurrencyCodeNumeric": "484", "accountId": PESOS, "paymentMethod": {
                "creditDebitCard": {"number": NUMBER, "expireMonth": 12, "expireYear": year, "securityCode": CODE},
                "billingAddress": {"line1": "3 rue des Érables", "postalCode": "10001-1234", "state": "NY", "countryCode": "US"}}})

    def test_a_benefactor_funds_through_the_beneficiary(self):
        self.fund({"saved-card-id": "686001", "account-id": "10000000061"}, holder=687)
        self.assertEqual(self.fundings()[0]["path"], "/user/v1/beneficiarys/687/fundings/creditdebitcard/686001")

    def test_each_rule_stops_the_funding_on_its_field(self):
        year = datetime.date.today().year
        for name, values in [
                ("card-number", {"card-number": "4012888888881882"}), ("card-number", {"card-number": "4222222222222"}),
                ("expiry-month", {"expiry-month": 13}), ("expiry-year", {"expiry-year": year - 1}),
                ("expiry-year", {"expiry-year": year + 21}), ("security-code", {"security-code": "12"}),
                ("security-code", {"security-code": ""}), ("amount", {"amount": "1.99"}), ("amount", {"amount": "500.01"}),
                ("amount", {"amount": "0"}), ("amount", {"amount": "12.3456"}), ("amount", {"amount": "20 EUR"}),
                ("amount", {"amount": "2,5", "account-id": MEALS}), ("account-id", {"account-id": GRANT}),
                ("account-id", {"account-id": "10000000061"}), ("state", {"country": "US", "state": "ZZ"}),
                ("line1", {"line1": " "}), ("saved-card-id", {"saved-card-id": "686001"})]:
            with self.subTest(values):
                self.assertIn(name + ":", self.fund({**NEW_CARD, **values}, status=1).stderr)
        self.assertIn("issuer has turned", self.fund({**NEW_CARD, "account-id": "10000000101"}, holder=691, status=1).stderr)
        self.cli("cardholders", "fund", 686, *settings({"account-id": CASH, "amount": 5, "saved-card-id": 686001}), status=2)
        self.fund({"currency": "USD"}, status=2)
        self.assertEqual(self.fundings(), [])
        for amount in ("2", "500"):
            self.fund({**NEW_CARD, "amount": amount, "account-id": MEALS})

    def test_a_decline_is_refused_with_its_reasons(self):
        before = self.balance()
        self.assertIn("Insufficient funds", self.fund({"saved-card-id": "686002"}, status=1).stderr)
        self.assertIn("monthly load limit", self.fund({**NEW_CARD, "card-number": "4000000000000069"}, status=1).stderr)
        self.assertEqual(self.cli.journal("outcome"), ["refused"] * 2)
        self.assertEqual(self.balance(), before)

    def test_a_lost_reply_blocks_the_account_until_it_is_settled(self):
        self.sandbox.fault("drop-after", "POST", "/fundings/")
        self.fund({"saved-card-id": "686001"}, status=3)
        self.fund({**NEW_CARD, "amount": 7}, status=3)
        self.cli("journal", "recover", status=3)
        self.assertEqual(len(self.fundings()), 1)
        entry = self.cli.journal()[0]
        self.fund({"saved-card-id": "686001", "account-id": PESOS})
        self.cli("journal", "settle", entry["id"], "done")
        self.fund({"saved-card-id": "686001"})

    def test_nothing_written_holds_the_card(self):
        output = ""
        for fault in (None, "garble"):
            if fault:
                self.sandbox.fault(fault, "POST", "/fundings/")
            for account, as_json in ((CASH, True), (PESOS, False)):
                result = self.fund({**NEW_CARD, "account-id": account}, status=None, as_json=as_json, env={"G_MESSAGES_DEBUG": "all"})
                output += result.stdout + result.stderr
        output += self.cli("journal", "list").stdout
        self.assertEqual(len(self.fundings()), 4)
        self.assertEqual(len(leaks(self.fundings()[0]["body"].encode())), 2, "the search must be able to find them")
        self.assertIn(CASH.encode(), written_under(self.cli.home))
        self.assertEqual(leaks(written_under(self.cli.home) + output.encode()), [])
