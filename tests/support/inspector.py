"""The window's accessible objects, as tests/preload/inspector.c reports them, and the bus that acts on them."""

import functools
import re
import select
import socket
import uuid

import gi

gi.require_version("Atspi", "2.0")
from gi.repository import Atspi, Gio, GLib

from sandbox import PATIENCE

# As AT-SPI named it on Debian 12.
ROLE_SYNONYMS = {"button": "push button"}


@functools.cache
def accessibility_bus():
    address, = Gio.bus_get_sync(Gio.BusType.SESSION).call_sync(
        "org.a11y.Bus", "/org/a11y/bus", "org.a11y.Bus", "GetAddress", None, None, 0, PATIENCE * 1000)
    flags = Gio.DBusConnectionFlags.AUTHENTICATION_CLIENT | Gio.DBusConnectionFlags.MESSAGE_BUS_CONNECTION
    return Gio.DBusConnection.new_for_address_sync(address, flags)


def call(name, path, member, signature=None, *arguments):
    """Calls a method such as "Action.DoAction", and returns its one result."""
    interface, method = member.rsplit(".", 1)
    reply = accessibility_bus().call_sync(name, path, interface if "." in interface else "org.a11y.atspi." + interface, method,
                                          signature and GLib.Variant(signature, arguments), None, 0, PATIENCE * 1000)
    return next(iter(reply.unpack()), None)


@functools.cache
def role_name(number):
    name = Atspi.role_get_name(int(number))
    return ROLE_SYNONYMS.get(name, name)


def plain(text):
    return re.sub(r"[\u00a0\u202f]", " ", text or "").replace("_", "")


class Node:
    """One accessible object. Its attributes are those of the last reading of the tree; its methods ask the window."""

    def __init__(self, inspector, path):
        self._inspector, self.path = inspector, path

    def __repr__(self):
        return f"{self.role} {self.name!r}"

    def take(self, role, kind, name, states, flags, width, x_window):
        self.role, self.kind, self.name, self._states = role_name(role), kind, name, int(states)
        self.width, self.x_window, self.children = int(width), int(x_window), []
        self.is_on_screen, self.is_default, self.has_keyboard = "m" in flags, "d" in flags, "k" in flags
        self.is_button, self.is_being_pressed = "b" in flags, "p" in flags

    @property
    def is_gone(self):
        return self.path not in self._inspector.nodes

    def has(self, state):
        """Whether it has a state of AT-SPI, such as "selected"."""
        return bool(self._states >> int(getattr(Atspi.StateType, state.upper())) & 1)

    def _call(self, *arguments):
        return call(self._inspector.bus_name, self.path, *arguments)

    def _get(self, interface, name):
        return self._call("org.freedesktop.DBus.Properties.Get", "(ss)", "org.a11y.atspi." + interface, name)

    def description(self):
        return self._get("Accessible", "Description")

    def placeholder(self):
        return self._call("Accessible.GetAttributes").get("placeholder-text", "")

    def related(self, relation):
        """The targets of a relation of AT-SPI, such as "labelled_by". They need not be in the tree."""
        wanted = int(getattr(Atspi.RelationType, relation.upper()))
        return [self._inspector.node(path) for kind, targets in self._call("Accessible.GetRelationSet") if kind == wanted
                for _, path in targets]

    def box(self):
        """Left, top, width and height in its window."""
        if not (bounds := self._inspector.ask(self.path)):
            raise LookupError(f"{self} has gone")
        return tuple(map(int, bounds.split()))

    def text(self):
        return self._call("Text.GetText", "(ii)", 0, self._get("Text", "CharacterCount"))

    def set_text(self, text):
        return self._call("EditableText.SetTextContents", "(s)", text)

    def act(self):
        return self._call("Action.DoAction", "(i)", 0)

    def ancestors(self):
        return [self.parent, *self.parent.ancestors()] if self.parent else []


def walk(node):
    """(widget, role) for a widget and all below it. A long list has only its first rows and those on screen."""
    pending = [node]
    while pending:
        node = pending.pop()
        yield node, node.role
        pending += reversed(node.children)


class Inspector:
    def __init__(self):
        name = f"comptoir-inspector-{uuid.uuid4()}"
        self.env = {"COMPTOIR_TEST_INSPECTOR": name}
        self._listener = socket.socket(socket.AF_UNIX)
        self._listener.bind("\0" + name)
        self._listener.listen()
        self._socket = self._tree = None
        self._known, self.nodes, self.frames = {}, {}, []
        self.n_keys, self.clicked, self.pressed, self.hovered = 0, [], [], []

    def close(self):
        for each in filter(None, (self._listener, self._socket)):
            each.close()

    def connect(self):
        """Whether the window has come."""
        if self._socket is None and select.select([self._listener], [], [], 0.02)[0]:
            self._socket = self._listener.accept()[0]
            self._socket.settimeout(PATIENCE)
            self.bus_name = self._receive()
        return self._socket is not None

    def _receive(self):
        answer = b""
        while not answer.endswith(b"\0"):
            if not (part := self._socket.recv(1 << 20)):
                raise ConnectionResetError("the window has ended")
            answer += part
        return answer[:-1].decode()

    def ask(self, question):
        self._socket.sendall(question.encode())
        return self._receive()

    @staticmethod
    def _records(answer):
        return (record.split("\x1f") for record in answer.split("\x1e")[:-1])

    def node(self, path):
        """The same object for as long as the window runs."""
        return self._known.get(path) or self._known.setdefault(path, Node(self, path))

    def read_tree(self):
        if (tree := self.ask("tree")) in ("=", self._tree):
            return
        self._tree, self.nodes, self.frames, lineage = tree, {}, [], []
        for path, depth, *fields in self._records(tree):
            node = self.nodes[path] = self.node(path)
            node.take(*fields)
            lineage[int(depth):] = [node]
            node.parent = lineage[-2] if len(lineage) > 1 else None
            (node.parent.children if node.parent else self.frames).append(node)

    def read_input(self):
        """Brings n_keys and the lists of paths up to date: each button clicked, and what each press of the pointer met."""
        for kind, *paths in self._records(self.ask("input")):
            if kind == "key":
                self.n_keys += 1
            elif kind == "click":
                self.clicked += paths
            elif kind == "press":
                self.pressed.append(paths)
            else:
                self.hovered = paths
        return self
