"""A statement dragged from another program."""

import itertools
import os
import select
import subprocess
import unittest

from cases import lone_desk, open_case
from cfonb import movement, statement
from postgresql import PostgreSQL
from sandbox import Sandbox
from team import Team
from window import Window, find_x_windows, xdotool


class Drop(unittest.TestCase):
    def drop(self, window, hint):
        (path := window.home / "relevé de mars.txt").write_text(
            statement("2025-03-01", "2025-03-03", 0, [movement("2025-03-02", -1230, "CAFE DU PORT")]))
        source = self.enterContext(subprocess.Popen([os.environ["COMPTOIR_BUILD"] + "/tests/e2e/drag-source", path],
                                                    stdout=subprocess.PIPE))
        self.addCleanup(source.kill)
        handle = window.wait(lambda: find_x_windows("--onlyvisible", "--name", "drag-source"), "the source")[0]

        def is_accepted():
            xdotool("mousemove", *next(route))
            return select.select([source.stdout], [], [], 0)[0]

        # A drag starts while the pointer is still on its source.
        route = itertools.chain([(50, 50), (70, 70), (90, 90)], itertools.cycle([(470, 300), (480, 310)]))
        xdotool("mousemove", "--window", handle, 30, 30, "mousedown", 1)
        window.wait(lambda: is_accepted() and window.shows(hint), "the window to accept the file")
        xdotool("mouseup", 1)
        window.see_no(hint)

    def test_a_dropped_file_opens(self):
        window = Window(self)
        self.drop(window, "Drop to view, without adding")
        window.see("CAFE DU PORT", "-12,30 €")

    def test_a_file_that_is_dropped_on_the_library_is_added(self):
        window = Window(self, self.enterContext(Sandbox("--users", 5)), "--open", "statements")
        window.see("The library is empty")
        self.drop(window, "Drop to add to the library")
        window.see("1 mouvement a été ajouté", "Balance over time")

    def test_a_file_that_is_dropped_on_a_case_is_attached(self):
        desk = lone_desk(self)
        case = open_case(desk)
        window = Window(self, desk.server, "--open", "cases/" + case["id"], home=desk.home)
        window.see("Legal basis")
        self.drop(window, "Drop to attach to the case")
        window.see("relevé de mars.txt")
        self.assertEqual([file["name"] for file in desk("cases", "show", case["id"]).json["files"]], ["relevé de mars.txt"])

    def test_an_auditor_only_views_it(self):
        window = Window(self, Team(self, self.enterContext(PostgreSQL())).seat("aude"), "--open", "statements")
        window.see("The library is empty", "An auditor can read everything, and change nothing.")
        self.drop(window, "Drop to view, without adding")
        window.see("CAFE DU PORT")
