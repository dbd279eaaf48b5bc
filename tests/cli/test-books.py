"""The books of a lone desk."""

import itertools
import unittest

from book_files import A, ACCOUNT, B, C, HEADER, OTHER, BooksContract, add, add_march, counts, entries, without_ids
from cases import lone_desk
from cfonb import movement, statement


class Alone(BooksContract, unittest.TestCase):
    def setUp(self):
        self.desk = lone_desk(self)

    def sql(self, script):
        return self.desk.sql(script)

    def close_march(self):
        self.desk("reconciliation", "close", "--account", ACCOUNT, "--to", "2025-03-31", "--yes")

    def test_twins_stay_two(self):
        header, a, b = without_ids(HEADER, A, B)
        self.assertEqual(counts(add(self.desk, header, a, b, a)), ("added", 3, 0))
        self.assertEqual(counts(add(self.desk, header, b, a)), ("known", 0, 2))
        self.assertEqual(counts(add(self.desk, header, a, a, a)), ("added", 1, 2))
        self.assertEqual(counts(add(self.desk, header, a, account=OTHER)), ("added", 1, 0))
        self.assertEqual([file["account"] for file in self.desk("books", "files", "--account", OTHER.lower()).json], [OTHER])

    def test_the_order_of_import_does_not_count(self):
        files = [(HEADER, A, A.replace("A,", ",", 1), "B,2025-03-14,-41.37,,"), without_ids(HEADER, A, A, A, C), (HEADER, B)]
        results = []
        for order in itertools.permutations(files):
            add_march(desk := lone_desk(self))
            self.assertEqual(sum(add(desk, *lines)["added"] for lines in order), 5)
            results.append(desk("reconciliation", "list").json)
        self.assertEqual(results, [results[0]] * 6)
        self.assertEqual([group["entries"] for group in results[0] if group["state"] == "matched"], [["B"]])

    def test_an_id_stands_for_one_entry(self):
        add(self.desk, HEADER, A, name="march.csv")
        for other in A.replace("1250", "1251"), A.replace("03-03", "03-04"):
            self.assertRegex(add(self.desk, HEADER, B, other, status=1), "id “A”.*“march.csv”.*--set id-column=none")
        self.assertEqual(entries(self.desk), ["A"])
        self.assertEqual(counts(add(self.desk, HEADER, A, other, id_column="none")), ("added", 1, 1))

    def test_a_decision_keeps_its_entry(self):
        add_march(self.desk)
        add(self.desk, *without_ids(HEADER, line := "A,2025-03-03,1250.00,,Lucie"))
        key, = [row["key"] for row in self.desk("library", "search", "LUCIE").json]
        self.desk("reconciliation", "match", "--set", f"movement={key}", "--set", f"entry={entries(self.desk)[0]}")
        self.assertIn("has a decision or a note", add(self.desk, HEADER, line, status=1))

    def test_opening_balances(self):
        add(self.desk, HEADER, A, B)
        self.assertEqual(counts(add(self.desk, HEADER, A, B, opening_balance="-100,50")), ("added", 0, 2))
        self.assertEqual([file["opening-balance"] for file in self.desk("books", "files").json], [None, "-100.50"])
        self.assertIn("another balance before", add(self.desk, HEADER, A, opening_balance="100", status=1))
        (self.desk.home / "april.csv").write_text(f"{HEADER}\n{C}\n")
        for opening, is_doubted in ("1108.13", False), ("1108.14", True):
            said = self.desk("books", "import", "april.csv", "--account", ACCOUNT, "--set", f"opening-balance={opening}", "--preview").stderr
            self.assertEqual("1,108.13" in said, is_doubted, said)
        self.assertEqual(entries(self.desk), ["A", "B"])

    def test_the_currency_and_the_account(self):
        (self.desk.home / "usd.txt").write_text(statement("2025-02-28", "2025-03-31", 0, [movement("2025-03-03", 1, "X")]).replace("EUR", "USD"))
        self.desk("library", "import", "usd.txt")
        for header, account, options, currency in [(HEADER, ACCOUNT, (), "USD"), (HEADER, OTHER, (), "EUR"), (HEADER, ACCOUNT, ("--currency", "chf"), "CHF"),
                                                   (HEADER.replace("amount", "amount (GBP)"), ACCOUNT, ("--currency", "CHF"), "GBP")]:
            self.assertEqual(add(self.desk, header, A, account=account, options=options)["currency"], currency)
        self.assertIn("IBAN", add(self.desk, HEADER, A, account=OTHER[:-1] + "6", status=1))

    def test_card_numbers_are_masked_in_what_people_write(self):
        add(self.desk, "date,amount,reference,counterparty,label", "2025-03-03,1,4012888888881881,4111111111111111,CB 4111 1111 1111 1111 Lucie")
        self.assertTrue(self.sql("SELECT entries FROM book_parts")[0][0].endswith("\t4012888888881881\t\t••••1111\tCB ••••1111 Lucie\n"))
