"""A long journal is listed, and a large library saved and restored, in the memory that small ones take."""

import contextlib
import sqlite3

FLAT = 1.25
FILL = """WITH RECURSIVE n (id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n WHERE id < ?)
          INSERT INTO journal (id, created_at, updated_at, agent, service, action, target, customer, outcome, correlation_id)
          SELECT id, '2026-01-02T03:04:05.000Z', '2026-01-02T03:04:05.000Z', 'ana', 'users', 'user-block', 'u' || id, 'u' || id,
                 'done', hex (randomblob (16)) FROM n"""


def list_memory(bench, size):
    bench.forget()
    command = bench.cli("journal", "list")
    bench.run(command)
    with contextlib.closing(sqlite3.connect(next(bench.home.rglob("desk.db")))) as database, database:
        database.execute(FILL, (size,))
    return peak(bench, command), peak(bench, [word for word in command if word != "--json"])


def backup_memory(bench, size):
    bench.forget()
    bench.run(bench.cli("library", "import", bench.statement_file(size)))
    file = bench.scratch / "backup"
    return peak(bench, bench.cli("backup", "save", file)), peak(bench, bench.cli("backup", "restore", file, "--yes"))


def peak(bench, command):
    """The output is dropped: a child counts the memory that this process had when it forked."""
    return bench.run(["sh", "-c", 'exec "$@" >/dev/null 2>&1', "sh", *command]).memory


def run(bench):
    for form, small, large in zip(("JSON", "a table"), list_memory(bench, 10_000), list_memory(bench, 100_000)):
        bench.report(f"Memory of `journal list` as {form}, 100,000 entries to 10,000", large, small, most=FLAT, unit="MiB")
    for verb, small, large in zip(("save", "restore"), backup_memory(bench, 100_000), backup_memory(bench, 1_000_000)):
        bench.report(f"Memory of `backup {verb}`, 1,000,000 movements to 100,000", large, small, most=FLAT, unit="MiB")
