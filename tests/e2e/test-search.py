"""Search everything, with the keyboard alone."""

import unittest

from cli import Cli, last_days
from sandbox import Sandbox
from window import ENTRIES, Window


class Search(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", "20", "--statements", "10", "--pace", "-1"))
        self.cli = Cli(self, self.sandbox)

    def search(self, window, text):
        window.key("ctrl+k")
        window.find("Search everything", ENTRIES)
        window.write(text)

    def test_an_iban_leads_to_its_customer_and_its_account(self):
        iban = self.sandbox.people()[1]["iban"]
        self.cli("statements", "sync", *last_days(30))
        window = Window(self, self.sandbox, "--open", "journal", home=self.cli.home)
        self.search(window, iban.lower())
        window.see("Bank accounts", "inaki.munoz@example.org")
        window.key("Return")
        window.see_no("↑↓ to choose, Enter to open")
        window.see("+34 600 000 001")

        self.search(window, "")
        window.see("Recent records", "imun00113 · inaki.munoz@example.org")
        window.write(iban)
        window.see_no("Recent records")
        window.see("Bank accounts", "imun00113 · inaki.munoz@example.org")
        window.key("Down", "Return")
        window.see("Closing balance")

    def test_a_siret_leads_to_its_customer_and_an_amount_to_its_movement(self):
        days = last_days(30)
        siret = next(found["siret"] for found in self.cli("statements", "search", *days).json if found["id"] == "100003")
        self.cli("statements", "sync", *days)
        window = Window(self, self.sandbox, "--open", "journal", home=self.cli.home)
        self.search(window, siret)
        window.see("Companies with statements", "amer00118")
        window.key("Escape")
        window.see_no("amer00118")

        self.search(window, "42,50")
        window.key("Return")
        window.see("Dîner de samedi")

    def test_a_slow_or_failed_service_is_named_and_holds_nothing_up(self):
        self.sandbox.fault("stall-before", "GET", "/v1.1/users", count=-1)
        self.sandbox.fault("html", "GET", "/accountManagement", count=-1)
        window = Window(self, self.sandbox, "--open", "journal", language="es")
        self.search(window, "686")
        window.see("Hélène Durand", "Could not be searched", window._("Waiting for: %s") % window._("Users"))
        window.key("Escape")
        window.see_no("Hélène Durand")

        self.search(window, "nuevo pago")
        window.key("Return")
        window.find("Amount in euros", ENTRIES)
