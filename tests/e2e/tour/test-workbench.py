"""The tour of the Matching tab."""

from tour import Tour
from workbench import AMOUNT_ALONE, add_month


class Workbench(Tour):
    def test_workbench(self):
        window = self.start("reconciliation")
        self.stop("nothing to reconcile", "Nothing to reconcile yet")
        add_month(self.cli, batch=2)
        window.key("F5")
        window.select("REMISE CARTES")
        self.switch(window.labelled("More criteria", "Movements"))
        self.stop("to match", "Nothing on the other side fits it.")
        self.menu("More actions")
        self.dialog("explain", "Explain…")
        self.dialog("set aside", "Set aside…")
        self.dialog("note", lambda: window.key("F2"))
        window.select("Facture Petit")
        self.dialog("adjustment", lambda: window.click(("verb", "Match")))
        window.open("reconciliation/entry/D")
        self.stop("proposals", AMOUNT_ALONE)
        window.open("reconciliation/entry/L")
        self.stop("matched and explained", "The bank quotes the reference that the books have.")
