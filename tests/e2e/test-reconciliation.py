"""Deciding in the Reconciliation section, with the keyboard."""

import unittest

from cli import Cli, last_days
from payments import SAMPLE_ID
from window import BUTTONS, Window, is_sensitive


class Reconciliation(unittest.TestCase):
    def test_confirm_set_aside_and_undo(self):
        cli = Cli(self)
        cli("--sandbox", "statements", "sync", *last_days(60))
        window = Window(self, None, "--sandbox", "--open", "reconciliation/" + SAMPLE_ID % 10, home=cli.home)
        window.see("The library has no movement of this amount on this account, from the payment’s day to five days after.")
        window.key("ctrl+d")
        window.see("An agent set this payment aside.")

        window.open("reconciliation/" + SAMPLE_ID % 4)
        window.see("One movement has the same account, amount and dates, but none of the payment’s references.")
        window.key("ctrl+s")
        window.see("An agent confirmed this movement.")
        window.key("ctrl+z")
        window.click("Confirmer 2 propositions sans ambiguïté")
        window.see("An agent confirmed this movement.")

        window.open("reconciliation/" + SAMPLE_ID % 6)
        window.see("Several movements could be this payment.")
        candidates = window.find("Possible movements", ("tree table", "table"))
        window.wait(lambda: window.try_point(candidates.children[-1].children[0]), "a movement")
        window.wait(lambda: is_sensitive(window.find("Confirm", BUTTONS)), "a movement to be picked")
        # The pick and the focus outlast a new list of payments.
        window.see("Loïc Le Goff")
        window.key("F5")
        window.type("Filter the list", "Begoña")
        window.see_no("Loïc Le Goff")
        window.key("Return")
        window.see("An agent confirmed this movement.")
        window.close()

        reasons = {row["payment"]: row["reason"] for row in cli("--sandbox", "reconciliation", "run").json}
        self.assertEqual([reasons[SAMPLE_ID % number] for number in (4, 5, 6, 7, 10)],
                         ["confirmed", "confirmed", "confirmed", "no-reference", "set-aside"])
        actions = [entry["action"].removeprefix("reconciliation-") for entry in cli("--sandbox", "journal", "list").json
                   if entry["service"] == "desk"]
        self.assertEqual(actions[::-1], ["set-aside", "confirm", "undo", "confirm", "confirm", "confirm"])
