"""A team's journal on a durable PostgreSQL: its pace beside pgbench, its round trips, and its reads at a hundred times the size."""

import contextlib
import os
import re
import statistics
import subprocess
import sys
import types

from postgresql import SUPERUSER, PostgreSQL, password_of
from sandbox import Sandbox
from team import OWNER, Seat
from wire import Wire

DESKS, SECONDS, ROUNDS, READS = 50, 20, 3, 200
SMALL, LARGE = 50_000, 5_000_000
LOGIN = "ana"
# The same customer at each size, with entries from the first day to the last: 80 name them, and 20 are of their payments.
CUSTOMER, PAYMENTS = "hdur00112", [f"theirs-{number}" for number in range(0, 100, 5)]

# One entry in four names nobody, and the customers grow in number with the journal. Building the indexes afterwards is quicker.
FILL = """
SET maintenance_work_mem = '512MB';
SET client_min_messages = warning;
CREATE TEMPORARY TABLE definitions AS SELECT indexname, indexdef FROM pg_indexes WHERE tablename = 'journal' AND indexname <> 'journal_pkey';
ALTER TABLE journal DROP CONSTRAINT journal_correlation_id_key;
SELECT 'DROP INDEX IF EXISTS ' || indexname FROM definitions \\gexec
INSERT INTO journal (id, created_at, updated_at, agent, service, action, target, customer, amount, currency, outcome, correlation_id)
  SELECT id, made, made, 'ana', CASE WHEN is_payment THEN 'payments' ELSE 'users' END,
    CASE WHEN is_payment THEN 'payment-approve' ELSE 'user-update' END,
    CASE WHEN NOT is_payment THEN who WHEN is_theirs THEN 'theirs-' || id / step ELSE md5 ('p' || id) END,
    CASE WHEN NOT is_payment THEN who END, CASE WHEN is_payment THEN 1250 END, CASE WHEN is_payment THEN 'EUR' END,
    'done', md5 (id::TEXT)::UUID
  FROM (SELECT max (id) AS last FROM journal) AS present, generate_series (last + 1, {size}) AS id,
    LATERAL (SELECT {size} / 100 AS step, id % ({size} / 100) = 99 AS is_theirs) AS place,
    LATERAL (SELECT CASE WHEN is_theirs THEN id / step % 5 = 0 ELSE id % 4 = 0 END AS is_payment,
      CASE WHEN is_theirs THEN '{customer}' ELSE 'user' || id % ({size} / 50 + 1) END AS who,
      utc_now ((id - {size}) * 20::BIGINT) AS made) AS entry;
INSERT INTO journal_changes SELECT id, 0, 'city', 'Lyon', 'Paris' FROM journal WHERE id % 10 = 9 AND service = 'users';
SELECT indexdef FROM definitions \\gexec
ALTER TABLE journal ADD UNIQUE USING INDEX journal_correlation_id_key;
UPDATE journal_head SET last_entry = {size};
VACUUM ANALYZE;
CHECKPOINT;
"""


class Site:
    def __init__(self, bench, server, sandbox):
        self.bench, self.server = bench, server
        self.team = types.SimpleNamespace(services=sandbox, folder=bench.scratch)
        server.add_logins(OWNER, LOGIN)

    def seat(self, database, login=LOGIN, port=None):
        seat = Seat(self.team, login, f"postgresql://127.0.0.1:{port or self.server.port}/{database}")
        seat.env["XDG_DATA_HOME"] = str(self.bench.home / database)
        return seat

    def add_database(self, size):
        self.server.sql(f"CREATE DATABASE {(database := f'of{size}')} OWNER {OWNER};")
        owner = self.seat(database, OWNER)
        for verb in ["init"], ["add", LOGIN, "--role", "agent"]:
            self.bench.run([self.bench.build / "src/cli/comptoir-cli", "--profile-file", owner.profile_file, "team", *verb], owner.env)
        self.server.sql(FILL.format(size=size, customer=CUSTOMER), database=database)
        return database

    @contextlib.contextmanager
    def desks(self, seat, *arguments):
        environment = {**os.environ, **seat.env, "LC_ALL": "C.UTF-8", "DBUS_SESSION_BUS_ADDRESS": "disabled:"}
        with subprocess.Popen([self.bench.build / "tests/bench/team-desks", seat.profile_file, *map(str, arguments)], env=environment,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, bufsize=1) as process:
            yield process
        if process.returncode != 0:
            sys.exit(f"team-desks {arguments[0]} ended with {process.returncode}")

    def journal(self, database, service):
        with self.desks(self.seat(database), "change", DESKS, SECONDS, service) as desks:
            return float(desks.stdout.read())

    def pgbench(self, *options):
        return self.bench.run([self.server.programs / "pgbench", "-h", "127.0.0.1", "-p", self.server.port, "-U", SUPERUSER, *options, "postgres"],
                              {"PGPASSWORD": password_of(SUPERUSER)}).output.decode()


def measure_pace(site, database):
    site.server.sql(f"ALTER ROLE {SUPERUSER} PASSWORD $${password_of(SUPERUSER)}$$;")
    site.server.tool("pgbench", "-h", site.server.folder, "-p", site.server.port, "-U", SUPERUSER, "--initialize", f"--scale={DESKS}", "postgres")
    site.server.sql("CHECKPOINT;")
    rounds = []
    for _ in range(ROUNDS):
        report = site.pgbench("--builtin=simple-update", f"--client={DESKS}", f"--jobs={os.cpu_count()}", f"--time={SECONDS}", "--no-vacuum")
        rounds.append((float(re.search(r"tps = ([\d.]+)", report)[1]), site.journal(database, "users")))
    reference, users = map(statistics.median, zip(*rounds))
    site.bench.report(f"Changes of {DESKS} desks, to pgbench's transactions", users, reference, least=0.25, unit="a second")
    site.bench.report("the same, all approvals of payments", site.journal(database, "payments"), reference, unit="a second")


def count_round_trips(site, database, sandbox):
    """The first change of a desk must also prepare its statements."""
    users, counts = [person["user_id"] for person in sandbox.people()[:2]], []
    with Wire(site.server.port) as wire, site.desks(site.seat(database, port=wire.port), "block", *users) as desk:
        for user in users:
            desk.stdout.readline()
            sandbox.fault("stall-before", path=user)
            before = wire.tally.round_trips
            desk.stdin.write("\n")
            sandbox.wait_for_request(path=user)
            counts.append(wire.tally.round_trips - before)
            sandbox.recover()
        desk.stdout.read()
    site.bench.report("Beginning a change, to what is allowed", max(counts), 2, most=1, unit="round trips")


def time_reads(site, databases, title, n_rows, *arguments):
    def read(desk):
        desk.stdin.write("\n")
        rows, seconds = desk.stdout.readline().split()
        if int(rows) != n_rows:
            sys.exit(f"{title}: {rows} rows")
        return float(seconds)

    with contextlib.ExitStack() as stack:
        desks = [stack.enter_context(site.desks(site.seat(database), "read", *arguments)) for database in databases]
        small, large = map(statistics.median, zip(*[[read(desk) for desk in desks] for _ in range(READS)]))
    site.bench.report(f"{title}, {LARGE:,} entries to {SMALL:,}", large, small, most=2, unit="µs")


def run(bench):
    with PostgreSQL(durable=True) as server, Sandbox("--users", "20") as sandbox:
        site = Site(bench, server, sandbox)
        small, large = map(site.add_database, (SMALL, LARGE))
        time_reads(site, (small, large), "The journal's first page", 200)
        time_reads(site, (small, large), "A customer's timeline", 100, CUSTOMER, f"users/{CUSTOMER}/",
                   *[f"{service}/{payment}/" for payment in PAYMENTS for service in ("payments", "desk")])
        count_round_trips(site, small, sandbox)
        measure_pace(site, small)
