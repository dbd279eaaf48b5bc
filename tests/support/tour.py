"""The steps of the tour in tests/e2e/tour, which audits every screen, tab, menu, form and dialog of the window."""

import inspect
import json
import os
import re
import tempfile
from pathlib import Path

import pictures
import pseudo
from audit import Audit
from cli import Cli, last_days
from payments import sample_order
from sandbox import Sandbox
from window import BUTTONS, Window

SOURCE = Path(os.environ["COMPTOIR_SOURCE"])
TEMPLATES = sorted(SOURCE.glob("ui/*/*.ui"))
RESOURCES = "/org/comptoir/Comptoir"
# What each case of the tour saw, for test-nothing-left-out. ./dev test empties it first.
RECORDS = Path(os.environ["COMPTOIR_BUILD"], "tour-records")


def record_path(file, case):
    return RECORDS / f"{Path(file).stem}.{case}.json"


class Tour(Audit):
    """The keys in options go to each Window."""

    # GLib tells of each resource that it takes from an overlay.
    options = {"env": {"G_RESOURCE_OVERLAYS": ":".join(
        f"{RESOURCES}/{folder.name}={folder}" for folder in {path.parent for path in TEMPLATES})}}
    if pictures.FOLDER:
        options |= {"language": pictures.LANGUAGE, "theme": pictures.THEME}

    @classmethod
    def setUpClass(cls):
        if not pictures.FOLDER:
            super().setUpClass()

    def setUp(self):
        super().setUp()
        self.sandbox = self.enterContext(Sandbox("--users", 20, "--statements", 12, "--pace", -1))
        self.cli = Cli(self, self.sandbox)
        self.typed = []  # by the agent, on the keyboard or in a file
        self.too_large = []

    def visit(self, name, popover=None):
        if pictures.FOLDER:
            self.too_large += pictures.take(self.window, f"{type(self).__name__} {name}", popover is not None)
        else:
            super().visit(name, popover)

    def tearDown(self):
        if pictures.FOLDER:
            self.assertEqual(self.too_large, [])
            return
        RECORDS.mkdir(exist_ok=True)
        record_path(inspect.getfile(type(self)), self._testMethodName).write_text(json.dumps(
            {"texts": list(self.texts), "templates": re.findall(r"Mapped file '(.*\.ui)'", self.window.output())}))
        self.sandbox.clear_faults()
        data = pseudo.served_words(self.sandbox) | pseudo.stored_words(self.cli.home)
        data |= pseudo.words_of(self.sandbox.profile["profile"]["name"], *self.typed)
        if self.sandbox.requests("POST", "bankStatement"):  # A SOAP call cannot be sent twice.
            data |= pseudo.words_of(*pseudo.values_of(self.statements("search")))
        if any(self.cli.home.rglob("library.db")):  # It stores its movements packed.
            data |= pseudo.words_of(*pseudo.values_of(self.cli("library", "search", "", "--limit", 1000).json))
        faults = self.untranslated(data) + [f"{screen}: no name: {control}" for control, screen in self.nameless.items()]
        faults += [f"{control} is out of Tab’s reach" for control in self.out_of_reach()]
        if faults:
            self.fail("\n" + "\n".join(faults))
        self.assertTrue(any("⟦" in text for text in self.texts))

    def start(self, location):
        self.window = Window(self, self.sandbox, "--open", location, home=self.cli.home, **self.options)
        return self.window

    def file(self, name, content):
        self.typed += [name, re.sub(r"\d", " ", content.decode())]
        path = Path(self.enterContext(tempfile.TemporaryDirectory()), name)
        path.write_bytes(content)
        return path

    def stop(self, name, *texts, popover=None):
        self.window.see(*texts)
        self.visit(name, popover)

    def switch(self, name):
        """Presses a tab or a toggle."""
        button = self.window.find(name, BUTTONS)
        self.window.click(name)
        self.window.wait(lambda: button.has("pressed") or button.has("selected"), name)
        for page in button.related("controller_for"):
            self.window.wait(lambda: page.children[0].width > 0, f"the page of {name!r}")

    def tabs(self, name, *tabs):
        for tab in tabs:
            self.switch(tab)
            self.stop(f"{name}, {tab if isinstance(tab, str) else tab[1]}")

    def menu(self, button):
        """The popover is a child of the button, or of the chooser around it, while it shows."""
        def children():
            return [*node.children, *node.parent.children]

        node = self.window.find(button, BUTTONS)
        closed = children()
        self.window.click(button)
        popover = self.window.wait(lambda: [child for child in children() if child not in closed][0], f"the menu {button!r}")
        self.stop(f"menu {button}", popover=popover)
        self.window.key("Escape")
        self.window.wait(lambda: popover.is_gone, "Escape to close the menu")

    def enter(self, name, opener, *texts):
        """Opens a dialog with a button, or by calling a function. One with no name is only passed through."""
        before = self.window.frames()
        opener() if callable(opener) else self.window.click(opener)
        self.window.wait(lambda: self.window.frames()[0] not in before, name or "a dialog")
        if name:
            self.stop(name, *texts)

    def answer(self, button):
        """Presses a button that closes the foremost dialog."""
        dialog = self.window.frames()[0]
        self.window.click(button)
        self.window.wait(lambda: dialog.is_gone, f"{button!r} to close the dialog")

    def leave(self):
        dialog = self.window.frames()[0]
        self.window.key("Escape")
        self.window.wait(lambda: dialog.is_gone, "Escape to close the dialog")

    def dialog(self, name, opener, menu=None):
        if menu:
            self.window.click(menu)
        self.enter(name, opener)
        self.leave()

    def type(self, field, text):
        self.typed.append(text)
        self.window.type(field, text)

    def order_payment(self, amount="1207.50"):
        return self.cli(*sample_order(self.sandbox, amount)).json["id"]

    def statements(self, verb):
        return self.cli("statements", verb, *last_days(60)).json
