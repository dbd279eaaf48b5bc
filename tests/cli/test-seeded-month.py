"""The engine's measure: a month whose truth is known, through the command line. docs/reconciliation.md has the figures."""

import collections
import os
import re
import sys

import seeded_month
from library_case import LibraryCase
from seeded_month import ACCOUNTS, FRENCH_ACCOUNTS, Month

SEED = int(os.environ.get("COMPTOIR_TEST_SEED", 1))
ROUNDS = int(os.environ.get("COMPTOIR_TEST_MONTH_ROUNDS", 20))


class SeededMonth(LibraryCase):
    def reconcile(self, month, write, ibans, order=1):
        imports = [[area, "import", self.write(content), "--account", iban] for account, iban in enumerate(ibans)
                   for area, content in (("library", month.statement(write, iban, account)), ("books", month.books(account)))]
        for command in imports[::order]:
            self.cli(*command)
        return self.cli("reconciliation", "list").json

    def measure(self, write, ibans):
        month = Month(SEED, ROUNDS, has_parts=write is seeded_month.camt)
        groups = self.reconcile(month, write, ibans)
        tags = {row["key"]: re.search(r"Q[A-Z]{4}", row["label"])[0] for row in self.search()}
        found = {frozenset([*map(tags.get, group["movements"]), *group["entries"]]): group["state"] for group in groups}
        self.assertEqual(sorted(name for names in found for name in names), sorted(name for case in month.cases for name in case.names))

        proved = {case.names: case.kind for case in month.cases if case.state == "matched"}
        wrong = [names for names, state in found.items() if state == "matched" and names not in proved]
        missed = collections.Counter(kind for names, kind in proved.items() if found.get(names) != "matched")
        print(f"# {write.__name__}: {len(month.movements)} movements, {len(month.entries)} entries, {len(proved)} proved groups, "
              f"{len(wrong)} wrong, missed: {dict(missed)}", file=sys.stderr)
        self.assertEqual(wrong, [])
        self.assertLessEqual(missed.total(), len(proved) / 100, missed)

        # What is only likely shares one proposal, which may have other rivals.
        group_of = {name: names for names in found for name in names}
        for case in month.cases:
            if case.state == "proposed":
                self.assertEqual(found[names := group_of[min(case.names)]], "proposed", case)
                self.assertLessEqual(case.names, names, case)
        return month, groups

    def test_cfonb_in_either_order(self):
        month, groups = self.measure(seeded_month.cfonb, FRENCH_ACCOUNTS)
        self.start_again()
        month.entries.reverse()
        self.assertEqual(self.reconcile(month, seeded_month.cfonb, FRENCH_ACCOUNTS, order=-1), groups)

    def test_norma43(self):
        self.measure(seeded_month.norma43, ACCOUNTS)

    def test_camt(self):
        self.measure(seeded_month.camt, FRENCH_ACCOUNTS)

    def test_mt940(self):
        self.measure(seeded_month.mt940, ACCOUNTS)

    def test_table(self):
        self.measure(seeded_month.table, FRENCH_ACCOUNTS)
