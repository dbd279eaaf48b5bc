"""The Journal section as an auditor uses it: customers, changed fields, views and the chain."""

import csv
import unittest

from cli import Cli, last_days
from sandbox import Sandbox
from statement_files import cfonb, movement
from window import Window

CUSTOMER = "zndi00120"


class Audit(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20, "--pace", -1))
        self.cli = Cli(self, self.sandbox)
        self.user = self.cli("users", "show", CUSTOMER).json
        self.cli("users", "update", CUSTOMER, "--set", "city=Sète")
        self.cli("accounts", "create", "format", "--set", "name=Short")

    def test_from_a_customer_to_what_changed_and_who_exported_it(self):
        window = Window(self, self.sandbox, "--open", f"users/{CUSTOMER}", home=self.cli.home, language="en")
        window.click("More on this user")
        window.click("Show in the journal")
        window.see("1 row", "All customers")
        window.select(self.user["name"])
        window.see("Changed fields", "Before", self.user["city"], "Sète")

        path = self.cli.home / "journal.csv"
        window.click("Export")
        window.click("Plain CSV…")
        window.pick_file(path)
        window.see_toast("1 row exported")
        row, = csv.DictReader(path.read_text("utf-8-sig").splitlines())
        self.assertEqual((row["customer"], row["changes"]), (CUSTOMER, f"City: {self.user['city']} → Sète"))

        window.click("Views")
        window.wait(lambda: any({"Export", self.user["name"], "Journal"} <= set(row) for row in window.rows()), "the export")
        window.click("Changes")
        window.click("All customers")
        window.see("2 rows")

    def test_only_the_names_of_fields_outlast_a_closure(self):
        self.cli("users", "close", CUSTOMER, "--yes")
        window = Window(self, self.sandbox, "--open", "journal/1", home=self.cli.home)
        window.see("The values were erased with the customer’s data.", "City")
        self.assertFalse(window.shows("Sète"))

    def test_exports_from_a_customer_and_from_a_statement(self):
        def exports():
            return [(view["subject"], view["user-id"]) for view in self.cli("journal", "views").json if view["action"] == "export"]

        window = Window(self, self.sandbox, "--open", "users/hdur00112", home=self.cli.home, size=(1280, 800))
        window.click(("user tab", "Accounts"))
        window.click(window.labelled("Export", "Cards"))
        window.click("Plain CSV…")
        window.pick_file(self.cli.home / "cards.csv")
        window.wait(lambda: exports() == [("cards", "hdur00112")], "the export of cards")

        (statement := self.cli.home / "one.cfonb").write_text("\n".join(cfonb(movement(25000, "VERSEMENT"))))
        window.run(statement)
        window.see("VERSEMENT")
        window.click("E_xport")
        window.click("Save as PDF…")
        window.pick_file(self.cli.home / "one.pdf")
        window.wait(lambda: exports()[0] == ("statement-pdf", None), "the PDF")

    def test_an_account_entry_that_named_nobody(self):
        account = next(row for row in self.cli("accounts", "list", "billing").json if row["owner-id"] == "hdur00112")
        self.cli("accounts", "update", "billing", account["id"], "--set", "description=Foyer")
        self.cli.sql("UPDATE journal SET customer = NULL")
        window = Window(self, self.sandbox, "--open", "journal/customer/hdur00112", home=self.cli.home, language="en")
        window.see("1 row", "Change to an account or billing setting")

    def test_printing_and_saving_an_original(self):
        def exports():
            return [view["subject"] for view in self.cli("journal", "views").json if view["action"] == "export"]

        self.cli("statements", "sync", *last_days(10))
        window = Window(self, self.sandbox, "--open", "statements", home=self.cli.home, env={"GTK_PRINT_BACKENDS": "file"}, language="en")
        window.select("HÉLÈNE")
        window.click("Open the statement")
        window.click("Save the original…")
        window.pick_file(self.cli.home / "original")
        window.wait(lambda: exports() == ["statement-original"], "the original")
        window.click("View and print")
        window.click("E_xport")
        window.click("Print…")
        window.select("Print to File")
        window.click("Print")
        window.wait(lambda: exports() == ["statement-print", "statement-original"], "the printing")

    def test_verifying(self):
        earlier = self.cli("journal", "verify").json["digest"]
        self.cli("accounts", "create", "format", "--set", "name=Long")
        window = Window(self, self.sandbox, "--open", "journal", home=self.cli.home)
        window.click("_Verify…")
        digest = self.cli("journal", "verify").json["digest"]
        window.see("History is whole: each record follows from the one before it.", digest)
        window.type("Earlier digest", earlier)
        window.click("_Verify")
        window.see("History is whole, and holds that digest: nothing recorded until then was changed or removed.")
        self.cli.sql("UPDATE journal SET agent = 'someone' WHERE id = 2")
        window.click("_Verify")
        window.see_no(digest)
        window.see_no("History is whole, and holds that digest: nothing recorded until then was changed or removed.")
