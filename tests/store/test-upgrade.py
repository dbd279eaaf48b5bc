"""What version 4 of desk.db held in its documents is all there afterwards. data/every-collection says what that is."""

import contextlib
import itertools
import json
import os
import shutil
import signal
import sqlite3
import unittest
from pathlib import Path

from cardholders import written_under
from cli import Cli
from disk import run_sql
from sandbox import Sandbox
from timers import preloading

DATA = Path(__file__).parent / "data/every-collection"
LOCAL = "('drafts', 'user-filters', 'recent', 'imports', 'samples', 'accounts-hub')"
HELENE_IBAN = "FR7619999000011000000011226"


def sample(number):
    return f"5a4db0c5-0000-4000-8000-0000000000{number:02}"


class Case(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20, profile={"profile": {"id": "stored"}, "users": None}))
        self.cli = Cli(self, self.sandbox)
        self.folder = self.cli.home / "data/comptoir/stored"
        self.folder.mkdir(parents=True)
        for name in "desk", "library":
            run_sql(self.folder / f"{name}.db", (DATA / f"{name}.sql").read_text("utf-8"))

    def payments(self):
        return {payment["id"]: payment for payment in self.cli("payments", "list").json}

    def by_amount(self, amount):
        return next(payment for payment in self.payments().values() if payment["amount"] == amount)

    def notes(self, user):
        return [note["text"] for note in self.cli("notes", "list", user).json]

    def matches(self):
        """The reason and the movement's label of the payments that had a decision."""
        rows = {row["payment"]: row for row in self.cli("reconciliation", "run").json}
        return [(rows[sample(n)]["reason"], (rows[sample(n)]["movement"] or {}).get("label")) for n in (4, 6, 8)]

    def remove_library(self):
        for path in self.folder.glob("library.db*"):
            path.unlink()


DECIDED = [("confirmed", "VIR INSTANTANE A"), ("confirmed", "VIR INSTANTANE C"), ("set-aside", None)]
LAPSED = [("lapsed", None), ("lapsed", None), ("set-aside", None)]


class Whole(Case):
    def test_the_journal_and_its_claims(self):
        before = self.cli.sql("SELECT CAST (id AS TEXT), action, target, outcome, reason FROM journal ORDER BY id DESC")
        entries = self.cli.journal()
        self.assertEqual([tuple(entry[name] for name in ("id", "action", "target", "outcome", "reason")) for entry in entries], before)
        self.assertEqual([entry["customer"] for entry in entries[-2:]], ["nlef00115", "hdur00112"])  # a block, a funding
        self.cli("payments", "approve", self.by_amount("45.67")["id"], "--yes", status=3)
        self.assertEqual(self.sandbox.requests("PATCH"), [])

    def test_payments(self):
        before = {key: json.loads(payment) for key, payment in self.cli.sql(
            "SELECT key, content -> 'payment' FROM documents WHERE collection = 'payments' ORDER BY content ->> 'time' DESC, key DESC")}
        after = self.payments()
        self.assertEqual(list(after), list(before))
        for key, payment in before.items():
            for name in "amount", "own-iban", "message", "counterparty-name", "psp-reference", *["status"] * (payment["amount"] != "12.30"):
                self.assertEqual(after[key][name], payment.get(name), name)
        self.assertEqual(len(self.cli("payments", "list", "--status", "settled").json), 10)

    def test_a_payment_takes_in_the_entry_that_it_had_missed(self):
        self.assertEqual(self.cli.sql("SELECT content ->> '$.payment.status' FROM documents WHERE content ->> '$.payment.amount' = '12.30'"),
                         [("initial",)])
        payment = self.by_amount("12.30")
        self.assertEqual(([step["status"] for step in payment["timeline"]], payment["status"], payment["message"]),
                         (["initial", "approved"], "approved", "Réglé à la main"))

    def test_a_payment_that_only_the_journal_has(self):
        self.cli.sql("DELETE FROM documents WHERE content ->> '$.payment.amount' = '12.30'")
        payment = self.by_amount("12.30")
        self.assertEqual([payment[name] for name in ("status", "signed-amount", "user-id")], ["approved", "-12.30", "6000000007"])

    def test_notes_link_and_events(self):
        [(memory,)] = self.cli.sql("SELECT content FROM documents WHERE key = '#memory'")
        events = self.cli.sql("SELECT key, subject, content FROM documents WHERE collection = 'user-events' AND key <> '#memory'")
        self.assertEqual(self.notes("hdur00112"), ["Carte ••••1111 perdue", "Rappelée lundi"])
        self.assertEqual(self.notes("imun00113"), ["Prefiere el correo"])
        self.assertEqual(self.cli.sql("SELECT user_id, holder_id FROM cardholder_links"), [("hdur00112", "686")])
        self.assertCountEqual(self.cli.sql("SELECT id, user_id, content FROM user_events WHERE content IS NOT NULL"), events)
        self.assertCountEqual([row[0] for row in self.cli.sql("SELECT id FROM user_events")], json.loads(memory)["seen"])
        self.assertEqual(self.cli.sql("SELECT * FROM user_archives"), [(20261101, "releves-2026-11.zip")])

    def test_local_documents(self):
        before = self.cli.sql(f"SELECT * FROM documents WHERE collection IN {LOCAL}")
        self.cli.journal()
        self.assertEqual(len({row[0] for row in before}), 6)
        self.assertCountEqual(self.cli.sql("SELECT * FROM documents"), before)
        self.assertEqual(self.cli.sql("SELECT * FROM unreadable_documents"), [])
        self.assertEqual(self.cli.sql("SELECT name FROM sqlite_schema WHERE (type IN ('trigger', 'view') AND name NOT LIKE 'unstamp%') "
                                      "OR name LIKE 'old%'"), [])

    def test_who_was_erased_stays_so(self):
        payment = self.by_amount("31.00")
        self.assertEqual((payment["own-iban"], payment["message"]), (None, None))
        self.assertEqual(self.cli.sql("SELECT * FROM erased_payments"), [(payment["id"], 0)])
        self.assertIn("erased", self.cli("notes", "add", "rpen00116", "Again", status=1).stderr)

    def test_a_pending_closure_erases_once_it_is_settled(self):
        traces = [HELENE_IBAN, "Rappelée", "Dîner de samedi", "alquiler", "+33639980000", "helene.durand"]
        closure = self.cli.journal()[0]
        self.assertEqual([trace for trace in traces if trace.encode() not in (self.folder / "desk.db").read_bytes()], [])
        self.cli("journal", "settle", closure["id"], "done")
        self.assertEqual([trace for trace in traces if trace.encode() in (self.folder / "desk.db").read_bytes()], [])
        self.assertEqual((self.cli.sql("SELECT * FROM cardholder_links"), self.notes("imun00113")), ([], ["Prefiere el correo"]))
        self.assertEqual(self.payments()[sample(6)]["message"], "Clase de guitarra")

    def test_what_cannot_be_read_is_kept_apart(self):
        spoilt = [(collection, f"spoilt-{number}", content)
                  for collection in ("notes", "payments", "cardholder-links", "user-events", "reconciliation", "closing-ibans", "other")
                  for number, content in enumerate(('{"text": "cut', "12", '"text"'))] + [("drafts", "cut", "{")]
        for row in spoilt:
            self.cli.sql("INSERT INTO documents (collection, key, content) VALUES ('%s', '%s', '%s')" % row)
        self.assertEqual((len(self.payments()), self.matches()), (21, DECIDED))
        self.assertCountEqual(self.cli.sql("SELECT collection, key, content FROM unreadable_documents"), spoilt)

    def test_a_card_number_does_not_linger(self):
        self.assertIn(b"4111 1111", written_under(self.cli.home))
        self.cli.journal()
        self.assertNotIn(b"4111 1111", written_under(self.cli.home))


class AccountEntries(Case):
    """Version 4 kept no customer. The entries are written here as its accounts service wrote them."""

    def add(self, action, kind, target, **evidence):
        self.cli.sql("INSERT INTO journal (created_at, updated_at, agent, process, service, action, target, outcome, evidence) VALUES "
                     f"('2026-12-30T09:00:00.000Z', '2026-12-30T09:00:00.000Z', 'root', 'gone', 'accounts', 'account-{action}', "
                     f"'{target}', 'done', '{json.dumps({'kind': kind, **evidence})}')")
        return str(self.cli.sql("SELECT max (id) FROM journal")[0][0])

    def found(self, user):
        return [entry["id"] for entry in self.cli("journal", "list", "--user-id", user).json if entry["service"] == "accounts"][::-1]

    def account_of(self, user):
        return next(account["id"] for account in Cli(self, self.sandbox)("accounts", "list", "billing", "--party", user).json
                    if account["owner-id"] == user)

    def test_the_filter_on_a_customer_finds_them(self):
        account = self.account_of("hdur00112")
        passed_on = [self.add("create", "billing", account, owner="imun00113"),
                          self.add("update", "billing", account, before={"owner-id": "1"}, after={"owner-id": "2"})]
        edited = self.add("update", "billing", account, before={"name": "1"}, after={"name": "2"})
        self.add("update", "format", account)
        self.add("delete", "billing", "of-nobody")
        deleted = [self.add("create", "party", "gone", owner="hdur00112"), self.add("delete", "party", "gone")]
        digest = self.cli("journal", "verify").json["digest"]
        self.assertEqual(self.found("hdur00112"), [edited, *deleted])
        self.assertEqual(self.found("imun00113"), passed_on)
        self.cli("journal", "verify", "--digest", digest)

    def test_a_service_that_fails_is_told_of(self):
        edited = self.add("update", "billing", self.account_of("hdur00112"))
        self.sandbox.fault("error-before", "GET", "billingAccount", status=403)
        self.assertIn("may be missing", self.cli("journal", "list", "--user-id", "hdur00112").stderr)
        self.assertEqual(self.found("hdur00112"), [edited])
        self.sandbox.clear_requests()
        self.assertEqual((self.found("hdur00112"), self.sandbox.requests()), ([edited], []))


class Confirmations(Case):
    def rebuild(self):
        self.remove_library()
        self.cli("library", "import", DATA / "second.cfonb", DATA / "first.cfonb")

    def test_they_outlive_a_rebuild_in_another_order(self):
        self.assertEqual(self.matches(), DECIDED)
        self.remove_library()
        self.assertEqual(self.matches(), LAPSED)
        self.rebuild()
        self.assertEqual(self.matches(), DECIDED)

    def test_a_row_that_is_now_another_movement_lapses(self):
        (self.folder / "desk.db").rename(kept := self.cli.home / "kept")
        self.rebuild()
        kept.rename(self.folder / "desk.db")
        self.assertEqual(self.matches(), LAPSED)
        self.assertEqual(self.cli.sql("SELECT day FROM decided_items WHERE source = 'payment'"), [(None,)] * 3)

    def test_a_missing_library(self):
        self.remove_library()
        self.assertEqual(self.matches(), LAPSED)

    def test_a_damaged_library_does_not_hold_the_journal_back(self):
        (self.folder / "library.db").write_bytes(b"not a database\n" * 500)
        self.assertEqual(len(self.cli.journal()), 12)
        self.rebuild()
        self.assertEqual(self.matches(), LAPSED)

    def test_an_erased_payment_keeps_its_movement(self):
        self.cli.sql(f"INSERT INTO erased_payments VALUES ('{sample(6)}', 0)")
        twin = next(row for row in self.cli("reconciliation", "run").json if row["payment"] == sample(7))
        self.assertEqual([movement["label"] for movement in twin["candidates"]], ["VIR INSTANTANE B"])


class Kills(Case):
    def content(self):
        """Every row, but for what depends on the moment of the upgrade."""
        left_out = {"journal": {"salt"}, "journal_events": {"created_at", "content", "digest"}, "journal_head": {"digest"}}
        with contextlib.closing(sqlite3.connect(self.folder / "desk.db")) as database:
            database.row_factory = sqlite3.Row
            self.assertEqual(database.execute("PRAGMA integrity_check").fetchone()[0], "ok")
            return {table: [[row[name] for name in row.keys() if name not in left_out.get(table, ())]
                            for row in database.execute(f"SELECT * FROM {table}")]
                    for table, in database.execute("SELECT name FROM sqlite_schema WHERE type = 'table'").fetchall()}

    def test_a_kill_at_each_step(self):
        shutil.copytree(self.folder, original := self.cli.home / "original")
        preload = preloading("kill-at", "timers")
        self.cli.journal()
        expected, n_torn = self.content(), 0
        stride = int(os.environ.get("COMPTOIR_TEST_KILL_STRIDE", 1))
        for step in itertools.count(1, stride):
            shutil.rmtree(self.folder)
            shutil.copytree(original, self.folder)
            with self.cli.start("journal", "list", env={"LD_PRELOAD": preload, "COMPTOIR_TEST_KILL_AT": str(step)}) as process:
                process.communicate()
            if process.returncode == 0:
                break
            self.assertEqual(process.returncode, -signal.SIGKILL)
            n_torn += (self.folder / "desk.db-journal").exists() and (self.folder / "desk.db").read_bytes() != (original / "desk.db").read_bytes()
            self.cli.journal()
            self.assertEqual(self.content(), expected, step)
        print(f"# {(step - 1) // stride} kills, {n_torn} of them with the file half written")
        self.assertGreater(n_torn, 10)
