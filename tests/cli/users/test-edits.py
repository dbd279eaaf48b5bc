"""What a change does when the service ignores it, the user is closed, or the id is spelled another way."""

import hashlib
import json
import unittest

from cli import Cli, settings
from stub import Stub
from users import PROFILE, wire_user


class Case(unittest.TestCase):
    def start(self, reply, read=None):
        """Each read gives READ, or the usual user, and each change REPLY."""
        self.stub = self.enterContext(Stub(lambda r: (read or (200, wire_user())) if r.method == "GET" else reply))
        self.cli = Cli(self, self.stub)

    def update(self, changes, status):
        return self.cli("users", "update", "cmar-0001", *settings(changes), status=status)

    def sent(self):
        return [json.loads(request.body) for request in self.stub.requests if request.method != "GET"]


class Ignored(Case):
    def test_nothing_took(self):
        self.start((200, wire_user(profile={"City": "PARIS", "Phonenumber": "0033755530001"})))
        result = self.update({"city": "Lyon", "phone": "0755530002"}, 1)
        self.assertRegex(result.stderr, r"(?s)phone: .*city: .*Mobile phone, City")
        self.assertEqual(self.cli.journal("outcome"), ["refused"])

    def test_a_part_took(self):
        self.start((200, wire_user(profile={"Email": "c@example.net"})))
        result = self.update({"city": "Lyon", "email": "c@example.net"}, 0)
        self.assertIn("city: The service kept the old value.", result.stderr)
        self.assertNotIn("mail", result.stderr)
        self.assertEqual(self.cli.journal("outcome"), ["done"])

    def test_a_respelling_or_an_omission_is_no_fault(self):
        reply = wire_user(profile={"BirthCity": "SAINT ETIENNE", "Phonenumber": "0033755530002", "Birthdate": "1985-09-28"})
        del reply["Profile"]["Email"]
        self.start((200, reply))
        for change in ({"birth-city": "Saint-Étienne"}, {"phone": "07 55 53 00 02"}, {"birth-date": "28/9/1985"},
                       {"email": "c@example.net"}):
            self.assertEqual(self.update(change, 0).stderr, "")

    def test_a_spelling_that_the_service_keeps_is_said_and_not_refused(self):
        self.start((200, wire_user()))
        self.assertIn("last-name: ", self.update({"last-name": "MARCHAL"}, 0).stderr)

    def test_a_null_is_an_old_value_too(self):
        self.start((200, wire_user(profile={"BirthName": None})))
        self.assertIn("birth-name: ", self.update({"birth-name": "Gil"}, 1).stderr)

    def test_an_old_status_is_refused_and_erases_nothing(self):
        for verb, status in (("block", 1), ("unblock", 7), ("close", 1)):
            self.start((200, wire_user(Status=status)), (200, wire_user(Status=status)))
            self.cli("notes", "add", "cmar-0001", "1")
            self.assertIn("Status", self.cli("users", verb, "cmar-0001", "--yes", status=1).stderr)
            self.assertEqual((self.cli.journal("outcome"), self.cli.sql("SELECT body FROM notes")), (["refused"], [("1",)]))


class Meanwhile(Case):
    def change_between_reads(self, address):
        reads = [wire_user(), theirs := wire_user(profile={"Address": {**PROFILE["Address"], **address}})]
        self.stub = self.enterContext(Stub(lambda r: (200, reads.pop(0) if reads else {**theirs, **json.loads(r.body)})))
        self.cli = Cli(self, self.stub)

    def test_a_postcode_goes_with_the_colleagues_street(self):
        self.change_between_reads({"Street": "1 quai Neuf", "City": "Lyon"})
        self.update({"zip-code": "69001"}, 0)
        self.assertEqual(self.sent(), [{"Profile": {"Address": {"Street": "1 quai Neuf", "ZipCode": "69001", "City": "Lyon", "Country": "FR"}}}])

    def test_the_same_field_sends_nothing(self):
        for theirs, status in (("69002", 1), ("69001", 0)):
            self.change_between_reads({"ZipCode": theirs})
            self.update({"zip-code": "69001"}, status)
            self.assertEqual(self.sent(), [])


class Closed(Case):
    def test_nothing_is_sent(self):
        for status in (4, 5):
            self.start((200, wire_user()), (200, wire_user(Status=status)))
            for verb in ("unblock", "block", "accept-terms"):
                self.assertIn("closed", self.cli("users", verb, "cmar-0001", "--yes", status=1).stderr)
            self.assertEqual((self.sent(), self.cli.journal()), ([], []))

    def test_closing_again_erases_what_this_desk_holds(self):
        self.start((200, wire_user(Status=5)), (200, wire_user(Status=5)))
        self.cli("notes", "add", "cmar-0001", "Called")
        self.cli("users", "close", "cmar-0001", "--yes")
        self.assertEqual(self.cli("notes", "list", "cmar-0001").json, [])
        self.cli.answer("y\n", "users", "close", "cmar-0001", "--reason", "Closed elsewhere")

    def test_a_status_that_cannot_be_read_stops_nothing(self):
        self.start((200, wire_user()), (403, {}))
        self.cli("users", "unblock", "cmar-0001")


class Spellings(Case):
    def test_another_spelling_meets_the_guard(self):
        for read in (None, (403, {})):
            self.start(None, read)
            for spelling in ("CMAR-0001", "cmar-0001", "Cmar-0001 "):
                self.cli("users", "block", spelling, status=3)
            self.assertEqual(self.sent(), [{"Status": 7}])

    def test_a_claim_of_the_first_release_still_guards(self):
        self.start(None, (200, wire_user("Cmar-0001")))
        self.cli("users", "block", "Cmar-0001", status=3)
        released = hashlib.sha256(b'user-block\0Cmar-0001\0{"Status":7}\0').hexdigest()
        self.cli.sql(f"DELETE FROM journal_claims WHERE claim != '{released}'")
        self.cli("users", "block", "cmar-0001", status=3)
        self.assertEqual(len(self.sent()), 1)
