"""One random history, cut into overlapping files of every format and imported in any order, gives that history."""

import collections
import dataclasses
import itertools
import os
import random

import histories
from histories import FRENCH, SPANISH, Line, Stretch, march
from library_case import LibraryCase, cents

DAYS = 14
SEEDS = range(int(os.environ.get("COMPTOIR_HISTORIES", 24)))


class Bank:
    """Has a history with twins, days that net to zero and quiet days, and cuts files from it."""

    def __init__(self, seed):
        self.dice = dice = random.Random(seed)
        self.iban, self.opening = dice.choice([FRENCH, SPANISH]), dice.choice([0, 100000])
        self.fixed_width = histories.as_cfonb if self.iban == FRENCH else histories.as_norma43
        self.lines, numbers = [], itertools.count()
        for day in range(1, DAYS + 1):
            amounts = [dice.choice([-500, 500, -120, dice.randint(1, 90000)]) for _ in range(dice.choice([0, 1, 2, 4, 7]))]
            amounts += [-sum(amounts)] * (sum(amounts) != 0 and dice.random() < 0.25)
            self.lines += [Line(march(day), amount, dice.choice(["CAFE", "PAIN"]), f"R{next(numbers)}") for amount in amounts]

    def stretch(self, first, last, start, end, **ends):
        return Stretch(march(first), march(last), self.opening + sum(line.cents for line in self.lines[:start]),
                       self.lines[start:end], iban=self.iban, **ends)

    def position(self, day):
        return sum(line.day < march(day) for line in self.lines)

    def days(self, first, last, tables=True):
        """Whole days, which the bank may word and order in its own way."""
        stretch = self.stretch(first, last, self.position(first), self.position(last + 1))
        if self.dice.random() < 0.3:
            stretch.lines = [dataclasses.replace(line, label="VIR " + line.label) for line in stretch.lines]
        if self.dice.random() < 0.3:
            stretch.lines = sorted(stretch.lines, key=lambda line: (line.day, line.cents))
        formats = [self.fixed_width, histories.as_camt053, histories.as_mt940]
        return self.dice.choice(formats + [histories.as_table, histories.as_listing] * (tables and bool(stretch.lines)))(stretch)

    def parts(self, day, has_whole):
        """One day in parts that follow each other, grow from the morning or overlap."""
        start, end = self.position(day), self.position(day + 1)
        cuts = [start, *sorted(self.dice.sample(range(start + 1, end), min(end - start - 1, self.dice.randint(1, 3)))), end]
        spans = self.dice.choice([list(itertools.pairwise(cuts)), [(start, cut) for cut in cuts[1:]],
                                  [(max(start, a - 1), b) for a, b in itertools.pairwise(cuts)]])
        write = self.dice.choice([self.fixed_width, histories.as_camt053, histories.as_camt052, histories.as_mt940])
        return [write(self.stretch(day, day, a, b, opens_interim=a > start, closes_interim=b < end))
                for a, b in spans if not has_whole or self.dice.random() < 0.8]

    def can_be_cut(self, day):
        """If a balance comes back within a day, its parts alone cannot tell a repeat from a twin."""
        balances = list(itertools.accumulate((line.cents for line in self.lines if line.day == march(day)), initial=0))
        return len(balances) > 2 and len(set(balances)) == len(balances)

    def advice(self):
        line = self.dice.choice(self.lines)
        return histories.as_camt054(Stretch(line.day, line.day, 0, [dataclasses.replace(line, payer="ANA")], iban=self.iban))

    def files(self):
        files, day = [], 1
        while day <= DAYS:
            last = min(DAYS, day + self.dice.choice([0, 0, 0, 2, 6]))
            is_cut = last == day and self.can_be_cut(day) and self.dice.random() < 0.7
            files += self.parts(day, has_whole=False) if is_cut else [self.days(day, last, tables=False)]
            day = last + 1
        for _ in range(self.dice.randrange(6)):
            files.append(self.days(*sorted(self.dice.choices(range(1, DAYS + 1), k=2))))
        for day in self.dice.sample(range(1, DAYS + 1), 2):
            if self.can_be_cut(day):
                files += self.parts(day, has_whole=False)
        files += [self.advice() for _ in range(self.dice.randrange(4))]
        self.dice.shuffle(files)
        return files

    def wrong_file(self):
        """Some days, with one amount or the opening balance changed."""
        first = self.dice.choice(self.lines).day.day
        last = min(DAYS, first + self.dice.choice([0, 0, 3]))
        stretch = self.stretch(first, last, self.position(first), self.position(last + 1))
        if self.dice.random() < 0.3:
            stretch.opening += 77777
        else:
            stretch.lines[0] = dataclasses.replace(stretch.lines[0], cents=stretch.lines[0].cents + 77777)
        return self.dice.choice([self.fixed_width, histories.as_camt053, histories.as_mt940])(stretch)


class Histories(LibraryCase):
    # A table of one day that nets to zero adds up both ways.
    answers = ("--set", "order=oldest-first")

    def add_in_turns(self, dice, files):
        cuts = [0, *sorted(dice.sample(range(1, len(files)), min(2, len(files) - 1))), len(files)]
        return [report for start, end in itertools.pairwise(cuts) for report in self.reports(*files[start:end])]

    def read_all(self):
        return [{name: value for name, value in row.items() if name not in ("id", "statement-id")} for row in self.search()]

    def assert_history(self, bank, rows):
        self.assertEqual(collections.Counter((row["booking-date"], cents(row["amount"])) for row in rows),
                         collections.Counter((str(line.day), line.cents) for line in bank.lines))
        self.assertEqual(len({row["key"] for row in rows}), len(rows))
        account = self.account()
        self.assertEqual((cents(account["balance"]), account["notices"]), (bank.opening + sum(line.cents for line in bank.lines), []))

    def test_any_cut_in_any_order(self):
        for seed in SEEDS:
            with self.subTest(seed):
                bank = Bank(seed)
                files = bank.files()
                self.start_again()
                self.add_in_turns(bank.dice, files)
                self.assert_history(bank, rows := self.read_all())
                self.start_again()
                self.assertEqual(sum(self.add(*reversed(files))), len(bank.lines))
                self.assertEqual(self.read_all(), rows)

    def test_wrong_files_are_never_blended_and_can_be_taken_out(self):
        for seed in SEEDS[::2]:
            with self.subTest(seed):
                bank = Bank(seed)
                wrong = {bank.wrong_file() for _ in range(bank.dice.randint(1, 2))}
                files = bank.files() + sorted(wrong)
                bank.dice.shuffle(files)
                self.start_again()
                reports = self.add_in_turns(bank.dice, files)
                self.assertIn("conflict", self.kinds())
                self.assert_adds_up()
                for content, report in zip(files, reports):
                    if content in wrong:
                        self.cli("library", "remove", report["id"], "--yes")
                self.assert_history(bank, self.read_all())

    def assert_adds_up(self):
        """From each day's last balance to the next, unless a gap is told there."""
        account, rows = self.account(), self.search()
        gaps = [notice["date"] for notice in account["notices"] if notice["kind"] == "gap"]
        closings = {each["closing-date"]: cents(each["closing"]) for each in reversed(account["statements"]) if each["closing"]}
        whole = {each["closing-date"] for each in account["statements"] if each["closing"] and each["eve"] < each["closing-date"]}
        for before, after in itertools.pairwise(sorted(whole)):
            if not any(before <= day <= after for day in gaps):
                self.assertEqual(sum(cents(row["amount"]) for row in rows if before < row["booking-date"] <= after),
                                 closings[after] - closings[before], (before, after))
