"""From each kind of record to a case, and back."""

import unittest

from cases import open_case
from cli import Cli, last_days
from sandbox import Sandbox
from window import ENTRIES, Window


class Reach(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20, "--statements", 10, "--pace", -1))
        self.cli = Cli(self, self.sandbox)

    def start(self, location):
        self.window = Window(self, self.sandbox, "--open", location, home=self.cli.home)
        return self.window

    def add_to(self, case, within=None):
        """Returns the link that it made."""
        before = self.cli("cases", "show", case["id"]).json["links"]
        self.window.click("Add to a case…", within)
        self.window.find("Reference, subject or customer", ENTRIES)
        self.window.write(case["id"])
        self.window.key("Return")
        self.window.see_toast(case["id"])
        self.window.dismiss_toast()
        [link] = [link for link in self.cli("cases", "show", case["id"]).json["links"] if link not in before]
        return link

    def test_a_movement_opens_a_case_that_its_customer_then_shows(self):
        self.cli("statements", "sync", *last_days(30))
        [movement] = self.cli("library", "search", "Dîner de samedi", "--set", "account=" + self.sandbox.people()[0]["iban"]).json
        window = self.start("statements/movement/" + movement["key"])
        window.click("Open a case…")
        window.see("Hélène Durand")
        window.choose("Kind", "Payment complaint")
        window.type(("case", "Subject"), "Montant erroné")
        window.key("ctrl+s")
        window.see_no_dialog()
        [case] = self.cli("cases", "list").json
        self.assertEqual((case["user-id"], [link["location"] for link in self.cli("cases", "show", case["id"]).json["links"]]),
                         ("hdur00112", ["statements/movement/" + movement["key"]]))
        window.open("users/hdur00112/timeline")
        window.see("Échéance\u00a0: 7 janv. 2027", "Case opened")

    def test_the_link_of_an_account_or_a_card_opens_it(self):
        case = open_case(self.cli, "fraud")
        window = self.start("cardholders/686")
        links = [self.add_to(case, window.item("Campus Cash"))]
        window.click("Cards")
        links.append(self.add_to(case))
        window.click("Saved cards")
        links.append(self.add_to(case, window.item("Everyday")))
        self.assertEqual([link["kind"] for link in links], ["account", "card", "card"])
        self.assertNotRegex(str(links), r"\d{13}")
        window.focus()
        for link in links:
            window.open("cardholders/687")
            window.open(link["location"])
            window.wait(lambda: any(node.has("focused") and node.name == link["label"].split(" · ")[0] for node, _ in window.widgets()),
                        f"the focus on {link}")
            window.see(case["id"])

        account = self.cli("accounts", "list", "billing").json[0]
        window.open("accounts/billing/" + account["id"])
        self.assertEqual(self.add_to(case)["location"], "accounts/billing/" + account["id"])
        window.see(case["id"])

        window.open("users/hdur00112")
        window.click(("user tab", "Accounts"))
        user = self.cli("users", "show", "hdur00112").json
        window.open_item(user["sub-accounts"][0]["title"])
        link = self.add_to(case)
        window.key("Escape")
        window.see_no_dialog()
        window.open("today")
        window.open(link["location"])
        window.see_dialogs(1)
        window.see("Main account")

    def test_an_erased_customer_keeps_their_cases_and_the_search_finds_them(self):
        case = open_case(self.cli, "data-access", user_id="zndi00120", title="Copie des données")
        self.cli("cases", "close", case["id"], "--reason", "Envoyée")
        self.cli("users", "close", "zndi00120", "--yes")
        open_case(self.cli, "fraud", user_id="gone00001", title="Usurpation")
        window = self.start("users/zndi00120")
        window.see("Copie des données")
        window.open("users/gone00001")
        window.see("Usurpation")
        window.key("ctrl+k")
        window.write(case["id"][1:].replace("-", " "))
        window.key("Return")
        window.see("Envoyée")
        window.key("ctrl+k")
        window.see("This record")
        self.assertEqual(self.cli.sql("SELECT key FROM documents WHERE content LIKE '%Diaye%'"), [])

    def test_the_report_follows_its_period_and_its_export_is_recorded(self):
        for received in "2025-12-31", "2026-01-01", "2026-12-15":
            open_case(self.cli, received=received)
        window = self.start("cases")
        window.click(("cases", "Report"))
        window.choose("Period", "This year")
        window.see("1 janv. 2026 – 15 déc. 2026", "By kind")
        window.click(window.labelled("Export", "Report on cases"))
        window.click("Plain CSV…")
        window.pick_file(path := self.cli.home / "report.csv")
        window.wait(lambda: "case-report" in str(self.cli("journal", "views").json), "the export to be recorded")
        self.assertIn("Tous les dossiers,2,0,2,1,", path.read_text("utf-8"))

    def test_the_profile_form_saves_the_institution(self):
        window = Window(self, None)
        window.click("_Connect to your services")
        window.type("Profile name", "Recette")
        window.choose("Environment", ("environment", "Test"))
        window.point(window.find("Institution", ("label",), next(node for node, role in window.widgets() if role == "list")))
        window.type("Postal address", "1 rue de la Paix\n75002 Paris")
        window.key("ctrl+s")
        window.see_no_dialog()
        [saved] = (window.home / "config/comptoir/profiles").iterdir()
        self.assertIn("address=1 rue de la Paix\\n75002 Paris\n", saved.read_text("utf-8"))
