"""From an IBAN to the customer, a note and a reconciliation, with the keyboard alone."""

import unittest

from cli import Cli, last_days
from payments import SAMPLE_ID
from sandbox import Sandbox
from window import ENTRIES, Window, name_of

NOTE = "Le compte du vendeur est clos, rappeler lundi"


class OneDesk(unittest.TestCase):
    def tab_to(self, window, text):
        """Presses Tab until the focus is on a row that holds the text."""
        def arrived():
            for node, role in window.widgets():
                if role == "list item" and node.has("focused") and text in name_of(node):
                    return True
            window.key("Tab")

        window.wait(arrived, f"the focus on {text!r}")

    def test_from_an_iban_to_a_reconciliation(self):
        sandbox = self.enterContext(Sandbox("--users", "20", "--statements", "15", "--pace", "-1"))
        cli, customer = Cli(self, sandbox), sandbox.people()[0]
        cli("statements", "sync", *last_days(30))
        for number in 4, 11:
            cli("payments", "show", SAMPLE_ID % number, "--user-id", customer["originator"])
        window = Window(self, sandbox, home=cli.home)
        window.see("64,20 €")

        window.key("ctrl+k")
        window.find("Search everything", ENTRIES)
        window.write(customer["iban"])
        window.key("ctrl+a", "ctrl+x", "ctrl+v")
        window.see("hdur00112 · helene.durand@example.org")
        window.key("Return")
        window.see_no("↑↓ to choose, Enter to open")
        window.see("06 39 98 00 00", "Outgoing payment", "75,00 €", "AC04 : Le compte du bénéficiaire est clôturé.")

        window.key("ctrl+m")
        window.find("Note", ENTRIES)
        window.write(NOTE)
        window.wait(lambda: window.read("Note") == NOTE, "the typed note")
        window.key("ctrl+s")
        window.see_no_dialog()
        window.see(NOTE)

        window.key("alt+1")
        window.see("64,20 €")
        self.tab_to(window, "64,20 €")
        window.key("Return")
        window.see("The amount is the same and the dates fit, but no reference proves it.")
        window.key("ctrl+s")
        window.see_toast("2 éléments rapprochés")
        window.close()
        self.assertEqual([(row["payment"], row["reason"]) for row in cli("reconciliation", "run").json], [(SAMPLE_ID % 4, "confirmed")])
