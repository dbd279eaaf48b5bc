"""10,000 payments against a million movements, and a tenth of both."""

import contextlib
import json
import sqlite3
import uuid

from followed import store_payment


def follow(desk, library):
    """Makes a settled payment of every hundredth movement, as the desk stores one."""
    rows = library.execute("SELECT m.id, number, booking_date, amount, label FROM movements m "
                           "JOIN accounts a ON a.id = account WHERE m.id % 100 = 0")
    for index, (number, iban, day, cents, label) in enumerate(rows):
        key = str(uuid.UUID(int=number, version=4))
        payment = {"id": key, "status": "settled", "currency": "EUR", "amount": "%d.%02d" % divmod(abs(cents), 100),
                   "amount-currency": "EUR", "direction": "sent" if cents < 0 else "received", "own-iban": iban,
                   "created-at": f"{day // 10000}-{day // 100 % 100:02}-{day % 100:02}T10:00:00Z",
                   "psp-reference": label.split()[-1] if index % 2 else key}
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
    with contextlib.ExitStack() as stack:
        follow(*(stack.enter_context(contextlib.closing(sqlite3.connect(next(bench.home.rglob(name)))))
                 for name in ("desk.db", "library.db")))
    return bench.measure(f"`reconciliation run`, {size // 100:,} payments, {size:,} movements", bench.cli("reconciliation", "run"),
                         file, most=most, check=is_right)


def run(bench):
    bench.report("the larger to the smaller", measure(bench, 1_000_000, 5), measure(bench, 100_000, None), most=12)
