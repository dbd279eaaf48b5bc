"""Retention, addresses and backups, on a desk that has a team."""

from arrival import ArrivalCase, put_document
from payments import SETTLED


class Retention(ArrivalCase):
    def setUp(self):
        super().setUp()
        self.alone, self.ana = self.desks("ana")
        self.alone("notes", "add", "hdur00112", "Ancienne")
        self.alone("payments", "status", SETTLED)
        self.alone.sql("UPDATE notes SET created_at = '2020-01-01T00:00:00.000Z'")
        self.alone.sql("UPDATE followed_payments SET updated_at = '2020-01-01T00:00:00.000Z'")
        self.ana("notes", "add", "hdur00112", "Récente")

    def kept(self):
        return self.team.sql("SELECT body FROM notes ORDER BY ordinal; SELECT is_erased FROM followed_payments;")

    def test_a_desks_own_setting_stays_on_that_desk(self):
        (settings := self.ana.home / "config/glib-2.0/settings").mkdir(parents=True)
        (settings / "keyfile").write_text("[org/comptoir/Comptoir]\nretention-days=uint32 7\n")
        put_document(self.ana, "drafts", "old", {}, age="3000 days")
        self.ana("team", "members", env={"GSETTINGS_BACKEND": "keyfile"})
        self.assertEqual((self.ana.sql("SELECT key FROM documents"), self.kept()), ([], ["Ancienne", "Récente", "0"]))

    def test_the_policy_is_applied_by_those_who_may_write(self):
        self.team.owner("team", "policy", "--set", "retention-days=30")
        self.team.desk("aude").journal()
        self.assertEqual(self.kept(), ["Ancienne", "Récente", "0"])
        self.ana.journal()
        self.assertEqual((self.kept(), self.notes(self.alone)), (["Récente", "1"], []))


class Addresses(ArrivalCase):
    def test_it_asks_when_the_team_has_data(self):
        ana = self.team.desk("ana")
        ana.journal()
        self.pay(self.team.desk("bruno"))
        self.move(ana)
        ana("users", "show", "hdur00112")
        asked = self.pay(ana, "5", status=1).stderr
        self.assertEqual(("service moved payments" in asked, "service replaced" in asked), (True, False))
        dump = self.team.dump()
        self.assertIn("cannot be set aside", ana("service", "replaced", status=1).stderr)
        ana("service", "moved")
        self.assertEqual(self.team.dump(), dump)
        self.pay(ana, "5")

    def test_it_asks_when_the_team_cannot_tell(self):
        ana = self.team.desk("ana")
        ana.journal()
        self.server.stop()
        self.addCleanup(self.server.start)
        self.move(ana)
        ana("users", "show", "hdur00112", status=1)
        ana("service", "moved", "users")
        ana("users", "show", "hdur00112")

    def test_data_of_another_address_waits_for_the_answer(self):
        alone, ana = self.desks("ana")
        self.lose_a_reply(alone)
        self.move(ana)
        self.assertEqual(self.brought(ana), [])
        ana("service", "moved")
        self.pay(ana, status=3)


class Backups(ArrivalCase):
    def test_a_restore_leaves_the_team_as_it_is(self):
        alone, ana = self.desks("ana")
        first, second = self.team.folder / "first", self.team.folder / "second"
        alone("notes", "add", "hdur00112", "Seule")
        self.pay(alone, "5")
        alone("backup", "save", first)
        self.lose_a_reply(alone)
        self.team.desk("aude", alone.home)("backup", "restore", first, "--yes", status=3)
        self.assertIn("only what is on this computer", ana("backup", "save", second).stderr)
        entries = ana.journal()
        alone("backup", "restore", first, "--yes", status=3)

        for backup in first, second:
            restored = ana("backup", "restore", backup, "--yes")
            self.assertEqual((restored.json["later-entries"], "team’s data is not restored" in restored.stderr), (0, True))
            self.assertEqual((ana.journal(), self.notes(ana)), (entries, ["Seule"]))
            self.pay(ana, status=3)
