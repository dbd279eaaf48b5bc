"""Real disks that fill up or turn read-only, and real damage to a database.

Importing this gives the process mounts of its own, which it can get only before it has threads.
"""

import contextlib
import ctypes
import os
import sqlite3
import tempfile
import unittest
from pathlib import Path

CLONE_NEWNS, CLONE_NEWUSER, MS_RDONLY, MS_REMOUNT, MNT_DETACH, PR_CAPBSET_DROP, CAP_DAC_OVERRIDE = 0x20000, 0x10000000, 1, 32, 2, 24, 1
LIBC = ctypes.CDLL(None, use_errno=True)


def _enter_namespace():
    user, group = os.getuid(), os.getgid()
    if LIBC.unshare(CLONE_NEWUSER | CLONE_NEWNS) != 0:
        return False
    try:
        for name, text in (("setgroups", "deny"), ("uid_map", f"{user} {user} 1"), ("gid_map", f"{group} {group} 1")):
            Path("/proc/self", name).write_text(text)
    except OSError:
        return False
    return True


CAN_MOUNT = _enter_namespace()


def obey_permissions():
    """For preexec_fn: root would write to a folder whatever its mode."""
    LIBC.prctl(PR_CAPBSET_DROP, CAP_DAC_OVERRIDE, 0, 0, 0)


class Disk:
    """A small file system for one test, which is skipped where the system lets it make none."""

    def __init__(self, test, mebibytes=16):
        self.path = Path(test.enterContext(tempfile.TemporaryDirectory()))
        if not CAN_MOUNT or LIBC.mount(b"tmpfs", bytes(self.path), b"tmpfs", 0, b"size=%dm" % mebibytes) != 0:
            raise unittest.SkipTest("this system allows no user namespace")
        test.addCleanup(LIBC.umount2, bytes(self.path), MNT_DETACH)

    @contextlib.contextmanager
    def full(self, leaving=0):
        with open(self.path / "filler", "wb", buffering=0) as filler:
            with contextlib.suppress(OSError):
                while True:
                    filler.write(bytes(1 << 16))
            filler.truncate(max(filler.tell() - leaving, 0))
        try:
            yield
        finally:
            (self.path / "filler").unlink()

    @contextlib.contextmanager
    def read_only(self):
        assert LIBC.mount(None, bytes(self.path), None, MS_REMOUNT | MS_RDONLY, None) == 0, os.strerror(ctypes.get_errno())
        try:
            yield
        finally:
            LIBC.mount(None, bytes(self.path), None, MS_REMOUNT, None)


def run_sql(path, script):
    with contextlib.closing(sqlite3.connect(path)) as database:
        database.executescript(script)


def read_sql(path, query):
    with contextlib.closing(sqlite3.connect(path)) as database:
        return database.execute(query).fetchall()


def _rewrite(change):
    return lambda path: path.write_bytes(change(path.read_bytes()))


def _scramble(data):
    page = int.from_bytes(data[16:18], "big")
    return data[:page] + b"\xa5" * (len(data) - page)


# What happens to a database, and what the agent is then told.
DAMAGES = {
    "newer": (lambda path: run_sql(path, "PRAGMA user_version = 9999"), "newer Comptoir"),
    "overwritten": (_rewrite(lambda data: b"not a database\n" * 500), "is damaged"),
    "without its header": (_rewrite(lambda data: bytes(100) + data[100:]), "is damaged"),
    "cut": (_rewrite(lambda data: data[:len(data) // 2]), "is damaged"),
    "scrambled": (_rewrite(_scramble), "is damaged"),
    "another program's": (lambda path: (path.unlink(), run_sql(path, "CREATE TABLE recipes (name)")), "is damaged"),
}
