import itertools
import json
import unittest

from accounts import BASE, DIALECTS, KINDS, first_id, start_sandbox
from cli import Cli, settings
from stub import Stub

OWNED = {"name": "Été & Co", "owner-id": "u1", "owner-name": "Iñaki"}


class Verbs(unittest.TestCase):
    def start(self, *arguments, **options):
        self.sandbox = start_sandbox(self, *arguments, **options)
        self.cli = Cli(self, self.sandbox)

    def run_verb(self, *arguments, values=None, **options):
        return self.cli("accounts", *arguments, *settings(values or {}), **options)

    def test_all_35_operations_in_both_dialects(self):
        for dialect in DIALECTS:
            self.start(dialect)
            for kind in KINDS:
                with self.subTest(dialect=dialect, kind=kind):
                    values = OWNED if kind in ("party", "billing", "settlement") else {"name": OWNED["name"]}
                    identifier = self.run_verb("create", kind, values=values).json["id"]
                    self.run_verb("update", kind, identifier, values={"description": "d"})
                    shown = self.run_verb("show", kind, identifier).json
                    self.assertEqual((shown["name"], shown["description"]), ("Été & Co", "d"))
                    self.assertIn(shown, self.run_verb("list", kind).json)
                    self.run_verb("delete", kind, identifier, "--yes")
                    self.run_verb("show", kind, identifier, status=1)

    def test_arrears_are_totalled_by_currency(self):
        def account(*balances):
            return {"name": "n", "paymentStatus": "In arrears", "accountBalance": [
                {"type": kind, "amount": {"unit": unit, "value": value}, "validFor": {"startDateTime": f"{day}T12:00:00Z", **end}}
                for kind, unit, value, day, end in balances]}

        owed, ended = "ReceivableBalance", {"endDateTime": "2026-02-01T00:00:00Z"}
        self.start(users=1)
        for body in (account((owed, "EUR", 10.1, "2026-10-05", {}), (owed, "EUR", 20.2, "2026-09-01", {}),
                             (owed, "EUR", 99, "2026-01-01", ended), ("DepositBalance", "EUR", 500, "2025-01-01", {})),
                     account((owed, "USD", 7, "2026-11-02", {})), account(), account((owed, "EUR", 1, "2026-11-03", {}))):
            self.sandbox.call("POST", f"{BASE}/billingAccount", {**body, "relatedParty": [{"id": "late", "name": "L", "role": "owner"}]})
        listing = "list", "billing", "--payment-status", "In arrears", "--party", "late"
        self.assertEqual([(row["overdue-amount"], row["overdue-since"]) for row in self.run_verb(*listing).json],
                         [("30.30", "2026-09-01"), ("7.00", "2026-11-02"), (None, None), ("1.00", "2026-11-03")])
        self.assertRegex(self.run_verb(*listing, as_json=False).stderr, r"Total overdue: €31.30 \+ \D*7.00 · 1 account has no known")

    def test_what_a_creation_and_a_patch_send(self):
        self.start()
        identifier = self.run_verb("create", "billing", values={**OWNED, "credit-limit": "1 234,56", "description": "d"}).json["id"]
        self.assertEqual(self.sandbox.bodies("POST"), [{
            "name": "Été & Co", "description": "d", "creditLimit": {"unit": "EUR", "value": 1234.56},
            "relatedParty": [{"id": "u1", "name": "Iñaki", "role": "owner"}]}])
        self.run_verb("update", "billing", identifier,
                      values={"name": "Été & Co", "description": "", "credit-limit": "5 USD", "state": "ACTIVE"})
        self.assertEqual(self.sandbox.bodies("PATCH"),
                         [{"description": None, "creditLimit": {"unit": "USD", "value": 5}, "state": "Active"}])
        self.assertEqual(self.sandbox.requests("PATCH")[0]["headers"]["content-type"], "application/merge-patch+json")

    def test_bad_input_sends_no_change(self):
        self.start()
        identifier = first_id(self.sandbox, "billing")
        self.assertIn("owner-id", self.run_verb("create", "billing", values={"name": "n"}, status=1).stderr)
        self.assertIn("owner-name", self.run_verb("create", "financial", values={"name": "n", "owner-id": "1"}, status=1).stderr)
        for name, value in (("credit-limit", "1.234"), ("credit-limit", "-1"), ("name", ""), ("owner-id", "x")):
            self.assertIn(name, self.run_verb("update", "billing", identifier, values={name: value}, status=1).stderr)
        self.run_verb("create", "format", values={"name": "n", "state": "active"}, status=2)
        self.run_verb("list", "savings", status=2)
        self.run_verb("list", "format", "--state", "active", status=2)
        self.run_verb("delete", "billing", identifier, status=2)
        self.assertEqual({request["method"] for request in self.sandbox.requests()}, {"GET"})

    def test_odd_lists(self):
        self.start(users=230)
        everything = self.sandbox.call("GET", f"{BASE}/billingAccount?limit=999").json
        suspended = [row["id"] for row in everything if row["state"] == "Suspended"]
        self.assertEqual((len(everything), bool(suspended)), (230, True))
        names = ("partial-content", "range-error", "no-total", "ignore-filters")
        cases = [{**dict(zip(names, values)), "page-cap": 70} for values in itertools.product((False, True), repeat=4)]
        for switches in cases + [{"page-cap": 0, "ignore-paging": True, "no-total": hidden} for hidden in (False, True)]:
            with self.subTest(switches):
                self.sandbox.control("accounts/settings", switches)
                self.assertEqual([row["id"] for row in self.run_verb("list", "billing").json], [row["id"] for row in everything])
                self.assertEqual([row["id"] for row in self.run_verb("list", "billing", "--state", "suspended").json], suspended)

    def test_a_plain_json_server_with_empty_replies(self):
        self.start()
        self.sandbox.control("accounts/settings", {"no-merge-patch": True, "empty-patch-reply": True})
        saved = self.run_verb("update", "party", first_id(self.sandbox, "party"), values={"name": "n"}).json
        self.assertEqual((saved["name"], saved["owner-id"]), ("n", "hdur00112"))
        self.assertEqual([request["headers"]["content-type"] for request in self.sandbox.requests("PATCH")],
                         ["application/merge-patch+json", "application/json"])

    def test_the_service_has_the_last_word(self):
        self.start()
        identifier = first_id(self.sandbox, "billing")
        self.assertIn("not a usual next state", self.run_verb("update", "billing", identifier, values={"state": "closed"}).stderr)
        self.assertIn("conflicts", self.run_verb("update", "billing", identifier, values={"state": "active"}, status=1).stderr)
        self.sandbox.control("accounts/settings", {"not-admin": True})
        self.assertIn("administrator", self.run_verb("delete", "billing", identifier, "--yes", status=1).stderr)

    def test_a_lost_reply_is_settled_by_reading_back(self):
        for fault, status in (("drop-after", 0), ("drop-before", 3)):
            for method in ("POST", "PATCH", "DELETE"):
                with self.subTest(fault=fault, method=method):
                    self.start()
                    # A namesake that was there before proves nothing.
                    identifier = self.run_verb("create", "billing", values=OWNED).json["id"]
                    verb = {"POST": ["create", "billing", *settings(OWNED)],
                            "PATCH": ["update", "billing", identifier, "--set", "credit-limit=7"],
                            "DELETE": ["delete", "billing", identifier, "--yes"]}[method]
                    self.sandbox.clear_requests()
                    self.sandbox.fault(fault, method)
                    self.run_verb(*verb, status=3)
                    self.run_verb(*verb, status=0 if (fault, method) == ("drop-after", "PATCH") else 3)
                    entry, = self.cli("journal", "recover", status=status).json
                    self.assertEqual(entry["outcome"], "unknown" if status else "done")
                    self.assertEqual(len(self.sandbox.requests(method)), 1)


class Replies(unittest.TestCase):
    def run_against(self, answer, *arguments, **options):
        self.stub = self.enterContext(Stub(answer))
        return Cli(self, self.stub)("accounts", *arguments, **options)

    def test_money_in_every_form(self):
        for money, expected in (({"unit": "JPY", "value": 500}, "500"), (543.8, "543.80"), ("10000", "10000.00"),
                                ({"unit": "EUR", "value": "0.1"}, "0.10"), ("a Money ...", None), (1.005, None)):
            shown = self.run_against(lambda _, money=money: (200, [{"id": 7, "creditLimit": money}]), "show", "party", "7").json
            self.assertEqual((shown["id"], shown["credit-limit"]), ("7", expected))
            self.assertEqual("credit-limit-unreadable" in shown, expected is None)

    def test_the_shapes_of_the_samples(self):
        account = {"id": "1", "state": "Dormant", "lastModified": "2017-05-03T00:00", "contact": [{
            "validFor": {"endTime": "2017-11-29T00:00"},
            "contactMedium": [{"characteristic": [{"name": "city", "value": "Lyon"}]}]}]}
        shown = self.run_against(lambda _: (200, account), "update", "billing", "1", "--set", "name=n").json
        self.assertEqual(json.loads(self.stub.requests[1].body), {"name": "n"})
        self.assertEqual((shown["state"], shown["last-modified"]), ("Dormant", "2017-05-03T00:00:00+02:00"))
        self.assertEqual(shown["contacts"][0]["valid-to"], "2017-11-29T00:00:00+01:00")
        self.assertEqual(shown["contacts"][0]["media"][0]["city"], "Lyon")

    def test_a_2xx_that_is_not_the_services_answer(self):
        for body in ("<html>", {}, {"message": "ok"}, b""):
            self.run_against(lambda _, body=body: (200, body), "create", "format", "--set", "name=n", status=3)
            self.run_against(lambda _, body=body: (200, body), "list", "format", status=1)
            self.run_against(lambda _, body=body: (200, body), "show", "format", "1", status=1)

    def test_a_server_that_never_gives_the_rest_is_no_whole_list(self):
        result = self.run_against(lambda _: (206, [{"id": "1"}, {"id": "2"}], {"X-Total-Count": 9}), "list", "party", status=1)
        self.assertEqual((result.stdout, "incomplete" in result.stderr), ("", True))

    def test_a_creation_answered_by_its_location(self):
        def answer(request):
            return (201, b"", {"Location": "/x/billFormat/a%20b"}) if request.method == "POST" else (200, {"id": "a b", "name": "N"})

        self.assertEqual(self.run_against(answer, "create", "format", "--set", "name=n").json["name"], "N")
        self.assertEqual(self.stub.requests[-1].path, "/accounts/billFormat/a%20b")
