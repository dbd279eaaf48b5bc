"""users import, against a service that answers 429."""

import email.utils
import json
import signal
import time
import unittest

from cli import Cli
from sandbox import Sandbox, wait_until
from stub import Stub
from user_files import as_csv, many, table

IDS = [user["app-user-id"] for user in many(20)]
NO_TIMEOUT = {"users": {"timeout": 3600}}  # since time is let pass while calls are under way


class Service:
    """Creates five users, then bans the caller until the test lifts the ban."""

    def __init__(self, headers):
        self.headers, self.created, self.n_turned_away, self.is_lifted = headers, [], 0, False

    def __call__(self, request):
        if request.method == "GET":
            return 200, []
        user = json.loads(request.body)
        if user["AppUserId"] >= IDS[5] and not self.is_lifted:
            self.n_turned_away += 1
            return 429, {"Code": 1, "ErrorMessage": "Too many requests"}, self.headers
        self.created.append(user["AppUserId"])
        return 201, user


def read_notice(process):
    return next((line for line in process.stderr if "too many calls" in line), "")


class Throttled(unittest.TestCase):
    def start(self, server):
        self.cli = Cli(self, server)
        (self.cli.home / "users.csv").write_bytes(as_csv(table(many(20))))
        process = self.cli.start("users", "import", "users.csv", "--yes")
        self.addCleanup(process.kill)
        return process

    def start_banned(self, headers):
        self.service = Service(headers)
        return self.start(self.enterContext(Stub(self.service, NO_TIMEOUT)))

    def finish(self, process, status):
        """Lets each wait run out."""
        def has_ended():
            self.cli.timers.let_pass(5)
            return process.poll() is not None

        wait_until(has_ended, "the end of the import")
        return self.cli.finish(process, status)

    def assert_rest_is_ready(self, result):
        self.assertEqual([row["outcome"] for row in result.json], ["created"] * 5 + ["ready"] * 15)
        self.assertFalse((self.cli.home / "users.csv.failed.csv").exists())

    def test_it_waits_says_so_and_goes_on(self):
        for asked in (60, email.utils.formatdate(time.time() + 55, usegmt=True)):
            with self.subTest(asked):
                process = self.start_banned({"Retry-After": asked})
                self.assertRegex(read_notice(process), r"too many calls\. Waiting \d\d seconds")
                self.assertLessEqual(self.service.n_turned_away, 4)
                self.service.is_lifted = True
                self.assertEqual([row["outcome"] for row in self.finish(process, 0).json], ["created"] * 20)
                self.assertEqual(sorted(self.service.created), IDS)

    def test_a_ban_of_over_a_minute_is_not_waited_for(self):
        result = Cli.finish(self.start_banned({"Retry-After": 61}), 4)
        self.assert_rest_is_ready(result)
        self.assertIn("61 seconds", result.stderr)
        self.assertLessEqual(self.service.n_turned_away, 4)

    def test_a_ban_that_goes_on_is_tried_with_one_row_for_a_minute(self):
        for headers, most in ({"Retry-After": 25}, 4 + 3), ({}, 4 + 7):
            with self.subTest(headers):
                self.assert_rest_is_ready(self.finish(self.start_banned(headers), 4))
                self.assertLessEqual(self.service.n_turned_away, most)

    def test_an_interrupt_ends_the_wait(self):
        process = self.start_banned({"Retry-After": 60})
        self.assertIn("Waiting", read_notice(process))
        process.send_signal(signal.SIGINT)
        self.assert_rest_is_ready(self.cli.finish(process, 1))
        self.assertLessEqual(self.service.n_turned_away, 4)

    def test_the_token_server_is_waited_for_too(self):
        sandbox = self.enterContext(Sandbox("--users", 5))
        sandbox.configure(NO_TIMEOUT)
        sandbox.fault("expire", "POST", "/v1.1/users", skip=5)
        sandbox.fault("throttle", "POST", "token", skip=1, seconds=30)
        result = self.finish(self.start(sandbox), 0)
        self.assertIn("Waiting 30 seconds", result.stderr)
        self.assertEqual([row["outcome"] for row in result.json], ["created"] * 20)
