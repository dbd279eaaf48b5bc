"""The Cardholders section, as an agent uses it."""

import subprocess
import unittest
from datetime import date, datetime, timedelta
from zoneinfo import ZoneInfo

from cardholders import CASH, CODE, NEW_CARD, NUMBER, leaks, link_holder, read_holder, written_under
from cli import Cli, settings
from sandbox import Sandbox
from window import BUTTONS, Window, is_sensitive

LABELS = {"card-number": "Card number", "security-code": "Security code", "expiry-month": "Expiry month",
          "expiry-year": "Expiry year", "line1": "Street", "postal-code": "Postcode"}


class Cardholders(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20))

    def start(self, location="cardholders", **options):
        self.window = Window(self, self.sandbox, "--open", location, **options)
        return self.window

    def is_on(self, button, within=None):
        return is_sensitive(self.window.find(button, BUTTONS, within))

    def type_card(self, *left_out):
        for name, label in LABELS.items():
            if name not in left_out:
                self.window.type(label, NEW_CARD[name])

    def start_funding(self, saved_card="A card to type"):
        self.window.click("Fund…", self.window.item("Campus Cash"))
        self.window.type("Amount", "12,5")
        self.window.see("Everyday •••• 1111", "Hélène Durand")
        self.window.choose("Pay with", saved_card)

    def send_funding(self):
        self.window.click("_Fund…")
        self.window.click("_Charge the card")

    def journal(self):
        return Cli(self, self.sandbox, self.window.home).journal()

    def test_a_repeat_is_pointed_out_and_other_figures_are_told(self):
        cli = Cli(self, self.sandbox)
        cli("cardholders", "fund", 686, "--yes", *settings({"account-id": CASH, "amount": "12,50", "saved-card-id": "686001"}))
        window = self.start("cardholders/686", home=cli.home)
        self.start_funding()
        self.type_card()
        window.type("Card number", "4000 0000 0000 0051")
        window.click("_Fund…")
        window.see("déjà été rechargé", "Le payeur n’a pas été vérifié")
        window.click("_Charge the card")
        window.see("The funding differs from the request", "6,25")

    def test_a_funding_is_named_in_french_then_in_spanish(self):
        window = self.start("cardholders/686")
        self.start_funding()
        self.type_card()
        window.type("Card number", NUMBER[:-1] + "2")
        window.click("_Fund…")
        window.see("One of the digits is wrong. Check the number on the card.")
        window.type("Card number", NEW_CARD["card-number"])
        window.wait(lambda: b"75011" in written_under(window.home), "the draft on disk")
        self.send_funding()
        window.see_no_dialog()
        window.click("Transactions", window.item("Campus Cash"))
        window.wait(lambda: any("Ajout de fonds" in row and row[-1].startswith("+12,50") for row in window.rows()[:2]), "it")
        self.assertEqual(len(self.sandbox.requests("POST", "/fundings/")), 1)
        self.assertIn(CODE, self.sandbox.requests("POST", "/fundings/")[0]["body"])
        output = window.output()
        window.close()
        self.assertEqual(leaks(written_under(window.home) + output.encode()), [])

        window = self.start("cardholders/686", language="es")
        window.click("Transactions", window.item("Campus Cash"))
        window.wait(lambda: any("Ingreso de fondos" in row for row in window.rows()[:2]), "the funding")
        pictures = self.sandbox.requests(path="/pictures/")
        self.assertEqual({request["path"].split("/")[4] for request in pictures}, {"holders", "issuers"})
        self.assertFalse([request for request in pictures if {"authorization", "usercontextid"} & set(request["headers"])])

    def test_a_decline_then_a_lost_reply(self):
        window = self.start("cardholders/686")
        self.start_funding("Over its limit •••• 0002")
        self.send_funding()
        window.see("The card was declined. No money moved.", "Insufficient funds")
        self.sandbox.fault("drop-after", "POST", "/fundings/")
        window.choose("Pay with", "Everyday •••• 1111")
        self.send_funding()
        window.click("_Close")
        window.see("Un rechargement de 12,50", "Ajout de fonds")
        self.assertFalse(self.is_on("Fund…", window.item("Campus Cash")))
        window.click("It arrived…")
        window.type("Reason", "Seen among the transactions")
        window.click("_Settle")
        window.wait(lambda: self.is_on("Fund…", window.item("Campus Cash")), "funding to be possible again")
        self.assertEqual([entry["outcome"] for entry in self.journal()], ["done", "refused"])
        self.assertEqual(self.journal()[0]["settling-reason"], "Seen among the transactions")

    def test_opening_a_linked_holder_is_recorded_once(self):
        cli = Cli(self, self.sandbox)
        cli("cardholders", "show", 686)
        link_holder(cli, "hdur00112", "686")
        window = self.start("cardholders/686", home=cli.home)
        window.see("Campus Cash")
        reads = len(self.sandbox.requests("GET", "/686/accounts"))
        window.key("F5")
        window.wait(lambda: len(self.sandbox.requests("GET", "/686/accounts")) > reads, "the refresh")
        window.close()
        self.assertEqual(cli.sql("SELECT kind, customer FROM journal_events"), [("customer-open", "hdur00112")])

    def test_cards(self):
        number = read_holder(self.sandbox, "cards")[0]["id"]
        grouped, name = " ".join(number[i:i + 4] for i in range(0, 16, 4)), "•••• " + number[-4:]
        window = self.start("cardholders/686")
        window.click("Cards")
        window.click("Block the card…", window.item(name))
        window.click("_Block the card")
        window.see("This field is required.")
        window.choose("Cause", ("card", "Another cause"))
        window.type("Reason", "Stolen")
        window.click("_Block the card")
        window.find("Activate", BUTTONS, window.item(name))
        self.assertFalse(window.shows(grouped))
        window.click("Show the number", window.item(name))
        window.see(grouped)
        window.timers.let_pass(30)
        window.see_no(grouped)
        self.assertEqual([(entry["action"], entry["reason"]) for entry in self.journal()], [("card-reveal", None), ("card-deactivate", "Stolen")])
        self.assertEqual(leaks(written_under(window.home) + window.output().encode(), number), [])

    def test_what_is_forbidden_is_off_with_its_reason(self):
        window = self.start("cardholders/686")
        self.assertFalse(self.is_on("Fund…", window.item("Book Grant")))
        window.see("This account can be viewed, but not funded.", "unités", "points", "America/NewYork")
        window.open("cardholders/691")
        window.see("The issuer has turned this feature off.")
        window.open("cardholders/687")
        window.see("Iñaki Muñoz")
        window.click("Cards")
        window.see("A benefactor has no access to the cardholder’s cards.")
        window.open("cardholders/692")
        window.click("Act for this cardholder")
        window.see("Pour le client 692", "Campus Cash")

    def test_transactions_are_filtered_and_totalled(self):
        window = self.start("cardholders/686")
        window.click("Transactions", window.item("Meal Plan"))
        balance = read_holder(self.sandbox, "accounts/10000000053")["balanceAvailable"]
        window.see("Welcome Week Bonus", f"+{balance} unités")
        window.type("Filter by merchant", "peña")
        self.sandbox.wait_for_request("GET", "/accounts/10000000053/transactions", 2)
        window.see_no("Welcome Week Bonus")
        window.see("Librería Peña")

    def test_transactions_of_a_period(self):
        everything = read_holder(self.sandbox, "accounts/10000000051/transactions")
        instants = [datetime.fromisoformat(transaction["transactionDateTime"][:19] + "Z") for transaction in everything]
        days = sorted((f"{instant.astimezone(ZoneInfo('America/Mexico_City')):%F}" for instant in instants), reverse=True)
        first, last = days[9], days[3]
        window = self.start("cardholders/686", env={"TZ": "America/Mexico_City"})
        window.click("Transactions", window.item("Campus Cash"))
        window.see(f"{len(days)} lignes")
        window.choose("Period", "Between two dates…")
        window.type("First day", first)
        window.type("Last day", last)
        window.click("_Apply")
        count = sum(first <= day <= last for day in days)
        window.wait(lambda: f"{count} lignes" in window.texts() and len(window.rows()) == count + 1, f"{count} rows")
        query = self.sandbox.requests("GET", "/transactions")[-1]["query"]
        self.assertEqual((query["min_transactionDateTime"], query["max_transactionDateTime"]),
                         (first, str(date.fromisoformat(last) + timedelta(1))))
        window.choose("Period", "Any date")
        window.see(f"{len(days)} lignes")

    def test_associations_and_the_context(self):
        window = self.start()
        window.see("Pour le client 686", "Ramón Peña")
        window.choose("Role", "Account holder")
        window.see_no("Ramón Peña")
        window.choose("Role", "Any role")
        window.click("Add an association…")
        window.type("Cardholder id", "692")
        window.click("_Save")
        window.select("Agnès Mercier")
        window.click("Deactivate")
        window.wait(lambda: any("Agnès Mercier" in row and "Inactive" in row for row in window.rows()), "its new status")
        window.select("Agnès Mercier")
        window.click("Remove…")
        window.click("_Remove")
        window.see_no("Agnès Mercier")
        window.click("Switch…")
        window.type("Customer you act for", "687")
        window.click("_Switch")
        window.see("Pour le client 687")
        window.see_no("Hélène Durand")
        window.select("Colegio Valle Añil")
        window.click("Open the cardholder")
        self.assertEqual(self.sandbox.wait_for_request("GET", "/accountholders/687/accounts")[0]["headers"]["usercontextid"], "687")

    def test_a_profile_without_a_context(self):
        self.sandbox.configure({"cardholders": {"user-context-id": None}})
        window = self.start()
        window.see("No customer to act for")
        window.type("Open a cardholder by id", "692")
        window.click("Open this id")
        window.see("Pour le client 692", "Campus Cash")

    def test_the_users_own_records(self):
        window = self.start()
        window.click("Saved cards")
        window.click("Add a card…")
        window.type("Card name", "Everyday")
        self.type_card("security-code")
        window.click("_Save")
        window.see("Another saved card has this name. Choose a different one.")
        window.type("Card name", "Voyages")
        window.click("_Save")
        window.see("•••• 1881")
        window.click("Edit…", window.item("Voyages"))
        window.type("City", "Orléans")
        window.click("_Save")
        window.see("Orléans")
        window.click("Delete…", window.item("Voyages"))
        window.click("_Delete")
        window.see_no("•••• 1881")

        window.click("Issuers")
        window.see("America/MexicoCity")
        window.click("User")
        subprocess.run(["convert", "-size", "1200x900", "-seed", "1", "plasma:", window.home / "large.png"], check=True)
        window.click("Choose a photo…")
        window.pick_file(window.home / "large.png")
        self.sandbox.wait_for_request("GET", "/pictures/uploads/")
        window.click("Delete the photo…")
        window.click("_Delete")
        self.sandbox.wait_for_request("DELETE", "/images/")
        window.click("Edit…", window.find("Choose a photo…", BUTTONS).parent.parent.parent.parent)
        window.type("First name", "Éléna")
        window.click("_Save")
        window.see("Éléna Durand")
        self.assertEqual(leaks(written_under(window.home) + window.output().encode()), [])
