"""10,000 payments against a million movements."""

import contextlib
import json
import sqlite3
import uuid

PAYMENTS = 10_000


def follow(desk, library):
    """Makes a settled payment of every hundredth movement, as the desk stores one."""
    rows = library.execute("SELECT m.id, number, booking_date, amount, label FROM movements m "
                           "JOIN accounts a ON a.id = account WHERE m.id % 100 = 0 LIMIT ?", (PAYMENTS,))
    for index, (number, iban, day, cents, label) in enumerate(rows):
        key = str(uuid.UUID(int=number, version=4))
        payment = {"id": key, "status": "settled", "currency": "EUR", "amount": "%d.%02d" % divmod(abs(cents), 100),
                   "amount-currency": "EUR", "direction": "sent" if cents < 0 else "received", "own-iban": iban,
                   "created-at": f"{day // 10000}-{day // 100 % 100:02}-{day % 100:02}T10:00:00Z",
                   "psp-reference": label.split()[-1] if index % 2 else key}
        desk.execute("INSERT INTO documents (collection, key, content) VALUES ('payments', ?, ?)",
                     (key, json.dumps({"time": number, "open": 0, "words": key, "payment": payment})))
    desk.commit()


def is_right(output):
    states = [row["state"] for row in json.loads(output)]
    return len(states) == PAYMENTS and "unmatched" not in states and states.count("matched") > PAYMENTS * 0.4


def run(bench):
    file = bench.statement_file(1_000_000)
    bench.run(bench.cli("library", "import", file))
    bench.run(bench.cli("journal", "list"))
    with contextlib.ExitStack() as stack:
        follow(*(stack.enter_context(contextlib.closing(sqlite3.connect(next(bench.home.rglob(name)))))
                 for name in ("desk.db", "library.db")))
    bench.measure("`reconciliation run`, 10,000 payments, 1,000,000 movements", bench.cli("reconciliation", "run"), file,
                  most=5, check=is_right)
