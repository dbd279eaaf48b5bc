"""A freeze, and the review of a closure, among colleagues."""

from cli import settings
from freeze import BLOCKED, USER, changes, everything, is_frozen, user_status
from sandbox import Sandbox
from team import Team, TeamCase


class Freeze(TeamCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20, "--statements", 1, "--pace", -1))
        self.team = Team(self, self.server, self.sandbox)
        self.ana = self.team.desk("ana")

    def test_a_colleague_unfreezes(self):
        self.team.sql(f"INSERT INTO cardholder_links VALUES ('{USER}', '686', NULL, 'ana', '2026-01-01T00:00:00.000Z', 1);", "ana")
        before = everything(self.sandbox)
        self.team.desk("aude")("users", "freeze", USER, "--reason", "Fraud", "--yes", status=1)
        self.assertEqual(changes(self.sandbox), [])
        frozen = self.ana("users", "freeze", USER, "--reason", "Fraud", "--case", "fraud", "--yes").json
        self.assertTrue(is_frozen(self.sandbox))
        self.assertEqual((frozen["standing"]["agent"], self.ana("cases", "show", frozen["case"]).json["checked"]), ("ana", "freeze"))
        self.team.desk("sofia")("users", "block", USER, "--reason", "Court order")
        unfrozen = self.team.desk("bruno")("users", "unfreeze", USER, "--reason", "Cleared", "--yes")
        self.assertIn("sofia changed it after the freeze", unfrozen.stderr)
        self.assertEqual(everything(self.sandbox), (BLOCKED, *before[1:]))
        self.ana("journal", "verify")

    def test_no_closure_is_granted_while_a_complaint_is_open(self):
        sofia = self.team.desk("sofia")
        request = self.ana("users", "close", USER, "--yes", status=5).json["id"]
        case = self.ana("cases", "open", *settings({"kind": "complaint", "user-id": USER, "title": "Fees"})).json["id"]
        self.assertIn(case, sofia("approvals", "grant", request, "--yes", status=1).stderr)
        self.assertEqual((sofia("approvals", "show", request).json["state"], changes(self.sandbox)), ("waiting", []))
        self.ana("cases", "close", case, "--reason", "Answered")
        sofia("approvals", "grant", request, "--yes")
        self.assertEqual(user_status(self.sandbox), 5)
