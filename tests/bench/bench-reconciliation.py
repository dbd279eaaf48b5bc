"""10,000 payments against a million movements, and a tenth of both."""

import contextlib
import csv
import itertools
import json
import sqlite3
import uuid

from followed import store_payment


def follow(desk, export):
    """Makes a settled payment of every hundredth movement, as the desk stores one."""
    for index, row in enumerate(itertools.islice(csv.DictReader(export), 99, None, 100)):
        number, amount = index + 1, row["amount"]
        key = str(uuid.UUID(int=number, version=4))
        payment = {"id": key, "status": "settled", "currency": "EUR", "amount": amount.lstrip("-"),
                   "amount-currency": "EUR", "direction": "sent" if amount.startswith("-") else "received", "own-iban": row["account"],
                   "created-at": f"{row['booking-date']}T10:00:00Z", "psp-reference": row["label"].split()[-1] if index % 2 else key}
        store_payment(desk, payment, number)
    desk.commit()


def measure(bench, size, most):
    def is_right(output):
        states = [row["state"] for row in json.loads(output)]
        return len(states) == size // 100 and "unmatched" not in states and states.count("matched") > len(states) * 0.4

    file = bench.statement_file(size)
    bench.forget()
    bench.run(bench.cli("library", "import", file))
    bench.run(bench.cli("journal", "list"))
    bench.run(bench.cli("library", "export", "", "--output", table := bench.scratch / "movements.csv"))
    with contextlib.closing(sqlite3.connect(next(bench.home.rglob("desk.db")))) as desk, open(table, encoding="utf-8", newline="") as export:
        follow(desk, export)
    return bench.measure(f"`reconciliation run`, {size // 100:,} payments, {size:,} movements", bench.cli("reconciliation", "run"),
                         file, most=most, check=is_right)


def run(bench):
    bench.report("the larger to the smaller", measure(bench, 1_000_000, 5), measure(bench, 100_000, None), most=12)
