"""Drives the real window through AT-SPI and the keyboard. Run it under tests/support/desktop.

Widgets are named as the source has them, in English, and looked up in the window's language:
click("_Save"). A message with a context is a pair: ("outcome", "Done"). Data passes through as it is.
"""

import gettext
import os
import re
import subprocess
import tempfile
import time
from pathlib import Path

import pyatspi
from gi.repository import GLib

from cli import LOCALES

PATIENCE = int(os.environ.get("COMPTOIR_TEST_PATIENCE", 90))
# A busy machine may take longer over one call than the usual limit allows.
pyatspi.setTimeout(PATIENCE * 1000, PATIENCE * 1000)
APP_ID = "org.comptoir.Comptoir"
BUTTONS = ("push button", "toggle button", "page tab", "menu item", "radio menu item", "check menu item", "link")
ENTRIES = ("text", "entry", "password text")


def wait_for(condition, what="a condition", steps=1):
    deadline = time.monotonic() + PATIENCE * steps
    while True:
        try:
            if found := condition():
                return found
        except (GLib.Error, LookupError, NotImplementedError):
            pass  # A widget went away while it was being read.
        assert time.monotonic() < deadline, f"waited in vain for {what() if callable(what) else what}"
        time.sleep(0.1)


def undisturbed(read):
    """What read() gives, from the first attempt during which no widget went away."""
    return wait_for(lambda: [read()], "the window to be read")[0]


def has_place(node):
    """The pages of a stack that were never shown are in the tree too, with no size."""
    return node.queryComponent().getExtents(pyatspi.WINDOW_COORDS).width > 0


def is_sensitive(node):
    return node.getState().contains(pyatspi.STATE_SENSITIVE)


def plain(text):
    return re.sub(r"[\u00a0\u202f]", " ", text or "").replace("_", "")


def name_of(node):
    """GTK 4.8 gives the name of a button twice over."""
    return re.sub(r"^(.+) \1$", r"\1", plain(node.name))


def text_of(entry):
    text = entry.queryText()
    return text.getText(0, text.characterCount)


def xdotool(*arguments):
    return subprocess.run(["xdotool", *map(str, arguments)], capture_output=True, text=True).stdout.split()


def walk(node, rows=30):
    """Every widget below node, with only the first rows of each long list."""
    role = node.getRoleName()
    if role == "scroll bar":
        return
    yield node, role
    count = node.childCount
    for index in range(count):
        if (child := node.getChildAtIndex(index)) is None:
            continue
        if index >= rows and child.getRoleName() == "table row":
            break
        yield from walk(child, rows)


class Window:
    """window = Window(self, sandbox, "--open", "users", language="fr")

    The server is anything with a profile_file and an env, or None: then give "--sandbox", or no profile.
    It is closed when the test ends, which fails if the program wrote a warning or a critical.
    """

    def __init__(self, test, server=None, *arguments, language="fr", theme="light", size=(1024, 640), home=None,
                 env=None, command=("comptoir",)):
        self.home = Path(home or test.enterContext(tempfile.TemporaryDirectory()))
        self.catalogue = gettext.translation("comptoir", os.environ["COMPTOIR_LOCALEDIR"], [language], fallback=True)
        self._write("config/gtk-4.0/settings.ini",
                    "[Settings]\ngtk-font-name=Cantarell 11\ngtk-enable-animations=0\ngtk-cursor-blink=0\n")
        if not (self.home / "config/glib-2.0/settings/keyfile").exists():
            self._write("config/glib-2.0/settings/keyfile",
                        f"[org/comptoir/Comptoir]\nwindow-width={size[0]}\nwindow-height={size[1]}\n")
        self.env = {name: value for name, value in os.environ.items() if name != "LANGUAGE"}
        self.env.update(XDG_DATA_HOME=str(self.home / "data"), XDG_CONFIG_HOME=str(self.home / "config"),
                        XDG_CACHE_HOME=str(self.home / "cache"), LC_ALL=LOCALES.get(language, language),
                        GSETTINGS_BACKEND="keyfile", ADW_DEBUG_HIGH_CONTRAST=str(int(theme == "contrast")),
                        ADW_DEBUG_COLOR_SCHEME="prefer-dark" if theme == "dark" else "default")
        if "COMPTOIR_TEST_PRELOAD" in os.environ:
            self.env["LD_PRELOAD"] = os.environ["COMPTOIR_TEST_PRELOAD"]
        self.env.update({**(server.env if server else {}), **(env or {})})
        self.size, self.command = size, command
        self.log = tempfile.TemporaryFile("w+", errors="replace")
        profile = ["--profile-file", server.profile_file] if server else []
        self.process = subprocess.Popen([*command, *profile, *map(str, arguments)], env=self.env, cwd=self.home,
                                        stdin=subprocess.DEVNULL, stdout=self.log, stderr=self.log)
        test.addCleanup(self.close)
        self.app = self.wait(self._find_application, "the window")

    def _write(self, name, text):
        (self.home / name).parent.mkdir(parents=True, exist_ok=True)
        (self.home / name).write_text(text)

    def _find_application(self):
        for app in pyatspi.Registry.getDesktop(0):
            if app is not None and app.name.lower().endswith("comptoir") and app.childCount > 0:
                return app

    def output(self):
        self.log.seek(0)
        return self.log.read()

    def close(self):
        """Quits as the agent would, and checks that the program ended well and said nothing alarming."""
        if self.log.closed:
            return
        try:
            if self.process.poll() is None:
                self.action("quit")
            status = self.process.wait(PATIENCE)
        finally:
            self.process.kill()
            output = self.output()
            self.log.close()
        # The private bus has no notification service, and GLib says so.
        output = re.sub(r".*unable to send notifications through.*", "", output)
        assert status == 0 and not re.search(r"WARNING|CRITICAL|Sanitizer|runtime error", output), f"{status}: {output}"

    def kill(self):
        """Ends it as a crash would."""
        self.process.kill()
        self.process.wait()
        self.log.close()

    def _(self, message):
        return self.catalogue.pgettext(*message) if isinstance(message, tuple) else self.catalogue.gettext(message)

    def labelled(self, first, second):
        """A name in two parts, such as "Contacts: Add…"."""
        return self._("%s: %s") % (self._(first), self._(second))

    def wait(self, condition, what="a condition", steps=1):
        def checked():
            assert self.process.poll() is None, f"the program ended with {self.process.returncode}: {self.output()}"
            return condition()

        return wait_for(checked, lambda: f"{what} among {self.texts()} {self.output()}", steps)

    def action(self, name, *parameters):
        subprocess.run(["gapplication", "action", APP_ID, name, *parameters], check=True)

    def open(self, location):
        self.action("open", repr(location))

    def run(self, *arguments):
        """Gives a command line to the running window."""
        subprocess.run([*self.command, *map(str, arguments)], env=self.env, check=True, timeout=PATIENCE)

    def frames(self):
        """The window and its dialogs, the foremost first."""
        return [frame for frame in self.app if frame is not None][::-1] if hasattr(self, "app") else []

    def widgets(self, within=None):
        """(widget, role) in the foremost dialog, or below one widget: give a function for one that may be rebuilt."""
        return walk(within() if callable(within) else within or self.frames()[0])

    def texts(self):
        return undisturbed(lambda: [plain(name) for frame in self.frames() for node, role in walk(frame)
                                    if role == "label" and (name := node.name)])

    def look(self, name, roles, within=None):
        """The widget, or None, in the foremost dialog."""
        wanted = plain(self._(name))
        found = [node for node, role in self.widgets(within) if role in roles and name_of(node) == wanted]
        return max(found, key=has_place, default=None)

    def find(self, name, roles, within=None):
        return self.wait(lambda: self.look(name, roles, within), repr(name))

    def item(self, name):
        """A row of a list box, to look within. It is found anew each time, since a change rebuilds the rows."""
        return lambda: self.find(name, ("list item",))

    def shows(self, text):
        wanted = plain(self._(text))
        return undisturbed(lambda: any(role == "label" and wanted in plain(node.name)
                                       for frame in self.frames() for node, role in walk(frame)))

    def see(self, *texts):
        """Waits until a label holds each text."""
        for text in texts:
            self.wait(lambda: self.shows(text), repr(text))

    def see_toast(self, text):
        """A toast may last less than a look at the whole window takes, so this looks at nothing else."""
        def toasts():
            overlay = self.frames()[-1][0][0]
            return [child for child in overlay if child is not None and child.name == "AdwToastWidget"]

        self.wait(lambda: any(role == "label" and plain(self._(text)) in plain(node.name)
                              for toast in toasts() for node, role in walk(toast)), f"the toast {text!r}")

    def see_no(self, text):
        self.wait(lambda: not self.shows(text), f"the end of {text!r}")

    def see_dialogs(self, count):
        """Waits until exactly that many are open over the window."""
        self.wait(lambda: len(self.frames()) == count + 1, f"{count} open dialogs")

    def see_no_dialog(self):
        self.see_dialogs(0)

    def click(self, name, within=None):
        """Presses a button, a tab or a menu item, once it is sensitive and, menu items apart, on screen."""
        def press():
            node = self.look(name, BUTTONS, within)
            if node is None or not is_sensitive(node):
                return None
            role = node.getRoleName()
            # GTK accepts the press of a button that it has yet to show, and does nothing.
            if "menu item" not in role and not has_place(node):
                return None
            # A menu button holds the toggle that acts.
            inner = [child for child, role in walk(node) if role in BUTTONS][:2]
            target = inner[-1] if node.childCount and node[0].getRoleName() in BUTTONS else node
            return target.queryAction().doAction(0) and (node, role)

        node, role = self.wait(press, f"the button {name!r}")
        if role == "page tab":
            # GTK turns the page a moment after the press.
            self.wait(lambda: node.getState().contains(pyatspi.STATE_SELECTED), f"the page {name!r}")

    def type(self, name, text, within=None):
        """Replaces the text of an entry."""
        undisturbed(lambda: self.find(name, ENTRIES, within).queryEditableText().setTextContents(text))

    def type_to_confirm(self, text):
        """Types what a question asks for before something that cannot be undone."""
        self.type(self._("Type “%s” to confirm") % text, text)

    def read(self, name, within=None):
        return undisturbed(lambda: text_of(self.find(name, ENTRIES, within)))

    def problem(self, name):
        """What a screen reader says under a field: its problem, or else its hint."""
        return self.find(name, ENTRIES + BUTTONS).description

    def choose(self, name, option):
        """Picks an option of a chooser by its label."""
        chooser = self.find(name, BUTTONS).parent
        self.click(name)
        self.wait(lambda: chooser.childCount > 1, f"the options of {name!r}")
        if search := self.look("Search the choices", ENTRIES, chooser):
            search.queryEditableText().setTextContents(self._(option))
        self.click(option, chooser[chooser.childCount - 1])
        self.wait(lambda: chooser.childCount == 1, f"{name!r} to close")

    def rows(self, within=None):
        """The texts of the first rows of the lists in view."""
        def read():
            rows = [node for node, role in self.widgets(within) if role == "table row"]
            return [[plain(node.name) for node, role in walk(row) if role == "label"] for row in rows]

        return read() if within else undisturbed(read)

    def select(self, text, within=None):
        """Selects the row of a column view in which a cell holds the text."""
        def attempt():
            for row in [node for node, role in self.widgets(within) if role == "table row"]:
                if any(role == "label" and plain(self._(text)) in plain(node.name) for node, role in walk(row)):
                    # A row that has just come has no place on the screen yet.
                    return row.queryComponent().getSize()[1] > 0 and not self.point(row)

        self.wait(attempt, f"a row with {text!r}")

    def open_item(self, name):
        """Clicks a row of a list box until its dialog opens, since the rows may still be replaced under the pointer."""
        self.wait(lambda: len(self.frames()) > 1 or self.point(self.find(name, ("list item",))), f"the dialog of {name!r}")

    def _x_window(self):
        def is_tall(window):
            """A tooltip is an X window too."""
            return any(word.startswith("HEIGHT=") and int(word[7:]) > 100 for word in xdotool("getwindowgeometry", "--shell", window))

        return self.wait(lambda: list(filter(is_tall, xdotool("search", "--onlyvisible", "--class", "comptoir"))), "an X window")[-1]

    def hover(self, node, *commands):
        """Brings the pointer over a widget, then gives xdotool the commands."""
        box, window = node.queryComponent().getExtents(pyatspi.WINDOW_COORDS), self._x_window()
        xdotool("windowfocus", window, "mousemove", "--window", window, box.x + min(box.width // 2, 40),
                box.y + box.height // 2, *commands)

    def point(self, node, clicks=1):
        """Clicks a widget with the pointer, for those that have no action: rows, check boxes."""
        self.hover(node, "click", "--repeat", clicks, 1)

    def focus(self):
        xdotool("windowfocus", "--sync", self._x_window())

    def key(self, *keys):
        """Presses keys such as "ctrl+n" in the foremost window."""
        xdotool("windowfocus", "--sync", self._x_window(), "key", *keys)

    def write(self, text):
        """Types on the keyboard, wherever the focus is."""
        xdotool("windowfocus", "--sync", self._x_window(), "type", text)

    def see_file_chooser(self):
        self.wait(lambda: any(node.name == "GtkFileChooserWidget" for node, _ in self.widgets()), "the file chooser")

    def pick_file(self, path):
        """Answers GTK's own file chooser."""
        self.see_file_chooser()
        frame = self.frames()[0]

        def holds_path():
            return any(text_of(node).rstrip("/") == str(path) for node, role in walk(frame) if role == "text")

        def type_path():
            # A slash brings up the entry, and unlike Ctrl+L it can be pressed twice.
            self.key("slash", "ctrl+a")
            self.write(str(path))

        # A chooser that is still opening may miss keys, and would then save under another name.
        self.wait(lambda: holds_path() or type_path(), "the path in the file chooser")
        chooser = self._x_window()
        # Aimed at the chooser, since a Return too many would press a button in the window behind it.
        self.wait(lambda: frame not in self.frames() or xdotool("windowfocus", "--sync", chooser, "key", "Return"),
                  "the file chooser to close")

    def screenshot(self, path):
        subprocess.run(["import", "-window", "root", "-crop", "%dx%d+0+0" % self.size, "+repage", str(path)], check=True)
