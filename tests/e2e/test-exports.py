"""Every section's list exports what the command line lists."""

import csv
import unittest

import pyatspi

from cli import Cli
from payments import FAILED, SETTLED
from sandbox import Sandbox
from window import BUTTONS, Window, name_of, xdotool


def buttons(window):
    return [node for node, role in window.widgets() if role in BUTTONS and name_of(node) == window._("Export")]


class Exports(unittest.TestCase):
    def test_each_section(self):
        sandbox = self.enterContext(Sandbox("--users", 300, "--statements", 200))
        cli = Cli(self, sandbox)
        cli("statements", "sync", "--from", "2000-01-01", "--to", "2100-01-01")
        for payment in (SETTLED, FAILED):
            cli("payments", "show", payment)
        cli("users", "block", "zndi00120")
        window = Window(self, sandbox, "--open", "journal", home=cli.home)
        for location, column, verb in [("journal", "target", ["journal", "list"]),
                                       ("accounts", "name", ["accounts", "list", "billing"]),
                                       ("payments", "id", ["payments", "list"]),
                                       ("reconciliation", "payment", ["reconciliation", "run"]),
                                       ("statements/search/e", "amount", ["library", "search", "e", "--limit", 9999])]:
            with self.subTest(location):
                expected = sorted(row[column] for row in cli(*verb).json)
                self.assertTrue(expected)
                window.open(location)
                window.wait(window.rows, "rows")
                window.click("Export")
                window.click("Plain CSV…")
                window.pick_file(path := cli.home / f"{verb[0]}.csv")
                window.wait(path.exists, "the file")
                with open(path, encoding="utf-8", newline="") as file:
                    self.assertEqual(sorted(row[column] for row in csv.DictReader(file)), expected)

    def test_a_list_inside_a_record(self):
        window = Window(self, self.enterContext(Sandbox("--users", 20)), "--open", "users/hdur00112")
        window.click(("user tab", "Activity"))
        window.click("Previous month")
        window.wait(lambda: window.texts().count(window._("Export")) == 2, "a second Export")
        button = buttons(window)[-1]
        window.wait(lambda: button.queryComponent().getExtents(pyatspi.WINDOW_COORDS).y < 615
                    or xdotool("mousemove", 800, 560, "click", "--repeat", 20, "--delay", 5, 5), "the end of the list")
        window.click("Export", button.parent)
        window.click("Plain CSV…")
        window.pick_file(path := window.home / "activity.csv")
        window.wait(path.exists, "the file")
        with open(path, encoding="utf-8", newline="") as file:
            labels = [row["label"] for row in csv.DictReader(file)]
        self.assertTrue(labels)
        window.see(*labels)
