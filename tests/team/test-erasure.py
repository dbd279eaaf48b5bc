"""Erasing a closed customer reaches the server and every desk."""

from arrival import ArrivalCase, held_under, put_document
from dossier import save_dossier
from payments import order
from team import OWNER


class Erasure(ArrivalCase):
    def setUp(self):
        super().setUp()
        self.other, self.person = self.sandbox.people()[:2]
        self.user = self.person["user_id"]
        self.traces = [self.person[name] for name in ("name", "iban", "email", "phone")] + ["Prefiere el correo", "Zaragoza"]

    def tearDown(self):
        self.team.owner("journal", "verify")

    def found_in(self, held):
        return [trace for trace in self.traces if trace.encode() in held]

    def work_on_them(self, desk, amount):
        desk("notes", "add", self.user, "Prefiere el correo")
        desk("users", "update", self.user, "--set", f"city=Zaragoza {'I' * amount}")
        return desk(*order(self.person, "share-" + self.other["user_id"], amount)).json["id"]

    def type_about_them(self, desk, payment):
        iban = " ".join(self.person["iban"][i:i + 4] for i in range(0, 34, 4)).lower()
        put_document(desk, "drafts", "payment", {"typed": {"message": f"pour {iban}merci"}})
        put_document(desk, "drafts", "user", {"typed": {"email": self.person["email"].upper()}})
        put_document(desk, "drafts", f"note/{self.user}", {"text": "Prefiere el correo"}, self.user)
        put_document(desk, "user-filters", "his", {"text": self.person["phone"]})
        put_document(desk, "recent", f"users/{self.user}", {"title": self.person["name"]}, self.user)
        put_document(desk, "recent", f"payments/{payment}", {"title": self.person["name"]})
        put_document(desk, "imports", "2:1", {"email": self.person["email"]})
        put_document(desk, "imports", "3:1", {"city": "Zaragoza"}, self.user)
        put_document(desk, "drafts", "record-note/statements", {"text": "Prefiere el correo"}, self.person["iban"])
        put_document(desk, "drafts", "kept", {"typed": {"iban": self.other["iban"], "email": self.other["email"]}})

    def assert_erased(self, *desks):
        self.assertEqual(self.found_in(self.team.dump().encode()), [])
        for desk in desks:
            self.assertEqual(self.found_in(held_under(desk.home)), [])

    def test_a_restored_server_erases_again(self):
        ana, name = self.team.desk("ana"), self.team.database
        self.work_on_them(ana, 1)
        self.server.sql(f"CREATE DATABASE {name}_saved OWNER {OWNER} TEMPLATE {name};")
        ana("users", "close", self.user, "--yes")
        self.server.sql(f"DROP DATABASE {name} (FORCE); ALTER DATABASE {name}_saved RENAME TO {name};")
        self.assertIn("Prefiere el correo", self.found_in(self.team.dump().encode()))
        ana.journal()
        self.assert_erased(ana)

    def test_it_reaches_desks_that_were_off(self):
        (alone, bruno), (auditor_alone, aude), (late_alone, late) = self.desks("bruno"), self.desks("aude"), self.desks("sofia")
        ana = self.team.desk("ana")
        payment = self.work_on_them(ana, 1)
        for amount, desk in enumerate((alone, auditor_alone, late_alone), 2):
            self.work_on_them(desk, amount)
        bruno("backup", "save", self.team.folder / "saved")
        bruno("backup", "restore", self.team.folder / "saved", "--yes")
        for desk in ana, bruno, aude, late:
            self.type_about_them(desk, payment)
        self.assertEqual(self.found_in(held_under(bruno.home)), self.traces)

        ana("users", "close", self.user, "--yes")
        self.assert_erased(ana)
        for desk in bruno, aude, late:
            desk("team", "members")
            self.assertEqual(desk.sql("SELECT key FROM documents"), [("kept",)])
        self.assert_erased(bruno, aude, late)
        self.assertEqual(len([entry for entry in self.brought(ana) if entry["agent"] == "sofia"]), 2)
        alone("journal", "verify")

        bruno("backup", "restore", self.team.folder / "saved", "--yes")
        self.assert_erased(bruno)

    def test_a_customer_closed_alone_is_erased_in_the_team(self):
        (alone, ana), bruno = self.desks("ana"), self.team.desk("bruno")
        payment = self.work_on_them(bruno, 1)
        alone("payments", "status", payment)
        put_document(bruno, "recent", f"payments/{payment}", {"title": self.person["name"]})
        self.see_holders(bruno)
        alone("backup", "save", self.team.folder / "saved")
        alone.sql(f"INSERT INTO cardholder_links VALUES ('{self.user}', '686', NULL, 'ana', '2026-01-01T00:00:00.000Z', 1)")
        alone("users", "close", self.user, "--yes")
        alone("backup", "restore", self.team.folder / "saved", "--yes")
        self.assertEqual(alone.journal(), [])
        self.assertEqual([(entry["action"], entry["target"]) for entry in self.brought(ana)], [("user-close", self.user)])
        bruno.journal()
        self.assert_erased(ana, bruno)

    def see_holders(self, desk):
        put_document(desk, "people", "cardholders/686", {"name": self.person["name"]})
        put_document(desk, "recent", "cardholders/686", {"title": self.person["name"]})
        put_document(desk, "drafts", "record-note/cardholders/686", {"text": "Prefiere el correo"}, "cardholders/686")
        put_document(desk, "people", "cardholders/687", {"name": self.other["name"]})

    def test_a_holder_who_was_seen_before_the_link_leaves_every_desk(self):
        ana, bruno = self.team.desk("ana"), self.team.desk("bruno")
        for desk in ana, bruno:
            desk("team", "members")
            self.see_holders(desk)
        self.team.sql("INSERT INTO notes (id, ordinal, agent, created_at, body, location) "
                      "VALUES ('early', 1, '', '', 'Prefiere el correo', 'cardholders/686');"
                      f"INSERT INTO cardholder_links VALUES ('{self.user}', '0686', NULL, '', '', 1);", "ana")
        # The sandbox has no such holder.
        self.assertEqual([note["text"] for note in save_dossier(bruno, self.user, status=1).json["notes"]], ["Prefiere el correo"])
        ana("users", "close", self.user, "--yes")
        for desk in ana, bruno:
            desk("team", "members")
            self.assertEqual(desk.sql("SELECT key FROM documents"), [("cardholders/687",)])
        self.assert_erased()

    def test_a_closure_that_was_unknown_erases_once_the_team_settles_it(self):
        _, ana = self.desks("ana", "every-collection")
        # Statements stay, as they do on a lone desk.
        next(ana.home.rglob("desk.db")).with_name("library.db").unlink()
        self.traces = ["FR7619999000011000000011226", "Rappelée", "Dîner de samedi", "+33639980000", "helene.durand"]
        closure = self.brought(ana)[0]
        self.assertEqual(self.found_in(self.team.dump().encode()), self.traces)
        self.team.desk("bruno")("journal", "settle", closure["id"], "done")
        ana.journal()
        self.assert_erased(ana)

    def test_what_identifies_a_customer_outlives_a_held_request(self):
        self.team.owner("team", "policy", "--set", "approve-user-closure=true")
        self.team.desk("ana")("users", "close", self.user, "--yes", status=5)
        self.assertIn(self.person["iban"], self.team.sql("SELECT detail FROM pending_closures;"))
