"""Figures follow the locale, instants the desk's time zone, and days neither."""

import unittest

from accounts import BASE, start_sandbox
from cli import Cli
from statement_files import cfonb, movement

ZONES = ("Europe/Paris", "Atlantic/Canary", "America/Mexico_City")
# Europe's clocks changed at 01:00 UTC on both days. Mexico City has kept to UTC-6 since 2022.
INSTANTS = {"2025-03-30T00:59:00Z": ("30 mars 2025, 01:59", "30 mars 2025, 00:59", "29 mars 2025, 18:59"),
            "2025-03-30T01:00:00Z": ("30 mars 2025, 03:00", "30 mars 2025, 02:00", "29 mars 2025, 19:00"),
            "2025-10-26T00:30:00Z": ("26 oct. 2025, 02:30", "26 oct. 2025, 01:30", "25 oct. 2025, 18:30"),
            "2025-10-26T01:30:00Z": ("26 oct. 2025, 02:30", "26 oct. 2025, 01:30", "25 oct. 2025, 19:30"),
            "2025-12-31T23:30:00Z": ("1 janv. 2026, 00:30", "31 déc. 2025, 23:30", "31 déc. 2025, 17:30")}


class Locales(unittest.TestCase):
    def statement(self):
        cli = Cli(self)
        (cli.home / "mars.txt").write_text("\n".join(cfonb(movement(-1234560, "LOYER"), opening=0)))
        return lambda **options: cli("statements", "read", "mars.txt", **options)

    def test_figures_follow_the_locale_and_json_does_not(self):
        read = self.statement()
        for locale, amount, day in (("fr_FR", "-12\u202f345,60\u00a0€", "4 mars 2025"), ("fr_BE", "-12\u202f345,60\u00a0€", "4 mars 2025"),
                                    ("es_ES", "-12.345,60\u00a0€", "4 mar 2025"), ("es_MX", "-EUR\u00a012,345.60", "4 mar 2025")):
            with self.subTest(locale):
                text = read(language=locale + ".UTF-8", as_json=False).stdout
                self.assertIn(amount, text)
                self.assertIn(day, text)
                self.assertIn('"-12345.60"', read(language=locale + ".UTF-8").stdout)

    def test_a_day_is_the_same_in_every_zone(self):
        read, sandbox = self.statement(), start_sandbox(self, users=20)
        born = sandbox.call("GET", "/api/v1.1/users/hdur00112").json["Profile"]["Birthdate"][:10]
        for zone in ZONES:
            with self.subTest(zone):
                self.assertIn("4 mars 2025", read(language="fr", as_json=False, env={"TZ": zone}).stdout)
                self.assertIn(f'"{born}"', Cli(self, sandbox)("users", "show", "hdur00112", env={"TZ": zone}).stdout)

    def test_an_instant_is_on_the_desks_clock(self):
        sandbox = start_sandbox(self)
        for instant, shown in INSTANTS.items():
            cycle = sandbox.call("POST", BASE + "/billingCycleSpecification", {"name": "Essai", "validFor": {"startDateTime": instant}}).json
            for zone, expected in zip(ZONES, shown):
                with self.subTest(instant=instant, zone=zone):
                    self.assertIn(expected, Cli(self, sandbox)("accounts", "show", "cycle", cycle["id"], language="fr",
                                                               as_json=False, env={"TZ": zone}).stdout)
