"""Leaving a record, a profile or the window while calls are under way. Closing a window fails on any warning."""

import shutil
import unittest

from payments import SETTLED
from sandbox import Sandbox
from window import Window

# A location, and a request that it makes.
PLACES = [("users/hdur00112", "/users/hdur00112"), ("accounts", "/accountManagement"), (f"payments/{SETTLED}", SETTLED),
          ("statements/service", "/ws/bankStatement"), ("cardholders/686", "/user/")]


class Interruptions(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20))

    def stall(self, window, location, path):
        self.sandbox.clear_requests()
        self.sandbox.fault("stall-before", count=-1)
        window.open(location)
        self.sandbox.wait_for_request(path=path)

    def release(self):
        self.sandbox.clear_faults()
        self.sandbox.control("release")

    def test_switching_profile_during_reads(self):
        window = Window(self, self.sandbox, "--open", "journal")
        for index, place in enumerate(PLACES):
            self.stall(window, *place)
            self.sandbox.configure({"profile": {"name": f"Desk {index}"}})
            window.run("--profile-file", shutil.copy(self.sandbox.profile_file, window.home / f"{index}.profile"), "--open", "journal")
            self.release()
        window.open("users/imun00113")
        window.see("Desk 4", "inaki.munoz@example.org")

    def test_quitting_during_reads(self):
        window = Window(self, self.sandbox, "--open", "journal")
        for place in PLACES:
            self.stall(window, *place)
        window.close()
        self.assertEqual(window.process.returncode, 0)
        self.release()
