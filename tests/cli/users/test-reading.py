"""Lists, searches, balances, activity, statements and callbacks, over HTTP."""

import datetime
import os
import unittest
import zipfile
from pathlib import Path

from cli import Cli
from sandbox import Sandbox
from stub import Stub
from users import wire_user

LAST_MONTH = datetime.date.today().replace(day=1) - datetime.timedelta(days=1)
MONTH = f"{LAST_MONTH:%Y-%m}"


def stubbed(test, answer):
    stub = test.enterContext(Stub(answer))
    return stub, Cli(test, stub)


class OnTheSandbox(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.sandbox = cls.enterClassContext(Sandbox("--users", "130"))

    def setUp(self):
        self.cli = Cli(self, self.sandbox)
        self.sandbox.clear_requests()

    def found(self, *options):
        return [user["id"] for user in self.cli("users", "list", *options).json]

    def test_every_page_is_read_with_one_token(self):
        self.assertEqual(len(set(self.found())), 130)
        self.assertEqual(len(self.sandbox.requests("GET", "/users")), 3)
        self.assertEqual(len(self.sandbox.requests("POST", "/connect/token")), 1)

    def test_one_box_finds_by_anything(self):
        user = self.cli("users", "show", "hdur00112").json
        for text in ("helene durand", "DURAND, Hélène", "Hélène", "durand", "hdur00112", "helene.durand@example.org",
                     "06 39 98 00 00", "+33 6 39 98 00 00", user["smoney-id"], user["sub-accounts"][0]["iban"].lower()):
            with self.subTest(text):
                self.assertIn("hdur00112", self.found("--search", text))
        self.assertEqual(self.found("--search", "600 000 001"), ["imun00113"])
        self.assertIn("lleg00121", self.found("--search", "loic le goff"))
        self.assertEqual(self.found("--search", "nobody & no=one"), [])

    def test_filters_go_to_the_service_on_every_page(self):
        users = self.cli("users", "list", "--kyc", "accepted").json
        self.assertEqual({user["kyc-status"] for user in users}, {"accepted"})
        self.assertGreater(len(pages := self.sandbox.requests("GET", "/users")), 1)
        self.assertTrue(all("kycStatus" in str(page["query"]) for page in pages))
        self.assertIn("nlef00115", debtors := self.found("--in-debt"))
        self.assertNotIn("hdur00112", debtors)

    def test_an_expired_token_is_renewed_once(self):
        self.sandbox.fault("expire", "GET", "/users")
        self.cli("users", "show", "hdur00112")
        self.assertEqual(len(self.sandbox.requests("POST", "/connect/token")), 2)

    def test_statement_and_archive(self):
        self.cli("users", "statement", "hdur00112", "--month", MONTH, "--output", "a.pdf")
        self.assertTrue((self.cli.home / "a.pdf").read_bytes().startswith(b"%PDF-"))
        announced = next(event for event in self.cli("users", "events").json if event["kind"] == "statements")
        self.cli("users", "archive", announced["filename"], "--month", MONTH, "--output", "a.zip")
        with zipfile.ZipFile(self.cli.home / "a.zip") as archive:
            self.assertIsNone(archive.testzip())

    def test_an_error_is_never_saved(self):
        (self.cli.home / "kept.pdf").write_text("earlier")
        self.cli("users", "statement", "nobody000", "--month", MONTH, "--output", "kept.pdf", status=1)
        self.sandbox.fault("html", "GET", "/statement")
        self.cli("users", "statement", "hdur00112", "--month", MONTH, "--output", "kept.pdf", status=1)
        self.assertEqual((self.cli.home / "kept.pdf").read_text(), "earlier")

    def test_the_queue_is_left_as_it_is(self):
        first = self.cli("users", "events").json
        self.assertEqual([event["kind"] for event in first], ["statements", "kyc"])
        self.assertEqual(self.cli("users", "events").json, first)


class OnOtherServers(unittest.TestCase):
    def test_events_fall_back_to_the_short_queue(self):
        event = {"metadata": {"id": "1"}, "payload": {"type": "4", "appUserId": "cmar-0001"}}
        stub, cli = stubbed(self, lambda r: (200, [event]) if int(r.query["limit"]) <= 30 else (400, {}))
        self.assertEqual(len(cli("users", "events").json), 1)
        self.assertEqual([request.query["limit"] for request in stub.requests], ["100", "30"])
        stub.answer = lambda r: (400, {})
        cli("users", "events", status=1)

    def test_debtors_are_listed_with_their_debt(self):
        _, cli = stubbed(self, lambda r: (200, {"value": [wire_user(DebtBalance=4590)]}))
        self.assertIn("45.90", cli("users", "list", "--in-debt", as_json=False).stdout)

    def test_a_bare_array_cut_short(self):
        _, cli = stubbed(self, lambda r: (200, [wire_user(f"user{r.query['page']}")] if int(r.query["page"]) < 4 else []))
        self.assertEqual([user["id"] for user in cli("users", "list").json], ["user1", "user2", "user3"])

    def test_a_server_that_ignores_paging_and_filters(self):
        _, cli = stubbed(self, lambda r: (200, [wire_user("a"), wire_user("b", {"LastName": "Muñoz"})]))
        self.assertEqual([user["id"] for user in cli("users", "list", "--search", "munoz").json], ["b"])

    def test_a_link_never_leaves_the_service(self):
        with Stub(lambda r: (200, [])) as elsewhere:
            link = {"relation": "next", "url": elsewhere.url + "/users?page=2&pageindex=7"}
            stub, cli = stubbed(self, lambda r: (200, {"value": [wire_user(r.query["page"])],
                                                      "links": [link] if r.query["page"] == "1" else None}))
            self.assertEqual(len(cli("users", "list").json), 2)
            self.assertEqual((elsewhere.requests, stub.requests[1].query["pageindex"]), ([], "7"))

    def test_what_is_no_user_is_refused(self):
        for body in ({}, {"message": "ok"}, [1], "null"):
            _, cli = stubbed(self, lambda r, body=body: (200, body))
            for verb in (["list"], ["show", "x"], ["balance", "x"]):
                self.assertEqual(cli("users", *verb, status=1).stdout, "")

    def test_the_other_spellings(self):
        stub, cli = stubbed(self, lambda r: (200, {
            "id": "9223372036854775807", "appuserid": "a§b (1)", "status": "Opposition", "KycStatus": 42, "amount": "-5",
            "AccountingBalanceAmout": 120450, "cbcards": [{"Id": 12}], "profile": {"civility": 2, "MaidenName": "Gil"}}))
        user = cli("users", "show", "a§b (1)").json
        self.assertEqual([user[name] for name in ("smoney-id", "status", "kyc-status", "balance", "booked-balance", "civility", "birth-name")],
                         ["9223372036854775807", "blocked", "42", "-0.05", "1204.50", "mrs", "Gil"])
        self.assertEqual(user["cards"][0]["id"], "12")
        self.assertEqual(stub.requests[0].path, "/users/v1.1/users/a%C2%A7b%20%281%29")
        self.assertEqual(stub.requests[0].headers["Accept"], "application/vnd.s-money.v1+json")

    def test_the_three_balances(self):
        _, cli = stubbed(self, lambda r: (200, {"AppUserId": "x", "Amount": 1, "DebtBalance": 100, "AccountingBalanceAmount": 20}))
        self.assertEqual(cli("users", "balance", "x").json,
                         {"id": "x", "balance": "0.01", "booked-balance": "0.20", "debt": "1.00", "currency": "EUR"})

    def test_each_route_has_its_own_directions(self):
        def operation(day, kind, direction):
            return {"Amount": 150, "Type": kind, "Direction": direction, "Status": 1, "OperationDate": f"2024-02-{day:02}T10:00:00"}

        stub, cli = stubbed(self, lambda r: (200, [operation(1, 507, 0), operation(4, 506, 1)] if r.path.endswith("/sct")
                                             else [operation(2, 505, 2), operation(3, 504, "In"), operation(5, 999, 0)]))
        operations = cli("users", "activity", "x", "--month", "2024-02", language="fr").json
        self.assertEqual([item["amount"] for item in operations], [None, "1.50", "1.50", "-1.50", "-1.50"])
        self.assertEqual(operations[1]["type-name"], "Virement reçu")
        self.assertEqual(stub.requests[0].query, {"StartDate": "2024-02-01T00:00:00", "EndDate": "2024-02-29T23:59:59"})

    def test_a_service_without_activity_gets_a_note(self):
        _, cli = stubbed(self, lambda r: (404, ""))
        result = cli("users", "activity", "x", "--month", "2024-02")
        self.assertEqual(result.json, [])
        self.assertIn("does not give", result.stderr)


@unittest.skipUnless(os.environ.get("COMPTOIR_REFERENCE_DATA"), "no outside data")
class OnRecordedReplies(unittest.TestCase):
    @staticmethod
    def recorded(name):
        return Path(os.environ["COMPTOIR_REFERENCE_DATA"], "users", f"users-{name}.json").read_text(encoding="utf-8")

    def test_list(self):
        stub, cli = stubbed(self, lambda r: (200, self.recorded("list-page") if r.query["page"] == "1" else {"value": [], "links": None}))
        first, second = cli("users", "list").json
        self.assertEqual((first["smoney-id"], first["balance"], second["booked-balance"]), ("867", "10000.00", "6000.00"))
        self.assertEqual((first["kyc-status"], first["role"], first["economic-activity"]), ("accepted", "unknown", None))
        self.assertEqual([len(first[name]) for name in ("sub-accounts", "bank-accounts", "cards")], [1, 2, 2])
        self.assertTrue(first["birth-city"] and first["phone"] and first["sub-accounts"][0]["iban"])
        self.assertEqual((stub.requests[1].query["page"], stub.requests[1].query["pageindex"]), ("3", "877"))

    def test_errors(self):
        for name, status, shown in (("error-401-362", 401, "does not allow"), ("error-lowercase", 400, "31 days")):
            stub, cli = stubbed(self, lambda r, reply=(status, self.recorded(name)): reply)
            self.assertIn(shown, cli("users", "show", "x", status=1).stderr)
            self.assertEqual(len(stub.requests), 1)

    def test_queue(self):
        _, cli = stubbed(self, lambda r: (200, self.recorded("webhook-queue")))
        self.assertEqual([event["kind"] for event in cli("users", "events").json], ["status", "status"])

    def test_strong_authentication(self):
        callback = self.recorded("sca-callback36")
        stub, cli = stubbed(self, lambda r: (202, self.recorded("sca-pending")) if r.method == "POST" else (200, f'[{{"payload":{callback}}}]'))
        entry = cli("users", "accept-terms", "x").json
        self.assertEqual((entry["outcome"], entry["reference"]), ("waiting", "1234"))
        (event,) = cli("users", "events").json
        self.assertEqual((event["kind"], event["succeeded"]), ("authentication", True))
        self.assertEqual(cli("journal", "recover").json[0]["outcome"], "waiting", "the callback answers another request")
