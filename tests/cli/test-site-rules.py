"""The site's settings, rules and categories, and the accounting entries that follow from them."""

import csv
import datetime
import unittest
import zoneinfo

import openpyxl
from cardholders import CASH
from cli import Cli, settings
from sandbox import Sandbox
from site_rules import IBAN, OTHER, add_books, add_march, add_rule, add_statement, set_account
from statement_files import movement


class March(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.sandbox = cls.enterClassContext(Sandbox("--users", 20))

    def setUp(self):
        self.cli = Cli(self, self.sandbox)
        add_march(self.cli)

    def groups(self, **wanted):
        return [group for group in self.cli("reconciliation", "list").json if wanted.items() <= group.items()]

    def key(self, difference):
        return self.groups(difference=difference)[0]["movements"][0]

    def takes(self):
        return [(rule["id"], rule["takes"]) for rule in self.cli("rules", "list").json]

    def close(self):
        self.cli("reconciliation", "close", "--account", IBAN, "--to", "2025-03-31", "--yes")


class Settings(March):
    def test_the_days_and_the_start_are_the_sites(self):
        add_books(self.cli, "date,amount,id,reference\n2025-03-04,-40.00,C,\n2025-03-22,3.15,D,\n")
        self.assertEqual(self.groups(rule="amount"), [])
        set_account(self.cli, days_after=7)
        self.assertEqual([group["entries"] for group in self.groups(rule="amount")], [["C"]])
        set_account(self.cli, days_before=2, start="05/03/2025")
        self.assertEqual([group["entries"] for group in self.groups(rule="amount")], [["C"], ["D"]])
        self.assertEqual([group["difference"] for group in self.groups(rule="before-start")], ["-12.50"])
        self.assertIn("days-after: Enter a number of days from 0 to 90", set_account(self.cli, days_after=91, status=1).stderr)
        set_account(self.cli, days_after=7)  # It is no change.
        self.assertEqual([entry["changes"] for entry in self.cli.journal() if entry["action"] == "settings-edit"][1:],
                         [[{"field": "days-after", "old": "5", "new": "7"}]])

    def fund(self):
        """The sample's prepaid account is in dollars. The bank has the funding the next day."""
        self.cli("cardholders", "fund", 686, "--yes", *settings({"account-id": CASH, "amount": "17,30", "saved-card-id": "686001"}))
        later = f"{datetime.datetime.now(zoneinfo.ZoneInfo('Europe/Paris')) + datetime.timedelta(1):%d%m%y}"
        dollars = {"account": "00012345686", "unit": "USD2", "day": later}
        add_statement(self.cli, movement(1730, "REMISE CB", **dollars), **dollars)

    def test_one_account_of_a_currency_takes_the_fundings(self):
        self.fund()
        set_account(self.cli, takes_fundings="true")
        self.assertEqual([group["state"] for group in self.groups(account=OTHER)], ["open"])
        set_account(self.cli, OTHER, takes_fundings="true")
        [group] = self.groups(account=OTHER)
        self.assertEqual((group["state"], group["difference"], group["entries"][0][:8]), ("proposed", "0.00", "funding-"))
        add_statement(self.cli, account="00012345686")
        refused = self.cli("reconciliation", "settings", "--account", OTHER, "--currency", "EUR", "--set", "takes-fundings=true", status=1)
        self.assertIn("845 already takes the fundings", refused.stderr)

    def test_a_closed_period_keeps_its_books(self):
        self.fund()
        key = set_account(self.cli, OTHER).json["account-key"]
        self.close()
        self.assertIn("closed up to", set_account(self.cli, start="2025-03-10", status=1).stderr)
        set_account(self.cli, days_after=9)
        # No period can be closed beyond today's funding yet.
        self.cli.sql(f"UPDATE periods SET account_key = '{key}'")
        set_account(self.cli, OTHER, takes_fundings="true")
        self.cli.sql("UPDATE periods SET last_day = '2999-12-31'")
        self.assertIn("closed up to", set_account(self.cli, OTHER, takes_fundings="false", status=1).stderr)


class Rules(March):
    def test_a_rule_from_a_movement_takes_what_its_preview_said(self):
        key = self.key("-12.50")
        preview = self.cli("rules", "preview", "--movement", key).json
        self.assertEqual([group["difference"] for group in preview], ["-12.50", "-13.00"])
        self.assertEqual(self.groups(state="explained"), [])
        rule = self.cli("rules", "add", "--movement", key).json
        self.assertEqual([rule[name] for name in ("words", "family", "direction", "category")], ["FRAIS TENUE DE COMPTE", "fees", "out", "fees"])
        self.assertEqual(self.groups(state="explained"), preview)
        self.assertIn("takes no movement at present. 2 others fit", self.cli("rules", "preview", "--set", "words=frais", as_json=False).stderr)
        self.assertEqual(len(self.cli("rules", "preview", "--rule", 1, "--set", "max-amount=12,50").json), 1)

    def test_a_limit_adjusts_only_within_it(self):
        add_rule(self.cli, "Cents", "rounding", limit="0,01")
        self.assertEqual(self.takes(), [(1, 0)])
        self.cli("rules", "edit", 1, "--set", "limit=0,02")
        self.assertEqual([(group["entries"], group["difference"], group["category"]) for group in self.groups(state="matched")],
                         [(["A"], "-0.02", "rounding")])
        self.assertEqual(self.cli.journal("changes")[0], [{"field": "limit", "old": "0.01", "new": "0.02"}])
        rule = self.cli("rules", "add", "--movement", self.key("-5.00")).json
        self.assertEqual((rule["limit"], rule["category"], self.takes()), ("5.00", "fees", [(1, 1), (2, 1)]))

    def test_a_rule_still_counts_what_it_took_in_a_closed_period(self):
        add_rule(self.cli, "Fees", words="frais")
        self.close()
        self.assertEqual(self.takes(), [(1, 2)])

    def test_a_later_rule_leaves_a_closed_period_alone(self):
        self.close()
        add_rule(self.cli, "Fees", words="frais")
        add_rule(self.cli, "Cents", "rounding", limit="0,05")
        self.assertEqual(self.takes(), [(1, 0), (2, 0)])

    def test_the_first_that_fits_applies_and_no_id_comes_twice(self):
        add_rule(self.cli, "Small", max_amount="12,50")
        add_rule(self.cli, "Fees", words="frais", account=IBAN.lower())
        add_rule(self.cli, "In", "interest", words="intérêts", direction="in")
        self.assertEqual(self.takes(), [(1, 2), (2, 1), (3, 0)])
        self.cli("rules", "move", 1, 3)
        self.assertEqual(self.takes(), [(2, 2), (3, 1), (1, 0)])
        self.cli("rules", "remove", 3)
        add_rule(self.cli, "Cards", family="cards", min_amount="40")
        self.cli("rules", "move", 4, 2)
        self.assertEqual(self.takes(), [(2, 2), (4, 1), (1, 1)])
        self.assertIn("from 1 to 3", self.cli("rules", "move", 4, 4, status=1).stderr)
        self.assertIn("no rule “3”", self.cli("rules", "edit", 3, "--set", "name=x", status=1).stderr)

    def test_what_a_rule_may_not_be(self):
        for criteria, problem in (({}, "explain everything"), ({"direction": "out"}, "explain everything"), ({"words": "--"}, "one word"),
                                  ({"min_amount": 5, "max_amount": 4}, "less than"), ({"limit": "0"}, "limit:"),
                                  ({"words": "x", "category": "gifts"}, "no category “gifts”"), ({"words": "x", "account": OTHER}, "account")):
            with self.subTest(criteria):
                self.assertIn(problem, add_rule(self.cli, "Bad", status=1, **criteria).stderr)
        self.assertEqual(self.takes(), [])

    def test_a_category_goes_only_when_nothing_uses_it(self):
        self.assertEqual(self.cli("categories", "add", "Frais d’accueil").json["id"], "frais-d-accueil")
        self.assertIn("already goes by", self.cli("categories", "add", "bank FEES", status=1).stderr)
        self.cli("categories", "edit", "frais-d-accueil", "--set", "title=Réceptions")
        add_rule(self.cli, "Market", "frais-d-accueil", words="fraises")
        self.assertIn("The rule “Market”", self.cli("categories", "remove", "frais-d-accueil", status=1).stderr)
        self.cli("rules", "remove", 1)
        group = self.cli("reconciliation", "explain", self.key("-40.00"), "--set", "category=frais-d-accueil").json
        self.assertIn("are explained", self.cli("categories", "remove", "frais-d-accueil", status=1).stderr)
        self.cli("reconciliation", "undo", group["id"])
        self.assertEqual(self.cli("categories", "remove", "frais-d-accueil").json["name"], "Réceptions")
        self.assertIn("standard", self.cli("categories", "remove", "fees", status=1).stderr)
        self.assertEqual([category["id"] for category in self.cli("categories", "list").json], ["fees", "interest", "taxes", "rounding", "transfer"])


class Entries(March):
    def setUp(self):
        super().setUp()
        add_rule(self.cli, "Fees", words="frais")
        add_rule(self.cli, "Cents", "rounding", limit="0,05")
        self.cli("reconciliation", "explain", self.key("3.15"), "--set", "category=interest")

    def number(self):
        set_account(self.cli, ledger_account="512100")
        for category, numbers in {"fees": ["627"], "interest": ["661", "768"], "rounding": ["658", "758"]}.items():
            self.cli("categories", "edit", category, *settings(dict(zip(("ledger-account", "income-account"), numbers))))

    def entries(self, *options, account=IBAN, status=0):
        return self.cli("reconciliation", "entries", "--account", account, *options, status=status)

    def book(self, lines, account=IBAN):
        """As the accounting program would give the bank's lines back."""
        add_books(self.cli, "date,amount,reference\n" + "".join(
            f"{line['date']},{line['debit'] or '-' + line['credit']},{line['reference']}\n" for line in lines), account=account)

    def test_they_balance_and_come_back(self):
        self.assertIn("this bank account, Bank fees, Interest, Rounding.", self.entries("--output", "out.csv", status=1).stderr)
        self.assertFalse((self.cli.home / "out.csv").exists())
        self.number()
        self.entries("--from", "2025-03-01", "--to", "2025-03-31", "--output", "out.csv")
        lines = list(csv.DictReader((self.cli.home / "out.csv").read_text("utf-8").splitlines()))
        self.assertEqual([(line["date"][-2:], line["ledger-account"], line["debit"], line["credit"]) for line in lines], [
            ("04", "512100", "", "12.50"), ("04", "627", "12.50", ""), ("10", "512100", "", "13.00"), ("10", "627", "13.00", ""),
            ("12", "512100", "", "0.02"), ("12", "658", "0.02", ""), ("20", "512100", "3.15", ""), ("20", "768", "", "3.15")])
        self.assertEqual(lines[7]["label"], "Interest: INTERETS CREDITEURS")
        self.entries("--output", "out.xlsx")
        book = openpyxl.load_workbook(self.cli.home / "out.xlsx")
        self.assertEqual((book.sheetnames, book.active.max_row), (["Accounting entries", "Totals"], 9))
        self.assertEqual([(account, debit, credit) for account, _, debit, credit in book["Totals"].values][1:], [
            ("512100", 3.15, 25.52), ("627", 25.5, 0), ("658", 0.02, 0), ("768", 0, 3.15), ("Total", 28.67, 28.67)])
        part = self.entries("--from", "2025-03-10", "--to", "2025-03-12")
        self.assertEqual((len(part.json), part.stderr), (4, "1 earlier entry is not in the imported books yet.\n"
                                                            "Total debit €13.02 · Total credit €13.02\n"))

        self.book([{**lines[0], "credit": "12.60"}, *lines[2::2]])
        self.assertEqual([(group["state"], group["difference"]) for group in self.groups(rule="posting")], [("matched", "0.00")] * 3)
        left = self.entries()
        self.assertEqual(left.json, [])
        self.assertIn("1 entry is left out", left.stderr)

    def test_each_end_of_a_transfer_is_booked_once(self):
        self.number()
        add_statement(self.cli, movement(-50000, "VIR TRESO-4471", day="010425"), opening=24263, before="310325", day="010425")
        add_statement(self.cli, movement(50000, "VIR TRESO-4471", day="020425", account="00012345686"), day="020425", account="00012345686")
        set_account(self.cli, OTHER, ledger_account="512200")
        self.cli("categories", "edit", "transfer", "--set", "ledger-account=580")
        arrival = self.entries(account=OTHER).json
        self.assertEqual([(line["date"], line["ledger-account"], line["debit"]) for line in arrival],
                         [("2025-04-02", "512200", "500.00"), ("2025-04-02", "580", None)])
        self.book(arrival[:1], OTHER)
        self.assertEqual(self.entries(account=OTHER).json, [])
        self.assertEqual([(line["ledger-account"], line["debit"]) for line in self.entries("--from", "2025-04-01").json],
                         [("512100", None), ("580", "500.00")])

    def test_those_of_a_closed_period_are_dated_after_it(self):
        self.number()
        before = self.entries().json
        self.close()
        self.cli("rules", "remove", 1)
        self.cli("rules", "remove", 2)
        after = self.entries("--to", "2025-03-31").json
        self.assertEqual(after, [{**line, "date": "2025-04-01"} for line in before])
        self.book(after[::2])
        self.assertEqual((len(self.groups(rule="posting")), self.entries().json), (4, []))
