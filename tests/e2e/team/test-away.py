"""The window while the team's server is away."""

import socket

from sandbox import Sandbox
from team import Team, TeamCase
from window import Window, labels_of

AWAY = "No change can be sent, but the services and the library can be read. Comptoir reconnects by itself."
UNREACHABLE = "The team’s server %s cannot be reached."


class Away(TeamCase):
    def setUp(self):
        self.team = Team(self, self.server, self.enterContext(Sandbox("--users", 20)))

    def test_work_goes_on_and_catches_up(self):
        ana = self.team.desk("ana")
        ana("notes", "add", "hdur00112", "Asked for a statement")
        window = Window(self, self.team.seat("ana"), "--open", "today")
        cause = window._(UNREACHABLE) % f"127.0.0.1:{self.server.port}"
        window.see(("role", "Agent"), "Nothing to do", "Unknown outcomes")
        self.server.stop()
        try:
            window.see(AWAY, cause, ("role", "Agent"))
            card = window.find("Cases due soon or overdue", ("panel", "filler", "grouping"))
            window.wait(lambda: any(cause in text and window._("Unknown outcomes") in text for text in labels_of(card)), "the cards to fail")
            window.see("Who has each line, and what is done or put off, could not be read.")
            window.see_no("Nothing to do")
            window.wait(lambda: sum(cause in text for text in window.texts()) == 2, "the cause in the banner and on one card")
            window.open("journal")
            window.find("Try again", ("push button",))
            window.open("users/hdur00112")
            window.see("Hélène Durand")
            window.click(("user tab", "History"))
            window.key("ctrl+m")
            window.type("Note", "Called back")
            window.click("_Add")
            window.wait(lambda: any(cause in text for text in labels_of(window.frames()[0])), "the form to fail")
            window.see_dialogs(1)
            self.assertIsNone(window.toast())
        finally:
            self.server.start()

        window.see_no(AWAY)
        window.see("Asked for a statement", "The team’s server is back. You can try again.")
        window.click("_Add")
        window.see_no_dialog()
        self.assertIn("Called back", [note["text"] for note in ana("notes", "list", "hdur00112").json])
        window.open("journal")
        window.see("Member added")
        window.open("today")
        window.see_no(cause)

    def test_a_server_that_never_answers(self):
        mute = self.enterContext(socket.create_server(("127.0.0.1", 0)))
        url = f"postgresql://127.0.0.1:{mute.getsockname()[1]}/comptoir"
        window = Window(self, self.team.seat("ana", url, {"timeout": "2"}), "--open", "users/hdur00112")
        window.see("Hélène Durand", AWAY)
        window.see_no_dialog()
        self.assertIsNone(window.toast())
