"""Two things at once: tabs, second windows, and a form that leaves the window usable."""

import unittest

from cli import Cli
from sandbox import Sandbox
from window import BUTTONS, Window, labels_of, name_of

HELENE, INAKI = "Hélène Durand", "Iñaki Muñoz"
HELENE_MAIL, INAKI_ID = "helene.durand@example.org", "imun00113"


class Tabs(unittest.TestCase):
    def start(self, *arguments, **options):
        if not hasattr(self, "sandbox"):
            self.sandbox = self.enterContext(Sandbox("--users", 20, "--pace", -1))
        self.window = Window(self, self.sandbox, *arguments, **options)
        return self.window

    def tabs(self):
        return [(name_of(node), node.has("selected")) for node, role in self.window.widgets()
                if role == "page tab" and node.parent.parent.parent.kind == "GtkNotebook" and node.is_on_screen]

    def see_tabs(self, *tabs):
        self.window.wait(lambda: self.tabs() == list(tabs), f"the tabs {tabs}")

    def point(self, text, button):
        self.window.wait(lambda: (row := self.window.row(text)) and self.window.try_point(row, button=button), text)

    def see_titles(self, *titles):
        self.window.wait(lambda: [frame.name for frame in self.window.frames()] == list(titles), f"the windows {titles}")

    def test_tabs_and_windows_come_back(self):
        window = self.start("--open", "users/hdur00112")
        window.see(HELENE_MAIL)
        self.point(INAKI, button=2)
        self.see_tabs((HELENE, False), (INAKI, True))
        window.key("ctrl+Tab")
        self.see_tabs((HELENE, True), (INAKI, False))
        window.select(HELENE)
        window.key("ctrl+shift+Return")
        self.see_titles(HELENE, "Comptoir")
        window.close()

        window = self.start(home=window.home)
        self.see_titles(HELENE, "Comptoir")
        window.click("Mask personal data")
        self.see_titles(window._("Users"), "Comptoir")
        window.key("ctrl+w")
        self.see_titles("Comptoir")
        self.see_tabs((window._("Users"), True), (window._("Users"), False))
        window.click("Mask personal data")
        self.see_tabs((HELENE, True), (INAKI, False))
        window.key("ctrl+w")
        self.see_tabs()
        window.see(INAKI_ID)
        window.see_no(HELENE_MAIL)

    def test_another_profile_leaves_nothing(self):
        window = self.start("--open", "users/hdur00112")
        window.select(HELENE)
        window.key("ctrl+Return")
        self.see_tabs((HELENE, False), (HELENE, True))
        window.select(INAKI)
        window.key("ctrl+shift+Return")
        self.see_titles(INAKI, "Comptoir")
        window.run("--sandbox", "--open", "journal")
        self.see_titles("Comptoir")
        self.see_tabs()
        window.see_no(HELENE_MAIL)

    def test_the_menu_of_a_row_acts_on_that_row(self):
        window = self.start("--open", "users/hdur00112")
        window.see(HELENE_MAIL)
        self.point(INAKI, button=3)
        window.click("Open in a new _tab")
        self.see_tabs((HELENE, False), (INAKI, True))
        window.see(INAKI_ID, "Country of birth")
        self.point(INAKI, button=3)
        window.click("_Edit", roles=("menu item",))
        self.assertEqual(window.read("First name"), "Iñaki")

    def test_ctrl_enter_in_the_search_opens_a_tab(self):
        window = self.start("--open", "users/hdur00112")
        window.see(HELENE_MAIL)
        window.key("ctrl+k")
        window.type("Search everything", INAKI_ID)
        window.key("ctrl+Return")
        self.see_tabs((HELENE, False), (INAKI, True))

    def test_a_form_waits_while_something_is_looked_up(self):
        window = self.start("--open", "users/hdur00112")
        window.click("_Edit")
        window.type("City", "Lons-le-Saunier")
        form = window.frames()[0]
        window.key("ctrl+k")
        window.behind.add(form)
        window.type("Search everything", INAKI_ID)
        window.key("Return")
        window.see(INAKI_ID, window._("Back to the form: %s") % form.name)

        window.key("ctrl+q")
        window.behind.clear()
        window.see("Finish or cancel this form before quitting.")
        self.assertEqual(window.read("City"), "Lons-le-Saunier")
        window.click("_Save")
        window.see_no_dialog()
        cli = Cli(self, self.sandbox, window.home)
        self.assertEqual([entry["target"] for entry in cli.journal()], ["hdur00112"])

    def test_one_form_for_one_draft_and_its_tab_stays(self):
        window = self.start("--open", "users/hdur00112")
        window.select(HELENE)
        window.key("ctrl+Return")
        self.see_tabs((HELENE, False), (HELENE, True))
        window.key("ctrl+n")
        window.type("First name", "Zoé")
        form = window.frames()[0]
        for key, note in (("ctrl+n", "This form was already open. Finish or cancel it before starting another."),
                          ("ctrl+w", "Finish or cancel this form before closing the page that it came from.")):
            window.key("F4")
            window.behind.add(form)
            window.find(window._("Back to the form: %s") % form.name, BUTTONS)
            window.key(key)
            window.behind.clear()
            window.wait(lambda: window._(note) in labels_of(form), note)
            window.see_dialogs(1)
        self.assertEqual(window.read("First name"), "Zoé")
