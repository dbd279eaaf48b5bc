"""One desk asks the service for all, and another takes over."""

import os
import subprocess

from payments import sample_order
from sandbox import Sandbox
from team import Team, TeamCase
from window import Window, wait_for


class Duties(TeamCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", "20", "--pace", "-1"))
        self.team = Team(self, self.server, self.sandbox)
        self.bruno = self.team.desk("bruno")

    def start(self, login, location="payments"):
        return Window(self, self.team.seat(login), "--open", location, language="en")

    def start_unseen(self, login):
        """Without a bus, it is not taken for the same application as the window that the test reads."""
        seat = self.team.seat(login)
        env = {**os.environ, **seat.env, "XDG_DATA_HOME": str(self.team.folder / login), "DBUS_SESSION_BUS_ADDRESS": "disabled:", "GTK_A11Y": "none"}
        process = self.enterContext(subprocess.Popen(["comptoir", "--profile-file", seat.profile_file], env=env, stdout=subprocess.DEVNULL))
        self.addCleanup(process.kill)
        return process

    def holder(self, duty="payments"):
        return self.team.sql(f"SELECT login FROM duties WHERE name = '{duty}';")

    def polls(self, payment):
        return len(self.sandbox.requests("GET", payment))

    def approve(self, amount):
        payment = self.bruno(*sample_order(self.sandbox, amount)).json["id"]
        self.bruno("payments", "approve", payment, "--yes")
        return payment

    def settle(self):
        for _ in range(2):
            self.sandbox.control("payments/advance")

    def see_status(self, window, amount, status):
        window.wait(lambda: any(amount in str(row) and status in row for row in window.rows()), f"{amount} {status}")

    def test_only_the_holder_polls_until_it_dies(self):
        first = self.start_unseen("sofia")
        wait_for(lambda: self.holder() == ["sofia"], "sofia's duty")
        second = self.start("ana")
        self.approve("12,34")
        self.settle()
        self.see_status(second, "12.34", "Settled")

        first.kill()
        first.wait()
        self.team.sql("UPDATE duties SET expires_at = utc_now (3600);")
        payment = self.approve("56,78")
        before = self.polls(payment)
        self.see_status(second, "56.78", "Approved")
        self.settle()
        self.approve("9,10")
        self.see_status(second, "9.10", "Approved")
        self.assertEqual(self.polls(payment), before)

        self.team.sql("UPDATE duties SET expires_at = utc_now (0);")
        self.see_status(second, "56.78", "Settled")
        self.assertEqual(self.holder(), ["ana"])
        second.close()
        self.assertEqual(self.holder(), [])

    def lose_an_approval(self):
        payment = self.bruno(*sample_order(self.sandbox, "7")).json["id"]
        self.sandbox.fault("drop-after", "PATCH", "p2p_payments")
        self.sandbox.fault("error-before", "GET", payment, skip=1, count=-1, status=400)
        self.bruno("payments", "approve", payment, "--yes", status=3)
        self.sandbox.clear_faults()
        return payment, self.bruno.journal("id")[0]

    def test_an_entry_is_read_back_in_turn_and_only_its_author_is_told(self):
        payment, entry = self.lose_an_approval()
        self.team.sql(f"SELECT duty_take ('entry {entry}', 's', 3600), duty_take ('payments', 's', 3600);", "sofia")
        before = self.polls(payment)
        window = self.start("ana", f"journal/{entry}")
        window.see("Unknown")
        window.wait(lambda: self.sandbox.requests("GET", "/webhooks"), "the desk to be at work")
        self.assertEqual((self.polls(payment), self.bruno.journal("outcome")[0]), (before, "unknown"))

        self.team.sql("DELETE FROM duties WHERE name <> 'payments';")
        window.wait(lambda: window.timers.let_pass(30) or window.shows("Reading the service back"), "the read-back")
        self.assertEqual(self.holder(f"entry {entry}"), ["ana"])
        self.assertFalse(window.shows("the service made the change"))

    def test_an_auditors_desk_asks_and_writes_nothing(self):
        payment, _ = self.lose_an_approval()
        before = self.polls(payment), self.team.dump()
        window = self.start("aude")
        window.see("7.00")
        window.wait(lambda: self.sandbox.requests("GET", "/webhooks"), "the desk to be at work")
        window.open("journal")
        window.see("Payment approval")
        self.assertNotIn("auditor", window.output())
        window.close()
        self.assertEqual((self.polls(payment), self.team.dump()), before)
