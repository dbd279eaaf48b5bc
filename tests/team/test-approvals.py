"""A second person: what is held, and what becomes of a request."""

from cardholders import CASH, NEW_CARD, leaks
from cli import Cli, settings
from payments import SAMPLE_ID, order, sample_order
from sandbox import Sandbox
from team import Team, TeamCase

USER = "zndi00120"


class ApprovalCase(TeamCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox())
        self.team = Team(self, self.server, self.sandbox)
        self.ana, self.bruno, self.sofia, self.serge = map(self.team.desk, ("ana", "bruno", "sofia", "serge"))

    def tearDown(self):
        self.sofia("journal", "verify")

    def approve(self, payment, *options, desk=None, status=5):
        return (desk or self.ana)("payments", "approve", payment, "--yes", *options, status=status).json

    def pay(self, amount, **options):
        return self.approve(self.ana(*sample_order(self.sandbox, amount)).json["id"], **options)

    def grant(self, request, desk=None, status=0, **options):
        return (desk or self.sofia)("approvals", "grant", request["id"], "--yes", status=status, **options)

    def states(self):
        return [request["state"] for request in self.team.desk("aude")("approvals", "list", "--all").json]

    def decisions(self):
        return self.sandbox.bodies("PATCH", "p2p_payments")

    def assert_lapses(self, request):
        self.assertIn("has lapsed", self.grant(request, status=1).stderr)
        self.assertEqual((self.states()[-1], self.sofia("approvals", "list").json), ("lapsed", []))
        self.assertNotIn("approval-grant", self.sofia.journal("action"))


class Payments(ApprovalCase):
    def test_a_grant_sends_what_its_author_typed_once(self):
        payment = self.ana(*sample_order(self.sandbox, "9500")).json["id"]
        checks = settings({"ip-address": "192.0.2.7", "authenticated-at": "14/12/2026 14:30", "ceiling": "12 000"})
        held = self.ana("payments", "approve", payment, "--yes", *checks, status=5, language="es")
        self.assertIn("approvals grant 1", held.stderr)
        request, = self.sofia("approvals", "list").json
        self.assertEqual([request[name] for name in ("id", "action", "target", "amount", "requested-by", "state", "rule")],
                         [held.json["id"], "payment-approve", payment, "9500.00", "ana", "waiting", "amount"])
        self.sofia("approvals", "grant", request["id"], status=2)
        self.assertIn(self.sandbox.people()[0]["name"], self.sofia.answer("n\n", "approvals", "grant", request["id"], status=1).stderr)
        self.assertEqual((self.decisions(), self.states()), ([], ["waiting"]))

        sent = self.grant(request, language="fr", env={"TZ": "Atlantic/Canary"}).json
        self.assertEqual((sent["state"], sent["outcome"]), ("used", "done"))
        entry = self.ana.journal()[0]
        self.assertEqual([entry[name] for name in ("id", "agent", "approved-by")], [sent["entry"], "ana", "sofia"])
        self.assertEqual(list(zip(self.ana.journal("action"), self.ana.journal("standing")))[:3],
                         [("payment-approve", "done"), ("approval-grant", "recorded"), ("approval-request", "recorded")])
        self.assertIn("has been used", self.grant(request, self.serge, status=1).stderr)
        self.assertEqual([body["risk_analysis_data"]["ip_address"] for body in self.decisions()], ["192.0.2.7"])
        self.assertNotIn("192.0.2.7", self.team.dump())

    def test_the_threshold_and_the_total_of_the_day(self):
        self.pay("999,98", status=0)
        self.pay("0,01", status=0)
        self.assertEqual(self.pay("0,02", desk=self.bruno)["rule"], "daily-total")
        other, payee = self.sandbox.people()[1:3]
        self.approve(self.ana(*order(other, "share-" + payee["user_id"], "999,99")).json["id"], status=0)

    def test_a_payer_who_is_no_customer_has_a_total_too(self):
        self.sandbox.fault("error-before", "GET", "/users", status=403, count=-1)
        self.pay("600", status=0)
        request = self.pay("601")
        self.assertEqual((request["rule"], request["customer"]), ("daily-total", None))

    def test_the_amount_of_a_payment_made_elsewhere_is_read_from_the_service(self):
        alone, number = Cli(self, self.sandbox), self.sandbox.people()[0]["originator"]
        small, large = (alone(*sample_order(self.sandbox, amount)).json["id"] for amount in ("5", "1000"))
        self.approve(small, "--user-id", number, status=0)
        request = self.approve(large, "--user-id", number)
        self.assertEqual((request["rule"], request["amount"]), ("amount", "1000.00"))
        self.grant(request)

    def test_an_amount_that_cannot_be_read(self):
        request = self.approve(SAMPLE_ID % 16, "--user-id", "1")
        self.assertEqual((request["rule"], request["amount"], self.decisions()), ("unreadable-amount", None, []))
        self.grant(request)
        self.assertEqual(len(self.decisions()), 1)

    def test_an_amount_that_nobody_read_fills_the_day(self):
        self.grant(self.approve(SAMPLE_ID % 16, "--user-id", "1"))
        self.team.sql("SELECT journal_name_customer (id, NULL, NULL, 'hdur00112') FROM journal WHERE action = 'payment-approve';", "ana")
        self.assertEqual(self.pay("5")["rule"], "daily-total")

    def test_an_amount_that_only_the_supervisor_could_read(self):
        payment = Cli(self, self.sandbox)(*sample_order(self.sandbox, "5")).json["id"]
        self.sandbox.fault("error-before", "GET", payment, skip=1)
        request = self.approve(payment, "--user-id", self.sandbox.people()[0]["originator"])
        self.assertIn("5.00", self.sofia.answer("y\n", "approvals", "grant", request["id"]).stderr)
        self.assertEqual((request["amount"], self.ana.journal("amount")[0], len(self.decisions())), (None, "5.00", 1))

    def test_who_may_decide(self):
        request = self.pay("1000", desk=self.sofia)
        for desk, reason in (self.sofia, "your own"), (self.ana, "Only a supervisor"), (self.team.desk("aude"), "Only a supervisor"):
            self.assertIn(reason, self.grant(request, desk, status=1).stderr)
            self.assertIn(reason, desk("approvals", "decline", request["id"], "--reason", "No", status=1).stderr)
        self.serge("approvals", "withdraw", request["id"], status=1)
        self.assertIn("no request", self.grant({"id": "x"}, status=1).stderr)
        self.assertEqual(self.sofia("approvals", "withdraw", request["id"]).json["state"], "withdrawn")
        self.grant(request, self.serge, status=1)
        self.assertEqual(self.decisions(), [])

    def test_declining(self):
        request = self.pay("1000")
        self.sofia("approvals", "decline", request["id"], status=2)
        self.sofia("approvals", "decline", request["id"], "--reason", " ", status=2)
        self.sofia("approvals", "decline", request["id"], "--reason", "Appeler le client")
        shown = self.ana("approvals", "show", request["id"]).json
        self.assertEqual([shown[name] for name in ("state", "decided-by", "decision-reason")], ["declined", "sofia", "Appeler le client"])
        self.assertIn("declined", self.grant(request, self.serge, status=1).stderr)
        self.serge("approvals", "decline", request["id"], "--reason", "Again", status=1)
        self.assertNotEqual(self.approve(request["target"])["id"], request["id"])
        self.assertEqual(self.decisions(), [])

    def test_two_supervisors_at_once(self):
        request = self.pay("1000")
        both = [desk.start("approvals", "grant", request["id"], "--yes") for desk in (self.sofia, self.serge)]
        self.assertEqual(sorted(Cli.finish(each).status for each in both), [0, 1])
        self.assertEqual((len(self.decisions()), self.sofia.journal("action").count("approval-grant")), (1, 1))

    def test_a_grant_that_could_not_leave_holds_and_a_lost_reply_uses_it(self):
        request = self.pay("1000")
        self.sandbox.fault("throttle", "PATCH", "p2p_payments")
        self.assertIn("nothing is sent yet", self.grant(request, status=1).stderr)
        self.assertEqual([each["state"] for each in self.ana("approvals", "list").json], ["granted"])
        self.sandbox.fault("drop-after", "PATCH", "p2p_payments")
        self.grant(request, self.serge, status=3)
        self.grant(request, status=1)
        shown = self.ana("approvals", "show", request["id"]).json
        self.assertEqual([shown[name] for name in ("state", "outcome", "decided-by")], ["used", "unknown", "sofia"])
        self.assertEqual(len(self.decisions()), 2)

    def test_a_service_that_is_down_lapses_nothing(self):
        request = self.pay("1000")
        self.sandbox.close()
        self.grant(request, status=4)
        self.assertEqual([each["state"] for each in self.ana("approvals", "list").json], ["granted"])

    def test_a_lone_desk_has_no_requests(self):
        alone = Cli(self, self.sandbox)
        self.assertEqual(alone("approvals", "list").json, [])
        self.assertIn("works alone", self.grant({"id": 1}, alone, status=1).stderr)


class Lapsing(ApprovalCase):
    def tearDown(self):
        super().tearDown()
        self.assertNotIn("Approved", [body["status"] for body in self.decisions()])

    def test_with_time(self):
        request = self.pay("1000")
        self.team.sql("UPDATE approvals SET expires_at = utc_now (-1);")
        self.assertEqual(self.ana("approvals", "list").json, [])
        self.assert_lapses(request)

    def test_a_payment_that_a_colleague_rejected(self):
        request = self.pay("1000")
        self.bruno("payments", "reject", request["target"], "--yes")
        self.assertEqual(self.ana("approvals", "list").json, [])
        self.assert_lapses(request)

    def test_a_payment_that_was_rejected_elsewhere(self):
        request = self.pay("1000")
        Cli(self, self.sandbox)("payments", "reject", request["target"], "--yes")
        self.assert_lapses(request)

    def test_a_payer_who_was_blocked(self):
        request = self.pay("1000")
        self.bruno("users", "block", request["customer"], "--reason", "Vol")
        self.assert_lapses(request)

    def test_a_user_who_was_edited_but_not_one_who_cannot_be_read(self):
        request = self.ana("users", "close", USER, "--yes", status=5).json
        self.sandbox.fault("error-before", "GET", USER, status=403)
        self.grant(request, status=1)
        self.assertEqual(self.states(), ["waiting"])
        self.bruno("users", "update", USER, "--set", "city=Lyon")
        self.assert_lapses(request)
        self.assertEqual(self.ana("users", "show", USER).json["status"], "active")


class OtherKinds(ApprovalCase):
    def fund(self, values, status, desk=None):
        return (desk or self.ana)("cardholders", "fund", "686", "--yes", *settings({"account-id": CASH, "amount": "300", **values}), status=status)

    def lose_a_creation(self):
        self.sandbox.fault("drop-before", "POST", "p2p_payments")
        self.ana(*sample_order(self.sandbox, "8"), status=3)
        return self.ana.journal("id")[0]

    def test_a_closure(self):
        self.ana("users", "update", USER, "--set", "status=closed", status=2)
        request = self.ana("users", "close", USER, "--yes", "--reason", "À sa demande", status=5).json
        self.assertEqual(self.sandbox.requests("PUT", USER), [])
        self.grant(request)
        self.assertEqual(self.sandbox.bodies("PUT", USER), [{"Status": 5}])
        entry, = (entry for entry in self.ana.journal() if entry["action"] == "user-close")
        self.assertEqual([entry[name] for name in ("agent", "approved-by", "reason", "outcome")], ["ana", "sofia", "À sa demande", "done"])

    def test_settling_by_hand(self):
        entry = self.lose_a_creation()
        wrong = self.bruno("journal", "settle", entry, "done", status=5).json
        request = self.ana("journal", "settle", entry, "refused", "--reason", "Vu avec la banque", status=5).json
        self.assertEqual(request["settle-as"], "refused")
        self.grant(request)
        settled, = (each for each in self.ana.journal() if each["id"] == entry)
        self.assertEqual([settled[name] for name in ("outcome", "settling-agent", "settling-approver", "settling-reason")],
                         ["refused", "ana", "sofia", "Vu avec la banque"])
        self.assertIn("has lapsed", self.grant(wrong, status=1).stderr)

    def test_a_funding_by_a_saved_card(self):
        self.team.owner("team", "policy", "--set", "funding-threshold=300")
        card = {"saved-card-id": self.ana("cardholders", "saved-cards", "686").json[0]["id"]}
        request = self.fund(card, 5).json
        self.fund({**card, "amount": "200"}, 0, self.bruno)  # The balance moves, and the request holds.
        self.assertEqual(self.fund({**card, "amount": "101"}, 5).json["rule"], "daily-total")
        self.assertEqual(self.grant(request).json["outcome"], "done")
        self.grant(request, status=1)
        self.assertEqual([body["amount"] for body in self.sandbox.bodies("POST", "fundings")], [200, 300])
        self.assertIn("has lapsed", self.grant(self.fund({"saved-card-id": "1"}, 5).json, status=1).stderr)

    def test_a_typed_card_is_released_to_its_author(self):
        self.team.owner("team", "policy", "--set", "funding-threshold=300")
        request = self.fund(NEW_CARD, 5).json
        released = self.grant(request)
        self.assertIn("released to ana", released.stderr)
        self.assertEqual(released.json["state"], "granted")
        self.assertEqual(leaks(self.team.dump().encode()), [])

        self.assertEqual(self.fund(NEW_CARD, 5, self.bruno).json["id"], request["id"])
        for other in {"amount": "301"}, {"card-number": "4111 1111 1111 1111"}:
            self.assertNotEqual(self.fund({**NEW_CARD, **other}, 5).json["id"], request["id"])
        self.assertEqual(self.sandbox.requests("POST", "fundings"), [])
        self.fund(NEW_CARD, 0)
        self.assertEqual([self.ana.journal()[0][name] for name in ("action", "agent", "approved-by")], ["funding", "ana", "sofia"])
        self.fund(NEW_CARD, 5)
        self.assertEqual(len(self.sandbox.requests("POST", "fundings")), 1)
