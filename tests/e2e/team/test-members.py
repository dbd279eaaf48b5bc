"""The team's dialog: setting its database up, its members and its policy."""

from team import OWNER, Team, TeamCase
from window import BUTTONS, Window, is_sensitive


class Members(TeamCase):
    def test_the_owner_makes_a_team(self):
        team = Team(self, self.server, members=None)
        window = Window(self, team.seat(OWNER), "--open", "journal")
        window.click("Team…")
        window.click("Set up the _database…")
        window.click("_Set up")
        window.see("No member yet")

        def roles():
            return {member["login"]: member["role"] for member in team.owner("team", "members").json}

        window.click("_Add a member…")
        window.type("Login", "nobody-at-all")
        window.choose("Role", ("role", "Agent"))
        window.click("_Add")
        window.wait(lambda: window.problem("Login") == window._("PostgreSQL has no such login. Its administrator must create it first."))
        window.type("Login", "ana")
        window.click("_Add")
        window.click(window.labelled("ana", "Change the role…"))
        window.choose("Role", ("role", "Supervisor"))
        window.click("_Save")
        window.see_dialogs(1)
        self.assertEqual(roles(), {"ana": "supervisor"})
        window.see(("role", "Supervisor"))
        window.click(window.labelled("ana", "Remove from the team…"))
        window.click("_Remove")
        window.see("No member yet")
        self.assertEqual(roles(), {})

        window.click("_Edit the policy…")
        window.type("A payment waits from", "0")
        window.type("Time zone", "Europe/Nowhere")
        window.click("_Save")
        window.wait(lambda: window.problem("Time zone") == window._("The server knows no such time zone. Type one like Europe/Madrid."))
        window.type("Time zone", "Europe/Paris")
        window.click("_Save")
        window.see_dialogs(1)
        self.assertEqual(team.sql("SELECT value FROM policy WHERE name = 'payment-threshold';"), ["0.00"])

        window.key("Escape")
        window.see_no_dialog()
        window.select("Change of the team’s policy")
        window.see("Changed fields", "A payment waits from", "1 000,00")
        window.select("Change of a member’s role")
        window.see("Role", ("role", "Supervisor"))

    def test_a_member_reads_along(self):
        team = Team(self, self.server)
        window = Window(self, team.seat("sofia"), "--open", "today")
        window.key("ctrl+k")
        window.type("Search everything", window._("Team"))
        window.find("Team", ("list item",))
        window.key("Return")
        window.see("Only the owner of the team’s database can change the members and the policy.", "bruno", "1 000,00")
        for name in ("_Add a member…", "_Edit the policy…", window.labelled("bruno", "Remove from the team…")):
            self.assertFalse(is_sensitive(window.find(name, BUTTONS)), name)
        team.owner("team", "remove", "bruno")
        team.owner("team", "policy", "--set", "funding-threshold=250")
        window.see("250,00")
        window.see_no("bruno")
