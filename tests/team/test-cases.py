"""Cases on a team's server."""

from arrival import ArrivalCase
from case_report import ReportContract
from cases import CaseContract, open_case, titles
from team import Team, TeamCase


class InATeam(CaseContract, ReportContract, TeamCase):
    def setUp(self):
        self.team = Team(self, self.server)
        self.desk, self.agent, self.colleague = self.team.desk("ana"), "ana", "bruno"

    def sql(self, script, login=None):
        """Without a login, behind the back of the server's triggers."""
        return self.team.sql(script, login) if login else self.team.sql(f"SET session_replication_role = replica; {script}")

    def test_colleagues_share_them_by_their_roles(self):
        case, auditor = open_case(self.desk), self.team.desk("aude")
        self.assertEqual(auditor("cases", "show", case["id"]).json, case)
        open_case(auditor, status=1)
        auditor("cases", "note", case["id"], "Vu", status=1)
        for login in "aude", "stranger":
            self.assertIn("not an agent", self.change("assign", case, login, status=1).stderr)
        self.assertEqual(self.team.desk("bruno")("cases", "note", case["id"], "Vu").json["history"][0]["agent"], "bruno")

    def test_only_one_of_two_closes_it(self):
        case, desks = open_case(self.desk), [self.desk, self.team.desk("bruno")]
        running = [desk.start("cases", "close", case["id"], "--reason", "Fait") for desk in desks]
        self.assertEqual(sorted(self.desk.finish(process).status for process in running), [0, 1])
        self.assertEqual(len(self.change("show", case).json["history"]), 2)

    def test_what_the_server_holds_against_psql(self):
        case = open_case(self.desk)
        self.sql(f"INSERT INTO case_files VALUES ('f', '{case['uid']}', 'letter', 'a.pdf', 1, '', 'ana', '2001');", "bruno")
        self.assertEqual(self.sql("SELECT agent, created_at > '2020' FROM case_files;"), ["bruno|t"])
        for script, reason in [("DELETE FROM cases;", "permission denied"), ("UPDATE cases SET agent = 'bruno';", "permission denied"),
                               ("UPDATE case_events SET body = '';", "permission denied"), ("DELETE FROM case_events;", "permission denied"),
                               ("DELETE FROM case_file_parts;", "permission denied"), ("DELETE FROM case_files;", "a letter stays")]:
            self.assertIn(reason, self.team.psql(script, "bruno")[1])
        self.sql("UPDATE cases SET state = 'closed', outcome = 'mistake', closed_on = '2001-01-01', closed_at = '2001'; SELECT expire_cases ();", "bruno")
        self.assertEqual(len(titles(self.desk, "--all")), 1)

    def test_the_policy_says_how_long_they_stay(self):
        for title in "old", "recent":
            self.change("close", case := open_case(self.desk, title=title), "--reason", "Fait")
            self.sql(f"INSERT INTO case_files VALUES ('{title}', '{case['uid']}', 'letter', 'a.pdf', 1, '', '', '');", "ana")
        self.team.owner("team", "policy", "--set", "case-retention-years=0")
        self.sql("UPDATE cases SET closed_at = to_char (now () - "
                 "CASE title WHEN 'old' THEN INTERVAL '6 years 2 days' ELSE INTERVAL '5 years 11 months' END, 'YYYY-MM-DD');")
        self.assertEqual(len(titles(self.desk, "--all")), 2)
        self.team.owner("team", "policy", "--set", "case-retention-years=6")
        self.assertEqual((titles(self.desk, "--all"), self.sql("SELECT id FROM case_files;")), (["recent"], ["recent"]))


class Joining(ArrivalCase):
    def test_cases_come_along_once_with_all_they_hold(self):
        alone, joined = self.desks("ana")
        case = open_case(alone)
        (alone.home / "scan.png").write_bytes(content := bytes(range(256)) * 15_000)
        alone("cases", "note", case["id"], "Rappelée")
        before = alone("cases", "attach", case["id"], "scan.png").json
        after = joined("cases", "show", case["id"]).json
        self.assertEqual([after[name] for name in ("title", "due", "owner")], [case["title"], case["due"], "ana"])
        self.assertEqual([event["id"] for event in after["history"]], [event["id"] for event in before["history"]])
        self.assertTrue(all(event["origin"] for event in after["history"]))

        bruno = self.team.desk("bruno")
        bruno("cases", "save", after["files"][0]["id"], "--output", "copy")
        self.assertTrue((bruno.home / "copy").read_bytes() == content)
        bruno("cases", "close", case["id"], "--reason", "Fait")
        alone("cases", "note", case["id"], "Plus tard")
        last = joined("cases", "show", case["id"]).json
        self.assertEqual((last["state"], len(last["history"]), len(last["files"])), ("closed", 5, 1))

    def test_a_reference_that_two_desks_drew(self):
        alone, joined = self.desks("ana")
        first = open_case(self.team.desk("bruno"), title="first")
        open_case(alone, title="second")
        alone.sql(f"UPDATE cases SET id = '{first['id']}'")
        self.assertIn(f"{first['id']}-2", joined("cases", "list").stderr)
        self.assertEqual([joined("cases", "show", first["id"] + end).json["title"] for end in ("", "-2")], ["first", "second"])

    def test_a_complaint_stops_a_closure_that_was_already_asked_for(self):
        self.team.owner("team", "policy", "--set", "approve-user-closure=true")
        ana, sofia = self.team.desk("ana"), self.team.desk("sofia")
        ana("users", "close", "zndi00120", "--yes", status=5)
        open_case(self.team.desk("bruno"), user_id="zndi00120")
        self.assertIn("complaint", sofia("approvals", "grant", sofia("approvals", "list").json[0]["id"], "--yes", status=1).stderr)
        self.assertEqual(self.sandbox.requests("DELETE"), [])

        self.team.owner("team", "policy", "--set", "approve-user-closure=false")
        self.assertIn("open complaint", self.team.psql(
            "SELECT journal_begin ('users', 'user-close', 'zndi00120', 'zndi00120', NULL, NULL, NULL, NULL, NULL, NULL, '[]', '[]', 'p', 'd', '{}');",
            "ana")[1])
