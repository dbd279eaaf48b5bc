"""Moves about the window as someone with a keyboard and a screen reader does, by the events on the accessibility bus."""

from gi.repository import GLib

from inspector import accessibility_bus, call, plain
from sandbox import PATIENCE
from window import name_of

MOST_STOPS = 70
TAB, BACK_TAB = 0xff09, 0xfe20
REGISTRY = "org.a11y.atspi.Registry"
KEY_SYM = 3


class Keyboard:
    def __init__(self, test, window):
        self.window, self.heard, bus = window, [], accessibility_bus()
        test.addCleanup(bus.signal_unsubscribe, bus.signal_subscribe(
            window.inspector.bus_name, "org.a11y.atspi.Event.Object", "StateChanged", None, "focused", 0, self._listen))
        # GTK 4.24 is silent until a listener has registered.
        call(REGISTRY, "/org/a11y/atspi/registry", "Registry.RegisterEvent", "(sass)", "object:state-changed:focused", [], "")
        self._catch_up()

    def _listen(self, bus, sender, path, interface, signal, arguments):
        if arguments[1]:
            self.heard.append(path)

    def _catch_up(self):
        """A reply of the window comes after all the events that it has sent."""
        call(self.window.inspector.bus_name, "/org/a11y/atspi/accessible/root", "Accessible.GetRole")
        while GLib.MainContext.default().iteration(False):
            pass
        return self.heard

    def move(self, key="Tab"):
        """Presses a key that moves the focus, and returns the widget that gets it, unless that has gone already."""
        self._catch_up().clear()
        self.window.key(key)
        path = self.window.wait(self._catch_up, f"{key} to move the focus")[-1]
        self.window.frames()
        return self.window.inspector.nodes.get(path)

    def reach(self, name, key="Tab"):
        """Goes to the widget with that name, or with that role."""
        passed = []
        for _ in range(MOST_STOPS):
            if node := self.move(key):
                passed.append(name_of(node))
                if passed[-1] == plain(self.window._(name)) or node.role == name:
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
        entry = self.reach(name)
        self.window.write(text)
        self.window.wait(lambda: entry.text() == text, f"{text!r} in {name!r}")

    def go_round(self, keysym):
        """Presses TAB or BACK_TAB until a widget comes again, and returns the paths of those of the round."""
        stops = []
        self._catch_up()
        while (path := self._strike(keysym, stops)) not in stops:
            stops.append(path)
            assert len(stops) < 4 * MOST_STOPS, f"Tab never comes round: {self._name(stops)}"
        return stops[stops.index(path):]

    def _name(self, paths):
        return list(map(self.window.inspector.nodes.get, paths))

    def _strike(self, keysym, passed):
        """Presses a key without the cost of starting xdotool, and goes on as soon as the focus has moved."""
        self.heard.clear()
        call(REGISTRY, "/org/a11y/atspi/registry/deviceeventcontroller", "DeviceEventController.GenerateKeyboardEvent",
             "(isu)", keysym, "", KEY_SYM)
        limit = GLib.timeout_source_new_seconds(PATIENCE)
        limit.set_callback(lambda *_: GLib.SOURCE_REMOVE)
        limit.attach()
        while not self.heard:
            assert not limit.is_destroyed(), f"key {keysym:x} is trapped after {self._name(passed)}"
            GLib.MainContext.default().iteration(True)
        limit.destroy()
        return self._catch_up()[-1]
