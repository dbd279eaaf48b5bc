"""The whole customer on a user's page, and the preferences that erase personal data."""

import unittest

from cardholders import leaks, written_under
from cli import Cli, last_days
from payments import FAILED, order
from sandbox import Sandbox
from window import BUTTONS, Window

TIMELINE, ACCOUNTS = ("user tab", "History"), ("user tab", "Accounts")


class Case(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--pace", "-1"))
        self.cli = Cli(self, self.sandbox)

    def start(self, **options):
        window = Window(self, self.sandbox, "--open", "users/hdur00112", home=self.cli.home, **options)
        window.see("helene.durand@example.org")
        return window

    def add_note(self, window, text):
        window.key("ctrl+m")
        window.type("Note", text)
        window.click("_Add")
        window.see_no_dialog()
        window.see(text)


class Page(Case):
    def test_accounts_are_read_beside_a_user_who_is_opened_by_id(self):
        window = self.start()
        window.click(ACCOUNTS)
        window.see("Facturation Durand")
        window.open("users/search:nobody")
        window.see("No match")
        self.sandbox.clear_requests()
        self.sandbox.fault("stall-before", "GET", "/users/imun00113", count=-1)
        window.open("users/imun00113")
        self.sandbox.wait_for_request("GET", "/billingAccount")
        self.sandbox.wait_for_request("GET", "/imun00113/bankaccounts")
        self.sandbox.recover()
        owned = self.cli("accounts", "list", "billing", "--party", "imun00113").json
        window.see("Iñaki Muñoz", owned[0]["name"])
        self.assertFalse(window.shows("Facturation Durand"))

    def test_bank_accounts_fail_alone(self):
        valid = ("bank account", "Valid")
        self.sandbox.fault("error-before", "GET", "/bankaccounts", status=400, count=-1)
        window = self.start()
        window.click(ACCOUNTS)
        window.see("Facturation Durand", "The service refused the request.")
        self.assertFalse(window.shows(valid) or window.shows("No bank account."))
        self.sandbox.clear_faults()
        window.key("F5")
        window.see(valid)
        window.see_no("The service refused the request.")

    def test_the_timeline_lacks_nothing_for_routes_that_it_does_not_use(self):
        for route in "/balance", "/bankaccounts":
            self.sandbox.fault("error-before", "GET", route, status=404, count=-1)
        window = self.start()
        window.click(ACCOUNTS)
        window.see("Facturation Durand")
        window.click(TIMELINE)
        self.add_note(window, "Rappeler")
        self.assertNotIn("(null)", str(window.texts()))

    def test_a_card_number_is_masked_in_a_note_and_in_its_draft(self):
        window = self.start()
        window.key("ctrl+m")
        window.type("Note", "Carte 4111 1111 1111 1111 perdue")
        window.wait(lambda: self.cli.sql("SELECT 1 FROM documents WHERE collection = 'drafts'"), "the draft")
        self.assertEqual(leaks(written_under(self.cli.home), "4111111111111111"), [])
        self.assertIn("masqué", window.problem("Note"))
        window.click("_Add")
        window.see("Carte ••••1111 perdue")
        self.assertEqual(leaks(written_under(self.cli.home), "4111111111111111"), [])

    def test_payments_to_their_phone_are_theirs(self):
        payee, payer = self.sandbox.people()[:2]
        self.cli(*order(payer, payee["phone"], "7,77", creditor_type="proxy-hash"))
        window = self.start()
        window.click(TIMELINE)
        window.see("Incoming payment", "+7,77 €", payer["name"], "By phone or e-mail")

    def test_timeline_and_forms(self):
        self.cli("payments", "show", FAILED, "--user-id", "6000000001")
        self.cli("statements", "sync", *last_days(30))
        window = self.start(size=(1240, 780))
        window.see("AC04", "75,00 €")
        self.add_note(window, "Rappeler <demain> & lundi")
        window.key("F5")
        window.see("Bank movement")
        window.choose("What the history shows", "Bank movements")
        window.see_no("Rappeler")
        window.open_item("Bank movement")
        window.see("Value date")
        window.key("Escape")
        window.see_no_dialog()
        window.choose("What the history shows", "Notes")
        window.see_no("Bank movement")
        window.click("Delete the note")
        window.click("_Delete")
        window.see("Nothing recorded so far.")

        window.click("More on this user")
        window.click("New payment…")
        window.wait(lambda: window.read("Customer number") == "6000000001", "the payer’s number")
        window.click("_Cancel")
        window.click("More on this user")
        window.click("New billing account…")
        window.find(("party role", "Owner"), BUTTONS)
        window.see("hdur00112")

    def test_a_service_fails_alone_and_a_cardholder_is_linked(self):
        window = self.start(language="es")
        self.sandbox.fault("error-before", "GET", "/accountManagement", status=403, count=-1)
        window.click(ACCOUNTS)
        window.click("Link…")
        window.type("Cardholder id", "686")
        window.click("_Compare")
        window.see("Is this the same person?", "Both have the same e-mail address.")
        window.click("_Link them")
        window.see_no_dialog()
        window.see("686", "Both have the same e-mail address.")
        window.click(TIMELINE)
        window.see("Changes to accounts are missing from this list.")
        self.sandbox.clear_faults()
        window.click("Try again")
        window.see_no("Changes to accounts are missing from this list.")
        window.click(ACCOUNTS)
        window.see("Billing account")

    def test_services_that_are_not_set_up(self):
        self.sandbox.configure({"accounts": None, "cardholders": None, "payments": None})
        window = self.start()
        window.click(ACCOUNTS)
        window.see("The accounts service is not set up in this profile.", "The cardholder service is not set up in this profile.")
        window.click(TIMELINE)
        window.see("Nothing recorded so far.")
        self.assertFalse(window.shows("Changes to accounts are missing from this list."))


class Preferences(Case):
    def test_erasing_the_sample_data_starts_it_afresh(self):
        window = Window(self, None, "--sandbox", "--open", "users/hdur00112", env={"COMPTOIR_SANDBOX_OPTIONS": "--users 20"})
        window.see("AC04")
        self.add_note(window, "Rappeler")
        window.key("ctrl+comma")
        window.click("_Erase…")
        window.type(window._("Type “%s” to confirm") % window._("Sample data"), "Données d'exemple")
        window.click("_Erase")
        window.see_no("Rappeler")
        window.open("users/hdur00112")
        window.click(TIMELINE)
        window.see("AC04", "Bank movement")
        self.assertFalse(window.shows("Rappeler"))

    def test_retention(self):
        window = self.start()
        self.add_note(window, "Ancienne")
        self.cli.sql("UPDATE notes SET created_at = strftime ('%Y-%m-%dT%H:%M:%fZ', 'now', '-31 days')")
        self.add_note(window, "Nouvelle")
        window.key("ctrl+comma")
        window.choose("Keep for", "30 jours")
        window.close()
        window = self.start()
        window.click(TIMELINE)
        window.see("Nouvelle")
        self.assertFalse(window.shows("Ancienne"))

    def erase(self, window):
        name = self.sandbox.profile["profile"]["name"]
        window.key("ctrl+comma")
        window.click("_Erase…")
        window.type_to_confirm(name)
        window.click("_Erase")

    def test_erasure(self):
        window = self.start()
        self.add_note(window, "Rappeler")
        self.sandbox.fault("stall-before", "GET", FAILED)
        other = self.cli.start("payments", "show", FAILED, "--user-id", "6000000001")
        self.sandbox.wait_for_request("GET", FAILED)
        self.erase(window)
        window.see("Another Comptoir window or command is using this profile. Try again when it has ended.")
        window.click("_Close")
        self.sandbox.control("/release")
        self.cli.finish(other, 0)

        for _ in range(2):
            window.open("users/hdur00112")
            window.click(("user tab", "Profile"), roles=("page tab",))
            window.see("helene.durand@example.org")
            self.add_note(window, "Encore")
            self.erase(window)
            window.see_toast("Local data erased")
            window.see_no("Encore")
            window.dismiss_toast()
            window.see_no("Local data erased")
        window.close()
        self.assertEqual(self.cli.sql("SELECT id FROM notes"), [])
