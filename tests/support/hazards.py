"""One payment's change under each fault of the sandbox, races and SIGKILL, for the seeded tests of a desk and of a team."""

import os
import random
import time
import unittest

from payments import order
from sandbox import Sandbox
from timers import DEFAULT_TIMEOUT

RUNS = int(os.environ.get("COMPTOIR_TEST_PAYMENT_RUNS", 200))
SEED = int(os.environ.get("COMPTOIR_TEST_SEED", 5))
LOST = ("drop-before", "drop-after", "error-before", "error-after", "garble", "cut", "html", "redirect")
HAZARDS = (*LOST, "timeout", "race", "kill-waiting", "kill-anywhere")


class Run:
    """One change of a desk: a creation, or the approval of a payment that it creates first."""

    def __init__(self, test, cli, cents, approves):
        self.test, self.sandbox, self.cli, self.cents = test, test.sandbox, cli, cents
        self.command = order(test.payer, test.creditor, f"{cents // 100}.{cents % 100:02}")
        self.method, self.action, self.approves = "POST", "payment-create", approves
        if approves:
            self.command = ["payments", "approve", self.cli(*self.command).json["id"], "--yes"]
            self.method, self.action = "PATCH", "payment-approve"
        self.sandbox.clear_requests()

    def spoil(self, kind, **options):
        self.sandbox.fault(kind, self.method, "p2p_payments", **options)

    def start_race(self):
        return [self.cli.start(*self.command) for _ in range(3)]

    def check_while_sending(self):
        self.cli(*self.command, status=3)

    def suffer(self, hazard, rng):
        """Returns the exit statuses of the processes that lived to tell."""
        if hazard in LOST:
            self.spoil(hazard, **{"status": rng.choice((301, 302, 303, 307, 308))} if hazard == "redirect" else {})
            return [self.cli(*self.command, status=3).status]
        if hazard == "race":
            return [self.cli.finish(rival).status for rival in self.start_race()]
        if hazard != "kill-anywhere":
            self.spoil(rng.choice(("stall-before", "stall-after")))

        process = self.cli.start(*self.command)
        if hazard == "timeout":
            self.sandbox.wait_for_request(self.method, "p2p_payments")
            self.cli.timers.let_pass(DEFAULT_TIMEOUT)
            return [self.cli.finish(process, 3).status]
        if hazard == "kill-waiting":
            self.sandbox.wait_for_request(self.method, "p2p_payments")
            self.check_while_sending()
        else:
            # Not a wait: any instant must do.
            time.sleep(rng.uniform(0, self.test.usual_time))
        process.kill()
        process.communicate()
        return []

    def entry(self):
        entries = [entry for entry in self.cli.journal()
                   if entry["action"] == self.action and round(float(entry["amount"]) * 100) == self.cents]
        self.test.assertLessEqual(len(entries), 1)
        return entries[0] if entries else {"outcome": "not-sent"}

    def made(self):
        """The payment, if the service made the change."""
        return next((payment for payment in self.sandbox.control("payments/all", method="GET")
                     if payment["cents"] == self.cents and (payment["status"] != 0 or not self.approves)), None)

    def n_requests(self):
        return len([request for request in self.sandbox.requests(path="/wero") if request["method"] != "GET"])

    def settle(self, entry):
        self.cli(*self.command, "--yes", status=3)
        if self.approves:
            self.cli("payments", "reject", *self.command[2:], status=3)
        readable = self.approves and self.made()
        [recovered] = self.cli("journal", "recover", status=None).json
        if readable or recovered["outcome"] != "unknown":
            self.test.assertEqual(recovered["outcome"], "done")
            return "done"
        self.sandbox.control("release")
        return self.cli("journal", "settle", entry["id"], "done" if self.made() else "refused").json["outcome"]

    def check_outcome(self, entry):
        """The entry says what the service did, once it is settled, and the service was asked once at most."""
        outcome = entry["outcome"]
        if outcome == "done":
            self.test.assertIn(self.made()["id"], [payment["id"] for payment in self.cli("payments", "list").json])
        if outcome == "unknown":
            outcome = self.settle(entry)
        self.test.assertEqual(outcome == "done", self.made() is not None, outcome)
        self.test.assertLessEqual(self.n_requests(), 1)


class HazardCase(unittest.TestCase):
    def setUp(self):
        self.rng = random.Random(SEED)
        self.sandbox = self.enterContext(Sandbox("--users", "20", "--pace", "-1"))
        self.payer, payee = self.sandbox.people()[:2]
        self.creditor = "share-" + payee["user_id"]

    def time_a_payment(self, cli):
        started = time.monotonic()
        cli(*order(self.payer, self.creditor, "1"))
        self.usual_time = time.monotonic() - started
