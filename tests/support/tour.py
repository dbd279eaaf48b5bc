"""A tour of every screen, tab, menu, form and dialog of the window. A subclass says what to do at each stop."""

import re
import subprocess
import tempfile
from pathlib import Path

import pyatspi

from accounts import BASE, first_id
from cli import Cli, last_days
from payments import FAILED, fill_order, sample_order
from sandbox import Sandbox
from statement_files import FORMATS, balance, cfonb, detail, movement
from user_files import as_csv, table
from window import BUTTONS, Window


def pages_of(tab):
    return [relation.getTarget(0) for relation in tab.getRelationSet()
            if relation.getRelationType() == pyatspi.RELATION_CONTROLLER_FOR]


class Tour:
    """Mix it into a unittest.TestCase that has visit(name, popover). The keys in options go to each Window."""

    options = {}

    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20, "--statements", 12, "--pace", -1))
        self.cli = Cli(self, self.sandbox)
        self.typed = []  # by the agent, on the keyboard or in a file

    def start(self, location):
        self.window = Window(self, self.sandbox, "--open", location, home=self.cli.home, **self.options)
        return self.window

    def file(self, name, content):
        self.typed += [name, re.sub(r"\d", " ", content.decode())]
        path = Path(self.enterContext(tempfile.TemporaryDirectory()), name)
        path.write_bytes(content)
        return path

    def stop(self, name, *texts, popover=None):
        self.window.see(*texts)
        self.visit(name, popover)

    def press(self, button, within=None):
        """Unlike click(), this also waits for a menu item to be on screen."""
        self.window.wait(lambda: self.window.find(button, BUTTONS, within).queryComponent().getSize()[0] > 0, button)
        self.window.click(button, within)

    def switch(self, name):
        """Presses a tab or a toggle, which acts a moment later."""
        button = self.window.find(name, BUTTONS)
        self.press(name)
        self.window.wait(lambda: button.getState().contains(pyatspi.STATE_PRESSED), name)
        for page in pages_of(button):
            self.window.wait(lambda: page[0].queryComponent().getSize()[0] > 0, f"the page of {name!r}")

    def tabs(self, name, *tabs):
        for tab in tabs:
            self.switch(tab)
            self.stop(f"{name}, {tab if isinstance(tab, str) else tab[1]}")

    def menu(self, button):
        """The popover is a child of the button, or of the chooser around it, while it shows."""
        node = self.window.find(button, BUTTONS)
        children = lambda: [*node, *node.parent]
        closed = children()
        self.press(button)
        popover = self.window.wait(lambda: [child for child in children() if child not in closed], f"the menu {button!r}")
        self.stop(f"menu {button}", popover=popover[0])
        self.window.wait(lambda: len(children()) == len(closed) or self.window.key("Escape"), "Escape to close the menu")

    def enter(self, name, opener, *texts):
        """Opens a dialog with a button, or by calling a function. One with no name is only passed through."""
        before = self.window.frames()
        opener() if callable(opener) else self.press(opener)
        self.window.wait(lambda: self.window.frames()[0] not in before, name or "a dialog")
        if name:
            self.stop(name, *texts)

    def answer(self, button):
        """Presses a button that closes the foremost dialog."""
        dialog = self.window.frames()[0]
        self.press(button)
        self.window.wait(lambda: dialog not in self.window.frames(), f"{button!r} to close the dialog")

    def leave(self):
        count = len(self.window.frames())
        self.window.key("Escape")
        self.window.wait(lambda: len(self.window.frames()) < count, "Escape to close the dialog")

    def dialog(self, name, opener, menu=None):
        if menu:
            self.press(menu)
        self.enter(name, opener)
        self.leave()

    def type(self, field, text):
        self.typed.append(text)
        self.window.type(field, text)

    def order_payment(self, amount="1207.50"):
        return self.cli(*sample_order(self.sandbox, amount)).json["id"]

    def statements(self, verb):
        return self.cli("statements", verb, *last_days(60)).json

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
        self.dialog("about", "_About Comptoir", "Main menu")

    def test_profiles(self):
        window = self.window = Window(self, None, **self.options)
        profile = self.file("site.ini", b"[profile]\nname=Madrid\nenvironment=live\n")
        self.press("_Import a profile…")
        window.pick_file(profile)
        window.see("LIVE: real customers and real money")
        window.open("accounts")
        self.stop("live, not set up", "This service is not set up")
        window.open("statements/service")
        self.stop("statements not set up", "The statements service is not set up")
        self.press("Profile")
        self.press("_Import a profile…")
        window.pick_file(profile)
        self.stop("replace a profile", "Replace this profile?")
        self.leave()
        self.dialog("remove a profile", "_Remove the profile…", "Profile")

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
        window = self.start("users/hdur00112")
        self.stop("user", "Country of birth")
        for button in ("Notifications", "Saved filters", "More on the list of users", "KYC", "Export", "More on this user"):
            self.menu(button)
        self.press("Mask personal data")
        self.stop("masked user")
        self.press("Mask personal data")
        self.tabs("user", *[("user tab", tab) for tab in ("Activity", "Statements")])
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

    def test_customer(self):
        self.statements("sync")
        self.order_payment()
        self.cli("payments", "show", FAILED, "--user-id", "6000000001")
        window = self.start("users/hdur00112")
        window.see("AC04")
        self.switch(("user tab", "Timeline"))
        window.choose("What the timeline shows", "Bank movements")
        window.see_no("Payment creation")
        self.dialog("movement of a customer", lambda: window.open_item("Bank movement"))
        window.choose("What the timeline shows", "Everything")
        self.enter("note", "Add a note…")
        self.type("Note", "Rappeler lundi")
        self.answer("_Add")
        self.stop("user, Timeline", "Rappeler lundi", "Bank movement")
        self.dialog("delete a note", "Delete the note")
        self.tabs("user", ("user tab", "Accounts"))
        self.enter("link a cardholder", "Link…")
        window.type("Cardholder id", "686")
        self.enter("same person", "_Compare")
        self.answer("_Link them")
        window.see_no_dialog()
        self.stop("linked cardholder", "Both have the same e-mail address.")
        self.dialog("remove the link", "Remove the link")

    def test_many_users(self):
        window = self.start("users")
        self.stop("users", "Hélène Durand")
        window.select("Hélène Durand")
        window.key("shift+Down")
        self.enter("block users", "Block all…")
        self.sandbox.fault("error-before", "PUT", "/v1.1/users/", status=403)
        self.sandbox.fault("stall-before", "PUT", "/v1.1/users/")
        self.enter("blocking users", "_Block", "Why it failed")
        self.sandbox.control("release")
        window.wait(lambda: not window.look("_Stop", BUTTONS), "the end of the batch")
        self.stop("users not blocked")
        self.leave()
        window.select(("user status", "Blocked"))
        window.key("ctrl+a")
        window.find("Unblock all…", BUTTONS)
        self.stop("selected users")
        self.dialog("unblock users", "Unblock all…")

    def test_slow_list(self):
        self.sandbox = self.enterContext(Sandbox("--users", 900, "--pace", -1))
        self.sandbox.fault("stall-before", "GET", "/v1.1/users", count=-1)
        window = self.start("users")
        self.sandbox.wait_for_request("GET", "/v1.1/users")
        self.stop("loading")
        self.sandbox.recover()
        window.see("Hélène Durand")
        self.sandbox.fault("stall-before", "GET", "/v1.1/users", count=-1)
        self.press("Export")
        self.press("Plain CSV…")
        window.pick_file(self.cli.home / "clients.csv")
        window.find("Cancel the export", BUTTONS)
        self.stop("exporting a list")
        self.press("Cancel the export")

    def test_import(self):
        window = self.start("users")
        window.click("More on the list of users")
        self.enter("import", "_Import users…")
        window.click("Choose a _file…")
        window.pick_file(self.file("clients.csv", as_csv(table(birth_date=["1985-09-29", "31/02/1990", "2001-12-01"]))))
        self.stop("import, rows", ("import row", "To mend"))
        self.menu("More on the import")
        self.tabs("import", "Columns")
        self.enter("import, confirmation", "_Import")
        self.sandbox.fault("stall-before", "POST", "/v1.1/users", count=-1)
        self.answer("C_reate")
        self.stop("import, sending", ("import row", "Sending"))
        self.sandbox.recover()
        window.find("Save the failed rows…", BUTTONS)
        self.stop("import, ended", ("import row", "Created"))
        window.type("Date of birth", "04/03/1990")
        self.enter("discard corrections", "_Close")

    def test_accounts(self):
        window = self.start("accounts")
        window.select("Facturation Durand")
        self.stop("account", "Credit limit")
        self.tabs("account", "Billing", "Contacts", "Links")
        self.menu("Change the state")
        self.dialog("close an account", "Start closing", "Change the state")
        self.dialog("delete an account", "Delete")
        self.enter("edit an account", "_Edit")
        self.type(("account", "Name"), "Facturation Hélène")
        self.sandbox.call("PATCH", f"{BASE}/billingAccount/{first_id(self.sandbox, 'billing')}", {"name": "Foyer Durand"})
        self.dialog("conflict", "_Save")
        self.enter(None, "_Cancel")
        self.answer("_Discard")
        window.see_no_dialog()
        window.choose("Kind", "Billing cycles")
        window.select("Trimestriel")
        self.stop("cycle", "Next dates")
        self.dialog("edit a cycle", "_Edit")
        window.choose("Kind", "Bill formats")
        self.dialog("new bill format", "_New")

    def test_new_account(self):
        window = self.start("accounts")
        window.see("Facturation Durand")
        self.enter("new account", "_New")
        self.dialog("account balance", window.labelled("Balances", "Add…"))
        self.dialog("tax exemption", window.labelled("Tax exemptions", "Add…"))
        self.tabs("new account", "Contacts")
        self.enter("contact", window.labelled("Contacts", "Add…"))
        self.dialog("contact details", window.labelled("Contact details", "Add…"))
        self.leave()
        self.tabs("new account", "Billing")
        self.enter("pick a cycle", window.labelled("Billing cycle", "Choose…"), "Trimestriel")
        self.leave()
        self.enter("payment plan", window.labelled("Payment plans", "Add…"))
        self.dialog("payment method", window.labelled("Payment method", "Add…"))
        self.leave()
        self.tabs("new account", "Links")
        self.dialog("related party", window.labelled("Related parties", "Add…"))
        self.enter("related account", window.labelled("Related accounts", "Add…"))
        self.enter("pick an account", window.labelled("Account", "Choose…"), "Facturation Durand")

    def test_payments(self):
        window = self.start("payments/" + self.order_payment())
        self.stop("payment", "No money moves until this payment is approved.")
        self.enter("review", "Review and _approve…")
        window.point(window.find("Add authentication and risk data", ("check box",)))
        self.stop("review with risk data", "Partner id")
        self.leave()
        self.dialog("reject", "_Reject…")
        self.dialog("look up", "_Look up")
        self.dialog("answer", "_Answer a money request…", "Other ways to pay")
        self.dialog("period", lambda: window.choose("Period", "Between two dates…"))
        window.open("payments/" + FAILED)
        self.stop("failed payment", "AC04")
        self.enter("new payment", "_New")
        window.point(window.find("Add data about the customer’s device", ("check box",)))
        self.stop("new payment with device data", "Screen resolution")
        self.leave()
        payer, payee = self.sandbox.people()[:2]
        fill_order(window, payer, "share-" + payee["user_id"], "1207,50")
        window.choose("Creditor named by", "Share id")
        self.enter("repeated payment", "C_reate")

    def test_journal(self):
        self.order_payment()
        self.sandbox.fault("drop-before", "POST", "p2p_payments")
        self.cli(*sample_order(self.sandbox, "8"), status=3)
        window = self.start("journal")
        window.select(("outcome", "Unknown"))
        self.stop("journal", "References")
        self.dialog("settle", "_Settle by hand…")

    def test_statements(self):
        window = self.start("statements")
        self.stop("empty library", "The library is empty")
        self.enter("sync", "Sync with the service…")
        self.sandbox.fault("stall-before", "POST", "bankStatement")
        self.answer("_Sync")
        self.stop("syncing", "Looking for missing statements…")
        self.sandbox.wait_for_request("POST", "bankStatement")
        self.sandbox.control("release")
        window.click("Dismiss")
        window.wait(lambda: not window.look("Dismiss", BUTTONS), "the rows to move up")
        window.select("HÉLÈNE")
        self.stop("bank account", "Balance over time")
        window.click("Open the statement")
        self.stop("library statement", "View and print")
        window.select("FRAIS DE TENUE")
        self.stop("library movement", "Operation code")
        self.tabs("movements", "Amounts and dates")
        window.open("statements/service")
        window.select("HÉLÈNE")
        self.stop("service", "Save the files…")
        self.tabs("service", "More criteria")

    def test_statement_files(self):
        window = self.start("statements")
        window.see("The library is empty")
        self.tabs("statements", "Files")
        lines = cfonb(movement(25000, "VIR ATELIER BRUMELLE"), detail("NPYHÉLÈNE DURAND"),
                      movement(-4137, "IMPAYE NORVIA", code="B3", reject="20"), opening=100000)
        self.typed += ["VIR HÉLÈNE IMPAYE"]
        window.run(self.file("mars.txt", "\n".join(lines).encode()))
        window.select("VIR ATELIER BRUMELLE")
        self.stop("statement file", "HÉLÈNE DURAND")
        self.menu("E_xport")
        self.menu("Sort")
        window.run(self.file("avril.txt", "\n".join(lines)[:-40].encode()))
        self.stop("broken statement file", "This file cannot be read")

    def test_statement_warnings(self):
        lines = cfonb(movement(25000, "VIR"))[:-1] + [balance("07", 5, "040325")]
        path = self.file("mars.txt", "\n".join(lines).encode())
        self.typed += ["VIR"]
        self.window = Window(self, None, path, **self.options)
        self.stop("unbalanced statement", ("statement", "Does not balance"))
        self.window.key("ctrl+o")
        self.window.pick_file(self.file("comptes.txt", (FORMATS / "data/cfonb/several-accounts.cfonb").read_bytes()))
        self.stop("several accounts", "All accounts")

    def test_statement_export(self):
        """The file is long enough for its PDF to be still in the making after the stop."""
        path = self.file("mai.txt", "\n".join(cfonb(*[movement(100, "VIR")] * 100000, opening=0)).encode())
        self.typed[-1] = "VIR"
        window = self.window = Window(self, None, path, **self.options)
        window.see("VIR")
        self.press("E_xport")
        self.press("Save as PDF…")
        window.pick_file(path.with_suffix(".pdf"))
        self.stop("exporting", "Exporting…")
        self.press("_Cancel")
        window.see_no("Exporting…")

    def test_cardholders(self):
        window = self.start("cardholders")
        window.select("Ramón Peña")
        self.stop("associations", "Open the cardholder")
        self.dialog("new association", "Add an association…")
        self.dialog("remove an association", "Remove…")
        self.dialog("context", "Switch…")
        self.tabs("cardholders", "Saved cards")
        self.dialog("new card", "Add a card…")
        self.dialog("delete a card", "Delete…")
        self.tabs("cardholders", "User")
        photo = window.find("Choose a photo…", BUTTONS)
        self.dialog("own profile", lambda: self.press("Edit…", photo.parent.parent.parent.parent))
        picture = self.file("photo.png", b"")
        subprocess.run(["convert", "-size", "64x64", "xc:teal", picture], check=True)
        self.press("Choose a photo…")
        window.pick_file(picture)
        self.dialog("delete the photo", "Delete the photo…")
        self.switch("Issuers")
        self.stop("issuers", "America/Mexico_City")

    def test_funding(self):
        window = self.start("cardholders/686")
        account = window.item("Campus Cash")
        self.stop("cardholder", "Campus Cash")
        self.enter("funding", lambda: self.press("Fund…", account))
        window.type("Amount", "12,5")
        window.choose("Pay with", "Everyday •••• 1111")
        self.enter("funding, confirmation", "_Fund…")
        self.sandbox.fault("drop-after", "POST", "/fundings/")
        self.enter("error", "_Charge the card", "The outcome is unknown")
        self.menu("Details")
        self.answer("_Close")
        self.stop("unknown funding", ("transaction type", "Add Money"))
        self.dialog("funding not made", "It did not arrive…")
        self.enter("funding made", "It arrived…")
        self.answer("_Settle")
        window.see_no("It arrived…")
        window.click("Transactions", account)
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
        for amount in range(4):
            self.order_payment(f"120{amount}.50")
        window = self.start("today")
        self.stop("today", "Payments to approve", "Noémie Lefèvre")
        window.key("ctrl+k")
        window.see("↑↓ to choose, Enter to open")
        palette = window.find("Search everything", BUTTONS)[-1]
        self.stop("search", popover=palette)
        window.type("Search everything", "durand")
        self.stop("search results", "helene.durand@example.org", popover=palette)
