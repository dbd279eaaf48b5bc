"""The tour of a user and their timeline."""

from cli import settings
from payments import FAILED
from tour import Tour
from users import TYPED
from window import BUTTONS


class Users(Tour):
    def test_users(self):
        window = self.start("users/hdur00112")
        self.stop("user", "Country of birth")
        for button in ("Notifications", "Saved filters", "More on the list of users", "KYC", "Export", "More on this user"):
            self.menu(button)
        window.click("Mask personal data")
        self.stop("masked user")
        window.click("Mask personal data")
        self.tabs("user", *[("user tab", tab) for tab in ("Transactions", "Statements")])
        self.dialog("edit a user", "_Edit")
        self.dialog("block a user", "_Block…", "More on this user")
        self.dialog("terms", "Record the acceptance of the _terms…", "More on this user")
        self.dialog("close a user", "_Close the user…", "More on this user")
        self.dialog("archive", "Monthly _archive of statements…")
        self.enter(None, "New user")
        self.menu("Economic activity")
        self.stop("new user")
        self.type("First name", "Zoé")
        self.typed.append("Zoe")
        window.click("C_reate")
        self.stop("new user with problems", "This field is required.")
        self.enter("discard", "_Cancel")

    def test_namesake(self):
        self.cli("users", "create", *settings(TYPED))
        window = self.start("users")
        self.enter(None, "New user")
        for field, name in {"First name": "first-name", "Last name": "last-name", "Date of birth": "birth-date",
                            "City of birth": "birth-city", "E-mail": "email", "Mobile phone": "phone", "Postcode": "zip-code",
                            "Number and street": "street", "City": "city", "Alias": "alias", "User id": "app-user-id"}.items():
            self.type(field, TYPED[name])
        window.choose("Civility", ("civility", "Mrs"))
        window.choose("Economic activity", "Engineer or technical manager")
        window.choose("Country of birth", "Portugal")
        window.choose("Country of residence", "Portugal")
        self.dialog("namesake", "C_reate")

    def test_customer(self):
        self.statements("sync")
        self.order_payment()
        self.cli("payments", "show", FAILED, "--user-id", "6000000001")
        window = self.start("users/hdur00112")
        window.see("AC04")
        self.switch(("user tab", "History"))
        window.choose("What the history shows", "Bank movements")
        window.see_no("Payment creation")
        self.dialog("movement of a customer", lambda: window.open_item("Bank movement"))
        window.choose("What the history shows", "Everything")
        self.enter("note", "Add a note…")
        self.type("Note", "Rappeler lundi")
        self.answer("_Add")
        self.stop("user, History", "Rappeler lundi", "Bank movement")
        self.dialog("delete a note", "Delete the note")
        self.tabs("user", ("user tab", "Accounts"))
        self.enter("link a cardholder", "Link…")
        window.type("Cardholder id", "686")
        self.enter("same person", "_Compare")
        self.answer("_Link them")
        window.see_no_dialog()
        self.stop("linked cardholder", "Both have the same e-mail address.")
        self.dialog("remove the link", "Remove the link")

    def test_two_things_at_once(self):
        window = self.start("users/hdur00112")
        window.select("Hélène Durand")
        window.key("ctrl+Return")
        window.find("Close the tab", BUTTONS)
        self.menu("Columns")
        self.enter(None, "New user")
        form = window.frames()[0]
        window.click("Set aside, to look something up (F4)")
        window.behind.add(form)
        window.find(window._("Back to the form: %s") % form.name, BUTTONS)
        self.stop("two tabs and a form aside", "Country of birth")
        window.select("Iñaki Muñoz")
        self.enter("second window", lambda: window.key("ctrl+shift+Return"), "imun00113")
