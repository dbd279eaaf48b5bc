"""The copy of a customer's data, in the window."""

import unittest

from cases import open_case
from cli import Cli
from dossier import Dossier
from sandbox import Sandbox
from window import Window


class Copy(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20))
        self.cli = Cli(self, self.sandbox)
        self.path = self.cli.home / "copy.zip"

    def save(self, window):
        window.click("_Save…")
        window.pick_file(self.path)

    def test_from_a_case_cancelled_then_incomplete_then_whole(self):
        case = open_case(self.cli, "data-access")
        window = Window(self, self.sandbox, "--open", "cases/" + case["id"], home=self.cli.home)
        window.click("Copy of the data…")
        self.sandbox.fault("stall-before", "GET", "/sct")
        self.save(window)
        self.sandbox.wait_for_request("GET", "/sct")
        window.see("Transfers")
        window.click("_Cancel")
        window.see("Leave out internal notes")
        self.assertFalse(self.path.exists())

        self.sandbox.recover()
        self.sandbox.fault("error-before", "GET", "/sct", status=400)
        self.save(window)
        window.see(("source of a copy", "Could not be read"))
        self.assertEqual(Dossier(self.path).lacking, {"transfers"})
        window.click("Try again")
        window.see("This copy is complete: every source was read.")
        self.assertIn("Cette copie est complète", Dossier(self.path).text)
        window.click("_Close")
        window.see_no_dialog()
        window.see(("copy of the data", "Complete"), ("copy of the data", "Incomplete"))
        window.close()
        self.assertEqual([view["subject"] for view in self.cli("journal", "views").json if view["action"] == "export"], ["dossier"] * 2)

    def test_from_a_customer_in_their_language_and_without_notes(self):
        self.cli("notes", "add", "imun00113", "Pesado")
        window = Window(self, self.sandbox, "--open", "users/imun00113", home=self.cli.home)
        window.see("inaki.munoz@example.org")
        window.click("More on this user")
        window.click("Copy of the data…")
        window.click("Leave out internal notes", roles=("check box", "switch", "toggle button"))
        self.save(window)
        window.see(("source of a copy", "Left out"))
        self.assertEqual(Dossier(self.path).holds("Pesado", "Copia de sus datos personales"), ["Copia de sus datos personales"])
