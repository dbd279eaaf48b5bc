"""A hundred thousand cases, nine tenths of them closed, against a thousand."""

import contextlib
import sqlite3
from statistics import median

from probed import Probed

FILL = """
INSERT INTO cases (uid, id, version, kind, state, title, user_id, customer_name, country, received, due, extended, next_day,
                   outcome, closed_on, closed_at, words, agent, created_at)
WITH RECURSIVE numbers (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM numbers WHERE i < ?),
  days AS (SELECT i, i % 10 = 0 AS is_open, date ('now', -(i % 1500) || ' days') AS day FROM numbers)
SELECT 'u' || i, printf ('C%02d-%09d', 26, i), 1, iif (i % 7, 'payment-complaint', 'fraud'), iif (is_open, 'open', 'closed'),
  'Virement ' || i, 'user' || i % 5000, 'Durand ' || i % 5000, 'fr', day, date (day, '21 days'), 0, date (day, '21 days'),
  iif (is_open, NULL, 'upheld'), iif (is_open, NULL, day), iif (is_open, NULL, day),
  printf ('c26%09d|virement%d||user%d|durand%d||', i, i, i % 5000, i % 5000), 'ana', day FROM days
"""
SEARCHES = {"a word that is nowhere": ["--set", "text=nowhere"], "one customer's": ["--set", "user-id=user5001"]}


def measure(bench, size):
    """The time to the window's first rows, its memory, and the time of each search."""
    bench.forget()
    bench.run(bench.cli("cases", "open", "--set", "kind=follow-up", "--set", "title=First"))
    with contextlib.closing(sqlite3.connect(next(bench.home.rglob("desk.db")))) as desk, desk:
        desk.execute(FILL, (size,))
    runs = []
    for _ in range(5):
        with Probed(bench, bench.window(bench.profile, "cases/view/all")) as window:
            rows, memory = window.ask("see", "Virement") - window.started, window.memory()
        runs.append((rows, memory, *(bench.run(bench.cli("cases", "list", "--all", *options)).wall for options in SEARCHES.values())))
    return map(median, zip(*runs))


def run(bench):
    rows, memory, *searches = zip(measure(bench, 100_000), measure(bench, 1_000))
    bench.report("First rows of 100,000 cases, to 1,000", *rows, most=1.25)
    bench.report("Memory on 100,000 cases, to 1,000", *memory, most=1.25, unit="MiB")
    for title, times in zip(SEARCHES, searches):
        bench.report(f"`cases list`, {title}, 100,000 cases to 1,000", *times)
