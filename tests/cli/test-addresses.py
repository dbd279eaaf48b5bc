"""Local data remembers the address of each service, and is not taken for that of another server."""

import shlex
import unittest
from pathlib import Path

from disk import Disk, run_sql

from cfonb import movement, statement
from cases import open_case
from cli import Cli, last_days
from faults import CHANGES, READS
from sandbox import Sandbox
from stub import SERVICES
from user_files import as_csv, table

IMPORT, SYNC = ("users", "import", "users.csv", "--yes"), ("statements", "sync", *last_days(60))
QUESTION = "moved or this is another one"


class TwoServers(unittest.TestCase):
    """The profile starts with the old server's addresses."""

    def start(self, home=None):
        self.old, self.new = (self.enterContext(Sandbox("--users", 20, "--statements", 3, "--pace", -1)) for _ in range(2))
        self.urls = {name: self.old.profile[name]["url"] for name in SERVICES}
        self.cli = Cli(self, self.old, home)
        (self.cli.home / "users.csv").write_bytes(as_csv(table()))

    def setUp(self):
        self.start()

    def point_at(self, server, *services):
        for name in services:
            keys = {"url": self.urls[name].replace(self.old.url, server.url)}
            if name == "users":
                keys["token-url"] = f"{server.url}/api/connect/token"
            self.old.configure({name: keys})

    def assert_asks(self, *verb):
        result = self.cli(*verb, status=1)
        self.assertIn(QUESTION, result.stderr)
        self.assertEqual(self.new.requests(), [])
        return result

    def lose_an_approval(self):
        payment = self.cli(*CHANGES["payments"]).json["id"]
        self.old.fault("drop-after", "PATCH")
        self.cli("payments", "approve", payment, "--yes", status=3)
        return payment

    def aside(self, answer, *verb):
        """Runs a verb on the profile that an answer made."""
        return Cli(self, None, self.cli.home)("--profile", answer[0]["set-aside-profile"], *verb, env=self.old.env).json


class Question(TwoServers):
    def test_nothing_of_the_old_server_is_trusted(self):
        for verb in IMPORT, SYNC, CHANGES["accounts"], CHANGES["cardholders"]:
            self.cli(*verb)
        payment = self.lose_an_approval()
        journal = self.cli.journal()
        self.point_at(self.new, *SERVICES)
        self.assertNotIn("created-earlier", self.assert_asks(*IMPORT).stdout)
        for verb in (SYNC, ("journal", "recover"), ("payments", "approve", payment, "--yes"), *READS.values(), *CHANGES.values(),
                     ("payments", "show", payment), ("users", "activity", "hdur00112", "--month", "2026-11"), ("users", "events"),
                     ("users", "export", "--output", "out.csv"), ("cardholders", "transactions", "686")):
            with self.subTest(verb):
                self.assert_asks(*verb)
        self.assertEqual(self.cli.journal(), journal)

    def test_the_rest_goes_on_and_going_back_needs_no_answer(self):
        self.cli(*SYNC)
        self.point_at(self.new, "statements")
        for verb in READS["users"], CHANGES["accounts"], ("journal", "list"), ("library", "search", ""):
            self.assertNotIn("moved", self.cli(*verb).stderr)
        self.assert_asks(*SYNC)
        self.point_at(self.old, "statements")
        self.assertEqual(self.cli(*SYNC).json["missing"], 0)

    def test_only_a_desk_that_has_something_from_the_old_address_is_asked(self):
        (self.cli.home / "march").write_text(statement("2025-03-01", "2025-03-02", 0, [movement("2025-03-02", 1, "A")]))
        for verb in READS["users"], READS["statements"], ("library", "import", "march"), CHANGES["accounts"]:
            self.cli(*verb)
        self.cli.sql("UPDATE journal SET outcome = 'not-sent'")
        self.point_at(self.new, "users", "statements", "accounts")
        for verb in READS["statements"], CHANGES["accounts"]:
            self.cli(*verb, env=self.new.env)
        self.point_at(self.old, "users", "accounts")
        self.cli(*READS["users"])
        self.assertIn(QUESTION, self.cli(*READS["accounts"], status=1).stderr)

    def test_each_kind_of_data(self):
        self.cli("journal", "list")
        self.point_at(self.new, *SERVICES)
        for service, place, row in (("users", "notes", "'1', 'a', 1, 'agent', '', 'text', 'text', NULL, NULL"),
                                    ("users", "user_events", "'1', 1, NULL, NULL"),
                                    ("users", "documents", "'drafts', 'user/a', NULL, '{}', ''"),
                                    ("cardholders", "cardholder_links", "'a', '1', NULL, 'agent', '', 1"),
                                    ("accounts", "documents", "'accounts-hub', 'a', NULL, '{}', ''"),
                                    ("payments", "erased_payments", "'a', 0")):
            with self.subTest(row):
                self.cli.sql(f"INSERT INTO {place} VALUES ({row})")
                self.cli.sql("UPDATE service_addresses SET url = 'https://old.example'")
                self.assert_asks(*READS[service])
                self.cli.sql(f"DELETE FROM {place}")

    def test_another_spelling_is_no_change(self):
        self.cli(*CHANGES["accounts"])
        self.cli.sql("UPDATE service_addresses SET url = 'https://bank.example/api' WHERE service = 'accounts'")
        for url, is_change in (("HTTPS://Bank.Example:443/api/", False), ("https://bank.example:8443/api", True),
                               ("https://bank.example/API", True), ("https://bank.example/api/v2", True)):
            with self.subTest(url):
                self.old.configure({"accounts": {"url": url}})
                self.assertEqual(len(self.cli("service", "moved").json), is_change)
                self.cli.sql("UPDATE service_addresses SET url = 'https://bank.example/api' WHERE service = 'accounts'")

    def test_released_data_takes_the_present_address(self):
        (folder := self.cli.home / "data/comptoir/sandbox").mkdir(parents=True)
        run_sql(folder / "desk.db", (Path(__file__).parent.parent / "store/data/desk-4/desk.sql").read_text("utf-8"))
        self.assertNotEqual(self.cli.journal(), [])
        self.point_at(self.new, "payments")
        self.assert_asks(*READS["payments"])

    def test_the_sample_data_is_never_asked_about(self):
        cli = Cli(self)
        for verb in CHANGES["accounts"], READS["accounts"]:
            cli("--sandbox", *verb, env={"COMPTOIR_SANDBOX_OPTIONS": "--users 5"})


class Answers(TwoServers):
    def test_moved_keeps_everything(self):
        self.cli(*IMPORT)
        self.old.configure({"users": {"url": self.urls["users"].replace("127.0.0.1", "localhost")}})
        command = next(line for line in self.assert_asks(*IMPORT).stderr.splitlines() if "service moved users" in line)
        Cli(self, None, self.cli.home)(*shlex.split(command)[1:])
        self.assertEqual({row["outcome"] for row in self.cli(*IMPORT).json}, {"created-earlier"})

    def test_another_one_starts_afresh_and_the_others_keep_guarding(self):
        self.cli(*IMPORT)
        payment = self.lose_an_approval()
        journal = self.cli.journal()
        self.point_at(self.new, "users")
        answer = self.cli("service", "replaced", "users").json
        self.assertEqual(self.aside(answer, "journal", "list"), [entry for entry in journal if entry["service"] == "users"])
        self.assertEqual(self.aside(answer, "payments", "list"), [])
        self.assertEqual(self.cli.journal(), [entry for entry in journal if entry["service"] != "users"])
        secret = {"COMPTOIR_USERS_CLIENT_SECRET": self.new.env["COMPTOIR_USERS_CLIENT_SECRET"]}
        self.assertEqual({row["outcome"] for row in self.cli(*IMPORT, env=secret).json}, {"created"})
        self.old.fault("error-before", "GET", payment, status=400, count=-1)
        self.cli("payments", "approve", payment, "--yes", status=3, env=secret)
        self.assertEqual({path.stat().st_mode & 0o077 for path in Path(answer[0]["set-aside-folder"]).glob("**/*")}, {0})

    def test_what_is_set_aside_can_still_be_settled_and_is_named_on_return(self):
        self.lose_an_approval()
        self.point_at(self.new, "payments")
        answer = self.cli("service", "replaced").json
        self.assertEqual((self.cli("journal", "recover").json, self.cli("payments", "list").json), ([], []))
        self.point_at(self.old, "payments")
        self.assertIn(answer[0]["set-aside-name"], self.assert_asks(*READS["payments"]).stderr)
        self.assertEqual([entry["outcome"] for entry in self.aside(answer, "journal", "recover")], ["done"])

    def test_cases_go_with_the_users_service_and_keep_their_time(self):
        self.old.configure({"institution": {"case-retention-years": "10"}})
        self.cli("cases", "close", open_case(self.cli)["id"], "--reason", "Fait")
        self.cli.sql("UPDATE cases SET closed_at = '2019-01-01'")
        self.point_at(self.new, "users")
        answer = self.cli("service", "replaced").json
        self.assertEqual((len(self.aside(answer, "cases", "list", "--all")), self.cli("cases", "list", "--all").json), (1, []))

    def test_the_library_goes_with_the_statements_service(self):
        downloaded = self.cli(*SYNC).json["downloaded"]
        movements = self.cli("library", "search", "").json
        self.point_at(self.new, "statements")
        answer = self.cli("service", "replaced").json
        self.assertEqual((self.aside(answer, "library", "search", ""), self.cli("library", "search", "").json), (movements, []))
        self.assertEqual(self.cli(*SYNC, env=self.new.env).json["downloaded"], downloaded)
        self.assertGreater(downloaded, 0)

    def test_each_service_has_its_own_answer(self):
        for service in "accounts", "payments":
            self.cli(*CHANGES[service])
        self.point_at(self.new, "accounts", "payments")
        self.cli("service", "moved", "acounts", status=2)
        self.assertEqual([change["service"] for change in self.cli("service", "moved", "accounts").json], ["accounts"])
        self.assert_asks(*READS["payments"])

    def test_nothing_is_set_aside_under_a_change_on_its_way(self):
        self.old.fault("stall-after", "POST", "billFormat")
        process = self.cli.start(*CHANGES["accounts"])
        self.old.wait_for_request("POST", "billFormat")
        self.point_at(self.new, "accounts")
        self.cli("service", "replaced", status=3)
        self.old.recover()
        self.cli.finish(process, 0)
        self.assertEqual(self.cli.journal("outcome"), ["done"])


class Disks(TwoServers):
    def setUp(self):
        self.disk = Disk(self)
        self.start(self.disk.path)

    def test_a_disk_that_cannot_be_written(self):
        self.cli(*CHANGES["accounts"])
        self.point_at(self.new, "accounts", "cardholders")
        for spoil in self.disk.full, self.disk.read_only:
            self.new.clear_requests()
            with spoil():
                self.assert_asks(*READS["accounts"])
                self.cli(*READS["cardholders"], env=self.new.env)
                self.cli("service", "replaced", status=1)
        self.assertEqual((self.cli.journal("outcome"), len(list(self.cli.home.glob("data/comptoir/*")))), (["done"], 1))
