"""backup save and backup restore: what comes back, what is refused, and what a kill leaves."""

import contextlib
import hashlib
import itertools
import json
import os
import resource
import sqlite3
import unittest
import zipfile
from pathlib import Path

from cli import Cli, last_days, settings
from payments import sample_order
from sandbox import Sandbox
from timers import preloading
from users import TYPED

DESK_4 = Path(__file__).parent.parent / "store/data/desk-4"


class Case(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20, "--statements", 6, "--pace", -1))
        self.cli = Cli(self, self.sandbox)
        self.file = self.cli.home / "saved.comptoir-backup"
        self.pay("1")
        self.folder = next(self.cli.home.rglob("desk.db")).parent

    def pay(self, amount, *more, **options):
        return self.cli(*sample_order(self.sandbox, amount), *more, **options)

    def lose_a_payment(self, amount):
        self.sandbox.fault("drop-after", "POST", "p2p_payments")
        self.pay(amount, status=3)

    def sync(self):
        self.cli("statements", "sync", *last_days(400))

    def save(self):
        return self.cli("backup", "save", self.file).json

    def restore(self, file=None, **options):
        return self.cli("backup", "restore", file or self.file, "--yes", **options)

    def state(self, cli=None):
        return [(cli or self.cli)(*verb).json for verb in (("journal", "verify"), ("journal", "list"), ("library", "accounts"))]

    def files(self):
        return {path.name: hashlib.sha256(path.read_bytes()).hexdigest() for path in self.folder.iterdir() if path.suffix != ".lock"}

    def repack(self, name, change):
        """A backup whose member was given to change() as a file, with checksums that are right."""
        copy, member = self.cli.home / "repacked", self.cli.home / "member"
        with zipfile.ZipFile(self.file) as source, zipfile.ZipFile(copy, "w") as target:
            for each in source.namelist():
                member.write_bytes(source.read(each))
                if each == name:
                    change(member)
                target.write(member, each)
        return copy


def set_version(path, version):
    with contextlib.closing(sqlite3.connect(path)) as database:
        database.execute(f"PRAGMA user_version = {version}")


def spoil_pages(path):
    content = path.read_bytes()
    path.write_bytes(content[:16384] + b"\xa5" * (len(content) - 16384))


class RoundTrip(Case):
    def test_a_customer_erased_since_stays_erased(self):
        self.cli("users", "create", *settings(TYPED))
        self.cli("users", "update", "cmar-0001", "--set", "city=Quimperle")
        for user in "cmar-0001", "hdur00112":
            self.cli("notes", "add", user, "Lives in Quimperle" if user == "cmar-0001" else "Called")
        digest = self.save()["digest"]
        self.cli("users", "close", "cmar-0001", "--yes")
        self.restore()
        self.assertEqual([len(self.cli("notes", "list", user).json) for user in ("cmar-0001", "hdur00112")], [0, 1])
        self.assertNotIn(b"Quimperle", (self.folder / "desk.db").read_bytes())
        self.cli("journal", "verify", "--digest", digest)

    def test_a_closure_also_erases_in_what_a_restore_kept(self):
        def unpacked():
            with zipfile.ZipFile(kept) as archive:
                return b"".join(map(archive.read, archive.namelist()))

        self.save()
        self.cli("users", "create", *settings(TYPED))
        self.cli("users", "update", "cmar-0001", "--set", "city=Quimperle")
        self.cli("notes", "add", "cmar-0001", "Lives in Quimperle")
        self.cli("notes", "add", "hdur00112", "Called")
        before = self.cli("journal", "verify").json
        kept = Path(self.restore().json["kept-file"])
        damaged = self.folder / "before-restore-0.comptoir-backup"
        damaged.write_text("cut short")
        self.assertIn(b"Quimperle", unpacked())
        self.assertIn(damaged.name, self.cli("users", "close", "cmar-0001", "--yes").stderr)
        self.assertNotIn(b"Quimperle", unpacked())
        self.assertEqual(kept.stat().st_mode & 0o777, 0o600)

        self.assertIn(damaged.name, self.cli("journal", "list").stderr)
        damaged.unlink()
        self.assertEqual(self.cli("journal", "list").stderr, "")
        written = kept.stat()
        self.cli.journal()
        self.assertEqual(kept.stat().st_mtime_ns, written.st_mtime_ns, "it is not written at each use")

        other = Cli(self, self.sandbox)
        other("backup", "restore", kept, "--yes")
        self.assertEqual(other("journal", "verify", "--digest", before["digest"]).json["entries"], before["entries"])
        self.assertEqual([note["text"] for note in other("notes", "list", "hdur00112").json], ["Called"])

    def test_all_comes_back_and_what_it_replaces_is_kept(self):
        self.sync()
        before = self.state()
        self.file.write_text("an earlier file")
        self.file.chmod(0o644)
        saved = self.save()
        self.assertEqual((saved["entries"], saved["digest"]), (1, before[0]["digest"]))
        self.assertEqual(self.file.stat().st_mode & 0o777, 0o600)
        self.assertEqual(self.state(), before)
        with zipfile.ZipFile(self.file) as archive:
            content = b"".join(map(archive.read, archive.namelist()))
        self.assertEqual([name for name, secret in self.sandbox.secrets.items() if secret.encode() in content], [])

        self.pay("2")
        self.pay("3")
        later = self.state()
        result = self.restore()
        self.assertIn("2 journal entries are not in this backup", result.stderr)
        self.assertNotIn("Warning", result.stderr)
        self.assertEqual(self.state(), before)
        kept = Path(result.json["kept-file"])
        self.assertEqual(set(self.files()), {"desk.db", "library.db", "last-restore", kept.name})
        self.assertEqual({path.stat().st_mode & 0o777 for path in self.folder.iterdir()}, {0o600})

        self.pay("4")
        self.assertEqual(self.restore(kept).json["later-entries"], 1, "entry 2 is another one by now")
        self.assertEqual(self.state(), later)

    def test_onto_a_computer_that_has_nothing(self):
        self.sync()
        self.save()
        other = Cli(self, self.sandbox)
        other("backup", "restore", self.file, "--yes")
        self.assertEqual(self.state(other), self.state())

    def test_over_damaged_data(self):
        self.sync()
        before = self.state()
        self.save()
        harms = {"garbage": lambda path: path.write_bytes(b"not a database" * 999), "pages": spoil_pages, "missing": Path.unlink,
                 "cut": lambda path: os.truncate(path, 20000)}
        for name, (kind, harm) in itertools.product(("desk.db", "library.db"), harms.items()):
            with self.subTest(name=name, harm=kind):
                harm(self.folder / name)
                damaged = kind != "missing" and (self.folder / name).read_bytes()
                if damaged:
                    self.assertIn("damaged", self.cli("backup", "save", "other", status=1).stderr)
                result = self.restore()
                self.assertEqual("journal is damaged" in result.stderr, bool(damaged) and name == "desk.db")
                self.assertEqual(self.state(), before)
                if damaged:
                    with zipfile.ZipFile(result.json["kept-file"]) as kept:
                        self.assertEqual(kept.read(name), damaged)

    def test_an_older_release_migrates(self):
        self.save()
        old = self.cli.home / "old"
        with contextlib.closing(sqlite3.connect(old)) as database:
            database.executescript((DESK_4 / "desk.sql").read_text("utf-8"))
            (count,), = database.execute("SELECT count (*) FROM journal")
        set_version(old, 4)
        self.restore(self.repack("desk.db", lambda path: path.write_bytes(old.read_bytes())))
        self.assertEqual(self.cli("journal", "verify").json["entries"], count)

    def test_it_asks_and_says_whose_it_is(self):
        self.save()
        self.pay("2")
        self.cli("backup", "restore", self.file, status=2)
        self.assertIn(self.sandbox.profile["profile"]["name"], self.cli.answer("n\n", "backup", "restore", self.file, status=1).stderr)
        self.assertEqual(len(self.cli.journal()), 2)
        self.cli.answer("y\n", "backup", "restore", self.file)
        self.assertEqual(len(self.cli.journal()), 1)
        self.sandbox.configure({"profile": {"id": "other", "name": "Other"}})
        self.assertIn("another profile", self.restore().stderr)
        self.sandbox.configure({"profile": {"environment": "live"}})
        self.assertIn("another environment", self.restore().stderr)


class BesideOthers(Case):
    def test_saving_during_writes(self):
        writers = [self.cli.start(*sample_order(self.sandbox, str(amount))) for amount in range(2, 10)]
        writers.append(self.cli.start("statements", "sync", *last_days(400)))
        saves = [self.cli("backup", "save", f"saved-{number}").json for number in range(4)]
        for writer in writers:
            self.cli.finish(writer, 0)
        for saved in saves:
            self.cli("journal", "verify", "--digest", saved["digest"])
            other = Cli(self, self.sandbox)
            other("backup", "restore", saved["file"], "--yes")
            self.assertEqual(other("journal", "verify").json, {"entries": saved["entries"], "digest": saved["digest"]})

    def test_restoring_under_a_command_that_has_the_data_open(self):
        self.save()
        self.pay("2")
        self.sandbox.fault("stall-before", "POST", "bankStatement")
        sync = self.cli.start("statements", "sync", *last_days(400))
        self.sandbox.wait_for_request("POST", "bankStatement")
        self.restore()
        self.sandbox.control("release")
        self.cli.finish(sync, 0)
        self.assertEqual(self.cli.journal("amount"), ["1.00"])
        self.assertTrue(self.cli("library", "accounts").json)

    def test_a_kill_leaves_all_or_nothing(self):
        self.sync()
        self.save()
        saved = self.state()
        self.cli = Cli(self, self.sandbox)
        self.pay("2")
        self.folder = next(self.cli.home.rglob("desk.db")).parent
        present = self.state()
        self.assertTrue(all(old != new for old, new in zip(saved, present)))
        original = {name: (self.folder / name).read_bytes() for name in ("desk.db", "library.db")}
        seen = []
        for step in itertools.count(1):
            env = {"LD_PRELOAD": preloading("timers", "kill-at"), "COMPTOIR_TEST_KILL_AT_SYNC": str(step)}
            process = self.cli.start("backup", "restore", self.file, "--yes", env=env)
            process.communicate()
            if process.returncode == 0:
                break
            self.assertEqual(process.returncode, -9)
            is_halfway = (self.folder / "library.db.pending").exists()
            library, journal = self.cli("library", "accounts").json, self.cli("journal", "verify").json
            self.assertIn([journal, library], (saved[::2], present[::2]), f"at step {step}")
            seen.append((is_halfway, journal == saved[0]))
            for name, content in original.items():
                (self.folder / name).write_bytes(content)
        self.assertLessEqual({(False, False), (True, False), (True, True)}, set(seen))
        self.assertEqual([name for name in self.files() if ".copy." in name], [], "the next restore clears what a kill left")


class Refusals(Case):
    def assert_refused(self, file, words, status=1):
        self.cli("library", "accounts")
        before = self.files()
        self.assertIn(words, self.restore(file, status=status).stderr)
        self.assertEqual(self.files(), before)

    def test_files_that_cannot_be_restored(self):
        self.save()
        content, bad = self.file.read_bytes(), self.cli.home / "bad"
        # The text of desk.db's schema: zeros in the place of a run of empty pages can unpack to the same bytes.
        middle, schema = len(content) // 2, 1000
        self.assert_refused(bad, "No such file")
        self.assert_refused(self.cli.home, "not a backup")
        for wrong, words in ((b"", "not a backup"), ((self.folder / "desk.db").read_bytes(), "not a backup"),
                             (content[:middle], "cut short or damaged"), (content[:-10], "cut short or damaged"),
                             (content[:schema] + bytes(8) + content[schema + 8:], "cut short or damaged")):
            bad.write_bytes(wrong)
            self.assert_refused(bad, words)
        for name in "desk.db", "library.db":
            self.assert_refused(self.repack(name, spoil_pages), "cut short or damaged")
            self.assert_refused(self.repack(name, lambda path: path.write_bytes(b"")), "cut short or damaged")
            self.assert_refused(self.repack(name, lambda path: set_version(path, 99)), "saved by a newer Comptoir")
        self.assert_refused(self.repack("comptoir-backup.json", lambda path: path.write_text(json.dumps({"format": 2}))), "newer Comptoir")

    def test_present_data_of_a_newer_release(self):
        self.save()
        for name in "library.db", "desk.db":
            set_version(self.folder / name, 99)
            before = self.files()
            self.assertIn(f"{name} was written by a newer Comptoir", self.restore(status=1).stderr)
            self.assertEqual(self.files(), before)

    def test_places_that_are_no_use(self):
        for place, words in ((self.folder / "desk.db", "own data"), (self.cli.home, "ordinary file"), ("no/such/folder", "no/such")):
            self.assertIn(words, self.cli("backup", "save", place, status=1).stderr)
        self.assertEqual(len(self.cli.journal()), 1)

    def test_a_disk_with_no_room(self):
        self.sync()
        self.save()
        content, before = self.file.read_bytes(), self.files()
        small = {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50000, 50000))}
        self.cli("backup", "save", self.file, status=1, **small)
        self.restore(status=1, **small)
        self.assertEqual((self.file.read_bytes(), self.files()), (content, before))

    def test_an_unsettled_entry_is_never_lost(self):
        self.save()
        self.lose_a_payment("2")
        self.assert_refused(self.file, "Journal entry 2 is not settled", status=3)

        with_unknown = self.cli("backup", "save", "with-unknown").json["file"]
        self.restore(with_unknown)
        self.pay("2", "--yes", status=3)

        self.cli("journal", "settle", "2", "refused")
        self.restore()
        self.lose_a_payment("5")
        self.assert_refused(with_unknown, "Journal entry 2 is not settled", status=3)

    def test_nor_one_that_is_being_sent(self):
        self.save()
        self.sandbox.clear_requests()
        self.sandbox.fault("stall-before", "POST", "p2p_payments")
        sender = self.cli.start(*sample_order(self.sandbox, "2"))
        self.sandbox.wait_for_request("POST", "p2p_payments")
        self.restore(status=3)
        self.sandbox.control("release")
        self.cli.finish(sender, 0)

    def test_a_done_change_still_refuses_its_repeat(self):
        self.save()
        self.pay("2")
        refusal = self.pay("2", status=None)
        self.assertNotEqual(refusal.status, 0)
        for _ in range(2):
            self.restore()
            self.pay("2", status=refusal.status)
        self.assertEqual(len(self.sandbox.requests("POST", "p2p_payments")), 2)
        self.pay("3")
