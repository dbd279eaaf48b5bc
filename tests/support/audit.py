"""Checks a screen under a pseudo-locale: no text escapes gettext, and each control has a name and is reached by Tab."""

import os
import re
import tempfile
import unittest
from unittest import mock

import pseudo
from keyboard import BACK_TAB, TAB, Keyboard
from window import BUTTONS, ENTRIES, is_sensitive, labels_of, name_of

CONTROLS = BUTTONS + ENTRIES + ("check box", "radio button", "combo box", "slider", "spin button", "progress bar", "tree table")
TYPE_NAME = re.compile(r"\b(Gtk|Adw|Cpt)[A-Z]\w+")
# Our name, a format's, each language under its own, and a name that GTK's French catalogue lacks.
FIXED = "Comptoir CFONB CSV XLSX Français Español English Sidebar"


def describe(node):
    return " > ".join(map(repr, (node.parent.parent, node.parent, node))) + str(labels_of(node)[:2])


def in_view(node, hidden, sensitive=True):
    """(widget, whether it is sensitive), without the pages of other tabs or all the rows of a list."""
    if node in hidden:
        return
    if node.role != "label":
        sensitive = sensitive and is_sensitive(node)
        if node.role == "page tab" and not node.has("selected"):
            hidden.update(node.related("controller_for"))
    yield node, sensitive
    for child in node.children[:3 if node.kind == "GtkColumnListView" else None]:
        yield from in_view(child, hidden, sensitive)


def is_tab_stop(node):
    """Arrows move among radio buttons and among the tabs of files, a file has a close button beside that of its tab,
    the window's tabs have Ctrl+Tab and Ctrl+W, and the desktop has its own keys for the buttons of the title bar."""
    if any(outer.role == "page tab list" and outer.parent.parent.kind == "GtkNotebook" for outer in node.ancestors()):
        return False
    if node.kind == "AdwTab" and not node.has("selected"):
        return False
    return node.role not in ("radio button", "progress bar") and node.parent.kind not in ("AdwTab", "GtkWindowControls") and node.width > 0


class Audit(unittest.TestCase):
    """visit() notes the faults of what self.window shows."""

    @classmethod
    def setUpClass(cls):
        folder = cls.enterClassContext(tempfile.TemporaryDirectory())
        pseudo.compile_catalogue(folder)
        cls.enterClassContext(mock.patch.dict(os.environ, COMPTOIR_LOCALEDIR=folder))
        cls.known = pseudo.library_words() | pseudo.words_of(FIXED)

    def setUp(self):
        self.texts, self.nameless, self.controls = {}, {}, {}
        self.reached, self.keyboard = {TAB: set(), BACK_TAB: set()}, None

    def read_screen(self, scope):
        texts, nameless, stops = [], [], []
        for node, sensitive in in_view(scope, set()):
            texts.append(TYPE_NAME.sub("", node.name))
            if node.role in CONTROLS:
                texts += [TYPE_NAME.sub("", node.description()), "" if node.name else name_of(node),
                          node.placeholder() if node.role in ENTRIES else ""]
                if not name_of(node).strip() or TYPE_NAME.search(node.name):
                    nameless.append(describe(node))
                if sensitive and is_tab_stop(node):
                    stops.append(node)
        return texts, nameless, stops

    def visit(self, name, popover=None):
        def read():
            scope = popover or self.window.frames()[0]
            return scope.is_on_screen and scope.width > 0 and self.read_screen(scope)

        texts, nameless, stops = self.window.wait(read, name)
        self.texts.update(dict.fromkeys(texts, name))
        if name not in ("shortcuts", "about"):  # Their controls are the libraries' own.
            self.nameless.update(dict.fromkeys(nameless, name))
            if len(stops) > 1 and not self.controls.keys() >= set(stops):
                self.go_round(name, set(stops) - self.controls.keys())

    def go_round(self, name, new_stops):
        """The pages of a stack with no tabs stay in the tree once shown, so a control may be reached at any stop."""
        self.keyboard = self.keyboard or Keyboard(self, self.window)
        self.window.focus()
        for key, reached in self.reached.items():
            # The focus also moves by itself, as when a dialog has just closed, which can cut a round short.
            for _ in range(2):
                paths = self.keyboard.go_round(key)
                self.window.frames()
                for node in filter(None, map(self.window.inspector.nodes.get, paths)):
                    reached.update([node, *node.ancestors()])
                if reached >= new_stops:
                    break
        self.controls.update({node: f"{name}: {node}" for node in new_stops if not node.is_gone})

    def untranslated(self, data):
        return [f"{screen}: {text!r} {sorted(words)}" for text, screen in self.texts.items()
                if (words := pseudo.unmarked_words(text) - self.known - data)]

    def out_of_reach(self):
        return [control for node, control in self.controls.items() if any(node not in reached for reached in self.reached.values())]
