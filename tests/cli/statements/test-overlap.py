"""Statements that overlap: which is believed, what the others add, and taking a file out."""

import dataclasses
import itertools
from pathlib import Path

from cardholders import written_under
from histories import (Line, Stretch, as_camt052, as_camt053, as_camt054, as_cfonb, as_listing, as_mt940, as_table, march)
from library_case import LibraryCase, cents

DATA = Path(__file__).parent / "data"
MONACO = "MC5899901000110000000000151"


def daily(day, opening, *amounts, **ends):
    return Stretch(march(day), march(day), opening, [Line(march(day), amount, f"VIR {amount}") for amount in amounts], **ends)


def joined(*stretches):
    return Stretch(stretches[0].first, stretches[-1].last, stretches[0].opening, [line for each in stretches for line in each.lines])


MONDAY, TUESDAY, WEDNESDAY = daily(3, 1000, 10), daily(4, 1010, 20, 30), daily(5, 1060, 40)
WRONG_TUESDAY = daily(4, 1010, 20, 99)


class Agreeing(LibraryCase):
    def test_in_any_order(self):
        for name in "reworded-month", "day-nets-to-zero", "two-halves-then-day":
            for files in itertools.permutations(sorted(DATA.glob(f"{name}-*"))):
                with self.subTest([file.name for file in files]):
                    self.start_again()
                    for file in files:
                        self.assertEqual(self.cli("library", "import", file).stderr, "")
                    self.assertEqual((len(self.search()), self.kinds()), (2, []))

    def test_other_words_are_found_too(self):
        self.cli("library", "import", *sorted(DATA.glob("reworded-month-*")))
        self.assertEqual((self.labels("prlv loyer"), self.labels("sepa")), (["LOYER"], ["VIR CLIENT"]))

    def test_detail_goes_to_the_right_twin_or_to_none(self):
        def day(*lines):
            return Stretch(march(4), march(4), 0, [Line(march(4), 500, label, payer=payer) for label, payer in lines])

        self.add(as_cfonb(day(("VIR DURAND", ""), ("VIR MUNOZ", ""), ("VIR 1", ""), ("VIR 2", ""))),
                 as_camt052(day(("RECU", "Ana Muñoz"), ("RECU", "Eva"), ("RECU", "Léa"), ("RECU", "Paul Durand"))))
        self.assertEqual({row["label"]: row["counterparty"] for row in self.search()},
                         {"VIR DURAND": "Paul Durand", "VIR MUNOZ": "Ana Muñoz", "VIR 1": None, "VIR 2": None})

    def test_parts_of_a_day_whose_balance_comes_back(self):
        parts = [Stretch(march(4), march(4), 1000 + 5 * (n % 2), [Line(march(4), -5 if n % 2 else 5, f"N{n}")], True, True) for n in range(61)]
        self.assertEqual(sum(self.add(*map(as_camt052, reversed(parts)))), 61)
        self.assertEqual((self.account()["balance"], self.kinds()), ("10.05", []))

    def test_a_missing_report_is_a_gap_until_it_comes(self):
        morning, noon, evening = (as_camt052(each) for each in (daily(4, 1000, 1), daily(4, 1001, 2), daily(4, 1003, 4)))
        self.add(morning, evening)
        self.assertEqual((self.amounts(), self.kinds()), ([1, 4], ["gap"]))
        self.add(noon)
        self.assertEqual((self.amounts(), self.kinds()), ([1, 2, 4], []))

    def test_value_dates_alone_are_brought_within_the_statement(self):
        self.add(as_cfonb(joined(MONDAY, TUESDAY)), as_mt940(TUESDAY).replace(":61:2503040304", ":61:250303"))
        self.assertEqual(([row["booking-date"][-2:] for row in self.search()], self.kinds()), (["04", "04", "03"], []))

    def test_an_account_in_monaco(self):
        for files in itertools.permutations([as_cfonb(joined(MONDAY, TUESDAY)), as_camt053(dataclasses.replace(TUESDAY, iban=MONACO))]):
            self.start_again()
            self.add(*files)
            self.assertEqual((self.account()["account"], self.amounts(account=MONACO), self.kinds()), (MONACO, [10, 20, 30], []))
            self.assertEqual(self.amounts(account=MONDAY.iban), [10, 20, 30])


class WithoutBalances(LibraryCase):
    ADVICE = as_camt054(Stretch(march(4), march(4), 0, [Line(march(4), 30, "AVIS", "B-7", "LUCIE")]))

    def test_an_advice_counts_until_its_statement_comes(self):
        self.assertEqual(self.add(self.ADVICE, self.ADVICE + "\n"), [1, 0])
        self.assertEqual((self.amounts(), self.account()["balance"], self.kinds()), ([30], None, []))
        key = self.search()[0]["key"]
        self.assertEqual(self.add(as_cfonb(TUESDAY)), [1])
        self.assertEqual((self.amounts(), self.kinds()), ([20, 30], []))
        self.assertEqual([(row["key"], row["label"], row["counterparty"]) for row in self.search("b-7")], [(key, "VIR 30", "LUCIE")])

    def test_an_advice_that_the_statement_lacks_is_not_counted(self):
        self.add(self.ADVICE, as_cfonb(WRONG_TUESDAY))
        self.assertEqual((self.amounts(), self.kinds()), ([20, 99], ["unconfirmed"]))

    def test_an_advice_that_is_booked_the_next_day(self):
        self.add(self.ADVICE, as_camt053(Stretch(march(5), march(5), 0, [Line(march(5), 30, "VIR", "B-7")])))
        self.assertEqual([(row["booking-date"], row["counterparty"]) for row in self.search()], [("2025-03-05", "LUCIE")])

    def test_the_advice_of_a_batch_gives_its_parts(self):
        self.add(as_cfonb(daily(4, 0, 50)), as_camt054(TUESDAY))
        [row] = self.search()
        self.assertEqual(([part["amount"] for part in row["parts"]], self.kinds()), (["0.20", "0.30"], []))
        self.assertEqual([self.amounts("0,30"), self.amounts(amount="0.20"), self.amounts("-0,30"), self.amounts(amount="0.02")], [[50], [50], [], []])

    def test_a_listing_closes_the_gap_that_it_adds_up_to(self):
        self.add(as_cfonb(MONDAY), as_cfonb(WEDNESDAY))
        self.assertEqual(self.kinds(), ["gap"])
        self.assertEqual(self.add(as_listing(joined(MONDAY, TUESDAY))), [2])
        self.assertEqual((self.amounts(), self.kinds()), ([10, 20, 30, 40], []))

    def test_a_listing_gives_way_to_balances_unless_it_is_preferred(self):
        _, listing = self.reports(as_cfonb(TUESDAY), as_listing(WRONG_TUESDAY))
        self.assertEqual((self.amounts(), self.kinds()), ([20, 30], ["conflict"]))
        self.cli("library", "prefer", listing["id"])
        self.assertEqual((self.amounts(), self.account()["balance"], self.kinds()), ([20, 99], None, []))

    def test_a_listing_cannot_move_money_between_equal_balances(self):
        self.add(as_cfonb(MONDAY), as_cfonb(daily(5, 1010, 1)), as_listing(TUESDAY))
        self.assertEqual((self.amounts(), self.kinds()), ([10, 1], ["conflict"]))

    def test_a_table_needs_its_account(self):
        path = self.write(as_table(TUESDAY).split("\n", 1)[1])
        self.assertIn("--account", self.cli("library", "import", path, status=1).stderr)
        self.cli("library", "import", path, "--account", MONDAY.iban)
        self.assertEqual((self.add(as_cfonb(TUESDAY)), self.amounts()), ([0], [20, 30]))

    def test_a_bare_number_joins_its_account_whichever_comes_first(self):
        self.add(as_table(TUESDAY).replace(f"Compte;{MONDAY.iban}", "Compte courant n° 00000000001;"))
        [report] = self.reports(as_cfonb(joined(MONDAY, TUESDAY)))
        self.assertEqual((self.account()["account"], self.amounts()), (MONDAY.iban, [10, 20, 30]))
        self.cli("library", "remove", report["id"], "--yes")
        self.assertEqual((self.account()["account"], self.amounts()), ("00000000001", [20, 30]))


class Contradicting(LibraryCase):
    def held(self, *stretches):
        self.start_again()
        for write, stretch in zip(itertools.cycle([as_cfonb, as_camt053, as_mt940]), stretches):
            self.add(write(stretch))
        self.assertEqual(set(self.kinds()), {"conflict"})
        return self.amounts()

    def test_the_later_import_without_neighbours(self):
        first, second = sorted(DATA.glob("corrected-amount-*"))
        self.cli("library", "import", first)
        self.assertRegex(self.cli("library", "import", second).stderr, "Warning.*corrected-amount-2.*corrected-amount-1")
        self.cli("library", "import", first)
        self.assertEqual((self.amounts(), self.account()["balance"], self.kinds()), ([-1000, 5000], "1040.00", ["conflict"]))

    def test_the_one_that_its_neighbours_chain_with(self):
        for order in itertools.permutations([TUESDAY, WRONG_TUESDAY, WEDNESDAY]):
            self.assertEqual(self.held(*order), [20, 30, 40])
        self.assertEqual(self.held(MONDAY, TUESDAY, daily(4, 7777, 20, 30)), [10, 20, 30])
        self.assertEqual(self.held(joined(MONDAY, TUESDAY, WEDNESDAY), MONDAY, TUESDAY, WEDNESDAY, WRONG_TUESDAY), [10, 20, 30, 40])
        self.assertEqual(self.held(MONDAY, joined(TUESDAY, WEDNESDAY, daily(6, 1100, 5)), daily(5, 1060, 41)), [10, 20, 30, 40, 5])

    def test_a_withdrawn_movement(self):
        self.assertEqual(self.held(daily(4, 1010, 20), TUESDAY, daily(5, 1030, 1)), [20, 1])

    def test_a_day_that_nets_to_zero(self):
        self.assertEqual(self.held(daily(4, 0, 250, -250), daily(4, 0, 240, -240)), [240, -240])
        self.assertEqual(self.held(daily(4, 0, 250, -250), daily(4, 0, 250, -240)), [250, -240])

    def test_two_series_are_not_believed_in_turns(self):
        self.assertEqual(self.held(TUESDAY, daily(5, 1129, 41), WEDNESDAY, WRONG_TUESDAY), [20, 99, 41])

    def test_one_that_balances_before_one_that_does_not(self):
        self.add(as_cfonb(TUESDAY), as_camt053(WRONG_TUESDAY).replace("11.29", "10.60"))
        self.assertEqual((self.amounts(), self.kinds()), ([20, 30], ["conflict"]))

    def test_choosing(self):
        _, right, wrong = (report["id"] for report in self.reports(*map(as_cfonb, [WEDNESDAY, TUESDAY, WRONG_TUESDAY])))
        self.cli("library", "prefer", wrong)
        self.assertEqual((self.amounts(), self.kinds()), ([20, 99, 40], ["gap"]))
        self.cli("library", "prefer", right)
        self.assertEqual((self.amounts(), self.kinds()), ([20, 30, 40], []))
        self.assertEqual([file["standing"] for file in self.cli("library", "files").json], ["set-aside", "believed", "believed"])
        self.add(as_cfonb(daily(4, 1010, 25, 25)))
        self.assertEqual((self.amounts(), self.kinds()), ([20, 30, 40], ["conflict"]))
        self.assertEqual(self.cli.journal("action")[1:3], ["library-prefer"] * 2)

    def test_choosing_needs_a_conflict(self):
        [report] = self.reports(as_cfonb(MONDAY))
        self.assertIn("contradicts no other", self.cli("library", "prefer", report["id"], status=1).stderr)
        for unknown in 99, "x":
            self.assertIn("no such file", self.cli("library", "prefer", unknown, status=1).stderr)


class Removing(LibraryCase):
    def read_all(self):
        def without_ids(value):
            if isinstance(value, dict):
                return {name: without_ids(each) for name, each in value.items() if name != "id" and not name.endswith("-id")}
            return list(map(without_ids, value)) if isinstance(value, list) else value

        return without_ids([self.search(), *(self.cli("library", verb).json for verb in ("accounts", "files"))])

    def test_it_is_as_if_the_file_had_never_come(self):
        self.add(as_cfonb(MONDAY), as_cfonb(TUESDAY))
        before = self.read_all()
        secret = dataclasses.replace(TUESDAY, lines=[dataclasses.replace(line, payer="CONFIDENTIEL") for line in TUESDAY.lines])
        for content in (as_camt053(secret), as_cfonb(WRONG_TUESDAY), as_mt940(joined(MONDAY, TUESDAY, WEDNESDAY)),
                        as_camt053(dataclasses.replace(MONDAY, iban=MONACO)), as_camt053(dataclasses.replace(MONDAY, iban="ES9121000418450200051332"))):
            [report] = self.reports(content)
            self.assertNotEqual(self.read_all(), before)
            self.cli("library", "remove", report["id"], status=2)
            self.cli("library", "remove", report["id"], "--yes")
            self.assertEqual(self.read_all(), before)
            self.cli("library", "remove", report["id"], "--yes", status=1)
        self.assertNotIn(b"confidentiel", written_under(self.cli.home / "data").lower())

    def test_a_file_that_added_nothing_takes_over(self):
        first, _ = self.reports(as_cfonb(TUESDAY), as_mt940(TUESDAY))
        keys = [row["key"] for row in self.search()]
        self.cli("library", "remove", first["id"], "--yes")
        self.assertEqual([row["key"] for row in self.search()], keys)
        self.assertEqual(cents(self.account()["balance"]), 1060)

    def test_the_journal(self):
        first, _, again = self.reports(as_cfonb(MONDAY), as_cfonb(TUESDAY), as_cfonb(MONDAY))
        self.cli("library", "remove", again["id"], "--yes")
        self.assertEqual([(entry["action"], entry["target"], entry["outcome"]) for entry in self.cli.journal()],
                         [("library-remove", "0.txt", "done"), ("library-import", "1.txt", "done"), ("library-import", "0.txt", "done")])
        self.assertEqual((first["id"], [file["name"] for file in self.cli("library", "files").json]), (again["id"], ["1.txt"]))

    def test_a_change_reaches_the_journal_once_even_if_it_failed_at_first(self):
        self.add(as_cfonb(MONDAY))
        self.cli.sql("CREATE TRIGGER full BEFORE INSERT ON journal BEGIN SELECT RAISE (FAIL, 'full'); END")
        self.assertIn("journal will record it", self.cli("library", "import", self.write(as_cfonb(TUESDAY))).stderr)
        self.cli.sql("DROP TRIGGER full")
        self.assertEqual([self.amounts(), self.amounts()], [[10, 20, 30]] * 2)
        self.assertEqual(self.cli.journal("target"), ["1.txt", "0.txt"])
