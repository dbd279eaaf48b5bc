"""Without the team's server, signed out or as an auditor, the services can be read and nothing is sent."""

import datetime
import uuid

from cardholders import CASH
from cli import last_days, settings
from payments import sample_order
from sandbox import Sandbox
from team import Team, TeamCase
from users import TYPED

HELENE = "hdur00112"
MONTH = f"{datetime.date.today().replace(day=1) - datetime.timedelta(1):%Y-%m}"


class Reads(TeamCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", "20", "--statements", "3", "--pace", "-1"))
        self.team = Team(self, self.server, self.sandbox)
        self.ana, self.payer = self.team.desk("ana"), self.sandbox.people()[0]
        self.payment = self.ana(*sample_order(self.sandbox, "12,50")).json["id"]
        self.account = self.ana("accounts", "list", "billing").json[0]["id"]

    def reads(self, desk):
        archive = next(event for event in desk("users", "events").json if event["kind"] == "statements")
        return [
            ["users", "list"], ["users", "show", HELENE], ["users", "balance", HELENE], ["users", "activity", HELENE, "--month", MONTH],
            ["users", "statement", HELENE, "--month", MONTH, "--output", "a.pdf"], ["users", "export", "--output", "users.csv"],
            ["users", "archive", archive["filename"], "--month", MONTH, "--output", "a.zip"],
            ["accounts", "list", "billing"], ["accounts", "show", "billing", self.account],
            ["payments", "status", self.payment], ["payments", "show", self.payment, "--user-id", self.payer["originator"]],
            ["statements", "search", *last_days(30)], ["statements", "download", 100001, "--output", "out"], ["statements", "deleted", 100001],
            *(["cardholders", verb, 686] for verb in ("show", "accounts", "transactions", "saved-cards")),
            ["library", "accounts"], ["library", "files"], ["library", "search", "virement"],
        ]

    def changes(self):
        request = self.sandbox.control("payments/money-requests", method="GET")[0]
        answer = {"origin": request["origin"], "request-id": request["id"], "originator-id": self.payer["originator"], "debtor-iban": self.payer["iban"]}
        return [
            ["users", "create", *settings(TYPED)], ["users", "update", HELENE, "--set", "city=Sète"], ["users", "accept-terms", HELENE],
            *(["users", verb, HELENE, "--reason", "Essai", "--yes"] for verb in ("block", "unblock", "close")),
            ["accounts", "create", "format", "--set", "name=Short"], ["accounts", "update", "billing", self.account, "--set", "name=Autre"],
            ["accounts", "delete", "billing", self.account, "--yes"],
            sample_order(self.sandbox, "5"), ["payments", "answer", uuid.uuid4(), *settings(answer)],
            ["payments", "approve", self.payment, "--yes"], ["payments", "reject", self.payment, "--yes"],
            ["cardholders", "fund", 686, "--yes", *settings({"account-id": CASH, "amount": 5, "saved-card-id": 686001})],
            ["notes", "add", HELENE, "Vu"],
        ]

    def check(self, desk, status, reason, **options):
        for verb in self.reads(desk):
            with self.subTest(verb[:2]):
                desk(*verb, **options)
        self.sandbox.clear_requests()
        for verb in self.changes():
            with self.subTest(verb[:2]):
                self.assertIn(reason, desk(*verb, status=status, **options).stderr.splitlines()[-1])
        self.assertEqual([request["path"] for request in self.sandbox.requests() if request["method"] != "GET" and "token" not in request["path"]], [])

    def test_while_the_server_is_away(self):
        self.server.stop()
        self.addCleanup(self.server.start)
        self.check(self.ana, 4, "server")
        self.assertIn("what the team knows of this payment is left out", self.ana("payments", "status", self.payment).stderr)
        for verb in ["payments", "list"], ["notes", "list", HELENE], ["journal", "list"], ["reconciliation", "run"]:
            self.assertEqual(self.ana(*verb, status=4).stdout, "")

    def test_signed_out(self):
        self.check(self.ana, 1, "not signed in", env={"COMPTOIR_TEAM_LOGIN": "", "COMPTOIR_TEAM_PASSWORD": ""})

    def test_as_an_auditor(self):
        aude = self.team.desk("aude")
        self.check(aude, 1, "An auditor")
        for verb in ["payments", "list"], ["notes", "list", HELENE], ["journal", "list", "--user-id", HELENE], ["reconciliation", "run"]:
            self.assertEqual(aude(*verb).stderr, "")
        status = aude("payments", "status", self.payment)
        self.assertEqual((status.json, status.stderr), (self.ana("payments", "status", self.payment).json, ""))

    def test_a_review_that_cannot_read_the_team_sends_nothing(self):
        for table, verb in [("erased_payments", sample_order(self.sandbox, "5")), ("cardholder_links", self.changes()[-2])]:
            self.sandbox.clear_requests()
            self.team.sql(f"REVOKE SELECT ON {table} FROM PUBLIC;")
            self.assertIn("Nothing was sent", self.ana(*verb, status=1).stderr)
            self.assertEqual(self.sandbox.requests("POST", "p2p_payments") + self.sandbox.requests("POST", "fundings"), [])
