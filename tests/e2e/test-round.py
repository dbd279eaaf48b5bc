"""An agent's daily round, in the real window on the embedded sandbox, in French and in Spanish.

COMPTOIR_TEST_COMMAND runs another comptoir than the build's, and COMPTOIR_TEST_FOLDER is a folder that it can read.
"""

import os
import shlex
import tempfile
import unittest
from pathlib import Path

from statement_files import cfonb, detail, movement
from window import Window

STATEMENT = cfonb(movement(25000, "VIR ATELIER BRUMELLE"), detail("NPYHÉLÈNE DURAND"),
                  movement(-4137, "PRLV NORVIA", code="B1"), opening=100000)
CUSTOMER = {"First name": "Camille", "Last name": "Marchal", "Date of birth": "29/09/1985", "City of birth": "Nîmes",
            "E-mail": "helene.durand@example.org", "Mobile phone": "07 55 53 00 01", "Number and street": "4 rue des Lilas",
            "Postcode": "75011", "City": "Paris", "Alias": "camille.marchal", "User id": "cmar00001"}


class Round(unittest.TestCase):
    def users(self, window, words):
        window.select("Iñaki Muñoz")
        window.see("inaki.munoz@example.org")
        # Each End reaches the last row loaded, which brings the next page.
        window.wait(lambda: window.shows(words["all"]) or window.key("End"), "the last page", steps=8)
        window.key("ctrl+f")
        window.write("helene.durand@example.org")
        window.see(words["one"])
        window.select("Hélène Durand")
        window.see(words["balance"])
        window.click(("user tab", "Accounts"))
        window.see("Épargne", "250,00 €")

        window.key("ctrl+n")
        window.type("Date of birth", "31/02/1985")
        window.point(window.find("Date of birth", ("text",)))
        window.key("Tab")
        window.see(window._("There is no such day as “%s”.") % "31/02/1985")
        for name, text in CUSTOMER.items():
            window.type(name, text)
        window.see_no("31/02/1985")
        for name, option in (("Civility", ("civility", "Mrs")), ("Economic activity", "Engineer or technical manager"),
                             ("Country of birth", words["France"]), ("Country of residence", words["France"])):
            window.choose(name, option)
        window.key("ctrl+s")
        window.wait(lambda: window.problem("E-mail").startswith(words["taken"]), "the refusal under the e-mail")
        window.type("E-mail", "camille.marchal@example.net")
        window.key("ctrl+s")
        window.see_no_dialog()
        window.click(("user tab", "Profile"), roles=("page tab",))
        window.see("camille.marchal@example.net")

    def accounts(self, window):
        window.key("alt+3")
        window.select("Muñoz")
        window.see("imun00113", "Credit limit")

    def payments(self, window, words):
        window.key("alt+4")
        window.click("_Look up")
        window.type("Payment ids", "5A4DB0C5-0000-4000-8000-000000000011")
        window.key("ctrl+s")
        window.see_no_dialog()
        window.see("AC04", words["closed"], "75,00 €", "5a4db0c5-0000-4000-8000-000000000011")

    def statements(self, window, words):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory(dir=os.environ.get("COMPTOIR_TEST_FOLDER"))))
        (folder / "mars.txt").write_text("\r\n".join(STATEMENT), encoding="cp1252")
        window.run(folder / "mars.txt")
        window.see(words["closing"], words["transfer"])
        window.select("VIR ATELIER BRUMELLE")
        window.see("HÉLÈNE DURAND")

    def go_round(self, language, words):
        window = Window(self, None, "--sandbox", "--open", "users", language=language,
                        command=shlex.split(os.environ.get("COMPTOIR_TEST_COMMAND", "comptoir")))
        self.users(window, words)
        self.accounts(window)
        self.payments(window, words)
        self.statements(window, words)

    def test_french(self):
        self.go_round("fr", {"all": "5 000 lignes", "one": "1 ligne", "balance": "1 303,40 €", "France": "France",
                             "taken": "Cette adresse e-mail est déjà", "closed": "clôturé", "closing": "1 208,63 €",
                             "transfer": "Virement reçu"})

    def test_spanish(self):
        self.go_round("es", {"all": "5.000 filas", "one": "1 fila", "balance": "1.303,40 €", "France": "Francia",
                             "taken": "Esta dirección de correo ya", "closed": "cancelada", "closing": "1.208,63 €",
                             "transfer": "Transferencia recibida"})
