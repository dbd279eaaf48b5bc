"""Every section's list exports what the command line lists."""

import csv
import re
import subprocess
import unittest
from decimal import Decimal

from cfonb import movement, statement
from cli import Cli
from keyboard import MOST_STOPS, Keyboard
from payments import FAILED, SETTLED
from sandbox import Sandbox
from window import Window, name_of
from workbench import add_month, type_filter


def export(window, name, title=None, form="Plain CSV…"):
    window.click(window.labelled("Export", title) if title else "Export")
    window.click(form)
    window.pick_file(path := window.home / name)
    return path


def read(window, path):
    window.wait(path.exists, "the file")
    with open(path, encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


class Exports(unittest.TestCase):
    def test_each_section(self):
        sandbox = self.enterContext(Sandbox("--users", 300, "--statements", 200))
        cli = Cli(self, sandbox)
        cli("statements", "sync", "--from", "2000-01-01", "--to", "2100-01-01")
        for payment in (SETTLED, FAILED):
            cli("payments", "show", payment)
        cli("users", "block", "zndi00120")
        window = Window(self, sandbox, "--open", "journal", home=cli.home)
        for location, column, verb in [("journal", "target", ["journal", "list"]),
                                       ("accounts", "name", ["accounts", "list", "billing"]),
                                       ("payments", "id", ["payments", "list"]),
                                       ("statements/search/e", "amount", ["library", "search", "e", "--limit", 9999])]:
            with self.subTest(location):
                expected = sorted(row[column] for row in cli(*verb).json)
                self.assertTrue(expected)
                window.open(location)
                window.wait(window.rows, "rows")
                self.assertEqual(sorted(row.get("deleted-amount") or row[column]
                                        for row in read(window, export(window, f"{verb[0]}.csv"))), expected)
        self.assertEqual({row["customer"] for row in read(window, window.home / "payments.csv")}, {"Hélène Durand"})

        window.wait((path := export(window, "a.ofx", form="OFX for an accounting program…")).exists, "the file")
        dumped = subprocess.run(["ofxdump", path], check=True, capture_output=True, text=True, errors="replace").stdout
        self.assertEqual(sorted(re.findall(r"Total money amount: (.*)", dumped)),
                         sorted(row["amount"] for row in cli(*verb).json if row["deletion"] != "deleted"))

    def test_reconciliation_names_the_matched_movement(self):
        sandbox = self.enterContext(Sandbox("--users", 1))
        cli = Cli(self, sandbox)
        add_month(cli, batch=600)
        cli("reconciliation", "list", "--output", "all.csv")
        window = Window(self, sandbox, "--open", "reconciliation/done", home=cli.home)
        window.see("VIR LEROY")
        [row] = read(window, export(window, "done.csv", ("match", "Groups")))
        [group] = [group for group in cli("reconciliation", "list").json if group["state"] == "matched"]
        self.assertEqual([row[name] for name in ("group", "movement", "movement-date", "movement-label", "entry", "difference")],
                         [group["id"], *group["movements"], "2025-03-26", "VIR LEROY FA-2025-001", "L", "0.00"])
        everything = read(window, cli.home / "all.csv")
        self.assertIn(row, everything)
        self.assertEqual([sum(Decimal(line[side] or 0) for line in everything) for side in ("movement-amount", "entry-amount")],
                         [Decimal("3449.50"), Decimal("6564.00")])

        window.open("reconciliation/open")
        type_filter(window, ("books", "Entries"), "cotisation")
        window.see("+90,00 €")
        self.assertEqual([row["id"] for row in read(window, export(window, "open.csv", ("books", "Entries")))], ["T1", "T2"])

    def test_accounts_have_what_their_list_does_not_show(self):
        sandbox = self.enterContext(Sandbox("--users", 120))
        window = Window(self, sandbox, "--open", "accounts")
        for kind in "billing", "financial":
            with self.subTest(kind):
                expected = {row["id"]: row for row in Cli(self, sandbox)("accounts", "list", kind).json}
                window.open(f"accounts/{kind}")
                window.wait(lambda: any(row[0] == next(iter(expected.values()))["name"] for row in window.rows()), "rows")
                window.see(f"{len(expected)} ligne")
                rows = read(window, export(window, f"{kind}.csv"))
                self.assertEqual(len(rows), len(expected))
                self.assertTrue(any(row["credit-limit"] for row in rows))
                for row in rows:
                    self.assertEqual({name for name in row if row[name]},
                                     {name for name in row if expected[row["id"]].get(name) is not None})

    def test_a_ban_is_waited_out(self):
        sandbox = self.enterContext(Sandbox("--users", 900))
        window = Window(self, sandbox, "--open", "users", language="en")
        window.wait(window.rows, "rows")
        sandbox.fault("throttle", "GET", "/v1.1/users", skip=8, seconds=5)
        path = export(window, "users.csv")
        window.see("Waiting 5 seconds", "Paused")
        window.timers.let_pass(5)
        self.assertEqual(len(read(window, path)), 900)

    def test_cancelling_leaves_the_older_file_alone(self):
        sandbox = self.enterContext(Sandbox("--users", 900))
        window = Window(self, sandbox, "--open", "users")
        window.wait(window.rows, "rows")
        (window.home / "out").mkdir()
        sandbox.clear_requests()
        sandbox.fault("stall-before", "GET", "/v1.1/users", skip=1, count=-1)
        path = export(window, "out/users.xlsx", form="Excel workbook (XLSX)…")
        sandbox.wait_for_request("GET", "/v1.1/users", 2)
        self.assertFalse(path.exists())
        path.write_text("older")
        window.click("Cancel the export")
        window.see_no("exportée")
        self.assertEqual([file.read_text() for file in path.parent.iterdir()], ["older"])

        sandbox.clear_faults()
        self.assertEqual(len(read(window, export(window, "users.csv"))), 900)


class InsideARecord(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20))
        self.cli = Cli(self, self.sandbox)

    def check(self, window, title, column, expected):
        with self.subTest(title):
            self.assertTrue(expected)
            rows = read(window, export(window, f"{title}.csv", title))
            self.assertEqual([row[column] for row in rows], [item[column] or "" for item in expected])

    def test_a_user(self):
        user = self.cli("users", "show", "hdur00112").json
        window = Window(self, self.sandbox, "--open", "users/hdur00112", size=(1280, 800))
        window.click(("user tab", "Accounts"))
        self.check(window, "Sub-accounts", "balance", user["sub-accounts"])
        self.check(window, "Bank accounts", "id", user["bank-accounts"])
        self.check(window, "Cards", "id", user["cards"])

        window.click(("user tab", "Transactions"))
        window.click("Previous month")
        labels = [row["label"] for row in read(window, export(window, "activity.csv", "Operations"))]
        self.assertTrue(labels)
        window.see(*labels)

    def test_bank_accounts_that_could_not_be_read_have_only_their_references(self):
        self.sandbox.fault("error-before", "GET", "/bankaccounts", status=403, count=-1)
        window = Window(self, self.sandbox, "--open", "users/hdur00112", size=(1280, 800))
        window.click(("user tab", "Accounts"))
        self.assertFalse({"iban", "bic", "status"} & set(read(window, export(window, "a.csv", "Bank accounts"))[0]))

    def test_saved_cards_lack_what_the_service_never_gives_back(self):
        window = Window(self, self.sandbox, "--open", "cardholders/686", size=(1280, 800))
        window.click("Saved cards")
        columns = set(read(window, export(window, "a.csv", "Saved cards"))[0])
        self.assertIn("postal-code", columns)
        self.assertFalse({"expiry-month", "expiry-year", "name-on-card"} & columns)

    def test_a_timeline_goes_past_what_is_shown(self):
        iban = self.cli("users", "show", "hdur00112").json["sub-accounts"][0]["iban"]
        content = statement("2025-03-01", "2025-03-03", 0, [movement("2025-03-02", -n, f"ACHAT {n}") for n in range(1, 251)])
        (self.cli.home / "a.cfonb").write_text(content.replace("99901    00011EUR2 00000000001", f"{iban[4:9]}    {iban[9:14]}EUR2 {iban[14:25]}"))
        self.cli("library", "import", "a.cfonb")
        self.cli("users", "update", "hdur00112", "--set", "first-name=Lena")
        window = Window(self, self.sandbox, "--open", "users/hdur00112", home=self.cli.home, size=(1280, 800))
        window.click(("user tab", "History"))
        window.see("Show earlier")
        rows = read(window, export(window, "timeline.csv", ("user tab", "History")))
        self.assertEqual(sorted(row["signed-amount"] for row in rows if row["text"].startswith("ACHAT ")),
                         sorted(f"-{n / 100:.2f}" for n in range(1, 251)))
        self.assertIn(window._("By user id"), [row["basis"] for row in rows])

    def test_an_account(self):
        account = next(row for row in self.cli("accounts", "list", "billing").json if row["balances"])
        window = Window(self, self.sandbox, "--open", f"accounts/billing/{account['id']}", size=(1280, 800))
        self.check(window, "Balances", "amount", account["balances"])

    def test_a_cardholder_without_any_card_number(self):
        window = Window(self, self.sandbox, "--open", "cardholders/686", size=(1280, 800))
        window.see("Meal Plan")
        # The focus scrolls the button into view, and a menu cannot open outside the screen.
        keyboard = Keyboard(self, window)
        self.assertTrue(any(name_of(keyboard.move()).startswith(window._("Export")) for _ in range(MOST_STOPS)))
        self.check(window, "Prepaid accounts", "balance", self.cli("cardholders", "accounts", 686).json)
        window.click("Cards")
        cards = read(window, path := export(window, "cards.csv", "Cards"))
        window.see(*(card["name"] for card in cards))
        self.assertRegex(cards[0]["name"], r"^•••• \d{4}$")
        self.assertNotRegex(path.read_text(), r"\d{5}")
        self.assertEqual([*cards[0].items()][-2:], [("holder", self.cli("cardholders", "show", 686).json["name"]), ("holder-id", "686")])
