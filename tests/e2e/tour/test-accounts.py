"""The tour of the accounts."""

from accounts import BASE, first_id
from tour import Tour
from window import ENTRIES


class Accounts(Tour):
    def test_accounts(self):
        window = self.start("accounts")
        window.select("Facturation Durand")
        self.stop("account", "Credit limit")
        self.tabs("account", "Billing", "Contacts", "Links")
        self.menu("Change the state")
        self.dialog("suspend an account", "Suspend", "Change the state")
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
        self.dialog("contact details", window.labelled("Other contact details", "Add…"))
        self.leave()
        self.tabs("new account", "Billing")
        self.enter("pick a cycle", window.labelled("Billing cycle", "Choose…"), "Trimestriel")
        self.leave()
        self.enter("payment plan", window.labelled("Payment plans", "Add…"))
        self.enter("pick a payment method", window.labelled("Payment method", "Choose…"), "No known payment method")
        window.click("Type another…")
        window.find("Id", ENTRIES)
        self.stop("payment method", "Id")
        self.leave()
        self.leave()
        self.tabs("new account", "Links")
        self.dialog("related party", window.labelled("Owners and other parties", "Add…"))
        self.enter("related account", window.labelled("Related accounts", "Add…"))
        self.enter("pick an account", window.labelled("Account", "Choose…"), "Facturation Durand")
