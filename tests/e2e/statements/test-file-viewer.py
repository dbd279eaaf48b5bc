import csv
import subprocess
import tempfile
import unittest
from pathlib import Path

from statement_files import FORMATS, balance, cfonb, detail, movement
from window import Window, plain

CASES = FORMATS / "data/cfonb"
STATEMENT = cfonb(movement(25000, "VIR <b>A&B"), detail("NPYHÉLÈNE DURAND"), detail("RCNE2E-42"),
                  movement(-4137, "IMPAYE NORVIA", code="B3", reject="20"), opening=100000)


class FileViewer(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def save(self, name, lines):
        (self.folder / name).write_text("\n".join(lines), encoding="utf-8")
        return self.folder / name

    def export(self, window, item, name):
        window.click("E_xport")
        window.click(item)
        window.pick_file(self.folder / name)
        window.see_toast(window._("“%s” was saved") % name)
        return self.folder / name

    def test_reading(self):
        for language, closing, name, reason in [("fr", "1 208,63 €", "Virement reçu", "Provision insuffisante"),
                                                ("es", "1208,63 €", "Transferencia recibida", "Saldo insuficiente")]:
            with self.subTest(language):
                window = Window(self, None, self.save("mars.txt", STATEMENT), language=language)
                window.see(closing, name, "VIR <b>A&B", "9990 1000 1100 0123 4567 8", ("statement", "Balanced"))
                window.select("VIR <b>A&B")
                window.see(("movement detail", "Payer"), "HÉLÈNE DURAND", "E2E-42")
                window.select("IMPAYE")
                window.see(reason)
                window.click("Close the movement")
                window.see_no(reason)
                window.type("Filter the movements", "helene")
                window.see_no("IMPAYE")
                window.see("VIR <b>A&B")
                window.close()

    def test_unbalanced_then_broken(self):
        path = self.save("mars.txt", [*STATEMENT[:-1], balance("07", 5, "040325")])
        window = Window(self, None, path)
        window.see("ses mouvements mènent à 1 208,63 €, mais la banque indique 0,05 €", "IMPAYE NORVIA")
        self.save("mars.txt", [*STATEMENT[:4], STATEMENT[4][:90]])
        window.key("F5")
        window.see("This file cannot be read", "Ligne 5 :")
        self.assertEqual([text for text in window.texts() if "€" in text or "NORVIA" in text], [])
        window.click("Close the file")
        window.see("No file is open")

    def test_accounts_and_periods(self):
        window = Window(self, None, CASES / "several-accounts.cfonb", language="es")
        window.see("All accounts", "3 extractos")
        window.key("ctrl+o")
        window.pick_file(CASES / "daily-statements.cfonb")
        window.see("JOUR TROIS", "-97,00 €")
        window.choose("Statement", "4 mar 2025 – 5 mar 2025")
        window.see("103,00 €", "JOUR DEUX")
        window.see_no("JOUR TROIS")

    def open_filtered(self):
        movements = [movement(100, f"VERSEMENT {number:02d}") for number in range(60)]
        window = Window(self, None, self.save("mars.txt", cfonb(*movements, opening=100000)))
        window.type("Filter the movements", "versement 59")
        window.see("1 ligne")
        return window

    def test_table_follows_the_filter(self):
        window = self.open_filtered()
        with open(self.export(window, "Plain CSV…", "out.csv"), encoding="utf-8") as file:
            self.assertEqual([row["label"] for row in csv.DictReader(file)], ["VERSEMENT 59"])

    def test_pdf_is_whole(self):
        window = self.open_filtered()
        text = plain(subprocess.run(["pdftotext", "-layout", self.export(window, "Save as PDF…", "out.pdf"), "-"],
                                    check=True, capture_output=True, encoding="utf-8").stdout)
        first, second, third, _ = text.split("\f")
        self.assertRegex(first, r"(?s)Solde initial +1 ?000,00 €.*VERSEMENT 23.*À reporter +1 ?024,00 €.*Page 1 sur 3")
        self.assertRegex(second, r"(?s)Report +1 ?024,00 €.*VERSEMENT 24")
        self.assertRegex(third, r"Solde final +1 ?060,00 €")
        self.assertEqual(text.count("VERSEMENT"), 60)
