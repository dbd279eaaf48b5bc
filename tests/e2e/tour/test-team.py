"""The tour of a team: signing in, its dialog, and taking a profile out of it."""

from postgresql import PostgreSQL, password_of
from team import OWNER, Team
from tour import Tour
from window import BUTTONS, Window


class TeamTour(Tour):
    def test_team(self):
        team = Team(self, self.enterContext(PostgreSQL()), self.sandbox, members=None)
        seat = team.seat(OWNER)
        del seat.env["COMPTOIR_TEAM_LOGIN"]
        self.typed += [team.url, "Europe/Paris"]
        window = self.window = Window(self, seat, "--open", "reconciliation", home=self.cli.home, **self.options)
        window.find("_Sign in", BUTTONS)
        self.stop("sign in to the team")
        self.leave()
        self.stop("signed out of the team", "You are not signed in to the team.")
        self.enter(None, "Sign in…")
        self.type("Login", OWNER)
        window.type("Password", password_of(OWNER))
        self.answer("_Sign in")
        self.stop("shut out of the team", "Team…")
        self.enter("team, not set up", "Team…")
        self.enter("set up", "Set up the _database…")
        self.answer("_Set up")
        window.see("No member yet")
        self.enter("new member", "_Add a member…")
        self.type("Login", "ana")
        window.choose("Role", ("role", "Agent"))
        self.answer("_Add")
        window.find(window.labelled("ana", "Change the role…"), BUTTONS)
        self.stop("team", "A payment waits from")
        self.dialog("remove a member", window.labelled("ana", "Remove from the team…"))
        self.dialog("policy", "_Edit the policy…")
        self.leave()

        window.click("Profile")
        self.enter(None, "_Edit the profile…")
        window.point(window.find("Team", ("label",), next(node for node, role in window.widgets() if role == "list")))
        for name, url in (("change the team", team.url + "2"), ("leave the team", "")):
            self.type("Address of the team’s database", url)
            self.dialog(name, "_Save")
