"""The keys that work on every record."""

import subprocess
import unittest
from pathlib import Path

from window import ENTRIES, Window


class RecordKeys(unittest.TestCase):
    def add_note(self, window, text):
        window.key("ctrl+m")
        window.type("Note", text)
        window.key("ctrl+Return")
        window.see_no_dialog()
        window.see(text)

    def search(self, window, text):
        window.key("ctrl+k")
        window.find("Search everything", ENTRIES)
        window.write(text)

    def test_a_call_about_a_failed_payment(self):
        window = Window(self, None, "--sandbox", "--open", "users")
        window.see("No user selected")
        window.key("ctrl+p")
        window.see_toast("Open a record first.")
        window.open("users/hdur00112")
        window.see("AC04")
        window.key("ctrl+3")
        window.see("Facturation Durand")
        window.key("ctrl+shift+p")
        window.see("Hélène Durand → André Carré")
        window.key("ctrl+f")
        self.add_note(window, "Rappeler demain")

        pdf = Path(window.home) / "payment.pdf"
        window.key("ctrl+p")
        window.pick_file(pdf)
        window.see_toast("PDF saved")
        self.assertIn("André Carré", subprocess.check_output(["pdftotext", pdf, "-"], text=True))

        window.open("users/hdur00112/timeline")
        window.see("Note on a payment", "Rappeler demain")
        self.search(window, "")
        window.see("This record", "Show in the journal")
        window.see_no("Débloquer…")
        window.write("afficher journal")
        window.key("Return")
        window.click("Views")
        window.see("A record, as PDF")

    def test_a_cardholder_who_was_seen_is_found_by_name_with_their_note(self):
        window = Window(self, None, "--sandbox", "--open", "cardholders/687")
        window.see("Iñaki Muñoz")
        self.add_note(window, "Carte avalée")
        window.open("cardholders/686")
        window.see_no("Carte avalée")
        self.search(window, "munoz")
        window.wait(lambda: window.look("Iñaki Muñoz, 687 · inaki.munoz@example.org", ("list item",)), "the cardholder")
        window.see("imun00113 · inaki.munoz@example.org")
        window.key("Down", "Return")
        window.see("Carte avalée")
