"""Replies that the sandbox never gives: other spellings, bare servers and answers that prove nothing."""

import unittest
import uuid

from cli import Cli
from payments import IBAN, order
from stub import Stub

ID = "0b9f6c1e-52d7-4a38-9c44-7e1d2f3a5b60"
CREATE = order({"originator": "1234567890", "iban": IBAN}, "abc", "12.30")
DETAILS = {"id": ID, "amount": 51.1, "currency": "EUR", "created at": "2025-03-01T09:00:00.475Z", "viewer_type": "Payee",
           "viewer_iban": IBAN, "status": {"value": "Settled", "display value": "PaymentSettled"},
           "counterparty contact": {"display_value": "Zoé M***", "pro": False}}


class Replies(unittest.TestCase):
    def setUp(self):
        self.replies = {}
        self.stub = self.enterContext(Stub(lambda request: self.replies.get(
            "status" if request.path.endswith("/status") else request.method, (405, "no"))))
        self.cli = Cli(self, self.stub)

    def payment_requests(self):
        return [request for request in self.stub.requests if request.path.startswith("/payments/")]

    def test_each_verb_needs_only_its_own_route(self):
        for route, reply, verb, status in (
                ("POST", (201, {"id": str(uuid.uuid4())}), CREATE, "initial"),
                ("PATCH", (200, {"lcl transaction id": "T1"}), ["payments", "approve", ID, "--yes"], "approved"),
                ("PATCH", (200, {}), ["payments", "reject", uuid.uuid4(), "--yes"], "rejected"),
                ("status", (200, {"value": "Accepted"}), ["payments", "status", ID], "accepted"),
                ("GET", (200, DETAILS), ["payments", "show", ID], "settled")):
            self.replies = {route: reply}
            self.assertEqual(self.cli(*verb).json["status"], status)
        payment = self.cli("payments", "list", "--status", "settled").json[0]
        self.assertEqual([payment[name] for name in ("amount", "direction", "counterparty-name", "transaction-id")],
                         ["51.10", "received", "Zoé M***", "T1"])

    def test_each_operation_has_its_own_headers(self):
        self.replies = {"POST": (201, {"id": ID}), "GET": (200, DETAILS), "status": (200, {"value": "Settled"})}
        self.cli(*CREATE)
        self.cli("payments", "show", ID)
        self.assertEqual([{name: value for name, value in request.headers.items() if name.startswith("Context-")}
                          for request in self.payment_requests()], [
            {"Context-Acquisition-Channel": "IN", "Context-User-Profile-Code": "L"},
            {"Context-Client-Id": "desk", "Context-Distribution-Portal-Code": "08", "Context-User-Id": "1234567890"}, {}])
        self.assertEqual(len({uuid.UUID(request.headers["Correlationid"]) for request in self.payment_requests()}), 3)

    def test_the_route_that_was_asked_for_has_the_last_word(self):
        self.replies = {"GET": (200, DETAILS), "status": (200, {"value": "Failed", "failure code": "ZZ99"})}
        payment = self.cli("payments", "status", ID).json
        self.assertEqual((payment["status"], payment["failure-code"], payment["amount"]), ("failed", "ZZ99", "51.10"))
        payment = self.cli("payments", "show", ID).json
        self.assertEqual((payment["status"], payment["failure-code"]), ("settled", None))

    def test_an_expiry_shows_only_in_the_details(self):
        self.replies = {"status": (200, {"value": "Initial"}), "GET": (200, {**DETAILS, "status": {"value": "Expired"}})}
        self.assertEqual(self.cli("payments", "status", ID).json["status"], "expired")

    def test_a_forgotten_payment_keeps_its_end(self):
        self.replies = {"GET": (200, DETAILS), "status": (200, {"value": "Unknown"})}
        self.cli("payments", "show", ID)
        self.assertEqual(self.cli("payments", "status", ID, status=1).json["status"], "unknown")
        self.assertEqual(self.cli("payments", "list").json[0]["status"], "settled")

    def test_an_inexact_amount_is_not_rounded(self):
        self.replies = {"GET": (200, {**DETAILS, "amount": 1.005})}
        payment = self.cli("payments", "show", ID).json
        self.assertEqual((payment["amount"], payment["amount-unreadable"]), (None, "1.005"))

    def test_a_success_must_be_the_services(self):
        for body in {}, [], "null", "", {"status": "ok"}, {"code": "E1", "message": "no"}:
            self.replies = dict.fromkeys(("POST", "PATCH", "GET", "status"), (200, body))
            cli = Cli(self, self.stub)
            self.assertIn("No money moved", cli(*CREATE, status=3).stderr)
            cli("payments", "approve", ID, "--yes", status=3)
            cli("payments", "status", ID, status=1)
            cli("journal", "recover", status=3)
        self.replies = {"PATCH": (200, {"id": str(uuid.uuid4())})}
        self.cli("payments", "approve", ID, "--yes", status=3)

    def test_a_lost_approval_is_read_back(self):
        for status, age, outcome in (("Settled", 0, "done"), ("Failed", 0, "done"), ("Rejected", 0, "refused"),
                                     ("Initial", 9, "unknown"), ("Initial", 11, "refused"), ("Unknown", 11, "unknown")):
            cli = Cli(self, self.stub)
            self.replies = {"PATCH": None, "status": (200, {"value": "Initial"})}
            cli("payments", "approve", ID, "--yes", status=3)
            self.replies["status"] = 200, {"value": status}
            cli.sql(f"UPDATE journal SET updated_at = strftime ('%Y-%m-%dT%H:%M:%fZ', 'now', '-{age} minutes')")
            recovered = cli("journal", "recover", status=3 if outcome == "unknown" else 0)
            self.assertEqual(recovered.json[0]["outcome"], outcome, status)

    def test_an_id_stays_in_its_segment(self):
        self.replies = {"PATCH": None}
        self.cli("payments", "approve", "../x?y", "--yes", status=3)
        self.cli("payments", "approve", "..", "--yes", status=1)
        self.assertEqual({request.path.removesuffix("/status") for request in self.stub.requests}, {"/payments/p2p_payments/..%2Fx%3Fy"})
