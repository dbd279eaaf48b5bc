import tempfile
import unittest
from pathlib import Path

from window import Window

IBAN = "ES81 9991 0001 7800 0001 2345"
TABLE = """Date,Description,Memo,Amount,Balance
03/04/2026,VIR <b>A&B,Invoice 12,1250.00,2250.00
03/05/2026,PRLV NORVIA,March power,-41.37,2208.63
"""


class BankTable(unittest.TestCase):
    def test_answering_and_correcting(self):
        path = Path(self.enterContext(tempfile.TemporaryDirectory())) / "mars.csv"
        path.write_text(TABLE)
        window = Window(self, None, path)
        window.see("Le jour ou le mois vient-il en premier", "March power")
        window.click("_Cancel")
        window.see_no_dialog()
        window.see("This file cannot be read", "Le jour ou le mois vient-il en premier")
        self.assertFalse(window.shows("--set"))

        window.click("Correct the columns…")
        window.choose("Dates", "Month, then day")
        window.see("No account is named", "2 208,63 €", "VIR <b>A&B")
        window.type("IBAN", IBAN[:-1] + "6")
        window.see("The check digits of this IBAN do not match. Look for a typing mistake.")
        window.type("IBAN", IBAN)
        window.see_no("No account is named")
        window.click("_Read it this way")
        window.see_no_dialog()
        window.see(IBAN, "5 mars 2026", "PRLV NORVIA", ("statement", "Balanced"))

        window.click("Correct the columns…")
        window.see("How the bank writes")
        window.choose(("column", "Label"), "C «\u00a0Memo\u00a0»")
        window.see("March power")
        window.click("_Read it this way")
        window.see_no_dialog()
        window.see(IBAN, "March power")
        window.see_no("PRLV NORVIA")
