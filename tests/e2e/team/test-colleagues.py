"""What a colleague changes shows by itself, and what the team's server cannot tell is said to be missing."""

from cardholders import CASH
from cases import open_case
from cli import settings
from payments import SETTLED, order, sample_order
from sandbox import Sandbox
from team import Team, TeamCase
from window import Window

HELENE, TIMELINE, ACCOUNTS = "hdur00112", ("user tab", "History"), ("user tab", "Accounts")
UNREAD = "The team’s records cannot be read: unsettled changes and failed payments do not show here."


class Case(TeamCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", "20", "--pace", "-1"))
        self.team = Team(self, self.server, self.sandbox)
        self.bruno = self.team.desk("bruno")

    def start(self, location, login="ana"):
        return Window(self, self.team.seat(login), "--open", location, language="en")


class News(Case):
    def test_a_payment_goes_through_today_the_list_and_its_page(self):
        # So this desk learns nothing by its own polls.
        self.team.sql("SELECT duty_take ('payments', 's', 3600);", "sofia")
        window = self.start("today")
        window.see("Nothing to do")
        payment = self.bruno(*sample_order(self.sandbox, "12,34")).json["id"]
        window.see("12.34")

        window.open("payments/" + payment)
        window.see("No money moves until this payment is approved.")
        window.click("_New")
        window.type("Amount in euros", "77")
        self.bruno(*sample_order(self.sandbox, "56,78"))
        self.bruno("payments", "reject", payment, "--yes")
        window.see("56.78", "Payment rejection")
        window.see_no("No money moves until this payment is approved.")
        self.assertEqual(window.read("Amount in euros"), "77")
        rows = [node for node, role in window.widgets(window.frames()[-1]) if role == "table row"]
        self.assertEqual([row.has("selected") for row in rows[-2:]], [False, True])
        window.type("Amount in euros", "")

    def test_a_customers_page_follows_notes_links_and_changes(self):
        window = self.start("users/" + HELENE)
        window.click(TIMELINE)
        window.see("Nothing recorded so far.")
        self.bruno("notes", "add", HELENE, "Rappeler lundi")
        window.see("Rappeler lundi", "Written by bruno")
        note = window.find("Note", ("list item",))

        self.bruno("users", "block", HELENE, "--reason", "Vol de carte", "--yes")
        self.bruno(*sample_order(self.sandbox, "5"), status=1)
        window.see("Blocked in Comptoir on", "Vol de carte", "By user id")
        self.assertFalse(note.is_gone)

        self.bruno("users", "block", "imun00113", "--reason", "Fraude", "--yes")
        window.wait(lambda: any("Iñaki Muñoz" in row and "Blocked" in row for row in window.rows()), "the other user's row")

        self.team.sql(f"INSERT INTO notes (id, user_id, ordinal, agent, created_at, body, origin) VALUES "
                      f"('old', '{HELENE}', 2, '', '2026-01-05T10:00:00.000Z', 'Ancienne', 'bru@poste-3');"
                      f"INSERT INTO cardholder_links VALUES ('{HELENE}', '686', NULL, '', '', 1);", "bruno")
        window.see("Written by bru@poste-3, brought by bruno")
        window.click(ACCOUNTS)
        window.see(self.bruno("cardholders", "show", 686).json["name"])
        self.assertEqual([view["agent"] for view in self.bruno("journal", "views").json if view["action"] == "customer-open"].count("ana"), 1)

    def test_the_journal_and_a_funded_account(self):
        window = self.start("cardholders/686")
        window.see("Campus Cash")
        self.bruno("cardholders", "fund", 686, "--yes", *settings({"account-id": CASH, "amount": "12,50", "saved-card-id": 686001}))
        window.see(next(account for account in self.bruno("cardholders", "accounts", 686).json if account["id"] == CASH)["balance"][-6:])

        window.open("journal")
        window.wait(lambda: any("Account funding" in row for row in window.rows()), "the funding")
        self.bruno(*sample_order(self.sandbox, "3"))
        window.see("Payment creation")

    def test_an_account_and_a_match(self):
        account = self.bruno("accounts", "list", "billing").json[0]
        self.bruno("payments", "show", SETTLED, "--user-id", self.sandbox.people()[0]["originator"])
        window = self.start("accounts/billing/" + account["id"])
        window.see(account["name"])
        self.bruno("accounts", "update", "billing", account["id"], "--set", "name=Renommé")
        window.see("Renommé")
        window.see_no(account["name"])

        window.open("reconciliation/" + SETTLED)
        window.see("Nothing on the other side fits it.")
        self.bruno("reconciliation", "set-aside", "--set", "entry=" + SETTLED, "--reason", "Banque relancée")
        window.see("An agent set this aside.", "Banque relancée")

    def test_a_failure_is_told_to_whoever_made_the_payment(self):
        window = self.start("payments")
        for desk, amount in (self.bruno, "5"), (self.team.desk("ana"), "6"):
            desk("payments", "approve", desk(*order(self.sandbox.people()[0], "fail-AC04", amount)).json["id"], "--yes")
            for _ in range(2):
                self.sandbox.control("payments/advance")
            window.wait(lambda: any(f"{amount}.00" in str(row) and "Failed" in row for row in window.rows()), "the failure")
        window.see("6.00 failed")
        self.assertFalse(window.shows("5.00 failed"))

    def test_callbacks_come_and_go_with_a_colleagues(self):
        window = self.start("users")
        window.wait(lambda: self.team.sql("SELECT 1 FROM user_events;"), "the queue to be stored")
        self.team.sql("""INSERT INTO user_events VALUES ('pushed', 99, 'zndi00120',
                         '{"id": "pushed", "kind": "kyc", "user-id": "zndi00120"}');""", "bruno")
        window.see_toast("There is news of the KYC of user zndi00120")
        window.click("Notifications")
        window.see("There is news of the KYC of user zndi00120")
        self.team.sql("UPDATE user_events SET user_id = NULL, content = NULL WHERE id = 'pushed';", "bruno")
        window.wait(lambda: sum("user zndi00120" in text for text in window.texts()) <= bool(window.toast()), "the callback to go")


class Away(Case):
    def test_pages_are_read_without_the_server_and_catch_up(self):
        payment = self.bruno(*sample_order(self.sandbox, "12,34")).json["id"]
        self.bruno("notes", "add", HELENE, "Rappeler lundi")
        self.server.stop()
        try:
            window = self.start("payments/" + payment)
            window.see("The team’s records cannot be read: a colleague may be deciding this payment.")
            window.open("cardholders/686")
            window.see("Campus Cash")
            window.open("users/" + HELENE)
            window.see("helene.durand@example.org", UNREAD)
            window.click(TIMELINE)
            window.see("Missing from this list: Payments, Notes, Cases, Journal")
            window.see_no("Nothing recorded so far.")
        finally:
            self.server.start()
        window.see("Rappeler lundi", "12.34", "Payment creation")
        window.see_no(UNREAD)
        window.open("payments")
        window.wait(lambda: "12.34" in str(window.rows()), "the list of payments")
        window.see_no("a colleague may be deciding")


class Presence(Case):
    def visitors(self):
        return self.team.sql("SELECT login, user_id FROM visits ORDER BY login;")

    def test_a_page_says_who_else_has_it_open(self):
        window = self.start("users/" + HELENE)
        window.wait(lambda: self.visitors() == [f"ana|{HELENE}"], "ana's visit")
        self.team.sql(f"SELECT visit_set ('b', '{HELENE.upper()}', 300);", "bruno")
        window.see("bruno also has this customer open.")
        self.team.sql(f"SELECT visit_set ('s', '{HELENE}', 300);", "sofia")
        window.see("bruno, sofia also have this customer open.")
        self.team.sql("UPDATE visits SET expires_at = utc_now (0) WHERE login = 'sofia';")
        self.team.sql("SELECT visit_set ('b', 'imun00113', 300);", "bruno")
        window.see_no("this customer open.")

        window.open("users/imun00113")
        window.see("bruno also has this customer open.")
        window.open("journal")
        window.wait(lambda: self.visitors() == ["bruno|imun00113"], "ana to leave")
        window.open("users")
        window.wait(lambda: len(self.visitors()) == 2, "ana to be back")
        window.close()
        self.assertEqual(self.visitors(), ["bruno|imun00113"])

    def test_an_auditor_only_sees_them_and_a_closure_erases_them(self):
        self.assertIn("an auditor", self.team.psql(f"SELECT visit_set ('a', '{HELENE}', 30);", "aude")[1])
        self.assertIn("permission denied", self.team.psql("INSERT INTO visits VALUES ('ana', 'a', 'x', '9');", "bruno")[1])
        self.team.sql(f"SELECT visit_set ('b', '{HELENE}', 300);", "bruno")
        window = self.start("users/" + HELENE, "aude")
        window.see("bruno also has this customer open.")
        self.assertEqual(self.visitors(), [f"bruno|{HELENE}"])

        self.team.owner("team", "policy", "--set", "approve-user-closure=false")
        self.bruno("users", "close", HELENE, "--reason", "Départ", "--yes")
        window.see("A closed user cannot be changed.")
        window.see_no("this customer open.")
        self.team.sql(f"SELECT visit_set ('b', '{HELENE}', 300);", "bruno")
        self.assertEqual(self.visitors(), [])


class Cases(Case):
    def test_a_colleagues_case_and_note_reach_the_customers_page_and_the_search(self):
        window = self.start("users/" + HELENE)
        window.see("helene.durand@example.org")
        case = open_case(self.bruno)
        window.see("Virement non reçu", case["id"])
        self.bruno("cases", "note", case["id"], "Relancé à Besançon")
        window.key("ctrl+k")
        window.write("besancon")
        window.see("Relancé à Besançon")
