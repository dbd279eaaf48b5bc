"""What a colleague does to the library shows by itself, and what is done in the window reaches them."""

import os
from pathlib import Path

from sandbox import Sandbox, wait_until
from team import Team, TeamCase
from window import Window

SAMPLES = Path(os.environ["COMPTOIR_SOURCE"]) / "data/samples/library"
FIRST, CORRECTED = SAMPLES / "march-1-first.cfonb", SAMPLES / "march-2-corrected.cfonb"


class Library(TeamCase):
    def test_changes_go_both_ways_and_outlast_a_lost_server(self):
        team = Team(self, self.server, self.enterContext(Sandbox("--users", 5)))
        bruno = team.desk("bruno")
        [first] = bruno("library", "import", FIRST).json
        window = Window(self, team.seat("ana"), "--open", "statements", language="en")
        window.see("€3,728.63")

        [corrected] = bruno("library", "import", CORRECTED).json
        window.see("€3,715.77", "until you choose")
        window.click("Compare…")
        window.click("Follow the right side instead")
        window.see("“march-1-first.cfonb” is followed")
        window.see_no_dialog()
        window.click("Name the account…")
        window.type(("account", "Name in Comptoir"), "Trésorerie")
        window.click("_Save")
        window.see_no_dialog()
        self.assertEqual([(account["nickname"], account["balance"]) for account in bruno("library", "accounts").json], [("Trésorerie", "3728.63")])
        bruno("library", "prefer", corrected["id"])
        window.see("“march-2-corrected.cfonb” is followed")

        # Ana cannot come back before the file has gone, so she never hears of it.
        team.sql("ALTER ROLE ana CONNECTION LIMIT 0; SELECT pg_terminate_backend (pid) FROM pg_stat_activity WHERE usename = 'ana';")
        wait_until(lambda: team.sql("SELECT count (*) FROM pg_stat_activity WHERE usename = 'ana';") == ["0"], "the cut")
        bruno("library", "remove", corrected["id"], "--yes")
        team.sql("ALTER ROLE ana CONNECTION LIMIT -1;")
        window.see_no("is followed")
        window.see("€3,728.63")

        window.open("statements/library-files")
        window.select(first["file"])
        window.click("Take out…")
        window.see("It goes from every desk of the team.")
        window.click("_Take out")
        window.see("The library is empty")
        self.assertEqual((bruno("library", "files").json, bruno.journal("agent")[0]), ([], "ana"))
