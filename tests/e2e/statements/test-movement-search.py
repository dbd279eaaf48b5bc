"""The filters of the library's movements, in the real window."""

import datetime
import unittest

from cfonb import movement, statement
from cli import Cli
from sandbox import Sandbox
from window import Window


class MovementSearch(unittest.TestCase):
    def test_months_and_families(self):
        this = datetime.date.today().replace(day=1)
        last = this - datetime.timedelta(days=1)
        earlier = last.replace(day=1) - datetime.timedelta(days=1)
        sandbox = self.enterContext(Sandbox("--users", 1))
        cli = Cli(self, sandbox)
        (path := cli.home / "months.cfonb").write_text(statement(str(earlier.replace(day=1)), str(this), 0, [
            movement(str(earlier), -100, "ANCIEN"), movement(str(last.replace(day=1)), -200, "PREMIER", code="62"),
            movement(str(last), -300, "DERNIER"), movement(str(this), -400, "RECENT", code="64")]))
        cli("library", "import", path)
        window = Window(self, sandbox, "--open", "statements/movements", home=cli.home, language="en")

        def see(*labels):
            window.wait(lambda: tuple(row[1] for row in window.rows() if "€" in row[-1]) == labels, labels)

        window.choose("Operation", ("operation family", "Fees"))
        see("RECENT", "PREMIER")
        window.click("Operation")
        window.click("All operations")
        window.choose("Period", "Last month")
        see("DERNIER", "PREMIER")
        window.click("Amounts and dates")
        self.assertEqual([window.read("Booked from"), window.read("Booked until")], [f"01/{last:%m/%Y}", f"{last:%d/%m/%Y}"])

        # Typed dates are no month any more, and go with their rows.
        window.type("Booked from", f"02/{last:%m/%Y}")
        see("DERNIER")
        window.see_no("Last month")
        window.click("Amounts and dates")
        see("RECENT", "DERNIER", "PREMIER", "ANCIEN")

        window.choose("Period", f"{earlier:%B %Y}")
        see("ANCIEN")

        window.click("Period")
        window.click("Any date")
        window.type("Search the movements", "3,00 €")
        see("DERNIER")
