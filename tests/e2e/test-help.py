"""F1 and Help, in the real window. tests/install/check also runs the first case on an installed Comptoir."""

import tempfile
import unittest
from pathlib import Path

from browser import Browser
from window import Window


class Help(unittest.TestCase):
    def setUp(self):
        self.home = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def test_the_guide_opens_in_the_preferred_language(self):
        browser = Browser(self.home / "data", self.home / "config")
        settings = self.home / "config/glib-2.0/settings/keyfile"
        settings.parent.mkdir(parents=True)
        settings.write_text("[org/comptoir/Comptoir]\nlanguage='es'\n")
        window = Window(self, None, "--sandbox", "--open", "users", home=self.home, language="es", env={"LC_ALL": "fr_FR.UTF-8"})

        window.click("Main menu")
        window.click("_Help")
        self.assertIn('<html lang="es">', window.wait(browser.take_page, "the guide, from the menu"))
        window.key("ctrl+comma")
        window.see_dialogs(1)
        window.key("F1")
        self.assertIn('<html lang="es">', window.wait(browser.take_page, "the guide, from a dialog"))

    def test_a_missing_guide_or_browser_is_reported(self):
        guide = self.home / "help/C/comptoir/index.html"
        guide.parent.mkdir(parents=True)
        # The computer's own browser must not be found.
        (self.home / "system").mkdir()
        for name in "glib-2.0", "icons", "mime":
            (self.home / "system" / name).symlink_to(Path("/usr/share", name))
        window = Window(self, home=self.home, env={"COMPTOIR_HELPDIR": str(self.home / "help"), "XDG_DATA_DIRS": str(self.home / "system")})

        window.key("F1")
        window.see("The help could not be opened", str(self.home / "help"))
        window.click("_Close")
        window.see_no_dialog()
        guide.write_text("<!DOCTYPE html>\n")
        window.key("F1")
        window.see("The file or link could not be opened")
