"""The window asks about a service whose address has changed, and calls it only after the answer."""

import unittest

from cli import Cli
from faults import CHANGES
from sandbox import Sandbox
from window import Window

QUESTION = "Did the service move, or is this another one?"


class Addresses(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20, "--pace", -1))
        self.cli = Cli(self, self.sandbox)
        self.cli(*CHANGES["accounts"])

    def new_url(self, service):
        return self.sandbox.profile[service]["url"].replace("127.0.0.1", "localhost")

    def calls_to_new_urls(self):
        return [request["path"] for request in self.sandbox.requests() if request["headers"]["host"].startswith("localhost")]

    def test_moved_after_a_first_cancel(self):
        self.sandbox.configure({"accounts": {"url": self.new_url("accounts")}})
        window = Window(self, self.sandbox, "--open", "accounts/billing/1", home=self.cli.home)
        window.see(QUESTION)
        window.click("_Cancel")
        window.see_no_dialog()
        window.click("Answer…")
        window.see(QUESTION)
        self.assertEqual(self.calls_to_new_urls(), [])
        window.click("It _moved")
        window.wait(lambda: any(path.endswith("/billingAccount/1") for path in self.calls_to_new_urls()), "the same record")
        window.see_no("Answer…")
        self.assertEqual(self.cli.journal("outcome"), ["done"])

    def test_each_service_has_its_own_answer(self):
        self.cli(*CHANGES["payments"])
        self.sandbox.configure({name: {"url": self.new_url(name)} for name in ("accounts", "payments")})
        window = Window(self, self.sandbox, "--open", "journal", home=self.cli.home)
        window.see(QUESTION)
        first = window.frames()[0]
        window.point(window.find("Payments", ("check box",)))
        window.click("It is a_nother one")
        window.wait(lambda: first.is_gone, "the answer")
        window.click("It _moved")
        window.see_no_dialog()
        window.see_no("Answer…")
        self.assertEqual(self.cli.journal("service"), ["payments"])

    def test_right_after_the_profile_is_edited(self):
        window = Window(self, self.sandbox, "--open", "journal", home=self.cli.home)
        window.click("Profile")
        window.click("_Edit the profile…")
        window.point(window.find("Accounts", ("label",), next(node for node, role in window.widgets() if role == "list")))
        window.type("Service address", self.new_url("accounts"))
        window.click("Test the connection")
        window.see("The service answers, and accepts the sign-in.")
        window.click("_Save")
        window.click("It is a_nother one")
        window.see_toast(window._("The old data is in the profile “%s”").partition("%s")[0].strip())
        self.assertEqual(self.cli.journal(), [])
