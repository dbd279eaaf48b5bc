"""Closing a period in a team."""

import json

from cfonb import movement
from cli import Cli, settings
from month_end import (APRIL, IBAN, MARCH, MARCH_FIGURES, add_books, add_march, add_statement, close, figures, key_of, read_pdf, reopen,
                       report)
from stub import Stub
from team import Team, TeamCase

CLOSED = "that period is closed"


class MonthEnd(TeamCase):
    def setUp(self):
        self.services = self.enterContext(Stub(lambda request: (404, {})))
        self.team = Team(self, self.server, self.services)
        self.ana, self.sofia = self.team.desk("ana"), self.team.desk("sofia")

    def test_a_supervisor_reviews_it(self):
        ana, sofia = self.ana, self.sofia
        add_march(ana)
        first = close(ana, status=5).json
        self.assertEqual((first["action"], first["amount"], ana("reconciliation", "periods").json), ("period-close", "1377.48", []))
        add_books(ana, "date,amount,id\n2025-03-30,7.00,E5\n", name="late.csv")
        self.assertIn("no longer those that its author saw", sofia("approvals", "grant", first["id"], "--yes", status=1).stderr)

        request = close(ana, status=5).json["id"]
        ana("approvals", "grant", request, "--yes", status=1)
        self.assertIn("1,057.00", sofia("approvals", "show", request).stderr)
        self.assertEqual(sofia("approvals", "grant", request, "--yes").json["state"], "used")
        auditor = self.team.desk("aude")
        report(auditor, "2025-03-31", "--output", "march.pdf")
        signatures = [line.split(",")[0] for line in read_pdf(auditor.home / "march.pdf") if line.startswith(("Prepared", "Reviewed"))]
        self.assertEqual(signatures, ["Prepared by ana", "Reviewed by sofia"])
        self.assertNotIn("decision-add", ana.journal("action"))

        self.assertIn("Reopen that period first", ana("library", "remove", "1", "--yes", status=1).stderr)
        corrected = ("corrected.txt", "2025-02-28", "2025-03-31", 100000, MARCH[:3] + [movement("2025-03-20", 4100, "VIR")])
        add_statement(ana, *corrected, status=1)
        self.assertEqual(len(sofia("library", "files").json), 1)
        self.assertIn("supervisor", reopen(ana, status=1).stderr)
        self.assertEqual(reopen(sofia).json["reopened-by"], "sofia")
        self.assertEqual(ana.journal("action").count("period-reopen"), 1)
        add_statement(ana, *corrected)
        self.team.owner("journal", "verify")

    def test_the_server_keeps_it_closed(self):
        ana, team = self.ana, self.team
        add_march(ana)
        team.owner("team", "policy", "--set", "approve-period-closure=false")
        close(team.desk("aude"), status=1)
        self.assertIsNone(close(ana).json["reviewed-by"])
        key, = team.sql("SELECT account_key FROM periods;")
        copied = json.dumps({"id": 2, "last_day": "2025-04-30", "entry": None, "origin": "ana@poste"})
        for script, reason in (
                (f"INSERT INTO periods SELECT (json_populate_record (periods, '{copied}')).* FROM periods;", "only by its journal entry"),
                ("UPDATE periods SET last_day = '2025-03-01';", "permission denied"), ("DELETE FROM periods;", "permission denied"),
                ("UPDATE periods SET reopened_at = '2025';", "by its journal entry"),
                ("DELETE FROM carried_items;", "permission denied"), ("UPDATE period_lines SET lines = '';", "permission denied"),
                ("INSERT INTO period_lines VALUES (1, 0, 9, '');", CLOSED),
                ("INSERT INTO carried_items VALUES (1, 'books', 'E1', '2025-03-03', '250.00', 'EUR');", CLOSED),
                ("DELETE FROM reconciliation_decisions WHERE kind = 'matched';", CLOSED),
                ("DELETE FROM reconciliation_decisions WHERE kind = 'explained';", CLOSED),
                ("BEGIN; INSERT INTO reconciliation_decisions VALUES ('d', 'explained', 'fees', NULL, 'x', '2025');"
                 f"INSERT INTO decided_items VALUES ('m', 'd', 'movement', 'm', '{key}', '2025-03-20', '40.00', 'EUR'); COMMIT;", CLOSED)):
            self.assertIn(reason, team.psql(script, "sofia")[1], script)

        # The fee's entry comes in April, and takes the place of its explanation.
        fee = key_of(ana, "frais")
        add_statement(ana, "april.txt", "2025-03-31", "2025-04-30", 137748, APRIL)
        add_books(ana, "date,amount,id\n2025-04-01,-12.50,F1\n", name="april.csv")
        ana("reconciliation", "match", *settings({"movement": fee, "entry": "F1"}))
        self.assertEqual(figures(self.sofia, "2025-04-30"), ["1064.98", "1037.50", "27.48", "0.00", "0.00"])
        self.assertEqual(figures(self.sofia), MARCH_FIGURES)

    def test_the_periods_of_a_lone_desk_come_along(self):
        for login in "ana", "bruno":
            alone = Cli(self, self.services)
            add_march(alone)
            close(alone)
            kept = report(alone, "2025-03-12").json
            self.team.desk(login, alone.home)("reconciliation", "summary")
        periods = self.sofia("reconciliation", "periods", "--account", IBAN).json
        self.assertEqual([(row["state"], row["prepared-by"], "@" in row["origin"]) for row in periods],
                         [("reopened", "bruno", True), ("closed", "ana", True)])
        self.assertEqual(report(self.sofia, "2025-03-12").json["books-only-items"], kept["books-only-items"])
        self.assertEqual((figures(self.sofia), report(self.sofia).json["obstacles"]), (MARCH_FIGURES, []))
        self.assertEqual(self.sofia("reconciliation", "summary").json, {"matched": 2, "proposed": 0, "explained": 1, "open": 1})
        reopen(self.sofia)
