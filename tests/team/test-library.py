"""One library for all the desks of a team, each with its own index."""

import base64
import contextlib
import hashlib
import itertools
import json
import os
import random
import re
import sqlite3
from pathlib import Path

import histories
from cfonb import movement, statement
from cli import Cli
from histories import FRENCH, Line, Stretch, march
from sandbox import Sandbox, wait_until
from team import OWNER, Team, TeamCase
from wire import Cut, Wire

ALWAYS = ("--from", "2000-01-01", "--to", "2099-12-31")
ROW_IDS = {"id", "account-id", "statement-id", "conflict-id", "imported-at"}


def day(number, cents, opening=0):
    return statement(str(march(number - 1)), str(march(number)), opening, [movement(str(march(number)), cents, f"VIR {cents}")])


def without(names, value):
    if isinstance(value, dict):
        return {name: without(names, member) for name, member in value.items() if name not in names}
    return [without(names, item) for item in value] if isinstance(value, list) else value


def library_path(desk):
    return next(desk.home.rglob("desk.db")).with_name("library.db")


def library_sql(desk, script):
    with contextlib.closing(sqlite3.connect(library_path(desk), timeout=60)) as database:
        database.executescript(script)


class Case(TeamCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 5, profile={"profile": {"id": "stored"}}))
        self.team = Team(self, self.server, self.sandbox)
        self.ana, self.bruno = self.team.desk("ana"), self.team.desk("bruno")

    def add(self, desk, name, content, *options, status=0):
        (desk.home / name).write_text(content, "utf-8")
        result = desk("library", "import", name, *options, status=status)
        return result.json[0] if status == 0 else result

    def files(self, desk, *members):
        return [tuple(file[member] for member in members) for file in reversed(desk("library", "files").json)]

    def view(self, desk, ignored=()):
        """All that the library shows, but the numbers of its rows."""
        shown = [desk("library", "accounts").json, desk("library", "search", "", "--limit", 100000).json]
        return without({*ROW_IDS, *ignored}, shown)

    def balances(self, desk):
        return [account["balance"] for account in desk("library", "accounts").json]

    def entries(self):
        return [(entry["agent"], entry["action"], entry["target"]) for entry in reversed(self.team.desk("aude").journal())
                if entry["action"].startswith("library-")]

    def count(self, table):
        return int(self.team.sql(f"SELECT count (*) FROM comptoir.{table};")[0])

    def call(self, door, request, login="bruno"):
        return self.team.sql(f"SELECT {door} ($json${json.dumps(request)}$json$);", login)

    def assert_same(self, *desks):
        """Also on a desk that is new, and may write nothing."""
        fresh = self.team.desk("aude")
        expected = self.view(fresh), fresh("library", "files").json
        for desk in desks:
            self.assertEqual((self.view(desk), desk("library", "files").json), expected)


class Sharing(Case):
    def test_a_change_reaches_a_colleague_with_its_entry(self):
        first = self.add(self.ana, "first.cfonb", day(2, 100))
        self.assertEqual((first["outcome"], first["statements"], first["added"]), ("added", 1, 1))
        again = self.add(self.bruno, "copy.cfonb", day(2, 100))
        self.assertEqual((again["outcome"], again["id"], again["known"]), ("known", first["id"], 1))
        second = self.add(self.bruno, "second.cfonb", day(2, 200))
        self.assertEqual((second["outcome"], self.balances(self.ana)), ("conflict", ["2.00"]))
        self.bruno("library", "prefer", first["id"])
        self.assertEqual(self.balances(self.ana), ["1.00"])
        self.add(self.ana, "table.csv", "Date;Libellé;Montant\n05/03/2025;CAFE;-2,50\n", "--account", histories.SPANISH)
        self.assert_same(self.ana, self.bruno)

        self.bruno("library", "remove", first["id"], "--yes")
        self.assertIn("no such file", self.ana("library", "remove", first["id"], "--yes", status=1).stderr)
        self.assertEqual(self.files(self.ana, "name", "added-by", "origin"), [("second.cfonb", "bruno", None), ("table.csv", "ana", None)])
        self.assertEqual(self.count("library_chunks"), 2)
        self.assertEqual(self.entries(), [
            ("ana", "library-import", "first.cfonb"), ("bruno", "library-import", "second.cfonb"), ("bruno", "library-prefer", "first.cfonb"),
            ("ana", "library-import", "table.csv"), ("bruno", "library-remove", "first.cfonb")])
        self.ana("journal", "verify")

        library_path(self.ana).unlink()
        self.ana("journal", "list")
        self.assertFalse(library_path(self.ana).exists())
        self.assert_same(self.ana, self.bruno)

    def test_desks_agree_however_they_learned_things(self):
        """A lone desk that does the same things in the same order is the reference."""
        formats = [histories.as_cfonb, histories.as_camt053, histories.as_mt940, histories.as_table, histories.as_listing]
        for seed in range(int(os.environ.get("COMPTOIR_HISTORIES", 2))):
            with self.subTest(seed=seed):
                self.team = Team(self, self.server, self.sandbox)
                dice, alone, desks = random.Random(seed), Cli(self, self.sandbox), [self.team.desk("ana"), self.team.desk("bruno")]
                lines, ids = [Line(march(2 + n // 2), dice.choice([500, 500, -120]), "CAFE") for n in range(8)], []
                for step in range(16):
                    desk, verb = dice.choice(desks), dice.choice(["import", "import", "prefer", "prefer", "remove"]) if len(ids) > 3 else "import"
                    if verb == "import":
                        first, last = sorted(dice.choices(range(4), k=2))
                        told = [Line(line.day, line.cents + step * (dice.random() < 0.25), f"CAFE {step}") for line in lines[2 * first:2 * last + 2]]
                        content = dice.choice(formats)(Stretch(march(2 + first), march(2 + last), sum(line.cents for line in lines[:2 * first]), told))
                        reports = [self.add(each, f"{step}.txt", content) for each in (alone, desk)]
                        self.assertEqual(*without({"id", "uri", "conflict-id"}, reports))
                        ids.append([report["id"] for report in reports])
                        continue
                    chosen = dice.choice(ids)
                    arguments = ["--yes"] * (verb == "remove")
                    desk("library", verb, chosen[1], *arguments, status=alone("library", verb, chosen[0], *arguments, status=None).status)
                self.assert_same(*desks)
                self.assertEqual(self.view(desks[0], ["file-id"]), self.view(alone, ["file-id"]))

    def test_a_large_file_and_a_large_folder(self):
        large = statement("2025-01-01", "2025-01-31", 0, [movement("2025-01-15", n + 1, f"VIR {n}") for n in range(45000)], account=2)
        self.assertEqual(self.add(self.ana, "large.cfonb", large)["added"], 45000)
        self.assertEqual(self.count("library_chunks"), 6)
        (self.ana.home / "days").mkdir()
        for number in range(230):
            (self.ana.home / f"days/{number:03}.cfonb").write_text(day(number, 100, opening=100 * number))
        self.assertEqual([report["added"] for report in self.ana("library", "import", "days").json], [1] * 230)
        self.assertEqual(self.bruno("library", "files").json, self.ana("library", "files").json)
        self.assertEqual(len(self.bruno("library", "search", "VIR 44999").json), 1)

    def test_a_file_that_cannot_be_read_stops_no_other(self):
        damaged = self.add(self.ana, "damaged.cfonb", day(2, 100))["id"]
        self.team.sql("UPDATE comptoir.library_chunks SET data = overlay (data PLACING 'X' FROM 170);")
        for name, content, hints, downloads in [("newer.xyz", b"of a later format", None, []), ("hints.cfonb", day(7, 1).encode(), "{", []),
                                                ("odd.cfonb", day(3, 5, 100).encode(), "[1]", [{"id": "1", "closing_date": 99}])]:
            self.call("library_upload", [base64.b64encode(content).decode()])
            self.call("library_add", {"files": [{"name": name, "hints": hints, "chunks": [hashlib.sha256(content).hexdigest()], "downloads": downloads}]})
        self.call("library_name", {"names": [{"nickname": 3}]})
        self.add(self.ana, "sound.cfonb", day(4, 7, 105))

        self.assertRegex(self.bruno("library", "accounts").stderr, "“damaged.cfonb”, added by ana, .* is damaged(?s:.*)“newer.xyz”")
        self.assertEqual(self.files(self.bruno, "standing"), [("unreadable",)] * 3 + [("believed",)] * 2)
        self.bruno("library", "remove", damaged, "--yes")
        self.assertEqual(self.add(self.bruno, "damaged.cfonb", day(2, 100))["added"], 1)
        self.assert_same(self.ana, self.bruno)


class Refusals(Case):
    def assert_only_reads(self, desk, status):
        before = self.team.dump() if status == 1 else None
        self.add(desk, "third.cfonb", day(3, 5), status=status)
        for verb in ["library", "remove", 1, "--yes"], ["library", "prefer", 1], ["statements", "sync", *ALWAYS]:
            self.assertEqual(desk(*verb, status=status).stdout, "")
        self.assertEqual(self.files(desk, "name", "standing"), [("first.cfonb", "set-aside"), ("second.cfonb", "believed")])
        self.assertEqual(self.sandbox.requests("POST", "bankStatement"), [])
        self.assertEqual(self.team.dump() if status == 1 else None, before)

    def test_an_auditor_and_a_desk_without_its_server_only_read(self):
        self.add(self.ana, "first.cfonb", day(2, 100))
        self.add(self.ana, "second.cfonb", day(2, 200))
        self.assert_only_reads(self.team.desk("aude"), 1)
        self.server.stop()
        try:
            self.assert_only_reads(self.ana, 4)
            self.assertIn("may be behind", self.ana("library", "search", "VIR").stderr)
        finally:
            self.server.start()

    def test_psql_changes_no_original_and_removes_none_unseen(self):
        self.add(self.ana, "first.cfonb", day(2, 100))
        before = self.team.dump()
        for login, script in [
                *(("bruno", script) for script in [
                    "UPDATE library_chunks SET data = 'x'", "DELETE FROM library_parts", "UPDATE library_changes SET is_removed = TRUE",
                    "TRUNCATE library_chunks CASCADE", "SELECT library_append ('removal', 1, NULL, NULL, NULL)",
                    "SELECT library_record ('library-remove', 1)", """SELECT library_add ('{"files": [{"name": "x", "chunks": ["00"]}]}')"""]),
                *(("aude", f"SELECT library_{door} ('{{\"file\": 1}}')") for door in ["upload", "add", "remove", "choose", "name"])]:
            self.assertRegex(self.team.psql(script + ";", login)[1], "permission denied|an auditor|is missing", script)
        self.assertEqual(self.team.dump(), before)
        self.call("library_remove", {"file": 1, "origin": "elsewhere"})
        self.assertEqual(self.entries()[-1], ("bruno", "library-remove", "first.cfonb"))

    def test_a_cut_around_any_commit_loses_nothing(self):
        wire = self.enterContext(Wire(self.server.port))
        url = f"postgresql://127.0.0.1:{wire.port}/{self.team.database}"
        numbers, imported, cuts = itertools.count(0, 2), [], []
        for side in "before", "after":
            for skip in itertools.count():
                number, alone = next(numbers), Cli(self, self.sandbox)
                self.add(alone, "alone.cfonb", day(number, 100, 100 * number))
                next(alone.home.rglob("desk.db")).write_bytes(b"")
                desk, name = self.team.desk("ana", alone.home, url), f"{number + 1}.cfonb"
                (desk.home / name).write_text(day(number + 1, 100, 100 * number + 100))
                wire.tally.cut = cut = Cut(skip, side, lambda: setattr(wire.tally, "is_down", True))
                status = desk("library", "import", name, status=None).status
                wire.tally.cut, wire.tally.is_down = None, False
                self.assertEqual((name,) in self.files(desk, "name"), ("ana", "library-import", name) in self.entries())
                desk("library", "import", name)
                imported.append(("ana", "library-import", name))
                if not cut.statements:
                    break
                cuts += [(door, status) for door in re.findall(r"library_\w+", cut.statements)]
        self.assertEqual(cuts, [("library_upload", 4), ("library_add", 4)] * 4)
        self.assertEqual(self.entries(), imported)
        self.assertEqual((self.count("library_changes"), self.balances(desk)), (number + 2, [f"{number + 2}.00"]))


class Arriving(Case):
    def name(self, desk, nickname):
        library_sql(desk, f"INSERT OR REPLACE INTO nicknames SELECT identity, currency, '{nickname}' FROM accounts")

    def test_what_a_desk_had_alone_comes_along_once(self):
        alone = Cli(self, self.sandbox)
        alone("statements", "sync", *ALWAYS)
        first = self.add(alone, "first.cfonb", day(2, 100))["id"]
        second = self.add(alone, "second.cfonb", day(2, 200))["id"]
        alone("library", "prefer", first)
        self.name(alone, "Cantonnement")
        expected = self.view(alone, ["file-id", "companion-id"])
        self.add(alone, "removed.cfonb", day(3, 5, 100))
        saved = library_path(alone).read_bytes()
        self.bruno("library", "remove", self.add(self.bruno, "same.cfonb", day(3, 5, 100))["id"], "--yes")

        ana = self.team.desk("ana", alone.home)
        self.assertEqual(self.view(ana, ["file-id", "companion-id"]), expected)
        [(agent, origin)] = set(self.files(self.bruno, "added-by", "origin"))
        self.assertEqual((agent, "@" in origin), ("ana", True))
        self.assertLessEqual([target for _, action, target in self.entries() if action == "library-import"].count("first.cfonb"), 1)
        self.assertEqual(self.team.sql("SELECT count (*) FROM comptoir.library_chunks WHERE uploaded_at IS NOT NULL;"), ["0"])
        self.assertEqual(self.bruno("statements", "sync", *ALWAYS).json["downloaded"], 0)

        # The same library again, as from a backup, undoes nothing that the team has done since.
        ids = dict(self.files(self.bruno, "name", "id"))
        self.assertNotEqual(ids["second.cfonb"], second)
        self.bruno("library", "prefer", ids["second.cfonb"])
        self.bruno("library", "remove", min(ids.values()), "--yes")
        self.call("library_name", {"names": [{"identity": FRENCH, "currency": "EUR", "nickname": "Équipe"}]})
        n_changes = self.count("library_changes")
        library_path(ana).write_bytes(saved)
        self.assert_same(ana, self.bruno)
        self.assertEqual(self.count("library_changes"), n_changes)
        self.assertIn(("Équipe", "2.00"), [(account["nickname"], account["balance"]) for account in ana("library", "accounts").json])

    def test_an_older_library_and_an_older_server_both_converge(self):
        first = self.add(self.ana, "first.cfonb", day(2, 100))["id"]
        saved = library_path(self.ana).read_bytes()
        self.server.sql(f"CREATE DATABASE {self.team.database}_backup TEMPLATE {self.team.database} OWNER {OWNER};")
        self.add(self.ana, "second.cfonb", day(3, 5, 100))
        self.ana("library", "remove", first, "--yes")
        library_path(self.ana).write_bytes(saved)
        self.assertEqual(self.files(self.ana, "name"), [("second.cfonb",)])

        self.team.database += "_backup"
        self.team.url += "_backup"
        self.team.owner = self.team.desk(OWNER)
        self.team.owner("team", "init")
        ana, bruno = self.team.desk("ana", self.ana.home), self.team.desk("bruno")
        for number in 4, 5:
            self.add(bruno, f"{number}.cfonb", day(number, 0, 105))
        self.assertEqual(self.files(ana, "name"), [("first.cfonb",), ("4.cfonb",), ("5.cfonb",), ("second.cfonb",)])
        self.assert_same(ana, bruno)

    def test_a_library_of_the_last_release_keeps_its_corrections(self):
        self.add(self.bruno, "other.cfonb", statement("2025-03-01", "2025-03-02", 0, [], account=9))
        alone = Cli(self, self.sandbox)
        for desk in alone, self.ana:
            desk("journal", "list")
            library_sql(desk, (Path(__file__).parent / "../store/data/counted-twice/library.sql").read_text("utf-8"))
        expected, joined = alone("library", "accounts"), self.ana("library", "accounts")
        self.assertIn("from 4 to 2", joined.stderr)
        self.assertEqual(joined.stderr, expected.stderr)
        self.assertLess(*({(account["account"], account["balance"], account["correction"]) for account in result.json} for result in (expected, joined)))

    def test_an_auditors_own_files_wait_for_the_right_to_write(self):
        alone = Cli(self, self.sandbox)
        self.add(alone, "own.cfonb", day(2, 100))
        self.add(self.ana, "team.cfonb", day(3, 5, 100))
        aude = self.team.desk("aude", alone.home)
        self.assertEqual(self.files(aude, "name"), [("team.cfonb",)])
        self.team.owner("team", "add", "aude", "--role", "agent")
        self.assertEqual(self.files(aude, "name"), [("team.cfonb",), ("own.cfonb",)])
        self.assertEqual(len(list(aude.home.rglob("library.db"))), 1)


class Syncing(Case):
    def test_a_desk_waits_for_its_turn_and_downloads_nothing_twice(self):
        self.sandbox.fault("stall-before", "POST", "bankStatement", skip=11, count=-1)
        first = self.ana.start("statements", "sync", *ALWAYS)
        self.sandbox.wait_for_request("POST", "bankStatement", count=12)
        second = self.bruno.start("statements", "sync", *ALWAYS)
        self.assertIn("ana is syncing", second.stderr.readline())
        [expiry] = self.team.sql("SELECT expires_at FROM comptoir.duties;")
        wait_until(lambda: self.team.sql("SELECT expires_at FROM comptoir.duties;") != [expiry], "the duty's renewal")
        self.sandbox.recover()

        reports = [Cli.finish(process, 0).json for process in (first, second)]
        self.assertEqual([(report["found"], report["downloaded"]) for report in reports], [(63, 60), (63, 0)])
        downloads = [found for request in self.sandbox.requests("POST", "bankStatement")
                     for found in re.findall(r"getStatementCriteria><w:statementId>(\d+)", request["body"])]
        self.assertEqual((len(downloads), len(set(downloads)), self.count("duties"), self.entries()), (60, 60, 0, []))
        self.assertEqual(len(self.bruno("library", "search", "", "--limit", 10000).json), reports[0]["added"])
        self.assertEqual(len(self.bruno("library", "search", "", "--set", "deleted=true").json), 4)
        self.assert_same(self.ana, self.bruno)

    def test_a_colleague_goes_on_from_a_sync_that_was_killed(self):
        self.sandbox.fault("stall-before", "POST", "bankStatement", skip=11, count=-1)
        process = self.ana.start("statements", "sync", *ALWAYS)
        wait_until(lambda: self.count("library_changes"), "a statement on the server")
        process.kill()
        process.communicate()
        self.sandbox.recover()
        self.team.sql("UPDATE comptoir.duties SET expires_at = comptoir.utc_now (0);")
        self.assertIn(self.bruno("statements", "sync", *ALWAYS).json["downloaded"], range(1, 60))
        self.assertEqual(len(self.files(self.ana, "id")), 60)
