"""What a change does when the service ignores it, or the id is spelled another way."""

import json
import unittest

from accounts import KINDS
from cli import Cli, settings
from stub import Stub

OLD = {"id": "7", "name": "Old", "description": "Old", "validFor": {"startDateTime": "2026-01-01T00:00:00+01:00"}}
UUID = "0f8fad5b-d9cb-469f-a165-70867728950e"


class Edits(unittest.TestCase):
    def start(self, reply):
        self.stub = self.enterContext(Stub(lambda r: (200, OLD) if r.method == "GET" else reply))
        self.cli = Cli(self, self.stub)

    def update(self, kind, changes, status, identifier="7"):
        return self.cli("accounts", "update", kind, identifier, *settings(changes), status=status)

    def changes(self):
        return [request for request in self.stub.requests if request.method != "GET"]

    def test_nothing_took(self):
        self.start((200, OLD))
        for kind in KINDS:
            self.assertIn("description: ", self.update(kind, {"description": "New"}, 1).stderr)
        self.assertEqual(set(self.cli.journal("outcome")), {"refused"})

    def test_a_part_took(self):
        self.start((200, {**OLD, "name": "NEW"}))
        self.assertEqual(self.update("billing", {"name": "New", "description": "New"}, 0).stderr.splitlines(),
                         ["description: The service kept the old value.", "Saved, but the service kept the old value of: Description."])

    def test_a_reply_that_does_not_tell_is_done(self):
        for reply in ((204, ""), (200, {"id": "7"})):
            self.start(reply)
            self.update("billing", {"description": "New"}, 0)
            self.assertEqual(self.cli.journal("outcome"), ["done"])

    def test_a_time_cut_to_its_day_is_no_fault(self):
        self.start((200, OLD))
        self.update("cycle", {"valid-from": "2026-01-01T10:30"}, 0)
        self.update("cycle", {"valid-from": "2026-01-02T10:30"}, 1)

    def test_a_period_goes_whole(self):
        self.start((204, ""))
        self.update("cycle", {"valid-to": "01/01/2027"}, 0)
        self.assertEqual(set(json.loads(self.changes()[0].body)["validFor"]), {"startDateTime", "endDateTime"})

    def test_another_spelling_meets_the_guard(self):
        for spellings in (("7", "007"), (UUID.upper(), UUID.replace("-", ""))):
            self.start(None)
            for spelling in spellings:
                self.update("billing", {"name": "New"}, 3, spelling)
                self.cli("accounts", "delete", "billing", spelling, "--yes", status=3)
                self.cli("accounts", "create", "billing", *settings({"name": "N", "owner-id": spelling, "owner-name": "O"}), status=3)
            self.assertEqual([request.method for request in self.changes()], ["PATCH", "DELETE", "POST"])
