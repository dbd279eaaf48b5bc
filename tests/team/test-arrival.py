"""What a desk stored alone comes along to its team, once."""

import getpass
import json
import shutil
import socket

from arrival import ArrivalCase
from payments import SAMPLE_ID, sample_order
from sandbox import wait_until
from team import OWNER, Team, set_aside_in_sql

ORIGIN = f"{getpass.getuser()}@{socket.gethostname()}"
KEPT = ("created-at", "updated-at", "action", "target", "customer", "amount", "outcome", "reason", "correlation-id", "changes",
        "settled-by", "settling-reason")


def essence(entries):
    return [[entry[name] for name in KEPT] for entry in entries]


class Arrival(ArrivalCase):
    def tearDown(self):
        self.team.owner("journal", "verify")

    def test_it_comes_once_and_marked(self):
        alone, ana = self.desks("ana")
        bruno = self.team.desk("bruno")
        alone("notes", "add", "hdur00112", "Seule")
        alone("users", "update", "hdur00112", "--set", "city=Nîmes")
        self.lose_a_reply(alone, "7")
        alone("journal", "settle", alone.journal("id")[0], "refused", "--reason", "Rien à la banque")
        payment = self.pay(alone).json["id"]
        bruno("notes", "add", "hdur00112", "En équipe")
        before, digest = alone.journal(), alone("journal", "verify").json["digest"]
        copy = self.team.desk("sofia")
        shutil.copytree(alone.home, copy.home, dirs_exist_ok=True)

        entries = self.brought(ana)
        self.assertEqual(essence(entries), essence(before))
        self.assertEqual({(entry["agent"], entry["origin"], entry["approved-by"]) for entry in entries}, {("ana", ORIGIN, None)})
        self.assertEqual(entries[1]["settling-agent"], "ana")
        self.assertEqual([(note["text"], note["agent"], note["origin"]) for note in bruno("notes", "list", "hdur00112").json],
                         [("En équipe", "bruno", None), ("Seule", "ana", ORIGIN)])
        self.assertIn(payment, [followed["id"] for followed in bruno("payments", "list").json])

        dump, stored = self.team.dump(), next(ana.home.rglob("desk.db")).read_bytes()
        ana.journal()
        self.assertEqual((self.team.dump(), next(ana.home.rglob("desk.db")).read_bytes()), (dump, stored))

        self.team.sql("DELETE FROM notes WHERE body = 'Seule';", "bruno")
        self.assertEqual((self.brought(copy), self.notes(copy)), (entries, ["En équipe"]))
        self.assertEqual(alone("journal", "verify").json["digest"], digest)

    def test_two_copies_of_a_released_desk(self):
        alone, ana = self.desks("ana", "every-collection")
        expected = len(alone.sql("SELECT * FROM journal"))
        payments = ana("payments", "list").json
        self.assertEqual(payments, alone("payments", "list").json)
        self.assertEqual(self.notes(ana), ["Carte ••••1111 perdue", "Rappelée lundi"])
        for table in ("cardholder_links", "user_events", "user_archives", "reconciliation_decisions", "decided_items", "pending_closures",
                      "erased_payments"):
            self.assertEqual(self.team.sql(f"SELECT count (*) FROM {table};"), [str(len(alone.sql(f"SELECT * FROM {table}")))], table)

        _, bruno = self.desks("bruno", "every-collection")
        self.assertEqual((len(self.brought(bruno)), len(self.notes(bruno))), (expected, 2))
        unknown = next(payment["id"] for payment in payments if payment["amount"] == "45.67")
        self.team.desk("sofia")("payments", "approve", unknown, "--yes", status=3)
        self.assertIn("erased", bruno("notes", "add", "rpen00116", "Encore", status=1).stderr)

    def test_two_unknown_entries_of_one_change_both_guard(self):
        (first, ana), (second, bruno) = self.desks("ana"), self.desks("bruno")
        for alone in first, second:
            self.lose_a_reply(alone)
        self.pay(ana, status=3)
        for entry in reversed(self.brought(bruno)):
            self.pay(bruno, status=3)
            bruno("journal", "settle", entry["id"], "refused")
        self.pay(first, status=3)
        self.assertEqual(self.n_sent(), 2)
        self.pay(bruno)

    def test_what_is_done_after_leaving_comes_too(self):
        alone, ana = self.desks("ana")
        self.lose_a_reply(alone)
        self.lose_a_reply(alone, "8")
        ana.journal()
        alone("journal", "settle", "1", "refused")
        alone("notes", "add", "hdur00112", "Entre-temps")
        self.pay(alone, "5")
        self.assertEqual(([entry["outcome"] for entry in self.brought(ana)], self.notes(ana)), (["done", "unknown", "refused"], ["Entre-temps"]))

        self.team.owner("team", "policy", "--set", "approve-settlement=true")
        alone("journal", "settle", "2", "refused")
        self.pay(ana, "8", status=3)
        self.assertEqual(self.team.sql("SELECT action, state FROM approvals;"), ["journal-settle|waiting"])

    def test_an_entry_that_is_still_being_sent(self):
        alone, ana = self.desks("ana")
        self.sandbox.fault("stall-after", "POST", "p2p_payments")
        sending = alone.start(*sample_order(self.sandbox, "12,50"))
        self.sandbox.wait_for_request("POST", "p2p_payments")
        [entry] = self.brought(ana)
        self.assertEqual(entry["outcome"], "sending")
        self.pay(self.team.desk("bruno"), status=3)
        self.sandbox.recover()
        payment = alone.finish(sending, 0).json["id"]
        self.assertEqual([(entry["outcome"], entry["target"]) for entry in self.brought(ana)], [("done", payment)])
        self.assertEqual(self.n_sent(), 1)

    def test_the_team_wins_a_conflict_and_says_so(self):
        _, ana = self.desks("ana", "every-collection")
        self.team.sql("INSERT INTO cardholder_links VALUES ('imun00113', '0686', NULL, '', '', 1);"
                      + set_aside_in_sql(SAMPLE_ID % 4) + set_aside_in_sql(SAMPLE_ID % 8), "bruno")
        told = ana("journal", "list")
        self.assertEqual((told.stderr.count("gave way"), "hdur00112" in told.stderr, SAMPLE_ID % 4 in told.stderr), (2, True, True))
        self.assertEqual([(entry["action"], entry["target"]) for entry in told.json if "overruled" in entry["action"]],
                         [("decision-overruled", SAMPLE_ID % 4), ("link-overruled", "686")])
        self.assertEqual(self.team.sql("SELECT user_id FROM cardholder_links; "
                                       "SELECT kind FROM reconciliation_decisions JOIN decided_items ON decision = id WHERE source = 'payment' ORDER BY item;"),
                         ["imun00113", "set-aside", "matched", "set-aside"])
        self.assertEqual(ana("journal", "list").stderr, "")

    def test_who_may_not_write_brings_nothing_until_promoted(self):
        alone, aude = self.desks("aude")
        self.lose_a_reply(alone)
        dump = self.team.dump()
        self.assertEqual((self.brought(aude), self.brought(self.team.desk(OWNER, alone.home)), self.team.dump()), ([], [], dump))
        self.team.owner("team", "add", "aude", "--role", "agent")
        self.pay(aude, status=3)
        self.assertEqual(self.n_sent(), 1)

    def test_killed_cut_and_overlapping(self):
        alone, ana = self.desks("ana", "desk-4")
        alone.sql("WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 2000) "
                  "INSERT INTO journal (agent, service, action, target, outcome) SELECT 'x', 'users', 'user-block', i, 'done' FROM n")
        expected = len(alone.sql("SELECT * FROM journal"))

        def count():
            return int(self.team.sql("SELECT count (*) FROM journal WHERE origin IS NOT NULL;")[0])

        for stop in "kill", "cut", "kill":
            reached, joining = count(), ana.start("team", "members")
            wait_until(lambda: count() > reached or joining.poll() is not None, "a batch")
            if stop == "kill":
                joining.kill()
            else:
                self.team.sql(f"SELECT pg_terminate_backend (pid) FROM pg_stat_activity WHERE usename = 'ana' AND datname = '{self.team.database}';")
            joining.communicate()
        for joining in [ana.start("team", "members") for _ in range(2)]:
            ana.finish(joining, 0)
        self.assertEqual(count(), expected)

    def test_a_team_is_known_by_its_identity(self):
        alone, ana = self.desks("ana")
        self.lose_a_reply(alone)
        ana.journal()
        dump = self.team.dump()
        moved = self.team.desk("ana", alone.home, self.team.url.replace("127.0.0.1", "localhost"))
        self.assertEqual((moved("journal", "list").stderr, self.team.dump()), ("", dump))
        other = Team(self, self.server, self.sandbox).desk("ana", alone.home)
        self.assertIn("another team", self.pay(other, status=3).stderr)
        self.assertEqual(len(self.brought(ana)), 1)

    def test_a_server_that_was_restored_gets_it_again(self):
        alone, ana = self.desks("ana")
        self.lose_a_reply(alone)
        alone("notes", "add", "hdur00112", "Seule")
        name = self.team.database
        self.server.sql(f"CREATE DATABASE {name}_saved OWNER {OWNER} TEMPLATE {name};")
        ana.journal()
        self.server.sql(f"DROP DATABASE {name} (FORCE); ALTER DATABASE {name}_saved RENAME TO {name};")
        self.pay(ana, status=3)
        self.assertEqual(self.notes(ana), ["Seule"])

    def test_the_server_takes_no_word_for_a_name_an_approval_or_the_future(self):
        entry = {"id": 1, "created_at": "2999-01-01T00:00:00.000Z", "updated_at": "soon", "agent": "sofia", "approved_by": "serge",
                 "service": "payments", "action": "payment-approve", "outcome": "done", "settled_by": "agent", "settling_agent": "sofia",
                 "settling_approver": "serge", "erased": 1, "changes": [{"field": "city", "new_value": "Nice"}]}
        self.team.sql(f"SELECT journal_bring ('{json.dumps([entry])}', 'pc', '');", "ana")
        self.assertEqual(self.team.sql("SELECT agent, settling_agent, approved_by, settling_approver, origin, updated_at <= utc_now (0) "
                                       "FROM journal WHERE origin IS NOT NULL;"), ["ana|ana|||sofia@pc|t"])
        self.assertIn("server alone", self.team.psql(f"SELECT journal_bring ('{json.dumps([{**entry, 'service': 'team'}])}', '', '');", "ana")[1])
