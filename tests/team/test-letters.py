"""Letters on a team's server."""

from cases import open_case
from letters import copies
from sandbox import Sandbox
from team import Team, TeamCase


class InATeam(TeamCase):
    def test_two_colleagues_keep_one_copy_and_an_auditor_none(self):
        team = Team(self, self.server, self.enterContext(Sandbox("--users", 20)))
        desks = [team.desk("ana"), team.desk("bruno")]
        case = open_case(desks[0])
        letter = ("cases", "letter", case["id"], "acknowledgement")
        self.assertEqual(team.desk("aude")(*letter, status=1).stdout, "")
        self.assertEqual(copies(desks[0], case), [])
        for process in [desk.start(*letter) for desk in desks]:
            desks[0].finish(process, 0)
        self.assertEqual(["7 janvier 2027" in copy for copy in copies(desks[0], case)], [True])
