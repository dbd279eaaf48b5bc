"""The journal as an auditor reads it on the command line."""

import getpass
import unittest

from cli import Cli, last_days
from payments import sample_order
from sandbox import Sandbox


class Journal(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20, "--statements", 4, "--pace", -1))
        self.cli = Cli(self, self.sandbox)

    def lose_a_payment(self, amount):
        self.sandbox.fault("drop-before", "POST", "p2p_payments")
        self.cli(*sample_order(self.sandbox, amount), status=3)

    def test_settling_keeps_who_and_why(self):
        for amount in "123":
            self.lose_a_payment(amount)
        self.cli("journal", "settle", 1, "refused", "--reason", "Le prestataire l’a confirmé")
        self.cli("journal", "settle", 2, "refused")
        self.cli.answer("\n", "journal", "settle", 3, "done", status=1)
        self.cli.answer("Seen in the portal\n", "journal", "settle", 3, "done")
        self.assertEqual(self.cli.journal("settling-reason"), ["Seen in the portal", None, "Le prestataire l’a confirmé"])
        self.assertEqual(self.cli.journal("settling-agent"), [getpass.getuser()] * 3)

    def test_verify(self):
        self.cli(*sample_order(self.sandbox, "1"))
        first = self.cli("journal", "verify").json
        self.assertEqual((set(first), first["entries"]), ({"entries", "digest"}, 1))
        self.assertEqual(self.cli("journal", "verify", as_json=False).json, first)
        self.cli(*sample_order(self.sandbox, "2"))
        second = self.cli("journal", "verify", "--digest", first["digest"]).json
        self.assertEqual(second["entries"], 2)
        self.assertNotEqual(second["digest"], first["digest"])
        self.assertEqual(self.cli("journal", "verify", "--digest", "ab" * 32, status=1).stdout, "")
        self.cli.sql("UPDATE journal SET amount = 1 WHERE id = 1")
        self.assertIn("entry 1", self.cli("journal", "verify", status=1).stderr)

    def test_an_edit_is_found_by_its_customer_with_its_changes(self):
        city = self.cli("users", "show", "zndi00120").json["city"]
        self.cli("users", "update", "zndi00120", "--set", "city=Sète")
        self.cli("accounts", "create", "format", "--set", "name=Short")
        entry, = self.cli("journal", "list", "--user-id", "ZNDI00120").json
        self.assertEqual((entry["changes"], entry["approved-by"]), ([{"field": "city", "old": city, "new": "Sète"}], None))
        self.assertEqual(self.cli("journal", "list", "--user-id", "nobody").json, [])

    def test_exports_are_views_and_no_entries(self):
        self.cli("statements", "sync", *last_days(400))
        self.cli("users", "export", "--output", "users.csv")
        self.cli("library", "export", "", "--output", "movements.xlsx")
        self.cli("users", "export", "--output", "no/such/folder.csv", status=1)
        views = self.cli("journal", "views").json
        self.assertEqual([(view["action"], view["subject"], view["user-id"], view["agent"]) for view in views],
                         [("export", subject, None, getpass.getuser()) for subject in ("movements", "users")])
        self.assertIn("Mouvements", self.cli("journal", "views", as_json=False, language="fr").stdout)
        self.assertEqual(self.cli("journal", "views", "--user-id", "hdur00112").json, [])
        self.assertEqual(self.cli.journal(), [])

    def test_saving_an_original_file_is_a_view(self):
        self.cli("statements", "download", 100001, "--output", "out")
        self.assertEqual([(view["action"], view["subject"]) for view in self.cli("journal", "views").json], [("export", "statement-original")])

    def test_an_export_that_cannot_be_recorded_is_kept(self):
        self.cli.journal()
        self.cli.sql("DELETE FROM journal_head")
        self.assertIn("not in the journal", self.cli("users", "export", "--output", "users.csv").stderr)
        self.assertIn("hdur00112", (self.cli.home / "users.csv").read_text())

    def test_a_list_of_many_pages(self):
        self.cli.journal()
        self.cli.sql("WITH RECURSIVE n (id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n WHERE id < 600) "
                     "INSERT INTO journal (id, created_at, updated_at, agent, service, action, outcome) "
                     "SELECT id, '2026-01-02T03:04:05.000Z', '2026-01-02T03:04:05.000Z', iif (id = 1, 'the-longest-login', 'ana'), "
                     "'desk', 'reconciliation-undo', 'done' FROM n")
        self.assertEqual(self.cli.journal("id"), [str(number) for number in range(600, 0, -1)])
        title, *lines = self.cli("journal", "list", as_json=False).stdout.splitlines()
        self.assertEqual([line.index("Undoing") for line in lines], [title.index("Action")] * 600)
