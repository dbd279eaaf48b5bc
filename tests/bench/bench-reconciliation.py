"""A million movements against a million entries, or against 10,000 payments, and a tenth of each."""

import contextlib
import csv
import datetime
import itertools
import json
import random
import sqlite3
import uuid

from followed import store_payment
from seeded_month import FRENCH_ACCOUNTS, decimal
from statement_files import balance, movement

IBAN = FRENCH_ACCOUNTS[0]
GIB = 1 << 30
DAYS = 250


def make_payment(number, amount, account, day, reference=None):
    """A settled one, as the desk stores it."""
    key = str(uuid.UUID(int=number, version=4))
    return {"id": key, "status": "settled", "currency": "EUR", "amount": amount.lstrip("-"), "amount-currency": "EUR",
            "direction": "sent" if amount.startswith("-") else "received", "own-iban": account, "created-at": f"{day}T10:00:00Z",
            "psp-reference": reference or key}


def follow(desk, export):
    """Makes a payment of every hundredth movement."""
    for index, row in enumerate(itertools.islice(csv.DictReader(export), 99, None, 100)):
        reference = row["label"].split()[-1] if index % 2 else None
        store_payment(desk, make_payment(index + 1, row["amount"], row["account"], row["booking-date"], reference), index + 1)
    desk.commit()


def open_desk(bench):
    bench.run(bench.cli("journal", "list"))
    return contextlib.closing(sqlite3.connect(next(bench.home.rglob("desk.db"))))


def measure_payments(bench, size, most):
    def is_right(output):
        states = [row["state"] for row in json.loads(output)]
        return len(states) == size // 100 and "unmatched" not in states and states.count("matched") > len(states) * 0.4

    file = bench.statement_file(size)
    bench.forget()
    bench.run(bench.cli("library", "import", file))
    bench.run(bench.cli("library", "export", "", "--output", table := bench.scratch / "movements.csv"))
    with open_desk(bench) as desk, open(table, encoding="utf-8", newline="") as export:
        follow(desk, export)
    return bench.measure(f"`reconciliation run`, {size // 100:,} payments, {size:,} movements", bench.cli("reconciliation", "run"),
                         file, most=most, check=is_right)


def write_statements(path, days):
    """DAYS gives each day with its movements, as (cents, label). They have no details, so md5sum has the least to read."""
    total = 0
    with open(path, "w") as file:
        for day, movements in days:
            written = f"{day:%d%m%y}"
            print(balance("01", total, f"{day - datetime.timedelta(1):%d%m%y}"), file=file)
            file.writelines(movement(cents, label, day=written) + "\n" for cents, label in movements)
            print(balance("07", total := total + sum(cents for cents, _ in movements), written), file=file)


def make_days(size, is_equal, books):
    """Of each twenty movements, one has no reference and one is a cent short. With equal amounts, half have no reference."""
    draw = random.Random(size).randrange
    print("id,date,amount,reference", file=books)
    for index in range(DAYS):
        day, movements = datetime.date(2025, 1, 6) + datetime.timedelta(index), []
        booked = [str(day - datetime.timedelta(delay)) for delay in range(6)]
        for number in range(index * size // DAYS, (index + 1) * size // DAYS):
            cents = 999 if is_equal else draw(2, 500000) * (1 if number % 3 else -1)
            is_bare = number % (2 if is_equal else 20) == 0
            books.write(f"EN{number},{booked[draw(6)]},{decimal(cents)},FA-25-{number:07}\n")
            movements.append((cents - (number % 20 == 1 and not is_equal), "VIR SEPA" if is_bare else f"VIR SEPA FA25{number:07}"))
        yield day, movements


def count_in(path, *texts):
    counts, rest = [0] * len(texts), b""
    with open(path, "rb") as file:
        while piece := file.read(1 << 20):
            whole, _, rest = (rest + piece).rpartition(b",")
            counts = [count + whole.count(text) for count, text in zip(counts, texts)]
    return counts


def measure_books(bench, size, is_equal, most):
    """Returns the time of each verb."""
    file, table = bench.scratch / "statements.cfonb", bench.scratch / "books.csv"
    with open(table, "w") as books:
        write_statements(file, make_days(size, is_equal, books))
    bench.forget()
    bench.run(bench.cli("library", "import", file))
    bench.run(bench.cli("books", "import", table, "--account", IBAN))
    matched = size // 2 if is_equal else size * 9 // 10
    expected = {"matched": matched, "proposed": size - matched, "explained": 0, "open": 0}
    # A child's peak memory starts at its parent's, so the list must not come into this process.
    listed = bench.scratch / "groups.json"
    commands = {"summary": (bench.cli("reconciliation", "summary"), lambda output: json.loads(output) == expected),
                "list": (["sh", "-c", 'exec "$@" >"$0"', listed, *bench.cli("reconciliation", "list")],
                         lambda _: count_in(listed, b'"matched"', b'"EN') == [matched, size])}
    return {verb: bench.measure(f"`reconciliation {verb}`, {size:,} movements and entries{' of one amount' * is_equal}", command, file, most=most,
                                most_memory=most and GIB, check=check, before=lambda: listed.unlink(missing_ok=True), repeats=3)
            for verb, (command, check) in commands.items()}


def measure_one_amount(bench):
    """Each of these payments could be any of the movements."""
    def measure(size):
        write_statements(file := bench.scratch / "statements.cfonb", [(datetime.date(2025, 3, 4), [(-999, "VIR WERO")] * size)])
        bench.forget()
        bench.run(bench.cli("library", "import", file))
        with open_desk(bench) as desk:
            for number in range(size):
                store_payment(desk, make_payment(number + 1, "-9.99", IBAN, "2025-03-04"), number + 1)
            desk.commit()
        runs = [bench.run(bench.cli("reconciliation", "run")) for _ in range(3)]
        assert [row["state"] for row in json.loads(runs[0].output)] == ["proposed"] * size
        return sorted(run.wall for run in runs)[1]

    bench.report("`reconciliation run`, 2,000 payments of one amount, to 200", measure(2000), measure(200), most=12)


def run(bench):
    for is_equal in (False, True):
        smaller, larger = measure_books(bench, 100_000, is_equal, None), measure_books(bench, 1_000_000, is_equal, 25)
        for verb in larger:
            bench.report(f"`{verb}`, the larger to the smaller", larger[verb], smaller[verb], most=12)
        whole, *decisions = map(float, bench.run([bench.build / "tests/bench/decide", bench.profile]).output.split())
        for title, seconds in zip(("one match by hand", "its undoing"), decisions, strict=True):
            bench.report(f"{title}, to a whole run", seconds, whole, most=0.25)
    bench.report("the larger to the smaller", measure_payments(bench, 1_000_000, 5), measure_payments(bench, 100_000, None), most=12)
    measure_one_amount(bench)
