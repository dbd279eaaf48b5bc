"""The Books tab."""

import unittest

from book_files import A, ACCOUNT, HEADER, add, add_march, entries
from cases import lone_desk
from window import Window


class Books(unittest.TestCase):
    def test_a_ledger_is_previewed_added_and_taken_out(self):
        add_march(desk := lone_desk(self))
        add(desk, HEADER, A, name="first.csv")
        (path := desk.home / "grand-livre.csv").write_text(
            "Id;Date;Pièce;Libellé;Débit;Crédit\nA;03/03/2025;FA-2025-001;Lucie;1 250,00;\nB;14/03/2025;PR-77881;Norvia;;41,37\n", "utf-8")
        window = Window(self, desk.server, "--open", "reconciliation/books", home=desk.home, language="en")
        window.see("first.csv")
        window.key("ctrl+n")
        window.pick_file(path)
        window.see("Is a debit money in", "1 250,00")
        window.type("IBAN", ACCOUNT)
        window.choose("A debit is", "Money out, as at the bank")
        window.see("is already that of another entry")
        window.choose("A debit is", "Money in, as in a ledger")
        window.type("Opening balance", "100")
        window.see("1,308.63", "Norvia")
        self.assertEqual(entries(desk), ["A"])
        window.click("_Add")
        window.see_toast("1 entry was added to the books.")
        self.assertEqual(desk("reconciliation", "summary").json["matched"], 2)

        window.select("grand-livre.csv")
        window.click("Take out…")
        window.click("_Take out")
        window.see_toast("The file was taken out of the books.")
        window.see_no("grand-livre.csv")
        self.assertEqual(entries(desk), ["A"])
