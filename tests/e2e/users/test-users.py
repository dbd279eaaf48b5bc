"""The users section in the real window, against the sandbox."""

import datetime
import json
import socket
import unittest
import urllib.request
import zipfile

from cli import Cli, desk_sql, settings
from sandbox import Sandbox
from users import PROFILE, TYPED
from window import BUTTONS, Window, is_sensitive, wait_for

WAITING = "Waiting for the customer, who has five minutes to confirm on their phone. Nothing has changed yet."
CUSTOMER = {"First name": "Camille", "Last name": "Marchal", "Date of birth": "29-9-1985", "City of birth": "Nîmes",
            "E-mail": "camille.marchal@example.net", "Mobile phone": "07 55 53 00 01", "Number and street": "4 rue des Lilas",
            "Postcode": "75011", "City": "Paris", "Alias": "camille.marchal"}


def month_before(day):
    return day.replace(day=1) - datetime.timedelta(1)


class Case(unittest.TestCase):
    def start(self, location="users", *flags, profile=None, **options):
        self.sandbox = self.enterContext(Sandbox("--pace", "-1", *flags, profile=profile))
        self.window = Window(self, self.sandbox, "--open", location, **options)
        return self.window

    def act(self, item):
        self.window.click("More on this user")
        self.window.click(item)

    def journal(self):
        return Cli(self, self.sandbox, self.window.home).journal()

    def wait_for_rows(self, *names):
        self.window.wait(lambda: [row[0] for row in self.window.rows() if len(row) > 1][-len(names):] == list(names), f"the rows {names}")


class Life(Case):
    def create(self, window, france):
        window.click("New user")
        window.type("First name", "Camille")
        window.type("Last name", "Marchal")
        window.click("C_reate")
        window.wait(lambda: window.problem("E-mail") == window._("This field is required."), "the first problems")
        for name, text in {**CUSTOMER, "E-mail": "helene.durand@example.org", "First name": "Camíllé"}.items():
            window.type(name, text)
        window.choose("Civility", ("civility", "Mrs"))
        window.choose("Economic activity", "Engineer or technical manager")
        window.choose("Country of birth", france)
        window.choose("Country of residence", france)
        window.click("Suggest a free id")
        user = window.wait(lambda: window.read("User id"), "a free id")
        self.assertRegex(user, r"^cmar\d{5}$")
        window.click("C_reate")
        taken = window._("This e-mail address is already in use. Type another one.")
        window.wait(lambda: window.problem("E-mail") == taken, "the service's refusal")
        window.click(window._("Use “%s”") % "Camille")
        window.wait(lambda: window.read("First name") == "Camille", "the plain spelling")
        window.type("E-mail", CUSTOMER["E-mail"])
        self.sandbox.fault("drop-after", "POST", "/users")
        window.click("C_reate")
        window.see("Camille Marchal", ("user status", "Active"))
        self.assertEqual(self.sandbox.bodies("POST", "/users")[1:], [{"AppUserId": user, "CountryCode": "FR", "Profile": PROFILE}])
        return user

    def live(self, language, france):
        window = self.start(language=language)
        user = self.create(window, france)

        window.click("_Edit")
        window.type("City", "Lyon")
        window.click("_Save")
        window.see("4 rue des Lilas, 75011 Lyon")

        self.act("_Block…")
        window.type("Reason", "Lost <phone> & card")
        window.click("_Block")
        window.see(": Lost <phone> & card")
        self.act("_Unblock…")
        window.type("Reason", "Found again")
        window.click("_Unblock")
        window.see_no("Lost <phone>")

        self.act("_Close the user…")
        window.see("Close this user for good?", "0,00 €")
        window.type_to_confirm(user)
        self.assertFalse(is_sensitive(window.find("_Close for good", BUTTONS)))
        window.type("Reason", "Moved abroad")
        window.click("_Close for good")
        window.see("A closed user cannot be changed.")
        window.see_no("camille.marchal@")
        self.assertEqual(self.sandbox.bodies("PUT", "/users"), [{"Profile": {"Address": {**PROFILE["Address"], "City": "Lyon"}}},
                                            {"Status": 7}, {"Status": 1}, {"Status": 5}])
        self.assertEqual([entry["reason"] for entry in self.journal()[:3]], ["Moved abroad", "Found again", "Lost <phone> & card"])
        self.assertNotIn(b"Marchal", next(window.home.rglob("desk.db")).read_bytes())

    def test_in_french(self):
        self.live("fr", "France")

    def test_in_spanish(self):
        self.live("es", "Francia")

    def test_a_namesake_is_asked_about(self):
        window = self.start("users", "--users", "20")
        cli = Cli(self, self.sandbox)
        cli("users", "create", *settings({**TYPED, "email": "c@example.net", "phone": "0755530002", "alias": "cm"}))
        cli("users", "block", "cmar-0001")
        window.click("New user")
        for name, text in {**CUSTOMER, "User id": "cmar-0002"}.items():
            window.type(name, text)
        window.choose("Civility", ("civility", "Mrs"))
        window.choose("Economic activity", "Engineer or technical manager")
        window.choose("Country of birth", "France")
        window.choose("Country of residence", "France")
        window.click("C_reate")
        window.see(f"Camille Marchal ({window._(('user status', 'Blocked'))}, cmar-0001)")
        window.click("_Cancel")
        window.see_dialogs(1)
        self.assertEqual(len(self.sandbox.bodies("POST", "/users")), 1)
        window.click("C_reate")
        window.click("C_reate anyway")
        window.see_toast("User created")

    def test_a_field_is_checked_as_it_is_left(self):
        window = self.start()
        window.click("New user")
        window.point(window.find("Date of birth", ("text",)))
        window.write("1/1/1901\t")
        window.see("The customer must be under 100 years old.")
        window.type("Date of birth", "")

    def test_a_refused_closure_is_explained(self):
        window = self.start("users/lleg00121")
        window.see("75,00 €")
        self.act("_Close the user…")
        window.type_to_confirm("lleg00121")
        window.type("Reason", "Asked by letter")
        window.click("_Close for good")
        window.see("The user was not closed", "aucun compte bancaire enregistré")
        window.click("_Close")
        self.act("_Close the user…")
        self.assertEqual(window.read("Reason"), "Asked by letter")

    def test_each_opening_is_recorded_once(self):
        def views():
            return [user for user, in desk_sql(window.home, "SELECT customer FROM journal_events WHERE entry IS NULL ORDER BY id")]

        window = self.start("users/lleg00121", "--users", "20")
        window.see("75,00 €")
        window.wait(views, "the first view")
        reads = len(self.sandbox.requests("GET", "/lleg00121"))
        window.key("F5")
        window.wait(lambda: len(self.sandbox.requests("GET", "/lleg00121")) >= reads + 2, "the refresh")
        self.sandbox.fault("stall-before", "GET", "/imun00113", count=-1)
        window.open("users/imun00113")
        window.wait(lambda: self.sandbox.requests("GET", "/imun00113"), "the read that never ends")
        window.select("Hélène Durand")
        window.wait(lambda: "hdur00112" in views(), "the second view")
        window.close()
        self.assertEqual(views(), ["lleg00121", "hdur00112"])


class Finding(Case):
    def test_the_list_pages_as_it_scrolls(self):
        window = self.start()
        window.select("Hélène Durand")
        window.see("1 303,40 €", "Lacroix")
        pages = len(self.sandbox.requests("GET", "/users"))
        window.wait(lambda: window.key("End") or len(self.sandbox.requests("GET", "/users")) > pages + 12, "more pages")

    def test_filters_can_be_saved(self):
        window = self.start("users", "--users", "14")
        window.type("Search the users", "pena")
        window.choose("KYC", ("KYC", "KYC refused"))
        self.wait_for_rows("Ramón Peña")
        window.click("Saved filters")
        window.type("Name for the current filters", "À revoir")
        window.click("_Save")
        window.find("À revoir", BUTTONS)
        window.close()

        window = self.window = Window(self, self.sandbox, "--open", "users", home=window.home)
        window.click("In debt")
        self.wait_for_rows("Noémie Lefèvre")
        window.see("45,90 €")
        window.click("Saved filters")
        window.click("À revoir")
        self.wait_for_rows("Ramón Peña")
        self.assertEqual(window.read("Search the users"), "pena")

    def test_panels_fail_alone(self):
        window = self.start()
        self.sandbox.fault("error-before", "GET", "/balance", status=400)
        self.sandbox.fault("error-before", "GET", "/sct", status=404, count=-1)
        window.open("users/gdup00114")
        window.see("Dupont & Fils", "The service refused the request.")
        window.click("Try again")
        window.see_no("The service refused the request.")
        window.click(("user tab", "Transactions"))
        window.see("This service does not give the transfers, so only card operations are shown.")
        window.click(("user tab", "Accounts"))
        window.see("FR76 1999 8", "gdup00114-card1")
        window.open("users/pmor00263")
        window.see("Paul Morel & Fils <b>")
        window.open("users/nobody000")
        window.see("No user has this id.")


class Statements(Case):
    def test_the_monthly_pdf(self):
        window = self.start("users/hdur00112")
        window.click(("user tab", "Statements"))
        window.click("Previous month")
        window.click("_Save…")
        window.pick_file(window.home / "month.pdf")
        window.find("_Open", BUTTONS)
        self.assertTrue((window.home / "month.pdf").read_bytes().startswith(b"%PDF-"))
        window.wait(lambda: desk_sql(window.home, "SELECT customer, content FROM journal_events WHERE kind = 'export'")
                    == [("hdur00112", "user-statement")], "the export among the views")
        # The tab opens on last month.
        wanted = month_before(month_before(datetime.date.today()))
        query = self.sandbox.requests("GET", "/statement")[0]["query"]
        self.assertEqual((query["year"], query["month"]), (str(wanted.year), str(wanted.month)))

    def test_a_notification_leads_to_the_archive(self):
        window = self.start()
        window.click("Notifications")
        window.wait(lambda: any(role == "push button" and "relevés sont prêts" in node.name and window.press(node)
                                for node, role in window.widgets()), "the notification")
        self.assertRegex(window.read("Name of the archive"), r"_statements\.zip$")
        window.click("_Save…")
        window.pick_file(window.home / "all.zip")
        window.find("_Open", BUTTONS)
        self.assertTrue(zipfile.is_zipfile(window.home / "all.zip"))
        window.close()

        window = Window(self, self.sandbox, "--open", "users", home=window.home)
        self.sandbox.wait_for_request("GET", "/webhooks", 2)
        window.click("Notifications")
        window.see("rpen00116")
        self.assertFalse(window.shows("relevés sont prêts"))
        self.assertEqual(len(self.sandbox.call("GET", "/api/v2.0/webhooks").json), 2)


class Customers(Case):
    def edit(self, window):
        window.click("_Edit")
        window.see("This cannot be changed once the KYC is accepted.")
        window.type("E-mail", "nouvelle@example.net")
        window.click("_Save")
        window.see(WAITING)
        self.assertFalse(window.shows("Changes saved") or window.shows("nouvelle@"))

    def test_an_edit_waits_for_the_customer(self):
        window = self.start("users/hdur00112", "--agent-partner")
        self.edit(window)
        self.sandbox.control("users/authentications/hdur00112/refuse")
        window.see("The latest request was not confirmed by the customer.")
        window.click("_Edit")
        window.wait(lambda: window.read("E-mail") == "nouvelle@example.net", "what was typed")
        window.click("_Save")
        window.see(WAITING)
        self.sandbox.control("users/authentications/hdur00112/confirm")
        window.see("nouvelle@example.net")
        window.see_no(WAITING)

    def test_a_callback_alone_does_not_make_an_edit_done(self):
        window = self.start("users/hdur00112", "--agent-partner")
        self.edit(window)
        self.sandbox.control("users/callbacks", {"Header": {
            "Type": 36, "AppUserId": "hdur00112", "Status": "Succeeded", "AuthenticationId": self.journal()[0]["reference"]}})
        self.sandbox.wait_for_request("GET", "/webhooks", len(self.sandbox.requests("GET", "/webhooks")) + 2)
        self.assertEqual(self.journal()[0]["outcome"], "waiting")

    def test_the_terms(self):
        window = self.start("users/hdur00112", "--agent-partner")
        self.act("Record the acceptance of the _terms…")
        window.click("_Save")
        window.see("The customer must accept all three.")
        for term in ("The terms of the partner", "The terms of the card", "The terms of the account"):
            window.point(window.find(term, ("check box",)))
        window.see_no("The customer must accept all three.")
        window.click("_Save")
        window.see(WAITING)
        self.sandbox.control("users/authentications/hdur00112/confirm")
        window.see_toast(window._("User %s has confirmed the request") % "hdur00112")

    def test_a_pushed_callback_is_only_a_hint(self):
        with socket.create_server(("127.0.0.1", 0)) as free:
            port = free.getsockname()[1]
        window = self.start("users/zndi00120", profile={"listener": {"enabled": "true", "port": str(port)}}, env={"COMPTOIR_LISTENER_PATH": "s3cret"})
        window.see("Zoé N'Diaye", "Country of birth")
        self.sandbox.wait_for_request("GET", "/webhooks")
        self.sandbox.control("users/kyc/zndi00120", {"status": 8})
        claim = json.dumps({"type": "4", "appUserId": "zndi00120", "status": "Accepted"}).encode()
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        wait_for(lambda: opener.open(f"http://127.0.0.1:{port}/s3cret/users", claim).close() or True)
        window.see_toast(window._("There is news of the KYC of user %s") % "zndi00120")
        window.see(("KYC", "Suspected fraud"), "The provider suspects this user of fraud.")

    def test_a_queue_that_fails_is_not_taken_for_an_empty_one(self):
        window = self.start("users", "--fault", "error-before,path=/webhooks,count=-1")
        self.sandbox.wait_for_request("GET", "/webhooks")
        window.see("Hélène Durand")
        window.click("Notifications")
        window.see("The service is failing.")
        self.assertFalse(window.shows("Nothing new from the service."))
