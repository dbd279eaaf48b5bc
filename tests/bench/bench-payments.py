"""Exporting ten times the payments costs ten times as much. In CPU time, which other programs do not disturb."""

import contextlib
import sqlite3
import uuid

from followed import store_payment


def measure(bench, size):
    bench.forget()
    bench.run(bench.cli("journal", "list"))
    with contextlib.closing(sqlite3.connect(next(bench.home.rglob("desk.db")))) as desk, desk:
        for number in range(size):
            store_payment(desk, {"id": str(uuid.UUID(int=number, version=4)), "status": "settled", "currency": "EUR",
                                 "amount": f"{number}.50", "amount-currency": "EUR", "direction": "sent",
                                 "own-iban": "FR1420041010050500013M02606", "created-at": "2025-03-02T10:00:00Z",
                                 "counterparty-name": f"Person {number}", "message": "Lunch"}, number // 3)
    runs = []
    for attempt in range(3):
        runs.append(bench.run([bench.build / "tests/bench/export-payments", bench.profile, bench.scratch / f"{size}-{attempt}.csv"]))
        assert int(runs[-1].output) == size, runs[-1].output
    return min(run.cpu for run in runs)


def run(bench):
    bench.report("CPU time of an export of 50,000 payments, to that of 5,000", measure(bench, 50_000), measure(bench, 5_000), most=12)
