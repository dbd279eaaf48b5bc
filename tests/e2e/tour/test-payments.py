"""The tour of payments and the journal."""

from payments import FAILED, fill_order, sample_order
from tour import Tour


class Payments(Tour):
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
        window.choose("Creditor named by", "Share code")
        self.enter("repeated payment", "C_reate")

    def test_journal(self):
        self.order_payment()
        self.sandbox.fault("drop-before", "POST", "p2p_payments")
        self.cli(*sample_order(self.sandbox, "8"), status=3)
        window = self.start("journal")
        window.select(("outcome", "Unknown"))
        self.stop("journal", "References")
        self.dialog("settle", "_Settle by hand…")

    def test_auditing(self):
        self.cli("users", "update", "zndi00120", "--set", "city=Lyon")
        self.cli("users", "export", "--output", "users.csv")
        window = self.start("journal/customer/zndi00120")
        window.select("Change to a user")
        self.stop("a customer’s entries", "Changed fields")
        self.dialog("verify", "_Verify…")
        window.click("All customers")
        self.switch("Views")
        self.stop("views", "What was exported")
