import csv
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from batch_files import RENT, SUPPLIERS, camt, entry, payroll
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
        for language, closing, name, reason in [("fr", "1 208,63 €", "Virement reçu", "Provision du payeur insuffisante"),
                                                ("es", "1.208,63 €", "Transferencia recibida", "Saldo del pagador insuficiente")]:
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
        window.see("mars.txt · ", "ses mouvements mènent à 1 208,63 €, mais la banque indique 0,05 €", "IMPAYE NORVIA")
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
        window.wait(lambda: window.rows()[-1][-2:] == ["+1,00 €", "1 060,00 €"], "the running balance")
        return window

    def test_table_follows_the_filter(self):
        window = self.open_filtered()
        with open(self.export(window, "Plain CSV…", "out.csv"), encoding="utf-8") as file:
            self.assertEqual([(row["label"], row["balance"]) for row in csv.DictReader(file)], [("VERSEMENT 59", "1060.00")])

    def print(self, window):
        return plain(subprocess.run(["pdftotext", "-layout", self.export(window, "Save as PDF…", "out.pdf"), "-"],
                                    check=True, capture_output=True, encoding="utf-8").stdout)

    def test_pdf_is_whole(self):
        text = self.print(self.open_filtered())
        first, second, third, _ = text.split("\f")
        self.assertRegex(first, r"(?s)Solde initial +1 ?000,00 €.*VERSEMENT 23.*À reporter +1 ?024,00 €.*Page 1 sur 3")
        self.assertRegex(second, r"(?s)Report +1 ?024,00 €.*VERSEMENT 24")
        self.assertRegex(second, r"VERSEMENT 30 +\+1,00 € +1 ?031,00 €")
        self.assertRegex(third, r"Total des mouvements +0,00 € +\+60,00 €\s+04/03/2025 +Solde final +1 ?060,00 €")
        self.assertEqual(text.count("VERSEMENT"), 60)

    def test_pdf_cuts_nothing(self):
        label, words = "W" * 200, [f"mot{number:04}" for number in range(1500)]
        content = camt(entry(label, (-99999999999999, "NORVIA", " ".join(words))), RENT, opening=0)
        window = Window(self, None, self.save("long.xml", [content]))
        window.see("LOYER")
        text = self.print(window)
        self.assertEqual((text.count("W"), re.findall(r"mot\d{4}", text)), (200, words))
        self.assertRegex(text, r"(?s)À reporter +-999 ?999 ?999 ?999,99 €.*Report +-999 ?999 ?999 ?999,99 €")
        self.assertRegex(text, r"Total des mouvements +-999 ?999 ?999 ?999,99 € +\+700,00 €")

    def test_batches(self):
        window = Window(self, None, self.save("mars.xml", [camt(SUPPLIERS, payroll(30), RENT, opening=5000000)]))
        window.select("2 paiements · FOURNISSEURS")
        window.see("NORVIA ÉNERGIE", "-387,15 €", "-125,25 €", "49 487,60 €")
        window.select("SALAIRES")
        window.see("SALARIE 0020")
        self.assertFalse(window.shows("SALARIE 0021"))
        window.click("Show more")
        window.see("SALARIE 0030")

        window.type("Filter the movements", "1 027,27")
        window.see_no("FOURNISSEURS")
        window.select("SALAIRES")
        window.see("SALARIE 0027")
        self.assertFalse(window.shows("SALARIE 0001"))

        first, second, _ = self.print(window).split("\f")
        self.assertRegex(first, r"(?s)FOURNISSEURS +-512,40 € +49 ?487,60 €.*2 sur 2 +=DORVAL +-125,25 €.*À reporter +19 ?017,95 €")
        self.assertRegex(second, r"(?s)Report +19 ?017,95 €.*21 sur 30 +SALARIE 0021 +-1 ?021,21 €.*LOYER +\+700,00 € +19 ?717,95 €")
        self.assertEqual((first + second).count("SALARIE"), 30)

    def test_no_balance(self):
        window = Window(self, None, self.save("avis.xml", [camt(*[RENT] * 30)]))
        window.see(("statement", "Cannot be checked"), "+21 000,00 €", "LOYER")
        self.assertEqual({text for text in window.texts() if "€" in text} - {"+700,00 €", "+21 000,00 €"}, {"0,00 €"})
        text = self.print(window)
        self.assertEqual(set(re.findall(r"\S+,\d\d(?= €)", re.sub(r"(?<=\d) (?=\d{3},)", "", text))), {"0,00", "+700,00", "+21000,00"})
        self.assertIn("aucun solde", text)
