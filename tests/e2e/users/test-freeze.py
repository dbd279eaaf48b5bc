"""Freezing from a customer's page and from a case, a lost card, and the review of a closure."""

import unittest

from cardholders import link_holder
from cli import Cli, settings
from freeze import USER, accounts, active_card, cards, changes, everything, is_frozen
from payments import sample_order
from sandbox import Sandbox
from window import BUTTONS, Window


class Freeze(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20, "--statements", 1, "--pace", -1))
        self.cli = Cli(self, self.sandbox)
        self.payment = self.order("12.50")
        link_holder(self.cli, USER, 686)

    def order(self, amount):
        return self.cli(*sample_order(self.sandbox, amount)).json["id"]

    def start(self, location):
        return Window(self, self.sandbox, "--open", location, home=self.cli.home)

    def act(self, window, item):
        window.see("helene.durand@example.org")
        window.click("More on this user")
        window.click(item)

    def test_freeze_try_again_and_unfreeze(self):
        before = everything(self.sandbox)
        window = self.start(f"users/{USER}")
        self.act(window, "_Freeze…")
        window.see("Facturation Durand", active_card(self.sandbox), "12,50", "1 paiement sera rejeté")
        window.type("Reason", "Vol <du> téléphone")
        window.choose(("holding", "Case"), "Open a case of fraud")
        late = self.order("99")
        self.sandbox.fault("error-before", "PATCH", "billingAccount", status=409)
        window.click("_Freeze")
        window.see("Result of the freeze", "The freeze is not complete.", ("holding", "Refused"), "99,00")
        self.assertEqual([self.cli("payments", "status", id).json["status"] for id in (self.payment, late)], ["rejected", "initial"])

        self.sandbox.clear_requests()
        window.click("Try again")
        window.see("The customer is frozen.", "12,50")
        self.assertEqual(sorted(path.split("/")[-2] for path in changes(self.sandbox)), ["billingAccount", "p2p_payments"])
        self.assertTrue(is_frozen(self.sandbox))
        window.click("_Close")
        window.see_no_dialog()
        window.see("Client gelé depuis le", "Vol <du> téléphone")
        self.assertEqual([(case["kind"], case["checked"]) for case in self.cli("cases", "list").json], [("fraud", "freeze")])

        window.click("Unfreeze…")
        window.type("Reason", "Retrouvé")
        window.see("Motif du gel\u00a0: Vol <du> téléphone")
        self.cli("users", "freeze", USER, "--reason", "Saisie", "--yes")
        window.click("_Unfreeze")
        window.see("Ce client a de nouveau été gelé", "Motif du gel\u00a0: Saisie")
        self.assertTrue(is_frozen(self.sandbox))
        window.click("_Unfreeze")
        window.see("The customer is no longer frozen.")
        window.see_no("Client gelé depuis le")
        self.assertEqual(everything(self.sandbox), before)

    def test_a_death_opens_with_the_review(self):
        window = self.start("cases")
        window.see("No open case")
        window.key("ctrl+n")
        window.see_dialogs(1)
        window.choose("Kind", ("case kind", "Death"))
        window.type(("case", "Subject"), "Avis du notaire")
        window.click("Customer")
        window.see_dialogs(2)
        window.write("helene")
        window.key("Return")
        window.see_dialogs(1)
        window.click("_Open the case")
        window.see("Freeze the customer", "Facturation Durand")
        window.click("_Freeze")
        window.click("Show the case")
        window.see_no_dialog()
        window.see("Client gelé depuis le", "The customer is frozen.")
        case, = self.cli("cases", "list").json
        self.assertEqual(case["checked"], "freeze")
        self.assertEqual(set(accounts(self.sandbox).values()), {"Suspended"})
        window.wait(lambda: not window.look("_Freeze…", BUTTONS), "Freeze… to go")
        self.cli("users", "unfreeze", USER, "--reason", "Erreur", "--yes")
        window.key("F5")
        window.click("_Freeze…")
        window.see("Facturation Durand")
        self.assertIn(case["id"], window.read("Reason"))

    def test_a_frozen_card_is_declared_stolen(self):
        digits = active_card(self.sandbox)
        self.cli("users", "freeze", USER, "--reason", "Fraude", "--yes")
        window = self.start("cardholders/686")
        card = window.item("•••• " + digits)
        window.click("Cards")
        window.click("Declare lost…", card)
        window.choose("Cause", ("card", "Stolen"))
        window.click(("a lost card", "_Declare"))
        window.see_no_dialog()
        self.cli("users", "unfreeze", USER, "--reason", "Levé", "--yes")
        window.see("This card was declared lost or stolen.")
        window.click("Activate", card)
        window.see("This card was declared lost or stolen. Whoever has it could use it again.", "Bloquée le")
        self.assertFalse(cards(self.sandbox)[digits])
        window.click("_Activate anyway")
        window.find("Block the card…", BUTTONS, card)

    def test_the_review_of_a_closure(self):
        window = self.start(f"users/{USER}")
        self.act(window, "_Close the user…")
        window.see("The balance goes to this bank account:", "Facturation Durand", active_card(self.sandbox), "12,50")
        window.click("_Cancel")
        window.see_no_dialog()
        self.cli("cases", "open", *settings({"kind": "complaint", "user-id": USER, "title": "Frais contestés"}))
        self.act(window, "_Close the user…")
        window.see("This customer has an open complaint")
        self.assertIsNone(window.look("_Close for good", BUTTONS))
        window.click("_Show the complaint")
        window.see("Frais contestés", "Legal basis")
