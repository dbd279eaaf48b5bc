"""Safeguarding, on balances that were added up by hand, and the states that the library's verbs give."""

import csv
import signal
import threading
import unittest

from cfonb import movement, statement
from cli import Cli
from safeguarding import Customers, add_file, days_ago, iban, plant_states, state_balance, user
from sandbox import Sandbox

FIGURES = ("owed", "held", "shortfall", "outcome")


class Safeguarding(unittest.TestCase):
    def setUp(self):
        # 100.00 + 250.50 + 0.01 + 49.49. The second comes twice, and the debt offsets nothing.
        twice = user(2, 25050, SubAccounts=[{"Id": 1, "Amount": 25000}, {"Id": 2, "Amount": 50}])
        self.stub = self.enterContext(Customers([user(1, 10000, AccountingBalanceAmount=11000), twice],
                                                [twice, user(3, -7000), user(4, 1, Status=5)], [user(5, 0), user(6, "4949")]))
        self.cli = Cli(self, self.stub)
        state_balance(self.cli, 1, 39999)

    def check(self, *accounts, status=0):
        return self.cli("reconciliation", "safeguarding", *(f"--account={iban(n)}" for n in accounts), status=status)

    def history(self):
        return self.cli("reconciliation", "safeguarding-history").json

    def test_one_cent_short_then_covered(self):
        short = self.check(1, 1, status=1).json
        self.assertEqual([short[name] for name in FIGURES], ["400.00", "399.99", "0.01", "shortfall"])
        self.assertEqual((short["customer-count"], short["owed-count"], short["owed-booked"]), (6, 4, "410.00"))
        state_balance(self.cli, 2, 1, age=10)
        covered = self.check(1, 2)
        self.assertEqual([covered.json[name] for name in FIGURES], ["400.00", "400.00", "0.00", "covered"])
        self.assertEqual([(held["account"], held["balance"], held["balance-date"], held["delay"]) for held in covered.json["accounts"]],
                         [(iban(1), "399.99", days_ago(0), None), (iban(2), "0.01", days_ago(10), "overdue")])
        self.assertIn("may no longer be true", covered.stderr)

        self.assertEqual(self.history(), [covered.json, short])
        entry = self.cli.journal()[0]
        self.assertEqual((entry["action"], entry["target"], [change["new"] for change in entry["changes"]]),
                         ("safeguarding-check", covered.json["id"], ["400.00", "400.00", "0.00"]))
        self.cli("reconciliation", "safeguarding-history", "--output", path := self.cli.home / "checks.csv")
        self.assertEqual([row["shortfall"] for row in csv.DictReader(path.read_text("utf-8-sig").splitlines())], ["0.00", "0.01"])

    def test_the_marked_accounts_unless_others_are_named(self):
        self.assertIn("No account is marked", self.check(status=2).stderr)
        state_balance(self.cli, 2, 50000)
        self.cli("reconciliation", "settings", "--account", iban(2), "--set", "safeguarding=true")
        self.assertEqual((self.check().json["held"], self.check(1, status=1).json["held"]), ("500.00", "399.99"))

    def test_a_balance_that_the_list_lacks_is_asked_for(self):
        self.stub.pages[2].insert(0, {"AppUserId": "user00007"})
        self.assertEqual(self.check(1, status=1).stdout, "")
        self.stub.balances["user00007"] = {"Amount": 500}
        found = self.check(1, status=1).json
        self.assertEqual((found["owed"], found["owed-booked"]), ("405.00", None))

    def test_a_sum_that_did_not_finish_is_no_figure(self):
        first = self.stub.pages[0]
        for page, status, cause in (((400, {"Code": 1}), 1, ""), ((503, {}, {"Retry-After": 0}), 4, ""), ((200, "<html>"), 1, ""),
                                    ((200, {"value": first, "links": [{"url": "?page=2", "relation": "next"}]}), 1, "loop"),
                                    ([user(8, 12.5)], 1, "user00008"), ([user(8, 100, Currency="USD")], 1, "user00008"),
                                    ([user(8, 2**63 - 1)], 1, "too large"), ((404, {"Code": 147}), 1, "announced"), ((204, ""), 1, "announced")):
            with self.subTest(page=page):
                self.stub.pages[1] = page
                result = self.check(1, status=status)
                self.assertEqual(result.stdout, "")
                self.assertRegex(result.stderr, f"(?s)no figure.*{cause}")
        self.assertEqual(self.history(), [])

    def test_an_interrupted_sum_is_no_figure(self):
        asked, released = threading.Event(), threading.Event()
        self.addCleanup(released.set)

        def hold_the_second_page(request):
            if request.query["page"] == "2":
                asked.set()
                released.wait()
            return self.stub.reply(request)

        self.stub.answer = hold_the_second_page
        process = self.cli.start("reconciliation", "safeguarding", "--account", iban(1))
        self.assertTrue(asked.wait(90))
        process.send_signal(signal.SIGINT)
        self.assertEqual((self.cli.finish(process, 1).stdout, self.history()), ("", []))

    def test_an_account_without_a_balance_in_euros_is_no_figure(self):
        state_balance(self.cli, 2, 900000, currency="USD")
        add_file(self.cli, "table.csv", f"date,label,amount\n{days_ago(0)},VIR,9000.00\n", "library", "import", "--account", iban(3))
        for account, cause in ((2, "not in euros"), (3, "No statement gives the balance"), (4, iban(4))):
            result = self.check(1, account, status=1)
            self.assertEqual(result.stdout, "")
            self.assertIn(cause, result.stderr)
        self.assertEqual(self.stub.requests, [])


class OnTheSandbox(unittest.TestCase):
    def test_every_page_is_read(self):
        cli = Cli(self, self.enterContext(Sandbox("--users", 130)))
        state_balance(cli, 1, 0)
        cents = [int(listed["balance"].replace(".", "")) for listed in cli("users", "list").json]
        found = cli("reconciliation", "safeguarding", "--account", iban(1), status=1).json
        self.assertEqual((found["customer-count"], int(found["shortfall"].replace(".", ""))), (130, sum(c for c in cents if c > 0)))


class States(unittest.TestCase):
    def setUp(self):
        self.cli = Cli(self, self.enterContext(Customers([])))
        plant_states(self.cli)

    def states(self, *options):
        return {found["label"]: found["state"] for found in self.cli("library", "search", "", "--set", f"account={iban(7)}", *options).json}

    def test_a_search_and_an_export_give_them(self):
        self.cli("reconciliation", "explain", self.cli("library", "search", "frais").json[0]["key"], "--set", "category=fees")
        expected = {"VIR FA-2026-0417": "matched", "VIR FA-2026-0418": "matched", "VIR DUPONT": "proposed",
                    "FRAIS DE TENUE": "explained", "CB PAPETERIE": "open"}
        self.assertEqual(self.states(), expected)
        self.cli("library", "export", "", "--output", path := self.cli.home / "all.csv")
        header, *rows = csv.reader(path.read_text("utf-8-sig").splitlines())
        self.assertEqual((header[-2:], {row[3]: row[-1] for row in rows}), (["parts", "state"], expected))

    def test_a_large_library_gives_them_when_asked(self):
        many = statement(days_ago(1), days_ago(0), 0, [movement(days_ago(0), 1, "ARRONDI")] * 50000)
        add_file(self.cli, "many.txt", many, "library", "import")
        self.assertEqual(set(self.states().values()), {None})
        self.assertIn("--states", self.cli("library", "search", "dupont", as_json=False).stderr)
        self.assertEqual(self.states("--states")["VIR DUPONT"], "proposed")
