"""Adding files, settling their conflicts and taking them out, in the real window."""

import os
import shutil
import unittest
from pathlib import Path

from cfonb import movement, statement
from cli import Cli
from disk import run_sql
from sandbox import Sandbox
from window import BUTTONS, Window, labels_of

SOURCE = Path(os.environ["COMPTOIR_SOURCE"])
SAMPLES = SOURCE / "data/samples/library"
FIRST, CORRECTED = SAMPLES / "march-1-first.cfonb", SAMPLES / "march-2-corrected.cfonb"


class LibraryFiles(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 5, profile={"profile": {"id": "stored"}}))
        self.cli = Cli(self, self.sandbox)

    def start(self, *arguments, **options):
        return Window(self, self.sandbox, *arguments, home=self.cli.home, language="en", **options)

    def test_a_folder_gets_a_line_for_each_file(self):
        folder = shutil.copytree(SAMPLES, self.cli.home / "bank")
        (folder / "notice.pdf").write_text("%PDF-1.4\n")
        (folder / "cut <b>&.cfonb").write_text(FIRST.read_text()[:200])
        (folder / "wrong.cfonb").write_text(statement("2026-03-01", "2026-03-31", 0, [movement("2026-03-02", 5, "VIR")], closing=700))
        # Tall enough for every line: GTK 4.24 keeps those that are out of sight from screen readers.
        window = self.start("--open", "statements", size=(1280, 1080))
        window.click("Add a folder…")
        window.pick_file(folder)
        window.see("Conflict: 2 files · To be checked: 1 file · Passed over: 1 file · Not added: 1 file", "cut <b>&.cfonb",
                   "its movements lead to €0.05")
        lines = window.find("Result for each file", ("list",))
        self.assertEqual([text for text in labels_of(lines) if "wrong.cfonb" in text], ["wrong.cfonb"])

        window.click("Check and add…")
        window.click("_Read it this way")
        window.see("3 movements were added", "Added: 2 files", "No balance", "1 account in EUR has no balance to add", "€3,722.77")
        self.assertFalse(window.shows("To be checked"))

        window.click("Compare…")
        window.see("Only on the left", "FRAIS DE TENUE DE COMPTE")

    def test_a_conflict_stays_until_it_is_settled_and_can_be_chosen_again(self):
        self.cli("library", "import", FIRST, CORRECTED)
        window = self.start("--open", "today")
        window.open_item(window.wait(lambda: next(
            (node.name for node, role in window.widgets() if role == "list item" and "contradict" in node.name), None)))
        window.see("Other amount", "-€41.73", "-€41.37", "€3,715.77", "€3,728.63", "Different: 2. The same on both sides: 2.")
        window.key("Escape")
        window.see_no_dialog()
        window.click("Compare…")
        window.click("Follow the right side instead")
        window.see_no_dialog()
        window.see_no("until you choose")
        window.see("“march-1-first.cfonb” is followed")
        self.assertEqual(self.cli("library", "accounts").json[0]["balance"], "3728.63")

        window.find("All movements", BUTTONS)
        row = window.item("1 Mar 2026 – 31 Mar 2026")
        window.wait(lambda: row().has("focused") or window.key("Tab"), "Tab to reach the settled conflict")
        window.key("Return")
        window.click("Follow the right side instead")
        window.see("“march-2-corrected.cfonb” is followed")
        window.open("today")
        window.see("Nothing to do")
        window.see_no("until you choose")

    def test_an_open_file_is_added_named_saved_and_taken_out(self):
        window = self.start(FIRST)
        window.click("Add to the library")
        window.see("3 movements were added")
        window.click("Close the results")
        window.click("Bank accounts")
        window.see("Statement overdue", "a statement every month")
        window.click("Name the account…")
        window.type(("account", "Name in Comptoir"), "Trésorerie <i>")
        window.click("_Save")
        window.see("Trésorerie <i> …")
        window.key("ctrl+k")
        window.write("tresorerie")
        window.wait(lambda: any(role == "list item" and "Trésorerie" in node.name for node, role in window.widgets()), "the result")
        window.key("Escape")
        window.click("Movements")
        window.wait(lambda: any("PRLV SEPA NORVIA" in row and "Trésorerie" in str(row) for row in window.rows()), "the name")

        window.click("Library files")
        window.select("march-1-first.cfonb")
        window.click("Save the original…")
        window.pick_file(saved := self.cli.home / "saved.cfonb")
        window.wait(saved.exists)
        self.assertEqual(saved.read_bytes(), FIRST.read_bytes())
        window.click("Take out…")
        window.see("no other file holds")
        window.click("_Cancel")
        window.see_no_dialog()
        self.assertEqual(len(self.cli("library", "files").json), 1)
        window.click("Take out…")
        window.click("_Take out")
        window.see("The library is empty")
        self.assertEqual(self.cli("library", "accounts").json, [])

    def test_an_open_table_is_asked_for_its_account(self):
        (path := self.cli.home / "export.csv").write_text("Date;Libellé;Montant\n16/03/2026;PRLV NORVIA;-12,50\n")
        window = self.start(path)
        window.click("Add to the library")
        window.type("IBAN", "ES81 9991 0001 7800 0001 2345")
        window.click("_Read it this way")
        window.see("1 movement was added")
        self.assertEqual(self.cli("library", "accounts").json[0]["account"], "ES8199910001780000012345")

    def test_a_lone_table_is_previewed_at_once(self):
        window = self.start("--open", "statements")
        window.click("Add files…")
        window.pick_file(SAMPLES / "movimientos.csv")
        window.click("_Read it this way")
        window.see("3 movements were added", "No file of this account states a balance", "CSV / XLSX")

    def test_a_question_is_left_to_the_preview(self):
        (path := self.cli.home / "export.csv").write_text("Date,Description,Amount\n03/04/2026,PRLV NORVIA,-12.50\n")
        window = self.start("--open", "statements")
        window.click("Add files…")
        window.pick_file(path)
        window.see("03/04/2026", "Check how this table is read before it is added.")
        self.assertFalse(window.shows("--set"))

    def test_a_correction_shows_until_it_is_read(self):
        (folder := self.cli.home / "data/comptoir/stored").mkdir(parents=True)
        run_sql(folder / "library.db", (SOURCE / "tests/store/data/every-collection/library.sql").read_text("utf-8")
                + "UPDATE statements SET closing = closing + 100 WHERE account = 1;")
        window = self.start("--open", "today")
        window.see("Accounts corrected by the upgrade", "The balance goes from")
        window.wait(lambda: "library-correct" in str(self.cli("journal", "list").json), "the journal's entry")
        window.open("statements")
        window.click("I have read this")
        window.see_no("The balance goes from")
        window.open("today")
        window.see("Nothing to do")
        window.see_no("Accounts corrected by the upgrade")
