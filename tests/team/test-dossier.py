"""The copy of a customer's data, in a team."""

from cases import open_case
from cli import last_days
from dossier import save_dossier
from payments import order
from sandbox import Sandbox
from team import Team, TeamCase


class InATeam(TeamCase):
    def test_an_auditor_gets_what_colleagues_stored(self):
        sandbox = self.enterContext(Sandbox("--users", 20))
        team = Team(self, self.server, sandbox)
        ana, (helene, inaki, *_) = team.desk("ana"), sandbox.people()
        team.owner("team", "policy", "--set", "retention-days=400")
        for payer, amount in (helene, "9500"), (inaki, "8765"):
            ana("payments", "approve", ana(*order(payer, "share-zndi00120", amount)).json["id"], "--yes", status=5)
        ana("statements", "sync", *last_days(14))
        ana("notes", "add", "HDUR00112", "Rappelée")
        case = open_case(ana, "data-access")

        dossier = save_dossier(team.desk("aude"), "hdur00112", "--case", case["id"])
        self.assertEqual([request["amount"] for request in dossier.json["approvals"]], ["9500.00"])
        self.assertTrue(all(dossier.json[name] for name in ("complete", "movements", "notes", "cases", "payments", "journal")))
        self.assertIn("kept for 400 days", dossier.text)
        self.assertEqual(dossier.holds("8765.00", "imun00113", "zndi00120"), [])
        self.assertIn("history does not tell", dossier.result.stderr)
        self.assertEqual([ana("journal", "views").json[0][name] for name in ("agent", "subject")], ["aude", "dossier"])

        save_dossier(ana, "hdur00112", "--case", case["id"])
        self.assertEqual(ana("cases", "show", case["id"]).json["history"][0]["action"], "copy")
