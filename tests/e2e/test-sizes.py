"""From half a laptop's screen to a large one: panes, columns, and what is remembered of them."""

import unittest

from cli import Cli
from sandbox import Sandbox
from window import BUTTONS, Window, xdotool

SMALLEST, LARGEST = (683, 640), (1920, 1080)
HELENE, HELENE_MAIL = "Hélène Durand", "helene.durand@example.org"


class Sizes(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 60, "--pace", -1))

    def titles(self, window):
        return window.wait(lambda: window.row(HELENE) and window.rows()[0], "the list")

    def see_column(self, window, title, shown=True):
        window.wait(lambda: (window._(title) in self.titles(window)) == shown, f"the column {title!r}")

    def test_one_pane_at_a_time(self):
        window = Window(self, self.sandbox, "--open", "users", size=SMALLEST, language="es")
        window.select(HELENE)
        window.see(HELENE_MAIL, "Sandbox")
        self.assertEqual(window.rows(), [])
        self.assertLessEqual(window.frames()[0].width, SMALLEST[0])
        window.key("alt+Left")
        window.wait(lambda: window.row(HELENE), "the list")
        window.key("Down", "Down")
        window.wait(lambda: not window.row(HELENE).has("selected"), "another row")
        window.key("Return")
        window.wait(window.hides_list, "the record")
        window.key("ctrl+f")
        window.wait(lambda: window.find("Search the users", ("entry", "text")).is_on_screen, "the filter")

    def test_the_layout_is_remembered(self):
        window = Window(self, self.sandbox, "--open", "users", size=LARGEST)
        self.see_column(window, "E-mail")
        window.click("Columns")
        window.click("E-mail")
        self.see_column(window, "E-mail", False)

        def name_title():
            return next(node for node, _ in window.widgets() if node.kind == "GtkColumnViewTitle")

        left, top, width, height = window.wait(lambda: name_title().box())
        x, y = left + width - 2, top + height // 2
        xdotool("mousemove", x, y, "mousedown", 1, "mousemove", x - 20, y, "mousemove", left + 150, y, "mouseup", 1)
        window.wait(lambda: abs(name_title().box()[2] - 150) < 12, "a narrower column")
        window.select(HELENE)
        window.key("F9")
        window.wait(window.hides_list, "the list to fold")
        window.close()

        window = Window(self, self.sandbox, home=window.home)
        window.see(HELENE_MAIL)
        self.assertTrue(window.wait(window.hides_list, "the list to be folded"))
        window.click("Show the list", roles=BUTTONS)
        self.see_column(window, "E-mail", False)
        window.wait(lambda: abs(name_title().box()[2] - 150) < 12, "the same width")
        window.click("Columns")
        window.click("_Reset the columns")
        window.wait(lambda: name_title().box()[2] > 170, "the usual width")

    def test_a_record_is_in_view_and_at_its_top(self):
        window = Window(self, self.sandbox, "--open", "users/hdur00112")

        def top_of(name):
            return window.find(name, BUTTONS).box()[1]

        window.see("Country of birth")
        top = window.wait(lambda: top_of("_Edit"))
        window.wait(lambda: window.hover(window.find("_Edit", BUTTONS)))
        xdotool("click", "--repeat", 5, "--delay", 10, 5)
        window.wait(lambda: top_of("_Edit") < top - 50, "the page to scroll")
        far = self.sandbox_user(45)
        window.open(f"users/{far}")
        window.wait(lambda: window.shows(far) and top_of("_Edit") == top, "the top of the page")
        window.wait(lambda: any(role == "table row" and node.has("selected") and 100 < node.box()[1] < 600
                                for node, role in window.widgets()), "its row")

    def sandbox_user(self, position):
        return Cli(self, self.sandbox)("users", "list").json[position]["id"]
