"""The seeded runs of a lone desk, from three desks of a team, whose connections and server fail too.

With COMPTOIR_TEST_STANDBY=1, the server has a synchronous standby, which is promoted each time that the server is killed.
"""

import contextlib
import itertools
import os
import sys
import time

from hazards import HAZARDS, RUNS, HazardCase, Run
from postgresql import PostgreSQL
from sandbox import wait_until
from team import Team
from wire import SIDES, Cut, Wire

LOGINS = ("ana", "bruno", "sofia")
SERVER_HAZARDS = ("server-away", "server-killed-waiting", "server-killed-anywhere")
AFTERMATHS = ("reconnects", "stays-away", "server-killed", "desk-killed")
LEASE, RENEWAL = 60, 15
KEPT = "It is kept on this computer"
# A commit that nobody waited for stays in memory, so that killing the server does lose it.
FORGETFUL = {"wal_writer_delay": "10s", "bgwriter_lru_maxpages": 0, "autovacuum": "off", "shared_buffers": "32MB"}


class Site:
    """A durable server, behind a wire."""

    def __init__(self, test, **settings):
        self.settings = {**FORGETFUL, **settings}
        self.server = test.enterContext(PostgreSQL(durable=True, settings=self.settings))
        self.wires = [test.enterContext(Wire(self.server.port))]
        self.tally, self.n_kills = self.wires[0].tally, 0

    def restart(self):
        self.server.start()

    @contextlib.contextmanager
    def killed(self):
        self.server.stop()
        self.n_kills += 1
        try:
            yield
        finally:
            self.restart()


class SiteWithStandby(Site):
    def __init__(self, test):
        super().__init__(test, synchronous_standby_names="*")
        self.test = test
        self.wires.append(test.enterContext(Wire(None, also=self.wires[0])))
        self.add_standby()

    def add_standby(self):
        """It takes the address that the primary does not have."""
        self.standby = self.test.enterContext(PostgreSQL(durable=True, settings=self.settings, standby_of=self.server))
        next(wire for wire in self.wires if wire.target != self.server.port).target = self.standby.port
        wait_until(lambda: self.server.sql("SELECT sync_state FROM pg_stat_replication;") == ["sync"], "the standby")

    def restart(self):
        self.standby.tool("pg_ctl", "promote", "--wait")
        self.server.__exit__()
        self.server = self.standby
        self.add_standby()


class TeamRun(Run):
    """The first of the desks makes the change."""

    def __init__(self, test, desks, cents, approves):
        self.desks, self.colleague, self.site = desks, desks[1], test.site
        self.sender, self.may_be_unknown = desks[0], False
        super().__init__(test, desks[0], cents, approves)

    def start_race(self):
        return [desk.start(*self.command) for desk in self.desks]

    def stored(self, column="outcome"):
        return self.test.sql(f"SELECT {column} FROM journal WHERE action = '{self.action}' AND amount = {self.cents} ORDER BY id;")

    def entry(self):
        """As a colleague reads it. A desk that sent nothing may have an entry of its own."""
        entries = [entry for entry in self.colleague.journal() if entry["action"] == self.action
                   and round(float(entry["amount"]) * 100) == self.cents and entry["outcome"] != "not-sent"]
        self.test.assertLessEqual(len(entries), 1)
        return entries[0] if entries else {"outcome": "not-sent"}

    def check_while_sending(self):
        """It outlives its first lease."""
        self.test.age_leases(LEASE - RENEWAL)
        self.sender.timers.let_pass(RENEWAL)
        wait_until(lambda: self.test.sql("SELECT process FROM leases WHERE expires_at > utc_now (20);"), "the lease to be renewed")
        self.test.age_leases(RENEWAL + 1)
        self.colleague(*self.command, status=3)
        self.colleague("journal", "settle", self.stored("id")[0], "refused", status=3)
        self.test.assertEqual((self.entry()["outcome"], self.stored()), ("sending", ["sending"]))

    def suffer(self, hazard, rng):
        self.may_be_unknown = hazard in HAZARDS and hazard != "race"
        if hazard in HAZARDS:
            return super().suffer(hazard, rng)
        if hazard == "server-away":
            with self.site.killed():
                return [self.cli(*self.command, status=4).status]
        if hazard == "server-killed-waiting":
            return self.lose_server_while_waiting(rng)
        if hazard == "server-killed-anywhere":
            rivals = self.start_race()
            # Not a wait: any instant must do.
            time.sleep(rng.uniform(0, 2 * self.test.usual_time))
            with self.site.killed():
                return [self.cli.finish(rival).status for rival in rivals]
        return self.suffer_cut(*hazard)

    def lose_server_while_waiting(self, rng):
        self.spoil(rng.choice(("stall-before", "stall-after")))
        process = self.cli.start(*self.command)
        self.sandbox.wait_for_request(self.method, "p2p_payments")
        with self.site.killed():
            self.sandbox.control("release")
            self.test.assertIn(KEPT, self.cli.finish(process, 0).stderr)
        return [0]

    def suffer_cut(self, skip, side, aftermath):
        def then():
            if aftermath == "stays-away":
                self.site.tally.is_down = True
            elif aftermath == "desk-killed":
                wait_until(lambda: started, "the process")[0].kill()
            elif aftermath == "server-killed":
                with self.site.killed():
                    pass

        started = []
        cut = self.site.tally.cut = Cut(skip, side, then)
        try:
            started.append(process := self.cli.start(*self.command))
            said = process.communicate()[1]
        finally:
            self.site.tally.cut, self.site.tally.is_down = None, False
        self.test.assertTrue(cut.statements, "no commit was cut")
        if aftermath == "desk-killed":
            self.may_be_unknown = True
            return []
        if "journal_begin" in cut.statements or "journal_end" in cut.statements:
            is_away = aftermath == "stays-away"
            self.test.assertEqual((process.returncode, KEPT in said), (4 * (is_away and "journal_begin" in cut.statements), is_away), said)
        return [process.returncode]

    def check(self, statuses):
        test = self.test
        # Its process has ended. A colleague cannot tell until the lease runs out, and may not send it even then.
        if "sending" in self.stored() and len(statuses) < 2:
            self.colleague(*self.command, "--yes", status=3)
            test.age_leases(LEASE)
            test.assertEqual(self.entry()["outcome"], "unknown")
            self.colleague(*self.command, "--yes", status=3)
        test.age_leases(LEASE)
        # Any verb writes what the desk has kept.
        for desk in self.desks[:len(statuses)]:
            desk("team", "members")

        entry = self.entry()
        test.assertIn(entry["outcome"], ("done", "not-sent", *["unknown"] * self.may_be_unknown))
        if statuses:
            test.assertEqual(self.n_requests() > 0, entry["outcome"] != "not-sent")
            test.assertEqual(statuses.count(0), entry["outcome"] == "done", statuses)
        if len(statuses) == 1:
            test.assertEqual(statuses[0], {"done": 0, "unknown": 3, "not-sent": 4}[entry["outcome"]])
        if "agent" in entry:
            test.assertEqual(entry["agent"], self.desks[statuses.index(0) if 0 in statuses else 0].server.login)
        self.cli = self.colleague
        self.check_outcome(entry)
        return self.stored("id || ' ' || outcome")


class AtMostOnce(HazardCase):
    def sql(self, script):
        return self.site.server.sql(script, database=self.team.database)

    def age_leases(self, seconds):
        """As when that much passes on the server's clock."""
        self.sql(f"UPDATE leases SET expires_at = utc_now (extract (epoch FROM expires_at::TIMESTAMPTZ - now ())::BIGINT - {seconds + 1});")

    def set_up_desks(self):
        self.site = (SiteWithStandby if os.environ.get("COMPTOIR_TEST_STANDBY") else Site)(self)
        self.team = Team(self, self.site.server, self.sandbox)
        self.team.owner("team", "policy", "--set", "payment-threshold=999999999.00", "--set", "approve-settlement=false")
        self.url = f"postgresql://{','.join(f'127.0.0.1:{wire.port}' for wire in self.site.wires)}/{self.team.database}"
        desks = [self.team.desk(login, url=self.url) for login in LOGINS]
        for desk in desks:
            desk("team", "members")
        self.time_a_payment(desks[0])
        return desks

    def count_commits(self, desks, approves):
        run = TeamRun(self, desks, 200 + approves, approves)
        before = self.site.tally.writes
        run.cli(*run.command)
        return self.site.tally.writes - before

    def test_a_kept_outcome_waits_for_its_own_login(self):
        run = TeamRun(self, desks := self.set_up_desks(), 300, False)
        run.lose_server_while_waiting(self.rng)
        self.team.desk("serge", desks[0].home, self.url)("team", "members")
        self.assertEqual(run.stored(), ["sending"])
        desks[0]("team", "members")
        self.assertEqual(run.stored("concat_ws (' ', outcome, target, settled_by)"), [f"done {run.made()['id']}"])

    def test_no_hazard_sends_twice_or_misleads(self):
        desks, kinds, ended = self.set_up_desks(), [], []
        for approves in False, True:
            cuts = itertools.product(range(self.count_commits(desks, approves)), SIDES, AFTERMATHS)
            kinds += [(hazard, approves) for hazard in (*HAZARDS, *SERVER_HAZARDS, *cuts)]
        self.rng.shuffle(kinds)
        for number, (hazard, approves) in enumerate((kinds * RUNS)[:RUNS]):
            with self.subTest(number=number, hazard=hazard, approves=approves):
                run = TeamRun(self, self.rng.sample(desks, len(desks)), 100_000 + number, approves)
                ended += run.check(run.suffer(hazard, self.rng))
            self.sandbox.recover()

        with self.site.killed():
            pass
        self.assertEqual(set(ended) - set(self.sql("SELECT id || ' ' || outcome FROM journal;")), set())
        self.assertEqual(self.sql("SELECT id FROM journal WHERE outcome IN ('sending', 'unknown') UNION SELECT entry FROM open_claims;"), [])
        for desk in desks:
            self.assertEqual(desk("journal", "verify").json["entries"], len(desk.journal()))
            self.assertEqual(desk.sql("SELECT content FROM documents WHERE collection = 'kept-endings'"), [])
        print(f"{RUNS} runs of {len(kinds)} kinds, with the server killed {self.site.n_kills} times", file=sys.stderr)
