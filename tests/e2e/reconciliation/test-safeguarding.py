"""Safeguarding, the movements' states, and what Today says of both, in the real window."""

import unittest

from cli import Cli
from safeguarding import iban, plant_states, state_balance
from sandbox import Sandbox
from window import Window

TICKS = ("check box",)
NO_FIGURE = "The check did not finish, so it gives no figure."


class Safeguarding(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 60))
        self.cli = Cli(self, self.sandbox)

    def test_a_shortfall_stays_on_today_until_it_is_covered(self):
        state_balance(self.cli, 1, 100, age=10)
        state_balance(self.cli, 2, 9 * 10**10)
        window = Window(self, self.sandbox, "--open", "reconciliation/safeguarding", home=self.cli.home)
        window.see("Is customers’ money covered?")
        window.point(window.find("…" + iban(1)[-7:], TICKS))
        self.sandbox.fault("stall-before", "GET", "/users", skip=1)
        window.click("Check now")
        window.see("50 clients lus")
        window.click("_Cancel")
        window.see(NO_FIGURE)
        self.assertEqual(self.cli("reconciliation", "safeguarding-history").json, [])

        self.sandbox.recover()
        window.click("Check now")
        window.see("Insuffisance de", "Dernier contrôle")
        window.see_no(NO_FIGURE)
        window.open("today")
        window.see("Safeguarding shortfall", "Customers’ money is not covered", "Safeguarding statements overdue")

        window.open("reconciliation/safeguarding")
        window.click("Mark accounts")
        window.find("…" + iban(2)[-7:], TICKS)
        window.key("Tab", "space")
        window.see("2 comptes")
        window.key("Escape")
        window.click("Check now")
        window.see("Fonds couverts")
        window.select(("safeguarding", "Shortfall"))
        window.see("Insuffisance de", "Contrôle antérieur")
        window.open("today")
        window.see("Safeguarding statements overdue")
        window.see_no("Safeguarding shortfall")
        self.assertEqual([(check["outcome"], check["held"]) for check in self.cli("reconciliation", "safeguarding-history").json],
                         [("covered", "900000001.00"), ("shortfall", "1.00")])

    def test_states_in_the_library_and_on_today(self):
        plant_states(self.cli)
        window = Window(self, self.sandbox, "--open", "today", home=self.cli.home)
        window.see("Accounts to reconcile", "1 mouvement proposé · 1 mouvement encore en suspens")
        window.key("ctrl+k")
        window.write("cantonnement")
        window.see(("reconciliation tab", "Safeguarding"))
        window.key("Return")
        window.see("Is customers’ money covered?")
        window.open("statements/search/frais")
        window.see("FRAIS DE TENUE", ("match", "Open"))
        window.select("FRAIS DE TENUE")
        window.click("Open in Reconciliation")
        window.see(("reconciliation tab", "Month end"))

        self.cli("reconciliation", "explain", self.cli("library", "search", "frais").json[0]["key"], "--set", "category=fees")
        window.key("alt+Left")
        window.see("FRAIS DE TENUE", ("match", "Explained"))
        window.see_no(("match", "Open"))
