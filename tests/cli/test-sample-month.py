"""The sample month has what was planted in it, on any day."""

import collections
import datetime
import os
import time
import unittest
from decimal import Decimal

import march
from cli import Cli

OPERATING, SAFEGUARDING = "FR7619999000010009000010194", "FR7619999000010009000020282"
# State, rule, movements, entries, difference and whether it has a rival.
PLANTED = {
    ("matched", "batch", 1, 4, "0.00", False): 1, ("matched", "batch", 1, 3, "0.00", False): 1,
    ("matched", "instalments", 2, 1, "0.00", False): 1, ("matched", "reversal", 2, 0, "0.00", False): 1,
    ("matched", "transfer", 2, 0, "0.00", False): 1,
    ("proposed", "other-amount", 1, 3, "-11.25", False): 1, ("proposed", "other-amount", 1, 1, "-0.01", False): 1,
    ("proposed", "amount", 2, 2, "0.00", True): 1, ("proposed", "paid-twice", 2, 1, "962.40", True): 1,
    ("proposed", "amount", 1, 1, "0.00", False): 5, ("proposed", "sum", 1, 3, "0.00", False): 1,
    ("explained", "site-rule", 1, 0, "-0.80", False): 2, ("explained", "site-rule", 1, 0, "-1.60", False): 1,
    ("open", "none", 1, 0, "-14.50", False): 4, ("open", "none", 1, 0, "61.32", False): 1, ("open", "none", 1, 0, "64.07", False): 1,
    ("open", "none", 1, 0, "357.50", False): 1, ("open", "none", 0, 1, "1260.00", False): 1,
}
ROUTINE = ("matched", "reference", 1, 1, "0.00", False)


def shapes(groups):
    return collections.Counter((group["state"], group["rule"], len(group["movements"]), len(group["entries"]), group["difference"],
                                group["has-rival"]) for group in groups)


class SampleMonth(unittest.TestCase):
    def on(self, day):
        """A new desk on the sample data, at noon on that day."""
        cli, noon = Cli(self), datetime.datetime.fromisoformat(f"{day}T12:00")
        clock = {"COMPTOIR_TEST_CLOCK_OFFSET": str(int(noon.timestamp() - time.time()) + int(os.environ["COMPTOIR_TEST_CLOCK_OFFSET"]))}
        return lambda *verb: cli("--sandbox", *verb, env=clock).json

    def test_on_awkward_days(self):
        # The shortest months, Easter, a leap day, a new year, and the first and last days of a month.
        for today, first in (("2027-03-01", "2027-02-01"), ("2028-03-31", "2028-02-01"), ("2027-04-03", "2027-03-01"),
                             ("2027-01-01", "2026-12-01"), ("2026-05-18", "2026-04-01"), ("2026-08-31", "2026-07-01")):
            with self.subTest(today):
                desk = self.on(today)
                groups = desk("reconciliation", "list", "--account", OPERATING)
                found = shapes(groups)
                self.assertEqual({shape: found.pop(shape, 0) for shape in PLANTED}, PLANTED)
                self.assertGreater(found.pop(ROUTINE), 110)
                # The bank has yet to book some of the last day's entries.
                self.assertLessEqual({shape[:4] for shape in found}, {("open", "none", 0, 1)})
                self.assertLessEqual(found.total(), 6)
                days = sorted(key[:8] for group in groups for key in group["movements"])
                self.assertEqual(days[0][:6], first.replace("-", "")[:6])
                self.assertLess(days[-1], today.replace("-", ""))

    def test_both_sides_start_equal_and_the_customers_are_covered(self):
        desk = self.on("2026-12-15")
        files = desk("books", "files")
        self.assertEqual(desk("books", "files"), files)
        self.assertEqual({file["account"]: (file["from"], file["opening-balance"]) for file in files},
                         {OPERATING: ("2026-11-02", "184320.76"), SAFEGUARDING: ("2026-11-02", "7126483.15")})
        accounts = {account["account"]: account for account in desk("library", "accounts")}
        for file in files:
            statements = accounts[file["account"]]["statements"][::-1]
            self.assertEqual([statement["opening"] for statement in statements],
                             [file["opening-balance"], *(statement["closing"] for statement in statements[:-1])])
            self.assertEqual([(statement["closing-date"][5:], statement["check"]) for statement in statements],
                             [(day, "balanced") for day in ("11-07", "11-14", "11-21", "11-30", "12-07", "12-14")])
        owed = sum(max(Decimal(user["balance"]), 0) for user in desk("users", "list"))
        self.assertTrue(owed < Decimal(accounts[SAFEGUARDING]["balance"]) < owed * Decimal("1.03"))
        self.assertTrue(desk("reconciliation", "settings", "--account", SAFEGUARDING)["safeguarding"])

    def test_it_can_be_closed(self):
        desk, until = self.on("2026-12-15"), ("--account", OPERATING, "--to", "2026-11-30")
        desk("reconciliation", "confirm", "--account", OPERATING, "--yes")
        desk("rules", "add", "--set", "name=Frais", "--set", "words=BANQUE A DISTANCE", "--set", "category=fees")
        summary = desk("reconciliation", "summary", "--account", OPERATING)
        self.assertEqual([summary[state] for state in ("proposed", "explained", "open")], [6, 7, 3])
        self.assertEqual(desk("reconciliation", "report", *until)["difference"], "0.00")
        desk("reconciliation", "close", *until, "--yes")

    def test_the_files_to_import_by_hand(self):
        cli = Cli(self)
        march.import_march(lambda *verb: cli("--sandbox", *verb))
        self.assertEqual(cli("--sandbox", "reconciliation", "summary", "--account", march.ACCOUNT).json,
                         {"matched": 3, "proposed": 3, "explained": 0, "open": 2})
