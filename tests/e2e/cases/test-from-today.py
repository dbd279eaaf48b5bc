"""A failed payment, from Today to a closed complaint, in French and with the keyboard alone. It is Tuesday 15 December 2026."""

import unittest

from cli import Cli
from keyboard import Keyboard
from letters import pdf_text
from sandbox import Sandbox
from window import Window, name_of

FAILED = "5a4db0c5-0000-4000-8000-000000000011"
LINE = "André Carré"


class FromToday(unittest.TestCase):
    def test_a_failed_payment_becomes_a_complaint_that_is_seen_through(self):
        sandbox = self.enterContext(Sandbox("--users", 20, "--pace", -1))
        cli = Cli(self, sandbox)
        cli("payments", "show", FAILED)
        window = Window(self, sandbox, "--open", "today", home=cli.home)
        keyboard = Keyboard(self, window)
        window.see(f"Hélène Durand → {LINE}", "Lucía Ordóñez", "Noémie Lefèvre")
        self.assertTrue(any(LINE in name_of(keyboard.move()) for _ in range(20)))
        window.key("ctrl+t")
        window.see("Depuis 2 jours · À vous")

        window.key("ctrl+shift+n")
        window.see("_Open the case", "7 janv. 2027", "L133-45")
        window.key("ctrl+s")
        window.see_no_dialog()
        window.see(("of a case", "History"))
        (case,) = cli("cases", "list").json
        self.assertEqual((case["kind"], case["user-id"], case["due"]), ("payment-complaint", "hdur00112", "2027-01-07"))

        window.key("ctrl+shift+l")
        window.see("Language of the letter")
        window.wait(lambda: case["id"] in window.read("Text"), "the letter")
        window.key("ctrl+s")
        window.see_file_chooser()
        window.key("ctrl+a")
        window.write(str(window.home / "accuse.pdf"))
        window.key("Return")
        window.see_toast("accuse.pdf")
        letter = pdf_text(window.home / "accuse.pdf")
        for words in ("Exemple Paiements", "Hélène Durand", f"Accusé de réception de votre réclamation {case['id']}",
                      "parvenue le 15 décembre 2026", "au plus tard le 7 janvier 2027"):
            self.assertIn(words, letter)

        window.see_no_dialog()
        window.key("ctrl+l")
        window.see_dialogs(1)
        window.key("v")
        window.see("Reporté au 18 déc. 2026.")
        window.key("alt+1")
        window.see("Reportées", "Lucía Ordóñez")
        window.see_no("Hélène Durand")
        window.key("alt+9")
        window.see(case["id"])
        window.key("ctrl+e")
        window.see_dialogs(1)
        window.key("space")
        keyboard.fill(("case", "Conclusion"), "Fonds rendus")
        window.key("ctrl+s")
        window.see("Reopen…")

        window.key("alt+1", "F5")
        window.see("Lucía Ordóñez", "Nothing to do")
        window.see_no("Hélène Durand")
        window.wait(lambda: window._("Failed payments, 30 days") in "".join(window.texts()).partition(window._("Nothing to do"))[2],
                    "the card to have nothing to do")
        closed = cli("cases", "show", case["id"]).json
        self.assertEqual([event["action"] for event in reversed(closed["history"])], ["open", "letter", "put-off", "close"])
        self.assertEqual(([link["location"] for link in closed["links"]], [file["kind"] for file in closed["files"]]),
                         ([f"payments/{FAILED}"], ["letter"]))
