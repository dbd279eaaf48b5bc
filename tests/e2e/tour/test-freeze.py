"""The tour of a freeze, a lost card and a closure that is refused."""

from cardholders import link_holder
from cli import settings
from freeze import USER, active_card
from tour import Tour


class Freeze(Tour):
    def test_freeze(self):
        self.order_payment()
        link_holder(self.cli, USER, 686)
        card = "•••• " + active_card(self.sandbox)
        self.cli("cases", "open", *settings({"kind": "complaint", "user-id": USER, "title": "Frais"}))
        window = self.start(f"users/{USER}")
        window.see("Country of birth")
        self.dialog("open complaint", "_Close the user…", "More on this user")
        window.click("More on this user")
        self.enter("freeze", "_Freeze…", ("holding", "To reject"))
        self.type("Reason", "Vol")
        self.sandbox.fault("error-before", "PATCH", "billingAccount", status=409)
        self.answer("_Freeze")
        self.stop("result of a freeze", ("holding", "Refused"))
        self.answer("_Close")
        self.stop("frozen user", "The freeze is not complete.")
        self.enter("unfreeze", "Unfreeze…", ("holding", "To restore"))
        self.leave()
        window.open("cardholders/686")
        window.click("Cards")
        self.dialog("revive a card", lambda: window.click("Activate", window.item(card)))
