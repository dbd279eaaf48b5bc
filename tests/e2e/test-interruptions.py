"""Leaving a record, a profile or the window while calls are under way. Closing a window fails on any warning."""

import shutil
import unittest

from cli import Cli, desk_sql
from forms import FORMS, fill
from payments import SETTLED
from sandbox import PATIENCE, Sandbox
from window import Window, wait_for

# A location, and a request that it makes.
PLACES = [("users/hdur00112", "/users/hdur00112"), ("accounts", "/accountManagement"), (f"payments/{SETTLED}", SETTLED),
          ("statements/service", "/ws/bankStatement"), ("cardholders/686", "/user/")]
CHANGES = {"users": ("PUT", "/users/"), "accounts": ("POST", "/financialAccount"), "payments": ("POST", "/p2p_payments"),
           "cardholders": ("POST", "/userassociations")}


class Interruptions(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20))

    def stall(self, window, location, path):
        self.sandbox.clear_requests()
        self.sandbox.fault("stall-before", count=-1)
        window.open(location)
        self.sandbox.wait_for_request(path=path)

    def test_switching_profile_during_reads(self):
        window = Window(self, self.sandbox, "--open", "journal")
        for index, place in enumerate(PLACES):
            self.stall(window, *place)
            window.run("--profile-file", self.sandbox.another_profile(index), "--open", "journal")
            self.sandbox.recover()
        window.open("users/imun00113")
        window.see("Desk 4", "inaki.munoz@example.org")

    def test_quitting_during_reads(self):
        window = Window(self, self.sandbox, "--open", "journal")
        for place in PLACES:
            self.stall(window, *place)
        window.close()
        self.assertEqual(window.process.returncode, 0)
        self.sandbox.recover()

    def start_change(self, window, service, *stalled):
        fill(window, FORMS[service])
        self.sandbox.clear_requests()
        self.sandbox.fault("stall-after", *stalled)
        window.click(FORMS[service].sending)
        self.sandbox.wait_for_request(*stalled)

    def quit_then_release(self, window):
        window.action("quit")
        window.wait(lambda: not window.frames(), "the window to close while the program goes on")
        self.sandbox.recover()
        window.process.wait(PATIENCE)
        window.close()

    def check_done_once(self, home, service, count):
        cli = Cli(self, self.sandbox, home)
        wait_for(lambda: cli.journal("outcome") == ["done"] * count, service)
        self.assertEqual(len(self.sandbox.requests(*CHANGES[service])), 1)

    def test_quitting_during_changes(self):
        # An account's creation first reads its namesakes.
        home, cases = None, [*CHANGES.items(), ("accounts", ("GET", "/financialAccount"))]
        for count, (service, stalled) in enumerate(cases, 1):
            window = Window(self, self.sandbox, "--open", "journal", home=home)
            home = window.home
            self.start_change(window, service, *stalled)
            self.quit_then_release(window)
            self.check_done_once(home, service, count)

        # What was sent is not offered again.
        self.assertEqual(desk_sql(home, "SELECT key FROM documents WHERE collection = 'drafts'"), [])

    def test_switching_profile_during_changes(self):
        window = Window(self, self.sandbox, "--open", "journal")
        for index, (service, stalled) in enumerate(CHANGES.items()):
            self.start_change(window, service, *stalled)
            earlier = shutil.copy(self.sandbox.profile_file, window.home / "earlier.profile")
            window.run("--profile-file", self.sandbox.another_profile(index), "--open", "journal")
            window.see(f"Desk {index}")
            self.sandbox.recover()
            cli = Cli(self, home=window.home)
            wait_for(lambda: [entry["outcome"] for entry in cli("--profile-file", earlier, "journal", "list").json] == ["done"], service)
            window.see_no_dialog()
            self.assertEqual(len(self.sandbox.requests(*stalled)), 1)
            self.assertEqual(Cli(self, self.sandbox, window.home).journal(), [])

    def test_quitting_during_a_funding(self):
        window = Window(self, self.sandbox, "--open", "cardholders/686")
        window.click("Fund…", window.find("Campus Cash", ("list item",)))
        window.type("Amount", "12,5")
        window.choose("Pay with", "Everyday •••• 1111")
        self.sandbox.fault("stall-after", "POST", "/fundings/")
        window.click("_Fund…")
        window.click("_Charge the card")
        self.sandbox.wait_for_request("POST", "/fundings/")
        self.quit_then_release(window)
        self.assertEqual(Cli(self, self.sandbox, window.home).journal("outcome"), ["done"])
        self.assertEqual(len(self.sandbox.requests("POST", "/fundings/")), 1)
