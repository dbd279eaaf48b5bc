"""Setting a team up: its schema, members, roles and policy, and one journal for all its desks."""

from cli import Cli
from payments import sample_order
from postgresql import SUPERUSER
from sandbox import Sandbox
from team import OWNER, Team, TeamCase


class SettingUp(TeamCase):
    def test_the_owner_makes_a_team_from_an_empty_database(self):
        team = Team(self, self.server, members=None)
        ana = team.desk("ana")
        self.assertIn("team init", ana("team", "members", status=1).stderr)
        self.assertIn("Only the owner", ana("team", "init", status=1).stderr)
        self.assertEqual(team.owner("team", "init").json, [])
        self.assertIn("not a member", ana("journal", "list", status=1).stderr)

        team.owner("team", "add", "ana", "--role", "agent")
        team.owner("team", "add", "sofia", "--role", "auditor")
        team.owner("team", "add", "sofia", "--role", "supervisor")
        team.owner("team", "init")
        self.assertEqual([(member["login"], member["role"]) for member in ana("team", "members").json],
                         [("ana", "agent"), ("sofia", "supervisor")])

        team.owner("team", "remove", "ana")
        self.assertIn("not a member", ana("journal", "list", status=1).stderr)
        self.assertEqual([(entry["action"], entry["target"], entry["agent"], entry["changes"]) for entry in team.desk("sofia").journal()], [
            ("member-remove", "ana", OWNER, [{"field": "role", "old": "agent", "new": None}]),
            ("member-change", "sofia", OWNER, [{"field": "role", "old": "auditor", "new": "supervisor"}]),
            ("member-add", "sofia", OWNER, [{"field": "role", "old": None, "new": "auditor"}]),
            ("member-add", "ana", OWNER, [{"field": "role", "old": None, "new": "agent"}])])
        self.assertEqual(team.owner("journal", "verify").json["entries"], 4)

    def test_mistakes_are_named(self):
        team = Team(self, self.server)
        self.assertIn("no such login", team.owner("team", "add", "nobody", "--role", "agent", status=1).stderr)
        self.assertIn("no member", team.owner("team", "remove", "nobody", status=1).stderr)
        team.owner("team", "add", "ana", "--role", "king", status=2)
        team.owner("team", "add", "ana", status=2)
        self.assertIn("works alone", Cli(self)("--sandbox", "team", "members", status=1).stderr)

    def test_a_login_is_any_text(self):
        team, odd = Team(self, self.server), "Zoé O'Neil; --"
        self.server.add_logins(odd)
        team.owner("team", "add", odd, "--role", "agent")
        self.assertEqual(team.desk(odd)("notes", "add", "hdur00112", "Rappelée").json["agent"], odd)

    def test_only_the_owner_manages(self):
        team = Team(self, self.server)
        sofia = team.desk("sofia")
        for verb in ["init"], ["add", "sofia", "--role", "agent"], ["remove", "ana"], ["policy", "--set", "payment-threshold=9"]:
            self.assertIn("Only the owner", sofia("team", *verb, status=1).stderr)

    def test_what_a_superuser_sets_up_is_the_owners(self):
        team = Team(self, self.server, members=None)
        team.desk(SUPERUSER, url=f"postgresql:///{team.database}?host={self.server.folder}&port={self.server.port}")("team", "init")
        self.assertEqual(team.sql("SELECT DISTINCT proowner::REGROLE FROM pg_proc WHERE pronamespace = 'comptoir'::REGNAMESPACE;"), [OWNER])

    def test_the_policy(self):
        team = Team(self, self.server)
        policy = team.desk("aude")("team", "policy").json
        self.assertEqual((policy["payment-threshold"], policy["funding-threshold"]), ("1000.00", "1000.00"))

        policy = team.owner("team", "policy", "--set", "payment-threshold=2 500,50", "--set", "approve-settlement=false",
                            "--set", "time-zone=Atlantic/Canary", "--set", "retention-days=30").json
        self.assertEqual([policy[name] for name in ("payment-threshold", "funding-threshold", "approve-settlement", "retention-days")],
                         ["2500.50", "1000.00", False, 30])
        self.assertIn([{"field": "payment-threshold", "old": "1000.00", "new": "2500.50"}], team.owner.journal("changes"))
        for wrong in "payment-threshold=-1", "payment-threshold=much", "funding-threshold=", "time-zone=Mars", "retention-days=-1":
            team.owner("team", "policy", "--set", wrong, status=1)
        team.owner("team", "policy", "--set", "colour=red", status=2)
        self.assertEqual(team.owner("team", "policy").json, policy)

    def test_a_newer_schema_is_left_alone(self):
        team = Team(self, self.server)
        team.sql("UPDATE team SET version = 1000;")
        before = team.dump()
        for desk, verb in (team.owner, ["team", "init"]), (team.desk("ana"), ["notes", "add", "a", "b"]), (team.owner, ["journal", "list"]):
            self.assertIn("newer Comptoir", desk(*verb, status=1).stderr)
        self.assertEqual(team.dump(), before)

    def test_tests_and_live_work_do_not_mix(self):
        team = Team(self, self.server)
        team.sql("UPDATE team SET environment = 'live';")
        self.assertIn("environment", team.desk("ana")("notes", "add", "a", "b", status=1).stderr)


class OneJournal(TeamCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox())
        self.team = Team(self, self.server, self.sandbox)
        self.ana, self.bruno = self.team.desk("ana"), self.team.desk("bruno")

    def test_a_colleague_sees_notes_payments_and_entries(self):
        self.ana("notes", "add", "hdur00112", "Rappeler lundi")
        payment = self.ana(*sample_order(self.sandbox, "12,50")).json["id"]
        self.assertEqual([(note["text"], note["agent"]) for note in self.bruno("notes", "list", "hdur00112").json], [("Rappeler lundi", "ana")])
        self.assertIn(payment, [followed["id"] for followed in self.bruno("payments", "list").json])
        self.bruno("payments", "approve", payment, "--yes")
        self.ana("payments", "approve", payment, "--yes", status=1)
        self.assertEqual([(entry["action"], entry["agent"], entry["outcome"]) for entry in self.ana.journal()[:2]],
                         [("payment-approve", "bruno", "done"), ("payment-create", "ana", "done")])
        self.assertIn(("note-add", "ana"), [(view["action"], view["agent"]) for view in self.bruno("journal", "views").json])
        self.assertEqual(self.ana("journal", "verify").json, self.bruno("journal", "verify").json)

    def test_a_lost_reply_stops_every_desk(self):
        self.sandbox.fault("drop-after", "POST", "p2p_payments")
        self.ana(*sample_order(self.sandbox, "12,50"), status=3)
        self.bruno(*sample_order(self.sandbox, "12,50"), status=3)
        self.assertEqual(len(self.sandbox.requests("POST", "p2p_payments")), 1)

    def test_only_the_servers_clock_says_that_a_change_will_not_come(self):
        payment = self.ana(*sample_order(self.sandbox, "12,50")).json["id"]
        self.sandbox.fault("drop-before", "PATCH", "p2p_payments")
        self.ana("payments", "approve", payment, "--yes", status=3)
        self.bruno.timers.let_pass(3600)
        self.bruno("journal", "recover", status=3)

        self.team.sql("UPDATE journal SET updated_at = utc_now (-660);")
        self.assertEqual([entry["outcome"] for entry in self.ana("journal", "recover").json], ["refused"])

    def test_an_auditor_and_an_owner_who_is_no_member_send_nothing(self):
        for desk, reason in (self.team.desk("aude"), "An auditor"), (self.team.owner, "not a member"):
            self.assertIn(reason, desk(*sample_order(self.sandbox, "5"), status=1).stderr)
            self.assertIn(reason, desk("notes", "add", "hdur00112", "Vu", status=1).stderr)
            desk("journal", "verify")
        self.assertEqual(self.sandbox.requests("POST", "p2p_payments"), [])

    def test_a_large_payment_is_held(self):
        payment = self.ana(*sample_order(self.sandbox, "1000")).json["id"]
        for desk in self.ana, self.bruno:
            self.assertIn("request 1", desk("payments", "approve", payment, "--yes", status=5).stderr)
        self.assertEqual(self.sandbox.requests("PATCH", "p2p_payments"), [])

    def test_nothing_is_sent_while_the_server_is_away(self):
        self.server.stop()
        self.addCleanup(self.server.start)
        self.assertIn("Nothing was sent", self.ana(*sample_order(self.sandbox, "5"), status=4).stderr)
        self.ana("journal", "list", status=4)
        self.assertEqual(self.ana("users", "show", "hdur00112").json["id"], "hdur00112")
        self.assertEqual(self.sandbox.requests("POST", "p2p_payments"), [])
