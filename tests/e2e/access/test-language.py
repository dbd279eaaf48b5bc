"""The language of the preferences overrides the environment's, for words and for figures."""

import tempfile
import unittest
from pathlib import Path

from statement_files import cfonb, movement
from window import Window

SHOWN = {"fr": ("Solde final", "-12 345,60 €", "4 mars 2025"), "es": ("Saldo final", "-12.345,60 €", "4 mar 2025"),
         "en": ("Closing balance", "-€12,345.60", "4 Mar 2025")}


class Language(unittest.TestCase):
    def setUp(self):
        self.home = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.statement = self.home / "mars.txt"
        self.statement.write_text("\n".join(cfonb(movement(-1234560, "LOYER"), opening=0)))

    def check(self, locale, language, texts, **env):
        window = Window(self, None, self.statement, language=language, home=self.home, env={"LC_ALL": locale, **env})
        window.see(*texts)
        return window

    def prefer(self, window, name):
        window.key("ctrl+comma")
        window.choose("Language", name)
        window.key("Escape")
        window.close()

    def test_the_preference_wins(self):
        self.prefer(self.check("es_MX.UTF-8", "es", ("Saldo final", "-EUR 12,345.60")), "Français")
        self.check("es_MX.UTF-8", "fr", SHOWN["fr"], LANGUAGE="es").close()
        self.prefer(self.check("C.UTF-8", "fr", SHOWN["fr"]), "Español")
        self.prefer(self.check("fr_BE.UTF-8", "es", SHOWN["es"]), "English")
        self.prefer(self.check("fr_BE.UTF-8", "en", SHOWN["en"]), "As the system")
        self.check("fr_BE.UTF-8", "fr", SHOWN["fr"])
