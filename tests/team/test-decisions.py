"""Decisions and notes of reconciliation: among colleagues, on their way to a team, and when data must go."""

import shutil
import threading
from pathlib import Path

from arrival import ArrivalCase, held_under
from cli import desk_sql, last_days
from dossier import save_dossier
from march import ACCOUNT, FEE, NEAR_MISS, RECEIPT, REMITTANCE, RENT, import_march, match
from payments import SAMPLE_ID
from sandbox import wait_until
from team import OWNER, set_aside_in_sql

PAYMENT = SAMPLE_ID % 10  # Hélène's, which is on no statement.


class DecisionsCase(ArrivalCase):
    def tearDown(self):
        self.team.owner("journal", "verify")

    def decided(self):
        """Each decision's kind and agent, with the number of its items."""
        return self.team.sql("SELECT kind, agent, count (name) FROM reconciliation_decisions LEFT JOIN decided_items ON decision = id "
                             "GROUP BY id ORDER BY 1, 2, 3;")

    def recorded(self):
        """The server's own entries about decisions, oldest first."""
        return self.team.sql("SELECT action, agent, target FROM journal WHERE action LIKE 'decision-%' ORDER BY id;")


class OnTheServer(DecisionsCase):
    def test_of_two_who_want_one_item_one_wins(self):
        desks = self.team.desk("ana"), self.team.desk("bruno")
        keys = import_march(desks[0])
        desks[1]("reconciliation", "summary")
        # Both can read the board, and neither can write, until this lock goes.
        gate = threading.Thread(target=self.team.psql, args=("BEGIN; LOCK decided_items IN SHARE MODE; SELECT pg_sleep (300);", OWNER))
        gate.start()
        sessions = f"FROM pg_stat_activity WHERE datname = '{self.team.database}' AND "
        wait_until(lambda: self.team.sql(f"SELECT pid {sessions} wait_event = 'PgSleep';"), "the lock")
        racing = [desk.start(*match(keys[day], "BQ-303", category="fees")) for desk, day in zip(desks, (RENT, FEE))]
        wait_until(lambda: len(self.team.sql(f"SELECT pid {sessions} wait_event_type = 'Lock';")) == 2, "both to wait")
        self.team.sql(f"SELECT pg_cancel_backend (pid) {sessions} wait_event = 'PgSleep';")
        gate.join()
        results = {login: desk.finish(process) for login, desk, process in zip(("ana", "bruno"), desks, racing)}
        winner, loser = sorted(results, key=lambda login: results[login].status)
        self.assertEqual((results[winner].status, results[loser].status), (0, 1))
        self.assertIn("Someone has just decided", results[loser].stderr)
        self.assertEqual(self.decided(), [f"matched|{winner}|2"])
        self.assertEqual(self.team.sql("SELECT agent FROM journal WHERE action LIKE 'reconciliation-%';"), [winner])

        self.team.desk("aude")("reconciliation", "undo", results[winner].json["id"], status=1)
        desks[1]("reconciliation", "undo", results[winner].json["id"])
        self.assertEqual((self.decided(), self.recorded()), ([], []))

    def test_what_psql_writes_is_signed_and_recorded(self):
        ana = self.team.desk("ana")
        fee = import_march(ana)[FEE]
        ana("reconciliation", "explain", fee, "--set", "category=fees", "--reason", "Tarif")
        ana("reconciliation", "annotate", "Relancé", "--set", "entry=BQ-307")
        for script, refusal in (
                ("INSERT INTO decided_items SELECT 'payment/x', id, 'payment', 'x' FROM reconciliation_decisions;", "afterwards"),
                ("UPDATE reconciliation_decisions SET reason = NULL;", "only ever erased"),
                ("UPDATE reconciliation_decisions SET category = 'taxes';", "permission denied"),
                ("DELETE FROM decided_items;", "permission denied"), ("UPDATE item_notes SET item = 'BQ-301';", "permission denied")):
            self.assertIn(refusal, self.team.psql(script, "ana")[1])

        self.team.sql("DELETE FROM reconciliation_decisions; UPDATE item_notes SET body = 'Faux', agent = 'ana', created_at = '2001';"
                      + set_aside_in_sql("p"), "bruno")
        self.assertEqual(self.recorded(), [f"decision-delete|bruno|{fee}", "decision-add|bruno|p"])
        self.assertEqual(self.team.sql("SELECT agent, decided_at > '2020' FROM reconciliation_decisions;"
                                       "SELECT agent, created_at > '2020' FROM item_notes;"), ["bruno|t"] * 2)


class Arriving(DecisionsCase):
    def test_each_comes_whole_or_gives_way(self):
        (alone, ana), bruno = self.desks("ana"), self.team.desk("bruno")
        keys = import_march(alone)
        import_march(bruno)
        for desk in alone, bruno:
            desk(*match(keys[RENT], "BQ-303"))
        alone(*match(keys[REMITTANCE], "BQ-305", "BQ-306", category="fees"))
        bruno("reconciliation", "set-aside", "--set", "entry=BQ-306", "--reason", "Ticket introuvable")
        alone(*match(keys[NEAR_MISS], "BQ-304", category="rounding"))
        alone("reconciliation", "undo", alone("reconciliation", "explain", keys[FEE], "--set", "category=fees").json["id"])
        alone("reconciliation", "annotate", "Seule", "--set", "entry=BQ-307", "--set", f"movement={keys[RECEIPT]}")
        bruno("reconciliation", "annotate", "En équipe", "--set", "entry=BQ-307")
        copy = self.team.desk("sofia")
        shutil.copytree(alone.home, copy.home, dirs_exist_ok=True)

        told = ana("journal", "list").stderr
        self.assertEqual((told.count("gave way"), keys[REMITTANCE] in told, "BQ-307" in told), (2, True, True))
        self.assertEqual(self.decided(), ["matched|ana|2", "matched|bruno|2", "set-aside|bruno|1"])
        self.assertEqual(self.team.sql("SELECT decided_at FROM reconciliation_decisions WHERE agent = 'ana';"),
                         list(alone.sql("SELECT decided_at FROM reconciliation_decisions WHERE category = 'rounding'")[0]))
        self.assertEqual(self.team.sql("SELECT body, agent FROM item_notes ORDER BY 1;"), ["En équipe|bruno", "Seule|ana"])

        [brought] = (group for group in bruno("reconciliation", "list").json if group["decided-by"] == "ana")
        bruno("reconciliation", "undo", brought["id"])
        self.assertNotIn("gave way", copy("journal", "list").stderr)
        self.assertEqual(self.decided(), ["matched|bruno|2", "set-aside|bruno|1"])
        self.assertEqual(self.recorded(), ["decision-overruled|ana|BQ-307", f"decision-overruled|ana|{keys[REMITTANCE]}"])

    def test_large_ones_over_several_batches_and_a_closed_period(self):
        alone, ana = self.desks("ana")
        alone.journal()
        numbers = "WITH RECURSIVE n (i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < {}) INSERT INTO "
        alone.sql(numbers.format(209) + "reconciliation_decisions SELECT i, 'matched', NULL, NULL, 'x', '2026-04-01T08:00:00.000Z' FROM n")
        # The first two have 3,001 items each, and the others one. The last is of February.
        alone.sql(numbers.format(6209) + "decided_items SELECT 'k/' || i, iif (i < 210, i, i % 2), 'books', i, 'k', "
                  "iif (i = 209, '2026-02-28', '2026-03-01'), '1.00', 'EUR' FROM n")
        self.team.sql("SET session_replication_role = replica; INSERT INTO periods (id, account_key, first_day, last_day, days_before, days_after) "
                      "VALUES (1, 'k', '2026-02-01', '2026-02-28', 0, 5);")
        ana.journal()
        self.assertEqual(self.decided(), ["matched|ana|1"] * 207 + ["matched|ana|3001"] * 2)
        self.assertEqual(self.recorded(), ["decision-overruled|ana|209"])


class Forgetting(DecisionsCase):
    def write_on_helene(self, desk):
        self.helene = self.sandbox.people()[0]
        desk("payments", "show", PAYMENT, "--user-id", self.helene["originator"])
        desk("statements", "sync", *last_days(8))
        hers = next(key for group in desk("reconciliation", "list", "--account", self.helene["iban"]).json for key in group["movements"])
        desk("reconciliation", "set-aside", "--set", f"entry={PAYMENT}", "--reason", "Attendu")
        desk("reconciliation", "annotate", "Elle divorce", "--set", f"entry={PAYMENT}", "--set", f"movement={hers}")
        self.keys = import_march(desk)
        desk(*match(self.keys[RENT], "BQ-303"), "--reason", "Bail")
        desk("reconciliation", "annotate", "Relancé", "--set", "entry=BQ-307")

    def test_a_closure_reaches_the_team_the_desk_and_its_backup(self):
        alone, ana = self.desks("ana")
        self.write_on_helene(alone)
        alone("backup", "save", self.team.folder / "saved.comptoir-backup")
        self.assertEqual([note["text"] for note in save_dossier(ana).json["notes"]], ["Elle divorce"] * 2)
        self.assertEqual(save_dossier(ana, "hdur00112", "--without-notes").holds("divorce"), [])
        rows = "".join(self.team.sql("TABLE decided_items; TABLE item_notes; TABLE reconciliation_decisions;"))
        self.assertNotIn(self.helene["iban"][14:25], rows)

        self.team.desk("bruno")("users", "close", "hdur00112", "--yes")
        self.assertEqual(self.team.sql("SELECT body FROM item_notes WHERE body <> ''; SELECT kind, reason FROM reconciliation_decisions ORDER BY 1;"),
                         ["Relancé", "matched|Bail", "set-aside|"])
        ana.journal()
        self.assertNotIn(b"divorce", held_under(alone.home))
        alone("backup", "restore", self.team.folder / "saved.comptoir-backup", "--yes")
        self.assertEqual(alone.sql("SELECT body FROM item_notes WHERE body <> '' AND source <> 'movement'"), [("Relancé",)])
        self.assertEqual(alone.sql("SELECT kind, reason FROM reconciliation_decisions ORDER BY 1"), [("matched", "Bail"), ("set-aside", None)])

    def test_old_notes_expire(self):
        alone, ana = self.desks("ana")
        import_march(alone)
        alone("reconciliation", "annotate", "Relancé", "--set", "entry=BQ-307", "--set", "entry=BQ-304")
        alone.sql("UPDATE item_notes SET created_at = '2020-01-01T00:00:00.000Z' WHERE item = 'BQ-304'")
        self.team.owner("team", "policy", "--set", "retention-days=30")
        ana.journal()
        left = "SELECT item FROM item_notes WHERE body <> ''"
        self.assertEqual((self.team.sql(left + ";"), alone.sql(left)), (["BQ-307"], [("BQ-307",)]))

    def test_another_payments_service_takes_only_its_own(self):
        alone, _ = self.desks("ana")
        self.write_on_helene(alone)
        alone("payments", "show", SAMPLE_ID % 4, "--user-id", self.helene["originator"])
        alone("statements", "sync", *last_days(30))
        alone("reconciliation", "confirm", "--account", self.helene["iban"], "--yes")
        self.sandbox.configure({"payments": {"url": self.sandbox.profile["payments"]["url"].replace("127.0.0.1", "localhost")}})
        [answer] = alone("service", "replaced", "payments").json
        held = "SELECT kind, source FROM reconciliation_decisions JOIN decided_items ON decision = id UNION ALL SELECT 'note', source FROM item_notes"
        folders = alone.home / "data/comptoir/stored", answer["set-aside-folder"]
        self.assertEqual([sorted(desk_sql(Path(folder), held)) for folder in folders],
                         [[("matched", "books"), ("matched", "movement"), ("note", "books"), ("note", "movement")],
                          [("matched", "movement"), ("matched", "payment"), ("note", "payment"), ("set-aside", "payment")]])
        self.assertEqual(alone("reconciliation", "summary", "--account", ACCOUNT).json["matched"], 4)
