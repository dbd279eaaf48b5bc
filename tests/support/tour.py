"""A tour of every screen, tab, menu, form and dialog of the window. A subclass says what to do at each stop."""

import datetime
import tempfile
from pathlib import Path

from cli import Cli
from payments import FAILED, order
from sandbox import Sandbox
from statement_files import cfonb, detail, movement
from user_files import as_csv, table
from window import BUTTONS, Window


class Tour:
    """Mix it into a unittest.TestCase that has visit(name). The keys in options go to each Window."""

    options = {}

    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20, "--statements", 12, "--pace", -1))
        self.cli = Cli(self, self.sandbox)
        self.typed = []  # by the agent, on the keyboard or in a file

    def start(self, location):
        self.window = Window(self, self.sandbox, "--open", location, home=self.cli.home, **self.options)
        return self.window

    def file(self, name, content):
        self.typed += [name, content.decode()]
        path = Path(self.enterContext(tempfile.TemporaryDirectory()), name)
        path.write_bytes(content)
        return path

    def stop(self, name, *texts):
        self.window.see(*texts)
        self.visit(name)

    def press(self, button, within=None):
        """A button does nothing until its page has been drawn."""
        self.window.wait(lambda: self.window.find(button, BUTTONS, within).queryComponent().getSize()[0] > 0, button)
        self.window.click(button, within)

    def tabs(self, name, *tabs):
        for tab in tabs:
            self.press(tab)
            self.stop(f"{name}, {tab if isinstance(tab, str) else tab[1]}")

    def menu(self, button):
        """The popover is a child of the button, or of the chooser around it, while it shows."""
        node = self.window.find(button, BUTTONS)
        count = lambda: node.childCount + node.parent.childCount
        closed = count()
        self.press(button)
        self.window.wait(lambda: count() > closed, f"the menu {button!r}")
        self.stop(f"menu {button}")
        self.window.wait(lambda: count() == closed or self.window.key("Escape"), "Escape to close the menu")

    def enter(self, name, opener):
        """Opens a dialog with a button, or by calling a function."""
        count = len(self.window.frames())
        opener() if callable(opener) else self.press(opener)
        self.window.wait(lambda: len(self.window.frames()) > count, name)
        self.stop(name)

    def leave(self):
        count = len(self.window.frames())
        self.window.key("Escape")
        self.window.wait(lambda: len(self.window.frames()) < count, "Escape to close the dialog")

    def dialog(self, name, opener, menu=None):
        if menu:
            self.press(menu)
        self.enter(name, opener)
        self.leave()

    def both(self, first, second):
        return self.window._("%s: %s") % (self.window._(first), self.window._(second))

    def order_payment(self):
        payer, payee = self.sandbox.control("people", method="GET")[:2]
        return self.cli(*order(payer, "share-" + payee["user_id"], "1207.50")).json["id"]

    def statements(self, verb):
        today = datetime.date.today()
        return self.cli("statements", verb, "--from", today - datetime.timedelta(60), "--to", today).json

    def test_shell(self):
        window = self.window = Window(self, None, **self.options)
        self.stop("welcome", "Welcome to Comptoir")
        self.menu("Main menu")
        self.enter("profile", "_Connect to your services")
        window.click("_Save")
        self.stop("profile with problems", "This field is required.")
        pages = next(node for node, role in window.widgets() if role == "list")
        for page in ("Users", "Accounts", "Payments", "Statements", "Cardholders", "Callbacks"):
            window.point(window.find(page, ("label",), pages))
            self.stop(f"profile, {page}")
        self.leave()
        self.dialog("preferences", lambda: window.key("ctrl+comma"))
        self.dialog("shortcuts", lambda: window.key("ctrl+question"))

    def test_signing_in(self):
        self.sandbox.env.clear()
        window = self.start("users")
        window.find("_Sign in", BUTTONS)
        self.stop("sign in")
        self.leave()
        self.stop("signed out", "Sign in to use this service.")
        self.menu("Profile")
        self.enter("preferences of a profile", lambda: window.key("ctrl+comma"))
        self.dialog("erasure", "_Erase…")
        self.leave()

    def test_users(self):
        self.statements("sync")
        self.order_payment()
        window = self.start("users/hdur00112")
        self.stop("user", "Country of birth")
        for button in ("Notifications", "Saved filters", "More on the list of users", "KYC", "Export"):
            self.menu(button)
        self.tabs("user", *[("user tab", tab) for tab in ("Timeline", "Accounts")])
        self.dialog("link a cardholder", "Link…")
        self.dialog("note", lambda: window.key("ctrl+m"))
        self.tabs("user", *[("user tab", tab) for tab in ("Activity", "Statements")])
        self.dialog("edit a user", "_Edit")
        self.dialog("block a user", "_Block…", "More on this user")
        self.dialog("terms", "Record the acceptance of the _terms…", "More on this user")
        self.dialog("close a user", "_Close the user…", "More on this user")
        self.dialog("archive", "Monthly _archive of statements…")
        self.enter("new user", "New user")
        window.click("C_reate")
        self.stop("new user with problems", "This field is required.")
        self.leave()

    def test_many_users(self):
        window = self.start("users")
        self.stop("users", "Hélène Durand")
        window.select("Hélène Durand")
        window.key("shift+Down")
        self.dialog("block users", "Block all…")
        window.click("More on the list of users")
        self.enter("import", "_Import users…")
        window.click("Choose a _file…")
        window.pick_file(self.file("clients.csv", as_csv(table(birth_date=["1985-09-29", "31/02/1990", "2001-12-01"]))))
        self.stop("import, rows", ("import row", "To mend"))
        window.click("_Next error")
        self.stop("import, a row")
        self.tabs("import", "Columns")
        self.dialog("import, confirmation", "_Import")

    def test_accounts(self):
        window = self.start("accounts")
        window.select("Facturation Durand")
        self.stop("account", "Credit limit")
        self.tabs("account", "Billing", "Contacts", "Links")
        self.menu("Change the state")
        self.dialog("delete an account", "Delete")
        self.enter("new account", "_New")
        self.dialog("account balance", self.both("Balances", "Add…"))
        self.dialog("tax exemption", self.both("Tax exemptions", "Add…"))
        self.tabs("new account", "Contacts")
        self.enter("contact", self.both("Contacts", "Add…"))
        self.dialog("contact details", self.both("Contact details", "Add…"))
        self.leave()
        self.tabs("new account", "Billing")
        self.dialog("pick a cycle", self.both("Billing cycle", "Choose…"))
        self.dialog("payment plan", self.both("Payment plans", "Add…"))
        self.tabs("new account", "Links")
        self.dialog("related account", self.both("Related accounts", "Add…"))
        self.leave()
        window.choose("Kind", "Billing cycles")
        window.select("Trimestriel")
        self.stop("cycle", "Next dates")
        self.dialog("edit a cycle", "_Edit")

    def test_payments(self):
        window = self.start("payments/" + self.order_payment())
        self.stop("payment", "No money moves until this payment is approved.")
        self.enter("review", "Review and _approve…")
        window.point(window.find("Add authentication and risk data", ("check box",)))
        self.stop("review with risk data", "Partner id")
        self.leave()
        self.dialog("reject", "_Reject…")
        self.dialog("new payment", "_New")
        self.dialog("look up", "_Look up")
        self.dialog("answer", "_Answer a money request…", "Other ways to pay")
        self.dialog("period", lambda: window.choose("Period", "Between two dates…"))
        window.open("payments/" + FAILED)
        self.stop("failed payment", "AC04")

    def test_journal(self):
        payer, payee = self.sandbox.control("people", method="GET")[:2]
        self.order_payment()
        self.sandbox.fault("drop-before", "POST", "p2p_payments")
        self.cli(*order(payer, "share-" + payee["user_id"], "8"), status=3)
        window = self.start("journal")
        window.select(("outcome", "Unknown"))
        self.stop("journal", "References")
        self.dialog("settle", "_Settle by hand…")

    def test_statements(self):
        window = self.start("statements")
        self.stop("empty library", "The library is empty")
        self.enter("sync", "Sync with the service…")
        window.click("_Sync")
        window.select("HÉLÈNE")
        self.stop("bank account", "Balance over time")
        window.click("Open the statement")
        self.stop("library statement", "View and print")
        self.tabs("movements", "Amounts and dates")
        window.open("statements/service")
        window.select("HÉLÈNE")
        self.tabs("service", "More criteria")
        lines = cfonb(movement(25000, "VIR ATELIER BRUMELLE"), detail("NPYHÉLÈNE DURAND"),
                      movement(-4137, "IMPAYE NORVIA", code="B3", reject="20"), opening=100000)
        self.typed += ["VIR HÉLÈNE IMPAYE"]
        window.run(self.file("mars.txt", "\n".join(lines).encode()))
        window.select("VIR ATELIER BRUMELLE")
        self.stop("statement file", "HÉLÈNE DURAND")
        self.menu("E_xport")

    def test_cardholders(self):
        window = self.start("cardholders")
        window.select("Ramón Peña")
        self.stop("associations", "Open the cardholder")
        self.dialog("new association", "Add an association…")
        self.dialog("context", "Switch…")
        self.tabs("cardholders", "Saved cards")
        self.dialog("new card", "Add a card…")
        self.tabs("cardholders", "User")
        photo = window.find("Choose a photo…", BUTTONS)
        self.dialog("own profile", lambda: self.press("Edit…", photo.parent.parent.parent.parent))
        self.tabs("cardholders", "Issuers")
        window.open("cardholders/686")
        self.stop("cardholder", "Campus Cash")
        self.dialog("funding", lambda: self.press("Fund…", window.find("Campus Cash", ("list item",))))
        window.click("Transactions", window.find("Campus Cash", ("list item",)))
        self.stop("transactions", ("transaction type", "Purchase"))
        self.tabs("cardholder", "Cards")

    def test_reconciliation(self):
        self.statements("sync")
        for payment in self.sandbox.control("payments/seeded", method="GET")[:7]:
            self.cli("payments", "show", payment["id"], "--user-id", payment["originator"])
        window = self.start("reconciliation")
        window.select(("match", "Proposed"))
        self.stop("reconciliation", "Confirm")

    def test_today_and_search(self):
        self.statements("sync")
        self.order_payment()
        window = self.start("today")
        self.stop("today", "Payments to approve", "Noémie Lefèvre")
        window.key("ctrl+k")
        self.stop("search", "↑↓ to choose, Enter to open")
        window.write("durand")
        self.stop("search results", "helene.durand@example.org")
