"""Changing profile or quitting while a dialog waits for the agent, or a call for the keyring.

Closing a window fails on any warning.
"""

import signal
import threading
import unittest

from accounts import BASE, first_id
from cli import Cli
from faults import Relay, is_change, reply
from forms import FORMS, fill, holds, open_form
from payments import sample_order
from sandbox import Sandbox
from secret_service import start_keyring
from window import BUTTONS, Window


class OpenDialogs(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20, "--pace", -1))
        self.n_profiles = 0

    def start(self, location="journal", **options):
        self.window = Window(self, self.sandbox, "--open", location, **options)
        return self.window

    def ask_for_another_profile(self):
        self.n_profiles += 1
        self.window.run("--profile-file", self.sandbox.another_profile(self.n_profiles), "--open", "journal")

    def switch(self):
        self.ask_for_another_profile()
        self.window.see(f"Desk {self.n_profiles}")
        self.window.see_no_dialog()

    def open_rejection(self):
        payment = Cli(self, self.sandbox, self.window.home)(*sample_order(self.sandbox, self.n_profiles + 1))
        self.window.open("payments/" + payment.json["id"])
        self.window.click("_Reject…")
        self.window.see_dialogs(1)

    def open_closure(self):
        self.window.open("users/hdur00112")
        self.window.see("Country of birth")
        self.window.click("More on this user")
        self.window.click("_Close the user…")
        self.window.see("Close this user for good?")

    def open_conflict(self):
        account = first_id(self.sandbox, "billing")
        self.window.open(f"accounts/billing/{account}")
        self.window.see("Credit limit")
        self.window.click("_Edit")
        self.window.see_dialogs(1)
        self.window.type(("account", "Name"), "Mine")
        self.sandbox.call("PATCH", f"{BASE}/billingAccount/{account}", {"name": f"Theirs {self.n_profiles}"})
        self.sandbox.clear_requests()
        self.window.click("_Save")
        self.window.see("Someone else changed this meanwhile")

    def open_file_chooser(self):
        self.window.open("statements")
        self.window.click("Add statement files to the library")
        self.window.see_file_chooser()

    def open_empty_form(self):
        open_form(self.window, FORMS["payments"])

    def each_dialog(self):
        return (self.open_rejection, self.open_closure, self.open_conflict, self.open_file_chooser, self.open_empty_form)

    def changes(self):
        return [request for request in self.sandbox.requests() if request["method"] != "GET" and "/token" not in request["path"]
                and "/hub" not in request["path"]]

    def test_another_profile_leaves_no_dialog_of_the_last(self):
        self.start()
        for open_dialog in self.each_dialog():
            open_dialog()
            self.sandbox.clear_requests()
            self.switch()
            self.assertEqual(self.changes(), [], open_dialog.__name__)

    def test_quitting_answers_no_dialog(self):
        for open_dialog in self.each_dialog():
            self.start()
            open_dialog()
            self.sandbox.clear_requests()
            self.window.close()
            self.assertEqual(self.changes(), [], open_dialog.__name__)

    def test_typed_input_holds_the_profile(self):
        window = self.start(language="es")
        fill(window, FORMS["payments"])
        self.ask_for_another_profile()
        window.see("Finish or cancel the open form, then change profile.")
        window.click("_Close")
        window.see_dialogs(1)
        self.assertTrue(holds(window, FORMS["payments"]))
        self.assertFalse(window.shows("Desk 1"))

    def test_a_refusal_still_shows_after_its_profile_was_left(self):
        arrived, released = threading.Event(), threading.Event()
        self.addCleanup(released.set)

        def refuse_late(request):
            arrived.set()
            released.wait()
            return reply(403)(request)

        window = self.window = Window(self, self.enterContext(Relay(self.sandbox, refuse_late, is_change)), "--open", "journal")
        fill(window, FORMS["payments"])
        window.click(FORMS["payments"].sending)
        window.wait(arrived.is_set, "the order")
        self.switch()
        released.set()
        window.see("New payment")

    def test_the_sign_in_goes_with_its_profile(self):
        self.sandbox.env.clear()
        window = self.start("users")
        window.type("Client secret", "half")
        self.switch()
        self.assertEqual(self.sandbox.requests("POST", "/connect/token"), [])

    def test_a_keyring_that_does_not_answer(self):
        keyring = start_keyring(self.addCleanup)
        secret = self.sandbox.env["COMPTOIR_USERS_CLIENT_SECRET"]
        self.sandbox.env.clear()
        keyring.send_signal(signal.SIGSTOP)
        window = self.start("users")
        window.find("New user", BUTTONS)
        self.switch()

        # Its late answer is for a profile that is gone.
        keyring.send_signal(signal.SIGCONT)
        window.open("users")
        window.type("Client secret", secret)
        self.assertEqual(len(window.frames()), 2)

        keyring.send_signal(signal.SIGSTOP)
        window.click("_Sign in")
        window.see("Hélène Durand")
        window.close()
