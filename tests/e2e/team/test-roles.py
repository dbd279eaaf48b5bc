"""What a role cannot do is off, with the reason."""

from payments import sample_order
from sandbox import Sandbox
from team import OWNER, Team, TeamCase
from window import BUTTONS, ENTRIES, Window, is_sensitive

REASON = "An auditor can read everything, and change nothing."
NO_MEMBER = "This login is not a member of the team. Ask the database’s owner to add it."


class Roles(TeamCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20, "--statements", 2))
        self.team = Team(self, self.server, self.sandbox)

    def see_off(self, window, *names, reason=REASON):
        for name in names:
            window.wait(lambda: not is_sensitive(button := window.find(name, BUTTONS)) and button.description() == window._(reason),
                        f"{name!r} to be off")

    def see_on(self, window, *names):
        for name in names:
            window.wait(lambda: is_sensitive(button := window.find(name, BUTTONS)) and button.description() != window._(REASON),
                        f"{name!r} to be on")

    def test_an_auditor_changes_nothing(self):
        ana = self.team.desk("ana")
        payment = ana(*sample_order(self.sandbox, "12.50")).json["id"]
        ana("notes", "add", "hdur00112", "Asked for a statement")
        window = Window(self, self.team.seat("aude"), "--open", "users/hdur00112")
        window.see(REASON)
        self.see_off(window, "_Edit", "New user")
        window.click(("user tab", "History"))
        self.see_off(window, "Delete the note")
        window.key("ctrl+m", "ctrl+n")
        window.click("More on this user")
        self.assertEqual([is_sensitive(window.find(name, BUTTONS)) for name in ("New payment…", "Show in the journal")], [False, True])
        window.key("Escape")
        window.open("users/import")
        window.see_toast(REASON)
        window.key("ctrl+k")
        window.type("Search everything", "new payment")
        window.find(f"{window._('New payment')}, {window._(REASON)}", ("list item",))
        window.key("Return")
        self.see_off(window, "_New", "_Look up")
        window.open(f"payments/{payment}")
        self.see_off(window, "Review and _approve…", "_Reject…")
        window.open("statements")
        self.see_off(window, "Sync…")
        window.open("cardholders/686")
        self.see_off(window, "Fund…")
        window.click("Cards")
        self.see_off(window, "Show the number")
        window.see_no_dialog()
        self.assertEqual([request for request in self.sandbox.requests() if request["method"] in ("PUT", "PATCH", "DELETE")], [])

    def test_a_change_of_role_shows_at_once(self):
        window = Window(self, self.team.seat("ana"), "--open", "users/acar00124")
        window.find("_Edit", BUTTONS)
        self.see_on(window, "New user")
        self.team.owner("team", "add", "ana", "--role", "auditor")
        window.find(window.labelled("ana", ("role", "Auditor")), BUTTONS)
        self.see_off(window, "New user")
        self.team.owner("team", "remove", "ana")
        self.see_off(window, "New user", reason=NO_MEMBER)
        self.team.owner("team", "add", "ana", "--role", "agent")
        self.see_on(window, "New user")
        window.see_no(NO_MEMBER)
        self.assertFalse(is_sensitive(window.find("_Edit", BUTTONS)), "a closed user still cannot be edited")
        window.key("ctrl+n")
        window.find("First name", ENTRIES)

    def test_an_owner_who_is_no_member(self):
        window = Window(self, self.team.seat(OWNER), "--open", "payments")
        window.find(window.labelled(OWNER, "Database’s owner"), BUTTONS)
        self.see_off(window, "_New", reason=NO_MEMBER)
