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
        window.see("Hélène Durand")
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

    def test_the_keys_follow_the_tab_in_view_and_a_form_keeps_its_record(self):
        window = Window(self, None, "--sandbox", "--open", "cardholders/687")
        window.see("Iñaki Muñoz")
        window.key("ctrl+m")
        window.type("Note", "Carte avalée")
        form = window.frames()[0]
        window.key("F4")
        window.behind.add(form)
        window.open("cardholders/686")
        window.see("Hélène Durand")
        window.click(window._("Back to the form: %s") % form.name)
        window.behind.clear()
        window.click("_Add")
        window.see_toast("Note added")
        window.see_no("Carte avalée")
        window.open("cardholders/687")
        window.see("Carte avalée")

        window.open("users/hdur00112")
        window.see("AC04")
        self.search(window, "imun00113")
        window.key("ctrl+Return")
        window.see("inaki.munoz@example.org")
        self.add_note(window, "Second onglet")
        window.key("ctrl+Tab")
        window.see("AC04")
        window.key("ctrl+3")
        window.see("Facturation Durand")
        window.key("ctrl+Tab")
        window.see("Second onglet")
