"""Safeguarding checks and the movements' states in a team."""

import getpass
import socket

from arrival import ArrivalCase
from safeguarding import iban, plant_states, state_balance

CHECK = ("reconciliation", "safeguarding", "--account", iban(1))
HISTORY = ("reconciliation", "safeguarding-history")


class Safeguarding(ArrivalCase):
    def test_checks_come_along_are_signed_and_stay(self):
        alone, ana = self.desks("ana")
        bruno, aude = self.team.desk("bruno"), self.team.desk("aude")
        state_balance(alone, 1, 100)
        first = alone(*CHECK, status=1).json
        brought = {**first, "agent": "ana", "origin": f"{getpass.getuser()}@{socket.gethostname()}"}
        self.assertEqual(ana(*HISTORY).json, [brought])
        ana("library", "accounts")

        second, unkept = bruno(*CHECK, status=1).json, aude(*CHECK, status=1)
        self.assertEqual((second["agent"], second["held"], unkept.json["id"], unkept.json["owed"]), ("bruno", "1.00", None, first["owed"]))
        self.assertIn("not kept", unkept.stderr)
        self.assertEqual(aude(*HISTORY).json, [second, brought])
        self.assertEqual(aude.journal("action").count("safeguarding-check"), 2)

        insert = ("INSERT INTO safeguarding_checks (id, agent, created_at, began_at, ended_at, n_customers, n_owed, owed, held, accounts{}) "
                  "VALUES ('mine', 'sofia', '2020', '', '', 0, 0, '0', '0', '[]'{}) RETURNING agent, created_at > '2021';")
        for script in ("UPDATE safeguarding_checks SET held = owed;", "DELETE FROM safeguarding_checks;", insert.format(", origin", ", 'x'")):
            self.assertIn("permission denied", self.team.psql(script, "bruno")[1])
        self.assertIn("ERROR", self.team.psql(insert.format("", ""), "aude")[1])
        self.assertEqual(self.team.sql(insert.format("", ""), "bruno"), ["bruno|t"])
        self.team.owner("journal", "verify")

    def test_without_the_server(self):
        ana = self.team.desk("ana")
        plant_states(ana, 1)
        self.assertEqual(self.team.desk("aude")("library", "search", "dupont").json[0]["state"], "proposed")
        self.server.stop()
        self.addCleanup(self.server.start)
        self.assertEqual([(found["label"], found["state"]) for found in ana("library", "search", "dupont").json], [("VIR DUPONT", None)])
        ana("library", "search", "dupont", "--states", status=4)
        self.assertEqual(ana(*CHECK, status=4).stdout, "")
