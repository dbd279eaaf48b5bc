"""Words, figures, times and order follow the desk's locale and zone, or the language of the preferences."""

import gettext
import tempfile
import unittest
from pathlib import Path

from accounts import BASE, start_sandbox
from payments import FAILED, SAMPLE_ID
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

    def test_the_system_says_why_in_the_same_language(self):
        def missing(language):
            return [gettext.translation("libc", "/usr/share/locale", [language]).gettext("No such file or directory")]

        self.statement.unlink()
        self.prefer(self.check("fr_BE.UTF-8", "fr", missing("fr")), "Español")
        self.check("fr_BE.UTF-8", "es", missing("es"))


class Width(unittest.TestCase):
    def test_each_section_fits_in_a_small_window(self):
        """A page that needs more room makes the window grow, and it stays so."""
        for language in ("fr", "es"):
            window = Window(self, None, "--sandbox", language=language, env={"COMPTOIR_SANDBOX_OPTIONS": "--users 20"})
            for location, shown in (("today", "Il manque un relevé" if language == "fr" else "Falta un extracto"),
                                    ("users/hdur00112", "Country of birth"), ("accounts", "Facturation Durand"),
                                    (f"payments/{FAILED}", "AC04"), ("statements", "Balance over time"),
                                    ("cardholders/686", "Campus Cash"),
                                    ("reconciliation/" + SAMPLE_ID % 6, "The amount is the same and the dates fit, but no reference proves it.")):
                window.open(location)
                window.wait(lambda: any(role == "label" and window._(shown) in node.name and node.width > 0
                                        for node, role in window.widgets()), shown)
                self.assertEqual(window.frames()[0].box()[2], 1024, (language, location))
            window.close()


class Region(unittest.TestCase):
    def setUp(self):
        self.sandbox = start_sandbox(self, users=20)

    def add_cycle(self, name, **members):
        return self.sandbox.call("POST", BASE + "/billingCycleSpecification", {"name": name, **members}).json["id"]

    def test_figures_and_order(self):
        """Spanish has ñ as a letter after n; French takes it for an n."""
        names = ["Émile", "Fabien", "Muñoz", "Munuera", "de la Torre"]
        for name in names:
            self.add_cycle(name)
        for locale, last, amount, born in (("fr_BE", ["Muñoz", "Munuera"], "1 284,50 €", "16 oct. 1984"),
                                           ("es_MX", ["Munuera", "Muñoz"], "EUR 1,284.50", "16 oct 1984")):
            with self.subTest(locale):
                window = Window(self, self.sandbox, "--open", "accounts/cycle", language=locale[:2],
                                env={"LC_ALL": locale + ".UTF-8"})
                window.see("Munuera")
                window.click("Sort")
                window.click(window._("%s, ascending") % window._(("account", "Name")))
                window.wait(lambda: [row[0] for row in window.rows() if row[0] in names] == ["de la Torre", "Émile", "Fabien", *last])
                window.open("users/hdur00112")
                window.see(amount, born)
                window.close()

    def test_times_follow_the_zone_and_days_do_not(self):
        """Europe's clocks went forward at 01:00 UTC that day. Mexico City has kept to UTC-6 since 2022."""
        cycle = self.add_cycle("Essai", validFor={"startDateTime": "2025-03-30T00:59:00Z", "endDateTime": "2025-03-30T01:00:00Z"})
        for zone, *times in (("Europe/Paris", "30 mars 2025, 01:59", "30 mars 2025, 03:00"),
                             ("Atlantic/Canary", "30 mars 2025, 00:59", "30 mars 2025, 02:00"),
                             ("America/Mexico_City", "29 mars 2025, 18:59", "29 mars 2025, 19:00")):
            with self.subTest(zone):
                window = Window(self, self.sandbox, "--open", f"accounts/cycle/{cycle}", env={"TZ": zone})
                window.see(*times)
                window.open("users/hdur00112")
                window.see("16 oct. 1984")
                window.close()
