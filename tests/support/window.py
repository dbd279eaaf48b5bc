"""Drives the real window through AT-SPI, the keyboard and the pointer. Run it under tests/support/desktop.

Widgets are named as the source has them, in English, and looked up in the window's language:
click("_Save"). A message with a context is a pair: ("outcome", "Done"). Data passes through as it is.
A gesture returns once the window has taken it. Time limits, toasts' included, run only through window.timers.
"""

import gettext
import os
import re
import subprocess
import tempfile
import time
from pathlib import Path

from gi.repository import GLib

from cli import LOCALES
from inspector import Inspector, plain, walk
from sandbox import PATIENCE
from timers import preloading, timers_for

APP_ID = "org.comptoir.Comptoir"
BUTTONS = ("push button", "toggle button", "page tab", "menu item", "radio menu item", "check menu item", "link")
ENTRIES = ("text", "entry", "password text")
# By name, xdotool gives these a modifier under newer keymaps.
KEY_CODES = {"F1": 67, "F2": 68, "F4": 70, "F5": 71, "F6": 72, "F7": 73, "F8": 74, "F9": 75, "F10": 76}
HARMLESS = re.compile(r".*(unable to send notifications through"  # The private bus has no such service.
                      r"|gdk_frame_timings_).*")  # GTK 4.24 says so in any program under Xvfb.


def wait_for(condition, what="a condition", steps=1):
    deadline, pause = time.monotonic() + PATIENCE * steps, 0.01
    while True:
        try:
            if found := condition():
                return found
        except (GLib.Error, LookupError):
            pass  # A widget went away, or has yet to come.
        assert time.monotonic() < deadline, f"waited in vain for {what() if callable(what) else what}"
        time.sleep(pause)
        pause = min(pause * 1.5, 0.2)


def is_sensitive(node):
    return node.has("sensitive")


def name_of(node):
    """GTK 4.8 gives the name of a button twice over. GTK 4.24 leaves that of a menu item to its label."""
    name = node.name
    if not name and "menu item" in node.role:
        name = " ".join(label.text() for label in node.related("labelled_by"))
    return re.sub(r"^(.+) \1$", r"\1", plain(name))


def labels_of(node):
    return [plain(each.name) for each, role in walk(node) if role == "label"]


def xdotool(*arguments):
    return subprocess.run(["xdotool", *map(str, arguments)], capture_output=True, text=True, check=True).stdout.split()


def find_x_windows(*criteria):
    """xdotool fails when it finds none."""
    return subprocess.run(["xdotool", "search", *map(str, criteria)], capture_output=True, text=True).stdout.split()


class Window:
    """window = Window(self, sandbox, "--open", "users", language="fr")

    The server is anything with a profile_file and an env, or None: then give "--sandbox", or no profile.
    A second one needs another app_id. It is closed when the test ends, which fails if the program wrote a warning or a critical.
    """

    def __init__(self, test, server=None, *arguments, language="fr", theme="light", size=(1024, 640), home=None,
                 env=None, command=("comptoir",), app_id=APP_ID):
        self.home = Path(home or test.enterContext(tempfile.TemporaryDirectory()))
        self.catalogue = gettext.translation("comptoir", os.environ["COMPTOIR_LOCALEDIR"], [language], fallback=True)
        self._write("config/gtk-4.0/settings.ini", "[Settings]\ngtk-enable-animations=0\ngtk-cursor-blink=0\n"
                    f"gtk-font-name={os.environ['COMPTOIR_TEST_FONT']} 11\n")
        if not (self.home / "config/glib-2.0/settings/keyfile").exists():
            self._write("config/glib-2.0/settings/keyfile",
                        f"[org/comptoir/Comptoir]\nwindow-width={size[0]}\nwindow-height={size[1]}\n")
        self.timers, self.inspector, self._n_waits = timers_for(test, server), Inspector(), 0
        test.addCleanup(self.inspector.close)
        self.env = {name: value for name, value in os.environ.items() if name != "LANGUAGE"}
        self.env.update(XDG_DATA_HOME=str(self.home / "data"), XDG_CONFIG_HOME=str(self.home / "config"),
                        XDG_CACHE_HOME=str(self.home / "cache"), LC_ALL=LOCALES.get(language, language),
                        GSETTINGS_BACKEND="keyfile", ADW_DEBUG_HIGH_CONTRAST=str(int(theme == "contrast")),
                        ADW_DEBUG_COLOR_SCHEME="prefer-dark" if theme == "dark" else "default")
        self.env.update({**self.timers.env, **self.inspector.env, "LD_PRELOAD": preloading("timers", "window"),
                         **(server.env if server else {}), **(env or {})})
        self.size, self.app_id = size, app_id
        self.behind = set()  # a form that is set aside, or a second window: gestures and looks pass over them
        self.command = command = (*command, *[f"--gapplication-app-id={app_id}"] * (app_id != APP_ID))
        self.log = tempfile.TemporaryFile("a+", errors="replace")
        profile = ["--profile-file", server.profile_file] if server else []
        self.process = subprocess.Popen([*command, *profile, *map(str, arguments)], env=self.env, cwd=self.home,
                                        stdin=subprocess.DEVNULL, stdout=self.log, stderr=self.log)
        test.addCleanup(self.close)
        wait_for(lambda: self._check_alive() or self.inspector.connect(), "the program")
        self.wait(lambda: self.frames()[0].is_on_screen, "the window")

    def _write(self, name, text):
        (self.home / name).parent.mkdir(parents=True, exist_ok=True)
        (self.home / name).write_text(text)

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
            output = HARMLESS.sub("", self.output())
            self.log.close()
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

    def _check_alive(self):
        assert self.process.poll() is None, f"the program ended with {self.process.returncode}: {self.output()}"

    def wait(self, condition, what="a condition", steps=1):
        """Returns the first true value of condition(). Each try sees one fresh reading of the widgets."""
        def attempt():
            self._check_alive()
            try:
                self.inspector.read_tree()
                return condition()
            except ConnectionError:
                return None  # The next try says how it ended.

        self._n_waits += 1
        try:
            return wait_for(attempt, lambda: f"{what} among {self.texts()} {self.output()}", steps)
        finally:
            self._n_waits -= 1

    def action(self, name, *parameters):
        subprocess.run(["gapplication", "action", self.app_id, name, *parameters], check=True)

    def open(self, location):
        self.action("open", repr(location))

    def run(self, *arguments):
        """Gives a command line to the running window."""
        subprocess.run([*self.command, *map(str, arguments)], env=self.env, check=True, timeout=PATIENCE)

    def frames(self):
        """The window and its dialogs, the foremost first."""
        if self._n_waits == 0:
            self.inspector.read_tree()
        return [frame for frame in self.inspector.frames[::-1] if frame not in self.behind]

    def widgets(self, within=None):
        """(widget, role) in the foremost dialog, or below one widget: give a function for one that may be rebuilt."""
        frames = self.frames()
        node = within() if callable(within) else within or frames[0]
        return () if node.is_gone else walk(node)

    def texts(self):
        return [text for frame in self.frames() for text in labels_of(frame) if text]

    def look(self, name, roles, within=None):
        """The widget, or None, in the foremost dialog. The pages of a stack that are not shown come last."""
        wanted = plain(self._(name))
        found = [node for node, role in self.widgets(within) if role in roles and name_of(node) == wanted]
        return max(found, key=lambda node: (node.is_on_screen, node.width > 0), default=None)

    def find(self, name, roles, within=None):
        return self.wait(lambda: self.look(name, roles, within), repr(name))

    def item(self, name):
        """A row of a list box, to look within. It is found anew each time, since a change rebuilds the rows."""
        return lambda: self.find(name, ("list item",))

    def shows(self, text):
        wanted = plain(self._(text))
        return any(wanted in shown for shown in self.texts())

    def see(self, *texts):
        """Waits until a label holds each text."""
        missing = list(texts)

        def are_seen():
            missing[:] = [text for text in missing if not self.shows(text)]
            return not missing

        self.wait(are_seen, missing)

    def toast(self):
        return next((node for node, _ in walk(self.frames()[-1]) if node.kind == "AdwToastWidget"), None)

    def dismiss_toast(self):
        def is_dismissed():
            # The window takes an offer to undo away by itself, once it no longer holds.
            return toast.is_gone or (button := self.look("Close the message", BUTTONS, toast)) and self.press(button)

        toast = self.toast()
        self.wait(is_dismissed, "the toast's button")
        self.wait(lambda: toast.is_gone, "the toast to go")

    def see_toast(self, text):
        """Toasts take turns, so this dismisses those that come first."""
        def is_shown():
            if toast := self.toast():
                return any(plain(self._(text)) in shown for shown in labels_of(toast)) or self.dismiss_toast()

        self.wait(is_shown, f"the toast {text!r}")

    def see_no(self, text):
        self.wait(lambda: not self.shows(text), f"the end of {text!r}")

    def see_dialogs(self, count):
        """Waits until exactly that many are open over the window."""
        self.wait(lambda: len(self.frames()) == count + 1, f"{count} open dialogs")

    def see_no_dialog(self):
        self.see_dialogs(0)

    def press(self, node):
        """Returns whether the widget acted: a press is dropped when its button is hidden or replaced meanwhile."""
        # A menu button holds the toggle that acts.
        if node.children and node.children[0].role in BUTTONS:
            node = node.children[0]
        if not node.is_on_screen or not is_sensitive(node) or node.is_being_pressed:
            return False
        self.inspector.read_input().clicked.clear()
        if not node.act():
            return False
        if not node.is_button:
            return True
        # GTK clicks a button a quarter of a second after its press.
        self.wait(lambda: node.is_gone or not node.is_being_pressed, f"the click of {node}")
        return node.path in self.inspector.read_input().clicked

    def click(self, name, within=None, roles=BUTTONS):
        """Presses a button, a tab or a menu item, once it is sensitive and on screen."""
        def attempt():
            node = self.look(name, roles, within)
            return node and self.press(node) and node

        node = self.wait(attempt, f"the button {name!r}")
        if node.role == "page tab":
            self.wait(lambda: node.has("selected"), f"the page {name!r}")

    def type(self, name, text, within=None):
        """Replaces the text of an entry."""
        def attempt():
            entry = self.look(name, ENTRIES, within)
            # GTK 4.24 reads a password back as dots.
            return entry and entry.set_text(text) and (entry.text() == text or entry.role == "password text" and len(entry.text()) == len(text))

        self.wait(attempt, f"{text!r} in {name!r}")

    def type_to_confirm(self, text):
        """Types what a question asks for before something that cannot be undone."""
        self.type(self._("Type “%s” to confirm") % text, text)

    def read(self, name, within=None):
        return self.wait(lambda: [self.find(name, ENTRIES, within).text()], repr(name))[0]

    def problem(self, name):
        """What a screen reader says under a field: its problem, or else its hint."""
        return self.find(name, ENTRIES + BUTTONS).description()

    def choose(self, name, option):
        """Picks an option of a chooser by its label."""
        chooser = self.find(name, BUTTONS).parent
        self.click(name)
        popover = self.wait(lambda: chooser.children[1], f"the options of {name!r}")
        if self.look("Search the choices", ENTRIES, popover):
            self.type("Search the choices", self._(option), popover)
        self.click(option, popover)
        self.wait(lambda: popover.is_gone, f"{name!r} to close")

    def rows(self, within=None):
        """The texts of the first rows of the lists in view."""
        return [labels_of(node) for node, role in self.widgets(within) if role == "table row"]

    def row(self, text, within=None):
        """The row of a column view in which a cell holds the text, or None."""
        return next((node for node, role in self.widgets(within) if role == "table row" and node.is_on_screen
                     and any(plain(self._(text)) in cell for cell in labels_of(node))), None)

    def hides_list(self):
        """Whether a record has taken the place of its list."""
        toggle = self.look("Show the list", BUTTONS)
        return bool(toggle) and not toggle.has("pressed")

    def select(self, text, within=None):
        def attempt():
            row = self.row(text, within)
            if row and self.try_point(row):
                self.wait(lambda: row.is_gone or row.has("selected"), f"the selection of {text!r}")
                return not row.is_gone or self.hides_list()

        self.wait(attempt, f"a row with {text!r}")

    def open_item(self, name):
        """Clicks a row of a list box that opens a dialog."""
        def attempt():
            row = self.find(name, ("list item",))
            # A row that is replaced under the pointer does nothing.
            if self.try_point(row):
                self.wait(lambda: row.is_gone or len(self.frames()) > 1, f"the dialog of {name!r}")
            return len(self.frames()) > 1

        self.wait(attempt, f"the row {name!r}")

    def _input(self, frame, *commands):
        """Gives the keyboard to a dialog, then xdotool the commands. Under Wayland, the compositor has given it."""
        xdotool(*["windowfocus", "--sync", frame.x_window] * bool(frame.x_window), *commands)

    def hover(self, node):
        """Brings the pointer over a widget. Returns whether the window has seen it there."""
        if node.is_gone or not node.is_on_screen or node.width == 0:
            return False
        (left, top, width, height), frame = node.box(), node.ancestors()[-1]
        target = ["--window", frame.x_window] * bool(frame.x_window)
        x, y = left + min(width // 2, 40), top + height // 2
        self._input(frame, "mousemove", *target, x, y)
        hovered = self.inspector.read_input().hovered
        if (toast := self.toast()) and toast.path in hovered:
            self.dismiss_toast()
        return node.path in hovered

    def try_point(self, node, clicks=1, button=1):
        """Returns whether the click met the widget, which may move or go at any time."""
        if not self.hover(node):
            return False
        self.inspector.pressed.clear()
        xdotool("click", "--repeat", clicks, "--delay", 20, button)
        return node.path in self.wait(lambda: self.inspector.read_input().pressed, "the press of the pointer")[0]

    def point(self, node, clicks=1, button=1):
        """Clicks a widget with the pointer, for those that have no action: rows, check boxes."""
        self.wait(lambda: self.try_point(node, clicks, button), f"the pointer to meet {node}")

    def _strike(self, count, *commands):
        frame = self.wait(lambda: self.frames()[0].is_on_screen and self.frames()[0], "a window to type in")
        expected = self.inspector.read_input().n_keys + count
        self._input(frame, *commands)
        self.wait(lambda: self.inspector.read_input().n_keys >= expected, f"the keys {commands}")

    def focus(self):
        self._strike(0)
        self.wait(lambda: self.frames()[0].has_keyboard, "the window to have the keyboard")

    def lose_focus(self):
        """With no window manager, the keys follow the pointer."""
        xdotool("mousemove", 1950, 1110, "search", "--maxdepth", 0, "--name", "", "windowfocus")
        self.wait(lambda: not self.frames()[0].has_keyboard, "the focus to leave")

    def key(self, *keys):
        """Presses keys such as "ctrl+n" in the foremost window."""
        self._strike(len(keys), "key", *(KEY_CODES.get(key, key) for key in keys))

    def write(self, text):
        """Types on the keyboard, wherever the focus is."""
        self._strike(len(text), "type", "--delay", 2, text)

    def see_file_chooser(self):
        self.wait(lambda: self.frames()[0].kind == "GtkFileChooserDialog", "the file chooser")

    def pick_file(self, path):
        """Answers GTK's own file chooser."""
        def typed_path():
            entry = next((node for node, _ in walk(dialog) if node.kind == "GtkFileChooserEntry" and node.is_on_screen), None)
            # A slash brings up the entry, and unlike Ctrl+L it can be pressed twice.
            return entry.text().rstrip("/") == str(path) or not entry.set_text(str(path)) if entry else self.key("slash")

        self.see_file_chooser()
        dialog = self.frames()[0]
        self.wait(typed_path, "the path in the file chooser")
        self.wait(lambda: self.press([node for node, _ in walk(dialog) if node.is_default][0]), "the file chooser's button")
        self.wait(lambda: dialog.is_gone, "the file chooser to close")

    def screenshot(self, path):
        subprocess.run(["import", "-window", "root", "-crop", "%dx%d+0+0" % self.size, "+repage", str(path)], check=True)
