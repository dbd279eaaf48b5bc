"""users import and users export, against a service."""

import csv
import json
import signal
import threading
import unittest

import openpyxl

from cli import Cli
from sandbox import PATIENCE, Sandbox
from stub import Stub
from user_files import NAMES, USERS, as_csv, many, table
from users import wire_user


def start_import(cli, rows):
    (cli.home / "users.csv").write_bytes(as_csv(rows))
    return cli.start("users", "import", "users.csv", "--yes")


def outcomes(cli, rows, status=0):
    return [row["outcome"] for row in cli.finish(start_import(cli, rows), status).json]


class WithTheSandbox(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", "5"))
        self.cli = Cli(self, self.sandbox)

    def creations(self):
        return self.sandbox.requests("POST", "/v1.1/users")

    def test_nothing_is_sent_unasked(self):
        (self.cli.home / "users.csv").write_bytes(as_csv(table()))
        self.cli("users", "import", "users.csv", status=2)
        self.cli("users", "import", "users.csv", "--dry-run")
        self.assertEqual(self.sandbox.requests(), [])

    def test_made_ids_create_nobody_twice(self):
        def run(cli, rows, *flags, status=0):
            (cli.home / "users.csv").write_bytes(as_csv(rows))
            return cli("users", "import", "users.csv", "--yes", *flags, status=status)

        rows = table(app_user_id=["", "", "given0001"], alias=["", "", ""])
        self.assertIn("--make-ids", run(self.cli, [rows[0], rows[1]], status=1).stderr)
        first, = run(self.cli, rows[:2], "--make-ids").json
        resumed = run(self.cli, [rows[0], rows[3], rows[2], rows[1]], "--make-ids").json
        self.assertEqual([row["outcome"] for row in resumed], ["created", "created", "created-earlier"])
        self.assertEqual((resumed[0]["id"], resumed[2]["id"]), ("given0001", first["id"]))
        self.assertEqual(len(self.creations()), 3)
        self.assertEqual([row["outcome"] for row in run(Cli(self, self.sandbox), rows, "--make-ids", status=1).json],
                         ["refused"] * 3)

    def test_importing_again_sends_nothing(self):
        self.assertEqual(outcomes(self.cli, table()), ["created"] * 3)
        self.assertEqual(outcomes(self.cli, table(city=["Lyon", "Barcelona", "Paris"]), 1),
                         ["refused", "created-earlier", "created-earlier"])
        self.assertEqual(len(self.creations()), 3)

    def test_failed_rows_come_back_and_import_once_mended(self):
        taken = self.cli("users", "list").json[0]["email"]
        rows = table(email=[taken, USERS[1]["email"], USERS[2]["email"]], zip_code=["01000", "08001", "7"])
        self.assertEqual(outcomes(self.cli, rows, 1), ["refused", "created", "invalid"])

        with open(self.cli.home / "users.csv.failed.csv", encoding="utf-8-sig", newline="") as file:
            refused, invalid = csv.DictReader(file, delimiter=";")
        self.assertIn("already in use", refused["Reason"])
        self.assertEqual((invalid["Line"], invalid["Number and street"]), ("4", "'=12 avenue Foch"))
        refused["E-mail"], invalid["Postcode"] = USERS[0]["email"], "75011"
        self.assertEqual(outcomes(self.cli, [list(refused), refused.values(), invalid.values()]), ["created"] * 2)

    def test_exports_read_back_in_any_language(self):
        outcomes(self.cli, table())
        self.cli("users", "close", USERS[0]["app-user-id"], "--yes")
        everyone = self.cli("users", "list").json
        listed = {user["id"]: {name: user[name] for name in NAMES} for user in everyone if user["status"] != "closed"}
        self.assertLess(len(listed), len(everyone))
        for language, *output in (("fr", "a.csv"), ("fr", "b.csv", "--spreadsheet"), ("es", "c.csv", "--spreadsheet"),
                                  ("en", "d.xlsx"), ("fr", "e.xlsx"), ("es", "f.xlsx")):
            with self.subTest(output):
                self.assertEqual(self.cli("users", "export", "--output", *output, language=language).json["rows"], len(everyone))
                result = self.cli("users", "import", output[0], "--dry-run")
                read = {user["id"]: {name: user[name] for name in NAMES} for user in result.json}
                self.assertNotIn("ignored", result.stderr)
                self.assertEqual(read, listed)

        header, *rows = openpyxl.load_workbook(self.cli.home / "d.xlsx").active.values
        karim, = [dict(zip(header, row)) for row in rows if "001230003" in row]
        self.assertEqual((karim["Date of birth"].year, karim["Available balance"]), (2001, 0))


class Service:
    """Creates users, and holds back its replies from the eleventh on until it is released."""

    def __init__(self):
        self.users, self.posts, self.held = {}, [], threading.Semaphore(0)
        self.released = threading.Event()

    def __call__(self, request):
        if request.method == "GET":
            user = self.users.get(request.path.rpartition("/")[2])
            return (200, user) if user else (404, {"Code": 147, "ErrorMessage": "none"})
        user = json.loads(request.body)
        self.users[user["AppUserId"]] = user
        self.posts.append(user["AppUserId"])
        if int(user["AppUserId"][1:]) >= 10 and not self.released.is_set():
            self.held.release()
            self.released.wait(PATIENCE)
        return 201, user


class Interrupted(unittest.TestCase):
    def interrupt(self, number):
        self.service = Service()
        self.cli = Cli(self, self.enterContext(Stub(self.service)))
        process = start_import(self.cli, table(many(20)))
        for _ in range(4):
            self.assertTrue(self.service.held.acquire(timeout=PATIENCE))
        process.send_signal(number)
        return process

    def resume(self):
        self.service.released.set()
        result = outcomes(self.cli, table(many(20)))
        self.assertEqual(sorted(self.service.posts), [user["app-user-id"] for user in many(20)])
        return result

    def test_a_kill_with_four_under_way(self):
        self.interrupt(signal.SIGKILL).communicate()
        self.assertEqual(self.resume(), ["created-earlier"] * 14 + ["created"] * 6)

    def test_a_creation_that_cannot_be_seen_is_not_sent_again(self):
        self.interrupt(signal.SIGKILL).communicate()
        self.service.released.set()
        del self.service.users["u00000012"]
        self.assertEqual(outcomes(self.cli, table(many(20)), 3)[11:14], ["created-earlier", "unknown", "created-earlier"])
        self.assertEqual(self.service.posts.count("u00000012"), 1)

    def test_an_interrupt_lets_those_under_way_end(self):
        process = self.interrupt(signal.SIGINT)
        self.assertTrue(any("Stopping" in line for line in process.stderr))
        self.service.released.set()
        self.assertEqual({row["outcome"] for row in self.cli.finish(process, 1).json}, {"created", "ready"})
        self.resume()


class FailingService(unittest.TestCase):
    def test_it_is_not_given_the_whole_file(self):
        stub = self.enterContext(Stub(lambda request: (500, "") if request.method == "POST" else (404, {"Code": 147})))
        result = outcomes(Cli(self, stub), table(many(40)), 3)
        self.assertEqual(set(result), {"unknown", "ready"})
        self.assertLess(result.count("unknown"), 12)

    def test_an_export_that_fails_keeps_the_old_file(self):
        def answer(request):
            if "page" in request.query and request.query["page"] != "1":
                return 403, {"Code": 362, "ErrorMessage": "no"}
            return 200, [wire_user(f"u{number:08}") for number in range(int(request.query["perPage"]))]

        cli = Cli(self, self.enterContext(Stub(answer)))
        (cli.home / "users.csv").write_text("old")
        cli("users", "export", "--output", "users.csv", status=1)
        self.assertEqual([(path.name, path.read_text()) for path in cli.home.glob("*users*")], [("users.csv", "old")])

    def test_an_export_has_the_debt_only_if_the_list_ever_gives_it(self):
        def export(debtor):
            def answer(request):
                page = int(request.query["page"])
                return 200, [wire_user(f"u{number:08}", **{"DebtBalance": 1250} if number == debtor else {})
                             for number in range(120)[50 * (page - 1):50 * page]]

            cli = Cli(self, self.enterContext(Stub(answer)))
            self.assertEqual(cli("users", "export", "--output", "users.csv").json["rows"], 120)
            with open(cli.home / "users.csv", encoding="utf-8", newline="") as file:
                return [row.get("debt") for row in csv.DictReader(file)]

        self.assertEqual(export(None), [None] * 120)
        for debtor in 3, 110:
            self.assertEqual(export(debtor), ["12.50" if number == debtor else "" for number in range(120)])

    def test_an_export_that_is_interrupted_or_killed_replaces_nothing(self):
        sandbox = self.enterContext(Sandbox("--users", 900))
        cli = Cli(self, sandbox)
        (folder := cli.home / "out").mkdir()
        for name, interruption in ("a.csv", signal.SIGINT), ("a.xlsx", signal.SIGTERM), ("a.csv", signal.SIGKILL):
            with self.subTest(name=name, interruption=interruption):
                (folder / name).write_text("older")
                sandbox.clear_requests()
                sandbox.fault("stall-before", "GET", "/v1.1/users", skip=1)
                process = cli.start("users", "export", "--output", folder / name)
                sandbox.wait_for_request("GET", "/v1.1/users", 2)
                process.send_signal(interruption)
                process.communicate(timeout=PATIENCE)
                self.assertEqual(process.returncode, -signal.SIGKILL if interruption == signal.SIGKILL else 1)
                left = [path for path in folder.iterdir() if interruption != signal.SIGKILL or not path.match(".comptoir-*")]
                self.assertEqual({path.read_text() for path in left}, {"older"})

    def test_export_usage(self):
        cli = Cli(self, self.enterContext(Stub(lambda request: (200, []))))
        cli("users", "export", "--output", "users.ofx", status=2)
        cli("users", "export", "--output", "missing/users.csv", status=1)
        self.assertEqual(cli("users", "export", "--output", "users.csv").json["rows"], 0)
