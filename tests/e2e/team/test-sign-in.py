"""A team in the profile's form, and signing in to it, with the real keyring."""

import tempfile
from pathlib import Path

from cli import Cli
from postgresql import password_of
from secret_service import start_keyring
from team import Team, TeamCase
from window import BUTTONS, Window

ADDRESS = "Address of the team’s database"
REFUSED = "The team’s server refused the login or the password."


class SignIn(TeamCase):
    def setUp(self):
        self.team = Team(self, self.server)

    def sign_in(self, window, login, password):
        window.type("Login", login)
        window.type("Password", password)
        window.click("_Sign in")

    def count_refusals(self):
        return (self.server.folder / "server.log").read_text().count("password authentication failed")

    def test_only_an_accepted_login_goes_in_the_keyring(self):
        start_keyring(self.addCleanup)
        seat = self.team.seat("ana")
        seat.env.clear()
        window = Window(self, seat, "--open", "journal")
        cli = Cli(self, seat, window.home)
        refusals = self.count_refusals()
        self.sign_in(window, "ana", "wrong")
        window.see(REFUSED)
        window.see_dialogs(1)
        self.assertIn("not signed in", cli("team", "members", status=1).stderr)

        window.key("Escape")
        window.see_no_dialog()
        window.click("Sign in…")
        self.sign_in(window, "ana", password_of("ana"))
        window.see_no_dialog()
        self.assertEqual(self.count_refusals(), refusals + 1)
        window.see("Member added")
        window.see_no("No change can be sent, but the services and the library can be read.")
        window.wait(lambda: cli("notes", "add", "hdur00112", "Called", status=None).status == 0, "the login in the keyring")

        window.click(window.labelled("ana", ("role", "Agent")))
        window.click("Sign _out")
        window.find("_Sign in", BUTTONS)
        window.see_no("Member added")
        window.wait(lambda: "not signed in" in cli("team", "members", status=None).stderr, "the keyring to lose the login")
        window.point(window.find("Remember in the keyring", ("check box",)))
        self.sign_in(window, "sofia", password_of("sofia"))
        window.find(window.labelled("sofia", ("role", "Supervisor")), BUTTONS)
        self.assertIn("not signed in", cli("team", "members", status=1).stderr)

    def edit_team(self, window):
        window.click("Profile")
        window.click("_Edit the profile…")
        window.point(window.find("Team", ("label",), window.wait(lambda: [node for node, role in window.widgets() if role == "list"][0])))

    def test_a_profile_joins_a_team_and_leaves_it(self):
        start_keyring(self.addCleanup)
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (folder / "alone.ini").write_text("[profile]\nname=Madrid\nenvironment=test\n")
        window = Window(self, None)
        window.click("_Import a profile…")
        window.pick_file(folder / "alone.ini")
        self.edit_team(window)
        cli = Cli(self, None, window.home)
        cli("--profile", "Madrid", "notes", "add", "hdur00112", "Written alone")
        window.type(ADDRESS, self.team.url)
        window.type("Timeout in seconds", "20", lambda: window.find(ADDRESS, ("text",)).ancestors()[3])
        window.click("Test the connection")
        window.see("Type a login to test with.")
        window.type("Login", "ana")
        before = self.team.dump()
        for password, verdict in (("wrong", REFUSED), (password_of("ana"), "The team’s server answers, and accepts the sign-in.")):
            window.type("Password", password)
            window.click("Test the connection")
            window.see(verdict)
        self.assertEqual(self.team.dump(), before)
        (folder / "typed.ini").write_text((folder / "alone.ini").read_text() + f"[team]\nurl={self.team.url}\n")
        self.assertIn("not signed in", cli("--profile-file", folder / "typed.ini", "team", "members", status=1).stderr)

        window.click("_Save")
        window.find(window.labelled("ana", ("role", "Agent")), BUTTONS)
        window.wait(lambda: cli("--profile", "Madrid", "team", "members", status=None).status == 0, "the login in the keyring")
        window.click("Profile")
        window.click("E_xport the profile…")
        window.pick_file(folder / "team.ini")
        window.see_toast("Profile exported, without its secrets")
        self.assertTrue((folder / "team.ini").read_text().endswith(f"[team]\nurl={self.team.url}\ntimeout=20\n"))

        saved, = window.home.glob("config/comptoir/profiles/*.ini")
        self.edit_team(window)
        window.type(ADDRESS, "")
        window.click("_Save")
        window.see("Take this profile out of its team?")
        window.click("_Cancel")
        window.see_dialogs(1)
        self.assertIn("[team]", saved.read_text())
        window.click("_Save")
        window.click("_Leave the team")
        window.see_no(("role", "Agent"))
        self.assertNotIn("[team]", saved.read_text())

        for name, button in (("team.ini", window.labelled("ana", ("role", "Agent"))), ("alone.ini", "_Leave the team")):
            window.click("Profile")
            window.click("_Import a profile…")
            window.pick_file(folder / name)
            window.click("_Replace")
            window.find(button, BUTTONS)
        self.assertIn("[team]", saved.read_text())
