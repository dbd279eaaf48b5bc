"""The time limits of a program under test, which run out only when the test says so: see tests/preload/timers.c."""

import mmap
import os
import tempfile
import threading

DEFAULT_TIMEOUT = 30  # seconds, of a call to a service


def preloading(*modules):
    """The value of LD_PRELOAD that adds these modules of tests/preload."""
    paths = [f"{os.environ['COMPTOIR_BUILD']}/tests/preload/lib{module}.so" for module in modules]
    return " ".join([*paths, os.environ.get("LD_PRELOAD", "")])


class Timers:
    def __init__(self):
        self._file = tempfile.NamedTemporaryFile(prefix="comptoir-timers-")
        self._file.truncate(8)
        self._milliseconds = memoryview(mmap.mmap(self._file.fileno(), 8)).cast("q")
        self._lock = threading.Lock()
        self.env = {"COMPTOIR_TEST_TIMERS": self._file.name, "LD_PRELOAD": preloading("timers")}

    def close(self):
        self._file.close()

    def let_pass(self, seconds):
        with self._lock:
            self._milliseconds[0] += round(seconds * 1000)


def timers_for(test, server):
    """Those of the server, if it lets time pass itself, or else new ones."""
    if hasattr(server, "timers"):
        return server.timers
    test.addCleanup((timers := Timers()).close)
    return timers
