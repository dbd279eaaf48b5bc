"""The tour of the library and statement files."""

import re

from batch_files import camt, payroll
from statement_files import FORMATS, balance, cfonb, detail, movement
from tour import SOURCE, Tour
from window import BUTTONS, Window


class Statements(Tour):
    def test_statements(self):
        window = self.start("statements")
        self.stop("empty library", "The library is empty")
        self.enter("sync", "Sync with the service…")
        self.sandbox.fault("stall-before", "POST", "bankStatement")
        self.answer("_Sync")
        self.stop("syncing", "Looking for missing statements…")
        self.sandbox.wait_for_request("POST", "bankStatement")
        self.sandbox.control("release")
        window.click("Dismiss")
        window.wait(lambda: not window.look("Dismiss", BUTTONS), "the rows to move up")
        window.select("HÉLÈNE")
        self.stop("bank account", "Balance over time")
        window.click("Open the statement")
        self.stop("library statement", "View and print")
        window.select("FRAIS DE TENUE")
        self.stop("library movement", "Operation code")
        self.tabs("movements", "Amounts and dates")
        window.open("statements/service")
        window.select("HÉLÈNE")
        self.stop("service", "Save the files…")
        self.tabs("service", "More criteria")

    def test_library_files(self):
        samples = SOURCE / "data/samples/library"
        self.typed += [text for path in samples.iterdir() for text in (path.name, re.sub(r"\d", " ", path.read_text()))]
        window = self.start("statements")
        window.click("Add a folder…")
        window.pick_file(samples)
        self.stop("results of adding", ("file", "To be checked"), "Balance over time")
        self.enter("conflict", "Compare…", ("comparison", "Other amount"))
        self.answer("Keep following the left side")
        window.click("Close the results")
        self.stop("settled conflict", "Settled conflicts")
        self.dialog("naming an account", "Name the account…")
        self.switch("Library files")
        window.select("march-1-first.cfonb")
        self.stop("library files")
        self.dialog("taking a file out", "Take out…")

    def test_statement_files(self):
        window = self.start("statements")
        window.see("The library is empty")
        self.tabs("statements", "Viewer")
        lines = cfonb(movement(25000, "VIR ATELIER BRUMELLE"), detail("NPYHÉLÈNE DURAND"),
                      movement(-4137, "IMPAYE NORVIA", code="B3", reject="20"), opening=100000)
        self.typed += ["VIR HÉLÈNE IMPAYE"]
        window.run(self.file("mars.txt", "\n".join(lines).encode()))
        window.select("VIR ATELIER BRUMELLE")
        self.stop("statement file", "HÉLÈNE DURAND")
        self.menu("E_xport")
        self.menu("Sort")
        self.typed += ["SALAIRES MARS SALARIE PAIE"]
        window.run(self.file("paie.xml", camt(payroll(21), opening=0).encode()))
        window.select("SALAIRES")
        self.stop("batch", "SALARIE 0001")
        window.run(self.file("avril.txt", "\n".join(lines)[:-40].encode()))
        self.stop("broken statement file", "This file cannot be read")

    def test_bank_table(self):
        window = self.start("statements")
        window.see("The library is empty")
        self.typed += ["Date Text Amount VIR PRLV mars.csv"]
        window.run(self.file("mars.csv", b"Date,Text,Amount\n03/04/2026,VIR,1250.00\n03/05/2026,PRLV,-41.37\n"))
        self.stop("question of a table", "How the bank writes", "03/05/2026")
        window.choose("Dates", "Month, then day")
        self.stop("preview of a table", "No account is named")
        window.click("_Read it this way")
        window.see_no_dialog()
        self.stop("bank table", "Correct the columns…")

    def test_statement_warnings(self):
        lines = cfonb(movement(25000, "VIR"))[:-1] + [balance("07", 5, "040325")]
        path = self.file("mars.txt", "\n".join(lines).encode())
        self.typed += ["VIR"]
        self.window = Window(self, None, path, **self.options)
        self.stop("unbalanced statement", ("statement", "Does not balance"))
        self.window.key("ctrl+o")
        self.window.pick_file(self.file("comptes.txt", (FORMATS / "data/cfonb/several-accounts.cfonb").read_bytes()))
        self.stop("several accounts", "All accounts")

    def test_statement_export(self):
        path = self.file("mai.txt", "\n".join(cfonb(*[movement(100, "VIR")] * 100, opening=0)).encode())
        self.typed[-1] = "VIR"
        (stall := path.with_name("stall")).touch()
        window = self.window = Window(self, None, path, **self.options | {"env": {**self.options["env"], "COMPTOIR_TEST_PDF_STALL": str(stall)}})
        self.addCleanup(stall.unlink, missing_ok=True)
        window.see("VIR")
        window.click("E_xport")
        window.click("Save as PDF…")
        window.pick_file(path.with_suffix(".pdf"))
        self.stop("exporting", "Exporting…")
        window.click("_Cancel")
        stall.unlink()
        window.see_no("Exporting…")
