"""Moves about the window as someone with a keyboard and a screen reader does."""

import contextlib
import time

import pyatspi
from gi.repository import GLib

from window import PATIENCE, name_of, plain

MOST_STOPS = 70
TAB, BACK_TAB = 0xff09, 0xfe20


class Keyboard:
    def __init__(self, test, window):
        self.window, self.heard = window, []
        pyatspi.Registry.registerEventListener(self._listen, "object:state-changed:focused")
        test.addCleanup(pyatspi.Registry.deregisterEventListener, self._listen, "object:state-changed:focused")

    def _listen(self, event):
        if event.detail1:
            self.heard.append(event.source)

    def _hear(self):
        while GLib.MainContext.default().iteration(False):
            pass
        return self.heard

    def move(self, key="Tab"):
        """Presses a key that moves the focus, and returns the widget that gets it."""
        self._hear().clear()
        self.window.key(key)
        return self.window.wait(self._hear, f"{key} to move the focus")[-1]

    def reach(self, name, key="Tab"):
        """Goes to the widget with that name, or with that role."""
        passed = []
        for _ in range(MOST_STOPS):
            node = self.move(key)
            with contextlib.suppress(GLib.Error):  # A widget on the way may be replaced at any time.
                passed.append(name_of(node))
                if passed[-1] == plain(self.window._(name)) or node.getRoleName() == name:
                    return node
        raise AssertionError(f"{key} never reaches {name!r}: {passed}")

    def press(self, name, key="Tab"):
        self.reach(name, key)
        self.window.key("space")

    def open(self, name):
        """A button acts a moment after its key, so this waits for the focus to enter its popover."""
        self.reach(name)
        self.move("space")

    def fill(self, name, text):
        self.reach(name)
        self.window.write(text)

    def go_round(self, keysym):
        """Presses TAB or BACK_TAB until a widget comes again, and returns those of the round."""
        stops = []
        while (node := self._strike(keysym, stops)) not in stops:
            stops.append(node)
            assert len(stops) < 4 * MOST_STOPS, f"Tab never comes round: {[name_of(stop) for stop in stops]}"
        return stops[stops.index(node):]

    def _strike(self, keysym, passed):
        """Presses a key without the cost of starting xdotool, and goes on as soon as the focus has moved."""
        self._hear().clear()
        pyatspi.Registry.generateKeyboardEvent(keysym, None, pyatspi.KEY_SYM)
        deadline = time.monotonic() + PATIENCE
        while not self._hear():
            assert time.monotonic() < deadline, f"key {keysym:x} is trapped after {[name_of(stop) for stop in passed]}"
            time.sleep(0.005)
        return self.heard[-1]
