"""A treasurer's month in the window, from the books' file to the signed PDF."""

import unittest

from cases import lone_desk
from cfonb import movement
from month_end import IBAN, add_statement, read_pdf
from window import Window
from workbench import when_on

MOVEMENTS = [movement("2025-03-04", 12000, "VIR DURAND"), movement("2025-03-05", 7700, "VIR PETIT"),
             movement("2025-03-12", 298500, "REMISE CARTES"), movement("2025-03-20", 4000, "VIR INCONNU"),
             movement("2025-03-26", 10000, "VIR LEROY fa2025001"), movement("2025-03-28", -1250, "FRAIS TENUE DE COMPTE", "62")]
BOOKS = ("Grand livre, banque\n\nDate;Montant;Référence;Lot;Libellé\n03/03/2025;120,00;;;Facture Durand\n04/03/2025;77,00;;;Facture Petit\n"
         "10/03/2025;900,00;;LOT-7;Ventes du lundi\n11/03/2025;1 100,00;;LOT-7;Ventes du mardi\n12/03/2025;1 000,00;;LOT-7;Ventes du mercredi\n"
         "25/03/2025;100,00;FA-2025-001;;Facture Leroy\n30/03/2025;-300,00;CHQ-778899;;Loyer\n")
# Both sides open at 1,000. The bank alone has the batch's 15 of fee, the 12.50 and the unknown 40; the books alone, the cheque.
FIGURES = {"Balance at the bank €4,309.50", "Only in the books -€300.00", "Corrected bank balance €4,009.50",
           "Balance in the books €3,997.00", "Only at the bank +€12.50", "Corrected books balance €4,009.50", "Difference €0.00",
           "State Closed"}


class WholeMonth(unittest.TestCase):
    def test_from_the_books_to_the_statement(self):
        desk = lone_desk(self)
        add_statement(desk, "march.txt", "2025-02-28", "2025-03-31", 100000, MOVEMENTS)
        (books := desk.home / "banque.csv").write_text(BOOKS, "cp1252")
        window = Window(self, desk.server, "--open", "reconciliation/books", home=desk.home, language="en")

        window.click("Add a file…")
        window.pick_file(books)
        window.see("Ventes du lundi")
        window.type("IBAN", IBAN)
        window.type("Opening balance", "1000")
        window.see("3,997.00")
        window.click("_Add")
        window.see_toast("7 entries were added to the books.")

        window.key("ctrl+k")
        window.write("leroy")
        window.see("VIR LEROY", "Matched")
        window.key("Escape")

        window.open("reconciliation/proposals")
        window.see("VIR PETIT")
        window.click("Confirm 2 clear proposals")
        window.see_no("VIR PETIT")

        window.open("reconciliation/open")
        window.select("Ventes du mardi")
        window.key("ctrl+b")
        window.select("REMISE CARTES")
        window.see("-€15.00")
        when_on(window, ("verb", "Match"), "ctrl+s")
        window.choose("Category", ("category", "Bank fees"))
        window.key("Return")
        window.see_no("REMISE CARTES")

        window.select("FRAIS TENUE DE COMPTE")
        window.key("ctrl+r")
        window.see("It explains 1 movement")
        window.click("_Save")
        window.see_no_dialog()
        window.see_no("FRAIS TENUE DE COMPTE")

        window.open(f"reconciliation/month-end/{IBAN}/2025-03-31")
        window.see("Ready to close", "€4,009.50")
        window.click("Close…")
        window.click("Close the period")
        window.see_toast("Period closed")
        window.click("Save the statement")
        window.click("As PDF…")
        window.pick_file(pdf := desk.home / "march.pdf")
        window.wait(pdf.exists)

        lines = read_pdf(pdf)
        self.assertLessEqual(FIGURES, set(lines))
        for label, amount in ("VIR INCONNU", "+€40.00"), ("REMISE CARTES", "-€15.00"), ("FRAIS TENUE", "-€12.50"), ("Loyer", "-€300.00"):
            self.assertTrue([line for line in lines if label in line and amount in line], label)
        self.assertEqual(desk("reconciliation", "summary").json, {"matched": 4, "proposed": 0, "explained": 1, "open": 1})

        window.click("Save the statement")
        window.click("Accounting entries…")
        window.see("Give the ledger account of: this bank account, Bank fees.")
