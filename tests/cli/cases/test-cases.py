"""Cases on a desk that works alone."""

import getpass
import unittest

from cases import CaseContract, lone_desk, open_case, titles
from cli import Cli
from sandbox import Sandbox


class Alone(CaseContract, unittest.TestCase):
    def setUp(self):
        self.desk, self.agent, self.colleague = lone_desk(self), getpass.getuser(), "camille"
        self.sql = self.desk.sql

    def test_the_rules_of_the_form(self):
        for wrong in {"kind": "other"}, {"title": " "}, {"user_id": ""}, {"received": "31/02/2026"}, {"received": "15/12/0226"}:
            open_case(self.desk, status=1, **wrong)
        self.assertEqual(titles(self.desk, "--all"), [])
        self.assertIsNone(open_case(self.desk, "follow-up", user_id="")["user-id"])

    def test_closed_cases_go_once_they_have_had_their_time(self):
        for title in "old", "recent", "open":
            case = open_case(self.desk, title=title)
            self.change("note", case, f"Note {title}")
            if title != "open":
                self.change("close", case, "--reason", "Fait")
        self.sql("UPDATE cases SET created_at = '2019', closed_at = CASE title WHEN 'old' THEN '2020-12-13' WHEN 'recent' THEN '2020-12-16' END")
        self.assertEqual(len(titles(lone_desk(self, self.desk.home, case_retention_years=0), "--all")), 3)
        self.assertEqual(sorted(titles(self.desk, "--all")), ["open", "recent"])
        self.assertNotIn(b"Note old", next(self.desk.home.rglob("desk.db")).read_bytes())
        self.assertEqual(titles(lone_desk(self, self.desk.home, case_retention_years=5), "--all"), ["open"])

    def test_a_backup_holds_them(self):
        case = open_case(self.desk)
        self.desk("backup", "save", self.desk.home / "saved")
        other = lone_desk(self)
        other("backup", "restore", self.desk.home / "saved", "--yes")
        self.assertEqual(other("cases", "show", case["id"]).json, case)

    def test_the_sample_data_has_every_kind_and_state(self):
        cases = Cli(self)("--sandbox", "cases", "list", "--all").json
        self.assertEqual({case["standing"] for case in cases}, {"overdue", "due-soon", "put-off", "open", "waiting", "closed"})
        self.assertEqual(len({case["kind"] for case in cases}), 7)


class WithCustomers(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20))
        self.desk = Cli(self, self.sandbox)

    def test_an_open_complaint_keeps_its_customer_and_then_outlives_them(self):
        open_case(self.desk, "follow-up", user_id="zndi00120")
        for kind, user in ("payment-complaint", "ZNDI00120"), ("complaint", "zndi00120"), ("unauthorised-payment", "zndi00120"):
            case = open_case(self.desk, kind, user_id=user)
            self.assertIn(case["id"], self.desk("users", "close", "zndi00120", "--yes", status=1).stderr)
            closed = self.desk("cases", "close", case["id"], "--reason", "Répondu").json
        self.assertEqual(self.sandbox.requests("DELETE"), [])
        self.desk("users", "close", "zndi00120", "--yes")
        self.assertEqual((self.desk("cases", "show", case["id"]).json, closed["customer"]), (closed, "Zoé N'Diaye"))

    def test_a_complaint_is_recorded_without_the_service(self):
        self.assertEqual(open_case(self.desk, user_id="nobody001")["customer"], "nobody001")
