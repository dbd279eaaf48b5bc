"""The Month end tab."""

import unittest

from cfonb import movement
from cli import Cli
from month_end import IBAN, add_march, add_statement, close, read_pdf
from stub import Stub
from team import Team, TeamCase
from window import BUTTONS, Window, is_sensitive


class MonthEnd(unittest.TestCase):
    def test_a_month_is_mended_closed_saved_and_reopened(self):
        cli = Cli(self, self.enterContext(Stub(lambda request: (404, {}))))
        add_statement(cli, "february.txt", "2025-01-31", "2025-02-28", 90000, [movement("2025-02-10", 10000, "VIR ANCIEN")])
        add_march(cli)
        window = Window(self, cli.server, "--open", "reconciliation/month-end", home=cli.home, language="en")
        window.see("Not ready")
        window.choose("Bank account", "…" + IBAN[-7:])
        window.see("the statements end on")
        window.type("Day of the statement", "30/04/2025")
        window.click("Previous month")
        window.see("€1,377.48")
        self.assertFalse(is_sensitive(window.look("Close…", BUTTONS)))
        window.click("Start on that day")
        window.see("Ready to close", "€1,077.48", "2 items are still open")

        window.click("Close…")
        window.see("Close this period?", "Items carried forward")
        window.click("Close the period")
        window.see_toast("Period closed")
        window.see("Closed up to")
        window.click("Closed periods")
        window.click("Reopen…")
        window.type("Reason", "Relevé corrigé")
        window.click("Reopen")
        window.see("Reopened by", "Ready to close")
        self.assertEqual(cli.journal("action")[:2], ["period-reopen", "period-close"])

        window.click(window.labelled("1 Feb 2025 – 31 Mar 2025", "PDF"))
        window.pick_file(cli.home / "march.pdf")
        window.wait((cli.home / "march.pdf").exists)
        self.assertLessEqual({"State Reopened", "Balance at the bank €1,377.48", "Reason Relevé corrigé"}, set(read_pdf(cli.home / "march.pdf")))


class Review(TeamCase):
    def test_a_supervisor_grants_a_closing(self):
        team = Team(self, self.server, self.enterContext(Stub(lambda request: (404, {}))))
        add_march(ana := team.desk("ana"))
        window = Window(self, team.seat("sofia"), "--open", f"reconciliation/month-end/{IBAN}/2025-03-31", language="en")
        window.see("Close…")
        close(ana, status=5)
        window.see("Request 1, made by ana, waits for your decision.")
        window.see_no("Close…")
        window.click("Show the request")
        window.click("_Grant…")
        window.see("Grant this request?")
        self.assertEqual(ana("reconciliation", "periods").json, [])
        window.click("Close the _period")
        window.see("Prepared by ana, and reviewed by sofia.")
        window.see_no("made by ana")
        self.assertEqual([(period["prepared-by"], period["reviewed-by"]) for period in ana("reconciliation", "periods").json], [("ana", "sofia")])
