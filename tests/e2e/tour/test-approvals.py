"""The tour of a second person."""

from cli import Cli
from payments import sample_order
from postgresql import PostgreSQL
from team import Team
from tour import Tour
from window import Window


class Approvals(Tour):
    def test_approvals(self):
        team = Team(self, self.enterContext(PostgreSQL()), self.sandbox)
        ana, self.cli = team.desk("ana"), Cli(self, team.seat("sofia"))
        self.typed += ["ana", "sofia"]
        payment = ana(*sample_order(self.sandbox, "9500")).json["id"]
        ana("payments", "approve", payment, "--yes", status=5)
        self.cli("users", "close", "zndi00120", "--yes", status=5)
        window = self.window = Window(self, self.cli.server, "--open", "today", home=self.cli.home, **self.options)
        window.see("Requests to decide", "Your requests, 7 days")
        # Without a selection the buttons follow the focus, and one's own request turns them off.
        window.key("space")
        self.stop("requests on Today", ("line", "Take"))
        window.open("payments/" + payment)
        self.enter("request", "Show the request", "Payer’s number")
        self.dialog("decline", "_Decline…")
        self.enter("grant", "_Grant…")
        self.sandbox.fault("throttle", "PATCH", "p2p_payments")
        self.answer("_Grant and send")
        self.dialog("send a granted change", "_Send…")
        self.leave()
        self.enter("own request", lambda: window.open("today/request/2"), "Available balance")
        self.dialog("withdraw", "_Withdraw…")
        self.leave()
