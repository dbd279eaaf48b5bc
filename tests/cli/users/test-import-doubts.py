"""What an import points out before it creates anyone: hidden rows, and namesakes."""

import io
import os
import pty
import unittest

import openpyxl

from cli import Cli
from sandbox import Sandbox
from stub import Stub
from user_files import USERS, as_csv, as_xlsx, many, table, with_hidden_rows


class HiddenRows(unittest.TestCase):
    def dry_run(self, content):
        cli = Cli(self)
        (cli.home / "users.xlsx").write_bytes(content)
        return cli("users", "import", "users.xlsx", "--dry-run")

    def test_a_filter_and_a_height_of_zero(self):
        result = self.dry_run(with_hidden_rows(table(), 3))
        self.assertRegex(result.stderr, r"1 row is hidden in the spreadsheet.*imported.*line 3\.")
        self.assertEqual(len(result.json), 3)

        book, data = openpyxl.load_workbook(io.BytesIO(with_hidden_rows(table(), 2))), io.BytesIO()
        book.active.row_dimensions[4].height = 0.01
        book.save(data)
        self.assertRegex(self.dry_run(data.getvalue()).stderr, r"2 rows are hidden.*lines 2, 4\.")

    def test_rows_that_hold_no_user_do_not_count(self):
        for content in as_xlsx(table()), with_hidden_rows([["Clients"], *table(), []], 1, 2, 6):
            self.assertNotIn("hidden", self.dry_run(content).stderr)

    def test_a_real_import_says_so_too(self):
        cli = Cli(self, self.enterContext(Sandbox("--users", 5)))
        (cli.home / "users.xlsx").write_bytes(with_hidden_rows(table(), 3))
        result = cli("users", "import", "users.xlsx", "--yes")
        self.assertIn("1 row is hidden", result.stderr)
        self.assertEqual([row["hidden"] for row in result.json], [False, True, False])


class Namesakes(unittest.TestCase):
    def start(self, users=20):
        self.sandbox = self.enterContext(Sandbox("--users", users))
        self.cli = Cli(self, self.sandbox)

    def write(self, users):
        (self.cli.home / "users.csv").write_bytes(as_csv(table(users)))

    def write_namesake_of_blocked(self):
        self.cli("users", "block", "hdur00112")
        known = self.cli("users", "show", "hdur00112").json
        self.write([USERS[0], {**USERS[1], "first-name": "HELENE", "last-name": "durand", "birth-date": known["birth-date"]}])

    def test_the_question_comes_after_the_warning(self):
        self.start()
        self.write_namesake_of_blocked()
        agent, terminal = pty.openpty()
        self.addCleanup(os.close, agent)
        self.addCleanup(os.close, terminal)
        os.write(agent, b"n\n")
        result = self.cli("users", "import", "users.csv", stdin=terminal, status=1)
        self.assertRegex(result.stderr, r"(?s)Line 3: .*Hélène Durand \(Blocked, hdur00112\).*Create 2 users\?")
        self.assertEqual(self.sandbox.requests("POST", "/v1.1/users"), [])

    def test_the_report_names_them_and_a_second_run_finds_no_row_to_be_its_own(self):
        self.start()
        self.write_namesake_of_blocked()
        first, second = self.cli("users", "import", "users.csv", "--yes").json
        self.assertEqual((first["namesakes"], second["namesakes"]), ([], ["hdur00112"]))
        again = self.cli("users", "import", "users.csv", "--yes")
        self.assertNotIn("date of birth", again.stderr)

    def test_within_the_file_however_many_other_warnings_come_first(self):
        self.cli = Cli(self)
        users = [{**user, "phone": "0756000000"} for user in many(30)]
        users[28]["first-name"], users[29]["first-name"] = "Marie-Hélène", "MARIE HELENE"
        users[29]["last-name"] = users[28]["last-name"]
        self.write(users)
        self.assertRegex(self.cli("users", "import", "users.csv", "--dry-run").stderr, r"name and date of birth.*line 31\.")

    def test_ten_times_the_rows_ask_ten_times_as_much_at_most(self):
        self.start(900)
        counts = []
        for users in many(33)[:3], many(33)[3:]:
            self.write(users)
            self.sandbox.clear_requests()
            self.cli("users", "import", "users.csv", "--yes")
            counts.append(len(self.sandbox.requests("GET", "/v1.1/users")))
        self.assertTrue(0 < counts[1] <= 10 * counts[0], counts)

    def test_a_search_that_fails_is_said_once_and_stops_nothing(self):
        self.cli = Cli(self, self.enterContext(Stub(
            lambda request: (403, {"Code": 362}) if request.method == "GET" else (201, request.body))))
        self.write(USERS)
        result = self.cli("users", "import", "users.csv", "--yes")
        self.assertEqual(result.stderr.count("could not be looked for"), 1)
        self.assertEqual([(row["outcome"], row["namesakes"]) for row in result.json], [("created", None)] * 3)
