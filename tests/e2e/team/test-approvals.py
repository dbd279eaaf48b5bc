"""A second person, in the window."""

from cardholders import CASH, CODE, NEW_CARD, NUMBER
from cli import settings
from payments import fill_order, sample_order
from sandbox import Sandbox
from team import Team, TeamCase
from window import APP_ID, BUTTONS, Window, is_sensitive, labels_of

CARDS = ("panel", "filler", "grouping")


class SecondPerson(TeamCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", "20", "--pace", "-1"))
        self.team = Team(self, self.server, self.sandbox)
        self.ana, self.sofia = self.team.desk("ana"), self.team.desk("sofia")

    def start(self, login, location, **options):
        return Window(self, self.team.seat(login), "--open", location, language="en", **options)

    def test_one_asks_for_9500_euros_the_other_grants_and_both_see_it_settle(self):
        sofia = self.start("sofia", "today")
        sofia.see("Nothing to do")
        ana = self.start("ana", "payments", app_id=APP_ID + ".Second")
        payer, payee = self.sandbox.people()[:2]
        fill_order(ana, payer, "share-" + payee["user_id"], "9 500")
        ana.choose("Creditor named by", "Share code")
        ana.click("C_reate")
        ana.click("Review and _approve…")
        ana.click("_Approve and send")
        ana.see_no_dialog()
        ana.see("Request 1 waits for a supervisor other than its author, ana.")

        sofia.see("Requests to decide", "Request 1 waits for your decision")
        sofia.wait(lambda: payer["name"] in labels_of(sofia.find("Requests to decide", CARDS)), "the payer's name")
        sofia.wait(lambda: sum("9,500.00" in text for text in sofia.texts()) == 1, "the payment to be listed once")
        sofia.click("_Show")
        sofia.see("9,500.00", payer["name"], payee["name"], "The amount reaches the team’s threshold",
                  "Request 1, made by ana, waits for your decision.")
        sofia.click("_Grant…")
        sofia.see("Grant this request?")
        self.assertEqual(self.sandbox.requests("PATCH", "p2p_payments"), [])
        sofia.click("_Grant and send")
        sofia.see("Request granted, and the change was made")
        sofia.see_no("Requests to decide")
        sofia.click("_Show")
        ana.see_no("waits for a supervisor other")
        ana.see_toast("Your request 1 was granted")

        for _ in range(2):
            self.sandbox.control("payments/advance")
        for window in ana, sofia:
            window.wait(lambda: any("9,500.00" in str(row) and "Settled" in row for row in window.rows()), "the settled payment")
        self.assertEqual(len(self.sandbox.requests("PATCH", "p2p_payments")), 1)
        self.assertEqual([(entry["agent"], entry["approved-by"]) for entry in self.ana.journal() if entry["action"] == "payment-approve"],
                         [("ana", "sofia")])

    def test_a_supervisor_cannot_decide_their_own_and_reads_why_it_was_declined(self):
        payment = self.sofia(*sample_order(self.sandbox, "1000")).json["id"]
        window = self.start("sofia", "payments/" + payment)
        window.click("Review and _approve…")
        window.point(window.find("Add authentication and risk data", ("check box",)))
        window.type("Partner id", "P-42")
        window.click("_Approve and send")
        window.see("Nothing was sent: this waits for a supervisor, as request 1.")
        self.assertEqual(window.read("Partner id"), "P-42")
        window.click("_Cancel")
        window.click("_Discard")
        window.click("Show the request")
        window.see("This request is your own, so only another supervisor can decide it.", "P-42")
        self.assertEqual([name for name in ("_Grant…", "_Decline…", "_Withdraw…") if window.look(name, BUTTONS)], ["_Withdraw…"])

        self.team.desk("serge")("approvals", "decline", 1, "--reason", "Call <b>them</b> first")
        window.see("Request 1 was declined by serge.", "Call <b>them</b> first")
        window.wait(lambda: self.sandbox.people()[0]["name"] in labels_of(window.frames()[0]), "the payer's name")
        window.key("Escape")
        window.open("today")
        window.see("Your requests, 7 days", "Call <b>them</b> first")
        window.open("journal/" + self.sofia.journal("id")[0])
        window.click("Show the request")
        window.see("Request 1 was declined by serge.")

    def test_a_request_on_today_changes_hands_and_opens_in_the_queue(self):
        self.ana("users", "close", "hdur00112", "--reason", "Asked by letter", "--yes", status=5)
        sofia = self.start("sofia", "today")
        serge = self.start("serge", "today", app_id=APP_ID + ".Second")
        for window in serge, sofia:
            window.see("Hélène Durand")
        self.assertFalse(is_sensitive(sofia.find(("line", "Done…"), BUTTONS)))
        sofia.click(("line", "Take"))
        serge.see("With sofia")
        serge.click(("line", "Take"))
        serge.see("sofia has already taken this line.")
        sofia.key("Return")
        sofia.see("1 of ", "Request 1, made by ana, waits for your decision.")

    def test_a_closure_takes_the_name_off_today(self):
        close = ("users", "close", "hdur00112", "--reason", "Asked by letter", "--yes")
        self.ana(*close, status=5)
        self.sofia("approvals", "decline", 1, "--reason", "Call first")
        window = self.start("ana", "today")
        window.see("Hélène Durand")
        self.ana(*close, status=5)
        self.sofia("approvals", "grant", 2, "--yes")
        window.see_no("Durand")
        self.assertIn("Request 1", labels_of(window.find("Your requests, 7 days", CARDS)))

    def test_a_held_funding_by_a_saved_card_leaves_no_form_to_send_again(self):
        self.team.owner("team", "policy", "--set", "funding-threshold=100")
        window = self.start("ana", "cardholders/686")
        window.click("Fund…", window.item("Campus Cash"))
        window.type("Amount", "300")
        window.choose("Pay with", "Over its limit •••• 0002")
        window.click("_Fund…")
        window.click("_Charge the card")
        window.see_no_dialog()
        window.see("Nothing was sent: this waits for a supervisor, as request 1.", "Request 1 waits for a supervisor")
        self.assertEqual(self.sandbox.requests("POST", "fundings"), [])

    def test_a_released_funding_reopens_its_form(self):
        self.team.owner("team", "policy", "--set", "funding-threshold=100")
        self.ana("cardholders", "fund", "686", "--yes", *settings({"account-id": CASH, "amount": "300", **NEW_CARD}), status=5)
        window = self.start("ana", "today")
        window.see("Your requests, 7 days")
        self.sofia("approvals", "grant", 1, "--yes")
        window.see("Granted, still to send", "Your request 1 was granted, and is yours to send")
        window.click("_Show")
        window.see("Send the same funding again, with the same card.")
        window.click("_Fund now…")
        for name, text in (("Card number", NUMBER), ("Security code", CODE), ("Expiry month", "12"), ("Expiry year", NEW_CARD["expiry-year"]),
                           ("Street", NEW_CARD["line1"]), ("Postcode", NEW_CARD["postal-code"])):
            window.type(name, text)
        window.click("_Fund…")
        window.click("_Charge the card")
        window.see_no_dialog()
        window.see_no("Granted, still to send")
        self.assertEqual([body["amount"] for body in self.sandbox.bodies("POST", "fundings")], [300])
