"""The tour of the copy of a customer's data."""

from tour import Tour


class Dossier(Tour):
    def test_dossier(self):
        window = self.start("users/hdur00112")
        window.see("Country of birth")
        window.click("More on this user")
        self.enter("copy of the data", "Copy of the data…", "Leave out internal notes")
        self.sandbox.fault("stall-before", "GET", "/sct")
        self.typed.append("copy.zip")
        window.click("_Save…")
        window.pick_file(self.cli.home / "copy.zip")
        self.stop("copy under way", "Transfers")
        self.sandbox.recover()
        self.stop("copy made", "This copy is complete: every source was read.")
