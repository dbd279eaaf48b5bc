"""Letters in the window. Their rules are in cli/cases/test-letters."""

import unittest
from urllib.parse import unquote

from cases import open_case
from cli import Cli
from keyboard import Keyboard
from letters import copies, pdf_text
from sandbox import Sandbox
from window import Window

LETTER = ("of a case", "Letter")


class Letters(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20))
        self.cli = Cli(self, self.sandbox)
        self.case = open_case(self.cli)

    def start(self):
        self.window = Window(self, self.sandbox, "--open", f"cases/{self.case['id']}", home=self.cli.home)
        self.window.click("Write a letter…")
        self.window.see("Language of the letter")
        return self.window

    def see_text(self, text):
        self.window.wait(lambda: text in self.window.read("Text"), repr(text))

    def test_from_receipt_to_closing(self):
        window = self.start()
        self.see_text("au plus tard le 7 janvier 2027")
        window.write("Bonjour. ")
        window.key("ctrl+s")
        window.pick_file(window.home / "accusé.pdf")
        window.see_toast("accusé.pdf")
        text = pdf_text(window.home / "accusé.pdf")
        self.assertIn(f"réclamation {self.case['id']} Bonjour. Madame Durand,", text)
        self.assertEqual(len(copies(self.cli, self.case)), 1)

        window.key("ctrl+shift+l")
        self.see_text("réponse définitive")
        window.choose(LETTER, ("letter", "Holding reply"))
        window.type("Reason", "La banque tarde.")
        window.click("_Extend")
        self.see_text("La banque tarde.\n\nVous recevrez notre réponse définitive au plus tard le 4 février 2027")

        window.choose(LETTER, "Réponse définitive · " + window._(("case outcome", "Rejected")))
        self.see_text("[Indiquez ici les motifs]")
        window.write("Vous avez fait ce paiement.")
        Keyboard(self, window).press("Copier le texte")
        window.see("The text is copied. Paste it into your message.")
        self.assertIn("suivants.\n\nVous avez fait ce paiement.\n\nSi cette réponse", copies(self.cli, self.case)[0])
        window.key("Escape")
        window.click("Close the _case…")
        window.type(("case", "Conclusion"), "Répondu")
        window.key("ctrl+s")
        window.wait(lambda: self.cli("cases", "show", self.case["id"]).json["outcome"] == "rejected", "the closing")

    def test_edited_text_outlives_a_slip_a_failure_and_a_crash(self):
        (self.cli.home / "data/applications").mkdir()
        (self.cli.home / "data/applications/mail.desktop").write_text(
            f"[Desktop Entry]\nType=Application\nName=Mail\nExec=sh -c 'echo \"$0\" > {self.cli.home}/mailed' %u\n")
        (self.cli.home / "config").mkdir(exist_ok=True)
        (self.cli.home / "config/mimeapps.list").write_text("[Default Applications]\nx-scheme-handler/mailto=mail.desktop\n")
        window = self.start()
        window.choose("Language of the letter", ("language", "Spanish"))
        self.see_text("Acusamos recibo")
        window.type("Text", "Sin fecha")
        window.choose("Language of the letter", ("language", "English"))
        window.see("Replace the text that you edited?")
        window.click("_Cancel")
        window.click("Open in the _mail program")
        window.see("7 de enero de 2027")
        window.type("Text", "Antes del 7 de enero de 2027")
        window.wait(lambda: any("Antes del".encode() in path.read_bytes() for path in self.cli.home.rglob("desk.db*")), "the draft")
        window.kill()

        self.cli("cases", "letter", self.case["id"], "acknowledgement")  # so that another letter is now the likeliest
        window = self.start()
        self.see_text("Antes del")
        window.click("Open in the _mail program")
        mailed = window.wait(lambda: (self.cli.home / "mailed").exists() and (self.cli.home / "mailed").read_text(), "the mail program")
        self.assertIn(f"?subject=Acuse de recibo de su reclamación {self.case['id']}&body=Antes del 7", unquote(mailed))
        self.assertIn("Antes del", copies(self.cli, self.case)[0])
