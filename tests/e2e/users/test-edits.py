"""What the forms of every service share: conflicts, and changes that the service ignores."""

import json
import unittest

from cardholders import read_holder
from cli import Cli
from sandbox import Sandbox
from stub import Stub
from window import BUTTONS, Window

CONTEXT = {"userContextId": "686"}
CONFLICT = "Someone else changed this meanwhile"
KEPT = "The service kept the old value."


class Edits(unittest.TestCase):
    def start(self, service, location):
        """The service stands behind a relay, which drops the changes to the members in self.ignored."""
        self.sandbox = self.enterContext(Sandbox("--users", 20, "--pace", -1))
        self.ignored = {}
        relay = self.enterContext(Stub(self.relay))
        self.sandbox.configure({service: {"url": self.sandbox.profile[service]["url"].replace(self.sandbox.url, relay.url)}})
        self.window = Window(self, self.sandbox, "--open", location, language="en")
        return self.window

    def relay(self, request):
        body = request.body.decode()
        for wanted, old in self.ignored.items():
            body = body.replace(wanted, old)
        headers = {name: value for name, value in request.headers.items() if name not in ("Host", "Content-Length")}
        reply = self.sandbox.call(request.method, request.path, body or None, query=request.query, headers=headers)
        return reply.status, reply.body

    def outcomes(self):
        return Cli(self, self.sandbox, self.window.home).journal("outcome")

    def test_a_user(self):
        window = self.start("users", "users/zndi00120")
        window.click("_Edit")
        window.type("City", "Lyon")
        window.type("Postcode", "69001")
        theirs = {"Street": "1 quai Neuf", "ZipCode": "69002", "City": "Brest", "Country": "FR"}
        self.assertEqual(self.sandbox.call("PUT", "/api/v1.1/users/zndi00120", {"Profile": {"Address": theirs}}).status, 200)
        self.ignored = {"Lyon": "Brest"}
        window.click("_Save")
        window.see(CONFLICT, "Brest", "69002")
        self.assertEqual(self.outcomes(), [])
        window.click("_Save")
        window.see("Saved, but the service kept the old value of: City.")
        self.assertEqual([window.read("City"), window.problem("City"), window.read("Number and street")], ["Lyon", KEPT, "1 quai Neuf"])
        window.click("_Save")
        window.see("Nothing was changed. The service kept the old value of: City.")
        self.ignored = {}
        window.click("_Save")
        window.see("1 quai Neuf, 69001 Lyon")
        self.assertEqual(self.outcomes(), ["done", "refused", "done"])

    def test_a_batch_leaves_alone_a_user_who_was_closed_meanwhile(self):
        window = self.start("users", "users")
        window.select("Hélène Durand")
        window.key("ctrl+a")
        self.assertEqual(self.sandbox.call("PUT", "/api/v1.1/users/imun00113", {"Status": 5}).status, 200)
        self.sandbox.clear_requests()
        window.click("Block all…")
        window.type("Reason", "Fraude")
        window.click("_Block")
        window.see("Why it failed", "This user is closed")
        self.assertEqual(self.sandbox.requests("PUT", "imun00113"), [])

    def test_the_own_profile(self):
        window = self.start("cardholders", "cardholders")
        window.click("User")
        window.click("Edit…", window.find("Choose a photo…", BUTTONS).parent.parent.parent.parent)
        window.type("First name", "Mine")
        self.sandbox.call("PUT", "/user/v1/user", {"givenName": "Theirs", "familyName": "Roy", "localeId": "en_US"}, headers=CONTEXT)
        self.ignored = {"Mine": "Theirs"}
        window.click("_Save")
        window.see(CONFLICT, "Theirs")
        window.click("_Save")
        window.see("Nothing was changed. The service kept the old value of: First name.")
        self.assertEqual(json.loads(self.sandbox.requests("PUT")[-1]["body"])["familyName"], "Roy")
        self.assertEqual(self.outcomes(), ["refused"])

    def test_a_card_that_stays_active(self):
        window = self.start("cardholders", "cardholders/686")
        self.ignored = {"false": "true"}
        window.click("Cards")
        window.click("Block the card…", window.item("•••• " + read_holder(self.sandbox, "cards")[0]["id"][-4:]))
        window.choose("Cause", ("card", "Stolen"))
        window.type("Reason", "Stolen")
        window.click("_Block the card")
        window.see("The service kept the old value of: Status.")
        self.assertEqual(self.outcomes(), ["refused"])
        self.assertEqual(window.read("Reason"), "Stolen")
