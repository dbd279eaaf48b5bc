"""Every screen under a pseudo-locale: no text escapes gettext, and no control lacks a name."""

import os
import re
import tempfile
import unittest
from pathlib import Path
from unittest import mock

import pseudo
from tour import Tour
from window import BUTTONS, ENTRIES, Window, walk

CONTROLS = BUTTONS + ENTRIES + ("check box", "radio button", "combo box", "slider", "spin button", "progress bar", "tree table")
TYPE_NAME = re.compile(r"\b(Gtk|Adw|Cpt)[A-Z]\w+")
# Our name, a format's, each language under its own, and a name that GTK's French catalogue lacks.
FIXED = "Comptoir CFONB Français Español English Sidebar"


def describe(node):
    return " > ".join(f"{each.getRoleName()} {each.name!r}" for each in (node.parent.parent, node.parent, node)) + str(
        [child.name for child, role in walk(node) if role == "label"][:2])


class Audit:
    @classmethod
    def setUpClass(cls):
        folder = cls.enterClassContext(tempfile.TemporaryDirectory())
        pseudo.compile_catalogue(folder)
        cls.enterClassContext(mock.patch.dict(os.environ, COMPTOIR_LOCALEDIR=folder))
        cls.known = pseudo.library_words() | pseudo.words_of(FIXED)

    def setUp(self):
        super().setUp()
        self.texts, self.nameless = {}, {}

    def read_screen(self):
        texts, nameless = [], []
        for node, role in walk(self.window.frames()[0], rows=3):
            name = node.name
            texts.append(TYPE_NAME.sub("", name))
            # The close button of a tab is libadwaita's own.
            if role in CONTROLS and node.parent.name != "AdwTab":
                texts.append(TYPE_NAME.sub("", node.description))
                texts += [value.split(":", 1)[1] for value in node.getAttributes() if value.startswith("placeholder-text:")]
                if not name.strip() or TYPE_NAME.search(name):
                    nameless.append(describe(node))
        return texts, nameless

    def visit(self, name):
        texts, nameless = self.window.wait(self.read_screen, name)
        self.texts.update(dict.fromkeys(texts, name))
        if name != "shortcuts":  # That window's controls are GTK's own.
            self.nameless.update(dict.fromkeys(nameless, name))

    def untranslated(self, data):
        return [f"{screen}: {text!r} {sorted(words)}" for text, screen in self.texts.items()
                if (words := pseudo.unmarked_words(text) - self.known - data)]


class EveryScreen(Audit, Tour, unittest.TestCase):
    def tearDown(self):
        self.sandbox.clear_faults()
        data = pseudo.served_words(self.sandbox) | pseudo.stored_words(self.cli.home)
        data |= pseudo.words_of(self.sandbox.profile["profile"]["name"], *self.typed)
        if self.sandbox.requests("POST", "bankStatement"):  # A SOAP call cannot be sent twice.
            data |= pseudo.words_of(*pseudo.values_of(self.statements("search")))
        faults = self.untranslated(data) + [f"{screen}: no name: {control}" for control, screen in self.nameless.items()]
        self.assertFalse(faults, "\n" + "\n".join(faults))
        self.assertTrue(any("⟦" in text for text in self.texts))


class PlantedFaults(Audit, unittest.TestCase):
    def test_both_kinds_are_found(self):
        template = Path(os.environ["COMPTOIR_SOURCE"], "ui/shell/window.ui").read_text()
        template = template.replace(' translatable="yes">Welcome to Comptoir<', ">Hello there<")
        template = template.replace(' translatable="yes">_Import a profile…<', "><")
        spoilt = Path(self.enterContext(tempfile.TemporaryDirectory()), "window.ui")
        spoilt.write_text(template)
        self.window = Window(self, env={"G_RESOURCE_OVERLAYS": f"/org/comptoir/Comptoir/shell/window.ui={spoilt}"})
        self.window.see("Hello there")
        self.visit("welcome")
        self.assertTrue(any("'Hello there'" in fault for fault in self.untranslated(set())))
        self.assertEqual([control.split(" > ")[-1].split(" '")[0] for control in self.nameless], ["push button"])
