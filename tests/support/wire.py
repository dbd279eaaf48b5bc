"""A proxy on loopback in front of a test's PostgreSQL, which reads the protocol to count round trips and to cut at a commit.

A desk sends each round trip as one pipeline of prepared statements. That of a write ends with COMMIT, then flush ().
"""

import contextlib
import dataclasses
import selectors
import socket
import struct
import threading
from typing import Callable

SSL_REQUEST = struct.pack("!ii", 8, 80877103)
SYNC, READY = b"S\0\0\0\4", b"Z\0\0\0\5"
# "unflushed" is a commit that the server has made, and that nobody has asked it to put on the disk.
SIDES = ("before", "unflushed", "after")


@dataclasses.dataclass
class Cut:
    """Of the write that comes after `skip` others. then() runs before the desk learns of it."""

    skip: int
    side: str
    then: Callable
    statements: str = ""  # of the transaction, once it is cut


class Wire:
    """with Wire(server.port) as wire: connect to wire.port. With another `also`, the two count and cut as one."""

    def __init__(self, target, also=None):
        self.target = target
        self.tally = also.tally if also else Tally()
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.port = self._listener.getsockname()[1]
        threading.Thread(target=self._accept, daemon=True).start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._listener.shutdown(socket.SHUT_RDWR)
        self._listener.close()

    def _accept(self):
        with contextlib.suppress(OSError):
            while True:
                threading.Thread(target=self._serve, args=[self._listener.accept()[0]], daemon=True).start()

    def _serve(self, desk):
        with desk, contextlib.suppress(OSError):
            if not self.tally.is_down:
                with socket.create_connection(("127.0.0.1", self.target)) as server:
                    Connection(self.tally, desk, server).relay()


@dataclasses.dataclass
class Tally:
    round_trips: int = 0
    writes: int = 0
    cut: Cut | None = None
    is_down: bool = False  # for new connections


class Connection:
    def __init__(self, tally, desk, server):
        self.tally, self.desk, self.server = tally, desk, server
        self.unread, self.has_started, self.prepared = b"", False, {}
        self.trip, self.transaction = [], []  # of (message, the SQL that it runs or None); of SQL
        for end in desk, server:
            end.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    def relay(self):
        with selectors.DefaultSelector() as selector:
            for end in self.desk, self.server:
                selector.register(end, selectors.EVENT_READ)
            while data := (end := selector.select()[0][0].fileobj).recv(1 << 16):
                if end is self.server:
                    self.desk.sendall(data)
                    continue
                self.unread += data
                while message := self.take_message():
                    if not self.pass_on(message):
                        return

    def take_message(self):
        """Those before the start-up have no type."""
        start = int(self.has_started)
        if len(self.unread) < start + 4 or len(self.unread) < (size := start + struct.unpack_from("!i", self.unread, start)[0]):
            return None
        message, self.unread = self.unread[:size], self.unread[size:]
        self.has_started = message != SSL_REQUEST
        return message

    def pass_on(self, message):
        """Gives whether the connection goes on."""
        kind, texts = message[:1], message[5:].split(b"\0", 2)
        if kind == b"P":
            self.prepared[texts[0]] = texts[1].decode()
        self.trip.append((message, sql := self.prepared[texts[1]] if kind == b"B" else None))
        if sql:
            self.transaction = [sql] if sql.startswith("BEGIN") else [*self.transaction, sql]
        if kind in b"PBDE":
            return True

        messages, statements = zip(*self.trip)
        self.trip = []
        self.tally.round_trips += 1
        if "SELECT comptoir.flush ()" in statements:
            self.tally.writes += 1
            if cut := self.tally.cut:
                cut.skip -= 1
                if cut.skip == -1:
                    self.cut(cut, messages, statements.index("COMMIT"))
                    return False
        self.server.sendall(b"".join(messages))
        return True

    def cut(self, cut, messages, commit):
        kinds = [message[:1] for message in messages]
        end = {"before": commit, "unflushed": kinds.index(b"E", commit) + 1, "after": -1}[cut.side]
        self.server.sendall(b"".join(messages[:end]) + SYNC)
        reply = b""
        while reply[-6:-1] != READY:
            reply += (data := self.server.recv(1 << 16))
            assert data, "the server left before the cut"
        cut.statements = "\n".join(self.transaction)
        cut.then()
