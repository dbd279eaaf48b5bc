"""Backing up, restoring and erasing, in the real window."""

import contextlib
import fcntl
import unittest
import zipfile

from cli import Cli
from payments import sample_order
from sandbox import Sandbox
from window import Window


class Backup(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20, "--pace", -1))
        self.cli = Cli(self, self.sandbox)
        self.file = self.cli.home / "saved.comptoir-backup"

    def pay(self, amount):
        self.cli(*sample_order(self.sandbox, amount))

    def start(self, rows):
        window = Window(self, self.sandbox, "--open", "journal", home=self.cli.home)
        window.see(rows)
        return window

    def test_back_up_then_restore(self):
        self.pay("1")
        window = self.start("1 ligne")
        window.key("ctrl+comma")
        window.click("_Back up…")
        with open(next(self.cli.home.rglob("desk.db")).with_name("restore.lock"), "w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            window.pick_file(self.file)
            window.see_dialogs(2)
            window.click("_Cancel")
            window.see_dialogs(1)
        self.assertFalse(self.file.exists())
        window.click("_Back up…")
        window.pick_file(self.file)
        window.see_toast("Backup saved")
        digest = self.cli("journal", "verify").json

        self.pay("2")
        window.key("F5")
        window.see("2 lignes")
        window.key("ctrl+comma")
        window.click("_Restore…")
        window.pick_file(self.sandbox.profile_file)
        window.see("This file is not a backup of Comptoir.")
        window.click("_Close")
        window.click("_Restore…")
        window.pick_file(self.file)
        window.see("Restore this backup?", "1 entrée du journal")
        window.click("_Restore")
        window.see("Backup restored", "before-restore-")
        window.click("_Close")
        window.see("1 ligne")
        self.assertEqual(self.cli("journal", "verify").json, digest)

    def test_the_window_follows_a_restore_by_the_command_line(self):
        self.pay("1")
        self.cli("backup", "save", self.file)
        self.pay("2")
        window = self.start("2 lignes")
        self.cli("backup", "restore", self.file, "--yes")
        window.see_toast("A backup was restored from outside this window")
        window.see("1 ligne")

    def test_a_closure_erases_in_what_a_restore_kept(self):
        def is_kept(text):
            with zipfile.ZipFile(kept) as archive:
                return text in archive.read("desk.db")

        self.cli("backup", "save", self.file)
        self.cli(*sample_order(self.sandbox, "1"), "--set", "message=Quimperle")
        kept = self.cli("backup", "restore", self.file, "--yes").json["kept-file"]
        self.assertTrue(is_kept(b"Quimperle"))
        window = Window(self, self.sandbox, "--open", "users/hdur00112", home=self.cli.home)
        window.click("More on this user")
        window.click("_Close the user…")
        window.type_to_confirm("hdur00112")
        window.type("Reason", "Moved abroad")
        window.click("_Close for good")
        window.wait(lambda: not is_kept(b"Quimperle"), "the erasure")

    def test_a_live_profile_is_erased_only_once_it_is_saved(self):
        self.sandbox.configure({"profile": {"environment": "live"}})
        self.pay("1")
        self.cli("backup", "restore", self.cli("backup", "save", "first").json["file"], "--yes")
        window = self.start("1 ligne")

        @contextlib.contextmanager
        def erasure():
            window.key("ctrl+comma")
            window.click("_Erase…")
            window.click("_Save a backup…")
            window.pick_file(self.file)
            window.type_to_confirm(self.sandbox.profile["profile"]["name"])
            yield
            window.click("_Erase")

        with erasure():
            self.pay("2")
        window.see("Nothing was erased")
        window.click("_Close")
        self.file.unlink()
        with erasure():
            pass
        window.see_toast("Local data erased")
        self.assertEqual((self.cli.journal(), list(self.cli.home.rglob("before-restore-*"))), ([], []))
        self.cli("backup", "restore", self.file, "--yes")
        self.assertEqual(self.cli.journal("amount"), ["2.00", "1.00"])
