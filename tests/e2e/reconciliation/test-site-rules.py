"""The Rules tab."""

import unittest

from cli import Cli
from sandbox import Sandbox
from site_rules import add_march, add_rule, set_account
from window import Window


class SiteRules(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20))
        self.cli = Cli(self, self.sandbox)
        add_march(self.cli)
        add_rule(self.cli, "Small", max_amount="12,50", direction="out")
        self.window = Window(self, self.sandbox, "--open", "reconciliation/rules", home=self.cli.home, language="en")

    def test_from_a_rule_to_its_accounting_entries(self):
        window = self.window
        window.click("New rule…")
        window.type("Name", "Bank <fees>")
        window.type("Words", "frais")
        window.see("It explains 1 movement", "13.00", "1 other fits")
        window.click("_Save")
        window.see("This field is required")
        window.choose("Category", ("category", "Bank fees"))
        window.click("_Save")
        window.see_no_dialog()
        window.click("Bank <fees>: Move up")
        window.see("2 movements", "0 movements")

        window.click("…4567845: Accounting entries…")
        window.see("Give the ledger account of: this bank account, Bank fees.")
        for number, lack in ("512", "Give the ledger account of: Bank fees."), ("627", "627"):
            window.click("Give the number…")
            window.type("Ledger account", number)
            window.click("_Save")
            window.see_dialogs(1)
            window.see(lack)
        window.click("Export")
        window.click("Plain CSV…")
        window.pick_file(path := self.cli.home / "entries.csv")
        window.see_no_dialog()
        self.assertEqual([line.split(",")[2] for line in path.read_text("utf-8").splitlines()[1:]], ["512", "627"] * 2)
        self.assertEqual((set_account(self.cli).json["ledger-account"], self.cli("categories", "list").json[0]["title"]), ("512", None))

    def test_a_rule_starts_from_a_movement(self):
        window = self.window
        window.open("reconciliation/workbench")
        window.select("FRAIS TENUE DE COMPTE 03/25")
        window.click("More actions")
        window.click("Make a rule from this movement…")
        window.see("It explains 1 movement")
        self.assertEqual(window.read("Words"), "FRAIS TENUE DE COMPTE")
        window.click("_Save")
        window.see_no_dialog()
        self.assertEqual([(rule["category"], rule["takes"]) for rule in self.cli("rules", "list").json], [("fees", 1)] * 2)

    def test_an_edit_overwrites_nobody(self):
        window = self.window
        window.click("Small: Edit")
        window.type("Name", "Petty")
        self.cli("rules", "edit", 1, "--set", "max-amount=13")
        window.click("_Save")
        window.see("Someone else changed this meanwhile")
        window.wait(lambda: any(node.name == "2 movements" for node, _ in window.widgets(window.frames()[-1])), "the page to catch up")
        window.click("_Save")
        window.see_no_dialog()
        rule = self.cli("rules", "list").json[0]
        self.assertEqual((rule["name"], rule["max-amount"]), ("Petty", "13.00"))
