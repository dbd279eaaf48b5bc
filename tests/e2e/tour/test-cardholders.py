"""The tour of the cardholders."""

import subprocess

from tour import Tour
from window import BUTTONS


class Cardholders(Tour):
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
        self.dialog("own profile", lambda: window.click("Edit…", photo.parent.parent.parent.parent))
        picture = self.file("photo.png", b"")
        subprocess.run(["convert", "-size", "64x64", "xc:teal", picture], check=True)
        window.click("Choose a photo…")
        window.pick_file(picture)
        self.dialog("delete the photo", "Delete the photo…")
        self.switch("Issuers")
        self.stop("issuers", "America/Mexico_City")

    def test_funding(self):
        window = self.start("cardholders/686")
        account = window.item("Campus Cash")
        self.stop("cardholder", "Campus Cash")
        self.enter("funding", lambda: window.click("Fund…", account))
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
        self.type("Reason", "Seen")
        self.answer("_Settle")
        window.see_no("It arrived…")
        window.click("Transactions", account)
        self.stop("transactions", ("transaction type", "Purchase"))
        self.tabs("cardholder", "Cards")
        self.dialog("block a card", "Block the card…")
