"""What a window in a team keeps on its own computer."""

from arrival import ArrivalCase, held_under, put_document
from user_files import USERS, as_csv, table
from window import Window


class LocalData(ArrivalCase):
    def start(self, desk, *arguments):
        return Window(self, desk.server, "--open", *arguments, home=desk.home)

    def test_a_colleagues_closure_erases_here(self):
        alone, bruno = self.desks("bruno")
        person = self.sandbox.people()[1]
        alone("notes", "add", person["user_id"], "Prefiere el correo")
        alone("backup", "restore", alone("backup", "save", self.team.folder / "saved").json["file"], "--yes")
        put_document(alone, "drafts", "payment", {"typed": {"creditor": person["iban"]}})
        window = self.start(bruno, "journal")
        window.wait(lambda: self.team.sql("SELECT 1 FROM notes;"), "the note")
        self.team.desk("ana")("users", "close", person["user_id"], "--yes")
        kept = next(bruno.home.rglob("before-restore-*"))
        window.wait(kept.with_name("kept-backups-erased").exists, "the erasure")
        window.close()
        self.assertEqual([trace for trace in ("Prefiere el correo", person["iban"]) if trace.encode() in held_under(bruno.home)], [])

    def test_a_correction_goes_by_the_e_mail_of_its_row(self):
        bruno, person = self.team.desk("bruno"), self.sandbox.people()[1]
        file = self.team.folder / "clients.csv"
        file.write_bytes(as_csv(table(street=["", "", ""], email=[person["email"], USERS[1]["email"], USERS[2]["email"]])))
        window = self.start(bruno, "users/import")
        window.click("Choose a _file…")
        window.pick_file(file)
        window.see("Ligne 2")
        window.type("Number and street", "1 rue Premiere")

        def is_kept():
            return bruno.sql("SELECT 1 FROM documents WHERE instr (content, '1 rue Premiere')")

        window.wait(is_kept, "the correction")
        self.team.desk("ana")("users", "close", person["user_id"], "--yes")
        window.wait(lambda: not is_kept(), "the erasure")
        window.kill()

    def test_erasing_leaves_an_unknown_entry_to_the_team(self):
        alone, ana = self.desks("ana")
        self.lose_a_reply(alone)
        entries = ana.journal()
        window = self.start(ana, "journal")
        window.key("ctrl+comma")
        window.see("This computer only")
        window.click("_Erase…")
        window.type_to_confirm(self.sandbox.profile["profile"]["name"])
        window.click("_Erase")
        window.see_toast("Local data erased")
        self.assertEqual((alone.journal(), ana.journal()), ([], entries))

    def test_a_service_can_only_have_moved(self):
        alone, ana = self.desks("ana")
        self.pay(alone)
        self.move(ana)
        window = self.start(ana, "journal")
        window.see("Did the service move, or is this another one?")
        self.assertFalse(window.shows("It is a_nother one"))
        window.click("It _moved")
        window.wait(lambda: self.team.sql("SELECT 1 FROM journal WHERE origin IS NOT NULL;"), "the entry")
