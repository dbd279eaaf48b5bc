"""Importing into the library and searching it, with no service."""

import collections
import csv
import datetime
import random
import re
import resource
import subprocess
import time
from decimal import Decimal

import openpyxl

from cfonb import movement, statement
from cli import settings
from library_case import LibraryCase


def day(number):
    return f"2025-03-{number:02}"


class Importing(LibraryCase):
    def test_any_mix_of_overlapping_statements_gives_each_movement_once(self):
        dice = random.Random(4)
        ledger = [movement(day(number), dice.choice([-500, 500, 120]), dice.choice(["CAFE", "PAIN"]))
                  for number in range(2, 29) for _ in range(dice.randrange(6))]

        def period(after, last):
            return statement(day(after), day(last), sum(line[1] for line in ledger if line[0] <= day(after)),
                             [line for line in ledger if day(after) < line[0] <= day(last)])

        files = ["".join(period(*sorted(dice.sample(range(1, 29), 2))) for _ in range(dice.randint(1, 3))) for _ in range(25)]
        files += [period(number, number + 1) for number in range(1, 28)]
        dice.shuffle(files)
        self.assertEqual(sum(self.add(*files)), len(ledger))
        self.assertEqual(sum(self.add(*files)), 0)
        self.assertEqual(collections.Counter((row["booking-date"], Decimal(row["amount"]) * 100, row["label"]) for row in self.search()),
                         collections.Counter(line[:3] for line in ledger))
        self.assertEqual(self.cli("library", "accounts").json[0]["notices"], [])

    def test_twins_in_successive_statements_stay(self):
        twin = [movement(day(3), -500, "CAFE")]
        self.assertEqual(self.add(*[statement(day(2), day(3), opening, twin) for opening in (-1000, 0, -500)],
                                  statement(day(3), day(4), -1500, twin), statement(day(2), day(3), 0, twin, account=2)), [1] * 5)
        first = self.cli("library", "accounts").json[0]
        self.assertEqual((first["balance"], first["notices"]), ("-20.00", []))

    def test_details_tell_twins_apart_but_may_be_missing(self):
        ana, eva = (movement(day(3), 100, "VIR", NPY=name) for name in ("ANA", "EVA"))
        self.assertEqual(self.add(statement(day(2), day(3), 0, [eva]), statement(day(2), day(4), 0, [ana, eva]),
                                  statement(day(1), day(5), 0, [movement(day(3), 100, "VIR")] * 2)), [1, 1, 0])
        self.assertEqual(sorted(row["counterparty"] for row in self.search()), ["ANA", "EVA"])

    def test_a_file_goes_in_whole_or_not_at_all(self):
        good = statement(day(1), day(2), 0, [movement(day(2), 1, "GOOD")])
        large = statement(day(2), day(3), 1, [movement(day(3), n, "LOST") for n in range(20000)])
        result = self.cli("library", "import", self.write(large + good[:250]), self.write(good), status=1)
        self.assertIn("20005", result.stderr)
        self.cli("library", "import", self.write(large), status=1,
                 preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (3 << 20, 3 << 20)))
        self.assertEqual(self.labels(), ["GOOD"])
        self.assertEqual(self.add(large), [20000])

    def test_statements_that_all_overlap_have_a_limit(self):
        dates = [str(datetime.date(2000, 1, 1) + datetime.timedelta(n)) for n in range(3300)]
        path = self.write("".join(statement(dates[0], date, 0, []) for date in dates[1:]))
        self.assertIn("five million days", self.cli("library", "import", path, status=1).stderr)
        self.assertEqual(self.cli("library", "files").json, [])

    def test_a_folder(self):
        (folder := self.cli.home / "mars/semaine 2").mkdir(parents=True)
        for path, content in {folder / "a": statement(day(2), day(3), 1, [movement(day(3), 1, "DEEP")]), folder / "b.pdf": "%PDF-1.7",
                              folder.parent / "c": statement(day(1), day(2), 0, [movement(day(2), 1, "TOP")]), folder / ".hidden": "?"}.items():
            path.write_text(content)
        (folder / "back").symlink_to(folder.parent)
        result = self.cli("library", "import", "mars")
        self.assertEqual([report["file"] for report in result.json], ["c", "a"])
        self.assertRegex(result.stderr, r"\Amars/semaine 2/b.pdf: .*PDF.*\n\Z")
        (folder / "cut").write_text(statement(day(3), day(4), 2, [])[:150])
        self.assertIn("cut: ", self.cli("library", "import", "mars", status=1).stderr)

    def test_a_kill_in_mid_import_loses_nothing(self):
        self.add(statement(day(1), day(2), 0, [movement(day(2), 1, "GOOD")]))
        large = self.write(statement(day(2), day(3), 1, [movement(day(3), n, "LATER") for n in range(100000)]))
        with self.cli.start("library", "import", large) as process:
            while process.poll() is None and not any(log.stat().st_size > 1 << 20 for log in self.cli.home.rglob("library.db-wal")):
                time.sleep(0.002)
            process.kill()
        self.assertEqual(self.labels("good"), ["GOOD"])
        kept = len(self.search("later"))
        self.assertIn(kept, (0, 100000))
        self.assertEqual(self.cli("library", "import", large).json[0]["added"], 100000 - kept)

    def test_two_processes_add_one_copy(self):
        path = self.write(statement(day(1), day(2), 0, [movement(day(2), 1, "SAME")] * 3000))
        processes = [self.cli.start("library", "import", path) for _ in range(3)]
        self.assertEqual(sorted(self.cli.finish(process, 0).json[0]["added"] for process in processes), [0, 0, 3000])

    def test_gaps_and_imbalance(self):
        self.add(statement(day(1), day(2), 0, [movement(day(2), 100, "A")]), statement(day(4), day(5), 300, [], closing=301),
                 statement(day(7), day(8), 301, []), statement(day(20), day(21), 301, []))
        notices = self.cli("library", "accounts").json[0]["notices"]
        self.assertEqual([(notice["kind"], notice["date"]) for notice in notices], [("gap", day(20)), ("unbalanced", day(5)), ("gap", day(4))])
        self.add(statement(day(2), day(4), 100, [movement(day(3), 200, "B")]), statement(day(8), day(20), 301, []))
        self.assertEqual([notice["kind"] for notice in self.cli("library", "accounts").json[0]["notices"]], ["unbalanced"])


class Searching(LibraryCase):
    def test_words(self):
        self.add(statement(day(1), day(2), 0, [
            movement(day(2), 1, "VIR HÉLÈNE D'ARC"), movement(day(2), 2, "PRLV", NPY="Iñaki MUNOZ", LCC="Facture FA-001 à 100%"),
            movement(day(2), 3, "SŒUR", reference="PSP/42", RCN="E2E-77")]))
        for words, amounts in {"helene": [1], "darc HÉLÈNE": [1], "d’arc": [1], "muñoz inaki": [2], "fa001": [2], "FA-001": [2], "%": [2],
                               "soeur": [3], "psp 42": [3], "e2e-77": [3], "r": [3, 2, 1], "helene munoz": [], '"': [], "-": [],
                               "a OR b*": [], "_": [], "npy": []}.items():
            self.assertEqual([Decimal(row["amount"]) * 100 for row in self.search(words)], amounts, words)

    def test_words_may_be_an_amount(self):
        self.add(statement(day(1), day(2), 0, [movement(day(2), 125000, "A"), movement(day(2), -125000, "B"), movement(day(2), 7, "FA-1250")]))
        for words, labels in {"1250": "A B FA-1250", "1 250,00 €": "A B", "-1250.00": "B", "0,07": "FA-1250", "12,50": ""}.items():
            self.assertCountEqual(self.labels(words), labels.split(), words)

    def test_filters_and_sorts_agree_with_python(self):
        dice = random.Random(7)
        ledger = {account: [movement(day(dice.randint(2, 28)), dice.randint(-90000, 90000), f"{dice.choice('ABC')}X {dice.randrange(500)}",
                                     dice.choice(["05", "06", "11"]), f"R{dice.randrange(99)}") for _ in range(1200)] for account in (2, 1)}
        self.add("".join(statement(day(1), day(28), 0, lines, account) for account, lines in ledger.items()))
        rows = [(account, *line) for account, lines in ledger.items() for line in lines]
        exact = abs(rows[5][2])
        for words, criteria, keep in [
                ("bx", {}, lambda row: "BX" in row[3]), ("", {"amount": f"{exact // 100},{exact % 100:02}"}, lambda row: abs(row[2]) == exact),
                ("", {"min-amount": 100, "max-amount": "150,50"}, lambda row: 10000 <= abs(row[2]) <= 15050),
                ("", {"min-amount": -10, "max-amount": -50}, lambda row: -5000 <= row[2] <= -1000),
                ("ax", {"direction": "out", "type": "cfonb-06"}, lambda row: "AX" in row[3] and row[2] < 0 and row[4] == "06"),
                ("", {"from": day(5), "to": day(6), "account": "0001 1000 0000 0002"}, lambda row: row[0] == 2 and row[1] in (day(5), day(6)))]:
            self.assertCountEqual(self.labels(words, **criteria), [row[3] for row in rows if keep(row)], criteria)
        for sort, key in [("amount", Decimal), ("booking-date", str), ("label", str), ("reference", str), ("account", str)]:
            values = [key(row[sort]) for row in self.search("cx", sort=sort)]
            self.assertEqual(values, sorted(values), sort)
        newest = self.cli("library", "search", "x").json
        self.assertEqual([row["booking-date"] for row in newest], sorted((row[1] for row in rows), reverse=True)[:100])
        self.cli("library", "search", "x", "--limit", "many", status=2)


class Exporting(LibraryCase):
    def setUp(self):
        super().setUp()
        self.first = statement(day(1), day(3), 1000, [movement(day(2), -250, "=CAFE", reference="007", NPY="MUÑOZ"),
                                                      movement(day(3), 5, "PAIN"), movement(day(3), 5, "PAIN")])
        self.add(self.first, statement(day(3), day(9), 760, [movement(day(8), 40, "LOYER")]),
                 statement(day(1), day(5), 0, [movement(day(2), 99, "CAFE")], account=2))

    def export(self, name, words="", **criteria):
        self.cli("library", "export", words, "--output", name, *settings(criteria))
        return self.cli.home / name

    def dump(self, path, *names):
        text = subprocess.run(["ofxdump", path], check=True, capture_output=True, text=True, env={"TZ": "UTC"}).stdout
        return [re.findall(rf"{name}[^:\n]*: (.*)", text) for name in names]

    def test_a_table_has_the_filter_and_the_order(self):
        with open(self.export("a.csv", "cafe", sort="amount"), encoding="utf-8", newline="") as file:
            self.assertEqual([(row["amount"], row["label"], row["details"], row["deletion"]) for row in csv.DictReader(file)],
                             [("-2.50", "'=CAFE", "NPY MUÑOZ", ""), ("0.99", "CAFE", "", "")])
        header, *rows = openpyxl.load_workbook(self.export("a.xlsx", "munoz")).active.values
        self.assertEqual([[row[header.index(name)] for name in ("Amount", "Label", "Reference")] for row in rows],
                         [[-2.5, "=CAFE", "007"]])

    def test_type_takes_a_family(self):
        self.add(statement(day(1), day(5), 0, [movement(day(2), -1, "A", code="62"), movement(day(3), -1, "B", code="64")], account=3))
        self.assertEqual([self.labels(type="fees"), self.labels(family="fees"), self.labels(type="cfonb-62"),
                          self.labels(type="fees", family="cards")], [["B", "A"], ["B", "A"], ["A"], []])

    def test_ofx_goes_by_account_with_the_balance_after_the_last_movement(self):
        figures = "Total money amount", "Ledger balance(?! date)"
        self.assertEqual(self.dump(self.export("all.ofx"), *figures), [["-2.50", "0.05", "0.05", "0.40", "0.99"], ["8.00", "0.99"]])
        self.assertEqual(self.dump(self.export("some.ofx", "pain"), *figures), [["0.05", "0.05"], ["7.60"]])

    def test_ofx_has_the_ids_that_the_file_itself_gives(self):
        self.cli("statements", "convert", self.write(self.first), "--output", "file.ofx")
        names = "Financial institution's ID", "Account ID"
        for of_file, of_library in zip(self.dump(self.cli.home / "file.ofx", *names), self.dump(self.export("all.ofx"), *names)):
            self.assertTrue(of_file)
            self.assertLessEqual(set(of_file), set(of_library))
