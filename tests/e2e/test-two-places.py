"""A form keeps to its own record while the page moves on, and one tab sees what another changed."""

import unittest

from cases import open_case
from cli import Cli
from payments import sample_order
from sandbox import Sandbox
from window import BUTTONS, Window, labels_of

HELENE = "Hélène Durand"


class TwoPlaces(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20, "--pace", -1))
        self.cli = Cli(self, self.sandbox)

    def start(self, location):
        self.window = Window(self, self.sandbox, "--open", location, home=self.cli.home)
        return self.window

    def set_aside(self):
        self.window.see_dialogs(1)
        form = self.window.frames()[0]
        self.window.key("F4")
        self.window.behind.add(form)
        self.window.find(self.window._("Back to the form: %s") % form.name, BUTTONS)
        return form

    def test_a_note_stays_with_its_customer(self):
        window = self.start("users/hdur00112")
        window.see("helene.durand@example.org")
        window.key("ctrl+m")
        window.see_dialogs(1)
        window.write("Rappeler")
        form = self.set_aside()
        window.open("users/imun00113")
        window.see_no("helene.durand@example.org")
        window.behind.clear()
        self.assertIn(HELENE, labels_of(form))
        window.click("_Add")
        window.see_no_dialog()
        self.assertFalse(window.find(("user tab", "History"), BUTTONS).has("selected"))
        self.assertEqual(self.cli.sql("SELECT user_id, body FROM notes"), [("hdur00112", "Rappeler")])

    def test_a_review_opens_once_and_approves_its_own_payment(self):
        first, second = (self.cli(*sample_order(self.sandbox, amount)).json["id"] for amount in ("11", "22"))
        window = self.start(f"payments/{first}")
        window.click("Review and _approve…")
        self.set_aside()
        window.click("Review and _approve…")
        window.behind.clear()
        window.see("This form was already open. Finish or cancel it before starting another.")
        self.set_aside()
        window.open(f"payments/{second}")
        window.see(second)
        window.behind.clear()
        window.click("_Approve and send")
        window.see_no_dialog()
        self.assertEqual([entry["target"] for entry in self.cli.journal() if entry["action"] == "payment-approve"], [first])

    def test_two_tabs_share_one_unsent_note(self):
        case = open_case(self.cli)
        window = self.start(f"cases/{case['id']}")
        window.type("New note", "Rappeler")
        window.select(case["title"])
        window.key("ctrl+Return")
        window.wait(lambda: window.look(case["title"], ("page tab",)), "the second tab")
        window.click("Add the note")
        window.see_toast("Note added")
        window.key("ctrl+w")
        window.wait(lambda: not window.look(case["title"], ("page tab",)), "the tab to close")
        self.assertEqual(window.read("New note"), "")

    def test_another_tab_follows_an_erasure(self):
        payment = self.cli(*sample_order(self.sandbox, "1"), "--set", "message=Quimperle").json["id"]
        self.cli("payments", "reject", payment, "--yes")  # One that is still open is read from the service again.
        window = self.start(f"payments/{payment}")
        window.see("Quimperle")
        window.select(HELENE)
        window.key("ctrl+Return")
        window.open("users/hdur00112")
        window.click("More on this user")
        window.click("_Close the user…")
        window.type_to_confirm("hdur00112")
        window.type("Reason", "Moved abroad")
        window.click("_Close for good")
        window.see("A closed user cannot be changed.")
        window.key("ctrl+w")
        window.see(payment)
        window.see_no("Quimperle")
        window.see_no(HELENE)
