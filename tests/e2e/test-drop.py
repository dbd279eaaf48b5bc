"""A statement dragged from another program."""

import os
import subprocess
import unittest

from cfonb import movement, statement
from window import Window, xdotool


class Drop(unittest.TestCase):
    def test_a_dropped_file_opens(self):
        window = Window(self)
        (path := window.home / "relevé de mars.txt").write_text(
            statement("2025-03-01", "2025-03-03", 0, [movement("2025-03-02", -1230, "CAFE DU PORT")]))
        source = self.enterContext(subprocess.Popen([os.environ["COMPTOIR_BUILD"] + "/tests/e2e/drag-source", path]))
        self.addCleanup(source.kill)
        handle = window.wait(lambda: xdotool("search", "--onlyvisible", "--name", "drag-source"), "the source")[0]

        def drag():
            xdotool("mousemove", "--window", handle, 30, 30, "mousedown", 1)
            for step in range(1, 12):
                xdotool("mousemove", 30 + 40 * step, 30 + 25 * step, "sleep", 0.05)
            xdotool("mouseup", 1)
            return window.shows("CAFE DU PORT")

        window.wait(lambda: window.shows("CAFE DU PORT") or drag(), "the dropped statement")
        window.see("-12,30 €")
