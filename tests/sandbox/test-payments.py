"""The payments service, seen by an outside client."""

import base64
import hmac
import unittest
import uuid

from sandbox import Sandbox

PAYMENTS = "/wero/p2p_payments"
WRITE = {"Correlationid": str(uuid.uuid4()), "Context-Acquisition-Channel": "IN", "Context-User-Profile-Code": "L"}
READ = {"Correlationid": str(uuid.uuid4()), "Context-Client-Id": "desk", "Context-Distribution-Portal-Code": "08",
        "Context-User-Id": "6000000001"}
DEBTOR = {"originator_id": 6000000001,
          "debtor_account_identifier": {"type": "Iban", "value": "FR1420041010050500013M02606"}}


class Payments(unittest.TestCase):
    def setUp(self):
        self.sandbox = self.enterContext(Sandbox("--users", 20, "--pace", -1))
        self.call = self.sandbox.call

    def create(self, value="share-imun00113", kind="ShareId", headers=WRITE, **changes):
        body = {**DEBTOR, "amount": 19.99, "creditor_account_identifier": {"type": kind, "value": value}, **changes}
        return self.call("POST", PAYMENTS, body, headers=headers)

    def decide(self, payment, status="Approved", **more):
        return self.call("PATCH", f"{PAYMENTS}/{payment}", {"status": status, **more}, headers=WRITE)

    def status(self, payment):
        return self.call("GET", f"{PAYMENTS}/{payment}/status").json

    def details(self, payment, viewer="6000000001"):
        return self.call("GET", f"{PAYMENTS}/{payment}", headers={**READ, "Context-User-Id": viewer})

    def test_life(self):
        payment = self.create(title="🎁🎁🎁").json["id"]
        self.assertEqual(self.status(payment), {"value": "Initial"})
        self.assertTrue(self.decide(payment).json["lcl_transaction_id"])
        for status in ["Approved", "Accepted", "Settled", "Settled"]:
            self.assertEqual(self.status(payment)["value"], status)
            self.sandbox.control("payments/advance")
        self.assertIn("originator_psp_reference", self.status(payment))
        self.assertEqual(self.decide(payment).status, 422)
        self.assertIn(b'"amount":19.99,', self.details(payment).body.replace(b" ", b""))
        payee = self.details(payment, "6000000002").json
        self.assertEqual((payee["viewer_type"], payee["counterparty_contact"]["display_name"]), ("Payee", "Hélène Durand"))
        self.assertEqual(self.details(payment, "6000000003").status, 404)

    def test_proxy_hash(self):
        for proxy in ["+34600000001", "inaki.munoz@example.org"]:
            digest = hmac.digest(self.sandbox.secrets["payments-proxy-key"].encode(), proxy.encode(), "sha256")
            created = self.create(base64.urlsafe_b64encode(digest).decode(), "ProxyHash").json
            self.assertEqual(created["creditor_account_country_code"], "ES")
            self.assertEqual(self.details(created["id"]).json["counterparty_contact"]["proxy_value"], proxy)
        self.assertEqual(self.create("AAAA", "ProxyHash").status, 422)

    def test_endings(self):
        self.sandbox.control("settings", {"pace": 0})
        for creditor, code in [("share-acar00124", "AC04"), ("share-srou00117", "AC06"), ("fail-RR04", "RR04")]:
            payment = self.create(creditor).json["id"]
            self.decide(payment)
            self.assertEqual(self.status(payment)["failure_code"], code)
        payment = self.create(amount=15000.01).json["id"]
        self.assertEqual(self.decide(payment).status, 403)
        self.decide(payment, "Rejected")
        self.assertEqual(self.status(payment)["rejection_reason"], "Unspecified")
        payment = self.create().json["id"]
        self.sandbox.control(f"payments/{payment}/expire")
        self.assertEqual(self.details(payment).json["status"]["value"], "Expired")

    def test_refusals(self):
        for changes in [dict(amount="19.99"), dict(amount=1.001), dict(amount=0), dict(amount=-1), dict(title="abcd"),
                        dict(message="é" * 251), dict(originator_id="6000000001"), dict(kind="Iban"),
                        dict(debtor_account_identifier={"type": "Iban", "value": "FR1420041010050500013M02607"}),
                        *(dict(headers={**WRITE, name: None}) for name in WRITE)]:
            self.assertEqual(self.create(**changes).status, 400, changes)
        unknown = uuid.uuid4()
        for name in READ:
            self.assertEqual(self.call("GET", f"{PAYMENTS}/{unknown}", headers={**READ, name: None}).status, 400)
        self.assertEqual(self.decide(unknown, risk_analysis_data={"partner_id": 1}).status, 400)
        self.assertEqual((self.status(unknown), self.details(unknown).status, self.decide(unknown).status),
                         ({"value": "Unknown"}, 404, 404))
        anonymous = self.create(headers={"Authorization": None})
        self.assertEqual((anonymous.status, anonymous.body), (401, b""))

    def test_money_request(self):
        asked, payment = self.sandbox.control("payments/money-requests", method="GET")[1], uuid.uuid4()

        def answer(payment):
            return self.call("PUT", f"{PAYMENTS}/{payment}", {**DEBTOR, "origin": "P2PRequest"},
                             query={"p2p_money_request_id": asked["id"]}, headers=WRITE)

        self.assertEqual(answer(payment).json["creditor_account"], asked["creditor"]["iban"])
        self.assertEqual(self.details(payment).json["amount"], 36)
        self.assertEqual((answer(payment).status, answer(uuid.uuid4()).status), (409, 422))

    def test_seeded_payments_show_every_status(self):
        seen = {self.details(payment["id"], payment["originator"]).json["status"]["value"]
                for payment in self.sandbox.control("payments/seeded", method="GET")}
        self.assertEqual(seen, set("Initial Canceled Approved Accepted Rejected Settled Failed Expired".split()))
