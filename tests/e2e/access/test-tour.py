"""Every screen under a pseudo-locale: no text escapes gettext, and each control has a name and is reached by Tab."""

import html
import os
import re
import tempfile
import unittest
from pathlib import Path
from unittest import mock

import pyatspi
from gi.repository import GLib

import pseudo
from keyboard import BACK_TAB, TAB, Keyboard
from tour import Tour, pages_of
from window import BUTTONS, ENTRIES, Window, undisturbed, walk

SOURCE = Path(os.environ["COMPTOIR_SOURCE"])
TEMPLATES = sorted(SOURCE.glob("ui/*/*.ui"))
RESOURCES = "/org/comptoir/Comptoir"
CONTROLS = BUTTONS + ENTRIES + ("check box", "radio button", "combo box", "slider", "spin button", "progress bar", "tree table")
TYPE_NAME = re.compile(r"\b(Gtk|Adw|Cpt)[A-Z]\w+")
# Our name, a format's, each language under its own, and a name that GTK's French catalogue lacks.
FIXED = "Comptoir CFONB Français Español English Sidebar"
# The desktop has its own keys for these.
TITLE_BUTTONS = ("Réduire", "Maximiser", "Fermer")


def describe(node):
    return " > ".join(f"{each.getRoleName()} {each.name!r}" for each in (node.parent.parent, node.parent, node)) + str(
        [child.name for child, role in walk(node) if role == "label"][:2])


def in_view(node, hidden, sensitive=True):
    """(widget, role, whether it is sensitive), without the pages of other tabs or all the rows of a list."""
    role = node.getRoleName()
    if role == "scroll bar" or node in hidden:
        return
    if role == "filler" and node.name == "AdwToastWidget":
        # It comes and goes by the clock, so app/test-buttons checks the name of its button.
        yield from ((child, kind, False) for child, kind in walk(node) if kind == "label")
        return
    if role != "label":
        state = node.getState()
        sensitive = sensitive and state.contains(pyatspi.STATE_SENSITIVE)
        if role == "page tab" and not state.contains(pyatspi.STATE_SELECTED):
            hidden.update(pages_of(node))
    yield node, role, sensitive
    count = node.childCount
    for index in range(min(count, 3) if node.name == "GtkColumnListView" else count):
        if (child := node.getChildAtIndex(index)) is not None:
            yield from in_view(child, hidden, sensitive)


def is_tab_stop(node, role):
    """Arrows move within a group of radio buttons, and a file has a close button beside that of its tab."""
    return (role not in ("radio button", "progress bar") and node.name not in TITLE_BUTTONS and node.parent.name != "AdwTab"
            and node.queryComponent().getSize()[0] > 0)


def add_with_ancestors(node, found):
    while node is not None and node not in found:
        found.add(node)
        node = node.parent


class Audit:
    @classmethod
    def setUpClass(cls):
        folder = cls.enterClassContext(tempfile.TemporaryDirectory())
        pseudo.compile_catalogue(folder)
        cls.enterClassContext(mock.patch.dict(os.environ, COMPTOIR_LOCALEDIR=folder))
        cls.known = pseudo.library_words() | pseudo.words_of(FIXED)

    def setUp(self):
        super().setUp()
        self.texts, self.nameless, self.controls = {}, {}, {}
        self.reached, self.keyboard = {TAB: set(), BACK_TAB: set()}, None

    def read_screen(self, scope):
        texts, nameless, stops = [], [], []
        for node, role, sensitive in in_view(scope, set()):
            name = node.name
            texts.append(TYPE_NAME.sub("", name))
            if role in CONTROLS:
                texts.append(TYPE_NAME.sub("", node.description))
                texts += [value.split(":", 1)[1] for value in node.getAttributes() if value.startswith("placeholder-text:")]
                if not name.strip() or TYPE_NAME.search(name):
                    nameless.append(describe(node))
                if sensitive and is_tab_stop(node, role):
                    stops.append(node)
        return texts, nameless, stops

    def visit(self, name, popover=None):
        texts, nameless, stops = self.window.wait(lambda: self.read_screen(popover or self.window.frames()[0]), name)
        self.texts.update(dict.fromkeys(texts, name))
        if name not in ("shortcuts", "about"):  # Their controls are the libraries' own.
            self.nameless.update(dict.fromkeys(nameless, name))
            if len(stops) > 1 and not self.controls.keys() >= set(stops):
                self.go_round(name, stops)

    def go_round(self, name, stops):
        """The pages of a stack with no tabs stay in the tree once shown, so a control may be reached at any stop."""
        self.keyboard = self.keyboard or Keyboard(self, self.window)
        self.window.focus()
        for key, reached in self.reached.items():
            # The focus also moves by itself, as when a dialog has just closed, which can cut a round short.
            for _ in range(2):
                undisturbed(lambda: [add_with_ancestors(node, reached) for node in self.keyboard.go_round(key)])
                if reached >= set(stops) - self.controls.keys():
                    break
        for node in set(stops) - self.controls.keys():
            try:
                self.controls[node] = f"{name}: {node.getRoleName()} {node.name!r}" if node.parent else None
            except GLib.Error:
                pass  # It was replaced meanwhile.

    def untranslated(self, data):
        return [f"{screen}: {text!r} {sorted(words)}" for text, screen in self.texts.items()
                if (words := pseudo.unmarked_words(text) - self.known - data)]

    def out_of_reach(self):
        return [control for node, control in self.controls.items()
                if control and any(node not in reached for reached in self.reached.values())]


class EveryScreen(Audit, Tour, unittest.TestCase):
    # GLib tells of each resource that it takes from an overlay.
    options = {"env": {"G_RESOURCE_OVERLAYS": ":".join(
        f"{RESOURCES}/{folder.name}={folder}" for folder in {path.parent for path in TEMPLATES})}}
    seen, loaded, toured = set(), set(), set()

    def tearDown(self):
        self.seen.update(self.texts)
        self.loaded.update(re.findall(r"Mapped file '(.*\.ui)'", self.window.output()))
        self.toured.add(self._testMethodName)
        self.sandbox.clear_faults()
        data = pseudo.served_words(self.sandbox) | pseudo.stored_words(self.cli.home)
        data |= pseudo.words_of(self.sandbox.profile["profile"]["name"], *self.typed)
        if self.sandbox.requests("POST", "bankStatement"):  # A SOAP call cannot be sent twice.
            data |= pseudo.words_of(*pseudo.values_of(self.statements("search")))
        faults = self.untranslated(data) + [f"{screen}: no name: {control}" for control, screen in self.nameless.items()]
        faults += [f"{control} is out of Tab’s reach" for control in self.out_of_reach()]
        if faults:
            self.fail("\n" + "\n".join(faults))
        self.assertTrue(any("⟦" in text for text in self.texts))


class NothingLeftOut(unittest.TestCase):
    """Its name puts it after the tour."""

    maxDiff = None

    def setUp(self):
        if EveryScreen.toured != {name for name in vars(Tour) if name.startswith("test")}:
            self.skipTest("only a part of the tour was run")

    @staticmethod
    def was_seen(message):
        pattern = re.compile(".*".join(re.escape(f"⟦{part}⟧") for part in pseudo.FORMAT.split(message.replace("_", ""))))
        return any(pattern.search(text.replace("_", "")) for text in EveryScreen.seen)

    def test_each_template_was_loaded_and_shown(self):
        messages = {path: set(re.findall(r'name="(?!empty-)[^>]*translatable="yes"[^>]*>([^<]+)<', path.read_text())) for path in TEMPLATES}
        self.assertEqual([path for path in messages if str(path) not in EveryScreen.loaded], [])
        for path, own in messages.items():
            own = own.difference(*(texts for other, texts in messages.items() if other != path))
            with self.subTest(path.name):
                self.assertTrue(not own or any(self.was_seen(html.unescape(message)) for message in own), own)

    def test_each_question_was_asked(self):
        """Dialogs that have no template are questions."""
        sources = "".join(path.read_text() for path in SOURCE.glob("src/app/**/*.c"))
        questions = re.findall(r'\b(?:_|ngettext) \(\s*"([^"]+\?)"(?:,\s*"([^"]+)")?', sources)
        self.assertGreater(len(questions), 15)
        self.assertEqual([forms for forms in questions if not any(form and self.was_seen(form) for form in forms)], [])


class PlantedFaults(Audit, unittest.TestCase):
    def test_each_kind_is_found(self):
        template = (SOURCE / "ui/shell/window.ui").read_text()
        template = template.replace(' translatable="yes">Welcome to Comptoir<', ">Hello there<")
        template = template.replace(' translatable="yes">_Import a profile…<', "><")
        template = re.sub(">_Connect to your services</property>", r'\g<0><property name="focusable">False</property>', template)
        spoilt = Path(self.enterContext(tempfile.TemporaryDirectory()), "window.ui")
        spoilt.write_text(template)
        self.window = Window(self, env={"G_RESOURCE_OVERLAYS": f"{RESOURCES}/shell/window.ui={spoilt}"})
        self.window.see("Hello there")
        self.visit("welcome")
        self.assertTrue(any("'Hello there'" in fault for fault in self.untranslated(set())))
        self.assertEqual([control.split(" > ")[-1].split(" '")[0] for control in self.nameless], ["push button"])
        self.assertEqual(["Connect to your services" in control for control in self.out_of_reach()], [True])
