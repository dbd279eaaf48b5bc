"""The Journal section, in the real window."""

import unittest

from cli import Cli
from payments import fill_order, sample_order
from sandbox import Sandbox
from timers import DEFAULT_TIMEOUT
from window import Window


class Journal(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", "20", "--pace", "-1"))
        self.payer, self.payee = self.sandbox.people()[:2]
        self.cli = Cli(self, self.sandbox)

    def test_a_lost_creation_is_settled_by_hand(self):
        window = Window(self, self.sandbox, "--open", "payments", home=self.cli.home)
        self.sandbox.fault("drop-before", "POST", "p2p_payments")
        fill_order(window, self.payer, self.payee["email"], "8,20")
        window.click("C_reate")
        window.see("Aucune somme n’a été débitée")
        window.click("Open the _journal entry")
        window.see(self.sandbox.requests("POST", "p2p_payments")[0]["headers"]["correlationid"], ("outcome", "Unknown"))
        window.click("_Settle by hand…")
        window.type("Reason: how you know", "Absent du portail")
        window.click("It was _not made")
        window.see("An agent stated that the change was not made.", "Non effectuée", "Agent who settled it", "Absent du portail")
        self.assertNotIn("Refusée", str(window.rows()))

        window.open("payments")
        window.click("_New")
        window.wait(lambda: window.read("Amount in euros") == "8,20", "what was typed")
        window.click("C_reate")
        window.see("No money moves until this payment is approved.")
        self.assertEqual(self.cli.journal("outcome"), ["done", "refused"])

    def test_a_late_approval_is_checked_and_filtered(self):
        payment = self.cli(*sample_order(self.sandbox, "7")).json["id"]
        self.sandbox.fault("stall-before", "PATCH", "p2p_payments")
        approval = self.cli.start("payments", "approve", payment, "--yes")
        self.sandbox.wait_for_request("PATCH", "p2p_payments")
        self.cli.timers.let_pass(DEFAULT_TIMEOUT)
        self.cli.finish(approval, 3)

        window = Window(self, self.sandbox, "--open", "journal", home=self.cli.home, language="es")
        window.see("2 filas")
        window.choose("Outcome", ("outcome", "Unknown"))
        window.see("1 fila")
        window.select("Payment approval")
        window.click("_Check now")
        window.see("El servicio no muestra la operación.")
        self.sandbox.control("release")
        window.click("_Check now")
        window.see("The change was made.", "Reading the service back", "No match")

        window.choose("Outcome", "Any outcome")
        window.see("2 filas")
        window.choose("Period", "Between two dates…")
        window.type("Last day", "31/12/2020")
        window.click("_Apply")
        window.see("No match")
        window.click("_Open the record")
        window.see(("payment", "Approved"))
