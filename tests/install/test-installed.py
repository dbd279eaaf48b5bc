"""What must hold however Comptoir was installed. tests/install/check runs it."""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import pyatspi

from cli import Cli
from sandbox import Sandbox
from window import APP_ID, Window, wait_for

SAMPLES = Path(os.environ["COMPTOIR_SOURCE"], "tests/formats/data")
STATEMENT, LABEL = SAMPLES / "cfonb/crlf.cfonb", "PRLV NORVIA ENERGIE"


def applications():
    return [app for app in pyatspi.Registry.getDesktop(0) if app is not None and app.name.lower().endswith("comptoir")]


class Installed(unittest.TestCase):
    def test_the_command_line_speaks_french_and_spanish(self):
        cli = Cli(self)
        for language, wanted in (("fr", "relevé"), ("es", "extracto")):
            self.assertIn(wanted, cli("--help", language=language, as_json=False).stdout)
        self.assertEqual(cli("statements", "check", STATEMENT).json, {"statements": 1, "transactions": 2, "balanced": True})

    def test_the_command_line_reaches_a_sandbox_of_its_own_or_another(self):
        self.assertTrue(Cli(self)("--sandbox", "accounts", "list", "billing").json)
        with Sandbox("--users", 20) as sandbox:
            self.assertTrue(Cli(self, sandbox)("accounts", "list", "billing").json)

    def test_the_window_has_the_data_of_the_command_line(self):
        cli = Cli(self)
        made = cli("--sandbox", "accounts", "create", "billing", "--set", "name=Atelier Ñandú", "--set", "owner-id=1",
                   "--set", "owner-name=Ñandú").json
        Window(self, None, "--sandbox", "--open", f"accounts/{made['id']}", home=cli.home).see("Atelier Ñandú")

    def test_the_running_window_takes_files_and_sections(self):
        window = Window(self, None, "--sandbox", "--open", "users")
        window.run(STATEMENT)
        window.see(LABEL)
        window.run("--open", "accounts")
        window.see_no(LABEL)
        self.assertEqual([app.childCount for app in applications()], [1])

    def test_a_double_click_on_a_statement_starts_the_window(self):
        path = shutil.copy(STATEMENT, Path(self.enterContext(tempfile.TemporaryDirectory()), "relevé 1.cfonb"))
        subprocess.run(["gio", "open", path], check=True,
                       env={**os.environ, "XDG_DATA_DIRS": os.environ["COMPTOIR_TEST_EXPORTS"] + ":/usr/share"})
        self.addCleanup(wait_for, lambda: not applications(), "the window to close")
        self.addCleanup(subprocess.run, ["gapplication", "action", APP_ID, "quit"], check=True)
        # The desktop starts it, so it is read over the bus, with no inspector.
        wait_for(lambda: any(pyatspi.findDescendant(app, lambda node: LABEL in node.name) for app in applications()), "the statement")
