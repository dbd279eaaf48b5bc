"""The installed flatpak reaches files and secrets through the real portals, and in no other way."""

import os
import subprocess
import unittest
from pathlib import Path

from cli import Cli
from sandbox import Sandbox
from secret_service import start_keyring
from window import APP_ID, Window, wait_for, xdotool

STATEMENT = Path(os.environ["COMPTOIR_SOURCE"], "tests/formats/data/cfonb/crlf.cfonb")


class Portals(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        start_keyring(cls.addClassCleanup)

    def test_a_file_that_was_not_handed_over_is_out_of_sight(self):
        def check(*options):
            return subprocess.run(["flatpak", "--user", "run", *options, "--command=comptoir-cli", APP_ID,
                                   "statements", "check", STATEMENT], capture_output=True).returncode

        self.assertEqual((check(), check(f"--filesystem={STATEMENT.parent}:ro")), (1, 0))

    def test_the_file_chooser_is_the_desktop_s(self):
        window = Window(self, None, "--sandbox", "--open", "statements")
        window.see("Sample data")

        def find_chooser():
            return xdotool("search", "--onlyvisible", "--class", "xdg-desktop-portal-gtk")

        window.key("ctrl+o")
        chooser = window.wait(find_chooser, "the portal's file chooser")[-1]
        xdotool("windowfocus", "--sync", chooser, "key", "ctrl+l", "ctrl+a")
        xdotool("type", STATEMENT)
        window.wait(lambda: not find_chooser() or xdotool("key", "Return"), "the file chooser to close")
        window.see("PRLV NORVIA ENERGIE")

    def test_a_secret_is_remembered(self):
        sandbox = self.enterContext(Sandbox("--users", 20))
        name = Cli(self, sandbox)("accounts", "list", "billing").json[0]["name"]
        token = sandbox.env.pop("COMPTOIR_ACCOUNTS_TOKEN")
        window = Window(self, sandbox, "--open", "accounts")
        window.wait(lambda: [node for node, role in window.widgets() if role == "password text"], "the sign-in")[0] \
            .queryEditableText().setTextContents(token)
        window.click("_Sign in")
        window.see(name)
        keyring = window.home / f".var/app/{APP_ID}/data/keyrings/default.keyring"
        wait_for(keyring.exists, "the flatpak's own keyring")
        window.close()
        self.assertNotIn(token.encode(), keyring.read_bytes())
        Window(self, sandbox, "--open", "accounts", home=window.home).see(name)
