"""Tasks done with the keyboard alone, by what a screen reader announces."""

import unittest

from cardholders import read_holder
from keyboard import Keyboard
from sandbox import Sandbox
from window import BUTTONS, Window, name_of


class KeyboardAlone(unittest.TestCase):
    def start(self, location, *flags):
        self.sandbox = self.enterContext(Sandbox("--pace", 300, *flags))
        window = Window(self, self.sandbox, "--open", location)
        return window, Keyboard(self, window)

    def test_a_long_list_is_one_stop_on_the_way_to_the_detail(self):
        window, keys = self.start("users")
        window.see("Iñaki Muñoz")
        keys.reach("table row")
        # On GTK 4.24, an arrow first selects the row that has the focus.
        window.key("Home")
        self.assertRegex(name_of(keys.move("Down")), "^Iñaki Muñoz, KYC accepté")
        window.see("inaki.munoz@example.org")
        keys.press(window._("Copy: %s") % window._("E-mail"))
        keys.press(("user tab", "Accounts"), "shift+Tab")
        window.see("Sub-accounts")
        self.assertRegex(name_of(keys.reach("table row", "shift+Tab")), "^Iñaki Muñoz")
        self.assertNotEqual(keys.move("shift+Tab").role, "table row")
        window.key("ctrl+f", "ctrl+v")
        window.wait(lambda: window.read("Search the users") == "inaki.munoz@example.org", "what was copied")

    def test_a_list_is_sorted_and_a_link_followed(self):
        window, keys = self.start("accounts", "--users", 14)
        window.see("Facturation Durand")
        keys.open("Sort")
        keys.reach(window._("%s, descending") % window._(("party role", "Owner")), "Down")
        window.key("Return")
        window.wait(lambda: window.rows()[1][1] == "Zoé N'Diaye", "the last owner first")
        keys.reach("table row", "shift+Tab")
        window.key("Down", "Home")
        window.see("zndi00120")
        keys.press(window._("Open: %s") % window._("Owner’s id"))
        window.see("Country of birth")

    def test_a_payment_is_typed_mended_and_approved(self):
        window, keys = self.start("payments", "--users", 20)
        payer, payee = self.sandbox.people()[:2]
        window.see("No payment is followed yet")
        window.key("ctrl+n")
        window.see_dialogs(1)
        window.write(payer["originator"])
        keys.fill("IBAN to debit", payer["iban"][:-1] + "x")
        keys.fill("Amount in euros", "19,99")
        keys.open("Creditor named by")
        keys.reach("Share code", "Down")
        self.assertEqual(name_of(keys.move("space")), window._("Creditor named by"))
        keys.fill("Creditor", "share-" + payee["user_id"])

        wrong = keys.move("ctrl+s")
        self.assertEqual(name_of(wrong), window._("IBAN to debit"))
        # GTK 4.8 gives the first of these states for the second.
        self.assertTrue(wrong.has("invalid") or wrong.has("invalid_entry"))
        self.assertIn("La clé de cet IBAN est incorrecte", wrong.description())
        window.key("ctrl+a")
        window.write(payer["iban"])
        window.key("Return")

        window.see("No money moves until this payment is approved.")
        keys.press("Review and _approve…")
        window.see_dialogs(1)
        keys.press("_Approve and send")
        window.see("The money reached the creditor.")
        self.assertEqual(self.sandbox.bodies("PATCH"), [{"status": "Approved"}])

    def test_the_focus_stays_near_a_card_that_was_changed(self):
        window, keys = self.start("cardholders/686", "--users", 20)
        number = read_holder(self.sandbox, "cards")[0]["id"]
        card = window.item("•••• " + number[-4:])
        window.click("Cards")
        window.find("Block the card…", BUTTONS, card)
        keys.reach("Block the card…")
        window.key("space")
        window.see_dialogs(1)
        window.choose("Cause", ("card", "Stolen"))
        keys.press("_Block the card")
        window.find("Activate", BUTTONS, card)
        self.assertEqual([name_of(keys.move()) for _ in range(2)], [window._("Show the number"), window._("Activate")])

        window.click("Saved cards")
        window.find("Edit…", BUTTONS)
        keys.reach("Edit…")
        self.assertEqual(name_of(keys.move("F5")), window._("Add a card…"))

    def test_a_service_is_set_up(self):
        """Tab leaves the list of pages for the page that the arrows chose."""
        window = Window(self)
        keys = Keyboard(self, window)
        keys.press("_Connect to your services")
        window.see_dialogs(1)
        window.write("Lyon")
        keys.open("Environment")
        keys.move("space")
        keys.reach("list item", "shift+Tab")
        keys.move("Down")
        keys.fill("Service address", "http://127.0.0.1/lyon")
        window.key("ctrl+s")
        window.wait(lambda: any("[users]\nurl=http://127.0.0.1/lyon" in path.read_text() for path in window.home.rglob("*.ini")), "the profile")

    def test_the_library_is_synced_and_its_chart_read(self):
        window, keys = self.start("statements", "--users", 20, "--statements", 12)
        window.see("The library is empty")
        keys.press("Sync with the service…")
        window.see_dialogs(1)
        window.key("Return")
        window.see("12 relevés ajoutés")
        keys.reach("table row")
        window.key("End")
        window.see("Balance over time")
        chart = keys.reach("Balance over time")
        latest = chart.description()
        window.key("Home")
        window.wait(lambda: chart.description() != latest and "€" in chart.description(), "the first day's balance")
