"""Creating, editing, blocking and closing, and what becomes of a lost reply."""

import datetime
import json
import unittest

from cli import Cli, settings
from sandbox import Sandbox
from stub import Stub
from users import PROFILE, TYPED, wire_user


def born(years, days=0):
    today = datetime.date.today()
    return today.replace(year=today.year - years, day=min(today.day, 28) if today.month == 2 else today.day) + datetime.timedelta(days)


class Case(unittest.TestCase):
    flags = ()

    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", "20", "--pace", "-1", *self.flags))
        self.cli = Cli(self, self.sandbox)

    def create(self, changes=None, status=0):
        return self.cli("users", "create", *settings({**TYPED, **(changes or {})}), status=status)

    def update(self, user, changes, status=0):
        return self.cli("users", "update", user, *settings(changes), status=status)


class Creating(Case):
    def test_the_body(self):
        self.assertEqual(self.create({"zip-code": "75 011"}).json["id"], "cmar-0001")
        self.assertEqual(self.sandbox.bodies("POST", "/users"), [{"AppUserId": "cmar-0001", "CountryCode": "FR", "Profile": PROFILE}])
        self.assertNotRegex(next(self.cli.home.rglob("desk.db")).read_bytes().lower(), b"marchal|0755530001|1985-09")

    def test_each_rule_names_its_field_before_anything_is_sent(self):
        wrong = {"app-user-id": ["short", "client-112", "has space", "accenté01"], "alias": ["9lives", "é", "a" * 33],
                 "birth-date": [born(18, 2), born(100), born(0, 2), "31/02/1990"], "country": ["GB", "CH", "Atlantis"],
                 "birth-country": ["US"], "economic-activity": ["14"], "email": ["a@b"], "phone": ["12"],
                 "zip-code": ["7501", "ABCDE"], "first-name": ["", "x" * 141], "civility": ["dr"]}
        for name, values in wrong.items():
            for value in values:
                with self.subTest(name=name, value=value):
                    self.assertIn(name + ": ", self.create({name: value}, status=1).stderr)
        self.assertIn("zip-code: ", self.create({"country": "ES"}, status=1).stderr)
        self.assertEqual(self.sandbox.requests(), [])

    def test_the_edges_pass_and_an_accent_only_warns(self):
        result = self.create({"app-user-id": "a§!(_).-9", "birth-date": born(18), "first-name": "Éloïse"})
        self.assertIn("first-name: warning", result.stderr)
        self.assertEqual(result.json["first-name"], "Éloïse")

    def test_a_lost_reply_is_settled_by_reading_back(self):
        self.sandbox.fault("drop-after", "POST", "/users")
        self.assertEqual(self.create().json["last-name"], "Marchal")
        self.assertEqual((self.cli.journal("outcome"), len(self.sandbox.bodies("POST", "/users"))), (["done"], 1))

    def test_someone_else_with_the_id_is_not_our_user(self):
        self.sandbox.fault("drop-after", "POST", "/users")
        self.assertIn("app-user-id: ", self.create({"app-user-id": "hdur00112"}, status=1).stderr)
        self.assertEqual(self.cli.journal("outcome"), ["refused"])

    def test_an_unseen_creation_stands_in_the_way_for_ten_minutes(self):
        self.sandbox.fault("drop-before", "POST", "/users")
        self.create(status=3)
        self.create({"app-user-id": "cmar-0002"}, status=3)
        self.create({"last-name": "Other"}, status=3)
        self.cli("journal", "recover", status=3)
        self.assertEqual(len(self.sandbox.bodies("POST", "/users")), 1)
        self.cli.sql("UPDATE journal SET updated_at = '2020-01-01T00:00:00Z'")
        self.cli("journal", "recover")
        self.create()


class Editing(Case):
    def test_only_what_changed_is_sent_and_an_address_goes_whole(self):
        self.create()
        self.update("cmar-0001", {"first-name": "Camille", "email": "c@example.net"})
        self.update("cmar-0001", {"city": "Lyon"})
        self.update("cmar-0001", {"city": "Lyon"})
        self.assertEqual(self.sandbox.bodies("PUT", "/users"), [{"Profile": {"Email": "c@example.net"}},
                                            {"Profile": {"Address": {**PROFILE["Address"], "City": "Lyon"}}}])

    def test_a_birth_name_can_be_removed(self):
        self.create({"birth-name": "Gil"})
        self.assertIsNone(self.update("cmar-0001", {"birth-name": ""}).json["birth-name"])

    def test_an_accepted_kyc_locks_the_birth(self):
        self.assertRegex(self.update("hdur00112", {"birth-city": "Metz"}, status=1).stderr, "birth-city: .*KYC")
        self.assertEqual(self.update("zndi00120", {"birth-city": "Metz"}).json["birth-city"], "Metz")

    def test_old_values_do_not_block(self):
        old = wire_user("legacy-user-1", {"Birthdate": "1900-01-01", "Phonenumber": "07", "EconomicActivity": 0, "Alias": "1"})
        with Stub(lambda r: (200, old if r.method == "GET" else wire_user("legacy-user-1", {"Email": "new@example.net"}))) as stub:
            Cli(self, stub)("users", "update", "legacy-user-1", "--set", "email=new@example.net")
            self.assertEqual(json.loads(stub.requests[-1].body), {"Profile": {"Email": "new@example.net"}})

    def test_a_respelling_is_not_taken_for_done(self):
        self.sandbox.fault("drop-before", "PUT")
        self.update("hdur00112", {"first-name": "Helene"}, status=3)
        self.sandbox.fault("drop-after", "PUT")
        self.update("hdur00112", {"last-name": "DURAND"})
        self.assertEqual(self.cli.journal("outcome"), ["done", "unknown"])


class Statuses(Case):
    def test_block_unblock_close(self):
        self.create()
        self.assertEqual(self.cli("users", "block", "cmar-0001", "--reason", "Lost phone").json["status"], "blocked")
        self.assertEqual(self.cli("users", "unblock", "cmar-0001").json["status"], "active")
        self.cli("users", "close", "cmar-0001", status=2)
        self.assertEqual(self.cli("users", "close", "cmar-0001", "--yes").json["status"], "closed")
        self.assertEqual(self.sandbox.bodies("PUT", "/users"), [{"Status": 7}, {"Status": 1}, {"Status": 5}])
        self.assertEqual(self.cli.journal("reason"), [None, None, "Lost phone", None])

    def test_a_closure_erases_the_desk_even_when_learnt_later(self):
        self.create()
        self.cli("notes", "add", "cmar-0001", "Marchal called")
        self.cli("notes", "add", "hdur00112", "Kept")
        self.sandbox.fault("drop-after", "PUT")
        self.sandbox.fault("html", "GET", "/users", skip=1)
        self.cli("users", "close", "cmar-0001", "--yes", status=3)
        self.assertEqual(len(self.cli.sql("SELECT id FROM notes")), 2)
        self.cli("journal", "recover")
        self.assertEqual(self.cli.sql("SELECT user_id FROM notes"), [("hdur00112",)])
        self.assertNotIn(b"Marchal", next(self.cli.home.rglob("desk.db")).read_bytes())

    def test_a_reply_that_shows_no_status_is_not_done(self):
        with Stub(lambda r: (200, wire_user(Status=None))) as stub:
            Cli(self, stub)("users", "block", "cmar-0001", status=3)

    def test_terms(self):
        self.assertEqual(self.cli("users", "accept-terms", "hdur00112").json["outcome"], "done")
        self.assertEqual(self.sandbox.bodies("POST", "/users"), [{"cardCgu": "true", "partnerCgu": "true", "accountCgu": "true"}])


class AgentPartner(Case):
    flags = ("--agent-partner",)

    def recovered(self):
        return [entry["outcome"] for entry in self.cli("journal", "recover").json]

    def test_an_edit_waits_until_it_is_read_back(self):
        self.assertEqual(self.update("hdur00112", {"email": "h@example.net"}).json["outcome"], "waiting")
        self.assertEqual(self.sandbox.requests("PUT")[0]["path"], "/api/sca/v1.1/users/hdur00112/")
        self.assertEqual(self.recovered(), ["waiting"])
        self.sandbox.control("users/authentications/hdur00112/confirm")
        self.assertEqual(self.recovered(), ["done"])

    def test_an_edit_expires(self):
        self.update("hdur00112", {"email": "h@example.net"})
        self.cli.sql("UPDATE journal SET updated_at = '2020-01-01T00:00:00Z'")
        self.assertEqual(self.recovered(), ["refused"])

    def test_the_plain_route_serves_before_kyc(self):
        self.assertEqual(self.update("zndi00120", {"email": "z@example.net"}).json["email"], "z@example.net")

    def test_a_failed_precheck_names_its_field(self):
        self.assertIn("email: ", self.update("hdur00112", {"email": "inaki.munoz@example.org"}, status=1).stderr)

    def test_the_terms_follow_the_customers_answer(self):
        for answer, outcome in (("refuse", "refused"), ("confirm", "done")):
            self.cli("users", "accept-terms", "hdur00112")
            self.sandbox.control(f"users/authentications/hdur00112/{answer}")
            self.assertEqual(self.recovered(), [outcome])
