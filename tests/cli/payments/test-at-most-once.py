"""Seeded runs of creations and approvals against every fault of the sandbox, races and SIGKILL."""

from cli import Cli
from hazards import HAZARDS, RUNS, HazardCase, Run


class AtMostOnce(HazardCase):
    def check(self, run, statuses):
        entry = run.entry()
        outcome = entry["outcome"]
        if statuses:
            self.assertEqual(statuses.count(0), outcome == "done", statuses)
            self.assertTrue(outcome != "unknown" or statuses == [3], statuses)
        run.check_outcome(entry)

    def test_no_hazard_sends_twice_or_misleads(self):
        self.time_a_payment(Cli(self, self.sandbox))
        kinds = [(hazard, approves) for hazard in HAZARDS for approves in (False, True)]
        self.assertGreaterEqual(RUNS, len(kinds))
        plan = (kinds * RUNS)[:RUNS]
        self.rng.shuffle(plan)
        for number, (hazard, approves) in enumerate(plan):
            with self.subTest(number=number, hazard=hazard, approves=approves):
                run = Run(self, Cli(self, self.sandbox), 100_000 + number, approves)
                self.check(run, run.suffer(hazard, self.rng))
            self.sandbox.recover()
